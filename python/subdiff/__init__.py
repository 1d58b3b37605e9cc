"""Runs subdiff, a solver for time-fractional diffusion, and loads its results.

    result = subdiff.run("well.toml", set={"equation.alpha": 0.6})    # or subdiff.load(folder)
    run = result.runs[0]
    run.curves["t"], run.times, run.field(-1), run.mesh.points, result.fit, result.warnings
"""

from ._errors import CaseError, ResultError, StoppedError, SubdiffError, SubdiffWarning
from ._fit import Fit
from ._folder import load
from ._launcher import run
from ._mesh import Mesh
from ._result import Result, Run

__version__ = "1.0.0"
__all__ = [
    "CaseError",
    "Fit",
    "Mesh",
    "Result",
    "ResultError",
    "Run",
    "StoppedError",
    "SubdiffError",
    "SubdiffWarning",
    "load",
    "run",
]
