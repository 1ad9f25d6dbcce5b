"""The arguments that say how to read the files."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.errors import InputError
from reliasym.formats.laws import mission_hours
from reliasym.formats.tables.columns import NO_COLUMNS, Columns


@dataclass(frozen=True)
class Options:
    """Each is as in `read`."""

    top: str | None = None
    mission_time: Any = None
    terminals: Iterable[Any] | None = None
    failing: str | None = None
    directed: bool = False
    quota: Any = None
    encoding: str | None = None
    columns: Columns = NO_COLUMNS

    @property
    def hours(self) -> Fraction:
        return mission_hours(self.mission_time)

    @property
    def of_a_network(self) -> bool:
        return self.terminals is not None or self.failing is not None or self.directed

    def check_kind(self, source: str, kind: str) -> None:
        """Refuse the options that a system of this `kind` has no use for."""
        if self.top is not None and kind != "tree":
            raise InputError(f"{source}: only a fault tree has a top gate")
        if self.of_a_network and kind != "edges":
            raise InputError(
                f"{source}: only a network has terminals, directions and failing nodes"
            )
        if self.quota is not None and kind != "weights":
            raise InputError(
                f"{source}: only a table of weights, such as 'player,weight', has a quota"
            )
