"""The results of a case, and of each run in its sweep."""

import dataclasses
import math
from pathlib import Path

import numpy as np

from ._artifact import Artifact, Floats
from ._fit import Fit
from ._mesh import Mesh

# So that 0.3 selects the 0.30000000000000004 of np.linspace.
ROUNDING = 1e-12
MOST_LISTED = 10


@dataclasses.dataclass(frozen=True, eq=False)
class Run:
    """One member of a sweep. A number that is undefined, or was not estimated, is NaN."""

    name: str
    scheme: str
    alpha: float
    parameters: dict[str, float]
    refine: int
    steps: int
    stopped: bool
    engine: str = dataclasses.field(repr=False)
    time_error: float = dataclasses.field(repr=False)
    space_error: float = dataclasses.field(repr=False)
    curves: dict[str, Floats] = dataclasses.field(repr=False)
    times: Floats = dataclasses.field(repr=False)
    mesh: Mesh = dataclasses.field(repr=False)
    fit: Fit | None = dataclasses.field(repr=False)
    warnings: list[str] = dataclasses.field(repr=False)
    _solution: Artifact = dataclasses.field(repr=False)

    def field(self, index: int = -1) -> Floats:
        """The value at each of `mesh.points`, at the time `times[index]`."""
        count = len(self.times)
        if not isinstance(index, (int, np.integer)):
            raise TypeError(f"field takes an index into `times`, not {index!r}")
        if not -count <= index < count:
            raise IndexError(f"there is no snapshot {index}; the run {self.name} has {count}")
        with self._solution.open() as file:
            return np.asarray(file[f"u/{index % count}"])


@dataclasses.dataclass(frozen=True, eq=False)
class Result:
    """A results folder as it was when it was loaded. The runs are in the order of runs.csv."""

    folder: Path
    runs: list[Run]
    warnings: list[str]

    @property
    def fit(self) -> Fit | None:
        """None if the case has no [fit]. In a sweep each run has its own, `Run.fit`."""
        if len(self.runs) > 1 and self.runs[0].fit is not None:
            raise ValueError(
                f"each of the {len(self.runs)} runs has its own fit; choose one, as in"
                " result.runs[0].fit or result.run(refine=1).fit"
            )
        return self.runs[0].fit

    def select(self, /, **values: float | str) -> list[Run]:
        """The runs with these values of scheme, alpha, refine, steps and the parameters."""
        known = _settings(self.runs[0])
        for name in values:
            if name not in known:
                raise ValueError(f"the runs have no {name}; choose by {', '.join(known)}")
        return [
            run
            for run in self.runs
            if all(_agree(_settings(run)[name], value) for name, value in values.items())
        ]

    def run(self, /, **values: float | str) -> Run:
        """The one run that `select` finds."""
        found = self.select(**values)
        if len(found) != 1:
            names = [run.name for run in found or self.runs]
            listed = ", ".join(names[:MOST_LISTED]) + (", ..." if names[MOST_LISTED:] else "")
            raise LookupError(f"{len(found)} runs have {values}; choose among {listed}")
        return found[0]


def _settings(run: Run) -> dict[str, float | str]:
    return {
        "scheme": run.scheme,
        "alpha": run.alpha,
        "refine": run.refine,
        "steps": run.steps,
        **run.parameters,
    }


def _agree(own: float | str, wanted: float | str) -> bool:
    if isinstance(own, str) or isinstance(wanted, str):
        return own == wanted
    return math.isclose(own, wanted, rel_tol=ROUNDING)
