"""Look for a point that fits an ordering and makes one component the most important."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.importance.views.view import NOTHING_FIXED, Fixed
from reliasym.language.semantics.base import Semantics
from reliasym.language.semantics.sampled import ArraySemantics, Point
from reliasym.language.semantics.tables import Tables

_TRIED_IN_A_ROUND = 150
_MOST_ROUNDS = 25

Floats = NDArray[np.float64]


def promising_points(
    estimate: Callable[[NDArray[np.int64], int], Floats],
    winner: int,
    levels: Sequence[int],
    may_tie: Sequence[bool],
) -> Iterator[Point]:
    """Points at which floats say that `winner` leads, on ever finer grids. None is trusted.

    `estimate` gives each component's measure at points, from their numerators and denominator.
    Component k has the `levels[k]`-th smallest reliability. The search moves the gaps between the
    levels, so that every point fits the ordering.
    """
    source = np.random.default_rng(winner)
    least = np.array([1, *(not tie for tie in may_tie), 1])
    finest = min(_MOST_ROUNDS, len(may_tie) ** 2)  # few gaps are soon searched
    for denominator, rounds in ((len(least), 1), (2 * len(least), 1), (100, 3), (10_000, finest)):
        centre = np.zeros(len(least))
        for turn in range(rounds):
            spread = source.uniform(0, 3 if turn else 6, (_TRIED_IN_A_ROUND, 1))
            spread[0] = 0  # the best point so far stays in the running
            logs = centre + spread * source.standard_normal((_TRIED_IN_A_ROUND, len(least)))
            shares = np.exp(logs - logs.max(axis=1, keepdims=True))
            slack = (denominator - least.sum()) * shares / shares.sum(axis=1, keepdims=True)
            numerators = np.cumsum(least + slack.astype(np.int64), axis=1)[:, levels]
            values = estimate(numerators, denominator)
            most = values.max(axis=0)
            with np.errstate(all="ignore"):
                share = 1 - (most - values[winner]) / abs(values).max(axis=0)
            lead = np.where(values[winner] == most, 1, share)
            best = int((np.nan_to_num(lead).round(9)).argmax())
            centre = logs[best]
            if lead[best] > 1 - 1e-9:
                yield tuple(Fraction(int(x), denominator) for x in numerators[best])


@lru_cache(maxsize=32)
def _working_states(system: Tables, held: frozenset[tuple[int, int]]) -> Floats:
    """They are the same in every round."""
    states: Floats = system.fix(dict(held)).bits()[0].astype(np.float64)
    return states


class Estimates(ArraySemantics):
    """One system at many points, in floats."""

    def __init__(self, system: Tables, p: Floats) -> None:
        Semantics.__init__(self, system)
        self._p, self._weights = p, np.ones((1, len(p)))
        for up in p.T:
            self._weights = np.concatenate([self._weights * (1 - up), self._weights * up])

    def p(self, i: int) -> Any:
        return self._p[:, i]

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        held = frozenset(fixed.items())
        return self.remember(held, lambda: _working_states(self.systems, held) @ self._weights)

    def probability(self, event: Tables) -> Any:
        return event.bits()[0].astype(np.float64) @ self._weights

    def ratio(self, numerator: Any, denominator: Any) -> Any:
        with np.errstate(all="ignore"):
            return numerator / np.maximum(denominator, 0)
