"""The one reader behind every file that a user brings."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from fklib._checks import Array, one_of
from fklib.tables import cells, sources
from fklib.tables.layout import Layout, find_layout
from fklib.tables.sources import Cell, TableError


@dataclass(frozen=True)
class Upload:
    """A file's name and content, for one that is not on the disk."""

    name: str
    content: bytes


Source = str | os.PathLike[str] | Upload


@dataclass(frozen=True)
class Table:
    """A file's columns, with what is needed to point at a place in it."""

    name: str
    frame: pd.DataFrame
    units: dict[str, str]
    rows: list[int]
    has_header: bool
    titles: list[str]

    def error(self, cause: str, column: str | None = None, index: int | None = None) -> TableError:
        place = [self.name, *([] if index is None else [f"row {self.rows[index]}"])]
        if column is not None:
            place.append(_column_label(list(self.frame).index(column), column))
        return TableError(f"{', '.join(place)}: {cause}")

    def numbers(self, column: str) -> Array:
        values = self.frame[column]
        if values.dtype.kind != "f":
            first = next(i for i, cell in enumerate(values) if not cells.looks_numeric(cell))
            raise self.error(_not_a_number(values[first]), column, first)
        return values.to_numpy()


def read_table(
    path: Source,
    *,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """Read a CSV, TSV, whitespace-separated or .xlsx file of up to 50 MB and a million rows.

    Titles, comments, blank rows and a units row are recognised, as are the encoding, the separator and the
    decimal mark. Where a file can be read in two ways, or a cell is not a number, a `ValueError` names the
    file, row, column and cause.

    Parameters
    ----------
    path : str or Path
    separator : str, optional
        A comma, semicolon, tab or bar, or a space for any white space.
    decimal : {".", ","}, optional
    encoding : str, optional
    sheet : str, optional
        The name of a workbook's sheet.

    Returns
    -------
    DataFrame
        Floats, except in columns that are mostly text. Without a header the names are "column 1" and so on.
        `attrs["units"]` holds the units row, by column.
    """
    table = load(path, separator=separator, decimal=decimal, encoding=encoding, sheet=sheet)
    table.frame.attrs["units"] = table.units
    return table.frame


def load(
    source: Source,
    *,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Table:
    """As `read_table`, keeping the row numbers for later messages."""
    one_of("separator", separator, (None, *sources.SEPARATORS))
    one_of("decimal", decimal, (None, ".", ","))
    name = source.name if isinstance(source, Upload) else Path(source).name
    try:
        content = _content(source)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise TableError("it is an old .xls workbook, or a locked one: save it as .xlsx or CSV")
        if content.startswith(b"PK\x03\x04"):
            rows, used = sources.workbook_rows(content, sheet), None
        else:
            rows, used = sources.text_rows(sources.decode(content, encoding), separator)
        layout = find_layout(rows, used)
        sources.refuse_large(rows=len(layout.data))
        if used == "," and separator is None and decimal != ".":
            _refuse_lone_decimal_comma(layout)
        return _convert(name, layout, used, decimal)
    except TableError as error:
        raise TableError(f"{name}{', ' if str(error).startswith('row ') else ': '}{error}") from None


def _content(source: Source) -> bytes:
    if isinstance(source, Upload):
        sources.refuse_large(size=len(source.content))
        return source.content
    path = Path(source).expanduser()
    try:
        sources.refuse_large(size=path.stat().st_size)
        if not path.is_file():
            raise TableError("it is not a file")
        return path.read_bytes()
    except OSError as error:
        raise TableError(f"{path} cannot be opened: {error.strerror}") from None


def _refuse_lone_decimal_comma(layout: Layout) -> None:
    if layout.names is None and all(re.fullmatch(r"[+−-]?\d+,\d+", row.text.strip()) for row in layout.data):
        first = layout.data[0]
        raise TableError(
            f"row {first.number}, column 1: {first.text.strip()!r} is ambiguous: two columns, or one with a "
            "decimal comma. Add a header that names each column, or give separator="
        )


def _column_label(index: int, name: str) -> str:
    return name if name == f"column {index + 1}" else f"column {index + 1} ({name!r:.60})"


def _not_a_number(cell: Cell) -> str:
    return f"{cell!r:.60} is not a number" if cell != "" else "the cell is empty, and a number is needed"


def _convert(name: str, layout: Layout, separator: str | None, decimal: str | None) -> Table:
    headings, unit_row = layout.names or [], layout.units or []
    found: dict[int, list[Cell]] = {}
    for i in range(layout.width):
        column = [row.cells[i] if i < len(row.cells) else "" for row in layout.data]
        if any(cell != "" for cell in column) or "".join(headings[i : i + 1]):
            found[i] = column
    names = {i: "".join(headings[i : i + 1]) or f"column {n}" for n, i in enumerate(found, 1)}
    if len(set(names.values())) < len(names):
        twice = max(names.values(), key=list(names.values()).count)
        raise TableError(f"two columns are both named {twice!r:.60}: rename one")

    def fault(i: int, index: int, cause: str) -> TableError:
        return TableError(f"row {layout.data[index].number}, {_column_label(i, names[i])}: {cause}")

    numeric = [i for i, column in found.items() if _is_numeric(column)]
    # Only cells that are not plain whole numbers or floats from a workbook can hold a decimal mark.
    marked = [(i, n, c) for i in numeric for n, c in enumerate(found[i]) if isinstance(c, str) and not c.isdecimal()]
    mark = decimal or _decimal_mark([cell for _, _, cell in marked], separator)
    if mark is None:
        i, index, text = next(place for place in marked if cells.reads_either_way(place[2]))
        cause = "the mark may be decimal or may separate thousands. Save it without one, or give decimal="
        raise fault(i, index, f"{text!r} is ambiguous: {cause}")

    columns = {
        names[i]: [cell if isinstance(cell, str) else f"{cell:g}" for cell in found[i]]
        for i in found
        if i not in numeric
    }
    units = {names[i]: "".join(unit_row[i : i + 1]).strip("()[] ") for i in found}
    values: dict[str, object] = dict(columns)
    for i in numeric:
        # 1,000,000 shows that this column separates thousands, which settles its 1,110 too.
        other = "," if mark == "." else "."
        grouped = any(other in text and cells.number(text, mark) for column, _, text in marked if column == i)
        parsed = [_value(cell, mark, grouped or decimal is not None) for cell in found[i]]
        percent = [str(cell).endswith("%") for cell in found[i]]
        for index, (cell, value) in enumerate(zip(found[i], parsed, strict=True)):
            if value is None and cells.looks_numeric(cell):
                cause = f"other cells have {mark!r} as the decimal mark. Save it with no other mark, or give decimal="
                raise fault(i, index, f"{cell!r} is ambiguous: {cause}")
            if value is None or abs(value) == np.inf:
                raise fault(i, index, _not_a_number(cell))
            if percent[index] != percent[0]:
                raise fault(i, index, "some cells of this column are in per cent and some are not")
        values[names[i]] = np.array(parsed, dtype=float)
        units[names[i]] = "%" if percent[0] else units[names[i]]
    frame = pd.DataFrame({heading: values[heading] for heading in names.values()})
    stated = {heading: unit for heading, unit in units.items() if unit}
    return Table(name, frame, stated, [row.number for row in layout.data], bool(headings), layout.titles)


def _is_numeric(column: list[Cell]) -> bool:
    filled = [cell for cell in column if cell != ""]
    count = sum(map(cells.looks_numeric, filled))
    broken = sum(isinstance(cell, str) and cells.stands_for_a_number(cell) for cell in filled) if count else 0
    return count > 0 and 2 * max(count, broken) >= len(filled)


def _decimal_mark(marked: list[str], separator: str | None) -> str | None:
    """The mark that most cells can only be read with, or None if the file leaves it open."""
    if not any("," in cell for cell in marked) and separator != ";":
        return "."
    plain = [cell for cell in marked if not cells.reads_either_way(cell)]
    point, comma = (
        sum(cells.number(cell, mark) is not None and cells.number(cell, other) is None for cell in plain)
        for mark, other in (".,", ",.")
    )
    if point or comma or len(plain) == len(marked):
        return "," if comma > point else "."
    return None


def _value(cell: Cell, mark: str, grouped: bool) -> float | None:
    if isinstance(cell, float) or (mark == "." and cells.PLAIN_NUMBER.fullmatch(cell)):
        return float(cell)
    if cell.endswith("%") and re.fullmatch(r"-?\d\.\d{14}e[+-]\d+%", cell):  # from a workbook, in any locale
        return float(cell[:-1])
    return cells.number(cell, mark, grouped=grouped)
