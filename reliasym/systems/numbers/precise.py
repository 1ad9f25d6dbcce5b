"""Functions of fractions. What is not rational is worked out to 60 digits.

That many let ``1 - exp(-x)`` survive a tiny x.
"""

from __future__ import annotations

from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

_CONTEXT = Context(prec=60, Emin=-400, Emax=400)
_LONGEST_BITS = 4096


def bounded(value: Any) -> Fraction:
    """The value as a fraction, rounded only if repeated products have made it very long."""
    exact = Fraction(value)
    too_long = max(abs(exact.numerator), exact.denominator).bit_length() > _LONGEST_BITS
    return Fraction(_decimal(exact)) if too_long else exact


def power(base: Fraction, exponent: Fraction | int) -> Fraction:
    if exponent.denominator == 1 and -64 <= exponent <= 64:
        return base ** int(exponent)
    return Fraction(_CONTEXT.power(_decimal(base), _decimal(Fraction(exponent))))


def _decimal(x: Fraction) -> Decimal:
    return _CONTEXT.divide(x.numerator, x.denominator)


def _precisely(function: Callable[[Decimal], Decimal]) -> Callable[[Fraction], Fraction]:
    return lambda x: Fraction(function(_decimal(x)))


exp = _precisely(_CONTEXT.exp)
log = _precisely(_CONTEXT.ln)
log10 = _precisely(_CONTEXT.log10)
sqrt = _precisely(_CONTEXT.sqrt)
