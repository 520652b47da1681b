"""The settings of a figure, as plain data. `inputs` turns them into things to press."""

from collections.abc import Collection
from dataclasses import KW_ONLY, dataclass
from typing import Any


@dataclass(frozen=True)
class Control:
    """`when` shows the control only while another, named first, has one of the given values."""

    name: str
    label: str
    default: Any
    _: KW_ONLY
    when: tuple[str, Collection[Any]] | None = None

    def applies(self, settings: dict[str, Any]) -> bool:
        return self.when is None or settings[self.when[0]] in self.when[1]

    def extremes(self) -> tuple[Any, ...]:
        return (self.default,)


@dataclass(frozen=True)
class Slider(Control):
    low: float
    high: float
    step: float

    def extremes(self) -> tuple[Any, ...]:
        return self.low, self.high


@dataclass(frozen=True)
class Choice(Control):
    options: tuple[Any, ...]

    def extremes(self) -> tuple[Any, ...]:
        return self.options


@dataclass(frozen=True)
class Number(Control):
    """A typed value. One with a `quantity` of `fklib.units` follows the figure's control called "units"."""

    quantity: str = ""


@dataclass(frozen=True)
class Text(Control):
    pass


@dataclass(frozen=True)
class File(Control):
    """A path, an upload or pasted rows. The default is a shipped example."""
