"""The signs that a polynomial can take on a part of the cube, by its Bernstein coefficients.

Every answer contains the true one: a sign is only ever ruled out with a certificate.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.formulas import Atom, Sentence
from reliasym.algebra.logic import ANY_SIGN, SIGNS, Signs
from reliasym.algebra.rings import Polynomial, sign_of_constant, variables_of

MOST_COEFFICIENTS = 50_000
MOST_TERMS_MOVED = 4000

_AT_MOST, _AT_LEAST = SIGNS["<="], SIGNS[">="]


class Region:
    """A set that holds every point of the cube at which `facts` are true.

    It is the image of a cube: a fact x <= g turns x into g * x, and x >= g into g + (1 - g) * x.
    """

    def __init__(self, size: int, closed: bool, facts: Iterable[Sentence] = ()) -> None:
        # For each of the first `size` variables, the ends of [0, 1] that it may take.
        self._ends = {k: {0, 1} if closed else set() for k in range(size)}
        self._steps: list[tuple[Polynomial, Polynomial]] = []
        for fact in (fact for fact in facts if isinstance(fact, Atom)):
            is_simple = len(fact.polynomial) <= 3 and self._ranges_over_the_cube(fact.polynomial)
            if is_simple and (moved := self._moved(fact.polynomial)):
                self._narrow(moved, fact.signs)

    def signs(self, polynomial: Polynomial) -> Signs:
        moved = self._moved(polynomial) if self._ranges_over_the_cube(polynomial) else None
        return ANY_SIGN if moved is None else self._on_the_cube(moved)

    def _ranges_over_the_cube(self, polynomial: Polynomial) -> bool:
        """Asked of each polynomial on its way in, so no later step meets another unknown."""
        return not any(any(monomial[len(self._ends) :]) for monomial in polynomial)

    def _moved(self, polynomial: Polynomial) -> Polynomial | None:
        """The polynomial after the substitutions, unless that would grow too large."""
        for variable, image in self._steps:
            if (degree := polynomial.degree(variable)) > 0:
                if len(polynomial) * math.comb(len(image) + degree, degree) > MOST_TERMS_MOVED:
                    return None
                polynomial = polynomial.compose(variable, image)
        return polynomial

    def _narrow(self, polynomial: Polynomial, signs: Signs) -> None:
        for k in variables_of(polynomial):
            x = polynomial.ring.gens[k]
            slope = polynomial.diff(x)
            if not slope.is_ground or signs == SIGNS["!="]:
                continue
            bound = x - polynomial.quo_ground(slope.LC)
            if not self._on_the_cube(bound) | self._on_the_cube(1 - bound) <= _AT_LEAST:
                continue
            side = signs if slope.LC > 0 else frozenset(-sign for sign in signs)
            if side == SIGNS["=="]:
                self._steps.append((x, bound))
                return
            touching = 1 if side <= _AT_MOST else 0
            if bound != touching:
                self._steps.append((x, bound * x if touching else bound + (1 - bound) * x))
            if 0 not in side:
                self._ends[k].discard(touching)
            elif bound != touching:
                self._ends[k].add(touching)
            return

    def _on_the_cube(self, polynomial: Polynomial) -> Signs:
        variables = variables_of(polynomial)
        if not variables:
            return frozenset({sign_of_constant(polynomial)})
        degrees = polynomial.degrees()
        shape = [degrees[k] + 1 for k in variables]
        if math.prod(shape) > MOST_COEFFICIENTS:
            return ANY_SIGN
        coefficients = np.zeros(shape, dtype=object)
        for monomial, coefficient in polynomial.clear_denoms()[1].items():
            coefficients[tuple(monomial[k] for k in variables)] = int(coefficient)
        for size in shape:  # each product moves its axis to the back
            coefficients = np.tensordot(coefficients, _to_bernstein(size - 1), axes=(0, 0))
        positive, negative = coefficients > 0, coefficients < 0
        if positive.any() and negative.any():
            return ANY_SIGN
        # It vanishes only on a face all of whose coefficients do; the smallest faces decide.
        nonzero: Any = positive | negative
        for axis, k in enumerate(variables):
            ends = [-end for end in self._ends[k]]
            nonzero = nonzero.take(ends, axis) if ends else nonzero.any(axis, keepdims=True)
        sign = 1 if positive.any() else -1
        return frozenset({sign} if nonzero.all() else {sign, 0})


@cache
def _to_bernstein(degree: int) -> NDArray[Any]:
    """Entry (j, k) is the coefficient of x^k (1-x)^(degree-k) in x^j."""
    span = range(degree + 1)
    rows = [[math.comb(degree - j, k - j) if k >= j else 0 for k in span] for j in span]
    return np.array(rows, dtype=object)
