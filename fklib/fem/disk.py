"""A plane-stress disk under its real external loads, with or without a keyway and a crack.

This model shares no formulation with `CrackedRing`: it is Cartesian, its crack faces are free, and K comes
from the J-integral. It supplies Grandt's Fig. 9 and is the independent check on superposition.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import spsolve
from skfem import Basis, ElementQuad2, ElementVector, Functional, LinearForm, MeshQuad2
from skfem.helpers import ddot, dot, grad, sym_grad
from skfem.models.elasticity import linear_elasticity, linear_stress

from fklib._checks import Array, non_negative, one_of, positive, require, single
from fklib.fem.elements import POISSON, SHEAR_MODULUS, Line, curved_mesh, graded, with_midpoints
from fklib.fem.solver import solve

# Each load has unit size: P per thickness along the crack line, stress on the rim, and ρω².
LOADS = ("compression", "tension", "rotation")
_PLANE_STRESS = (POISSON / (1 - POISSON**2), SHEAR_MODULUS)


@dataclass(frozen=True)
class Disk:
    """A disk with a bore. `keyway` is the radius of a semicircular keyway centred on the bore."""

    inner: float
    outer: float
    keyway: float = 0.0
    refinement: float = 1.0

    def __post_init__(self) -> None:
        for name in ("inner", "outer", "refinement"):
            single(name, positive(name, getattr(self, name)))
        require("outer", self.outer, self.outer > self.inner, f"greater than inner = {self.inner:g}")
        largest = min(self.inner, self.outer - self.inner) / 4
        require("keyway", self.keyway, non_negative("keyway", self.keyway) <= largest, f"at most {largest:g}")

    @property
    def ligament(self) -> float:
        """From the root of the keyway, or the bore, to the rim."""
        return self.outer - self.inner - self.keyway

    def k(self, a: float, cracks: int = 1) -> dict[str, float]:
        """K under each unit load, for a crack of length `a`. A second crack has a second keyway."""
        require("a", a, single("a", positive("a", a)) < self.ligament, f"less than {self.ligament:g}")
        one_of("cracks", cracks, (1, 2))
        reach = min(a, self.ligament - a)
        smallest, growth = reach / 1000, 1.7 ** (1 / self.refinement)
        behind, ahead = (graded(smallest, end, growth, self._largest) for end in (a, self.ligament - a))
        # The point force on the rim is a second singularity, with its own grading.
        to_rim = self.ligament - graded(10 * smallest, ahead[-1] - ahead[-2], growth**2)[-2::-1]
        x = np.concatenate([a - behind[::-1], a + ahead[1:-1], to_rim])
        basis, _, solved = self._solve(x, smallest, a, cracks)

        x, y = basis.mesh.doflocs
        from_tip = np.hypot(x - self.inner - self.keyway - a, y) / (0.8 * reach)
        advance = basis.with_element(ElementQuad2()).interpolate(np.maximum(1 - from_tip**2, 0) ** 2)
        return {
            load: float(np.sqrt(2 * _j_integral.assemble(basis, u=u, q=advance, spin=float(load == "rotation"))))
            for load, u in zip(LOADS, solved.T, strict=True)
        }

    def hoop_stress(self) -> dict[str, Array]:
        """The uncracked hoop stress under rim tension and rotation, at distances `x` along the crack's path."""
        smallest = (self.keyway or self.inner) / 40 / self.refinement
        x = graded(smallest, self.ligament, 1.25 ** (1 / self.refinement), self._largest / 2)
        _, reactions, _ = self._solve(x, smallest, 0.0, 1)
        line = Line.through(x, 2)
        order = np.argsort(np.argsort(line.basis.doflocs[0]))
        stress = -spsolve(line.mass.tocsc(), reactions[order])[: len(x)]
        return {"x": x, "tension": stress[:, 1], "rotation": stress[:, 2]}

    @property
    def _largest(self) -> float:
        return self.ligament / 8 / self.refinement

    def _mesh(self, x: Array, smallest: float, end: float) -> tuple[MeshQuad2, np.ndarray]:
        """Straight rays from the bore to the rim, and the node numbers as a grid: ray by distance."""
        growth, widest = (
            1.7 ** (1 / self.refinement),
            min(0.15, 1 - self.inner / self.outer) / self.refinement,
        )
        if self.keyway:
            corner = 2 * np.arcsin(self.keyway / (2 * self.inner))
            turn = np.pi / 2 + corner / 2
            round_keyway = with_midpoints(graded(smallest / self.keyway / 4, turn, growth, widest))
            round_bore = corner + with_midpoints(graded(corner / 4, end - corner, growth, widest))[1:]
            bore = np.append(self.inner + self.keyway * np.exp(1j * round_keyway), self.inner * np.exp(1j * round_bore))
            # The corner's ray must leave it through the material, so it fans well out along the rim.
            fan = np.arccos((self.inner + 0.75 * (self.outer - self.inner)) / self.outer)
            angle = np.append(round_keyway / turn * fan, np.interp(round_bore, [corner, end], [fan, end]))
        else:
            angle = with_midpoints(graded(smallest / self.outer, end, growth, widest))
            bore = self.inner * np.exp(1j * angle)
        points = bore[:, None] + np.outer(self.outer * np.exp(1j * angle) - bore, with_midpoints(x) / x[-1])
        grid = np.arange(points.size).reshape(points.shape)
        mesh, origin = curved_mesh(np.array([points.real.ravel(), points.imag.ravel()]), grid)
        return mesh, np.argsort(origin)[grid]

    def _solve(self, x: Array, smallest: float, a: float, cracks: int) -> tuple[Basis, Array, Array]:
        """The basis, the reactions along the crack's path, and the displacements, a column for each load."""
        mesh, nodes = self._mesh(x, smallest, np.pi / cracks)
        basis = Basis(mesh, ElementVector(ElementQuad2()), intorder=6)
        along, across = (indices[nodes] for indices in basis.split_indices())

        loads = np.zeros((basis.N, len(LOADS)))
        loads[along[0, -1], 0] = -0.5  # the plane of symmetry halves each point force
        # A unit tension on a length of rim is the force (dy, −dx).
        rim = Line.through(np.arange(len(nodes) // 2 + 1.0), 2)
        in_line_order = np.rint(2 * rim.basis.doflocs[0]).astype(int)
        dx, dy = (rim.slope @ coordinate for coordinate in mesh.doflocs[:, nodes[in_line_order, -1]])
        loads[along[in_line_order, -1], 1], loads[across[in_line_order, -1], 1] = dy, -dx
        loads[:, 2] = LinearForm(lambda v, at: dot(at.x, v)).assemble(basis)
        held = [across[0, with_midpoints(x) >= a * (1 - 1e-12)]]
        if cracks == 1:
            loads[along[-1, -1], 0] = 0.5
            held += [across[-1], along[-1, :1]]
        else:
            held += [along[-1]]
        stiffness = linear_elasticity(*_PLANE_STRESS).assemble(basis)
        solved = solve(stiffness, loads, np.concatenate(held))
        return basis, (stiffness @ solved - loads)[across[0]], solved


@Functional
def _j_integral(at: Functional) -> Array:
    """The domain form of J for half the body, with the centrifugal force's own term."""
    strain = sym_grad(at.u)
    stress = linear_stress(*_PLANE_STRESS)(strain)
    du_dx = grad(at.u)[:, 0]
    work = np.einsum("ij...,i...,j...", stress, du_dx, grad(at.q))
    return work - ddot(stress, strain) / 2 * grad(at.q)[0] - at.spin * dot(at.x, du_dx) * at.q
