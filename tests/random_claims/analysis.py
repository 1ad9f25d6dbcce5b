"""Calculus and the elementary functions, by differences, interpolation and long decimals."""

import math
from decimal import Context, Decimal
from fractions import Fraction
from itertools import count

STEP = Fraction(1, 10**40)  # of a central difference
TOLERANCE = Fraction(1, 10**45)  # numbers that were rounded and are this near count as equal

_DECIMALS = Context(prec=220)


def _approximately(function, x):
    return Fraction(function(_DECIMALS.divide(Decimal(x.numerator), x.denominator)))


def log(x):
    if x < 0:
        return None
    return -math.inf if x == 0 else x if x == math.inf else _approximately(_DECIMALS.ln, x)


def exp(x):
    if isinstance(x, float):
        return max(x, Fraction(0))
    return _approximately(_DECIMALS.exp, x)


def root(base, exponent):
    """A power whose exponent is no integer."""
    if base < 0:
        return None
    if base in (0, math.inf):
        return math.inf if (base > 0) == (exponent > 0) else Fraction(0)
    return simplest(exp(exponent * log(base)), Fraction(1, 10**200))


def simplest(x, error=TOLERANCE):
    """A short fraction within the error, if there is one."""
    short = x.limit_denominator(10**15)
    return short if abs(short - x) < error else x


def integral(function, low, high):
    """Of a polynomial. Newton's interpolation goes on until three more nodes add nothing."""
    terms, basis, idle = [], [Fraction(1)], 0
    for t in (Fraction(7 * k + 1, 7) for k in count()):
        lack = (function(t) - _at(terms, t)) / _at(basis, t)
        idle = idle + 1 if abs(lack) < TOLERANCE**2 else 0
        if idle == 3:
            break
        terms = [a + lack * b for a, b in zip([*terms, 0], basis, strict=True)]
        basis = [a - t * b for a, b in zip([0, *basis], [*basis, 0], strict=True)]
    primitive = [0, *(c / k for k, c in enumerate(terms, 1))]
    return _at(primitive, high) - _at(primitive, low)


def _at(coefficients, t):
    return sum((c * t**k for k, c in enumerate(coefficients)), Fraction(0))
