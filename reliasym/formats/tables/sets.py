"""Tables of path sets or cut sets."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from reliasym.errors import InputError
from reliasym.formats.inline.lists import typed_sets
from reliasym.formats.model import Model
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.doubts import refuse
from reliasym.formats.tables.headers import holds_marks
from reliasym.formats.tables.non_names import capitals_in, refuse_fillers, remarks_among_members
from reliasym.formats.tables.table import Table
from reliasym.formats.text.headings import MARKS
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import doubtful_names
from reliasym.systems.labels import Component
from reliasym.systems.system import System


class _Members(NamedTuple):
    """Those that one row names."""

    row: Row
    labels: list[Component]


def read_sets(table: Table) -> Model:
    """One set a row; or one member a row, beside its set's name; or one column a component."""
    sets, named, components = _layout(table)
    build = System.from_paths if table.kind == "paths" else System.from_cuts
    uses = [(row.place, label) for row, labels in named for label in labels]
    refuse_fillers(uses)
    notes = list(doubtful_names(uses))
    if table.header and components:
        notes += capitals_in(table.header)
    elif len(table.meanings) <= 1:
        notes += [*remarks_among_members(table.rows), *_titles(named)]
    return Model(build(sets, components))._noting([*notes, *table.notes])


def _layout(table: Table) -> tuple[list[list[Component]], list[_Members], list[Component] | None]:
    """The sets, the rows that name components, and the components if they are declared."""
    header, rows = table.header, table.rows
    if header and table.meanings[1:]:
        own = table.columns(table.kind)[0]
        members, names = table.columns("members"), table.columns("name")
        # Before the column of the sets, a name is that of the set.
        listing = members or [column for column in names if column > own]
        is_plain = own or table.meanings[1:] == ["probability"]
        grouped = not members and names and len({row.cell(own) for row in rows}) < len(rows)
        if not (listing or is_plain) or (
            not own and header.cells[2:] and holds_marks(header, rows)
        ):
            sets, components = _marked(table)
            return sets, [_Members(header, components)], components
        if grouped:
            named = [_Members(r, [label_of_name(r.place, r.cell(names[0]))]) for r in rows]
            return _grouped(named, own), named, None
        rows = _within(table, (listing or [own])[0], (listing or [own])[-1])
    named = _listed(rows)
    return [labels for _, labels in named], named, None


def _within(table: Table, first: int, last: int) -> list[Row]:
    """Members may run on past the last heading."""
    end = last + 1 if table.meanings[last + 1 :] else None
    return [Row(row.place, row.cells[first:end]) for row in table.rows]


def _listed(rows: list[Row]) -> list[_Members]:
    """If no row has more than one cell, each cell lists a whole set."""
    filled = [Row(row.place, [cell for cell in row.cells if cell]) for row in rows]
    for row in filled:
        if not row.cells:
            raise InputError(f"{row.place}: this set has no members")
        if "NA" in row.cells:  # as R pads a short row
            raise InputError(f"{row.place}: NA stands where a name should; leave the cell empty")
    if filled[1:] and filled[-1].cells[0].lower() in ("total", "sum"):
        raise InputError(f"{filled[-1].place}: this looks like a row of totals; remove it")
    if all(len(row.cells) == 1 for row in filled) or filled[0].cells[0][0] in "{[":
        return [_Members(r, s) for r in filled for s in typed_sets(r.place, ",".join(r.cells))]
    return [_Members(r, [label_of_name(r.place, cell) for cell in r.cells]) for r in filled]


def _titles(sets: list[_Members]) -> Iterator[str]:
    """A row of words that no other set has, unlike the other names, may be a title or a footer."""
    uses = Counter(label for _, labels in sets for label in set(labels))
    lone = [s for s in sets if all(uses[label] == 1 for label in s.labels)]
    if lone[:1] == sets[:1] and _stands_apart(sets):
        refuse(sets[0].row, "a title", "Put '# ' before a title, and no empty row below a set")
    worded = [s for s in lone if _is_phrase(s.row) or (s is sets[0] and s.row.cells[0].istitle())]
    places = {row.place for row, _ in worded}
    others = [str(label) for row, labels in sets if row.place not in places for label in labels]
    if not others or any(" " in name for name in others):
        return
    numbered, longest = all(map(str.isdigit, others)), max(map(len, others))
    capitals = any(name[0].isupper() for name in others)
    for row, labels in worded:
        names = list(map(str, labels))
        if numbered and _is_phrase(row):
            refuse(row, "a title", "Put '# ' before a title, and no space in a name among numbers")
        is_long = _is_phrase(row) and any(" " in name or len(name) > longest for name in names)
        if is_long or (names[0].istitle() and not capitals and not row.cells[1:]):
            yield f"{row.place}: {row.shown} is read as a set; if it is a title, put '# ' before it"


def _stands_apart(sets: list[_Members]) -> bool:
    """Whether the first row is one cell of words, and the only one with an empty row below it."""
    rows = [members.row for members in sets]
    gaps = [below.number > row.number + 1 for row, below in pairwise(rows)]
    is_text = not rows[0].cells[1:] and _is_phrase(rows[0])
    return is_text and gaps[:2] == [True, False] and not any(gaps[1:]) and bool(rows[1].cells[1:])


def _is_phrase(row: Row) -> bool:
    return row.cells[0][0].isalpha() and any(" " in cell for cell in row.cells)


def _grouped(members: list[_Members], own: int) -> list[list[Component]]:
    sets: dict[str, list[Component]] = {}
    name = ""
    for row, labels in members:
        name = row.cell(own) or name  # merged cells leave the name in the first row only
        sets.setdefault(name, []).extend(labels)
    return list(sets.values())


def _marked(table: Table) -> tuple[list[list[Component]], list[Component]]:
    assert table.header
    table.require_width(len(table.header.cells))
    components = [label_of_name(table.header.place, cell) for cell in table.header.cells[1:]]
    if twice := [component for component, uses in Counter(components).items() if uses > 1]:
        raise InputError(f"{table.header.place}: {twice[0]!r} heads two columns")
    sets = []
    for row in table.rows:
        marks = [MARKS.get(cell.lower()) for cell in row.cells[1:]]
        if None in marks:
            column = marks.index(None)
            raise InputError(
                f"{row.place}: under {components[column]!r} stands {row.cells[column + 1]!r}, "
                "not 1, x or 0; head a column that lists members 'components'"
            )
        if not any(marks):
            raise InputError(f"{row.place}: this set has no members")
        sets.append([component for component, mark in zip(components, marks, strict=False) if mark])
    return sets, components
