"""Find a combination of vectors that is 0: by a linear program, and then again in fractions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from reliasym.clock import Clock

_NEGLIGIBLE = 1e-9
_LARGEST_ENTRY = 2**45
_MOST_ITERATIONS = 5000
_TOTAL = -1  # the row in which the shares of the strict columns add up to 1


class Column(NamedTuple):
    """Only the share of a free column may be negative."""

    entries: Mapping[int, int]
    is_strict: bool
    is_free: bool
    cost: float


def vanishing_combination(columns: Sequence[Column], clock: Clock) -> dict[int, Fraction] | None:
    """Shares by column, of which those of the strict columns add up to 1."""
    vectors = [{**c.entries, _TOTAL: 1} if c.is_strict else c.entries for c in columns]
    usable = _usable(vectors, columns)
    estimate = _estimate([vectors[k] for k in usable], [columns[k] for k in usable], clock)
    if estimate is None:
        return None
    support = [k for k, share in zip(usable, estimate, strict=True) if abs(share) > _NEGLIGIBLE]
    shares = _solved([vectors[k] for k in support])
    return {k: share for k, share in zip(support, shares, strict=True) if share}


def _usable(vectors: Sequence[Mapping[int, int]], columns: Sequence[Column]) -> list[int]:
    """Without the columns that have an entry which nothing can cancel."""
    rows = {_TOTAL: 0}
    row = np.array([rows.setdefault(m, len(rows)) for vector in vectors for m in vector], np.intp)
    entry = np.array([c for vector in vectors for c in vector.values()], dtype=object)
    column = np.repeat(np.arange(len(vectors)), list(map(len, vectors)))
    free = np.array([x.is_free for x in columns])[column]
    up, down = free | (entry > 0), free | (entry < 0)
    kept, useless = np.ones(len(vectors), bool), abs(entry) >= _LARGEST_ENTRY
    while True:
        kept[column[useless]] = False
        left = kept[column]
        ups, downs = (np.bincount(row[left & side], minlength=len(rows)) > 0 for side in (up, down))
        useless = left & (ups != downs)[row] & (row != rows[_TOTAL])
        if not useless.any():
            return np.flatnonzero(kept).tolist()


def _estimate(
    vectors: Sequence[Mapping[int, int]], columns: Sequence[Column], clock: Clock
) -> Sequence[float] | None:
    if not any(column.is_strict for column in columns):
        return None
    import highspy

    rows = {_TOTAL: 0}
    places = [rows.setdefault(m, len(rows)) for vector in vectors for m in vector]
    free = np.array([column.is_free for column in columns])
    program = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(columns), len(rows)
    program.col_cost_ = np.where(free, 0.0, [column.cost for column in columns])
    program.col_lower_ = np.where(free, -np.inf, 0.0)
    program.col_upper_ = np.full(len(columns), np.inf)
    program.row_lower_ = program.row_upper_ = (np.arange(len(rows)) == 0).astype(float)
    program.a_matrix_.start_ = np.cumsum([0, *map(len, vectors)]).tolist()
    program.a_matrix_.index_ = places
    program.a_matrix_.value_ = [float(c) for vector in vectors for c in vector.values()]
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("simplex_iteration_limit", _MOST_ITERATIONS)
    solver.setOptionValue("time_limit", max(clock.left, 0.01))
    solver.passModel(program)
    solver.run()
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getSolution().col_value if is_solved else None


def _solved(vectors: Sequence[Mapping[int, int]]) -> list[Fraction]:
    """The exact shares, if there are any. The caller checks them."""
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    width = len(vectors)
    rows: dict[int, dict[int, object]] = {_TOTAL: {width: QQ(1)}}
    for k, vector in enumerate(vectors):
        for monomial, coefficient in vector.items():
            rows.setdefault(monomial, {})[k] = QQ(coefficient)
    reduced, pivots = DomainMatrix(
        dict(enumerate(rows.values())), (len(rows), width + 1), QQ
    ).rref()
    shares, entries = [Fraction(0)] * (width + 1), reduced.to_dok()
    for row, k in enumerate(pivots):
        value = entries.get((row, width), QQ(0))
        shares[k] = Fraction(int(value.numerator), int(value.denominator))
    return shares[:width]
