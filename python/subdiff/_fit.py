"""fit.h5."""

from dataclasses import dataclass, field
from typing import Any

import h5py
import numpy as np

from ._artifact import Floats, strings

CURVE_COLUMNS = ("t", "measured", "model", "residuals")


@dataclass(frozen=True, eq=False)
class Fit:
    """What a fit has found. The intervals are of 95%; the matrices are in the order of `values`."""

    values: dict[str, float]
    standard_errors: dict[str, float]
    intervals: dict[str, tuple[float, float]] = field(repr=False)
    covariance: Floats = field(repr=False)
    correlation: Floats = field(repr=False)
    curves: dict[str, dict[str, Floats]] = field(repr=False)
    quality: dict[str, float] = field(repr=False)
    findings: list[str] = field(repr=False)
    warnings: list[str] = field(repr=False)


def read_fit(file: h5py.File) -> Fit:
    names = strings(file, "names")

    # A fit without `vary` has only its curves.
    def array(dataset: str) -> Any:
        return file[dataset][:] if names else np.empty((0, 0))

    return Fit(
        values=dict(zip(names, array("values").tolist())),
        standard_errors=dict(zip(names, array("standard_errors").tolist())),
        intervals=dict(zip(names, zip(array("lower").tolist(), array("upper").tolist()))),
        covariance=array("covariance"),
        correlation=array("correlation"),
        curves={
            name: {column: file[f"curves/{index}/{column}"][:] for column in CURVE_COLUMNS}
            for index, name in enumerate(strings(file, "curve_names"))
        },
        quality={name: float(value[0]) for name, value in file.get("quality", {}).items()},
        findings=strings(file, "findings"),
        warnings=strings(file, "warnings"),
    )
