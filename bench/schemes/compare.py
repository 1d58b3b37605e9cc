#!/usr/bin/env python3
"""Prints the tables of docs/choosing-a-scheme.md. Run it after `make build`."""

import csv
import os
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CASE = HERE / "schemes.toml"
PROGRAM = HERE.parents[1] / "bin" / "subdiff"
SHOWN_STEPS = (40, 160, 640, 2560)
TOLERANCES = (1e-6, 1e-9)
SINGULAR = ["parameters.mu=-0.9", 'time.scheme=["cn1", "cn2", "bdf3", "bdf4", "bdf5"]']

Errors = dict[str, dict[int, float]]


def run_stages(stages: str, results: str, settings: list[str]) -> float:
    """Runs the stages on one thread, and returns the CPU seconds of the last."""
    options = [word for setting in settings for word in ("--set", setting)]
    before = os.times()
    for stage in stages.split():
        before = os.times()
        command = [str(PROGRAM), stage, str(CASE), "--results", results, "--threads", "1"]
        done = subprocess.run(command + options, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
    after = os.times()
    return after.children_user + after.children_system - sum(before[2:4])


def measure_errors(settings: list[str]) -> Errors:
    errors: Errors = {}
    with tempfile.TemporaryDirectory() as results:
        run_stages("mesh assemble solve analyze", results, settings)
        with open(Path(results, CASE.stem, "convergence.csv"), encoding="utf-8") as table:
            for row in csv.DictReader(table):
                errors.setdefault(row["scheme"], {})[int(row["steps"])] = float(row["error"])
    return errors


def march_seconds(results: str, scheme: str, steps: int) -> float:
    settings = [f'time.scheme="{scheme}"', f"time.steps={steps}", 'time.engine="march"']
    return run_stages("mesh assemble solve", results, [*settings, 'analysis.against="previous"'])


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: list[str]) -> None:
    print()
    print_row(cells)
    print_row(["---"] + ["--:"] * (len(cells) - 1))


def print_errors(errors: Errors) -> None:
    print_header(["Scheme"] + [f"N = {steps}" for steps in SHOWN_STEPS])
    for scheme, by_steps in errors.items():
        print_row([f"`{scheme}`"] + [f"{by_steps[steps]:.1e}" for steps in SHOWN_STEPS])


def fewest_steps(by_steps: dict[int, float], tolerance: float) -> int | None:
    """The fewest steps from which on every run meets the tolerance."""
    failed = max((steps for steps, error in by_steps.items() if error > tolerance), default=0)
    return min((steps for steps in by_steps if steps > failed), default=None)


def print_costs(errors: Errors) -> None:
    columns = [cell for goal in TOLERANCES for cell in (f"Steps for {goal:.0e}", "CPU time")]
    print_header(["Scheme", *columns])
    with tempfile.TemporaryDirectory() as results:
        seconds: dict[tuple[str, int], float] = {}
        for scheme, by_steps in errors.items():
            for steps in {fewest_steps(by_steps, goal) for goal in TOLERANCES}:
                if steps is not None:
                    seconds[scheme, steps] = march_seconds(results, scheme, steps)
    unit = min(cost for (scheme, _), cost in seconds.items() if scheme == "cn2")
    for scheme, by_steps in errors.items():
        cells = [f"`{scheme}`"]
        for goal in TOLERANCES:
            steps = fewest_steps(by_steps, goal)
            if steps is None:
                cells += [f"over {max(by_steps)}", ""]
            else:
                cells += [str(steps), f"{seconds[scheme, steps] / unit:.2f}"]
        print_row(cells)


def main() -> None:
    errors = measure_errors([])
    print_errors(errors)
    print_errors(measure_errors(SINGULAR))
    print_costs(errors)


if __name__ == "__main__":
    main()
