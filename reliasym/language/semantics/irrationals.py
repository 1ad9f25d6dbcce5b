"""Polynomials with roots, logarithms and exponentials in them, and the signs that they may have.

A square root is eliminated exactly, by squaring. A logarithm or an exponential lies between two
rational functions, and a term that is linear in it lies between its values at those.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from operator import add
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.formulas import atom
from reliasym.algebra.logic import SIGNS, Truth, both, either
from reliasym.algebra.rings import TooLarge, constant_in, times
from reliasym.language.semantics.intervals import Intervals
from reliasym.language.semantics.series import Series

MOST_GENERATORS = 4  # in one term; each doubles the degree or the number of polynomials


class Possible(NamedTuple):
    """Where a number may have each sign."""

    negative: Truth
    zero: Truth
    positive: Truth


@dataclass(frozen=True, eq=False)
class Generator:
    """The root of `square`, or else a number between two `ends`, which are fractions.

    It exists within `domain`, and the ends hold unless it is `astray`. It is made of generators
    with a lower `index`.
    """

    index: int
    square: Any = None
    ends: Sequence[tuple[Any, Any]] = ()
    domain: Truth = True
    astray: Truth = False


@dataclass(frozen=True, eq=False)
class Irrational:
    """``rest + factor * generator``."""

    generator: Generator
    rest: Any
    factor: Any

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Series):
            return NotImplemented
        y = _latest(self, other)
        pairs = zip_longest(_parts(self, y), _parts(other, y), fillvalue=0)
        return _linear(y, *(a + b for a, b in pairs))

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Series):
            return NotImplemented
        y = _latest(self, other)
        terms: list[list[Any]] = [[], [], []]
        for k, a in enumerate(_parts(self, y)):
            for m, b in enumerate(_parts(other, y)):
                terms[k + m].append(product(a, b))
        if terms[2] and y.square is None:
            raise TooLarge
        terms[0] += [product(c, y.square) for c in terms[2]]
        return _linear(y, reduce(add, terms[0]), reduce(add, terms[1]))

    def __neg__(self) -> Irrational:
        return Irrational(self.generator, -self.rest, -self.factor)

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


def product(a: Any, b: Any) -> Any:
    if isinstance(a, Irrational | int) or isinstance(b, Irrational | int):
        return b * a if isinstance(b, Irrational) else a * b
    return times(a, b)


def generators_of(number: Any) -> Iterator[Generator]:
    if isinstance(number, Irrational):
        y = number.generator
        yield y
        for part in (number.rest, number.factor, y.square, *(x for end in y.ends for x in end)):
            yield from generators_of(part)


def possible_signs(number: Any) -> Possible:
    """They are exact for roots alone. They mean nothing outside the generators' domains."""
    if not isinstance(number, Irrational):
        return Possible(*(atom(number, SIGNS[symbol]) for symbol in ("<", "==", ">")))
    y, rest, factor = number.generator, number.rest, number.factor
    if y.square is None:
        ends = (product(rest, bottom) + product(factor, top) for top, bottom in y.ends)
        below, at, above = map(either, [y.astray] * 3, *map(possible_signs, ends))
        return Possible(below, either(at, both(below, above)), above)
    a, b, x = map(possible_signs, (rest, factor, y.square))
    b = Possible(both(b.negative, x.positive), either(b.zero, x.zero), both(b.positive, x.positive))
    lead = possible_signs(product(rest, rest) - product(product(factor, factor), y.square))

    def wins(ours: Truth, zero: Truth, theirs: Truth, other_zero: Truth) -> Truth:
        return either(
            both(ours, either(theirs, other_zero, lead.positive)),
            both(theirs, either(zero, lead.negative)),
        )

    opposed = either(both(a.positive, b.negative), both(a.negative, b.positive))
    return Possible(
        wins(a.negative, a.zero, b.negative, b.zero),
        either(both(a.zero, b.zero), both(opposed, lead.zero)),
        wins(a.positive, a.zero, b.positive, b.zero),
    )


def bounded(name: str, top: Any, bottom: Any, index: int) -> Generator:
    """The ``log`` or ``exp`` of a fraction."""
    domain = possible_signs(bottom).positive
    if name == "log":  # Padé's bound, and the same for 1/x
        low = product(top - bottom, 5 * top + bottom), product(2 * top, top + 2 * bottom)
        high = product(top - bottom, top + 5 * bottom), product(bottom, 4 * top + 2 * bottom)
        domain = both(domain, possible_signs(top).positive)
        return Generator(index, None, (low, high), domain)
    cube = 6 * product(bottom, product(bottom, bottom))

    def taylor(x: Any) -> Any:
        """Of degree 3, times `cube`. It is never above the exponential."""
        return cube + product(x, 6 * product(bottom, bottom) + product(x, 3 * bottom + x))

    signs = possible_signs(inverse := taylor(-top))
    ends = (taylor(top), cube), (cube, inverse)
    return Generator(index, None, ends, domain, either(signs.negative, signs.zero))


def bounded_constant(name: str, x: Fraction, ring: Any, index: int) -> Generator:
    function: Callable[..., Any] = np.log if name == "log" else np.exp
    argument = Intervals.of_fractions(np.array([x.numerator], object), x.denominator)
    bounds = argument.increasing(function)
    ends = [float(bounds.low[0]), float(bounds.high[0])]
    if not np.isfinite(ends).all():
        raise TooLarge
    return Generator(index, None, [(constant_in(ring, Fraction(end)), ring.one) for end in ends])


def _latest(*numbers: Any) -> Generator:
    generators = (x.generator for x in numbers if isinstance(x, Irrational))
    return max(generators, key=lambda y: y.index)


def _parts(number: Any, y: Generator) -> tuple[Any, ...]:
    if isinstance(number, Irrational) and number.generator is y:
        return number.rest, number.factor
    return (number,)


def _linear(y: Generator, rest: Any, factor: Any) -> Any:
    return Irrational(y, rest, factor) if factor else rest
