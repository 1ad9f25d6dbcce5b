"""Sources of a listing: numbered shards of truth tables, with no class of structures twice."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from reliasym.families.regular import lattice
from reliasym.families.special import SpecialFamily
from reliasym.families.tables import Block, pack

SHARD_ROWS = 2**16


class Source(Protocol):
    @property
    def name(self) -> str:
        """How a checkpoint tells one source from another."""

    @property
    def shard_count(self) -> int: ...

    def candidates(self, index: int) -> Block: ...


@dataclass(frozen=True)
class Classes:
    """All that a function of `classes` returns, in one shard."""

    n: int
    classes: Callable[[int], Block]

    name = "classes"
    shard_count = 1

    def candidates(self, index: int) -> Block:
        return self.classes(self.n)[1:-1, None]  # the constants come first and last


@dataclass(frozen=True)
class Special:
    """A family that is given by the shape of its systems, in one shard."""

    n: int
    family: SpecialFamily

    name = "special"
    shard_count = 1

    def candidates(self, index: int) -> Block:
        width = max(1, 2**self.n // 64)
        data = b"".join(table.to_bytes(8 * width, "little") for table in self.family.tables(self.n))
        return np.frombuffer(bytearray(data), "<u8").reshape(-1, width)


@dataclass(frozen=True)
class Regular:
    """The regular functions, as pairs of halves."""

    n: int

    name = "regular"

    @property
    def shard_count(self) -> int:
        return -(-lattice(self.n - 1).pair_count // SHARD_ROWS)

    def candidates(self, index: int) -> Block:
        halves = lattice(self.n - 1)
        lo, hi = halves.pairs(index * SHARD_ROWS, (index + 1) * SHARD_ROWS)
        varies = (hi > 0) & (lo < len(halves) - 1)
        return halves.joined_tables(lo[varies], hi[varies])


@dataclass(frozen=True)
class SelfDualRegular:
    """The self-dual regular functions, of an order from 2 to 9.

    Their quarters are u ~ v and the duals of v and u. The two halves fit if v lies below its dual.
    """

    n: int

    name = "self-dual regular"

    @property
    def shard_count(self) -> int:
        return Regular(self.n - 1).shard_count

    def candidates(self, index: int) -> Block:
        quarters = lattice(self.n - 2)
        u, v = quarters.pairs(index * SHARD_ROWS, (index + 1) * SHARD_ROWS)
        fits = (quarters.tables & ~quarters.tables[quarters.dual] == 0).all(axis=1)[v]
        u, v = u[fits], v[fits]
        by_state = [u, quarters.dual[v], v, quarters.dual[u]]  # of components 1 and 2
        values = np.stack([quarters.values[quarter] for quarter in by_state], axis=2)
        return pack(values.reshape(len(u), 2**self.n))
