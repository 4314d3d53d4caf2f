/* A control loop at 2 kHz that feeds one simulated probe reading to a window on each tick, and refits. */
#define _POSIX_C_SOURCE 200809L
#include <curvefit.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CAPACITY = 128, TICKS = 1000, PERIOD_NS = 500000 };

static const double TRUE_RADIUS = 12.5;

static void read_probe(int tick, double *x, double *y)
{
    const double angle = 0.05 * tick, radius = TRUE_RADIUS + 0.004 * (rand() / (double)RAND_MAX - 0.5);
    *x = 40 + radius * cos(angle);
    *y = 25 + radius * sin(angle);
}

static void wait_for_next_tick(struct timespec *deadline)
{
    deadline->tv_nsec += PERIOD_NS;
    deadline->tv_sec += deadline->tv_nsec / 1000000000;
    deadline->tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, deadline, NULL);
}

int main(void)
{
    /* All that is slow happens here, before the loop. */
    curvefit_warm_up();
    const size_t size = curvefit_window_size(CAPACITY);
    void *window = malloc(size);
    int32_t status = curvefit_window_init(window, size, CAPACITY);
    if (status != CURVEFIT_OK) {
        fprintf(stderr, "no window: %s\n", curvefit_status_text(status));
        return 1;
    }

    curvefit_circle circle;
    curvefit_circle_uncertainty errors;
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    for (int tick = 1; tick <= TICKS; tick++) {
        double x, y;
        wait_for_next_tick(&deadline);
        read_probe(tick, &x, &y);
        curvefit_window_add(window, x, y, 1);
        status = curvefit_window_fit(window, CURVEFIT_TAUBIN, 0, &circle, &errors);
        if (status == CURVEFIT_OK && tick % 250 == 0) {
            printf("tick %4d: radius %.5f +/- %.5f\n", tick, curvefit_circle_radius(&circle),
                   sqrt(errors.center_and_radius[8]));
        }
    }

    free(window);
    return status == CURVEFIT_OK && fabs(curvefit_circle_radius(&circle) - TRUE_RADIUS) < 1e-3 ? 0 : 1;
}
