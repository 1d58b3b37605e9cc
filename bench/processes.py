"""Times whole processes, ours from an empty results folder."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REPEATS = 3

# A comparison that has taken this many seconds gets no further try.
LONG_ENOUGH = 100


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


def free_environment() -> dict[str, str]:
    """The environment, without settings that would keep OpenBLAS from its best kernels."""
    return {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("OPENBLAS_", "OMP_", "MAKE", "MFLAGS"))
    }


def measure(command: Sequence[str | Path]) -> Cost:
    """The wall time and the peak resident memory of a command, which must succeed."""
    print("running", *command, file=sys.stderr)
    # A child of this process would start with its peak memory, so GNU time stands between them.
    with tempfile.NamedTemporaryFile("r") as kibibytes:
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "--format=%M", f"--output={kibibytes.name}", *command],
            cwd=ROOT, env=free_environment(), capture_output=True, text=True,
        )
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise RuntimeError(f"{command[0]} failed:\n{done.stderr}")
        return Cost(seconds, int(kibibytes.read()) * 1024 / 1e6, done.stdout)


def case_command(case: str | Path, *overrides: str) -> list[str]:
    """What runs a case file, or a case of `cases/` by its name, less the results folder."""
    file = case if isinstance(case, Path) else f"bench/cases/{case}.toml"
    options = [f"--set={override}" for override in overrides]
    return ["bin/subdiff", "run", str(file), *options, "--results="]


def typical(costs: Sequence[Cost]) -> Cost:
    """The median time, the greatest memory and the last output."""
    seconds = statistics.median(cost.seconds for cost in costs)
    return Cost(seconds, max(cost.megabytes for cost in costs), costs[-1].output)


def measure_fresh(
    command: Sequence[str | Path], scratch: Path, tries: int = REPEATS
) -> tuple[Cost, Path]:
    """The typical cost of runs into new folders, and the last folder.

    The command's last word is completed with the folder.
    """
    folders = [Path(tempfile.mkdtemp(dir=scratch)) for _ in range(tries)]
    costs = [measure([*command[:-1], f"{command[-1]}{folder}"]) for folder in folders]
    return typical(costs), folders[-1]


def race(
    command: Sequence[str | Path], scratch: Path, peer: Callable[[Path], Cost]
) -> tuple[Cost, Cost, Path]:
    """Our cost and a peer's, from the same number of tries in turn, and our last folder.

    The peer is told that folder.
    """
    ours: list[Cost] = []
    theirs: list[Cost] = []
    while len(ours) < REPEATS and sum(cost.seconds for cost in ours + theirs) < LONG_ENOUGH:
        cost, results = measure_fresh(command, scratch, 1)
        ours.append(cost)
        theirs.append(peer(results))
    return typical(ours), typical(theirs), results
