"""The ways in which a system fails: how many there are, and the most probable."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from reliasym.errors import InputError, LimitError, check_integer
from reliasym.importance.views.choice import view_of
from reliasym.importance.views.system_view import arithmetic_for
from reliasym.systems.diagrams.set_families.cheapest import cheapest_first
from reliasym.systems.diagrams.set_families.family import prime_family
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import Mode, read_point
from reliasym.systems.system import System, check_system

MOST_LISTED = 100_000
_UNITS = 1 << 60  # in a cost of 1, which is a factor of e in probability
_IMPOSSIBLE = _UNITS << 60


@dataclass(frozen=True)
class CutSet:
    """The system fails whenever these components have `failed` and those are `working`."""

    failed: tuple[Component, ...]
    working: tuple[Component, ...]
    probability: Any
    share: Any


@dataclass(frozen=True)
class CutSets:
    """What `cut_sets` returns. The `kind` is "minimal cut sets" or "prime implicants"."""

    kind: str
    count: int
    by_size: dict[int, int]
    listed: list[CutSet]


def cut_sets(system: System, most: int = 10, p: Any = None, *, q: Any = None) -> CutSets:
    """Count the minimal cut sets by size, and list the `most` probable. The rest are never listed.

    A system that is not monotone gets the prime implicants of its failure. The result has their
    `kind`, `count`, `by_size` and `listed`. Each listed set has its `failed` and `working`
    components, its `probability`, and its `share`: that over the unreliability. Sets overlap, so
    shares may add up to more than 1. Without probabilities the smallest sets are listed.

    >>> found = rs.cut_sets(rs.System.from_cuts([{1, 2}, {3}]), 1, q=["1/2", "1/2", "1/5"])
    >>> found.by_size, found.listed
    ({1: 1, 2: 1}, [CutSet(failed=(1, 2), working=(), probability=1/4, share=5/8)])
    """
    if check_integer("the number of sets", most, 0) > MOST_LISTED:
        raise LimitError(f"at most {MOST_LISTED:,} sets can be listed; ask for fewer")
    point = None if p is None and q is None else read_point(check_system(system), p, q)
    if point and point.mode is Mode.SYMBOLIC:
        raise InputError("symbols do not say which sets are most probable; give numbers, or none")
    monotone = check_system(system).is_monotone
    family = system.minimal_cuts()._family if monotone else prime_family(system._modules, False)
    # A literal is 2k if component k has failed, and 2k + 1 if it works.
    stride = 2 if monotone else 1
    chances = [chance for up in point.p for chance in (1 - up, up)] if point else []
    costs = defaultdict(int, enumerate(map(_cost, chances)))
    found = cheapest_first(family, lambda member: costs[stride * member] + 1)
    sets = [sorted(stride * member for member in members) for members in islice(found, most)]
    sets.sort(key=lambda literals: (len(literals), literals))
    values: list[tuple[Any, Any]] = [(None, None)] * len(sets)
    if point and sets:
        weighed = [(math.prod((chances[k] for k in s), start=Fraction(1)), s) for s in sets]
        weighed.sort(key=lambda pair: -pair[0])
        numbers, whole = arithmetic_for(system, point.mode, ()), view_of(system, point).failure()
        sets = [literals for _, literals in weighed]
        values = [(numbers.result(w), numbers.quotient(w, Fraction(whole))) for w, _ in weighed]
    listed = [
        CutSet(_in_state(system, literals, 0), _in_state(system, literals, 1), *value)
        for literals, value in zip(sets, values, strict=True)
    ]
    kind = "minimal cut sets" if monotone else "prime implicants"
    return CutSets(kind, family.count, family.count_by_size(), listed)


def _cost(chance: Fraction) -> int:
    """Minus the logarithm of a chance, also where a float would round the chance to 0 or 1."""
    if not chance:
        return _IMPOSSIBLE
    if chance > 0.5:
        return round(-math.log1p(chance - 1) * _UNITS)
    return round((math.log(chance.denominator) - math.log(chance.numerator)) * _UNITS)


def _in_state(system: System, literals: list[int], state: int) -> tuple[Component, ...]:
    return tuple(system.components[literal // 2] for literal in literals if literal % 2 == state)
