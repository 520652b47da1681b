"""Finite-element solvers that stand in for data the papers did not print."""

from fklib.fem.plate import plate_crack
from fklib.fem.ring import CrackedRing

__all__ = ["CrackedRing", "plate_crack"]
