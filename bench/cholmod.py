"""Compares our sparse Cholesky with CHOLMOD: time to order and factor, time of a solve, and fill.

Needs a JDK, a C compiler, Gmsh, NumPy, SciPy, meshio and CHOLMOD (Debian's libsuitesparse-dev).
CHOLMOD runs with its default ordering and with METIS, on one thread and on all. Each of our figures
is compared with the best of those four. "Cold" is the first call in a new JVM, "warm" the best of
the later ones.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import systems
from processes import ROOT, free_environment

DRIVERS = ROOT / "bench" / "cholesky"
TOLERANCE = 1e-8
# Those of the launcher.
JAVA_OPTIONS = (
    "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages", "-XX:MaxRAMPercentage=80",
    "-XX:FreqInlineSize=150", "-XX:InlineSmallCode=700",
)
MESHES: dict[str, Callable[[Path], systems.Mesh]] = {
    "square": lambda folder: systems.cube(512, 2),
    "graded": lambda folder: systems.gmsh(DRIVERS / "graded.geo", 2, folder),
    "box": lambda folder: systems.cube(48, 3),
}

# The label, our figure, CHOLMOD's figure, the factor to the label's unit, and the target ratio.
MEASURES = (
    ("order and factor, warm (s)", "factor", "factor", 1.0, 1.5),
    ("order and factor, cold (s)", "cold_factor", "factor", 1.0, 1.5),
    ("one solve, warm (ms)", "solve", "solve", 1e3, 1.5),
    ("one solve, cold (ms)", "cold_solve", "solve", 1e3, None),
    ("fill (millions)", "fill", "fill", 1e-6, 1.2),
    ("stored with padding (millions)", "stored", "stored", 1e-6, None),
)


@dataclass(frozen=True)
class Comparison:
    system: str
    measure: str
    ours: float
    theirs: float
    target: float | None

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs


def compare(class_path: str) -> list[Comparison]:
    """Runs both solvers on each system, and raises an error if an answer is wrong."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        ours = build_drivers(class_path, folder)
        return [row for name in MESHES for row in compare_on(name, ours, folder)]


def compare_lu(class_path: str) -> list[Comparison]:
    """Ours against the faster of UMFPACK and SuperLU, with a flow on 512 x 512 cells."""
    with tempfile.TemporaryDirectory() as scratch:
        system = Path(scratch, "system.bin")
        driver = [*build_drivers(class_path, Path(scratch)), "lu"]
        known = systems.write(systems.cube(512, 2), system, speed=100)
        ours = run_driver(driver, system, known, dict(os.environ))
        peer = [sys.executable, str(ROOT / "bench/baseline/lu.py")]
        theirs = [
            run_driver([*peer, name], system, known, environment)
            for name in ("umfpack", "superlu")
            for environment in cholmod_environments()
        ]
    return [
        Comparison("a flow", label, unit * ours[key], unit * min(run[rival] for run in theirs), aim)
        for label, key, rival, unit, target in MEASURES[:4]
        for aim in [1 if target else None]
    ]


def seconds_per_solve(class_path: str, cells: int) -> float:
    """The best time of our forward and backward solve on a square of so many cells a side."""
    with tempfile.TemporaryDirectory() as scratch:
        system = Path(scratch, "system.bin")
        ours = build_drivers(class_path, Path(scratch))
        known = systems.write(systems.cube(cells, 2), system)
        return run_driver(ours, system, known, dict(os.environ))["solve"]


def build_drivers(class_path: str, folder: Path) -> list[str]:
    """Compiles both drivers into the folder, and returns the command that starts ours."""
    source = DRIVERS / "cholmod_driver.c"
    flags = ["-O2", "-I/usr/include/suitesparse", "-lcholmod", "-lm"]
    subprocess.run(["cc", str(source), "-o", str(folder / "cholmod_driver"), *flags], check=True)
    source = DRIVERS / "CholeskyDriver.java"
    subprocess.run(["javac", "-cp", class_path, "-d", str(folder), str(source)], check=True)
    return ["java", *JAVA_OPTIONS, "-cp", f"{class_path}{os.pathsep}{folder}", "CholeskyDriver"]


def compare_on(name: str, our_driver: list[str], folder: Path) -> list[Comparison]:
    system = folder / "system.bin"
    known = systems.write(MESHES[name](folder), system)
    ours = run_driver(our_driver, system, known, dict(os.environ))
    theirs = [
        run_driver([str(folder / "cholmod_driver"), ordering], system, known, environment)
        for ordering in ("default", "metis")
        for environment in cholmod_environments()
    ]
    title = f"{name}, {len(known):,} unknowns"
    return [
        Comparison(title, label, unit * ours[key], unit * min(run[rival] for run in theirs), target)
        for label, key, rival, unit, target in MEASURES
    ]


def cholmod_environments() -> list[dict[str, str]]:
    """All threads, and one."""
    free = free_environment()
    return [free, {**free, "OPENBLAS_NUM_THREADS": "1", "OMP_THREAD_LIMIT": "1"}]


def run_driver(
    command: list[str], system: Path, known: Any, environment: dict[str, str]
) -> dict[str, float]:
    solution = system.with_name("solution.bin")
    solution.unlink(missing_ok=True)
    arguments = [*command, str(system), str(solution)]
    output = subprocess.run(arguments, env=environment, check=True, stdout=subprocess.PIPE).stdout
    error = np.abs(np.fromfile(solution) - known).max()
    if not error <= TOLERANCE:
        raise RuntimeError(f"{shlex.join(command)} is off the known solution by {error:.1e}")
    figures: dict[str, float] = json.loads(output.splitlines()[-1])
    return figures
