"""The families that are given by their shape, from their definitions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations
from typing import Any

from reliasym.language.reference.states import Paths, State, states_of


def by_shape(family: str, components: Sequence[Any]) -> list[Paths] | None:
    """All k-out-of-n systems, or the one consecutive line. None for any other family."""
    n, states = len(components), states_of(tuple(components))
    if family == "k-out-of-n":
        return [frozenset(s for s in states if len(s) >= k) for k in range(1, n + 1)]
    if not family.startswith("consecutive-"):
        return None
    k = int(family.removeprefix("consecutive-"))
    runs = [components[start : start + k] for start in range(n - k + 1)]
    return [frozenset(s for s in states if not any(map(s.isdisjoint, runs)))] if runs else []


def is_series_parallel(components: State, paths: Paths) -> bool:
    """Whether it is one component, or two such systems on disjoint parts in series or parallel."""

    @cache
    def holds(whole: State, works: Paths) -> bool:
        if len(whole) == 1:
            return works == {whole}
        parts = (frozenset(c) for size in range(1, len(whole)) for c in combinations(whole, size))
        states = states_of(tuple(whole))
        for part in parts:
            rest = whole - part
            for join, held in ((all, whole), (any, frozenset())):
                a = frozenset(s - rest for s in works if s & rest == held & rest)
                b = frozenset(s - part for s in works if s & part == held & part)
                if all((s in works) == join((s & part in a, s & rest in b)) for s in states):
                    return holds(part, a) and holds(rest, b)
        return False

    return holds(components, paths)
