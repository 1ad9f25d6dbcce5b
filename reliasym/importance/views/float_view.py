"""The view of a large system in floats, which turns to fractions where floats would lose digits."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from reliasym.caching import cached_property
from reliasym.importance.views.system_view import SystemView
from reliasym.importance.views.view import NOTHING_FIXED, Fixed
from reliasym.kernels import chances
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram
from reliasym.systems.diagrams.floats import sweep_at
from reliasym.systems.numbers.arithmetic import Floats, RoundedRationals
from reliasym.systems.numbers.points import Point
from reliasym.systems.system import System

# A ratio of probabilities below this could suffer from their underflow.
SMALLEST = 1e-150
_TOLERANCE = 5e-10
_KEPT_VIEWS = 4


class FloatView(SystemView):
    """A view in floats. It sweeps both failure and success, and never subtracts from 1."""

    def __init__(self, system: System, point: Point) -> None:
        self.model, self.arithmetic, self._point = system, Floats(), point
        ratios = [value.as_integer_ratio() for value in point.p]
        self._p = [up / whole for up, whole in ratios]
        self._q = [(whole - up) / whole for up, whole in ratios]
        self._sweep = sweep_at(system._modules, np.transpose([self._q, self._p]))
        self._views: dict[frozenset[tuple[int, int]], FloatView] = {}

    @cached_property
    def exact(self) -> SystemView:
        return SystemView(self.model, self._point, RoundedRationals())

    def rise_from(self, start: SystemView) -> Any:
        by_failure = self.failure() < self.h()
        ends = (start.failure(), -self.failure()) if by_failure else (self.h(), -start.h())
        rise = _trusted_sum([(end, abs(end) * self._sweep.relative_error) for end in ends])
        return super().rise_from(start) if rise is None else Fraction(rise)

    def gain_along(self, steps: Mapping[int, Any]) -> Any:
        gradient, factors = self._sweep.gradient, {k: float(step) for k, step in steps.items()}
        terms = [(step * gradient[k][0], abs(step) * gradient[k][1]) for k, step in factors.items()]
        total = _trusted_sum(terms)
        return self.exact.gain_along(steps) if total is None else Fraction(total)

    def q(self, i: int) -> Any:
        return self._q[i]

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        return self._ends(fixed)[TRUE]

    def failure(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        return self._ends(fixed)[FALSE]

    def gain(self, i: int) -> Any:
        gain, error = self._sweep.gradient[i]
        return gain if error <= _TOLERANCE * abs(gain) else float(self.exact.gain(i))

    def joint(self, *group: int) -> Any:
        *others, last = group
        corners = [
            ((-1) ** states.count(0), dict(zip(others, states, strict=True)))
            for states in product((1, 0), repeat=len(others))
        ]
        gains = ((sign, *self._holding(fixed)._sweep.gradient[last]) for sign, fixed in corners)
        total = _trusted_sum([(sign * gain, error) for sign, gain, error in gains])
        if total is not None:
            return total
        return float(sum(sign * self._holding(fixed).exact.gain(last) for sign, fixed in corners))

    def _ends(self, fixed: Fixed) -> Sequence[float]:
        if len(fixed) == 1:
            ((i, state),) = fixed.items()
            return self._sweep.given[i][state]
        sweep = self._holding(fixed)._sweep
        return sweep.fails, sweep.works

    def _holding(self, fixed: Fixed) -> FloatView:
        """The view with some components certain. Groups that begin alike share the last few."""
        if not fixed:
            return self
        if (key := frozenset(fixed.items())) not in self._views:
            if len(self._views) == _KEPT_VIEWS:
                del self._views[next(iter(self._views))]
            p = tuple(Fraction(fixed[k]) if k in fixed else v for k, v in enumerate(self._point.p))
            self._views[key] = FloatView(self._system, Point(p, self._point.mode))
        return self._views[key]

    @cached_property
    def _weights(self) -> Any:
        return self._sweep.wires.tolist()

    def _chance_of(self, failures: Diagram) -> Any:
        ends = chances.upward(failures, self._sweep.wires[failures.tested, ::-1].copy(), False)
        return float(ends[failures.root, TRUE])


def _trusted_sum(terms: Sequence[tuple[float, float]]) -> float | None:
    """The sum of (value, error) pairs, unless so much cancels that the errors show."""
    total = math.fsum(value for value, _ in terms)
    return total if sum(error for _, error in terms) <= _TOLERANCE * abs(total) else None
