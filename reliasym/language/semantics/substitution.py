"""A system at another point, whose coordinates may be any fractions."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate, product
from typing import Any

from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.language.semantics import series
from reliasym.language.semantics.base import Case, Quotient, Semantics
from reliasym.language.semantics.tables import Tables


@dataclass(frozen=True, eq=False)
class Homogenised:
    """`numerator` over the product of the coordinates' denominators, each to its power."""

    numerator: Any
    powers: tuple[int, ...]
    point: Substitution

    def __add__(self, other: Homogenised | int) -> Homogenised:
        other = self.point.share(other)
        powers = tuple(map(max, self.powers, other.powers))
        return Homogenised(self._over(powers) + other._over(powers), powers, self.point)

    def __mul__(self, other: Homogenised | int) -> Homogenised:
        other = self.point.share(other)
        powers = tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        return Homogenised(self.point.multiply(self.numerator, other.numerator), powers, self.point)

    def __neg__(self) -> Homogenised:
        return Homogenised(-self.numerator, self.powers, self.point)

    def __sub__(self, other: Homogenised | int) -> Homogenised:
        return self + -other

    def __rsub__(self, other: int) -> Homogenised:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    @property
    def case(self) -> Case:
        factors = self.point.denominators(self.powers)
        return Case(True, self.numerator, reduce(self.point.multiply, factors) if factors else 1)

    def _over(self, powers: Sequence[int]) -> Any:
        missing = [a - b for a, b in zip(powers, self.powers, strict=True)]
        return reduce(self.point.multiply, self.point.denominators(missing), self.numerator)


class Substitution(View):
    def __init__(self, semantics: Semantics, coordinates: Sequence[Case]) -> None:
        self.semantics, self._coordinates = semantics, coordinates
        self._held: dict[frozenset[tuple[int, int]], Homogenised] = {}

    def multiply(self, a: Any, b: Any) -> Any:
        return series.times(self.semantics, a, b)

    def share(self, number: Any) -> Homogenised:
        if isinstance(number, Homogenised):
            return number
        plain = self.semantics.constant(number) if isinstance(number, int) else number
        return Homogenised(plain, (0,) * len(self._coordinates), self)

    def denominators(self, powers: Sequence[int]) -> list[Any]:
        pairs = zip(self._coordinates, powers, strict=True)
        every = (x.denominator for x, power in pairs for _ in range(power))
        return [denominator for denominator in every if not isinstance(denominator, int)]

    def probability(self, event: Tables, slopes: Sequence[int] = ()) -> Homogenised:
        """The polynomial of an event, or its derivative in the components `slopes`."""
        one = self.semantics.constant(1)
        weights = [
            (-one, one) if k in slopes else (x.denominator - x.numerator, x.numerator)
            for k, x in enumerate(self._coordinates)
        ]
        powers = tuple(int(k not in slopes) for k in range(event.n))
        first, *others = self._coordinates or [Case(True, one)]
        is_common = all(x[1] is first[1] and x[2] is first[2] for x in others)
        if is_common and isinstance(first.numerator, series.Series):
            return Homogenised(self._on_the_diagonal(event, slopes), powers, self)
        return Homogenised(series.weigh(self.semantics, event, weights), powers, self)

    def _on_the_diagonal(self, event: Tables, slopes: Sequence[int]) -> Any:
        """Where all coordinates are equal, only the number of states of each size matters."""
        _, up, whole = self._coordinates[0]
        free, one = event.n - len(slopes), self.semantics.constant(1)
        counts: Any = 0
        for states in product((1, 0), repeat=len(slopes)):
            part = event
            for k, state in zip(slopes, states, strict=True):
                part &= event.up(k) if state else ~event.up(k)
            counts += (-1) ** states.count(0) * part.count_by_level()[sum(states) :][: free + 1]
        ups, downs = (
            list(accumulate([x] * free, self.multiply, initial=one)) for x in (up, whole - up)
        )
        terms = (
            self.multiply(
                self.multiply(ups[size], downs[free - size]), self.semantics.counted(row, 1)
            )
            for size, row in enumerate(counts)
        )
        return reduce(operator.add, terms)

    def p(self, i: int) -> Homogenised:
        powers = tuple(int(k == i) for k in range(len(self._coordinates)))
        return Homogenised(self._coordinates[i].numerator, powers, self)

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Homogenised:
        key = frozenset(fixed.items())
        if key not in self._held:
            self._held[key] = self.probability(self.semantics.works(fixed))
        return self._held[key]

    def gain(self, i: int) -> Homogenised:
        return self.joint(i)

    def joint(self, *group: int) -> Homogenised:
        return self.probability(self.semantics.systems, group)

    def total_gain(self) -> Any:
        return sum(map(self.gain, range(len(self._coordinates))))

    def ratio(self, numerator: Any, denominator: Any) -> Quotient:
        return Quotient(numerator, denominator, signed=True)

    def cut_failure(self, i: int) -> Homogenised:
        return self.probability(self.semantics.failed_cut(i))

    def decisive(self, i: int, state: int) -> Homogenised:
        return self.probability(
            self.semantics.works({i: state}) & ~self.semantics.works({i: 1 - state})
        )

    def at_one_half(self) -> View:
        return self.semantics.at_one_half()

    def mean_gain(self, i: int) -> Any:
        return self.semantics.mean_gain(i)
