"""Numbers that carry a derivative or a polynomial, made of any other plain numbers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.algebra.rings import TooLarge

_HIGHEST_DEGREE = 400


@dataclass(frozen=True, eq=False)
class Expansion:
    """``terms[0] + terms[1] x + ...``. For a dual number, x² is 0.

    `level` tells the variables apart. The terms hold only those of lower levels.
    """

    terms: tuple[Any, ...]
    level: int
    is_dual: bool

    def terms_of(self, number: Any) -> tuple[Any, ...]:
        is_alike = isinstance(number, Expansion) and number.level == self.level
        return number.terms if is_alike else (number,)

    def __add__(self, other: Any) -> Expansion:
        if isinstance(other, Expansion) and other.level > self.level:
            return other + self
        short, long = sorted((self.terms, self.terms_of(other)), key=len)
        return self._with(
            [*(a + b for a, b in zip(short, long, strict=False)), *long[len(short) :]]
        )

    def __mul__(self, other: Any) -> Expansion:
        if isinstance(other, Expansion) and other.level > self.level:
            return other * self
        theirs = self.terms_of(other)
        if (length := len(self.terms) + len(theirs) - 1) > _HIGHEST_DEGREE:
            raise TooLarge
        terms: list[Any] = [Fraction(0)] * (2 if self.is_dual else length)
        for k, a in enumerate(self.terms):
            for m, b in enumerate(theirs[: len(terms) - k]):
                terms[k + m] += a * b
        return self._with(terms)

    def __neg__(self) -> Expansion:
        return self * -1

    def __sub__(self, other: Any) -> Expansion:
        return self + -other

    def __rsub__(self, other: Any) -> Expansion:
        return -self + other

    def __rtruediv__(self, other: Any) -> Any:
        inverse = 1 / self.value
        return self._with([inverse, -self.terms[1] * inverse * inverse]) * other

    def __pow__(self, exponent: int) -> Any:
        if exponent > _HIGHEST_DEGREE:
            raise TooLarge
        return math.prod([self] * exponent)

    __radd__ = __add__
    __rmul__ = __mul__

    @property
    def value(self) -> Any:
        """A polynomial has no one value, and so no sign and no inverse."""
        if not self.is_dual:
            raise TooLarge
        return self.terms[0]

    def chained(self, value: Any, slope: Any) -> Expansion:
        """A function of this dual number, from the function's value and slope."""
        return self._with([value, slope * self.terms[1]])

    def _with(self, terms: list[Any]) -> Expansion:
        return Expansion(tuple(terms), self.level, self.is_dual)
