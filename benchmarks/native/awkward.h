/* The sets of points that the hunt for slow inputs draws. */
#ifndef AWKWARD_H
#define AWKWARD_H

enum { ORDINARY, DROPPED, SPIKES, TWO_PARTS, BLOB, SHORT_ARC, LATTICE, NOISE, ROUGH, STRAIGHT, FAMILIES };
extern const char *const family_names[FAMILIES];

/* The shapes in the plane. Those in space are named by their CURVEFIT_SURFACE kinds, which are positive. */
enum { CIRCLE = 0, ELLIPSE = -1, LINE = -2, TILTED_CIRCLE = -3 };

/* n points of a family, about a shape of size 1 near the origin. An ordinary set covers it, with sigma = 0.001. */
void draw(int family, int shape, double *x, double *y, double *z, int n);

#endif
