/* Runs the C tests with every call watched: each starts in a hostile floating-point mode, which it must leave as it was,
 * and on a painted stack, of which it may use 64 KB. It prints the most that each used.
 *
 * watch.h, which .ci/hosts writes from the header, wraps each call in WATCH and lists the names in EVERY_CALL. */
#include "check.h"

enum { PROMISED = 64 * 1024, PAINTED = 96 * 1024 };

int failures;

static const uint64_t PAINT = 0xA5C3A5C3A5C3A5C3u;
static struct {
    const char *name;
    long deepest;
} calls[] = {EVERY_CALL};
enum { CALLS = sizeof calls / sizeof *calls };

#if defined(_WIN32)
/* Every trap unmasked, rounding up, and subnormal numbers flushed; in the high half the same for the x87 unit. */
static const uint64_t HOSTILE = 0x08400000C040, ORDINARY = 0x037F00001F80;
#define SET_MODE(mode) __asm__ volatile("ldmxcsr %0; fnclex; fldcw %1" : : "m"((uint32_t){(mode)}), "m"((uint16_t){(mode) >> 32}))
#define GET_MODE(mode) (mode) = __builtin_ia32_stmxcsr() | ({ uint16_t x87; __asm__ volatile("fnstcw %0" : "=m"(x87)); (uint64_t)x87 << 32; })
#elif defined(__x86_64__)
/* Every trap unmasked, rounding up, and subnormal numbers flushed. */
static const uint64_t HOSTILE = 0xC040, ORDINARY = 0x1F80;
#define SET_MODE(mode) __builtin_ia32_ldmxcsr((unsigned)(mode))
#define GET_MODE(mode) (mode) = __builtin_ia32_stmxcsr()
#elif defined(__aarch64__)
/* The same. Many Arm CPUs have no traps, and read those bits as zero. */
static const uint64_t HOSTILE = 0x1409F00, ORDINARY = 0;
#define SET_MODE(mode) __asm__ volatile("msr fpcr, %0" : : "r"(mode))
#define GET_MODE(mode) __asm__ volatile("mrs %0, fpcr" : "=r"(mode))
#else
static const uint64_t HOSTILE = 0x1409F00, ORDINARY = 0;
#define SET_MODE(mode) __builtin_arm_set_fpscr((unsigned)(mode))
#define GET_MODE(mode) (mode) = __builtin_arm_get_fpscr() & 0x07F79F00
#endif

static uint64_t mode_before;
static volatile uint64_t *painted;

void before_call(void)
{
    painted = (uint64_t *)((uintptr_t)__builtin_frame_address(0) & ~(uintptr_t)7) - PAINTED / 8;
    for (int i = PAINTED / 8 - 16; i >= 0; i--) { /* downwards, as Windows grows a stack */
        painted[i] = PAINT;
    }
    SET_MODE(HOSTILE);
    GET_MODE(mode_before);
}

void after_call(const char *name)
{
    uint64_t mode;
    int untouched = 0;
    GET_MODE(mode);
    SET_MODE(ORDINARY);
    while (painted[untouched] == PAINT) {
        untouched++;
    }

    /* A call among the arguments of another has already restored the ordinary mode. */
    CHECK(mode == mode_before || mode_before == ORDINARY);
    mode_before = ORDINARY;
    for (int i = 0; i < CALLS; i++) {
        if (strcmp(calls[i].name, name) == 0 && PAINTED - 8 * untouched > calls[i].deepest) {
            calls[i].deepest = PAINTED - 8 * untouched;
        }
    }
}

int main(void)
{
    int64_t bytes, collections;
    long warming = 0, touched = 0;
    OK(curvefit_warm_up());
    OK(curvefit_heap_counters(&bytes, &collections));
    OK(curvefit_set_fault_handler(NULL));
    CHECK(curvefit_version()[0] == '1');
    test_answers();
    test_misuse();
    test_memory_edges();
    test_hostile_data();
    for (int i = 0; i < CALLS; i++) {
        printf("%6ld %s\n", calls[i].deepest, calls[i].name);
        CHECK(calls[i].deepest > 0 && calls[i].deepest <= PROMISED);
        warming = strstr(calls[i].name, "warm_up") ? calls[i].deepest : warming;
        touched = strstr(calls[i].name, "fit_circles") && calls[i].deepest > touched ? calls[i].deepest : touched;
    }
    CHECK(warming <= touched);
    return failures != 0;
}
