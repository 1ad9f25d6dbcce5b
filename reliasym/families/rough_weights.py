"""Is a system roughly weighted? One linear program gives a certificate either way."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from reliasym.families import coalitions
from reliasym.families.coalitions import Trade
from reliasym.families.separation import Matrix
from reliasym.families.simplex import Outcome, minimise
from reliasym.families.weighted import weightedness

if TYPE_CHECKING:
    from reliasym.systems.system import System


@dataclass(frozen=True)
class RoughWeights:
    """The answer of `roughly_weighted`, with its certificate. It is true if there are weights."""

    weights: Mapping[Hashable, int] | None = None
    quota: int | None = None
    trade: Trade | None = None

    def __bool__(self) -> bool:
        return self.trade is None


def roughly_weighted(system: System) -> RoughWeights:
    """Decide whether some weights make every set above a quota work, and every set below it fail.

    A set that meets the quota exactly may do either. No weight is negative, and not all are 0.
    The answer is true or false. A true one has integer `weights` and a `quota`. A false one has a
    `trade`: equally many paths and non-paths, each with a multiplicity, such that the non-paths
    use every component more often than the paths do.

    >>> roughly_weighted(rs.System.from_paths([{1, 2}, {3, 4}]))
    RoughWeights(weights={1: 1, 2: 1, 3: 1, 4: 1}, quota=2, trade=None)
    >>> bool(roughly_weighted(rs.System.from_paths([{1, 2}, {3, 4}, {5, 6}])))
    False
    """
    components = coalitions.checked_monotone(system, "roughly_weighted").components
    if not system.relevant:
        always = system.works([])
        return RoughWeights(dict.fromkeys(components, 1), 0 if always else len(components))
    if len(components) > coalitions.LARGEST_ORDER and (strict := weightedness(system)):
        return RoughWeights(strict.weights, strict.quota)
    paths = coalitions.listed_paths(system, "roughly_weighted")
    non_paths = 1 - coalitions.listed_paths(system.dual(), "roughly_weighted")
    outcome = _solve(paths, non_paths)
    if outcome.numerators is None:
        sides = coalitions.sides_of(outcome.multipliers, paths, non_paths)
        return RoughWeights(trade=coalitions.named(sides, components))
    *weights, quota = coalitions.in_lowest_terms(outcome.numerators)
    return RoughWeights(dict(zip(components, weights, strict=True)), quota)


@lru_cache(maxsize=1 << 15)
def is_roughly_weighted(table: int, n: int) -> bool:
    """The same for a monotone truth table, without the certificate."""
    paths = coalitions.rows_of(coalitions.minimal_paths(table, n), n)
    non_paths = coalitions.rows_of(coalitions.maximal_non_paths(table, n), n)
    return _solve(paths, non_paths).numerators is not None


def _solve(paths: Matrix, non_paths: Matrix) -> Outcome:
    n = paths.shape[1]
    rows = np.vstack([coalitions.separating_rows(paths, non_paths), [1] * n + [0]])
    return minimise([1] * (n + 1), rows, np.repeat([0, 1], [len(rows) - 1, 1]))
