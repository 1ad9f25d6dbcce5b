"""The exported statement is the claim: Lean evaluates it over the rationals, beside the oracle."""

import random
from fractions import Fraction
from itertools import count, islice, permutations

import pytest
from lean_tools import evaluated, is_computable, translated
from random_claims.drawing import any_claim
from random_claims.meaning import some_points
from random_claims.searching import Claim
from random_claims.words import Point, labelled, system

from reliasym.language.parser import parse
from reliasym.language.vocabulary import WORDS
from reliasym.prover.logic import terms
from reliasym.prover.translation import Unsupported

pytestmark = pytest.mark.slow

PHRASES = [
    "joint(N - {i})",
    "joint(i, j, k)",
    "h(i=1/3, j=p(k))",
    "birnbaum(i) at (2 * p(k) for k if k != j) of dual",
    "h of (phi & dual) - h of (phi | dual)",
    "sum(len(S) * prod(q(k) for k in S) for S in minimal_cuts if i in S)",
    "sum((-1)**(n - len(S) - 2) for S in cuts) + sum(d**2 for d in 0..n - 2)",
    "sum(1 for S in minimal_paths for T in paths if S < T or S == T - {i})",
    "abs(p(i) - p(j)) + min(h, p(i), 1/2) * max(h, q(j))",
    "signature(1) + 2 * signature(n)",
    "signature(n - 2)",
    "rrw(i) - rrw(j)",
    "rrw(i) * (p(i) - p(j)) / rrw(j)",
    "sum(1 for k if (0 > -p(i)) at (1/2 for m))",
    "(p(i) - p(j))**-3 + (-rrw(i))**2",
]


def cases_for(claim, source, number):
    for _ in range(number):
        n = max(len(claim.roles), source.choice([1, 2, 3, 3, 3, 4]))
        structure = source.choice(labelled(claim.over, n))
        p = source.choice(some_points(n, claim.closed))
        yield (
            n,
            structure.table,
            tuple(p.values()),
            source.sample(range(1, n + 1), len(claim.roles)),
        )


def scope_at(claim, n, table, p, chosen):
    return claim.scope(system(n, table), dict(zip(claim.roles, chosen, strict=True)), Point(p))


def hypotheses_of(goal):
    return goal.premises[len(goal.setting) :]


def goal_or_none(claim):
    try:
        goal = translated(claim.text, claim.over, claim.closed)
    except Unsupported:
        return None
    is_whole = len(goal.hypotheses) == len(parse(claim.text).hypotheses)
    formula = terms.implies(*hypotheses_of(goal), goal.conclusion)
    return goal if is_whole and is_computable(formula) else None


def test_each_word_has_the_value_that_the_oracle_gives_it(tmp_path):
    source, questions, expected, words = random.Random(1), [], [], []
    for phrase in [*(word.usage.replace(", ...", "") for word in WORDS.values()), *PHRASES]:
        word = WORDS.get(phrase.partition("(")[0]) if phrase not in PHRASES else None
        is_relation = word is not None and word.is_relation
        for over in ["semicoherent", *["boolean"] * (word is not None and not word.monotone_only)]:
            claim = Claim(phrase if is_relation else f"{phrase} == 0", over, closed=True)
            if goal := goal_or_none(claim):
                cases = list(cases_for(claim, source, 12))
                tree = claim.tree if is_relation else claim.tree[2]
                term = goal.conclusion if is_relation else goal.conclusion.args[0]
                questions.append((term, goal.named, cases))
                expected.append([scope_at(claim, *case).outcome(tree) for case in cases])
                words.append((phrase, over))
    found = evaluated(questions, tmp_path)
    assert dict(zip(words, found, strict=True)) == dict(zip(words, expected, strict=True))
    required = {*PHRASES, "h", "rrw(i)", "johnston(i)", "critical(i, j)"}
    assert {phrase for phrase, _ in words} >= required
    assert {None, float("inf"), -float("inf")} <= {value for row in found for value in row}


def test_random_claims_hold_and_apply_where_the_oracle_says(tmp_path):
    source, questions, expected = random.Random(2), [], []
    claims = ((claim, goal_or_none(claim)) for claim in map(any_claim, count()))
    for claim, goal in islice((pair for pair in claims if pair[1]), 50):
        cases = list(cases_for(claim, source, 8))
        scopes = [scope_at(claim, *case) for case in cases]
        questions.append((terms.implies(*hypotheses_of(goal), goal.conclusion), goal.named, cases))
        expected.append((claim, [not claim.is_false(scope) for scope in scopes]))
        if hypotheses_of(goal):
            questions.append((terms.joined("∧", hypotheses_of(goal)), goal.named, cases))
            expected.append((claim, list(map(claim.applies, scopes))))
    found = evaluated(questions, tmp_path)
    assert [pair for pair, row in zip(expected, found, strict=True) if pair[1] != row] == []
    assert sum(len(set(row)) == 2 for row in found) >= 10


def test_the_setting_is_the_family_the_cube_and_distinct_components(tmp_path):
    questions, expected = [], []
    points = [[Fraction(1, 3)] * 3, [0, Fraction(1, 2), 1], [Fraction(1, 2), 2, Fraction(1, 2)]]
    tables = [s.table for s in labelled("semicoherent", 3)] + [0, 255, 6, 105, 23]
    for over in ("semicoherent", "coherent", "complete", "boolean"):
        for closed in (False, True):
            goal = translated("p(i) <= p(j)", over, closed)
            cases = [(3, table, points[0], (1, 2)) for table in tables]
            cases += [
                (3, 128, p, chosen) for p in points for chosen in [(2, 2), *permutations((1, 3))]
            ]
            cases += [(4, 0b1111_1000_1000_1000, points[0] + points[0][:1], (1, 2))]
            questions.append((terms.joined("∧", goal.setting), goal.named, cases))
            expected.append(
                [
                    bool(system(n, table).belongs_to(over))
                    and all(0 <= x <= 1 if closed else 0 < x < 1 for x in p)
                    and i != j
                    for n, table, p, (i, j) in cases
                ]
            )
    assert evaluated(questions, tmp_path) == expected
