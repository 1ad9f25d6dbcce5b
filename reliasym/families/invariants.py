"""The invariants of Carreras and Freixas, which name each complete structure exactly once.

A vector says how many components of each class work, most critical class first. If it is a path
vector, so is every vector whose partial sums are all at least as large.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import accumulate, chain, groupby, islice, pairwise, product
from typing import Any, TypeAlias

import numpy as np

from reliasym.errors import InputError, LimitError, check_integer
from reliasym.families.few_types import compositions
from reliasym.orders.dominations import critical
from reliasym.pickling import Picklable
from reliasym.systems.circuits.circuit import CircuitBuilder
from reliasym.systems.labels import Component, checked_labels
from reliasym.systems.system import Components, System

Vector: TypeAlias = tuple[int, ...]

LARGEST_GENERATED_ORDER = 7
MOST_PATH_VECTORS = 20_000


@dataclass(frozen=True)
class Invariants(Picklable):
    """A complete structure up to isomorphism: its class sizes and shift-minimal path vectors.

    `sizes` has the sizes of the classes of interchangeable components, most critical first. A row
    of `matrix` says how many of each class work, in a path set that stops being one if any member
    is dropped or swapped for a less critical one. Four conditions are checked:

    1. each entry lies between 0 and the size of its class, and the first entry is positive;
    2. no row has all its partial sums at least those of another;
    3. for each two neighbouring classes, some row has a working member in the first and a failed
       one in the second;
    4. the rows are in decreasing lexicographic order.

    >>> rs.Invariants.from_system(rs.System.from_paths([{1}, {2, 3}]))
    Invariants(sizes=(1, 2), matrix=((1, 0), (0, 2)))
    >>> rs.Invariants(sizes=[1, 2], matrix=[[1, 1]]).to_system()
    System.from_paths([[1, 2], [1, 3]])
    """

    sizes: Sequence[int]
    matrix: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        sizes = tuple(
            check_integer(f"the size of class {k}", size, 1)
            for k, size in _numbered("sizes", self.sizes)
        )
        rows = tuple(_checked_row(r, row, sizes) for r, row in _numbered("matrix", self.matrix))
        _check_conditions(sizes, rows)
        vars(self).update(sizes=sizes, matrix=rows)

    @classmethod
    def from_system(cls, system: System) -> Invariants:
        """The invariants of a complete system. `critical` tells who is in which class."""
        classes = _ranked_classes(system)
        if not system.relevant:
            raise InputError("a constant system has no invariants")

        def is_path(vector: Vector) -> bool:
            parts = (members[:count] for members, count in zip(classes, vector, strict=True))
            return system.works(chain.from_iterable(parts))

        sizes = tuple(map(len, classes))
        minimal = list(islice(_minimal_vectors(sizes, is_path), MOST_PATH_VECTORS + 1))
        if len(minimal) > MOST_PATH_VECTORS:
            raise LimitError(
                f"the system has more than {MOST_PATH_VECTORS:,} minimal path vectors; "
                "describe it by its classes, from critical(system), instead"
            )
        rows = [row for row in minimal if not any(map(is_path, _shifts(row, sizes)))]
        return cls(sizes, sorted(rows, reverse=True))

    def to_system(self, components: Components | None = None) -> System:
        """The system with these invariants, on 1..n or on `components`, most critical first."""
        n = sum(self.sizes)
        labels = checked_labels(n if components is None else components)
        if len(labels) != n:
            raise InputError(f"the classes hold {n} components, not {len(labels)}")
        builder = CircuitBuilder(n)

        def covering(row: Sequence[int]) -> int:
            leading = zip(accumulate(row), accumulate(self.sizes), strict=True)
            return builder.gate(
                "and", [builder.gate("atleast", range(end), k) for k, end in leading]
            )

        return System._of(labels, builder.finish(builder.gate("or", map(covering, self.matrix))))

    @classmethod
    def generate(cls, n: int) -> Iterator[Invariants]:
        """Stream all invariants of order `n`, up to 7, from the four conditions alone.

        >>> [sum(1 for _ in rs.Invariants.generate(n)) for n in range(1, 6)]
        [1, 3, 8, 25, 117]
        """
        n = check_integer("the order n", n, 1)
        if n > LARGEST_GENERATED_ORDER:
            raise LimitError(
                f"invariants are generated up to order {LARGEST_GENERATED_ORDER}, not {n}; "
                "use structures or count"
            )
        every = compositions(n, range(1, n + 1))
        return (cls(sizes, rows) for sizes in every for rows in _matrices(sizes))


def _ranked_classes(system: System) -> list[list[Component]]:
    """Sorting compares few pairs, and by transitivity those vouch for all the others."""
    order = critical(system)

    def compare(j: Component, i: Component) -> int:
        if not order.weak(i, j) and not order.weak(j, i):
            raise InputError(
                f"the system is not complete: criticality does not rank {i!r} and {j!r}"
            )
        return order.weak(i, j) - order.weak(j, i)

    rank = cmp_to_key(compare)
    return [list(members) for _, members in groupby(sorted(system.components, key=rank), rank)]


def _numbered(what: str, entries: Any) -> list[tuple[int, Any]]:
    ordered = isinstance(entries, Iterable) and not isinstance(
        entries, str | set | frozenset | dict
    )
    if not ordered or not (numbered := list(enumerate(entries, 1))):
        raise InputError(f"{what} must be a list that is not empty, not {entries!r}")
    return numbered


def _checked_row(r: int, row: Any, sizes: Vector) -> Vector:
    entries = _numbered(f"row {r}", row)
    if len(entries) != len(sizes):
        raise InputError(f"row {r} has {len(entries)} entries for {len(sizes)} classes")
    return tuple(check_integer(f"entry {k} of row {r}", m, 0, sizes[k - 1]) for k, m in entries)


def _check_conditions(sizes: Vector, rows: Sequence[Vector]) -> None:
    for r, (earlier, later) in enumerate(pairwise(rows), 1):
        if earlier < later:
            raise InputError(f"rows {r} and {r + 1} are not in decreasing lexicographic order")
    if rows[0][0] == 0:
        raise InputError("entry 1 of row 1 must be positive")
    sums = np.cumsum(rows, axis=1)
    for r in range(1, len(rows)):
        if (covered := (sums[r:] <= sums[r - 1]).all(axis=1)).any():
            s = r + 1 + covered.argmax()
            raise InputError(f"row {r} is not shift-minimal: its partial sums reach row {s}'s")
    if k := _unseparated(sizes, rows):
        raise InputError(f"no row tells classes {k} and {k + 1} apart; merge them")


def _unseparated(sizes: Vector, rows: Sequence[Vector]) -> int | None:
    """Return the number of a class that no row sets above the next one."""
    for k in range(1, len(sizes)):
        if not any(row[k - 1] > 0 and row[k] < sizes[k] for row in rows):
            return k
    return None


def _shifts(vector: Vector, sizes: Vector) -> Iterator[Vector]:
    """Yield the vectors with one working component swapped for one of the next class."""
    for k in range(1, len(sizes)):
        if vector[k - 1] > 0 and vector[k] < sizes[k]:
            yield (*vector[: k - 1], vector[k - 1] - 1, vector[k] + 1, *vector[k + 1 :])


def _minimal_vectors(sizes: Vector, is_path: Callable[[Vector], bool]) -> Iterator[Vector]:
    """Yield the minimal path vectors. In a complete system, they need their weakest member."""
    prefixes: list[Vector] = [()]  # each fails as it is, and works with all the later classes
    while prefixes:
        prefix = prefixes.pop()
        rest = sizes[len(prefix) + 1 :]
        for count in range(sizes[len(prefix)] + 1):
            if is_path(vector := (*prefix, count) + (0,) * len(rest)):
                yield vector
                break
            if is_path((*prefix, count, *rest)):
                prefixes.append((*prefix, count))


def _matrices(sizes: Vector) -> Iterator[tuple[Vector, ...]]:
    """Add rows in decreasing order. The `free` ones are incomparable with all rows so far."""

    def extensions(rows: tuple[Vector, ...], free: list[Vector]) -> Iterator[tuple[Vector, ...]]:
        if _unseparated(sizes, rows) is None:
            yield rows
        for place, row in enumerate(free):
            yield from extensions((*rows, row), after(row, free[place + 1 :]))

    def after(row: Vector, later: list[Vector]) -> list[Vector]:
        return [other for other in later if any(map(operator.gt, sums[other], sums[row]))]

    vectors = list(product(*(range(size, -1, -1) for size in sizes)))
    sums = {vector: list(accumulate(vector)) for vector in vectors}
    for place, first in enumerate(vectors):
        if first[0] > 0:
            yield from extensions((first,), after(first, vectors[place + 1 :]))
