"""Sparse polynomials over the rationals, with a limit on their size."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import compress, count
from typing import Any, TypeAlias

from sympy import QQ, Symbol
from sympy.polys.rings import PolyRing

Polynomial: TypeAlias = Any

MOST_PRODUCTS = 200_000  # of two terms, in one multiplication: well under a second


class TooLarge(Exception):
    """Exact algebra would take too long. The question stays undecided."""


@lru_cache(maxsize=256)
def ring_of(names: tuple[str, ...]) -> PolyRing:
    return PolyRing([Symbol(name) for name in names], QQ)


def constant_in(ring: PolyRing, number: Fraction | int) -> Polynomial:
    return ring(QQ(number.numerator, number.denominator))


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > MOST_PRODUCTS:
        raise TooLarge
    return a * b


def sign_of_constant(polynomial: Polynomial) -> int:
    return int(polynomial.LC > 0) - int(polynomial.LC < 0)


def support(monomial: tuple[int, ...]) -> Iterator[int]:
    """The positions of the generators that occur, which in a large ring are few."""
    return compress(count(), monomial)


def variables_of(polynomial: Polynomial) -> list[int]:
    return sorted(set().union(*map(support, polynomial)))


def compact(polynomial: Polynomial) -> Polynomial:
    """The polynomial in a ring of its own variables, in which factoring is much faster."""
    symbols = polynomial.ring.symbols
    return polynomial.set_ring(ring_of(tuple(symbols[k].name for k in variables_of(polynomial))))


def replaced(polynomial: Polynomial, k: int, image: Polynomial) -> Polynomial:
    """The polynomial with `image` in place of its k-th generator."""
    by_power: dict[int, dict[tuple[int, ...], Any]] = {}
    for monomial, coefficient in polynomial.items():
        rest = (*monomial[:k], 0, *monomial[k + 1 :])
        by_power.setdefault(monomial[k], {})[rest] = coefficient
    total = polynomial.ring.zero
    for power in range(max(by_power, default=0), -1, -1):
        total = times(total, image) + polynomial.ring.dtype(by_power.get(power, {}))
    return total
