"""The orders that count states by size, for a whole block of systems."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reliasym.families.tables import Flags
from reliasym.language.semantics.base import Semantics
from reliasym.language.semantics.tables import Tables

Counts: TypeAlias = NDArray[np.signedinteger[Any]]


class _Order(NamedTuple):
    """i is at least j if the counts of its `event`, less those of j's, are `enough`."""

    event: Callable[[Tables, int], Tables]
    enough: Callable[[Counts], Flags]


def ranked(world: Semantics, order: str, i: int, j: int) -> Flags:
    event, enough = COUNTING_ORDERS[order]

    def counts(k: int) -> Counts:
        by_level = event(world.systems, k).narrow_count_by_level()
        return by_level.astype(np.min_scalar_type(-(2**world.systems.n)))  # room for a difference

    own, other = (world.remember((event, k), partial(counts, k)) for k in (i, j))
    return enough(own - other)


def _swings(systems: Tables, i: int) -> Tables:
    return systems & ~systems.fix({i: 0})


def _at_every_level(lead: Counts) -> Flags:
    return np.asarray(lead.min(axis=0) >= 0)


def _at_the_highest_level(lead: Counts) -> Flags:
    highest = len(lead) - 1 - (lead[::-1] != 0).argmax(axis=0)
    return np.asarray(lead[highest, np.arange(lead.shape[1])] >= 0)


def _at_every_common_p(lead: Counts) -> Flags:
    from reliasym.orders.counting import never_negative

    holds = _at_every_level(lead)
    open_rows = np.flatnonzero(
        ~holds & _at_the_highest_level(lead) & _at_the_highest_level(lead[::-1])
    )
    holds[open_rows] = [never_negative(tuple(row)) for row in lead[:, open_rows].T.tolist()]
    return holds


COUNTING_ORDERS = {
    "h_important": _Order(lambda systems, i: ~systems & ~systems.up(i), _at_every_level),
    "h_bar_important": _Order(
        lambda systems, i: systems.minimal_cuts() & ~systems.up(i), _at_every_level
    ),
    # Butler's vector is a triangular image of the swings, counted from the fewest failures on.
    "cut_important": _Order(_swings, _at_the_highest_level),
    "birnbaum_dominant": _Order(_swings, _at_every_common_p),
}
