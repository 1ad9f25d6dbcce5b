"""The rational points at which claims are tried."""

from __future__ import annotations

import random
from fractions import Fraction
from functools import lru_cache
from itertools import product

from reliasym.algebra.cube import simple_fractions
from reliasym.language.semantics.sampled import Point, Points

SCREENED_POINTS = 64
LARGEST_GRID = 3000

_DENOMINATOR = 60


@lru_cache(maxsize=64)
def scattered(n: int, closed: bool, seed: int) -> Points:
    """Points with many ties and many extreme values, which is where claims tend to break."""
    source = random.Random(f"{n} {seed}")
    ends = [0, _DENOMINATOR] * closed
    extreme = [1, _DENOMINATOR - 1, _DENOMINATOR // 2, *ends]
    rows = [[common] * n for common in (*extreme, 20, 40)]
    while len(rows) < SCREENED_POINTS:
        pool = source.choice([extreme, [*range(1, _DENOMINATOR), *ends * 10]])
        values = source.choices(pool, k=source.choice([2, 3, 4 * n]))
        rows.append(source.choices(values, k=n))
    return Points([tuple(Fraction(x, _DENOMINATOR) for x in row) for row in rows])


def simplest(n: int, closed: bool, largest_denominator: int) -> Points:
    """A grid of simple fractions, or a sample of a large one, with the simplest points first."""
    values = simple_fractions(largest_denominator, closed)
    if len(values) ** n <= LARGEST_GRID:
        grid: list[Point] = list(product(values, repeat=n))
    else:
        source = random.Random(0)
        grid = [tuple(source.choices(values, k=n)) for _ in range(LARGEST_GRID)]
    grid *= -(-SCREENED_POINTS // len(grid))  # a bound variable is tried once for each
    # An end of the interval is simple, but a witness is clearer without one.
    cost = {value: value.denominator if 0 < value < 1 else 2.5 for value in values}
    return Points(sorted(grid, key=lambda point: sum(map(cost.__getitem__, point))))
