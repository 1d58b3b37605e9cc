"""Speed baselines with our own two algorithms, in SciPy, on the problem of `march.py square`.

    reduced.py modal CELLS STEPS         scalar modes on a shifted and inverted Lanczos basis
    reduced.py compressed CELLS STEPS    a solve a step, and a sum of exponentials for the past

Neither checks its own error.
"""

import sys
from typing import Any

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import splu

from march import Array, forcing, square

ALPHA = 0.5
BASIS = 14
BLOCK = 16


def factor(matrix: Any) -> Any:
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})


def weights(steps: int) -> Array:
    return np.cumprod(np.r_[1, 1 - (ALPHA + 1) / np.arange(1, steps + 1)]) * steps**ALPHA


def modal(mass: Any, stiffness: Any, load: Array, drive: Array) -> Array:
    steps = len(drive) - 1
    sigma = weights(steps)
    shifted = factor(np.sqrt(sigma[0]) * mass + stiffness)
    basis, image = np.zeros((BASIS, len(load))), load
    for count in range(BASIS):
        vector = shifted.solve(image)
        for _ in range(2):
            vector -= (basis[:count] @ (mass @ vector)) @ basis[:count]
        basis[count] = vector / np.sqrt(vector @ (mass @ vector))
        image = mass @ basis[count]
    rates, modes = eigh(basis @ (stiffness @ basis.T))
    shares, u = modes.T @ (basis @ load), np.zeros((steps + 1, BASIS))
    for n in range(1, steps + 1):
        known = sigma[n:0:-1] @ u[:n] + ALPHA / 2 * rates * u[n - 1]
        u[n] = (drive[n] * shares - known) / (sigma[0] + (1 - ALPHA / 2) * rates)
    return modes @ u[-1] @ basis


def compressed(mass: Any, stiffness: Any, load: Array, drive: Array) -> Array:
    """The steps must fill whole blocks. The last two blocks keep their own weights."""
    steps, lags, spacing = len(drive) - 1, np.arange(BLOCK), 0.45
    sigma = weights(steps)
    # The trapezoid rule on the weights' integral, in the logarithm of the rate.
    rates = np.exp(np.arange(np.log(1e-6 / steps), np.log(30 / BLOCK), spacing))
    heights = -spacing * rates * np.expm1(rates) ** ALPHA * np.sin(np.pi * ALPHA) / np.pi
    far = steps**ALPHA * heights * np.exp(-np.outer(BLOCK + 1 + lags, rates))
    near = sigma[BLOCK + lags[:, None] - lags]
    absorbed = np.exp(-np.outer(rates, lags[::-1]))
    solver = factor(sigma[0] * mass + (1 - ALPHA / 2) * stiffness)
    sums, block = np.zeros((len(rates), len(load))), np.zeros((BLOCK, len(load)))
    for first in range(1, steps + 1, BLOCK):
        previous, past = block[-1].copy(), far @ sums + near @ block
        sums *= np.exp(-BLOCK * rates)[:, None]
        sums += absorbed @ block
        for i in lags:
            history = past[i] + np.ascontiguousarray(sigma[i:0:-1]) @ block[:i]
            known = mass @ history + ALPHA / 2 * (stiffness @ previous)
            previous = block[i] = solver.solve(drive[first + i] * load - known)
    return block[-1]


def main(method: str, cells: str, steps: str) -> None:
    mass, stiffness, loads = square(int(cells))
    drive = forcing("cn2", "power", ALPHA, -0.5, int(steps)).astype(float)
    u = {"modal": modal, "compressed": compressed}[method](mass, stiffness, loads["box"], drive)
    print(f"{np.sqrt(u @ mass @ u):.12e}")


if __name__ == "__main__":
    main(*sys.argv[1:])
