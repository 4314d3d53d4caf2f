/* The part of glue.c for 32-bit Arm: Thumb-2, which a Cortex-A9 and a Cortex-M7 both run. */

/* No enum or wchar_t crosses the interface, so a host may give them any size. */
__asm__(".eabi_attribute Tag_ABI_enum_size, 0\n.eabi_attribute Tag_ABI_PCS_wchar_t, 0");

/* The rest of the register holds flags. */
typedef uint32_t fp_mode;
enum { DEFAULT_MODE = 0, CONTROL_BITS = 0x07F79F00 };
#define READ_MODE(saved) __asm__ volatile("vmrs %0, fpscr" : "=r"(saved))
#define WRITE_MODE(mode) __asm__ volatile("vmsr fpscr, %0" : : "r"(mode))
#define IS_DEFAULT(mode) (((mode) & CONTROL_BITS) == DEFAULT_MODE)
#define is_cpu_supported() 1

/* Copies one word from r1 to r0, and advances both. */
ROUTINE(RhpByRefAssignRef, "ldr r2, [r1], #4; str r2, [r0], #4; bx lr");

/* Touches each page from the stack pointer down to r4, and nothing below it: a board may have no memory there. */
ROUTINE(RhpStackProbe, "push {r0}; mov r5, sp\n"
                       "1: sub r5, r5, #4096; cmp r5, r4; it lo; movlo r5, r4; ldr r0, [r5]; bhi 1b\n"
                       "pop {r0}; bx lr");

/* These take the place of the core library's, which copy and clear in blocks that are calls of themselves here. The
 * compiler uses them for every large struct, which is mostly whole doubles. */
typedef uint32_t __attribute__((may_alias)) word;

HELPER void S_P_CoreLib_System_SpanHelpers__Memmove(word *to, const word *from, size_t size)
{
    if (((uintptr_t)to | (uintptr_t)from | size) % 8 != 0 || (uintptr_t)to - (uintptr_t)from < size) {
        memmove(to, from, size);
        return;
    }
    for (const word *end = from + size / 4; from != end; to += 2, from += 2) {
        const word first = from[0], second = from[1];
        to[0] = first, to[1] = second;
    }
}

HELPER void S_P_CoreLib_System_SpanHelpers__ClearWithoutReferences(word *memory, size_t size)
{
    if (((uintptr_t)memory | size) % 8 != 0) {
        memset(memory, 0, size);
        return;
    }
    for (const word *end = memory + size / 4; memory != end; memory += 2) {
        memory[0] = memory[1] = 0;
    }
}

/* The arithmetic that the CPU lacks. The callers have checked each divisor. A shift takes its count modulo 64, and a
 * conversion saturates, as in .NET. */
#define ARITHMETIC(result, name, first, second, value)                                                                 \
    HELPER result name(first a, second b)                                                                              \
    {                                                                                                                  \
        return value;                                                                                                  \
    }
ARITHMETIC(uint64_t, RhpLMul, uint64_t, uint64_t, a * b)
ARITHMETIC(uint64_t, RhpLLsh, uint64_t, int32_t, a << (b & 63))
ARITHMETIC(int64_t, RhpLRsh, int64_t, int32_t, a >> (b & 63))
ARITHMETIC(uint64_t, RhpLRsz, uint64_t, int32_t, a >> (b & 63))
ARITHMETIC(int32_t, DivInt32Internal, int32_t, int32_t, a / b)
ARITHMETIC(int32_t, ModInt32Internal, int32_t, int32_t, a % b)
ARITHMETIC(uint32_t, DivUInt32Internal, uint32_t, uint32_t, a / b)
ARITHMETIC(uint32_t, ModUInt32Internal, uint32_t, uint32_t, a % b)
ARITHMETIC(int64_t, DivInt64Internal, int64_t, int64_t, a / b)
ARITHMETIC(int64_t, ModInt64Internal, int64_t, int64_t, a % b)
ARITHMETIC(uint64_t, DivUInt64Internal, uint64_t, uint64_t, a / b)
ARITHMETIC(uint64_t, ModUInt64Internal, uint64_t, uint64_t, a % b)

HELPER double RhpLng2Dbl(int64_t value)
{
    return (double)value;
}

HELPER double RhpULng2Dbl(uint64_t value)
{
    return (double)value;
}

HELPER int64_t RhpDbl2Lng(double value)
{
    return value != value ? 0 : value >= 0x1p63 ? INT64_MAX : value <= -0x1p63 ? INT64_MIN : (int64_t)value;
}
