"""The figures and table of Manson and Hirschberg. No test point is drawn, because the text gives none."""

from functools import cache

import numpy as np
import pandas as pd

from fklib._checks import Array
from fklib._files import shipped_table
from fklib.manson import drawings, materials
from fklib.manson.life import (
    GROWTH_LAW,
    NOTCH_DEPTH,
    STARTED_CRACK,
    initiation_life,
    notched_life,
    peterson_life,
    remaining_life,
)
from fklib.manson.materials import Material
from fklib.manson.notch_rules import RULES, notch_stress, strain_concentration
from fklib.report.chart import GREY, INK, Chart, Curve, Note, Panel
from fklib.report.controls import Choice, Slider
from fklib.report.exhibits import EXACT, REBUILT, SCHEMATIC, Figure, Gallery
from fklib.units import KSI

gallery = Gallery("manson")

ALUMINIUM, STEEL, SECOND_SET = "7075-T6", "4340", "7075-T6 (second set)"
_HANDBOOK = "The measured curves were only in the figures, so unfitted, second-hand handbook constants stand in."
_NO_TESTS = f"{_HANDBOOK} The test points cannot be shown."
_RULE = Choice("rule", "Rule", "neuber", tuple(RULES))
_DEPTH = Slider("notch_depth", "Notch depth (in)", NOTCH_DEPTH, 0.0, 0.05, 0.002)
_NOMINAL = "nominal strain range"


@cache
def _measured_kf(name: str) -> list[float]:
    """For Ke = 2 and 3."""
    return shipped_table("manson/notches.csv").query(f"material == '{name}'").kf.tolist()


def _material(default: str) -> Choice:
    return Choice("material", "Material", default, (ALUMINIUM, STEEL, SECOND_SET))


def _kf(name: str, label: str, default: float) -> Slider:
    return Slider(name, label, default, 1.0, 7.0, 0.1)


def _notches(material: str) -> tuple[Slider, Slider]:
    blunt, sharp = _measured_kf(material)
    return _kf("blunt", "Kf of the Ke = 2 notch", blunt), _kf("sharp", "Kf of the Ke = 3 notch", sharp)


def _strains(metal: Material, kf: float = 1.0, rule: str = "neuber") -> Array:
    """From a smooth life of 10⁶ cycles up, as far as the notch root lasts at least one cycle."""
    strains = np.asarray(metal.strain_for_life(np.geomspace(1e6, 2, 70)))
    return strains[strain_concentration(metal, strains, kf, rule) * strains <= metal.strain_for_life(1)]


def _life_panel(title: str, curves: list[Curve], xlabel: str, ylabel: str = _NOMINAL) -> Panel:
    return Panel(title, curves, xlabel, ylabel, log="xy", xlim=(1, 1e6), ylim=(1e-3, 0.3))


def _smooth(metal: Material) -> Curve:
    strain = _strains(metal)
    return Curve("smooth bar, Ke = 1", metal.life(strain), strain, INK)


@gallery.figure(
    "fig01",
    "The method",
    SCHEMATIC,
    "The crack starts after AB cycles at the notch root's strain, then grows for CD cycles at the nominal strain. "
    "A smooth bar at the nominal strain would last A'D.",
)
def fig01() -> Chart:
    return Chart([drawings.method()])


gallery.impossible("fig02", "The microscopes", "It is a photograph.")


@gallery.figure(
    "fig03",
    "The notched specimen",
    SCHEMATIC,
    "An hourglass bar with two slots. A root radius of 0.025 in gives Ke = 2, and 0.008 in gives Ke = 3.",
    Choice("root_radius", "Root radius (in)", 0.025, (0.025, 0.008)),
)
def fig03(root_radius: float) -> Chart:
    return Chart(drawings.specimen(root_radius))


@gallery.figure(
    "fig04", "The terms of eq. 2", SCHEMATIC, "The secant moduli at the nominal point and at the notch root."
)
def fig04() -> Chart:
    return Chart([drawings.secant_moduli()])


@gallery.figure(
    "fig05",
    "The graphical solution",
    REBUILT,
    "The cyclic curve, divided by its nominal point, crosses eq. 7 at A and B, and eq. 8 at A' and B'.",
    _material(STEEL),
    Slider("strain_range", "Nominal strain range", 0.008, 0.002, 0.02, 0.001),
    Slider("first", "Kf for A", 2.0, 1.2, 4.0, 0.1),
    Slider("second", "Kf for B", 3.0, 1.2, 4.0, 0.1),
    missing=_HANDBOOK,
)
def fig05(material: str, strain_range: float, first: float, second: float) -> Chart:
    metal = materials.material(material)
    nominal = metal.stress_range(strain_range)
    curves, notes = [], []
    for colour, (letter, kf) in enumerate({"A": first, "B": second}.items()):
        k_strain = np.geomspace(kf, 30, 80)
        rules = {
            "stowell": (k_strain / (k_strain - kf + 1), "-", letter),
            "neuber": (kf**2 / k_strain, ":", f"{letter}'"),
        }
        for rule, (k_stress, style, name) in rules.items():
            x = float(strain_concentration(metal, strain_range, kf, rule))
            y = float(notch_stress(metal, nominal, kf, rule) / nominal)
            curves.append(
                Curve(
                    f"{name}: {rule.capitalize()}, Kf = {kf:g}", k_strain, k_stress, colour, style, 1.1 + 1.3 * colour
                )
            )
            curves.append(Curve(f"point {name}", x, y, colour, "o", 2, legend=False))
            notes.append(Note(x, y + (0.24 if rule == "stowell" else -0.3), name))
    right = 2 * np.ceil(max(note.x for note in notes) / 2 + 0.3)
    ratio = np.geomspace(0.02, right, 80)
    curves.append(
        Curve("cyclic curve, normalised", ratio, metal.stress_range(ratio * strain_range) / nominal, INK, "-.")
    )
    curves.append(Curve("elastic line", [0, 4], [0, 4], GREY, width=1))
    title = f"{material}, nominal strain range {strain_range:g}"
    return Chart(
        [
            Panel(
                title,
                curves,
                "strain concentration Kε",
                "stress concentration Kσ",
                xlim=(0, right),
                ylim=(0, 4),
                notes=notes,
            )
        ]
    )


@gallery.figure(
    "fig06",
    "Cyclic stress-strain curves",
    REBUILT,
    "The stable stress range against the strain range, with the point that Appendix B reads from the paper's curve.",
    Slider("largest", "Largest strain range", 0.04, 0.01, 0.1, 0.01),
    missing=_HANDBOOK,
)
def fig06(largest: float) -> Chart:
    strain = np.linspace(1e-6, largest, 101)
    panels = [
        Panel(
            f"({letter}) {name}",
            [Curve("handbook constants", strain, materials.material(name).stress_range(strain) / KSI)],
            "strain range",
            "stress range (ksi)",
            xlim=(0, largest),
        )
        for letter, name in zip("ab", (ALUMINIUM, STEEL), strict=True)
    ]
    panels[1].curves.append(Curve("Appendix B, as printed", 0.008, 123, 1, "s open", 2))
    return Chart(panels)


@gallery.figure(
    "fig07",
    "Strain concentration at the notch root",
    REBUILT,
    "Kε against the nominal strain by both rules, for the measured Kf, with the two values that Appendix B prints.",
    Slider("largest", "Largest strain range", 0.03, 0.01, 0.05, 0.005),
    missing=_HANDBOOK,
)
def fig07(largest: float) -> Chart:
    strain, panels = np.linspace(1e-6, largest, 91), []
    for letter, name in zip("ab", (ALUMINIUM, STEEL), strict=True):
        curves = [
            Curve(
                f"Ke = {i + 2}, {rule.capitalize()}",
                strain,
                strain_concentration(materials.material(name), strain, kf, rule),
                i,
                style,
                1.1 + 1.5 * i,
            )
            for i, kf in enumerate(_measured_kf(name))
            for rule, style in (("neuber", "-"), ("stowell", "--"))
        ]
        panels.append(Panel(f"({letter}) {name}", curves, _NOMINAL, "Kε", xlim=(0, largest)))
    panels[1].curves.append(Curve("Appendix B, as printed", [0.008, 0.008], [3.0, 3.5], INK, "s open", 2))
    return Chart(panels)


def _smooth_bar(name: str, opening: str) -> Figure:
    def compute(material: str, notch_depth: float) -> Chart:
        metal = materials.material(material)
        strain, depth = _strains(metal), notch_depth + STARTED_CRACK
        curves = [
            Curve("failure", metal.life(strain), strain, INK),
            Curve("to start a 0.003 in crack", initiation_life(metal.life(strain)), strain, 0, ":"),
            Curve(f"to grow a {depth:.3f} in crack", remaining_life(metal.life(strain), depth), strain, 1, "-."),
        ]
        return Chart([_life_panel(material, curves, "cycles", "strain range")])

    description = "A smooth bar's life, and the two parts of it that eqs. 1b and 1c give."
    return gallery.figure(
        name, f"Smooth bars of {opening}", REBUILT, description, _material(opening), _DEPTH, missing=_HANDBOOK
    )(compute)


def _notched(metal: Material, part: str, kfs: tuple[float, float], rule: str, notch_depth: float) -> list[Curve]:
    curves = []
    for i, (kf, style) in enumerate(zip(kfs, (":", "-."), strict=True)):
        strain = _strains(metal, kf, rule)
        life = notched_life(metal, strain, kf, rule, notch_depth_inches=notch_depth)
        curves.append(Curve(f"Ke = {i + 2} notch, Kf = {kf:g}", getattr(life, part), strain, i, style, 2))
    return curves


def _initiation(name: str, opening: str) -> Figure:
    def compute(material: str, blunt: float, sharp: float, rule: str) -> Chart:
        curves = _notched(materials.material(material), "initiation", (blunt, sharp), rule, NOTCH_DEPTH)
        return Chart([_life_panel(f"{material}, {rule.capitalize()}", curves, "cycles to start a 0.003 in crack")])

    description = "Cycles to start a crack at each notch, against the nominal strain."
    controls = _material(opening), *_notches(opening), _RULE
    return gallery.figure(name, f"Initiation in notched {opening}", REBUILT, description, *controls, missing=_NO_TESTS)(
        compute
    )


def _propagation(name: str, opening: str) -> Figure:
    def compute(material: str, notch_depth: float) -> Chart:
        metal = materials.material(material)
        strain = _strains(metal)
        cycles = remaining_life(metal.life(strain), notch_depth + STARTED_CRACK)
        return Chart(
            [
                _life_panel(
                    material,
                    [Curve("either notch", cycles, strain)],
                    "cycles to grow the crack to failure",
                )
            ]
        )

    description = "Cycles from initiation to failure. The method makes them the same for every Kf."
    controls = _material(opening), _DEPTH
    return gallery.figure(
        name, f"Propagation in notched {opening}", REBUILT, description, *controls, missing=_NO_TESTS
    )(compute)


def _total(name: str, opening: str) -> Figure:
    def compute(material: str, blunt: float, sharp: float, rule: str, notch_depth: float) -> Chart:
        metal = materials.material(material)
        curves = [_smooth(metal), *_notched(metal, "total", (blunt, sharp), rule, notch_depth)]
        return Chart([_life_panel(f"{material}, {rule.capitalize()}", curves, "cycles to failure")])

    description = "Total life of the smooth bar and of the two notched ones, against the nominal strain."
    controls = _material(opening), *_notches(opening), _RULE, _DEPTH
    return gallery.figure(name, f"Life of notched {opening}", REBUILT, description, *controls, missing=_NO_TESTS)(
        compute
    )


fig08, fig09 = _smooth_bar("fig08", ALUMINIUM), _smooth_bar("fig09", STEEL)
fig10, fig11 = _initiation("fig10", ALUMINIUM), _initiation("fig11", STEEL)
fig12, fig13 = _propagation("fig12", ALUMINIUM), _propagation("fig13", STEEL)
gallery.impossible("fig14", "Softening of one 4340 specimen", "It shows measurements, and the text gives none.")
fig15, fig16 = _total("fig15", ALUMINIUM), _total("fig16", STEEL)


@gallery.figure(
    "fig17",
    "This method against Peterson's",
    REBUILT,
    "Peterson applies the notch root's strain, by Stowell's rule, to the whole life. Kf is the measured 2.9 for "
    "Ke = 3; none was measured for Ke = 5, so Kf = 5.",
    _material(ALUMINIUM),
    _kf("blunt", "Kf of the Ke = 3 notch", 2.9),
    _kf("sharp", "Kf of the Ke = 5 notch", 5.0),
    _RULE,
    _DEPTH,
    missing=_HANDBOOK,
)
def fig17(material: str, blunt: float, sharp: float, rule: str, notch_depth: float) -> Chart:
    metal = materials.material(material)
    curves = [_smooth(metal)]
    for i, (ke, kf) in enumerate({3: blunt, 5: sharp}.items()):
        strain, stowell = _strains(metal, kf, rule), _strains(metal, kf, "stowell")
        total = notched_life(metal, strain, kf, rule, notch_depth_inches=notch_depth).total
        curves.append(Curve(f"Ke = {ke}, Kf = {kf:g}: this method", total, strain, i, width=4 - 2.6 * i))
        curves.append(
            Curve(f"Ke = {ke}, Kf = {kf:g}: Peterson", peterson_life(metal, stowell, kf), stowell, i, ("--", ":")[i])
        )
    return Chart([_life_panel(f"{material}, {rule.capitalize()}", curves, "cycles to failure")])


@gallery.figure(
    "fig18",
    "The assumed growth law",
    EXACT,
    "Crack depth through the growth period. B stands at 1 − 6.2/14 = 0.557, which the text misprints as 0.577.",
    _DEPTH,
)
def fig18(notch_depth: float) -> Chart:
    depths = np.array([*GROWTH_LAW, notch_depth + STARTED_CRACK])
    used = 1 - np.divide(remaining_life(1, depths), remaining_life(1, depths[0]))
    curves = [
        Curve("dl/dN proportional to l", used[:4], depths[:4], INK),
        Curve("the paper's points", used[:4], depths[:4], INK, "o"),
        Curve("the notch plus its 0.003 in crack", used[4], depths[4], 1, "o open", 4),
    ]
    notes = [
        Note(x + 0.015, y / 1.7, f"{name}: {y:g} in", "left") for name, x, y in zip("ABCD", used, depths, strict=False)
    ]
    return Chart(
        [
            Panel(
                "Appendix A",
                curves,
                "share of the growth period used",
                "crack depth (in)",
                "y",
                (-0.02, 1.15),
                (5e-6, 1),
                notes,
            )
        ]
    )


def _two_part(cycles: Array, coefficient: float) -> Array:
    """Table I's cycles remaining, in its two-part form."""
    return coefficient * np.where(cycles > 730, cycles**0.6, cycles / 14)


@gallery.figure(
    "fig19",
    "Initiation and propagation against life",
    EXACT,
    "Table I's two-part relations, which turn at 730 cycles, and the single equations that replace them.",
)
def fig19() -> Chart:
    life = np.union1d(np.geomspace(10, 1e6, 61), [730])
    curves = [
        Curve("initiation, two parts", life, life - _two_part(life, 6.2), 0),
        Curve("initiation, eq. 13", life, initiation_life(life), 0, "--"),
        Curve("propagation, two parts", life, _two_part(life, 4), 1, "-."),
        Curve("propagation, eq. 12", life, remaining_life(life, 0.013), 1, ":"),
    ]
    return Chart([Panel("Smooth bars", curves, "cycles to failure", "cycles", "xy")])


@gallery.table(
    "table1",
    "The relations of Appendix A",
    EXACT,
    "The paper's table holds formulas. Here both forms are evaluated below, at and above 730 cycles.",
)
def table1() -> pd.DataFrame:
    life = np.array([100, 730, 10_000.0])
    whole = remaining_life(life, 1.8e-5)
    rows = {
        ("growth period", "14 N^0.6", "N"): (_two_part(life, 14), whole),
        ("to start a 1.8e-5 in crack", "N − 14 N^0.6", "0"): (life - _two_part(life, 14), life - whole),
        ("to start a 0.003 in crack", "N − 6.2 N^0.6", "7.8 N/14"): (
            life - _two_part(life, 6.2),
            initiation_life(life),
        ),
        ("to grow a 0.013 in crack", "4 N^0.6", "4 N/14"): (_two_part(life, 4), remaining_life(life, 0.013)),
    }
    return pd.DataFrame(
        [(*names, *values) for names, forms in rows.items() for values in np.round([life, *forms], 1).T + 0.0],
        columns=["cycles", "for N > 730", "for N < 730", "N", "two-part form", "single form"],
    )


@gallery.figure(
    "spread",
    "Two handbooks, one alloy",
    REBUILT,
    "The total life of notched 7075-T6 from two sets of constants in common use. Nothing in the paper's text can "
    "choose between them.",
    _kf("kf", "Kf", 2.9),
    missing=_HANDBOOK,
)
def spread(kf: float) -> Chart:
    sets = [materials.material(name) for name in (ALUMINIUM, SECOND_SET)]
    strain = _strains(sets[0], kf)
    strain = strain[strain_concentration(sets[1], strain, kf) * strain <= sets[1].strain_for_life(1)]
    first, second = (np.asarray(notched_life(metal, strain, kf).total) for metal in sets)
    lives = [Curve(ALUMINIUM, first, strain), Curve(SECOND_SET, second, strain, 1, "--")]
    smooth = np.divide(sets[1]._life(strain), sets[0]._life(strain))
    ratios = [
        Curve("ratio, notched", strain, second / first, INK),
        Curve("ratio, smooth bar", strain, smooth, GREY, ":"),
    ]
    return Chart(
        [
            _life_panel(f"Kf = {kf:g}", lives, "cycles to failure"),
            Panel("The second set's life over the first's", ratios, _NOMINAL, "ratio of lives"),
        ]
    )
