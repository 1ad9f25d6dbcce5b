"""One system for each vector of path counts by size, and the claims that see nothing else.

The failed states of a monotone system are a simplicial complex. By the Kruskal-Katona theorem, a
vector of counts occurs just if the first so many sets of each size, in colexicographic order, are
a complex too.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from reliasym.families.tables import Block, pack
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import (
    Apply,
    At,
    Binder,
    Call,
    Conditional,
    Count,
    Derivative,
    For,
    Integral,
    Kind,
    Let,
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Variable,
)

LARGEST_COUNTED = 9  # order 10 has about eighty times as many


@dataclass(frozen=True, eq=False)
class _Counted(Tables):
    """Tables whose counts need not be found again."""

    counts: NDArray[np.int64]

    def count_by_level(self) -> NDArray[np.int64]:
        return self.counts


def vector_count(n: int) -> int:
    """The number of vectors, and so of signatures, of the semicoherent systems of order n."""
    return int(_failed_counts(n).shape[1])


def representatives(n: int, rows: slice = slice(None)) -> Tables:
    failed = _failed_counts(n)[:, rows].astype(np.int64)
    tails = [_tails(n, size) for size in range(n + 1)]
    words = np.zeros((failed.shape[1], tails[0].shape[1]), np.uint64)
    for tail, counts in zip(tails, failed, strict=True):
        words |= tail.take(counts, axis=0)
    sets = np.array([[len(tail) - 1] for tail in tails])
    return _Counted(np.ascontiguousarray(words.T), n, sets - failed)


@lru_cache(maxsize=LARGEST_COUNTED)
def _failed_counts(n: int) -> NDArray[np.uint8]:
    """Entry (size, row) counts the failed states of that size."""
    vectors = np.ones((1, 1), np.uint8)
    for size in range(1, n):
        # A set may fail once the last of its subsets does, which is itself less its first member.
        sets = _sets(n, size)
        needed = np.searchsorted(_sets(n, size - 1), sets & sets - 1) + 1
        choices = np.searchsorted(needed, vectors[-1], side="right") + 1
        counts = np.arange(choices.sum()) - np.repeat(choices.cumsum() - choices, choices)
        vectors = np.vstack([np.repeat(vectors, choices, axis=1), counts.astype(np.uint8)])
    return np.pad(vectors, ((0, 1), (0, 0)))


def _sets(n: int, size: int) -> NDArray[np.intp]:
    """As bit masks, whose order is the colexicographic one."""
    return np.flatnonzero(np.bitwise_count(np.arange(2**n)) == size)


@cache
def _tails(n: int, size: int) -> Block:
    """Row m marks the sets of a size, less the first m."""
    sets = _sets(n, size)
    marks = np.zeros((len(sets) + 1, 2**n), bool)
    marks[:, sets] = np.arange(len(sets)) >= np.arange(len(sets) + 1)[:, None]
    return pack(marks)


def sees_only_counts(node: Node, common: bool = False, sets: frozenset[str] = frozenset()) -> bool:
    """Whether a formula is seen to depend on each system only through its path counts by size.

    `common` says that the components share one reliability here. `sets` are the sets that were
    bound in the system in force, which it may be asked about.
    """
    match node:
        case Number() | Call((), "n") | Variable(_, Kind.WHOLE | Kind.NUMBER):
            return True
        case Call((), "h"):
            return common
        case Apply("len", (Variable() | Apply("N"),)):
            return True
        case Apply("works", (Variable(name),)):
            return name in sets
        case At(body, (Binder(_, value, (For(name, "components", ()),)),)):
            is_common = name not in value.free and sees_only_counts(value, common, sets)
            return is_common and sees_only_counts(body, True, sets)
        case Of(body, Apply("dual" | "phi") | Variable()):
            return sees_only_counts(body, common)
        case Binder("sum", Call((role,), word), (For(name, "components", ()),)) if role == name:
            return word == "birnbaum_structural" or (common and word == "birnbaum")
        case Binder(_, body, clauses):
            for clause in clauses:
                if not sees_only_counts(clause, common, sets):
                    return False
                if isinstance(clause, For):
                    # To ask whether a cut works would compare a state with its complement.
                    is_a_state = clause.domain in ("subsets", "paths")
                    sets = sets | {clause.name} if is_a_state else sets - {clause.name}
            return sees_only_counts(body, common, sets)
        case Count(domain):
            return domain in _COUNTED_DOMAINS
        case Let(kind=kind) if kind not in (Kind.NUMBER, Kind.WHOLE):
            return False
        case For(_, domain) if domain not in _COUNTED_DOMAINS:
            return False
        case Apply(name) if name not in _OF_NUMBERS:
            return False
    parts = (sees_only_counts(part, common, sets) for part in node.children)
    return isinstance(node, _COMPOSITE) and all(parts)


_COMPOSITE = (For, Apply, Operation, Power, RealPower, Conditional, Derivative, Integral, Let)
_COUNTED_DOMAINS = ("range", "interval", "subsets", "paths", "cuts", "systems")
_OF_NUMBERS = (
    "signature", "abs", "min", "max", "binomial", "factorial", "floor", "log", "exp", "sqrt",
)  # fmt: skip
