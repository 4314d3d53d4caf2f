/* Times the library beside its peers. The contenders of a row take turns on the same points, their answers are checked
 * against each other, and each figure is the median over the turns. */
#include "bench.h"
#include <string.h>

enum { TURNS = 101, TURN_NANOSECONDS = 1000000, MOST_SETS = 512, MOST_POINTS = 10000000 };

void plain_taubin(const double *, const double *, int, double[3]),
    plain_geometric(const double *, const double *, int, double[3]);
void tuned_taubin(const double *, const double *, int, double[3]),
    tuned_geometric(const double *, const double *, int, double[3]);
double sum_arrays(const double *, const double *, int), opencv_semi_major(float *, int);

/* The sets of the current row, in each layout, and the latest answers. */
static int n, sets;
static double *x, *y, rows_x[MOST_SETS * 20], rows_y[MOST_SETS * 20], answers[MOST_SETS][3];
static float pairs[2 * MOST_SETS * 20];
static int32_t starts[MOST_SETS + 1], statuses[MOST_SETS];
static curvefit_circle circles[MOST_SETS];
static void *windows[2];

/* One sweep over all the sets. Our contenders leave their answers in circles, and the others in answers. */
typedef struct {
    void (*sweep)(int argument);
    int argument;
} contender;

static void prepare(int points, int count)
{
    n = points;
    sets = count;
    for (int set = 0; set < sets; set++) {
        half_circle(x + set * n, y + set * n, n);
        starts[set + 1] = (set + 1) * n;
    }
    for (int i = 0; n < MOST_POINTS && i < sets * n; i++) {
        rows_x[i % n * sets + i / n] = x[i] = pairs[2 * i] = (float)x[i];
        rows_y[i % n * sets + i / n] = y[i] = pairs[2 * i + 1] = (float)y[i];
    }
}

#define EACH_SET(call)                                                                                                 \
    for (int set = 0; set < sets; set++)                                                                               \
    call

static void plain(int method)
{
    EACH_SET((method == CURVEFIT_TAUBIN ? plain_taubin : plain_geometric)(x + set * n, y + set * n, n, answers[set]));
}
static void tuned(int method)
{
    EACH_SET((method == CURVEFIT_TAUBIN ? tuned_taubin : tuned_geometric)(x + set * n, y + set * n, n, answers[set]));
}
static void summed(int unused)
{
    answers[unused][0] = sum_arrays(x, y, n);
}
static void opencv(int unused)
{
    EACH_SET(answers[set][2] = opencv_semi_major(pairs + 2 * set * n, n) + unused);
}
static void single(int method)
{
    EACH_SET(curvefit_fit_circle_f64(x + set * n, y + set * n, n, method, circles + set));
}
static void ragged(int method)
{
    curvefit_fit_circles_f64(x, y, starts, sets, method, circles, statuses);
}

static void hit_by_hit(int method)
{
    curvefit_fit_circles_hit_by_hit(&(curvefit_points){.x = rows_x, .y = rows_y, .count = n}, sets, method, 0, circles,
                                    NULL);
}

static curvefit_points float_pairs(int set)
{
    return (curvefit_points){.x = pairs + 2 * set * n,
                             .y = pairs + 2 * set * n + 1,
                             .count = n,
                             .stride = 2 * sizeof(float),
                             .type = CURVEFIT_F32};
}

static void interleaved(int method)
{
    for (int set = 0; set < sets; set++) {
        const curvefit_points points = float_pairs(set);
        curvefit_fit_circle(&points, &(curvefit_circle_options){.method = method}, circles + set);
    }
}

static void direct_ellipse(int method)
{
    for (int set = 0; set < sets; set++) {
        const curvefit_points points = float_pairs(set);
        curvefit_ellipse ellipse;
        curvefit_fit_ellipse(&points, method, 0, &ellipse);
        circles[set].a = 0.5 / ellipse.semi_major;
    }
}

/* The stream is the first set, over and over. */
static void add_and_refit(int which)
{
    static int next[2];
    for (int set = 0; set < sets; set++) {
        next[which] = next[which] + 1 == n ? 0 : next[which] + 1;
        curvefit_window_add(windows[which], x[next[which]], y[next[which]], 1);
        curvefit_window_fit(windows[which], CURVEFIT_TAUBIN, 0, circles + set, NULL);
    }
}

static double time_sweeps(contender who, int sweeps)
{
    const int64_t start = nanoseconds();
    for (int i = 0; i < sweeps; i++) {
        who.sweep(who.argument);
    }
    return (double)(nanoseconds() - start) / sweeps / sets;
}

/* Returns the median of a's time over b's, and gives b's median time for one fit. */
static double ratio(contender a, contender b, double *time)
{
    double ratios[TURNS], times[TURNS];
    const int sweeps_a = 1 + TURN_NANOSECONDS / (time_sweeps(a, 2) * sets),
              sweeps_b = 1 + TURN_NANOSECONDS / (time_sweeps(b, 2) * sets);
    for (int turn = 0; turn < TURNS; turn++) {
        ratios[turn] = time_sweeps(a, sweeps_a);
        ratios[turn] /= times[turn] = time_sweeps(b, sweeps_b);
    }
    qsort(ratios, TURNS, sizeof(double), ascending);
    qsort(times, TURNS, sizeof(double), ascending);
    *time = times[TURNS / 2];
    return ratios[TURNS / 2];
}

static void require_agreement(contender peer, contender ours, double tolerance)
{
    memset(circles, 0, sizeof circles);
    peer.sweep(peer.argument);
    ours.sweep(ours.argument);
    for (int set = 0; set < sets; set++) {
        double a, b;
        curvefit_circle_center(circles + set, &a, &b);
        const double apart = peer.sweep == opencv ? 0 : hypot(a - answers[set][0], b - answers[set][1]);
        if (!(apart + fabs(curvefit_circle_radius(circles + set) - answers[set][2]) <= tolerance * answers[set][2])) {
            fprintf(stderr, "The answers differ for set %d of %d points.\n", set, n);
            exit(1);
        }
    }
}

static void against_baseline(const char *name, int points, int count, void (*sweep)(int), int method)
{
    const contender ours = {sweep, method}, first = {plain, method}, second = {tuned, method};
    double time;
    prepare(points, count);
    require_agreement(first, ours, 1e-9);
    require_agreement(second, ours, 1e-9);
    const double to_plain = ratio(first, ours, &time), to_tuned = ratio(second, ours, &time);
    printf("| %-42s | %8.1f | %7.2f | %7.2f |\n", name, time, to_plain, to_tuned);
}

static void line(const char *name, contender a, contender b)
{
    double time;
    printf("| %-72s | %6.2f |\n", name, ratio(a, b, &time));
}

static void among_ourselves(int points, int count)
{
    const contender taubin = {single, CURVEFIT_TAUBIN}, geometric = {single, CURVEFIT_GEOMETRIC},
                    floats = {interleaved, CURVEFIT_TAUBIN};
    const struct {
        const char *name;
        contender a, b;
    } rows[] = {
        {"Pratt over Taubin", {single, CURVEFIT_PRATT}, taubin},
        {"Hyper over Taubin", {single, CURVEFIT_HYPER}, taubin},
        {"GRAF over geometric", {single, CURVEFIT_GRAF}, geometric},
        {"Taubin, interleaved float over separate double", floats, taubin},
    };
    prepare(points, count);
    require_agreement((contender){plain, CURVEFIT_TAUBIN}, floats, 1e-9);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char name[100];
        snprintf(name, sizeof name, "%s, %d points", rows[i].name, points);
        line(name, rows[i].a, rows[i].b);
    }
}

static void sliding_windows(void)
{
    const size_t capacities[2] = {64, 65536};
    prepare(20, 64);
    for (int which = 0; which < 2; which++) {
        const size_t size = curvefit_window_size(capacities[which]);
        curvefit_window_init(windows[which] = malloc(size), size, capacities[which]);
        time_sweeps((contender){add_and_refit, which}, 2048);
    }
    line("add to a window of 64 and refit, over a plain-C 20-point Taubin fit", (contender){add_and_refit, 0},
         (contender){plain, CURVEFIT_TAUBIN});
    line("the same for a window of 65,536, over that for one of 64", (contender){add_and_refit, 1},
         (contender){add_and_refit, 0});
}

int main(void)
{
    x = malloc(MOST_POINTS * sizeof *x);
    y = malloc(MOST_POINTS * sizeof *y);
    curvefit_warm_up();
    printf("\nThe peer's time divided by ours:\n\n| %-42s | ns a fit | plain C | tuned C |\n|---|--:|--:|--:|\n",
           "Case");
    against_baseline("Taubin, 20 points", 20, 64, single, CURVEFIT_TAUBIN);
    against_baseline("Taubin, 1,000 points", 1000, 10, single, CURVEFIT_TAUBIN);
    against_baseline("Taubin, ragged batch of 20-point sets", 20, 256, ragged, CURVEFIT_TAUBIN);
    against_baseline("Taubin, hit-by-hit batch of 8-point sets", 8, 200, hit_by_hit, CURVEFIT_TAUBIN);
    against_baseline("geometric, 20 points", 20, 64, single, CURVEFIT_GEOMETRIC);
    against_baseline("geometric, 1,000 points", 1000, 10, single, CURVEFIT_GEOMETRIC);
    against_baseline("geometric, ragged batch of 20-point sets", 20, 256, ragged, CURVEFIT_GEOMETRIC);

    printf("\n| %-72s |  ratio |\n|---|--:|\n", "Times compared");
    among_ourselves(20, 64);
    among_ourselves(1000, 10);
    sliding_windows();

    const contender theirs = {opencv, 0}, ours = {direct_ellipse, CURVEFIT_DIRECT};
    prepare(100, 32);
    require_agreement(theirs, ours, 1e-4);
    line("OpenCV's fitEllipseDirect over our direct fit, 100 points", theirs, ours);

    prepare(MOST_POINTS, 1);
    require_agreement((contender){plain, CURVEFIT_TAUBIN}, (contender){single, CURVEFIT_TAUBIN}, 1e-9);
    line("Taubin over merely summing the arrays, ten million points", (contender){single, CURVEFIT_TAUBIN},
         (contender){summed, 0});
    return 0;
}
