"""Rounding, counting and the elementary functions. An irrational value is a sympy expression."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import sympy

from reliasym.algebra.rings import TooLarge
from reliasym.language.reference.balls import Ball
from reliasym.language.reference.calculus import Expansion
from reliasym.language.reference.intervals import Held, floor_nearby
from reliasym.language.reference.numbers import (
    Undefined,
    add,
    compare,
    divide,
    finite,
    is_infinite,
    multiply,
    power,
    sign,
)
from reliasym.language.reference.tracking import Tracked

_LARGEST_FACTORIAL = 10_000
_SMALL = 10**6  # sympy factors the base of a root, which is quick up to here


def floor(x: Any) -> Fraction:
    if isinstance(finite(x), Fraction):
        return Fraction(math.floor(x))
    if isinstance(x, Expansion):
        return floor(x.value)
    if isinstance(x, Ball):
        near = Fraction(int(x.bounds.a))
    else:
        near = floor(x.value) if isinstance(x, Tracked) else Fraction(floor_nearby(x))
    while compare(x, "<", near):
        near -= 1
    while compare(x, ">=", near + 1):
        near += 1
    return near


def integer(x: Any) -> int:
    """The number as an int. Any other is undefined."""
    if not compare(whole := floor(x), "==", x):
        raise Undefined
    return int(whole)


def modulo(a: Any, b: Any) -> Any:
    return add(a, -multiply(b, floor(divide(a, b))))


def binomial(a: Any, b: Any) -> Fraction:
    a, b = integer(a), integer(b)
    if 0 <= b <= a and min(b, a - b) * a.bit_length() > 30 * _LARGEST_FACTORIAL:
        raise TooLarge
    return Fraction(math.comb(a, b) if 0 <= b <= a else 0)


def factorial(a: Any) -> Fraction:
    if (a := integer(a)) < 0:
        raise Undefined
    if a > _LARGEST_FACTORIAL:
        raise TooLarge
    return Fraction(math.factorial(a))


def log(x: Any) -> Any:
    if isinstance(x, Expansion):
        return x.chained(finite(log(x.value)), divide(Fraction(1), x.value))
    if sign(x) < 0:
        raise Undefined
    if sign(x) == 0 or is_infinite(x):
        return math.inf if is_infinite(x) else -math.inf
    return x.image("log") if isinstance(x, Ball) else _plain(sympy.log(_symbolic(x)))


def exp(x: Any) -> Any:
    if isinstance(x, Expansion):
        value = exp(x.value)
        return x.chained(value, value)
    if is_infinite(x):
        return x if x > 0 else Fraction(0)
    if isinstance(x, Ball):
        return x.image("exp")
    if (symbolic := _symbolic(x)).has(sympy.log) and not _is_simple_logarithm(symbolic):
        symbolic = Held(symbolic)  # or sympy would work out a vast power
    return _plain(sympy.exp(symbolic))


def sqrt(x: Any) -> Any:
    return real_power(x, Fraction(1, 2))


def real_power(base: Any, exponent: Any) -> Any:
    if isinstance(finite(exponent), Expansion):
        return exp(multiply(exponent, finite(log(base))))
    if compare(whole := floor(exponent), "==", exponent):
        return power(base, int(whole))
    if sign(base) < 0:
        raise Undefined
    if isinstance(base, Expansion):
        return exp(multiply(exponent, log(base)))
    if sign(base) == 0 or is_infinite(base):
        return math.inf if is_infinite(base) == (sign(exponent) > 0) else Fraction(0)
    if isinstance(base, Ball) or isinstance(exponent, Ball):
        return exp(multiply(exponent, log(base)))
    x, a = _symbolic(base), _symbolic(exponent)
    if x.is_Rational and a.is_Rational and abs(a.p) < 100 * a.q:
        (top, is_top), (bottom, is_bottom) = (sympy.integer_nthroot(k, a.q) for k in (x.p, x.q))
        if is_top and is_bottom:
            return power(Fraction(int(top), int(bottom)), a.p)
    is_simple = a.is_Rational and a.q <= 6 and abs(a.p) <= 100 and (a.q == 2 or _is_small(x))
    return _plain(sympy.Pow(x if is_simple else Held(x), a))


def _is_small(x: sympy.Expr) -> bool:
    return bool(x.is_Rational and max(abs(x.p), x.q) <= _SMALL)


def _is_simple_logarithm(x: sympy.Expr) -> bool:
    factors = (term.as_coeff_Mul() for term in sympy.Add.make_args(x))
    return all(c.is_Integer and abs(c) <= 100 and isinstance(f, sympy.log) for c, f in factors)


def _symbolic(x: Any) -> sympy.Expr:
    if isinstance(x, Tracked):  # its cell would not be given by polynomials
        raise TooLarge
    return x if isinstance(x, sympy.Expr) else sympy.Rational(x.numerator, x.denominator)


def _plain(x: sympy.Expr) -> Any:
    return Fraction(x.p, x.q) if x.is_Rational else x
