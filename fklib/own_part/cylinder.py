"""The user's cracked ring, under a tabulated hoop stress and any of the built-in loads."""

import numpy as np
import pandas as pd

from fklib import grandt
from fklib._checks import positive, require
from fklib.grandt.reference import limits_broken
from fklib.own_part import columns
from fklib.own_part.common import EXAMPLES, UNITS, YOURS, gallery
from fklib.report.chart import INK, Chart, Curve, Panel
from fklib.report.controls import Choice, File, Number
from fklib.tables.reader import Source, load
from fklib.units import Units, system

_RADIUS, _STRESS = r"^r\b|radi(us|al (pos|coord))", r"^(?!.*(radial|axial|mises|shear)).*(hoop|stress|sigma|σ|^s\b)"


def stress_profile(source: Source, u: Units, ring: grandt.Ring, a: float) -> tuple[grandt.HoopStress, str]:
    """The file's stress, and how it was read. It must cover the crack, from the bore to the tip."""
    table = load(source)
    found = columns.find(table, {"radius": _RADIUS, "stress": _STRESS})
    (r, r_note), (stress, stress_note) = (
        found["radius"].measured("length", u),
        found["stress"].measured("stress", u),
    )
    found["radius"].require(r >= 0, "0 or greater")
    # A bore typed as 1.968504 in is still the table's 50 mm.
    for edge in (ring.inner, ring.inner + a):
        r = np.where(np.isclose(r, edge, rtol=2e-6, atol=0), edge, r)
    if r.min() > ring.inner or r.max() < ring.inner + a:
        raise table.error(
            f"its radii run from {r.min():.6g} to {r.max():.6g} {u.length}, but the crack runs from {ring.inner:.6g} "
            f"to {ring.inner + a:.6g}. The stress is not extrapolated"
        )
    try:
        return grandt.tabulated(r, stress), f"{table.name}: {r_note}; {stress_note}."
    except ValueError as error:
        raise table.error(str(error)) from None


@gallery.figure(
    "ring",
    "K for your ring",
    YOURS,
    "The uncracked hoop stress, and K for every crack up to the given length, by the finite-element weight function.",
    UNITS,
    Number("inner", "Inner radius", 50.0, "length"),
    Number("outer", "Outer radius", 100.0, "length"),
    Number("a", "Crack length", 8.0, "length"),
    Choice("cracks", "Cracks", 1, (1, 2)),
    Number("bore", "Bore pressure", 300.0, "stress"),
    Number("faces", "Pressure in the crack", 300.0, "stress"),
    Number("rim", "Rim tension", 0.0, "stress"),
    Number("spin", "Rotation, ρω²Ro²", 0.0, "stress"),
    Number("thermal", "Thermal, αE(To − Ti)", 0.0, "stress"),
    Choice("shape", "For the thermal stress, a", "long cylinder", ("long cylinder", "thin disk")),
    Number("squeeze", "Compression, P/(B Ro)", 0.0, "stress"),
    Choice("use_table", "Add a tabulated stress", "yes", ("yes", "no")),
    File("file", "Radius, stress", EXAMPLES / "residual_stress.csv", when=("use_table", ("yes",))),
    saves=True,
)
def ring(
    units: str,
    inner: float,
    outer: float,
    a: float,
    cracks: int,
    shape: str,
    use_table: str,
    file: Source,
    **loads: float,
) -> Chart:
    u, part = system(units), grandt.Ring(inner, outer, cracks)
    require("a", a, positive("a", a) < part.wall, f"less than the wall, {part.wall:g}")
    applied = (
        grandt.bore_pressure(part, loads["bore"])
        + grandt.face_pressure(part, loads["faces"])
        + grandt.rim_tension(part, loads["rim"])
    )
    applied += grandt.rotation(part, loads["spin"] / outer**2)
    applied += grandt.thermal(part, loads["thermal"], long_cylinder=shape == "long cylinder")
    if loads["squeeze"]:
        applied += grandt.compression(part, loads["squeeze"] * outer)
    stresses, remarks = {"built-in loads": applied}, []
    if use_table == "yes":
        profile, how = stress_profile(file, u, part, a)
        stresses |= {"table": profile, "total": applied + profile}
        remarks.append(how)

    # Outside the stored table each length costs a finite-element solution.
    lengths = a * np.linspace(0, 1, 7 if limits_broken(part.radius_ratio, 0) else 41) ** 2
    k = {name: np.asarray(part.k(lengths, stress)) / np.sqrt(u.root_length) for name, stress in stresses.items()}
    total = k.get("total", k["built-in loads"])
    remarks.append(f"K = {total[-1]:.4g} {u.k} at a = {a:.4g} {u.length}.")
    if (total < 0).any():
        closed = lengths[total < 0]
        remarks.append(
            f"K < 0 for lengths from {closed[0]:.3g} to {closed[-1]:.3g} {u.length}: such a crack is closed at "
            "its tip, and a longer one may be closed behind it."
        )
    pens: dict[str, tuple[int | str, str]] = {"built-in loads": (0, "--"), "table": (1, ":"), "total": (INK, "-")}
    x = a * np.linspace(0, 1, 201)
    along = [Curve(name, x, stress(inner + x), *pens[name]) for name, stress in stresses.items()]
    calibration = [Curve(name, lengths, values, *pens[name]) for name, values in k.items()]
    return Chart(
        [
            Panel("Stress on the crack's path", along, f"distance from the bore ({u.length})", f"stress ({u.stress})"),
            Panel("Stress-intensity factor", calibration, f"a ({u.length})", f"K ({u.k})"),
        ],
        remarks,
        pd.DataFrame({f"a ({u.length})": lengths, **{f"K, {name} ({u.k})": values for name, values in k.items()}}),
    )
