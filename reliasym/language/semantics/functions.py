"""Rounding, counting, elementary functions and calculus, on terms that are given by cases."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import reduce

from reliasym.algebra.logic import SIGNS, Truth, any_of, either, negation
from reliasym.algebra.rings import TooLarge
from reliasym.language.semantics.base import Case
from reliasym.language.semantics.series import Indeterminate, innermost, standard_part
from reliasym.language.semantics.values import UNDEFINED, Arithmetic, Value

MOST_BITS = 2**16  # of a constant


def binomial(a: int, b: int) -> int:
    if not 0 <= b <= a:
        return 0
    if min(b, a - b) * a.bit_length() > 4 * MOST_BITS:
        raise TooLarge
    return math.comb(a, b)


def factorial(a: int) -> int | None:
    if a * a.bit_length() > MOST_BITS:
        raise TooLarge
    return math.factorial(a) if a >= 0 else None


def constant_power(base: Fraction, exponent: int) -> Fraction:
    """The base is not 0."""
    if (max(abs(base.numerator), base.denominator).bit_length() - 1) * abs(exponent) > MOST_BITS:
        raise TooLarge
    return base**exponent


class Functions(Arithmetic):
    def integers(self, a: Value) -> list[tuple[int, Truth]]:
        """The integers that a term may be, each with where it is."""
        guards: dict[int, Truth] = {}
        for case in map(_standard, a.cases):
            for k in self._semantics.integers_near(case):
                is_k = self.compare(Value((case,)), self.number(k), SIGNS["=="])
                guards[k] = either(guards.get(k, False), is_k)
        return [(k, guard) for k, guard in guards.items() if guard is not False]

    def floor(self, a: Value) -> Value:
        return self.union(*(Value(tuple(self._semantics.floor(_standard(x)))) for x in a.cases))

    def modulo(self, a: Value, b: Value) -> Value:
        return self.subtract(a, self.multiply(b, self.floor(self.divide(a, b))))

    def log(self, a: Value) -> Value:
        inside = self._elementary("log", self._with_sign(a, ">"), self.log, self._inverse)
        return Value(inside.cases, a.above, False if a.is_series else self._finite_with(a, "=="))

    def exp(self, a: Value) -> Value:
        inside = self._elementary("exp", Value(a.cases), self.exp, self.exp)
        return self.union(inside, self.number(0).where(a.below), Value((), a.above))

    def sqrt(self, a: Value) -> Value:
        def slope(x: Value) -> Value:
            return self.divide(self.number(Fraction(1, 2)), self.sqrt(x))

        domain = self._with_sign(a, ">" if a.is_series else ">=")
        return Value(self._elementary("sqrt", domain, self.sqrt, slope).cases, a.above)

    def real_power(self, a: Value, exponent: Value) -> Value:
        """As `power` where the exponent is an integer. Elsewhere the base may not be negative."""
        exponent = Value(exponent.cases)
        if exponent.is_series:
            return self.exp(self.multiply(exponent, self.log(self._with_sign(a, ">"))))
        whole = self.integers(exponent)
        exponent = exponent.where(negation(any_of(guard for _, guard in whole)))
        pieces = [self.power(a, k).where(guard) for k, guard in whole]
        if exponent.cases:
            twice = self.add(exponent, exponent)
            match self.integers(twice):
                case [(k, True)]:  # a root can be exact
                    pieces.append(self.power(self.sqrt(a), k))
                case _:
                    pieces.append(self.exp(self.multiply(exponent, self.log(a))))
        return self.union(*pieces)

    def indeterminate(self, depth: int, is_infinitesimal: bool) -> tuple[Indeterminate, Value]:
        x = Indeterminate(depth, is_infinitesimal, self._semantics)
        return x, self.of(x.series([self._semantics.constant(0), self._semantics.constant(1)]))

    def slope(self, a: Value, x: Indeterminate) -> Value:
        """The derivative of a term that was evaluated at an infinitesimal x."""
        return self.union(*(self._split(case, x)[1] for case in a.cases))

    def integral(self, a: Value, x: Indeterminate, low: Value, high: Value) -> Value:
        """Between two ends, of a term that is a polynomial in x."""
        pieces = []
        for guard, numerator, denominator in a.cases:
            if x.coefficients(denominator)[1:]:
                raise TooLarge
            terms = [
                self.of(coefficient * self._semantics.constant(Fraction(1, power)))
                for power, coefficient in enumerate(x.coefficients(numerator), 1)
            ]
            area = self.subtract(*(self._antiderivative(terms, end) for end in (high, low)))
            pieces.append(
                self.multiply(area, Value((Case(guard, self._semantics.constant(1), denominator),)))
            )
        return self.union(*pieces)

    def _antiderivative(self, terms: list[Value], end: Value) -> Value:
        def at(case: Case) -> Value:
            t, zero = Value((case,)), self.number(0)
            return reduce(lambda total, c: self.multiply(self.add(total, c), t), terms[::-1], zero)

        return self.union(*map(at, end.cases))

    def _split(self, case: Case, x: Indeterminate) -> tuple[Value, Value]:
        """The value at x = 0 and the slope, by the quotient rule."""
        guard, numerator, denominator = case
        top, rise = (*x.coefficients(numerator), self._semantics.constant(0))[:2]
        bottom, *change = (1,) if isinstance(denominator, int) else x.coefficients(denominator)
        value, slope = Value((Case(guard, top, bottom),)), Value((Case(guard, rise, bottom),))
        if change:
            relative = Value((Case(guard, change[0], bottom),))
            slope = self.subtract(slope, self.multiply(value, relative))
        return value, slope

    def _elementary(
        self, name: str, a: Value, itself: Callable[[Value], Value], slope: Callable[[Value], Value]
    ) -> Value:
        """A function of a finite term that lies in its domain. A series takes the chain rule."""

        def pieces() -> Iterator[Value]:
            for case in a.cases:
                if (x := innermost(case.numerator, case.denominator)) is None:
                    yield Value((self._semantics.elementary(name, case),))
                    continue
                if not x.is_infinitesimal:
                    raise TooLarge
                value, rise = self._split(case, x)
                step = self.multiply(rise, self.indeterminate(x.depth, True)[1])
                yield self.add(itself(value), self.multiply(slope(value), step))

        return self.union(*pieces()) if a.cases else UNDEFINED

    def _inverse(self, a: Value) -> Value:
        return self.divide(self.number(1), a)

    def _with_sign(self, a: Value, operator: str) -> Value:
        return Value(a.cases).where(self._finite_with(a, operator))


def _standard(case: Case) -> Case:
    return Case(case.guard, standard_part(case.numerator), standard_part(case.denominator))
