"""The speed baseline for nonlinear runs: variable steps and orders in Nordsieck form, in SciPy.

It steps the integral of u, with a sum of exponentials for the past, and makes no check of its
global error.

    adaptive.py CELLS TOLERANCE    cases/allen-cahn.toml; prints the final L2 norm
"""

import sys
from collections.abc import Callable
from math import factorial, gamma
from typing import Any

import numpy as np
from numpy.polynomial import polynomial as poly
from scipy.sparse.linalg import splu
from scipy.special import gammainc

from march import Array, square

HIGHEST_ORDER = 5


def exponentials(alpha: float, shortest: float, end: float, error: float) -> tuple[Array, Array]:
    """Rates and weights of t^-alpha / Gamma(1 - alpha) as a sum of exponentials."""
    gap = np.pi**2 / np.log(30 / error)
    slowest, fastest = error ** (1 / (1 + alpha)) / end, -np.log(error) / shortest
    x = np.arange(np.log(slowest), np.log(fastest) + gap, gap)
    weights = gap * np.exp(alpha * x) * np.sin(np.pi * alpha) / np.pi
    return np.r_[0, np.exp(x)], np.r_[weights[0] / np.expm1(alpha * gap), weights]


def moment(z: Array, m: int) -> Array:
    """The integral of exp(-z r) r^m over 0 < r < 1."""
    series = sum((-z) ** j / factorial(j) / (m + j + 1) for j in range(5))
    safe = np.maximum(z, 1e-3)
    return np.where(z < 1e-3, series, factorial(m) * gammainc(m + 1, safe) / safe ** (m + 1))


# A step's polynomial is held as rows c[m], with p(t_n - r h) = sum of c[m] r^m.
def corrector(order: int) -> Array:
    """1 at r = 0, and 0 at r = 1, ..., order."""
    roots = poly.polyfromroots(np.arange(1, order + 1)) if order else np.ones(1)
    return roots / roots[0]


def advanced(c: Array) -> Array:
    shift = np.zeros((len(c), len(c)))
    for m in range(len(c)):
        shift[: m + 1, m] = poly.polypow([-1, 1], m)
    return shift @ c


def rescaled(c: Array, ratio: float) -> Array:
    return c * ratio ** np.arange(len(c))[:, None]


def reordered(c: Array, order: int, correction: Array) -> Array:
    if order >= len(c):
        raised = poly.polymul([0, -1], corrector(order - 1)) / order
        return np.vstack([c, 0 * c[0]]) + np.outer(raised, correction)
    if order < len(c) - 1:
        top = poly.polymul([0, 1], corrector(order))
        return (c - np.outer(top / top[-1], c[-1]))[:-1]
    return c


def solve(mass: Any, stiffness: Any, alpha: float, initial: Array, times: list[float],
          tolerance: float, reaction: Callable[[Array], Array]) -> Array:
    """The last u of M D^alpha u + A u = M reaction(u), with alpha < 1, right at all the times."""
    def norm(v: Array) -> Array:
        return np.sqrt(v @ (mass @ v))

    def error(difference: Array, k: int) -> Array:
        return max(norm(difference) / (k + 1) / allowed, 1e-30)

    end, h = times[-1], 0.03 * tolerance**0.5 * times[0]
    shortest = 0.01 * h
    rates, weights = exponentials(alpha, shortest, end, 1e-3 * tolerance)
    zero: Array = np.zeros(len(initial))
    initial_load, memory = mass @ initial, np.zeros((len(rates), len(zero)))
    integral, reacted = np.array([zero, zero]), np.array([zero, zero])
    t, size, factored, order, taken, held, earlier = 0.0, 0.0, (0.0, 0), 1, 0, 0, zero
    while t < end:
        if h > (end - t) * (1 + 1e-10):
            ratio = (end - t) / h
            integral, reacted = rescaled(integral, ratio), rescaled(reacted, ratio)
            h, held = end - t, 0
        now = t + h if h < (end - t) * (1 - 1e-10) else end
        guess, guess_reacted, shape = advanced(integral), advanced(reacted), corrector(order)
        m = np.arange(1, order + 1)
        local = np.r_[0, -m * h**-alpha / (m - alpha) / gamma(1 - alpha)]
        if factored != (h, order):
            factored = h, order
            factor = splu((local @ shape * mass + stiffness).tocsc(), "MMD_AT_PLUS_A", 0,
                          options={"SymmetricMode": True})
        decay = np.exp(-rates * h)
        residual = (initial_load * now ** (1 - alpha) / gamma(2 - alpha)
                    - mass @ ((weights * decay) @ memory + local @ guess) - stiffness @ guess[0])
        d, d_reacted, settled = zero, zero, False
        for _ in range(6):
            u = -(guess[1] + shape[1] * d) / h
            d_reacted = (-h * reaction(u) - guess_reacted[1]) / shape[1]
            d, before = factor.solve(residual + mass @ (guess_reacted[0] + d_reacted)), d
            if settled := norm(d - before) * -shape[1] / h < 0.1 * tolerance * size:
                break
        step = guess + np.outer(shape, d)
        # Errors made long before the next output are mostly forgotten by then.
        slack = max(1, min(time for time in times if time > t * (1 + 1e-13)) / now)
        allowed: float = tolerance * slack * max(norm(step[1]), 1e-300)
        excess = error(d, order) if settled else 50
        if excess > 1 and taken >= 2 and h > 4 * shortest:
            ratio = np.clip(0.8 * excess ** (-1 / order), 0.2, 0.5)
            integral, reacted = rescaled(integral, ratio), rescaled(reacted, ratio)
            h, held = h * ratio, 0
            continue
        memory *= decay[:, None]
        memory -= np.stack([j * moment(rates * h, j - 1) for j in m], 1) @ step[1:]
        integral, reacted = step, guess_reacted + np.outer(shape, d_reacted)
        t, size, taken, held = now, norm(step[1]) / h, taken + 1, held + 1
        if held > order and t < end:
            gains = {order: error(d, order) ** (-1 / order)}
            if order < HIGHEST_ORDER:
                gains[order + 1] = error(d - earlier, order + 1) ** (-1 / (order + 1))
            if order > 1:
                lower = error(step[order] * factorial(order), order - 1)
                gains[order - 1] = lower ** (-1 / (order - 1))
            if taken < 4 and order == 1:
                gains[2] = 1.01 * max(2, gains[1])
            best = max(gains, key=gains.__getitem__)
            ratio = min(10, 0.85 * gains[best])
            if ratio >= 2 or (best > order and ratio > 1):
                integral = rescaled(reordered(integral, best, d), ratio)
                reacted = rescaled(reordered(reacted, best, d_reacted), ratio)
                order, h, held = best, h * ratio, 0
        earlier = d
    return -integral[1] / h


def allen_cahn(cells: int, tolerance: float) -> Array:
    mass, stiffness, _ = square(cells)
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.arange(1, cells) / cells] * 2))
    initial = 0.3 * np.sin(3 * np.pi * x) * np.sin(2 * np.pi * y)
    initial += 0.1 * np.sin(np.pi * x) * np.sin(np.pi * y)
    u = solve(mass, 1e-3 * stiffness, 0.7, initial, [0.1, 1, 10, 100], tolerance,
              lambda u: u - u**3)
    return np.sqrt(u @ (mass @ u))


if __name__ == "__main__":
    print(f"{allen_cahn(int(sys.argv[1]), float(sys.argv[2])):.8e}")
