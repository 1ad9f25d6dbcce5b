"""Trade robustness: can a few paths exchange members so that all of them fail?

A system that is not complete has a trade of two paths, and a weighted one has none. For the rest
it is enough to compare sums of shift-minimal paths with sums of shift-maximal non-paths.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement, pairwise
from math import comb
from typing import TYPE_CHECKING

import numpy as np

from reliasym.clock import Clock
from reliasym.errors import LimitError, check_integer
from reliasym.families import coalitions
from reliasym.families.coalitions import Multiset, Trade
from reliasym.families.linear_programs import Program, in_fractions
from reliasym.families.separation import Matrix
from reliasym.families.weighted import weightedness
from reliasym.systems.circuits.tables import variable

if TYPE_CHECKING:
    from reliasym.systems.system import System

_MOST_COMPARED = 20_000_000  # pairs of sums; past this an integer program is quicker
_COMPARED_AT_ONCE = 100_000


@dataclass(frozen=True)
class TradeRobustness:
    """The answer of `trade_robust`. It is true if there is no `trade`."""

    trade: Trade | None = None

    def __bool__(self) -> bool:
        return self.trade is None


def trade_robust(system: System, d: int) -> TradeRobustness:
    """Decide whether no `d` paths or fewer can exchange members and all fail.

    A path may take part more than once. The answer is true or false, and a false one has the
    `trade`: paths and non-paths with their multiplicities, equally many on each side, which use
    each component equally often. A system is weighted just if it is trade robust for every d.

    >>> paths, non_paths = trade_robust(rs.System.from_paths([{1, 2}, {3, 4}]), 2).trade
    >>> sorted(map(sorted, paths)), sorted(map(sorted, non_paths))
    ([[1, 2], [3, 4]], [[1, 3], [2, 4]])
    """
    components = coalitions.checked_monotone(system, "trade_robust").components
    d, n = check_integer("the number of paths d", d, 0), len(components)
    if n > coalitions.LARGEST_ORDER:
        trade = weightedness(system).trade if d > 1 else None
        if trade and sum(trade[0].values()) > d:
            raise LimitError(
                f"this system has a trade of {sum(trade[0].values())} paths, and smaller ones are "
                f"sought for up to {coalitions.LARGEST_ORDER} components, not {n}; restrict it"
            )
        return TradeRobustness(trade)
    try:
        sides = _find_trade(system.truth_table(), n, d, Clock.within(coalitions.MOST_SECONDS))
    except TimeoutError:
        raise LimitError(
            f"trades of {d} paths were not settled in {coalitions.MOST_SECONDS} s; try a smaller d"
        ) from None
    return TradeRobustness(sides and coalitions.named(_balanced(*sides), components))


def is_trade_robust(table: int, n: int, d: int, clock: Clock | None = None) -> bool:
    """The same for a monotone truth table, without the certificate."""
    return _find_trade(table, n, d, clock or Clock.within(coalitions.MOST_SECONDS)) is None


def _find_trade(table: int, n: int, d: int, clock: Clock) -> tuple[Multiset, Multiset] | None:
    """At most d paths, and as many non-paths that use each component at least as often."""
    if d < 2:
        return None
    ranking = sorted(range(n), key=lambda k: -(table & variable(k, n)).bit_count())
    for i, j in pairwise(ranking):
        # The component with more paths is the more critical one, if either is.
        if (with_j := _only_with(table, n, j, i)) is not None:
            with_i = _only_with(table, n, i, j)
            assert with_i is not None
            swapped = [state ^ (1 << i | 1 << j) for state in (with_i, with_j)]
            return _multiset([with_i, with_j], n), _multiset(swapped, n)
    known = _some_trade(table, n)
    if known is None or known[0].total() <= d:
        return known
    paths, non_paths = (rows[:, ranking] for rows in _shift_extremes(table, n, ranking))
    chosen = _dominated(paths.cumsum(axis=1), non_paths.cumsum(axis=1), d, clock)
    if chosen is None:
        return None
    working, failing = _shifted(paths[chosen[0]], non_paths[chosen[1]])
    places = np.argsort(ranking)
    return (
        Counter(map(tuple, working[:, places].tolist())),
        Counter(map(tuple, failing[:, places].tolist())),
    )


def _replaced(table: int, n: int, i: int, j: int) -> int:
    """The states of the table that have i and not j, with j put in the place of i."""
    return (table & variable(i, n) & ~variable(j, n)) >> (1 << i) << (1 << j)


def _only_with(table: int, n: int, i: int, j: int) -> int | None:
    """A path that fails when j takes the place of i."""
    failing = _replaced(table, n, i, j) & ~table
    return (failing.bit_length() - 1) ^ (1 << i | 1 << j) if failing else None


def _multiset(states: list[int], n: int) -> Multiset:
    return Counter(tuple(state >> k & 1 for k in range(n)) for state in states)


@lru_cache(maxsize=1 << 12)
def _some_trade(table: int, n: int) -> tuple[Multiset, Multiset] | None:
    """A trade of any size, or None if the system is weighted."""
    paths = coalitions.rows_of(coalitions.minimal_paths(table, n), n)
    non_paths = coalitions.rows_of(coalitions.maximal_non_paths(table, n), n)
    outcome = coalitions.separate(paths, non_paths)
    if outcome.numerators is not None:
        return None
    return coalitions.sides_of(outcome.multipliers, paths, non_paths)


def _shift_extremes(table: int, n: int, ranking: list[int]) -> tuple[Matrix, Matrix]:
    """The paths that no step down the ranking keeps working, and the non-paths likewise."""
    paths, non_paths = coalitions.minimal_paths(table, n), coalitions.maximal_non_paths(table, n)
    for i, j in pairwise(ranking):
        paths &= ~_replaced(table, n, j, i)
        non_paths &= ~_replaced(~table, n, i, j)
    return coalitions.rows_of(paths, n), coalitions.rows_of(non_paths, n)


def _dominated(
    low: Matrix, high: Matrix, most: int, clock: Clock
) -> tuple[list[int], list[int]] | None:
    """At most so many rows of `low`, whose sum is nowhere above that of as many rows of `high`."""
    for size in range(2, most + 1):
        if comb(len(low) + size - 1, size) * comb(len(high) + size - 1, size) > _MOST_COMPARED:
            return _dominated_by_solver(low, high, most, clock)
        lows, highs = (
            np.array(list(combinations_with_replacement(range(len(rows)), size)))
            for rows in (low, high)
        )
        below, above = low[lows].sum(axis=1), high[highs].sum(axis=1)
        step = _COMPARED_AT_ONCE // len(above) + 1
        for start in range(0, len(below), step):
            clock.check()
            fits = (below[start : start + step, None, :] <= above).all(axis=2)
            if fits.any():
                a, b = np.argwhere(fits)[0]
                return lows[start + a].tolist(), highs[b].tolist()
    return None


def _dominated_by_solver(
    low: Matrix, high: Matrix, most: int, clock: Clock
) -> tuple[list[int], list[int]] | None:
    is_low = np.repeat([1, 0], [len(low), len(high)])
    surplus = 2 * is_low - 1
    rows = np.vstack([np.vstack([-low, high]).T, surplus, -surplus, is_low, -is_low])
    least = [0] * (low.shape[1] + 2) + [1, -most]
    times = in_fractions(Program([0] * len(is_low), rows, least, in_integers=True), clock)
    if times is None:
        return None
    chosen = np.repeat(np.arange(len(is_low)), [int(x) for x in times]).tolist()
    return [k for k in chosen if k < len(low)], [k - len(low) for k in chosen if k >= len(low)]


def _shifted(working: Matrix, failing: Matrix) -> tuple[Matrix, Matrix]:
    """Move members of paths up the ranking, or of non-paths down, until none is short."""
    while (surplus := failing.sum(axis=0) - working.sum(axis=0)).min() < 0:
        i, j = int(np.argmax(surplus > 0)), int(np.argmax(surplus < 0))
        # One of the two moves is possible, or else the counts of i and j would be in a circle.
        if len(rows := np.flatnonzero(failing[:, i] > failing[:, j])):
            failing[rows[0], [i, j]] = 0, 1
        else:
            working[np.argmax(working[:, j] > working[:, i]), [i, j]] = 1, 0
    return working, failing


def _balanced(working: Multiset, failing: Multiset) -> tuple[Multiset, Multiset]:
    """Take the surplus members out of the non-paths, which then fail all the more."""
    failing = failing.copy()
    for k in range(len(next(iter(working)))):
        surplus = sum(row[k] * times for row, times in failing.items())
        surplus -= sum(row[k] * times for row, times in working.items())
        for row in [row for row in failing if row[k]]:
            moved = min(surplus, failing[row])
            failing[row] -= moved
            failing[(*row[:k], 0, *row[k + 1 :])] += moved
            surplus -= moved
        failing = +failing
    return working, failing
