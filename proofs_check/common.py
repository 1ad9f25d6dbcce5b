"""Plain definitions that several papers share. They lean on the library as little as they can."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, product
from typing import Any, TypeAlias

import sympy

import reliasym as rs

Point: TypeAlias = Mapping[Any, Any]
Conditions: TypeAlias = Any  # a bool, a sympy condition, or a list of them

HALF = sympy.Rational(1, 2)

# Definitions in the claim language.
CHANCE = "chance(S: set) = prod(p(k) for k in S) * prod(q(k) for k in N - S)"  # that just S works
STRICT_ORDERS = """
    strictly_external(i, j) = external(i, j) and not external(j, i)
    strictly_internal(i, j) = internal(i, j) and not internal(j, i)
    strictly_critical(i, j) = critical(i, j) and not critical(j, i)
    strictly_h_important(i, j) = h_important(i, j) and not h_important(j, i)
    strictly_cut_important(i, j) = cut_important(i, j) and not cut_important(j, i)
"""


def equal(left: Any, right: Any) -> Conditions:
    """An equation that sympy does not try to settle itself, which would be slow."""
    return sympy.Eq(left, right, evaluate=False)


def strict(relation: str) -> str:
    return f"{relation}(i, j) and not {relation}(j, i)"


def sets(text: str) -> list[set[int]]:
    """Read ``"1 23"`` as the sets {1} and {2, 3}."""
    return [set(map(int, digits)) for digits in text.split()]


def subsets(members: Iterable[Any], least: int = 0) -> Iterator[tuple[Any, ...]]:
    members = tuple(members)
    return (s for size in range(least, len(members) + 1) for s in combinations(members, size))


def states(members: Iterable[Any]) -> Iterator[dict[Any, int]]:
    members = tuple(members)
    return (dict(zip(members, x, strict=True)) for x in product((0, 1), repeat=len(members)))


def others(system: rs.System, *named: Any) -> list[Any]:
    return [component for component in system.components if component not in named]


def phi(system: rs.System, state: Mapping[Any, int]) -> int:
    return int(system.works(component for component, up in state.items() if up))


def chance(state: Mapping[Any, int], p: Point) -> Any:
    return math.prod((p[c] if up else 1 - p[c] for c, up in state.items()), start=sympy.S.One)


def symbols_of(system: Any) -> dict[Any, sympy.Symbol]:
    return dict(zip(system.components, system.symbols, strict=True))


def orderings(system: rs.System) -> Iterator[tuple[dict[int, int], str]]:
    """Every way to rank the reliabilities, ties included: the levels, and the chain as typed."""
    n = len(system.components)
    for levels in product(range(n), repeat=n):
        if len(set(levels)) == max(levels) + 1:
            level = dict(zip(system.components, levels, strict=True))
            tiers = ([f"p{c}" for c in level if level[c] == k] for k in range(max(levels) + 1))
            yield level, " < ".join(map(" = ".join, tiers))


def birnbaum_lead(system: rs.System, i: Any, j: Any, p: Point) -> Any:
    importance = rs.birnbaum(system, p)
    return importance[i] - importance[j]
