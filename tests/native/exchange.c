/* Accumulators travel between hosts. Alone, this prints its own exports as rows of a C table. With -DEXPORTS='"FILE"',
 * which holds such rows from every host, it imports each, and must get the fit that it gets from the points. */
#include "check.h"

enum { N = 50, KINDS = 3, SURFACE = 2, MOST = 128 };

int failures;

static double x[N], y[N], z[N], state[1024], numbers[MOST];

static size_t length_of(int kind)
{
    return kind == SURFACE ? curvefit_surface_accumulator_export_length() : curvefit_accumulator_export_length(kind);
}

static void accumulate(int kind)
{
    curvefit_points points = view(x, y, N);
    points.z = z;
    for (int i = 0; i < N; i++) {
        const double height = kind == SURFACE ? cos(1.1 * i) : 0, reach = 5 * sqrt(1 - height * height) + 0.01 * sin(i * i);
        x[i] = 3 + reach * cos(2.4 * i), y[i] = -2 + reach * sin(2.4 * i), z[i] = 5 * height;
    }
    OK(kind == SURFACE ? curvefit_surface_accumulator_init(state, sizeof state, 0.99) : curvefit_accumulator_init(state, sizeof state, kind, 0.99));
    OK(kind == SURFACE ? curvefit_surface_accumulator_add_points(state, &points) : curvefit_accumulator_add_points(state, &points));
}

#ifdef EXPORTS
static const uint64_t rows[][MOST] = {
#include EXPORTS
};

static double size_of_fit(int kind)
{
    curvefit_circle circle;
    curvefit_ellipse ellipse;
    curvefit_surface sphere;
    OK(kind == SURFACE ? curvefit_surface_accumulator_fit(state, CURVEFIT_SURFACE_SPHERE, CURVEFIT_TAUBIN, 0, &sphere, NULL)
       : kind == CURVEFIT_SHAPE_CIRCLE ? curvefit_accumulator_fit_circle(state, CURVEFIT_TAUBIN, 0, &circle, NULL)
                                       : curvefit_accumulator_fit_ellipse(state, CURVEFIT_DIRECT, &ellipse));
    return kind == SURFACE ? sphere.radius : kind == CURVEFIT_SHAPE_CIRCLE ? curvefit_circle_radius(&circle) : ellipse.semi_major;
}

int main(void)
{
    const int count = sizeof rows / sizeof *rows;
    for (int row = 0; row < count; row++) {
        const int kind = row % KINDS;
        accumulate(kind);
        const double own = size_of_fit(kind);
        memcpy(numbers, rows[row], sizeof numbers);
        memset(state, 0, sizeof state);
        OK(kind == SURFACE ? curvefit_surface_accumulator_import(state, sizeof state, numbers, length_of(kind))
                           : curvefit_accumulator_import(state, sizeof state, kind, numbers, length_of(kind)));
        NEAR(size_of_fit(kind), own, 1e-13);
        NEAR(own, 5, 0.01);
    }
    printf("%d hosts, %d failures\n", count / KINDS, failures);
    exit(failures != 0);
}
#else
int main(void)
{
    for (int kind = 0; kind < KINDS; kind++) {
        accumulate(kind);
        OK(kind == SURFACE ? curvefit_surface_accumulator_export(state, numbers, MOST) : curvefit_accumulator_export(state, numbers, MOST));
        printf("{");
        for (size_t i = 0; i < length_of(kind); i++) {
            uint64_t bits;
            memcpy(&bits, numbers + i, sizeof bits);
            printf("0x%08lx%08lxu,", (unsigned long)(bits >> 32), (unsigned long)(bits & 0xFFFFFFFF));
        }
        puts("},");
    }
    exit(failures != 0);
}
#endif
