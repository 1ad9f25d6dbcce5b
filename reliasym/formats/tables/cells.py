"""Rows of cells, from delimited text or from a workbook."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from reliasym.errors import InputError, LimitError
from reliasym.formats.text.encoding import UNDECODED

WORKBOOK_MARK, _OLD_WORKBOOK_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
LARGEST_WORKBOOK = 200_000_000

# A comma may be a decimal mark and a space part of a name, so those two come last.
DELIMITERS = "\t;|, "
REMARK = re.compile(r"(#|%|//)(\s|#|%|$)|```")
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[^\S\n]*\n', re.IGNORECASE)
_LATE_REMARK = re.compile(r'(?<=\S) # [^"\n]*$', re.MULTILINE)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
# How people keep a spreadsheet from taking text for a number or a formula.
_PROTECTED = re.compile(r"""="(.*)"|'([-+=@\d][^']*)""")


class Row(NamedTuple):
    """Never empty. Its cells are trimmed, and the last is not blank."""

    place: str
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def number(self) -> int:
        return int(self.place.rpartition(" ")[2])

    def passed_over(self, what: str) -> str:
        return f"{self.place}: passed over {what}, {self.shown}"

    @property
    def shown(self) -> str:
        text = UNDECODED.sub("?", " ".join(filter(None, self.cells)))
        return repr(text if len(text) <= 60 else text[:57] + "...")

    @property
    def is_remark(self) -> bool:
        return bool(REMARK.match(self.cells[0]))


class Sheet(NamedTuple):
    """A workbook has no `delimiter`."""

    rows: list[Row]
    delimiter: str = ""


def is_workbook(data: bytes) -> bool:
    return data.startswith((WORKBOOK_MARK, _OLD_WORKBOOK_MARK))


def read_workbook(path: Path, data: bytes) -> list[Sheet]:
    return [Sheet(rows) for rows in _workbook(path, data) if rows]


def ways_to_split(path: Path, text: str) -> list[Sheet]:
    """The likeliest first."""
    if declared := DECLARED_DELIMITER.match(text):
        return [_split(path, "\n" + text[declared.end() :], declared[1])]
    marked = [_split(path, text, mark) for mark in DELIMITERS[:-1] if mark in text]
    spreads = [sum(len(row.cells) > 1 for row in sheet.rows) for sheet in marked]
    # A delimiter that splits few rows belongs to a title or a remark.
    ranked = sorted(range(len(marked)), key=lambda k: 2 * spreads[k] < max(spreads))
    likely = [marked[k] for k in ranked] or [_split(path, text, ",")]
    spaced = _LATE_REMARK.sub("", re.sub(r"[^\S\n]+", " ", text))
    return [*likely, _split(path, spaced, " ")]


def with_hash_comments(text: str) -> str:
    """In an edge list, a comment needs no space after its #, and may follow an edge."""
    return _LATE_REMARK.sub("", re.sub(r"^#(?=\w)", "# ", text, flags=re.MULTILINE))


def without_margin(rows: list[Row]) -> list[Row]:
    """Leave out the empty columns on the left."""
    margin = min((next(k for k, c in enumerate(row.cells) if c) for row in rows), default=0)
    return [Row(row.place, row.cells[margin:]) for row in rows]


def _split(path: Path, text: str, delimiter: str) -> Sheet:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(trimmed_row(f"{path}, line {line}", cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: not a table ({error})") from None
    return Sheet([row for row in rows if row.cells], delimiter)


def trimmed_row(place: str, cells: list[str]) -> Row:
    trimmed = [cell.translate(_INVISIBLE).strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return Row(place, [_unprotected(cell) for cell in trimmed])


def _unprotected(cell: str) -> str:
    protected = _PROTECTED.fullmatch(cell)
    return (protected[1] or protected[2] or "") if protected else cell


def _workbook(path: Path, data: bytes) -> list[list[Row]]:
    import openpyxl

    advice = "save it as .xlsx or CSV"
    if data.startswith(_OLD_WORKBOOK_MARK):
        raise InputError(f"{path} is an old or a locked workbook; {advice}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_WORKBOOK:
                raise LimitError(f"{path} unpacks to over {LARGEST_WORKBOOK:,} bytes; use CSV")
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [_worksheet(path, s) for s in book.worksheets if s.sheet_state == "visible"]
    except LimitError:
        raise
    except Exception:  # openpyxl lets through whatever a damaged part happens to raise
        raise InputError(f"{path} is damaged or is not a workbook; {advice}") from None


def _worksheet(path: Path, sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # some programs record too small a size
    rows = (
        trimmed_row(f"{path}, sheet {sheet.title!r}, row {number}", list(map(_cell_text, values)))
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1)
        if values
    )
    return [row for row in rows if row.cells]


def _cell_text(value: Any) -> str:
    """Fifteen digits are what a spreadsheet shows; the rest is the noise of its arithmetic."""
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)
