"""Certificates, multiplied out again here, and held against z3."""

import math
import random

import pytest
import z3

from reliasym.algebra.handelman import find_certificate
from reliasym.algebra.products import Factor
from reliasym.algebra.rings import ring_of
from reliasym.clock import Clock

RING = ring_of(tuple("pabcd"))
p, a, b, c, d = RING.gens


def positive(x):
    return Factor(RING(x), True)


def not_negative(x):
    return Factor(RING(x), False)


def zero(x):
    return Factor(RING(x), False, True)


BOUNDS = [not_negative(x) for x in (p, 1 - p, a - b, b, 1 - a, c - d)]


def mixed(up, down):
    return p * up + (1 - p) * down


def certificate_for(factors):
    """What is found must add up to 0, with no summand negative and one positive."""
    summands = find_certificate(factors, Clock.within(60), thorough=True)
    total, is_positive = RING.zero, False
    for coefficient, places, root, monomial in summands or ():
        chosen = [factors[k] for k in places]
        term = math.prod((x.polynomial for x in chosen), start=RING.one)
        term *= (1 if root is None else root**2) * (1 if monomial is None else monomial)
        total += term * RING.domain(coefficient.numerator, coefficient.denominator)
        if not any(x.is_equation for x in chosen):
            assert coefficient > 0 and monomial is None
            is_positive |= root is None and all(x.is_strict for x in chosen)
    assert not total and is_positive == bool(summands)
    return summands


@pytest.mark.parametrize(
    "facts",
    [
        [positive(mixed(a, b) * mixed(c, d) - mixed(a * c, b * d))],
        [positive(p**3 * a**3 + (1 - p**3) * b**3 - mixed(a, b) ** 3)],
        [positive(4 * p * (1 - p) - 1)],
        [zero(c * d - 1), positive(p - c * d * p)],
        [zero(c - a), zero(d - c), positive(d * p - a * p)],
        [positive(0)],
        [not_negative(-2)],
        [zero(3)],
    ],
)
def test_contradictions_get_a_certificate(facts):
    assert certificate_for([*facts, *BOUNDS])


@pytest.mark.parametrize("fact", [not_negative(4 * p * (1 - p) - 1), not_negative(0), positive(1)])
def test_a_fact_that_can_hold_gets_none(fact):
    assert certificate_for([fact, *BOUNDS]) is None


def test_linear_facts_get_one_exactly_if_the_solver_finds_no_solution():
    source, outcomes, (u, v) = random.Random(0), set(), z3.Reals("u v")
    for _ in range(40):
        factors, solver = [], z3.Solver()
        for _ in range(4):
            x, y, z = source.choice([-1, 1]), source.randint(-1, 1), source.randint(-1, 1)
            kind, side = source.choice([positive, not_negative, zero]), x * u + y * v + z
            factors.append(kind(x * p + y * a + z))
            solver.add({positive: side > 0, not_negative: side >= 0, zero: side == 0}[kind])
        outcomes.add(is_impossible := solver.check() == z3.unsat)
        assert bool(certificate_for(factors)) == is_impossible
    assert outcomes == {True, False}
