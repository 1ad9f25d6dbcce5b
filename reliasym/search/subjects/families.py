"""The systems that a claim is about: listed order by order, or drawn at random."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations
from typing import TypeAlias

import numpy as np

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError, check_choice
from reliasym.families.listing import LARGEST_ORDER, shard_count, shard_tables
from reliasym.families.special import NAMES, SpecialFamily, special_family
from reliasym.families.tables import pack
from reliasym.language.reference.states import paths_of
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.semantics.tables import Tables
from reliasym.systems.system import System, check_system

Over: TypeAlias = str | Callable[[int], Iterable[System]]

SMALL_ORDER = 4  # up to here a sweep would cost more than it saves
LARGEST_SEARCHED = 10

_LARGEST_LABELLED = 5
_USUAL_SPECIAL = 5
_DRAWS_IN_A_BLOCK = 60
_ENTROPY = 4096  # bytes behind one drawn system


@dataclass(frozen=True)
class Family:
    """One of the named families, or a user's function from an order to its systems."""

    over: Over

    def __post_init__(self) -> None:
        if self.is_named and not self.special:
            check_choice("family", self.over, [*LARGEST_ORDER, *NAMES])

    @property
    def special(self) -> SpecialFamily | None:
        """The k-out-of-n, consecutive or series-parallel family, if it is one of those."""
        return special_family(self.over)

    @property
    def is_special(self) -> bool:
        return self.special is not None

    @property
    def is_ordered(self) -> bool:
        """Whether components have places, so that a system must never be relabelled."""
        return bool(self.special and self.special.is_ordered)

    @property
    def wider(self) -> tuple[str, ...]:
        """The families known to the prover that contain this one.

        A proof over one of them counts here, unless the claim ranges over ``systems``.
        """
        return self.special.wider if self.special else (self.name,) * self.is_named

    @property
    def is_named(self) -> bool:
        return not callable(self.over)

    @property
    def name(self) -> str:
        return str(getattr(self.over, "__name__", self.over)).strip("_<>").replace("_", "-")

    @property
    def largest_listed(self) -> int:
        if self.special:
            return self.special.largest
        return LARGEST_ORDER[self.name] if self.is_named else LARGEST_SEARCHED

    @property
    def usual_order(self) -> int:
        """How far systems are decided for every p by default. Boolean functions are many more."""
        if self.special:
            return _USUAL_SPECIAL
        return SMALL_ORDER - (self.over == "boolean")

    @property
    def has_k_out_of_n(self) -> bool:
        return self.is_named and (not self.special or self.over == "k-out-of-n")

    def shard_count(self, n: int) -> int:
        return shard_count(self.name, n) if self.is_named and not self.special else 1

    def shard(self, n: int, index: int | None = None) -> Tables:
        """One shard of an order. Without an index, the whole of an order that has only one."""
        if self.special:
            return Tables.of_integers(self.special.tables(n), n)
        if isinstance(self.over, str):
            if index is None and self.shard_count(n) > 1:
                raise ValueError(f"the {self.over} systems of order {n} are in several shards")
            return Tables.of_block(shard_tables(self.over, n, index or 0), n)
        systems = [check_system(system) for system in self.over(n)]
        for system in systems:
            if len(system.components) != n or not system.relevant:
                raise InputError(
                    f"the family {self.name} must give systems of {n} components for n = {n}, "
                    f"and none that is constant; it gave {system!r}"
                )
        return Tables.of_integers((system.truth_table() for system in systems), n)

    def draw(self, n: int, count: int, seed: int, clock: Clock) -> Iterator[Tables]:
        """Blocks of systems from the Hypothesis strategies. A seed gives the same ones."""
        if self.special:
            if drawn := self.special.draw(n, count, random.Random(f"{n} {seed}")):
                yield Tables.of_integers(drawn, n)
            return
        for start in range(0, count, _DRAWS_IN_A_BLOCK):
            tables: list[int] = []
            for number in range(start, min(count, start + _DRAWS_IN_A_BLOCK)):
                clock.check()
                tables += _drawn(self.name, n, f"{seed} {number}")
            yield Tables.of_integers(dict.fromkeys(tables), n)

    def widened(self, drawn: Tables, factor: int, seed: int) -> Tables:
        """Add `factor` times as many systems, made in bulk, and the duals of all.

        A draw costs far more than a screen. Claims tend to break where minimal paths of several
        sizes meet, so each added system gets a random number of paths of each size.
        """
        n, bits = drawn.n, drawn.bits().astype(bool)
        if self.special:
            chance = random.Random(f"{n} {seed} {drawn.count()}")
            tables = [drawn.integer(row) for row in range(len(drawn))]
            tables += self.special.draw(n, factor * len(drawn), chance)
            return Tables.of_integers(dict.fromkeys(tables), n)
        if self.over in ("semicoherent", "coherent"):
            source, count = np.random.default_rng([seed, *drawn.count()]), factor * len(drawn)
            wanted = 2 * n * source.random((count, n + 1)) ** 2 * (np.arange(n + 1) > 1)
            chances = wanted / [math.comb(n, size) for size in range(n + 1)]
            paths = source.random((count, 2**n)) < chances[:, np.bitwise_count(np.arange(2**n))]
            made = Tables.of_block(pack(paths), n).with_more_repairs()
            relevant = [(made ^ made.fix({i: 0})).any() for i in range(n)]
            fits = (np.all if self.over == "coherent" else np.any)(relevant, axis=0)
            bits = np.vstack([bits, made.bits().astype(bool)[fits]])
        return Tables.of_block(np.unique(pack(np.vstack([bits, ~bits[:, ::-1]])), axis=0), n)

    def members(self, candidates: Tables, clock: Clock) -> Tables:
        """Those of the candidates that are in a named family."""
        rows = []
        for row in np.flatnonzero(candidates.any() & (~candidates).any()).tolist():
            clock.check()
            if self.holds(System.from_truth_table(candidates.integer(row), candidates.n)):
                rows.append(row)
        return candidates.take(np.array(rows, dtype=np.intp))

    def holds(self, system: System) -> bool:
        if self.special:
            return self.special.holds(system.truth_table(), len(system.components))
        plain = ReferenceWords(system.components, paths_of(system), {})
        return not self.is_named or plain.belongs_to(self.name)

    @property
    def largest_labelled(self) -> int:
        """The largest order at which ``systems`` can range over all of the family."""
        if self.is_ordered or self.over == "k-out-of-n":
            return self.largest_listed  # relabelling adds nothing
        return _LARGEST_LABELLED - (self.over == "boolean")

    def rivals(self, own: Tables, every: bool) -> tuple[Sequence[Tables], bool]:
        """What ``systems`` ranges over: all of the family, or else relatives of each own system."""
        n = own.n
        if self.is_ordered or self.over == "k-out-of-n":
            return _one_by_one(self.shard(n)), True
        if n <= self.largest_labelled - (not every):
            return _labelled(self, n), True
        if every:
            raise TooLarge
        return self.relatives(own)

    def relatives(self, own: Tables) -> tuple[Sequence[Tables], bool]:
        """A few members of the family for each own system, and that they are not all."""
        n = own.n
        if self.is_ordered or n < 2:
            return [own], False
        swaps = [[{0: k, k: 0}.get(c, c) for c in range(n)] for k in (1, n - 1)]
        return [own, *[own.dual()] * self.is_named, *map(own.relabelled, swaps)], False


def k_out_of_n(n: int) -> Tables:
    """One system for each k. Only the consecutive and series-parallel families lack some."""
    up = np.bitwise_count(np.arange(2**n))
    return Tables.of_block(pack(up >= np.arange(1, n + 1)[:, None]), n)


@lru_cache(maxsize=8)
def _labelled(family: Family, n: int) -> list[Tables]:
    systems = family.shard(n)
    words = np.hstack([systems.relabelled(order).words for order in permutations(range(n))])
    return _one_by_one(Tables(np.unique(words, axis=1), n))


def _one_by_one(systems: Tables) -> list[Tables]:
    return [systems.take(slice(row, row + 1)) for row in range(len(systems))]


@lru_cache(maxsize=4096)
def _drawn(family: str, n: int, seed: str) -> tuple[int, ...]:
    """One truth table, or none if the strategy ran out of bytes."""
    from hypothesis import given, settings

    from reliasym import strategies

    name = "noncoherent" if family == "boolean" else family
    tables = []

    @settings(database=None, deadline=None)
    @given(getattr(strategies, f"{name}_systems")(n, n))
    def collect(system: System) -> None:
        tables.append(system.truth_table())

    # A seeded run of Hypothesis also depends on the constants in whatever modules are loaded.
    # Fed with bytes, it depends on them alone.
    collect.hypothesis.fuzz_one_input(random.Random(f"{n} {seed}").randbytes(_ENTROPY))
    return tuple(tables)
