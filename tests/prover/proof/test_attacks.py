"""Claims that are each aimed at one step of the prover, with no screen of systems before it."""

import pytest
from random_claims.searching import Claim

from reliasym.claims.proofs import Proof
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.prover.proof.proving import prove
from reliasym.prover.proof.ways import Goal

# What holds of every unnamed component says nothing where there is none.
WITH_NO_OTHER_COMPONENT = [
    "max(sum(1 for l in {i} if l != k) for k) >= 1",
    "max(p(i) at (k=0) for k) >= p(i)",
    "all(p(k) > 0 and p(i) > 1/2 for k if k != i) -> sum(p(i) - 1/2 for S in subsets) >= 0",
    "all(p(k) > 1/2 and p(i) > 1/2 for k if k != i) -> sum(p(i) - 1/2 for S in paths) >= 0",
]


def proof_of(text):
    goal = Goal(parse(text), "semicoherent", False)
    argument = prove(goal, Clock.within(20))
    return argument and Proof._of(goal, argument)


@pytest.mark.parametrize("text", WITH_NO_OTHER_COMPONENT)
def test_a_claim_that_fails_without_other_components_is_not_proved(text):
    assert Claim(text).counterexample(range(1, 2))
    assert proof_of(text) is None


def test_an_extreme_still_bounds_the_term_of_a_component_that_exists():
    assert proof_of("n >= 2 -> max(p(i) at (k=0) for k) >= p(i)")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("proper of dual -> h(1/2 for k) >= 1/2", "proper of dual -> 2 *"),
        ("max(p(k) for k) at (q(m) for m) >= q(i)", "max(p(k) for k) at (q(m) for m)"),
        ("sum(1 for k if relevant(k) of dual) <= n", "int(relevant(l) of dual)"),
        ("all(p(k) <= p(l) for k) -> sum(p(k) for k) <= n * p(l)", "sum(p(l_1) for l_1 in R)"),
        ("all(sum(p(k) for k in R) <= sum(p(k) for k) for R in subsets)", "in R) for l in R_1"),
        ("all(sum(p(i)**len(S & T) for S in subsets) >= 0 for T in subsets)", "for T_1 in subsets"),
        ("all(prod(p(k) for k in S) <= h for S in paths)", "prod(p(l) for l in S & R)"),
        ("n == 2 -> any(signature(d) >= 1/2 for d in 1..n)", "surviving(len(R) - 1)"),
        ("all(signature(d) of dual == signature(n + 1 - d) for d in 1..n)", "In the dual"),
        ("any(sum(signature(e) for e in 1..d) == 1 for d in 1..n)", "for e in 1..len(R))"),
        ("all(h > 2 for k if k != k)", "cannot all hold"),
    ],
)
def test_a_proof_does_not_write_one_thing_as_another(text, said):
    assert said in str(proof_of(text))


def test_a_hypothesis_that_is_stated_twice_is_still_needed():
    proof = proof_of("critical(i, j) and critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)")
    assert proof.unneeded == ()


def test_a_number_too_small_for_floats_to_see_does_not_stop_the_search():
    assert proof_of("any(t == 1/1000003 for t in (0, h)) or h < 1/1000003") is None


def test_a_number_too_large_for_floats_does_not_stop_the_search():
    assert proof_of("prod((1e99 * p(k) - 1)**5 for k) >= 0") is None


@pytest.mark.parametrize("index", ["holler", "deegan_packel", "johnston"])
def test_an_index_that_counts_coalitions_is_no_obstacle_in_a_sum(index):
    assert proof_of(f"sum({index}(k) for k) == 2") is None
