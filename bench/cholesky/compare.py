"""Compares our sparse Cholesky with CHOLMOD: time to order and factor, time of a solve, and fill.

Needs a JDK, a C compiler, Gmsh, NumPy, SciPy, meshio and CHOLMOD (Debian's libsuitesparse-dev).
CHOLMOD runs with its default ordering and with METIS, on one thread and on all. Each of our figures
is compared with the best of those four. "Cold" is the first call in a new JVM, "warm" the best of
the later ones.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import systems

HERE = Path(__file__).resolve().parent
TOLERANCE = 1e-8
JAVA_OPTIONS = ("-XX:+UseSerialGC",)
MESHES: dict[str, Callable[[Path], systems.Mesh]] = {
    "square": lambda folder: systems.cube(512, 2),
    "graded": lambda folder: systems.gmsh(HERE / "graded.geo", 2, folder),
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
    cholmod: float
    target: float | None

    @property
    def ratio(self) -> float:
        return self.ours / self.cholmod

    @property
    def missed(self) -> bool:
        return self.target is not None and self.ratio > self.target


def compare(
    class_path: str, names: Sequence[str] = tuple(MESHES), java: Sequence[str] = JAVA_OPTIONS
) -> list[Comparison]:
    """Runs both solvers on the named systems, and raises an error if an answer is wrong."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build_drivers(class_path, folder)
        ours = ["java", *java, "-cp", class_path + os.pathsep + scratch, "CholeskyDriver"]
        return [row for name in names for row in compare_on(name, ours, folder)]


def build_drivers(class_path: str, folder: Path) -> None:
    source = HERE / "cholmod_driver.c"
    flags = ["-O2", "-I/usr/include/suitesparse", "-lcholmod", "-lm"]
    subprocess.run(["cc", str(source), "-o", str(folder / "cholmod_driver"), *flags], check=True)
    source = HERE / "CholeskyDriver.java"
    subprocess.run(["javac", "-cp", class_path, "-d", str(folder), str(source)], check=True)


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
    """All threads and one, without settings that would keep OpenBLAS from its best kernels."""
    free = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("OPENBLAS_", "OMP_"))
    }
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


def table(comparisons: Sequence[Comparison]) -> str:
    lines = []
    for system in dict.fromkeys(row.system for row in comparisons):
        lines.append(f"{system:34}{'ours':>9}{'CHOLMOD':>9}{'ratio':>7}{'target':>8}")
        lines += [
            f"  {row.measure:32}{row.ours:9.2f}{row.cholmod:9.2f}{row.ratio:7.2f}"
            f"{row.target or '':>8}{'  missed' if row.missed else ''}".rstrip()
            for row in comparisons
            if row.system == system
        ]
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("class_path", help="the jar or folder with the package subdiff.linalg")
    parser.add_argument("--only", action="append", choices=MESHES, help="a system; default: all")
    parser.add_argument(
        "--java", type=shlex.split, default=JAVA_OPTIONS, help="JVM options, as --java='-Xmx4g'"
    )
    options = parser.parse_args()
    comparisons = compare(options.class_path, options.only or tuple(MESHES), options.java)
    print(table(comparisons))
    return 1 if any(row.missed for row in comparisons) else 0


if __name__ == "__main__":
    sys.exit(main())
