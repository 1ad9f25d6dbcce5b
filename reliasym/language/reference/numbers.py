"""Arithmetic on fractions, sympy's exact real numbers and the two infinite floats."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from reliasym.algebra.rings import TooLarge
from reliasym.language.reference.balls import Ball
from reliasym.language.reference.calculus import Expansion
from reliasym.language.reference.intervals import (
    Held,
    Unsettled,
    is_plainly_zero,
    released,
    sign_by_intervals,
)
from reliasym.language.reference.tracking import Tracked

HOLDS_AT = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}

_MOST_BITS = 2**17  # of a fraction; one step on a longer one would outlast a time limit
_MOST_ROOTS = 6
_TRANSCENDENTAL = (sympy.log, sympy.exp, sympy.E, Held)


class Undefined(ArithmeticError):
    """A term has no value at the point."""


def compare(left: Any, operator: str, right: Any) -> bool:
    if is_infinite(left) and left == right:
        return 0 in HOLDS_AT[operator]
    difference = add(left, -right)
    if isinstance(difference, Tracked):
        return difference.has_sign(sign(difference.value), frozenset(HOLDS_AT[operator]))
    return sign(difference) in HOLDS_AT[operator]


def extreme(name: str, values: Sequence[Any]) -> Any:
    if not values:
        raise Undefined
    wins = "<=" if name == "min" else ">="
    return reduce(lambda a, b: a if compare(a, wins, b) else b, values)


def bounded(number: Any, exponent: int = 1) -> Any:
    """The number, unless it would be too long when raised to this power."""
    ratio = number.as_integer_ratio() if isinstance(number, Fraction) else (2**100,)
    if max(map(int.bit_length, ratio)) * abs(exponent) > _MOST_BITS:
        raise TooLarge
    return number


def power(base: Any, exponent: int) -> Any:
    raised = bounded(base, exponent) ** abs(exponent) if exponent else Fraction(1)
    return raised if exponent >= 0 else divide(Fraction(1), raised)


def from_sympy(number: Any) -> Any:
    if number is sympy.nan or number is sympy.zoo:
        raise Undefined
    return Fraction(number.p, number.q) if number.is_Rational else float(number)


def to_sympy(number: Any) -> Any:
    if is_infinite(number):
        return sign(number) * sympy.oo
    if isinstance(number, sympy.Expr):
        return number.expand() if _is_radical(number) else released(number)
    return sympy.Rational(number.numerator, number.denominator)


def sign(number: Any) -> int:
    if isinstance(number, Tracked):
        found = sign(number.value)
        number.has_sign(found, frozenset({found}))
        return found
    if isinstance(number, Expansion):
        return sign(number.value)
    if isinstance(number, Ball):
        return number.sign
    if isinstance(number, sympy.Expr) and not number.is_Rational:
        return _sign_of_irrational(number)
    return 1 if number > 0 else -1 if number < 0 else 0


def _sign_of_irrational(number: sympy.Expr) -> int:
    """The exact tests for 0 are slow, so they come last."""
    if found := sign_by_intervals(number):
        return found
    if is_plainly_zero(number):
        return 0
    roots = [x for x in number.atoms(sympy.Pow) if not x.exp.is_Integer]
    if not number.has(*_TRANSCENDENTAL) and len(roots) <= _MOST_ROOTS:
        x = sympy.Dummy()
        if sympy.minimal_polynomial(number, x) == x:
            return 0
    raise Unsettled


def _is_radical(number: sympy.Expr) -> bool:
    return not number.has(sympy.CRootOf, *_TRANSCENDENTAL)


def finite(number: Any) -> Any:
    if is_infinite(number):
        raise Undefined
    return number


def is_symbolic(number: Any) -> bool:
    """Whether it is a formula in the reliabilities, as a measure without probabilities is."""
    return isinstance(number, sympy.Expr) and bool(number.free_symbols)


def is_infinite(number: Any) -> bool:
    return isinstance(number, float)


def add(a: Any, b: Any) -> Any:
    infinite = {x for x in (a, b) if is_infinite(x)}
    if len(infinite) > 1:
        raise Undefined
    return infinite.pop() if infinite else a + b


def multiply(a: Any, b: Any) -> Any:
    if not is_infinite(a) and not is_infinite(b):
        return bounded(a * b)
    if sign(a) * sign(b) == 0:
        raise Undefined
    return sign(a) * sign(b) * math.inf


def divide(a: Any, b: Any) -> Any:
    if is_infinite(b):
        return multiply(a, Fraction(0))
    if is_symbolic(b) and sympy.cancel(b) != 0:
        return multiply(a, 1 / b)
    if (isinstance(a, Expansion) or isinstance(b, Expansion)) and sign(b) == 0:
        raise Undefined  # a pole has no derivative
    return multiply(a, math.inf if sign(b) == 0 else 1 / b)
