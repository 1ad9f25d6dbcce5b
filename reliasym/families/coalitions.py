"""A monotone system as its minimal paths and maximal non-paths, the rows of 0-1 matrices."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import compress
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reliasym.errors import LimitError
from reliasym.families.separation import Group, Matrix
from reliasym.families.simplex import Outcome, minimise
from reliasym.families.tables import Flags
from reliasym.systems.circuits.tables import all_states, variable

if TYPE_CHECKING:
    from reliasym.systems.system import System

LARGEST_ORDER = 20
MOST_COMPONENTS, MOST_SETS, MOST_SECONDS = 100, 50_000, 120

Multiset: TypeAlias = Counter[tuple[int, ...]]
Trade: TypeAlias = tuple[Mapping[Group, int], Mapping[Group, int]]


def minimal_paths(table: int, n: int) -> int:
    """The table of the minimal paths alone."""
    minimal = table
    for k in range(n):
        minimal &= ~(table << (1 << k) & variable(k, n))
    return minimal


def maximal_non_paths(table: int, n: int) -> int:
    failing = maximal = all_states(n) & ~table
    for k in range(n):
        maximal &= ~((failing & variable(k, n)) >> (1 << k))
    return maximal


def values_of(table: int, n: int) -> Flags:
    octets = np.frombuffer(table.to_bytes(-(-(2**n) // 8), "little"), np.uint8)
    return np.unpackbits(octets, count=2**n, bitorder="little").view(bool)


def states_of(table: int, n: int) -> NDArray[np.intp]:
    return np.flatnonzero(values_of(table, n))


def rows_of(table: int, n: int) -> Matrix:
    """A row for each state in which the table is 1."""
    return states_of(table, n)[:, None] >> np.arange(n) & 1


def checked_monotone(system: System, what: str) -> System:
    from reliasym.systems.system import check_system

    check_system(system)._require_monotone(what)
    if len(system.components) > MOST_COMPONENTS:
        raise LimitError(
            f"{what} is worked out for up to {MOST_COMPONENTS} components, "
            f"not {len(system.components)}; restrict the system"
        )
    return system


def listed_paths(system: System, what: str) -> Matrix:
    """The minimal paths of a system that may be too large for a truth table."""
    paths = system.minimal_paths()
    if paths.count() > MOST_SETS:
        raise LimitError(
            f"{what} lists up to {MOST_SETS:,} minimal paths or cuts, and this system has "
            f"{paths.count():,}; restrict it"
        )
    rows = [[component in path for component in system.components] for path in paths]
    return np.array(rows, np.int64).reshape(len(rows), len(system.components))


def separating_rows(paths: Matrix, non_paths: Matrix) -> Matrix:
    """By how much paths exceed the quota, and non-paths miss it. The quota is the last unknown."""
    rows = np.ones((len(paths) + len(non_paths), paths.shape[1] + 1), np.int64)
    rows[: len(paths), :-1], rows[: len(paths), -1], rows[len(paths) :, :-1] = paths, -1, -non_paths
    return rows


def separate(paths: Matrix, non_paths: Matrix) -> Outcome:
    """Seek weights and a quota that every path reaches and no non-path does."""
    least = np.repeat([0, 1], [len(paths), len(non_paths)])
    return minimise([1] * (paths.shape[1] + 1), separating_rows(paths, non_paths), least)


def in_lowest_terms(numbers: Sequence[int]) -> list[int]:
    divisor = math.gcd(*numbers) or 1
    return [number // divisor for number in numbers]


def sides_of(
    multipliers: Mapping[int, int], paths: Matrix, non_paths: Matrix
) -> tuple[Multiset, Multiset]:
    """The paths and the non-paths of a Farkas combination of `separating_rows`, equally many."""
    working: Multiset = Counter()
    failing: Multiset = Counter()
    used = [row for row in multipliers if row < len(paths) + len(non_paths)]
    for row, times in zip(used, in_lowest_terms([multipliers[row] for row in used]), strict=True):
        if row < len(paths):
            working[tuple(paths[row].tolist())] += times
        else:
            failing[tuple(non_paths[row - len(paths)].tolist())] += times
    failing[(0,) * paths.shape[1]] += working.total() - failing.total()
    return working, +failing


def named(sides: Iterable[Multiset], components: Sequence[Hashable]) -> Trade:
    paths, non_paths = (
        {frozenset(compress(components, row)): times for row, times in side.items()}
        for side in sides
    )
    return paths, non_paths
