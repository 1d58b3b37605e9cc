"""Whole runs on large solids, beside PETSc's multigrid on the same matrices."""

import sys
from collections.abc import Iterator
from pathlib import Path

from figures import Figure, versus
from processes import Cost, case_command, measure, measure_fresh, race

PETSC_SOLVES = 20


def petsc(results: Path) -> Cost:
    """Its set-up and its solves, without reading the matrices."""
    whole = measure([sys.executable, "bench/baseline/multigrid.py", results / "box/system.h5"])
    setup, solve = map(float, whole.output.split())
    return Cost(setup + PETSC_SOLVES * solve, whole.megabytes, whole.output)


def costs(scratch: Path) -> Iterator[Figure]:
    box, peer, _ = race(case_command("box"), scratch, petsc)
    yield Figure("box: PETSc / ours", peer.seconds / box.seconds, versus(peer, box), at_least=1)
    yield Figure("box: our memory (MB)", box.megabytes, at_most=3000)
    small, _ = measure_fresh(case_command("box", "mesh.cells=46"), scratch)
    growth = box.seconds / small.seconds
    yield Figure("box, 100 / 46 cells: time", growth, versus(box, small), at_most=13)
    yield Figure("box, 100 / 46 cells: memory", box.megabytes / small.megabytes, at_most=13)
    mesh = scratch / "inclusion.msh"
    measure(["gmsh", "-3", "-bin", "bench/cases/inclusion.geo", "-o", mesh])
    inclusion = case_command("box", f"mesh.file={mesh}", "region.ball.diffusivity=1e6")
    ours, peer, _ = race(inclusion, scratch, petsc)
    ratio = peer.seconds / ours.seconds
    yield Figure("tetrahedra with a contrast: PETSc / ours", ratio, versus(peer, ours), at_least=1)
