"""What fits cost, and whether their intervals hold the truth as often as they say."""

import csv
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from figures import Figure, versus
from processes import ROOT, Cost, case_command, measure, measure_fresh

Vector = NDArray[np.float64]
SETS = 200


def rows(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8") as table:
        return list(csv.DictReader(table))


def run(scratch: Path, case: Path, *overrides: str) -> tuple[Cost, Path]:
    cost, results = measure_fresh(case_command(case, *overrides), scratch)
    return cost, results / case.stem


def write_curve(path: Path, times: Vector, values: Vector) -> None:
    np.savetxt(path, np.c_[times, values], delimiter=",", header="t,value", comments="")


def refit(scratch: Path, name: str, truth: dict[str, float], *fit: str) -> tuple[Cost, Cost]:
    """The costs of a plain run, and of a fit to its curve with 3% of noise."""
    case = ROOT / "bench/cases" / f"{name}.toml"
    plain, results = run(scratch, case)
    curve = rows(results / "probes.csv")
    times, values = (np.array([float(row[key]) for row in curve]) for key in ("t", "reading"))
    data = scratch / f"{name}.csv"
    write_curve(data, times, values * np.random.default_rng(1).lognormal(0, 0.03, len(values)))
    cost, results = run(scratch, case, f"fit.curve.reading.file={data}", *fit)
    for row in rows(results / "fit.csv"):
        if not abs(float(row["value"]) - truth[row["name"]]) < 4 * float(row["standard_error"]):
            raise RuntimeError(f"{name}: the fit misses the truth: {row}")
    return plain, cost


def costs(scratch: Path) -> Iterator[Figure]:
    bleach, _ = run(scratch, ROOT / "pipeline/src/test/resources/fit/bleach.toml")
    yield Figure("fit of a bleached disc: seconds", bleach.seconds, at_most=3)
    logarithms = "fit.curve.reading.residual=log"
    start = ["equation.alpha=0.9", "parameters.K=0.5", "fit.vary={alpha=[0.1, 1], K=[1e-3, 100]}"]
    plain, fit = refit(scratch, "spot", {"alpha": 0.7, "K": 0.05}, logarithms, *start)
    ratio = fit.seconds / plain.seconds
    yield Figure("fit on 128^2 cells / plain run", ratio, versus(fit, plain), at_most=3)
    truth = {"K": 0.5, "v": 0.2, "w": 0.05, "order": 0.6, "feed": 3.0}
    start = [f"parameters.{one}" for one in ("K=2.5", "v=0.04", "w=0.25", "order=0.12", "feed=15")]
    vary = "fit.vary={K=[1e-2, 100], v=[1e-3, 10], w=[1e-4, 10], order=[0.05, 1], feed=[0.01, 1e3]}"
    plain, fit = refit(scratch, "stream", truth, logarithms, vary, *start)
    yield Figure("fit of a stream tracer: seconds", fit.seconds, versus(fit, plain), at_most=60)


def relaxation(alpha: float, rate: float, times: Vector) -> Vector:
    """E_alpha(-rate t^alpha), by the trapezoid rule on its spectrum of decay rates."""
    step = 0.05
    rates = np.exp(np.arange(-60, 60, step))
    power, angle = rates**alpha, np.pi * alpha
    density = rate * power * np.sin(angle) / np.pi
    density /= power**2 + 2 * rate * power * np.cos(angle) + rate**2
    return np.asarray(step * np.exp(-np.outer(times, rates)) @ density)


def coverage(scratch: Path) -> Iterator[Figure]:
    truth = {"alpha": 0.7, "K": 0.2, "height": 1.5}
    times = np.linspace(0.02, 1, 40) ** 2 * 5
    exact = truth["height"] * relaxation(truth["alpha"], np.pi**2 * truth["K"], times)
    text = (ROOT / "bench/cases/mode.toml").read_text("utf-8")
    cases = [scratch / f"set{seed}.toml" for seed in range(SETS)]
    for seed, case in enumerate(cases):
        noise = np.random.default_rng(seed).normal(0, 0.02, len(times))
        write_curve(case.with_suffix(".csv"), times, exact + noise)
        case.write_text(f'{text}file = "{case.stem}.csv"\n', "utf-8")
    measure(["bin/subdiff", "run", *cases, f"--results={scratch}"])
    found = [row for case in cases for row in rows(scratch / case.stem / "fit.csv")]
    for name, value in truth.items():
        own = (row for row in found if row["name"] == name)
        held = sum(float(row["lower"]) < value < float(row["upper"]) for row in own)
        yield Figure(f"95% intervals that hold {name} (%)", 100 * held / SETS, "", 90, 99)
