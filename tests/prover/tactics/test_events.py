"""Bounds on the reliability by the chances of events."""

import pytest
from random_claims.judging import judge_prover
from random_claims.searching import Claim

PATH, CUT = "prod(p(k) for k in S)", "prod(q(k) for k in S)"


@pytest.mark.parametrize(
    "claim",
    [
        f"h <= sum({PATH} for S in minimal_paths)",
        f"prod(1 - {CUT} for S in minimal_cuts) <= h",
        f"h of dual <= 1 - prod(1 - {PATH} for S in minimal_cuts)",
        "birnbaum(i) <= sum(prod(q(k) for k in S - {i}) for S in minimal_cuts if i in S)",
        f"all(h of (phi & g) <= sum({PATH} for S in minimal_paths) of g for g in systems)",
        "all(in_series(k) for k) -> h == prod(p(k) for k)",
        "h of (phi & dual) >= h * h of dual",
        "relevant(i) -> sum(1 for S in minimal_cuts if i in S) >= 1",
    ],
)
def test_a_bound_is_proved(claim):
    assert judge_prover(Claim(claim), 60, 300)


def test_a_bound_that_needs_more_sets_is_not():
    assert not judge_prover(Claim(f"h <= sum({PATH} for S in minimal_paths if len(S) <= 9)"), 1, 30)
