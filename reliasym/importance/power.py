"""The power indices of a simple game, each defined once.

A player swings a winning coalition that would lose without it: the component is critical.
"""

from __future__ import annotations

from typing import Any

from reliasym.importance.registry import structural_measure
from reliasym.importance.views.view import View

INDICES = (
    "banzhaf",
    "shapley_shubik",
    "deegan_packel",
    "holler",
    "johnston",
    "coleman_prevent",
    "coleman_initiate",
)


@structural_measure
def banzhaf(at: View, i: int) -> Any:
    """The Banzhaf index: the share of all swings that are those of i. It sums to 1.

    >>> rs.banzhaf(rs.weighted([4, 3, 2, 1], 6))
    {1: 5/12, 2: 1/4, 3: 1/4, 4: 1/12}
    """
    half = at.at_one_half()
    return at.ratio(half.gain(i), half.total_gain())


@structural_measure
def shapley_shubik(at: View, i: int) -> Any:
    """The Shapley-Shubik index: the share of the orders of joining in which i brings the win.

    Like every structural measure, it gives floats with ``exact=False``, which reaches larger
    games, and reports a long count to a function `progress` of (done, total).

    >>> rs.shapley_shubik(rs.weighted([4, 3, 2, 1], 6))
    {1: 5/12, 2: 1/4, 3: 1/4, 4: 1/12}
    """
    return at.mean_gain(i)


@structural_measure
def deegan_packel(at: View, i: int) -> Any:
    """The Deegan-Packel index: the mean part of i in a minimal winning coalition, split evenly.

    >>> rs.deegan_packel(rs.weighted([4, 3, 2, 1], 6))
    {1: 1/3, 2: 5/18, 3: 5/18, 4: 1/9}
    """
    return at.ratio(at.path_shares(i), at.path_shares(None))


@structural_measure
def holler(at: View, i: int) -> Any:
    """Holler's public good index: the share of i in the seats of minimal winning coalitions.

    >>> rs.holler(rs.weighted([4, 3, 2, 1], 6))
    {1: 2/7, 2: 2/7, 3: 2/7, 4: 1/7}
    """
    return at.ratio(at.path_count(i), at.path_count(None))


@structural_measure
def johnston(at: View, i: int) -> Any:
    """The Johnston index: as `banzhaf`, but the players that swing a coalition share one point.

    >>> rs.johnston(rs.weighted([4, 3, 2, 1], 6))
    {1: 1/2, 2: 2/9, 3: 2/9, 4: 1/18}
    """
    return at.ratio(at.swing_shares(i), at.swing_shares(None))


@structural_measure
def coleman_prevent(at: View, i: int) -> Any:
    """Coleman's power to prevent: the share of the winning coalitions that i swings.

    >>> rs.coleman_prevent(rs.weighted([4, 3, 2, 1], 6))
    {1: 5/7, 2: 3/7, 3: 3/7, 4: 1/7}
    """
    half = at.at_one_half()
    return at.ratio(half.gain(i), 2 * half.h())


@structural_measure
def coleman_initiate(at: View, i: int) -> Any:
    """Coleman's power to initiate: the share of the losing coalitions that win if i joins.

    >>> rs.coleman_initiate(rs.weighted([4, 3, 2, 1], 6))
    {1: 5/9, 2: 1/3, 3: 1/3, 4: 1/9}
    """
    half = at.at_one_half()
    return at.ratio(half.gain(i), 2 * half.failure())
