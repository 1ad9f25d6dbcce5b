"""The dimension of a simple game, as the chromatic number of a hypergraph of non-paths.

Each weighted game of an intersection keeps every path and rejects some of the maximal non-paths.
Those that no one game can reject together form a conflict. Conflicts of two are listed at the
start. The others are learnt when the linear program of a colour class has no solution.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.families import coalitions
from reliasym.families.colouring import Hypergraph
from reliasym.families.tables import Flags
from reliasym.families.weighted import weightedness
from reliasym.systems.circuits.tables import bits_of

if TYPE_CHECKING:
    from reliasym.systems.system import System

MOST_NON_PATHS = 2_000

_REMEMBERED = 1 << 16
_dimensions: dict[tuple[int, int], int] = {}


class Dimension(int):
    """The answer of `dimension`: a whole number, with that many `games` as (weights, quota)."""

    games: Sequence[tuple[Mapping[Hashable, int], int]]

    def __new__(cls, games: Sequence[Any]) -> Dimension:
        number = super().__new__(cls, len(games))
        number.games = games
        return number

    def __reduce__(self) -> tuple[Any, ...]:
        return Dimension, (self.games,)


def dimension(system: System) -> Dimension:
    """The least number of weighted games of which a monotone system is the intersection.

    The answer is an int. Its attribute `games` holds such games, as pairs of weights and a quota.

    >>> two_chambers = rs.parallel([1, 2]) & rs.parallel([3, 4])
    >>> dimension(two_chambers)
    2
    >>> sorted((list(weights.values()), quota) for weights, quota in dimension(two_chambers).games)
    [([0, 0, 1, 1], 1), ([1, 1, 0, 0], 1)]
    """
    components = coalitions.checked_monotone(system, "dimension").components
    if (n := len(components)) > coalitions.LARGEST_ORDER:
        if single := weightedness(system):
            return Dimension([(single.weights, single.quota)])
        if (game := system._game) and len(game.rules) == 2:
            rules = [(dict(zip(components, w, strict=True)), quota) for w, quota in game.rules]
            if [gate.kind for gate in game.logic.gates] == ["and"]:
                return Dimension(rules)
        raise LimitError(
            f"this system is not weighted, and a dimension above 1 is sought for up to "
            f"{coalitions.LARGEST_ORDER} components, not {n}; restrict it for a lower bound"
        )
    try:
        games = _fewest_games(system.truth_table(), n, Clock.within(coalitions.MOST_SECONDS))
    except TimeoutError:
        raise LimitError(
            f"the dimension of these {n} components was not settled in {coalitions.MOST_SECONDS} "
            "s; restrict the system for a lower bound"
        ) from None
    return Dimension([(dict(zip(components, game[:-1], strict=True)), game[-1]) for game in games])


def dimension_of_table(table: int, n: int, clock: Clock | None = None) -> int:
    """The same for a monotone truth table, without the games."""
    if (table, n) not in _dimensions:
        if len(_dimensions) >= _REMEMBERED:
            _dimensions.clear()
        clock = clock or Clock.within(coalitions.MOST_SECONDS)
        _dimensions[table, n] = len(_fewest_games(table, n, clock))
    return _dimensions[table, n]


def _fewest_games(table: int, n: int, clock: Clock) -> list[list[int]]:
    """Each game is its weights and then its quota."""
    minimal, maximal = coalitions.minimal_paths(table, n), coalitions.maximal_non_paths(table, n)
    paths, non_paths = coalitions.rows_of(minimal, n), coalitions.rows_of(maximal, n)
    if single := coalitions.separate(paths, non_paths).numerators:
        return [coalitions.in_lowest_terms(single)]
    if len(non_paths) > MOST_NON_PATHS:
        raise LimitError(
            f"a dimension above 1 is sought for up to {MOST_NON_PATHS:,} minimal cuts, not "
            f"{len(non_paths):,}; restrict the system for a lower bound"
        )
    conflicts = Hypergraph(_trading_pairs(table, minimal, maximal, n, clock))
    rejecting: dict[int, list[int]] = {}  # a game, by the non-paths that it rejects

    def game_for(members: int) -> list[int] | None:
        for rejected, game in rejecting.items():
            if members & ~rejected == 0:
                return game
        listed = list(bits_of(members))
        outcome = coalitions.separate(paths, non_paths[listed])
        if outcome.numerators is None:
            used = [row - len(paths) for row in outcome.multipliers if row >= len(paths)]
            conflicts.add([listed[row] for row in used])
            return None
        game = coalitions.in_lowest_terms(outcome.numerators)
        rows = np.flatnonzero(non_paths @ game[:-1] < game[-1]).tolist()
        rejecting[sum(1 << row for row in rows)] = game
        return game

    colours = 2
    while True:
        classes = conflicts.colouring(colours, clock)
        if classes is None:
            colours += 1
            continue
        games = [game for members in classes if (game := game_for(members))]
        if len(games) == len(classes):
            return games


def _trading_pairs(table: int, minimal: int, maximal: int, n: int, clock: Clock) -> Flags:
    """Mark the pairs of maximal non-paths that can exchange members and both work."""
    works = coalitions.values_of(table, n)
    paths, non_paths = coalitions.states_of(minimal, n), coalitions.states_of(maximal, n)
    pairs = np.zeros((len(non_paths), len(non_paths)), bool)
    for k, first in enumerate(non_paths):
        clock.check()
        either, both = (first | non_paths[:k])[:, None], (first & non_paths[:k])[:, None]
        pairs[k, :k] = ((paths & ~either == 0) & works[either & ~paths | both]).any(axis=1)
    return pairs | pairs.T
