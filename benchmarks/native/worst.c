/* Hunts for the inputs on which each call is slowest, and prints a row of a table for each call.
 *
 *   worst [POINTS [SETS [TEXT]]]    SETS of each family, for the calls whose names hold the text
 *
 * A set's time is the least of several runs, so that the machine's noise is not taken for the set's. */
#include "awkward.h"
#include "bench.h"

enum { MOST_POINTS = 10000, PAINTED = 96 * 1024, RUNS = 5, CIRCLES = 8 };

static double x[MOST_POINTS], y[MOST_POINTS], z[MOST_POINTS], weights[MOST_POINTS], filtered[2][MOST_POINTS];
static int32_t labels[MOST_POINTS];
static curvefit_points points = {.x = x, .y = y, .z = z};
static void *workspace;
static size_t size;
static curvefit_circle circle;
static curvefit_ellipse ellipse;
static curvefit_surface surface;
static union {
    curvefit_circle_uncertainty circle;
    curvefit_ellipse_uncertainty ellipse;
    curvefit_surface_uncertainty surface;
    curvefit_circle3 circle3;
    curvefit_roundness roundness;
    curvefit_form form;
    curvefit_helix helix;
    curvefit_found_circle found[CIRCLES];
} out;
static size_t found;
static const curvefit_robust_options threshold = {.threshold = 0.005};
static curvefit_hits hits = {.x = x, .y = y, .z = z, .track_count = 1};

/* NAME, the shape of its data, its C function and the arguments. A call that needs a fit finds that of its shape. */
#define SURFACE(name, KIND) X(name, CURVEFIT_SURFACE_##KIND, fit_surface, &points, CURVEFIT_SURFACE_##KIND, NULL, &surface)
#define ZONE(name, KIND, call) X(name, CURVEFIT_SURFACE_##KIND, call, &points, &surface, NULL, &out.form)
#define ROBUST(name, KIND)                                                                                             \
    X(name, CURVEFIT_SURFACE_##KIND, fit_surface_robust, &points, CURVEFIT_SURFACE_##KIND, NULL, workspace, size,      \
      weights, &surface, &out.surface)
#define HELIX(name, limit)                                                                                             \
    X(name, CIRCLE, fit_helices, &hits,                                                                                \
      &(curvefit_helix_options){.field = 1, .reference = {x[0], y[0]}, .sigma_rphi = 0.002, .sigma_z = 0.002,          \
                                .max_hit_chi_square = limit}, &out.helix)
#define CALLS                                                                                                          \
    X("circle, Taubin", CIRCLE, fit_circle_f64, x, y, points.count, CURVEFIT_TAUBIN, &circle)                          \
    X("circle, GRAF", CIRCLE, fit_circle_f64, x, y, points.count, CURVEFIT_GRAF, &circle)                              \
    X("circle, geometric", CIRCLE, fit_circle_f64, x, y, points.count, CURVEFIT_GEOMETRIC, &circle)                    \
    X("circle, known radius", CIRCLE, fit_circle, &points, &(curvefit_circle_options){.radius = 1}, &circle)           \
    X("circle, error bars", CIRCLE, estimate_circle_uncertainty, &points, &circle, 0, &out.circle)                     \
    X("circle, Taubin with error bars", CIRCLE, fit_circle_with_errors_f64, x, y, points.count, CURVEFIT_TAUBIN, 0,    \
      &circle, &out.circle)                                                                                            \
    HELIX("helix", 0)                                                                                                  \
    HELIX("helix, dropping hits", 16)                                                                                  \
    X("line", LINE, fit_line, &points, &circle)                                                                        \
    X("ellipse, direct", ELLIPSE, fit_ellipse, &points, CURVEFIT_DIRECT, 0, &ellipse)                                  \
    X("ellipse, GRAF", ELLIPSE, fit_ellipse, &points, CURVEFIT_GRAF, 0, &ellipse)                                      \
    X("ellipse, geometric", ELLIPSE, fit_ellipse, &points, CURVEFIT_GEOMETRIC, 0, &ellipse)                            \
    X("ellipse, error bars", ELLIPSE, estimate_ellipse_uncertainty, &points, &ellipse, 0, &out.ellipse)                \
    X("circle in space", TILTED_CIRCLE, fit_circle3, &points, NULL, workspace, size, &out.circle3)                     \
    SURFACE("plane", PLANE)                                                                                            \
    SURFACE("line in space", LINE)                                                                                     \
    SURFACE("sphere", SPHERE)                                                                                          \
    SURFACE("cylinder", CYLINDER)                                                                                      \
    SURFACE("cone", CONE)                                                                                              \
    SURFACE("ellipsoid", ELLIPSOID)                                                                                    \
    X("cylinder, error bars", CURVEFIT_SURFACE_CYLINDER, estimate_surface_uncertainty, &points, &surface, 0,           \
      &out.surface)                                                                                                    \
    X("roundness", CIRCLE, evaluate_roundness, &points, NULL, &out.roundness)                                          \
    X("profile filter", CIRCLE, filter_profile, &points, 10, workspace, size, filtered[0], filtered[1])                \
    X("harmonics", CIRCLE, profile_harmonics, &points, workspace, size, weights, 16)                                   \
    X("straightness", LINE, evaluate_straightness, &points, &out.form)                                                 \
    ZONE("flatness", PLANE, evaluate_form)                                                                             \
    ZONE("straightness in space", LINE, evaluate_form)                                                                 \
    ZONE("sphericity", SPHERE, evaluate_form)                                                                          \
    ZONE("cylindricity", CYLINDER, evaluate_form)                                                                      \
    ZONE("conicity", CONE, evaluate_form)                                                                              \
    ZONE("inscribed cylinder", CYLINDER, evaluate_inscribed)                                                           \
    ZONE("circumscribed sphere", SPHERE, evaluate_circumscribed)                                                       \
    X("robust line", LINE, fit_line_robust, &points, NULL, workspace, size, weights, &circle, &out.circle)             \
    X("robust circle", CIRCLE, fit_circle_robust, &points, NULL, workspace, size, weights, &circle, &out.circle)       \
    X("robust circle, threshold", CIRCLE, fit_circle_robust, &points, &threshold, workspace, size, weights, &circle,   \
      &out.circle)                                                                                                     \
    X("robust ellipse", ELLIPSE, fit_ellipse_robust, &points, NULL, workspace, size, weights, &ellipse, &out.ellipse)  \
    X("robust ellipse, threshold", ELLIPSE, fit_ellipse_robust, &points, &threshold, workspace, size, weights,         \
      &ellipse, &out.ellipse)                                                                                          \
    ROBUST("robust sphere", SPHERE)                                                                                    \
    ROBUST("robust cylinder", CYLINDER)                                                                                \
    ROBUST("robust cone", CONE)                                                                                        \
    X("find circles", CIRCLE, find_circles, &points, NULL, workspace, size, labels, out.found, CIRCLES, &found)

static const struct call {
    const char *name, *function;
    int shape;
} calls[] = {
#define X(name, shape, function, ...) {name, "curvefit_" #function, shape},
    CALLS
#undef X
};

__attribute__((noinline)) static void run(const struct call *call)
{
    const struct call *each = calls;
#define X(name, shape, function, ...)                                                                                  \
    if (call == each++) {                                                                                              \
        curvefit_##function(__VA_ARGS__);                                                                              \
        return;                                                                                                        \
    }
    CALLS
#undef X
}

/* Draws a set, and fits it for the calls that measure a fit. */
static void prepare(const struct call *call, int family, int set)
{
    srand48(set * FAMILIES + family);
    draw(family, call->shape, x, y, z, (int)points.count);
    if (strstr(call->function, "_fit_")) {
        return;
    }
    curvefit_fit_circle(&points, NULL, &circle);
    if (call->shape == ELLIPSE) {
        curvefit_fit_ellipse(&points, CURVEFIT_GEOMETRIC, 0, &ellipse);
    } else if (call->shape > 0) {
        curvefit_fit_surface(&points, call->shape, NULL, &surface);
    }
}

/* In microseconds. It stops as soon as the set proves faster than the limit. */
static double least_time(const struct call *call, double limit)
{
    double least = INFINITY;
    for (int i = 0; i < RUNS && least > limit; i++) {
        const int64_t start = nanoseconds();
        run(call);
        least = fmin(least, (nanoseconds() - start) / 1e3);
    }
    return least;
}

/* In bytes, from how much of a painted stack it overwrites. */
__attribute__((noinline)) static long stack_used(const struct call *call)
{
    const uint64_t paint = 0xA5C3A5C3A5C3A5C3u;
    volatile uint64_t *painted = (uint64_t *)__builtin_frame_address(0) - PAINTED / 8;
    int untouched = 0;
    for (int i = 0; i < PAINTED / 8 - 16; i++) {
        painted[i] = paint;
    }
    run(call);
    while (painted[untouched] == paint) {
        untouched++;
    }
    return PAINTED - 8 * untouched;
}

static void hunt(const struct call *call, int sets)
{
    double ordinary[101], worst = 0;
    int slowest = ORDINARY;
    long stack = 0;
    for (int set = 0; set < 101; set++) {
        prepare(call, ORDINARY, set);
        ordinary[set] = least_time(call, 0);
    }
    qsort(ordinary, 101, sizeof *ordinary, ascending);
    for (int family = 0; family < FAMILIES; family++) {
        for (int set = 0; set < sets; set++) {
            prepare(call, family, set);
            const long used = stack_used(call);
            const double time = least_time(call, worst);
            stack = used > stack ? used : stack;
            slowest = time > worst ? family : slowest;
            worst = fmax(worst, time);
        }
    }
    printf("| %s | %.*f | %.*f | %.0f | %s | %.0f | %s |\n", call->name, ordinary[50] < 1 ? 2 : ordinary[50] < 10, ordinary[50],
           worst < 1 ? 2 : worst < 10, worst, worst / ordinary[50], family_names[slowest], ceil(stack / 1024.0), call->function);
    fflush(stdout);
}

int main(int argc, char **argv)
{
    const int sets = argc > 2 ? atoi(argv[2]) : 200;
    points.count = argc > 1 ? (size_t)atoi(argv[1]) : 100;
    hits.hit_count = points.count < 256 ? points.count : 256;
    workspace = malloc(size = curvefit_workspace_size(points.count));
    if (points.count < 16 || points.count > MOST_POINTS || sets < 1 || !workspace) {
        return fputs("usage: worst [POINTS from 16 to 10000 [SETS [TEXT]]]\n", stderr), 2;
    }
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        if (argc < 4 || strstr(calls[i].name, argv[3])) {
            /* A random search may spend its whole cap on any awkward set, so fewer are needed. */
            hunt(&calls[i], strstr(calls[i].name, "robust") ? (sets + 9) / 10 : sets);
        }
    }
    return 0;
}
