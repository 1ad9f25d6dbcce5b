"""The three pre-orders of Freixas and Pons, each defined once."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from reliasym.orders.preorder import Preorder
from reliasym.orders.replacement import Replacements
from reliasym.systems.circuits import tables
from reliasym.systems.system import SMALL, System, check_system


class Domination(NamedTuple):
    """Whatever the others do: if the system works with (i, j) at `premise`, so at `conclusion`."""

    premise: tuple[int, int]
    conclusion: tuple[int, int]


DOMINATIONS = {
    "external": Domination(premise=(0, 1), conclusion=(0, 0)),
    "internal": Domination(premise=(1, 1), conclusion=(1, 0)),
    "critical": Domination(premise=(0, 1), conclusion=(1, 0)),
}


def external(system: System) -> Preorder:
    """External domination: i is at least j when j is of no use while i is down.

    >>> list(rs.external(rs.System.from_paths([{1, 2}, {1, 3}])))
    [(1, 2), (1, 3)]
    """
    return domination("external", system)


def internal(system: System) -> Preorder:
    """Internal domination: i is at least j when j is of no use while i is up.

    >>> list(rs.internal(rs.System.from_paths([{1}, {2, 3}])))
    [(1, 2), (1, 3)]
    """
    return domination("internal", system)


def critical(system: System) -> Preorder:
    """Criticality, or desirability: i is at least j when it can replace j in any path set.

    >>> rs.critical(rs.System.from_paths([{1}, {2, 3}]))
    <critical: 1 > 2 ~ 3>
    """
    return domination("critical", system)


def domination(name: str, system: System) -> Preorder:
    check_system(system)._require_monotone(f"the {name} order")
    premise, conclusion = DOMINATIONS[name]

    if len(system.components) > SMALL:
        kept = system._modules.kept  # the three orders share most of their work
        if Replacements not in kept:
            kept[Replacements] = Replacements(system._modules)
        replacements = kept[Replacements]
        covered = cache(lambda i: replacements.covered(i, (premise[0], conclusion[0])))
        return Preorder(name, system.components, lambda i, j: bool(covered(i) >> j & 1))

    @cache
    def holds(i: int, j: int) -> bool:
        before, after = (
            tables.fix(system._table, len(system.components), {i: states[0], j: states[1]})
            for states in (premise, conclusion)
        )
        return not before & ~after

    return Preorder(name, system.components, holds)
