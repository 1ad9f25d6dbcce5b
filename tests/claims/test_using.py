"""Lemmas of one's own: each is proved first, and only then used and cited."""

import pytest
from helpers import run_json
from lean_tools import lean
from prover_tools import theorem_for

import reliasym as rs
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.prover.export.running import complaint_about
from reliasym.prover.proving import prove
from reliasym.prover.translation import Goal

LEMMA = "h(p(k) ** 2 for k) <= h ** 2"
COROLLARY = "h(p(k)**2 for k) + h(q(k)**2 for k) <= h**2 + h(q(k) for k)**2"
QUICK = {"up_to": 2, "samples": 0}


def test_the_proof_cites_the_lemma_with_its_own_proof():
    result = rs.check(COROLLARY, using=LEMMA, **QUICK)
    assert (result.verdict, result.notes) == ("proved", ())
    assert LEMMA in str(result.proof)
    assert len(str(result.proof)) > len(str(rs.check(LEMMA).proof))


def test_a_lemma_that_the_proof_does_without_is_not_cited():
    assert LEMMA not in str(rs.check("p(i) < 1", using=LEMMA, **QUICK).proof)


def test_the_lean_file_holds_the_proof_of_the_lemma_too():
    source = rs.check(COROLLARY, using=[LEMMA], **QUICK).proof.to_lean()
    assert "induction_on_size" in source
    assert "h(q(k) ** 2 for k)" in source[source.index("## The claim") :]


@pytest.mark.slow
def test_lean_accepts_the_two():
    source = rs.check(COROLLARY, using=LEMMA, **QUICK).proof.to_lean()
    assert complaint_about(lean(), source) is None


@pytest.mark.parametrize(
    ("lemma", "claim"),
    [("n <= 2", "n <= 3"), ("h(i=1) < h(i=0)", "n <= 3"), ("n <= 30", "n <= 31")],
)
def test_a_false_lemma_is_noted_and_not_used(lemma, claim):
    result = rs.check(claim, using=lemma, **QUICK)
    assert result.verdict == "verified"
    assert [note for note in result.notes if lemma in note and "not used" in note]


def test_a_claim_that_is_its_own_lemma_is_not_proved_by_that():
    assert rs.check("n <= 3", using=["n <= 3", "n <= 3"], **QUICK).verdict == "verified"


def test_a_false_lemma_does_not_take_a_true_one_with_it():
    result = rs.check(COROLLARY, using=["n <= 2", LEMMA], **QUICK)
    assert result.verdict == "proved"
    assert LEMMA in str(result.proof) and "n <= 2" not in str(result.proof)
    assert len(result.notes) == 1


@pytest.mark.parametrize(
    ("claim", "narrow", "wide"),
    [
        ("relevant(i)", ("coherent", False), ("semicoherent", False)),
        ("birnbaum(i) >= 0", ("semicoherent", False), ("boolean", False)),
        ("h > 0", ("semicoherent", False), ("semicoherent", True)),
    ],
)
def test_a_lemma_does_not_reach_past_its_family_or_its_cube(claim, narrow, wide):
    lemma = theorem_for(claim, *narrow)
    assert lemma and not prove(Goal(parse(claim), *wide), Clock.within(20), [lemma])


def test_the_components_of_a_lemma_stay_distinct():
    lemma = theorem_for("in_series(i) and in_series(j) -> h <= p(i) * p(j)")
    goal = Goal(parse("in_series(i) -> h <= p(i) * p(i)"), "semicoherent", False)
    assert lemma and not prove(goal, Clock.within(20), [lemma])


def test_a_lemma_has_the_words_of_the_claim():
    claim = "let squared = h(p(k)**2 for k); squared <= h**2 + p(i)"
    result = rs.check(claim, using="squared <= h**2", **QUICK)
    assert (result.verdict, result.notes) == ("proved", ())


@pytest.mark.parametrize(
    ("claim", "using", "cause"),
    [
        ("h > 0", 3, "using takes a claim"),
        ("h > 0", [None], "using takes a claim"),
        ("h > 0", [lambda system: True], "using takes a claim"),
        ("h > 0", ["h < 1", "h <"], "lemma 2"),
        ("h > 0", "", "lemma 1"),
        ("h > 0", "birnbaun(i) > 0", "(?s)lemma 1.*birnbaum"),
        (lambda system: True, "h > 0", "no Python claim"),
    ],
)
def test_bad_input_names_its_cause(claim, using, cause):
    with pytest.raises(rs.InputError, match=cause):
        rs.check(claim, using=using)


@pytest.mark.slow
def test_the_command_takes_several():
    found = run_json("check", COROLLARY, "--using", "n <= 2", "--using", LEMMA, "--proof")
    assert found["verdict"] == "proved" and LEMMA in found["proof"]["text"]
    assert "n <= 2" in found["notes"][0]
