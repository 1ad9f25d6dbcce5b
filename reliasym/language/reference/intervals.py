"""The sign of a number with logarithms, exponentials and roots in it, by interval arithmetic."""

from __future__ import annotations

import math
from functools import cache
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext

from reliasym.algebra.rings import TooLarge

_PRECISIONS = (80, 1200)  # bits
_LARGEST_EXPONENT = 10**6
_MOST_OPERATIONS = 400  # of a number that is simplified to settle a tie


class Unsettled(TooLarge):
    """Intervals cannot tell a number from 0."""


class Held(sympy.Function):
    """Its argument, which sympy leaves alone. It would factor the base of a root, for one."""

    is_real = True

    def _eval_evalf(self, precision: int) -> Any:
        return self.args[0]._eval_evalf(precision)


def released(number: sympy.Expr) -> sympy.Expr:
    """The number without `Held`, and still not worked out."""
    if isinstance(number, Held):
        return released(number.args[0])
    if not number.has(Held):
        return number
    return number.func(*map(released, number.args), evaluate=False)


def sign_by_intervals(number: sympy.Expr) -> int | None:
    for precision in _PRECISIONS:
        bounds = enclosed(number, precision)
        if bounds.a > 0 or bounds.b < 0:
            return 1 if bounds.a > 0 else -1
    return None


def is_plainly_zero(number: sympy.Expr) -> bool:
    """Whether multiplying out and splitting logarithms leaves 0."""
    if sympy.count_ops(number) > _MOST_OPERATIONS:
        return False
    numerator = sympy.expand_log(sympy.together(number).as_numer_denom()[0].expand(), factor=True)
    logarithms = {
        x: sum(
            times * sympy.log(prime) for prime, times in sympy.factorrat(x.args[0], 10**4).items()
        )
        for x in numerator.atoms(sympy.log)
        if x.args[0].is_Rational
    }
    return bool(numerator.xreplace(logarithms).expand() == 0)


def floor_nearby(number: sympy.Expr) -> int:
    """An integer at most one away from the floor."""
    bounds = enclosed(number, _PRECISIONS[-1])
    if not bounds.delta.b < 1:
        raise Unsettled
    return int(bounds.a)


def enclosed(number: sympy.Expr, precision: int) -> Any:
    iv = context(precision)
    everything = iv.mpf([-math.inf, math.inf])
    slack = 1 + iv.mpf([-1, 1]) * iv.mpf(2) ** (8 - precision)  # for mpmath's own rounding

    def exp(x: Any) -> Any:
        return iv.exp(x) * slack if abs(x).b < _LARGEST_EXPONENT else everything

    def log(x: Any) -> Any:
        return iv.log(x) * slack if x.a > 0 else everything

    @cache
    def visit(x: sympy.Expr) -> Any:
        if x.is_Rational:
            return iv.mpf(x.p) / x.q
        if x is sympy.E:
            return exp(iv.mpf(1))
        if isinstance(x, sympy.CRootOf):
            error = sympy.Rational(1, 2**precision)
            return visit(x.eval_rational(error)) + iv.mpf([-1, 1]) * visit(error)
        parts = list(map(visit, x.args))
        match x:
            case sympy.Add():
                return sum(parts)
            case sympy.Mul():
                return math.prod(parts)
            case sympy.exp():
                return exp(parts[0])
            case sympy.log():
                return log(parts[0])
            case sympy.Pow() if x.exp.is_Integer:
                return parts[0] ** int(x.exp)
            case sympy.Pow():
                return exp(parts[1] * log(parts[0]))
            case Held():
                return parts[0]
        raise Unsettled

    return visit(number)


@cache
def context(precision: int) -> Any:
    """One of our own, since the precision of mpmath's is shared by all threads."""
    iv = MPIntervalContext()
    iv.prec = precision
    return iv
