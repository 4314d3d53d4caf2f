/* Every buffer ends where a page that faults begins, so a read or write past it kills the test. */
#define _DEFAULT_SOURCE
#ifdef _WIN32
#include <windows.h>
#undef NEAR
#else
#include <sys/mman.h>
#include <unistd.h>
#endif
#include "check.h"

enum { SLOTS = 6, MOST = 40 };

static char *fences[SLOTS];

static void *before_fence(int slot, size_t bytes)
{
    return fences[slot] - bytes;
}

static void store(void *values, int32_t type, int index, double value)
{
    switch (type) {
    case CURVEFIT_F64:
        ((double *)values)[index] = value;
        break;
    case CURVEFIT_F32:
        ((float *)values)[index] = (float)value;
        break;
    case CURVEFIT_I32:
        ((int32_t *)values)[index] = (int32_t)lround(value);
        break;
    default:
        ((int16_t *)values)[index] = (int16_t)lround(value);
    }
}

/* Points of radius 10000, with `fields` values a record: separate arrays for one, and x and y together for more. */
static curvefit_points place(int32_t type, int fields, int n)
{
    const size_t size = type == CURVEFIT_F64 ? 8 : type == CURVEFIT_I16 ? 2 : 4;
    char *x = (char *)before_fence(0, size * (size_t)(fields == 1 ? n : fields * (n - 1) + 2));
    char *y = fields == 1 ? (char *)before_fence(1, size * (size_t)n) : x + size;
    for (int i = 0; i < n; i++) {
        store(x, type, fields * i, 10000 * cos(2.4 * i));
        store(y, type, fields * i, 10000 * sin(2.4 * i));
    }

    curvefit_points points = view(x, y, (size_t)n);
    points.type = type;
    points.stride = size * (size_t)fields;
    return points;
}

static void try_points(curvefit_points points)
{
    const size_t n = points.count, work = curvefit_workspace_size(n), state = curvefit_window_size(n);
    curvefit_circle *circle = (curvefit_circle *)before_fence(3, sizeof *circle);
    double *per_point = (double *)before_fence(4, n * sizeof(double));
    curvefit_robust_options few;
    curvefit_ellipse ellipse;
    ZERO(few);
    few.max_trials = 2;
    for (int32_t method = CURVEFIT_GEOMETRIC; method <= CURVEFIT_HYPER; method++) {
        const int32_t starts[2] = {0, (int32_t)n};
        OK(curvefit_fit_circles(&points, starts, 1, method, 0, circle, NULL));
        NEAR(curvefit_circle_radius(circle), 10000, 1);
    }
    OK(curvefit_circle_residuals(&points, circle, per_point));
    NEAR(per_point[n - 1], 0, 2);
    OK(curvefit_estimate_circle_uncertainty(
        &points, circle, 1, (curvefit_circle_uncertainty *)before_fence(5, sizeof(curvefit_circle_uncertainty))));
    CHECK(curvefit_fit_ellipse(&points, CURVEFIT_GRAF, 0, &ellipse) == (n < 5 ? CURVEFIT_TOO_FEW_POINTS : CURVEFIT_OK));
    OK(curvefit_fit_circle_robust(&points, &few, before_fence(5, work), work, per_point, circle, NULL));
    OK(curvefit_window_init(before_fence(5, state), state, n));
    for (int lap = 0; lap < 3; lap++) {
        OK(curvefit_window_add_points(before_fence(5, state), &points));
    }
    OK(curvefit_window_fit(before_fence(5, state), CURVEFIT_GEOMETRIC, 0, circle, NULL));
    NEAR(curvefit_circle_radius(circle), 10000, 1);
}

static void try_tables(int32_t type, int sets)
{
    curvefit_points hits = place(type, 1, 5 * sets);
    curvefit_circle *circles = (curvefit_circle *)before_fence(3, (size_t)sets * sizeof *circles);
    hits.count = 5;
    hits.stride = 0;
    OK(curvefit_fit_circles_hit_by_hit(&hits, (size_t)sets, CURVEFIT_GEOMETRIC, 0, circles, NULL));
    NEAR(curvefit_circle_radius(circles + sets - 1), 10000, 50);
}

/* The start of a page that faults, after two that do not. */
static char *new_fence(void)
{
#ifdef _WIN32
    char *pages = (char *)VirtualAlloc(NULL, 3 * 4096, MEM_RESERVE, PAGE_NOACCESS);
    CHECK(VirtualAlloc(pages, 2 * 4096, MEM_COMMIT, PAGE_READWRITE) == pages);
    return pages + 2 * 4096;
#else
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = (char *)mmap(NULL, 3 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(mprotect(pages + 2 * page, page, PROT_NONE) == 0);
    return pages + 2 * page;
#endif
}

void test_memory_edges(void)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        fences[slot] = new_fence();
    }

    for (int32_t type = CURVEFIT_F64; type <= CURVEFIT_I16; type++) {
        for (int n = 3; n <= MOST; n++) {
            for (int fields = 1; fields <= 3; fields++) {
                curvefit_points points = place(type, fields, n);
                double *weights = (double *)before_fence(2, (size_t)n * sizeof(double));
                for (int i = 0; i < n; i++) {
                    weights[i] = 1 + i % 2;
                }
                try_points(points);
                points.weights = weights;
                try_points(points);
            }
        }
        for (int sets = 1; sets <= 12; sets++) {
            try_tables(type, sets);
        }
    }
}
