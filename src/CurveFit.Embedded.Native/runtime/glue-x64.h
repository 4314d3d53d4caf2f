/* The part of glue.c for x64. */

#ifdef _WIN32
/* MinGW's libm computes on the x87 unit, which has a mode of its own: at least double precision, no traps, and rounding
 * to nearest. Its flags are cleared first, or a trap that the host has unmasked would fire for them. */
typedef struct {
    uint32_t sse;
    uint16_t x87;
} fp_mode;
static const fp_mode DEFAULT_MODE = {0x1F80, 0x27F};
#define READ_MODE(saved) __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"((saved).sse), "=m"((saved).x87))
#define WRITE_MODE(mode) __asm__ volatile("ldmxcsr %0; fnclex; fldcw %1" : : "m"((mode).sse), "m"((mode).x87))
#define IS_DEFAULT(mode) (((mode).sse & ~0x3Fu) == 0x1F80 && ((mode).x87 & 0xE3F) == 0x23F)
#else
typedef uint32_t fp_mode;
enum { DEFAULT_MODE = 0x1F80, STICKY_FLAGS = 0x3F };
#define READ_MODE(saved) __asm__ volatile("stmxcsr %0" : "=m"(saved))
#define WRITE_MODE(mode) __builtin_ia32_ldmxcsr(mode)
#define IS_DEFAULT(mode) (((mode) & ~(fp_mode)STICKY_FLAGS) == DEFAULT_MODE)
#endif

/* Copies one word from rsi to rdi, and advances both. */
ROUTINE(RhpByRefAssignRef, "mov (%rsi), %rcx; mov %rcx, (%rdi); add $8, %rsi; add $8, %rdi; ret");

/* Touches each page from the stack pointer down to r11, so that a large frame cannot step over the guard page. */
ROUTINE(RhpStackProbe, "push %rbp; mov %rsp, %rbp; and $-4096, %rsp\n"
                       "1: cmp %r11, %rsp; jbe 2f; sub $4096, %rsp; test %eax, (%rsp); jmp 1b\n"
                       "2: leave; ret");

#if CPU_LEVEL >= 3
#include <cpuid.h>

static int has_all(uint32_t bits, uint32_t needed)
{
    return (bits & needed) == needed;
}

static int is_cpu_supported(void)
{
    const uint32_t basic = bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_AVX | bit_FMA | bit_MOVBE | bit_F16C | bit_OSXSAVE;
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
    __cpuid(0x80000001, a, b, c, d);
    if (!has_all(c, bit_LZCNT)) {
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
