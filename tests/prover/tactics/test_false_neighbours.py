"""False claims that one careless step would prove, such as a missing base case or a lost bound."""

import pytest
from prover_tools import theorem_for
from random_claims.judging import judge_prover
from random_claims.searching import Claim

FALSE = """
all(i not in S for S in paths) or all(works(S) for S in subsets) and h > 2
in_parallel(i) -> joint(N - {i}) at (i=1) == 1
in_series(i) and in_parallel(i) -> sum(shapley_shubik(k) for k) <= 1/2
sum(1 for k) >= 2
prod(p(k) for k) < h
sum(1 for k if k != i) <= 0
h(1 for k) >= 1 and h >= prod(p(k) for k) * 2**n / 2
all(p(k) == p(i) for k)
any(p(k) >= p(i) for k) -> all(k != i for k)
max(p(k) for k) <= p(i)
all(t > 0 for t in [0, 1])
in_series(i) and h(i=1) < 1 -> any(h(i=1) at (r(k) for k) >= 1 for r in points)
any(birnbaum(i) at (r(k) for k) > 1/2 for r in closed_points)
any(t >= 1 for t in (0, 1/2])
"""


@pytest.mark.slow
@pytest.mark.parametrize("claim", FALSE.strip().splitlines())
def test_false_claims_beside_the_rules_are_not_proved(claim):
    assert Claim(claim).counterexample(range(1, 4))
    assert not theorem_for(claim, seconds=10)


@pytest.mark.parametrize("order", ["h_important", "birnbaum_dominant"])
def test_an_order_that_is_taken_over_by_the_dual_is_the_same_there(order):
    assert judge_prover(Claim(f"{order}(i, j) <-> {order}(i, j) of dual"), 30, 1500)


def test_butlers_order_is_not_taken_over():
    assert not judge_prover(Claim("cut_important(i, j) -> cut_important(i, j) of dual"), 30)
