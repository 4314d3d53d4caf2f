/* Every fit, on seeded data of the kinds that break arithmetic. Each must give a status about the data, and no fault. */
#include "check.h"
#include <float.h>

enum { MOST = 96, SETS = 8 };

static uint64_t state = 1;

static unsigned below(unsigned limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(state >> 33) % limit;
}

static void fill(double *values, int n, double scale, unsigned wild_in_100, double phase)
{
    static const double wild[] = {NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, DBL_MIN, 5e-324, 0, -1, 1e150};
    const unsigned kind = below(4);
    for (int i = 0; i < n; i++) {
        const double tame = kind == 0 ? below(3) : kind == 1 ? 1e-3 * below(1000) : cos(2.4 * i + phase) + 1e-5 * below(99);
        values[i] = below(100) < wild_in_100 ? wild[below(10)] : scale * tame;
    }
}

#define ABOUT_DATA(call) CHECK((call) >= 0)

static void try_every_fit(const curvefit_points *points)
{
    static double workspace[8192], state_of[2048], u[MOST], v[MOST];
    const size_t n = points->count;
    size_t count;
    int32_t starts[SETS + 1], labels[MOST];
    curvefit_found_circle found[2];
    curvefit_circle circle, circles[SETS];
    curvefit_circle_uncertainty errors[SETS];
    curvefit_circle_options known;
    curvefit_ellipse ellipse;
    curvefit_ellipse_uncertainty ellipse_errors;
    curvefit_track track;
    curvefit_roundness roundness;
    curvefit_circle3 circle3;
    for (int set = 0; set <= SETS; set++) {
        starts[set] = (int32_t)n * set / SETS;
    }
    for (int32_t method = CURVEFIT_GEOMETRIC; method <= CURVEFIT_HYPER; method++) {
        ABOUT_DATA(curvefit_fit_circle_f64((const double *)points->x, (const double *)points->y, n, method, &circle));
        ABOUT_DATA(curvefit_estimate_circle_uncertainty(points, &circle, 0, errors));
        ABOUT_DATA(curvefit_track_parameters(points, &circle, 0, 0, 1, &track));
        OK(curvefit_fit_circles(points, starts, SETS, method, 0, circles, errors));
        ABOUT_DATA(curvefit_fit_ellipse(points, method < 2 ? method : 4 + method % 3, 20, &ellipse));
        ABOUT_DATA(curvefit_estimate_ellipse_uncertainty(points, &ellipse, 0, &ellipse_errors));
    }

    ZERO(known);
    known.radius = 1;
    ABOUT_DATA(curvefit_fit_circle(points, &known, &circle));
    ABOUT_DATA(curvefit_fit_circle3(points, NULL, workspace, sizeof workspace, &circle3));
    ABOUT_DATA(curvefit_evaluate_roundness(points, NULL, &roundness));
    ABOUT_DATA(curvefit_filter_profile(points, 2, workspace, sizeof workspace, u, v));
    ABOUT_DATA(curvefit_profile_harmonics(points, workspace, sizeof workspace, u, 4));
    ABOUT_DATA(curvefit_fit_circle_robust(points, NULL, workspace, sizeof workspace, u, &circle, errors));
    ABOUT_DATA(curvefit_fit_ellipse_robust(points, NULL, workspace, sizeof workspace, u, &ellipse, &ellipse_errors));
    ABOUT_DATA(curvefit_find_circles(points, NULL, workspace, sizeof workspace, labels, found, 2, &count));
    OK(curvefit_accumulator_init(state_of, sizeof state_of, CURVEFIT_SHAPE_CIRCLE, n % 2 ? 1 : 0.9));
    ABOUT_DATA(curvefit_accumulator_add_points(state_of, points));
    ABOUT_DATA(curvefit_accumulator_fit_circle(state_of, CURVEFIT_TAUBIN, 0, &circle, errors));
    OK(curvefit_window_init(state_of, sizeof state_of, 20));
    ABOUT_DATA(curvefit_window_add_points(state_of, points));
    ABOUT_DATA(curvefit_window_fit(state_of, CURVEFIT_GEOMETRIC, 0, &circle, errors));
}

void test_hostile_data(void)
{
    static double x[MOST], y[MOST], z[MOST], weights[MOST];
    for (int round = 0; round < 120; round++) {
        const int n = (int)below(round % 2 ? 12 : MOST);
        const double scale = below(2) ? 1 : ldexp(1, (int)below(2090) - 1070);
        const unsigned wild = below(3) ? 0 : below(30);
        curvefit_points points = view(x, y, (size_t)n);
        fill(x, n, scale, wild, 0);
        fill(y, n, scale, wild, 1.5);
        fill(z, n, scale, wild, 1);
        fill(weights, n, below(2) ? 1 : scale, wild, 0);
        for (int i = 0; i < n; i++) {
            weights[i] = weights[i] == -1 ? -1 : fabs(weights[i]);
        }
        points.z = z;
        points.weights = below(3) ? NULL : weights;
        try_every_fit(&points);
    }
}
