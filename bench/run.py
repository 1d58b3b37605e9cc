"""Runs subdiff beside the SciPy and FreeFEM baselines and CHOLMOD, and prints the ratios.

It stops if two answers disagree, and exits with 1 if a target is missed. It takes a quarter
of an hour, and needs the machine to itself.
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
from processes import ROOT, Cost, measure, measure_fresh

JAR = str(ROOT / "pipeline/target/subdiff.jar")
SCIPY = [sys.executable, "bench/baseline/march.py"]
FREEFEM = ["FreeFem++", "-nw", "-v", "0", "bench/baseline/march.edp"]


def run_case(scratch: Path, name: str, *overrides: str) -> tuple[Cost, float]:
    """The cost of a benchmark case, and the L2 norm of its final field."""
    options = [f"--set={override}" for override in overrides]
    command = ["bin/subdiff", "run", f"bench/cases/{name}.toml", *options, "--results="]
    cost, results = measure_fresh(command, scratch)
    (solution,) = (results / name / "solutions").glob("*.h5")
    with h5py.File(results / name / "system.h5") as system, h5py.File(solution) as fields:
        mass = csr_matrix(tuple(system["mass"][part][:] for part in ("data", "indices", "indptr")))
        u = fields["u/0"][:]
    return cost, float(np.sqrt(u @ (mass @ u)))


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
    baseline = measure([*SCIPY, "paper"])
    cases = [f"data/paper/table{table}.toml" for table in range(1, 7)]
    for name, command, target in (
        ("subdiff run", ["bin/subdiff", "run", *cases, "--results="], 40),
        ("make -j2 paper", ["make", "-j2", "paper", "RESULTS="], 15),
    ):
        ours, results = measure_fresh(command, scratch)
        agree_with_tables(results, baseline.output)
        speedup = baseline.seconds / ours.seconds
        yield Figure(f"paper, {name}: SciPy / ours", speedup, versus(baseline, ours), target)


def against_baselines(
    name: str, ours: Cost, norm: float, size: list[str], speedup: float, megabytes: float
) -> Iterator[Figure]:
    rivals = [("SciPy", [*SCIPY, "square"], speedup), ("FreeFEM", FREEFEM, None)]
    for rival, command, target in rivals:
        baseline = measure([*command, *size])
        # FreeFEM differences antiderivatives in double precision, and loses digits by it.
        agree(f"{name} and {rival}", norm, float(baseline.output), 1e-8 if target else 1e-6)
        ratio = baseline.seconds / ours.seconds
        yield Figure(f"{name}: {rival} / ours", ratio, versus(baseline, ours), target)
    yield Figure(f"{name}: our memory (MB)", ours.megabytes, at_most=megabytes)


def large(scratch: Path) -> Iterator[Figure]:
    ours, norm = run_case(scratch, "large")
    yield from against_baselines("large", ours, norm, ["512", "640"], 12, 900)
    finer, finer_norm = run_case(scratch, "large", "mesh.cells=1024")
    agree("large, on two meshes", finer_norm, norm, 1e-4)
    ratio = finer.seconds / ours.seconds
    yield Figure("large, 1024 / 512 cells: time", ratio, versus(finer, ours), at_most=6)
    yield Figure("large, 1024 cells: our memory (MB)", finer.megabytes, at_most=3000)


def long(scratch: Path) -> Iterator[Figure]:
    ours, norm = run_case(scratch, "long")
    moving, moving_norm = run_case(scratch, "moving")
    longer, longer_norm = run_case(scratch, "moving", "time.steps=51200")
    agree("moving, with two step counts", moving_norm, longer_norm, 1e-6)
    yield from against_baselines("long", ours, norm, ["128", "5120"], 9, 300)
    ratio = moving.seconds / ours.seconds
    yield Figure("moving / long: time", ratio, versus(moving, ours), at_most=1.5)
    ratio = longer.seconds / moving.seconds
    yield Figure("moving, 10 times the steps: time", ratio, versus(longer, moving), at_most=12)
    ratio = longer.megabytes / moving.megabytes
    yield Figure("moving, 10 times the steps: memory", ratio, at_most=1.25)
    step = (longer.seconds - moving.seconds) / (51200 - 5120)
    solve = cholmod.seconds_per_solve(JAR, 128)
    detail = f"{1e3 * step:.2f} ms / {1e3 * solve:.2f} ms"
    yield Figure("moving: a step / its triangular solves", step / solve, detail)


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
        command = [*driver, "bench/cases/large.toml", *mesh]
        seconds = sorted(float(measure(command).output) for _ in range(3))[1]
        name = f"space_error / run, {shape} of {cells}"
        detail = f"{seconds:.3f} s / {whole.seconds:.2f} s"
        yield Figure(name, seconds / whole.seconds, detail, at_most=0.15)


def cholesky(_: Path) -> Iterator[Figure]:
    for row in cholmod.compare(JAR):
        detail = f"{row.ours:.2f} / {row.cholmod:.2f}, {row.system}"
        yield Figure(f"{row.measure}: ours / CHOLMOD", row.ratio, detail, at_most=row.target)


PARTS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "paper": paper,
    "large": large,
    "long": long,
    "tolerance": tolerance,
    "estimate": estimate,
    "cholesky": cholesky,
    "solids": solids.costs,
    "fit": fits.costs,
    "coverage": fits.coverage,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="a part; default: all")
    names = parser.parse_args().only or PARTS
    for program, package in (("FreeFem++", "freefem++"), ("gmsh", "gmsh"), ("cc", "gcc")):
        if not shutil.which(program):
            parser.error(f"{program} is missing; install Debian's {package}")
    figures: list[Figure] = []
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            figures += PARTS[name](Path(scratch))
    print(*figures, sep="\n")
    return 1 if any(figure.missed for figure in figures) else 0


if __name__ == "__main__":
    sys.exit(main())
