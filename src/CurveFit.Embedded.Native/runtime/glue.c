/* What the compiled library needs in place of the .NET runtime.
 *
 * The library never allocates, so it has no use for a collector, or for the threads and signals that serve one.
 * prune.py proves that the exports reach nothing of the runtime but what this file defines, and cuts off the rest. */
#include "../curvefit.h"

#define HIDDEN __attribute__((visibility("hidden")))

void *memset(void *, int, size_t);
void *memmove(void *, const void *, size_t);

/* ---- Faults ---- */

/* Weak, so that a host without a C library need not have it. */
extern void abort(void) __attribute__((weak));

static curvefit_fault_handler fault_handler;

int32_t curvefit_set_fault_handler(curvefit_fault_handler handler)
{
    __atomic_store_n(&fault_handler, handler, __ATOMIC_RELEASE);
    return CURVEFIT_OK;
}

/* Every throw comes straight here, before it would have allocated its exception. */
HIDDEN void RhpThrowEx(void)
{
    const curvefit_fault_handler handler = __atomic_load_n(&fault_handler, __ATOMIC_ACQUIRE);
    if (handler) {
        handler();
    }
    if (abort) {
        abort();
    }
    __builtin_trap();
}

/* Guards frames that hold buffers. No start-up code runs to draw one, so it is as random as the load address. */
HIDDEN const void *const __security_cookie = (const char *)&__security_cookie + 0x2B992DDFA232;

/* Called when a frame's cookie has been overwritten. */
HIDDEN void RhpFallbackFailFast(void) __attribute__((alias("RhpThrowEx")));

/* ---- Entering and leaving. Each export calls these two, with 16 bytes of its frame that are ours to use. ----
 *
 * The kernels let NaN and infinity flow, and their error bounds assume rounding to nearest with subnormal numbers. So
 * they run in the default floating-point mode. A host that is in that mode already pays for one read of it. */

#if defined(__x86_64__)
enum { DEFAULT_MODE = 0x1F80, STICKY_FLAGS = 0x3F };
#define READ_MODE(saved) __asm__ volatile("stmxcsr %0" : "=m"(saved))
#define WRITE_MODE(mode) __builtin_ia32_ldmxcsr(mode)
typedef uint32_t mode_word;
#elif defined(__aarch64__)
enum { DEFAULT_MODE = 0, STICKY_FLAGS = 0 };
#define READ_MODE(saved) __asm__ volatile("mrs %0, fpcr" : "=r"(saved))
#define WRITE_MODE(mode) __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)(mode)))
typedef uint64_t mode_word;
#endif

HIDDEN void RhpReversePInvoke(mode_word *saved)
{
    READ_MODE(*saved);
    if (__builtin_expect((*saved & ~(mode_word)STICKY_FLAGS) != DEFAULT_MODE, 0)) {
        WRITE_MODE(DEFAULT_MODE);
    }
}

HIDDEN void RhpReversePInvokeReturn(const mode_word *saved)
{
    if (__builtin_expect((*saved & ~(mode_word)STICKY_FLAGS) != DEFAULT_MODE, 0)) {
        WRITE_MODE(*saved);
    }
}

/* ---- Memory. These tell a collector about calls out and about moved references; there is none to tell. ---- */

HIDDEN const uint32_t RhpTrapThreads = 0;
HIDDEN void RhpGcPoll(void) {}
HIDDEN void RhpPInvoke(void) __attribute__((alias("RhpGcPoll")));
HIDDEN void RhpPInvokeReturn(void) __attribute__((alias("RhpGcPoll")));

HIDDEN void *RhpGcSafeZeroMemory(void *memory, size_t size)
{
    return memset(memory, 0, size);
}

HIDDEN void RhBulkMoveWithWriteBarrier(void *to, const void *from, size_t size)
{
    memmove(to, from, size);
}

/* These have calling conventions of their own, and may change only the registers that they name. */
#define ROUTINE(name, code)                                                                                            \
    __asm__(".pushsection .text\n.globl " #name "\n.hidden " #name "\n.type " #name ", %function\n" #name ":\n" code   \
            "\n.size " #name ", . - " #name "\n.popsection")

#if defined(__x86_64__)
/* Copies one word from rsi to rdi, and advances both. */
ROUTINE(RhpByRefAssignRef, "mov (%rsi), %rcx; mov %rcx, (%rdi); add $8, %rsi; add $8, %rdi; ret");

/* Touches each page from the stack pointer down to r11, so that a large frame cannot step over the guard page. */
ROUTINE(RhpStackProbe, "push %rbp; mov %rsp, %rbp; and $-4096, %rsp\n"
                       "1: cmp %r11, %rsp; jbe 2f; sub $4096, %rsp; test %eax, (%rsp); jmp 1b\n"
                       "2: leave; ret");
#elif defined(__aarch64__)
/* Copies one word from x13 to x14, and advances both. The compiler probes the stack in line here. */
ROUTINE(RhpByRefAssignRefArm64, "ldr x15, [x13], #8; str x15, [x14], #8; ret");
#endif

/* Instructions beyond those of the build that the compiled code may use if the CPU has them: none. */
HIDDEN const int32_t g_cpuFeatures = 0;

/* ---- Warming up. The check is in C, because even the first instruction of an export may be one that the CPU lacks. */

#if defined(__x86_64__) && CPU_LEVEL >= 3
#include <cpuid.h>

static int has_all(uint32_t bits, uint32_t needed)
{
    return (bits & needed) == needed;
}

static int is_cpu_supported(void)
{
    const uint32_t basic = bit_SSE4_2 | bit_POPCNT | bit_AVX | bit_FMA | bit_MOVBE | bit_F16C | bit_OSXSAVE;
    const uint32_t wide = CPU_LEVEL >= 4 ? bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL : 0;
    const uint32_t registers = CPU_LEVEL >= 4 ? 0xE6 : 0x06; /* those that the system must save */
    uint32_t a, b, c, d;
    __cpuid(1, a, b, c, d);
    if (!has_all(c, basic)) {
        return 0;
    }
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if (!has_all(a, registers)) {
        return 0;
    }
    __cpuid_count(7, 0, a, b, c, d); /* every CPU that has AVX describes its registers in a later leaf, so this exists */
    return has_all(b, bit_AVX2 | bit_BMI | bit_BMI2 | wide);
}
#else
static int is_cpu_supported(void)
{
    return 1;
}
#endif

/* The export curvefit_warm_up of the C#, renamed by the link. */
int32_t touch_common_fits(void);

int32_t curvefit_warm_up(void)
{
    return is_cpu_supported() ? touch_common_fits() : CURVEFIT_UNSUPPORTED_CPU;
}
