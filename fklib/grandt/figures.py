"""The figures of Grandt's report."""

from collections.abc import Iterator

import numpy as np

from fklib.grandt import drawings, keyed_disk, reference, stresses, weight_functions
from fklib.grandt.ring import Ring
from fklib.grandt.stresses import HoopStress
from fklib.report.chart import INK, Chart, Curve, Panel
from fklib.report.controls import Choice, Control, Slider
from fklib.report.exhibits import REBUILT, SCHEMATIC, Figure, Gallery

gallery = Gallery("grandt")

_DEPTHS = np.append(0.001, np.arange(2, 91, 2) / 100)
_OUTER = 0.1  # metres. The paper's curves have no size; the second panels are for a ring of this one.
_WIDTHS = (1.1, 2.8, 1.9)  # the line style shows the method, so the width goes with the colour
_DEPTH_LABEL = "a / (Ro − Ri)"
_METHODS = {"conic": ("conic, as in the paper", "-"), "fem": ("finite elements, computed here", "--")}
_NO_JONES = "Jones's finite-element data are not printed, so our own solution is the reference case."
_METHOD = Choice("method", "Weight function", "both", ("both", *_METHODS))
_POISSON = Slider("poisson", "Poisson's ratio", 0.3, 0.0, 0.5, 0.05)


def _ratio(default: float) -> Slider:
    return Slider("radius_ratio", "Ri/Ro", default, 0.2, 0.9, 0.02)


def _ring_controls(radius_ratio: float) -> tuple[Control, ...]:
    return _ratio(radius_ratio), Choice("cracks", "Cracks", "both", ("both", 1, 2)), _METHOD


def _ring(radius_ratio: float, cracks: int = 1) -> Ring:
    return Ring(inner=radius_ratio * _OUTER, outer=_OUTER, cracks=cracks)


def _counts(cracks: int | str) -> Iterator[tuple[int, str]]:
    return ((n, name) for n, name in ((1, "one crack"), (2, "two cracks")) if cracks in ("both", n))


def _factors(ring: Ring, unit_stress: HoopStress, method: str, name: str, colour: int) -> list[Curve]:
    a, width = _DEPTHS * ring.wall, _WIDTHS[colour]
    return [
        Curve(f"{name}: {label}", _DEPTHS, ring.k(a, unit_stress, key) / np.sqrt(np.pi * a), colour, style, width)
        for key, (label, style) in _METHODS.items()
        if method in ("both", key)
    ]


def _calibration(ring: Ring, unit_stress: HoopStress, cracks: int | str, method: str, ylabel: str) -> Panel:
    curves = [
        curve
        for n, name in _counts(cracks)
        for curve in _factors(_ring(ring.radius_ratio, n), unit_stress, method, name, n - 1)
    ]
    return Panel(f"Ri/Ro = {ring.radius_ratio:.3g}", curves, _DEPTH_LABEL, ylabel, xlim=(0, 1))


def _hoop(ring: Ring, stress: HoopStress) -> Panel:
    x = np.linspace(0, 1, 51)
    curve = Curve("hoop stress", x, stress(ring.inner + x * ring.wall), INK, legend=False)
    return Panel("Uncracked hoop stress, for Ro = 100 mm", [curve], "x / (Ro − Ri)", "hoop stress (MPa)", xlim=(0, 1))


_SKETCH = (
    Slider("radius_ratio", "Ri/Ro", 0.5, 0.3, 0.8, 0.05),
    Slider("depth", _DEPTH_LABEL, 0.6, 0.2, 0.9, 0.05),
)


@gallery.figure(
    "fig01",
    "A ring with pressure on its crack faces",
    SCHEMATIC,
    "The problem to be solved, the paper's case 2. x runs from the bore along the crack.",
    *_SKETCH,
)
def fig01(radius_ratio: float, depth: float) -> Chart:
    return Chart([drawings.cracked_ring(radius_ratio, depth, n, compressed=False) for n in (1, 2)])


@gallery.figure(
    "fig02",
    "The same ring in diametral compression",
    SCHEMATIC,
    "The reference problem, the paper's case 1. Squeezing the ring along the crack line opens the crack.",
    *_SKETCH,
)
def fig02(radius_ratio: float, depth: float) -> Chart:
    return Chart([drawings.cracked_ring(radius_ratio, depth, n, compressed=True) for n in (1, 2)])


@gallery.figure(
    "fig03",
    "Diametral compression",
    REBUILT,
    "K against crack depth, where B is the ring's thickness, and the stress from which it is computed.",
    *_ring_controls(0.5),
    Slider("force", "P/B (kN/mm)", 1.0, 0.2, 5.0, 0.2),
    missing=f"{_NO_JONES} It also replaces his comparison curves.",
)
def fig03(radius_ratio: float, cracks: int | str, method: str, force: float) -> Chart:
    ring = _ring(radius_ratio)
    factors = _calibration(ring, stresses.compression(ring, _OUTER), cracks, method, "K / ((P/(B Ro)) √(πa))")
    return Chart([factors, _hoop(ring, stresses.compression(ring, force))])


def _rim_tension(name: str, opening_ratio: float) -> Figure:
    def compute(radius_ratio: float, cracks: int | str, method: str, stress: float) -> Chart:
        ring = _ring(radius_ratio)
        factors = _calibration(ring, stresses.rim_tension(ring), cracks, method, "K / (S √(πa))")
        return Chart([factors, _hoop(ring, stresses.rim_tension(ring, stress))])

    return gallery.figure(
        name,
        f"Radial tension on the rim, Ri/Ro = {opening_ratio}",
        REBUILT,
        "K against crack depth under a uniform rim stress S, and Lamé's stress from which it is computed.",
        *_ring_controls(opening_ratio),
        Slider("stress", "S (MPa)", 50, 10, 200, 10),
        missing=f"{_NO_JONES} It also replaces the curve of Bowie and Freese.",
    )(compute)


def _pressure(name: str, opening_ratio: float) -> Figure:
    def compute(radius_ratio: float, cracks: int | str, method: str, in_crack: float) -> Chart:
        panels = []
        for n, title in _counts(cracks):
            ring = _ring(radius_ratio, n)
            bore, faces = stresses.bore_pressure(ring), stresses.face_pressure(ring, in_crack)
            loads = {"both": bore + faces, "bore": bore, "crack faces": faces}
            curves = [c for i, (load, s) in enumerate(loads.items()) for c in _factors(ring, s, method, load, i)]
            panels.append(
                Panel(f"Ri/Ro = {radius_ratio:.3g}, {title}", curves, _DEPTH_LABEL, "K / (p √(πa))", xlim=(0, 1))
            )
        return Chart(panels)

    return gallery.figure(
        name,
        f"Internal pressure, Ri/Ro = {opening_ratio}",
        REBUILT,
        "K from a pressure p on the bore, on the crack faces, and on both. The sum equals tension on the rim.",
        *_ring_controls(opening_ratio),
        Slider("in_crack", "Share of p inside the crack", 1.0, 0.0, 1.0, 0.1),
        missing=_NO_JONES,
    )(compute)


fig04, fig05 = _rim_tension("fig04", 0.5), _rim_tension("fig05", 0.8)
fig06, fig07 = _pressure("fig06", 0.5), _pressure("fig07", 0.8)


@gallery.figure(
    "fig08",
    "Rotation",
    REBUILT,
    "K against crack depth in a thin disk of density ρ turning at ω. The stress is for steel, 7850 kg/m³.",
    *_ring_controls(0.5),
    _POISSON,
    Slider("rpm", "Speed (rpm)", 10000, 1000, 30000, 1000),
    missing=f"{_NO_JONES} The text gives no Ri/Ro, so 0.5 is assumed, and no values of Williams and Isherwood.",
)
def fig08(radius_ratio: float, cracks: int | str, method: str, poisson: float, rpm: float) -> Chart:
    ring = _ring(radius_ratio)
    unit_stress = stresses.rotation(ring, 1, 1 / _OUTER, poisson)
    factors = _calibration(ring, unit_stress, cracks, method, "K / (ρω²Ro² √(πa))")
    return Chart([factors, _hoop(ring, stresses.rotation(ring, 7850e-6, rpm * np.pi / 30, poisson))])


@gallery.figure(
    "fig09",
    "A crack from the keyway of a turbine disk",
    REBUILT,
    "The paper's estimate, which puts the keyed disk's stress on a plain ring, beside a direct solution of the "
    "cracked, keyed disk. Ri = 9 in, Ro = 16 in, and the keyway is 1 in deep.",
    _ratio(0.5),
    Slider("wall", "Wall of the plain ring (in)", 7.0, 6.0, 8.0, 0.25),
    _METHOD,
    Slider("rpm", "Speed (rpm)", 3000, 500, 6000, 100),
    Slider("blade_stress", "Blade load on the rim (psi)", 7400, 0, 15000, 200),
    missing="The keyway's shape, the material and the plain ring's size were only in the figure. We assume a "
    "semicircle, steel (0.283 lb/in³, ν = 0.3) and the disk's own 7 in wall. Our solution replaces that of "
    "Owen and Griffiths.",
)
def fig09(radius_ratio: float, wall: float, method: str, rpm: float, blade_stress: float) -> Chart:
    absolute, relative = [], []
    for colour, (name, blades) in enumerate({"with blades": blade_stress, "without blades": 0}.items()):
        a, direct = keyed_disk.direct_k(rpm, blades)
        absolute.append(Curve(f"{name}: keyed disk, computed here", a, direct / 1000, colour, "os"[colour] + " open"))
        for key, (_, style) in _METHODS.items():
            if method in ("both", key):
                k = keyed_disk.weight_function_k(a, rpm, blades, radius_ratio=radius_ratio, wall=wall, method=key)
                label = f"{name}: {key} weight function"
                absolute.append(Curve(label, a, k / 1000, colour, style, _WIDTHS[1 - colour]))
                relative.append(Curve(label, a, 100 * (k / direct - 1), colour, style, _WIDTHS[1 - colour]))
    xlabel = "a, from the keyway's root (in)"
    return Chart(
        [
            Panel("One crack", absolute, xlabel, "K (ksi√in)"),
            Panel("The estimate's error", relative, xlabel, "error in K (%)"),
        ]
    )


@gallery.figure(
    "fig10",
    "A rim hotter than the bore",
    REBUILT,
    "The paper's coefficient for a steady temperature difference ΔT, and K itself, which peaks and then falls.",
    *_ring_controls(0.5),
    Choice("shape", "Shape", "long cylinder", ("long cylinder", "thin disk")),
    _POISSON,
    Slider("stress", "αEΔT (MPa)", 200, 20, 600, 20),
    missing=f"{_NO_JONES} The text gives no stress formula; ν enters it, so the long cylinder's is assumed.",
)
def fig10(radius_ratio: float, cracks: int | str, method: str, shape: str, poisson: float, stress: float) -> Chart:
    ring = _ring(radius_ratio)
    unit_stress = stresses.thermal(ring, 1, poisson, long_cylinder=shape == "long cylinder")
    factors = _calibration(ring, unit_stress, cracks, method, "K / (αEΔT √(πa))")
    scale = stress * np.sqrt(np.pi * _DEPTHS * ring.wall)
    k = [Curve(c.label, _DEPTHS, scale * c.points[1], c.colour, c.style, c.width) for c in factors.curves]
    return Chart([factors, Panel("K, for Ro = 100 mm", k, _DEPTH_LABEL, "K (MPa√m)", xlim=(0, 1))])


@gallery.figure(
    "crack_shape",
    "How good is the conic?",
    REBUILT,
    "The crack's opening in the reference case, and the weight function that follows from it, with its "
    "singularity divided out. The conic is pinned at the mouth and the tip, and is a guess between.",
    _ratio(0.5),
    Slider("depth", _DEPTH_LABEL, 0.8, 0.05, 0.9, 0.05),
    Choice("cracks", "Cracks", 1, (1, 2)),
    missing="The report cites the conic without printing it; this form follows from its two stated conditions.",
)
def crack_shape(radius_ratio: float, depth: float, cracks: int) -> Chart:
    root_s, depths = np.linspace(1, 0, 41), np.array([depth])
    f, v = reference.rows(radius_ratio, depths, cracks)[0, :2]
    shapes = {
        "conic": weight_functions.conic_opening(f, v, root_s**2),
        "fem": weight_functions.finite_element_opening(radius_ratio, depth, cracks, root_s**2),
    }
    weights = {
        key: weight(radius_ratio, depths, cracks)(root_s[None])[0] for key, weight in weight_functions.METHODS.items()
    }
    return Chart(
        [
            Panel(
                title,
                [
                    Curve(label, 1 - root_s**2, y[key], i, style)
                    for i, (key, (label, style)) in enumerate(_METHODS.items())
                ],
                "x/a",
                ylabel,
                xlim=(0, 1),
            )
            for title, y, ylabel in (
                ("Half the opening", shapes, "η H B Ro / (P a)"),
                ("Weight function", weights, "m √(π(a − x)/2)"),
            )
        ]
    )
