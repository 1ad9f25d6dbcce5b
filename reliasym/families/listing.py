"""Every structure of a family and order, one per isomorphism class, in deterministic shards."""

from __future__ import annotations

import base64
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np

from reliasym.errors import InputError, LimitError, check_choice, check_integer
from reliasym.families.augmentation import Augmentation, SelfDualAugmentation
from reliasym.families.candidates import Classes, Regular, SelfDualRegular, Source, Special
from reliasym.families.classes import boolean_classes, monotone_classes
from reliasym.families.few_types import (
    COMPLETE_LISTED,
    MONOTONE_LISTED,
    FewTypes,
    in_words,
    within,
)
from reliasym.families.properties import count_types, mark_coherent, mark_self_dual
from reliasym.families.special import NAMES, special_family
from reliasym.families.tables import Block, Flags, Indices
from reliasym.families.weighted import mark_weighted
from reliasym.sweeps import Directory, Progress, sweep

# The orders that are listed in seconds. See `largest_listed` for the one beyond.
LARGEST_ORDER = {"semicoherent": 6, "coherent": 6, "complete": 8, "weighted": 8, "boolean": 4}
LISTING_CUT = 1  # rises when a shard gets other candidates, or the same in another order

MONOTONE, REGULAR = ("semicoherent", "coherent"), ("complete", "weighted")

_LARGEST_SELF_DUAL_REGULAR = 9


def largest_listed(family: str) -> int:
    """Return the largest order at which all of a family is listed."""
    if special := special_family(family):
        return special.largest
    return LARGEST_ORDER[family] + (family in MONOTONE)


def shard_count(family: str, n: int) -> int:
    """Return the number of shards in the listing of a family."""
    return Selection.checked(family, n).shard_count


def shard_tables(family: str, n: int, index: int) -> Block:
    """Return one shard of the listing of a family. It may be empty."""
    selection = Selection.checked(family, n)
    return selection.shard(check_integer("the shard", index, 0, selection.shard_count - 1))


class Filter(Protocol):
    """A further condition on the members of a selection."""

    @property
    def job(self) -> Mapping[str, Any]:
        """What a checkpoint records of it."""

    def __call__(self, block: Block) -> tuple[Flags, bool]:
        """Mark the tables that pass, and say whether any was left out as undefined."""


@dataclass(frozen=True)
class Selection:
    """The structures that a listing asks for. A shard is the members among its candidates."""

    family: str
    n: int
    types: tuple[int, ...] | None
    self_dual: bool
    source: Source

    @classmethod
    def checked(
        cls, family: str, n: int, types: Collection[int] | None = None, self_dual: bool = False
    ) -> Selection:
        """To `LARGEST_ORDER`, the candidates are the whole family, as stored checkpoints expect."""
        return cls._of(family, n, types, self_dual, narrow=False)

    @classmethod
    def narrowed(
        cls, family: str, n: int, types: Collection[int] | None = None, self_dual: bool = False
    ) -> Selection:
        """The same structures from as few candidates as can be, in another order."""
        return cls._of(family, n, types, self_dual, narrow=True)

    @classmethod
    def _of(
        cls, family: str, n: int, types: Collection[int] | None, self_dual: bool, narrow: bool
    ) -> Selection:
        check_family(family)
        n, self_dual = check_integer("the order n", n, 1), check_flag("self_dual", self_dual)
        possible = None if types is None else tuple(sorted({t for t in types if 1 <= t <= n}))
        source = _narrow_source(family, n, possible, self_dual, narrow)
        return cls(family, n, possible, self_dual, source or _whole_source(family, n))

    @property
    def shard_count(self) -> int:
        return self.source.shard_count

    @property
    def job(self) -> dict[str, Any]:
        """What a checkpoint records of it."""
        types = self.types[0] if self.types and len(self.types) == 1 else self.types
        job = {"family": self.family, "n": self.n, "types": types, "self_dual": self.self_dual}
        return job if self._is_plain else {**job, "source": self.source.name}

    def shard(self, index: int) -> Block:
        candidates = self.source.candidates(index)
        if self._takes_all:
            return candidates
        return candidates.compress(self._members(candidates), axis=0)

    def count_types(self, block: Block, index: int) -> Indices:
        """The numbers of types of some tables of one shard."""
        if isinstance(self.source, FewTypes):
            return np.full(len(block), self.source.types_in(index))
        return self._count_types(block)

    def members(
        self,
        keep: Filter | None,
        client: Any,
        checkpoint: Directory | None,
        progress: Progress | None,
    ) -> Iterator[tuple[int, Indices | slice, bool]]:
        """Yield each shard's number, its members among its candidates, and the filter's flag.

        Candidates are cheap to make again, so only one bit for each travels or is stored.
        """
        results = sweep(
            partial(self._encoded_members, keep),
            self.shard_count,
            job={"command": "list", **self.job, **(keep.job if keep else {})},
            cut=LISTING_CUT,
            client=client,
            checkpoint=checkpoint,
            progress=progress,
        )
        with closing(results):
            for index, result in enumerate(results):
                encoded, met_undefined = result if keep else (result, False)
                if encoded is None:
                    yield index, slice(None), False
                else:
                    marks = np.unpackbits(np.frombuffer(base64.b64decode(encoded), np.uint8))
                    yield index, np.flatnonzero(marks), met_undefined

    def _encoded_members(self, keep: Filter | None, index: int) -> Any:
        if keep is None and self._takes_all and not self._is_plain:
            return None
        candidates = self.source.candidates(index)
        members = self._members(candidates)
        if keep is None:
            return _encoded(members)
        members[members], met_undefined = keep(candidates.compress(members, axis=0))
        return _encoded(members), met_undefined

    @property
    def _is_plain(self) -> bool:
        return isinstance(self.source, Classes | Regular)

    @property
    def _tests_types(self) -> bool:
        return self.types is not None and not isinstance(self.source, FewTypes)

    @property
    def _takes_all(self) -> bool:
        return not (self.family in ("coherent", "weighted") or self.self_dual or self._tests_types)

    def _count_types(self, block: Block) -> Indices:
        # The interchangeable components of a regular function are neighbours.
        return count_types(block, self.n, reach=1 if self.family in REGULAR else self.n)

    def _members(self, candidates: Block) -> Flags:
        members = np.ones(len(candidates), dtype=bool)
        if self.family == "coherent":
            members &= mark_coherent(candidates, self.n)
        if self.self_dual:
            members &= mark_self_dual(candidates, self.n)
        if self._tests_types:
            members &= np.isin(self._count_types(candidates), self.types or ())
        if self.family == "weighted":
            members[members] = mark_weighted(candidates.compress(members, axis=0), self.n)
        return members


def _encoded(members: Flags) -> str:
    return base64.b64encode(np.packbits(members).tobytes()).decode()


def _narrow_source(
    family: str, n: int, types: tuple[int, ...] | None, self_dual: bool, narrow: bool
) -> Source | None:
    is_regular = family in REGULAR
    # Below its largest order a regular family is a single shard, which nothing would shorten.
    if family not in MONOTONE + REGULAR or n <= LARGEST_ORDER[family] - (narrow and is_regular):
        return None
    if self_dual and family in MONOTONE and n == largest_listed(family):
        return SelfDualAugmentation(n)
    if self_dual and is_regular and n <= _LARGEST_SELF_DUAL_REGULAR:
        return SelfDualRegular(n)
    reach = COMPLETE_LISTED if is_regular else MONOTONE_LISTED
    if types is not None and n <= reach[1] and within(reach, n, types):
        return FewTypes(n, types, complete=is_regular)
    return None


def _whole_source(family: str, n: int) -> Source:
    if n > largest_listed(family):
        raise LimitError(
            f"{family} structures are listed up to order {largest_listed(family)}, not {n}; "
            + _remedy(family)
        )
    if special := special_family(family):
        return Special(n, special)
    if family in REGULAR:
        return Regular(n)
    if n > LARGEST_ORDER[family]:
        return Augmentation(n)
    return Classes(n, boolean_classes if family == "boolean" else monotone_classes)


def _remedy(family: str) -> str:
    draw = "draw larger ones from reliasym.strategies"
    if family not in MONOTONE + REGULAR:
        return draw if family == "boolean" else "build a larger one directly"
    few = in_words(COMPLETE_LISTED if family in REGULAR else MONOTONE_LISTED)
    unlisted = "count them without listing or filtering, " if family == "complete" else ""
    self_dual = f"self-dual ones (to order {_LARGEST_SELF_DUAL_REGULAR}) or " * (family in REGULAR)
    return f"{unlisted}ask for {self_dual}few types ({few}), or {draw}"


def check_family(family: str) -> None:
    if not special_family(family):
        check_choice("family", family, [*LARGEST_ORDER, *NAMES])


def check_flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {value!r}")
    return bool(value)
