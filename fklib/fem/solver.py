"""Solve a symmetric positive-definite system with some unknowns held at zero."""

from importlib.util import find_spec

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fklib._checks import Array

# Below this size SuperLU is as quick, and needs no import.
_LARGE = 20_000


def solve(stiffness: sparse.spmatrix, loads: Array, held: np.ndarray) -> Array:
    """Displacements for one load vector, or for each column of `loads`."""
    free = np.setdiff1d(np.arange(stiffness.shape[0]), held)
    reduced = sparse.csr_matrix(stiffness)[free][:, free]
    method = by_cholmod if len(free) > _LARGE and find_spec("cvxopt") else by_superlu
    displacements = np.zeros_like(loads)
    displacements[free] = method(reduced, loads[free])
    return displacements


def by_superlu(stiffness: sparse.spmatrix, loads: Array) -> Array:
    options = {"SymmetricMode": True}
    return splu(stiffness.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve(loads)


def by_cholmod(stiffness: sparse.spmatrix, loads: Array) -> Array:
    from cvxopt import cholmod, matrix, spmatrix

    lower = sparse.tril(stiffness.tocsc(), format="coo")
    solution = matrix(loads)
    cholmod.linsolve(spmatrix(lower.data, lower.row.astype(int), lower.col.astype(int)), solution)
    return np.array(solution).reshape(loads.shape)
