"""How near a crack is to fracture."""

from dataclasses import dataclass

import numpy as np

from fklib._checks import Array, finite, positive, single
from fklib.newman_raju.cracks import Crack


@dataclass(frozen=True)
class Assessment:
    """K along a front, and what follows from it.

    Attributes
    ----------
    phi : array
        The whole front, in steps of a quarter of a degree.
    k : array
        K at each of those angles.
    peak_k : float
        The largest K.
    peak_phi : float
        Where it stands, from 0 to π/2. The rest of a front mirrors that quarter.
    closed_fraction : float
        The share of the range of φ over which K < 0.
    safety_factor : float
        The toughness over the largest K: the factor on both stresses that breaks the part. Infinite if no
        part of the front opens.
    tension_at_fracture : float
        The tension times that factor.
    bending_at_fracture : float
        The bending stress times that factor.
    """

    phi: Array
    k: Array
    peak_k: float
    peak_phi: float
    closed_fraction: float
    safety_factor: float
    tension_at_fracture: float
    bending_at_fracture: float


def assess(crack: Crack, *, toughness: float, tension: float = 0, bending: float = 0) -> Assessment:
    """Compare the largest K on the front with a toughness. Yielding of the ligament is not checked."""
    for name, value in {**vars(crack), "tension": tension, "bending": bending}.items():
        single(name, np.asarray(value))
    limit = single("toughness", positive("toughness", toughness))
    first, last = crack.configuration.phi
    phi = np.linspace(first, last, round(np.degrees(last - first) * 4) + 1)
    k = np.asarray(crack.k(phi, tension, bending))
    quarter = np.flatnonzero((phi > -1e-9) & (phi < np.pi / 2 + 1e-9))  # the rest of the front mirrors it
    peak = quarter[k[quarter].argmax()]
    factor = limit / float(k[peak]) if k[peak] > 0 else np.inf
    at_fracture = [factor * float(finite("stress", stress)) if stress else 0.0 for stress in (tension, bending)]
    return Assessment(phi, k, float(k[peak]), abs(float(phi[peak])), float(np.mean(k < 0)), factor, *at_fracture)
