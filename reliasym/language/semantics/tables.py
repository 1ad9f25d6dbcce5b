"""Many events at once, as truth tables in machine words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reliasym.families.tables import Block, Flags, as_integer, pack, working_masks

_IN_A_WORD = 6  # the components whose states lie within one word
_UP = working_masks(_IN_A_WORD)[:, 0]


@dataclass(frozen=True, eq=False)
class Tables:
    """One event of n components for each row. `words` is a block, transposed for speed."""

    words: Block
    n: int

    @classmethod
    def of_block(cls, block: Block, n: int) -> Tables:
        return cls(np.ascontiguousarray(block.T), n)

    @classmethod
    def of_integers(cls, tables: Iterable[int], n: int) -> Tables:
        width = max(1, 2**n // 64)
        data = b"".join(table.to_bytes(8 * width, "little") for table in tables)
        return cls.of_block(np.frombuffer(data, "<u8").reshape(-1, width), n)

    def __len__(self) -> int:
        return int(self.words.shape[1])

    def __and__(self, other: Tables) -> Tables:
        return Tables(self.words & other.words, self.n)

    def __or__(self, other: Tables) -> Tables:
        return Tables(self.words | other.words, self.n)

    def __xor__(self, other: Tables) -> Tables:
        return Tables(self.words ^ other.words, self.n)

    def __invert__(self) -> Tables:
        return Tables(self.words ^ np.uint64(2 ** min(64, 2**self.n) - 1), self.n)

    def integer(self, row: int) -> int:
        return as_integer(self.words[:, row])

    def take(self, rows: NDArray[np.intp] | slice) -> Tables:
        return Tables(self.words[:, rows], self.n)

    def up(self, i: int) -> Tables:
        """The event that component i works."""
        return Tables(working_masks(self.n)[i][:, None], self.n)

    def fix(self, states: Mapping[int, int]) -> Tables:
        """Hold some components at a state. They stay in the tables, now irrelevant."""
        words: NDArray[Any] = self.words
        for i, state in states.items():
            if i < _IN_A_WORD:
                words = words & _UP[i] if state else words & ~_UP[i]
                words |= words >> np.uint64(2**i) if state else words << np.uint64(2**i)
            else:
                places, bit = np.arange(len(words)), 2 ** (i - _IN_A_WORD)
                words = words.take(places | bit if state else places & ~bit, axis=0)
        return Tables(words, self.n)

    def lost(self, before: Mapping[int, int], after: Mapping[int, int]) -> Tables:
        """The states with some components as `before` that leave the event if they go to `after`.

        It is empty just if ``fix(before) & ~fix(after)`` is, and takes a third of the time.
        """
        moved, mask = ~self.words, np.bitwise_not(np.zeros((len(self.words), 1), np.uint64))
        for i, state in before.items():
            mask &= self.up(i).words if state else ~self.up(i).words
            if after[i] != state and i >= _IN_A_WORD:
                moved = moved.take(np.arange(len(moved)) ^ 2 ** (i - _IN_A_WORD), axis=0)
            elif after[i] != state:
                (np.left_shift if state else np.right_shift)(moved, np.uint64(2**i), out=moved)
        moved &= mask
        moved &= self.words
        return Tables(moved, self.n)

    def any(self) -> Flags:
        return np.asarray(np.bitwise_or.reduce(self.words) != 0)

    def at(self, up: Iterable[int]) -> Flags:
        """Whether the event holds the state in which just these components work."""
        word, bit = divmod(sum(1 << i for i in up), 64)
        return np.asarray(self.words[word] >> np.uint64(bit) & np.uint64(1), dtype=bool)

    def monotone(self) -> Flags:
        return ~(self._one_repair_later() & ~self).any()

    def all_monotone(self) -> bool:
        return bool(self.monotone().all())

    def dual(self) -> Tables:
        # To complement every state is to reverse the table: its words, bytes and then bits.
        words = self.words[::-1].byteswap()
        for i in range(3):
            up, run = _UP[i], np.uint64(2**i)
            words = (words & up) >> run | (words << run) & up
        return ~Tables(words >> np.uint64(max(0, 64 - 2**self.n)), self.n)

    def relabelled(self, places: ArrayLike) -> Tables:
        """Component k becomes the one that was at `places[k]`, or at `places[row][k]`."""
        up = np.arange(2**self.n)[:, None] >> np.arange(self.n) & 1
        states = (1 << np.atleast_2d(places)) @ up.T
        return Tables.of_block(pack(np.take_along_axis(self.bits(), states, 1) > 0), self.n)

    def count(self) -> NDArray[np.int64]:
        return self._count(self.words).astype(np.int64)

    def count_by_level(self) -> NDArray[np.int64]:
        """Entry (s, row) counts the states of the event with s components up."""
        return self.narrow_count_by_level().astype(np.int64)

    def narrow_count_by_level(self) -> NDArray[np.unsignedinteger[Any]]:
        """The same in as few bytes as they need: quick to compare, and unfit for arithmetic."""
        return np.array([self._count(self.words & level) for level in _levels(self.n)])

    def bits(self) -> NDArray[np.uint8]:
        """Entry (row, x) says whether state x is in the event."""
        octets = np.ascontiguousarray(self.words.T, dtype="<u8").view(np.uint8)
        return np.unpackbits(octets, axis=1, count=2**self.n, bitorder="little")

    def minimal_paths(self) -> Tables:
        return self & ~self._one_repair_later()

    def minimal_cuts(self) -> Tables:
        """The states in which exactly the members of a minimal cut are down."""
        return ~self.dual().minimal_paths().dual()

    def with_more_repairs(self) -> Tables:
        closure = self
        for i in range(self.n):
            closure |= closure.fix({i: 0})
        return closure

    def with_more_failures(self) -> Tables:
        closure = self
        for i in range(self.n):
            closure |= closure.fix({i: 1})
        return closure

    def _one_repair_later(self) -> Tables:
        """The states that the repair of one component reaches from the event."""
        reached = np.zeros(self.words.shape, np.uint64)
        for i in range(min(self.n, _IN_A_WORD)):
            moved = self.words << np.uint64(2**i)
            moved &= _UP[i]
            reached |= moved
        for i in range(self.n - _IN_A_WORD):
            halves = len(reached) >> i + 1, 2, 2**i, len(self)
            reached.reshape(halves)[:, 1] |= self.words.reshape(halves)[:, 0]
        return Tables(reached, self.n)

    def _count(self, words: Block) -> NDArray[Any]:
        return np.asarray(np.bitwise_count(words).sum(axis=0, dtype=np.min_scalar_type(2**self.n)))


@cache
def _levels(n: int) -> Block:
    sizes = np.bitwise_count(np.arange(2**n))
    return pack(sizes == np.arange(n + 1)[:, None])[:, :, None]
