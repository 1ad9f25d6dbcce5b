"""Choose the shortest listing that holds every system in which some statements are true."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from reliasym.families.listing import LARGEST_ORDER, MONOTONE, REGULAR, Selection
from reliasym.language.parser import parse_part
from reliasym.language.syntax import (
    Apply,
    Call,
    Conditional,
    Defined,
    Definition,
    Node,
    Number,
    Operation,
    Power,
    conjuncts,
    number,
    walk,
)
from reliasym.language.unfolding import unfolded
from reliasym.search.census.evaluation import TYPES, constant_truth

_N = Call((), "n")
_ARITHMETIC = ("abs", "min", "max", "floor", "binomial", "factorial")
_LARGEST_READ = 64  # no listing or count reaches so far, whatever the statements say


class Narrowing(NamedTuple):
    """The members of `family` with one of `types`, `self_dual` or not, in which `rest` holds."""

    family: str
    types: frozenset[int] | None
    self_dual: bool
    rest: tuple[Node, ...]


def narrow(family: str, n: int, statements: Iterable[Node]) -> tuple[Selection, tuple[Node, ...]]:
    """Return a selection, and those of the statements that its members may still fail."""
    family, types, self_dual, rest = narrowing(family, n, statements)
    return Selection.narrowed(family, n, types, self_dual), rest


def narrowing(family: str, n: int, statements: Iterable[Node]) -> Narrowing:
    """Describe the same systems by what a listing can select, as far as that goes."""
    rest = list(dict.fromkeys(part for statement in statements for part in _parts(statement)))

    def takes(*words: str) -> bool:
        """Whether these words are all among the statements, which they then leave."""
        nodes = list(map(parse_part, words))
        if found := all(node in rest for node in nodes):
            rest[:] = [node for node in rest if node not in nodes]
        return found

    # A small family is kept, so that a filter only leaves systems out of its listing.
    if family in REGULAR or (family in MONOTONE and n > LARGEST_ORDER[family]):
        wider, is_weighted, is_complete = family, takes("weighted"), takes("complete")
        if is_weighted or (is_complete and family in MONOTONE):
            family = "weighted" if is_weighted else "complete"
            rest += [Call((), "coherent")] * (wider == "coherent")
    if family in MONOTONE and takes("coherent"):
        family = "coherent"
    self_dual = takes("self_dual") | takes("proper", "strong")

    types = frozenset({1}) if takes("symmetric") else None
    for statement in [node for node in rest if n <= _LARGEST_READ and _speaks_of_types_alone(node)]:
        truths = {t: constant_truth(_at(unfolded(statement), n, t)) for t in range(1, n + 1)}
        possible = frozenset(t for t, truth in truths.items() if truth is not False)
        types = possible if types is None else types & possible
        if None not in truths.values():  # else it stays, so that the result notes the undefined
            rest.remove(statement)
    return Narrowing(family, None if types and len(types) == n else types, self_dual, tuple(rest))


def _parts(statement: Node) -> Iterator[Node]:
    """The conjuncts, also of a user's word that has no parameters."""
    for part in conjuncts(statement):
        match part:
            case Defined(Definition(body=Node() as body, builtin=False), ()):
                yield from _parts(body)
            case _:
                yield part


def _speaks_of_types_alone(statement: Node) -> bool:
    return all(
        node in (TYPES, _N)
        or isinstance(node, Number | Operation | Power | Conditional)
        or (isinstance(node, Apply) and node.name in _ARITHMETIC)
        for node in walk(unfolded(statement))
    )


def _at(node: Node, n: int, types: int) -> Node:
    if node in (TYPES, _N):
        return number(types if node == TYPES else n)
    return node.rebuilt(lambda child: _at(child, n, types))
