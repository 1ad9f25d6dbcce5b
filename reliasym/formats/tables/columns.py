"""The `columns=` argument: which column has which role."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reliasym.errors import InputError, check_choice
from reliasym.formats.inline.lists import assignments
from reliasym.formats.tables.headers import Kind
from reliasym.formats.text.headings import RATES

# The roles that say what kind of system a table holds.
KINDS: dict[str, Kind] = {
    "player": "weights",
    "weight": "weights",
    "source": "edges",
    "target": "edges",
    "cuts": "cuts",
    "paths": "paths",
}
VALUE_ROLES = ("component", "p", "q", *RATES)
_REPEATABLE = ("weight", "cuts", "paths")


@dataclass(frozen=True)
class Columns:
    """Pairs of a role and a column, which goes by its heading or by its number from 1."""

    pairs: tuple[tuple[str, str], ...] = ()

    @classmethod
    def read(cls, given: Any) -> Columns:
        """From text as in ``player=Partei, weight=2``, or from a mapping."""
        if given is None:
            return cls()
        if isinstance(given, Mapping):
            listed = {r: c if isinstance(c, list | tuple) else [c] for r, c in given.items()}
            pairs = [(str(role), str(column)) for role in listed for column in listed[role]]
        else:
            pairs = assignments(given) if isinstance(given, str) else []
        if not pairs:
            raise InputError(
                f'--columns takes roles and columns, as in "player=Party, weight=2", not {given!r}'
            )
        columns = cls(tuple((r.strip().lower(), c.strip().strip("\"'")) for r, c in pairs))
        columns._check()
        return columns

    @property
    def roles(self) -> list[str]:
        return [role for role, _ in self.pairs]

    @property
    def kind(self) -> Kind | None:
        return next((KINDS[role] for role in self.roles if role in KINDS), None)

    def only(self, *roles: str) -> Columns:
        return Columns(tuple(pair for pair in self.pairs if pair[0] in roles))

    def __bool__(self) -> bool:
        return bool(self.pairs)

    def __str__(self) -> str:
        return '--columns "' + ", ".join(f"{role}={column}" for role, column in self.pairs) + '"'

    def _check(self) -> None:
        for role, column in self.pairs:
            check_choice("role of a column", role, [*KINDS, *VALUE_ROLES])
            if not column or column == "0":
                raise InputError(f"--columns: {role} needs a heading, or a number from 1")
            if self.roles.count(role) > 1 and role not in _REPEATABLE:
                raise InputError(f"--columns: {role} is given twice")
            if KINDS.get(role, self.kind) != self.kind:
                raise InputError(f"--columns: a table of {self.kind} has no column for {role}")


NO_COLUMNS = Columns()
