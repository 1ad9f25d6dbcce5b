"""Show that some facts contradict each other, by a sum of their products that is 0.

No product is negative and one is positive, so the sum cannot be 0 where the facts hold. Floats
only propose the sum: it is multiplied out in fractions before it counts.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reliasym.algebra.combining import Column, vanishing_combination
from reliasym.algebra.formulas import Atom
from reliasym.algebra.logic import SIGNS
from reliasym.algebra.products import Factor, candidate_products, helpful_squares
from reliasym.algebra.rings import Polynomial, compact, constant_in, replaced, variables_of
from reliasym.clock import Clock

_ZERO = SIGNS["=="]


class Product(NamedTuple):
    """`coefficient` times the `oriented` polynomial of each fact, times `other` if there is one.

    `other` is a square, unless one of the facts is an equation.
    """

    coefficient: Fraction
    facts: tuple[Atom, ...]
    other: Polynomial | None = None


@dataclass(frozen=True)
class Certificate:
    """The products add up to 0, once each of the `equations` has replaced one variable."""

    products: tuple[Product, ...]
    equations: tuple[Atom, ...] = ()

    @property
    def facts(self) -> list[Atom]:
        used = (fact for product in self.products for fact in product.facts)
        return list(dict.fromkeys([*used, *self.equations]))

    def is_valid(self) -> bool:
        if not self.facts:  # floats may propose a sum of squares and 1 alone
            return False
        ring = self.facts[0].polynomial.ring
        total, some_is_positive = ring.zero, False
        for coefficient, facts, other in self.products:
            if not any(fact.signs == _ZERO for fact in facts):
                if coefficient < 0 or not all(map(_has_a_side, facts)) or not _is_square(other):
                    return False
                is_strict = other is None and all(0 not in fact.signs for fact in facts)
                some_is_positive |= is_strict and coefficient > 0
            start = constant_in(ring, coefficient) * (1 if other is None else other)
            total += math.prod(map(oriented, facts), start=start)
        are_equations = all(fact.signs == _ZERO for fact in self.equations)
        return some_is_positive and are_equations and not _Solved(self.equations).apply(total)[0]


def oriented(fact: Atom) -> Polynomial:
    """The polynomial of a fact, turned so that it is not negative."""
    return -fact.polynomial if -1 in fact.signs else fact.polynomial


def find_certificate(
    facts: Sequence[Atom], clock: Clock, *, costs: Mapping[Atom, float] = {}, thorough: bool = True
) -> Certificate | None:
    """Facts with low `costs` are preferred. A `thorough` search adds squares and one degree."""
    solved = _Solved([fact for fact in facts if fact.signs == _ZERO])
    sources: list[tuple[Atom | None, frozenset[Atom]]] = []
    factors: list[Factor] = []
    for fact in dict.fromkeys(facts):
        if fact not in solved.equations and (_has_a_side(fact) or fact.signs == _ZERO):
            polynomial, used = solved.apply(oriented(fact))
            factor = Factor(polynomial, 0 not in fact.signs, fact.signs == _ZERO)
            if polynomial.is_ground:
                if certificate := _from_a_constant(fact, factor, solved.in_order(used)):
                    return certificate
                continue
            sources.append((fact, used))
            factors.append(factor)
    prices = [1 + sum(costs.get(f, 0) for f in (fact, *used) if f) for fact, used in sources]
    for extra_degree, with_squares in ((0, False), (0, True), (1, True))[: 3 if thorough else 1]:
        if with_squares and not extra_degree:
            squares = helpful_squares(factors)
            if not squares:
                continue
            factors += squares
            sources += [(None, frozenset())] * len(squares)
            prices += [1.5] * len(squares)
        clock.check()
        candidates = candidate_products(factors, extra_degree) if factors else None
        if not candidates:
            return None
        columns = [
            Column(c.terms, c.is_strict, c.is_free, sum(prices[k] for k in c.factors))
            for c in candidates
        ]
        shares = vanishing_combination(columns, clock)
        if shares is None:
            continue
        products, used = [], frozenset()
        for place, share in shares.items():
            chosen = candidates[place]
            others = [factors[k].polynomial for k in chosen.factors if sources[k][0] is None]
            others += [chosen.monomial] * (chosen.monomial is not None)
            own = tuple(source for k in chosen.factors if (source := sources[k][0]))
            other = math.prod(others) if others else None
            products.append(Product(share * chosen.scale, own, other))
            used = used.union(*(sources[k][1] for k in chosen.factors))
        certificate = Certificate(tuple(products), solved.in_order(used))
        if certificate.is_valid():
            return certificate
    return None


def _from_a_constant(fact: Atom, factor: Factor, equations: tuple[Atom, ...]) -> Certificate | None:
    value = factor.polynomial.LC
    number = Fraction(int(value.numerator), int(value.denominator))
    if not number and factor.is_strict:
        products = [Product(Fraction(1), (fact,))]
    elif number < 0 or (number and factor.is_equation):
        products = [Product(-1 / number, (fact,)), Product(Fraction(1), ())]
    else:
        return None
    certificate = Certificate(tuple(products), equations)
    return certificate if certificate.is_valid() else None


def _has_a_side(fact: Atom) -> bool:
    return len(fact.signs & {-1, 1}) == 1


def _is_square(polynomial: Polynomial | None) -> bool:
    if polynomial is None:
        return True
    number, factors = compact(polynomial).sqf_list()
    return bool(number > 0) and all(power % 2 == 0 for _, power in factors)


class _Solved:
    """The equations that can be solved for a variable, each after those before it."""

    def __init__(self, equations: Sequence[Atom]) -> None:
        self.equations: list[Atom] = []
        self._steps: list[tuple[int, Polynomial, frozenset[Atom]]] = []
        for equation in equations:
            polynomial, used = self.apply(equation.polynomial)
            for k in reversed(variables_of(polynomial)):
                x = polynomial.ring.gens[k]
                if (slope := polynomial.diff(x)).is_ground:
                    self._steps.append((k, x - polynomial.quo_ground(slope.LC), used | {equation}))
                    self.equations.append(equation)
                    break

    def apply(self, polynomial: Polynomial) -> tuple[Polynomial, frozenset[Atom]]:
        """The polynomial without the variables that were solved for, and the equations used."""
        used: frozenset[Atom] = frozenset()
        for k, image, sources in self._steps:
            if any(monomial[k] for monomial in polynomial):
                polynomial = replaced(polynomial, k, image)
                used |= sources
        return polynomial, used

    def in_order(self, equations: frozenset[Atom]) -> tuple[Atom, ...]:
        return tuple(equation for equation in self.equations if equation in equations)
