"""A table whose header has been found, with the meaning of each column."""

from __future__ import annotations

from dataclasses import dataclass, replace

from reliasym.errors import InputError
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.headers import Kind

PASSED_OVER = "other"  # the meaning of a column that `columns=` leaves out


@dataclass(frozen=True)
class Table:
    """The `meanings` come from the headings, or from the user if the table is `declared`."""

    source: str
    kind: Kind
    header: Row | None
    rows: list[Row]
    meanings: tuple[str | None, ...] = ()
    notes: tuple[str, ...] = ()
    is_workbook: bool = False
    declared: bool = False
    data_above: tuple[Row, ...] = ()  # titles that are shaped like its rows

    def columns(self, *meanings: str) -> list[int]:
        """The columns with these meanings, in the order of the meanings."""
        return [k for wanted in meanings for k, has in enumerate(self.meanings) if has == wanted]

    def heading(self, column: int) -> str:
        return self.header.cell(column) if self.header else ""

    def require_width(self) -> None:
        for row in self.rows:
            if len(row.cells) > len(self.meanings):
                raise InputError(
                    f"{row.place}: the row has {len(row.cells)} cells, not {len(self.meanings)}; "
                    "a comma within a number needs semicolons between the cells"
                )

    def noting(self, *notes: str) -> Table:
        return replace(self, notes=(*notes, *self.notes))
