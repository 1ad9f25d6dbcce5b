"""How many structures a family has: by listing, by their invariants, or by a split."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np

from reliasym.errors import InputError, LimitError, check_choice, check_integer
from reliasym.families.antichains import Sizes
from reliasym.families.few_types import (
    COMPLETE_COUNTED,
    compositions,
    count_complete,
    in_words,
    within,
)
from reliasym.families.listing import LARGEST_ORDER, LISTING_CUT, Selection, check_flag
from reliasym.families.regular import lattice
from reliasym.sweeps import Directory, Progress, connected, sharing, sweep

# The orders at which each split counts complete structures.
_SPLIT_ORDERS = {"two-split": range(4, 11), "three-split": range(5, 12)}
_LARGEST_ORDER_BY_TYPES = 10

METHODS = ("listing", "invariants", *_SPLIT_ORDERS)

_UNLISTED_CUT = 1  # rises when a shard of any other method than listing sums other terms
_SHARD_BYTES = 10**8  # bounds the arrays of one running shard, beside those that all share
_CONSTANTS = 2  # they are regular and have one type, but belong to no family

_FEW_TYPES = f"ask for few types ({in_words(COMPLETE_COUNTED)})"


class _Split(Protocol):
    """A count of regular functions, as the sum of the results of its shards."""

    @property
    def shard_count(self) -> int: ...

    @property
    def shared_bytes(self) -> int: ...

    def __call__(self, index: int) -> Any: ...


@dataclass(frozen=True)
class Count:
    """A count that is within reach. `selection` is there if the method is listing."""

    family: str
    n: int
    types: tuple[int, ...] | None
    self_dual: bool
    method: str
    by_types: bool
    selection: Selection | None

    @classmethod
    def checked(
        cls,
        family: str,
        n: int,
        types: Collection[int] | None,
        self_dual: bool,
        *,
        method: str | None,
        by_types: bool,
        narrow: bool,
    ) -> Count:
        """With `narrow`, a listing is `Selection.narrowed`."""
        n, self_dual = check_integer("the order n", n, 1), check_flag("self_dual", self_dual)
        types = None if types is None else tuple(sorted({t for t in types if t <= n}))
        if method is None:
            method = _usual_method(family, n, types, self_dual)
        check_choice("method", method, METHODS)
        selection = None
        if method == "listing":
            select = Selection.narrowed if narrow else Selection.checked
            selection = select(family, n, types, self_dual)
        elif family != "complete":
            raise InputError(f"the method {method} counts only complete structures; use listing")
        elif method == "invariants":
            types = tuple(range(1, min(n, 99) + 1)) if types is None else types
            _check_invariants(n, types, self_dual)
        else:
            by_types |= types is not None
            _check_split(method, n, by_types)
        by_types |= method == "invariants"
        return cls(family, n, types, self_dual, method, by_types, selection)

    def run(
        self, client: Any, checkpoint: Directory | None, progress: Progress | None
    ) -> list[int]:
        """Return the count for each number of types from 1 if `by_types`, or else the total."""
        results = self._results(client, checkpoint, progress)
        if not self.by_types:
            return [sum(results) - self._constants]
        counts = [sum(column) for column in zip([0] * self.n, *results, strict=True)]
        counts[0] -= self._constants
        return [x if self.types is None or t in self.types else 0 for t, x in enumerate(counts, 1)]

    @property
    def _constants(self) -> int:
        """How many constant functions the shards count along with the family."""
        return _CONSTANTS if self.method in _SPLIT_ORDERS and not self.self_dual else 0

    @property
    def _job(self) -> dict[str, Any]:
        job = {"command": "count"} | {
            name: getattr(self, name) for name in ("family", "n", "self_dual", "method", "by_types")
        }
        if self.selection:
            return job | {key: x for key, x in self.selection.job.items() if x is not None}
        return job | {"types": self.types} if self.method == "invariants" else job

    def _results(
        self, client: Any, checkpoint: Directory | None, progress: Progress | None
    ) -> list[Any]:
        cut = LISTING_CUT if self.selection else _UNLISTED_CUT
        run = partial(sweep, job=self._job, cut=cut, checkpoint=checkpoint, progress=progress)
        if self.selection:
            task = partial(_tally if self.by_types else _size, self.selection)
            return list(run(task, self.selection.shard_count, client=client))
        if self.method == "invariants":
            every = list(compositions(self.n, self.types or ()))
            return list(run(partial(_tally_of_sizes, every), len(every), client=client))
        split = self._split()
        with connected(client) as opened, sharing(opened, split.shared_bytes + _SHARD_BYTES):
            return list(run(split, split.shard_count, client=opened, shard_bytes=_SHARD_BYTES))

    def _split(self) -> _Split:
        from reliasym.families import symmetric, three_split, two_split

        if self.by_types:
            return symmetric.TiedSplit(self.n, self.self_dual)
        if self.method == "two-split":
            return two_split.TwoSplit(self.n, self.self_dual)
        if self.self_dual:
            return three_split.SelfDualThreeSplit(self.n)
        return three_split.ThreeSplit(self.n)


def _size(selection: Selection, index: int) -> int:
    return len(selection.shard(index))


def _tally(selection: Selection, index: int) -> list[int]:
    types = selection.count_types(selection.shard(index), index)
    return np.bincount(types - 1, minlength=selection.n).tolist()


def _tally_of_sizes(every: list[Sizes], index: int) -> list[int]:
    sizes = every[index]
    return [count_complete(sizes) if t == len(sizes) else 0 for t in range(1, sum(sizes) + 1)]


def _usual_method(family: str, n: int, types: tuple[int, ...] | None, self_dual: bool) -> str:
    if family != "complete":
        return "listing"
    if not self_dual and within(COMPLETE_COUNTED, n, types) and n <= COMPLETE_COUNTED[1]:
        return "invariants"
    past_the_splits = self_dual and types is not None and n > _LARGEST_ORDER_BY_TYPES
    return "listing" if n <= LARGEST_ORDER[family] or past_the_splits else "three-split"


def _check_invariants(n: int, types: tuple[int, ...], self_dual: bool) -> None:
    if self_dual:
        raise InputError("the method invariants does not count self-dual structures; use listing")
    if n > COMPLETE_COUNTED[1] or not within(COMPLETE_COUNTED, n, types):
        raise LimitError(
            f"the method invariants counts all types up to order {min(COMPLETE_COUNTED.values())}, "
            f"not {n}; {_FEW_TYPES}, or leave the method out"
        )


def _check_split(method: str, n: int, by_types: bool) -> None:
    largest = _SPLIT_ORDERS["three-split"][-1]
    if by_types and n > _LARGEST_ORDER_BY_TYPES:
        total = ", or for their total" if n <= largest else ""
        raise LimitError(
            f"complete structures are counted by types up to order {_LARGEST_ORDER_BY_TYPES}, "
            f"not {n}; {_FEW_TYPES}{total}"
        )
    if n > largest:
        # The sizes of the two tables of `three_split`, at the first order out of reach.
        halves = lattice(largest - 4)
        terabytes = 12 * halves.pair_count * len(halves) / 1e12
        products = halves.pair_count**2 * len(halves.halves)
        years = products / 1e9 / (365 * 24 * 3600)
        raise LimitError(
            f"complete structures are counted up to order {largest}, not {n}: order {largest + 1} "
            f"would take about {terabytes:.0f} TB of memory and {products:.0e} multiplications, "
            f"some {years:.0f} core-years; {_FEW_TYPES}, or draw from reliasym.strategies"
        )
    if by_types and method == "two-split":
        raise InputError("the method two-split does not count by types; use three-split")
    if n not in (orders := _SPLIT_ORDERS[method]):
        raise LimitError(
            f"the method {method} counts orders {orders[0]} to {orders[-1]}, not {n}; "
            "leave the method out"
        )
