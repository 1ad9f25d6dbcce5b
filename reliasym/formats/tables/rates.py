"""Columns of failure rates, MTBF, repair rates and MTTR, which give a component a law of time."""

from __future__ import annotations

from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.laws import Exponential, Law, Repairable
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.doubts import DoubtError
from reliasym.formats.tables.table import Table
from reliasym.formats.text.amounts import decimal_mark, read_amount
from reliasym.formats.text.headings import RATES, unit_of_time
from reliasym.systems.labels import Component

_MEAN_TIMES = ("mtbf", "mttr")


class RateColumns:
    """MTBF is the mean time from a repair to the next failure, and so does not include MTTR."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self.columns = table.columns(*RATES)
        if table.kind != "probabilities" and not table.declared:
            # Beside an edge, a plain "rate" may well be that of its traffic.
            self.columns = [
                k for k in self.columns if not table.heading(k).lower().startswith("rate")
            ]
        # Where a table has both, its MTBF may include the repair, and its MTTF cannot.
        self.columns.sort(key=lambda k: "mttf" not in table.heading(k).lower())
        self._mark = decimal_mark(row.cell(k) for row in table.rows for k in self.columns)
        self.used: set[int] = set()

    def law(self, row: Row, component: Component) -> Law | None:
        """None if the row gives no rate. Without a repair the component stays failed."""
        rate = self._rate(row, component, "rate", "mtbf")
        repair = self._rate(row, component, "repair", "mttr")
        if rate is None and repair is not None:
            raise InputError(
                f"{row.place}: {component!r} has a repair, but no MTBF or failure rate"
            )
        if rate is None:
            return None
        return Repairable(rate, repair) if repair else Exponential(rate)

    def notes(self) -> list[str]:
        """On the columns that were used and are not in hours."""
        assert self._table.header
        place, notes = self._table.header.place, []
        for k in sorted(self.used):
            heading = self._table.heading(k)
            if (hours := unit_of_time(heading)) is None:
                notes.append(f"{place}: the unit of {heading!r} is taken to be the hour")
            elif hours != 1:
                notes.append(f"{place}: the unit of {heading!r} is {float(hours):,.6g} hours")
        return notes

    def _rate(self, row: Row, component: Component, *meanings: str) -> Fraction | None:
        """Per hour, from the first column with one of these meanings that the row fills."""
        table = self._table
        filled = (k for k in self.columns if table.meanings[k] in meanings and row.cell(k))
        if (column := next(filled, None)) is None:
            return None
        self.used.add(column)
        heading, text, role = table.heading(column), row.cell(column), table.meanings[column]
        hours = unit_of_time(heading)
        if hours is None and not table.declared:
            assert table.header
            raise DoubtError(
                f"{table.header.place}: the unit of {heading!r} is unknown; give hours, days, "
                "years or FIT"
            )
        what = f"{row.place}: {role} of {component!r}"
        # The numbers of a workbook come with a decimal point, and without final zeros.
        is_stored = table.is_workbook and not text.endswith("0")
        value = read_amount(what, text, "." if is_stored else self._mark)
        is_time = role in _MEAN_TIMES
        if "%" in text or value < 0 or (is_time and not value):
            least = "above 0" if is_time else "of at least 0"
            raise InputError(f"{what} must be a number {least}, not {text!r}")
        return (1 / value if is_time else value) / (hours or 1)
