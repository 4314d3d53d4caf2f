/* Every kind of call in curvefit.h, as a host makes it. */
#include "rows.h"

static curvefit_circle circles[MOST_SETS];
static curvefit_circle_uncertainty errors[MOST_SETS];
static curvefit_ellipse ellipse;
static double workspace[40 * MOST_IN_CACHE], out_x[MOST_IN_CACHE], out_y[MOST_IN_CACHE], state[512];

#define RADIUS curvefit_circle_radius(circles + set)

static curvefit_points view(int set)
{
    return (curvefit_points){.x = x + set * n, .y = y + set * n, .count = n};
}

static curvefit_points float_pairs(int set)
{
    const float *first = pairs + 2 * set * n;
    return (curvefit_points){.x = first, .y = first + 1, .count = n, .stride = 2 * sizeof(float), .type = CURVEFIT_F32};
}

static curvefit_points tilted(int set)
{
    return (curvefit_points){.x = tilted_x + set * n, .y = y + set * n, .z = z + set * n, .count = n};
}

static curvefit_points in_three(int set)
{
    return (curvefit_points){.x = x + set * n, .y = y + set * n, .z = z + set * n, .count = n};
}

#define EACH_VIEW(form) EACH_SET for (const curvefit_points points = form(set), *p = &points; p; p = NULL)

/* ---- Circles ---- */

static void single(int method)
{
    EACH_SET curvefit_fit_circle_f64(x + set * n, y + set * n, n, method, circles + set), REPORT(RADIUS);
}

static void interleaved(int method)
{
    const curvefit_circle_options options = {.method = method};
    EACH_VIEW(float_pairs) curvefit_fit_circle(p, &options, circles + set), REPORT(RADIUS);
}

static void known_radius(int unused)
{
    const curvefit_circle_options options = {.radius = 1 + unused};
    EACH_VIEW(view) {
        curvefit_fit_circle(p, &options, circles + set);
        REPORT(1 + curvefit_circle_signed_distance(circles + set, x[set * n], y[set * n]) / 3);
    }
}

/* The line through a half circle lies 2/pi of the radius from its ends. */
static void line(int unused)
{
    EACH_VIEW(view) {
        curvefit_fit_line(p, circles + set + unused);
        REPORT(fabs(curvefit_circle_signed_distance(circles + set, x[set * n], y[set * n])) * M_PI / 2);
    }
}

static void with_errors(int method)
{
    EACH_VIEW(view) {
        curvefit_fit_circle_f64(p->x, p->y, n, method, circles + set);
        curvefit_estimate_circle_uncertainty(p, circles + set, sigma, errors + set);
        REPORT(sqrt(errors[set].center_and_radius[8]));
    }
}

static void in_one_call(int method)
{
    EACH_SET {
        curvefit_fit_circle_with_errors_f64(x + set * n, y + set * n, n, method, sigma, circles + set, errors + set);
        REPORT(sqrt(errors[set].center_and_radius[8]));
    }
}

static void with_track(int method)
{
    curvefit_track track;
    EACH_VIEW(view) {
        curvefit_fit_circle_f64(p->x, p->y, n, method, circles + set);
        curvefit_track_parameters(p, circles + set, 0, 0, sigma, &track);
        REPORT(sqrt(track.covariance[0]) / (track.curvature * track.curvature));
    }
}

static void with_residuals(int method)
{
    EACH_VIEW(view) {
        curvefit_fit_circle_f64(p->x, p->y, n, method, circles + set);
        curvefit_circle_residuals(p, circles + set, out_x);
        REPORT(RADIUS + out_x[n / 2] / 3);
    }
}

/* ---- Batches ---- */

enum { PLAIN = 0, WEIGHTED = 8, WITH_ERRORS = 16, METHOD = 7 };

static void report_batch(int how)
{
    for (int set = 0; is_checking && set < sets; set++) {
        REPORT(how & WITH_ERRORS ? sqrt(errors[set].center_and_radius[8]) : RADIUS);
    }
}

static void ragged(int how)
{
    const curvefit_points all = {.x = x, .y = y, .weights = how & WEIGHTED ? weights : NULL, .count = n * sets};
    curvefit_fit_circles(&all, starts, sets, how & METHOD, sigma, circles, how & WITH_ERRORS ? errors : NULL);
    report_batch(how);
}

static void hit_by_hit(int how)
{
    const curvefit_points hits = {.x = rows_x, .y = rows_y, .weights = how & WEIGHTED ? weights : NULL, .count = n};
    curvefit_fit_circles_hit_by_hit(&hits, sets, how & METHOD, sigma, circles, how & WITH_ERRORS ? errors : NULL);
    report_batch(how);
}

static void columns(int how)
{
    const curvefit_points hits = {.x = rows_x, .y = rows_y, .count = n};
    const curvefit_circle_columns out = {
        .curvature = out_x, .curvature_variance = how & WITH_ERRORS ? out_y : NULL, .chi_square = how & WITH_ERRORS ? workspace : NULL};
    curvefit_fit_circle_columns(&hits, NULL, sets, how & METHOD, sigma, &out);
    for (int set = 0; is_checking && set < sets; set++) {
        REPORT(how & WITH_ERRORS ? sqrt(out_y[set]) / (out_x[set] * out_x[set]) : 1 / out_x[set]);
    }
}

static void track_columns(int method)
{
    const curvefit_points hits = {.x = rows_x, .y = rows_y, .count = n};
    double *more = workspace;
    const curvefit_track_columns out = {NULL, out_x, more, more + sets, out_y, more + 2 * sets, more + 3 * sets, more + 4 * sets,
                                        more + 5 * sets, more + 6 * sets, more + 7 * sets, {0}};
    curvefit_fit_track_columns(&hits, NULL, sets, method, 0, 0, sigma, &out);
    for (int set = 0; is_checking && set < sets; set++) {
        REPORT(sqrt(out_y[set]) / (out_x[set] * out_x[set]));
    }
}

/* Every table is given, as a detector would. The radius is a metre or so. */
static void helices(int with_pulls)
{
    static curvefit_helix out[MOST_SETS];
    static curvefit_hit_pull pulls[MOST_IN_CACHE];
    const double(*t)[MOST_IN_CACHE] = (const double(*)[MOST_IN_CACHE])hit_tables;
    const curvefit_hits hits = {t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9], t[10], t[11], t[12],
                                .hit_count = n, .track_count = sets, .pulls = with_pulls ? pulls : NULL};
    const curvefit_helix_options options = {.field = 3.8};
    curvefit_fit_helices(&hits, &options, out);
    for (int set = 0; is_checking && set < sets; set++) {
        REPORT(1e-3 / fabs(out[set].curvature));
    }
}

/* ---- Ellipses ---- */

static void ellipses(int method)
{
    EACH_VIEW(view) curvefit_fit_ellipse(p, method, 0, &ellipse), REPORT(ellipse.semi_major);
}

static void ellipses_with_errors(int method)
{
    curvefit_ellipse_uncertainty spread;
    EACH_VIEW(view) {
        curvefit_fit_ellipse(p, method, 0, &ellipse);
        curvefit_estimate_ellipse_uncertainty(p, &ellipse, 0, &spread);
        REPORT(ellipse.semi_major + sqrt(spread.covariance[12]));
    }
}

static void ellipses_with_residuals(int method)
{
    EACH_VIEW(view) {
        curvefit_fit_ellipse(p, method, 0, &ellipse);
        curvefit_ellipse_residuals(p, &ellipse, out_x);
        REPORT(ellipse.semi_major + out_x[0] / 3);
    }
}

static void heydemann(int method)
{
    curvefit_heydemann model;
    EACH_VIEW(view) {
        curvefit_fit_ellipse(p, method, 0, &ellipse);
        curvefit_heydemann_parameters(&ellipse, &model);
        memcpy(out_x, p->x, n * sizeof *x);
        memcpy(out_y, p->y, n * sizeof *y);
        curvefit_heydemann_correct_f64(&ellipse, out_x, out_y, n);
        REPORT(1 + (hypot(out_x[0], out_y[0]) / model.amplitude - 1) / 4);
    }
}

/* ---- Streams. Each set is a frame. ---- */

enum { LASTING, FORGETTING, ONE_BY_ONE, EXPORTED };

static void accumulate(int how)
{
    EACH_VIEW(view) {
        curvefit_accumulator_init(state, sizeof state, CURVEFIT_SHAPE_CIRCLE, how == FORGETTING ? 0.999 : 1);
        for (int i = 0; how == ONE_BY_ONE && i < n; i++) {
            curvefit_accumulator_add(state, x[set * n + i], y[set * n + i], 1);
        }
        if (how != ONE_BY_ONE) {
            curvefit_accumulator_add_points(state, p);
        }
        if (how == EXPORTED) {
            const size_t length = curvefit_accumulator_export_length(CURVEFIT_SHAPE_CIRCLE);
            curvefit_accumulator_export(state, out_x, length);
            curvefit_accumulator_import(workspace, sizeof state, CURVEFIT_SHAPE_CIRCLE, out_x, length);
            curvefit_accumulator_merge(state, workspace);
        }
        curvefit_accumulator_fit_circle(state, CURVEFIT_TAUBIN, 0, circles + set, errors);
        REPORT(RADIUS);
    }
}

static void accumulate_ellipse(int method)
{
    EACH_VIEW(view) {
        curvefit_accumulator_init(state, sizeof state, CURVEFIT_SHAPE_ELLIPSE, 1);
        curvefit_accumulator_add_points(state, p);
        curvefit_accumulator_fit_ellipse(state, method, &ellipse);
        REPORT(ellipse.semi_major);
    }
}

static void window_frames(int method)
{
    curvefit_window_init(workspace, sizeof workspace, n);
    EACH_VIEW(view) {
        curvefit_window_add_points(workspace, p);
        curvefit_window_fit(workspace, method, 0, circles + set, NULL);
        REPORT(RADIUS);
    }
}

/* For each set, one point joins the window. The stream is the first set, over and over. */
static void window_refits(int capacity)
{
    static int next;
    if (is_checking) {
        curvefit_window_init(workspace, sizeof workspace, capacity);
        for (int i = 0; i < 2 * capacity; i++) {
            curvefit_window_add(workspace, x[i % n], y[i % n], 1);
        }
    }
    EACH_SET {
        next = next + 1 >= n ? 0 : next + 1;
        curvefit_window_add(workspace, x[next], y[next], 1);
        curvefit_window_fit(workspace, CURVEFIT_TAUBIN, 0, circles + set, NULL);
        REPORT(RADIUS);
    }
}

/* ---- Robust fits ---- */

static void robust(int has_threshold)
{
    const curvefit_robust_options options = {.threshold = has_threshold ? 4 * sigma : 0};
    EACH_VIEW(view) {
        curvefit_fit_circle_robust(p, &options, workspace, sizeof workspace, out_x, circles + set, errors);
        REPORT(RADIUS);
    }
}

static void robust_ellipse(int has_threshold)
{
    const curvefit_robust_options options = {.threshold = has_threshold ? 4 * sigma : 0};
    EACH_VIEW(view) {
        curvefit_fit_ellipse_robust(p, &options, workspace, sizeof workspace, out_x, &ellipse, NULL);
        REPORT(ellipse.semi_major);
    }
}

/* Each frame must give at least five of its six rings, and at most seven circles. */
static void find_rings(int is_guided)
{
    static curvefit_found_circle rings[16];
    const curvefit_find_options options = {.threshold = 3 * sigma, .min_radius = 0.6, .max_radius = 1.4};
    size_t count;
    EACH_VIEW(view) {
        curvefit_find_circles(p, is_guided ? &options : NULL, workspace, sizeof workspace, (int32_t *)out_x, rings, 16, &count);
        REPORT(count >= 5 && count <= 7);
    }
}

/* ---- Surfaces ---- */

enum { KIND = 8, WITH_FORM = 64 };

/* The radius or the middle semi-axis. A flat shape has neither, and counts as right. */
static double size_of(const curvefit_surface *fit)
{
    return !isnan(fit->radius) ? fit->radius : !isnan(fit->semi_axes[1]) ? fit->semi_axes[1] : 1;
}

static void surfaces(int how)
{
    const curvefit_surface_options options = {.method = how & METHOD};
    curvefit_surface fit;
    curvefit_form form = {0};
    EACH_SET {
        const curvefit_points points = {.x = x + set * n, .y = y + set * n, .z = z + set * n, .count = n};
        const int status = curvefit_fit_surface(&points, how % WITH_FORM / KIND, &options, &fit);
        if (how & WITH_FORM) {
            curvefit_evaluate_form(&points, &fit, NULL, &form);
        }
        REPORT(status || form.status ? 0 : size_of(&fit));
    }
}

static void robust_surfaces(int kind)
{
    curvefit_surface fit;
    curvefit_surface_uncertainty spread;
    EACH_VIEW(in_three) {
        const int status = curvefit_fit_surface_robust(p, kind, NULL, workspace, sizeof workspace, out_x, &fit, &spread);
        REPORT(status ? 0 : size_of(&fit));
    }
}

enum { WITH_ERROR_BARS, WITH_RESIDUALS, ACCUMULATED };

static void spheres(int how)
{
    curvefit_surface fit;
    curvefit_surface_uncertainty spread;
    EACH_VIEW(in_three) {
        if (how == ACCUMULATED) {
            curvefit_surface_accumulator_init(state, sizeof state, 1);
            curvefit_surface_accumulator_add_points(state, p);
            curvefit_surface_accumulator_fit(state, CURVEFIT_SURFACE_SPHERE, CURVEFIT_TAUBIN, 0, &fit, &spread);
        } else {
            curvefit_fit_surface(p, CURVEFIT_SURFACE_SPHERE, NULL, &fit);
            how == WITH_RESIDUALS ? curvefit_surface_residuals(p, &fit, out_x) : curvefit_estimate_surface_uncertainty(p, &fit, 0, &spread);
        }
        REPORT(fit.radius);
    }
}

static void robust_in_space(int unused)
{
    curvefit_circle3 circle;
    EACH_VIEW(tilted) {
        curvefit_fit_circle3_robust(p, NULL, workspace, sizeof workspace, out_x, &circle, errors + unused);
        REPORT(circle.radius);
    }
}

/* ---- Metrology ---- */

static void in_space(int method)
{
    const curvefit_circle_options options = {.method = method};
    curvefit_circle3 circle;
    EACH_VIEW(tilted) curvefit_fit_circle3(p, &options, workspace, sizeof workspace, &circle), REPORT(circle.radius);
}

static void reference_circles(int unused)
{
    curvefit_roundness form;
    EACH_VIEW(view) {
        curvefit_evaluate_roundness(p, NULL, &form);
        REPORT((form.minimum_zone.diameter + form.maximum_inscribed.diameter + form.minimum_circumscribed.diameter) / 6 + unused);
    }
}

static void filter(int cutoff)
{
    EACH_VIEW(view) {
        curvefit_filter_profile(p, cutoff, workspace, sizeof workspace, out_x, out_y);
        REPORT(hypot(out_x[0] - out_x[n / 2], out_y[0] - out_y[n / 2]) / 2);
    }
}

static void harmonics(int count)
{
    EACH_VIEW(view) curvefit_profile_harmonics(p, workspace, sizeof workspace, out_x, count), REPORT(1 + out_x[2]);
}

static void from_polar(int unit)
{
    EACH_SET {
        curvefit_polar_to_cartesian(x + set * n, weights, n, unit, 1, out_x, out_y);
        REPORT(hypot(out_x[0], out_y[0]) / 4);
    }
}

#define SMALL(kind) kind, 20, 64, 0.005
#define MIDDLING(kind) kind, 100, 32, 0.005
#define LARGE(kind) kind, 1000, 10, 0.005
#define SHORT_SETS HALF_CIRCLES, 8, 200, 0.005
#define LONG_SETS HALF_CIRCLES, 20, 256, 0.005

const row rows[] = {
    {"Taubin", SMALL(HALF_CIRCLES), {single, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"Taubin", LARGE(HALF_CIRCLES), {single, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"Taubin, noise 0.05 R", HALF_CIRCLES, 20, 64, 0.05, {single, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"Taubin, interleaved float", SMALL(HALF_CIRCLES), {interleaved, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"Taubin, interleaved float", LARGE(HALF_CIRCLES), {interleaved, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"Kasa", SMALL(HALF_CIRCLES), {single, CURVEFIT_KASA}, NONE, AS_TRUTH},
    {"Pratt", SMALL(HALF_CIRCLES), {single, CURVEFIT_PRATT}, NONE, AS_TRUTH},
    {"Hyper", SMALL(HALF_CIRCLES), {single, CURVEFIT_HYPER}, NONE, AS_TRUTH},
    {"geometric", SMALL(HALF_CIRCLES), {single, CURVEFIT_GEOMETRIC}, GEOMETRIC, AS_YARDSTICK},
    {"geometric", LARGE(HALF_CIRCLES), {single, CURVEFIT_GEOMETRIC}, GEOMETRIC, AS_YARDSTICK},
    {"GRAF", SMALL(HALF_CIRCLES), {single, CURVEFIT_GRAF}, NONE, AS_TRUTH},
    {"known radius", SMALL(HALF_CIRCLES), {known_radius, 0}, NONE, AS_TRUTH},
    {"line", LARGE(HALF_CIRCLES), {line, 0}, NONE, AS_TRUTH},
    {"Taubin with error bars, one call", SMALL(CIRCLES), {in_one_call, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, TO_FIRST_ORDER},
    {"Taubin with error bars, one call", LARGE(CIRCLES), {in_one_call, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, TO_FIRST_ORDER},
    {"Taubin and its error bars", SMALL(HALF_CIRCLES), {with_errors, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"Taubin and its error bars", LARGE(HALF_CIRCLES), {with_errors, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"Taubin and its error bars, whole circles", SMALL(CIRCLES), {with_errors, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"Taubin and its error bars, whole circles", LARGE(CIRCLES), {with_errors, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"Taubin and its track parameters", SHORT_SETS, {with_track, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, BY_ANOTHER_JOB},
    {"Taubin and its residuals", LARGE(HALF_CIRCLES), {with_residuals, CURVEFIT_TAUBIN}, NONE, AS_TRUTH},

    {"ragged batch, Taubin", LONG_SETS, {ragged, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"ragged batch, Taubin, weighted", LONG_SETS, {ragged, CURVEFIT_TAUBIN | WEIGHTED}, TAUBIN, BY_ANOTHER_JOB},
    {"ragged batch, geometric", LONG_SETS, {ragged, CURVEFIT_GEOMETRIC}, GEOMETRIC, AS_YARDSTICK},
    {"ragged batch, Taubin with error bars", SHORT_SETS, {ragged, CURVEFIT_TAUBIN | WITH_ERRORS}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"ragged batch, Taubin with error bars", LONG_SETS, {ragged, CURVEFIT_TAUBIN | WITH_ERRORS}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"hit by hit, Taubin", SHORT_SETS, {hit_by_hit, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"hit by hit, Taubin, weighted", SHORT_SETS, {hit_by_hit, CURVEFIT_TAUBIN | WEIGHTED}, TAUBIN, BY_ANOTHER_JOB},
    {"hit by hit, Taubin with error bars", SHORT_SETS, {hit_by_hit, CURVEFIT_TAUBIN | WITH_ERRORS}, TAUBIN_ERRORS, AS_YARDSTICK},
    {"hit by hit, Taubin with error bars", LONG_SETS, {hit_by_hit, CURVEFIT_TAUBIN | WITH_ERRORS}, TAUBIN_ERRORS, AS_YARDSTICK},

    {"columns: curvature", SHORT_SETS, {columns, CURVEFIT_TAUBIN}, TAUBIN, AS_YARDSTICK},
    {"columns: with its variance and chi-square", SHORT_SETS, {columns, CURVEFIT_TAUBIN | WITH_ERRORS}, TAUBIN_ERRORS, TO_FIRST_ORDER},
    {"columns: tracks with their covariances", SHORT_SETS, {track_columns, CURVEFIT_TAUBIN}, TAUBIN_ERRORS, BY_ANOTHER_JOB},

    {"helices", TRACKS, 4, 256, 0.005, {helices, 0}, NONE, AS_TRUTH},
    {"helices", TRACKS, 10, 256, 0.005, {helices, 0}, NONE, AS_TRUTH},
    {"helices", TRACKS, 32, 256, 0.005, {helices, 0}, NONE, AS_TRUTH},
    {"helices, with the pull of each hit", TRACKS, 10, 256, 0.005, {helices, 1}, NONE, AS_TRUTH},

    {"ellipse, direct", MIDDLING(ELLIPSES), {ellipses, CURVEFIT_DIRECT}, NONE, AS_TRUTH},
    {"ellipse, Taubin", MIDDLING(ELLIPSES), {ellipses, CURVEFIT_TAUBIN}, NONE, AS_TRUTH},
    {"ellipse, Hyper", MIDDLING(ELLIPSES), {ellipses, CURVEFIT_HYPER}, NONE, AS_TRUTH},
    {"ellipse, GRAF", MIDDLING(ELLIPSES), {ellipses, CURVEFIT_GRAF}, NONE, AS_TRUTH},
    {"ellipse, geometric", MIDDLING(ELLIPSES), {ellipses, CURVEFIT_GEOMETRIC}, NONE, AS_TRUTH},
    {"ellipse, geometric", LARGE(ELLIPSES), {ellipses, CURVEFIT_GEOMETRIC}, NONE, AS_TRUTH},
    {"ellipse, geometric, and its error bars", MIDDLING(ELLIPSES), {ellipses_with_errors, CURVEFIT_GEOMETRIC}, NONE, AS_TRUTH},
    {"ellipse, direct, and its residuals", LARGE(ELLIPSES), {ellipses_with_residuals, CURVEFIT_DIRECT}, NONE, AS_TRUTH},
    {"ellipse, direct, and Heydemann correction", LARGE(ELLIPSES), {heydemann, CURVEFIT_DIRECT}, NONE, AS_TRUTH},

    {"accumulator: a frame, fit and error bars", LARGE(HALF_CIRCLES), {accumulate, LASTING}, TAUBIN, BY_ANOTHER_JOB},
    {"accumulator: the same, forgetting", LARGE(HALF_CIRCLES), {accumulate, FORGETTING}, NONE, AS_TRUTH},
    {"accumulator: the same, one by one", LARGE(HALF_CIRCLES), {accumulate, ONE_BY_ONE}, TAUBIN, BY_ANOTHER_JOB},
    {"accumulator: with export, import and merge", LARGE(HALF_CIRCLES), {accumulate, EXPORTED}, TAUBIN, BY_ANOTHER_JOB},
    {"accumulator: a frame and a Hyper ellipse", LARGE(ELLIPSES), {accumulate_ellipse, CURVEFIT_HYPER}, NONE, AS_TRUTH},
    {"window: a frame and a fit", LARGE(HALF_CIRCLES), {window_frames, CURVEFIT_TAUBIN}, TAUBIN, BY_ANOTHER_JOB},
    {"window of 64: one point and a fit", SMALL(HALF_CIRCLES), {window_refits, 64}, NONE, AS_TRUTH},
    {"window of 65,536: one point and a fit", SMALL(HALF_CIRCLES), {window_refits, 65536}, NONE, AS_TRUTH},

    {"robust circle, with a threshold", MIDDLING(STRAYED_CIRCLES), {robust, 1}, RANSAC, AS_TRUTH},
    {"robust circle, with a threshold", LARGE(STRAYED_CIRCLES), {robust, 1}, RANSAC, AS_TRUTH},
    {"robust circle", MIDDLING(STRAYED_CIRCLES), {robust, 0}, NONE, AS_TRUTH},
    {"robust circle", LARGE(STRAYED_CIRCLES), {robust, 0}, NONE, AS_TRUTH},
    {"robust circle, clean points", MIDDLING(CIRCLES), {robust, 0}, NONE, AS_TRUTH},
    {"robust ellipse", MIDDLING(STRAYED_ELLIPSES), {robust_ellipse, 0}, NONE, AS_TRUTH},

    {"six rings, with a threshold and radii", RINGS, 180, 16, 0.02, {find_rings, 1}, NONE, AS_TRUTH},
    {"six rings, with no options", RINGS, 180, 16, 0.02, {find_rings, 0}, NONE, AS_TRUTH},

    {"sphere, Taubin", SMALL(SPHERES), {surfaces, CURVEFIT_TAUBIN + KIND * CURVEFIT_SURFACE_SPHERE}, NONE, AS_TRUTH},
    {"sphere, Taubin", LARGE(SPHERES), {surfaces, CURVEFIT_TAUBIN + KIND * CURVEFIT_SURFACE_SPHERE}, NONE, AS_TRUTH},
    {"sphere, geometric", SMALL(SPHERES), {surfaces, KIND * CURVEFIT_SURFACE_SPHERE}, NONE, AS_TRUTH},
    {"sphere, geometric", LARGE(SPHERES), {surfaces, KIND * CURVEFIT_SURFACE_SPHERE}, NONE, AS_TRUTH},
    {"sphere, geometric, and its error bars", LARGE(SPHERES), {spheres, WITH_ERROR_BARS}, NONE, AS_TRUTH},
    {"sphere, geometric, and its residuals", LARGE(SPHERES), {spheres, WITH_RESIDUALS}, NONE, AS_TRUTH},
    {"robust sphere", LARGE(STRAYED_SPHERES), {robust_surfaces, CURVEFIT_SURFACE_SPHERE}, NONE, AS_TRUTH},
    {"robust plane", LARGE(STRAYED_SHEETS), {robust_surfaces, CURVEFIT_SURFACE_PLANE}, NONE, AS_TRUTH},
    {"robust line in space", LARGE(STRAYED_RODS), {robust_surfaces, CURVEFIT_SURFACE_LINE}, NONE, AS_TRUTH},
    {"robust cylinder", LARGE(STRAYED_CYLINDERS), {robust_surfaces, CURVEFIT_SURFACE_CYLINDER}, NONE, AS_TRUTH},
    {"robust ellipsoid", LARGE(STRAYED_SPHERES), {robust_surfaces, CURVEFIT_SURFACE_ELLIPSOID}, NONE, AS_TRUTH},
    {"accumulator: a frame, sphere and error bars", LARGE(SPHERES), {spheres, ACCUMULATED}, NONE, AS_TRUTH},
    {"robust circle in space", MIDDLING(STRAYED_CIRCLES), {robust_in_space, 0}, NONE, AS_TRUTH},
    {"plane", SMALL(SHEETS), {surfaces, KIND * CURVEFIT_SURFACE_PLANE}, NONE, AS_TRUTH},
    {"plane", LARGE(SHEETS), {surfaces, KIND * CURVEFIT_SURFACE_PLANE}, NONE, AS_TRUTH},
    {"line in space", LARGE(RODS), {surfaces, KIND * CURVEFIT_SURFACE_LINE}, NONE, AS_TRUTH},
    {"cylinder", SMALL(CYLINDERS), {surfaces, KIND * CURVEFIT_SURFACE_CYLINDER}, NONE, AS_TRUTH},
    {"cylinder", LARGE(CYLINDERS), {surfaces, KIND * CURVEFIT_SURFACE_CYLINDER}, NONE, AS_TRUTH},
    {"cylinder and its minimum zone", LARGE(CYLINDERS), {surfaces, WITH_FORM + KIND * CURVEFIT_SURFACE_CYLINDER}, NONE, AS_TRUTH},
    {"cone", LARGE(CYLINDERS), {surfaces, KIND * CURVEFIT_SURFACE_CONE}, NONE, AS_TRUTH},
    {"ellipsoid, geometric", LARGE(SPHERES), {surfaces, KIND * CURVEFIT_SURFACE_ELLIPSOID}, NONE, AS_TRUTH},
    {"circle in space", SMALL(HALF_CIRCLES), {in_space, CURVEFIT_GEOMETRIC}, GEOMETRIC, BY_ANOTHER_JOB},
    {"four reference circles", MIDDLING(CIRCLES), {reference_circles, 0}, NONE, AS_TRUTH},
    {"four reference circles", LARGE(CIRCLES), {reference_circles, 0}, NONE, AS_TRUTH},
    {"roundness filter, 50 UPR", LARGE(CIRCLES), {filter, 50}, NONE, AS_TRUTH},
    {"16 harmonics", LARGE(CIRCLES), {harmonics, 16}, NONE, AS_TRUTH},
    {"polar to Cartesian", LARGE(CIRCLES), {from_polar, CURVEFIT_RADIANS}, NONE, AS_TRUTH},
};

const int row_count = sizeof rows / sizeof *rows;
