"""Rows that can be read in two ways: as a title or a header, and as data.

The names in the other rows often decide. Where they do not, the row is refused.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NoReturn

from reliasym.errors import InputError
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.headers import SETS, Header, kind_of
from reliasym.formats.text.headings import CHANCES, RATES, meaning
from reliasym.formats.text.values import is_number, typed_number


class DoubtError(InputError):
    """A doubt about a row or a unit, which naming the columns would not settle."""


def refuse(row: Row, other: str, advice: str) -> NoReturn:
    raise DoubtError(f"{row.place}: is {row.shown} {other} or data? {advice}")


def headings_are_names(header: Header) -> bool:
    """Whether the other rows use a word of the header as a name, or names numbered like it."""
    columns = header.columns("source", "target") or range(len(header.row.cells))
    words = (header.row.cells[column] for column in columns)
    own = {_unnumbered(word) for word in words if not is_number(word)} - {""}
    below = [row for row in header.below if row.cells != header.row.cells] or header.below
    others = _names(header, [*header.above, *below])
    return not own.isdisjoint(map(_unnumbered, others))


def is_shaped_like_an_edge(header: Header) -> bool:
    """It is not if a further cell is a known heading, or a word above a number."""
    ends, first = header.columns("source", "target"), (header.below or [header.row])[0]
    further = [(k, cell) for k, cell in enumerate(header.row.cells) if cell and k not in ends]
    return not any(meaning(cell) or is_number(first.cell(k)) for k, cell in further)


def data_above(header: Header) -> list[Row]:
    """The rows above the header that would pass for one of those below it."""
    rows = [header.row, *header.below] if header.kind == "edges" else header.below
    names = _names(header, rows) if header.above else set()
    return [row for row in header.above if _is_data(header, row, names)]


def refuse_above(row: Row, header: Row) -> NoReturn:
    line = header.place.rpartition(", ")[2]
    refuse(
        row, "a title", f"It is above the header in {line}; move it below, or put '# ' before it"
    )


def body_of(header: Header) -> tuple[list[Row], list[str]]:
    """The rows of data, and notes on those among them that look like a header."""
    heading = _lowered(header.row)
    suspects = {
        row.place: row
        for row in header.below
        if _lowered(row) == heading or (header.kind in SETS and _is_all_headings(row))
    }
    if not suspects:
        return header.below, []
    names = _names(header, [row for row in header.below if row.place not in suspects])
    could_be_data = _repeat_could_be_data(header)
    notes, repeats = [], set()
    for place, row in suspects.items():
        is_repeat = _lowered(row) == heading
        is_joined = bool(names & _names(header, [row]))
        if is_repeat and not (could_be_data and is_joined):
            repeats.add(place)
            notes.append(row.passed_over("a repeat of the header"))
        elif is_joined or (not is_repeat and any(map(_is_heading, names))):
            notes.append(f"{place}: {row.shown} is read as data, though it looks like a header")
        else:
            refuse(row, "a second header", "A table has one header; remove this, or rename it")
    return [row for row in header.below if row.place not in repeats], notes


def refuse_title(rows: list[Row]) -> None:
    """Without a header that we know, a title or a foreign header would become components."""
    first, *others = rows
    phrase = not first.cells[1:] and " " in first.cells[0] and any(row.cells[1:] for row in others)
    if phrase or (others and is_worded(first) and not any(map(_has_letters, others))):
        refuse(
            first, "a title", "Put a header just above the data: 'paths', 'cuts' or 'source,target'"
        )


def is_worded(row: Row) -> bool:
    return all(cell[:1].isalpha() for cell in row.cells)


def _has_letters(row: Row) -> bool:
    return any(map(str.isalpha, "".join(row.cells)))


def _is_data(header: Header, row: Row, names: set[str]) -> bool:
    filled = [cell for cell in row.cells if cell]
    if header.kind in (*SETS, "edges") and _is_caption(header, filled[0], names):
        return False
    if header.kind in SETS:
        own = _names(header, [row])
        return own <= names or (
            len(filled) > 1 and (all(map(is_number, own)) or _within(filled, names))
        )
    if len(row.cells) > len(header.row.cells) or not filled[1:]:
        return False
    if header.kind == "weights" or (header.kind != "edges" and header.columns(*RATES)):
        return len(row.cells) == len(header.row.cells) and is_number(row.cells[-1])
    chances = [row.cell(column) for column in header.columns(*CHANCES)]
    if any(is_number(text) and 0 < typed_number("", text) < 1 for text in chances):
        return True
    if any(text and not is_number(text) for text in chances):
        return False
    return header.kind == "edges" and not names.isdisjoint(_names(header, [row]))


def _is_caption(header: Header, cell: str, names: set[str]) -> bool:
    """As in ``Source:,a``, or in ``version,2`` above names that are all numbers."""
    is_word = (
        cell.isalpha() and len(cell) > 3 and all(map(str.isdigit, names - {*header.row.cells}))
    )
    return cell not in names and (cell.endswith(":") or is_word)


def _within(cells: list[str], names: set[str]) -> bool:
    """Whether some of the cells are among the names, and none is a phrase."""
    return not names.isdisjoint(cells) and not any(" " in cell for cell in cells)


def _repeat_could_be_data(header: Header) -> bool:
    if header.kind in SETS:
        return len(_lowered(header.row)) == 1
    return header.kind == "edges" and is_shaped_like_an_edge(header)


def _is_all_headings(row: Row) -> bool:
    known = all(meaning(cell) for cell in row.cells if cell)
    return known and kind_of(row, []) in (*SETS, "probabilities")


def _is_heading(name: str) -> bool:
    return name.isalpha() and meaning(name) is not None


def _names(header: Header, rows: Iterable[Row]) -> set[str]:
    if header.kind == "edges":
        ends = header.columns("source", "target")
        return {row.cell(column) for row in rows for column in ends} - {""}
    rows = list(rows)
    # Where no row has two cells, spaces part the members of a set.
    listed = all(len(row.cells) == 1 for row in header.below)
    cells = [cell for row in rows for cell in row.cells if cell]
    return {word for cell in cells for word in (cell.split() if listed else [cell])}


def _lowered(row: Row) -> list[str]:
    return [cell.lower() for cell in row.cells if cell]


def _unnumbered(name: str) -> str:
    return re.sub(r"(?<=[a-z_ ])(\d+|(?<=node)[ _]?[a-z])$", "0", name.lower())
