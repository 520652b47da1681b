"""The user's cracked plate: K along the front and the margin, then growth."""

from typing import Any

import numpy as np
import pandas as pd

from fklib._checks import non_negative
from fklib.growth import panels
from fklib.growth.elliptical import grow
from fklib.growth.laws import Walker
from fklib.growth.stopping import require_ahead
from fklib.newman_raju.assessment import assess
from fklib.newman_raju.cracks import WITH_BENDING
from fklib.newman_raju.drawings import coloured_front
from fklib.own_part.common import YOURS, crack_from, gallery, plate_controls
from fklib.report.chart import GREY, Chart, Curve, Panel
from fklib.report.controls import Number
from fklib.units import system

_BENDS = ("kind", WITH_BENDING)


@gallery.figure(
    "crack",
    "K along your crack",
    YOURS,
    "The front coloured by K, and K against the parametric angle, by Newman and Raju's equations. A wide plate "
    "is drawn cut short.",
    *plate_controls(a=3.0, c=6.0),
    Number("tension", "Tension", 120.0, "stress"),
    Number("bending", "Bending", 80.0, "stress", when=_BENDS),
    Number("toughness", "Toughness", 30.0, "k"),
    saves=True,
)
def crack(units: str, tension: float, bending: float, toughness: float, **plate: Any) -> Chart:
    u = system(units)
    cracked, bending = crack_from(u, **plate), bending * (plate["kind"] in WITH_BENDING)
    found = assess(cracked, toughness=toughness, tension=tension, bending=bending)
    degrees = np.degrees(found.phi)
    remarks = [f"K peaks at {found.peak_k:.4g} {u.k}, at φ = {np.degrees(found.peak_phi):.3g}°."]
    if found.peak_k > 0:
        stresses = {"tension": found.tension_at_fracture, "bending": found.bending_at_fracture}
        at_fracture = " with ".join(f"{value:.4g} {u.stress} of {name}" for name, value in stresses.items() if value)
        margin = (
            "Toughness over peak K is"
            if found.safety_factor > 1
            else "The crack is already critical: toughness over peak K is"
        )
        remarks.append(
            f"{margin} {found.safety_factor:.4g}. Fracture comes at {at_fracture}, unless the section yields first."
        )
    else:
        remarks.append("No part of the front opens, so this load cannot break the part.")
    if found.closed_fraction:
        remarks.append(
            f"K < 0 over {found.closed_fraction:.0%} of the range of φ: the front is closed there, and the faces' "
            "contact, which the equations ignore, changes K elsewhere."
        )
    if cracked.a / cracked.t > 0.8:
        remarks.append("a/t is above 0.8, where the paper had no finite elements to check its equations against.")
    curves = [
        Curve("K", degrees, found.k),
        Curve("peak", np.degrees(found.peak_phi), found.peak_k, 1, "o", 2.2),
        Curve("toughness", degrees[[0, -1]], [toughness] * 2, GREY, "--"),
    ]
    graph = Panel(plate["kind"].capitalize(), curves, "φ (degrees)", f"K ({u.k})", xlim=(degrees[0], degrees[-1]))
    result = pd.DataFrame({"phi (deg)": degrees, f"K ({u.k})": found.k, "K / toughness": found.k / toughness})
    return Chart([coloured_front(cracked, found.phi, found.k), graph], remarks, result)


@gallery.figure(
    "growth",
    "Your crack's growth",
    YOURS,
    "Nested fronts and size against cycles. The example's constants are illustrative. γ = 1 is Paris's law.",
    *plate_controls(a=1.0, c=2.0),
    Number("tension", "Tension range", 100.0, "stress"),
    Number("bending", "Bending range", 0.0, "stress", when=_BENDS),
    Number("stress_ratio", "Stress ratio R", 0.0),
    Number("rate", "C", 1e-11, "paris"),
    Number("exponent", "m", 3.0),
    Number("gamma", "Walker's γ", 1.0),
    Number("threshold", "Threshold", 0.0, "k"),
    Number("toughness", "Toughness, 0 if none", 60.0, "k"),
    Number("until_a", "Stop at a, 0 if never", 8.0, "length"),
    saves=True,
)
def growth(
    units: str,
    tension: float,
    bending: float,
    stress_ratio: float,
    rate: float,
    exponent: float,
    gamma: float,
    threshold: float,
    toughness: float,
    until_a: float,
    **plate: Any,
) -> Chart:
    u = system(units)
    cracked = crack_from(u, **plate)
    if non_negative("until_a", until_a):
        require_ahead(until_a, plate["a"])
    life = grow(
        cracked,
        Walker(rate, exponent, threshold, gamma),
        tension,
        bending * (plate["kind"] in WITH_BENDING),
        until_a / u.root_length or None,
        toughness or None,
        stress_ratio=stress_ratio,
    )
    result = life.history * [1, u.root_length, u.root_length, 1, 1]
    _, a, c, *_ = result.iloc[-1]
    result.columns = ["cycles", f"a ({u.length})", f"c ({u.length})", f"ΔK at a ({u.k})", f"ΔK at c ({u.k})"]
    return Chart(
        [panels.nested_fronts(cracked, life), panels.size_against_cycles(life, u.root_length, u.length)],
        [f"{panels.ending(life)}, at a = {a:.4g} {u.length} and c = {c:.4g} {u.length}."],
        result.assign(**{"stopped by": life.stopped_by}),
        digits=4,
    )
