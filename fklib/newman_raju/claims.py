"""The numerical claims of Newman and Raju. Those that need 3-D finite elements are in `fklib.fem.claims`."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import ellipe

from fklib._checks import FloatOrArray
from fklib.newman_raju import factors, printed
from fklib.newman_raju.configurations import CORNER
from fklib.report.claim import A_BOUND, AT_MOST, LAST_DIGIT, Claim, unchecked

_PHI = np.linspace(0, np.pi / 2, 91)


def shape_factor_error(power: float) -> float:
    """The largest error of eq. 2 in Q to this power, in per cent."""
    a_c = np.linspace(0, 1, 1001)
    return 100 * np.abs((factors.shape_factor(a_c) / ellipe(1 - a_c**2) ** 2) ** power - 1).max()


def branch_jump(*equations: Callable[..., FloatOrArray], deepest: float = 1.0) -> float:
    """The largest step at a/c = 1, in per cent of the largest value on the front."""
    depths = np.linspace(0, deepest, 21)[:, None]
    sides = np.array([[equation(a_c, depths, _PHI) for equation in equations] for a_c in (1, 1 + 1e-12)])
    return 100 * (np.abs(sides[1] - sides[0]).max(axis=-1) / np.abs(sides[0]).max(axis=-1)).max()


def _edge_crack_error() -> float:
    c_b, one = np.linspace(0, 0.6, 61), np.ones(())
    handbook = polyval(c_b, [1.12, -0.231, 10.55, -21.72, 30.39])
    return 100 * np.abs(CORNER.factor(one, one, 0 * one, c_b) / np.sqrt(factors.shape_factor(1)) / handbook - 1).max()


def _irwin_error() -> float:
    a_c = np.array([0.2, 0.5, 1.0])[:, None]
    exact = (np.sin(_PHI) ** 2 + a_c**2 * np.cos(_PHI) ** 2) ** 0.25
    return np.abs(factors.embedded(a_c, 0, _PHI) - exact).max()


def _shallow_bending_gap() -> float:
    a_c = np.array([0.2, 0.5, 1, 2])[:, None]
    return np.abs(factors.corner(a_c, 0, _PHI) - factors.corner(a_c, 0, _PHI, load="bending")).max()


def _worst_of_table2(rows: str) -> float:
    return printed.table2().query(rows).error.abs().max()


_ROUND_OFF = "an identity, so round-off only"
_SEAMLESS = "a tenth of the 5% accuracy that the paper claims"
_WORST_CELL = "(a_over_c == 0.2 and a_over_t == 0.8 and two_phi_over_pi == 0)"
_CORNER_AT_HOLE = partial(factors.corner_at_hole, r_over_t=1, cracks=2)

CLAIMS = [
    Claim(
        "After eq. 2",
        "Largest error in K from the approximate Q, %",
        0.13,
        partial(shape_factor_error, -0.5),
        0.01,
        "“about”: one in the last printed digit",
        explanation="The approximation is twice as good as claimed. The printed figure is near the error in Q "
        "itself, and K takes its square root.",
    ),
    Claim("Fig. 4", "At a/t = 0, F less Irwin's exact solution", 0, _irwin_error, 1e-12, _ROUND_OFF),
    Claim(
        "Figs 7, 8",
        "At a/t = 0, a corner crack's F in tension less that in bending",
        0,
        _shallow_bending_gap,
        1e-12,
        _ROUND_OFF,
    ),
    Claim(
        "Eq. 45",
        "K/(S√(πc)) of a corner crack with a/c = 1 as it breaks through",
        1.11,
        lambda: float(factors.corner(1, 1, 0) / np.sqrt(factors.shape_factor(1))),
        0.005,
        LAST_DIGIT,
    ),
    Claim(
        "After eq. 45",
        "Its distance from the handbook's edge crack (second-hand), up to c/b = 0.6, %",
        1,
        _edge_crack_error,
        0.5,
        LAST_DIGIT,
        AT_MOST,
    ),
    Claim(
        "Implied by the two branches",
        "Step at a/c = 1 for every case but the next, % of the largest value",
        0,
        lambda: branch_jump(
            factors.embedded,
            *(partial(f, load=load) for f in (factors.surface, factors.corner) for load in ("tension", "bending")),
            partial(factors.surface_at_hole, r_over_t=1, cracks=2),
            _CORNER_AT_HOLE,
        ),
        0.5,
        _SEAMLESS,
    ),
    Claim(
        "Implied by the two branches",
        "Step at a/c = 1 for the corner crack at a hole in bending, % of the largest value",
        0,
        lambda: branch_jump(partial(_CORNER_AT_HOLE, load="bending"), deepest=0.8),
        0.5,
        _SEAMLESS,
        explanation="Eqs. 75–83 and 89–94 are separate fits that do not meet. The step is the paper's, and is kept.",
    ),
    Claim(
        "Table 2",
        "Of its 60 cells, those within 5% of eq. 37",
        60,
        lambda: (printed.table2().error.abs() <= 5).sum(),
        0,
        "a count",
        explanation="The next three rows give the size of the misses. The paper's 5% excludes points on a free "
        "surface, which are two in every five here.",
    ),
    Claim(
        "Table 2",
        "Largest miss of eq. 37 for a/c ≤ 1, but for the next cell, %",
        5,
        partial(_worst_of_table2, f"a_over_c <= 1 and not {_WORST_CELL}"),
        0,
        A_BOUND,
        AT_MOST,
        "The bending multiplier is the surface crack's with one constant changed, and fits less well than claimed.",
    ),
    Claim(
        "Table 2",
        "Miss of eq. 37 at a/c = 0.2, a/t = 0.8, φ = 0, %",
        5,
        partial(_worst_of_table2, _WORST_CELL),
        0,
        A_BOUND,
        AT_MOST,
        "The point lies on a free surface, where the paper expects its equations to exceed the finite elements.",
    ),
    Claim(
        "Table 2",
        "Largest miss of eq. 37 at a/c = 2, %",
        5,
        partial(_worst_of_table2, "a_over_c == 2"),
        0,
        A_BOUND,
        AT_MOST,
        "The table is at fault here. Its bending values exceed those for tension, and they match H alone, not H·F.",
    ),
    Claim(
        "After eq. 36",
        "Largest miss of eq. 15 against 16 of the authors' 1979 values in tension (second-hand), %",
        5,
        lambda: printed.surface_1979().query("load == 'tension'").error.abs().max(),
        0,
        A_BOUND,
        AT_MOST,
    ),
    unchecked(
        "After eq. 64",
        "One surface crack at a hole against Shah's estimates",
        "2%; 2 to 5% at the bore",
        "Shah's values are not in the paper.",
    ),
    unchecked(
        "Concluding remarks",
        "The two cracks at a hole against finite elements",
        "within 5%",
        "The paper prints none of those results, and our 3-D model has no hole.",
    ),
]
