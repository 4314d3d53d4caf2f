/* Every call, on seeded data of the kinds that break arithmetic. Each must give a status about the data, and no fault.
 * No success may hold a NaN, or an infinite shape that is not flat. */
#include "check.h"
#include <float.h>

#ifndef ROUNDS
#define ROUNDS 48
#endif

enum { MOST = 96, SETS = 8 };

static uint64_t state = 1;

static unsigned below(unsigned limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(state >> 33) % limit;
}

static void fill(double *values, int n, double scale, unsigned wild_in_100, double phase)
{
    static const double wild[] = {NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, DBL_MIN, 5e-324, 0, -1, 1e150, 1e154, 1e160};
    const unsigned kind = below(4);
    for (int i = 0; i < n; i++) {
        const double tame = kind == 0 ? below(3) : kind == 1 ? 1e-3 * below(1000) : cos(2.4 * i + phase) + 1e-5 * below(99);
        values[i] = below(100) < wild_in_100 ? wild[below(12)] : scale * tame;
    }
}

#define ABOUT_DATA(call) CHECK((call) >= 0)

/* A call about data, with what must hold if it succeeds. */
#define SOUND(call, condition) (status = (call), CHECK(status >= 0), CHECK(status != CURVEFIT_OK || (condition)))

static int32_t status;
static double workspace[8192], state_of[2048], numbers[128], u[MOST], v[MOST];

static int are_finite(const double *values, size_t count)
{
    return count == 0 || (isfinite(values[0]) && are_finite(values + 1, count - 1));
}

static int are_numbers(const double *values, size_t count)
{
    return count == 0 || (!isnan(values[0]) && are_numbers(values + 1, count - 1));
}

static int is_circle(const curvefit_circle *circle)
{
    return are_finite(&circle->origin_x, 6) && (circle->a == 0 || isfinite(curvefit_circle_radius(circle)));
}

static int is_summary(const curvefit_residual_summary *residuals)
{
    return residuals->sigma >= 0 && residuals->rms >= 0 && are_numbers(&residuals->chi_square, 2);
}

static int are_circle_errors(const curvefit_circle_uncertainty *errors)
{
    return errors->status != CURVEFIT_OK || (are_numbers(errors->center_and_radius, 18) && is_summary(&errors->residuals));
}

static int is_surface(const curvefit_surface *s)
{
    const int is_oval = s->kind == CURVEFIT_SURFACE_ELLIPSOID || s->kind == CURVEFIT_SURFACE_ALIGNED_ELLIPSOID;
    return are_finite(s->origin, 12) && (!is_oval || (are_finite(s->semi_axes, 3) && s->semi_axes[2] > 0))
        && (!(s->curvature > 0) || (isfinite(s->curvature) && isfinite(s->radius) && are_finite(s->center, 3)));
}

static int are_surface_errors(const curvefit_surface_uncertainty *errors)
{
    return errors->status != CURVEFIT_OK || (are_numbers(errors->covariance, 3) && is_summary(&errors->residuals));
}

static int is_form(const curvefit_form *form)
{
    return form->width >= 0 && isfinite(form->width) && is_surface(&form->surface);
}

/* Whether each distance is that from a ball, to within the rounding of the ball, for the points where that is finite. */
static int are_distances(const curvefit_points *points, const double *center, double radius, int is_flat)
{
    int are_so = 1;
    for (size_t i = 0; i < points->count; i++) {
        const double x = ((const double *)points->x)[i], y = ((const double *)points->y)[i];
        const double z = is_flat ? 0 : ((const double *)points->z)[i];
        const double reach = hypot(hypot(x - center[0], y - center[1]), z - center[2]);
        const double size = reach + radius + fabs(center[0]) + fabs(center[1]) + fabs(center[2]);
        are_so &= !(size < 1e307) || fabs(u[i] - (reach - radius)) <= 1e-12 * size + 1e-321;
    }
    return are_so;
}

static int are_distances_known(const curvefit_points *points)
{
    int are_so = 1;
    for (size_t i = 0; i < points->count; i++) {
        are_so &= !isnan(u[i]) || !(fabs(((const double *)points->x)[i]) + fabs(((const double *)points->y)[i])
                                    + fabs(((const double *)points->z)[i]) < 1e307);
    }
    return are_so;
}

/* Spoils one number of an export, or none. */
static void damage(size_t length)
{
    double wild;
    fill(&wild, 1, ldexp(1, (int)below(2090) - 1070), 50, 0);
    numbers[below(4) ? below((unsigned)length) : length] = wild;
}

static void try_circles(const curvefit_points *points)
{
    const size_t n = points->count;
    int32_t starts[SETS + 1];
    double center[3] = {0};
    curvefit_circle circle, circles[SETS];
    curvefit_circle_uncertainty errors[SETS];
    curvefit_circle_options known;
    curvefit_track track;
    for (int set = 0; set <= SETS; set++) {
        starts[set] = (int32_t)n * set / SETS;
    }
    ZERO(known);
    for (; known.method <= CURVEFIT_HYPER; known.method++) {
        SOUND(curvefit_fit_circle_f64((const double *)points->x, (const double *)points->y, n, known.method, &circle), is_circle(&circle));
        SOUND(curvefit_fit_circle_with_errors(points, known.method, 0, &circle, errors), is_circle(&circle) && are_circle_errors(errors));
        SOUND(curvefit_fit_circle(points, &known, &circle), is_circle(&circle));
        SOUND(curvefit_estimate_circle_uncertainty(points, &circle, 0, errors), are_circle_errors(errors));
        SOUND(curvefit_track_parameters(points, &circle, 0, 0, 1, &track), are_finite(&track.curvature, 3) && are_numbers(track.covariance, 9));
        OK(curvefit_fit_circles(points, starts, SETS, known.method, 0, circles, errors));
        for (int set = 0; set < SETS; set++) {
            SOUND(circles[set].status, is_circle(&circles[set]) && are_circle_errors(&errors[set]));
        }
    }
    if (circle.status == CURVEFIT_OK) {
        OK(curvefit_circle_center(&circle, center, center + 1));
        SOUND(curvefit_circle_residuals(points, &circle, u), are_distances(points, center, curvefit_circle_radius(&circle), 1));
    }
    known.method = CURVEFIT_GEOMETRIC, known.radius = 1;
    SOUND(curvefit_fit_circle(points, &known, &circle), is_circle(&circle));
    SOUND(curvefit_fit_line(points, &circle), is_circle(&circle));
    SOUND(curvefit_fit_line_robust(points, NULL, workspace, sizeof workspace, u, &circle, errors), is_circle(&circle) && are_circle_errors(errors));
    SOUND(curvefit_fit_circle_robust(points, NULL, workspace, sizeof workspace, u, &circle, errors),
          is_circle(&circle) && are_circle_errors(errors) && are_finite(u, n));
}

static void try_ellipses(const curvefit_points *points)
{
    curvefit_ellipse ellipse;
    curvefit_ellipse_uncertainty errors;
    curvefit_heydemann model;
    for (int method = 0; method < 5; method++) {
        SOUND(curvefit_fit_ellipse(points, method < 2 ? method : 2 + method, 20, &ellipse), are_finite(&ellipse.center_x, 13));
        if (status == CURVEFIT_OK) {
            SOUND(curvefit_ellipse_residuals(points, &ellipse, u), are_distances_known(points));
            SOUND(curvefit_heydemann_parameters(&ellipse, &model), are_finite(&model.offset_x, 5));
        }
        SOUND(curvefit_estimate_ellipse_uncertainty(points, &ellipse, 0, &errors), are_numbers(errors.covariance, 25) && is_summary(&errors.residuals));
    }
    SOUND(curvefit_fit_ellipse_robust(points, NULL, workspace, sizeof workspace, u, &ellipse, &errors), are_finite(&ellipse.center_x, 13));
}

static void try_profiles(const curvefit_points *points)
{
    size_t count;
    int32_t labels[MOST];
    curvefit_found_circle found[2];
    curvefit_roundness roundness;
    curvefit_circle3 circle;
    curvefit_form form;
    SOUND(curvefit_evaluate_roundness(points, NULL, &roundness), are_finite(&roundness.minimum_zone.center_x, 7));
    SOUND(roundness.least_squares.status, are_finite(&roundness.least_squares.center_x, 7));
    SOUND(roundness.maximum_inscribed.status, are_finite(&roundness.maximum_inscribed.center_x, 7));
    SOUND(roundness.minimum_circumscribed.status, are_finite(&roundness.minimum_circumscribed.center_x, 7));
    SOUND(curvefit_evaluate_straightness(points, &form), is_form(&form));
    SOUND(curvefit_filter_profile(points, 2, workspace, sizeof workspace, u, v), points->weights || are_finite(u, points->count));
    SOUND(curvefit_profile_harmonics(points, workspace, sizeof workspace, u, 4), are_finite(u, 4));
    SOUND(curvefit_find_circles(points, NULL, workspace, sizeof workspace, labels, found, 2, &count),
          found->circle.status != CURVEFIT_OK || (is_circle(&found->circle) && are_circle_errors(&found->uncertainty)));
    SOUND(curvefit_project_to_plane(points, u, v, &circle.plane), are_finite(circle.plane.origin, 13));
    SOUND(curvefit_fit_circle3(points, NULL, workspace, sizeof workspace, &circle), are_numbers(circle.center, 4) && is_circle(&circle.in_plane));
    SOUND(curvefit_fit_circle3_robust(points, NULL, workspace, sizeof workspace, u, &circle, NULL), are_numbers(circle.center, 4));
}

static void try_surface(const curvefit_points *points, int32_t kind)
{
    const int32_t is_round = kind == CURVEFIT_SURFACE_SPHERE || kind == CURVEFIT_SURFACE_CYLINDER;
    const double up[] = {0, 0, 1};
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    curvefit_surface_options options;
    curvefit_robust_options few;
    curvefit_form form;
    ZERO(options), ZERO(few);
    options.method = kind == CURVEFIT_SURFACE_SPHERE && below(2) ? CURVEFIT_TAUBIN : CURVEFIT_GEOMETRIC, few.max_trials = 8;
    SOUND(curvefit_fit_surface_robust(points, kind, &few, workspace, sizeof workspace, u, &fit, &errors), is_surface(&fit) && are_surface_errors(&errors));
    SOUND(curvefit_fit_surface(points, kind, &options, &fit), is_surface(&fit));
    SOUND(curvefit_estimate_surface_uncertainty(points, &fit, 0, &errors), are_surface_errors(&errors));
    if (fit.status != CURVEFIT_OK) {
        return;
    }
    SOUND(curvefit_surface_residuals(points, &fit, u),
          are_distances_known(points) && (kind != CURVEFIT_SURFACE_SPHERE || are_distances(points, fit.center, fit.radius, 0)));
    if (kind == CURVEFIT_SURFACE_ELLIPSOID || kind == CURVEFIT_SURFACE_ALIGNED_ELLIPSOID) {
        SOUND(curvefit_ellipsoid_correction(&fit, u), are_finite(u, 9));
        return;
    }
    SOUND(curvefit_evaluate_form(points, &fit, NULL, &form), is_form(&form));
    SOUND(is_round ? curvefit_evaluate_inscribed(points, &fit, NULL, &form) : 1, is_form(&form));
    SOUND(is_round ? curvefit_evaluate_circumscribed(points, &fit, NULL, &form) : 1, is_form(&form));
    SOUND(kind == CURVEFIT_SURFACE_PLANE ? curvefit_evaluate_tangent_plane(points, &fit, up, NULL, &form) : 1, is_form(&form));
}

/* Each accumulator is fitted as it is, and again after a round trip through an export that may be damaged. */
static void try_streams(const curvefit_points *points)
{
    const double factor = below(2) ? 1 : 0.9;
    curvefit_circle circle;
    curvefit_circle_uncertainty errors;
    curvefit_ellipse ellipse;
    curvefit_surface surface;
    curvefit_surface_uncertainty surface_errors;
    for (int32_t shape = CURVEFIT_SHAPE_CIRCLE; shape <= CURVEFIT_SHAPE_ELLIPSE; shape++) {
        const size_t length = curvefit_accumulator_export_length(shape);
        OK(curvefit_accumulator_init(state_of, sizeof state_of, shape, factor));
        ABOUT_DATA(curvefit_accumulator_add_points(state_of, points));
        for (int trips = 0; trips < 4; trips++) {
            if (shape == CURVEFIT_SHAPE_CIRCLE) {
                SOUND(curvefit_accumulator_fit_circle(state_of, CURVEFIT_TAUBIN, 0, &circle, &errors), is_circle(&circle) && are_circle_errors(&errors));
            } else {
                SOUND(curvefit_accumulator_fit_ellipse(state_of, CURVEFIT_DIRECT, &ellipse), are_finite(&ellipse.center_x, 13));
            }
            OK(curvefit_accumulator_export(state_of, numbers, length));
            damage(length);
            curvefit_accumulator_import(state_of, sizeof state_of, shape, numbers, length);
        }
    }

    OK(curvefit_surface_accumulator_init(state_of, sizeof state_of, factor));
    ABOUT_DATA(curvefit_surface_accumulator_add_points(state_of, points));
    for (int trips = 0; trips < 4; trips++) {
        for (int32_t kind = CURVEFIT_SURFACE_SPHERE; kind <= CURVEFIT_SURFACE_ELLIPSOID; kind += 4) {
            SOUND(curvefit_surface_accumulator_fit(state_of, kind, CURVEFIT_TAUBIN, 0, &surface, &surface_errors),
                  is_surface(&surface) && are_surface_errors(&surface_errors));
        }
        OK(curvefit_surface_accumulator_export(state_of, numbers, curvefit_surface_accumulator_export_length()));
        damage(curvefit_surface_accumulator_export_length());
        curvefit_surface_accumulator_import(state_of, sizeof state_of, numbers, curvefit_surface_accumulator_export_length());
    }

    OK(curvefit_window_init(state_of, sizeof state_of, 20));
    ABOUT_DATA(curvefit_window_add_points(state_of, points));
    for (int32_t method = CURVEFIT_GEOMETRIC; method <= CURVEFIT_TAUBIN; method += CURVEFIT_TAUBIN) {
        SOUND(curvefit_window_fit(state_of, method, 0, &circle, &errors), is_circle(&circle) && are_circle_errors(&errors));
    }
}

static void try_helix(const curvefit_points *points)
{
    curvefit_hits hits;
    curvefit_helix_options options;
    curvefit_helix helix;
    ZERO(hits), ZERO(options);
    hits.x = points->x, hits.y = points->y, hits.z = points->z, hits.hit_count = points->count % 7, hits.track_count = 1;
    options.field = 2, options.sigma_rphi = options.sigma_z = options.thickness = 0.01;
    OK(curvefit_fit_helices(&hits, &options, &helix));
    SOUND(helix.status, are_finite(&helix.curvature, 31));
}

void test_hostile_data(void)
{
    static double x[MOST], y[MOST], z[MOST], weights[MOST];
    static const int32_t kinds[] = {CURVEFIT_SURFACE_PLANE, CURVEFIT_SURFACE_LINE,      CURVEFIT_SURFACE_CYLINDER,
                                    CURVEFIT_SURFACE_CONE,  CURVEFIT_SURFACE_ELLIPSOID, CURVEFIT_SURFACE_ALIGNED_ELLIPSOID};
    for (int round = 0; round < ROUNDS; round++) {
        const int n = (int)below(round % 2 ? 12 : MOST);
        const double scale = below(2) ? 1 : ldexp(1, below(4) ? (int)below(2090) - 1070 : below(2) ? -1030 : 1021);
        const unsigned wild = below(3) ? 0 : below(30);
        curvefit_points points = view(x, y, (size_t)n);
        fill(x, n, scale, wild, 0);
        fill(y, n, scale, wild, 1.5);
        fill(z, n, scale, wild, 1);
        for (int i = 0; round % 3 == 0 && i < n; i++) { /* a ball or a ring, which has a fit at any scale */
            const double height = round % 2 ? 0 : cos(1.1 * i), reach = scale * sqrt(1 - height * height);
            x[i] = below(100) < wild ? x[i] : reach * cos(2.4 * i), y[i] = reach * sin(2.4 * i), z[i] = scale * height;
        }
        fill(weights, n, below(2) ? 1 : scale, wild, 0);
        for (int i = 0; i < n; i++) {
            weights[i] = !(fabs(x[i]) <= 2 * scale) && round % 4 ? 0 : weights[i] == -1 ? -1 : fabs(weights[i]);
        }
        points.z = z;
        points.weights = below(3) ? NULL : weights;
        try_circles(&points);
        try_ellipses(&points);
        try_profiles(&points);
        try_surface(&points, CURVEFIT_SURFACE_SPHERE);
        try_surface(&points, kinds[below(6)]);
        try_streams(&points);
        try_helix(&points);
    }
}
