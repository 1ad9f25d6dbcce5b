"""The view of one system at one point, in the arithmetic that the point asks for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.caching import cached_property
from reliasym.errors import InputError
from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.systems.diagrams.comparison import decisive_chances
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.numbers.arithmetic import (
    Expressions,
    Polynomials,
    Rationals,
    RoundedRationals,
)
from reliasym.systems.numbers.points import Mode, Point
from reliasym.systems.polynomials import levels, shares
from reliasym.systems.polynomials.evaluation import Sweep, gradient_at, value_at, wire_values
from reliasym.systems.polynomials.multilinear import Multilinear
from reliasym.systems.system import System, check_system

Model = System | Multilinear


class _Ratio(NamedTuple):
    numerator: Any
    denominator: Any


def check_model(model: Any) -> Model:
    return model if isinstance(model, Multilinear) else check_system(model)


def arithmetic_for(
    model: Model, mode: Mode, values: Iterable[Any], *, expand: bool = True
) -> Rationals:
    """An arithmetic that holds all of `values` and gives results of the kind `mode`."""
    coefficients = list(model._terms.values()) if isinstance(model, Multilinear) else []
    if mode is Mode.SYMBOLIC or not all(c.is_Rational for c in coefficients):
        return Polynomials([*values, *coefficients]) if expand else Expressions()
    return RoundedRationals() if mode is Mode.FLOAT else Rationals()


class SystemView(View):
    """A view that answers for every component from two sweeps of the diagrams."""

    def __init__(self, model: Model, point: Point, arithmetic: Rationals) -> None:
        self.model, self.arithmetic = model, arithmetic
        self._p = [arithmetic.element(value) for value in point.p]

    def result(self, value: Any) -> Any:
        """Turn the value of a formula into what the user gets."""
        if isinstance(value, _Ratio):
            return self.arithmetic.quotient(*value)
        return self.arithmetic.result(value)

    @property
    def exact(self) -> SystemView:
        """The same view, without rounding on the way."""
        return self

    def rise_from(self, start: SystemView) -> Any:
        """How much h is larger here than at another point, as an element of an exact arithmetic."""
        return self.exact.h() - start.exact.h()

    def gain_along(self, steps: Mapping[int, Any]) -> Any:
        """The sum of some steps times their gains, as an element of an exact arithmetic."""
        terms = (self.arithmetic.element(step) * self.gain(k) for k, step in steps.items())
        return sum(terms, self.arithmetic.one * 0)

    def p(self, i: int) -> Any:
        return self._p[i]

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        # In a nested form the shortcut would hide that a conditional value is exactly 0 or 1.
        if len(fixed) == 1 and not isinstance(self.arithmetic, Expressions):
            ((i, state),) = fixed.items()
            return self._h + (state - self._p[i]) * self._gradient[i]
        if not fixed:
            return self._h
        p = [self.arithmetic.one * fixed[k] if k in fixed else v for k, v in enumerate(self._p)]
        return value_at(self.model, p, self.arithmetic)

    def gain(self, i: int) -> Any:
        return self._gradient[i]

    def ratio(self, numerator: Any, denominator: Any) -> Any:
        return _Ratio(numerator, denominator)

    def cut_failure(self, i: int) -> Any:
        return self.q(i) * self._rest_of_cut[i]

    def decisive(self, i: int, state: int) -> Any:
        return self.gain(i) * state if self._system.is_monotone else self._decisive[i][state]

    def at_one_half(self) -> View:
        return self._halves

    def mean_gain(self, i: int) -> Any:
        return self.arithmetic.element(self._mean_gains[i])

    def total_gain(self) -> Any:
        return self._total_gain

    def path_count(self, i: int | None) -> Any:
        return self._path_counts[i]

    def path_shares(self, i: int | None) -> Any:
        return self._path_shares[i]

    def swing_shares(self, i: int | None) -> Any:
        return self._swing_shares[i]

    @property
    def _system(self) -> System:
        if isinstance(self.model, Multilinear):
            raise InputError("this measure needs a System, not a polynomial")
        return self.model

    @cached_property
    def _h(self) -> Any:
        return value_at(self.model, self._p, self.arithmetic)

    @cached_property
    def _gradient(self) -> list[Any]:
        return gradient_at(self.model, self._p, self.arithmetic)

    @cached_property
    def _weights(self) -> Any:
        """The (q, p) of each component and module."""
        values = wire_values(self._system._modules, self._p, self.arithmetic)
        return [(self.arithmetic.one - value, value) for value in values]

    @cached_property
    def _decisive(self) -> list[tuple[Any, Any]]:
        return decisive_chances(self._system._modules, self._weights, self.arithmetic)

    @cached_property
    def _rest_of_cut(self) -> list[Any]:
        """The chance that the others of some minimal cut have failed: a factor for each module."""
        arithmetic = self.arithmetic
        chances = [arithmetic.one * 0] * (len(self._weights) - 1) + [arithmetic.one]
        for module, wire, event in self._system.minimal_cuts()._completions():
            chances[wire] = arithmetic.product(chances[module], self._chance_of(event))
        return chances

    def _chance_of(self, failures: Diagram) -> Any:
        """The probability of an event whose variables are true when they have failed."""
        q = {wire: self._weights[wire][0] for wire in failures.order}
        return Sweep(failures, q, self.arithmetic).value

    @cached_property
    def _halves(self) -> View:
        halves = Point((Fraction(1, 2),) * len(self._p), Mode.EXACT)
        return SystemView(self.model, halves, self.arithmetic)

    @cached_property
    def _mean_gains(self) -> list[Fraction]:
        return levels.mean_gains(self._system)

    @cached_property
    def _total_gain(self) -> Any:
        return sum(map(self.gain, range(len(self._p))), self.arithmetic.one * 0)

    @cached_property
    def _path_counts(self) -> dict[int | None, Any]:
        return self._with_total(shares.path_counts(self._system))

    @cached_property
    def _path_shares(self) -> dict[int | None, Any]:
        return self._with_total(shares.path_shares(self._system))

    @cached_property
    def _swing_shares(self) -> dict[int | None, Any]:
        return self._with_total(shares.swing_shares(self._system))

    def _with_total(self, values: Sequence[int | Fraction]) -> dict[int | None, Any]:
        entries = [*enumerate(values), (None, sum(values))]
        return {i: self.arithmetic.element(Fraction(value)) for i, value in entries}
