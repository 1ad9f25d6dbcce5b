"""Tables of path sets or cut sets."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from reliasym.errors import InputError
from reliasym.formats.inline.lists import typed_sets
from reliasym.formats.model import Model
from reliasym.formats.tables import members as doubtful
from reliasym.formats.tables import shapes
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.doubts import refuse
from reliasym.formats.tables.headers import holds_marks
from reliasym.formats.tables.table import Table
from reliasym.formats.text.headings import CHANCES, MARKS
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import counted, doubtful_names
from reliasym.systems.labels import Component
from reliasym.systems.system import System


class _Members(NamedTuple):
    """Those that one row names."""

    row: Row
    labels: list[Component]


class _Layout(NamedTuple):
    """The sets, the rows that name components, and the components if the header declares them."""

    sets: list[list[Component]]
    named: list[_Members]
    notes: list[str]
    components: list[Component] | None = None


def read_sets(table: Table) -> Model:
    """One set a row; or one member a row, beside its set's name; or one column a component."""
    sets, named, notes, components = _layout(table)
    uses = [(row.place, label) for row, labels in named for label in labels]
    doubtful.refuse_fillers(uses)
    notes = [*doubtful_names(uses), *notes, *table.notes]
    return model_of_sets(table.kind, sets, components)._noting(notes)


def model_of_sets(
    kind: str, sets: list[list[Component]], components: list[Component] | None = None
) -> Model:
    system = (System.from_paths if kind == "paths" else System.from_cuts)(sets, components)
    size = counted(len(system.components), "component")
    return Model(system, _summary=f"{counted(len(sets), f'{kind[:-1]} set')} over {size}")


def _layout(table: Table) -> _Layout:
    header, rows = table.header, table.rows
    if not header or not (table.meanings[1:] or table.declared):
        doubtful.refuse_probabilities(rows, is_headed=bool(header))
        layout = _listed(rows, [], is_one_set=False)
        remarks = [*doubtful.remarks_among_members(rows)] or doubtful.counts_among_members(
            rows, table.kind
        )
        return layout._replace(notes=[*layout.notes, *remarks, *_titles(layout.named)])
    own = table.columns(table.kind)
    members, names = table.columns("members"), table.columns("name")
    if table.declared:
        return _grouped(rows, own[0], names[0]) if names else _within(table, own)
    # Before the column of the sets, a name is that of the set.
    listing = members or [column for column in names if column > own[0]]
    is_plain = own[0] or all(has in (*CHANCES, "id") for has in table.meanings[1:])
    has_marks = not own[0] and header.cells[2:] and holds_marks(header, rows)
    if has_marks or not (listing or is_plain) or (is_plain and not own[0] and _marks_one(table)):
        sets, components = _marked(table)
        notes = list(doubtful.capitals_in(header))
        return _Layout(sets, [_Members(header, components)], notes, components)
    if not members and names and len({row.cell(own[0]) for row in rows}) < len(rows):
        return _grouped(rows, own[0], names[0])
    first, last = (listing or own[:1])[0], (listing or own[:1])[-1]
    while not table.heading(last + 1) and table.meanings[last + 1 :]:
        last += 1
    return _within(table, list(range(first, last + 1)))


def _marks_one(table: Table) -> bool:
    """Whether the one further column is that of a component called p or q."""
    assert table.header
    return table.meanings[1:] != ("probability",) and holds_marks(table.header, table.rows)


def _within(table: Table, columns: list[int]) -> _Layout:
    """The sets in these columns. Members may run on past the last heading."""
    width, last = len(table.meanings), columns[-1]
    fitting = [row for row in table.rows if len(row.cells) <= width]
    # If only numbers follow the members, a longer row has pushed them to the right.
    is_pushed = all(
        table.meanings[k] in CHANCES or shapes.holds_numbers(fitting, k)
        for k in range(last + 1, width)
    )
    is_listed = any(re.search(r"\w\W+\w", row.cell(last)) for row in table.rows)
    rows, notes = [], []
    for row in table.rows:
        extra = max(len(row.cells) - width, 0)
        if extra and not (is_pushed or is_listed):
            raise InputError(
                f"{row.place}: the row has more cells than the header, so where do its members "
                "end? Put them all in one cell, or their column last"
            )
        if extra and not is_pushed:
            notes.append(f"{row.place}: passed over {row.cells[-1]!r}, which has no heading")
        cells = [*map(row.cell, columns), *row.cells[last + 1 : last + 1 + extra * is_pushed]]
        rows.append(Row(row.place, cells))
    others = (k for k in range(width) if k not in columns and table.meanings[k] != "id")
    sizes = [[row.cell(k) for row in table.rows] for k in others if k]
    if not table.declared:
        filled = [Row(row.place, [cell for cell in row.cells if cell] or [""]) for row in rows]
        doubtful.refuse_probabilities(filled, is_headed=False)
    layout = _listed(rows, sizes, is_one_set=width > 1)
    return layout._replace(notes=[*notes, *layout.notes])


def _listed(rows: list[Row], sizes: list[list[str]], *, is_one_set: bool) -> _Layout:
    """If no row has more than one cell, each cell lists a whole set."""
    filled, notes = _unlabelled([Row(row.place, [*filter(None, row.cells)]) for row in rows])
    for row in filled:
        if not row.cells:
            raise InputError(f"{row.place}: this set has no members")
        if "NA" in row.cells:  # as R pads a short row
            raise InputError(f"{row.place}: NA stands where a name should; leave the cell empty")
    if filled[1:] and filled[-1].cells[0].lower() in ("total", "sum"):
        raise InputError(f"{filled[-1].place}: this looks like a row of totals; remove it")
    is_typed = filled[0].cells[0][0] in "{["
    if all(len(row.cells) == 1 for row in filled):
        parted, joined = doubtful.split_at_joiners(filled, sizes, is_one_set=is_one_set)
        filled, is_typed, notes = parted or filled, not parted, notes + joined
    if is_typed:
        named = [_Members(r, s) for r in filled for s in typed_sets(r.place, ",".join(r.cells))]
        words = [Row(row.place, list(map(str, labels))) for row, labels in named]
        doubtful.refuse_probabilities(words, is_headed=False)
    else:
        named = [_Members(r, [label_of_name(r.place, cell) for cell in r.cells]) for r in filled]
    return _Layout(
        [labels for _, labels in named], named, [*notes, *doubtful.joiners_in_names(named)]
    )


def _unlabelled(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """Without a label such as ``C1:`` or ``1)``, if every row begins with one."""
    found = [re.match(r"[^:]*\w:(\s+|$)|\d+[.)](\s+|$)", row.cell(0)) for row in rows]
    labels = [label[0] for label in found if label]
    if len(set(labels)) < len(rows) or not rows[1:]:
        return rows, []
    rests = ((r, r.cells[0].removeprefix(label)) for r, label in zip(rows, labels, strict=True))
    bare = [Row(row.place, [*filter(None, [first]), *row.cells[1:]]) for row, first in rests]
    return bare, [f"{rows[0].place}: passed over each set's label, as {labels[0].strip()!r}"]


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


def _grouped(rows: list[Row], own: int, member: int) -> _Layout:
    named = [_Members(row, [label_of_name(row.place, row.cell(member))]) for row in rows]
    sets: dict[str, list[Component]] = {}
    name = ""
    for row, labels in named:
        name = row.cell(own) or name  # merged cells leave the name in the first row only
        sets.setdefault(name, []).extend(labels)
    return _Layout(list(sets.values()), named, [])


def _marked(table: Table) -> tuple[list[list[Component]], list[Component]]:
    assert table.header
    table.require_width()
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
