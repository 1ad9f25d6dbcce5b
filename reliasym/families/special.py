"""Families that are given by their shape: k-out-of-n, consecutive-K and series-parallel."""

from __future__ import annotations

import random
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np

from reliasym.errors import InputError
from reliasym.families import coalitions
from reliasym.families.tables import Flags, as_integer, pack
from reliasym.systems.circuits.tables import bits_of, variable

NAMES = ("k-out-of-n", "consecutive-2", "consecutive-3", "series-parallel")


class SpecialFamily(ABC):
    """Its members are coherent. Tables are Python integers, and bit x is the value in state x."""

    largest: ClassVar[int] = 14
    wider: ClassVar[tuple[str, ...]] = ("coherent",)  # the standard families that contain it
    is_ordered: ClassVar[bool] = False  # whether a component's place is part of the system
    has_duals: ClassVar[bool] = True

    @abstractmethod
    def tables(self, n: int) -> list[int]:
        """One system of each isomorphism class."""

    def holds(self, table: int, n: int) -> bool:
        return table in self.tables(n)

    def draw(self, n: int, count: int, source: random.Random) -> list[int]:
        tables = self.tables(n)
        return tables if len(tables) <= count else source.sample(tables, count)


@dataclass(frozen=True)
class KOutOfN(SpecialFamily):
    wider = ("coherent", "weighted")

    def tables(self, n: int) -> list[int]:
        up = np.bitwise_count(np.arange(2**n))
        return [_table(up >= k) for k in range(n, 0, -1)]


@dataclass(frozen=True)
class Consecutive(SpecialFamily):
    """The line that fails when `k` neighbours do. A shorter line never fails, and is left out."""

    k: int
    is_ordered, has_duals = True, False

    def tables(self, n: int) -> list[int]:
        states, run = np.arange(2**n), 2**self.k - 1
        holds = [states >> start & run != 0 for start in range(n - self.k + 1)]
        return [_table(np.all(holds, axis=0))] if holds else []


@dataclass(frozen=True)
class SeriesParallel(SpecialFamily):
    """The read-once functions: a formula of "and" and "or" names each component once."""

    largest = 9

    def tables(self, n: int) -> list[int]:
        series = _in_series(n)
        return [*series, *(_dual(table, n) for table in series if n > 1)]

    def holds(self, table: int, n: int) -> bool:
        paths = coalitions.states_of(coalitions.minimal_paths(table, n), n).tolist()
        # A read-once function is fixed by which pairs share a minimal path.
        partners = [0] * n
        for path in paths:
            for k in bits_of(path):
                partners[k] |= path ^ 1 << k
        return n > 0 and _of_cograph(partners, 2**n - 1, n) == table

    def draw(self, n: int, count: int, source: random.Random) -> list[int]:
        if n <= self.largest:
            return super().draw(n, count, source)
        drawn = []
        for _ in range(count):
            parts = [variable(k, n) for k in range(n)]
            while len(parts) > 1:
                a, b = (parts.pop(source.randrange(len(parts))) for _ in range(2))
                parts.append(a & b if source.random() < 0.5 else a | b)
            drawn += parts
        return list(dict.fromkeys(drawn))


def special_family(name: object) -> SpecialFamily | None:
    """The family of this name, or None if it is none of these.

    >>> [len(special_family("series-parallel").tables(n)) for n in range(1, 8)]
    [1, 2, 4, 10, 24, 66, 180]
    """
    if name == "k-out-of-n":
        return KOutOfN()
    if name == "series-parallel":
        return SeriesParallel()
    if not isinstance(name, str) or not name.startswith("consecutive"):
        return None
    match = re.fullmatch(r"consecutive-([1-9][0-9]?)", name)
    if not match or int(match[1]) > Consecutive.largest:
        raise InputError(
            f"unknown family {name!r}; say how many failed neighbours stop the line, from 1 to "
            f"{Consecutive.largest}, as in 'consecutive-2'"
        )
    return Consecutive(int(match[1]))


def _table(values: Flags) -> int:
    return as_integer(pack(values[None])[0])


def _dual(table: int, n: int) -> int:
    return _table(~coalitions.values_of(table, n)[::-1])


@cache
def _in_series(n: int) -> tuple[int, ...]:
    """A single component, or else each multiset of two or more parallel blocks, put in series."""
    if n == 1:
        return (variable(0, 1),)
    blocks = [
        (size, coalitions.values_of(_dual(table, size), size))
        for size in range(1, n)
        for table in _in_series(size)
    ]

    def chains(left: int, first: int) -> Iterator[Flags]:
        if not left:
            yield np.ones(1, bool)
        for index, (size, values) in enumerate(blocks[first:], first):
            if size > left:
                break
            yield from (np.outer(rest, values).ravel() for rest in chains(left - size, index))

    return tuple(map(_table, chains(n, 0)))


def _of_cograph(neighbours: list[int], vertices: int, n: int) -> int | None:
    """The function whose minimal paths are the maximal cliques, if the graph is a cograph."""
    if vertices & (vertices - 1) == 0:
        return variable(vertices.bit_length() - 1, n)
    for flip in (False, True):  # a disconnected graph, or a disconnected complement
        part, before = vertices & -vertices, 0
        while part != before:
            before = part
            for k in bits_of(before):
                part |= (~neighbours[k] if flip else neighbours[k]) & vertices
        if part != vertices:
            a, b = (_of_cograph(neighbours, side, n) for side in (part, vertices ^ part))
            return None if a is None or b is None else a & b if flip else a | b
    return None
