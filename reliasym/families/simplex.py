"""The lexicographic dual simplex method in integers, for programs with few unknowns.

A search solves such programs by the thousand. Here one takes less time than HiGHS or z3 need to
read it, and the answer is exact. Pivots are fraction-free, as in Bareiss' elimination.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Outcome(NamedTuple):
    """A cheapest point ``numerators / denominator``, or None, and multipliers of some rows.

    With a point, those rows are tight at every cheapest point. Without one, their combination has
    no positive coefficient and a positive bound, which is Farkas' proof that there is no point.
    """

    numerators: list[int] | None
    denominator: int
    multipliers: dict[int, int]


def minimise(cost: Sequence[int], rows: NDArray, least: NDArray) -> Outcome:
    """Minimise ``cost @ x`` over x >= 0 with ``rows @ x >= least``.

    No cost may be negative, and the entries of `rows` are -1, 0 or 1.

    >>> minimise([1, 1, 1], np.array([[1, 1, 0], [1, 0, 1], [0, 1, 1]]), np.array([1, 1, 1]))[:2]
    ([1, 1, 1], 2)
    """
    size = len(cost)
    rows = np.vstack([rows, np.eye(size, dtype=np.int64)])
    least = np.concatenate([least, np.zeros(size, np.int64)])
    basis = list(range(len(rows) - size, len(rows)))
    # A row for each edge that leaves the vertex, and a last one for the vertex: cost, then x.
    tableau = np.eye(size + 1, k=1, dtype=np.int64)
    tableau[:size, 0] = cost
    denominator, reach = 1, size + int(np.abs(least).max())
    while True:
        if tableau.dtype != object:
            largest = max(int(np.abs(tableau).max()), denominator)
            if largest**2 * reach >= 2**61:
                tableau, least = tableau.astype(object), least.astype(object)
        slack = rows @ tableau[size, 1:] - least * denominator
        entering = int(slack.argmin())
        if slack[entering] >= 0:
            point, multipliers = tableau[size, 1:].tolist(), tableau[:size, 0].tolist()
            break
        slopes = tableau[:, 1:] @ rows[entering]
        slopes[size] = slack[entering]
        leaving = _steepest(tableau.tolist(), slopes.tolist())
        if leaving is None:
            point, multipliers = None, [*(-slopes[:size]).tolist(), denominator]
            basis.append(entering)
            break
        edge, pivot = tableau[leaving], int(slopes[leaving])
        tableau = (pivot * tableau - slopes[:, None] * edge) // denominator
        tableau[leaving], basis[leaving], denominator = edge, entering, pivot
    used = zip(basis, multipliers, strict=True)
    return Outcome(point, denominator, {k: y for k, y in used if y and k < len(rows) - size})


def _steepest(edges: list[list[int]], slopes: list[int]) -> int | None:
    """The edge that mends the row at the least cost. Ties go by x, so that nothing cycles."""
    best = None
    for k, slope in enumerate(slopes):
        if slope <= 0:
            continue
        if best is None:
            best = k
            continue
        for mine, other in zip(edges[k], edges[best], strict=True):
            if difference := mine * slopes[best] - other * slope:
                best = k if difference < 0 else best
                break
    return best
