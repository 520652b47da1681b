"""The numerical claims of Manson and Hirschberg."""

from functools import partial

import numpy as np

from fklib.manson.life import initiation_life, notched_life
from fklib.manson.materials import material
from fklib.report.claim import LAST_DIGIT, Claim, unchecked
from fklib.units import KSI


def _appendix_b(part: str, rule: str = "neuber") -> float:
    return getattr(notched_life(material("4340"), 0.008, 2, rule), part)


def _aluminium(part: str) -> float:
    return getattr(notched_life(material("7075-T6"), 0.01, 2.9), part)


def _first_crack(coefficient: float) -> float:
    """The depth, in inches, that the growth law reaches back to over a period of coefficient × N^0.6."""
    return 0.18 * (0.013 / 0.18) ** (coefficient / 4)


_LIFE = "10%: the paper reads a logarithmic graph, and our constants are a handbook's"
_A, _B = "Appendix A", "Appendix B"

CLAIMS = [
    Claim(
        _B,
        "Stress range of 4340 at a strain range of 0.008, ksi",
        123,
        lambda: float(material("4340").stress_range(0.008)) / KSI,
        6.15,
        "5%: our constants are a handbook's",
    ),
    Claim(_B, "Kε by Neuber", 3.0, partial(_appendix_b, "strain_concentration"), 0.05, LAST_DIGIT),
    Claim(_B, "Kε by Stowell", 3.5, partial(_appendix_b, "strain_concentration", "stowell"), 0.05, LAST_DIGIT),
    *(
        Claim(_B, f"Cycles: {part}", value, partial(_appendix_b, part), value / 10, _LIFE)
        for part, value in {"initiation": 460, "propagation": 1400, "total": 1860}.items()
    ),
    Claim(
        "Fig. 14's text",
        "Life of smooth 4340 at a strain range of 0.022",
        1050,
        lambda: float(material("4340").life(0.022)),
        105,
        _LIFE,
        explanation="The paper's figure is one specimen's life, and ours is a handbook's curve for another batch "
        "of the steel.",
    ),
    Claim(
        "Fig. 14's text",
        "Cycles to initiation at a life of 1050, by eq. 1b",
        800,
        lambda: float(initiation_life(1050)),
        50,
        "half a hundred, since it is “about 800”",
        explanation="The figure quoted is eq. 1d's, for a 0.013 in crack, as the next row shows.",
    ),
    Claim(
        "Fig. 14's text",
        "The same by eq. 1d",
        800,
        lambda: float(initiation_life(1050, 0.013)),
        50,
        "half a hundred, since it is “about 800”",
    ),
    Claim(
        _A,
        "Coefficient of the life left at 0.003 in",
        6.2,
        lambda: 4 * np.log(0.18 / 0.003) / np.log(0.18 / 0.013),
        0.05,
        LAST_DIGIT,
    ),
    Claim(
        _A,
        "Abscissa of point B, 1 − 6.2/14",
        0.577,
        lambda: 1 - 6.2 / 14,
        0.0005,
        LAST_DIGIT,
        explanation="A misprint. The equations use the right value.",
    ),
    Claim(_A, "Abscissa of point C, 1 − 4/14", 0.714, lambda: 1 - 4 / 14, 0.0005, LAST_DIGIT),
    Claim("Eq. 1a", "Its coefficient, 6.2/14", 0.443, lambda: 6.2 / 14, 0.0005, LAST_DIGIT),
    Claim("Eq. 1c", "Its coefficient, 4/14", 0.286, lambda: 4 / 14, 0.0005, LAST_DIGIT),
    Claim(_A, "Crack depth at point A, in", 1.8e-5, partial(_first_crack, 14), 5e-7, LAST_DIGIT),
    Claim(_A, "Life below which the whole of it is growth", 730, lambda: 14**2.5, 5, LAST_DIGIT),
    Claim(_A, "The same with a coefficient of 8", 180, lambda: 8**2.5, 5, LAST_DIGIT),
    Claim(_A, "The first crack with a coefficient of 8, in", 0.001, partial(_first_crack, 8), 0.0005, LAST_DIGIT),
    Claim(_A, "That life with a coefficient of 27", 4000, lambda: 27**2.5, 500, LAST_DIGIT),
    Claim(
        _A,
        "The first crack with a coefficient of 27, ångström",
        1,
        lambda: _first_crack(27) * 2.54e8,
        0.5,
        LAST_DIGIT,
    ),
    *(
        Claim(
            "Outside check, a separate calculation",
            f"7075-T6 at a strain range of 0.01, Kf = 2.9, with our constants: {part.replace('_', ' ')}",
            value,
            partial(_aluminium, part),
            tolerance,
            LAST_DIGIT,
        )
        for part, value, tolerance in (
            ("strain_concentration", 4.717, 0.0005),
            ("initiation", 34.7, 0.05),
            ("propagation", 1430.1, 0.05),
        )
    ),
    unchecked(
        "Fig. 3",
        "Elastic factors of the two notches",
        "2 and 3",
        "They are read from Peterson's charts, which we do not have.",
    ),
    unchecked(
        "Fig. 3",
        "Measured fatigue notch factors",
        "1.7, 2.0 and 2.9",
        "They are measurements. We use them as given.",
    ),
    unchecked(
        "Figs 10–13, 15, 16",
        "Agreement with the tests",
        "good, but for 4340 below about 1000 cycles",
        "The test points were only in the figures.",
    ),
    unchecked(
        "Figs 8, 10, 12, 15, 17",
        "Any life of 7075-T6",
        "curves only",
        "The text prints no number for this alloy, and two handbook sets differ by a factor of up to about 3.",
    ),
    unchecked(_A, "Life left once a notch has cracked", "4 N^0.6", "It is fitted to tests in another paper."),
    unchecked(
        _A,
        "Effect of a coefficient of 8 or 27 on short lives",
        "at most a factor of 2",
        "The cases that were tried are not stated.",
    ),
]
