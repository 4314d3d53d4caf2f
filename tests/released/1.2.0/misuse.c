/* A bad call gets a status: null and misaligned pointers, bad enums and sizes, short and foreign state. */
#include "check.h"

enum { N = 30 };

static double x[N], y[N], u[N], v[N], window[512], circles[128], ellipses[128], work[1024], result[256];

#define BAD(call) CHECK((call) == CURVEFIT_INVALID_ARGUMENT)

/* Makes a call once for each pointer marked P(), with that pointer null, and once with it misaligned. */
#define P(pointer) (++seen != spoilt ? (pointer) : (__typeof__(&*(pointer)))(misalign ? (char *)(pointer) + 1 : NULL))
#define EACH_POINTER(call)                                                                                             \
    for (int misalign = 0; misalign < 2; misalign++)                                                                   \
        for (int spoilt = 1, seen = 1, status; spoilt <= seen; spoilt++)                                               \
    seen = 0, status = (call), CHECK(status == (misalign ? CURVEFIT_MISALIGNED : CURVEFIT_NULL_POINTER))

/* The order in which the P() are counted does not matter, since each gets its turn. */
#pragma GCC diagnostic ignored "-Wsequence-point"

#define OUT(type) P((type *)result)

static void pointers(const curvefit_points *points, const curvefit_circle *circle, const curvefit_ellipse *ellipse)
{
    static const int32_t starts[2] = {0, N};
    static int32_t statuses[2];
    static int64_t counts[4];
    EACH_POINTER(curvefit_heap_counters(P(counts), P(counts + 2)));
    EACH_POINTER(curvefit_fit_circle_f64(P(x), P(y), N, 0, OUT(curvefit_circle)));
    EACH_POINTER(curvefit_fit_circle(P(points), NULL, OUT(curvefit_circle)));
    EACH_POINTER(curvefit_fit_line(P(points), OUT(curvefit_circle)));
    EACH_POINTER(curvefit_circle_center(P(circle), P(u), P(v)));
    EACH_POINTER(curvefit_circle_from_center(0, 0, 1, OUT(curvefit_circle)));
    EACH_POINTER(curvefit_circle_residuals(P(points), P(circle), P(u)));
    EACH_POINTER(curvefit_estimate_circle_uncertainty(P(points), P(circle), 0, OUT(curvefit_circle_uncertainty)));
    EACH_POINTER(curvefit_fit_circles_f64(P(x), P(y), P(starts), 1, 0, OUT(curvefit_circle), P(statuses)));
    EACH_POINTER(curvefit_fit_circles(P(points), P(starts), 1, 0, 0, OUT(curvefit_circle), NULL));
    EACH_POINTER(curvefit_fit_circles_hit_by_hit(P(points), 1, 0, 0, OUT(curvefit_circle), NULL));
    EACH_POINTER(curvefit_track_parameters(P(points), P(circle), 0, 0, 0, OUT(curvefit_track)));
    EACH_POINTER(curvefit_fit_ellipse(P(points), 0, 0, OUT(curvefit_ellipse)));
    EACH_POINTER(curvefit_ellipse_residuals(P(points), P(ellipse), P(u)));
    EACH_POINTER(curvefit_estimate_ellipse_uncertainty(P(points), P(ellipse), 0, OUT(curvefit_ellipse_uncertainty)));
    EACH_POINTER(curvefit_heydemann_parameters(P(ellipse), OUT(curvefit_heydemann)));
    EACH_POINTER(curvefit_heydemann_correct_f64(P(ellipse), P(u), P(v), N));
    EACH_POINTER(curvefit_heydemann_correct_f32(P(ellipse), P((float *)u), P((float *)v), N));
    EACH_POINTER(curvefit_accumulator_init(P(work), sizeof work, 0, 1));
    EACH_POINTER(curvefit_accumulator_add(P(circles), 0, 0, 1));
    EACH_POINTER(curvefit_accumulator_add_points(P(circles), P(points)));
    EACH_POINTER(curvefit_accumulator_merge(P(circles), P(circles)));
    EACH_POINTER(curvefit_accumulator_counts(P(circles), P(counts), P(counts + 2)));
    EACH_POINTER(curvefit_accumulator_fit_circle(P(circles), CURVEFIT_HYPER, 0, OUT(curvefit_circle), NULL));
    EACH_POINTER(curvefit_accumulator_fit_ellipse(P(ellipses), CURVEFIT_HYPER, OUT(curvefit_ellipse)));
    EACH_POINTER(curvefit_accumulator_export(P(circles), P(result), 100));
    EACH_POINTER(curvefit_accumulator_import(P(work), sizeof work, 0, P(result), 34));
    EACH_POINTER(curvefit_window_init(P(work), sizeof work, 9));
    EACH_POINTER(curvefit_window_add(P(window), 0, 0, 1));
    EACH_POINTER(curvefit_window_add_points(P(window), P(points)));
    EACH_POINTER(curvefit_window_counts(P(window), P(counts), P(counts + 2)));
    EACH_POINTER(curvefit_window_fit(P(window), 0, 0, OUT(curvefit_circle), NULL));
    EACH_POINTER(curvefit_fit_circle_robust(P(points), NULL, P(work), sizeof work, P(u), OUT(curvefit_circle), NULL));
    EACH_POINTER(curvefit_fit_ellipse_robust(P(points), NULL, P(work), sizeof work, P(u), OUT(curvefit_ellipse), NULL));
    EACH_POINTER(curvefit_evaluate_roundness(P(points), NULL, OUT(curvefit_roundness)));
    EACH_POINTER(curvefit_filter_profile(P(points), 2, P(work), sizeof work, P(u), P(v)));
    EACH_POINTER(curvefit_profile_harmonics(P(points), P(work), sizeof work, P(u), 4));
    EACH_POINTER(curvefit_polar_to_cartesian(P(x), P(y), N, 0, 0, P(u), P(v)));
    EACH_POINTER(curvefit_fit_circle3(P(points), NULL, P(work), sizeof work, OUT(curvefit_circle3)));
    EACH_POINTER(curvefit_project_to_plane(P(points), P(u), P(v), OUT(curvefit_plane)));
    CHECK(isnan(curvefit_circle_radius(NULL)) && isnan(curvefit_circle_curvature(NULL)) &&
          isnan(curvefit_circle_signed_distance(NULL, 0, 0)));
}

static void views(const curvefit_points *good)
{
    curvefit_circle circle;
    curvefit_points points;
#define WITH(field, value, expected)                                                                                   \
    points = *good, points.field = (value), CHECK(curvefit_fit_circle(&points, NULL, &circle) == (expected)),          \
    CHECK(circle.status == (expected) && isnan(curvefit_circle_radius(&circle)))
    WITH(y, NULL, CURVEFIT_NULL_POINTER);
    WITH(x, (char *)x + 4, CURVEFIT_MISALIGNED);
    WITH(weights, (double *)((char *)u + 4), CURVEFIT_MISALIGNED);
    WITH(stride, 12, CURVEFIT_MISALIGNED);
    WITH(stride, 4, CURVEFIT_INVALID_ARGUMENT);
    WITH(stride, (size_t)-8, CURVEFIT_INVALID_ARGUMENT);
    WITH(type, 4, CURVEFIT_INVALID_ARGUMENT);
    WITH(count, (size_t)1 << (sizeof(size_t) > 4 ? 32 : 31), CURVEFIT_INVALID_ARGUMENT);
    WITH(reserved[2], 1, CURVEFIT_INVALID_ARGUMENT);
    WITH(count, 0, CURVEFIT_TOO_FEW_POINTS);
    CHECK(curvefit_fit_circle_f64(NULL, NULL, 0, 0, &circle) == CURVEFIT_TOO_FEW_POINTS);
    OK(curvefit_fit_circles_f64(NULL, NULL, NULL, 0, 0, NULL, NULL));
}

static void values(const curvefit_points *points, const curvefit_circle *fit)
{
    const int32_t falling[3] = {0, 9, 4}, negative[2] = {-1, 5}, beyond[2] = {0, N + 1};
    int32_t statuses[2];
    curvefit_circle out[2];
    curvefit_ellipse ellipse;
    BAD(curvefit_fit_circle_f64(x, y, N, CURVEFIT_DIRECT, out));
    BAD(curvefit_fit_circle_f64(x, y, N, -1, out));
    BAD(curvefit_fit_circle_f64(x, y, (size_t)-1, 0, out));
    BAD(curvefit_fit_circles_f64(x, y, falling, 1, 7, out, statuses));
    BAD(curvefit_fit_circles_f64(x, y, falling, 2, 0, out, statuses));
    BAD(curvefit_fit_circles_f64(x, y, negative, 1, 0, out, statuses));
    BAD(curvefit_fit_circles_f64(x, y, falling, (size_t)-1, 0, out, statuses));
    BAD(curvefit_fit_circles(points, beyond, 1, 0, 0, out, NULL));
    BAD(curvefit_fit_ellipse(points, CURVEFIT_KASA, 0, &ellipse));
    BAD(curvefit_ellipse_residuals(points, &ellipse, u));
    BAD(curvefit_fit_ellipse(points, 0, -1, &ellipse));
    BAD(curvefit_estimate_circle_uncertainty(points, fit, NAN, (curvefit_circle_uncertainty *)result));
    BAD(curvefit_track_parameters(points, fit, INFINITY, 0, 0, (curvefit_track *)result));
    BAD(curvefit_circle_from_center(0, 0, -1, out));
    BAD(curvefit_accumulator_init(work, sizeof work, 2, 1));
    BAD(curvefit_accumulator_init(work, sizeof work, 0, 0));
    BAD(curvefit_accumulator_merge(circles, ellipses));
    BAD(curvefit_accumulator_fit_circle(circles, CURVEFIT_GEOMETRIC, 0, out, NULL));
    BAD(curvefit_accumulator_import(work, sizeof work, 0, x, N));
    BAD(curvefit_window_init(work, sizeof work, 2));
    BAD(curvefit_window_fit(window, 6, 0, out, NULL));
    BAD(curvefit_filter_profile(points, 0.5, work, sizeof work, u, v));
    BAD(curvefit_polar_to_cartesian(x, y, N, 2, 0, u, v));
    BAD(curvefit_polar_to_cartesian(x, y, 9, 0, 0, u, u + 1));
    BAD(curvefit_fit_circle_robust(points, NULL, work, sizeof work, work + 1, out, NULL));

    curvefit_circle_options circle_options;
    curvefit_robust_options robust_options;
    curvefit_roundness_options roundness_options;
    ZERO(circle_options), ZERO(robust_options), ZERO(roundness_options);
    circle_options.method = CURVEFIT_TAUBIN;
    circle_options.radius = roundness_options.probe_radius = 1;
    robust_options.loss = 2;
    BAD(curvefit_fit_circle(points, &circle_options, out));
    BAD(curvefit_fit_circle_robust(points, &robust_options, work, sizeof work, u, out, NULL));
    BAD(curvefit_evaluate_roundness(points, &roundness_options, (curvefit_roundness *)result));
}

static void states(const curvefit_points *points)
{
    curvefit_circle out;
    CHECK(curvefit_accumulator_init(work, curvefit_accumulator_size() - 1, 0, 1) == CURVEFIT_TOO_SMALL);
    CHECK(curvefit_accumulator_export(circles, result, 5) == CURVEFIT_TOO_SMALL);
    CHECK(curvefit_window_init(work, curvefit_window_size(9) - 1, 9) == CURVEFIT_TOO_SMALL);
    CHECK(curvefit_filter_profile(points, 2, work, curvefit_workspace_size(N) - 1, u, v) == CURVEFIT_TOO_SMALL);
    CHECK(curvefit_window_size((size_t)-1) == 0 && curvefit_workspace_size((size_t)-1) == 0);

    ZERO(work);
    CHECK(curvefit_accumulator_add(work, 0, 0, 1) == CURVEFIT_INVALID_STATE);
    CHECK(curvefit_accumulator_add(window, 0, 0, 1) == CURVEFIT_INVALID_STATE);
    CHECK(curvefit_window_add(circles, 0, 0, 1) == CURVEFIT_INVALID_STATE);
    CHECK(curvefit_accumulator_fit_circle(ellipses, CURVEFIT_HYPER, 0, &out, NULL) == CURVEFIT_INVALID_STATE);
    memset(window + 1, 0xFF, 64);
    CHECK(curvefit_window_fit(window, 0, 0, &out, NULL) == CURVEFIT_INVALID_STATE);
}

void test_misuse(void)
{
    curvefit_points points = ring(x, y, N, 1);
    curvefit_circle circle;
    curvefit_ellipse ellipse;
    points.z = x;
    OK(curvefit_fit_circle(&points, NULL, &circle));
    OK(curvefit_fit_ellipse(&points, CURVEFIT_DIRECT, 0, &ellipse));
    OK(curvefit_window_init(window, sizeof window, 9));
    OK(curvefit_accumulator_init(circles, sizeof circles, CURVEFIT_SHAPE_CIRCLE, 1));
    OK(curvefit_accumulator_init(ellipses, sizeof ellipses, CURVEFIT_SHAPE_ELLIPSE, 1));
    pointers(&points, &circle, &ellipse);
    views(&points);
    values(&points, &circle);
    states(&points);
}
