"""Tables that give each component its probability."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.doubts import refuse_above
from reliasym.formats.tables.table import Table
from reliasym.formats.text.headings import in_percent
from reliasym.formats.text.names import Names
from reliasym.formats.text.values import failure_probability, is_number
from reliasym.systems.labels import Component

# Where both p and q are given, one of them is often rounded.
_SLACK = Fraction(1, 10**6)


def read_probabilities(
    tables: Iterable[Table], components: Sequence[Component], assumed: str | None = None
) -> tuple[dict[Component, Fraction], list[str]]:
    """The q of each component named, and notes. Unless a header says, values are `assumed`."""
    names = Names(components)
    failures: dict[Component, Fraction] = {}
    notes: list[str] = []
    for table in tables:
        table = table if table.header else _with_header(table, names)
        notes += table.notes
        assert table.header
        for row in table.data_above:
            if any(cell in names for cell in row.cells):
                refuse_above(row, table.header)
        table.require_width(len(table.header.cells))
        values = table.columns("p", "q") or table.columns("probability")
        others = (k for k in range(len(table.meanings)) if k not in values)
        # Under "id" may stand the components or the numbers of the rows.
        candidates = table.columns("name", "members", "player", "id") or list(others)
        column = max(candidates, key=lambda k: sum(row.cell(k) in names for row in table.rows))
        for row in table.rows:
            component = names.find(row.place, row.cell(column))
            q = row_failure(table, row, component, assumed)
            if q is None:
                raise InputError(f"{row.place}: no probability is given for {component!r}")
            if failures.setdefault(component, q) != q:
                raise InputError(f"{row.place}: {component!r} is given twice, with two values")
    return failures, notes


def row_failure(
    table: Table, row: Row, component: Component, assumed: str | None = None
) -> Fraction | None:
    """The q that a row gives, in whichever columns hold probabilities."""
    assert table.header
    found = []
    for column in table.columns("p", "q") or table.columns("probability"):
        heading, text = table.header.cells[column], row.cell(column)
        kind = assumed if table.meanings[column] == "probability" else table.meanings[column]
        if kind is None:
            raise InputError(
                f"{table.header.place}: is {heading!r} the chance to work or to fail? "
                "Head the column p or q"
            )
        if text:
            text += "%" if in_percent(heading) and "%" not in text else ""
            found.append(failure_probability(kind, f"{row.place}: {kind} of {component!r}", text))
    if found and max(found) - min(found) > _SLACK:
        raise InputError(f"{row.place}: the columns of p and q disagree about {component!r}")
    # The smaller of p and q was written with more digits.
    return (found[-1] if found[-1] < 0.5 else found[0]) if found else None


def _with_header(table: Table, names: Names) -> Table:
    """Two columns, below any title or a header in words that we do not know."""
    rows = table.rows
    start = next((k for k, r in enumerate(rows) if r.cells[0] in names or is_number(r.cell(1))), 0)
    if start and len(rows[start - 1].cells) > 1:
        above = rows[start - 1]
        if above.cells[2:] or re.search(r"fail|rate|mt[bt]f|%|\b[pq]\b", above.cells[1].lower()):
            raise InputError(f"{above.place}: head the column of probabilities p or q")
    header = Row(rows[start].place, ["component", "probability"])
    titles = (row.passed_over("a title") for row in rows[:start])
    return replace(table, header=header, rows=rows[start:]).noting(*titles)
