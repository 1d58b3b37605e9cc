"""The speed baseline for solids: PETSc's smoothed aggregation with conjugate gradients.

    multigrid.py system.h5    prints the seconds of the set-up, and of one solve to 1e-10
"""

import glob
import importlib
import sys
import time

import h5py
import numpy as np
from scipy.sparse import csr_matrix


def main(system: str) -> None:
    # Debian keeps petsc4py beside each build of PETSc.
    sys.path += glob.glob("/usr/lib/petscdir/*/*real*/lib/python3/dist-packages")
    petsc = importlib.import_module("petsc4py.PETSc")
    with h5py.File(system) as file:
        mass, stiffness = (
            csr_matrix(tuple(file[name][part][:] for part in ("data", "indices", "indptr")))
            for name in ("mass", "stiffness")
        )
        free = np.setdiff1d(np.arange(mass.shape[0]), file["fixed_vertices"][:])
    matrix = (4 * mass + stiffness).tocsr()[free][:, free]
    matrix.sort_indices()
    operator = petsc.Mat().createAIJ(matrix.shape, csr=(matrix.indptr, matrix.indices, matrix.data))
    solver = petsc.KSP().create()
    solver.setOperators(operator)
    solver.setType("cg")
    solver.getPC().setType("gamg")
    solver.setTolerances(rtol=1e-10)
    solution, load = operator.createVecs()
    load.set(1)
    start = time.perf_counter()
    solver.setUp()
    ready = time.perf_counter()
    solver.solve(load, solution)
    if solver.getConvergedReason() <= 0:
        sys.exit("PETSc did not converge")
    print(ready - start, time.perf_counter() - ready)


if __name__ == "__main__":
    main(sys.argv[1])
