"""Read a sheet of strain-life tests into ranges, cycles and plain strain."""

import re
from dataclasses import dataclass

import numpy as np

from fklib._checks import Array
from fklib.own_part import columns
from fklib.own_part.columns import FROM_HEADER, Column
from fklib.tables.reader import Source, load
from fklib.units import Units

AMPLITUDE_OR_RANGE = {
    "amplitude": r"\bamp|/\s*2\b|(ε|σ|eps|sigma) ?a\b",
    "range": r"(range|δ|∆|delta)(?!.*/\s*2\b)",
}
CYCLES_OR_REVERSALS = {"cycles": r"cycle|(?<!2 )\bn ?f?\b(?!/)", "reversals": r"reversal|\b2 ?n ?f?\b"}
STRAIN_SCALES = {
    "plain strain": r"\b(mm/mm|m/m|in/in|fraction)\b(?<![µμu]m/m)|[(\[][-1][)\]]| [-1]$",
    "per cent": r"%|per ?cent|pct",
    "microstrain": r"micro|[µμ]",
}
_FACTORS = {"plain strain": 1.0, "per cent": 1e-2, "microstrain": 1e-6}

_HEADINGS = {
    "run-out": r"run.?out|status|result|outcome|fail(ed|ure)\W*$(?<!to failure)|broke|censor",
    "life": r"cycle|reversal|life|^2? ?n ?f?\b",
    "stress": r"stress|σ|sigma",
    "strain": r"^(?!.*(plastic|elastic|rate|mean|ratio)).*(strain|ε|eps)",
}
_YES, _NO = {"yes", "y", "true", "1", "x"}, {"no", "n", "false", "0"}
_RAN_OUT, _BROKE = r"run.?out|ro|survived|suspended|no failure", r"fail(ed|ure)?|broken?|fractured?"


@dataclass(frozen=True)
class FatigueTests:
    strain_range: Array
    cycles: Array
    stress_range: Array | None
    runout: np.ndarray
    how: str


def read_tests(
    source: Source,
    u: Units,
    strain_is: str = FROM_HEADER,
    strain_in: str = FROM_HEADER,
    life_in: str = FROM_HEADER,
    stress_is: str = FROM_HEADER,
) -> FatigueTests:
    table = load(source)
    found = (
        columns.find(table, _HEADINGS, optional=("run-out", "stress"))
        if table.has_header
        else columns.find(table, {"strain": "", "life": ""})
    )
    for role in ("strain", "life", "stress"):
        if role in found:
            found[role].require(found[role].values > 0, "greater than 0")
    measure = found["strain"].meaning(AMPLITUDE_OR_RANGE, strain_is, "The strain is")
    scale = found["strain"].meaning(STRAIN_SCALES, strain_in, "The strain is in")
    count = found["life"].meaning(CYCLES_OR_REVERSALS, life_in, "The life is in")
    notes = [f"strain {measure} as {scale}", f"life in {count}"]

    stress_range = None
    if "stress" in found:
        stress_measure = found["stress"].meaning(AMPLITUDE_OR_RANGE, stress_is, "The stress is")
        stress, unit_note = found["stress"].measured("stress", u)
        stress_range = stress * (2 if stress_measure == "amplitude" else 1)
        notes.append(f"stress {stress_measure}, where {unit_note}")
    if "run-out" not in found:
        notes.append("no run-out column, so every test counts as a failure")
    if unused := [name for name in table.frame if name not in [column.name for column in found.values()]]:
        notes.append(f"not used: {', '.join(map(repr, unused))}")
    return FatigueTests(
        found["strain"].values * _FACTORS[scale] * (2 if measure == "amplitude" else 1),
        found["life"].values / (2 if count == "reversals" else 1),
        stress_range,
        _runouts(found["run-out"]) if "run-out" in found else np.zeros(len(table.frame), bool),
        f"{table.name}: {'; '.join(notes)}.",
    )


def _runouts(column: Column) -> np.ndarray:
    # "Yes" means opposite things under "run-out" and under "failed", and nothing under "status".
    asks_runout, asks_failure = (
        bool(re.search(pattern, column.heading)) for pattern in ("run.?out|censor", "fail|broke")
    )
    flags = []
    for index, cell in enumerate(column.table.frame[column.name]):
        word = f"{cell:g}" if isinstance(cell, float) else cell.casefold()
        if re.fullmatch(f"{_RAN_OUT}|{_BROKE}", word):
            flags.append(bool(re.fullmatch(_RAN_OUT, word)))
        elif word in _YES | _NO and asks_runout != asks_failure:
            flags.append((word in _YES) == asks_runout)
        elif word == "" and not asks_failure:
            flags.append(False)
        else:
            raise column.table.error(
                f"{cell!r:.60} does not say whether the test ran out: write run-out or failed",
                column.name,
                index,
            )
    return np.array(flags)
