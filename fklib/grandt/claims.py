"""The numerical claims of Grandt's report, and published values that test our stand-in for its data."""

from functools import partial

import numpy as np

from fklib._checks import Array
from fklib.grandt import keyed_disk, stresses
from fklib.grandt.ring import Ring
from fklib.report.claim import A_BOUND, AT_LEAST, AT_MOST, LAST_DIGIT, Claim, unchecked

_DEPTHS = np.arange(1, 181) / 200


def conic_error(load: str, cracks: int, low: float, high: float, radius_ratio: float = 0.5) -> Array:
    """Per cent, against the finite-element weight function, at depths from `low` to `high`."""
    ring = Ring(radius_ratio, 1, cracks)
    a, stress = _DEPTHS[(low <= _DEPTHS) & (high >= _DEPTHS)] * ring.wall, getattr(stresses, load)(ring)
    return 100 * (np.asarray(ring.k(a, stress, "conic")) / ring.k(a, stress) - 1)


def _worst_conic_error(low: float, high: float) -> float:
    loads = ("compression", "rim_tension", "bore_pressure", "face_pressure", "rotation")
    return max(
        np.abs(conic_error(load, n, low, high, ratio)).max() for load in loads for n in (1, 2) for ratio in (0.5, 0.8)
    )


def thermal_peak(cracks: int, method: str) -> float:
    ring = Ring(0.5, 1, cracks)
    return _DEPTHS[np.argmax(ring.k(_DEPTHS * ring.wall, stresses.thermal(ring), method))]


def _sum_against_tension() -> float:
    ring = Ring(0.5, 1)
    a, pressure = _DEPTHS * ring.wall, stresses.bore_pressure(ring) + stresses.face_pressure(ring)
    return np.abs(np.asarray(ring.k(a, pressure, "conic")) / ring.k(a, stresses.rim_tension(ring), "conic") - 1).max()


def _thinner_over_thicker() -> float:
    rings = [Ring(ratio, 1) for ratio in (0.5, 0.8, 0.9)]
    shares = np.array(
        [np.divide(r.k(_DEPTHS * r.wall, 1.0), r.k(_DEPTHS * r.wall, stresses.bore_pressure(r))) for r in rings]
    )
    return (shares[1:] / shares[:-1]).max()


def _keyed_disk_overshoot() -> float:
    a, direct = keyed_disk.direct_k()
    return 100 * (keyed_disk.weight_function_k(a) / direct - 1).max()


def _face_factor(radius_ratio: float, depth: float) -> float:
    ring = Ring(radius_ratio, 1)
    return float(ring.k(depth * ring.wall, 1.0) / np.sqrt(np.pi * depth * ring.wall))


def hole_factor(a_over_r: float, cracks: int) -> float:
    """K/(S√(πa)) for a cracked hole in a plate under uniaxial tension, from a ring with a tiny bore."""
    from fklib.fem.ring import CrackedRing

    bore = 0.002
    ring = CrackedRing(bore, a_over_r * bore / (1 - bore), cracks, degree=3)
    return ring.k(lambda r: 1 + (bore / r) ** 2 / 2 + 3 * (bore / r) ** 4 / 2) / np.sqrt(np.pi * ring.a)


_PEAK = "the paper quotes multiples of 0.05"
_FLAT = "The peak is very flat, so a per cent or two of error in K moves it this far."
_HOLE = {(0.1, 1): 2.77, (0.5, 1): 1.73, (1, 1): 1.31, (0.1, 2): 2.79, (0.5, 2): 1.83, (1, 2): 1.47}
_API_579 = {0.2: 1.307, 0.4: 1.833, 0.6: 2.734, 0.8: 3.941}

CLAIMS = [
    *(
        Claim(
            "Section III.1, Fig. 3",
            f"Conic against finite elements in compression, {case}, %",
            5,
            lambda n=n, high=high: np.abs(conic_error("compression", n, 0, high)).max(),  # type: ignore[misc]
            0,
            A_BOUND,
            AT_MOST,
        )
        for case, n, high in (("one crack", 1, 0.9), ("two cracks to depth 0.75", 2, 0.75))
    ),
    Claim(
        "Section III.1, Fig. 3",
        "The same for two cracks deeper than 0.75, where the paper finds more, %",
        5,
        lambda: np.abs(conic_error("compression", 2, 0.75, 0.9)).max(),
        0,
        A_BOUND,
        AT_LEAST,
        "With a converged reference case and exact integration the two agree. So the paper's gap did not come "
        "from the conic; its other suspects are the polynomial stress and the numerical integration.",
    ),
    Claim(
        "Section III.1, Fig. 3",
        "Mean excess of the conic over finite elements, said to be slight and positive, %",
        0,
        lambda: conic_error("compression", 1, 0, 0.9).mean(),
        0,
        "the paper states a sign",
        AT_LEAST,
    ),
    Claim(
        "Implied by Section II",
        "Error of the conic under the five mechanical loads, to depth 0.8, %",
        5,
        partial(_worst_conic_error, 0, 0.8),
        0,
        "the accuracy that the paper accepts in Fig. 3",
        AT_MOST,
    ),
    Claim(
        "Implied by Section II",
        "The same from depth 0.8 to 0.9, %",
        5,
        partial(_worst_conic_error, 0.8, 0.9),
        0,
        "the accuracy that the paper accepts in Fig. 3",
        AT_MOST,
        "The conic underestimates K for the deepest cracks in the thick ring. Fig. 3 cannot reveal this, because "
        "its load is the reference case's own. Under the thermal load, where K nears zero, the error is larger.",
    ),
    Claim(
        "Section III.3",
        "Bore plus face pressure over rim tension, less 1",
        0,
        _sum_against_tension,
        1e-9,
        "an identity, so round-off only",
    ),
    Claim(
        "Section III.3",
        "Face pressure's share of K in a thinner ring over that in a thicker, for Ri/Ro = 0.5, 0.8, 0.9",
        1,
        _thinner_over_thicker,
        0,
        "the paper states a trend",
        AT_MOST,
    ),
    Claim(
        "Section III.5, Fig. 9",
        "Largest overshoot of the estimate for the keyed disk, %",
        15,
        _keyed_disk_overshoot,
        2.5,
        "the paper rounds to five",
        explanation="Ours overshoots at short cracks and falls below at long ones, the reverse of the paper's. The "
        "keyway, the plain ring's size and the paper's longest crack were only in the figure, and the result turns "
        "on them.",
    ),
    Claim(
        "Section III.6",
        "Depth at which thermal K peaks, one crack, by the conic",
        0.35,
        partial(thermal_peak, 1, "conic"),
        0.025,
        _PEAK,
    ),
    Claim(
        "Section III.6",
        "Depth at which thermal K peaks, two cracks, by the conic",
        0.65,
        partial(thermal_peak, 2, "conic"),
        0.025,
        _PEAK,
        explanation=_FLAT,
    ),
    Claim(
        "Section III.6",
        "The same for one crack, by finite elements",
        0.35,
        partial(thermal_peak, 1, "fem"),
        0.025,
        _PEAK,
        explanation=_FLAT,
    ),
    Claim(
        "Section III.6",
        "The same for two cracks, by finite elements",
        0.65,
        partial(thermal_peak, 2, "fem"),
        0.025,
        _PEAK,
        explanation=_FLAT,
    ),
    unchecked(
        "Section III.1",
        "Agreement with Jones's compliance tests",
        "good",
        "The test points were only in the figure.",
    ),
    unchecked("Section III.2", "Agreement with Bowie and Freese", "good", "Their values were only in the figures."),
    unchecked(
        "Section III.4",
        "Agreement with Williams and Isherwood",
        "close",
        "Their values were only in the figure.",
    ),
    Claim(
        "Outside check, second-hand",
        "Hoop stress at the bore of the compressed ring, over 2P/(πRo)",
        10.15,
        lambda: float(stresses.compression(Ring(0.5, 1), np.pi / 2)(0.5)),
        0.01,
        "one in the last digit of a truncated series",
    ),
    Claim(
        "Outside check, second-hand",
        "A very shallow crack's factor",
        1.1215,
        partial(_face_factor, 0.5, 1e-5),
        0.0005,
        "the finite elements' 0.05%",
    ),
    *(
        Claim(
            "Outside check, second-hand",
            f"Hole in a plate with {'one crack' if n == 1 else 'two cracks'}, a/R = {a_over_r:g}",
            value,
            partial(hole_factor, a_over_r, n),
            0.005,
            LAST_DIGIT,
        )
        for (a_over_r, n), value in _HOLE.items()
    ),
    *(
        Claim(
            "API RP 579, second-hand",
            f"Face pressure, Ri/Ro = 5/6, depth {depth}",
            value,
            partial(_face_factor, 5 / 6, depth),
            round(0.01 * value, 3),
            "1%, for a handbook's finite elements",
        )
        for depth, value in _API_579.items()
    ),
]
