"""Arithmetic on terms that may be infinite or undefined, without ever dividing.

A positive number over 0 is infinite, a negative one is minus infinity, and a finite one over
infinity is 0. These are undefined: 0/0, inf/inf, inf - inf and 0 * inf.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from typing import Any

from reliasym.algebra.logic import ANY_SIGN, SIGNS, Signs, Truth, any_of, both, either
from reliasym.algebra.rings import TooLarge
from reliasym.language.semantics.base import Case, Quotient, Semantics
from reliasym.language.semantics.series import Series, standard_part, times

MOST_CASES = 300
HIGHEST_POWER = 256

_MOST_UNMERGED = 10 * MOST_CASES


@dataclass(frozen=True)
class Value:
    """A term, by cases that exclude each other. Where none applies, it is undefined."""

    cases: tuple[Case, ...]
    above: Truth = False  # where it is +inf
    below: Truth = False  # where it is -inf

    @property
    def finite(self) -> Truth:
        return any_of(case.guard for case in self.cases)

    @property
    def defined(self) -> Truth:
        return either(self.finite, self.above, self.below)

    @property
    def is_series(self) -> bool:
        """Whether it depends on the variable of a derivative or an integral."""
        return any(isinstance(number, Series) for case in self.cases for number in case[1:])

    def where(self, guard: Truth) -> Value:
        """The term, left undefined wherever the guard does not hold."""
        if guard is True:
            return self
        cases = _possible(case._replace(guard=both(guard, case.guard)) for case in self.cases)
        return Value(cases, both(guard, self.above), both(guard, self.below))

    def __neg__(self) -> Value:
        cases = tuple(case._replace(numerator=-case.numerator) for case in self.cases)
        return Value(cases, self.below, self.above)


UNDEFINED = Value(())


class Arithmetic:
    def __init__(self, semantics: Semantics) -> None:
        self._semantics = semantics

    def of(self, result: Any) -> Value:
        """The value of what a word returned."""
        if not isinstance(result, Quotient):
            return Value((Case(True, result),))
        value = self.divide(self.of(result.numerator), self.of(result.denominator))
        if result.signed:
            return value
        positive = self._has_sign(result.denominator, SIGNS[">"])
        cases = _possible([Case(positive, result.numerator, result.denominator)])
        return Value(cases, value.above, value.below)

    def number(self, number: Fraction | int) -> Value:
        return self.of(self._semantics.constant(number))

    def union(self, *pieces: Value) -> Value:
        """One term from pieces of which no two are defined together."""
        cases = self._semantics.merged([case for piece in pieces for case in piece.cases])
        if len(cases) > MOST_CASES:
            raise TooLarge
        above, below = any_of(x.above for x in pieces), any_of(x.below for x in pieces)
        return Value(tuple(cases), above, below)

    def extreme(self, name: str, a: Value, b: Value) -> Value:
        """The ``min`` or the ``max`` of two terms."""
        wins = SIGNS["<=" if name == "min" else ">="]
        return self.union(
            a.where(self.compare(a, b, wins)), b.where(self.compare(a, b, ANY_SIGN - wins))
        )

    def add(self, a: Value, b: Value) -> Value:
        cases = (
            Case(both(x.guard, y.guard), self._numerator_of_sum(x, y), self._common(x, y))
            for x, y in product(a.cases, b.cases)
        )
        return Value(
            _possible(cases),
            either(both(a.above, either(b.finite, b.above)), both(a.finite, b.above)),
            either(both(a.below, either(b.finite, b.below)), both(a.finite, b.below)),
        )

    def subtract(self, a: Value, b: Value) -> Value:
        return self.add(a, -b)

    def multiply(self, a: Value, b: Value) -> Value:
        cases = (self._product(x, y) for x, y in product(a.cases, b.cases))
        above = below = False
        for infinite, other in ((a, b), (b, a)):
            if infinite.above is not False or infinite.below is not False:
                up = either(other.above, self._finite_with(other, ">"))
                down = either(other.below, self._finite_with(other, "<"))
                above = either(above, both(infinite.above, up), both(infinite.below, down))
                below = either(below, both(infinite.above, down), both(infinite.below, up))
        return Value(_possible(cases), above, below)

    def divide(self, a: Value, b: Value) -> Value:
        # With 1/0 = inf and 1/inf = 0, the undefined quotients are the undefined products.
        cases = [Case(either(b.above, b.below), self._semantics.constant(0))]
        for guard, numerator, denominator in b.cases:
            for operator, sign in ((">", 1), ("<", -1)):
                where = both(guard, self._has_sign(numerator, SIGNS[operator]))
                flipped = self._semantics.constant(sign) * denominator
                cases.append(Case(where, flipped, numerator if sign > 0 else -numerator))
        has_poles = not (a.is_series or b.is_series)  # where there is no derivative either
        return self.multiply(a, Value(_possible(cases), has_poles and self._finite_with(b, "==")))

    def power(self, a: Value, exponent: int) -> Value:
        one = self._semantics.constant(1)
        if exponent < 0:
            return self.divide(self.of(one), self.power(a, -exponent))
        if exponent == 0:
            return Value(_possible([Case(a.defined, one)]))
        if exponent > HIGHEST_POWER:
            raise TooLarge
        cases = a.cases
        for _ in range(exponent - 1):
            pairs = zip(cases, a.cases, strict=True)
            cases = tuple(self._product(x, y._replace(guard=True)) for x, y in pairs)
        if exponent % 2:
            return Value(cases, a.above, a.below)
        return Value(cases, either(a.above, a.below))

    def compare(self, a: Value, b: Value, signs: Signs) -> Truth:
        """Where both are defined and a - b has one of `signs`. Each infinity equals itself."""
        finite = any_of(
            both(x.guard, y.guard, self._difference_has(x, y, signs))
            for x, y in product(a.cases, b.cases)
        )
        by_sign = {
            1: either(both(a.above, either(b.finite, b.below)), both(a.finite, b.below)),
            0: either(both(a.above, b.above), both(a.below, b.below)),
            -1: either(both(a.below, either(b.finite, b.above)), both(a.finite, b.above)),
        }
        return either(finite, *(by_sign[sign] for sign in sorted(signs)))

    def _difference_has(self, x: Case, y: Case, signs: Signs) -> Truth:
        has_sign = self._has_sign
        if x.numerator is not y.numerator or x.denominator == y.denominator:
            return has_sign(self._numerator_of_sum(x, y._replace(numerator=-y.numerator)), signs)
        # With one numerator, as two values of rrw have, nothing needs to be multiplied out.
        lead = y.denominator - x.denominator
        return either(
            both(has_sign(x.numerator, SIGNS[">"]), has_sign(lead, signs)),
            both(has_sign(x.numerator, SIGNS["<"]), has_sign(-lead, signs)),
            both(0 in signs, has_sign(x.numerator, SIGNS["=="])),
        )

    def _has_sign(self, number: Any, signs: Signs) -> Truth:
        return self._semantics.has_sign(standard_part(number), signs)

    def _finite_with(self, a: Value, operator: str) -> Truth:
        return any_of(
            both(case.guard, self._has_sign(case.numerator, SIGNS[operator])) for case in a.cases
        )

    def _numerator_of_sum(self, x: Case, y: Case) -> Any:
        if x.denominator == y.denominator:
            return x.numerator + y.numerator
        return self._times(x.numerator, y.denominator) + self._times(y.numerator, x.denominator)

    def _common(self, x: Case, y: Case) -> Any:
        if x.denominator == y.denominator:
            return x.denominator
        return self._times(x.denominator, y.denominator)

    def _product(self, x: Case, y: Case) -> Case:
        return Case(
            both(x.guard, y.guard),
            self._times(x.numerator, y.numerator),
            self._times(x.denominator, y.denominator),
        )

    def _times(self, a: Any, b: Any) -> Any:
        if isinstance(a, int) or isinstance(b, int):  # a plain int is the denominator 1
            return b if isinstance(a, int) else a
        return times(self._semantics, a, b)


def _possible(cases: Iterable[Case]) -> tuple[Case, ...]:
    possible = tuple(islice((case for case in cases if case.guard is not False), _MOST_UNMERGED))
    if len(possible) == _MOST_UNMERGED:
        raise TooLarge
    return possible
