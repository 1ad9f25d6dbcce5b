"""Reduced ordered binary decision diagrams in plain arrays: the form that we compute on."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder

FALSE, TRUE = 0, 1


@dataclass(frozen=True, eq=False)
class Diagram:
    """Nodes 0 and 1 are the constants, at level ``len(order)``; children precede parents.

    ``order[level]`` is the variable that a level tests. Every node is reachable from `root`.
    """

    order: tuple[int, ...]
    level: NDArray[np.int32]
    low: NDArray[np.int32]
    high: NDArray[np.int32]
    root: int

    def __len__(self) -> int:
        return len(self.level)

    @cached_property
    def nodes(self) -> list[tuple[int, int, int]]:
        """The (level, low, high) of every node, for loops in Python."""
        return list(zip(self.level.tolist(), self.low.tolist(), self.high.tolist(), strict=True))

    @cached_property
    def rows(self) -> NDArray[np.int64]:
        """The same as an array, for compiled loops."""
        return np.stack([self.level, self.low, self.high], axis=1, dtype=np.int64)

    @cached_property
    def tested(self) -> NDArray[np.intp]:
        """`order` as an index into arrays."""
        return np.array(self.order, dtype=np.intp)

    @cached_property
    def support(self) -> frozenset[int]:
        """The variables that the function depends on."""
        return frozenset(compress(self.order, np.bincount(self.level).tolist()))

    def value(self, is_true: Callable[[int], bool]) -> bool:
        """The value, given that of each variable."""
        node = self.root
        while node > TRUE:
            node = int((self.high if is_true(self.order[self.level[node]]) else self.low)[node])
        return node == TRUE

    def negated(self) -> Diagram:
        swap = np.arange(len(self), dtype=np.int32)
        swap[:2] = TRUE, FALSE
        low, high = swap[self.low], swap[self.high]
        low[:2] = high[:2] = FALSE, TRUE
        return Diagram(self.order, self.level, low, high, int(swap[self.root]))

    def dual(self) -> Diagram:
        negated = self.negated()
        return replace(negated, low=negated.high, high=negated.low)

    def on_support(self, names: Mapping[int, int]) -> Diagram:
        """The same without the levels that no node tests, and with some variables renamed."""
        order = tuple(names.get(v, v) for v in self.order if v in self.support)
        if len(order) == len(self.order):
            return replace(self, order=order)
        kept = np.cumsum([0, *(v in self.support for v in self.order)], dtype=np.int32)
        return replace(self, order=order, level=kept[self.level])

    def circuit(self) -> Circuit:
        builder = CircuitBuilder(len(self.order))
        wires = [builder.constant(False), builder.constant(True)]
        for level, low, high in self.nodes[2:]:
            wires.append(builder.gate("ite", (self.order[level], wires[high], wires[low])))
        return builder.finish(wires[self.root])

    def restrict(self, states: Mapping[int, int]) -> Diagram:
        """Hold some variables at the given states, and number the others from 0 again."""
        kept = [v for v in range(len(self.order)) if v not in states]
        renumbered = {v: position for position, v in enumerate(kept)}
        builder = DiagramBuilder([renumbered[v] for v in self.order if v not in states])
        level_of = {v: level for level, v in enumerate(builder.order)}
        copies = [FALSE, TRUE]
        for level, low, high in self.nodes[2:]:
            tested = self.order[level]
            if tested in states:
                copies.append(copies[high if states[tested] else low])
            else:
                copies.append(builder.node(level_of[renumbered[tested]], copies[low], copies[high]))
        return builder.finish(copies[self.root])


class DiagramBuilder:
    """Makes the nodes of one diagram, each only once."""

    def __init__(self, order: Sequence[int]) -> None:
        self.order = tuple(order)
        self.nodes = [(len(order), FALSE, FALSE), (len(order), TRUE, TRUE)]
        self._numbers: dict[tuple[int, int, int], int] = {}

    def node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        number = self._numbers.setdefault((level, low, high), len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append((level, low, high))
        return number

    def copy(self, diagram: Diagram) -> int:
        """Take in a diagram of the same order, and return its root."""
        copies = [FALSE, TRUE]
        for level, low, high in diagram.nodes[2:]:
            copies.append(self.node(level, copies[low], copies[high]))
        return copies[diagram.root]

    def finish(self, root: int) -> Diagram:
        reachable = [False] * len(self.nodes)
        reachable[FALSE] = reachable[TRUE] = reachable[root] = True
        for number in range(root, TRUE, -1):
            if reachable[number]:
                _, low, high = self.nodes[number]
                reachable[low] = reachable[high] = True
        numbers = np.cumsum(reachable, dtype=np.int32) - np.int32(1)
        level, lows, highs = np.array(self.nodes, dtype=np.int32)[reachable].T
        return Diagram(self.order, level.copy(), numbers[lows], numbers[highs], int(numbers[root]))


def split_pair(
    nodes: Sequence[tuple[int, int, int]], one: int, other: int
) -> tuple[int, tuple[int, int], tuple[int, int]]:
    """Branch two nodes on the first level that either tests: (level, lows, highs)."""
    level = min(nodes[one][0], nodes[other][0])
    first = nodes[one][1:] if nodes[one][0] == level else (one, one)
    second = nodes[other][1:] if nodes[other][0] == level else (other, other)
    return level, (first[0], second[0]), (first[1], second[1])


def diagram_of_table(table: int, size: int) -> Diagram:
    builder = DiagramBuilder(range(size))
    layer = [int(bit) for bit in reversed(f"{table:0{1 << size}b}")]
    for level in reversed(range(size)):
        half = len(layer) // 2
        layer = [builder.node(level, layer[x], layer[x + half]) for x in range(half)]
    return builder.finish(layer[0])
