"""Covers: listings such that a claim holds at an order if it holds in each listed system.

The whole family is one. The hypotheses may name a smaller family, and a claim that sees only the
counts of paths by size needs one system for each vector of counts.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from reliasym.errors import LimitError
from reliasym.families.listing import LARGEST_ORDER, Selection, largest_listed
from reliasym.families.properties import mark_coherent
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import (
    Apply,
    Call,
    Conditional,
    Node,
    Number,
    Operation,
    Power,
    Statement,
    number,
    walk,
)
from reliasym.language.unfolding import unfolded
from reliasym.search import count_vectors
from reliasym.search.subjects.families import Family

_VECTORS_IN_A_SHARD = 2**17
_WORK_TO_LIST = {"weighted": 6.0}  # for each candidate; about microseconds


@dataclass(frozen=True)
class Cover(ABC):
    n: int

    @property
    @abstractmethod
    def description(self) -> str:
        """What it lists, as in "every complete system"."""

    @property
    @abstractmethod
    def shard_count(self) -> int: ...

    @abstractmethod
    def shard(self, index: int) -> Tables: ...

    def size(self) -> int:
        """About how many systems it has."""
        return len(self.shard(self.shard_count // 2)) * self.shard_count

    def listing_work(self) -> float:
        return 5000.0 * self.shard_count


@dataclass(frozen=True)
class Whole(Cover):
    family: Family

    @property
    def description(self) -> str:
        return f"every {self.family.name} system"

    @property
    def shard_count(self) -> int:
        return self.family.shard_count(self.n)

    def shard(self, index: int) -> Tables:
        return self.family.shard(self.n, index)

    def listing_work(self) -> float:
        return super().listing_work() * (80 if self.family.over == "weighted" else 1)


@dataclass(frozen=True)
class Narrowed(Cover):
    """A selection, or with `only_coherent` its members in which every component is relevant."""

    selection: Selection
    only_coherent: bool = False

    @property
    def description(self) -> str:
        chosen = self.selection
        types = " or ".join(map(str, chosen.types or ()))
        few = f" of {types} type{'s' * (types != '1')}" * bool(types)
        kinds = "self-dual " * chosen.self_dual + "coherent " * self.only_coherent
        return f"every {kinds}{chosen.family} system{few}"

    @property
    def shard_count(self) -> int:
        return self.selection.shard_count

    def shard(self, index: int) -> Tables:
        block = self.selection.shard(index)
        if self.only_coherent:
            block = block[mark_coherent(block, self.n)]
        return Tables.of_block(block, self.n)

    def size(self) -> int:
        count = self.shard_count
        probes = {count * k // 4 for k in range(4)} if count else set()
        found = sum(len(self.selection.source.candidates(index)) for index in probes)
        return found * count // max(1, len(probes))

    def listing_work(self) -> float:
        return super().listing_work() + self.size() * _WORK_TO_LIST.get(self.selection.family, 0.1)


@dataclass(frozen=True)
class CountVectors(Cover):
    @property
    def description(self) -> str:
        return "one system for each vector of path counts by size"

    @property
    def shard_count(self) -> int:
        return -(-self.size() // _VECTORS_IN_A_SHARD)

    def shard(self, index: int) -> Tables:
        start = index * _VECTORS_IN_A_SHARD
        return count_vectors.representatives(self.n, slice(start, start + _VECTORS_IN_A_SHARD))

    def size(self) -> int:
        return count_vectors.vector_count(self.n)


@dataclass(frozen=True)
class Excluded(Cover):
    """An order that the hypotheses exclude."""

    @property
    def description(self) -> str:
        return "no system meets the hypotheses"

    @property
    def shard_count(self) -> int:
        return 1

    def shard(self, index: int) -> Tables:
        return Tables.of_integers([], self.n)


def whole(family: Family, n: int) -> Cover | None:
    largest = largest_listed(family.name) if family.is_named else family.largest_listed
    return Whole(n, family) if n <= largest else None


def smaller_cover(statement: Statement | None, family: Family, n: int) -> Cover | None:
    """A cover that is smaller than the family, if the statement allows one at this order."""
    from reliasym.search.census.narrowing import narrowing  # which a proved claim need not load

    if statement is None or family.name not in LARGEST_ORDER or not family.is_named:
        return None
    if not allows_order(statement.hypotheses, n):
        return Excluded(n)
    if (
        family.over == "semicoherent"
        and n <= count_vectors.LARGEST_COUNTED
        and count_vectors.sees_only_counts(unfolded(statement.formula))
    ):
        return CountVectors(n)
    name, types, self_dual, _ = narrowing(family.name, n, statement.hypotheses)
    if types is not None and not types:
        return Excluded(n)
    if types or self_dual or name not in (family.name, "coherent"):
        with suppress(LimitError):
            selection = Selection.narrowed(name, n, types, self_dual)
            only_coherent = family.over == "coherent" != name
            return Narrowed(n, selection, only_coherent) if selection.shard_count else Excluded(n)
    return None


def allows_order(hypotheses: tuple[Node, ...], n: int) -> bool:
    """False if some hypothesis that speaks of n alone fails there."""
    from reliasym.search.census.evaluation import constant_truth

    about_n = (h for h in map(unfolded, hypotheses) if all(map(_is_arithmetic, walk(h))))
    return all(constant_truth(_at_order(hypothesis, n)) is not False for hypothesis in about_n)


def _is_arithmetic(node: Node) -> bool:
    if isinstance(node, Apply):
        return node.name in ("abs", "min", "max", "floor", "binomial", "factorial")
    return node == Call((), "n") or isinstance(node, Number | Operation | Power | Conditional)


def _at_order(node: Node, n: int) -> Any:
    return number(n) if node == Call((), "n") else node.rebuilt(lambda part: _at_order(part, n))
