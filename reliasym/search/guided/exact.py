"""Hand a case in floats to the reference evaluation, which alone says what holds there."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.logic import SIGNS
from reliasym.caching import cached_property
from reliasym.clock import Clock
from reliasym.families.tables import as_integer
from reliasym.language.printing import as_text
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.evaluator import ReferenceEvaluator
from reliasym.language.reference.numbers import Undefined, to_sympy
from reliasym.language.reference.states import paths_of
from reliasym.language.reference.witness import Witness
from reliasym.language.reference.witnesses import confirmed, exported
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.syntax import (
    At,
    Binder,
    Defined,
    For,
    Kind,
    Node,
    Number,
    Of,
    Operation,
    Statement,
)
from reliasym.language.unfolding import unfold
from reliasym.search.guided.floats import Array, Meter
from reliasym.search.guided.margins import Margins
from reliasym.search.guided.objective import Cases, Objective
from reliasym.systems.system import System

_LARGEST_DENOMINATOR = 10**7


class ExactCase:
    """The one row of `case`, with fractions for its floats."""

    def __init__(self, objective: Objective, case: Cases, clock: Clock) -> None:
        self._objective, self._case, self._clock = objective, case, clock
        self.system, self.point = self._system(case.tables), _fractions(case.points)
        self.places = (
            range(len(objective.roles)) if case.places is None else case.places[0].tolist()
        )
        hints = [
            _fractions(x) for key, x in case.unknowns.items() if key[1].kind is not Kind.SYSTEM
        ]
        others = [self._system(x) for key, x in case.unknowns.items() if key[1].kind is Kind.SYSTEM]
        self._scope = Scope(clock, objective.family.over, objective.closed, hints, others)

    def counterexample(self, statement: Statement) -> Witness:
        """It raises `Unconfirmed` if the statement holds here."""
        return confirmed(statement, self.system, self.point, self._scope, self.places)

    def applies(self, statement: Statement) -> bool:
        """Whether the case meets the hypotheses, and the conclusion is defined."""
        try:
            self._plain.holds(statement.conclusion)
            return self._is_feasible()
        except Undefined:
            return False

    def witness(self, terms: list[Node], bound: dict[str, tuple[Kind, Any]]) -> Witness | None:
        """The case with the values of some terms, if they are defined and the hypotheses hold."""
        objective, roles, p = self._objective, dict(self._plain.names), self._plain.at.p
        names = {name: self._exact(kind, value) for name, (kind, value) in bound.items()}
        try:
            if not self._is_feasible():
                return None
            values = [to_sympy(self._plain.with_names(names).value(term)) for term in terms]
        except Undefined:
            return None
        shown = {name: exported(x, bound[name][0], self.system) for name, x in names.items()}
        named = {k: c for k, c in shown.items() if bound[k][0] is Kind.COMPONENT}
        fixed = {role: c for role, c in roles.items() if role not in bound} | named
        return Witness(
            self.system,
            roles,
            {component: to_sympy(x) for component, x in p.items()},
            values={as_text(term, fixed): x for term, x in zip(terms, values, strict=True)},
            bound=shown,
            _p_matters=objective.moves_the_point,
        )

    def nearest_miss(self) -> tuple[Any, Witness] | None:
        """The slack of the inequality that comes closest to failing here, and its two sides."""
        with np.errstate(all="ignore"):
            margins = self._objective.evaluator(self._case, Meter(self._clock))
            tightest = _tightest(self._objective.goal, margins, lambda side: side, {})
        if tightest is None:
            return None
        _, small, large, bound = tightest
        slack = Operation("-", (large, small))
        sides = [side for side in (small, large) if not isinstance(side, Number)]
        if not (witness := self.witness([*sides, slack], bound)):
            return None
        *values, (_, margin) = witness.values.items()
        return (margin, replace(witness, values=dict(values))) if margin >= 0 else None

    @cached_property
    def _plain(self) -> ReferenceEvaluator:
        components = self.system.components
        roles = dict(zip(self._objective.roles, (components[k] for k in self.places), strict=True))
        p = dict(zip(components, self.point, strict=True))
        return ReferenceEvaluator(
            ReferenceWords(components, paths_of(self.system), p), roles, self._scope
        )

    def _is_feasible(self) -> bool:
        family, hypotheses = self._objective.family, self._objective.hypotheses
        return family.holds(self.system) and all(map(self._plain.holds, hypotheses))

    def _exact(self, kind: Kind, value: Array) -> Any:
        components = self.system.components
        match kind:
            case Kind.COMPONENT:
                return components[int(value)]
            case Kind.SET:
                return frozenset(c for k, c in enumerate(components) if int(value) >> k & 1)
            case Kind.SYSTEM:
                return paths_of(self._system(value))
            case Kind.POINT:
                return dict(zip(components, _fractions(value), strict=True))
        return _fractions(value)[0]

    def _system(self, table: Array) -> System:
        return System.from_truth_table(as_integer(table.ravel()), self._case.n)


def _fractions(values: Array) -> tuple[Fraction, ...]:
    return tuple(
        Fraction(x).limit_denominator(_LARGEST_DENOMINATOR) for x in values.ravel().tolist()
    )


class _Inequality(NamedTuple):
    margin: float
    small: Node
    large: Node
    bound: dict[str, tuple[Kind, Any]]


def _tightest(
    node: Node, margins: Margins, placed: Callable[[Node], Node], bound: dict[str, Any]
) -> _Inequality | None:
    """Among the inequalities whose failure alone would break a true statement, the tightest.

    `placed` puts a side at the point and in the system that are in force around it.
    """

    def margin(part: Node) -> float:
        return float(margins.margin(part, 1).min())

    parts: list[Node] = []
    match node:
        case Operation(symbol, sides) if symbol in ("<", "<=", ">=", ">"):
            small, large = map(placed, sides[:: 1 if -1 in SIGNS[symbol] else -1])
            return _Inequality(margin(node), small, large, bound) if margin(node) > 0 else None
        case At(body) | Of(body):
            inside = margins.moved(node)
            return _tightest(body, inside, lambda side: placed(replace(node, body=side)), bound)
        case Binder("all", body, clauses) if instance := margins.tightest_instance(node):
            names = {
                c.name: (c.kind, instance.names[c.name]) for c in clauses if isinstance(c, For)
            }
            # A side that is placed from outside would see an inner name in place of its own.
            return (
                None
                if names.keys() & margins.names
                else _tightest(body, instance, placed, bound | names)
            )
        case Operation("and", conjuncts):
            parts = list(conjuncts)
        case Operation("or", disjuncts) if sum(margin(part) > 0 for part in disjuncts) == 1:
            parts = [part for part in disjuncts if margin(part) > 0]
        case Operation("->", (premise, conclusion)) if margins.margin(premise, -1).min() > 0:
            parts = [conclusion]
        case Defined(word) if word.body and not word.builtin:
            parts = [unfold(node)]
    found = (_tightest(part, margins, placed, bound) for part in parts)
    return min(filter(None, found), key=lambda inequality: inequality.margin, default=None)
