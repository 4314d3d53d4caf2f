/* The part of glue.c for 64-bit Arm. */

typedef uint64_t fp_mode;
enum { DEFAULT_MODE = 0 };
#define READ_MODE(saved) __asm__ volatile("mrs %0, fpcr" : "=r"(saved))
#define WRITE_MODE(mode) __asm__ volatile("msr fpcr, %0" : : "r"((fp_mode)(mode)))
#define IS_DEFAULT(mode) ((mode) == DEFAULT_MODE)
#define is_cpu_supported() 1

/* Copies one word from x13 to x14, and advances both. The compiler probes the stack in line here. */
ROUTINE(RhpByRefAssignRefArm64, "ldr x15, [x13], #8; str x15, [x14], #8; ret");
