"""Tell data from headers, footers and row numbers by their shape, whatever the language."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from reliasym.formats.tables.cells import Row
from reliasym.formats.text.amounts import is_amount
from reliasym.formats.text.headings import meaning

_CHANCE = re.compile(r"0?[.,]\d+([Ee][-+]?\d+)?|\d([.,]\d+)?[Ee]-\d+|\d[.,]\d+[Ee]\+?0+|[\d.,]+ ?%")
_YEAR = re.compile(r"(1[89]|20)\d\d")
_CAPTION = re.compile(r"[^\W\d][\w ]*:(\s|$)|[*\u2020\u00a9]+ ")
_SAMPLE = 200  # rows that show what a column holds


def is_chance(cell: str) -> bool:
    """Whether it is written as a probability is: 0.01, 1E-2 or 9%."""
    return bool(_CHANCE.fullmatch(cell))


def is_year(cell: str) -> bool:
    return bool(_YEAR.fullmatch(cell))


def holds_chances(rows: Sequence[Row], column: int) -> bool:
    cells = [row.cell(column) for row in rows]
    return any(map(is_chance, cells)) and all(is_chance(c) or c in ("0", "1") for c in cells)


def holds_numbers(rows: Sequence[Row], column: int) -> bool:
    """Whether most rows have a number there."""
    sample = rows[:_SAMPLE]
    return 2 * sum(is_amount(row.cell(column)) for row in sample) >= len(sample) > 0


def counts_rows(rows: Sequence[Row], column: int) -> bool:
    """Whether the column runs 1, 2, 3 or 0, 1, 2, perhaps as in C1, C2, C3."""
    found = [re.fullmatch(r"(\D*)(\d{1,9})[.):]?", row.cell(column)) for row in rows]
    starts = {(m[1], int(m[2]) - k) if m else None for k, m in enumerate(found)}
    return len(rows) > 1 and len(starts) == 1 and all(s and s[1] in (0, 1) for s in starts)


def first_data_row(rows: Sequence[Row], names: Collection[int], values: Collection[int]) -> int:
    """Skip the titles and the header, given the columns that hold `names` and numeric `values`."""
    width = max((*names, *values)) + 1
    for k, row in enumerate(rows):
        if len(row.cells) >= width and not _is_header(row, rows[k + 1 :], names, values):
            return k
    return len(rows)


def _is_header(
    row: Row, below: Sequence[Row], names: Collection[int], values: Collection[int]
) -> bool:
    if any(row.cell(k) and not is_amount(row.cell(k)) for k in values):
        return True
    own = {row.cell(k) for k in names}
    used = (other.cell(k) for other in below if other.cells != row.cells for k in names)
    if not below or any(map(is_amount, own)) or not own.isdisjoint(used):
        return False
    numeric = [k for k, cell in enumerate(row.cells) if cell and holds_numbers(below, k)]
    over_numbers = all(
        not is_amount(row.cells[k])
        or (is_year(row.cells[k]) and not any(is_year(other.cell(k)) for other in below))
        for k in numeric
    )
    return over_numbers if numeric else all(len(name) > 2 and meaning(name) for name in own)


def without_footers(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """Last lines such as ``Source: the annual report``, and a note on each."""
    end = len(rows)
    while end > 1 and _CAPTION.match(rows[end - 1].cells[0]):
        end -= 1
    body, last = rows[:end], rows[end:]
    if not last or any(_CAPTION.match(row.cells[0]) for row in body):
        return rows, []
    names = {cell for row in body for cell in row.cells if not is_amount(cell)} - {""}
    if any(names.intersection(row.cells) for row in last):
        return rows, []
    # "List 2: Greens,5" is a row like the others, and "Source: Eurostat, 2020" is not.
    if any(is_amount(c) and not is_year(c) for row in last for c in row.cells[1:]):
        return rows, []
    return body, [row.passed_over("a footer") for row in last]
