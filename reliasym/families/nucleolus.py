"""The nucleolus of a simple game, by Maschler's sequence of linear programs, in integers."""

from __future__ import annotations

import math
from collections.abc import Hashable
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from reliasym.families import coalitions
from reliasym.families.separation import Matrix
from reliasym.families.simplex import minimise

if TYPE_CHECKING:
    from reliasym.systems.system import System


def nucleolus(system: System) -> dict[Hashable, Any]:
    """The nucleolus: the division of 1 that leaves the worst-treated coalitions best off.

    The excess of a coalition is its worth, 1 or 0, less its shares. The nucleolus makes the largest
    excess least, then the second largest, and so on. It is taken among all divisions without a
    negative share, so it exists even if several players win alone. A game that always wins or
    always loses gets ``nan``.

    >>> nucleolus(rs.weighted([3, 2, 2, 1], 5))
    {1: 1/3, 2: 1/3, 3: 1/3, 4: 0}
    """
    import sympy

    components = coalitions.checked_monotone(system, "nucleolus").components
    if not system.relevant:
        return dict.fromkeys(components, sympy.nan)
    shares = _shares(coalitions.listed_paths(system, "nucleolus"))
    return dict(zip(components, map(sympy.Rational, shares), strict=True))


@lru_cache(maxsize=1 << 15)
def nucleolus_of_table(table: int, n: int) -> tuple[Fraction, ...] | None:
    """The same for a monotone truth table, or None if it is constant."""
    if table == 0 or table & 1:
        return None
    return _shares(coalitions.rows_of(coalitions.minimal_paths(table, n), n))


def _shares(paths: Matrix) -> tuple[Fraction, ...]:
    """Each round lowers the largest excess that is still free, and fixes those that stop it."""
    n = paths.shape[1]
    fixed, totals = [np.ones(n, np.int64)], [Fraction(1)]
    directions = _along(np.eye(n, dtype=object), fixed[0])
    shares: tuple[Fraction, ...] = (Fraction(1),)
    while len(directions):
        free, worth = _free_coalitions(paths, directions)
        # The unknowns are the shares and 1 + the largest excess, all times `scale`.
        scale = math.lcm(*(total.denominator for total in totals))
        held = [int(scale * total) for total in totals]
        rows = np.vstack([free, fixed, np.negative(fixed)])
        rows = np.column_stack([rows, np.arange(len(rows)) < len(free)])
        least = np.concatenate([(worth + 1).astype(object) * scale, held, [-x for x in held]])
        least = least.astype(np.int64 if scale < 2**60 else object)
        numerators, denominator, tight = minimise([0] * n + [1], rows, least)
        assert numerators is not None
        shares = tuple(Fraction(x, denominator * scale) for x in numerators[:n])
        for coalition in free[[row for row in tight if row < len(free)]]:
            if len(directions) and (directions @ coalition).any():
                directions = _along(directions, coalition)
                fixed.append(coalition)
                totals.append(sum((shares[k] for k in np.flatnonzero(coalition)), Fraction()))
    return shares


def _free_coalitions(paths: Matrix, directions: NDArray) -> tuple[Matrix, NDArray]:
    """The coalitions whose excess can still move and may be the largest such, and their worth.

    No share is negative. So any other free coalition has a free subset of the same worth among
    these: a minimal path, a fixed minimal path with one more member, or a single component.
    """
    n = paths.shape[1]
    if np.abs(directions).max() < 2**62 // n:
        directions = directions.astype(np.int64)
    moves = (paths @ directions.T).astype(bool).any(axis=1)
    singles = np.eye(n, dtype=np.int64)[directions.astype(bool).any(axis=0)]
    grown = (paths[~moves, None, :] + singles).reshape(-1, n)
    winning = np.vstack([paths[moves], grown[grown.max(axis=1) == 1]])
    # A single component that wins is a minimal path too, whose row is the stricter one.
    return np.vstack([winning, singles]), np.repeat([1, 0], [len(winning), len(singles)])


def _along(directions: NDArray, coalition: NDArray) -> NDArray:
    """A basis of those combinations of the directions that keep the coalition's total."""
    slopes = directions @ coalition
    pivot = np.flatnonzero(slopes)[0]
    kept = np.delete(slopes[pivot] * directions - np.outer(slopes, directions[pivot]), pivot, 0)
    return np.array([coalitions.in_lowest_terms(row) for row in kept.tolist()], dtype=object)
