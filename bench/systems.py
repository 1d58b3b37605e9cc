"""The linear systems for the direct solvers, from linear elements, by NumPy and SciPy."""

import itertools
import math
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from scipy import sparse


@dataclass(frozen=True)
class Mesh:
    points: Any
    cells: Any
    free: Any


def cube(cells_per_side: int, dimension: int) -> Mesh:
    """The unit square or cube cut into simplices, fixed on its boundary."""
    side = cells_per_side + 1
    indices = np.indices((side,) * dimension).reshape(dimension, -1)[::-1].T
    corners = np.flatnonzero((indices < cells_per_side).all(axis=1))
    strides = [side**axis for axis in range(dimension)]
    paths = [np.cumsum((0, *steps)) for steps in itertools.permutations(strides)]
    cells = np.concatenate([corners[:, None] + path for path in paths])
    inside = ((indices > 0) & (indices < cells_per_side)).all(axis=1)
    return Mesh(indices / cells_per_side, cells, np.flatnonzero(inside))


def gmsh(geometry: Path, dimension: int, folder: Path) -> Mesh:
    """Gmsh's mesh of a .geo file, in its own numbering and with every vertex free."""
    target = folder / (geometry.stem + ".msh")
    command = ["gmsh", f"-{dimension}", "-v", "1", "-bin", str(geometry), "-o", str(target)]
    subprocess.run(command, check=True)
    mesh = meshio.read(target, file_format="gmsh")
    cells = mesh.cells_dict["triangle" if dimension == 2 else "tetra"]
    return Mesh(mesh.points[:, :dimension], cells, np.unique(cells))


def assemble(mesh: Mesh, speed: float) -> Any:
    """Mass, stiffness and a flow along x on the free vertices, as a sorted CSR matrix."""
    corners = mesh.cells.shape[1]
    edges = mesh.points[mesh.cells[:, 1:]] - mesh.points[mesh.cells[:, :1]]
    measures = np.abs(np.linalg.det(edges)) / math.factorial(corners - 1)
    gradients = np.linalg.inv(edges)
    gradients = np.concatenate([-gradients.sum(axis=2, keepdims=True), gradients], axis=2)
    mass = (1 + np.eye(corners)) / (corners * (corners + 1))
    flow = speed / corners * gradients[:, :1]
    stiffness = np.einsum("cai,caj->cij", gradients, gradients)
    local = measures[:, None, None] * (stiffness + mass + flow)
    rows = np.repeat(mesh.cells, corners, axis=1).ravel()
    columns = np.tile(mesh.cells, corners).ravel()
    matrix = sparse.csr_matrix((local.ravel(), (rows, columns)))[mesh.free][:, mesh.free]
    matrix.sort_indices()
    return matrix


def write(mesh: Mesh, path: Path, speed: float = 0) -> Any:
    """Writes a system for the drivers, and returns its solution.

    The file holds, in the machine's byte order, the int32 size, entry count, axes, row starts and
    columns, then the float64 values, right-hand side and points.
    """
    matrix = assemble(mesh, speed)
    solution = np.random.default_rng(1).random(len(mesh.free))
    header = [len(mesh.free), matrix.nnz, mesh.points.shape[1]]
    with path.open("wb") as file:
        for integers in (header, matrix.indptr, matrix.indices):
            file.write(np.asarray(integers, dtype=np.int32).tobytes())
        for reals in (matrix.data, matrix @ solution, mesh.points[mesh.free]):
            file.write(np.asarray(reals, dtype=np.float64).tobytes())
    return solution
