/* What the compiled library needs in place of the .NET runtime.
 *
 * The library never allocates, so it has no use for a collector, or for the threads and signals that serve one.
 * proof.py shows that the exports reach nothing of the runtime but what is defined here. */
#include "../curvefit.h"

/* HELPER marks what the compiled code calls, and MANAGED what is called in it. On Windows too, that code has the calling
 * convention of Linux. A ROUTINE has a convention of its own, and may change only the registers that it names. */
#ifdef _WIN32
#define HIDDEN
#define MANAGED __attribute__((sysv_abi))
#define ROUTINE(name, code) __asm__(".text\n.globl " #name "\n" #name ":\n" code)
#else
#define HIDDEN __attribute__((visibility("hidden")))
#define MANAGED
#define ROUTINE(name, code)                                                                                            \
    __asm__(".pushsection .text." #name "\n.balign 4\n.globl " #name "\n.hidden " #name "\n.type " #name ", %function\n" \
            #name ":\n" code "\n.size " #name ", . - " #name "\n.popsection")
#endif
#define HELPER HIDDEN MANAGED

void *memset(void *, int, size_t);
void *memmove(void *, const void *, size_t);

/* Each gives the floating-point mode, with READ_MODE, IS_DEFAULT and WRITE_MODE; is_cpu_supported; and the routines. */
#if defined(__x86_64__)
#include "glue-x64.h"
#elif defined(__aarch64__)
#include "glue-arm64.h"
#else
#include "glue-arm32.h"
#endif

/* ---- Faults ---- */

/* Weak, so that a host without a C library need not have it. */
#ifndef _WIN32
#pragma weak abort
#endif
void abort(void);

static curvefit_fault_handler fault_handler;

int32_t curvefit_set_fault_handler(curvefit_fault_handler handler)
{
    __atomic_store_n(&fault_handler, handler, __ATOMIC_RELEASE);
    return CURVEFIT_OK;
}

/* Every throw comes straight here, before it would have allocated its exception. */
HELPER void RhpThrowEx(void)
{
    const curvefit_fault_handler handler = __atomic_load_n(&fault_handler, __ATOMIC_ACQUIRE);
    if (handler) {
        handler();
    }
    void (*const volatile stop)(void) = abort;
    if (stop) {
        stop();
    }
    __builtin_trap();
}

/* Guards frames that hold buffers. No start-up code runs to draw one, so it is as random as the load address. */
HIDDEN const void *const __security_cookie = (const char *)&__security_cookie + 0x2B992DDF;

/* Called when a frame's cookie has been overwritten. */
HELPER void RhpFallbackFailFast(void) __attribute__((alias("RhpThrowEx")));

/* ---- Entering and leaving. Each export calls these two, with two words of its frame that are ours to use. ----
 *
 * The kernels let NaN and infinity flow, and their error bounds assume rounding to nearest with subnormal numbers. So
 * they run in the default floating-point mode. A host that is in that mode already pays for one read of it. */

HELPER void RhpReversePInvoke(fp_mode *saved)
{
    READ_MODE(*saved);
    if (__builtin_expect(!IS_DEFAULT(*saved), 0)) {
        WRITE_MODE(DEFAULT_MODE);
    }
}

HELPER void RhpReversePInvokeReturn(const fp_mode *saved)
{
    if (__builtin_expect(!IS_DEFAULT(*saved), 0)) {
        WRITE_MODE(*saved);
    }
}

/* ---- Memory. These tell a collector about calls out and about moved references; there is none to tell. ---- */

HIDDEN const uint32_t RhpTrapThreads = 0;
HELPER void RhpGcPoll(void) {}
HELPER void RhpPInvoke(void) __attribute__((alias("RhpGcPoll")));
HELPER void RhpPInvokeReturn(void) __attribute__((alias("RhpGcPoll")));

HELPER void *RhpGcSafeZeroMemory(void *memory, size_t size)
{
    return memset(memory, 0, size);
}

HELPER void RhBulkMoveWithWriteBarrier(void *to, const void *from, size_t size)
{
    memmove(to, from, size);
}

/* Instructions beyond those of the build that the compiled code may use if the CPU has them: none. */
HIDDEN const int32_t g_cpuFeatures = 0;

/* ---- Warming up. The check is in C, because even the first instruction of an export may be one that the CPU lacks. */

MANAGED int32_t managed_curvefit_warm_up(void);

int32_t curvefit_warm_up(void)
{
    return is_cpu_supported() ? managed_curvefit_warm_up() : CURVEFIT_UNSUPPORTED_CPU;
}
