"""The result of a census, as a table and as dictionaries that a notebook shows as that table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.markup import Table, Tabular

UNDEFINED = "undefined"
LEFT_OUT = "Systems for which the filter is undefined, such as by 0/0, are left out."

_TRUTHS = {"false": False, "true": True}
_RANKS = {"-inf": -math.inf, "inf": math.inf, UNDEFINED: math.inf, **_TRUTHS}


class Row(NamedTuple):
    """The systems of one order. `by` counts them for each value, written as JSON has it."""

    n: int
    total: int
    by: Mapping[str, int]
    met_undefined: bool = False


@dataclass(frozen=True)
class Census(Tabular):
    """A row for each order. `term` is the text of what they are counted by, if anything."""

    rows: Sequence[Row]
    term: str | None
    is_range: bool

    @property
    def notes(self) -> list[str]:
        return [LEFT_OUT] * any(row.met_undefined for row in self.rows)

    def cells(self) -> list[list[Any]]:
        """The header and the rows. One order alone gets a row for each value, not a column."""
        if self.term is None:
            return [["n", "structures"], *([row.n, row.total] for row in self.rows)]
        values = in_order({value for row in self.rows for value in row.by})
        counts = [[*(row.by.get(value, 0) for value in values), row.total] for row in self.rows]
        if not self.is_range:
            labelled = zip([*values, "all"], counts[0], strict=True)
            return [[self.term, "structures"], *map(list, labelled)]
        body = ([row.n, *line] for row, line in zip(self.rows, counts, strict=True))
        return [["n", *values, "all"], *body]

    def in_python(self) -> Any:
        """An int for one total, and else dictionaries by order and by value."""
        if self.is_range:
            alone = ((row.n, Census([row], self.term, False).in_python()) for row in self.rows)
            return Counts(alone, self)
        (row,) = self.rows
        if self.term is None:
            return row.total
        return Counts(((_exact(value), row.by[value]) for value in in_order(row.by)), self)

    def _as_table(self) -> Table:
        header, *rows = self.cells()
        return header, rows


class Counts(dict[Any, Any], Tabular):
    """A dictionary of counts that a notebook shows as a table, and `to_latex` exports."""

    def __init__(self, items: Iterable[tuple[Any, Any]], census: Census) -> None:
        super().__init__(items)
        self._census = census

    @property
    def notes(self) -> list[str]:
        return self._census.notes

    def _as_table(self) -> Table:
        return self._census._as_table()


def in_order(values: Iterable[str]) -> list[str]:
    return sorted(values, key=lambda x: (_RANKS[x] if x in _RANKS else Fraction(x), x))


def _exact(value: str) -> Any:
    """The value as `evaluate` gives it, except that a whole number is an int."""
    if value in _TRUTHS:
        return _TRUTHS[value]
    if value.removeprefix("-").isdigit():
        return int(value)
    import sympy

    special = {"inf": sympy.oo, "-inf": -sympy.oo, UNDEFINED: sympy.nan}
    return special[value] if value in special else sympy.Rational(*map(int, value.split("/")))
