/* The time of single calls from a C host. Each includes one reading of the clock, as the empty call shows. */
#include "bench.h"
#include <sys/mman.h>

enum { CALLS = 10000000, SETS = 64, N = 20 };

static double x[SETS * N], y[SETS * N], *times;
static void *window;
static curvefit_circle circle;

static __attribute__((noinline)) void empty(int call)
{
    __asm__ volatile("" : : "r"(call));
}
static void taubin(int call)
{
    curvefit_fit_circle_f64(x + call % SETS * N, y + call % SETS * N, N, CURVEFIT_TAUBIN, &circle);
}
static void geometric(int call)
{
    curvefit_fit_circle_f64(x + call % SETS * N, y + call % SETS * N, N, CURVEFIT_GEOMETRIC, &circle);
}

static void with_errors(int call)
{
    const curvefit_points points = {.x = x + call % SETS * N, .y = y + call % SETS * N, .count = N};
    curvefit_circle_uncertainty errors;
    taubin(call);
    curvefit_estimate_circle_uncertainty(&points, &circle, 0, &errors);
}

static void add_and_refit(int call)
{
    curvefit_window_add(window, x[call % N], y[call % N], 1);
    curvefit_window_fit(window, CURVEFIT_TAUBIN, 0, &circle, NULL);
}

static curvefit_circle hopeless_start;

static void at_the_cap(int call)
{
    const curvefit_points points = {.x = x, .y = y, .count = N};
    curvefit_fit_circle(&points, &(curvefit_circle_options){.start = &hopeless_start}, &circle);
    (void)call;
}

/* Ordinary data never come near the cap, so this searches for an absurd starting circle that uses it up. */
static void find_hopeless_start(void)
{
    for (int trial = 0; trial < 1000000; trial++) {
        const double distance = pow(10, 12 * drand48()), radius = pow(10, 12 - 40 * drand48());
        curvefit_circle_from_center(x[0] + distance * gaussian(), y[0] + distance * gaussian(), radius,
                                    &hopeless_start);
        at_the_cap(trial);
        if (circle.iterations == 200) {
            return;
        }
    }
    fputs("No start reached the cap, so the worst case cannot be shown.\n", stderr);
    exit(1);
}

static void measure(const char *name, void (*function)(int), int calls)
{
    for (int call = 0; call < calls; call++) {
        const int64_t start = nanoseconds();
        function(call);
        times[call] = (double)(nanoseconds() - start);
    }
    qsort(times, calls, sizeof *times, ascending);
    printf("| %-44s | %8d | %7.0f | %7.0f | %7.0f | %8.0f |\n", name, calls, times[calls / 2],
           times[(int)(calls * 0.99)], times[(int)(calls * 0.999)], times[calls - 1]);
}

int main(void)
{
    double first_time;
    times = &first_time;
    for (int set = 0; set < SETS; set++) {
        half_circle(x + set * N, y + set * N, N);
    }

    printf("\nLatency in ns:\n\n| %-44s |    calls |     p50 |     p99 |   p99.9 |  maximum "
           "|\n|---|--:|--:|--:|--:|--:|\n",
           "Call");
    if (mlockall(MCL_CURRENT) != 0) {
        perror("mlockall, so the first call includes its page faults");
    }
    measure("the first call of the process", taubin, 1);
    times = malloc(CALLS * sizeof *times);
    curvefit_warm_up();
    measure("the first geometric fit after the warm-up", geometric, 1);
    const size_t size = curvefit_window_size(65536);
    curvefit_window_init(window = malloc(size), size, 65536);
    for (int call = 0; call < 2 * 65536; call++) {
        add_and_refit(call);
    }

    measure("an empty call", empty, CALLS);
    measure("Taubin, 20 points", taubin, CALLS);
    measure("Taubin and its error bars, 20 points", with_errors, CALLS);
    measure("geometric, 20 points", geometric, CALLS);
    measure("add to a window of 65,536 and refit", add_and_refit, CALLS);
    find_hopeless_start();
    measure("geometric, 20 points, all 200 passes", at_the_cap, 10000);
    return 0;
}
