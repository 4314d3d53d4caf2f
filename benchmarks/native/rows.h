/* The rows of the comparison: the data of each, the call that is timed, and what it is timed and checked against. */
#ifndef ROWS_H
#define ROWS_H

#include "bench.h"

enum { MOST_SETS = 512, MOST_POINTS = 10000000, MOST_IN_CACHE = 20000 };

typedef enum {
    HALF_CIRCLES, CIRCLES, ELLIPSES, STRAYED_CIRCLES, STRAYED_ELLIPSES, RINGS, TRACKS,
    SPHERES, CYLINDERS, SHEETS, RODS, STRAYED_SPHERES, STRAYED_CYLINDERS, STRAYED_SHEETS, STRAYED_RODS
} scene;

/* One call for each set, or one for all. It leaves a radius, or the like, for each set in `found`. */
typedef struct {
    void (*sweep)(int argument);
    int argument;
} contender;

typedef enum { TAUBIN, GEOMETRIC, TAUBIN_ERRORS, RANSAC, NONE } yardstick;

typedef struct {
    const char *name;
    scene scene;
    int points, sets;
    double noise; /* sigma over the radius */
    contender ours;
    yardstick yardstick;
    enum {
        AS_YARDSTICK,   /* the answer is the yardstick's, to 1e-9 */
        BY_ANOTHER_JOB, /* so is this, but the job differs, and the times are not compared */
        TO_FIRST_ORDER, /* it is the yardstick's to 1% */
        AS_TRUTH        /* it is the size that made the points, to a few sigma */
    } answer;
} row;

extern const row rows[];
extern const int row_count;

/* The sets of the current row, in each layout. */
extern int n, sets;
extern double *x, *y, z[], weights[], rows_x[], rows_y[], tilted_x[], sigma, truth[MOST_SETS], found[MOST_SETS];
extern double hit_tables[13][MOST_IN_CACHE]; /* those of curvefit_hits, in its order */
extern float pairs[];
extern int32_t starts[];

/* Whether contenders should fill `found`, which is not timed. */
extern int is_checking;

void prepare(scene scene, int points, int count, double noise);

#define EACH_SET for (int set = 0; set < sets; set++)
#define REPORT(value) (is_checking ? (void)(found[set] = (value)) : (void)0)

#endif
