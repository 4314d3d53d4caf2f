/* Runs the C tests. The one argument is the version that the library must report. */
#include "check.h"

int failures;

static void make_a_million_calls(void)
{
    const size_t size = curvefit_window_size(16);
    void *window = malloc(size);
    curvefit_circle circle;
    OK(curvefit_window_init(window, size, 16));
    for (int i = 0; i < 250000; i++) {
        OK(curvefit_fit_circle_f64(GANDER_X, GANDER_Y, 8, i % 500 ? CURVEFIT_TAUBIN : CURVEFIT_GEOMETRIC, &circle));
        OK(curvefit_window_add(window, GANDER_X[i % 8], GANDER_Y[i % 8], 1));
        CHECK(curvefit_fit_circle_f64(GANDER_X, GANDER_Y, 2, CURVEFIT_KASA, &circle) == CURVEFIT_TOO_FEW_POINTS);
        CHECK(curvefit_fit_circle_f64(NULL, GANDER_Y, 8, CURVEFIT_KASA, &circle) == CURVEFIT_NULL_POINTER);
    }
    free(window);
}

int main(int argc, char **argv)
{
    /* The counters are read before anything else, so that they cover the first call of every function too. */
    int64_t bytes = -1, collections = -1, bytes_after = -2, collections_after = -2;
    OK(curvefit_heap_counters(&bytes, &collections));
    CHECK(argc == 2 && strcmp(curvefit_version(), argv[1]) == 0);
    test_answers();
    test_misuse();
    test_memory_edges();
    test_hostile_data();
    test_threads();
    OK(curvefit_warm_up());
    make_a_million_calls();
    OK(curvefit_heap_counters(&bytes_after, &collections_after));
    CHECK(bytes_after == bytes);
    CHECK(collections_after == 0);
    return failures != 0;
}
