"""The decision diagram of "the sources reach every target", by the frontier method.

Arcs are decided in order. All that the rest needs to know of the past is a state: for each vertex
with arcs still to leave it, and for each target not yet reached, the set of vertices that reach it
among those with arcs still to enter them. A set is a bit mask, with every bit set once a source
reaches the vertex. One numpy array holds all the states of a level, one in each column.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliasym.errors import LimitError
from reliasym.progress import report
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram
from reliasym.systems.diagrams.limit import node_limit, past_the_limit

Arc = tuple[int, int]
Masks = NDArray[Any]
Numbers = NDArray[np.int32]

WIDEST = 63
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


class Step(NamedTuple):
    """Arcs that exist when `variable` is up, or always if it is None."""

    variable: int | None
    arcs: list[Arc]


def reachability_diagram(
    steps: Sequence[Step], sources: Collection[int], targets: Collection[int]
) -> Diagram:
    """Each variable from 0 up must have exactly one step."""
    order = tuple(step.variable for step in steps if step.variable is not None)
    frontier = _Frontier(steps, sources, targets)
    layers: list[list[Numbers]] = []
    count, limit = 0, node_limit()
    for step in steps:
        report("building the diagram of the network", len(layers), len(steps))
        layers.append(frontier.advance(step))
        count += frontier.states.shape[1]
        # While its level is built, a state takes as much memory as one node for each of its masks.
        if max(count, frontier.states.size) > limit:
            raise past_the_limit("this network")
    return _reduced(order, layers, FALSE if targets else TRUE)


class _Frontier:
    """The first rows of `states` belong to the vertices `_tails`, and the rest to targets."""

    def __init__(
        self, steps: Sequence[Step], sources: Collection[int], targets: Collection[int]
    ) -> None:
        self._step = -1
        self._last_out = {tail: k for k, step in enumerate(steps) for tail, _ in step.arcs}
        self._last_in = {head: k for k, step in enumerate(steps) for _, head in step.arcs}
        self._unmet_sources, self._unmet_targets = set(sources), set(targets)
        self._met: set[int] = set()
        self._tails: list[int] = []
        self._bits: dict[int, int] = {}
        width = self._width(steps)
        if width > WIDEST:
            raise LimitError(
                f"this network is {width} nodes wide at best and the limit is {WIDEST}; "
                "merge or leave out some of its edges"
            )
        self._free_bits = [1 << k for k in range(width)]
        self.states: Masks = np.zeros((0, 1), np.min_scalar_type(1 << width))
        self._reached = np.iinfo(self.states.dtype).max

    def advance(self, step: Step) -> list[Numbers]:
        """Decide a step. For each outcome, say where each state goes: FALSE, TRUE or 2 + state."""
        self._step += 1
        vertices = dict.fromkeys(vertex for arc in step.arcs for vertex in arc)
        for vertex in vertices:
            if vertex not in self._met:
                self._meet(vertex)
        outcomes, count = 1 if step.variable is None else 2, self.states.shape[1]
        self.states = np.tile(self.states, outcomes)
        up = self.states[:, (outcomes - 1) * count :]
        for tail, head in step.arcs:
            up |= (up & self._bits[head] != 0) * up[self._tails.index(tail)]
        for vertex in vertices:
            self._retire(vertex)
        return list(self._merge().reshape(outcomes, count))

    def _width(self, steps: Sequence[Step]) -> int:
        changes = [0] * (len(steps) + 1)
        met: set[int] = set()
        for k, step in enumerate(steps):
            for vertex in {v for arc in step.arcs for v in arc if v in self._last_in} - met:
                met.add(vertex)
                changes[k] += 1
                changes[self._last_in[vertex] + 1] -= 1
        return max(accumulate(changes))

    def _meet(self, vertex: int) -> None:
        self._met.add(vertex)
        if vertex in self._last_in:
            self._bits[vertex] = self._free_bits.pop()
        mask = self._reached if vertex in self._unmet_sources else self._bits.get(vertex, 0)
        rows = []
        if vertex in self._last_out:
            rows.append(len(self._tails))
            self._tails.append(vertex)
        if vertex in self._unmet_targets:
            rows.append(len(self.states))
        self.states = np.insert(self.states, rows, self.states.dtype.type(mask), axis=0)
        self._unmet_sources.discard(vertex)
        self._unmet_targets.discard(vertex)

    def _retire(self, vertex: int) -> None:
        if self._last_out.get(vertex) == self._step:
            self.states = np.delete(self.states, self._tails.index(vertex), axis=0)
            self._tails.remove(vertex)
        if self._last_in.get(vertex) == self._step:
            bit = self._bits.pop(vertex)
            self.states ^= (self.states & bit) * (self.states != self._reached)
            self._free_bits.append(bit)

    def _merge(self) -> Numbers:
        """Keep one of each state that is still undecided, and say what became of them all."""
        tails, targets = np.split(self.states, [len(self._tails)])
        won = (targets == self._reached).all(axis=0) & (not self._unmet_targets)
        lost = (targets == 0).any(axis=0)
        if not self._unmet_sources:
            lost |= (tails != self._reached).all(axis=0)
        undecided = ~(won | lost)
        targets = self._canonical(targets.compress(undecided, axis=1))
        states = np.concatenate([tails.compress(undecided, axis=1), targets])
        self.states, numbers = _distinct_columns(states)
        fates = won.astype(np.int32)
        fates[undecided] = numbers + 2
        return fates

    def _canonical(self, targets: Masks) -> Masks:
        """Sort the targets, and forget each that is sure to be reached if another is."""
        if len(targets) > 1:
            targets.sort(axis=0)
            for row in range(len(targets) - 1):
                later = targets[row + 1 :]
                later[later & targets[row] == targets[row]] = self._reached
            targets.sort(axis=0)
        return targets[(targets != self._reached).any(axis=1)]


def _distinct_columns(states: Masks) -> tuple[Masks, NDArray[np.intp]]:
    """The distinct columns, and each column's number among them."""
    hashes = np.zeros(states.shape[1], np.uint64)
    for row in states:
        hashes = (hashes ^ hashes >> np.uint64(29) ^ row) * _MULTIPLIER
    distinct, numbers = np.unique(hashes, return_inverse=True)
    examples = np.empty(len(distinct), np.intp)
    examples[numbers] = np.arange(len(numbers))
    kept = states.take(examples, axis=1)
    if np.array_equal(kept.take(numbers, axis=1), states):
        return kept, numbers
    kept, numbers = np.unique(states, axis=1, return_inverse=True)  # two hashes collided
    return kept, numbers.ravel()


def _reduced(order: tuple[int, ...], layers: list[list[Numbers]], undecided: int) -> Diagram:
    """Merge equal nodes, from the last layer up. A state that outlasts it is `undecided`."""
    constants = np.array([FALSE, TRUE], np.int32)
    level, count = len(order), 2
    levels, lows, highs = [np.full(2, level, np.int32)], [constants], [constants]
    node_of = np.array([FALSE, TRUE, undecided], np.int32)
    while layers:
        low, *outcomes = (node_of[fates] for fates in layers.pop())
        for high in outcomes:
            level -= 1
            tests = low != high
            pairs, numbers = np.unique(
                low[tests].astype(np.int64) << 32 | high[tests], return_inverse=True
            )
            low[tests] = count + numbers
            count += len(pairs)
            levels.append(np.full(len(pairs), level, np.int32))
            lows.append((pairs >> 32).astype(np.int32))
            highs.append(pairs.astype(np.int32))
        node_of = np.concatenate([constants, low])
    root = int(node_of[2])
    return Diagram(order, np.concatenate(levels), np.concatenate(lows), np.concatenate(highs), root)
