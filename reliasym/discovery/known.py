"""Recognise a bound as a claim of an installed catalogue, by its values and not by its wording."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from reliasym.claims.catalogues.loading import select
from reliasym.discovery.cases import Cases, Floats
from reliasym.discovery.terms import words_of
from reliasym.language.parser import parse
from reliasym.language.syntax import Call, Defined, Node, Operation, conjuncts, renamed, walk

_SIGNS = {"<=": 1, "<": 1, "==": 0, ">=": -1, ">": -1}
_COORDINATES = ("p", "q", "n")  # which one wording of a bound may have, and another lack


class Entry(NamedTuple):
    """One comparison that a catalogue asserts."""

    id: str
    hypotheses: tuple[Node, ...]
    comparison: Operation


@cache
def entries() -> dict[frozenset[str], list[Entry]]:
    """By the names of their words, so that few need to be evaluated."""
    index: dict[frozenset[str], list[Entry]] = {}
    for entry in _read():
        index.setdefault(_names(entry.comparison), []).append(entry)
    return index


def catalogued(cases: Cases, claim: Operation) -> str | None:
    """The id of a claim that says the same in these cases, perhaps with a factor moved across."""
    for entry in entries().get(_names(claim), ()):
        free = sorted(entry.comparison.free.union(*(x.free for x in entry.hypotheses)))
        for roles in permutations(cases.roles, len(free)):
            names = dict(zip(free, roles, strict=True))
            if _agree(cases, claim, renamed(entry.comparison, names)) and all(
                cases.holds(renamed(x, names)).all() for x in entry.hypotheses
            ):
                return entry.id
    return None


def _agree(cases: Cases, ours: Operation, theirs: Operation) -> bool:
    if "==" in (ours.symbol, theirs.symbol):
        mine, its = (
            {x for x in words_of(claim) if not _is_coordinate(x)} for claim in (ours, theirs)
        )
        return (
            ours.symbol == theirs.symbol and mine == its != set() and not cases.fails(theirs).any()
        )
    with np.errstate(all="ignore"):
        a, b = (_slack(cases, claim) for claim in (ours, theirs))
        factors = [np.ones(len(cases)), *map(cases.values, words_of(ours))]
        factors += [1 - factor for factor in factors[1:]]
        return any(_proportional(a * x, b) or _proportional(a, b * x) for x in factors)


def _slack(cases: Cases, claim: Operation) -> Floats:
    left, right = map(cases.values, claim.parts)
    return _SIGNS[claim.symbol] * (right - left)


def _proportional(a: Floats, b: Floats) -> bool:
    rows = np.isfinite(a) & np.isfinite(b)
    ratio = a[rows].sum() / b[rows].sum()
    return bool(0 < ratio < np.inf and np.allclose(a[rows], ratio * b[rows], 1e-6, 1e-9))


def _is_coordinate(word: Node) -> bool:
    return isinstance(word, Call) and word.name in _COORDINATES


def _names(node: Node) -> frozenset[str]:
    words = (x.name for x in walk(node) if isinstance(x, Call | Defined))
    return frozenset(words).difference(_COORDINATES)


def _read() -> Iterator[Entry]:
    for claim in select([""]):
        # A question of the atlas may go either way, so it asserts nothing.
        for part in claim.parts if "refuted" not in claim.expected else ():
            if isinstance(part, str):
                statement = parse(part, claim._options.get("define"))
                for x in conjuncts(statement.conclusion):
                    if isinstance(x, Operation) and x.symbol in _SIGNS:
                        yield Entry(claim.id, statement.hypotheses, x)
