"""What the plain evaluation tries for a bound real, point or system."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, islice, permutations, product
from typing import Any, NamedTuple

from reliasym.algebra.cube import simple_fractions
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.reference.numbers import sign
from reliasym.language.reference.shapes import by_shape
from reliasym.language.reference.states import State, paths_of, states_of
from reliasym.language.reference.tracking import Ends
from reliasym.language.reference.words import ReferenceWords
from reliasym.systems.system import System

_SIMPLE_TRIES = 40
_HINTED_TRIES = 2000
_LARGEST_LISTED = 5


class Scope(NamedTuple):
    """`hints` are points of the closed cube that the search used, and `systems` are systems that
    it used. They are tried first, and not trusted."""

    clock: Clock
    over: str | Callable[[int], Iterable[System]] = "semicoherent"
    closed: bool = False
    hints: Sequence[Sequence[Any]] = ()
    systems: Sequence[System] = ()


def likely_points(cubes: Sequence[Sequence[Ends]], scope: Scope) -> Iterator[list[Any]]:
    """Some points of the product of the cubes: the simplest, and then those of the hints."""
    ends = [pair for cube in cubes for pair in cube]
    values = simple_fractions(6 if len(ends) < 3 else 3, closed=True)
    allowed = [[x for x in values if _is_within(x, pair)] for pair in ends]
    ranks = (r for most in range(len(values)) for r in _with_greatest(most, len(ends)))
    for rank in islice(ranks, _SIMPLE_TRIES):
        if all(k < len(each) for k, each in zip(rank, allowed, strict=True)):
            yield [each[k] for k, each in zip(rank, allowed, strict=True)]
    numbers = [(x,) for x in dict.fromkeys([Fraction(0), Fraction(1), *chain(*scope.hints)])]
    hinted = [numbers if len(cube) == 1 else scope.hints for cube in cubes]
    for parts in islice(product(*hinted), _HINTED_TRIES):
        point = list(chain(*parts))
        if len(point) == len(ends) and all(map(_is_within, point, ends)):
            yield point


def systems_beside(own: ReferenceWords, scope: Scope) -> Iterator[frozenset[State]]:
    """The members of the family in every labelling. If they are too many, some and `TooLarge`."""
    components, n = own.components, len(own.components)
    largest = _LARGEST_LISTED - (scope.over == "boolean")
    for paths in map(paths_of, scope.systems):
        if callable(scope.over) or ReferenceWords(components, paths, {}).belongs_to(scope.over):
            yield paths
    if isinstance(scope.over, str) and (listed := by_shape(scope.over, components)) is not None:
        yield from listed
        return
    if n >= largest and (callable(scope.over) or own.belongs_to(scope.over)):
        # The search tries only these, and the whole list is long.
        for paths in [own.paths, *[own.dual] * isinstance(scope.over, str)]:
            yield paths
            yield from (_renamed(paths, {a: b, b: a}) for a, b in combinations(components, 2))
    if n > largest:
        raise TooLarge
    if callable(scope.over):
        for system, order in product(scope.over(n), permutations(components)):
            yield _renamed(paths_of(system), dict(zip(system.components, order, strict=True)))
        return
    if scope.over == "boolean":
        states = states_of(components)
        every = (frozenset(s) for size in range(2**n) for s in combinations(states, size))
    else:
        every = (paths for paths in sorted(_monotone(components), key=len))
    yield from (
        paths for paths in every if ReferenceWords(components, paths, {}).belongs_to(scope.over)
    )


def _monotone(components: Sequence[Any]) -> list[frozenset[State]]:
    if not components:
        return [frozenset(), frozenset({frozenset()})]
    halves, last = _monotone(components[:-1]), components[-1]
    return [down | {s | {last} for s in up} for up in halves for down in halves if down <= up]


def _renamed(paths: Iterable[State], names: dict[Any, Any]) -> frozenset[State]:
    return frozenset(frozenset(names.get(c, c) for c in path) for path in paths)


def _with_greatest(most: int, size: int) -> Iterator[tuple[int, ...]]:
    return (rank for rank in product(range(most + 1), repeat=size) if most in rank)


def _is_within(x: Any, ends: Ends) -> bool:
    return sign(x) >= (not ends[0]) and sign(1 - x) >= (not ends[1])
