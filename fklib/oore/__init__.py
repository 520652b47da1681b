"""Oore, ICAS (1988): K where a corner crack meets the bore of a hole."""

from fklib.oore.extrapolation import Extrapolation, extrapolate
from fklib.oore.fronts import cracks, front
from fklib.oore.tables import table

__all__ = ["Extrapolation", "cracks", "extrapolate", "front", "table"]
