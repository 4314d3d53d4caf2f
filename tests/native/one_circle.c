/* The smallest host: one circle with its error bars. It prints the deepest stack that sets of many kinds take.
 * With -DBASELINE it calls nothing, so that the difference in size is what the library costs. */
#include "check.h"

enum { N = 40, PAINTED = 32 * 1024, PAINT = 0xA5 };

static double x[N], y[N];

static int32_t fit(size_t n, int32_t method)
{
#ifdef BASELINE
    return x[n - 1] > y[method];
#else
    const curvefit_points points = view(x, y, n);
    curvefit_circle_options options = {.method = method};
    curvefit_circle circle;
    curvefit_circle_uncertainty errors;
    curvefit_fit_circle(&points, &options, &circle);
    curvefit_fit_circle_f64(x, y, n, method, &circle);
    return curvefit_estimate_circle_uncertainty(&points, &circle, 0, &errors);
#endif
}

int main(void)
{
    int32_t (*const volatile call)(size_t, int32_t) = fit;
    volatile unsigned char *painted = (unsigned char *)__builtin_frame_address(0) - PAINTED;
    int untouched = 0, successes = 0;
    for (int i = 0; i < PAINTED - 256; i++) {
        painted[i] = PAINT;
    }

    /* Arcs of a parabola, from smooth to shapeless, at two scales. */
    for (int set = 0; set < 48; set++) {
        for (int i = 0; i < N; i++) {
            const double t = (i - N / 2) / (double)N, scale = set % 2 ? 1 : 1e-200;
            x[i] = scale * t, y[i] = scale * (t * t + set / 12 * (i * i % 7) * 0.03);
        }
        successes += call(set % 5 ? N : 5, set / 2 % 6) == CURVEFIT_OK;
    }
    while (painted[untouched] == PAINT) {
        untouched++;
    }
    printf("%d\n", PAINTED - untouched);
    exit(successes < 40);
}
