"""Integrate a crack's growth until the first of several limits, and say which it was."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp

from fklib._checks import Array, positive, require, single

TOUGHNESS, TARGET, BREAK_THROUGH, RANGE, ARREST = "toughness", "target", "break-through", "range", "arrest"

# With no threshold a crack only creeps towards the size at which K vanishes. It counts as arrested once ΔK
# has fallen to this share of its first value.
FADED = 1e-3
# A crack that starts on a limit of the range is inside it.
ON_THE_LIMIT = 1e-9

# How far the crack is from each limit, in order of precedence. It grows while every margin is positive.
Margins = Callable[[float, Array], dict[str, Array]]


@dataclass(frozen=True)
class Life:
    """The outcome of growing one crack.

    Attributes
    ----------
    cycles : float
        To the stop. Infinite for a crack that arrests; its history then ends where it did so.
    stopped_by : {"target", "toughness", "break-through", "range", "arrest"}
        "range" is the edge of what the equations cover, so the part has not failed and lasts longer.
    history : DataFrame
        `cycles`, `a` and `delta_k_a`; for an elliptical crack also `c` and `delta_k_c`.
    """

    cycles: float
    stopped_by: str
    history: pd.DataFrame

    @classmethod
    def ending(cls, stopped_by: str, **history: Array) -> "Life":
        cycles = np.inf if stopped_by == ARREST else float(history["cycles"][-1])
        return cls(cycles, stopped_by, pd.DataFrame(history))


def optional_limit(name: str, value: float | None) -> float:
    return np.inf if value is None else single(name, positive(name, value))


def require_ahead(until_a: float, a: float) -> None:
    require("until_a", until_a, until_a >= a, f"at least the starting depth, a = {a:g}")


def integrate(
    slope: Callable[[float, Array], Array], margins: Margins, start: Array, end: float, max_step: float
) -> tuple[str, Array, Array]:
    """The reason for stopping, and 201 values of the variable, from 0, with the state at each."""
    at_start = margins(0, start)
    for reason, margin in at_start.items():
        if margin <= 0:
            return reason, np.zeros(1), start[:, None]

    def nearest_limit(s: float, state: Array) -> float:
        return float(min(map(float, margins(s, state).values())))

    nearest_limit.terminal = True  # type: ignore[attr-defined]
    with np.errstate(all="ignore"):  # a trial step may leave the range; the integrator then shortens it
        solution = solve_ivp(
            slope,
            (0, end),
            start,
            events=nearest_limit,
            dense_output=True,
            max_step=max_step,
            rtol=1e-7,
            atol=1e-9,
        )
    if not solution.success:
        raise ValueError(f"the growth cannot be integrated with these constants: {solution.message}")
    reached = [name for name, margin in margins(solution.t[-1], solution.y[:, -1]).items() if margin < 1e-9]
    s = np.linspace(0, solution.t[-1], 201)
    return reached[0] if reached else RANGE, s, solution.sol(s)
