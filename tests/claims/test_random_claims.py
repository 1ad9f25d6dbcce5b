"""No verdict says more than is true. ``python -m random_claims`` runs the same at length."""

import hashlib
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from random_claims import judging
from random_claims.drawing import any_claim, survivor
from random_claims.judging import Disputed, judge_check, judge_evaluation, judge_prover
from random_claims.searching import Claim

import reliasym as rs
from reliasym.language.syntax import ALL_SET_FAMILIES
from reliasym.language.vocabulary import BINDERS, DEFINED_WORDS, WORDS


def sizes(quick, long):
    return [range(quick), pytest.param(range(quick, long), marks=pytest.mark.slow)]


def test_the_random_claims_use_every_word():
    used = {word for seed in range(0, 500, 2) for word in any_claim(seed).words}
    others = "N phi dual len works abs signature at of in if .. points closed_points systems | &"
    assert {*WORDS, *BINDERS, *ALL_SET_FAMILIES[:-1], *others.split()} - used == set()


def test_they_use_every_later_word_too():
    used = {word for seed in range(0, 400, 2) for word in any_claim(seed, new_words=True).words}
    forms = "let else % set whole number system binomial factorial floor log exp sqrt diff integral"
    assert {*DEFINED_WORDS, *ALL_SET_FAMILIES, *forms.split()} - used == set()


def test_without_the_later_words_they_are_those_of_release_f7ddcaf():
    texts = "\n".join(any_claim(seed).text for seed in range(100))
    assert hashlib.sha256(texts.encode()).hexdigest()[:16] == "f55f5affe0ecff0c"


@pytest.mark.parametrize("seeds", sizes(40, 300), ids=["few", "many"])
def test_evaluate_with_the_later_words(seeds):
    values = {judge_evaluation(any_claim(seed, new_words=True), seed) for seed in seeds}
    assert values >= {True, False}


@pytest.mark.slow
def test_a_whole_check_with_the_later_words():
    options = {"effort": 300, "up_to": 3, "samples": 0, "time_limit": 1}
    claims = (survivor(seed, new_words=True) for seed in range(24))
    tally = Counter(judge_check(claim, **options).verdict for claim in claims)
    assert tally["verified"] and tally["refuted"]


@pytest.mark.parametrize("seeds", sizes(40, 400), ids=["few", "many"])
def test_evaluate(seeds):
    values = {judge_evaluation(any_claim(seed), seed) for seed in seeds}
    assert values >= {True, False}


@pytest.mark.parametrize("seeds", sizes(7, 70), ids=["few", "many"])
def test_exhaustion(seeds):
    options = {"effort": 600, "prove": False, "up_to": 3, "samples": 0, "time_limit": 1}
    tally = Counter(judge_check(survivor(seed), **options).verdict for seed in seeds)
    assert tally["verified"] and tally["refuted"]


@pytest.mark.slow
def test_a_whole_check():
    options = {"effort": 1000, "up_to": 3, "samples": 2, "time_limit": 1}
    tally = Counter(judge_check(survivor(seed), **options).verdict for seed in range(100, 140))
    assert tally["proved"] and tally["refuted"]


@pytest.mark.slow
def test_the_prover_alone():
    """In a check, the screen catches most false claims before the prover sees them."""
    claims = (draw(seed) for seed in range(1000, 1030) for draw in (survivor, any_claim))
    assert sum(bool(judge_prover(claim, 0.3, effort=1000)) for claim in claims) >= 3


@pytest.mark.slow
def test_the_prover_alone_with_the_later_words():
    claims = (any_claim(seed, new_words=True) for seed in range(1000, 1040))
    assert sum(judge_prover(claim, 0.3, effort=500) for claim in claims) >= 2


@pytest.mark.parametrize("index", ["deegan_packel", "holler", "johnston"])
def test_the_prover_declines_a_false_total_of_an_index_that_counts(index):
    assert not judge_prover(Claim(f"sum({index}(k) for k) < 1"), 0.2)


@pytest.mark.parametrize(
    "false",
    ["n <= 3", "n >= 2", "sum(1 for S in minimal_cuts) <= n", "all(h of g <= h for g in systems)"],
)
def test_the_oracle_would_notice_a_false_proof(false, monkeypatch):
    monkeypatch.setattr(judging, "prove", lambda *_: "a theorem")
    with pytest.raises(AssertionError, match="proved; see"):
        judge_prover(Claim(false), 1)


@pytest.mark.parametrize(
    "change", [{"bound": {"t": Fraction(1, 4)}}, {"values": {"t": 1}}, {"p": {1: 1}}]
)
def test_the_oracle_would_notice_a_false_witness(change):
    claim = Claim("all(t < 1/2 for t in (0, 1))")
    witness = rs.check(claim.text).witness
    judging.judge_witness(claim, witness)
    with pytest.raises((AssertionError, Disputed)):
        judging.judge_witness(claim, replace(witness, **change))
