"""Power series in a bound real, which carry derivatives and integrals through any evaluation.

A derivative is forward-mode differentiation: the variable is its value plus an ε with ε² = 0. An
integral keeps every power of its variable. Series nest, the innermost variable on the outside.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from itertools import zip_longest
from operator import add
from typing import Any, NamedTuple

from reliasym.algebra.rings import TooLarge

HIGHEST_DEGREE = 400


class Indeterminate(NamedTuple):
    """`depth` counts the derivatives and integrals around it, its own included."""

    depth: int
    is_infinitesimal: bool
    semantics: Any

    def series(self, coefficients: Sequence[Any]) -> Any:
        return Series(self, tuple(coefficients)) if coefficients[1:] else coefficients[0]

    def coefficients(self, number: Any) -> tuple[Any, ...]:
        """Of a series in this indeterminate, or of a number that does not depend on it."""
        if isinstance(number, Series) and number.variable.depth == self.depth:
            return number.coefficients
        return (self.semantics.constant(number) if isinstance(number, int) else number,)


@dataclass(frozen=True, eq=False)
class Series:
    variable: Indeterminate
    coefficients: tuple[Any, ...]

    def __add__(self, other: Any) -> Any:
        x = innermost(self, other) or self.variable
        pairs = zip_longest(x.coefficients(self), x.coefficients(other))
        return x.series([b if a is None else a if b is None else a + b for a, b in pairs])

    def __mul__(self, other: Any) -> Any:
        x = innermost(self, other) or self.variable
        ours, theirs = x.coefficients(self), x.coefficients(other)
        length = 2 if x.is_infinitesimal else len(ours) + len(theirs) - 1
        if length > HIGHEST_DEGREE:
            raise TooLarge
        terms: list[list[Any]] = [[] for _ in range(length)]
        for k, a in enumerate(ours):
            for m, b in enumerate(theirs[: length - k]):
                terms[k + m].append(times(x.semantics, a, b))
        return x.series([reduce(add, each) for each in terms])

    def __neg__(self) -> Series:
        return Series(self.variable, tuple(-c for c in self.coefficients))

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


def innermost(*numbers: Any) -> Indeterminate | None:
    variables = (number.variable for number in numbers if isinstance(number, Series))
    return max(variables, key=lambda variable: variable.depth, default=None)


def times(semantics: Any, a: Any, b: Any) -> Any:
    """The product of two numbers of a `Semantics`, either of which may be a series."""
    if isinstance(a, Series):
        return a * b
    return b * a if isinstance(b, Series) else semantics.multiply(a, b)


def standard_part(number: Any) -> Any:
    """The number without its infinitesimals, which gives its sign."""
    while isinstance(number, Series):
        if not number.variable.is_infinitesimal:
            raise TooLarge
        number = number.coefficients[0]
    return number


def weigh(semantics: Any, event: Any, weights: Sequence[tuple[Any, Any]]) -> Any:
    """As `Semantics.weigh`, which is linear in each component's weights, for series too."""
    x = innermost(*(weight for pair in weights for weight in pair))
    if x is None:
        return semantics.weigh(event, weights)
    pairs = [tuple(map(x.coefficients, pair)) for pair in weights]
    if x.is_infinitesimal:
        zero, values = semantics.constant(0), [(down[0], up[0]) for down, up in pairs]
        slopes = (
            weigh(
                semantics,
                event,
                [*values[:k], ((*down, zero)[1], (*up, zero)[1]), *values[k + 1 :]],
            )
            for k, (down, up) in enumerate(pairs)
            if down[1:] or up[1:]
        )
        return x.series([weigh(semantics, event, values), reduce(add, slopes)])
    degree = sum(max(map(len, pair)) - 1 for pair in pairs)
    if degree > HIGHEST_DEGREE // 4:
        raise TooLarge
    sampled = [
        weigh(semantics, event, [(_at(down, t), _at(up, t)) for down, up in pairs])
        for t in map(semantics.constant, range(degree + 1))
    ]
    return x.series(
        [
            reduce(add, (y * semantics.constant(c) for c, y in zip(row, sampled, strict=True)))
            for row in _interpolation(degree)
        ]
    )


def _at(coefficients: Sequence[Any], t: Any) -> Any:
    return reduce(lambda total, c: total * t + c, reversed(coefficients))


@cache
def _interpolation(degree: int) -> list[tuple[Fraction, ...]]:
    """Entry (k, t) is the coefficient of the k-th power in Lagrange's polynomial for the node t."""
    columns = []
    for t in range(degree + 1):
        others, product = [s for s in range(degree + 1) if s != t], [1]
        for s in others:
            product = [a - s * b for a, b in zip([0, *product], [*product, 0], strict=True)]
        columns.append([Fraction(c, math.prod(t - s for s in others)) for c in product])
    return list(zip(*columns, strict=True))
