"""The lattices Reg(m) of regular functions, the two constants included.

A function is regular when it is monotone and its components come in order of criticality,
component 1 first. Each complete structure is isomorphic to exactly one. Fixing component 1 down or
up leaves two regular functions, lo(f) and hi(f). Write u ~ v when hi(u) <= lo(v). Then the
functions of Reg(m + 1) are exactly the pairs (lo, hi) = (u, v) of Reg(m) with u ~ v.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.families.tables import Block, Flags, Indices, pack


@dataclass(frozen=True, eq=False)
class Lattice:
    """Reg(order). Functions are numbered by how many path sets they have, so f <= g comes first."""

    order: int
    values: Flags  # values[f, x] is f in state x
    lo: Indices  # into `halves`
    hi: Indices

    def __len__(self) -> int:
        return len(self.values)

    @property
    def halves(self) -> Lattice:
        """The lattice that `lo` and `hi` point into. A constant is both of its own halves."""
        return lattice(max(self.order - 1, 0))

    @cached_property
    def tables(self) -> Block:
        return pack(self.values)

    @cached_property
    def below(self) -> Flags:
        """``below[f, g]`` says f <= g. It is a full matrix, so only for orders up to 6."""
        return (self.tables[:, None] & ~self.tables == 0).all(axis=2)

    @cached_property
    def dual(self) -> Indices:
        if self.order == 0:
            return np.array([1, 0])
        return self._number[self.halves.dual[self.hi], self.halves.dual[self.lo]]

    @cached_property
    def edges(self) -> NDArray[np.uint32]:
        """The Hasse edges (lower, upper), in an order that lets one pass sum over down-sets.

        An edge adds one path set. Edges that add the same set are together, and stronger sets come
        first, so exactly one chain of edges in this order leads from any f to any g >= f.
        """
        return np.concatenate(self._edge_groups).astype(np.uint32)

    @cached_property
    def symmetric(self) -> Flags:
        """``symmetric[k, f]`` says that components k + 1 and k + 2 are interchangeable in f."""
        if self.order < 2:
            return np.zeros((0, len(self)), dtype=bool)
        halves = self.halves
        first = halves.hi[self.lo] == halves.lo[self.hi]
        return np.vstack([first, halves.symmetric[:, self.lo] & halves.symmetric[:, self.hi]])

    @property
    def pair_count(self) -> int:
        """The number of pairs u ~ v, which is the size of the next lattice."""
        return int(self._pair_offsets[-1])

    def pairs(self, start: int, stop: int) -> tuple[Indices, Indices]:
        """Return a slice of the pairs u ~ v, which are never all in memory at once."""
        offsets = self._pair_offsets
        lows, highs = [], []
        # The u that share hi(u) share their partners too, so the pairs fall into rectangles.
        for half in np.flatnonzero((offsets[:-1] < stop) & (offsets[1:] > start)):
            u = np.flatnonzero(self.hi == half)
            v = np.flatnonzero(self.halves.below[half].take(self.lo))
            wanted = slice(max(start - offsets[half], 0), stop - offsets[half])
            lows.append(np.repeat(u, len(v))[wanted])
            highs.append(np.tile(v, len(u))[wanted])
        return np.concatenate(lows), np.concatenate(highs)

    def joined_tables(self, lo: Indices, hi: Indices) -> Block:
        """Return the tables of the functions of the next order that have these halves."""
        return self._spread.take(lo, axis=0) | self._spread.take(hi, axis=0) << np.uint64(1)

    @cached_property
    def _spread(self) -> Block:
        return pack(_interleave(self.values, np.zeros_like(self.values)))

    @cached_property
    def _pair_offsets(self) -> Indices:
        sizes = np.bincount(self.hi) * (self.halves.below @ np.bincount(self.lo))
        return np.concatenate([[0], np.cumsum(sizes)])

    @cached_property
    def _number(self) -> NDArray[np.intp]:
        """The function with given halves, or -1."""
        number = np.full((len(self.halves),) * 2, -1)
        number[self.lo, self.hi] = np.arange(len(self))
        return number

    @cached_property
    def _edge_groups(self) -> list[Indices]:
        if self.order == 0:
            return [np.array([[0, 1]])]
        groups = []
        for number in (self._number.T, self._number):  # sets with component 1, then without
            for group in self.halves._edge_groups:
                lower, upper = number[group[:, 0]], number[group[:, 1]]
                exists = (lower >= 0) & (upper >= 0)
                edges = np.column_stack([lower[exists], upper[exists]])
                groups.append(edges[np.argsort(edges[:, 0])])
        return groups


@cache
def lattice(order: int) -> Lattice:
    """Return Reg(order), for an order up to 7.

    >>> [len(lattice(order)) for order in range(5)]
    [2, 3, 5, 10, 27]
    """
    if order == 0:
        return Lattice(0, np.array([[False], [True]]), np.arange(2), np.arange(2))
    halves = lattice(order - 1)
    lo, hi = halves.pairs(0, halves.pair_count)
    values = _interleave(halves.values[lo], halves.values[hi])
    by_size = np.argsort(values.sum(axis=1), kind="stable")
    return Lattice(order, values[by_size], lo[by_size], hi[by_size])


def _interleave(failed: Flags, working: Flags) -> Flags:
    return np.stack([failed, working], axis=2).reshape(len(failed), -1)
