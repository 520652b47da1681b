"""What the ring and the plate share: graded grids, elements along a line, and the elastic constants.

Young's modulus is 1 throughout, because no stress-intensity factor depends on it.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_matrix
from skfem import (
    Basis,
    BilinearForm,
    ElementLineP2,
    ElementLinePp,
    ElementQuad2,
    MeshLine,
    MeshQuad,
    MeshQuad2,
)

from fklib._checks import Array

POISSON = 0.3
SHEAR_MODULUS = 1 / (2 * (1 + POISSON))
LAME = POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
PLANE_STRAIN_MODULUS = 1 / (1 - POISSON**2)


def graded(smallest: float, length: float, growth: float, largest: float = np.inf) -> Array:
    """Distances from 0 to `length` that start at `smallest` and grow by at most `growth` an element."""
    layers = max(1, int(np.ceil(np.log(length / smallest) / np.log(growth) - 1e-9)))
    points = np.append(0, np.geomspace(smallest, length, layers + 1))
    parts = [
        np.linspace(start, end, max(1, int(np.ceil((end - start) / largest - 1e-9))) + 1)[1:]
        for start, end in pairwise(points)
    ]
    return np.concatenate([[0.0], *parts])


def with_midpoints(points: Array) -> Array:
    """The nodes of quadratic elements whose ends are `points`, along the first axis."""
    return np.insert(points, np.arange(1, len(points)), (points[:-1] + points[1:]) / 2, axis=0)


@dataclass(frozen=True)
class Line:
    """Elements along one coordinate. A swept mesh's stiffness is a sum of Kronecker products with these.

    Unknown i is the value at the i-th of the given points; the higher-order unknowns follow.
    """

    basis: Basis
    mass: csr_matrix  # row v, column u: the integral of u v
    stiffness: csr_matrix  # of u' v'
    slope: csr_matrix  # of u' v

    @classmethod
    def through(cls, points: ArrayLike, degree: int) -> "Line":
        element = ElementLineP2() if degree == 2 else ElementLinePp(degree)
        basis = Basis(MeshLine(np.asarray(points)), element, intorder=3 * degree)
        return cls(
            basis,
            mass=BilinearForm(lambda u, v, _: u * v).assemble(basis),
            stiffness=BilinearForm(lambda u, v, _: u.grad[0] * v.grad[0]).assemble(basis),
            slope=BilinearForm(lambda u, v, _: u.grad[0] * v).assemble(basis),
        )


def curved_mesh(points: Array, *blocks: np.ndarray) -> tuple[MeshQuad2, np.ndarray]:
    """Nine-node elements over structured blocks of indices into `points`, each an odd by odd array.

    Also returns, for each node of the mesh, its index in `points`.
    """

    def at(i: int, j: int) -> np.ndarray:
        return np.concatenate([b[i : b.shape[0] - 2 + i : 2, j : b.shape[1] - 2 + j : 2].ravel() for b in blocks])

    nodes = np.array([at(*(2 * place).astype(int)) for place in ElementQuad2.doflocs])
    corners, cells = np.unique(nodes[:4], return_inverse=True)
    straight = MeshQuad(np.ascontiguousarray(points[:, corners]), cells.reshape(4, -1))
    numbering = MeshQuad2.from_mesh(straight).dofs
    origin = np.empty(numbering.N, dtype=int)
    origin[numbering.element_dofs] = nodes
    return MeshQuad2(np.ascontiguousarray(points[:, origin]), straight.t), origin
