"""Show that some sign conditions contradict each other, by a sum of their products that is 0.

This is a Positivstellensatz certificate in Handelman's form, with a few squares. No product is
negative and one is positive, so the sum cannot be 0 where the conditions hold. A linear program
in floats proposes the sum, and it is solved again in fractions.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reliasym.algebra.combining import Column, vanishing_combination
from reliasym.algebra.products import Factor, candidate_products, helpful_roots
from reliasym.algebra.rings import Polynomial
from reliasym.clock import Clock


class Summand(NamedTuple):
    """`coefficient` times some factors, by place, times the square of `root` if there is one.

    A factor that is an equation stands alone, times any `monomial`.
    """

    coefficient: Fraction
    factors: tuple[int, ...]
    root: Polynomial | None = None
    monomial: Polynomial | None = None


def find_certificate(
    factors: Sequence[Factor], clock: Clock, *, thorough: bool
) -> list[Summand] | None:
    """Short factors are preferred. A `thorough` search adds squares and then one degree."""
    for place, factor in enumerate(factors):
        if factor.polynomial.is_ground and (found := _from_a_number(place, factor)):
            return found
    places = [k for k, factor in enumerate(factors) if not factor.polynomial.is_ground]
    usable = [factors[k] for k in places]
    roots = helpful_roots(usable) if thorough else []
    usable += [Factor(root**2, False) for root in roots]
    prices = [1 + len(x.polynomial) / 100 + x.is_strict / 10 for x in usable[: len(places)]]
    prices += [2.5] * len(roots)
    for extra_degree in ([0] * bool(roots) + [1]) if thorough else [0]:
        clock.check()
        candidates = candidate_products(usable, extra_degree) if usable else None
        if not candidates:
            return None
        columns = [
            Column(c.terms, c.is_strict, c.is_free, sum(prices[k] for k in c.factors))
            for c in candidates
        ]
        if shares := vanishing_combination(columns, clock):
            summands = []
            for place, share in shares.items():
                chosen = candidates[place]
                own = tuple(places[k] for k in chosen.factors if k < len(places))
                squared = [roots[k - len(places)] for k in chosen.factors if k >= len(places)]
                root = math.prod(squared) if squared else None
                summands.append(Summand(share * chosen.scale, own, root, chosen.monomial))
            is_sound = all(x.coefficient > 0 or x.monomial is not None for x in summands)
            return summands if is_sound else None
    return None


def _from_a_number(place: int, factor: Factor) -> list[Summand] | None:
    value = factor.polynomial.LC
    number = Fraction(int(value.numerator), int(value.denominator))
    if not number:
        return [Summand(Fraction(1), (place,))] if factor.is_strict else None
    if number > 0 and not factor.is_equation:
        return None
    one = factor.polynomial.ring.one if factor.is_equation else None
    return [Summand(-1 / number, (place,), None, one), Summand(Fraction(1), ())]
