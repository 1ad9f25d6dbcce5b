"""A table whose columns the user has named."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from reliasym.errors import InputError, suggestion
from reliasym.formats.tables import shapes
from reliasym.formats.tables.cells import Row, Sheet
from reliasym.formats.tables.columns import Columns
from reliasym.formats.tables.headers import LONGEST_PREAMBLE, SETS, Kind, find_header
from reliasym.formats.tables.table import PASSED_OVER, Table
from reliasym.formats.text.amounts import is_amount
from reliasym.formats.text.headings import CHANCES, RATES, meaning

_NUMERIC = ("weight", *CHANCES, *RATES)
_RANGE = re.compile(r"([1-9]\d{0,3}) ?- ?([1-9]\d{0,3})?")
# What each kind needs. If no column is named for one of these, the headings say which it is.
_NEEDED: dict[Kind, list[tuple[str, ...]]] = {
    "weights": [("player", "name", "members"), ("weight",)],
    "edges": [("source",), ("target",), ("direction",)],
    "probabilities": [("name", "members", "player", "id"), (*CHANCES, *RATES)],
}


class Placement(NamedTuple):
    """The role of each named column of a `sheet`, and the row whose headings named them."""

    sheet: Sheet
    roles: dict[int, str]
    header: Row | None
    is_range: bool


def place_columns(ways: list[Sheet], columns: Columns) -> Placement | None:
    """None if the page has no such columns."""
    for sheet in ways:
        widths = [len(row.cells) for row in sheet.rows if not row.is_remark]
        spans = [(role, name, _span(name, max(widths, default=0))) for role, name in columns.pairs]
        numbered = [(k, role) for role, _, span in spans for k in span]
        headed = [(role, _folded(name)) for role, name, span in spans if not span]
        is_range = any(span and not name.isdigit() for _, name, span in spans)
        if not headed and (
            is_range or 2 * sum(w > max(numbered)[0] for w in widths) >= len(widths)
        ):
            return Placement(sheet, _roles(columns, numbered), None, is_range)
        for row in sheet.rows[:LONGEST_PREAMBLE] if headed else ():
            header = _uncommented(row, sheet)
            cells = list(map(_folded, header.cells))
            if all(name in cells for _, name in headed) and _can_be_header(header, sheet):
                if twice := [name for _, name in headed if cells.count(name) > 1]:
                    raise InputError(f"{row.place}: {twice[0]!r} heads two columns; give a number")
                found = [(cells.index(name), role) for role, name in headed]
                return Placement(sheet, _roles(columns, [*numbered, *found]), header, is_range)
    return None


def missing_columns(source: str, ways: list[Sheet], columns: Columns) -> InputError:
    rows = ways[0].rows[:LONGEST_PREAMBLE]
    cells = {cell for row in rows for cell in row.cells}
    widest = max(rows, key=lambda row: len(row.cells))
    for _, name in columns.pairs:
        is_missing = name.isdecimal() or _folded(name) not in map(_folded, cells)
        if is_missing and not _span(name, len(widest.cells)):
            hint = suggestion(name, cells - {name}) or f"; its widest row is {widest.shown}"
            return InputError(f"{source} has no column {name!r}{hint}")
    return InputError(f"{source}: no row has all the columns of {columns}")


def declared_table(source: str, placed: Placement, kind: Kind) -> Table:
    rows = [row for row in placed.sheet.rows if not row.is_remark]
    header = placed.header or _header_above_data(placed, kind, rows)
    start = header.number if header else 0
    body = [row for row in rows if row.number > start]
    if not header:
        body = body[shapes.first_data_row(body, *_by_content(placed.roles)) :]
    repeats = [row for row in body if header and row.cells == header.cells]
    body, notes = shapes.without_footers([row for row in body if row not in repeats])
    if not body:
        raise InputError(f"{source}: no row has data in the columns that --columns names")
    notes += [row.passed_over("a repeat of the header") for row in repeats]
    for row in placed.sheet.rows:
        if row.number == start and not placed.header:
            notes.append(row.passed_over("the header"))
        elif row.number != start and (row.is_remark or row.number < (start or body[0].number)):
            notes.append(row.passed_over("a remark" if row.is_remark else "a title"))
    if header:
        meanings, left_out = _meanings(header, placed.roles, kind)
        notes += left_out
    else:
        notes += _unheaded(body, placed.roles)
        width = max(len(row.cells) for row in (body if kind in SETS else body[:1]))
        header = Row(body[0].place, [str(k + 1) for k in range(width)])
        roles = {0: "source", 1: "target"} if kind == "edges" else {}
        roles = {k: role for k, role in roles.items() if role not in placed.roles.values()}
        meanings = [(roles | placed.roles).get(k) for k in range(width)]
    table = Table(source, kind, header, body, tuple(meanings), tuple(notes), declared=True)
    table = replace(table, is_workbook=not placed.sheet.delimiter)
    return _run_on(table, bool(start)) if kind in SETS and not placed.is_range else table


def _span(name: str, width: int) -> range:
    """The columns that a number or a range stands for. A larger number, as 2020, is a heading."""
    if name.isdecimal():
        return range(int(name) - 1, int(name) if len(name) < 5 and 0 < int(name) <= width else 0)
    found = _RANGE.fullmatch(name)
    return range(int(found[1]) - 1, min(int(found[2] or width), width)) if found else range(0)


def _roles(columns: Columns, found: list[tuple[int, str]]) -> dict[int, str]:
    roles = {k: "name" if role == "component" else role for k, role in found}
    if len(roles) < len(found):
        raise InputError(f"{columns} names one column twice")
    return roles


def _folded(heading: str) -> str:
    return " ".join(heading.casefold().split())


def _uncommented(row: Row, sheet: Sheet) -> Row:
    if row.cells[0] == "#":
        return Row(row.place, row.cells[1:]) if sheet.delimiter == " " else row
    return Row(row.place, [row.cells[0].removeprefix("# "), *row.cells[1:]])


def _can_be_header(row: Row, sheet: Sheet) -> bool:
    """Not if a wider row below has all its cells, nor if a row above has numbers where it has."""
    own, numeric = set(map(_folded, row.cells)), [is_amount(cell) for cell in row.cells]
    return not any(
        own < set(map(_folded, other.cells))
        if other.number >= row.number
        else any(numeric) and numeric == [is_amount(cell) for cell in other.cells]
        for other in sheet.rows[:LONGEST_PREAMBLE]
    )


def _by_content(roles: dict[int, str]) -> tuple[list[int], list[int]]:
    """The columns of names, and those of numbers. Of a set's columns only the first is needed."""
    names = [k for k, role in sorted(roles.items()) if role not in _NUMERIC]
    values = [k for k, role in roles.items() if role in _NUMERIC]
    return names[:1] if set(SETS) & set(roles.values()) else names, values


def _header_above_data(placed: Placement, kind: Kind, rows: list[Row]) -> Row | None:
    """When every column goes by its number, the table may have a header or not."""
    known = find_header([placed.sheet])
    if known and known.kind == kind and not known.commented:
        return known.row
    start = shapes.first_data_row(rows, *_by_content(placed.roles))
    return rows[start - 1] if start and len(rows[start - 1].cells) > min(placed.roles) else None


def _unheaded(body: list[Row], roles: dict[int, str]) -> Iterator[str]:
    """Without numbers below it, a header is like any row whose names are not used again."""
    names, values = _by_content(roles)
    first, uses = body[0], Counter(cell for row in body for cell in row.cells)
    has_numbers = values or any(shapes.holds_numbers(body, k) for k in range(len(first.cells)))
    if body[1:] and not has_numbers and all(uses[first.cell(k)] == 1 for k in names):
        yield (
            f"{first.place}: {first.shown} is read as data; if it is the header, name the columns "
            "by its headings"
        )


def _meanings(header: Row, roles: dict[int, str], kind: Kind) -> tuple[list[str | None], list[str]]:
    """The meaning of each column, and a note on each column of values that is left out."""
    known = [meaning(header.cell(k)) for k in range(max(len(header.cells), max(roles) + 1))]
    open_ = [group for group in _NEEDED.get(kind, ()) if set(group).isdisjoint(roles.values())]
    kept = {None, *(has for group in open_ for has in group)} if open_ else set()
    meanings = [roles.get(k, has if has in kept else PASSED_OVER) for k, has in enumerate(known)]
    has_values = kind in SETS or any(has in (*CHANCES, *RATES) for has in meanings)
    notes = [
        f"{header.place}: passed over the column {header.cells[k]!r}, which --columns does not name"
        for k, has in enumerate(known)
        if meanings[k] == PASSED_OVER
        and (has in ("mttr", "repair") or (has in (*CHANCES, *RATES) and not has_values))
    ]
    return meanings, notes


def _run_on(table: Table, is_headed: bool) -> Table:
    """A set may fill further cells to the right of the one column that is named."""
    own = table.columns(table.kind)
    if own[1:] or table.columns("name"):
        return table
    meanings, rows = list(table.meanings), table.rows
    is_ragged = len({len(row.cells) for row in rows}) > 1
    stems = [re.sub(r"\d+$", "", table.heading(k)) for k in range(len(meanings))]
    for k in range(own[0] + 1, len(meanings)):
        if meanings[k] not in (None, PASSED_OVER) or shapes.holds_chances(rows, k):
            break
        if is_headed and stems[k] not in ("", stems[own[0]]):
            break
        if not is_headed and not is_ragged:
            raise InputError(
                f"{rows[0].place}: do the members go on after column {own[0] + 1}? If so write "
                f"{table.kind}={own[0] + 1}- in --columns, and else "
                f"{table.kind}={own[0] + 1}-{own[0] + 1}"
            )
        meanings[k] = table.kind
    table = replace(table, meanings=tuple(meanings))
    while all(row.cells[own[0] + 1 :] and shapes.is_chance(row.cells[-1]) for row in table.rows):
        table = replace(table, rows=[Row(row.place, row.cells[:-1]) for row in table.rows])
    return table
