/* Every function gives a known answer. */
#include "check.h"

enum { N = 120 };

static double x[N], y[N], z[N], first[N], second[N], workspace[2048];

static void circles(void)
{
    const int32_t methods[6] = {CURVEFIT_KASA,  CURVEFIT_PRATT, CURVEFIT_TAUBIN,
                                CURVEFIT_HYPER, CURVEFIT_GRAF,  CURVEFIT_GEOMETRIC};
    const double radii[6] = {4.108761522345, 4.911301596887, 4.879212845616,
                             4.827575176380, 4.469522509785, 4.714226037792};
    curvefit_circle circle, start;
    for (int i = 0; i < 6; i++) {
        OK(curvefit_fit_circle_f64(GANDER_X, GANDER_Y, 6, methods[i], &circle));
        NEAR(curvefit_circle_radius(&circle), radii[i], 1e-11);
    }

    double a, b;
    OK(curvefit_circle_center(&circle, &a, &b));
    NEAR(hypot(a - 4.739782410906, b - 2.983532699292), 0, 1e-11);
    NEAR(curvefit_circle_curvature(&circle), 1 / radii[5], 1e-11);
    const volatile double east = a + 10; /* worked out here, and not under the traps of watch.c */
    NEAR(curvefit_circle_signed_distance(&circle, east, b), 10 - radii[5], 1e-11);

    curvefit_points points = ring(x, y, N, 0.5);
    curvefit_circle_options options;
    curvefit_circle_uncertainty errors;
    ZERO(options);
    OK(curvefit_circle_from_center(0, 0, 90, &start));
    options.start = &start;
    options.radius = 100;
    OK(curvefit_fit_circle(&points, &options, &circle));
    CHECK(circle.model == CURVEFIT_MODEL_KNOWN_RADIUS && circle.count == N);
    OK(curvefit_circle_residuals(&points, &circle, first));
    NEAR(first[20], -0.5, 1e-11);
    OK(curvefit_estimate_circle_uncertainty(&points, &circle, 2, &errors));
    NEAR(errors.center_and_radius[4], 4.0 * 2 / N, 1e-12);
    NEAR(errors.residuals.rms, 0.5 / sqrt(2), 1e-12);
    NEAR(errors.arc, TURN * (N - 1) / N, 1e-12);

    /* The ring runs anticlockwise, and passes 90 to the right of this reference point. */
    curvefit_track track;
    OK(curvefit_fit_circle(&points, NULL, &circle));
    OK(curvefit_track_parameters(&points, &circle, 13, -2, 1, &track));
    NEAR(fabs(track.curvature + 0.01) + fabs(track.direction - TURN / 4) + fabs(track.impact_parameter - 90), 0, 1e-10);
    NEAR(track.covariance[8], 3.0 / N, 1e-12);

    points = view(GANDER_X, GANDER_X, 8);
    OK(curvefit_fit_line(&points, &circle));
    CHECK(circle.model == CURVEFIT_MODEL_LINE && isinf(curvefit_circle_radius(&circle)));
    CHECK(curvefit_fit_circle_f64(GANDER_X, GANDER_X, 8, CURVEFIT_KASA, &circle) == CURVEFIT_COLLINEAR);
}

static void batches(void)
{
    /* Set i is four points of radius i + 1, but for the last, which has a NaN. */
    enum { SETS = 11 };
    int32_t starts[SETS + 1] = {0}, statuses[SETS];
    float rows_x[4][SETS], rows_y[4][SETS];
    curvefit_circle by_f64[SETS], ragged[SETS], by_hit[SETS];
    curvefit_circle_uncertainty errors[SETS];
    for (int i = 0; i < 4 * SETS; i++) {
        const int set = i / 4, hit = i % 4;
        x[i] = rows_x[hit][set] = i == 4 * SETS - 1 ? NAN : (float)((set + 1) * ((hit == 0) - (hit == 2)));
        y[i] = rows_y[hit][set] = (float)((set + 1) * ((hit == 1) - (hit == 3)));
        first[hit * SETS + set] = i == 4 * SETS - 1 ? 0 : 4;
        starts[set + 1] = i + 1;
    }

    curvefit_points points = view(x, y, 4 * SETS), hits = view(rows_x, rows_y, 4);
    hits.type = CURVEFIT_F32;
    hits.weights = first;
    OK(curvefit_fit_circles_f64(x, y, starts, SETS, CURVEFIT_TAUBIN, by_f64, statuses));
    OK(curvefit_fit_circles(&points, starts, SETS, CURVEFIT_GRAF, 0, ragged, NULL));
    OK(curvefit_fit_circles_hit_by_hit(&hits, SETS, CURVEFIT_GEOMETRIC, 1, by_hit, errors));
    for (int i = 0; i < SETS - 1; i++) {
        OK(statuses[i]);
        NEAR(curvefit_circle_radius(by_f64 + i), i + 1, 1e-13);
        NEAR(curvefit_circle_radius(ragged + i), i + 1, 1e-13);
        NEAR(errors[i].center_and_radius[8], 1.0 / 16, 1e-13);
    }
    CHECK(statuses[SETS - 1] == CURVEFIT_NOT_FINITE && ragged[SETS - 1].status == CURVEFIT_NOT_FINITE);
    NEAR(curvefit_circle_radius(by_hit + SETS - 1), SETS, 1e-13);
}

static void ellipses(void)
{
    curvefit_points points = view(GANDER_X, GANDER_Y, 8);
    curvefit_ellipse ellipse;
    curvefit_ellipse_uncertainty errors;
    OK(curvefit_fit_ellipse(&points, CURVEFIT_DIRECT, 0, &ellipse));
    NEAR(ellipse.semi_major, 3.77566371471, 1e-10);
    CHECK(curvefit_fit_ellipse(&points, CURVEFIT_GEOMETRIC, 2, &ellipse) == CURVEFIT_NOT_CONVERGED);
    OK(curvefit_fit_ellipse(&points, CURVEFIT_GEOMETRIC, 0, &ellipse));
    CHECK(ellipse.kind == CURVEFIT_CONIC_ELLIPSE);
    NEAR(ellipse.angle, 0.3596, 1e-4);
    OK(curvefit_estimate_ellipse_uncertainty(&points, &ellipse, 1, &errors));
    NEAR(errors.residuals.chi_square, 1.373306, 1e-6);

    float narrow_x[N], narrow_y[N];
    for (int i = 0; i < N; i++) {
        narrow_x[i] = (float)(x[i] = 0.1 + 2 * cos(i));
        narrow_y[i] = (float)(y[i] = 2 / 1.25 * sin(i - 0.2));
    }

    curvefit_heydemann heydemann;
    points = view(x, y, N);
    OK(curvefit_accumulator_init(workspace, sizeof workspace, CURVEFIT_SHAPE_ELLIPSE, 0.99));
    OK(curvefit_accumulator_add_points(workspace, &points));
    OK(curvefit_accumulator_fit_ellipse(workspace, CURVEFIT_HYPER, &ellipse));
    OK(curvefit_ellipse_residuals(&points, &ellipse, first));
    OK(curvefit_heydemann_parameters(&ellipse, &heydemann));
    NEAR(fabs(first[N - 1]) + fabs(heydemann.gain_ratio - 1.25) + fabs(heydemann.phase_error - 0.2), 0, 1e-11);
    OK(curvefit_heydemann_correct_f64(&ellipse, x, y, N));
    OK(curvefit_heydemann_correct_f32(&ellipse, narrow_x, narrow_y, N));
    NEAR(y[5], 2 * sin(5), 1e-11);
    NEAR(narrow_y[5], 2 * sin(5), 1e-5);

    const double u[5] = {1, 2, 4, 0.5, -1}, v[5] = {1, 0.5, 0.25, 2, -1};
    points = view(u, v, 5);
    CHECK(curvefit_fit_ellipse(&points, CURVEFIT_TAUBIN, 0, &ellipse) == CURVEFIT_NOT_AN_ELLIPSE);
    CHECK(ellipse.kind == CURVEFIT_CONIC_HYPERBOLA);
}

static void streams(void)
{
    double *const left = workspace, *const right = workspace + 512, *const window = workspace + 1024;
    const size_t size = curvefit_accumulator_size(), length = curvefit_accumulator_export_length(CURVEFIT_SHAPE_CIRCLE);
    curvefit_points rest = view(GANDER_X + 1, GANDER_Y + 1, 5);
    curvefit_circle circle;
    curvefit_circle_uncertainty errors;
    int64_t count, rejected;
    OK(curvefit_accumulator_init(left, size, CURVEFIT_SHAPE_CIRCLE, 1));
    OK(curvefit_accumulator_add(left, GANDER_X[0], GANDER_Y[0], 1));
    CHECK(curvefit_accumulator_add(left, NAN, 0, 1) == CURVEFIT_NOT_FINITE);
    OK(curvefit_accumulator_export(left, first, length));
    OK(curvefit_accumulator_import(right, size, CURVEFIT_SHAPE_CIRCLE, first, length));
    OK(curvefit_accumulator_init(left, size, CURVEFIT_SHAPE_CIRCLE, 1));
    OK(curvefit_accumulator_add_points(left, &rest));
    OK(curvefit_accumulator_merge(left, right));
    OK(curvefit_accumulator_counts(left, &count, &rejected));
    OK(curvefit_accumulator_fit_circle(left, CURVEFIT_PRATT, 0, &circle, &errors));
    CHECK(count == 6 && rejected == 1 && errors.residuals.degrees_of_freedom == 3 && isnan(errors.arc));
    NEAR(curvefit_circle_radius(&circle), 4.911301596887, 1e-11);

    OK(curvefit_window_init(window, curvefit_window_size(6), 6));
    OK(curvefit_window_add(window, 1e12, 0, 1));
    OK(curvefit_window_add_points(window, &rest));
    CHECK(curvefit_window_add(window, 0, 0, -1) == CURVEFIT_INVALID_WEIGHTS);
    memcpy(left, window, curvefit_window_size(6));
    OK(curvefit_window_add(left, GANDER_X[0], GANDER_Y[0], 1));
    OK(curvefit_window_counts(left, &count, &rejected));
    OK(curvefit_window_fit(left, CURVEFIT_GEOMETRIC, 0, &circle, &errors));
    CHECK(count == 6 && rejected == 1 && errors.residuals.largest > 0);
    NEAR(curvefit_circle_radius(&circle), 4.714226037792, 1e-11);
}

static void robust_fits(void)
{
    curvefit_points points = ring(x, y, N, 0);
    curvefit_robust_options options;
    curvefit_circle circle;
    curvefit_ellipse ellipse;
    ZERO(options);
    x[7] = y[7] = 0;
    OK(curvefit_fit_circle_robust(&points, NULL, workspace, curvefit_workspace_size(N), first, &circle, NULL));
    NEAR(curvefit_circle_radius(&circle), 100, 1e-11);
    CHECK(first[7] == 0 && first[8] > 0.9);

    options.loss = CURVEFIT_HUBER;
    options.max_trials = 30;
    OK(curvefit_fit_ellipse_robust(&points, &options, workspace, sizeof workspace, first, &ellipse, NULL));
    NEAR(ellipse.semi_minor, 100, 1e-10);
    options.radius = 100.001;
    OK(curvefit_fit_circle_robust(&points, &options, workspace, sizeof workspace, first, &circle, NULL));
    NEAR(curvefit_circle_radius(&circle), 100.001, 1e-11);
    CHECK(first[7] == 0);
    NEAR(curvefit_coverage_factor(4), 2.776, 1e-3);

    options.radius = 0;
    options.max_radius = 1;
    CHECK(curvefit_fit_circle_robust(&points, &options, workspace, sizeof workspace, first, &circle, NULL) ==
          CURVEFIT_NO_CONSENSUS);
}

static void metrology(void)
{
    for (int i = 0; i < N; i++) {
        x[i] = 3.0 * i;
        y[i] = 0.5 * cos(3 * TURN * i / N);
    }

    curvefit_points points = view(x, y, N);
    curvefit_roundness_options options;
    curvefit_roundness roundness;
    ZERO(options);
    options.probe_radius = 2;
    options.probe_side = CURVEFIT_BORE;
    OK(curvefit_polar_to_cartesian(x, y, N, CURVEFIT_DEGREES, 100, x, y));
    OK(curvefit_profile_harmonics(&points, workspace, sizeof workspace, first, 5));
    NEAR(first[3], 0.5, 1e-11);
    CHECK(curvefit_filter_profile(&points, 50, workspace, sizeof workspace, x, y) == CURVEFIT_UNDERSAMPLED);
    OK(curvefit_filter_profile(&points, 3, workspace, sizeof workspace, x, y));
    OK(curvefit_evaluate_roundness(&points, &options, &roundness));
    NEAR(roundness.minimum_zone.roundness, 0.5, 1e-7);
    NEAR(roundness.maximum_inscribed.diameter, 203.5, 1e-7);
    CHECK(roundness.minimum_circumscribed.contact_count == 3 && roundness.minimum_circumscribed.contacts[0] % 40 == 0);
    points.count = N / 3;
    OK(curvefit_evaluate_roundness(&points, NULL, &roundness));
    CHECK(roundness.maximum_inscribed.status == CURVEFIT_NOT_SURROUNDED);

    curvefit_circle3 circle;
    curvefit_plane plane;
    points = ring(x, y, N, 0);
    points.z = z;
    for (int i = 0; i < N; i++) {
        z[i] = 0.6 * y[i];
        y[i] *= 0.8;
    }
    OK(curvefit_fit_circle3(&points, NULL, workspace, sizeof workspace, &circle));
    NEAR(fabs(circle.radius - 100) + fabs(circle.center[2] + 1.2) + fabs(circle.plane.normal[1] + 0.6), 0, 1e-11);
    OK(curvefit_project_to_plane(&points, first, second, &plane));
    NEAR(hypot(first[9], second[9]), 100, 1e-11);
}

/* Nine sets, so that they fill the lanes: eight clockwise rings of radius 100, and one that is too short. */
static void columns(void)
{
    double x[66], y[66], radius[9], variance[9], curvature[9], chi_square[9];
    int32_t starts[10], statuses[9];
    curvefit_circle_columns circles;
    curvefit_track_columns tracks;
    const curvefit_points points = view(y, x, 66);
    for (int set = 0; set < 9; set++) {
        starts[set] = 8 * set;
        ring(x + 8 * set, y + 8 * set, set < 8 ? 8 : 2, 0);
    }
    starts[9] = 66;
    ZERO(circles);
    ZERO(tracks);
    circles.status = statuses;
    circles.radius = radius;
    circles.radius_variance = variance;
    tracks.curvature = curvature;
    tracks.chi_square = chi_square;
    OK(curvefit_fit_circle_columns(&points, starts, 9, CURVEFIT_TAUBIN, 0.5, &circles));
    OK(curvefit_fit_track_columns(&points, starts, 9, CURVEFIT_GEOMETRIC, 0, 0, 0.5, &tracks));
    CHECK(statuses[7] == CURVEFIT_OK && statuses[8] == CURVEFIT_TOO_FEW_POINTS && isnan(radius[8]) && isnan(curvature[8]));
    NEAR(radius[7], 100, 1e-11);
    NEAR(variance[7], 0.25 / 8, 1e-13);
    NEAR(curvature[0], 0.01, 1e-15);
    NEAR(chi_square[0], 0, 1e-20);
    CHECK(curvefit_fit_circle_columns(&points, starts, 9, CURVEFIT_TAUBIN, 0, NULL) == CURVEFIT_NULL_POINTER);
    tracks.reserved[15] = 1;
    CHECK(curvefit_fit_track_columns(&points, starts, 9, CURVEFIT_TAUBIN, 0, 0, 0, &tracks) == CURVEFIT_INVALID_ARGUMENT);
}

/* A ring of 40 points, one of 30 beside it, and room for only one of them. */
static void several_circles(void)
{
    double x[70], y[70], workspace[9 * 70];
    int32_t labels[70];
    size_t count;
    curvefit_found_circle found;
    curvefit_circle both;
    curvefit_circle_uncertainty errors;
    const curvefit_points points = view(x, y, 70);
    ring(x, y, 30, 0);
    ring(x + 30, y + 30, 40, 0);
    for (int i = 30; i < 70; i++) {
        x[i] += 150;
    }
    OK(curvefit_find_circles(&points, NULL, workspace, sizeof workspace, labels, &found, 1, &count));
    CHECK(count == 1 && found.circle.count == 40 && labels[3] == -1 && labels[69] == 0 && found.uncertainty.warnings == 0);
    NEAR(curvefit_circle_radius(&found.circle), 100, 1e-9);
    NEAR(found.coverage, 1, 0);
    OK(curvefit_fit_circle(&points, NULL, &both));
    OK(curvefit_estimate_circle_uncertainty(&points, &both, 1, &errors));
    CHECK(errors.warnings == (CURVEFIT_WARNING_BLOB | CURVEFIT_WARNING_RESIDUALS_ABOVE_SIGMA));
}

/* A rough ring needs several passes, so each cap of one cuts its call short. */
static void caps(void)
{
    static double u[40], v[40], room[4096];
    const int32_t starts[] = {0, 40}, capped = CURVEFIT_CAPPED(CURVEFIT_GEOMETRIC, 1);
    const curvefit_points points = ring(u, v, 40, 0);
    int32_t labels[40];
    size_t count;
    curvefit_circle circle;
    curvefit_found_circle found;
    curvefit_find_options find;
    curvefit_roundness_options gauge;
    curvefit_roundness roundness;
    curvefit_form form;
    ZERO(find), ZERO(gauge);
    find.max_trials = gauge.max_iterations = 1;
    CHECK(curvefit_find_circles(&points, &find, room, sizeof room, labels, &found, 1, &count) == CURVEFIT_NOT_CONVERGED);
    for (int i = 0; i < 40; i++) {
        u[i] += 20 * sin(i * i);
    }
    OK(curvefit_fit_circles(&points, starts, 1, capped, 0, &circle, NULL));
    CHECK(circle.status == CURVEFIT_NOT_CONVERGED && fabs(curvefit_circle_radius(&circle) - 100) < 10);
    OK(curvefit_window_init(room, sizeof room, 40));
    OK(curvefit_window_add_points(room, &points));
    CHECK(curvefit_window_fit(room, capped, 0, &circle, NULL) == CURVEFIT_NOT_CONVERGED && circle.iterations == 1);
    OK(curvefit_evaluate_straightness_capped(&points, 1, &form));
    CHECK(form.is_proven == 0 && form.width > 150);
    u[0] = v[0] = 0;
    OK(curvefit_evaluate_roundness(&points, &gauge, &roundness));
    CHECK(roundness.minimum_zone.is_proven == 0 && roundness.minimum_zone.roundness > 80);
}

/* A lobe of a thousandth of the radius serves as noise. */
static void in_one_call(void)
{
    static double u[40], v[40];
    const curvefit_points points = ring(u, v, 40, 0.1);
    curvefit_circle circle;
    curvefit_circle_uncertainty errors;
    OK(curvefit_fit_circle_with_errors_f64(u, v, 40, CURVEFIT_TAUBIN, 0.5, &circle, &errors));
    NEAR(errors.center_and_radius[8], 0.25 / 40, 1e-7);
    NEAR(errors.residuals.chi_square, 40 * 0.01 / 2 / 0.25, 1e-4);
    CHECK(isnan(errors.arc) && errors.warnings == 0);
    OK(curvefit_fit_circle_with_errors(&points, CURVEFIT_GEOMETRIC, 0, &circle, &errors));
    NEAR(errors.residuals.rms, 0.1 / sqrt(2), 1e-6);
    CHECK(curvefit_fit_circle_with_errors_f64(u, v, 2, CURVEFIT_TAUBIN, 0, &circle, &errors) == CURVEFIT_TOO_FEW_POINTS);
    CHECK(errors.status == CURVEFIT_TOO_FEW_POINTS);
    CHECK(curvefit_fit_circle_with_errors_f64(NULL, NULL, 0, CURVEFIT_TAUBIN, 0, &circle, NULL) == CURVEFIT_TOO_FEW_POINTS);
    CHECK(curvefit_fit_circle_with_errors_f64(u, NULL, 9, CURVEFIT_TAUBIN, 0, &circle, NULL) == CURVEFIT_NULL_POINTER);
    CHECK(curvefit_fit_circle_with_errors_f64(u, v, 9, CURVEFIT_TAUBIN, -1, &circle, &errors) == CURVEFIT_INVALID_ARGUMENT);
    CHECK(errors.status == CURVEFIT_INVALID_ARGUMENT && isinf(errors.center_and_radius[8]));
}

void test_answers(void)
{
    in_one_call();
    caps();
    several_circles();
    columns();
    circles();
    batches();
    ellipses();
    streams();
    robust_fits();
    metrology();
    test_space();
    for (int32_t status = CURVEFIT_UNSUPPORTED_CPU; status <= CURVEFIT_GRAZING; status++) {
        CHECK(strlen(curvefit_status_text(status)) < 80 &&
              strcmp(curvefit_status_text(status), curvefit_status_text(99)) != 0);
    }
}
