"""Count the coalitions of a game by weight: exactly, or as chances in floats."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.systems.games.diagram import MOST_NODES, most_nodes
from reliasym.systems.games.game import Game

Progress = Callable[[int, int], object]

LOSES, SWINGS, WINS = 0, 1, 2
MOST_CELLS = 30_000_000
MOST_EXACT_STEPS, MOST_FLOAT_STEPS = 10**11, 10**12

# Costs are in steps, each the addition of one player to one cell of a table.
_STEPS_PER_ROW, _STEPS_PER_NODE = 40, 15_000
_MODULUS_BITS, _NEVER = 61, 1 << 62


class Counts(NamedTuple):
    """The winning coalitions, and for each player those of the others that it swings, by size.

    A tally that does not tell sizes apart has one entry in each player's list.
    """

    winning: int
    swings: list[tuple[int, ...]]


class Tally:
    """A game laid out as a table of coalitions.

    The heaviest rule runs along the columns. A row stands for the weights under all other rules,
    and for the number of members if the tally is `by_size`.
    """

    def __init__(self, game: Game, *, by_size: bool) -> None:
        self._game, self._by_size = game, by_size
        sizes = [(1,) * game.size] * by_size
        scales = list(dict.fromkeys([*sizes, *(rule.weights for rule in game.rules)]))
        self._heavy = max(scales[len(sizes) :], key=sum, default=(0,) * game.size)
        self._light = [weights for weights in scales if weights is not self._heavy]
        self._total = sum(self._heavy)
        self._quotas = sorted(
            rule.quota
            for rule in game.rules
            if rule.weights == self._heavy and 0 < rule.quota <= self._total
        )
        self._bounds = min(self._quotas, default=0), max(self._quotas, default=0)
        self._rows = math.prod(sum(weights) + 1 for weights in self._light)
        self._passes = game.size // _MODULUS_BITS + 1
        self._counts: Counts | None = None

    @classmethod
    def of(cls, game: Game, *, by_size: bool = False) -> Tally:
        if (cls, by_size) not in game.kept:
            game.kept[cls, by_size] = cls(game, by_size=by_size)
        return game.kept[cls, by_size]

    def exact_cost(self) -> float:
        """About how many steps `counts` takes. Past the limits it is infinite."""
        steps = self._passes * self._steps(len(set(self._game.players)))
        return steps if steps <= MOST_EXACT_STEPS else math.inf

    def float_cost(self, kinds: int, points: int = 1) -> float:
        """About how many steps `chances` takes at some points, with so many kinds of player."""
        steps = points * self._steps(kinds)
        return steps if steps <= MOST_FLOAT_STEPS else math.inf

    @property
    def table_bytes(self) -> int:
        return 8 * self._rows * self._width

    def counts(self, progress: Progress | None = None) -> Counts:
        """Count modulo several coprime numbers, and combine by the Chinese remainder theorem."""
        if self._counts is None:
            players = self._game.players
            ones, product = np.ones((len(players), 2), np.int64), 1
            moduli = (m for m in count((1 << 62) - 1, -1) if math.gcd(m, product) == 1)
            found: Any = 0
            for done, modulus in zip(range(1, self._passes + 1), moduli, strict=False):
                remainders, places = self._outcomes(players, ones, modulus)
                missing = (remainders.astype(object) - found) * pow(product, -1, modulus) % modulus
                found, product = found + product * missing, product * modulus
                if progress:
                    progress(done, self._passes)
            swings = [tuple(row) for row in found[:, : len(players), SWINGS].tolist()]
            winning = 2 * found[0, :, WINS].sum() + sum(swings[0])
            self._counts = Counts(winning, [swings[place] for place in places])
        return self._counts

    def chances(self, q: Sequence[float], p: Sequence[float]) -> NDArray[np.float64]:
        """For each player, the chances that the others lose, are swung by it, and win."""
        kinds = list(zip(self._game.players, q, p, strict=True))
        found, places = self._outcomes(kinds, np.transpose([q, p]), math.inf)
        return found.sum(axis=1)[places]

    def _outcomes(
        self, kinds: Sequence[Any], factors: NDArray[Any], modulus: float
    ) -> tuple[NDArray[Any], list[int]]:
        """The outcomes for one player of each kind, and where each player finds its own."""
        from reliasym.kernels.coalitions import outcomes

        order = sorted(range(len(kinds)), key=lambda k: (self._heavy[k], kinds[k]), reverse=True)
        firsts: dict[Any, int] = {}
        wanted = np.array([firsts.setdefault(kinds[k], k) == k for k in order])
        steps, quotas, classes = self._layout
        weights = np.array(self._heavy, np.int64)[order]
        found = outcomes(
            weights, steps[order], wanted, quotas, classes, self._bounds, factors[order], modulus
        )
        places = {kind: place for place, kind in enumerate(firsts)}
        return found[wanted], [places[kind] for kind in kinds]

    @cached_property
    def _layout(self) -> tuple[NDArray[np.int64], ...]:
        """The rows that each player moves on, and the quota and the class of each row."""
        rows, stride = np.arange(self._rows), 1
        steps, totals = np.zeros(self._game.size, np.int64), {}
        for weights in self._light:
            steps += stride * np.array(weights)
            totals[weights] = rows // stride % (sum(weights) + 1)
            stride *= sum(weights) + 1
        quotas = np.full(self._rows, _NEVER)
        for quota in reversed([0, *self._quotas]):
            reached = [totals.get(rule.weights, quota) for rule in self._game.rules]
            quotas = np.where(self._game.wins(reached), quota, quotas)
        return steps, quotas, rows % (self._game.size + 1 if self._by_size else 1)

    @property
    def _width(self) -> int:
        least, most = self._bounds
        return min(most, self._total - least + 1) + 1

    def _steps(self, kinds: int) -> float:
        if self._rows * self._width > MOST_CELLS or self._total >= _NEVER // 2:
            return math.inf
        # Every halving adds each player once. Tables narrow once a group weighs less than a row.
        halvings = math.log2(kinds) + 1
        at_full_width = min(halvings, 1 + math.log2(self._total / self._width + 1))
        per_row = self._width * at_full_width + _STEPS_PER_ROW * halvings
        return self._game.size * self._rows * per_row


def diagram_cost(game: Game, *, by_size: bool = False) -> float:
    """The cost of the diagram in steps of a tally; above that of any tally if it may not fit."""
    if diagram_cost not in game.kept:
        game.kept[diagram_cost] = most_nodes(game)
    nodes = game.kept[diagram_cost]
    if nodes > MOST_NODES:
        return 2.0 * MOST_FLOAT_STEPS
    return nodes * (_STEPS_PER_NODE + by_size * 10 * game.size**2)
