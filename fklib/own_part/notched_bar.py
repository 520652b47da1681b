"""The user's material, from constants, tests or tensile data, and then a notched life."""

from typing import Any

import numpy as np
import pandas as pd

from fklib import manson
from fklib._checks import positive, require
from fklib.own_part import fatigue_tests
from fklib.own_part.columns import stated
from fklib.own_part.common import EXAMPLES, UNITS, YOURS, gallery
from fklib.report.chart import INK, Chart, Curve, Panel
from fklib.report.controls import Choice, File, Number
from fklib.units import INCH, Units, system

TESTS, CONSTANTS, TENSILE = "strain-life tests", "constants", "tensile data"
_FROM_TESTS, _FROM_CONSTANTS, _FROM_TENSILE = (("source", (source,)) for source in (TESTS, CONSTANTS, TENSILE))
# Each of the material's fields: its symbol, its quantity, and the example's value.
_CONSTANTS = {
    "fatigue_strength": ("σ′f", "stress", 1200.0),
    "strength_exponent": ("b", "", -0.095),
    "fatigue_ductility": ("ε′f", "", 0.45),
    "ductility_exponent": ("c", "", -0.54),
    "cyclic_strength": ("K′", "stress", 1385.0),
    "hardening_exponent": ("n′", "", 0.18),
}


def _material(
    source: str, u: Units, modulus: float, given: dict[str, Any]
) -> tuple[manson.Material, list[Curve], list[str]]:
    """The material, its test points, and what to say about where it came from."""
    if source == CONSTANTS:
        return (
            manson.Material(modulus=modulus, name="your material", **{name: given[name] for name in _CONSTANTS}),
            [],
            [],
        )
    if source == TENSILE:
        area = given["reduction_of_area"]
        require("reduction_of_area", area, 0 < area < 100, "between 0 and 100 per cent")
        estimate = manson.universal_slopes(
            modulus=modulus, ultimate_strength=given["ultimate_strength"], reduction_of_area=area / 100
        )
        return estimate, [], ["Universal slopes is a rough estimate. Use it only until you have tests."]
    tests = fatigue_tests.read_tests(
        given["file"], u, *(given[name] for name in ("strain_is", "strain_in", "life_in", "stress_is"))
    )
    fitted = manson.fit_material(
        tests.strain_range,
        tests.cycles,
        modulus=modulus,
        stress_range=tests.stress_range,
        runout=tests.runout,
    )
    groups = (("tests, failed", ~tests.runout, "o"), ("run-outs, not fitted", tests.runout, "^ open"))
    points = [
        Curve(label, tests.cycles[which], tests.strain_range[which], INK, style, 1.8)
        for label, which, style in groups
        if which.any()
    ]
    misfit = np.exp(np.abs(np.log(fitted._life(tests.strain_range) / tests.cycles))[~tests.runout].max())
    return (
        fitted,
        points,
        [
            tests.how,
            f"Failures fitted: {(~tests.runout).sum()}, all within a factor of {misfit:.2f} in life. Run-outs "
            f"left out: {tests.runout.sum()}.",
        ],
    )


@gallery.figure(
    "notch",
    "Your material's notched life",
    YOURS,
    "The smooth-bar curve and the notched life by Manson and Hirschberg's method, for fully reversed strain. The "
    "example's tests are synthetic, computed from the 4340 constants.",
    UNITS,
    Choice("source", "The material is from", TESTS, (TESTS, CONSTANTS, TENSILE)),
    Number("modulus", "E", 193000.0, "stress"),
    *(
        Number(name, symbol, value, quantity, when=_FROM_CONSTANTS)
        for name, (symbol, quantity, value) in _CONSTANTS.items()
    ),
    Number("ultimate_strength", "Tensile strength", 800.0, "stress", when=_FROM_TENSILE),
    Number("reduction_of_area", "Reduction of area (%)", 45.0, when=_FROM_TENSILE),
    Number("strain_range", "Nominal strain range (not %)", 0.008),
    Number("kf", "Kf", 2.0),
    Number("notch_depth", "Notch depth", 0.254, "length"),
    Choice("rule", "Rule", "neuber", ("neuber", "stowell")),
    stated("strain_is", "The strain is", fatigue_tests.AMPLITUDE_OR_RANGE, when=_FROM_TESTS),
    stated("strain_in", "The strain is in", fatigue_tests.STRAIN_SCALES, when=_FROM_TESTS),
    stated("life_in", "The life is in", fatigue_tests.CYCLES_OR_REVERSALS, when=_FROM_TESTS),
    stated("stress_is", "The stress is", fatigue_tests.AMPLITUDE_OR_RANGE, when=_FROM_TESTS),
    File("file", "Tests", EXAMPLES / "strain_life.csv", when=_FROM_TESTS),
    saves=True,
)
def notch(
    units: str,
    source: str,
    modulus: float,
    strain_range: float,
    kf: float,
    notch_depth: float,
    rule: str,
    **given: Any,
) -> Chart:
    u = system(units)
    require(
        "strain_range",
        strain_range,
        positive("strain_range", strain_range) < 0.2,
        "a fraction below 0.2, not per cent",
    )
    metal, points, remarks = _material(source, u, modulus, given)
    inches = notch_depth * u.size("length") / INCH
    life = manson.notched_life(metal, strain_range, kf, rule, notch_depth_inches=inches)

    cycles = np.geomspace(max(metal.valid_cycles[0], 10), min(metal.valid_cycles[1], 1e6), 60)
    strain = np.asarray(metal.strain_for_life(cycles))
    curves = [Curve("smooth bar", cycles, strain), *points]
    # The notched curve is drawn only where the root's strain, too, lies on the known part of the smooth one.
    strain = strain[manson.strain_concentration(metal, strain, kf, rule) * strain <= strain[0]]
    if strain.size:
        curves.append(
            Curve(
                f"notched, Kf = {kf:g}",
                manson.notched_life(metal, strain, kf, rule, notch_depth_inches=inches).total,
                strain,
                1,
                "--",
            )
        )
    curves.append(Curve("your case", life.total, strain_range, 1, "s", 2.4))

    constants = {
        f"{symbol} ({u.stress})" if quantity else symbol: getattr(metal, name)
        for name, (symbol, quantity, _) in _CONSTANTS.items()
    }
    outcome = {
        "Kε": life.strain_concentration,
        "initiation (cycles)": life.initiation,
        "propagation (cycles)": life.propagation,
        "total (cycles)": life.total,
    }
    remarks += [
        ", ".join(f"{name} = {float(f'{value:.4g}'):.8g}" for name, value in group.items()) + "."
        for group in (constants, outcome)
    ]
    result = pd.DataFrame(
        [
            {
                f"E ({u.stress})": modulus,
                **constants,
                "nominal strain range": strain_range,
                "Kf": kf,
                "rule": rule,
                **outcome,
            }
        ]
    )
    return Chart(
        [Panel(f"Material from {source}", curves, "cycles", "nominal strain range", "xy")],
        remarks,
        result,
        digits=4,
    )
