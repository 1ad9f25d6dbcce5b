"""Exact elimination: Gauss's for equations, and Fourier and Motzkin's for inequalities."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reliasym.prover.logic.polynomials import Monomial, Polynomial, Rational, plus, times
from reliasym.prover.logic.terms import Term

MOST_ROWS = 600


class Row(NamedTuple):
    """A polynomial that is not negative, or is positive, as a combination of the given ones."""

    polynomial: Polynomial
    is_strict: bool
    shares: dict[int, Rational]


def farkas(rows: Sequence[Row], equations: Sequence[Row]) -> Row | None:
    """A combination that is a number of the wrong sign. Each monomial counts as an unknown."""
    rows, equations = list(rows), list(equations)
    while equations:
        pivot = equations.pop()
        if monomial := next(filter(None, pivot.polynomial), None):
            rows, equations = (
                [_without(monomial, x, pivot) for x in xs] for xs in (rows, equations)
            )
        elif pivot.polynomial:
            return _combined(Row({}, False, {}), pivot, -1 / Fraction(pivot.polynomial[()]))
    while len(rows) <= MOST_ROWS:
        if wrong := [row for row in rows if _is_absurd(row)]:
            return min(wrong, key=lambda row: len(row.shares))
        signs = Counter((m, c > 0) for row in rows for m, c in row.polynomial.items() if m)
        if not signs:
            return None
        monomial, _ = min(signs, key=lambda x: signs[x[0], True] * signs[x[0], False])
        above = [row for row in rows if row.polynomial.get(monomial, 0) > 0]
        below = [row for row in rows if row.polynomial.get(monomial, 0) < 0]
        rows = [row for row in rows if monomial not in row.polynomial]
        rows += (_without(monomial, a, b) for a in above for b in below)
        rows.sort(key=lambda row: -len(row.shares))
        rows = list({(frozenset(x.polynomial.items()), x.is_strict): x for x in rows}.values())
    return None


def _is_absurd(row: Row) -> bool:
    value = row.polynomial.get((), 0)
    return not any(row.polynomial) and (value < 0 or (value == 0 and row.is_strict))


def _without(monomial: Monomial, row: Row, pivot: Row) -> Row:
    if monomial not in row.polynomial:
        return row
    return _combined(row, pivot, -_quotient(row.polynomial[monomial], pivot.polynomial[monomial]))


def _combined(row: Row, other: Row, factor: Rational) -> Row:
    shares = plus(row.shares, other.shares, factor)  # type: ignore[arg-type]
    polynomial = plus(row.polynomial, other.polynomial, factor)
    return Row(polynomial, row.is_strict or other.is_strict, shares)  # type: ignore[arg-type]


def _quotient(a: Rational, b: Rational) -> Rational:
    return a * b if b in (1, -1) else Fraction(a) / b


class Substitution:
    """The equations that can be solved for an unknown, each after those before it."""

    def __init__(self, equations: dict[int, Polynomial]) -> None:
        self._solved: list[tuple[Term, Polynomial, dict[int, Polynomial]]] = []
        self.unsolved: dict[int, Polynomial] = {}
        for place, equation in sorted(equations.items(), key=lambda pair: len(pair[1])):
            rest, taken = self.reduced(equation)
            counts = Counter(x for monomial in rest for x in monomial)
            if x := next((x for x in reversed(counts) if counts[x] == 1 and (x,) in rest), None):
                origin = {k: plus({}, share, -1) for k, share in taken.items()}
                self._solved.append((x, rest, {**origin, place: {(): 1}}))
            elif rest:
                self.unsolved[place] = rest

    def reduced(self, polynomial: Polynomial) -> tuple[Polynomial, dict[int, Polynomial]]:
        """The polynomial without the unknowns that were solved for, and the multiple of each
        equation that was taken off it."""
        taken: dict[int, Polynomial] = {}
        for x, equation, origin in self._solved:
            while quotient := {
                m[: m.index(x)] + m[m.index(x) + 1 :]: _quotient(c, equation[x,])
                for m, c in polynomial.items()
                if x in m
            }:
                polynomial = plus(polynomial, times(quotient, equation), -1)
                for place, share in origin.items():
                    taken[place] = plus(taken.get(place, {}), times(quotient, share))
        return polynomial, taken
