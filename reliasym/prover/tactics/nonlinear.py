"""Conflicts among comparisons with products, by Positivstellensatz certificates."""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from reliasym.algebra import rings
from reliasym.algebra.handelman import find_certificate
from reliasym.algebra.products import Factor
from reliasym.algebra.sessions import Assertions
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, plus
from reliasym.prover.logic.steps import Product, Step
from reliasym.prover.logic.terms import FALSE, Term
from reliasym.prover.tactics.arithmetic import (
    Arithmetic,
    Literal,
    certificate_sum,
    degree,
    is_strict,
    linear_certificate,
    term_of,
    unknowns_in,
)
from reliasym.prover.tactics.encoding import sum_text
from reliasym.prover.tactics.goals import Context
from reliasym.prover.tactics.linear import Substitution

EFFORT_OF_Z3 = 60_000

_PROBES = 1500
_EIGHTHS = [-4, 0, 0, 0, 1, 2, 3, 4, 4, 5, 6, 7, 8, 8, 8, 16]  # exact in floats, as are products


class Ring:
    """A sympy ring on the unknowns of a few polynomials."""

    def __init__(self, polynomials: Iterable[Polynomial]) -> None:
        found = {x for polynomial in polynomials for x in unknowns_in(polynomial)}
        self._unknowns = sorted(found, key=lambda x: x.key) or [terms.ONE]
        self.ring = rings.ring_of(tuple(f"x{place}" for place in range(len(self._unknowns))))

    def element(self, polynomial: Polynomial) -> rings.Polynomial:
        number = self.ring.domain
        return self.ring.dtype(
            {
                tuple(map(m.count, self._unknowns)): number(c.numerator, c.denominator)
                for m, c in polynomial.items()
            }
        )

    def polynomial(self, element: rings.Polynomial) -> Polynomial:
        return {
            tuple(x for x, e in zip(self._unknowns, powers, strict=True) for _ in range(e)): (
                Fraction(int(c.numerator), int(c.denominator))
            )
            for powers, c in element.items()
        }


class Comparisons:
    """Some literals, with their equations solved for unknowns where that can be done."""

    def __init__(self, literals: Iterable[Literal], numbers: Arithmetic, context: Context) -> None:
        self.literals, self._numbers, self._context = list(literals), numbers, context
        gaps = dict(enumerate(map(numbers.gap, self.literals)))
        self._solved = Substitution({k: gaps[k] for k in gaps if self.literals[k].head == "="})
        self._gaps = {
            k: self._solved.reduced(gap)[0]
            for k, gap in gaps.items()
            if self.literals[k].head != "=" or k in self._solved.unsolved
        }

    @property
    def are_linear(self) -> bool:
        return all(self._numbers.shape(x).degree < 2 for x in self.literals)

    def conflict(self, thorough: bool = False) -> Step | None:
        """That they cannot all hold. A `thorough` search adds squares and one degree."""
        gaps, literals = self._gaps, self.literals
        found = self.linear_conflict()
        if found or all(degree(gap) < 2 for gap in gaps.values()):
            return found
        # One literal for each bound, a strict one if there is one.
        ranked = sorted(gaps, key=lambda k: is_strict(literals[k]))
        bounds = {(frozenset(gaps[k].items()), literals[k].head == "="): k for k in ranked}
        places, ring = sorted(bounds.values()), Ring(gaps.values())
        factors = [
            Factor(ring.element(gaps[k]), is_strict(literals[k]), literals[k].head == "=")
            for k in places
        ]
        self._context.spend(len(factors) * (4 if thorough else 0.7))
        summands = find_certificate(factors, self._context.clock, thorough=thorough)
        if summands is None:
            return None
        products, multiples = [], dict[int, Polynomial]()
        for coefficient, chosen, root, monomial in summands:
            own = tuple(places[k] for k in chosen)
            if monomial is None:
                square = None if root is None else term_of(ring.polynomial(root))
                products.append(Product(coefficient, own, square))
            else:
                share = plus({}, ring.polynomial(monomial), coefficient)
                multiples[own[0]] = plus(multiples.get(own[0], {}), share)
        return self._clause(products, multiples)

    def linear_conflict(self) -> Step | None:
        """The same, where a linear combination shows it."""
        found = linear_certificate(self.literals, self._gaps)
        return self._clause(*found) if found else None

    def _clause(self, products: list[Product], multiples: dict[int, Polynomial]) -> Step | None:
        """The certificate's sum is 0 once the solved equations are taken off it."""
        numbers, literals = self._numbers, self.literals
        total = certificate_sum(numbers, literals, products, multiples.items())
        rest, taken = self._solved.reduced(total)
        for place, share in taken.items():
            multiples[place] = plus(multiples.get(place, {}), share, -1)
        return None if rest else self._numbers.clause(literals, products, multiples)

    def seem_possible(self) -> bool:
        """Whether some sample point meets them all. It only saves a search that would fail."""
        alive = np.arange(_PROBES)
        for k, gap in sorted(self._gaps.items(), key=lambda pair: len(pair[1])):
            scale = math.lcm(*(c.denominator for c in gap.values()))
            values = np.zeros(len(alive))
            for monomial, c in gap.items():
                start = float(max(-1e300, min(c * scale, 1e300)))
                values += math.prod((_samples(x.key)[alive] for x in monomial), start=start)
            literal = self.literals[k]
            is_met = values == 0 if literal.head == "=" else values > 0
            alive = alive[is_met if is_strict(literal) else is_met | (values == 0)]
            if not len(alive):
                return False
        return True

    def are_possible(self, effort: int = EFFORT_OF_Z3) -> bool | None:
        """What z3 says, or None if it cannot tell."""
        problem, gaps = Assertions(self._context.session), self._gaps
        found = {x: None for gap in gaps.values() for x in unknowns_in(gap)}
        names = {x: f"x{place}" for place, x in enumerate(found)}
        for name in names.values():
            problem.add(f"(declare-const {name} Real)")
        for k, gap in gaps.items():
            literal = self.literals[k]
            relation = "=" if literal.head == "=" else "<" if is_strict(literal) else "<="
            text = sum_text(gap, lambda m: f"(* 1.0 {' '.join(map(names.__getitem__, m))})")
            problem.add(f"(assert ({relation} 0.0 {text}))")
        outcome = problem.check_products(effort)
        self._context.spend(2 if outcome is not None else effort / 1000)
        return outcome

    def fewer(self) -> Comparisons:
        """Some of them that z3 finds impossible too, of which none can be spared."""
        kept, step = self.literals, len(self.literals)
        while step := step // 2:
            for end in range(len(kept), 0, -step):
                rest = kept[: max(0, end - step)] + kept[end:]
                if rest and self.among(rest).are_possible() is False:
                    kept = rest
        return self.among(kept)

    def among(self, literals: Sequence[Literal]) -> Comparisons:
        return Comparisons(literals, self._numbers, self._context)

    def on_trust(self) -> Step:
        """That they cannot all hold, on the word of z3."""
        statement = terms.implies(*self.literals, FALSE)
        equations = self._numbers.definitions_in(terms.atoms_of(statement))
        return Step(statement, "solver", equations)


def connected(
    chosen: Sequence[Literal], others: Sequence[Literal], numbers: Arithmetic
) -> list[Literal]:
    """The chosen literals, and those of the others that shared unknowns tie to them."""
    own = {x: numbers.shape(x).unknowns for x in (*chosen, *others)}
    found, reached = dict.fromkeys(chosen), set[Term]().union(*(own[x] for x in chosen))
    while near := [x for x in others if x not in found and not reached.isdisjoint(own[x])]:
        found.update(dict.fromkeys(near))
        reached.update(*(own[x] for x in near))
    return list(found)


def factors_of(polynomial: Polynomial) -> tuple[Polynomial, Polynomial] | None:
    """Two polynomials whose product it is, unless one would be a number."""
    ring = Ring([polynomial])
    whole = ring.element(polynomial)
    slopes = [whole.diff(x) for x in ring.ring.gens if whole.degree(x) == 1]
    if slopes:  # a factor without that variable divides its slope too, which is quick to see
        first = whole.gcd(min(slopes, key=len))
    else:
        first = min((factor for factor, _ in whole.factor_list()[1]), key=len)
    second = whole.exquo(first)
    is_prime = first.is_ground or second.is_ground
    return None if is_prime else (ring.polynomial(first), ring.polynomial(second))


@cache
def _column(seed: int) -> Any:
    return np.random.default_rng(seed).choice(_EIGHTHS, _PROBES) / 8


def _samples(key: int) -> Any:
    return _column(zlib.crc32(str(key).encode()) % 509)
