"""Times whole processes, ours from an empty results folder."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REPEATS = 3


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
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=ROOT, env=free_environment(), stdout=output, stderr=errors
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise RuntimeError(f"{command[0]} failed:\n{errors.read()}")
        return Cost(seconds, usage.ru_maxrss * 1024 / 1e6, output.read())


def measure_fresh(command: Sequence[str | Path], scratch: Path) -> tuple[Cost, Path]:
    """The median time and the greatest memory of runs into new folders, and the last folder.

    The command's last word is completed with the folder.
    """
    folders = [Path(tempfile.mkdtemp(dir=scratch)) for _ in range(REPEATS)]
    costs = [measure([*command[:-1], f"{command[-1]}{folder}"]) for folder in folders]
    seconds = statistics.median(cost.seconds for cost in costs)
    return Cost(seconds, max(cost.megabytes for cost in costs), costs[-1].output), folders[-1]
