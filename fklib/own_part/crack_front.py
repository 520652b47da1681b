"""Oore's correction on the user's own K along a front."""

import re

import numpy as np
import pandas as pd

from fklib import oore
from fklib.oore.extrapolation import METHODS
from fklib.oore.figures import fit_curves
from fklib.own_part import columns
from fklib.own_part.columns import Column, stated
from fklib.own_part.common import EXAMPLES, UNITS, YOURS, gallery
from fklib.report.chart import Chart, Curve, Panel
from fklib.report.controls import Choice, File, Text
from fklib.report.shapes import line
from fklib.tables.reader import Source, load
from fklib.units import LENGTHS, STRESSES, Units, system

_ANGLES = {"degrees": r"deg|°", "radians": r"\brad", "quarter turns": r"/ ?\(?(π|pi)|over pi"}
_TO_RADIANS = {"degrees": np.pi / 180, "radians": 1.0, "quarter turns": np.pi / 2}
_ENDS = {"largest angle": "high", "smallest angle": "low"}
_K_UNIT = re.compile(
    r"\b([kmg]?pa|[kp]si)[\s*·.-]*(?:(?:√|sqrt|root)[\s(]*(mm|m|inch|in)\b|(mm|m|inch|in)\s*(?:\^|\*\*)?\s*\(?(?:0?[.,]5|1/2|½))"
)


def _k_values(column: Column, u: Units) -> tuple[np.ndarray, str]:
    """K in the chosen system, and its label. A unit that is not understood is kept as written."""
    if unit := _K_UNIT.search(column.heading):
        size = STRESSES[unit[1]] * np.sqrt(LENGTHS[unit[2] or unit[3]] / 1000)
        return column.values * size / u.size("k"), u.k
    return column.values, "as in the file"


@gallery.figure(
    "front",
    "Oore's correction on your front",
    YOURS,
    "K along the front, and the curve that replaces a false drop at one end. The example is the paper's crack 10.",
    UNITS,
    stated("angle_in", "The angle is in", _ANGLES),
    Choice("end", "Correct the end with the", "largest angle", tuple(_ENDS)),
    Choice("method", "Method", "parabola", tuple(METHODS)),
    Text("last_point", "Last good angle, if not eq. 2's", ""),
    File("file", "Angle, K", EXAMPLES / "front.csv"),
    saves=True,
)
def front(units: str, angle_in: str, end: str, method: str, last_point: str, file: Source) -> Chart:
    table = load(file)
    found = columns.find(
        table, {"angle": r"angle|phi|theta|[φθϕ]", "K": r"^(δ|∆|d|delta )?k ?(i|1)?\b|intensity|\bsif\b"}
    )
    measure = found["angle"].meaning(_ANGLES, angle_in, "The angle is in")
    per_unit, angles = _TO_RADIANS[measure], found["angle"].values
    found["angle"].require(np.abs(angles * per_unit) <= 2 * np.pi, f"within one turn, in {measure}")
    found["angle"].require(~pd.Series(angles).duplicated().to_numpy(), "listed only once")
    k, k_unit = _k_values(found["K"], system(units))
    try:
        last = float(last_point) * per_unit if last_point.strip() else None
    except ValueError:
        raise ValueError(
            f"last_point = {last_point!r} is not allowed: it must be an angle in {measure}, or empty"
        ) from None
    fit = oore.extrapolate(angles * per_unit, k, method, end=_ENDS[end], last_point=last)

    angles, k = angles[angles.argsort()], k[angles.argsort()]
    at = f"{fit.phi / per_unit:.4g} {measure}"
    if fit.corrected:
        used = ", ".join(f"{angle:.4g}" for angle in fit.selected / per_unit)
        remark = f"K at {at} goes from {fit.given_k:.4g} to {fit.k:.4g} ({k_unit}), by a {method} fit through {used}."
    else:
        remark = f"K does not drop at {at}, so it needs no correction: it stays {fit.k:.4g} ({k_unit})."
    curves = [
        line("front", angles, k, colour=0),
        Curve("given", angles, k, 0, "o", 1.3),
        *fit_curves(fit, angles * per_unit, k, 1 / per_unit),
    ]
    corrected = k.copy()
    if fit.curve is not None:
        beyond = angles * per_unit > fit.selected[-1] if _ENDS[end] == "high" else angles * per_unit < fit.selected[0]
        corrected[beyond] = fit.curve(angles[beyond] * per_unit)
    result = pd.DataFrame(
        {
            f"angle ({measure})": angles,
            f"K given ({k_unit})": k,
            f"K corrected ({k_unit})": corrected,
            "fitted point": np.isin(angles * per_unit, fit.selected),
        }
    )
    xlim, ylim = (
        (v.min() - 0.05 * (np.ptp(v) or 1), v.max() + 0.05 * (np.ptp(v) or 1))
        for v in (angles, np.append(k, corrected))
    )
    return Chart(
        [Panel(table.name[:70], curves, f"angle ({measure})", f"K ({k_unit})", xlim=xlim, ylim=ylim)],
        [remark],
        result,
    )
