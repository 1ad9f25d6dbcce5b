"""The findings of `analyze`, in each of the forms in which they can be asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Table = list[list[Any]]  # its first row is the header


@dataclass
class Report:
    document: dict[str, Any]
    tables: list[Table]
    printers: list[Callable[[], None]]
    drawings: list[Callable[..., Any]]

    def extend(self, other: Report) -> None:
        self.document |= other.document
        self.tables += other.tables
        self.printers += other.printers
        self.drawings += other.drawings

    def rows(self) -> Table:
        """The tables as one, each below the last and under the columns of its own header."""
        columns = list(dict.fromkeys(title for table in self.tables for title in table[0]))
        records = (dict(zip(head, row, strict=True)) for head, *rows in self.tables for row in rows)
        return [columns, *([record.get(title, "") for title in columns] for record in records)]

    def print(self) -> None:
        for place, printer in enumerate(self.printers):
            if place:
                print()
            printer()
