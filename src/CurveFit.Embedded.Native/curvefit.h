/* CurveFit.Embedded: fits of circles, ellipses, surfaces and tracks for real-time hosts. C99 and C++. MIT licence.
 *
 * Every call works in the caller's memory, allocates nothing, and may be made from any number of threads at once, as
 * long as each accumulator, window or workspace is used by one thread at a time. A call may be made from a signal
 * or interrupt handler, and under any floating-point mode, which it leaves as it was.
 *
 * Start every struct that you fill in from zero ("= {0}"): zero means the default, and reserved fields must be zero.
 * Later releases give meaning to reserved fields, and never change the size of a struct or move a field.
 *
 * Pointers must be aligned for their type; state and workspace to 8 bytes. Counts must not exceed INT32_MAX. A pointer
 * may be NULL only where that is said, or where its count is zero. A call that returns int32_t returns a status.
 *
 * These parameters mean the same in every call. Any other is described beside its call.
 *
 *   points       the points to fit or to measure
 *   options      the settings, or NULL for the defaults
 *   method       one of CURVEFIT_GEOMETRIC and the constants after it
 *   sigma        the noise in each coordinate of a point of weight 1, or 0 to estimate it from the residuals
 *   out          receives the result
 *   uncertainty  receives the error bars and warnings, unless it is NULL
 *   residuals    receives the signed distance of each point, positive outside
 *   weights      receives each point's robust weight, up to 1: 0 if it was rejected
 *   workspace    scratch memory, of at least curvefit_workspace_size bytes
 *   state        the memory of an accumulator or a window
 *   size         the bytes of that workspace or state
 *
 * No call writes through a const pointer, except curvefit_ellipsoid_correct and curvefit_ellipsoid_correct_to_field,
 * which overwrite the x, y and z of their view. A const struct may also point to outputs, whose own pointers are not
 * const: the columns of a batch, and the pulls of curvefit_hits. */
#ifndef CURVEFIT_H
#define CURVEFIT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses. Positive ones are about the data, and negative ones about the call. ---- */

enum {
    CURVEFIT_OK = 0,              /* usable; a straight line is a success too */
    CURVEFIT_TOO_FEW_POINTS = 1,  /* under three distinct points; two for a line, five for an ellipse */
    CURVEFIT_NOT_FINITE = 2,      /* a point that has weight is NaN or infinite */
    CURVEFIT_INVALID_WEIGHTS = 3, /* a weight is negative or not finite, or all are zero */
    CURVEFIT_COLLINEAR = 4,       /* a straight line, which this method or shape cannot represent */
    CURVEFIT_DEGENERATE = 5,      /* the points do not determine one curve */
    CURVEFIT_NOT_CONVERGED = 6,   /* the result holds the best curve found before the cap */
    CURVEFIT_OUT_OF_RANGE = 7,    /* the data or the result is too large or small for a double */
    CURVEFIT_NOT_AN_ELLIPSE = 8,  /* the result's kind says what the best conic is */
    CURVEFIT_NO_CONSENSUS = 9,    /* a robust fit found no allowed curve that enough points agree on */
    CURVEFIT_NOT_SURROUNDED = 10, /* the points hold no inscribed circle or envelope in place */
    CURVEFIT_UNDERSAMPLED = 11,   /* too few points, or too wide a gap, for the cut-off or the harmonics */
    CURVEFIT_OUT_OF_ORDER = 12,   /* a track's hits are not in the order of travel */
    CURVEFIT_INVALID_COVARIANCE = 13, /* a hit's covariance is zero, or not positive semidefinite */
    CURVEFIT_INVALID_SENSOR = 14, /* a thickness is negative, or a normal has no length */
    CURVEFIT_GRAZING = 15,        /* a track runs along a sensor */

    CURVEFIT_NULL_POINTER = -1,
    CURVEFIT_MISALIGNED = -2,
    CURVEFIT_INVALID_ARGUMENT = -3, /* an enum, count, offset or option is out of range, or buffers overlap */
    CURVEFIT_TOO_SMALL = -4,        /* a buffer is smaller than its size query asks for */
    CURVEFIT_INVALID_STATE = -5,    /* the memory does not hold an accumulator or window of the kind needed */
    CURVEFIT_UNSUPPORTED_CPU = -6   /* from curvefit_warm_up: this build needs instructions that the CPU lacks */
};

/* Reasons to doubt a fit that succeeded: the bits of the fields named warnings. Good data give none. */
enum {
    CURVEFIT_WARNING_BLOB = 1,                  /* the points fill a region, and trace no outline */
    CURVEFIT_WARNING_SIZE_NOT_DETERMINED = 2,   /* a much larger or a flat shape fits nearly as well */
    CURVEFIT_WARNING_NOT_PLANAR = 4,            /* the points lie in no plane */
    CURVEFIT_WARNING_RESIDUALS_ABOVE_SIGMA = 8, /* so the error bars are too small */
    CURVEFIT_WARNING_TOO_FEW_TO_JUDGE = 16,     /* a robust fit could have kept an outlier */
    CURVEFIT_WARNING_AMBIGUOUS = 32,            /* a quite different shape fits as well, within the noise */
    CURVEFIT_WARNING_FEW_DIRECTIONS = 64,       /* the points cover too little of an ellipsoid */
    CURVEFIT_WARNING_UNDETERMINED = 128,        /* only noise fixes the shape, as for a sphere from one ring */
    CURVEFIT_WARNING_RESIDUAL_PATTERN = 256,    /* form error or the wrong shape, so the error bars are too small */
    CURVEFIT_WARNING_THRESHOLD_TOO_FINE = 512   /* a robust fit's threshold is finer than the steps of the data */
};

/* ---- The library ---- */

/* Checks that the CPU can run this build, and touches the code of the common fits so that it is in memory. After
 * CURVEFIT_UNSUPPORTED_CPU, call nothing but curvefit_status_text. */
int32_t curvefit_warm_up(void);

/* An internal fault, such as a failed bounds check, calls the handler and then aborts. It means a bug, or state that the
 * host has overwritten: bad data and bad arguments give a status. The handler runs in the default floating-point mode,
 * and may reset the device or leave by longjmp. NULL removes it. */
typedef void (*curvefit_fault_handler)(void);
int32_t curvefit_set_fault_handler(curvefit_fault_handler handler);

/* The release, as "1.2.0". This and the next string are static. */
const char *curvefit_version(void);

/* A phrase in English for any status. */
const char *curvefit_status_text(int32_t status);

/* Both receive zero, since there is no heap. A build with the .NET runtime gives this thread's allocated_bytes, and
 * the collections in the process; no fit moves either. */
int32_t curvefit_heap_counters(int64_t *allocated_bytes, int64_t *collections);

/* ---- Points ---- */

enum { CURVEFIT_F64 = 0, CURVEFIT_F32 = 1, CURVEFIT_I32 = 2, CURVEFIT_I16 = 3 };

/* A view of points, read in place. For interleaved pairs, y is x + 1 and the stride is two values. */
typedef struct curvefit_points {
    const void *x;
    const void *y;
    const void *z;         /* only for shapes in space */
    const double *weights; /* NULL, or packed inverse variances; zero leaves a point out, even a NaN one */
    size_t count;
    size_t stride;         /* bytes from one point to the next, a multiple of the type's size; 0 for packed */
    int32_t type;          /* CURVEFIT_F64, _F32, _I32 or _I16 */
    int32_t reserved[3];
} curvefit_points;

/* ---- Circles ---- */

enum {
    CURVEFIT_GEOMETRIC = 0, /* orthogonal least squares; iterative */
    CURVEFIT_GRAF = 1,      /* gradient-weighted; iterative */
    CURVEFIT_KASA = 2,      /* circles only; biased on short arcs */
    CURVEFIT_PRATT = 3,     /* circles and spheres */
    CURVEFIT_TAUBIN = 4,    /* the usual choice for speed */
    CURVEFIT_HYPER = 5,     /* without the leading bias */
    CURVEFIT_DIRECT = 6     /* ellipses only; always an ellipse */
};

/* A batch or a window takes this in place of a method, to cap its passes at 1 to 32767 and not at 200. Other calls
 * refuse it. */
#define CURVEFIT_CAPPED(method, max_iterations) ((method) + 65536 * (max_iterations))

enum { CURVEFIT_MODEL_FREE = 0, CURVEFIT_MODEL_KNOWN_RADIUS = 1, CURVEFIT_MODEL_LINE = 2 };

/* a(u^2 + v^2) + bu + cv + d = 0, with (u, v) measured from the origin, b^2 + c^2 - 4ad = 1 and a >= 0. It is a line
 * if a = 0. The origin lies among the points, and is not the centre. A failed fit holds NaN. */
typedef struct curvefit_circle {
    double origin_x, origin_y;
    double a, b, c, d;
    int64_t count; /* the points that had weight */
    int32_t status;
    int32_t iterations;
    int32_t model;
    int32_t trials; /* the samples that a robust fit tried */
    int32_t reserved[2];
} curvefit_circle;

typedef struct curvefit_circle_options {
    int32_t method;
    int32_t max_iterations;       /* 0 for 200 */
    const curvefit_circle *start; /* NULL, or where GRAF or the geometric fit starts */
    double radius;                /* 0, or a known radius, for the geometric fit */
    int32_t reserved[8];
} curvefit_circle_options;

typedef struct curvefit_residual_summary {
    double sigma; /* as given or estimated; infinite if there is no degree of freedom to estimate it with */
    double chi_square, degrees_of_freedom, rms;
    double largest; /* NaN where only sums were kept */
    int32_t reserved[4];
} curvefit_residual_summary;

/* The factor from a standard error to half a 95% interval, where sigma was estimated with these degrees_of_freedom:
 * Student's t, to 3 parts in 10,000. Under 3, the degrees are rounded down. Where sigma was given, it is 1.96. */
double curvefit_coverage_factor(double degrees_of_freedom);

/* Covariances are 3x3, row by row. What the data do not determine has an infinite variance. */
typedef struct curvefit_circle_uncertainty {
    double center_and_radius[9];
    double curvature_direction_offset[9]; /* at the circle's origin; finite for a line too */
    curvefit_residual_summary residuals;
    double arc; /* radians covered by the points; NaN where only sums were kept */
    int32_t status;
    int32_t radius_determined; /* 0 if a line fits nearly as well: then use the curvature */
    int32_t reserved[7];
    int32_t warnings;
} curvefit_circle_uncertainty;

/* The fastest call for one set, of n points in x and y. Every fit returns the status that it also writes into its result. */
int32_t curvefit_fit_circle_f64(const double *x, const double *y, size_t n, int32_t method, curvefit_circle *out);

int32_t curvefit_fit_circle(const curvefit_points *points, const curvefit_circle_options *options,
                            curvefit_circle *out);

/* A fit of the points, or of n at x and y, with its error bars, in no more passes than the fit alone. What only a second
 * pass could give, the arc and the largest residual, may be NaN, and a pattern in the residuals goes unseen. Where
 * rounding or large noise would put the error bars over about 2% off, that second pass is made. */
int32_t curvefit_fit_circle_with_errors_f64(const double *x, const double *y, size_t n, int32_t method, double sigma,
                                            curvefit_circle *out, curvefit_circle_uncertainty *uncertainty);
int32_t curvefit_fit_circle_with_errors(const curvefit_points *points, int32_t method, double sigma,
                                        curvefit_circle *out, curvefit_circle_uncertainty *uncertainty);

/* The straight line, as a circle with a = 0. */
int32_t curvefit_fit_line(const curvefit_points *points, curvefit_circle *out);

/* These give NaN if the circle is NULL or a failed fit. A line has an infinite radius and centre. The distance is that
 * of the point (x, y), and is positive outside. */
double curvefit_circle_radius(const curvefit_circle *circle);
double curvefit_circle_curvature(const curvefit_circle *circle);
double curvefit_circle_signed_distance(const curvefit_circle *circle, double x, double y);

/* x and y receive the centre of the circle. */
int32_t curvefit_circle_center(const curvefit_circle *circle, double *x, double *y);

/* The circle of this radius about (x, y), as a start for a fit. */
int32_t curvefit_circle_from_center(double x, double y, double radius, curvefit_circle *out);

/* The distances from a circle. */
int32_t curvefit_circle_residuals(const curvefit_points *points, const curvefit_circle *circle, double *residuals);

/* The Kanatani-Cramer-Rao error bars of a circle that was fitted to these points. */
int32_t curvefit_estimate_circle_uncertainty(const curvefit_points *points, const curvefit_circle *circle, double sigma,
                                             curvefit_circle_uncertainty *out);

/* ---- Batches: several sets at a time across the SIMD lanes. A valid call returns CURVEFIT_OK, and each set has a
 * status of its own. No bit of a result depends on the other sets. ---- */

/* Set i is the points of x and y from starts[i] up to starts[i + 1], so starts has one entry more than there are sets.
 * out receives a circle for each set, and statuses their statuses again. */
int32_t curvefit_fit_circles_f64(const double *x, const double *y, const int32_t *starts, size_t sets,
                                 int32_t method, curvefit_circle *out, int32_t *statuses);

/* The same sets and starts for any points. uncertainty has one entry for each set. */
int32_t curvefit_fit_circles(const curvefit_points *points, const int32_t *starts, size_t sets, int32_t method,
                             double sigma, curvefit_circle *out, curvefit_circle_uncertainty *uncertainty);

/* The fastest layout: sets of one size, in tables with a row for each hit and a column for each set. hits->count is the
 * number of rows, and hits->stride the bytes from one row to the next, or 0 if they are packed. The weights, if any,
 * form a packed table. */
int32_t curvefit_fit_circles_hit_by_hit(const curvefit_points *hits, size_t sets, int32_t method, double sigma,
                                        curvefit_circle *out, curvefit_circle_uncertainty *uncertainty);

/* Columns with one entry for each set. One that is NULL is not worked out. A set whose fit failed gets NaN. */
typedef struct curvefit_circle_columns {
    int32_t *status;
    double *center_x, *center_y, *radius, *curvature;
    double *center_x_variance, *center_y_variance, *radius_variance, *curvature_variance;
    double *chi_square, *rms;
    int32_t reserved[16];
} curvefit_circle_columns;

/* A batch that writes only the columns asked for. The sets are ragged or, if starts is NULL, stored hit by hit. */
int32_t curvefit_fit_circle_columns(const curvefit_points *points, const int32_t *starts, size_t sets, int32_t method,
                                    double sigma, const curvefit_circle_columns *out);

/* Karimaki's parameters. The closest approach lies at (d sin phi, -d cos phi) from the reference point. */
typedef struct curvefit_track {
    double curvature;        /* positive for a track that turns clockwise */
    double direction;        /* phi: of travel at the closest approach, in radians from +x */
    double impact_parameter; /* d */
    double covariance[9];
    int32_t status;
    int32_t reserved[7];
} curvefit_track;

/* The hits must be those that the circle was fitted to, in the order of travel. The parameters are those at the
 * closest approach to (reference_x, reference_y). */
int32_t curvefit_track_parameters(const curvefit_points *hits, const curvefit_circle *circle, double reference_x,
                                  double reference_y, double sigma, curvefit_track *out);

typedef struct curvefit_track_columns {
    int32_t *status;
    double *curvature, *direction, *impact_parameter;
    double *curvature_variance, *direction_variance, *impact_variance;
    double *curvature_direction_covariance, *curvature_impact_covariance, *direction_impact_covariance;
    double *chi_square;
    int32_t reserved[16];
} curvefit_track_columns;

/* The track parameters about (reference_x, reference_y) of all the sets. hits and starts are laid out as for
 * curvefit_fit_circle_columns. */
int32_t curvefit_fit_track_columns(const curvefit_points *hits, const int32_t *starts, size_t sets, int32_t method,
                                   double reference_x, double reference_y, double sigma,
                                   const curvefit_track_columns *out);

/* ---- Helices with multiple scattering, in mm, GeV and tesla ---- */

/* How far a hit lies from the track of the other hits, in standard deviations; NaN where that is not known. */
typedef struct curvefit_hit_pull {
    double across, along; /* to the right of the track in xy, and along z */
    double chi_square;    /* how far chi-square falls without this hit */
} curvefit_hit_pull;

/* Packed tables with a row for each hit, in the order of travel, and a column for each track. With starts, they are
 * lists of hit_count hits instead, and track i is those from starts[i] up to starts[i + 1]. Only x, y and z are required.
 * A NULL table of the covariance or the normal is zero if another of its kind is given. */
typedef struct curvefit_hits {
    const void *x, *y, *z;
    const void *cxx, *cxy, *cxz, *cyy, *cyz, *czz; /* all NULL: sigma_rphi and sigma_z of the options */
    const void *nx, *ny, *nz;                      /* the sensor's normal; all NULL: away from the z axis */
    const void *thickness;                         /* in radiation lengths; NULL: that of the options */
    size_t hit_count, track_count;                 /* a track may have 256 hits */
    const uint8_t *present;                        /* NULL, or 0 for each missing hit and 1 for the others */
    const int32_t *starts;
    curvefit_hit_pull *pulls; /* NULL, or receives one entry for each hit */
    int32_t type;             /* CURVEFIT_F64 or _F32 */
    int32_t reserved[7];
} curvefit_hits;

/* A thin cylinder about the z axis that scatters and does not measure. */
typedef struct curvefit_pipe {
    double radius, thickness;
} curvefit_pipe;

typedef struct curvefit_helix_options {
    double field;    /* along z; with 0 the tracks are straight */
    double mass;     /* 0 for a charged pion's */
    double max_pt;   /* a track scatters at least as much as one of this transverse momentum; 0 for 1000 */
    double momentum; /* 0, or the momentum that sets the scattering; required if the field is 0 */
    double reference[3];
    double sigma_rphi, sigma_z, thickness; /* of a barrel, for hits without those tables */
    const curvefit_pipe *pipes;
    size_t pipe_count;                    /* at most 8 */
    double beam_center[3], beam_sigma[3]; /* a beam spot that every track comes from, unless beam_sigma is zero */
    double charge;              /* its size, in a proton's; 0 for 1 */
    double max_hit_chi_square;  /* 0, or drop the worst hit while its pull's chi_square is larger. The pull of a dropped
                                   hit keeps that chi_square, and its other figures are NaN. */
    int32_t max_dropped;        /* for each track; 0 for 2 */
    int32_t reserved[3];
} curvefit_helix_options;

/* At the closest approach to the reference point, before any material. A failed fit holds NaN. */
typedef struct curvefit_helix {
    double curvature, direction, impact_parameter; /* as in curvefit_track */
    double cot_theta, z0;
    double covariance[25]; /* of those five, row by row */
    double chi_square;
    double pt;
    int32_t degrees_of_freedom;
    int32_t charge; /* 0 with no field or no curvature */
    int32_t status;
    int32_t warnings; /* CURVEFIT_WARNING_RESIDUALS_ABOVE_SIGMA if chi_square is far too large */
} curvefit_helix;

/* Writes one helix for each track of the hits. The options are required. A valid call returns CURVEFIT_OK, and each
 * track has a status of its own. */
int32_t curvefit_fit_helices(const curvefit_hits *hits, const curvefit_helix_options *options, curvefit_helix *out);

/* ---- Ellipses ---- */

enum {
    CURVEFIT_CONIC_NONE = 0,
    CURVEFIT_CONIC_ELLIPSE = 1,
    CURVEFIT_CONIC_PARABOLA = 2,
    CURVEFIT_CONIC_HYPERBOLA = 3,
    CURVEFIT_CONIC_LINE_PAIR = 4,
    CURVEFIT_CONIC_EMPTY = 5
};

typedef struct curvefit_ellipse {
    double center_x, center_y, semi_major, semi_minor;
    double angle; /* of the major axis, in [0, pi) from +x towards +y */
    double origin_x, origin_y;
    double conic[6]; /* the coefficients of u^2, uv, v^2, u, v and 1, with (u, v) measured from the origin */
    int64_t count;
    int32_t status;
    int32_t iterations;
    int32_t method;
    int32_t kind;
    int32_t trials; /* the samples that a robust fit tried */
    int32_t reserved[3];
} curvefit_ellipse;

typedef struct curvefit_ellipse_uncertainty {
    double covariance[25]; /* of center_x, center_y, semi_major, semi_minor and angle, row by row */
    curvefit_residual_summary residuals;
    int32_t status;
    int32_t reserved[6];
    int32_t warnings;
} curvefit_ellipse_uncertainty;

/* max_iterations caps the passes of an iterative method from each start: 0 for 200. Up to that, a descent that runs
 * away is given up sooner; a higher cap asks for a thorough search of a rough set. */
int32_t curvefit_fit_ellipse(const curvefit_points *points, int32_t method, int32_t max_iterations,
                             curvefit_ellipse *out);

/* The distances from an ellipse. */
int32_t curvefit_ellipse_residuals(const curvefit_points *points, const curvefit_ellipse *ellipse, double *residuals);

/* The error bars of an ellipse that was fitted to these points. */
int32_t curvefit_estimate_ellipse_uncertainty(const curvefit_points *points, const curvefit_ellipse *ellipse,
                                              double sigma, curvefit_ellipse_uncertainty *out);

/* Heydemann's model of a quadrature signal at the phase t:
 * x = offset_x + amplitude cos t, and y = offset_y + amplitude / gain_ratio * sin(t - phase_error). */
typedef struct curvefit_heydemann {
    double offset_x, offset_y, amplitude, gain_ratio, phase_error;
    int32_t reserved[6];
} curvefit_heydemann;

/* The model of the signal that traces this ellipse. */
int32_t curvefit_heydemann_parameters(const curvefit_ellipse *ellipse, curvefit_heydemann *out);

/* Turns n samples in x and y that trace the ellipse into (amplitude cos t, amplitude sin t), in place. */
int32_t curvefit_heydemann_correct_f64(const curvefit_ellipse *ellipse, double *x, double *y, size_t n);
int32_t curvefit_heydemann_correct_f32(const curvefit_ellipse *ellipse, float *x, float *y, size_t n);

/* ---- Streams. State holds no pointers, so it can be moved with memcpy. Do not store it: export it. A sample that is
 * NaN or infinite, or has a bad weight, is counted and changes nothing else; adding it gives a positive status. ---- */

enum { CURVEFIT_SHAPE_CIRCLE = 0, CURVEFIT_SHAPE_ELLIPSE = 1 };

/* An accumulator takes any number of points in a fixed size, and fits by the algebraic methods. */
size_t curvefit_accumulator_size(void);

/* Starts an empty one for a shape. Each new point multiplies the earlier weights by the forgetting_factor: above 0,
 * and 1 to forget nothing. */
int32_t curvefit_accumulator_init(void *state, size_t size, int32_t shape, double forgetting_factor);

/* Adds the point (x, y) with its weight, usually 1; or many points. */
int32_t curvefit_accumulator_add(void *state, double x, double y, double weight);
int32_t curvefit_accumulator_add_points(void *state, const curvefit_points *points);

/* Adds all that the other holds. The two must have the same shape and forgetting factor. */
int32_t curvefit_accumulator_merge(void *state, const void *other);

/* count receives the number of points added, and rejected the number refused. */
int32_t curvefit_accumulator_counts(const void *state, int64_t *count, int64_t *rejected);

/* The fit of all that it holds, for the shape that it was started for. */
int32_t curvefit_accumulator_fit_circle(const void *state, int32_t method, double sigma, curvefit_circle *out,
                                        curvefit_circle_uncertainty *uncertainty);
int32_t curvefit_accumulator_fit_ellipse(const void *state, int32_t method, curvefit_ellipse *out);

/* The state as plain numbers that every later release reads. The length is in doubles, and 0 for an unknown shape. */
size_t curvefit_accumulator_export_length(int32_t shape);
int32_t curvefit_accumulator_export(const void *state, double *numbers, size_t length);
int32_t curvefit_accumulator_import(void *state, size_t size, int32_t shape, const double *numbers, size_t length);

/* A window holds the newest points, as many as its capacity, and fits by all six methods. The size is 0 for a capacity
 * outside 3..100000000. */
size_t curvefit_window_size(size_t capacity);
int32_t curvefit_window_init(void *state, size_t size, size_t capacity);

/* Adds the point (x, y) with its weight, usually 1; or many points. The oldest make room. */
int32_t curvefit_window_add(void *state, double x, double y, double weight);
int32_t curvefit_window_add_points(void *state, const curvefit_points *points);

/* count receives the number of points held, and rejected the number refused. */
int32_t curvefit_window_counts(const void *state, int64_t *count, int64_t *rejected);

/* The circle of the points held. */
int32_t curvefit_window_fit(void *state, int32_t method, double sigma, curvefit_circle *out,
                            curvefit_circle_uncertainty *uncertainty);

/* ---- Robust fits and metrology ---- */

/* Bytes of workspace that serve any call below for this count of points, or 0 if they are too many. */
size_t curvefit_workspace_size(size_t count);

enum { CURVEFIT_TUKEY = 0, CURVEFIT_HUBER = 1 };

typedef struct curvefit_robust_options {
    int32_t loss;
    int32_t max_trials; /* 0 for 16384; the search stops sooner once a better shape is unlikely */
    uint64_t seed;
    double threshold; /* 0 to find it from the data, of which over half must then be good */
    double min_radius, max_radius;
    double sigma;
    double radius;  /* 0, or the known radius of a circle, a sphere or a cylinder */
    double axis[3]; /* zero, or the known direction of a cylinder */
} curvefit_robust_options;

/* The shape that most of the points agree on. */
int32_t curvefit_fit_circle_robust(const curvefit_points *points, const curvefit_robust_options *options,
                                   void *workspace, size_t size, double *weights, curvefit_circle *out,
                                   curvefit_circle_uncertainty *uncertainty);
int32_t curvefit_fit_ellipse_robust(const curvefit_points *points, const curvefit_robust_options *options,
                                    void *workspace, size_t size, double *weights, curvefit_ellipse *out,
                                    curvefit_ellipse_uncertainty *uncertainty);
int32_t curvefit_fit_line_robust(const curvefit_points *points, const curvefit_robust_options *options,
                                 void *workspace, size_t size, double *weights, curvefit_circle *out,
                                 curvefit_circle_uncertainty *uncertainty);

typedef struct curvefit_find_options {
    uint64_t seed;
    double threshold; /* 0 to let each circle's points decide */
    double min_radius, max_radius;
    double min_coverage; /* 0 for one half */
    double sigma;
    double area;         /* of the frame that the points could have fallen in; 0 for the box round them */
    double false_alarms; /* the false circles put up with in a frame of noise; 0 for 0.001 */
    int32_t max_trials;  /* 0, or a cap on the points that searches start from: then CURVEFIT_NOT_CONVERGED, with the
                            circles found so far */
    int32_t reserved[3];
} curvefit_find_options;

typedef struct curvefit_found_circle {
    curvefit_circle circle; /* its count is its support */
    curvefit_circle_uncertainty uncertainty;
    double coverage; /* the share of its circumference that has points */
    double threshold;
    int32_t reserved[8];
} curvefit_found_circle;

/* Finds all the circles that chance does not explain, and writes the best supported, as many as the capacity allows.
 * count receives their number, and labels the index of each point's circle, or -1. With no circle it returns
 * CURVEFIT_NO_CONSENSUS. */
int32_t curvefit_find_circles(const curvefit_points *points, const curvefit_find_options *options, void *workspace,
                              size_t size, int32_t *labels, curvefit_found_circle *out, size_t capacity, size_t *count);

enum { CURVEFIT_NO_PROBE = 0, CURVEFIT_BORE = 1, CURVEFIT_SHAFT = 2 };

typedef struct curvefit_roundness_options {
    double probe_radius;
    int32_t probe_side;
    int32_t max_iterations; /* 0, or a cap on each search's passes; at the cap the best so far is not proven */
    int32_t reserved[8];
} curvefit_roundness_options;

typedef struct curvefit_reference_circle {
    double center_x, center_y, diameter;
    double roundness, peak, valley, rms; /* the peak is away from the centre, and the valley towards it */
    int32_t contacts[4];                 /* indices of the points that fix the circle */
    int32_t contact_count;
    int32_t status;
    int32_t is_proven; /* 0 if it is only the best found, which errs on the safe side */
    int32_t reserved[3];
} curvefit_reference_circle;

typedef struct curvefit_roundness {
    curvefit_reference_circle least_squares, minimum_zone, maximum_inscribed, minimum_circumscribed;
} curvefit_roundness;

/* The reference circles of ISO 12181. It returns the status of the minimum zone; each circle has its own. */
int32_t curvefit_evaluate_roundness(const curvefit_points *points, const curvefit_roundness_options *options,
                                    curvefit_roundness *out);

/* The Gaussian filter that passes half at the cutoff, in undulations per revolution. x and y receive the filtered
 * points, and may be the arrays that the view reads. */
int32_t curvefit_filter_profile(const curvefit_points *points, double cutoff, void *workspace, size_t size, double *x,
                                double *y);

/* Entry k of amplitudes, up to length - 1, receives that of the wave with k undulations per revolution. */
int32_t curvefit_profile_harmonics(const curvefit_points *points, void *workspace, size_t size, double *amplitudes,
                                   size_t length);

enum { CURVEFIT_RADIANS = 0, CURVEFIT_DEGREES = 1 };

/* Turns n angles, in the unit given, and their radii into x and y, which may be the same arrays. It adds
 * nominal_radius to each radius, and one that is then not positive gives NaN. */
int32_t curvefit_polar_to_cartesian(const double *angles, const double *radii, size_t n, int32_t unit,
                                    double nominal_radius, double *x, double *y);

/* The point (u, v) of the plane lies at origin + u * axis_u + v * axis_v. */
typedef struct curvefit_plane {
    double origin[3], normal[3], axis_u[3], axis_v[3];
    double rms;
    int32_t status;
    int32_t reserved[4];
    int32_t warnings;
} curvefit_plane;

typedef struct curvefit_circle3 {
    double center[3];
    double radius;
    curvefit_plane plane;
    curvefit_circle in_plane;
} curvefit_circle3;

/* Fits the plane, projects the points, and fits the circle there. */
int32_t curvefit_fit_circle3(const curvefit_points *points, const curvefit_circle_options *options, void *workspace,
                             size_t size, curvefit_circle3 *out);

/* Fits the plane and writes each point's coordinates in it to u and v, ready for any call above. */
int32_t curvefit_project_to_plane(const curvefit_points *points, double *u, double *v, curvefit_plane *out);

/* errors receives the three standard errors of the normal of a plane that was fitted to these points. After a robust
 * fit, give the points their robust weights. */
int32_t curvefit_estimate_normal_error(const curvefit_points *points, const curvefit_plane *plane, double sigma,
                                       double *errors);

/* The uncertainty is that within the plane. */
int32_t curvefit_fit_circle3_robust(const curvefit_points *points, const curvefit_robust_options *options,
                                    void *workspace, size_t size, double *weights, curvefit_circle3 *out,
                                    curvefit_circle_uncertainty *uncertainty);

/* ---- Spheres, planes, lines, cylinders, cones and ellipsoids ---- */

enum {
    CURVEFIT_SURFACE_SPHERE = 1,
    CURVEFIT_SURFACE_PLANE = 2,
    CURVEFIT_SURFACE_LINE = 3,
    CURVEFIT_SURFACE_CYLINDER = 4,
    CURVEFIT_SURFACE_ELLIPSOID = 5,
    CURVEFIT_SURFACE_CONE = 7,
    CURVEFIT_SURFACE_ALIGNED_ELLIPSOID = 8 /* its axes are those of the coordinates */
};

typedef struct curvefit_surface_options {
    int32_t method;         /* geometric; for a sphere also GRAF, Pratt, Taubin or Hyper; for an ellipsoid also Taubin */
    int32_t max_iterations; /* 0 for 200 */
    double radius;          /* 0, or the known radius of a sphere or a cylinder */
    double axis[3];         /* zero, or the known direction of a cylinder */
    double start_axis[3];   /* zero, or a rough one of a cylinder or a cone, in place of the search */
    int32_t reserved[8];
} curvefit_surface_options;

/* What does not apply to a kind is NaN, as is all of a failed fit. */
typedef struct curvefit_surface {
    double center[3];    /* or the point of the plane, line or axis that is nearest to the centroid */
    double normal[3];    /* of a plane, or of a sphere, a cylinder or a cone at its origin */
    double direction[3]; /* of a line, an axis or an ellipsoid's longest axis; a cone grows along it */
    double radius;       /* a cone's is that at its center */
    double curvature;
    double semi_axes[3]; /* the longest first */
    double origin[3];    /* a point of the shape near the data, or an ellipsoid's centre */
    double axes[9];      /* three unit vectors: along any axis, across, and the normal; or those of the semi-axes */
    int64_t count;
    int32_t status, iterations, kind, method;
    int32_t known, doubts; /* for curvefit_estimate_surface_uncertainty */
    double angle;          /* a cone's full angle, in radians */
    double taper;          /* 1 over the distance from a cone's origin to its apex; 0 for other kinds */
    int32_t trials;        /* the samples that a robust fit tried */
    int32_t reserved[3];
} curvefit_surface;

/* The eight figures are the centre; a plane's normal, the direction or the semi-axes; the radius; and the curvature, or
 * a cone's angle. The row and column of one that does not apply are NaN. */
typedef struct curvefit_surface_uncertainty {
    double covariance[64];
    curvefit_residual_summary residuals;
    int32_t status;
    int32_t reserved[6];
    int32_t warnings;
} curvefit_surface_uncertainty;

/* kind is one of CURVEFIT_SURFACE_SPHERE and the constants after it. No start is needed. */
int32_t curvefit_fit_surface(const curvefit_points *points, int32_t kind, const curvefit_surface_options *options,
                             curvefit_surface *out);

/* The distances from a surface. */
int32_t curvefit_surface_residuals(const curvefit_points *points, const curvefit_surface *surface, double *residuals);

/* The error bars of a surface that was fitted to these points. */
int32_t curvefit_estimate_surface_uncertainty(const curvefit_points *points, const curvefit_surface *surface,
                                              double sigma, curvefit_surface_uncertainty *out);

/* apex receives the three coordinates of a cone's apex, which are infinite for a cylinder. errors is NULL, or receives
 * their standard errors. Here the uncertainty is read: it is the cone's, and is needed only for the errors. */
int32_t curvefit_cone_apex(const curvefit_surface *cone, const curvefit_surface_uncertainty *uncertainty, double *apex,
                           double *errors);

/* The surface of this kind that most of the points agree on. */
int32_t curvefit_fit_surface_robust(const curvefit_points *points, int32_t kind, const curvefit_robust_options *options,
                                    void *workspace, size_t size, double *weights, curvefit_surface *out,
                                    curvefit_surface_uncertainty *uncertainty);

/* A minimum zone, or an envelope. The zone of a line in space is a cylinder, and its width is the diameter. An
 * envelope's width is the distance of the furthest point. */
typedef struct curvefit_form {
    double width;
    curvefit_surface surface; /* the middle of the zone or the envelope, with any probe radius allowed for */
    int32_t contacts[6];      /* indices of the points that fix the zone */
    int32_t contact_count;    /* at most 6: it leaves out more_contacts */
    int32_t status;
    int32_t more_contacts[2]; /* those beyond six: a cone may have seven */
    int32_t more_contact_count;
    int32_t is_proven; /* 0 if it is only the best found, which errs on the safe side */
} curvefit_form;

/* The sphericity, flatness, straightness, cylindricity or conicity of the points that a surface was fitted to. */
int32_t curvefit_evaluate_form(const curvefit_points *points, const curvefit_surface *surface,
                               const curvefit_roundness_options *options, curvefit_form *out);

/* The greatest sphere or cylinder with no point inside it, and the least with none outside, about a fitted surface.
 * Points that do not hold it in place give CURVEFIT_NOT_SURROUNDED. */
int32_t curvefit_evaluate_inscribed(const curvefit_points *points, const curvefit_surface *surface,
                                    const curvefit_roundness_options *options, curvefit_form *out);
int32_t curvefit_evaluate_circumscribed(const curvefit_points *points, const curvefit_surface *surface,
                                        const curvefit_roundness_options *options, curvefit_form *out);

/* The outer plane of the minimum zone about a fitted plane. outward holds three numbers: a direction away from the
 * material. If that is over 60 degrees from both normals, the status is CURVEFIT_DEGENERATE. No probe_side is needed. */
int32_t curvefit_evaluate_tangent_plane(const curvefit_points *points, const curvefit_surface *plane,
                                        const double *outward, const curvefit_roundness_options *options,
                                        curvefit_form *out);

/* The straightness of points in the plane. The middle line is given as an upright plane. */
int32_t curvefit_evaluate_straightness(const curvefit_points *points, curvefit_form *out);
/* The same, with max_iterations as in curvefit_roundness_options. */
int32_t curvefit_evaluate_straightness_capped(const curvefit_points *points, int32_t max_iterations, curvefit_form *out);

/* Writes the symmetric 3x3 matrix that takes p - center from an ellipsoid onto the unit sphere, or onto the sphere
 * whose radius is field_strength. */
int32_t curvefit_ellipsoid_correction(const curvefit_surface *ellipsoid, double *matrix);
int32_t curvefit_ellipsoid_correction_to_field(const curvefit_surface *ellipsoid, double field_strength,
                                               double *matrix);

/* Applies the map of that ellipsoid and field_strength in place: it WRITES through the const pointers of the samples,
 * whose type must be CURVEFIT_F64 or _F32. */
int32_t curvefit_ellipsoid_correct(const curvefit_surface *ellipsoid, const curvefit_points *samples);
int32_t curvefit_ellipsoid_correct_to_field(const curvefit_surface *ellipsoid, double field_strength,
                                            const curvefit_points *samples);

/* An accumulator for algebraic spheres and ellipsoids, with a size of its own. The kind is chosen at each fit.
 * forgetting_factor, other, count, rejected, numbers and length are as for the accumulator above. */
size_t curvefit_surface_accumulator_size(void);
int32_t curvefit_surface_accumulator_init(void *state, size_t size, double forgetting_factor);
int32_t curvefit_surface_accumulator_add_points(void *state, const curvefit_points *points);
int32_t curvefit_surface_accumulator_merge(void *state, const void *other);
int32_t curvefit_surface_accumulator_counts(const void *state, int64_t *count, int64_t *rejected);
int32_t curvefit_surface_accumulator_fit(const void *state, int32_t kind, int32_t method, double sigma,
                                         curvefit_surface *out, curvefit_surface_uncertainty *uncertainty);
size_t curvefit_surface_accumulator_export_length(void);
int32_t curvefit_surface_accumulator_export(const void *state, double *numbers, size_t length);
int32_t curvefit_surface_accumulator_import(void *state, size_t size, const double *numbers, size_t length);

#ifdef __cplusplus
}
#endif

#endif
