#!/usr/bin/env python3
"""Speed baseline: the schemes as a careful SciPy user would code them.

One sparse factorisation a run, the full history summed by BLAS.

    march.py paper [OUT.csv]     the 300 runs behind the paper's six tables
    march.py square CELLS STEPS  CN-II, alpha 0.5, source t^-0.5 on the centre square
"""
import csv
import sys
from math import gamma
from typing import Any, TextIO

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

Array = Any
System = tuple[Any, Any, dict[str, Array]]


def interval(cells: int) -> System:
    """Interior mass and stiffness matrices, and the loads of the paper's 1D data."""
    h, x = 1 / cells, np.linspace(0, 1, cells + 1)

    def band(side: float, middle: float) -> Any:
        return sp.diags([side, middle, side], [-1, 0, 1], shape=(cells - 1,) * 2, format="csr")

    box = (np.maximum(x - 0.25, 0) ** 2 - np.maximum(x - 0.75, 0) ** 2) / 2
    loads = {"root": np.diff(x**1.75 / (0.75 * 1.75), 2) / h, "box": np.diff(box, 2) / h}
    return band(h / 6, 4 * h / 6), band(-1 / h, 2 / h), loads


def square(cells: int) -> System:
    """The same for the unit square, each cell cut from lower left to upper right."""
    line = np.linspace(0, 1, cells + 1)
    points = np.stack(np.meshgrid(line, line), -1).reshape(-1, 2)
    a = (np.arange(cells)[:, None] * (cells + 1) + np.arange(cells)).ravel()
    triangles = np.r_[np.c_[a, a + 1, a + cells + 2], np.c_[a, a + cells + 2, a + cells + 1]]
    grad = np.linalg.inv(points[triangles[:, 1:]] - points[triangles[:, :1]]).transpose(0, 2, 1)
    grad = np.concatenate([-grad.sum(1, keepdims=True), grad], 1)
    area, inner = 0.5 / cells**2, np.flatnonzero(((points > 0) & (points < 1)).all(1))
    index = np.repeat(triangles, 3, 1).ravel(), np.tile(triangles, 3).ravel()

    def gather(local: Array) -> Any:
        return sp.csr_matrix((area * local.ravel(), index))[inner][:, inner]

    inside = (abs(points[triangles].mean(1) - 0.5) < 0.25).all(1)
    load = np.bincount(triangles.ravel(), np.repeat(inside * area / 3, 3))[inner]
    mass = np.broadcast_to((1 + np.eye(3)) / 12, (len(triangles), 3, 3))
    return gather(mass), gather(grad @ grad.transpose(0, 2, 1)), {"box": load}


def taps(values: Array, weights: Array) -> Array:
    return np.convolve(values, weights)[: len(values)]


def forcing(scheme: str, data: str, alpha: float, mu: Any, steps: int) -> Array:
    """The factor in time of each step's right-hand side."""
    t = np.arange(steps + 1, dtype=np.longdouble) / steps
    mean, bdf2 = [1 - alpha / 2, alpha / 2], np.array([1.5, -2, 0.5]) * steps
    if scheme in ("cn-jlz", "cn-wwy"):
        factor = taps(1 + t**mu, mean)
        corrections = {"cn-jlz": [0.5 - 0.75 * alpha, alpha / 4], "cn-wwy": [0.5 - alpha / 2, 0]}
        factor[1:3] += corrections[scheme]
        return factor
    if scheme == "cn1":
        return taps(taps(t + t ** (mu + 1) / (mu + 1), bdf2), mean)
    if data == "initial":
        twice = t ** (2 - np.longdouble(alpha)) / gamma(3 - alpha)
    else:
        s, mu = np.minimum(t, 0.5 if data == "cut" else 1), np.longdouble(mu)
        twice = s ** (mu + 2) / (mu + 1) / (mu + 2) + (t - s) * s ** (mu + 1) / (mu + 1)
    return taps(taps(taps(twice, bdf2), bdf2), mean)


def march(mass: Any, stiffness: Any, load: Array, alpha: float, factor: Array) -> Array:
    steps = len(factor) - 1
    sigma = np.cumprod(np.r_[1, 1 - (alpha + 1) / np.arange(1, steps + 1)]) * steps**alpha
    lu = splu((sigma[0] * mass + (1 - alpha / 2) * stiffness).tocsc(), "MMD_AT_PLUS_A", 0,
              options={"SymmetricMode": True})
    backwards, u = sigma[::-1].copy(), np.zeros((steps + 1, len(load)))
    for n in range(1, steps + 1):
        history = backwards[steps - n:steps] @ u[:n]
        known = mass @ history + alpha / 2 * (stiffness @ u[n - 1])
        u[n] = lu.solve(float(factor[n]) * load - known)
    return u[-1].copy()


def paper(out: TextIO) -> None:
    line, plane = interval(128), square(128)
    compared = ["cn-jlz", "cn-wwy", "cn1"], [0.2, 0.5, 0.8], [0.1, 0.5]
    singular = ["cn2"], [0.1, 0.5, 0.9]
    tables: list[Any] = [
        (line, "root", "power", *compared),
        (plane, "box", "power", *compared),
        (line, "root", "cut", *singular, [-0.1, -0.5, -0.9]),
        (line, "box", "initial", *singular, [""]),
        (plane, "box", "power", *singular, [-0.2, -0.5, -0.8]),
        (plane, "box", "initial", *singular, [""]),
    ]
    rows = csv.writer(out, lineterminator="\n")
    rows.writerow(["table", "scheme", "alpha", "mu", "steps", "error"])
    for table, (system, load, data, schemes, alphas, mus) in enumerate(tables, 1):
        mass, stiffness, loads = system
        for scheme, alpha, mu in ((s, a, m) for s in schemes for a in alphas for m in mus):
            counts = [40, 80, 160, 320, 640]
            factors = [forcing(scheme, data, alpha, mu, n) for n in counts]
            u = [march(mass, stiffness, loads[load], alpha, factor) for factor in factors]
            for steps, change in zip(counts[1:], np.diff(u, axis=0)):
                error = np.sqrt(change @ mass @ change)
                rows.writerow([table, scheme, alpha, mu, steps, f"{error:.6e}"])


if __name__ == "__main__":
    if sys.argv[1] == "paper":
        paper(open(sys.argv[2], "w") if len(sys.argv) > 2 else sys.stdout)
    else:
        mass, stiffness, loads = square(int(sys.argv[2]))
        factor = forcing("cn2", "power", 0.5, -0.5, int(sys.argv[3]))
        u = march(mass, stiffness, loads["box"], 0.5, factor)
        print(f"{np.sqrt(u @ mass @ u):.12e}")
