/* Times the library beside its peers. The contenders of a row take turns on the same points, their answers are checked,
 * and each figure is the median over the turns. With an argument, it runs only the rows whose names hold that text. */
#include "rows.h"

enum { TURNS = 51, TURN_NANOSECONDS = 1000000 };

double sum_arrays(const double *, const double *, int), opencv_semi_major(float *, int);

/* baseline.c and jobs.c are built twice, under these two prefixes. */
#define YARDSTICKS(build)                                                                                              \
    void build##_taubin(const double *, const double *, int, double *),                                                \
        build##_geometric(const double *, const double *, int, double *),                                              \
        build##_taubin_errors(const double *, const double *, int, double, double *);                                  \
    int build##_ransac(const double *, const double *, int, double, double *, double *);                               \
    static void build(int which)                                                                                       \
    {                                                                                                                  \
        static double out[MOST_SETS][10], scratch[2 * MOST_IN_CACHE];                                                  \
        EACH_SET {                                                                                                     \
            const double *xs = x + set * n, *ys = y + set * n;                                                         \
            which == TAUBIN          ? build##_taubin(xs, ys, n, out[set])                                             \
            : which == GEOMETRIC     ? build##_geometric(xs, ys, n, out[set])                                          \
            : which == TAUBIN_ERRORS ? build##_taubin_errors(xs, ys, n, sigma, out[set])                               \
                                     : (void)build##_ransac(xs, ys, n, 4 * sigma, scratch, out[set]);                  \
            REPORT(which == TAUBIN_ERRORS ? sqrt(out[set][8]) : out[set][2]);                                          \
        }                                                                                                              \
    }

YARDSTICKS(plain)
YARDSTICKS(tuned)

static void summed(int unused)
{
    found[unused] = sum_arrays(x, y, n);
}

static void opencv(int unused)
{
    EACH_SET found[set] = opencv_semi_major(pairs + 2 * set * n, n) + unused;
}

static double time_sweeps(contender who, int sweeps)
{
    const int64_t start = nanoseconds();
    for (int i = 0; i < sweeps; i++) {
        who.sweep(who.argument);
    }
    return (double)(nanoseconds() - start) / sweeps / sets;
}

static int sweeps_in_a_turn(contender who)
{
    return 1 + TURN_NANOSECONDS / (time_sweeps(who, 2) * sets);
}

static double median(double values[TURNS])
{
    qsort(values, TURNS, sizeof(double), ascending);
    return values[TURNS / 2];
}

/* Returns the median of our time over the peer's, and gives our median time for one set. */
static double ratio(contender ours, contender peer, double *time)
{
    double ratios[TURNS], times[TURNS];
    const int our_sweeps = sweeps_in_a_turn(ours), peer_sweeps = sweeps_in_a_turn(peer);
    for (int turn = 0; turn < TURNS; turn++) {
        times[turn] = time_sweeps(ours, our_sweeps);
        ratios[turn] = times[turn] / time_sweeps(peer, peer_sweeps);
    }
    *time = median(times);
    return median(ratios);
}

static void answer(contender who)
{
    memset(found, 0, sizeof found);
    is_checking = 1;
    who.sweep(who.argument);
    is_checking = 0;
}

/* The peer's answers, or without one the truth, must be ours too. */
static void require_agreement(const char *name, contender ours, const contender *peer, double tolerance)
{
    double expected[MOST_SETS];
    if (peer) {
        answer(*peer);
    }
    memcpy(expected, peer ? found : truth, sizeof expected);
    answer(ours);
    EACH_SET {
        if (!(fabs(found[set] - expected[set]) <= tolerance * expected[set])) {
            fprintf(stderr, "%s, %d points: set %d gives %.12g, not %.12g.\n", name, n, set, found[set], expected[set]);
            exit(1);
        }
    }
}

static double time_alone(contender ours)
{
    double times[TURNS];
    const int sweeps = sweeps_in_a_turn(ours);
    for (int turn = 0; turn < TURNS; turn++) {
        times[turn] = time_sweeps(ours, sweeps);
    }
    return median(times);
}

static int has_like_in_c(const row *r)
{
    return r->yardstick != NONE && r->answer != BY_ANOTHER_JOB;
}

static void compare(const row *r)
{
    static const char *const names[] = {"Taubin", "geometric", "Taubin with errors", "RANSAC"};
    const contender first = {plain, r->yardstick}, second = {tuned, r->yardstick};
    double time, unused;
    prepare(r->scene, r->points, r->sets, r->noise);
    require_agreement(r->name, r->ours, r->answer == AS_TRUTH ? NULL : &first, r->answer == AS_TRUTH ? 3 * r->noise : r->answer == TO_FIRST_ORDER ? 1e-2 : 1e-9);
    if (!has_like_in_c(r)) {
        printf("| %-44s | %5d | %9.1f |\n", r->name, n, time_alone(r->ours));
        return;
    }
    const double to_plain = ratio(r->ours, first, &time), to_tuned = ratio(r->ours, second, &unused);
    printf("| %-44s | %5d | %9.1f | %-18s | %6.3g | %6.3g |\n", r->name, n, time, names[r->yardstick], to_plain, to_tuned);
}

static contender ours_named(const char *name)
{
    const row *r = rows;
    while (strcmp(r->name, name) != 0) {
        r++;
    }
    return r->ours;
}

static void against_others(void)
{
    const contender theirs = {opencv, 0}, direct = ours_named("ellipse, direct"), taubin = ours_named("Taubin");
    double time;
    prepare(ELLIPSES, 100, 32, 0.005);
    require_agreement("OpenCV", direct, &theirs, 1e-4);
    printf("\nOver OpenCV's fitEllipseDirect at 100 points: our direct fit %.3g,", ratio(direct, theirs, &time));
    printf(" and our geometric fit %.3g.\n", ratio(ours_named("ellipse, geometric"), theirs, &time));

    prepare(HALF_CIRCLES, MOST_POINTS, 1, 0.005);
    require_agreement("Taubin", taubin, &(contender){plain, TAUBIN}, 1e-9);
    printf("Taubin over merely summing the arrays, at ten million points: %.3g.\n", ratio(taubin, (contender){summed, 0}, &time));
}

static void print_rows(const char *text, int with_like)
{
    for (const row *r = rows; r < rows + row_count; r++) {
        if (strstr(r->name, text) && has_like_in_c(r) == with_like) {
            compare(r);
        }
    }
}

int main(int argc, char **argv)
{
    if (curvefit_warm_up() != CURVEFIT_OK) {
        fputs("This CPU cannot run that build.\n", stderr);
        return 1;
    }
    printf("\nOur time over that of the same job in C:\n\n| %-44s | Points | ns a set | %-18s |  Plain |  Tuned |\n|---|--:|--:|---|--:|--:|\n",
           "Call", "Yardstick");
    print_rows(argc < 2 ? "" : argv[1], 1);
    printf("\nCalls that have no like in C:\n\n| %-44s | Points | ns a set |\n|---|--:|--:|\n", "Call");
    print_rows(argc < 2 ? "" : argv[1], 0);
    if (argc < 2) {
        against_others();
    }
    return 0;
}
