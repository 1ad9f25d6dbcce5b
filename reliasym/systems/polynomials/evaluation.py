"""A system's polynomial and its derivatives, from sweeps of its diagrams in any arithmetic."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from reliasym.errors import LimitError
from reliasym.systems.diagrams.diagram import TRUE, Diagram
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.numbers.arithmetic import Rationals
from reliasym.systems.polynomials.multilinear import Multilinear
from reliasym.systems.system import System

MOST_EXACT_BITS = 1 << 34


def value_at(model: System | Multilinear, p: Sequence[Any], arithmetic: Rationals) -> Any:
    """The polynomial at `p`, whose entries are elements of `arithmetic`."""
    if isinstance(model, Multilinear):
        # Components that are held up or down would otherwise cost a multiplication each.
        down = {k for k, value in enumerate(p) if value == 0}
        free = {k for k, value in enumerate(p) if value != 1}
        terms = (
            math.prod((p[k] for k in monomial if k in free), start=arithmetic.element(coefficient))
            for monomial, coefficient in model._terms.items()
            if down.isdisjoint(monomial)
        )
        return sum(terms, arithmetic.one * 0)
    return wire_values(model._modules, p, arithmetic)[-1]


def gradient_at(model: System | Multilinear, p: Sequence[Any], arithmetic: Rationals) -> list[Any]:
    """Every partial derivative at `p`: one sweep up the modules and one down."""
    one, zero = arithmetic.one, arithmetic.one * 0
    if isinstance(model, Multilinear):
        return [
            value_at(model, [*p[:k], one, *p[k + 1 :]], arithmetic)
            - value_at(model, [*p[:k], zero, *p[k + 1 :]], arithmetic)
            for k in range(len(p))
        ]
    wires, sweeps = list(p), []
    for part in model._modules.parts:
        sweeps.append(Sweep(part, wires, arithmetic))
        wires.append(sweeps[-1].value)
    gradient = [zero] * (len(wires) - 1) + [one]
    for wire, part in model._modules.downward():
        for tested, slope in zip(part.order, sweeps.pop().slopes(), strict=True):
            gradient[tested] = arithmetic.watch(arithmetic.product(gradient[wire], slope))
    return gradient[: len(p)]


def wire_values(modules: Modules, p: Sequence[Any], arithmetic: Rationals) -> list[Any]:
    """The values `p` of the variables, and after them that of each module."""
    wires = list(p)
    for part in modules.parts:
        wires.append(Sweep(part, wires, arithmetic).value)
    return wires


class Sweep:
    """The probability of reaching TRUE from each node of one diagram.

    Fractions would spend their time on common divisors. So they are held as whole numbers of one
    unit: the product of the denominators, each of which a path meets only once.
    """

    def __init__(
        self, diagram: Diagram, p: Sequence[Any] | Mapping[int, Any], arithmetic: Rationals
    ) -> None:
        self._diagram, self._arithmetic = diagram, arithmetic
        ups = [p[tested] for tested in diagram.order]
        self._whole = isinstance(arithmetic.one, Fraction) and all(
            isinstance(up, Fraction | int) for up in ups
        )
        self._weights: list[tuple[Any, Any]]
        if self._whole:
            self._one = math.prod(up.denominator for up in ups)
            self._weights = list(map(_Share.pair, ups))
            _check_bits(len(diagram) * self._one.bit_length())
        else:
            self._one = arithmetic.one
            self._weights = [(self._one - up, up) for up in ups]
        watch, times = arithmetic.watch, arithmetic.product
        self._values = values = [self._one * 0, self._one]
        for level, low, high in diagram.nodes[2:]:
            down, up = self._weights[level]
            values.append(watch(times(up, values[high]) + times(down, values[low])))
        self.value = (
            Fraction(values[diagram.root], self._one) if self._whole else values[diagram.root]
        )

    def slopes(self) -> list[Any]:
        """The derivative of `value` in the probability of each level."""
        diagram, values, zero = self._diagram, self._values, self._values[0]
        watch, times = self._arithmetic.watch, self._arithmetic.product
        reach, slopes = {diagram.root: self._one}, [zero] * len(diagram.order)
        for node in range(diagram.root, TRUE, -1):
            level, low, high = diagram.nodes[node]
            here = reach.pop(node)
            slopes[level] = watch(slopes[level] + times(here, values[high] - values[low]))
            for child, weight in zip((low, high), self._weights[level], strict=True):
                if child > TRUE:
                    reach[child] = watch(reach.get(child, zero) + times(weight, here))
        return [Fraction(slope, self._one**2) for slope in slopes] if self._whole else slopes


class _Share:
    """A fraction used as a factor of integers that its denominator divides, which needs no gcd."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator

    @classmethod
    def pair(cls, up: Fraction) -> tuple[_Share, _Share]:
        return cls(up.denominator - up.numerator, up.denominator), cls(up.numerator, up.denominator)

    def __mul__(self, whole: int) -> int:
        return whole // self.denominator * self.numerator


def _check_bits(bits: int) -> None:
    if bits > MOST_EXACT_BITS:
        raise LimitError(
            f"exact arithmetic would need {bits / 2**33:,.1f} GiB here, and the limit is "
            f"{MOST_EXACT_BITS >> 33} GiB; give floats, or probabilities with fewer digits"
        )
