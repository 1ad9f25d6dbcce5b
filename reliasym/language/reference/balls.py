"""Numbers with a known error, so that floats from a large system are used only while they last."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import sympy

from reliasym.language.reference.calculus import Expansion
from reliasym.language.reference.intervals import Unsettled, context, enclosed

_PRECISION = 400  # bits


@dataclass(frozen=True, eq=False)
class Ball:
    """An interval of mpmath's. A comparison that it cannot settle raises `Unsettled`."""

    bounds: Any

    @classmethod
    def of(cls, number: Any, relative_error: float = 0) -> Ball:
        if isinstance(number, Ball):
            return number
        if isinstance(number, sympy.Expr):
            return cls(enclosed(number, _PRECISION))
        iv, (top, bottom) = context(_PRECISION), number.as_integer_ratio()
        bounds = iv.mpf(top) / bottom
        if relative_error:
            bounds *= 1 + iv.mpf([-relative_error, relative_error])
        return cls(bounds)

    def __add__(self, other: Any) -> Ball:
        if isinstance(other, Expansion):
            return NotImplemented
        return Ball(self.bounds + Ball.of(other).bounds)

    def __mul__(self, other: Any) -> Ball:
        if isinstance(other, Expansion):
            return NotImplemented
        return Ball(self.bounds * Ball.of(other).bounds)

    def __neg__(self) -> Ball:
        return Ball(-self.bounds)

    def __sub__(self, other: Any) -> Ball:
        return self + -other

    def __rsub__(self, other: Any) -> Ball:
        return -self + other

    def __rtruediv__(self, other: Any) -> Ball:
        return Ball(1 / self.bounds) * other

    def __pow__(self, exponent: int) -> Ball:
        return Ball(self.bounds**exponent)

    __radd__ = __add__
    __rmul__ = __mul__

    @property
    def sign(self) -> int:
        if self.bounds.a > 0 or self.bounds.b < 0:
            return 1 if self.bounds.a > 0 else -1
        if self.bounds.delta != 0:
            raise Unsettled
        return 0

    def image(self, function: str) -> Ball:
        """Under ``log`` or ``exp``."""
        return Ball(getattr(context(_PRECISION), function)(self.bounds))

    def rounded(self, tolerance: float) -> float:
        """The nearest float, if the relative error is within the tolerance."""
        if not self.bounds.delta.b <= (abs(self.bounds) * tolerance).a:
            raise Unsettled
        middle = float(self.bounds.mid)
        if math.isinf(middle):
            raise Unsettled
        return middle
