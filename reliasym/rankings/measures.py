"""Rank by any measure: a built-in one by the rules on record, another by those that are proved."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from reliasym.errors import InputError
from reliasym.orders.ordering import read_ordering
from reliasym.orders.ranking import Candidates, discard
from reliasym.orders.rules import EQUAL, GREATER, LESS, ON_RECORD, Rule, Rules, rules_of_cells
from reliasym.systems.system import System, check_system

if TYPE_CHECKING:
    from reliasym.language.parser import Define
    from reliasym.language.syntax import Call, Defined

_STRUCTURAL = {"external": "external", "internal": "internal", "desirability": "critical"}


def potentially_important(
    system: System, order: str, *, measure: str = "birnbaum", define: Define = None
) -> Candidates:
    """The components that may maximise a measure, given only the order of the reliabilities.

    This is the algorithm of Freixas and Pons, for 0 < p < 1. `order` is one chain through all the
    components. A component is discarded only if it loses in both cases of every ``<=``. `measure`
    is built in or in `define`, and only the rules that its `profile` proves are used.

    >>> system = rs.System.from_paths([{1}, {2, 3}, {2, 4}])
    >>> candidates = rs.potentially_important(system, "p2 < p1 <= p4 <= p3")
    >>> candidates
    {1}
    >>> print(candidates.discarded[2])
    1 internally dominates it and is more reliable (Theorem 3.4)
    """
    check_system(system)._require_monotone("the ranking of components")
    if not system.relevant:
        raise InputError("the system is constant, so no component is important")
    ordering = read_ordering(order, system.components)
    if not define and isinstance(measure, str) and measure in ON_RECORD:
        return discard(system, ordering, ON_RECORD[measure])
    return discard(system, ordering, _rules(term_of(measure, define)))


def term_of(measure: str, define: Define) -> Call | Defined:
    from reliasym.discovery.profiles import read_measure

    return read_measure(measure, define)


@lru_cache(maxsize=32)
def _rules(measure: Call | Defined) -> Rules:
    from reliasym.discovery.profiles import proved, questions_on
    from reliasym.language.syntax import Call

    if isinstance(measure, Call) and measure.name in ON_RECORD:
        return ON_RECORD[measure.name]
    relations = {*_STRUCTURAL, *_STRUCTURAL.values()}
    asked = [
        question
        for question in questions_on(measure)
        if question.id == "irrelevant"
        or (".strict" in question.id and question.id.replace(".", "/").split("/")[0] in relations)
    ]
    ids = proved(measure, asked)
    rules = rules_of_cells(measure.name, [x for x in ids if "/" in x or x == "irrelevant"])
    # A measure without p keeps its strict order whatever the reliabilities are.
    regardless = [
        Rule(relation, True, sign, f"{measure.name}/{cell}.strict")
        for cell, relation in _STRUCTURAL.items()
        for sign in (LESS, EQUAL, GREATER)
        if f"{cell}.strict" in ids
    ]
    return rules._replace(leads=(*rules.leads, *regardless))
