"""Show without the solver that conditions on Min, Max and sums hold on the whole cube.

The planes x = 1/2, x = y and x = 1 - y cut the cube into simplices, whose corners have the
coordinates 0, 1/2 and 1. Every point is inside one face of one of them. A term that is linear on
each simplex is there a mean of its values at the corners of that face, with positive weights.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from itertools import accumulate, combinations, permutations, product
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.logic.boolalg import BooleanAtom

from reliasym.algebra.logic import SIGNS

MOST_SYMBOLS = 5

_FALSE, _OPEN, _TRUE = 0, 1, 2  # on a face; "and" is the least of these, and "or" the greatest


class _OutOfReach(Exception):
    """A term is not linear on each simplex, or not of a form that is read here."""


def holds_in_every_chamber(
    assumptions: Sequence[Any], conditions: Sequence[Any], symbols: Sequence[Any], closed: bool
) -> bool:
    """Whether the assumptions hold somewhere and imply the conditions. False refutes nothing."""
    if len(symbols) > MOST_SYMBOLS:
        return False
    chambers = _Chambers(symbols, closed)
    try:
        assumed, holds = chambers.all_of(assumptions), chambers.all_of(conditions)
    except _OutOfReach:
        return False
    return bool(np.any(assumed == _TRUE) and np.all((assumed == _FALSE) | (holds == _TRUE)))


class _Chambers:
    """A term is held as twice its value at each corner, and a condition as its truth by face."""

    def __init__(self, symbols: Sequence[Any], closed: bool) -> None:
        self._simplices, self._faces = _triangulation(len(symbols), closed)
        self._corners = 3 ** len(symbols)
        places = np.arange(self._corners).astype(object)
        self._terms = {symbol: places // 3**k % 3 for k, symbol in enumerate(symbols)}

    def all_of(self, conditions: Sequence[Any]) -> Any:
        return reduce(np.minimum, map(self._truth, conditions), _TRUE)

    def _truth(self, condition: Any) -> Any:
        if isinstance(condition, bool | BooleanAtom):
            return _TRUE if condition else _FALSE
        if condition.is_Relational:
            return self._has(
                self._term(condition.lhs) - self._term(condition.rhs), condition.rel_op
            )
        match condition:
            case sympy.And():
                return self.all_of(condition.args)
            case sympy.Or():
                return reduce(np.maximum, map(self._truth, condition.args))
            case sympy.Not():
                return _TRUE - self._truth(condition.args[0])
            case sympy.Implies():
                premise, conclusion = map(self._truth, condition.args)
                return np.maximum(_TRUE - premise, conclusion)
        raise _OutOfReach

    def _has(self, difference: NDArray[Any], operator: str) -> Any:
        above, below = (side[self._faces].any(axis=0) for side in (difference > 0, difference < 0))
        zero, positive, negative = (_TRUE if s in SIGNS[operator] else _FALSE for s in (0, 1, -1))
        return np.array([zero, positive, negative, _OPEN])[above + 2 * below]

    def _term(self, term: Any) -> NDArray[Any]:
        if term not in self._terms:
            self._terms[term] = self._read(term)
        return self._terms[term]

    def _read(self, term: Any) -> NDArray[Any]:
        if term.is_Rational and term.q <= 2:
            return np.full(self._corners, 2 * term.p // term.q, dtype=object)
        if term.is_Add:
            return reduce(np.add, map(self._term, term.args))
        if term.is_Mul and len(term.args) == 2 and term.args[0].is_Integer:
            return self._term(term.args[1]) * int(term.args[0])
        if not isinstance(term, sympy.Min | sympy.Max):
            raise _OutOfReach
        parts = np.array([self._term(part) for part in term.args])
        best: NDArray[Any] = parts.min(axis=0) if isinstance(term, sympy.Min) else parts.max(axis=0)
        # It is linear on a simplex if one and the same part gives it at every corner.
        if not (parts == best)[:, self._simplices].all(axis=1).any(axis=0).all():
            raise _OutOfReach
        return best


@cache
def _triangulation(n: int, closed: bool) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A column of corners for each simplex and each face, in base 3. A face repeats one corner.

    A simplex starts at the centre, and moves one coordinate after the other to 0 or to 1. Its
    faces without the centre lie on the boundary.
    """
    centre = 3**n // 2
    simplices = [
        list(accumulate((way * 3**k for k, way in zip(order, ways, strict=True)), initial=centre))
        for order, ways in product(permutations(range(n)), product((-1, 1), repeat=n))
    ]
    faces = {
        face + face[:1] * (n + 1 - size)
        for simplex, size in product(simplices, range(1, n + 2))
        for face in combinations(simplex, size)
        if closed or face[0] == centre
    }
    return np.array(simplices).T.copy(), np.array(list(faces)).T.copy()
