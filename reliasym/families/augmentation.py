"""Monotone functions of up to seven components, one of each class, in shards.

`kernels.canonical` extends each class of one order less by a last component, and says which
labelling stands for a class. This module builds the tables that it reads.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliasym.families.classes import monotone_classes, monotone_functions, neighbour_swaps
from reliasym.families.tables import Block, Indices, pack, unpack, working_masks

_building = Lock()  # so that the threads of a sweep build the tables once


@dataclass(frozen=True)
class Augmentation:
    """The monotone classes of an order from 3 to 7, without the constants."""

    n: int
    shard_count: int = 8192

    name = "augmentation"

    def candidates(self, index: int) -> Block:
        from reliasym.kernels.canonical import extensions

        with _building:
            orbits, halves = _orbits(self.n - 1), _halves(self.n - 2)
        return _joined(extensions(orbits, halves, index, self.shard_count), self.n)


@dataclass(frozen=True)
class SelfDualAugmentation:
    """The self-dual ones among them. Each half of such a function is the dual of the other."""

    n: int

    name = "self-dual augmentation"
    shard_count = 1

    def candidates(self, index: int) -> Block:
        from reliasym.kernels.canonical import mark_canonical

        orbits = _orbits(self.n - 1)
        duals = pack(~unpack(orbits.classes[:, None], self.n - 1)[:, ::-1])[:, 0].copy()
        pairs = np.column_stack([duals, orbits.classes])
        return _joined(pairs[mark_canonical(orbits, duals)], self.n)


class _Orbits(NamedTuple):
    """The classes of one order, with their automorphisms.

    Those of class c are ``steps[offsets[c]:offsets[c + 1]]``, and step s is the permutation that
    the exchanges of bits in ``masks[s]`` and ``shifts[s]`` carry out.
    """

    order: int
    classes: Block
    upper_halves: Indices  # among all monotone functions of one order less
    fingerprints: Block
    changes: Indices
    offsets: Indices
    steps: Indices
    masks: Block
    shifts: Block


class _Halves(NamedTuple):
    """All monotone functions of an order. Up to f lie ``below[offsets[f]:offsets[f + 1]]``."""

    tables: Block
    loads: Block  # byte k counts the path sets through component k + 1
    offsets: Indices
    below: NDArray[np.uint16]


@cache
def _orbits(order: int) -> _Orbits:
    from reliasym.kernels.canonical import automorphisms, fingerprints

    classes, changes = monotone_classes(order), np.array(neighbour_swaps(order))
    upper_halves = np.searchsorted(monotone_functions(order - 1), classes >> 2 ** (order - 1))
    offsets, steps = automorphisms(classes, changes)
    return _Orbits(
        order,
        classes,
        upper_halves,
        fingerprints(classes),
        changes,
        offsets,
        steps,
        *_exchanges(order),
    )


def _exchanges(order: int) -> tuple[Block, Block]:
    """Each permutation along the plain changes, as the fewest exchanges of two components."""
    changes, up = neighbour_swaps(order), working_masks(order)[:, 0]
    masks, shifts = np.zeros((2, len(changes), order - 1), np.uint64)
    wanted = list(range(order))
    for step, k in enumerate(changes):
        wanted[k], wanted[k + 1] = wanted[k + 1], wanted[k]
        places = list(range(order))
        for i in range(order - 1):
            j = places.index(wanted[i])
            places[i], places[j] = places[j], places[i]
            masks[step, i], shifts[step, i] = up[i] & ~up[j], 2**j - 2**i
    return masks, shifts


@cache
def _halves(order: int) -> _Halves:
    from reliasym.kernels.canonical import down_sets

    tables = monotone_functions(order)
    through = np.bitwise_count(tables & working_masks(order)).astype(np.uint64)
    loads = 256 ** np.arange(order, dtype=np.uint64) @ through
    return _Halves(tables, loads, *down_sets(tables))


def _joined(pairs: NDArray[Any], n: int) -> Block:
    """Return the tables with these two halves, the constants apart."""
    low, high = pairs.T
    varies = (high != 0) & (low & 1 == 0)
    if not varies.all():
        pairs = pairs[varies]
    return pairs if n == 7 else pairs[:, :1] | pairs[:, 1:] << 2 ** (n - 1)
