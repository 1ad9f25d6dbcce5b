"""Roots, logarithms and exponentials: `verified` means every p, and a tie refutes nothing."""

import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import reliasym as rs
from reliasym.algebra.rings import ring_of
from reliasym.language.semantics.intervals import Intervals
from reliasym.language.semantics.irrationals import Generator, Irrational, bounded, possible_signs

RING = ring_of(("x",))
SMALL = {"prove": False, "up_to": 2, "samples": 0}


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("sqrt(h) > h", "verified"),
        ("h(sqrt(p(k)) for k) >= sqrt(h)", "verified"),
        ("birnbaum(i) <= sqrt(h * (1 - h) / (p(i) * q(i)))", "verified"),
        ("sum(birnbaum_structural(k) for k) <= sqrt(n)", "verified"),
        ("log(h) < h - 1 and exp(h) > 1 + h", "verified"),
        ("h * log(2) < 7/10", "verified"),
        ("log(h) - log(h) == 0 and log(1) == 0 and exp(0) == 1", "verified"),
        ("log(h - 1) > 0", "vacuous"),
        # These fail only where no sample lies.
        ("sqrt(h) != 123/997", "refuted"),
        ("abs(sqrt(h) - 123/997) > 1e-9", "refuted"),
        ("abs(log(h) + 1) > 1e-9", "tested"),
        ("exp(9 * h) < 8103", "tested"),
        # True, with ties that intervals cannot settle.
        ("all(h(p(k)**a for k) >= h**a for a in (0, 1])", "tested"),
        ("log(h**2) == 2 * log(h)", "tested"),
        ("log(2**n) == n * log(2)", "tested"),
        ("all(h(p(k)**a for k) <= h**a for a in (0, 1])", "refuted"),
        ("log(len(paths)) < n * log(2) - 1/2", "refuted"),
    ],
)
def test_verdicts(claim, verdict):
    assert rs.check(claim, **SMALL).verdict == verdict


def test_a_root_is_eliminated_exactly():
    for a in range(-4, 5):
        for b in range(-2, 3):
            for square in (0, 1, 2, 4):
                number = Irrational(Generator(0, RING(square)), RING(a), RING(b))
                sign = sympy.sign(a + b * sympy.sqrt(square))
                assert list(possible_signs(number)) == [sign == s for s in (-1, 0, 1)]


@pytest.mark.parametrize(("name", "places"), [("log", range(1, 400)), ("exp", range(-400, 400))])
def test_the_rational_bounds_hold(name, places):
    for top in places:
        y = bounded(name, RING(top), RING(37), 0)
        low, high = (sympy.Rational(a.LC / b.LC) for a, b in y.ends)
        assert y.astray or low <= getattr(sympy, name)(sympy.Rational(top, 37)) <= high
        assert not y.astray or top > 55


def test_intervals_round_outwards():
    source = random.Random(0)
    tops = [source.randrange(1, 10 ** source.randrange(1, 30)) for _ in range(300)]
    x = Intervals.of_fractions(np.array(tops, object), 10**27 + 7)
    y = (x.increasing(np.log) * x + -x.increasing(np.sqrt)).over(x.increasing(np.exp))
    with mpmath.workdps(80):
        for top, low, high in zip(tops, y.low, y.high, strict=True):
            t = mpmath.mpf(top) / (10**27 + 7)
            assert low < (mpmath.log(t) * t - mpmath.sqrt(t)) / mpmath.exp(t) < high


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("log(8) / log(2) == 3 and sqrt(2) * sqrt(8) == 4 and exp(log(h)) == h", True),
        ("(1/27) ** (-2/3) + floor(100 * log(2))", 78),
        ("log(0)", -sympy.oo),
        ("(-8) ** (1/3)", sympy.nan),
        ("(-8) ** (4 * h)", -8),
        ("sqrt(h + 1/4)", sympy.sqrt(2) / 2),
    ],
)
def test_evaluate_is_exact(text, value):
    assert rs.evaluate(text, rs.series(2), Fraction(1, 2)) == value
