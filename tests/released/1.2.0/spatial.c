/* Helices and surfaces: known answers, bad calls, and values that break arithmetic. */
#include "check.h"

enum { COUNT = 60, HITS = 5, TRACKS = 9 };

static double x[COUNT], y[COUNT], z[COUNT], spare[COUNT], workspace[2048];

/* On a sphere of radius 2 about (1, 0, 0), stretched along z; or on the cylinder of that radius. */
static curvefit_points shape(double stretch, int is_cylinder)
{
    curvefit_points points = view(x, y, COUNT);
    for (int i = 0; i < COUNT; i++) {
        const double height = (i - 29.5) / 30, reach = is_cylinder ? 2 : 2 * sqrt(1 - height * height);
        x[i] = 1 + reach * cos(2.4 * i), y[i] = reach * sin(2.4 * i), z[i] = 2 * stretch * height;
    }
    points.z = z;
    return points;
}

static void helices(void)
{
    static curvefit_helix out[TRACKS];
    static curvefit_hit_pull pulls[HITS * TRACKS];
    const curvefit_pipe pipe = {20, 0.002};
    curvefit_hits hits;
    curvefit_helix_options options;
    ZERO(hits);
    ZERO(options);
    for (int i = 0; i < HITS * TRACKS; i++) {
        const double radius = 500.0 * (1 + i % TRACKS), length = 40.0 * (1 + i / TRACKS);
        x[i] = radius * sin(length / radius), y[i] = radius * (cos(length / radius) - 1), z[i] = length / 2;
    }
    z[1] = NAN;
    hits.x = x, hits.y = y, hits.z = z, hits.hit_count = HITS, hits.track_count = TRACKS, hits.pulls = pulls;
    options.field = 2;
    CHECK(curvefit_fit_helices(&hits, &options, out) == CURVEFIT_INVALID_ARGUMENT);
    options.sigma_rphi = options.sigma_z = options.thickness = 0.01, options.pipes = &pipe, options.pipe_count = 1;
    CHECK(curvefit_fit_helices(&hits, NULL, out) == CURVEFIT_NULL_POINTER);
    OK(curvefit_fit_helices(&hits, &options, out));
    CHECK(out[1].status == CURVEFIT_NOT_FINITE && isnan(out[1].pt) && isnan(pulls[1].across));
    CHECK(out[8].status == CURVEFIT_OK && out[8].charge == 1 && out[8].degrees_of_freedom == 5 && out[8].covariance[24] > 0);
    NEAR(out[8].curvature * 4500, 1, 1e-9);
    NEAR(out[8].cot_theta, 0.5, 1e-12);
    NEAR(out[8].pt, 0.299792458e-3 * 2 * 4500, 1e-8);
    NEAR(pulls[8].chi_square, 0, 1e-12);
}

/* Three turns of a helium nucleus in the most hits that a track may have, one of them wrong; and a straight track. */
static void long_tracks(void)
{
    enum { MOST = 256, WRONG = 100 };
    static double u[MOST], v[MOST], w[MOST], variances[MOST];
    static curvefit_hit_pull pulls[MOST];
    curvefit_hits hits;
    curvefit_helix_options options;
    curvefit_helix out;
    ZERO(hits);
    ZERO(options);
    for (int i = 0; i < MOST; i++) {
        u[i] = 300 * sin(0.075 * (i + 1)), v[i] = 300 * (cos(0.075 * (i + 1)) - 1), w[i] = 4.5 * (i + 1) + 3 * (i == WRONG);
        variances[i] = 1e-4;
    }
    hits.x = u, hits.y = v, hits.z = w, hits.hit_count = MOST, hits.track_count = 1, hits.pulls = pulls;
    hits.cxx = hits.cyy = hits.czz = variances, options.field = options.charge = 2;
    OK(curvefit_fit_helices(&hits, &options, &out));
    CHECK(out.status == CURVEFIT_OK && out.warnings == CURVEFIT_WARNING_RESIDUALS_ABOVE_SIGMA);
    options.max_hit_chi_square = 16;
    OK(curvefit_fit_helices(&hits, &options, &out));
    CHECK(out.status == CURVEFIT_OK && out.warnings == 0 && out.charge == 2 && out.degrees_of_freedom == 2 * (MOST - 1) - 5);
    CHECK(isnan(pulls[WRONG].along) && pulls[WRONG].chi_square > 16 && fabs(pulls[WRONG + 1].along) < 1e-3);
    NEAR(out.pt, 0.299792458e-3 * 2 * 2 * 300, 1e-9);
    options.max_dropped = -1;
    CHECK(curvefit_fit_helices(&hits, &options, &out) == CURVEFIT_INVALID_ARGUMENT);

    for (int i = 0; i < 6; i++) {
        u[i] = 40 * (i + 1), v[i] = 30 * (i + 1), w[i] = 25 * (i + 1);
    }
    hits.hit_count = 6, options.field = 0, options.momentum = 1, options.max_dropped = 0;
    OK(curvefit_fit_helices(&hits, &options, &out));
    CHECK(out.status == CURVEFIT_OK && out.curvature == 0 && out.covariance[0] == 0 && out.degrees_of_freedom == 8);
    NEAR(out.cot_theta, 0.5, 1e-12);
}

/* Of a cylinder of radius 2, and of a face with one high point. */
static void envelopes(const curvefit_points *points, const curvefit_surface *cylinder)
{
    const double u[] = {0, 4, 4, 0, 2}, v[] = {0, 0, 1, 1, 0.5}, w[] = {5, 5, 5, 5, 5.01}, up[] = {0, 0, 2}, none[3] = {0};
    curvefit_points face;
    curvefit_roundness_options probe;
    curvefit_surface plane;
    curvefit_form form;
    memset(&face, 0, sizeof face);
    memset(&probe, 0, sizeof probe);
    face.x = u, face.y = v, face.z = w, face.count = 5, probe.probe_radius = 0.5;
    OK(curvefit_fit_surface(&face, CURVEFIT_SURFACE_PLANE, NULL, &plane));
    OK(curvefit_evaluate_tangent_plane(&face, &plane, up, &probe, &form));
    NEAR(form.surface.center[2] * form.surface.normal[2], 4.51, 1e-12);
    CHECK(curvefit_evaluate_tangent_plane(&face, &plane, none, &probe, &form) == CURVEFIT_INVALID_ARGUMENT);
    CHECK(curvefit_evaluate_tangent_plane(&face, &plane, NULL, &probe, &form) == CURVEFIT_NULL_POINTER);
    CHECK(curvefit_evaluate_tangent_plane(points, cylinder, up, &probe, &form) == CURVEFIT_INVALID_ARGUMENT);
    CHECK(curvefit_evaluate_inscribed(&face, &plane, NULL, &form) == CURVEFIT_INVALID_ARGUMENT);

    probe.probe_side = CURVEFIT_BORE;
    OK(curvefit_evaluate_inscribed(points, cylinder, &probe, &form));
    NEAR(form.surface.radius, 2.5, 1e-10);
    probe.probe_side = CURVEFIT_SHAFT;
    OK(curvefit_evaluate_circumscribed(points, cylinder, &probe, &form));
    NEAR(form.surface.radius, 1.5, 1e-10);
    form.surface.axes[8] = 0.5;
    CHECK(curvefit_evaluate_form(points, &form.surface, NULL, &form) == CURVEFIT_OUT_OF_RANGE);
    plane.origin[2] = 1e300;
    CHECK(curvefit_evaluate_form(&face, &plane, NULL, &form) == CURVEFIT_OUT_OF_RANGE && isnan(form.width));
}

static void surfaces(void)
{
    curvefit_points points = shape(1.5, 1);
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    curvefit_form form;
    curvefit_circle line;
    curvefit_circle3 circle;
    double matrix[9];
    OK(curvefit_fit_surface(&points, CURVEFIT_SURFACE_CYLINDER, NULL, &fit));
    NEAR(fit.radius * fit.direction[2], 2, 1e-10);
    OK(curvefit_estimate_surface_uncertainty(&points, &fit, 1, &errors));
    NEAR(errors.covariance[6 * 8 + 6] * COUNT, 1, 0.01);
    OK(curvefit_evaluate_form(&points, &fit, NULL, &form));
    NEAR(form.width, 0, 1e-12);
    CHECK(form.is_proven == 1);
    envelopes(&points, &fit);
    z[0] = 0, x[0] = 3.5;
    OK(curvefit_surface_residuals(&points, &fit, spare));
    NEAR(spare[0], 0.5, 1e-10);
    OK(curvefit_fit_surface_robust(&points, CURVEFIT_SURFACE_CYLINDER, NULL, workspace, sizeof workspace, spare, &fit, &errors));
    CHECK(fit.count == COUNT - 1 && spare[0] == 0);
    CHECK(curvefit_fit_surface(&points, 6, NULL, &fit) == CURVEFIT_INVALID_ARGUMENT && isnan(fit.radius));
    CHECK(curvefit_surface_residuals(&points, &fit, spare) == CURVEFIT_INVALID_ARGUMENT);

    points = shape(0, 1);
    z[0] = 1;
    OK(curvefit_fit_circle3_robust(&points, NULL, workspace, sizeof workspace, spare, &circle, NULL));
    NEAR(circle.radius * circle.plane.normal[2], 2, 1e-10);
    points.y = z;
    OK(curvefit_fit_line_robust(&points, NULL, workspace, sizeof workspace, spare, &line, NULL));
    NEAR(fabs(line.c), 1, 1e-12);
    z[0] = 0, z[1] = 0.001;
    OK(curvefit_evaluate_straightness(&points, &form));
    NEAR(form.width, 0.001, 1e-9);

    points = shape(1.5, 0);
    OK(curvefit_fit_surface(&points, CURVEFIT_SURFACE_ELLIPSOID, NULL, &fit));
    OK(curvefit_ellipsoid_correction(&fit, matrix));
    NEAR(matrix[8] * 3, 1, 1e-10);
    OK(curvefit_ellipsoid_correct(&fit, &points));
    NEAR(x[7] * x[7] + y[7] * y[7] + z[7] * z[7], 1, 1e-10);
}

/* The cylinder's points, drawn out to a radius of 2 + z / 2. Its apex is at z = -4. */
static void cones(void)
{
    const curvefit_points points = shape(1, 1);
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    curvefit_form form;
    double apex[3], apex_errors[3];
    for (int i = 0; i < COUNT; i++) {
        const double growth = 1 + z[i] / 4 + 1e-7 * sin(i * i);
        x[i] = 1 + (x[i] - 1) * growth, y[i] *= growth;
    }
    OK(curvefit_fit_surface(&points, CURVEFIT_SURFACE_CONE, NULL, &fit));
    NEAR(fit.angle, 2 * atan(0.5), 1e-6);
    NEAR(fit.radius * fit.direction[2], 2, 1e-6);
    OK(curvefit_estimate_surface_uncertainty(&points, &fit, 0, &errors));
    OK(curvefit_cone_apex(&fit, &errors, apex, apex_errors));
    CHECK(apex_errors[2] < 1e-6 && fabs(apex[2] + 4) < 4 * apex_errors[2] && errors.warnings == 0);
    CHECK(curvefit_cone_apex(&fit, NULL, apex, apex_errors) == CURVEFIT_NULL_POINTER);
    OK(curvefit_surface_residuals(&points, &fit, spare));
    NEAR(spare[59], 0, 1e-6);
    OK(curvefit_evaluate_form(&points, &fit, NULL, &form));
    CHECK(form.contact_count == 6 && form.more_contact_count == 1);
    OK(curvefit_surface_residuals(&points, &form.surface, spare));
    NEAR(fabs(spare[form.more_contacts[0]]), form.width / 2, 1e-12);
    x[0] += 1;
    OK(curvefit_fit_surface_robust(&points, CURVEFIT_SURFACE_CONE, NULL, workspace, sizeof workspace, spare, &fit, NULL));
    CHECK(fit.count == COUNT - 1 && spare[0] == 0);
}

static void calibration(void)
{
    curvefit_points points = shape(1.5, 0);
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    curvefit_plane plane;
    double matrix[9];
    OK(curvefit_fit_surface(&points, CURVEFIT_SURFACE_ALIGNED_ELLIPSOID, NULL, &fit));
    OK(curvefit_estimate_surface_uncertainty(&points, &fit, 1, &errors));
    CHECK(isnan(errors.covariance[6 * 8 + 6]) && curvefit_cone_apex(&fit, NULL, matrix, NULL) == CURVEFIT_INVALID_ARGUMENT);
    CHECK(curvefit_ellipsoid_correction_to_field(&fit, 0, matrix) == CURVEFIT_INVALID_ARGUMENT);
    OK(curvefit_ellipsoid_correction_to_field(&fit, 6, matrix));
    NEAR(matrix[8], 2, 1e-10);
    OK(curvefit_ellipsoid_correct_to_field(&fit, 6, &points));
    NEAR(x[7] * x[7] + y[7] * y[7] + z[7] * z[7], 36, 1e-9);

    /* A ring of radius r tilts by sigma / (r sqrt(n / 2)). */
    points = shape(0, 1);
    OK(curvefit_project_to_plane(&points, spare, workspace, &plane));
    OK(curvefit_estimate_normal_error(&points, &plane, 1, matrix));
    NEAR(matrix[0] * 2 * sqrt(COUNT / 2), 1, 0.02);
}

static void accumulators(void)
{
    static double first[384], second[384], numbers[88];
    const curvefit_points points = shape(1, 0);
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    int64_t count, rejected;
    CHECK(curvefit_surface_accumulator_size() == sizeof first && curvefit_surface_accumulator_export_length() == 88);
    CHECK(curvefit_surface_accumulator_init(first, 1024, 1) == CURVEFIT_TOO_SMALL);
    CHECK(curvefit_surface_accumulator_add_points(numbers, &points) == CURVEFIT_INVALID_STATE);
    OK(curvefit_surface_accumulator_init(first, sizeof first, 1));
    OK(curvefit_surface_accumulator_add_points(first, &points));
    OK(curvefit_surface_accumulator_export(first, numbers, 88));
    OK(curvefit_surface_accumulator_import(second, sizeof second, numbers, 88));
    OK(curvefit_surface_accumulator_merge(first, second));
    OK(curvefit_surface_accumulator_counts(first, &count, &rejected));
    CHECK(count == 2 * COUNT && rejected == 0);
    OK(curvefit_surface_accumulator_fit(first, CURVEFIT_SURFACE_SPHERE, CURVEFIT_HYPER, 1, &fit, &errors));
    NEAR(fit.radius + fit.center[0], 3, 1e-10);
    OK(curvefit_surface_accumulator_fit(first, CURVEFIT_SURFACE_ELLIPSOID, CURVEFIT_TAUBIN, 0, &fit, &errors));
    CHECK(curvefit_surface_accumulator_fit(first, CURVEFIT_SURFACE_PLANE, CURVEFIT_TAUBIN, 0, &fit, NULL) == CURVEFIT_INVALID_ARGUMENT);
}

static void wild_values(void)
{
    static const double wild[] = {NAN, INFINITY, 1e308, 1e150, 5e-324, 0};
    curvefit_robust_options few;
    curvefit_surface fit;
    curvefit_surface_uncertainty errors;
    curvefit_form form;
    ZERO(few);
    few.max_trials = 16;
    for (int round = 0; round < 60; round++) {
        curvefit_points points = shape(round % 4, round % 3 == 0);
        const int32_t kind = 1 + round % 7 + (round % 7 >= 5);
        points.count = round < 30 ? round / 2 : COUNT;
        y[2] = wild[round % 6];
        CHECK(curvefit_fit_surface(&points, kind, NULL, &fit) >= 0);
        CHECK(curvefit_estimate_surface_uncertainty(&points, &fit, 0, &errors) >= 0);
        CHECK(kind == CURVEFIT_SURFACE_ELLIPSOID || kind == CURVEFIT_SURFACE_ALIGNED_ELLIPSOID || curvefit_evaluate_form(&points, &fit, NULL, &form) >= 0);
        CHECK(curvefit_fit_surface_robust(&points, kind, &few, workspace, sizeof workspace, spare, &fit, &errors) >= 0);
    }
}

void test_space(void)
{
    helices();
    long_tracks();
    surfaces();
    cones();
    calibration();
    accumulators();
    wild_values();
}
