#!/usr/bin/env python3
"""Algebraic spheres and both ellipsoid fits in 50-digit arithmetic, straight from their definitions. Needs mpmath.

    surfaces.py > surfaces.json      writes seeded points, with every method's centre and semi-axes
"""
import json
import random

from mpmath import cos, eig, eigsy, lu_solve, matrix, mp, mpf, pi, sin, sqrt

mp.dps = 50
SPHERE = [(0, 0), (1, 1), (2, 2)]
PAIRS = {"Ellipsoid": SPHERE + [(0, 1), (0, 2), (1, 2)], "AlignedEllipsoid": SPHERE}


def least(cost, constraint):
    """Minimises p'Mp under p'Np = 1."""
    values, vectors = eig(cost ** -1 * constraint)
    best = vectors[:, max(range(cost.rows), key=lambda i: values[i].real)]
    return (best / max(best, key=abs)).apply(mp.re)


def outer(rows):
    return sum((row * row.T for row in rows), matrix(rows[0].rows))


def sphere(points, method):
    """Over (A, B, C, D, E) of A|p|^2 + Bx + Cy + Dz + E. Hyper's constraint cancels the bias of order sigma^2."""
    rows = [matrix([(p.T * p)[0], *p, 1]) for p in points]
    taubin = outer([matrix([2 * p[k], *(i == k for i in range(3)), 0]) for p in points for k in range(3)]) / len(rows)
    pratt, noise = matrix(5), matrix([3, 0, 0, 0, 0]) * (sum(rows, matrix(5, 1)) / len(rows)).T
    pratt[1, 1] = pratt[2, 2] = pratt[3, 3] = 1
    pratt[0, 4] = pratt[4, 0] = -2
    a, *b, e = least(outer(rows), {"Pratt": pratt, "Taubin": taubin, "Hyper": taubin + noise + noise.T}[method])
    center = matrix(b) / (-2 * a)
    return center, [sqrt((center.T * center)[0] - e / a)] * 3


def quadric(coefficients, pairs):
    """The centre c and the matrix Q of (p - c)'Q(p - c) = 1."""
    form, linear = matrix(3), matrix(coefficients[-4:-1])
    for (i, j), value in zip(pairs, coefficients):
        form[i, j] = form[j, i] = value if i == j else value / 2
    center = lu_solve(form, -linear / 2)
    return center, form / ((center.T * form * center)[0] - coefficients[-1])


def distance(point, center, form):
    """The foot is x / (1 + t q) along each axis, with t by Newton's method."""
    steepness, axes = eigsy(form)
    own, t = list(zip(axes.T * (point - center), steepness)), mpf(0)
    for _ in range(12):
        excess = sum(q * (x / (1 + t * q)) ** 2 for x, q in own) - 1
        t += excess / sum(2 * (q * x) ** 2 / (1 + t * q) ** 3 for x, q in own)
    return t * sqrt(sum((q * x / (1 + t * q)) ** 2 for x, q in own))


def ellipsoid(points, pairs, method):
    rows = [matrix([*(p[i] * p[j] for i, j in pairs), *p, 1]) for p in points]
    slopes = [matrix([*((i == k) * p[j] + (j == k) * p[i] for i, j in pairs), *(i == k for i in range(3)), 0])
              for p in points for k in range(3)]
    theta = least(outer(rows), outer(slopes))
    first, rest, h = theta[0], theta[1:, 0], mpf(10) ** -20

    def distances(free):
        shape = quadric([first, *free], pairs)
        return matrix([distance(p, *shape) for p in points])

    # Gauss-Newton, with derivatives by differences.
    while method == "Geometric":
        here = distances(rest)
        jacobian = matrix([list((distances(rest + h * mp.eye(rest.rows)[:, k]) - here) / h) for k in range(rest.rows)])
        step = lu_solve(jacobian * jacobian.T, jacobian * here)
        rest -= step
        if mp.norm(step) < 1e-15:
            break
    center, form = quadric([first, *rest], pairs)
    return center, [1 / sqrt(q) for q in eigsy(form)[0]]


def cases():
    rng = random.Random(1)
    for kind, methods in (("Sphere", ["Pratt", "Taubin", "Hyper"]), *((each, ["Taubin", "Geometric"]) for each in PAIRS)):
        for lowest, noise in ((-1, 0.02), (-0.2, 0.003), (0.5, 1e-4)):
            sizes, shear = ((1, 1, 1) if kind == "Sphere" else (1.5, 0.7, 1)), 0.3 * (kind == "Ellipsoid")
            rows = []
            for _ in range(24):
                z, angle = rng.uniform(lowest, 1), rng.uniform(0, 2) * pi
                unit = (sqrt(1 - z * z) * cos(angle) + shear * z, sqrt(1 - z * z) * sin(angle) - shear * z, z)
                rows.append([round(float(size * value) + offset + rng.gauss(0, noise), 6)
                             for size, value, offset in zip(sizes, unit, (3, -2, 1))])
            points, answers = [matrix(row) for row in rows], {}
            for method in methods:
                center, axes = sphere(points, method) if kind == "Sphere" else ellipsoid(points, PAIRS[kind], method)
                answers[method] = [float(value) for value in (*center, *axes)]
            yield {"kind": kind, "points": rows, "answers": answers}


if __name__ == "__main__":
    print(json.dumps(list(cases())))
