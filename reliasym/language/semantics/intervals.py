"""Arrays of intervals of floats. Each operation rounds outwards, to keep the true value in."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

_EPSILON = 2.0**-52
_LIBRARY_ERROR = 64 * _EPSILON  # numpy documents at most 4 units in the last place for log and exp
_TINY = 1e-300  # more than an underflow can lose


@dataclass(frozen=True, eq=False)
class Intervals:
    low: Floats
    high: Floats

    @classmethod
    def around(cls, low: Any, high: Any, error: float = _EPSILON) -> Intervals:
        """Widen ends whose relative error is at most `error`. An end that is lost is infinite."""
        with np.errstate(all="ignore"):
            low, high = np.minimum(low, sys.float_info.max), np.maximum(high, -sys.float_info.max)
            low, high = low - (abs(low) * 2 * error + _TINY), high + (abs(high) * 2 * error + _TINY)
        return cls(np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high))

    @classmethod
    def of_fractions(cls, numerators: NDArray[Any], denominator: int) -> Intervals:
        if numerators.dtype != object and denominator < 2**1000:
            values = numerators / float(denominator)
        else:
            values = np.vectorize(_as_float, otypes=[float])(numerators.astype(object), denominator)
        return cls.around(values, values, 2 * _EPSILON)

    def __add__(self, other: Intervals) -> Intervals:
        with np.errstate(all="ignore"):
            return Intervals.around(self.low + other.low, self.high + other.high)

    def __neg__(self) -> Intervals:
        return Intervals(-self.high, -self.low)

    def __mul__(self, other: Intervals) -> Intervals:
        with np.errstate(all="ignore"):
            ends = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        return Intervals.around(np.minimum.reduce(ends), np.maximum.reduce(ends))

    def over(self, positive: Intervals) -> Intervals:
        """The quotient by numbers that are known to be positive."""
        with np.errstate(all="ignore"):
            inverse = Intervals.around(1 / positive.high, 1 / np.maximum(positive.low, 0.0))
        return self * inverse

    def increasing(self, function: Callable[[Floats], Floats], least: float = -np.inf) -> Intervals:
        """The image under an increasing function, of numbers that are known to reach `least`."""
        with np.errstate(all="ignore"):
            low, high = (function(np.maximum(end, least)) for end in (self.low, self.high))
        return Intervals.around(low, high, _LIBRARY_ERROR)

    def summed(self, bits: NDArray[np.uint8]) -> Intervals:
        """For each row of `bits`, the sum of the entries along the first axis that it marks."""
        marks = bits.astype(np.float64)

        def total(terms: Floats) -> Floats:
            if terms.shape[1] == 1:
                return np.asarray(marks @ terms[:, 0])
            return np.asarray((marks.T[:, :, None] * terms).sum(axis=0))

        with np.errstate(all="ignore"):
            error = total(np.maximum(abs(self.low), abs(self.high))) * 2 * len(self.low) * _EPSILON
            return Intervals.around(total(self.low) - error, total(self.high) + error)


def _as_float(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return np.inf if numerator > 0 else -np.inf
