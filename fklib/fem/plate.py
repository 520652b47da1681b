"""Three-dimensional finite elements for an embedded, surface or corner crack in a wide plate.

The cross-section's mesh is swept along the load axis z into 27-node bricks. The load acts on the crack faces,
which by superposition gives the K of the remote load. Nothing here uses the Newman–Raju equations.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse import bmat, csr_matrix, kron
from scipy.special import ellipe
from skfem import Basis, BilinearForm, ElementQuad2, LinearForm

from fklib._checks import Array, one_of, outside, positive, require, single, warn_range
from fklib.fem.elements import LAME, SHEAR_MODULUS, Line
from fklib.fem.plate_energy import k_along_front
from fklib.fem.plate_mesh import Section, section
from fklib.fem.solver import solve

# Whether the front meets a free surface at φ = 0 and at φ = π/2. An end that does not lies on a symmetry plane.
FREE_ENDS = {"embedded": (False, False), "surface": (True, False), "corner": (True, True)}


@dataclass(frozen=True)
class PlateSolution:
    factors: pd.DataFrame
    section: Section
    opening: Array  # half the opening at each node of the section, for tension S = E and thickness 1
    unknowns: int


def plate_crack(
    kind: str, a_over_c: float, a_over_t: float, *, refinement: float = 1.0, extent: float = 40.0
) -> pd.DataFrame:
    """Boundary-correction factors along the front, from a finite-element solution with ν = 0.3.

    Parameters
    ----------
    kind : {"embedded", "surface", "corner"}
    a_over_c, a_over_t : float
        As in Newman and Raju: t is half the thickness for the embedded crack.
    refinement : float
        Roughly the factor on the number of elements in each direction.
    extent : float
        The model's width and length, in multiples of the larger of c and t.

    Returns
    -------
    DataFrame
        `phi` in steps of π/32, and K/(S√(πa/Q)) under `tension` and `bending`, with the exact Q. A point on a
        free surface is left out, since K does not converge there. The embedded crack has no `bending` column.
    """
    return solve_plate(kind, a_over_c, a_over_t, refinement=refinement, extent=extent).factors


def solve_plate(
    kind: str, a_over_c: float, a_over_t: float, *, refinement: float = 1.0, extent: float = 40.0
) -> PlateSolution:
    """As `plate_crack`, with the mesh and the crack's opening as well."""
    one_of("kind", kind, FREE_ENDS)
    given = {"a_over_c": a_over_c, "a_over_t": a_over_t, "refinement": refinement, "extent": extent}
    shape, a, refinement, extent = (single(name, positive(name, value)) for name, value in given.items())
    require("a_over_t", a, a < 1, "less than 1")
    require("refinement", refinement, 0.5 <= refinement <= 2, "from 0.5 to 2")
    require("extent", extent, extent >= 4, "4 or more")
    warn_range("the verified 3-D mesh", outside("a/c", shape, 0.2, 2) + outside("a/t", a, 0.01, 0.8))

    c = a / shape
    cut = section(a, c, extent * max(c, 1), refinement, FREE_ENDS[kind])
    plane = Basis(cut.mesh, ElementQuad2(), intorder=6)
    sweep = Line.through(cut.sweep, 2)
    x_and_y = np.asarray(plane.global_coordinates())
    cracked = (cut.distance[plane.element_dofs] <= 0).all(axis=0)[:, None]
    pressures = {"tension": cracked * np.ones_like(x_and_y[1])}
    if kind != "embedded":
        pressures["bending"] = cracked * (1 - 2 * x_and_y[1])

    index = np.arange(3 * plane.N * sweep.basis.N).reshape(3, plane.N, sweep.basis.N)
    loads = np.zeros((index.size, len(pressures)))
    for column, pressure in enumerate(pressures.values()):
        loads[index[2, :, 0], column] = LinearForm(lambda v, at: at.p * v).assemble(plane, p=pressure)
    solved = solve(_stiffness(plane, sweep), loads, _supports(kind, cut, index))
    displacements = solved.T.reshape(-1, *index.shape)

    free_start, free_end = FREE_ENDS[kind]
    phi = np.linspace(0, np.pi / 2, 17)[free_start : 17 - free_end]
    k = k_along_front(a, c, cut, plane, sweep, displacements, list(pressures.values()), phi)
    root_q = ellipe(1 - min(shape, 1 / shape) ** 2)
    factors = dict(zip(pressures, k * root_q / np.sqrt(np.pi * a), strict=True))
    return PlateSolution(pd.DataFrame({"phi": phi, **factors}), cut, displacements[0, 2, :, 0], index.size)


def _stiffness(plane: Basis, sweep: Line) -> csr_matrix:
    def product(i: int, j: int) -> csr_matrix:
        """The integral of ∂v/∂x_i ∂u/∂x_j over the volume."""
        form = BilinearForm(lambda u, v, _: (v if i == 2 else v.grad[i]) * (u if j == 2 else u.grad[j]))
        along = [[sweep.mass, sweep.slope], [sweep.slope.T, sweep.stiffness]][i == 2][j == 2]
        return kron(form.assemble(plane), along, format="csr")

    d = [[product(i, j) for j in range(3)] for i in range(3)]
    blocks = [[LAME * d[i][j] + SHEAR_MODULUS * d[j][i] for j in range(3)] for i in range(3)]
    laplacian = SHEAR_MODULUS * (d[0][0] + d[1][1] + d[2][2])
    for i in range(3):
        blocks[i][i] += laplacian
    return bmat(blocks, format="csr")


def _supports(kind: str, cut: Section, index: np.ndarray) -> np.ndarray:
    x, y = cut.mesh.doflocs
    far_edge = np.flatnonzero(x == x.max())
    front_corner, back_corner = far_edge[y[far_edge].argmin()], far_edge[y[far_edge].argmax()]
    held = [index[2, cut.distance >= 0, 0]]
    # Where no symmetry plane stops a rigid motion, single nodes do. They carry no force.
    if kind == "corner":
        held += [index[0, [front_corner, back_corner], 0]]
    else:
        held += [index[0, np.abs(x) < 1e-12].ravel()]
    held += [index[1, np.abs(y) < 1e-12].ravel() if kind == "embedded" else index[1, [front_corner], 0]]
    return np.concatenate(held)
