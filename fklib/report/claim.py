"""One numerical claim of a paper, and the verdict on it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

REPRODUCED, DIFFERS, UNCHECKABLE = "reproduced", "differs", "cannot be checked"
EQUALS, AT_MOST, AT_LEAST = "", "at most", "at least"
LAST_DIGIT = "half the last printed digit"
A_BOUND = "the paper states a bound"


@dataclass(frozen=True)
class Claim:
    """A claim that differs must carry an `explanation`, and one that carries it is expected to differ.

    Without `compute` the claim cannot be checked, and the explanation names what is missing.
    """

    where: str
    statement: str
    printed: float | str
    compute: Callable[[], float] | None = None
    tolerance: float = 0.0
    reason: str = ""
    relation: str = EQUALS
    explanation: str = ""

    @property
    def recorded_verdict(self) -> str:
        return UNCHECKABLE if self.compute is None else DIFFERS if self.explanation else REPRODUCED

    def check(self) -> tuple[float | None, str]:
        """Our value, computed now, and the verdict that it gives."""
        if self.compute is None:
            return None, UNCHECKABLE
        ours = float(self.compute())
        excess = ours - float(self.printed)
        miss = {EQUALS: abs(excess), AT_MOST: excess, AT_LEAST: -excess}[self.relation]
        if not np.isfinite(ours):
            raise ValueError(f"{self.statement}: our value is {ours}")
        return ours, REPRODUCED if miss <= self.tolerance else DIFFERS


def unchecked(where: str, statement: str, printed: str, missing: str) -> Claim:
    return Claim(where, statement, printed, explanation=missing)
