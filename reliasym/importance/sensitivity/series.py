"""Power series in the size of a change, cut off at an order: an arithmetic for the sweeps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from reliasym.systems.numbers.arithmetic import Rationals


class Series:
    def __init__(self, coefficients: Sequence[Any]) -> None:
        self.coefficients = coefficients

    def __add__(self, other: Series) -> Series:
        return Series([a + b for a, b in zip(self.coefficients, other.coefficients, strict=True)])

    def __sub__(self, other: Series) -> Series:
        return Series([a - b for a, b in zip(self.coefficients, other.coefficients, strict=True)])

    def __mul__(self, other: Series | int) -> Series:
        if not isinstance(other, Series):
            return Series([coefficient * other for coefficient in self.coefficients])
        product = [self.coefficients[0] * 0] * len(self.coefficients)
        for power, a in enumerate(self.coefficients):
            for shift, b in enumerate(other.coefficients[: len(product) - power] if a else ()):
                if b:
                    product[power + shift] = product[power + shift] + a * b
        return Series(product)

    def total(self) -> Any:
        """The value for the whole change."""
        return sum(self.coefficients[1:], self.coefficients[0])


class TruncatedSeries(Rationals):
    """Series up to the power `order`, with coefficients in another arithmetic."""

    def __init__(self, inner: Rationals, order: int) -> None:
        self._inner, self._zeros = inner, [inner.one * 0] * order
        self.one = Series([inner.one, *self._zeros])

    def element(self, value: Any) -> Series:
        return Series([self._inner.element(value), *self._zeros])

    def line(self, start: Any, step: Any) -> Series:
        return Series([self._inner.element(start), self._inner.element(step), *self._zeros[1:]])

    def watch(self, element: Series) -> Series:
        for coefficient in element.coefficients:
            self._inner.watch(coefficient)
        return element
