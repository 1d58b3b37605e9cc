"""Reads a results folder. docs/artifacts.md gives its layout."""

import csv
import os
import warnings
from pathlib import Path

import h5py

from ._artifact import Artifact, Floats, attribute, reading, strings
from ._errors import ResultError, SubdiffWarning
from ._fit import read_fit
from ._mesh import Mesh
from ._result import Result, Run

STAGES = ("mesh", "fit", "assemble", "solve", "analyze")
STOPPED = ".stopped.h5"

# Results up to this size are copied into memory, and so outlast a later run in their folder.
MOST_KEPT_BYTES = 100_000_000


def load(folder: str | os.PathLike[str]) -> Result:
    """The results in a case's folder, such as "results/well". It needs no launcher."""
    return announce(read(Path(folder)))


def announce(result: Result) -> Result:
    """Issues the warnings, in the name of whoever called `load` or `run`."""
    for warning in result.warnings:
        warnings.warn(warning, SubdiffWarning, stacklevel=3)
    return result


def read(folder: Path) -> Result:
    folder = folder.absolute()
    # Read first: beside a newer table of runs, an older provenance fails to match the solutions.
    provenance = _table(folder / "provenance.csv")
    rows = _table(folder / "runs.csv") or _table(folder / "runs.stopped.csv")
    if not rows:
        raise ResultError(f"{folder} holds no solved runs; {_advice(folder)}")
    meshes: dict[tuple[str, str], Mesh] = {}
    with reading(folder):
        by_run = {source["run"]: source for source in provenance}
        files = {row[kind] for row in rows for kind in ("mesh", "solution")}
        keep = sum((folder / file).stat().st_size for file in files) <= MOST_KEPT_BYTES
        # Release 1 wrote no provenance, and no estimates.
        is_release_1 = list(rows[0])[-1] == "solution"
        if not is_release_1 and list(by_run) != [row["run"] for row in rows]:
            raise ResultError(f"{folder}: provenance.csv does not list its runs; run it again")
        runs = [
            _run(folder, row, {} if is_release_1 else by_run[row["run"]], meshes, keep)
            for row in rows
        ]
        found = [line for stage in STAGES for line in _warnings(folder, stage, is_release_1)]
    if any(run.stopped for run in runs):
        found += [f"{warning} (run {run.name})" for run in runs for warning in run.warnings]
    return Result(folder, runs, list(dict.fromkeys(found)))


def _run(
    folder: Path,
    row: dict[str, str],
    source: dict[str, str],
    meshes: dict[tuple[str, str], Mesh],
    keep: bool,
) -> Run:
    solution = Artifact.of(folder / row["solution"], source.get("solution_fingerprint", ""), keep)
    with solution.open() as file:
        mesh = row["mesh"], attribute(file, "mesh_fingerprint")
        curves, times, own = _curves(file), file["times"][:], strings(file, "warnings")
    if mesh not in meshes:
        meshes[mesh] = Mesh(Artifact.of(folder / mesh[0], mesh[1], keep))
    fit = None
    if source.get("fit"):
        with Artifact(folder / source["fit"], source["fit_fingerprint"], None).open() as file:
            fit = read_fit(file)
    # A parameter may have taken an estimate's heading, so both go by their place.
    columns = list(row)
    parameters = columns[columns.index("alpha") + 1:columns.index("refine")]
    estimates = [row[name] for name in columns[columns.index("solution") + 1:]] or ["", ""]
    return Run(
        name=row["run"],
        scheme=row["scheme"],
        alpha=_number(row["alpha"]),
        parameters={name: _number(row[name]) for name in parameters},
        refine=int(row["refine"]),
        steps=int(row["steps"]),
        stopped=row["solution"].endswith(STOPPED),
        engine=row["engine"],
        time_error=_number(estimates[0]),
        space_error=_number(estimates[1]),
        curves=curves,
        times=times,
        mesh=meshes[mesh],
        fit=fit,
        warnings=source["warnings"].splitlines() if source else own,
        _solution=solution,
    )


def _curves(file: h5py.File) -> dict[str, Floats]:
    names = strings(file, "probes/columns")
    curves = dict(zip(names, file["probes/values"][:].T)) if names else {}
    if "probes/settled" in file:
        name = "settled"
        while name in curves:
            name += "_"
        curves[name] = file["probes/settled"][:]
    return curves


def _warnings(folder: Path, stage: str, is_release_1: bool) -> list[str]:
    file = folder / (f".subdiff/{stage}.ledger" if is_release_1 else f"{stage}-warnings.txt")
    prefix = "warning " if is_release_1 else ""
    lines = file.read_text("utf-8").split("\n") if file.exists() else []
    return [line.removeprefix(prefix) for line in lines if line and line.startswith(prefix)]


def _table(file: Path) -> list[dict[str, str]]:
    """Without the apostrophes that keep a spreadsheet from running text as a formula."""
    if not file.is_file():
        return []
    with reading(file), file.open(encoding="utf-8", newline="") as stream:
        header, *rows = ([cell.removeprefix("'") for cell in row] for row in csv.reader(stream))
        return [dict(zip(header, row, strict=True)) for row in rows]


def _number(cell: str) -> float:
    return float(cell or "nan")


def _advice(folder: Path) -> str:
    inside = sorted(str(table.parent) for table in folder.glob("*/runs*.csv"))
    if inside:
        return "name the folder of one case: " + ", ".join(inside)
    return "name a case's folder, such as results/well, after running the case"
