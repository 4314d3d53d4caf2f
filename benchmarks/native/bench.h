/* The clock and the data that the benchmarks share. */
#ifndef BENCH_H
#define BENCH_H

#include <curvefit.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline int64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static inline double gaussian(void)
{
    return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

/* A half circle of random place, size and direction, with sigma = 0.01 R. */
static inline void half_circle(double *x, double *y, int n)
{
    const double a = 10 * gaussian(), b = 10 * gaussian(), radius = 0.5 + 2 * drand48(), start = 2 * M_PI * drand48();
    for (int i = 0; i < n; i++) {
        x[i] = a + radius * (cos(start + M_PI * i / n) + 0.01 * gaussian());
        y[i] = b + radius * (sin(start + M_PI * i / n) + 0.01 * gaussian());
    }
}

static inline int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

#endif
