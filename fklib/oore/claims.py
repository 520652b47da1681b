"""The numerical claims of Oore's paper."""

from functools import partial

import numpy as np

from fklib._checks import Array
from fklib.oore import fronts, tables
from fklib.report.claim import A_BOUND, AT_LEAST, AT_MOST, LAST_DIGIT, Claim, unchecked


def bore_errors(source: str) -> Array:
    return 100 * (fronts.k_at_ends(source)[1] / fronts.k_at_ends("empirical")[1] - 1)


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def _column(number: int, quantity: str) -> Array:
    return tables.table(number).query(f"quantity == '{quantity}'").computed.to_numpy()


def _differing_cells(number: int) -> float:
    return (tables.table(number).verdict == tables.DIFFERS).sum()


def _last_crack(method: str, last: float | None = None) -> float:
    """Per cent above the first parabola's K."""
    return tables.percent_error(fronts.corrected(10, method, last).k, fronts.corrected(10).k)


def _calculated_drops() -> Array:
    near, at = np.array([fronts.front(n).set_index("two_theta_over_pi").k[[0.917, 1.0]] for n in fronts.NUMBERS]).T
    return 100 * (1 - at / near)


def _embedded_drops() -> Array:
    sizes, phi = fronts.cracks().loc[2:], 0.917 * np.pi / 2
    return 100 * (1 - (np.sin(phi) ** 2 + (sizes.a / sizes.c * np.cos(phi)) ** 2).to_numpy() ** -0.25)


def _final_depth(source: str) -> float:
    return fronts.predicted_depths(source)[-1]


def _depth_error(source: str) -> float:
    return abs(_final_depth(source) - fronts.cracks().a[10])


_ABOUT, _COUNT = "“about”: one in the last printed digit", "a count"
_CELLS = {
    1: (42, ""),
    2: (
        40,
        "Crack 1's inner check prints 521, which is its first fitted point, and computes to 509.2; its error follows "
        "it. The inner errors of cracks 8 and 10 have lost their minus signs. Crack 8's last error is −2.4, not −2.5.",
    ),
    3: (
        31,
        "Crack 9's slope at 0.833 prints 269.6 and computes to 301.2. Those of cracks 4 and 6 are cut short, not "
        "rounded. No selection changes.",
    ),
    4: (30, "Crack 2's first error is −5.1, not −5.0."),
}

CLAIMS = [
    *(
        Claim(
            f"Table {number}",
            f"Of its {count} results that can be checked, those that differ",
            0,
            partial(_differing_cells, number),
            0,
            "each cell within 0.1, or its printed rounding",
            explanation=explanation,
        )
        for number, (count, explanation) in _CELLS.items()
    ),
    Claim(
        "Section I",
        "Least shortfall of the calculated K at the bore, %",
        18,
        lambda: -bore_errors("calculated").max(),
        1,
        _ABOUT,
    ),
    Claim("Section I", "Greatest shortfall, %", 28, lambda: -bore_errors("calculated").min(), 1, _ABOUT),
    Claim(
        "Section IV",
        "The crack with the greatest shortfall",
        2,
        lambda: 1 + int(bore_errors("calculated").argmin()),
        0,
        _COUNT,
    ),
    Claim("Section II", "Mean shortfall, %", 22, lambda: -bore_errors("calculated").mean(), 0.5, LAST_DIGIT),
    Claim(
        "Conclusion c",
        "Mean shortfall after the parabola, %",
        4,
        lambda: -bore_errors("parabola").mean(),
        0.5,
        LAST_DIGIT,
    ),
    Claim(
        "Section II",
        "Fall of an embedded crack's K from 0.917 to the bore, mean over the cracks, %",
        0.5,
        lambda: _embedded_drops().mean(),
        0.05,
        LAST_DIGIT,
        explanation="The paper names no crack. The fall runs from 0.4 to 1.0%, and is 0.5% for crack 3 if its "
        "depth is 0.226 in.",
    ),
    Claim(
        "Section II",
        "Fall of the calculated K over the same angles, mean over the cracks, %",
        18,
        lambda: _calculated_drops().mean(),
        1,
        _ABOUT,
        explanation="The paper names no crack. The fall runs from 7 to 20%, and is 18% for crack 3.",
    ),
    Claim(
        "After eq. 1",
        "Shortfall in growth rate when K is 22% low and m = 4, %",
        55,
        lambda: 100 * (1 - 0.78**4),
        0.5,
        LAST_DIGIT,
        explanation="55% is 1 − 1/1.22⁴, which takes the true K as 22% above the calculated one. The paper's "
        "point is stronger than it says.",
    ),
    Claim(
        "Table 1",
        "RMS error at the bore as calculated, %",
        23,
        lambda: rms(bore_errors("calculated")),
        0.5,
        LAST_DIGIT,
    ),
    Claim("Table 1", "RMS error after the parabola, %", 5, lambda: rms(bore_errors("parabola")), 0.5, LAST_DIGIT),
    Claim("Table 2", "RMS error after the spline, %", 4.6, lambda: rms(bore_errors("spline")), 0.05, LAST_DIGIT),
    Claim(
        "Table 4",
        "RMS error at the plate's surface as calculated, %",
        4,
        lambda: rms(_column(4, "error before, %")),
        0.5,
        LAST_DIGIT,
    ),
    Claim(
        "Table 4",
        "RMS error there after the parabola, %",
        5,
        lambda: rms(_column(4, "error after, %")),
        0.5,
        LAST_DIGIT,
    ),
    Claim(
        "Section III",
        "Crack 10: the second parabola below the first, %",
        2,
        lambda: -_last_crack("parabola", 0.833),
        0.5,
        LAST_DIGIT,
    ),
    Claim(
        "Section III",
        "Crack 10: the cubic above the first parabola, %",
        0.5,
        partial(_last_crack, "cubic"),
        0.25,
        "the paper rounds to a half",
    ),
    Claim(
        "Section III",
        "Crack 10: least squares below the first parabola, %",
        0.6,
        lambda: -_last_crack("least squares"),
        0.05,
        LAST_DIGIT,
    ),
    Claim(
        "Section III",
        "Crack 10: shortfall after the parabola, %",
        7,
        lambda: -bore_errors("parabola")[-1],
        0.5,
        LAST_DIGIT,
    ),
    Claim(
        "Section III",
        "Crack 10: spread of the four fits, %",
        2,
        lambda: _last_crack("cubic") - _last_crack("parabola", 0.833),
        0.5,
        LAST_DIGIT,
        AT_MOST,
        "Each is within about 2% of the first parabola, but the highest and the lowest are further apart.",
    ),
    Claim(
        "Section III",
        "Spline against parabola, %",
        0.8,
        lambda: 100 * np.abs(fronts.k_at_ends("spline")[1] / fronts.k_at_ends("parabola")[1] - 1).max(),
        0.05,
        LAST_DIGIT,
        AT_MOST,
    ),
    Claim(
        "Section III",
        "Cracks for which the spline is the closer: “most”",
        6,
        lambda: (np.abs(bore_errors("spline")) < np.abs(bore_errors("parabola"))).sum(),
        0,
        _COUNT,
        AT_LEAST,
    ),
    Claim(
        "Section III",
        "Error of the spline's inner check, %",
        1.5,
        lambda: np.abs(_column(2, "inner check error, %")).max(),
        0,
        A_BOUND,
        AT_MOST,
    ),
    Claim(
        "Section III",
        "Cracks whose fit at the plate's surface is conservative",
        10,
        lambda: (_column(4, "fitted K") > fronts.k_at_ends("calculated")[0]).sum(),
        0,
        _COUNT,
    ),
    Claim(
        "Section IV",
        "Cracks whose calculated K is lower at the bore than at the surface",
        10,
        lambda: np.greater(*fronts.k_at_ends("calculated")).sum(),
        0,
        _COUNT,
    ),
    Claim(
        "Section IV",
        "Cracks whose corrected K is higher there",
        10,
        lambda: np.less(*fronts.k_at_ends("parabola")).sum(),
        0,
        _COUNT,
    ),
    Claim(
        "Conclusion d",
        "Error in the predicted final depth with the correction, over that without",
        1,
        lambda: _depth_error("parabola") / _depth_error("calculated"),
        0,
        "the paper states a trend",
        AT_MOST,
    ),
    *(
        Claim(
            "Outside check, a separate calculation",
            f"Final depth predicted from the {source} K, against a measured 0.619, in",
            value,
            partial(_final_depth, source),
            0.0005,
            LAST_DIGIT,
        )
        for source, value in {"calculated": 0.278, "parabola": 0.499, "empirical": 0.632}.items()
    ),
    unchecked(
        "Section I",
        "Spread among earlier solutions for this crack",
        "up to 100%",
        "They are in another paper's figure.",
    ),
]
