"""The uncertain index, and `min` and `max`, in Lean: their definitions, and what is exported."""

import random
from fractions import Fraction

import pytest
from lean_tools import evaluated, exported, rejections, translated
from oracle import Structure
from prover_tools import theorem_for

from reliasym.prover.logic.terms import app, variable
from reliasym.prover.translation import COMPONENT, PHI, P

pytestmark = pytest.mark.slow

INFINITY = float("inf")


def question(phrase, cases):
    goal = translated(f"{phrase} == 0", "boolean", True)
    return goal.conclusion.args[0], goal.named, cases


def test_the_indices_are_those_of_the_oracle_for_any_boolean_system(tmp_path):
    source = random.Random(1)
    beliefs = [Fraction(m, 6) for m in range(7)]
    cases = [(3, table, source.choices(beliefs, k=3), (2,)) for table in range(256)]
    given = [(Structure(n, table), dict(enumerate(b, 1))) for n, table, b, _ in cases]
    cases.append((2, 8, [Fraction(1, 2), Fraction(3, 2)], (2,)))
    i = variable("i", COMPONENT)
    words = [app("uncertain_reliability", PHI, P), app("uncertain_importance", PHI, P, i)]
    assert evaluated([(word, [i], cases) for word in words], tmp_path) == [
        [*(structure.uncertain_reliability(b) for structure, b in given), None],
        [*(structure.uncertain_importance(b, 2) for structure, b in given), None],
    ]


def test_an_extreme_may_be_infinite_and_is_undefined_if_it_is_empty_or_a_value_is(tmp_path):
    points = [[Fraction(1, 2), Fraction(1, 4), 1], [Fraction(1, 3), 0, 0]]
    cases = [(3, 128, p, (1,)) for p in points]
    expected = {
        "min(p(k) for k)": [Fraction(1, 4), 0],
        "max(p(k) for k if k != i)": [1, 0],
        "max(1 / p(k) for k)": [4, INFINITY],
        "min(1 / p(k) for k)": [1, 3],
        "min(p(k) for k if p(k) > 1/2)": [1, None],
        "max(p(k) / p(k) for k)": [1, None],
        "min(len(S) for S in cuts)": [1, 1],
    }
    found = evaluated([question(phrase, cases) for phrase in expected], tmp_path)
    assert dict(zip(expected, found, strict=True)) == expected


def test_lean_accepts_claims_about_beliefs():
    claims = [
        "internal(a, b) and p(a) >= p(b) -> uncertain_importance(a) >= uncertain_importance(b)",
        "min(p(k) for k) <= max(p(k) for k)",
        "in_series(a) -> uncertain_reliability <= p(a)",
        "uncertain_reliability at (p(k) / 2 for k) <= uncertain_reliability",
        "all(in_parallel(k) for k) -> uncertain_importance(a) + max(p(k) for k if k != a) == 1",
    ]
    assert rejections([exported(claim, closed=True) for claim in claims]) == []


def test_the_rules_do_not_reach_a_false_claim():
    assert theorem_for("in_series(i) -> uncertain_reliability <= p(i)")
    assert not theorem_for("in_series(i) -> uncertain_reliability == p(i)")
