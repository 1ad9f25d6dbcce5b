"""What a witness shows of bound variables, and when a failure counts as confirmed."""

import json
import time

import pytest
import sympy
from random_claims.judging import judge_check
from random_claims.searching import Claim

import reliasym as rs
from reliasym.algebra.rings import TooLarge
from reliasym.language.reference import evaluator
from reliasym.language.vocabulary import WORDS


def witness_of(claim):
    """The oracle checks its bound values, its sides and its line of Python."""
    witness = judge_check(Claim(claim), effort=100, prove=False).witness
    assert witness.smallest
    return witness


def test_every_kind_of_bound_variable_is_in_the_json():
    witness = witness_of(
        "all(len(S) + d + t + r(k) + h of g < 3 for S in paths for k in S for d in 1..n"
        " for t in (0, 1/2) for r in points for g in systems)"
    )
    bound = json.loads(json.dumps(witness.to_json()))["bound"]
    assert bound == {
        "S": [1], "k": 1, "d": 1, "t": "1/4", "r": {"1": "1/2"},
        "g": {"format": 1, "components": [1], "paths": [[1]]},
    }  # fmt: skip
    assert list(witness.values.values()) == [sympy.Rational(13, 4)]


@pytest.mark.parametrize(
    ("claim", "names", "sides"),
    [
        ("all(all(p(k) <= p(m) for m) for k)", "k m", 2),
        ("all(birnbaum(i) >= birnbaum(j) for i) or relevant(i) and n > 9", "i2", 3),
        ("all(any(k in S for k) -> len(S) < 2 for S in subsets)", "S k", 2),
        ("(all(birnbaum(k) > t for k for t in (0, 1)) of dual) at (q(k) for k)", "k t", 2),
        ("not any(works(S) and S != N for S in subsets)", "S", 2),
        ("all(k == i for k)", "k", 1),
        ("all(p(k) < p(i) for k)", "k", 1),
        ("all(h > 1 for k for k in subsets)", "k", 1),
        ("all(h of (phi & g) == h for g in systems)", "g", 2),
        ("all(h(i=t) != 123/997 for t in (0, 1))", "t", 1),
        ("all(2 * t**2 != 1 for t in (0, 1))", "t", 1),
    ],
)
def test_a_witness_binds_what_it_breaks(claim, names, sides):
    witness = witness_of(claim)
    assert (list(witness.bound), len(witness.values)) == (names.split(), sides)


@pytest.mark.parametrize("name", WORDS)
def test_the_line_of_python_prints_the_values_of_the_witness(name, capsys):
    word = WORDS[name]
    call = word.usage.replace(", ...", "")
    conclusion = f"not {call}" if word.is_relation else f"{call} / 2 + h(k=1) < -1/2"
    witness = rs.check(f"relevant(i) and relevant(j) and relevant(k) -> {conclusion}").witness
    exec(witness.code, {})
    assert capsys.readouterr().out.split() == list(map(str, witness.values.values()))


def test_the_line_of_python_keeps_the_sign_of_infinity(capsys):
    exec(rs.check("-p(i) / (p(i) - p(j)) > -9").witness.code, {})
    assert capsys.readouterr().out == "-oo\n"


FOR_NO_REAL = [
    "any(h(i=t) > h for t in (0, 1))",
    "any(t * (1 - t) > 1/4 for t in [0, 1])",
    "all(t <= 1 for t in [0, 1]) -> h < 1/2",
    "any(max(t, 1 - t) < h for t in (0, 1))",
    "any(birnbaum(i) at (r(k) for k) > 0 for r in points)",
]


@pytest.mark.parametrize("claim", FOR_NO_REAL)
def test_a_failure_for_every_real_is_confirmed(claim):
    assert witness_of(claim)


@pytest.mark.parametrize("claim", FOR_NO_REAL[:3])
def test_without_an_exact_argument_it_is_not_refuted(claim, monkeypatch):
    def give_up(*_):
        raise TooLarge

    monkeypatch.setattr(evaluator, "covering_points", give_up)
    result = rs.check(claim, prove=False)
    assert (result.verdict, result.witness) == ("tested", None)
    assert "not confirmed" in result.notes[-1]


def test_a_single_real_that_no_sample_hits_bears_a_claim_out():
    assert rs.evaluate("any(2 * t**2 == 1 for t in (0, 1))", rs.series(1)) is True
    assert rs.evaluate("any(t**2 == 1 for t in (0, 1))", rs.series(1)) is False


def test_an_irrational_point_that_time_does_not_suffice_for_lowers_the_verdict(monkeypatch):
    def never_a_root(system, p):
        condition = sympy.Ne(2 * rs.reliability(system, p) ** 2, 1)
        if condition is sympy.false and runs_out:  # the point is found; now let the time pass
            now = time.time()
            monkeypatch.setattr(time, "time", lambda: now + 1000)
        return condition

    runs_out = False
    assert rs.check(never_a_root).witness.p == {1: sympy.sqrt(2) / 2}
    runs_out = True
    result = rs.check(never_a_root)
    assert (result.verdict, result.witness) == ("tested", None)
    assert "not confirmed in time" in result.notes[-1]
