"""mesh.h5."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ._artifact import Artifact, Floats, strings

Indices = NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class Mesh:
    """The mesh of a run. Each array is read when it is first used. Indices count from 0."""

    _file: Artifact

    @cached_property
    def points(self) -> Floats:
        """A row of 1, 2 or 3 coordinates for each vertex."""
        with self._file.open() as file:
            return np.asarray(file["points"])

    @cached_property
    def cells(self) -> Indices:
        """A row of vertices for each segment, triangle or tetrahedron."""
        with self._file.open() as file:
            return np.asarray(file["cells"])

    @cached_property
    def regions(self) -> dict[str, Indices]:
        """The cells of each region, by its name or else by its number as text."""
        return self._groups("regions")

    @cached_property
    def boundaries(self) -> dict[str, Indices]:
        """A row of vertices for each facet of each boundary, named as regions are."""
        return self._groups("boundaries")

    def _groups(self, kind: str) -> dict[str, Indices]:
        with self._file.open() as file:
            return {
                name or str(file[f"{kind}/tags"][index]): file[f"{kind}/{index}"][:]
                for index, name in enumerate(strings(file, f"{kind}/names"))
            }
