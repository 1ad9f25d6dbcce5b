"""Structures with few types of component, listed and counted from their antichains of vectors."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise, permutations

import numpy as np

from reliasym.caching import cached_property
from reliasym.families.antichains import Antichains, Sizes
from reliasym.families.tables import Block, Flags

# The largest order for each number of types.
COMPLETE_COUNTED = {1: 40, 2: 40, 3: 18, 4: 12, 5: 9, 6: 8, 7: 8, 8: 8}
COMPLETE_LISTED = {1: 20, 2: 20, 3: 14, 4: 11, 5: 9}
MONOTONE_LISTED = {1: 20, 2: 14, 3: 9, 4: 7}

_MOST_ROWS, _MOST_BITS = 2**15, 2**25  # in a shard


@dataclass(frozen=True)
class FewTypes:
    """The complete or the monotone structures with one of these numbers of types.

    A shard is a stretch of the antichains for one choice of the sizes of the classes.
    """

    n: int
    types: tuple[int, ...]
    complete: bool

    name = "few types"

    @property
    def shard_count(self) -> int:
        return len(self._shards)

    def types_in(self, index: int) -> int:
        return len(self._shards[index][0])

    def rows(self, index: int) -> tuple[Antichains, Flags]:
        """The antichains of a shard, as rows that mark their vectors."""
        sizes, start = self._shards[index]
        antichains = _antichains(sizes, self.complete)
        rows = antichains.rows(start, start + self._shard_rows)
        return antichains, rows if self.complete else rows[_is_canonical(antichains.paths(rows))]

    def candidates(self, index: int) -> Block:
        antichains, rows = self.rows(index)
        return antichains.tables(antichains.paths(rows))

    @property
    def _shard_rows(self) -> int:
        return min(_MOST_ROWS, _MOST_BITS >> self.n)

    @cached_property
    def _shards(self) -> list[tuple[Sizes, int]]:
        return [
            (sizes, start)
            for sizes in compositions(self.n, self.types)
            if self.complete or list(sizes) == sorted(sizes)
            for start in range(0, len(_antichains(sizes, self.complete)), self._shard_rows)
        ]


def within(reach: dict[int, int], n: int, types: Collection[int] | None) -> bool:
    """Whether one of the tables of largest orders has room for these numbers of types."""
    return types is not None and all(n <= reach.get(t, 0) for t in types)


def in_words(reach: dict[int, int]) -> str:
    return ", ".join(f"{t} to order {n}" for t, n in reach.items() if 2 <= t <= 5)


def count_complete(sizes: Sizes) -> int:
    """Count the complete structures whose classes, most critical first, have these sizes."""
    return len(Antichains(sizes, complete=True))


def compositions(n: int, types: Collection[int]) -> Iterator[Sizes]:
    """Yield the ways to write n as an ordered sum, with each of these numbers of terms."""
    for count in types:
        for cuts in combinations(range(1, n), count - 1):
            yield tuple(end - start for start, end in pairwise((0, *cuts, n)))


_antichains = lru_cache(maxsize=512)(Antichains)


def _is_canonical(paths: Flags) -> Flags:
    """Mark the structures whose classes all differ, and that no exchange of classes makes less."""
    count, *shape = paths.shape
    own, marks = paths.reshape(count, -1), np.ones(count, bool)
    for pair in combinations(range(1, paths.ndim), 2):
        grid = np.moveaxis(paths, pair, (1, 2))
        marks &= (grid[:, 1:, :-1] != grid[:, :-1, 1:]).reshape(count, -1).any(axis=1)
    for order in permutations(range(len(shape))):
        if [shape[k] for k in order] == shape:
            image = paths.transpose(0, *(k + 1 for k in order)).reshape(count, -1)
            first = np.arange(count), (own != image).argmax(axis=1)
            marks &= own[first] <= image[first]
    return marks
