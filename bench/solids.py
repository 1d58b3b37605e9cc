"""Whole runs on large solids, beside PETSc's multigrid on the same matrices."""

import sys
from collections.abc import Iterator
from pathlib import Path

from figures import Figure, versus
from processes import REPEATS, Cost, measure, measure_fresh

PETSC_SOLVES = 20


def run(scratch: Path, *overrides: str) -> tuple[Cost, Path]:
    options = [f"--set={override}" for override in overrides]
    command = ["bin/subdiff", "run", "bench/cases/box.toml", *options, "--results="]
    return measure_fresh(command, scratch)


def against_petsc(name: str, ours: Cost, results: Path) -> Figure:
    command = [sys.executable, "bench/baseline/multigrid.py", str(results / "box/system.h5")]
    tries = [map(float, measure(command).output.split()) for _ in range(REPEATS)]
    theirs = sorted(setup + PETSC_SOLVES * solve for setup, solve in tries)[REPEATS // 2]
    detail = f"{theirs:.1f} s / {ours.seconds:.1f} s, {ours.megabytes:.0f} MB"
    return Figure(f"{name}: PETSc / ours", theirs / ours.seconds, detail, at_least=1)


def costs(scratch: Path) -> Iterator[Figure]:
    box, results = run(scratch)
    yield against_petsc("box", box, results)
    yield Figure("box: our memory (MB)", box.megabytes, at_most=3000)
    small, _ = run(scratch, "mesh.cells=46")
    growth = box.seconds / small.seconds
    yield Figure("box, 100 / 46 cells: time", growth, versus(box, small), at_most=13)
    yield Figure("box, 100 / 46 cells: memory", box.megabytes / small.megabytes, at_most=13)
    mesh = scratch / "inclusion.msh"
    measure(["gmsh", "-3", "-bin", "bench/cases/inclusion.geo", "-o", mesh])
    ours, results = run(scratch, f"mesh.file={mesh}", "region.ball.diffusivity=1e6")
    yield against_petsc("tetrahedra with a contrast", ours, results)
