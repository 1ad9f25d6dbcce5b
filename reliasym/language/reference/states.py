"""A system as the set of its working states."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, TypeAlias

from reliasym.systems.system import System

State: TypeAlias = frozenset[Any]  # the components that are up
Paths: TypeAlias = frozenset[State]


@lru_cache(maxsize=16)
def states_of(components: tuple[Any, ...]) -> list[State]:
    sizes = range(len(components) + 1)
    return [frozenset(up) for size in sizes for up in combinations(components, size)]


@lru_cache(maxsize=64)
def in_binary_order(components: tuple[Any, ...]) -> list[State]:
    """The states, so that bit k of a state's place says whether the k-th component is up."""
    if not components:
        return [frozenset()]
    lower = in_binary_order(components[:-1])
    return [*lower, *(state | {components[-1]} for state in lower)]


def paths_of(system: System) -> Paths:
    return frozenset(filter(system.works, states_of(tuple(system.components))))


def system_of(components: Sequence[Any], paths: Iterable[State]) -> System:
    bit = {component: 2**k for k, component in enumerate(components)}
    table = sum(1 << sum(map(bit.__getitem__, path)) for path in paths)
    return System.from_truth_table(table, list(components))
