"""Times MKL PARDISO's numerical factorisation on the matrices that the `parts` benchmark writes.

Usage: python benches/pardiso.py MATRIX.f64 ...    (needs the PyPI package pypardiso)
"""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
from pypardiso import PyPardisoSolver
from scipy import sparse

STRUCTURALLY_SYMMETRIC = 1
SYMMETRIC_INDEFINITE = -2
ANALYSIS = 11
FACTORISATION = 22


def milliseconds(matrix: sparse.csr_matrix, kind: int) -> float:
    """The median of seven factorisations after one analysis."""
    solver = PyPardisoSolver(mtype=kind)
    ones = np.ones((matrix.shape[0], 1))
    times = []
    for phase in [ANALYSIS] + [FACTORISATION] * 7:
        solver.set_phase(phase)
        start = time.perf_counter()
        solver._call_pardiso(matrix, ones)
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times[1:])


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        rows, columns, values = np.fromfile(path).reshape(-1, 3).T
        matrix = sparse.csr_matrix((values, (rows.astype(int), columns.astype(int))))
        line = f"{path.stem}: {matrix.shape[0]} unknowns, LU {milliseconds(matrix, STRUCTURALLY_SYMMETRIC):.1f} ms"
        if abs(matrix - matrix.T).max() < 1e-9 * abs(matrix).max():
            line += f", LDLt {milliseconds(sparse.triu(matrix, format='csr'), SYMMETRIC_INDEFINITE):.1f} ms"
        print(line)


if __name__ == "__main__":
    main()
