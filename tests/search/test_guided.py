"""The local search: its margins, its moves, and what it makes of what it finds."""

import math
from fractions import Fraction
from pathlib import Path

import numpy as np
import oracle
import pytest
from random_claims.drawing import any_claim

import reliasym as rs
from reliasym.algebra.rings import TooLarge
from reliasym.claims.checking import subject_of
from reliasym.clock import Clock
from reliasym.families.tables import as_integer
from reliasym.language.semantics.tables import Tables
from reliasym.search.guided import margins
from reliasym.search.guided.exact import ExactCase
from reliasym.search.guided.floats import Meter
from reliasym.search.guided.objective import Cases, Objective
from reliasym.search.guided.simplifying import Simplifier
from reliasym.search.guided.walkers import Walkers

DISTANCE = "abs(banzhaf(i) - 3/4) + abs(banzhaf(j) - 1/4) + 1 - banzhaf(i) - banzhaf(j)"
_LITERATURE = Path(__file__).parents[1] / "language" / "literature.txt"
FALSE = _LITERATURE.read_text().partition("# False\n")[2].splitlines()
METER = Meter(Clock(math.inf))


def walkers_for(claim, n, over="semicoherent", closed=False, whole=False):
    subject = subject_of(claim, over, closed)
    statement = subject.statement
    parts = (statement.formula, ()) if whole else (statement.conclusion, statement.hypotheses)
    objective = Objective(*parts, statement.roles, subject.family, closed)
    return Walkers(objective, n, np.random.default_rng(0), METER)


def order_of(result):
    return len(result.witness.system.components)


@pytest.mark.parametrize("new_words", [False, True])
def test_a_margin_has_the_sign_of_the_truth(new_words):
    truths = []
    for claim in (any_claim(seed, new_words) for seed in range(40)):
        walkers = walkers_for(claim.text, 4, claim.over, claim.closed, whole=True)
        objective, places = walkers.objective, walkers.objective.family.is_ordered
        if objective.unknowns or places:
            continue
        cases = walkers.cases(walkers.start(3))
        cases.points[:] = np.random.default_rng(0).integers(1, 8, cases.points.shape) / 8
        try:
            violations, values = objective.score(cases, METER, in_space=True)
        except TooLarge:
            continue
        for row in np.flatnonzero(violations == 0):
            system = rs.System.from_truth_table(as_integer(cases.tables[row]), 4)
            roles = {role: k for k, role in enumerate(objective.roles, 1)}
            point = list(map(Fraction, cases.points[row]))
            truths.append(rs.evaluate(claim.text, system, point, roles=roles, over=claim.over))
            assert truths[-1] is bool(values[row] > 0), claim.text
    assert min(truths.count(True), truths.count(False)) > 5


@pytest.mark.parametrize("n", [5, 8])
@pytest.mark.parametrize(
    "hypotheses",
    ["n > 1", "self_dual", "complete and proper", "weighted and self_dual", "strong"],
)
def test_moves_stay_within_the_family_and_the_hypotheses(hypotheses, n):
    walkers = walkers_for(f"{hypotheses} -> banzhaf(i) > 0", n)
    state, seen = walkers.start(8), set()
    for step in range(20):
        state = walkers.neighbours(state, 1)
        seen |= set(map(as_integer, walkers.cases(state).tables))
        if step == 10:
            walkers.release(state, np.arange(4))
    systems = [rs.System.from_truth_table(table, n) for table in sorted(seen)]
    assert len(systems) > 8
    assert all(system.is_monotone and system.relevant for system in systems)
    assert all(rs.evaluate(hypotheses, system) for system in systems[:: len(systems) // 6])


def test_moves_keep_relations_between_the_roles():
    walkers = walkers_for("critical(j, k) and external(i, j) and in_series(i) -> h > 0", 6)
    state = walkers.start(1)
    for _ in range(40):
        state = walkers.neighbours(state, 1)
        structure = oracle.Structure(6, as_integer(walkers.cases(state).tables[0]))
        assert structure.critical(2, 3) and structure.external(1, 2) and structure.in_series(1)


def test_the_false_bound_on_the_banzhaf_index():
    result = rs.check(f"{DISTANCE} >= 15/38", prove=False, samples=10)
    witness = result.witness
    assert (order_of(result), witness.smallest) == (7, True)
    quota, weights = witness.game
    assert rs.weighted(weights, quota) == witness.system
    assert f"[{quota}; {weights[0]}, " in str(result)
    assert witness.to_json()["game"] == {"quota": quota, "weights": list(weights)}
    structure = oracle.Structure.of(witness.system)
    swings = [structure.birnbaum_structural(k) for k in range(1, 8)]
    a, b = (swings[k] / sum(swings) for k in (0, 1))
    assert abs(a - Fraction(3, 4)) + abs(b - Fraction(1, 4)) + 1 - a - b < Fraction(15, 38)
    assert rs.check(f"{DISTANCE} >= 15/38", prove=False, samples=10) == result


def test_the_point_moves_too_and_ends_at_simple_fractions():
    claim = "n == 9 and coherent -> abs(h - 0.123) + abs(birnbaum(i) - 0.321) > 1/2000"
    witness = rs.check(claim, prove=False, samples=10).witness
    structure = oracle.Structure.of(witness.system)
    distance = abs(structure.h(witness.p) - Fraction("0.123"))
    assert distance + abs(structure.birnbaum(witness.p, 1) - Fraction("0.321")) <= Fraction(1, 2000)
    assert max(x.q for x in witness.p.values()) <= 10**4


def test_a_counterexample_is_shrunk():
    claim = "len(minimal_paths) <= n or birnbaum(i) < 1/7"
    objective, clock = walkers_for(claim, 9).objective, Clock(math.inf)
    table = rs.weighted([9, 4, 4, 3, 3, 2, 2, 1, 1], 15).truth_table()
    large = Cases(9, Tables.of_integers([table], 9).words.T, np.linspace(0.41, 0.59, 9)[None])
    small = ExactCase(objective, Simplifier(objective, -1e-9, clock).simplest(large), clock)
    assert len(small.system.components) <= 5
    assert set(small.point) == {Fraction(1, 2)}
    assert rs.evaluate(claim, small.system, small.point, roles={"i": 1}) is False


def test_verified_gives_the_nearest_miss():
    result = rs.check(f"n <= 7 -> {DISTANCE} >= 1/3", prove=False, samples=10)
    margin, witness = result.nearest_miss
    assert (result.verdict, str(margin)) == ("verified", "11/237")
    assert rs.evaluate(DISTANCE, witness.system, roles=witness.roles) == margin + Fraction(1, 3)
    data = result.to_json()
    assert data["nearest_miss"]["margin"] == "11/237"
    assert data["searched"][-1] | {"tried": 0} == {
        "method": "local search", "first": 7, "last": 7, "tried": 0,
    }  # fmt: skip


def test_the_nearest_miss_names_the_instance():
    claim = "n == 5 and coherent -> all(banzhaf(k) >= 1/100 for k)"
    margin, witness = rs.check(claim, prove=False, samples=10).nearest_miss
    least = rs.minimize("banzhaf(i)", 5, over="coherent", samples=0).rows[0].value
    assert margin + Fraction(1, 100) == least == rs.banzhaf(witness.system)[witness.bound["k"]]


def test_what_fails_only_in_floats_refutes_nothing(monkeypatch):
    monkeypatch.setattr(margins.Margins, "_compared", lambda *_: np.array(-1.0))
    result = rs.check("banzhaf(i) <= 1", prove=False, samples=3)
    assert (result.verdict, result.witness) == ("verified", None)
    assert any("held when evaluated exactly" in note for note in result.notes)


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("any(h(t for k) == 1/2 for t in (0, 1))", "only some values"),
        ("any(len(paths) of g == 1 for g in systems)", "every bound system"),
    ],
)
def test_a_true_claim_that_something_exists_gets_no_likely_counterexample(claim, reason):
    result = rs.check(claim, prove=False, up_to=2, samples=10)
    assert result.verdict == "verified"
    assert any(reason in note for note in result.notes)
    assert not any("likely" in note for note in result.notes)


def test_hypotheses_that_only_the_local_search_meets_are_not_vacuous():
    claim = f"n == 8 and {DISTANCE} < 15/38 -> relevant(i)"
    assert rs.check(claim, prove=False, samples=10, guided=False).verdict == "vacuous"
    assert rs.check(claim, prove=False, samples=10).verdict == "tested"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "order"),
    [
        ("banzhaf(i) of bloc", 7),
        ("all(banzhaf(i) of g", 5),
        ("dimension", 5),
        ("self_dual -> roughly", 7),
        ("self_dual and complete", 9),
        ("trade_robust", 9),
        ("let bend", 7),
    ],
)
def test_the_counterexamples_of_the_literature(start, order):
    (claim,) = (claim for claim in FALSE if claim.startswith(start))
    assert order <= order_of(rs.check(claim, prove=False, time_limit=300)) <= order + 1
