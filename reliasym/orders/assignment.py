"""Where to put the better components: pairwise rearrangement, and the best assignment."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from reliasym.errors import InputError, LimitError
from reliasym.importance.views.system_view import arithmetic_for
from reliasym.orders.dominations import critical
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import Mode, Point, read_point
from reliasym.systems.polynomials.evaluation import value_at
from reliasym.systems.system import System, check_system

MOST_NODE_VISITS = 5_000_000


def rearrangements(
    system: System, p: Any = None, *, q: Any = None
) -> list[tuple[Component, Component]]:
    """The pairs (i, j) whose exchange cannot lower h: i is more critical, yet j more reliable.

    This is the principle of Boland, Proschan and Tong. For 0 < p < 1 each exchange raises h.

    >>> rs.rearrangements(rs.System.from_paths([{1}, {2, 3}]), p=[0.7, 0.9, 0.6])
    [(1, 2)]
    """
    values = dict(zip(check_system(system).components, _numbers(system, p, q).p, strict=True))
    order = critical(system)
    return [(i, j) for i, j in order if values[i] < values[j] and order.strict(i, j)]


def best_assignment(system: System, p: Any = None, *, q: Any = None) -> dict[Component, Any]:
    """The way to hand out the given reliabilities that makes h largest, as ``{position: value}``.

    Only the assignments that no rearrangement improves are searched, so a complete system has a
    single candidate. With `q`, the values that come back are failure probabilities too.

    >>> rs.best_assignment(rs.System.from_paths([{1, 2}, {3, 4}]), p=[0.9, 0.6, 0.7, 0.8])
    {1: 0.9, 2: 0.8, 3: 0.7, 4: 0.6}
    """
    point, order = _numbers(check_system(system), p, q), critical(system)
    ranked = [system._position(c) for members in order.classes() for c in members]
    labels = system.components
    # Interchangeable positions are filled in a fixed order, as if each were above the next.
    above = {
        k: {a for a in ranked[:place] if order.weak(labels[a], labels[k])}
        for place, k in enumerate(ranked)
    }
    best = _search(system, sorted(point.p, reverse=True), above)
    result = arithmetic_for(system, point.mode, best).result
    return {
        c: result(value if q is None else 1 - value) for c, value in zip(labels, best, strict=True)
    }


def _search(system: System, values: Sequence[Any], above: dict[int, set[int]]) -> list[Any]:
    """Hand out `values`, best first. Giving the next one to all free positions bounds h."""
    arithmetic = arithmetic_for(system, Mode.EXACT, values)
    best, best_h, visits = list(values), -1, 0
    pending: list[tuple[int, ...]] = [()]
    while pending:
        filled = pending.pop()
        given = dict(zip(filled, values, strict=False))
        free = [k for k in above if k not in given and above[k] <= given.keys()]
        if len(free) != 1:
            p = [given[k] if k in given else values[len(filled)] for k in range(len(values))]
            bound = value_at(system, p, arithmetic)
            visits += len(system._diagram)
            if bound <= best_h:
                continue
            if not free:
                best, best_h = p, bound
        if visits > MOST_NODE_VISITS:
            raise LimitError(
                "too many assignments are left open by the criticality order; "
                "improve a given one with rearrangements instead"
            )
        pending.extend((*filled, k) for k in reversed(free))
    return best


def _numbers(system: System, p: Any, q: Any) -> Point:
    point = read_point(system, p, q)
    if point.mode is Mode.SYMBOLIC:
        raise InputError("symbols cannot be put in order; give the reliabilities as numbers")
    return point
