"""A table whose header has been found."""

from __future__ import annotations

from dataclasses import dataclass, replace

from reliasym.caching import cached_property
from reliasym.errors import InputError
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.headers import Kind
from reliasym.formats.text.headings import meaning


@dataclass(frozen=True)
class Table:
    source: str
    kind: Kind
    header: Row | None
    rows: list[Row]
    notes: tuple[str, ...] = ()
    is_workbook: bool = False
    data_above: tuple[Row, ...] = ()  # titles that are shaped like its rows

    @cached_property
    def meanings(self) -> list[str | None]:
        return [meaning(cell) for cell in self.header.cells] if self.header else []

    def columns(self, *meanings: str) -> list[int]:
        """The columns with these meanings, in the order of the meanings."""
        return [k for wanted in meanings for k, has in enumerate(self.meanings) if has == wanted]

    def require_width(self, width: int) -> None:
        for row in self.rows:
            if len(row.cells) > width:
                raise InputError(
                    f"{row.place}: the row has {len(row.cells)} cells, not {width}; "
                    "a comma within a number needs semicolons between the cells"
                )

    def noting(self, *notes: str) -> Table:
        return replace(self, notes=(*notes, *self.notes))
