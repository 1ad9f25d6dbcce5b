"""The counts by size that the paper compares, for one system."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

import reliasym as rs
from proofs_check.common import others, subsets

# Counts are dear to evaluate. Where a proof covers every n, the look that precedes it stays short.
BY_COUNTS: dict[str, Any] = {"over": "coherent", "up_to": 3, "samples": 0}


def by_size(family: Iterable[Any], member: int, n: int) -> tuple[int, ...]:
    """How many sets of each size from 1 to n hold `member`."""
    sizes = Counter(len(members) for members in family if member in members)
    return tuple(sizes[size] for size in range(1, n + 1))


def cut_sets(system: rs.System) -> list[tuple[int, ...]]:
    return [cut for cut in subsets(system.components) if not system.works(others(system, *cut))]


def butler(system: rs.System, member: int) -> tuple[int, ...]:
    """Definition 1.1 as it stands: collections of minimal cuts, odd less even, by their union."""
    signed: Counter[frozenset[int]] = Counter({frozenset(): -1})
    for cut in system.minimal_cuts():
        for union, count in list(signed.items()):
            signed[union.union(cut)] -= count
    sizes = range(1, len(system.components) + 1)
    return tuple(sum(c for u, c in signed.items() if member in u and len(u) == d) for d in sizes)
