"""Runs subdiff beside SciPy, FreeFEM, PETSc and SuiteSparse, and prints the ratios.

It stops if two answers disagree, and exits with 1 if a target is missed. It takes over half
an hour, and needs the machine to itself.
"""

import argparse
import csv
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import h5py
import numpy as np
from scipy.sparse import csr_matrix

import cholmod
import fits
import solids
from figures import Figure, versus
from processes import ROOT, Cost, case_command, measure, measure_fresh, race

JAR = str(ROOT / "pipeline/target/subdiff.jar")
SCIPY = [sys.executable, "bench/baseline/march.py"]
REDUCED = [sys.executable, "bench/baseline/reduced.py"]
FREEFEM = ["FreeFem++", "-nw", "-v", "0", "bench/baseline/march.edp"]


def final_norm(results: Path) -> float:
    (solution,) = results.glob("*/solutions/*.h5")
    with h5py.File(solution.parent.parent / "system.h5") as system, h5py.File(solution) as fields:
        mass = csr_matrix(tuple(system["mass"][part][:] for part in ("data", "indices", "indptr")))
        u = fields[f"u/{len(fields['u']) - 1}"][:]
    return float(np.sqrt(u @ (mass @ u)))


def run_case(scratch: Path, name: str, *overrides: str) -> tuple[Cost, float]:
    """The cost of a benchmark case, and the L2 norm of its final field."""
    cost, results = measure_fresh(case_command(name, *overrides), scratch)
    return cost, final_norm(results)


def against(
    scratch: Path, name: str, rival: str, peer: list[str], error: float, target: float | None = None
) -> Figure:
    """A case beside a peer that prints the final norm, to within a relative error."""
    ours, theirs, results = race(case_command(name), scratch, lambda _: measure(peer))
    agree(f"{name} and {rival}", final_norm(results), float(theirs.output), error)
    ratio = theirs.seconds / ours.seconds
    return Figure(f"{name}: {rival} / ours", ratio, versus(theirs, ours), target)


def agree(what: str, ours: float, theirs: float, tolerance: float) -> None:
    if not abs(ours - theirs) <= tolerance * abs(theirs):
        raise RuntimeError(f"{what}: {ours} disagrees with {theirs}")


def agree_with_tables(results: Path, baseline: str) -> None:
    def key(row: dict[str, str]) -> tuple[str, ...]:
        return row["scheme"], row["alpha"], row.get("mu", ""), row["steps"]

    for row in csv.DictReader(baseline.splitlines()):
        with open(results / f"table{row['table']}" / "convergence.csv", encoding="utf-8") as table:
            (ours,) = (other for other in csv.DictReader(table) if key(other) == key(row))
        agree(f"table {row['table']} {key(row)}", float(ours["error"]), float(row["error"]), 2e-4)


def paper(scratch: Path) -> Iterator[Figure]:
    cases = [f"data/paper/table{table}.toml" for table in range(1, 7)]
    run = ["bin/subdiff", "run", *cases, "--results="]
    ours, theirs, results = race(run, scratch, lambda _: measure([*SCIPY, "paper"]))
    agree_with_tables(results, theirs.output)
    yield Figure("paper: SciPy / ours", theirs.seconds / ours.seconds, versus(theirs, ours), 54)
    made, results = measure_fresh(["make", "-j2", "paper", "RESULTS="], scratch)
    agree_with_tables(results, theirs.output)
    ratio = theirs.seconds / made.seconds
    yield Figure("paper, make -j2: SciPy / ours", ratio, versus(theirs, made), 15)
    ours, _ = measure_fresh(run, scratch)
    yield Figure("paper: make -j2 / subdiff run", made.seconds / ours.seconds, versus(made, ours))


def against_baselines(
    scratch: Path, name: str, size: list[str], algorithm: str, target: float
) -> Iterator[Figure]:
    yield against(scratch, name, "SciPy, full history", [*SCIPY, "square", *size], 1e-8, target)
    yield against(scratch, name, f"SciPy, {algorithm}", [*REDUCED, algorithm, *size], 1e-8)
    # FreeFEM differences antiderivatives in double precision, and loses digits by it.
    yield against(scratch, name, "FreeFEM, full history", [*FREEFEM, *size], 1e-6)


def large(scratch: Path) -> Iterator[Figure]:
    yield from against_baselines(scratch, "large", ["512", "640"], "modal", 23)
    ours, norm = run_case(scratch, "large")
    yield Figure("large: our memory (MB)", ours.megabytes, at_most=900)
    finer, finer_norm = run_case(scratch, "large", "mesh.cells=1024")
    agree("large, on two meshes", finer_norm, norm, 1e-4)
    ratio = finer.seconds / ours.seconds
    yield Figure("large, 1024 / 512 cells: time", ratio, versus(finer, ours), at_most=6)
    yield Figure("large, 1024 cells: our memory (MB)", finer.megabytes, at_most=3000)


def long(scratch: Path) -> Iterator[Figure]:
    yield from against_baselines(scratch, "long", ["128", "5120"], "compressed", 16)
    ours, _ = run_case(scratch, "long")
    moving, moving_norm = run_case(scratch, "moving")
    longer, longer_norm = run_case(scratch, "moving", "time.steps=51200")
    agree("moving, with two step counts", moving_norm, longer_norm, 1e-6)
    yield Figure("long: our memory (MB)", ours.megabytes, at_most=300)
    ratio = moving.seconds / ours.seconds
    yield Figure("moving / long: time", ratio, versus(moving, ours), at_most=1.5)
    ratio = longer.seconds / moving.seconds
    yield Figure("moving, 10 times the steps: time", ratio, versus(longer, moving), at_most=12)
    ratio = longer.megabytes / moving.megabytes
    yield Figure("moving, 10 times the steps: memory", ratio, at_most=1.25)
    step = (longer.seconds - moving.seconds) / (51200 - 5120)
    solve = cholmod.seconds_per_solve(JAR, 128)
    detail = f"{1e3 * step:.2f} ms / {1e3 * solve:.2f} ms"
    yield Figure("moving: a step / its triangular solves", step / solve, detail, at_most=2)


def nonlinear(scratch: Path) -> Iterator[Figure]:
    peer = [sys.executable, "bench/baseline/adaptive.py", "256", "1e-6"]
    yield against(scratch, "allen-cahn", "SciPy", peer, 1e-5, 8)


def rough(scratch: Path) -> Iterator[Figure]:
    """Data that make each step dearer, beside the same run without them."""
    plain = ["mesh.cells=64", "time.steps=640"]
    base, _ = run_case(scratch, "long", *plain)
    for name, override in (
        ("a changing transfer", "boundary.default.transfer=3 + 2 * sin(10 * t)"),
        ("a moving front", "equation.source=x + 0.3 * y < 0.2 + 0.6 * t"),
        ("a source singular in x and t", "equation.source=(x + t)^-0.5"),
    ):
        ours, _ = run_case(scratch, "long", *plain, override)
        yield Figure(f"{name} / none: time", ours.seconds / base.seconds, versus(ours, base))


def noisy_record(scratch: Path, rows: int) -> str:
    """Writes a series, and returns the override that names it."""
    times = np.linspace(0, 1, rows + 1)
    values = 1 + np.sin(20 * times) + np.random.default_rng(rows).uniform(-0.5, 0.5, rows + 1)
    path = scratch / f"record{rows}.csv"
    np.savetxt(path, np.c_[times, values], delimiter=",", header="t,value", comments="")
    return f"series.record.file={path}"


def tolerance(scratch: Path) -> Iterator[Figure]:
    short, _ = run_case(scratch, "noisy", noisy_record(scratch, 10_000))
    record = noisy_record(scratch, 100_000)
    ours, norm = run_case(scratch, "noisy", record)
    exact, exact_norm = run_case(scratch, "noisy", record, "time.scheme=exact")
    agree("noisy, adaptive and exact", norm, exact_norm, 1e-6)
    ratio = ours.seconds / short.seconds
    yield Figure("noisy, 10 times the rows: time", ratio, versus(ours, short), at_most=10)
    yield Figure("noisy: adaptive / exact", ours.seconds / exact.seconds, versus(ours, exact))
    robin = "boundary.left.transfer=3 + record(t)"
    short, _ = run_case(scratch, "noisy", noisy_record(scratch, 1_000), robin)
    ours, _ = run_case(scratch, "noisy", noisy_record(scratch, 10_000), robin)
    ratio = ours.seconds / short.seconds
    yield Figure("noisy transfer, 10 times the rows: time", ratio, versus(ours, short), at_most=10)
    square = ["mesh.cells=128", "output.probes.p=[0.5, 0.5]", "time.tolerance=1e-6"]
    ours, norm = run_case(scratch, "large", *square, "time.scheme=adaptive")
    exact, exact_norm = run_case(scratch, "large", *square, "time.scheme=exact")
    agree("128 cells, adaptive and exact", norm, exact_norm, 1e-6)
    yield Figure("128 cells: adaptive / exact", ours.seconds / exact.seconds, versus(ours, exact))


def estimate(scratch: Path) -> Iterator[Figure]:
    # The launcher's heap: a larger one collects all the run's garbage during the estimate.
    java = ["java", *cholmod.JAVA_OPTIONS, "-Xmn48m", "-XX:InitialRAMPercentage=0.7"]
    driver = [*java, "-cp", JAR, "bench/accuracy/EstimateDriver.java"]
    for shape, cells in (("interval", 2000), ("rectangle", 64), ("rectangle", 512), ("box", 32)):
        mesh = [f"mesh.shape={shape}", f"mesh.cells={cells}", "equation.source=t^-0.5 * (x < 0.5)"]
        whole, _ = run_case(scratch, "large", *mesh)
        timed = [*driver, "bench/cases/large.toml", *mesh]
        seconds = sorted(float(measure(timed).output) for _ in range(3))[1]
        name = f"space_error / run, {shape} of {cells}"
        detail = f"{seconds:.3f} s / {whole.seconds:.2f} s"
        yield Figure(name, seconds / whole.seconds, detail, at_most=0.15)


def factors(rows: list[cholmod.Comparison], rival: str) -> Iterator[Figure]:
    for row in rows:
        detail = f"{row.ours:.2f} / {row.theirs:.2f}, {row.system}"
        yield Figure(f"{row.measure}: ours / {rival}", row.ratio, detail, at_most=row.target)


PARTS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "paper": paper,
    "large": large,
    "long": long,
    "tolerance": tolerance,
    "estimate": estimate,
    "nonlinear": nonlinear,
    "rough": rough,
    "cholesky": lambda _: factors(cholmod.compare(JAR), "CHOLMOD"),
    "lu": lambda _: factors(cholmod.compare_lu(JAR), "the faster LU"),
    "solids": solids.costs,
    "fit": fits.costs,
    "coverage": fits.coverage,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="a part; default: all")
    names = parser.parse_args().only or PARTS
    packages = {"FreeFem++": "freefem++", "gmsh": "gmsh", "cc": "gcc", "time": "time"}
    for program, package in packages.items():
        if not shutil.which(program):
            parser.error(f"{program} is missing; install Debian's {package}")
    figures: list[Figure] = []
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            for figure in PARTS[name](Path(scratch)):
                print(figure, flush=True)
                figures.append(figure)
    return 1 if any(figure.missed for figure in figures) else 0


if __name__ == "__main__":
    sys.exit(main())
