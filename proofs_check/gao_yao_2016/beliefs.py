"""Uncertain measures from their definitions. A quantity is a list of (condition, value) cases."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

import sympy

import reliasym as rs
from proofs_check.common import HALF, Conditions, Point, others, phi, states, subsets

Cases: TypeAlias = list[tuple[Any, Any]]


ANY_BOOLEAN_SYSTEM: dict[str, Any] = {
    "over": "boolean",
    "closed": True,
    "obstacle": "It is kept in Python, since its minima and maxima are slow in the language.",
}


def largest(values: Iterable[Any]) -> Any:
    return _extreme(sympy.Max, frozenset(values) or frozenset({0}))


def smallest(values: Iterable[Any]) -> Any:
    return _extreme(sympy.Min, frozenset(values) or frozenset({1}))


@lru_cache(maxsize=4096)
def _extreme(kind: Any, values: frozenset[Any]) -> Any:
    """Left to itself, sympy would spend most of the time on trying to simplify these."""
    return kind(*values, evaluate=False)


def relation(left: Any, operator: str, right: Any) -> Conditions:
    return sympy.Rel(left, right, operator, evaluate=False)


def belief(state: Mapping[Any, int], b: Point) -> Any:
    return smallest(b[c] if up else 1 - b[c] for c, up in state.items())


def by_states(system: rs.System, b: Point, held: Mapping[Any, int] | None = None) -> Cases:
    """The formula of Theorem 3, over the components that are not held."""
    held = held or {}
    free = list(states(others(system, *held)))
    fails, works = (
        largest(belief(x, b) for x in free if phi(system, {**x, **held}) == outcome)
        for outcome in (0, 1)
    )
    return [(relation(works, "<", HALF), works), (relation(works, ">=", HALF), 1 - fails)]


def by_the_product_axiom(system: rs.System, b: Point) -> Cases:
    """The measure of an event comes from the best rectangle inside it or inside its complement."""
    outcomes = [
        (x, {phi(system, {**x, **rest}) for rest in states(others(system, *x))})
        for members in subsets(system.components)
        for x in states(members)
    ]

    def best(outcome: int) -> Any:
        rectangles = [x for x, seen in outcomes if seen == {outcome}]
        # A rectangle inside another has a minimum over more beliefs, so it is never the better.
        widest = (x for x in rectangles if not any(y.items() < x.items() for y in rectangles))
        return largest(belief(x, b) for x in widest)

    outside, inside = best(0), best(1)
    return [
        (relation(inside, ">", HALF), inside),
        (relation(outside, ">", HALF), 1 - outside),
        (relation(largest([inside, outside]), "<=", HALF), HALF),
    ]


def always(value: Any) -> Cases:
    return [(sympy.true, value)]


def agree(one: Cases, other: Cases, gap: Any = 0) -> Conditions:
    """Whichever cases apply, the first quantity exceeds the second by `gap`."""
    return [
        sympy.Implies(
            here, sympy.Implies(there, relation(a, "==", b + gap), evaluate=False), evaluate=False
        )
        for here, a in one
        for there, b in other
    ]
