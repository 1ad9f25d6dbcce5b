"""The theories of sizes, minimal sets, derivatives, modules and games, and their limits."""

import pytest
from prover_tools import theorem_for

from reliasym.prover.export.lean import theorem_of
from reliasym.prover.export.running import LeanUnavailable, complaints, find_lean

CLASSICS = [
    "all(h(t for k) == sum(signature(d) * sum(binomial(n, e) * t**e * (1 - t)**(n - e) for e"
    " in 1..n if e > n - d) for d in 1..n) for t in (0, 1))",
    "all(sum(signature(e) for e in 1..n if e > d) * binomial(n, d) == sum(1 for S in paths if"
    " len(S) == n - d) for d in 0..n)",
    "let tail(d: whole) = sum(signature(e) for e in 1..n if e > d); all(h(t for k) <= h(t for"
    " k) of g for g in systems if all(tail(d) <= tail(d) of g for d in 1..n) for t in (0, 1))",
    "sum(1 / binomial(n, len(S)) for S in minimal_paths) <= 1",
    "all(diff(h(t for k), t) == sum(birnbaum(k) for k) at (t for k) for t in (0, 1))",
    "sum(birnbaum_structural(k) for k)**2 <= n",
    "symmetric and p(i) <= p(j) -> all(h(i=1 - q(i) * (1 - t)) >= h(j=1 - q(j) * (1 - t)) for"
    " t in (0, 1))",
    "self_dual and symmetric -> all(works(S) <-> 2 * len(S) > n for S in subsets)",
    "all(shapley_shubik(i) <= shapley_shubik(i) of g for g in systems if all((works(S) and"
    " not works(S - {i})) of g for S in paths if not works(S - {i})))",
    "weighted -> trade_robust(2)",
    "joint(N) of dual == (-1)**(n + 1) * joint(N)",
    "all(birnbaum(i) * birnbaum(j) at (l=1/2) == birnbaum(j) * birnbaum(i) at (l=1/2) for A"
    " in subsets if module(A) and i in A and j in A and l not in A)",
    "all(h of (phi & f & g) >= h * h of f * h of g for f in systems for g in systems)",
    "sum(fussell_vesely(k) for k) >= 1",
]
BY_SIZE = [
    "sum(signature(d) for d in 1..n) == 1",
    "all(signature(d) >= 0 for d in 1..n)",
    "all(signature(d) of dual == signature(n + 1 - d) for d in 1..n)",
    "all(sum(signature(e) for e in 1..d) + sum(signature(e) for e in d + 1..n) == 1 for d in 1..n)",
    "sum(d * signature(d) for d in 1..n) + sum(d * signature(d) of dual for d in 1..n) == n + 1",
    "self_dual -> all(signature(d) == signature(n + 1 - d) for d in 1..n)",
    "all(sum(signature(e) for e in d..n) <= sum(signature(e) of g for e in d..n) for g in"
    " systems if phi <= g for d in 1..n)",
    "sum((d + 1)**2 - d**2 for d in 1..n) == (n + 1)**2 - 1",
    "sum(sum(1 for S in paths if len(S) == d) for d in 0..n) == sum(1 for S in paths)",
    "all(sum(1 for S in subsets if len(S) == d) == binomial(n, d) for d in 0..n)",
    "all(sum(1 for S in paths if len(S) == d) + sum(1 for S in cuts if len(S) == n - d) =="
    " binomial(n, d) for d in 0..n)",
    "all(signature(d) of (phi | g) + signature(d) of (phi & g) == signature(d) + signature(d)"
    " of g for g in systems for d in 1..n)",
    "all(h(t for k) == h(t for k) of g for g in systems if all(signature(d) == signature(d)"
    " of g for d in 1..n) for t in (0, 1))",
    "sum(binomial(n, d) for d in 0..n) == 2**n",
    "all(1 - h(t for k) == sum(signature(d) * sum(binomial(n, e) * (1 - t)**e * t**(n - e)"
    " for e in d..n) for d in 1..n) for t in (0, 1))",
    "sum(1 / binomial(n, len(S)) for S in minimal_cuts) <= 1",
]
OVER_MINIMAL_SETS = [
    "sum(sum(1 for S in minimal_paths if k in S) for k) == sum(len(S) for S in minimal_paths)",
    "let x(i) = sum(1 / len(S) for S in minimal_paths if i in S); sum(x(k) for k) == sum(1"
    " for S in minimal_paths)",
    "let x(i) = sum(1 / len(S)**2 for S in minimal_paths if i in S); external(i, j) -> x(i)"
    " >= x(j)",
    "let x(i) = sum(1 / 2**len(S) for S in minimal_paths if i in S); relevant(i) <-> x(i) > 0",
    "sum(holler(k) for k) == 1",
    "internal(i, j) -> h_bar_important(i, j)",
    "critical(i, j) -> johnston(i) >= johnston(j)",
]
OTHERS = [
    "sum(birnbaum_structural(k)**2 for k) <= 1",
    "sum(birnbaum(k) for k)**2 <= n * sum(birnbaum(k)**2 for k)",
    "symmetric -> critical(i, j)",
    "symmetric -> weighted",
    "symmetric -> shapley_shubik(i) == 1 / n",
    "all(diff(h(t for k), t) >= 0 for t in (0, 1))",
    "all(diff(h(i=t), t) == birnbaum(i) for t in (0, 1))",
    "all(t * (1 - t) * diff(h(t for k), t) >= h(t for k) * (1 - h(t for k)) for t in (0, 1))",
    "all(h of (phi | f | g) <= 1 - (1 - h) * (1 - h of f) * (1 - h of g) for f in systems for"
    " g in systems)",
    "trade_robust(2) -> complete",
    "trade_robust(3) -> trade_robust(2)",
    "weighted -> trade_robust(5)",
    "module({i, j}) -> birnbaum(i) * birnbaum(j) at (l=1) == birnbaum(j) * birnbaum(i) at (l=1)",
    "self_dual -> sum(1 for S in paths) == 2**(n - 1)",
]
# Each differs a little from a claim above.
FALSE = [
    "sum(signature(d) for d in 1..n - 1) == 1",
    "all(signature(d) of dual == signature(d) for d in 1..n)",
    "all(sum(signature(e) for e in 1..n if e >= d) * binomial(n, d) == sum(1 for S in paths"
    " if len(S) == n - d) for d in 0..n)",
    "sum(binomial(n, d) for d in 1..n) == 2**n",
    "sum(d for d in 3..n) == n * (n + 1) / 2 - 3",
    "sum(1 / binomial(n, len(S)) for S in paths) <= 1",
    "sum(birnbaum_structural(k) for k)**2 <= 1",
    "all(diff(h(t for k), t) == birnbaum(i) at (t for k) for t in (0, 1))",
    "symmetric -> all(works(S) <-> 2 * len(S) > n for S in subsets)",
    "complete -> trade_robust(2)",
    "module({i, l}) -> birnbaum(i) * birnbaum(j) at (l=1) == birnbaum(j) * birnbaum(i) at (l=1)",
    "all(h of (phi & f & g) <= h * h of f * h of g for f in systems for g in systems)",
    "sum(fussell_vesely(k) for k) <= 1",
    "critical(i, j) -> holler(i) >= holler(j)",
]


@pytest.mark.parametrize("claim", CLASSICS + BY_SIZE + OVER_MINIMAL_SETS + OTHERS)
def test_a_true_claim_is_proved(claim):
    assert theorem_for(claim)


@pytest.mark.slow
@pytest.mark.parametrize("claim", FALSE)
def test_a_false_neighbour_is_not(claim):
    assert theorem_for(claim, seconds=1.5) is None


@pytest.mark.parametrize(
    "claim", ["all(diff(h(t for k), t) >= 0 for t in (0, 1))", "symmetric -> weighted"]
)
def test_monotony_is_not_assumed(claim):
    assert theorem_for(claim, "boolean", seconds=1) is None


def test_the_family_of_symmetric_systems_has_no_component_ahead():
    assert theorem_for("critical(i, j)", "k-out-of-n")


@pytest.mark.slow
def test_the_lemmas_of_the_theories_replay():
    try:
        lean = find_lean()
    except LeanUnavailable:
        pytest.skip("Lean is not installed")
    proved = map(theorem_for, [*CLASSICS[3:6], CLASSICS[7], *CLASSICS[9:], BY_SIZE[7]])
    theorems = [theorem_of([(x.conjecture, x.last)]) for x in proved]
    assert complaints(lean, theorems) == [None] * len(theorems)
