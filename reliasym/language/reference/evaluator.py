"""Evaluate a claim on one system at one exact point, as Python would."""

from __future__ import annotations

import copy
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import chain, islice
from typing import Any

from reliasym.algebra.rings import TooLarge
from reliasym.language.python_words import call
from reliasym.language.reference import functions
from reliasym.language.reference.calculus import Expansion
from reliasym.language.reference.domains import Scope, likely_points, systems_beside
from reliasym.language.reference.intervals import Unsettled
from reliasym.language.reference.numbers import (
    HOLDS_AT,
    Undefined,
    add,
    bounded,
    compare,
    divide,
    extreme,
    finite,
    multiply,
    power,
)
from reliasym.language.reference.states import State, system_of
from reliasym.language.reference.tracking import Ends, Tracked, covering_points
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Built,
    Call,
    Change,
    Combination,
    Conditional,
    Coordinate,
    Count,
    Defined,
    Definition,
    Derivative,
    For,
    Inclusion,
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
    Same,
    SystemComparison,
    Variable,
)
from reliasym.language.vocabulary import needs_monotone
from reliasym.systems.system import System

_ON_SETS = {
    "|": operator.or_, "&": operator.and_, "-": operator.sub, "<": operator.lt, "<=": operator.le,
    "==": operator.eq, "!=": operator.ne, ">=": operator.ge, ">": operator.gt,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "binomial": functions.binomial, "factorial": functions.factorial, "floor": functions.floor,
    "log": functions.log, "exp": functions.exp, "sqrt": functions.sqrt,
}  # fmt: skip
_MOST_REMEMBERED = 500
_STEPS = {"+": add, "*": multiply, "/": divide, "%": functions.modulo}


class _Tie(Unsettled):
    """A statement is defined, but intervals cannot tell whether it holds."""


class ReferenceEvaluator:
    """What has no value raises `Undefined`, and what cannot be settled `TooLarge`."""

    def __init__(self, at: ReferenceWords, names: Mapping[str, Any], scope: Scope) -> None:
        self.at, self.names, self._scope, self._own = at, names, scope, at
        self._positions = {component: k for k, component in enumerate(at.components)}
        self._calls: dict[tuple[Any, ...], Any] = {}  # shared with its copies
        self._level = 0  # how many derivatives and integrals are open

    def with_names(self, names: Mapping[str, Any]) -> ReferenceEvaluator:
        self._scope.clock.check()
        inner = copy.copy(self)
        inner.names = {**self.names, **names}
        return inner

    def inside(self, node: At | Of) -> ReferenceEvaluator:
        inner, p = copy.copy(self), self.at.p
        if isinstance(node, Of):
            inner.at = ReferenceWords(self.at.components, self._system(node.system), p)
        else:
            new = dict(chain.from_iterable(map(self._changed, node.changes)))
            moved = {c: _finite(scope.value(term)) for c, (scope, term) in new.items()}
            inner.at = self.at.moved({**p, **moved})
        return inner

    def holds(self, node: Node) -> bool:
        """Every part of a connective is evaluated, so that any undefined term raises."""
        self._require_a_meaning(node)
        match node:
            case Defined() | Let() | Conditional():
                return bool(self._passed_on(node, type(self).holds))
            case SystemComparison(symbol, sides):
                return bool(_ON_SETS[symbol](*map(self._system, sides)))
            case Call(roles, name):
                components = [self.names[role] for role in roles]
                return len(set(components)) < len(roles) or bool(self.at.word(name, *components))
            case Same((first, second)):
                return bool(self.names[first] == self.names[second])
            case Belongs((role,), members):
                return self.names[role] in self.members(members)
            case Inclusion(symbol, sides):
                return bool(_ON_SETS[symbol](*map(self.members, sides)))
            case Apply("works", (members,)):
                return self.members(members) in self.at.paths
            case At() | Of():
                return self.inside(node).holds(node.body)
            case Binder(name):
                return (self.decisive(node) is None) == (name == "all")
        assert isinstance(node, Operation)
        if node.symbol in HOLDS_AT:
            left, right = map(self.value, node.parts)
            try:
                return compare(left, node.symbol, right)
            except Unsettled:
                raise _Tie from None
        parts = [self._holds_or_ties(part) for part in node.parts]
        lowest, highest = ([guess if x is None else x for x in parts] for guess in (False, True))
        if node.symbol == "->":
            lowest[0], highest[0] = highest[0], lowest[0]
        truths = {_connected(node.symbol, lowest), _connected(node.symbol, highest)}
        if len(truths) > 1 or (node.symbol == "<->" and None in parts):
            raise _Tie
        return truths.pop()

    def _holds_or_ties(self, node: Node) -> bool | None:
        try:
            return self.holds(node)
        except _Tie:
            return None

    def _decides(self, condition: Node) -> bool:
        """A tie here leaves it open whether the term around it is defined."""
        if (truth := self._holds_or_ties(condition)) is None:
            raise Unsettled
        return truth

    def _require_a_meaning(self, node: Node) -> None:
        if needs_monotone(node) and not self.at.is_monotone:
            raise Undefined

    def _passed_on(self, node: Node, read: Callable[[Any, Node], Any]) -> Any:
        """The value of a node of any kind that takes it from another."""
        match node:
            case Conditional(condition, then, otherwise):
                return read(self, then if self._decides(condition) else otherwise)
            case Let(name, body, kind, value):
                return read(self.with_names({name: self._argument(value, kind)}), body)
            case At() | Of():
                return read(self.inside(node), node.body)
        assert isinstance(node, Defined)
        word = node.definition
        pairs = zip(word.parameters, node.arguments, strict=True)
        arguments = {name: self._argument(argument, kind) for (name, kind), argument in pairs}
        if not all(isinstance(x, Fraction | int | str) for x in arguments.values()):
            return self._called(word, arguments, read)
        if (key := (word, self.at, *arguments.values())) not in self._calls:
            if len(self._calls) > _MOST_REMEMBERED:
                self._calls.clear()
            self._calls[key] = self._called(word, arguments, read)
        return self._calls[key]

    def _called(
        self, word: Definition, arguments: Mapping[str, Any], read: Callable[[Any, Node], Any]
    ) -> Any:
        if word.builtin:
            return self.at.word(word.name, *arguments.values())
        if word.body:
            return read(self.with_names(arguments), word.body)
        if (result := call(word, self._current_system(), list(arguments.values()))) is None:
            raise Undefined
        return result

    def _current_system(self) -> System:
        return system_of(self.at.components, self.at.paths)

    def _argument(self, node: Node, kind: Kind) -> Any:
        if kind in (Kind.SET, Kind.SYSTEM):
            return self.members(node) if kind is Kind.SET else self._system(node)
        value = self.value(node)
        return Fraction(functions.integer(value)) if kind is Kind.WHOLE else value

    def _by_calculus(self, node: Derivative | Integral) -> Any:
        ends = [finite(self.value(end)) for end in node.children[1:]]
        is_dual = isinstance(node, Derivative)
        x = Expansion((ends[0] if is_dual else Fraction(0), Fraction(1)), self._level + 1, is_dual)
        inner = self.with_names({node.name: x})
        inner._level = x.level
        terms = x.terms_of(finite(inner.value(node.body)))
        if is_dual:
            return terms[1] if terms[1:] else Fraction(0)
        low, high = ends
        areas = (c * Fraction(1, k) * (high**k - low**k) for k, c in enumerate(terms, 1))
        return sum(areas, Fraction(0))

    def value(self, node: Node) -> Any:
        self._require_a_meaning(node)
        match node:
            case Defined() | Let() | Conditional():
                return self._passed_on(node, type(self).value)
            case Count(family):
                return Fraction(len(list(self.at.sets(family))))
            case RealPower(base, exponent):
                return functions.real_power(self.value(base), self.value(exponent))
            case Derivative() | Integral():
                return self._by_calculus(node)
            case Number(number):
                return number
            case Variable(name, _):
                return self.names[name]
            case Coordinate((role,), point):
                return self.names[point][self.names[role]]
            case Call(roles, name):
                return self.at.word(name, *(self.names[role] for role in roles))
            case Apply(name, parts):
                return self._applied(name, parts)
            case Power(base, exponent):
                return power(self.value(base), functions.integer(self.value(exponent)))
            case At() | Of():
                return self.inside(node).value(node.body)
            case Binder(name, body, clauses):
                terms = [_defined(scope).value(body) for scope in self._instances(clauses)]
                if name in ("min", "max"):
                    return extreme(name, terms)
                return reduce(add if name == "sum" else multiply, terms, Fraction(name == "prod"))
            case Operation("-", (part,)):
                return -self.value(part)
        assert isinstance(node, Operation)
        left, right = map(self.value, node.parts)
        return add(left, -right) if node.symbol == "-" else _STEPS[node.symbol](left, right)

    def members(self, node: Node) -> State:
        match node:
            case Variable(name, _):
                return frozenset(self.names[name])
            case Members(roles):
                return frozenset(self.names[role] for role in roles)
            case Combination(symbol, parts):
                return frozenset(_ON_SETS[symbol](*map(self.members, parts)))
            case Apply("N"):
                return frozenset(self.at.components)
        return frozenset(self._passed_on(node, ReferenceEvaluator.members))

    def decisive(self, node: Binder) -> ReferenceEvaluator | None:
        """An instance that breaks an ``all`` or bears out an ``any``, or None if there is none."""
        outcomes: set[bool | None] = set()
        is_open = False
        for units in self._points_for(node):
            for scope in self._instances(node.clauses, units):
                try:
                    truth: bool | None = _defined(scope).holds(node.body)
                except Undefined:
                    truth = None
                except Unsettled:  # a later instance may still decide
                    truth, is_open = None, True
                if truth is (node.name == "any"):
                    return scope
                outcomes.add(truth)
        if is_open:
            raise Unsettled
        if outcomes == {None}:
            raise Undefined
        return None

    def _points_for(self, node: Binder) -> Iterator[Sequence[Any]]:
        """Coordinates in [0, 1] for all the reals and points of a quantifier. None is left out."""
        continuous = [c for c in node.clauses if isinstance(c, For) and c.is_continuous]
        cubes = list(map(self._cube, continuous))
        if not cubes:
            yield ()
            return
        yield from likely_points(cubes, self._scope)
        outer = [self.at.p, *(self.names[name] for name in node.free)]
        numbers = chain.from_iterable(x.values() if isinstance(x, dict) else [x] for x in outer)
        if any(isinstance(number, Tracked | Expansion) for number in numbers):
            raise TooLarge  # "for no value" would have to be shown for a whole cell at once
        yield from covering_points(list(chain(*cubes)), self._scope.clock)

    def _cube(self, clause: For) -> list[Ends]:
        if clause.kind is Kind.NUMBER:
            return [clause.closed]
        closed = self._scope.closed or clause.domain == "closed_points"
        return [(closed, closed)] * len(self.at.components)

    def _instances(
        self, clauses: Sequence[Node], units: Sequence[Any] = ()
    ) -> Iterator[ReferenceEvaluator | None]:
        """None stands for an instance whose clauses are undefined."""
        if not clauses:
            yield self
            return
        first, left = clauses[0], iter(units)
        try:
            if isinstance(first, For):
                scopes: Any = (self.with_names({first.name: x}) for x in self._domain(first, left))
            else:
                scopes = [self] * self._decides(first)
        except Undefined:
            yield None
            return
        rest = list(left)
        for scope in scopes:
            yield from scope._instances(clauses[1:], rest)

    def _domain(self, clause: For, units: Iterator[Any]) -> Any:
        self._require_a_meaning(clause)
        components = self.at.components
        match clause.kind:
            case Kind.COMPONENT:
                members = self.members(clause.parts[0] if clause.parts else Apply("N"))
                return sorted(members, key=self._positions.__getitem__)
            case Kind.WHOLE:
                first, last = (functions.integer(self.value(end)) for end in clause.parts)
                return map(Fraction, range(first, last + 1))
            case Kind.SYSTEM:
                return systems_beside(self._own, self._scope)
            case Kind.POINT:
                return [dict(zip(components, islice(units, len(components)), strict=True))]
            case Kind.NUMBER:
                low, high = (_finite(self.value(end)) for end in clause.parts)
                inside = low + (high - low) * next(units)
                return [inside] * compare(low, "<=" if all(clause.closed) else "<", high)
        return self.at.sets(clause.domain)

    def _applied(self, name: str, parts: Sequence[Node]) -> Any:
        if name in ("len", "joint"):
            members = self.members(parts[0])
            return Fraction(len(members)) if name == "len" else self.at.word(name, *members)
        values = list(map(self.value, parts))
        if name == "signature":
            return self.at.word(name, functions.integer(values[0]))
        if name in _FUNCTIONS:
            return _FUNCTIONS[name](*values)
        return extreme("max", [values[0], -values[0]]) if name == "abs" else extreme(name, values)

    def _system(self, node: Node) -> frozenset[State]:
        match node:
            case Variable(name, _):
                return frozenset(self.names[name])
            case Combination(symbol, parts):
                return frozenset(_ON_SETS[symbol](*map(self._system, parts)))
            case Apply(name):
                return self.at.dual if name == "dual" else self._own.paths
            case Built(name, body):
                states = self.at.sets("subsets")
                return frozenset(s for s in states if self.with_names({name: s})._decides(body))
        return frozenset(self._passed_on(node, ReferenceEvaluator._system))

    def _changed(self, change: Node) -> Iterator[tuple[Any, tuple[ReferenceEvaluator, Node]]]:
        if isinstance(change, Change):
            yield self.names[change.roles[0]], (self, change.value)
            return
        assert isinstance(change, Binder) and isinstance(change.clauses[0], For)
        for scope in map(_defined, self._instances(change.clauses)):
            yield scope.names[change.clauses[0].name], (scope, change.body)


def _defined(scope: ReferenceEvaluator | None) -> ReferenceEvaluator:
    if scope is None:
        raise Undefined
    return scope


def _finite(number: Any) -> Any:
    return bounded(finite(number))


def _connected(symbol: str, parts: Sequence[bool]) -> bool:
    return {
        "not": not parts[0],
        "and": all(parts),
        "or": any(parts),
        "->": parts[-1] or not parts[0],
        "<->": parts[0] == parts[-1],
    }[symbol]
