"""Bytes in, rows of cells out: decoding, the choice of separator, and workbooks."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from typing import TypeAlias

from fklib.tables.cells import looks_numeric

MAX_BYTES, MAX_ROWS = 50_000_000, 1_000_000
SEPARATORS = ("\t", ";", "|", ",", " ")
_PREAMBLE_ROWS = 100  # titles and headers do not count towards the limit
_COMMENT = re.compile(r"\s*(#(?!N/A|DIV/0|VALUE|REF|NUM|NAME|#+\s*[,;\t])+|!|//)")
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

Cell: TypeAlias = str | float


@dataclass(slots=True)
class Row:
    number: int  # as an editor or a spreadsheet counts it
    cells: list[Cell]
    text: str = ""
    comment: bool = False


class TableError(ValueError):
    """The file cannot be read as a table. The message gives the place and the cause."""


def refuse_large(size: int = 0, rows: int = 0) -> None:
    if size > MAX_BYTES:
        raise TableError(f"it has {size / 1e6:.1f} MB, and the limit is {MAX_BYTES // 10**6} MB")
    if rows > MAX_ROWS:
        raise TableError(f"it has more than {MAX_ROWS:,} rows, which is the limit")


def decode(content: bytes, encoding: str | None) -> str:
    marked = next((name for mark, name in _BOMS.items() if content.startswith(mark)), None)
    if encoding or marked:
        candidates = [str(encoding or marked)]
    elif b"\0" in content:
        # Digits in UTF-16 are half zero bytes, and their position gives the byte order.
        candidates = ["utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"]
    else:
        candidates = ["utf-8", "windows-1252"]
    for candidate in candidates:
        try:
            text = content.decode(candidate).lstrip("\ufeff").rstrip("\x1a")
        except LookupError:
            raise TableError(f"encoding = {candidate!r} is not a known encoding") from None
        except UnicodeError:
            continue
        if not re.search(r"[\x00-\x08\x0e-\x1b]", text):
            return text
    raise TableError(f"it is neither an .xlsx workbook nor text in {' or '.join(candidates)}")


def text_rows(text: str, separator: str | None) -> tuple[list[Row], str]:
    """The rows that are not blank, and the separator. A space stands for any run of white space."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    refuse_large(rows=text.count("\n") - _PREAMBLE_ROWS)
    refuse_large(rows=len(re.findall(r"^[ \t]*[-+.]?\d", text, re.MULTILINE)))
    lines = text.split("\n")
    separator = separator or _separator(lines)
    comments = {n: _COMMENT.sub("", line, 1) for n, line in enumerate(lines, 1) if _COMMENT.match(line)}
    rows = [Row(n, list(_split(line, separator)), line, comment=True) for n, line in comments.items()]
    if separator == " ":
        rows += [Row(n, list(_split(line, " ")), line) for n, line in enumerate(lines, 1) if n not in comments]
    else:
        content = (("" if n in comments else line) + "\n" for n, line in enumerate(lines, 1))
        reader, start = csv.reader(content, delimiter=separator, skipinitialspace=True), 1
        try:
            for cells in reader:
                if reader.line_num > start and (reader.line_num == len(lines) or _holds_data(cells, separator)):
                    raise csv.Error("a quotation mark opens here and swallows the rows below")
                rows.append(Row(start, [cell.strip() for cell in cells], lines[start - 1]))
                start = reader.line_num + 1
        except csv.Error as error:
            raise TableError(f"row {start}: {error}") from None
    return sorted((row for row in rows if any(row.cells)), key=lambda row: row.number), separator


def _holds_data(cells: list[str], separator: str) -> bool:
    later_lines = [line for cell in cells for line in cell.split("\n")[1:]]
    return any(separator in line and any(map(looks_numeric, line.split(separator))) for line in later_lines)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    return [cell.strip() for cell in next(csv.reader([line[:100_000]], delimiter=separator), [])]


def _separator(lines: list[str]) -> str:
    """The separator that turns the largest share of the last rows into numbers."""
    sample = [line for line in lines[-2000:] if re.search(r"\d", line) and not _COMMENT.match(line)][-50:]

    def share_of_numbers(separator: str) -> float:
        shares = []
        for line in sample:
            cells = [cell for cell in _split(line, separator) if cell]
            split = separator in line.strip() or (separator == " " and len(cells) > 1)
            numeric = sum(looks_numeric(cell, spaces=separator != ",") for cell in cells)
            shares.append(numeric / len(cells) if cells and (split or separator == " ") else 0)
        return sum(shares)

    return max(SEPARATORS, key=share_of_numbers)


def workbook_rows(content: bytes, sheet: str | None) -> list[Row]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > 10 * MAX_BYTES:
            raise TableError(f"it unpacks to {unpacked / 1e6:.0f} MB, and the limit is {MAX_BYTES // 10**5} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on styles, which do not matter here
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise TableError(f"it has no sheet {sheet!r}; its sheets are {book.sheetnames}")
            pages = {page.title: _sheet_rows(page) for page in book.worksheets if sheet in (None, page.title)}
    except TableError:
        raise
    except Exception as error:  # openpyxl has no one error for a damaged file
        raise TableError(f"it is not a readable .xlsx workbook ({error})") from None
    with_numbers = [name for name, rows in pages.items() if any(looks_numeric(c) for r in rows for c in r.cells)]
    if len(with_numbers) > 1:
        raise TableError(f"several sheets hold numbers, {with_numbers}: choose one with sheet=, or save it alone")
    return pages[with_numbers[0]] if with_numbers else []


def _sheet_rows(page: object) -> list[Row]:
    refuse_large(rows=(getattr(page, "max_row", 0) or 0) - _PREAMBLE_ROWS)
    page.reset_dimensions()  # type: ignore[attr-defined]  # some writers understate the sheet's size
    rows = []
    for number, found in enumerate(page.iter_rows(), 1):  # type: ignore[attr-defined]
        refuse_large(rows=number - _PREAMBLE_ROWS)
        cells = [_workbook_cell(cell.value, cell.number_format) for cell in found]
        if any(cell != "" for cell in cells):
            comment = isinstance(cells[0], str) and bool(_COMMENT.match(cells[0]))
            rows.append(Row(number, cells, " ".join(map(str, cells)), comment))
    return rows


def _workbook_cell(value: object, number_format: str | None) -> Cell:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    # A spreadsheet shows 0.005 as 0.5%, and a header that says % describes what is shown.
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format or ""):
        return f"{100 * value:.14e}%"
    return float(value)
