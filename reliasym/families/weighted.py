"""Is a system weighted? Either answer comes with a certificate in integers."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.families.linear_programs import in_floats, in_fractions
from reliasym.families.separation import (
    Group,
    Matrix,
    find_lighter,
    find_trade,
    find_weights,
    is_surely_lightest,
)
from reliasym.families.tables import Block, Flags, as_integer, working_masks
from reliasym.pickling import Picklable
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram

if TYPE_CHECKING:
    from reliasym.systems.system import System

MOST_COMPONENTS, MOST_SECONDS = 100, 120

_SECONDS_TO_SHRINK = 10
_MOST_IN_FLOATS = 10**8
# Up to this order the solver alone is done before numba would have loaded.
_UNSCREENED_ORDER = 4


@dataclass(frozen=True)
class Weightedness(Picklable):
    """The answer of `weightedness`, with its certificate. It is true if the system is weighted.

    A weighted system has integer `weights` and a `quota`. Any other has a `trade`: path sets and
    non-path sets, each with a multiplicity, such that the two sides have equally many sets and use
    each component equally often. No weights can make one side heavier than the other.
    """

    weights: Mapping[Hashable, int] | None = None
    quota: int | None = None
    trade: tuple[Mapping[Group, int], Mapping[Group, int]] | None = None

    def __bool__(self) -> bool:
        return self.trade is None


def weightedness(system: System, *, minimum: bool = False) -> Weightedness:
    """Decide whether a monotone system is weighted, with a certificate either way.

    A system is weighted if it works exactly when the weights of its working components reach a
    quota. The weights are small, and with ``minimum=True`` no other integer weights have a smaller
    sum. Without it, a system from `weighted` gets its own back if ten seconds find no others.

    >>> weightedness(rs.weighted([49, 48, 3], 51), minimum=True)
    Weightedness(weights={1: 1, 2: 1, 3: 1}, quota=2, trade=None)
    >>> paths, non_paths = weightedness(rs.System.from_paths([{1, 2}, {3, 4}])).trade
    >>> sorted(map(sorted, paths)), sum(non_paths.values())
    ([[1, 2], [3, 4]], 2)
    """
    from reliasym.systems.system import check_system

    game = check_system(system)._game
    if minimum or not game or game.rules[1:]:
        return _solved(system, minimum, MOST_SECONDS)
    try:
        return _solved(system, False, _SECONDS_TO_SHRINK)
    except LimitError:
        weights, quota = game.rules[0]
        return Weightedness(dict(zip(system.components, weights, strict=True)), quota)


def _solved(system: System, minimum: bool, seconds: float) -> Weightedness:
    components = system.components
    if len(components) > MOST_COMPONENTS:
        raise LimitError(
            f"weightedness is decided for up to {MOST_COMPONENTS} components, not "
            f"{len(components)}; restrict the system, whose restrictions must all be weighted too"
        )
    system._require_monotone("weightedness")
    if system._diagram.root <= TRUE:
        return Weightedness(dict.fromkeys(components, 0), quota=int(system._diagram.root == FALSE))
    try:
        return _decide(_Sample(system, seconds), minimum)
    except TimeoutError:
        raise LimitError(
            f"the solver did not settle these {len(components)} components in {seconds} s; "
            + "leave out minimum=True, or " * minimum
            + "restrict the system, whose restrictions must all be weighted too"
        ) from None


class _Sample:
    """Some path sets and non-path sets of a system, so that they are never all listed."""

    def __init__(self, system: System, seconds: float = MOST_SECONDS) -> None:
        self.components, equal = system.components, [1] * len(system.components)
        self._diagram, self._dual = system._diagram, system._diagram.dual()
        self.paths = _light_paths(self._diagram, equal)[0]
        self.non_paths = 1 - _light_paths(self._dual, equal)[0]
        self.clock = Clock.within(seconds)

    def fit(self, find: Callable[[Matrix, Matrix], list[int] | None]) -> list[int] | None:
        """Weights for the whole system, or None once `find` has none for the sample.

        The lightest paths and cuts confirm weights in integers, or else join the sample.
        """
        while (weights := find(self.paths, self.non_paths)) is not None:
            paths, carried = _light_paths(self._diagram, weights)
            cuts, lost = _light_paths(self._dual, weights)
            left = sum(weights) - lost
            if max(left) < min(carried):
                break
            self.clock.check()
            self.paths = np.vstack([self.paths, paths[carried <= max(left)]])
            self.non_paths = np.vstack([self.non_paths, 1 - cuts[left >= min(carried)]])
        return weights

    def answer(self, weights: list[int]) -> Weightedness:
        quota = min(_light_paths(self._diagram, weights)[1])
        return Weightedness(dict(zip(self.components, weights, strict=True)), quota)


def _decide(sample: _Sample, minimum: bool) -> Weightedness:
    """Floats are quick. Fractions take over where weights or multiplicities outgrow them."""
    for solver in (in_floats, in_fractions):
        solve = partial(solver, clock=sample.clock)
        if weights := sample.fit(partial(find_weights, solve=solve)):
            return sample.answer(_least(sample, weights) if minimum else weights)
        if trade := find_trade(sample.paths, sample.non_paths, sample.components, solve):
            return Weightedness(trade=trade)
    raise LimitError("the solvers found no certificate that holds in integers")


def _least(sample: _Sample, weights: list[int]) -> list[int]:
    """That nothing lighter fits rests on a bound in integers, or else on the exact solver."""
    quick, exact = (partial(solver, clock=sample.clock) for solver in (in_floats, in_fractions))
    if sum(weights) <= _MOST_IN_FLOATS:
        weights = sample.fit(partial(find_lighter, known=weights, solve=quick)) or weights
        if is_surely_lightest(sample.paths, sample.non_paths, weights, quick):
            return weights
    while lighter := sample.fit(partial(find_lighter, known=weights, solve=exact)):
        weights = lighter
    return weights


def mark_weighted(tables: Block, n: int) -> Flags:
    """Mark the weighted ones among regular tables. The solver gets what a quick screen leaves."""
    verdicts = np.zeros(len(tables), dtype=np.int8)
    if n > _UNSCREENED_ORDER:
        from reliasym.kernels.weights import screen_weighted

        verdicts = screen_weighted(tables, working_masks(n))
    for row in np.flatnonzero(verdicts == 0):
        from reliasym.systems.system import System

        verdicts[row] = bool(weightedness(System.from_truth_table(as_integer(tables[row]), n)))
    return verdicts > 0


def _light_paths(diagram: Diagram, weights: Sequence[int]) -> tuple[Matrix, NDArray]:
    """For each state of each component, a lightest path set that needs it; and their weights.

    The lightest of all is among them. Fitting to them all at once saves most of the rounds.
    """
    nodes, order = diagram.nodes, diagram.order
    below: list[Any] = [math.inf, 0]
    for level, low, high in nodes[2:]:
        below.append(min(below[low], below[high] + weights[order[level]]))
    best: dict[tuple[int, int], tuple[int, int, int]] = {}
    above = {diagram.root: (0, 0)}  # a weight, and the components taken as bits
    for node in range(diagram.root, TRUE, -1):
        (weight, taken), (level, low, high) = above.pop(node), nodes[node]
        steps = (low, weight, taken), (high, weight + weights[order[level]], taken | 1 << level)
        for state, (child, so_far, chosen) in enumerate(steps):
            if child != FALSE:
                above[child] = min(above.get(child, (so_far, chosen)), (so_far, chosen))
                whole = so_far + below[child], child, chosen
                best[level, state] = min(best.get((level, state), whole), whole)
    rows = np.zeros((len(best), len(weights)), np.int64)
    for row, (_, node, taken) in zip(rows, best.values(), strict=True):
        row[list(order)] = [taken >> level & 1 for level in range(len(order))]
        while node > TRUE:
            level, low, high = nodes[node]
            row[order[level]] = is_needed = below[node] < below[low]
            node = high if is_needed else low
    rows = np.unique(rows, axis=0)
    return rows, rows @ np.array(weights, object)
