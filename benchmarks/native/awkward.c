#include "awkward.h"
#include "bench.h"

const char *const family_names[FAMILIES] = {"ordinary", "dropped sample", "spikes", "two parts", "blob",
                                            "short arc", "lattice",       "noise",  "rough",     "straight"};

/* The point at the angle t, and at the share s, from -1 to 1, of the shape's other extent. */
static void on_shape(int shape, double t, double s, double *p)
{
    const int is_globe = shape == CURVEFIT_SURFACE_SPHERE || shape == CURVEFIT_SURFACE_ELLIPSOID;
    const double reach = is_globe ? sqrt(1 - s * s) : shape == CURVEFIT_SURFACE_CONE ? 1 + 0.4 * s : 1;
    p[0] = reach * cos(t) * (shape == ELLIPSE || shape == CURVEFIT_SURFACE_ELLIPSOID ? 1.5 : 1);
    p[1] = reach * sin(t);
    p[2] = shape == TILTED_CIRCLE ? 0 : s;
    if (shape == LINE || shape == CURVEFIT_SURFACE_LINE || shape == CURVEFIT_SURFACE_PLANE) {
        p[0] = t / M_PI - 1, p[1] = 0, p[2] = shape == CURVEFIT_SURFACE_PLANE ? s : 0;
    }
}

static double log_between(double low, double high)
{
    return low * pow(high / low, drand48());
}

void draw(int family, int shape, double *x, double *y, double *z, int n)
{
    const double sigma = family == ROUGH ? log_between(0.02, 0.5) : family == ORDINARY ? 1e-3 : log_between(1e-5, 2e-2);
    const double cover = family == SHORT_ARC ? log_between(0.002, 0.2) : family == STRAIGHT ? 0 : 1;
    const double off_centre = log_between(1e-4, 3), apart = log_between(0.1, 10), turn = 2 * M_PI * drand48();
    const double tilt = shape > 0 || shape == TILTED_CIRCLE ? drand48() : 0;
    const int side = (int)ceil(shape > 0 ? cbrt(n) : sqrt(n)), odd_one = (int)(n * drand48());
    for (int i = 0; i < n; i++) {
        const int cell[] = {i % side, i / side % side, i / side / side};
        const int is_spike = family == SPIKES && (i == odd_one || drand48() < 0.02);
        double p[3];
        on_shape(shape, cover * 2 * M_PI * i / n, sqrt(cover) * (2 * drand48() - 1), p);
        for (int k = 0; k < 3; k++) {
            p[k] = family == BLOB ? gaussian() : family == NOISE ? drand48() : family == LATTICE ? cell[k] : p[k];
            p[k] += family == LATTICE && tilt < 0.5 && turn < M_PI ? 0 : sigma * gaussian();
            p[k] += is_spike ? 10 * apart * gaussian() : 0;
        }
        p[0] += off_centre + (family == TWO_PARTS && i % 2 ? apart : 0) + (family == STRAIGHT ? 2.0 * i / n : 0);
        const double across = p[1] * cos(tilt) - p[2] * sin(tilt), kept = family == DROPPED && i == odd_one ? 0 : 1;
        x[i] = kept * (p[0] * cos(turn) - across * sin(turn));
        y[i] = kept * (p[0] * sin(turn) + across * cos(turn));
        z[i] = kept * (p[1] * sin(tilt) + p[2] * cos(tilt));
    }
}
