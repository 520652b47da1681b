"""Grandt, AFML-TR-75-121 (1975): K for a radially cracked ring by weight function and superposition."""

from fklib.grandt.ring import Ring
from fklib.grandt.stresses import (
    HoopStress,
    bore_pressure,
    compression,
    face_pressure,
    rim_tension,
    rotation,
    tabulated,
    thermal,
)

__all__ = [
    "HoopStress",
    "Ring",
    "bore_pressure",
    "compression",
    "face_pressure",
    "rim_tension",
    "rotation",
    "tabulated",
    "thermal",
]
