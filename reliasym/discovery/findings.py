"""What the results of `discover`, `profile` and `repair` have in common."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, overload

from reliasym.claims.result import Result
from reliasym.documents import Block, Document, Formula, say
from reliasym.language.latex import as_formula, definition_formula
from reliasym.language.reference.witness import Witness
from reliasym.language.syntax import Definition, Node


@dataclass(frozen=True)
class Finding:
    """A proposed claim, and the `result` of checking it."""

    result: Result
    _tree: Node

    @property
    def claim(self) -> str:
        return self.result.claim

    @property
    def verdict(self) -> str:
        return self.result.verdict

    @property
    def _formula(self) -> Formula:
        return as_formula(self._tree)

    @property
    def _standing(self) -> str:
        """The verdict, and how far it reaches."""
        result, witness = self.result, self.result.witness
        if witness and witness.system:
            return f"refuted, n = {len(witness.system.components)}" + " or less" * (
                not witness.smallest
            )
        return f"verified, n <= {result.up_to}" if self.verdict == "verified" else self.verdict

    def to_json(self) -> dict[str, Any]:
        """Return the finding as JSON data, with exact numbers as text."""
        data = self.result.to_json()
        return {key: data[key] for key in ("claim", "over", "verdict", "up_to", "method", "notes")}

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.claim}>"


Item = TypeVar("Item", bound=Finding)


@dataclass(frozen=True)
class Findings(Document, Sequence[Item], Generic[Item]):
    """`notes` say what was left out, and `interrupted` that Ctrl-C ended the run."""

    _items: tuple[Item, ...]
    notes: tuple[str, ...]
    interrupted: bool
    _given: tuple[Definition, ...]

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | Sequence[Item]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return str(self)

    def _definitions(self) -> list[Block]:
        return [say(definition_formula(x)) for x in self._given if x.body]

    def _json(self, key: str) -> dict[str, Any]:
        items = [item.to_json() for item in self]
        return {key: items, "notes": list(self.notes), "interrupted": self.interrupted}


def percent(share: float) -> str:
    if 0 < share < 0.01 or 0.99 < share < 1:
        return "<1%" if share < 0.5 else ">99%"
    return f"{share:.0%}"


def described(case: Witness | None) -> str:
    """A system, its roles and its point, in a few words."""
    if case is None or case.system is None:
        return ""
    system = case.system
    if system.is_monotone:
        paths = sorted(sorted(path) for path in system.minimal_paths())
        parts = ["paths " + "; ".join(" ".join(map(str, path)) for path in paths)]
    else:
        parts = [f"truth table {system.truth_table():#x}"]
    parts += [f"n = {len(system.components)}"] * (len(system.relevant) < len(system.components))
    parts += [f"{role} = {component}" for role, component in case.roles.items()]
    if case.p and case._p_matters:
        values = list(map(str, case.p.values()))
        parts.append("p = " + (values[0] if len(set(values)) == 1 else f"({', '.join(values)})"))
    return ", ".join(parts)
