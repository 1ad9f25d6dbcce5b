"""The margin of a statement: a number that is positive where it holds and negative where it fails.

It is the difference for a comparison, the least part for ``and`` and ``all``, the greatest for
``or`` and ``any``, and for a relation minus the number of states that break it. Where several
parts must change for the truth to change, their margins add up.

An `aim` says what the search wants of a part: 1 that it fails, -1 that it holds, and 0 either.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any, NamedTuple, Self

import numpy as np

from reliasym.algebra.logic import SIGNS
from reliasym.algebra.rings import TooLarge
from reliasym.language.syntax import (
    Apply,
    Belongs,
    Binder,
    Call,
    For,
    Inclusion,
    Kind,
    Node,
    Operation,
    Same,
    SystemComparison,
)
from reliasym.search.guided import words
from reliasym.search.guided.floats import Array, FloatWorld, bit_of, check_size, disjunction
from reliasym.search.guided.terms import Instances, Terms

TIE = 1e-60  # the margin of an equality that counts for nothing
HUGE = 1e60  # that of an infinite difference
LEAST_VIOLATION = 0.05  # which a false condition has on top of its margin

_LAST_DIGITS = 2e-15
_GRID = np.array([1e-3, 0.01, 0.04, *np.arange(1, 10) / 10, 0.25, 0.75, 0.96, 0.99, 1 - 1e-3])
_SCATTERED_POINTS = 24

Unknown = tuple[Binder, For]  # a bound real, point or system, which the search moves


class NoStandIns(Exception):
    """The statement needs every bound system at once, and a few would tell nothing."""


class Style(NamedTuple):
    """How each walker measures. No choice changes a sign.

    A `relative` difference is divided by the size of its terms, and a large `tie` makes an equality
    look far from failing. Both keep walkers away from cases that are only trivially tight.
    `condition` weighs an ``if`` or a premise against the statement that it guards. A difference
    within the `tolerance` is a tie, but one that `doubts_ties` lets no such tie break a claim.
    """

    relative: Any = 0.0
    tie: Any = TIE
    condition: Any = 1e6
    tolerance: float = 1e-10
    doubts_ties: bool = False


class Margins(Terms):
    def __init__(
        self,
        world: FloatWorld,
        names: Mapping[str, Any],
        unknowns: Mapping[Unknown, Array],
        style: Style,
        family: str,
    ) -> None:
        super().__init__(world, names)
        self._unknowns, self._style, self._family = unknowns, style, family

    def margin(self, node: Node, aim: int = 0) -> Array:
        margin = np.asarray(self._margin(node, aim))
        self.world.meter.add(3, 3 * margin.size)
        return margin

    def _margin(self, node: Node, aim: int) -> Any:
        match node:
            case Call():
                return self.value(node)
            case Operation(symbol, (left, right)) if symbol in SIGNS:
                return self._compared(symbol, left, right, aim)
            case Operation("not", (part,)):
                return -self.margin(part, -aim)
            case Operation("->", (premise, conclusion)):
                return self._guarded(self.margin(premise, -aim), self.margin(conclusion, aim))
            case Operation("<->", parts):
                a, b = map(self.margin, parts)
                return np.sign(a) * np.sign(b) * np.minimum(abs(a), abs(b))
            case Operation("or", parts):
                return reduce(disjunction, (self.margin(part, aim) for part in parts))
            case Operation("and", parts):
                return -reduce(disjunction, (-self.margin(part, aim) for part in parts))
            case Binder():
                return self._quantified(node, aim)
            case Same() | Belongs() | Inclusion() | Apply():
                return 2.0 * self._on_sets(node) - 1
            case SystemComparison(symbol, parts):
                a, b = map(self.value, parts)
                self.world.meter.add(12, 6 * max(a.size, b.size))
                counts = (np.bitwise_count(x).sum(axis=-1, dtype=float) for x in (a & ~b, b & ~a))
                return _by_inclusion(symbol, *counts)
        return self.within(node, lambda scope, part: scope.margin(part, aim))

    def _guarded(self, condition: Array, margin: Array) -> Array:
        violation = LEAST_VIOLATION * (condition < 0) - condition
        return disjunction(self._style.condition * violation, margin)

    def _on_sets(self, node: Node) -> Any:
        match node:
            case Same((first, second)):
                return self.names[first] == self.names[second]
            case Belongs((role,), members):
                return self.value(members) >> self.names[role] & 1
            case Inclusion(symbol, parts):
                a, b = self._values(parts)
                return _by_inclusion(symbol, a & ~b, b & ~a) > 0
        return bit_of(self.world.array, self.value(node.children[0]))

    def _compared(self, symbol: str, left: Node, right: Node, aim: int) -> Array:
        style, size, sides = self._style, np.array(0.0), list[Any]()
        for side in (left, right):
            terms = [(sign, self.value(term)) for sign, term in _addends(side)]
            sides.append(sum(sign * term for sign, term in terms))
            size = sum((abs(term) for _, term in terms), size)
        check_size(np.shape(size))
        size = np.minimum(size, HUGE)
        lead = np.clip(sides[0] - sides[1], -HUGE, HUGE)
        is_exact = (sides[0] == sides[1]) | (abs(lead) <= _LAST_DIGITS * size)
        is_tie = is_exact | (abs(lead) <= style.tolerance * (size + 0.01))
        self.world.meter.add(12, 14 * np.size(lead))
        if np.ndim(style.relative):
            lead = lead / np.where(style.relative, size, 1)
        signs = SIGNS[symbol]
        if len(signs - {0}) != 1:
            lead = abs(lead) if 1 in signs else -abs(lead)
        elif -1 in signs:
            lead = -lead
        tie = style.tie if 0 in signs else -style.tie
        if style.doubts_ties and aim == (-1 if 0 in signs else 1):
            tie = np.where(is_exact, tie, -tie)
        return np.where(is_tie, tie, lead)

    def _quantified(self, node: Binder, aim: int) -> Array:
        sign = 1 if node.name == "all" else -1  # ``any`` is ``not all(not ...)``
        scope, inside, conditions = self._instances_of(node, sign * aim)
        margin = sign * scope.margin(node.body, aim)
        check_size(np.broadcast_shapes(margin.shape, inside.shape))
        for condition in reversed(conditions):
            # What stands behind a false condition is not looked at, even if it is undefined.
            margin = np.where(np.isnan(margin) & (condition < 0), 0, margin)
            margin = self._guarded(condition, margin)
        margin, axes = np.where(inside, margin, np.nan), self.new_axes(scope)
        self.world.meter.add(10 + 8 * len(conditions), (4 + 8 * len(conditions)) * margin.size)
        least = np.fmin.reduce(margin, axis=axes)
        if sign * aim <= 0:
            least = np.where(least < 0, np.fmin(margin, 0).sum(axis=axes), least)
        return sign * np.where(inside.any(axis=axes), least, 1.0)

    def tightest_instance(self, node: Binder) -> Self | None:
        """For a single case, the scope in which the body of an ``all`` has its least margin."""
        scope, reached, conditions = self._instances_of(node, 1)
        reached = reduce(np.logical_and, (margin > 0 for margin in conditions), reached)
        margin = np.where(reached, scope.margin(node.body, 1), np.nan)
        if np.isnan(margin).all():
            return None
        index, names = np.unravel_index(np.nanargmin(margin), margin.shape), dict(self.names)
        for clause in node.clauses:
            if isinstance(clause, For):
                values = scope.names[clause.name]
                vector = values.shape[-1:] if clause.kind in (Kind.POINT, Kind.SYSTEM) else ()
                value = np.broadcast_to(values, margin.shape + vector)[index]
                names[clause.name] = value[None] if vector else value
        return self._with(names=names)

    def _instances_of(self, node: Binder, aim: int) -> Instances:
        """With the `aim` 1, one instance can break an ``all``, so the walker's own is enough."""
        scope, inside, conditions = self, np.array(True), []
        for clause in node.clauses:
            if not isinstance(clause, For):
                conditions.append(scope.margin(clause, -aim))
                continue
            if clause.is_continuous or clause.kind is Kind.SYSTEM:
                if (own := self._unknowns.get((node, clause))) is None:
                    raise TooLarge
                scope, belongs = scope._bind_unknown(clause, own, aim > 0)
                if clause.kind is Kind.SYSTEM and self._family not in ("semicoherent", "boolean"):
                    world = scope.world.of(scope.names[clause.name])
                    conditions.append(words.built_in(world, self._family, ()))
            else:
                scope, belongs = scope._bind(clause)
                conditions += self._requirements(clause)
            check_size(np.broadcast_shapes(inside.shape, belongs.shape))
            inside = inside & belongs
        return Instances(scope, inside, conditions)

    def _bind_unknown(self, clause: For, own: Array, is_enough: bool) -> tuple[Self, Array]:
        """Where the walker's own value is not enough, some others stand in for all the rest."""
        values = own[None]
        if not is_enough:
            others, self.world.meter.has_guessed = self._stand_ins(clause), True
            values = np.concatenate([values, np.broadcast_to(others, (len(others), *own.shape))])
        belongs = self._on_a_new_axis(np.ones(len(values), bool))
        if clause.kind is not Kind.NUMBER:
            return self.along(clause.name, values, is_vector=True), belongs
        low, high = self._values(clause.parts)
        scope = self.along(clause.name, values[..., 0])
        scope.names = {**scope.names, clause.name: low + (high - low) * scope.names[clause.name]}
        return scope, belongs & (low <= high if all(clause.closed) else low < high)

    def _stand_ins(self, clause: For) -> Array:
        if clause.kind is Kind.NUMBER:
            ends = [end for end in (0, 1) if clause.closed[end]]
            return np.array([*_GRID, *ends])[:, None, None]
        if clause.kind is Kind.POINT:
            values = (
                [0.0, 1.0] if clause.domain == "closed_points" else [1e-3, 0.3, 0.5, 0.7, 0.999]
            )
            return np.random.default_rng(0).choice(values, (_SCATTERED_POINTS, 1, self.n))
        raise NoStandIns


def _addends(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    if isinstance(node, Operation) and node.symbol in ("+", "-"):
        *first, last = node.parts
        yield from (pair for part in first for pair in _addends(part, sign))
        yield from _addends(last, sign if node.symbol == "+" else -sign)
    else:
        yield sign, node


def _by_inclusion(symbol: str, only_left: Array, only_right: Array) -> Array:
    """The margin of a comparison of two sets, from how many members each has alone."""
    within, around = (np.where(count, -1.0 * count, 1.0) for count in (only_left, only_right))
    if symbol in (">", ">="):
        within, around = around, within
    if symbol in ("<=", ">="):
        return within
    if symbol in ("<", ">"):
        return -disjunction(-within, around)
    return disjunction(-within, -around) * (1 if symbol == "!=" else -1)
