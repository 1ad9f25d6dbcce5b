"""Views of a game that count by weight, where that is cheaper than its diagram."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from reliasym.caching import cached_property
from reliasym.errors import LimitError
from reliasym.importance.views.float_view import SMALLEST, FloatView
from reliasym.importance.views.system_view import SystemView
from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.systems.games.game import Game
from reliasym.systems.games.tally import LOSES, SWINGS, WINS, Progress, Tally, diagram_cost
from reliasym.systems.numbers.arithmetic import Floats, Rationals, RoundedRationals
from reliasym.systems.numbers.points import Mode, Point
from reliasym.systems.system import System

_TABLES_AT_ONCE = 5


class FairView(SystemView):
    """A game in which each player votes either way with chance 1/2. Its values are fractions.

    If the arithmetic rounds its results, they may stand for floats.
    """

    def __init__(
        self, system: System, game: Game, arithmetic: Rationals, progress: Progress | None = None
    ) -> None:
        super().__init__(system, Point((Fraction(1, 2),) * game.size, Mode.EXACT), arithmetic)
        self._game, self._progress, self._tally = game, progress, Tally.of(game)
        self._rounds = isinstance(arithmetic, RoundedRationals)

    def at_one_half(self) -> View:
        return self

    @property
    def _h(self) -> Any:
        return self._at_one_half[0]

    @property
    def _gradient(self) -> list[Any]:
        return self._at_one_half[1]

    @cached_property
    def _at_one_half(self) -> tuple[Any, list[Any]]:
        size = self._game.size
        if self._tally.exact_cost() <= diagram_cost(self._game):
            winning, swings = self._tally.counts(self._progress)
            return Fraction(winning, 1 << size), [Fraction(2 * s, 1 << size) for (s,) in swings]
        if self._floats_are_cheapest(1, diagram_cost(self._game)):
            chances = self._tally.chances([0.5] * size, [0.5] * size)
            loses, swung, wins = map(Fraction, chances[0])
            if min(loses, wins) + swung > SMALLEST:
                # Dividing by the sum leaves both h and 1 - h with their digits.
                h = (wins + swung / 2) / (loses + swung + wins)
                return h, list(map(Fraction, chances[:, SWINGS]))
        with self._last_resort(1):
            return super()._h, super()._gradient

    @cached_property
    def _mean_gains(self) -> list[Fraction]:
        size, by_size = self._game.size, Tally.of(self._game, by_size=True)
        by_diagram, points = diagram_cost(self._game, by_size=True), (size + 1) // 2
        if self._floats_are_cheapest(points, min(by_diagram, by_size.exact_cost())):
            return self._integrated(points)
        if by_diagram < by_size.exact_cost():
            with self._last_resort(points):
                return super()._mean_gains
        swings = by_size.counts(self._progress).swings
        orders = [math.factorial(k) * math.factorial(size - 1 - k) for k in range(size)]
        means = {
            counts: Fraction(sum(map(int.__mul__, orders, counts)), math.factorial(size))
            for counts in set(swings)
        }
        return [means[counts] for counts in swings]

    def _integrated(self, points: int) -> list[Fraction]:
        """A gain has degree n - 1 in a common p, so Gauss-Legendre with n/2 points is exact."""
        from scipy.special import roots_legendre

        from reliasym.sweeps import sweep

        roots, weights = roots_legendre(points)
        gains = sweep(
            partial(self._gains_at, roots),
            points,
            job={},
            progress=self._progress,
            shard_bytes=_TABLES_AT_ONCE * self._tally.table_bytes,
        )
        return list(map(Fraction, weights / 2 @ np.array(list(gains))))

    def _gains_at(self, roots: Any, point: int) -> list[float]:
        q, p = ([(1 + sign * roots[point]) / 2] * self._game.size for sign in (-1, 1))
        return self._tally.chances(q, p)[:, SWINGS].tolist()

    def _float_cost(self, points: int) -> float:
        return self._tally.float_cost(len(set(self._game.players)), points)

    def _floats_are_cheapest(self, points: int, rival: float) -> bool:
        return self._rounds and self._float_cost(points) < rival

    @contextmanager
    def _last_resort(self, points: int) -> Iterator[None]:
        try:
            yield
        except LimitError:
            advice = "round the weights to a coarser unit"
            if not self._rounds and self._float_cost(points) < math.inf:
                advice = f"for floats pass exact=False, or {advice}"
            raise LimitError(
                "this game is too large both for a diagram and for an exact count by weight; "
                + advice
            ) from None


class WeighedView(SystemView):
    """A game at any point, in floats. What needs more than sums of chances takes the diagram."""

    def __init__(self, system: System, tally: Tally, point: Point) -> None:
        super().__init__(system, point, Floats())
        self._tally, self._point, self._q = tally, point, list(map(float, point.q))
        self._chances = tally.chances(self._q, self._p).tolist()

    @cached_property
    def exact(self) -> SystemView:
        return SystemView(self.model, self._point, RoundedRationals())

    def q(self, i: int) -> Any:
        return self._q[i]

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        if len(fixed) > 1:
            return self._by_diagram.h(fixed)
        i, up = next(iter(fixed.items()), (0, self._p[0]))
        return min(1.0, self._chances[i][WINS] + up * self.gain(i))

    def failure(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        if len(fixed) > 1:
            return self._by_diagram.failure(fixed)
        i, down = next(((i, 1 - state) for i, state in fixed.items()), (0, self._q[0]))
        return min(1.0, self._chances[i][LOSES] + down * self.gain(i))

    def gain(self, i: int) -> Any:
        return self._chances[i][SWINGS]

    def ratio(self, numerator: Any, denominator: Any) -> Any:
        if self.failure() <= SMALLEST:
            raise LimitError(
                f"this game fails with a chance below {SMALLEST}, too small to divide by in "
                "floats; use a measure that is no ratio, such as birnbaum"
            )
        return super().ratio(numerator, denominator)

    def joint(self, *group: int) -> Any:
        return self._by_diagram.joint(*group)

    def cut_failure(self, i: int) -> Any:
        return self._by_diagram.cut_failure(i)

    def rise_from(self, start: SystemView) -> Any:
        return self._by_diagram.rise_from(start)

    def gain_along(self, steps: Mapping[int, Any]) -> Any:
        return self._by_diagram.gain_along(steps)

    @cached_property
    def _by_diagram(self) -> FloatView:
        return FloatView(self._system, self._point)
