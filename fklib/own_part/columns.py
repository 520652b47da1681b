"""Find a table's columns by their headings, and read what the headings say about them. Nothing is guessed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fklib import units
from fklib._checks import Array
from fklib.report.controls import Choice
from fklib.tables.reader import Table

FROM_HEADER = "read from the header"


def stated(name: str, label: str, options: Iterable[str], **when: tuple[str, tuple[str, ...]]) -> Choice:
    """A control for something that either the header or the user must say."""
    return Choice(name, label, FROM_HEADER, (FROM_HEADER, *options), **when)


@dataclass(frozen=True)
class Column:
    table: Table
    name: str

    @property
    def values(self) -> Array:
        return self.table.numbers(self.name)

    @property
    def heading(self) -> str:
        """The name and the units row together, in lower case, with words set apart."""
        spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", self.name)
        return f"{spaced} {self.table.units.get(self.name, '')}".replace("_", " ").casefold().strip()

    def require(self, holds: np.ndarray, what: str) -> None:
        if not holds.all():
            index = int(holds.argmin())
            raise self.table.error(f"{self.values[index]:g} is not allowed: it must be {what}", self.name, index)

    def meaning(self, patterns: dict[str, str], said: str, control: str) -> str:
        """Which of several meanings holds: the one that the user `said`, or the one that the heading names."""
        named = [meaning for meaning, pattern in patterns.items() if re.search(pattern, self.heading)]
        if said == FROM_HEADER:
            if len(named) != 1:
                cause = f"the header does not say whether this is {' or '.join(patterns)}. Choose under “{control}”"
                raise self.table.error(cause, self.name)
            return named[0]
        if len(named) == 1 and named != [said]:
            raise self.table.error(f"the header says {named[0]}, but “{control}” says {said}", self.name)
        return said

    def measured(self, quantity: str, system: units.Units) -> tuple[Array, str]:
        """Lengths or stresses in the chosen system, and a phrase that says how the unit was settled."""
        known, own = (units.LENGTHS if quantity == "length" else units.STRESSES), system.label(quantity)
        bracketed = re.findall(r"[(\[]([^)\]]*)[)\]]", self.name)
        last_word = re.split(r"[\s,]+|(?<![nN])/", self.heading)[-1]
        given = self.table.units.get(self.name) or (bracketed[-1] if bracketed else last_word)
        if bracketed and (named := bracketed[-1].casefold()) in known:
            if known.get(given.casefold(), known[named]) != known[named]:
                raise self.table.error(f"the heading and the units row, {given!r}, disagree", self.name)
            given = bracketed[-1]
        if (unit := given.strip(" .").casefold()) in known:
            return self.values * known[unit] / system.size(quantity), f"{self.name!r} is in {given}"
        if self.name in self.table.units or bracketed:
            raise self.table.error(f"{given!r} is not a unit of {quantity}: use one of {', '.join(known)}", self.name)
        # "in" followed by a word is English, not inches.
        text = re.sub(r"\bin +(?=\w)", "", "\n".join([*self.table.titles, self.heading]).casefold())
        elsewhere = set(re.findall(r"(?<![\w'])[a-z]+", text))
        if others := sorted(elsewhere & set(known) - {own.casefold()}):
            raise self.table.error(
                f"the file mentions {others[0]!r}, but this heading has no unit. Add one in brackets",
                self.name,
            )
        return self.values, f"{self.name!r} has no unit, and is taken to be in {own}"


def find(table: Table, wanted: dict[str, str], optional: Iterable[str] = ()) -> dict[str, Column]:
    """The column for each role, by a pattern for its heading. Without a header, they must come in order."""
    columns = [Column(table, name) for name in table.frame]
    required = [role for role in wanted if role not in optional]
    if not table.has_header:
        if len(columns) != len(required):
            raise table.error(
                f"it has {len(columns)} columns and no header. Add one, or give just {' then '.join(required)}"
            )
        return dict(zip(required, columns, strict=True))
    found: dict[str, Column] = {}
    for role, pattern in wanted.items():
        matches = [
            c for c in columns if re.search(pattern, c.heading) and all(c.name != f.name for f in found.values())
        ]
        if len(matches) > 1:
            raise table.error(
                f"{matches[0].name!r} and {matches[1].name!r} could both be the {role}. Rename or remove one"
            )
        if matches:
            found[role] = matches[0]
        elif role in required:
            raise table.error(f"no column is headed {role!r}; the headings are {', '.join(map(repr, table.frame))}")
    return found
