"""Certificates and case splits, held against z3 and against points."""

import random
from fractions import Fraction
from itertools import product

import pytest

from reliasym.algebra.certificates import Certificate, Product, find_certificate
from reliasym.algebra.formulas import Flag, compare
from reliasym.algebra.logic import SIGNS, all_of, any_of, negation
from reliasym.algebra.refutation import refute
from reliasym.algebra.rings import ring_of
from reliasym.algebra.solver import Problem
from reliasym.clock import Clock

p, a, b, c, d = ring_of(tuple("pabcd")).gens
BOUNDS = [compare(x, ">=", y) for x, y in [(p, 0), (1 - p, 0), (a, b), (b, 0), (1 - a, 0), (c, d)]]


def mixed(up, down):
    return p * up + (1 - p) * down


def clock():
    return Clock.within(60)


@pytest.mark.parametrize(
    "facts",
    [
        [compare(mixed(a * c, b * d), "<", mixed(a, b) * mixed(c, d))],
        [compare(p**3 * a**3 + (1 - p**3) * b**3, ">", mixed(a, b) ** 3)],
        [compare(4 * p * (1 - p), ">", 1)],
        [compare(c * d, "==", 1), compare(c * d * p, "<", p)],
        [compare(c, "==", a), compare(d, "==", c), compare(d * p, ">", a * p)],
    ],
)
def test_contradictions_get_a_certificate(facts):
    assert find_certificate([*facts, *BOUNDS], clock()).is_valid()


def test_a_fact_that_can_hold_gets_none():
    assert find_certificate([compare(4 * p * (1 - p), ">=", 1), *BOUNDS], clock()) is None


def test_a_forged_certificate_is_invalid():
    up, down, one = compare(p, ">", 0), compare(p, "<=", 0), Fraction(1)
    assert Certificate((Product(one, (up,)), Product(one, (down,)))).is_valid()
    forged = [
        Certificate((Product(one, (up,)), Product(2 * one, (down,)))),
        Certificate((Product(one, (up,)), Product(-one, (up,)))),
        Certificate((Product(one, (compare(p, ">=", 0),)), Product(one, (down,)))),
        Certificate((Product(one, (up,)), Product(one, (compare(p, "!=", 0),)))),
        Certificate((Product(one, (up, up)), Product(one, (), -(p**2)))),
        Certificate((Product(one, (up,)),), (down,)),
    ]
    assert not any(certificate.is_valid() for certificate in forged)


def test_case_splits_agree_with_the_solver_on_linear_sentences():
    source, outcomes = random.Random(0), set()
    sides = [x * p + y * a + z for x, y, z in product((-1, 0, 1), repeat=3) if x or y]

    def leaf():
        if source.random() < 0.3:
            return source.choice([lambda x: x, negation])(Flag(source.choice("uvw")))
        return compare(source.choice(sides), source.choice(list(SIGNS)), 0)

    for _ in range(40):
        clauses = [
            any_of(all_of(leaf() for _ in range(source.randint(1, 2))) for _ in range(2))
            for _ in range(7)
        ]
        is_impossible = Problem(("", clause) for clause in clauses).solve(clock()) is None
        assert (refute(clauses, clock()) is not None) == is_impossible
        outcomes.add(is_impossible)
    assert outcomes == {True, False}
