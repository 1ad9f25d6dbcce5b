"""What the words mean in exhaustion and in the search. The prover stays out of it."""

import pytest
from random_claims.judging import judge_check
from random_claims.searching import Claim

import reliasym as rs

ONE_SYSTEM = [
    "h * (1 - h) <= sum(p(k) * q(k) * birnbaum(k) for k)",
    "prod(p(k) for k) <= h <= 1 - prod(q(k) for k)",
    "h(p(k)**2 for k) <= h**2",
    "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
    "critical(i, j) and p(i) == p(j) -> birnbaum(i) of dual >= birnbaum(j) of dual",
    "h_important(i, j) -> all((birnbaum(i) >= birnbaum(j)) at (t for k) for t in (0, 1))",
]
SECOND_POINT_OR_SYSTEM = [
    "all(h of (phi & g) >= h * h of g for g in systems)",
    "all(h(r(k) for k) == sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets)"
    " for r in points)",
]


@pytest.mark.slow
@pytest.mark.parametrize("claim", ONE_SYSTEM + SECOND_POINT_OR_SYSTEM)
def test_standard_theorems_are_verified_by_default(claim):
    result = rs.check(claim, prove=False)
    assert (result.verdict, result.notes) == ("verified", ())
    assert result.up_to >= (4 if claim in ONE_SYSTEM else 3)


@pytest.mark.parametrize(
    ("claim", "n"), [("sum(birnbaum(k) for k) <= 1", 2), ("sum(1 for S in minimal_cuts) <= n", 4)]
)
def test_the_smallest_order_that_breaks_a_sum(claim, n):
    witness = judge_check(Claim(claim)).witness
    assert (len(witness.system.components), witness.smallest) == (n, True)


@pytest.mark.slow
def test_the_search_breaks_a_sum_that_holds_to_order_six():
    result = judge_check(Claim("sum(birnbaum_structural(k) for k) <= 17/8"))
    assert (result.verdict, result.up_to) == ("refuted", 6)
    assert (len(result.witness.system.components), result.witness.smallest) == (7, True)


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        # What is undefined
        ("min(p(k) for k in {}) > 2", "vacuous"),
        ("sum(p(k) for k in {}) == 0 and prod(p(k) for k in {}) == 1", "verified"),
        ("h > 2 and (h - h) / (h - h) > 0", "vacuous"),
        ("sum(signature(d) for d in 0..n) == 7", "vacuous"),
        ("sum(signature(d) for d in 0..n if d > 0) == 1", "verified"),
        ("all(signature(d) >= 0 for d in 0..n + 1)", "verified"),
        ("all(signature(d) > 1 for d in 0..n)", "refuted"),
        ("any(signature(d) > 1 for d in 0..0)", "vacuous"),
        ("any(h > 0 for d in 0..1 if signature(d) > 1)", "vacuous"),
        ("any(h > 0 for d in 1..0)", "refuted"),
        ("h(i=1 / (h - h)) > 2", "vacuous"),
        ("-1 / (h - h) < -10**9", "verified"),
        ("uncertain_reliability at (i=2) > 2", "vacuous"),
        ("all(t > 2 for t in (0, 1 / (h - h)))", "vacuous"),
        ("all(t > 2 for t in (h, h))", "verified"),
        ("all(t > 2 for t in [h, h])", "refuted"),
        # Bound components may coincide
        ("all(joint(k, m) == 0 and external(k, m) for k for m if k == m)", "verified"),
        ("all(h(k=0, m=1) == h(k=1) for k for m in {k})", "verified"),
        ("all(critical(i, k) for k) -> any(k == i for k)", "verified"),
        # The point and the system in force
        ("p(i) at (i=p(j), j=p(i)) == p(j) and p(j) at (i=p(j), j=p(i)) == p(i)", "verified"),
        ("p(i) at (i=p(i)**2) at (i=q(i)) == q(i)**2", "verified"),
        ("h(i=3) == h + (3 - p(i)) * birnbaum(i)", "verified"),
        ("h(2 * p(k) for k) <= 1", "refuted"),
        ("h of dual of dual == h and h of phi of dual == h", "verified"),
        ("all(h of dual of g == 1 - h(q(k) for k) of g for g in systems)", "verified"),
        (
            "all(not works(N - S) of phi for S in paths) of dual",
            "verified",
        ),
        ("any(h of g == h for g in systems)", "verified"),
        ("n >= 2 -> any(in_series(i) of g and not relevant(j) of g for g in systems)", "verified"),
        # Every real, not only those that were sampled
        ("all(t != 123/997 for t in (0, 1))", "refuted"),
        ("all(t > 0 for t in (0, 1])", "verified"),
        ("all(t < 1 for t in (0, 1])", "refuted"),
        ("all(any(u > t for u in (0, 1)) for t in (0, 1))", "verified"),
        ("any(all(u >= t for u in (0, 1)) for t in [0, 1])", "verified"),
        ("all(r(i) > 0 for r in points)", "verified"),
        ("all(r(i) > 0 for r in closed_points)", "refuted"),
    ],
)
def test_the_corners_of_the_meaning(claim, verdict):
    assert rs.check(claim, prove=False, up_to=2, samples=0).verdict == verdict


def test_points_follow_the_cube_of_the_claim():
    assert rs.check("all(r(i) > 0 for r in points)", closed=True).witness.bound == {"r": {1: 0}}


@pytest.mark.parametrize(
    ("claim", "holds_over"),
    [
        ("all(coherent of g for g in systems)", {"coherent"}),
        ("all(weighted of g for g in systems)", {"semicoherent", "coherent", "complete"}),
        ("all(works(S | {i}) for S in paths)", {"semicoherent", "coherent", "complete"}),
        ("h of dual == 1 - h(q(k) for k)", {"semicoherent", "coherent", "complete", "boolean"}),
    ],
)
def test_the_family_decides_what_systems_there_are(claim, holds_over):
    families = ("semicoherent", "coherent", "complete", "boolean")
    options = {"prove": False, "up_to": 2, "samples": 0}
    assert {over for over in families if judge_check(Claim(claim, over), **options)} == holds_over


@pytest.mark.parametrize("part", ["signature(1)", "sum(1 for S in minimal_cuts)", "johnston(i)"])
def test_a_word_for_monotone_systems_is_refused_over_boolean(part):
    with pytest.raises(rs.InputError, match="not monotone"):
        rs.check(f"{part} >= 0", over="boolean")
