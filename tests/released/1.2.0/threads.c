/* Several threads fit at once and must get the bits that one thread gets. */
#include "check.h"
#include <pthread.h>

enum { THREADS = 6, FITS = 2000, N = 50 };

static double x[N], y[N];
static curvefit_circle expected[6];

static void *work(void *mismatches)
{
    double window[1024];
    curvefit_circle circle;
    int64_t before, after, collections;
    int wrong = curvefit_heap_counters(&before, &collections) + curvefit_window_init(window, sizeof window, N);
    for (int round = 0; round < FITS; round++) {
        wrong += curvefit_fit_circle_f64(x, y, N, round % 6, &circle) != CURVEFIT_OK;
        wrong += memcmp(&circle, expected + round % 6, sizeof circle) != 0;
        wrong += curvefit_window_add(window, x[round % N], y[round % N], 1) != CURVEFIT_OK;
    }
    wrong += curvefit_window_fit(window, CURVEFIT_GEOMETRIC, 0, &circle, NULL) != CURVEFIT_OK;
    wrong += !(fabs(curvefit_circle_radius(&circle) - 100) < 1e-10);
    wrong += curvefit_heap_counters(&after, &collections) != CURVEFIT_OK || after != before;
    *(int *)mismatches = wrong;
    return NULL;
}

void test_threads(void)
{
    pthread_t threads[THREADS];
    int mismatches[THREADS];
    ring(x, y, N, 2);
    for (int32_t method = 0; method < 6; method++) {
        OK(curvefit_fit_circle_f64(x, y, N, method, expected + method));
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_create(threads + i, NULL, work, mismatches + i) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0 && mismatches[i] == 0);
    }
}
