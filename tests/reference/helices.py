#!/usr/bin/python3 -B
"""Writes helices.txt: tracks, with the answers of a dense generalised least-squares fit that shares no code with ours.

    helices.py > helices.txt

Each line has the five parameters, their covariance, chi-square, and then thirteen values for each hit.
"""
import numpy as np

from helix import fit_helix

rng = np.random.default_rng(1)
for count, rho in [(3, 2e-3), (4, 1e-3), (4, -5e-5), (5, 1e-7), (7, -5e-3), (10, 3e-3), (16, -1e-3)]:
    phi, cot, s = rng.uniform(-3, 3), rng.uniform(-2, 2), np.linspace(35, 260, count)
    chord, angle = 2 * np.sin(rho * s / 2) / rho, phi - rho * s / 2
    hits = np.stack([chord * np.cos(angle), chord * np.sin(angle), 7 + cot * s], 1) + rng.normal(0, 0.05, (count, 3)) + [1, -2, 0]
    normals = np.stack([np.cos(angle), np.sin(angle), 0 * s], 1) + rng.normal(0, 0.1, (count, 3))
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    axes = np.cross(normals[:, None, :], rng.normal(0, 0.03, (count, 2, 3)))  # two in each sensor's plane
    covariances, thickness = np.einsum("nai,naj->nij", axes, axes), rng.uniform(0, 0.03, count)
    fit = fit_helix(hits, covariances, normals, thickness, 3.8, pipes=[(22, 0.003), (130, 0.01)])
    rows = np.column_stack([hits, covariances[:, *np.triu_indices(3)], normals, thickness])
    print(*(repr(float(v)) for v in [*fit.parameters, *fit.covariance.ravel(), fit.chi2, *rows.ravel()]))
