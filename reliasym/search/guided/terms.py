"""The terms of the language in floats, for a whole population and every instance at once.

Each binder puts a new first axis on the arrays. A component is its position, a set is a bit mask,
and an undefined number is NaN.
"""

from __future__ import annotations

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any, NamedTuple, Self

import numpy as np

from reliasym.families.tables import pack
from reliasym.language.syntax import (
    Apply,
    At,
    Binder,
    Built,
    Call,
    Change,
    Combination,
    Conditional,
    Coordinate,
    Count,
    Defined,
    Derivative,
    For,
    Integral,
    Kind,
    Let,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Variable,
    walk,
)
from reliasym.language.vocabulary import kind_of, needs_monotone
from reliasym.search.guided import words
from reliasym.search.guided.floats import Array, FloatWorld, check_size, picked

_NUDGE = 1e-9  # so that rounding does not put an integer below itself
_STEP = 1e-3  # of the five-point difference that stands for a derivative
_STENCIL = np.array([-2, -1, 1, 2]) * _STEP, np.array([1, -8, 8, -1]) / (12 * _STEP)
_QUADRATURE_POINTS = 14
_FACTORIALS = np.array([*map(math.factorial, range(171)), math.inf], float)


def _floor(x: Array) -> Array:
    return np.asarray(np.floor(x + _NUDGE))


def _factorial(x: Array) -> Array:
    return np.where(x >= 0, _FACTORIALS[np.clip(_whole(x), 0, len(_FACTORIALS) - 1)], np.nan)


def _binomial(a: Array, b: Array) -> Array:
    inside = np.rint(_factorial(a) / _factorial(b) / _factorial(a - b))
    return np.where((b < 0) | (b > a), 0, inside)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": np.multiply,
    "/": lambda a, b: a / (b + 0.0),  # which turns -0.0 into 0.0
    "%": lambda a, b: a - b * _floor(a / b),
    "abs": np.abs,
    "min": lambda *parts: reduce(np.minimum, parts),
    "max": lambda *parts: reduce(np.maximum, parts),
    "len": lambda members: np.bitwise_count(members).astype(float),
    "floor": _floor,
    "factorial": _factorial,
    "binomial": _binomial,
    "log": np.log,
    "exp": np.exp,
    "sqrt": np.sqrt,
}
_COMBINATIONS: dict[str, Callable[..., Any]] = {
    "|": np.bitwise_or,
    "&": np.bitwise_and,
    "-": lambda a, b: a & ~b,
}
_FOLDS = {
    "sum": (np.add, 0.0),
    "prod": (np.multiply, 1.0),
    "min": (np.minimum, math.inf),
    "max": (np.maximum, -math.inf),
}


class Instances(NamedTuple):
    """All the instances of some clauses. `conditions` are the margins of their ``if``s."""

    scope: Any
    inside: Array  # where the variables are in their domains
    conditions: list[Array]


class Terms(ABC):
    def __init__(self, world: FloatWorld, names: Mapping[str, Any]) -> None:
        self.world, self.names, self.n = world, names, world.systems.n
        self._phi = world.array
        self._has_built = False  # whether the system in force may be outside the family
        self._depth = 0  # the number of axes that binders have added

    @abstractmethod
    def margin(self, node: Node, aim: int = 0) -> Array:
        """The truth of a statement, as a number that is positive where it holds."""

    def value(self, node: Node) -> Array:
        """A number, a set, a component or a system."""
        value = np.asarray(self._value(node))
        self.world.meter.add(1.5, value.size)
        return reduce(np.multiply, self._requirements(node), value)

    def _requirements(self, node: Node) -> list[Array]:
        """Factors that are NaN where the node's word has no meaning, and else 1."""
        if self._has_built and needs_monotone(node):
            return [words.where_monotone(self.world)]
        return []

    def _value(self, node: Node) -> Any:
        match node:
            case Number(number):
                return (
                    float(number) if abs(number) < 1e300 else math.inf * (1 if number > 0 else -1)
                )
            case Variable(name, _):
                return self.names[name]
            case Call(roles, name):
                return words.built_in(self.world, name, [self.names[role] for role in roles])
            case Coordinate((role,), point):
                return picked(self.names[point], np.asarray(self.names[role]))
            case Members(roles):
                return reduce(np.bitwise_or, (1 << self.names[role] for role in roles), 0)
            case Combination(symbol, parts):
                return _COMBINATIONS[symbol](*self._values(parts))
            case Operation(name, parts) | Apply(name, parts) if name in _FUNCTIONS:
                return _FUNCTIONS[name](*self._values(parts))
            case Power(base, exponent) | RealPower(base, exponent):
                x, a = self._values([base, exponent])
                return np.where(np.isnan(x + 0 * a), np.nan, (x + 0.0) ** a)
            case Apply(name, parts):
                return self._applied(name, self._values(parts))
            case Count(family):
                return words.sets_of(self.world, family).sum(axis=-1, dtype=float)
            case Binder(name, body, clauses):
                return self._folded(name, body, clauses)
            case Built(name, body):
                return self._built(name, body)
            case Derivative() | Integral():
                return self._by_quadrature(node)
        return self.within(node, type(self).value)

    def within(self, node: Node, read: Callable[[Self, Node], Array]) -> Array:
        """Read a node that may be of any kind: a change of scope, a choice or a defined word."""
        match node:
            case At(body):
                result = read(scope := self.moved(node), body)
                is_finite = np.isfinite(scope.world.point).all(axis=-1)
                if is_finite.all() or kind_of(body) in (Kind.SET, Kind.SYSTEM):
                    return result
                return np.where(is_finite, result, np.nan)
            case Of(body):
                return read(self.moved(node), body)
            case Let(name, body, _, value):
                return read(self._with(names={**self.names, name: self.value(value)}), body)
            case Conditional(condition, then, otherwise):
                margin, kind = self.margin(condition), kind_of(then)
                holds = margin[..., None] > 0 if kind is Kind.SYSTEM else margin > 0
                chosen = np.where(holds, read(self, then), read(self, otherwise))
                return chosen if kind in (Kind.SET, Kind.SYSTEM) else chosen + 0 * np.sign(margin)
        assert isinstance(node, Defined)
        word, arguments = node.definition, self._values(node.arguments)
        if word.body is None or words.has_a_kernel(word):
            result = words.defined(self.world, word, arguments)
            return reduce(np.multiply, self._requirements(node), result)
        names = {x.name: value for x, value in zip(word.parameters, arguments, strict=True)}
        return read(self._with(names=names), word.body)

    def moved(self, node: At | Of) -> Self:
        """The scope inside an ``at`` or an ``of``."""
        if isinstance(node, At):
            return self._with(world=self.world.at(self._point(node.changes)))
        is_built = not all(isinstance(x, Apply | Combination) for x in walk(node.system))
        world = self.world.of(self.value(node.system))
        return self._with(world=world, _has_built=self._has_built or is_built)

    def instances(self, clauses: Sequence[Node]) -> Instances:
        scope, inside, conditions = self, np.array(True), []
        for clause in clauses:
            if isinstance(clause, For):
                scope, belongs = scope._bind(clause)
                conditions += self._requirements(clause)
                check_size(np.broadcast_shapes(inside.shape, belongs.shape))
                inside = inside & belongs
            else:
                conditions.append(scope.margin(clause))
        return Instances(scope, inside, conditions)

    def along(self, name: str, values: Array, is_vector: bool = False) -> Self:
        """The scope in which a name takes each of `values`, along a new axis."""
        values = self._on_a_new_axis(values, is_vector)
        return self._with(names={**self.names, name: values}, _depth=self._depth + 1)

    def new_axes(self, scope: Terms) -> tuple[int, ...]:
        return tuple(range(scope._depth - self._depth))

    def _on_a_new_axis(self, values: Array, is_vector: bool = False) -> Array:
        missing = self._depth + 2 + is_vector - values.ndim
        return values.reshape(values.shape[:1] + (1,) * missing + values.shape[1:])

    def _with(self, **changes: Any) -> Self:
        other = copy.copy(self)
        vars(other).update(changes)
        return other

    def _values(self, nodes: Sequence[Node]) -> list[Array]:
        values = list(map(self.value, nodes))
        if len(values) > 1 and self._depth > 1 and kind_of(nodes[0]) is not Kind.SYSTEM:
            check_size(np.broadcast_shapes(values[0].shape, values[1].shape[: self._depth + 1]))
        return values

    def _applied(self, name: str, parts: Sequence[Array]) -> Any:
        match name:
            case "N":
                return 2**self.n - 1
            case "phi":
                return self._phi
            case "dual":
                return words.dual(self.world)
            case "joint":
                return picked(self.world.remember("derivatives", self.world.derivatives), parts[0])
        return picked(words.signature(self.world), np.clip(_whole(parts[0]), 0, self.n + 1))

    def _bind(self, clause: For) -> tuple[Self, Array]:
        """Give a finite clause its axis, and say which candidates belong."""
        if clause.kind is Kind.COMPONENT:
            scope = self.along(clause.name, np.arange(self.n))
            members = self.value(clause.parts[0]) if clause.parts else -1
            return scope, members >> scope.names[clause.name] & 1 == 1
        if clause.kind is Kind.WHOLE:
            first, last = self._values(clause.parts)
            low, high = _whole(first).min(), _whole(last).max()
            check_size([high - low])
            scope = self.along(clause.name, np.arange(low, max(low, high) + 1.0))
            return scope, (first <= scope.names[clause.name]) & (scope.names[clause.name] <= last)
        if clause.domain == "subsets":
            scope = self.along(clause.name, np.arange(2**self.n))
            return scope, scope.names[clause.name] >= 0
        belongs = np.moveaxis(words.sets_of(self.world, clause.domain), -1, 0)
        sets = np.arange(2**self.n)
        if "minimal" in clause.domain:  # these are few, so each system lists its own
            sets = np.argsort(~belongs, axis=0, kind="stable")[: max(1, belongs.sum(axis=0).max())]
            self.world.meter.add(10, 5 * belongs.size)
            belongs = np.take_along_axis(belongs, sets, axis=0)
        return self.along(clause.name, sets), self._on_a_new_axis(belongs)

    def _folded(self, name: str, body: Node, clauses: Sequence[Node]) -> Array:
        scope, reached, conditions = self.instances(clauses)
        (step, neutral), axes = _FOLDS[name], self.new_axes(scope)
        terms = scope.value(body)
        check_size(np.broadcast_shapes(terms.shape, reached.shape))
        for margin in conditions:
            reached, terms = reached & ~(margin < 0), np.where(np.isnan(margin), np.nan, terms)
        terms = np.where(reached, terms, neutral)
        self.world.meter.add(8, 2 * (1 + len(conditions)) * terms.size)
        total = step.reduce(terms, axis=axes)
        return total if name in ("sum", "prod") else np.where(reached.any(axes), total, np.nan)

    def _built(self, name: str, body: Node) -> Array:
        scope = self.along(name, np.arange(2**self.n))
        works = (scope.margin(body) > 0) & (scope.names[name] >= 0)
        rows = np.moveaxis(works, 0, -1).reshape(-1, 2**self.n)
        self.world.meter.add(30, 3 * rows.size)
        return pack(rows).reshape(*works.shape[1:], -1)

    def _by_quadrature(self, node: Derivative | Integral) -> Array:
        if isinstance(node, Derivative):
            start, length, (places, weights) = self.value(node.point), np.array(1.0), _STENCIL
        else:
            start, (places, weights) = self.value(node.low), _gauss_legendre()
            length = self.value(node.high) - start
        scope = self.along(node.name, places)
        scope.names = {**scope.names, node.name: start + length * scope.names[node.name]}
        return np.asarray(length * (scope.value(node.body) * self._on_a_new_axis(weights)).sum(0))

    def _point(self, changes: Sequence[Node]) -> Array:
        point, places = self.world.point, np.arange(self.n)
        for change in changes:
            match change:
                case Change((role,), value):
                    here = np.asarray(self.names[role])[..., None] == places
                    point = np.where(here, self.value(value)[..., None], point)
                case Binder(_, body, (For(name, _, ()),)) if name not in body.free:
                    return self.value(body)[..., None]
                case Binder(_, body, clauses):
                    scope, reached, conditions = self.instances(clauses)
                    reached = reduce(np.logical_and, (x > 0 for x in conditions), reached)
                    both = np.broadcast_arrays(reached, scope.value(body))
                    reached, values = (np.moveaxis(x, 0, -1) for x in both)
                    point = np.where(reached, values, point)
        self.world.meter.add(8, 3 * point.size)
        return point


def _whole(values: Array) -> Array:
    """Integers to index with. What is undefined becomes 0."""
    return np.rint(np.clip(np.where(np.isnan(values), 0, values), -1e9, 1e9)).astype(np.int64)


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    places, weights = np.polynomial.legendre.leggauss(_QUADRATURE_POINTS)
    return (places + 1) / 2, weights / 2
