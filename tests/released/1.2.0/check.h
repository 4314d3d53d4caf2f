/* The little that the C tests share. They compile as C99 and as C++. */
#ifndef CHECK_H
#define CHECK_H

#include <curvefit.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern int failures;

#define CHECK(condition)                                                                                               \
    ((condition) ? (void)0 : (void)(failures++, fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition)))
#define NEAR(actual, expected, tolerance) CHECK(fabs((actual) - (expected)) <= (tolerance))
#define OK(call) CHECK((call) == CURVEFIT_OK)
#define ZERO(value) memset(&(value), 0, sizeof(value))

/* Gander, Golub and Strebel (BIT 34, 1994): their circle is the first six points, and their ellipse all eight. */
static const double GANDER_X[8] = {1, 2, 5, 7, 9, 3, 6, 8}, GANDER_Y[8] = {7, 6, 8, 7, 5, 7, 2, 4};

static const double TURN = 6.283185307179586;

static inline curvefit_points view(const void *x, const void *y, size_t count)
{
    curvefit_points points;
    ZERO(points);
    points.x = x;
    points.y = y;
    points.count = count;
    return points;
}

/* n points about (3, -2), at the radius 100 + lobe * cos(3t). */
static inline curvefit_points ring(double *x, double *y, int n, double lobe)
{
    for (int i = 0; i < n; i++) {
        const double t = TURN * i / n;
        x[i] = 3 + (100 + lobe * cos(3 * t)) * cos(t);
        y[i] = -2 + (100 + lobe * cos(3 * t)) * sin(t);
    }
    return view(x, y, (size_t)n);
}

void test_answers(void);
void test_space(void);
void test_misuse(void);
void test_memory_edges(void);
void test_hostile_data(void);
void test_threads(void);

#endif
