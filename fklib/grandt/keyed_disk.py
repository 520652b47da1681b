"""The turbine disk of Fig. 9, in inches and psi, from the stored finite-element solution.

The keyway's shape and the material were given only in the figure. A semicircle and steel are assumed.
"""

from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from fklib._checks import Array
from fklib._files import shipped_table
from fklib.grandt.ring import Ring
from fklib.grandt.stresses import HoopStress

INNER, OUTER, KEYWAY = 9.0, 16.0, 1.0
RPM, BLADE_STRESS = 3000.0, 7400.0
DENSITY = 0.283 / 386.09  # lb/in³ over g in in/s²


@cache
def _unit_solutions(name: str) -> Array:
    return shipped_table(f"grandt/keyed_disk_{name}.csv").to_numpy().T


def _loaded(name: str, rpm: float, blade_stress: float) -> tuple[Array, Array]:
    position, tension, rotation = _unit_solutions(name)
    return position, blade_stress * tension + DENSITY * (rpm * np.pi / 30) ** 2 * rotation


def direct_k(rpm: float = RPM, blade_stress: float = BLADE_STRESS) -> tuple[Array, Array]:
    """Crack lengths from the keyway's root, and K from a solution of the cracked disk at each."""
    return _loaded("k", rpm, blade_stress)


def weight_function_k(
    a: Array,
    rpm: float = RPM,
    blade_stress: float = BLADE_STRESS,
    *,
    radius_ratio: float = 0.5,
    wall: float = OUTER - INNER,
    method: str = "conic",
) -> Array:
    """The paper's estimate: the keyed disk's stress on a plain ring, whose bore stands for the keyway's root."""
    ring = Ring(inner=wall * radius_ratio / (1 - radius_ratio), outer=wall / (1 - radius_ratio))
    x, stress = _loaded("stress", rpm, blade_stress)
    profile = HoopStress(CubicSpline(ring.inner + x, stress), ring.inner, ring.inner + x[-1])
    return np.asarray(ring.k(a, profile, method))
