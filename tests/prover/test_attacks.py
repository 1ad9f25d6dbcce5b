"""Claims that are each aimed at one step of the prover, with no screen of systems before it."""

import pytest
from prover_tools import proof_of
from random_claims.searching import Claim

# What holds of every unnamed component says nothing where there is none.
WITH_NO_OTHER_COMPONENT = [
    "max(sum(1 for l in {i} if l != k) for k) >= 1",
    "max(p(i) at (k=0) for k) >= p(i)",
    "all(p(k) > 0 and p(i) > 1/2 for k if k != i) -> sum(p(i) - 1/2 for S in subsets) >= 0",
    "all(p(k) > 1/2 and p(i) > 1/2 for k if k != i) -> sum(p(i) - 1/2 for S in paths) >= 0",
]


@pytest.mark.parametrize("text", WITH_NO_OTHER_COMPONENT)
def test_a_claim_that_fails_without_other_components_is_not_proved(text):
    assert Claim(text).counterexample(range(1, 2))
    assert proof_of(text) is None


def test_an_extreme_still_bounds_the_term_of_a_component_that_exists():
    assert proof_of("n >= 2 -> max(p(i) at (k=0) for k) >= p(i)")


@pytest.mark.parametrize(
    "text",
    [
        "proper of dual -> h(1/2 for k) >= 1/2",
        "max(p(k) for k) at (q(m) for m) >= q(i)",
        "sum(1 for k if relevant(k) of dual) <= n",
        "all(p(k) <= p(l) for k) -> sum(p(k) for k) <= n * p(l)",
        "all(sum(p(k) for k in R) <= sum(p(k) for k) for R in subsets)",
        "all(sum(p(i)**len(S & T) for S in subsets) >= 0 for T in subsets)",
        "all(prod(p(k) for k in S) <= h for S in paths)",
        "n == 2 -> any(signature(d) >= 1/2 for d in 1..n)",
        "all(signature(d) of dual == signature(n + 1 - d) for d in 1..n)",
        "any(sum(signature(e) for e in 1..d) == 1 for d in 1..n)",
        "all(h > 2 for k if k != k)",
    ],
)
def test_a_claim_that_moves_the_system_or_reuses_a_name_is_proved_and_printed(text):
    proof = proof_of(text)
    assert proof is not None
    assert str(proof) and proof.to_latex()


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
