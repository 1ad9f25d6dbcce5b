"""Tables that give each component its probability, or its rates."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.laws import Failure
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.doubts import refuse_above
from reliasym.formats.tables.rates import RateColumns
from reliasym.formats.tables.table import Table
from reliasym.formats.text.headings import in_percent
from reliasym.formats.text.names import Names
from reliasym.formats.text.values import failure_probability, is_number
from reliasym.systems.labels import Component

# Where both p and q are given, one of them is often rounded.
_SLACK = Fraction(1, 10**6)


class ValueColumns:
    """The columns of a table that say how a component fails.

    `assumed` is the option that named the table, if one did: "p", "q" or "rate". Where a row has
    both a probability and a rate, the probability counts, unless rates are assumed.
    """

    def __init__(self, table: Table, assumed: str | None = None) -> None:
        self._table, self._assumed, self._rates = table, assumed, RateColumns(table)
        self._chances = table.columns("p", "q") or table.columns("probability")
        if self._rates.columns and assumed not in ("p", "q"):
            self._chances = table.columns("p", "q")
        self._used: set[int] = set()

    def are_filled(self, row: Row) -> bool:
        return any(map(row.cell, (*self._chances, *self._rates.columns)))

    def failure(self, row: Row, component: Component) -> Failure | None:
        """The q or the law that a row gives."""
        readers = [self._probability, self._rates.law]
        for read in readers[::-1] if self._assumed == "rate" else readers:
            if (found := read(row, component)) is not None:
                return found
        return None

    def notes(self) -> list[str]:
        """On the columns that `failure` has read so far."""
        table, used = self._table, self._used | self._rates.used
        if not table.header or not used:
            return []
        place, notes = table.header.place, self._rates.notes()
        if unused := sorted({*self._chances, *self._rates.columns} - used):
            notes.append(
                f"{place}: passed over the column {table.heading(unused[0])!r}, since "
                f"{table.heading(min(used))!r} is given; --columns chooses another"
            )
        read_as = {table.meanings[k] for k in self._used}
        if self._assumed and read_as in ({"p"}, {"q"}) and self._assumed not in read_as:
            notes.append(
                f"{place}: the column {table.heading(min(self._used))!r} is read as "
                f"{read_as.pop()}; its heading overrides --{self._assumed}"
            )
        return notes

    def _probability(self, row: Row, component: Component) -> Fraction | None:
        table, found = self._table, []
        assert table.header
        for column in self._chances:
            heading, text = table.heading(column), row.cell(column)
            role = table.meanings[column]
            kind = self._assumed if role == "probability" else role
            if kind not in ("p", "q"):
                raise InputError(
                    f"{table.header.place}: is {heading!r} the chance to work or to fail? "
                    "Head the column p or q"
                )
            if text:
                self._used.add(column)
                text += "%" if in_percent(heading) and "%" not in text else ""
                what = f"{row.place}: {kind} of {component!r}"
                found.append(failure_probability(str(kind), what, text))
        if found and max(found) - min(found) > _SLACK:
            raise InputError(f"{row.place}: the columns of p and q disagree about {component!r}")
        # The smaller of p and q was written with more digits.
        return (found[-1] if found[-1] < 0.5 else found[0]) if found else None


def read_probabilities(
    tables: Iterable[Table], names: Names, assumed: str | None = None
) -> tuple[dict[Component, Failure], list[str]]:
    """The q or the law of each component named, and notes."""
    failures: dict[Component, Failure] = {}
    notes: list[str] = []
    for table in tables:
        table = _as_assumed(table if table.header else _with_header(table, names, assumed), assumed)
        assert table.header
        for row in table.data_above:
            if any(cell in names for cell in row.cells):
                refuse_above(row, table.header)
        table.require_width()
        values = ValueColumns(table, assumed)
        # Under "id" may stand the components or the numbers of the rows.
        candidates = table.columns("name", "members", "player", "id")
        candidates = candidates or [k for k, has in enumerate(table.meanings) if has is None]
        column = max(
            candidates or range(len(table.meanings)),
            key=lambda k: sum(row.cell(k) in names for row in table.rows),
        )
        for row in table.rows:
            component = names.find(row.place, row.cell(column))
            failure = values.failure(row, component)
            if failure is None:
                raise InputError(f"{row.place}: no probability is given for {component!r}")
            if failures.setdefault(component, failure) != failure:
                raise InputError(f"{row.place}: {component!r} is given twice, with two values")
        notes += [*table.notes, *values.notes()]
    return failures, notes


def _as_assumed(table: Table, assumed: str | None) -> Table:
    """Under --rate a column of plain values holds rates. Under --p and --q rates are a slip."""
    assert table.header
    if assumed == "rate" and not table.columns("rate", "mtbf"):
        meanings = ("rate" if has == "probability" else has for has in table.meanings)
        return replace(table, meanings=tuple(meanings))
    others = table.columns("p", "q", "probability", "mtbf", "mttr", "repair")
    if assumed in ("p", "q") and table.columns("rate") and not (others or table.declared):
        raise InputError(
            f"{table.header.place}: head the column of probabilities p or q, or give failure "
            "rates to --rate"
        )
    return table


def _with_header(table: Table, names: Names, assumed: str | None) -> Table:
    """Two columns, below any title or a header in words that we do not know."""
    rows = table.rows
    start = next((k for k, r in enumerate(rows) if r.cells[0] in names or is_number(r.cell(1))), 0)
    if start and len(rows[start - 1].cells) > 1:
        above = rows[start - 1]
        is_doubtful = re.search(r"fail|rate|mt[bt]f|%|\b[pq]\b", above.cells[1].lower())
        # A number of any size may be a rate, so nothing would show if it is a mean life.
        if above.cells[2:] or is_doubtful or assumed == "rate":
            raise InputError(f"{above.place}: head the column of values p, q, rate or MTBF")
    header = Row(rows[start].place, ["component", "value"])
    titles = (row.passed_over("a title") for row in rows[:start])
    table = replace(table, header=header, rows=rows[start:], meanings=("name", "probability"))
    return table.noting(*titles)
