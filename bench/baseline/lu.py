"""The speed baselines for advection: UMFPACK and SuperLU, on a system that systems.py wrote.

    lu.py umfpack|superlu SYSTEM SOLUTION    prints the seconds to order and factor, and to solve
"""

import ctypes
import ctypes.util
import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu

# As many as CholeskyDriver takes.
FACTORISATIONS = 4
SOLVES = 20

# From umfpack.h.
CONTROL_SIZE = 20
REFINEMENT_STEPS = 7


def superlu(matrix: Any) -> Callable[[Any], Any]:
    factors = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    return lambda load: factors.solve(load)


def umfpack(matrix: Any) -> Callable[[Any], Any]:
    library = ctypes.CDLL(ctypes.util.find_library("umfpack"))
    control, size = (ctypes.c_double * CONTROL_SIZE)(), matrix.shape[0]
    library.umfpack_di_defaults(control)
    control[REFINEMENT_STEPS] = 0
    arrays = [part.ctypes for part in (matrix.indptr, matrix.indices, matrix.data)]
    symbolic, numeric = ctypes.c_void_p(), ctypes.c_void_p()
    library.umfpack_di_symbolic(size, size, *arrays, ctypes.byref(symbolic), control, None)
    library.umfpack_di_numeric(*arrays, symbolic, ctypes.byref(numeric), control, None)

    def solve(load: Any) -> Any:
        solution = np.zeros(size)
        library.umfpack_di_solve(0, *arrays, solution.ctypes, load.ctypes, numeric, control, None)
        return solution

    return solve


def best_of(count: int, action: Callable[[], Any]) -> tuple[float, Any]:
    seconds = []
    for _ in range(count):
        start = time.perf_counter()
        result = action()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def main(name: str, system: str, solution: str) -> None:
    with open(system, "rb") as file:
        size, entries, _ = np.fromfile(file, np.int32, 3)
        starts, columns = (np.fromfile(file, np.int32, count) for count in (size + 1, entries))
        values, load = (np.fromfile(file, float, count) for count in (entries, size))
    matrix = csr_matrix((values, columns, starts)).tocsc()
    method = {"umfpack": umfpack, "superlu": superlu}[name]
    factor, solver = best_of(FACTORISATIONS, lambda: method(matrix))
    solve, answer = best_of(SOLVES, lambda: solver(load))
    answer.tofile(solution)
    print(json.dumps({"factor": factor, "solve": solve}))


if __name__ == "__main__":
    main(*sys.argv[1:])
