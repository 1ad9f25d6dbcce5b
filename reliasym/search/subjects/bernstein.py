"""A block of systems at every point at once, as polynomials in Bernstein form.

A polynomial whose coefficients have one sign has that sign on the cube. So a truth here has three
values for each system: it holds at every point, it holds at none, or the coefficients do not tell.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.logic import Signs, Truth
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.language.semantics.base import Semantics, level_weights
from reliasym.language.semantics.counting import ranked
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import ThreeValued

MOST_COEFFICIENTS = 2**16  # of one polynomial
_MOST_ENTRIES = 2**24  # of one block of them
_MOST_SIGNS = 1000  # beyond which a term has split into too many cases
_MOST_PRODUCTS = 2**22  # of two coefficients, for one system


@dataclass(frozen=True, eq=False)
class Form:
    """Entry (a, b, ..., row) of `terms` multiplies x^a (1 - x)^(d - a) y^b (1 - y)^(e - b) ...

    The whole is over `denominator`. No row's absolute values add up to more than `bound`. A form
    is `closed` if it has a variable that may be 0 or 1.
    """

    terms: NDArray[Any]
    denominator: int
    bound: int
    closed: bool = False

    def __add__(self, number: Any) -> Form:
        if not isinstance(number, Form | Fraction | int):
            return NotImplemented
        other = self._like(number)
        shape = tuple(map(max, self.terms.shape[:-1], other.terms.shape[:-1]))
        common = math.lcm(self.denominator, other.denominator)
        parts = [(x, common // x.denominator) for x in (self, other)]
        bound = sum(x.bound * k << sum(shape) - sum(x.terms.shape[:-1]) for x, k in parts)
        _check_size(shape, self, other)
        a, b = (_raised(x.terms.astype(_type_for(bound)) * k, shape) for x, k in parts)
        return Form(a + b, common, bound, self.closed or other.closed)

    def __mul__(self, number: Any) -> Form:
        if not isinstance(number, Form | Fraction | int):
            return NotImplemented
        other = self._like(number)
        bound = self.bound * other.bound
        few, many = sorted(
            (x.terms.astype(_type_for(bound), copy=False) for x in (self, other)), key=_length
        )
        shape = [a + b - 1 for a, b in zip(few.shape[:-1], many.shape[:-1], strict=True)]
        _check_size(shape, self, other)
        if _length(few) * _length(many) > _MOST_PRODUCTS:
            raise TooLarge
        terms = np.zeros((*shape, max(few.shape[-1], many.shape[-1])), few.dtype)
        for index in np.ndindex(few.shape[:-1]):
            window = tuple(slice(k, k + size) for k, size in zip(index, many.shape, strict=False))
            terms[window] += few[index] * many
        return Form(terms, self.denominator * other.denominator, bound, self.closed or other.closed)

    def __neg__(self) -> Form:
        return Form(-self.terms, self.denominator, self.bound, self.closed)

    def __sub__(self, other: Form | int) -> Form:
        return self + -other

    def __rsub__(self, other: int) -> Form:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def _like(self, number: Form | Fraction | int) -> Form:
        return number if isinstance(number, Form) else _constant(number, self.terms.ndim)


class BernsteinWorld(Semantics):
    """The quantifiers at each of `depth` levels have `width` variables to use."""

    def __init__(self, systems: Tables, closed: bool, clock: Clock, depth: int, width: int) -> None:
        super().__init__(systems)
        self._closed, self._clock, self._width = closed, clock, width
        self._axes = systems.n + depth * width + 1
        self.lengths = [
            2**systems.n
        ]  # of the forms whose signs were asked; shared with derived worlds
        if self._axes > 32:
            raise TooLarge

    def constant(self, number: Fraction | int) -> Form:
        return _constant(number, self._axes)

    def p(self, i: int) -> Form:
        return self._variable(i, self._closed)

    def multiply(self, a: Form, b: Form) -> Form:
        self._clock.check()
        return a * b

    def has_sign(self, value: Form, signs: Signs) -> Truth:
        terms = value.terms.reshape(-1, value.terms.shape[-1])
        self.lengths.append(len(terms))
        if len(self.lengths) > _MOST_SIGNS:
            raise TooLarge
        least, most = terms.min(axis=0), terms.max(axis=0)
        # On the open cube every term is positive, so a zero needs both signs or neither.
        zero = (least <= 0) & (most >= 0) if value.closed else (least < 0) == (most > 0)
        may_have = {-1: least < 0, 0: zero, 1: most > 0}
        possible, otherwise = (
            np.any([flags & ((sign in signs) == wanted) for sign, flags in may_have.items()], 0)
            for wanted in (True, False)
        )
        if not (possible & otherwise).any():
            return self.marked(possible)
        return ThreeValued(self.marked(~otherwise), self.marked(possible))

    def never(self, event: Tables) -> Truth:
        return self.marked(~event.any())

    def ranks(self, order: str, i: int, j: int) -> Truth:
        return self.marked(ranked(self, order, i, j))

    def marked(self, flags: Flags) -> Truth:
        count = np.count_nonzero(flags)
        return flags[:, None] if 0 < count < flags.size else bool(count)

    def counted(self, numerators: NDArray[Any], denominator: int) -> Form:
        bound = max(1, int(abs(numerators).max()))
        terms = numerators.astype(_type_for(bound)).reshape((1,) * (self._axes - 1) + (-1,))
        return Form(terms, denominator, bound)

    def probability(self, event: Tables) -> Form:
        """The Bernstein coefficients of a multilinear polynomial are its values at the corners."""
        n = event.n
        corners = event.bits().reshape(-1, *(2,) * n).T
        terms = np.array(corners, _type_for(2**n), order="C")
        return Form(
            terms.reshape((2,) * n + (1,) * (self._axes - n - 1) + (-1,)), 1, 2**n, self._closed
        )

    def probability_at_one_half(self, event: Tables) -> Form:
        return self.counted(event.count(), 2**event.n)

    def mean_probability(self, event: Tables) -> Form:
        whole = math.factorial(event.n + 1)
        weights = np.array([int(weight * whole) for weight in level_weights(event.n)])
        return self.counted(weights @ event.count_by_level(), whole)

    def weigh(self, event: Tables, weights: Sequence[tuple[Form, Form]]) -> Form:
        if all(_same(x, y) for pair in weights for x, y in zip(pair, weights[0], strict=True)):
            return self._at_a_common_weight(event, *weights[0])
        sums = [self.counted(bits, 1) for bits in event.bits().T]
        for down, up in weights:
            halves = zip(sums[::2], sums[1::2], strict=True)
            sums = [self.multiply(a, down) + self.multiply(b, up) for a, b in halves]
        return sums[0]

    def samples(self, size: int, closed: bool, depth: int) -> Iterator[Sequence[Form]]:
        first = self.systems.n + depth * self._width
        yield [self._variable(first + k, closed) for k in range(size)]

    def somewhere(self, truth: Truth, size: int, closed: bool, depth: int) -> Truth:
        return truth  # what holds at every point holds at some, and what holds at none does not

    def _at_a_common_weight(self, event: Tables, down: Form, up: Form) -> Form:
        counts = event.count_by_level()
        total, power = self.counted(counts[0], 1), up
        for size in range(1, event.n + 1):
            total = self.multiply(total, down) + self.multiply(self.counted(counts[size], 1), power)
            power = self.multiply(power, up)
        return total

    def _variable(self, axis: int, closed: bool) -> Form:
        shape = [2 if k == axis else 1 for k in range(self._axes)]
        return Form(np.array([0, 1], np.int16).reshape(shape), 1, 1, closed)


def _constant(number: Fraction | int, axes: int) -> Form:
    bound = max(1, abs(number.numerator))
    return Form(np.full((1,) * axes, number.numerator, _type_for(bound)), number.denominator, bound)


def _same(a: Form, b: Form) -> bool:
    return a.denominator == b.denominator and np.array_equal(a.terms, b.terms)


def _raised(terms: NDArray[Any], shape: Sequence[int]) -> NDArray[Any]:
    """Degree elevation: multiply by x + (1 - x) until each axis is long enough."""
    for axis, size in enumerate(shape):
        before = (slice(None),) * axis
        while (length := terms.shape[axis]) < size:
            higher = np.zeros(
                (*terms.shape[:axis], length + 1, *terms.shape[axis + 1 :]), terms.dtype
            )
            higher[(*before, slice(1, None))] = terms
            higher[(*before, slice(length))] += terms
            terms = higher
    return terms


def _length(terms: NDArray[Any]) -> int:
    return math.prod(terms.shape[:-1])


def _check_size(shape: Sequence[int], *forms: Form) -> None:
    length, rows = math.prod(shape), max(form.terms.shape[-1] for form in forms)
    if length > MOST_COEFFICIENTS or length * rows > _MOST_ENTRIES:
        raise TooLarge


def _type_for(bound: int) -> type[np.signedinteger[Any]]:
    for kind in (np.int16, np.int32, np.int64):
        if bound <= np.iinfo(kind).max:
            return kind
    raise TooLarge
