"""What the prover reaches, and what it must not."""

import pytest
import z3
from prover_tools import problems_in, proof_of

import reliasym as rs

REST = "at (r(k) for k if k != i and k != j)"
COUNT = "sum(1 for S in {} if len(S) == d and {} in S)"
# By the method of release f7ddcaf. A claim that a lemma settles today may have a plainer one.
WITHOUT_THE_SOLVER = {
    "induction": [
        "h * (1 - h) <= sum(p(k) * q(k) * birnbaum(k) for k)",
        "prod(p(k) for k) <= h <= 1 - prod(q(k) for k)",
        "h(p(k)**2 for k) <= h**2",
        "all(h of (phi & g) >= h * h of g for g in systems)",
        "all(h(r(k) for k) == sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets)"
        " for r in points)",
        "sum(p(k) * q(k) * birnbaum(k)**2 for k) <= h * (1 - h)",
        "all(all(r(k) >= p(k) for k) -> h(r(k) for k) >= h for r in points)",
        "all(abs(h - h(r(k) for k)) <= sum(abs(p(k) - r(k)) for k) for r in points)",
        "joint(N) == sum((-1)**(n - len(S)) for S in paths)",
        "all(h(t for k) >= t**n for t in (0, 1))",
    ],
    "certificate": [
        "representativeness(i) <= raw(j)",
        "h <= raw(j) + diagnostic(i)",
        "critical(i, j) and p(i) == p(j) -> birnbaum(i) of dual >= birnbaum(j) of dual",
        "relevant(i) -> all(h(i=t) > h for t in (p(i), 1])",
        "sum(shapley_shubik(k) for k) == 1",
        "sum(p(k) * birnbaum(k) for k) <= n * h",
        "self_dual -> h(1/2 for k) == 1/2",
        "max(birnbaum(k) for k) > 0",
        "sum(johnston(k) for k) == 1",
        "relevant(i) <-> holler(i) > 0",
        "external(i, j) -> deegan_packel(i) >= deegan_packel(j)",
        "sum(signature(d) for d in 1..n) == 1",
        "all(signature(d) of dual == signature(n + 1 - d) for d in 1..n)",
        "all(all(works(S) -> works(S) of g for S in subsets) -> h <= h of g for g in systems)",
    ],
    "levels": [
        "h_important(i, j) -> all((birnbaum(i) >= birnbaum(j)) at (t for k) for t in (0, 1))",
        "h_important(i, j) -> barlow_proschan(i) >= barlow_proschan(j)",
        "birnbaum_dominant(i, j) -> cut_important(i, j)",
        "h_important(i, j) <-> h_important(i, j) of dual",
        f"h_important(i, j) <-> all({COUNT.format('cuts', 'i')} >= {COUNT.format('cuts', 'j')}"
        " for d in 1..n)",
    ],
    "vertices": [
        "critical(i, j) and not external(i, j) -> "
        f"any((birnbaum(i) - birnbaum(j)) {REST} == p(i) - p(j) for r in closed_points)",
        f"critical(i, j) <-> all((h(i=1, j=0) >= h(i=0, j=1)) {REST} for r in points)",
    ],
}
FALSE_LATE_OR_EARLY = [
    "n <= 30",
    "sum(p(k) for k) <= 12",
    "sum(1 for S in minimal_cuts) <= 5 * n",
    "sum(birnbaum(k) for k) <= 3",
    "birnbaum_dominant(i, j) -> h_important(i, j)",
    "n >= 2",
    "n != 2",
    "prod(p(k) for k) < h",
    "h(p(k)**2 for k) < h**2",
    "all(h(t for k) <= 1 for t in (0, 2))",
    "all(h(r(k) for k) > 0 for r in closed_points)",
    # There is no other component, so what is said of all the others says nothing of h.
    "all(p(k) >= 2 * h for k if k != i) -> sum(h for S in subsets) <= 2**(n - 1)",
]
THEOREMS = [claim for claims in WITHOUT_THE_SOLVER.values() for claim in claims]


@pytest.mark.parametrize("claim", THEOREMS)
def test_a_theorem_is_proved_without_resting_on_the_solver(claim):
    proof = proof_of(claim)
    assert proof is not None and not proof.uses_solver


@pytest.mark.parametrize(
    ("method", "claim"),
    [
        *(
            (method, WITHOUT_THE_SOLVER[method][0])
            for method in ("induction", "levels", "vertices")
        ),
        ("certificate", "n == 2 -> h <= p(i) + p(j)"),
        ("events", "h <= sum(prod(p(k) for k in S) for S in minimal_paths)"),
    ],
)
def test_a_proof_names_its_method(method, claim):
    assert proof_of(claim).method == method


@pytest.mark.slow
@pytest.mark.parametrize("claim", THEOREMS)
def test_the_solver_agrees_with_each_certificate(claim):
    assert z3.sat not in [solver.check() for solver in problems_in(proof_of(claim))]


@pytest.mark.slow
@pytest.mark.parametrize("claim", FALSE_LATE_OR_EARLY)
def test_a_false_claim_is_not_proved(claim):
    assert proof_of(claim, seconds=10) is None


def test_a_hypothesis_about_minimal_cuts_reaches_a_claim_about_numbers():
    apart = "not any(i in S and j in S for S in minimal_cuts)"
    assert proof_of(f"{apart} -> joint(i, j) >= 0").method == "sets"
    assert proof_of(f"{apart} -> joint(i, j) <= 0") is None


def test_monotony_is_not_assumed_of_a_boolean_function():
    assert proof_of("all(h of (phi & g) >= h * h of g for g in systems)", "boolean") is None
    assert proof_of("sum(birnbaum(k) for k) >= 0", "boolean") is None


@pytest.mark.slow
def test_a_bounded_order_is_proved_by_exhaustion():
    claim = "birnbaum(i) > birnbaum(j) <-> representativeness(i) > representativeness(j)"
    assert rs.check(f"n == 2 -> ({claim})", over="coherent").verdict == "proved"
    assert rs.check("n <= 3 -> weighted").proof.method == "exhaustion"
    assert rs.check("n <= 3 -> dimension == 1").proof.method == "exhaustion"
    assert rs.check(f"n <= 3 -> ({claim})", over="coherent").verdict == "refuted"
    assert rs.check("n <= 7 -> sum(1 for S in minimal_cuts) <= 35", up_to=4).verdict == "verified"
