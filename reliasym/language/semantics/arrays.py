"""Arrays of numbers, with a row for each system and a column for each point."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.rings import TooLarge
from reliasym.families.tables import Flags
from reliasym.language.semantics.intervals import Intervals
from reliasym.language.semantics.series import innermost

_MOST_BITS = 2**30  # in one column, so that a long product cannot fill the memory
_FITS_A_WORD = 2**63
_NOWHERE, _EVERYWHERE = np.zeros((1, 1), bool), np.ones((1, 1), bool)


@dataclass(frozen=True, eq=False)
class FractionArray:
    """``numerators / denominator``, with a row for each system and a column for each point.

    No numerator is larger than `bound`. Once that outgrows a word, Python's integers take over.
    """

    numerators: NDArray[Any]
    denominator: int
    bound: int

    @classmethod
    def of(cls, number: FractionArray | Fraction | int) -> FractionArray:
        if isinstance(number, FractionArray):
            return number
        bound = max(1, abs(number.numerator))
        return cls(np.array([[number.numerator]], type_for(bound)), number.denominator, bound)

    def __add__(self, other: Any) -> FractionArray:
        if not isinstance(other, FractionArray | Fraction | int):
            return NotImplemented
        other = FractionArray.of(other)
        common = math.lcm(self.denominator, other.denominator)
        mine, theirs = common // self.denominator, common // other.denominator
        bound = self.bound * mine + other.bound * theirs
        return FractionArray(
            self._scaled(mine, bound) + other._scaled(theirs, bound), common, bound
        )

    def __mul__(self, other: Any) -> FractionArray:
        if not isinstance(other, FractionArray | Fraction | int):
            return NotImplemented
        other = FractionArray.of(other)
        bound = self.bound * other.bound
        numerators = self._scaled(1, bound) * other._scaled(1, bound)
        return FractionArray(numerators, self.denominator * other.denominator, bound)

    def __neg__(self) -> FractionArray:
        return FractionArray(-self.numerators, self.denominator, self.bound)

    def __sub__(self, other: FractionArray | int) -> FractionArray:
        return self + -other

    def __rsub__(self, other: int) -> FractionArray:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def over(self, denominator: int) -> FractionArray:
        """The same numbers over a multiple of the denominator, with room to add two of them."""
        factor = denominator // self.denominator
        return FractionArray(
            self._scaled(factor, 2 * self.bound * factor), denominator, self.bound * factor
        )

    def _scaled(self, factor: int, bound: int) -> NDArray[Any]:
        numerators: NDArray[Any] = self.numerators.astype(type_for(bound), copy=False)
        return numerators if factor == 1 else numerators * factor


@dataclass(frozen=True, eq=False)
class Enclosure:
    """Real numbers within `bounds`. Where `is_exact` they are `exact`, which settles ties."""

    bounds: Intervals
    exact: FractionArray = field(default_factory=lambda: FractionArray.of(0))
    is_exact: Flags = field(default_factory=lambda: _NOWHERE)

    @classmethod
    def of(cls, number: Enclosure | FractionArray | Fraction | int) -> Enclosure:
        if isinstance(number, Enclosure):
            return number
        column = FractionArray.of(number)
        return cls(
            Intervals.of_fractions(column.numerators, column.denominator), column, _EVERYWHERE
        )

    def __add__(self, other: Any) -> Enclosure:
        return self._combined(operator.add, other)

    def __mul__(self, other: Any) -> Enclosure:
        product = self._combined(operator.mul, other)
        if (
            product is NotImplemented
            or not (zero := self.is_zero | Enclosure.of(other).is_zero).any()
        ):
            return product
        return Enclosure(product.bounds, chosen([~zero], [product.exact]), product.is_exact | zero)

    def __neg__(self) -> Enclosure:
        return Enclosure(-self.bounds, -self.exact, self.is_exact)

    def __sub__(self, other: Any) -> Enclosure:
        return self + -other

    def __rsub__(self, other: Any) -> Enclosure:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    @property
    def is_zero(self) -> Flags:
        return np.asarray(self.is_exact & (self.exact.numerators == 0))

    def may_have(self, sign: int) -> Flags:
        low, high = self.bounds.low, self.bounds.high
        within = (low <= 0) & (high >= 0) if sign == 0 else high > 0 if sign > 0 else low < 0
        return np.where(self.is_exact, np.sign(self.exact.numerators) == sign, within)

    def _combined(self, step: Callable[[Any, Any], Any], other: Any) -> Any:
        if not isinstance(other, Enclosure | FractionArray | Fraction | int):
            return NotImplemented
        other = Enclosure.of(other)
        bounds, is_exact = step(self.bounds, other.bounds), self.is_exact & other.is_exact
        if not is_exact.any():
            return Enclosure(bounds)
        return Enclosure(bounds, step(self.exact, other.exact), is_exact)


def check_size(factors: Sequence[FractionArray], rows: int = 0) -> None:
    bits = sum(max(x.bound, x.denominator).bit_length() for x in factors)
    if bits * max(2**14, *(x.numerators.size for x in factors), rows) > _MOST_BITS:
        raise TooLarge


def chosen(masks: Sequence[Flags], values: Sequence[Any]) -> Any:
    """In each place, the value whose mask is set there, or 0."""
    if x := innermost(*values):
        powers = zip_longest(*map(x.coefficients, values), fillvalue=0)
        return x.series([chosen(masks, each) for each in powers])
    if any(isinstance(value, Enclosure) for value in values):
        parts = list(map(Enclosure.of, values))
        exact = [mask & part.is_exact for mask, part in zip(masks, parts, strict=True)]
        return Enclosure(
            hull(masks, [part.bounds for part in parts]),
            chosen(exact, [part.exact for part in parts]),
            reduce(operator.or_, exact),
        )
    columns = list(map(FractionArray.of, values))
    common = math.lcm(*(column.denominator for column in columns))
    bound = max(column.bound * (common // column.denominator) for column in columns)
    scaled: list[Any] = [
        column.over(common).numerators.astype(type_for(bound)) for column in columns
    ]
    numerators: Any = sum(np.where(m, x, 0) for m, x in zip(masks, scaled, strict=True))
    return FractionArray(numerators, common, bound)


def hull(masks: Sequence[Flags], parts: Sequence[Intervals]) -> Intervals:
    """In each place, the least interval around the parts whose mask is set there, or 0."""
    pairs, anywhere = list(zip(masks, parts, strict=True)), reduce(operator.or_, masks)
    low = reduce(np.minimum, (np.where(mask, x.low, np.inf) for mask, x in pairs))
    high = reduce(np.maximum, (np.where(mask, x.high, -np.inf) for mask, x in pairs))
    return Intervals(np.where(anywhere, low, 0.0), np.where(anywhere, high, 0.0))


def rounded_down(
    top: FractionArray | Enclosure, bottom: FractionArray | Enclosure | int
) -> FractionArray | Enclosure:
    """The floor of a fraction, wherever its denominator is positive."""
    if not isinstance(top, Enclosure) and not isinstance(bottom, Enclosure):
        bottom = FractionArray.of(bottom)
        common = math.lcm(top.denominator, bottom.denominator)
        above, below = top.over(common).numerators, bottom.over(common).numerators
        return integers(above // np.where(below > 0, below, 1))
    top, bottom = Enclosure.of(top), Enclosure.of(bottom)
    quotient = top.bounds.over(bottom.bounds)
    bounds = Intervals(np.floor(quotient.low), np.floor(quotient.high))
    is_exact = top.is_exact & bottom.is_exact
    is_settled = ~is_exact & (bounds.low == bounds.high) & (abs(bounds.low) < 2**52)
    settled = integers(np.where(is_settled, bounds.low, 0).astype(np.int64))
    exact = chosen([is_exact, is_settled], [rounded_down(top.exact, bottom.exact), settled])
    is_exact = is_exact | is_settled
    return Enclosure(
        hull([is_exact, ~is_exact], [Enclosure.of(exact).bounds, bounds]), exact, is_exact
    )


def elementary(name: str, top: Any, bottom: Any) -> tuple[Enclosure, Any]:
    """The ``log``, ``exp`` or ``sqrt`` of a fraction, as a fraction. A rational value is exact."""
    if name == "sqrt":
        square = Enclosure.of(top * bottom)
        whole = square.exact.denominator
        scaled = np.maximum(square.exact.numerators.astype(object) * whole, 0)
        roots = np.frompyfunc(math.isqrt, 1, 1)(scaled)
        exact, is_exact = integers(roots, whole), square.is_exact & (roots * roots == scaled)
        return Enclosure(square.bounds.increasing(np.sqrt, 0), exact, is_exact), bottom
    x = Enclosure.of(top).bounds.over(Enclosure.of(bottom).bounds)
    if name == "log":
        return Enclosure(
            x.increasing(np.log, 0), FractionArray.of(0), Enclosure.of(top - bottom).is_zero
        ), 1
    return Enclosure(x.increasing(np.exp), FractionArray.of(1), Enclosure.of(top).is_zero), 1


def integers(numerators: NDArray[Any], denominator: int = 1) -> FractionArray:
    bound = max(1, int(abs(numerators).max()))
    return FractionArray(numerators.astype(type_for(bound), copy=False), denominator, bound)


def type_for(bound: int) -> type:
    return np.int64 if bound < _FITS_A_WORD else object
