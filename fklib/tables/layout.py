"""Tell a table's titles, header and units row from its data, without ever dropping a row of data."""

import re
from collections import Counter
from dataclasses import dataclass

from fklib.tables.cells import is_unit, looks_numeric, stands_for_a_number
from fklib.tables.sources import Row, TableError


@dataclass(frozen=True)
class Layout:
    width: int
    data: list[Row]
    names: list[str] | None
    units: list[str] | None
    titles: list[str]


def find_layout(rows: list[Row], separator: str | None) -> Layout:
    if separator in (" ", "|"):
        rows = [row for row in rows if not re.fullmatch(r"(?=.*[-=_]{3})[-=_\s|+]+", row.text)]  # ruled lines
    content = [row for row in rows if not row.comment]
    sample = [row for row in content[-200:] if any(map(looks_numeric, row.cells))]
    if not sample:
        raise TableError("it holds no rows of numbers")
    shapes = Counter(tuple(i for i, cell in enumerate(row.cells) if looks_numeric(cell)) for row in sample)
    numeric = max(shapes, key=lambda shape: (shapes[shape], len(shape)))
    widths = Counter(_width(row) for row in sample if _has_numbers_at(row, numeric))
    width = max(widths, key=lambda width: (widths[width], width))

    start = next(i for i, row in enumerate(content) if _has_numbers_at(row, numeric))
    # Rows above the first sound one may be data with a fault in them. They must be reported, not skipped.
    for i in range(start - 1, -1, -1):
        if _is_faulty_data(content[i], numeric, width):
            start = i
        elif _fields(content[i], separator, width):
            break
    data = content[start:]
    above = [row for row in rows if row.number < data[0].number and re.search(r"[^\s\-=_+|]", row.text)]
    names, units, titles = _headings(above, separator, width)
    width = max(width, len(names or ()))
    for row in data:
        if _width(row) > width or (separator == " " and _width(row) != width):
            raise TableError(f"row {row.number} has {_width(row)} cells, where the table has {width} columns")
    return Layout(width, data, names, units, [row.text for row in titles])


def _width(row: Row) -> int:
    width = len(row.cells)
    while width and row.cells[width - 1] == "":
        width -= 1
    return width


def _has_numbers_at(row: Row, columns: tuple[int, ...]) -> bool:
    return len(row.cells) > columns[-1] and all(looks_numeric(row.cells[i]) for i in columns)


def _is_faulty_data(row: Row, numeric: tuple[int, ...], width: int) -> bool:
    filled = [cell for cell in row.cells if cell != ""]
    if all(looks_numeric(cell) or stands_for_a_number(str(cell)) for cell in filled):
        return len(filled) > 1 or looks_numeric(filled[0])
    return _width(row) <= width and any(looks_numeric(row.cells[i]) for i in numeric if i < len(row.cells))


def _fields(row: Row, separator: str | None, width: int) -> list[str] | None:
    """The row as one heading for each column, if it can be that."""
    cells = [" ".join(str(cell).split()) for cell in row.cells]
    if separator == " ":
        wide_gaps = re.split(r"\s{2,}|\t", row.text.strip())
        with_units = re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?", row.text)
        return next((fields for fields in (cells, wide_gaps, with_units) if len(fields) == width), None)
    filled = [cell for cell in cells if cell]
    if any(map(looks_numeric, filled)) or not (len(filled) > 1 or width == 1 or is_unit(filled[0])):
        return None
    return cells[: _width(row)] + [""] * (width - _width(row))


def _headings(
    above: list[Row], separator: str | None, width: int
) -> tuple[list[str] | None, list[str] | None, list[Row]]:
    """Names, units and titles. A commented row is a header only if no plain row is."""
    plain = [row for row in above if not row.comment]
    for candidates in (plain, above):
        last = _fields(candidates[-1], separator, width) if candidates else None
        if last is None:
            continue
        before = _fields(candidates[-2], separator, width) if len(candidates) > 1 else None
        if before and all(is_unit(cell) or len(cell.split()) < 2 for cell in last) and any(map(is_unit, last)):
            names, units, used = before, last + [""] * (len(before) - len(last)), candidates[-2:]
        else:
            names, units, used = last, None, candidates[-1:]
        if not used[0].comment and _width(used[0]) < width and separator not in (" ", None):
            hint = ": a decimal comma needs quotes or another separator" if separator == "," else ""
            raise TableError(f"row {used[0].number} names {_width(used[0])} columns, but the data has {width}{hint}")
        if not used[0].comment or len(names) == width == len(list(filter(None, names))):
            return names, units, [row for row in above if row not in used]
    return None, None, above
