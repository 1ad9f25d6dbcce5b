"""Read sympy conditions as sentences. Nothing is expanded in sympy: the ring does that."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import sympy
from sympy.logic import boolalg

from reliasym.algebra.formulas import atom, compare
from reliasym.algebra.logic import (
    SIGNS,
    Truth,
    all_of,
    any_of,
    both,
    either,
    equivalent,
    negation,
)
from reliasym.algebra.rings import Polynomial, TooLarge, constant_in, ring_of, times
from reliasym.clock import Clock
from reliasym.errors import InputError
from reliasym.language.reference.conditions import beyond_exact_algebra

HIGHEST_POWER = 64

_EXTREMES = (sympy.Min, sympy.Max, sympy.Abs)
_INFINITE = {sympy.oo: 1, -sympy.oo: -1}


class _Ratio(NamedTuple):
    top: Polynomial
    bottom: Polynomial

    def __neg__(self) -> _Ratio:
        return _Ratio(-self.top, self.bottom)


class Translation:
    """Each Min, Max and Abs becomes an unknown, which `given` ties down.

    `given` also keeps every denominator from 0. sympy writes a/b and -a/-b alike, so the sign of
    an infinity there would be an accident.
    """

    def __init__(self, conditions: Sequence[Any], clock: Clock) -> None:
        leaves = _leaves([condition for condition in conditions if not isinstance(condition, bool)])
        self.symbols = sorted((x for x in leaves if x.is_Symbol), key=lambda symbol: symbol.name)
        self.has_extremes = len(leaves) > len(self.symbols)
        self._ring = ring_of(tuple(f"x{k}" for k in range(len(leaves) + 1)))
        self.variables = self._ring.gens[: len(self.symbols)]
        self._spare = list(self._ring.gens[len(self.symbols) :])
        self._clock, self._one = clock, self._ring.one
        pairs = zip(self.symbols, self.variables, strict=True)
        self._ratios = {symbol: _Ratio(variable, self._one) for symbol, variable in pairs}
        self.given: list[Truth] = []
        self.divides = False

    def truth(self, condition: Any) -> Truth:
        if isinstance(condition, bool | boolalg.BooleanAtom):
            return bool(condition)
        if condition.is_Relational:
            return self._relation(condition.lhs, condition.rel_op, condition.rhs)
        parts = [self.truth(part) for part in condition.args]
        match condition:
            case sympy.And():
                return all_of(parts)
            case sympy.Or():
                return any_of(parts)
            case sympy.Not():
                return negation(parts[0])
            case sympy.Implies():
                return either(negation(parts[0]), parts[1])
            case sympy.Equivalent():
                return all_of(map(equivalent, parts, parts[1:]))
            case sympy.Xor():
                return reduce(lambda a, b: negation(equivalent(a, b)), parts)
        raise InputError(f"{condition} is not a comparison, nor a combination of comparisons")

    def _relation(self, left: Any, operator: str, right: Any) -> Truth:
        finite = [self._ratio(side) for side in (left, right) if side not in _INFINITE]
        if len(finite) == 2:
            return self._compare(finite[0], operator, finite[1])
        lead = _INFINITE.get(left, 0) - _INFINITE.get(right, 0)
        return (lead > 0) - (lead < 0) in SIGNS[operator]

    def _compare(self, left: _Ratio, operator: str, right: _Ratio) -> Truth:
        top, bottom = self._sum(left, -right)
        if operator in ("==", "!=") or not top:
            return atom(top, SIGNS[operator])
        return any_of(
            both(compare(bottom, side, 0), atom(numerator, SIGNS[operator]))
            for side, numerator in ((">", top), ("<", -top))
        )

    def _ratio(self, expression: Any) -> _Ratio:
        if expression not in self._ratios:
            self._ratios[expression] = self._read(expression)
        return self._ratios[expression]

    def _read(self, expression: Any) -> _Ratio:
        one = self._one
        if expression.is_Rational:
            return _Ratio(constant_in(self._ring, Fraction(expression.p, expression.q)), one)
        if expression is sympy.nan or expression is sympy.zoo:
            self.given.append(False)
            return _Ratio(one, one)
        if expression in _INFINITE:
            raise TooLarge
        if expression.is_Pow and expression.exp.is_Integer:
            return self._power(self._ratio(expression.base), int(expression.exp))
        if not isinstance(expression, (sympy.Add, sympy.Mul, *_EXTREMES)):
            if expression.is_number and expression.is_algebraic and not expression.is_Float:
                raise TooLarge  # the ring has no roots, but sampling can do with them
            raise beyond_exact_algebra(expression)
        parts = [self._ratio(part) for part in expression.args]
        if isinstance(expression, sympy.Abs):
            return self._extreme([parts[0], -parts[0]], ">=")
        if isinstance(expression, _EXTREMES):
            return self._extreme(parts, ">=" if isinstance(expression, sympy.Max) else "<=")
        return _balanced(self._sum if expression.is_Add else self._product, parts)

    def _power(self, base: _Ratio, exponent: int) -> _Ratio:
        if abs(exponent) > HIGHEST_POWER:
            raise TooLarge
        if exponent < 0:
            self.divides = True
            self.given.append(compare(base.top, "!=", 0))
            base = _Ratio(base.bottom, base.top)
        return reduce(self._product, [base] * abs(exponent), _Ratio(self._one, self._one))

    def _extreme(self, parts: list[_Ratio], operator: str) -> _Ratio:
        unknown = _Ratio(self._spare.pop(), self._one)
        self.given += [self._compare(unknown, operator, part) for part in parts]
        self.given.append(any_of(self._compare(unknown, "==", part) for part in parts))
        return unknown

    def _sum(self, a: _Ratio, b: _Ratio) -> _Ratio:
        if a.bottom == b.bottom:
            return _Ratio(a.top + b.top, a.bottom)
        if a.bottom == -b.bottom:
            return _Ratio(a.top - b.top, a.bottom)
        top = self._times(a.top, b.bottom) + self._times(b.top, a.bottom)
        return _Ratio(top, self._times(a.bottom, b.bottom))

    def _product(self, a: _Ratio, b: _Ratio) -> _Ratio:
        return _Ratio(self._times(a.top, b.top), self._times(a.bottom, b.bottom))

    def _times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a is self._one or b is self._one:
            return b if a is self._one else a
        self._clock.check()
        return times(a, b)


def _leaves(expressions: list[Any]) -> list[Any]:
    """The symbols and the extremes, each of which needs a variable."""
    seen = set(expressions)
    while expressions:
        fresh = set(expressions.pop().args) - seen
        seen |= fresh
        expressions += fresh
    return [x for x in seen if x.is_Symbol or isinstance(x, _EXTREMES)]


def _balanced(step: Callable[[_Ratio, _Ratio], _Ratio], parts: list[_Ratio]) -> _Ratio:
    """Combine halves, so that a long sum is not copied once for each of its terms."""
    if len(parts) == 1:
        return parts[0]
    middle = len(parts) // 2
    return step(_balanced(step, parts[:middle]), _balanced(step, parts[middle:]))
