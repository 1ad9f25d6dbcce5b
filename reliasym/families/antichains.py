"""The antichains of vectors that describe a structure with given classes of components.

A vector says how many components of each class work. A monotone structure is its minimal path
vectors, an antichain in the order by entries. A complete one is its shift-minimal path vectors, an
antichain in the order by partial sums (see `invariants`). The antichains are the paths of a
zero-suppressed decision diagram, so they are counted unlisted, and any stretch of them is listed
without those before it.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from reliasym.families.tables import Block, Flags, pack

Sizes: TypeAlias = tuple[int, ...]

_REJECT, _ACCEPT = 0, 1


class Antichains:
    """Those of the structures that are not constant. If `complete`, no two classes are alike."""

    def __init__(self, sizes: Sizes, complete: bool) -> None:
        self.sizes, self.complete = sizes, complete
        grid = np.indices([size + 1 for size in sizes]).reshape(len(sizes), -1).T
        self.vectors = grid[::-1]  # in decreasing lexicographic order
        ranks = self.vectors.cumsum(axis=1) if complete else self.vectors
        self._at_least: Flags = np.asarray((ranks[:, None] <= ranks).all(axis=2))
        self._build()

    def __len__(self) -> int:
        return int(self._counts[self._root])

    def rows(self, start: int, stop: int) -> Flags:
        """Entry (k, v) says whether antichain ``start + k`` has vector v."""
        ranks = np.arange(start, min(stop, len(self)))
        chosen = np.zeros((len(ranks), len(self.vectors)), bool)
        places, nodes = np.arange(len(ranks)), np.full(len(ranks), self._root)
        while len(places):
            vector, without, with_it = self._nodes[nodes].T
            first = self._counts[with_it]
            takes = ranks < first
            chosen[places, vector] = takes
            nodes, ranks = np.where(takes, with_it, without), np.where(takes, ranks, ranks - first)
            goes_on = nodes != _ACCEPT
            places, nodes, ranks = places[goes_on], nodes[goes_on], ranks[goes_on]
        return chosen

    def paths(self, rows: Flags) -> Flags:
        """Entry (k, *vector) says whether that is a path vector of structure k."""
        above = rows.astype(np.float32) @ self._at_least.astype(np.float32)
        return (above[:, ::-1] > 0).reshape(len(rows), *(size + 1 for size in self.sizes))

    def tables(self, paths: Flags) -> Block:
        """The truth tables, in which the components of a class are neighbours."""
        strides = np.cumprod([1, *(size + 1 for size in self.sizes[:0:-1])])[::-1]
        steps = np.repeat(strides, self.sizes)
        # A word depends only on the vector of its first state, and few such vectors occur.
        firsts, words = np.unique(_subset_sums(steps[6:]), return_inverse=True)
        states = firsts[:, None] + _subset_sums(steps[:6])
        values = paths.reshape(len(paths), len(self.vectors)).take(states.ravel(), axis=1)
        return pack(values).take(words, axis=1)

    def _build(self) -> None:
        """A node is the vectors that can still be added, and the conditions still unmet."""
        below = [_mask(column) for column in self._at_least.T]
        conditions = [self.vectors.any(axis=1)]
        if self.complete:  # some row tells each class from the next
            conditions += list(((self.vectors > 0)[:, :-1] & (self.vectors < self.sizes)[:, 1:]).T)
        meets = [_mask(column) for column in np.transpose(conditions)]
        nodes, counts, known = [(0, 0, 0)] * 2, [0, 1], {}

        def node(free: int, unmet: int) -> int:
            if not free:
                return _REJECT if unmet else _ACCEPT
            if (free, unmet) not in known:
                v = (free & -free).bit_length() - 1
                without = node(free & free - 1, unmet)
                with_it = node(free & ~below[v], unmet & ~meets[v])
                known[free, unmet] = without if with_it == _REJECT else len(nodes)
                if with_it != _REJECT:
                    nodes.append((v, without, with_it))
                    counts.append(counts[without] + counts[with_it])
            return known[free, unmet]

        self._root = node(2 ** len(self.vectors) - 1, 2 ** len(conditions) - 1)
        self._nodes, self._counts = np.array(nodes, np.int32), np.array(counts, np.int64)
        known.clear()  # the closure refers to itself, so it would outlive this call


def _mask(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _subset_sums(steps: NDArray[np.int64]) -> NDArray[np.int64]:
    sums = np.zeros(1, np.int64)
    for step in steps:
        sums = np.concatenate([sums, sums + step])
    return sums
