/* The data of the comparison. */
#include "rows.h"

int n, sets, is_checking;
double *x, *y, z[MOST_IN_CACHE], weights[MOST_IN_CACHE], rows_x[MOST_IN_CACHE], rows_y[MOST_IN_CACHE];
double tilted_x[MOST_IN_CACHE], sigma, truth[MOST_SETS], found[MOST_SETS];
double hit_tables[13][MOST_IN_CACHE];
float pairs[2 * MOST_IN_CACHE];
int32_t starts[MOST_SETS + 1];

/* A curve of radius 1, with a random place and direction. Strays are three in ten, over a square of side 3. */
static void draw(scene scene, double *xs, double *ys)
{
    const double a = 10 * gaussian(), b = 10 * gaussian(), start = 2 * M_PI * drand48(), turn = 2 * M_PI * drand48();
    const double arc = scene == HALF_CIRCLES ? M_PI : 2 * M_PI, minor = scene == ELLIPSES || scene == STRAYED_ELLIPSES ? 0.6 : 1;
    for (int i = 0; i < n; i++) {
        const int is_stray = (scene == STRAYED_CIRCLES || scene == STRAYED_ELLIPSES) && i * 7 % 10 < 3;
        const double u = is_stray ? 3 * drand48() - 1.5 : cos(start + arc * i / n) + sigma * gaussian();
        const double v = is_stray ? 3 * drand48() - 1.5 : minor * sin(start + arc * i / n) + sigma * gaussian();
        xs[i] = a + u * cos(turn) - v * sin(turn);
        ys[i] = b + u * sin(turn) + v * cos(turn);
    }
}

/* Six overlapping rings of 25 hits with radii from 0.8 to 1.2, and 30 strays. */
static void draw_rings(double *xs, double *ys)
{
    double rings[6][3];
    for (int ring = 0; ring < 6; ring++) {
        rings[ring][0] = 6 * drand48(), rings[ring][1] = 6 * drand48(), rings[ring][2] = 0.8 + 0.4 * drand48();
    }
    for (int i = 0; i < n; i++) {
        const double *ring = rings[i % 6], angle = 2 * M_PI * drand48();
        const int is_stray = i / 6 % 6 == 5;
        xs[i] = is_stray ? 8.4 * drand48() - 1.2 : ring[0] + ring[2] * cos(angle) + sigma * gaussian();
        ys[i] = is_stray ? 8.4 * drand48() - 1.2 : ring[1] + ring[2] * sin(angle) + sigma * gaussian();
    }
}

/* A track of radius 1000 mm from the origin through a barrel. The yardstick gets its x and y. */
static void draw_track(int set)
{
    const double phi = 2 * M_PI * drand48(), cot = gaussian(), sense = set % 2 ? 1 : -1, error = 0.01, variance = error * error;
    for (int i = 0; i < n; i++) {
        const double half_turn = 0.15 * (i + 1) / n, radius = 2000 * sin(half_turn);
        const double angle = phi + sense * half_turn + error * gaussian() / radius, c = cos(angle), s = sin(angle);
        const double hit[13] = {radius * c, radius * s, 2000 * half_turn * cot + 2 * error * gaussian(),
                                variance * s * s, -variance * s * c, 0, variance * c * c, 0, 4 * variance, c, s, 0, 0.02};
        for (int table = 0; table < 13; table++) {
            hit_tables[table][i * sets + set] = hit[table];
        }
        x[set * n + i] = hit[0], y[set * n + i] = hit[1];
    }
}

/* Most of a unit sphere, a unit cylinder, a sheet or a rod, tilted about the x axis. Three points in ten may stray. */
static void draw_surface(scene scene, int set)
{
    const double tilt = drand48(), a = 10 * gaussian();
    const int has_strays = scene >= STRAYED_SPHERES;
    scene -= has_strays ? STRAYED_SPHERES - SPHERES : 0;
    for (int i = set * n; i < (set + 1) * n; i++) {
        const double angle = 2 * M_PI * drand48(), height = 1.7 * drand48() - 0.7;
        const double reach = scene == SPHERES ? sqrt(1 - height * height) : scene != RODS;
        const double v = reach * sin(angle) + sigma * gaussian(), w = (scene == SHEETS ? 0 : height) + sigma * gaussian();
        x[i] = a + reach * cos(angle) + sigma * gaussian();
        y[i] = v * cos(tilt) - w * sin(tilt);
        z[i] = v * sin(tilt) + w * cos(tilt);
        if (has_strays && i % 10 < 3) {
            x[i] = a + 3 * drand48() - 1.5, y[i] = 3 * drand48() - 1.5, z[i] = 3 * drand48() - 1.5;
        }
    }
}

void prepare(scene scene, int points, int count, double noise)
{
    x = x ? x : malloc(MOST_POINTS * sizeof *x);
    y = y ? y : malloc(MOST_POINTS * sizeof *y);
    n = points;
    sets = count;
    sigma = noise;
    srand48(points);
    EACH_SET {
        scene >= SPHERES ? draw_surface(scene, set)
        : scene == TRACKS ? draw_track(set)
        : scene == RINGS ? draw_rings(x + set * n, y + set * n)
                         : draw(scene, x + set * n, y + set * n);
        truth[set] = 1;
        starts[set + 1] = (set + 1) * n;
    }
    for (int i = 0; sets * n <= MOST_IN_CACHE && i < sets * n; i++) {
        rows_x[i % n * sets + i / n] = x[i] = pairs[2 * i] = (float)x[i];
        rows_y[i % n * sets + i / n] = y[i] = pairs[2 * i + 1] = (float)y[i];
        weights[i] = 3;
        tilted_x[i] = 0.6 * x[i];
        z[i] = scene < SPHERES ? 0.8 * x[i] : z[i];
    }
}
