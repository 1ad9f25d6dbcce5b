"""Claims about sets, and about maxima and minima."""

import pytest
import random_set_claims as plain
from prover_tools import problems_in, proof_of

BY_PATHS = "external(i, j) <-> all(i in S for S in minimal_paths if j in S)"
SERIES, PARALLEL = "all(in_series(k) for k)", "all(in_parallel(k) for k)"
U = "uncertain_reliability"
GROUP = f"{U} at (1 for k in S) - {U} at (0 for k in S)"
D_OUT_OF_N = "all(works(S) <-> len(S) >= d for S in subsets)"
D_TH_BEST = "max(min(p(k) for k in S) for S in subsets if len(S) >= d)"

BY_SETS = f"""
{BY_PATHS}
internal(i, j) <-> all(works(S - {{j}} | {{i}}) for S in minimal_paths if j in S)
critical(i, j) <-> all(works(S - {{j}} | {{i}}) for S in minimal_paths if j in S and i not in S)
not any(i in S and j in S for S in minimal_paths) -> (internal(i, j) <-> critical(i, j))
relevant(i) <-> any(i in S for S in minimal_paths)
all(S & C != {{}} for S in paths for C in cuts)
all(any(S == C for C in minimal_cuts) of dual for S in minimal_paths)
all(any(S & C == {{k}} for C in minimal_cuts) for S in minimal_paths for k in S)
boolean: proper and strong <-> self_dual
boolean: in_series(i) <-> in_parallel(i) of dual
critical(i, j) <-> critical(i, j) of dual
external(i, j) <-> internal(i, j) of dual
coherent <-> coherent of dual
coherent: all(any(k in S for S in minimal_paths) for k)
weighted: critical(i, j) or critical(j, i)
weighted -> proper or strong
boolean: any(relevant(k) for k)
all(not relevant(k) for k if k != i) -> in_series(i) and in_parallel(i)
all(critical(i, j) and critical(i, j) of g -> critical(i, j) of (phi & g) for g in systems)
all(len(S) >= 1 for S in minimal_paths)
all(len(S) < len(T) for S in subsets for T in subsets if S < T)
all(len(T) <= len(S) for S in paths for T in paths if j in S and T <= (S | {{i}}) - {{j}})
all(2 * len(S) > n for S in paths) -> proper
all({D_OUT_OF_N} -> all(len(S) == d for S in minimal_paths) for d in 1..n)
all(birnbaum(k) > 0 for k if relevant(k)) and coherent -> birnbaum(i) > 0
"""
BY_MAX_MIN = f"""
critical(i, j) and p(i) == p(j) -> uncertain_importance(i) >= uncertain_importance(j)
external(i, j) and p(i) <= p(j) -> uncertain_importance(i) >= uncertain_importance(j)
internal(i, j) and p(i) >= p(j) -> uncertain_importance(i) >= uncertain_importance(j)
{U} == max(min(p(k) for k in S) for S in minimal_paths)
{U} == min(max(p(k) for k in S) for S in minimal_cuts)
max(min(p(k) for k in S) for S in minimal_paths) == min(max(p(k) for k in S) for S in minimal_cuts)
uncertain_importance(i) == 1 -> {U} at (i=0) == 0
{SERIES} -> {U} == min(p(k) for k)
{PARALLEL} -> {U} == max(p(k) for k)
{SERIES} -> uncertain_importance(i) == min(p(k) for k if k != i)
{PARALLEL} -> uncertain_importance(i) == 1 - max(p(k) for k if k != i)
{SERIES} -> all({GROUP} == min(p(k) for k in N - S) for S in subsets if S != {{}})
{PARALLEL} -> all({GROUP} == 1 - max(p(k) for k in N - S) for S in subsets if S != {{}})
{U} of dual == 1 - {U} at (q(k) for k)
any({U} == p(k) for k)
all({D_OUT_OF_N} -> {U} == {D_TH_BEST} for d in 1..n)
all({U} at (t for k) == t for t in [0, 1])
all({U} of (phi | g) == max({U}, {U} of g) for g in systems)
all(abs({U} at (r(k) for k) - {U}) <= max(abs(r(k) - p(k)) for k) for r in points)
boolean: min(p(k) for k) <= max(p(k) for k)
min(birnbaum(k) for k) <= birnbaum(i)
"""
FALSE_EARLY = f"""
n >= 2
n != 2
{SERIES} -> not {PARALLEL}
any(S != N for S in cuts) or any(S != N for S in paths)
min(p(k) for k) < max(p(k) for k)
uncertain_importance(i) < 1
boolean: works(N)
boolean: all(works(S | T) for S in paths for T in subsets)
all(works(N) of (phi & dual) and relevant(i) of (phi & g) for g in systems)
all({U} at (t for k) < 1 for t in (0, 1])
all({U} at (r(k) for k) > 0 for r in closed_points)
min(rrw(k) for k) < min(rrw(k) for k) + 1
any((S == {{}}) at (i=min(p(k) for k in S)) for S in subsets)
any(({U} >= 0) at (d for k) and d == 2 for d in 1..2)
any(2 * d == n for d in 0..n)
relevant(i) or relevant(j) -> n > 2
not any(max(p(k) for k in S) > 2 for S in subsets) -> n > 1
"""
FALSE_LATE = """
n <= 30
all(len(S) <= 7 for S in minimal_paths)
all(len(S & C) <= 6 for S in minimal_paths for C in minimal_cuts)
sum(1 for S in minimal_cuts) <= 5*n
sum(1 for k if relevant(k)) <= 12
sum(p(k) for k) <= 12 * max(p(k) for k)
complete -> weighted
complete: proper or strong
self_dual -> complete
min(len(S) for S in paths) + min(len(C) for C in cuts) <= 9
"""


def proof_for(line, closed=False, seconds=60):
    over, _, text = line.rpartition(": ")
    return proof_of(text, over or "semicoherent", closed, seconds)


def lines(text):
    return text.strip().splitlines()


@pytest.mark.parametrize("line", lines(BY_SETS) + lines(BY_MAX_MIN))
def test_it_is_proved_and_z3_alone_agrees(line):
    proof = proof_for(line, closed=True)
    assert proof is not None
    assert {str(solver.check()) for solver in problems_in(proof)} <= {"unsat"}
    assert line in lines(BY_MAX_MIN) or not proof.uses_solver


@pytest.mark.parametrize("line", lines(FALSE_EARLY))
def test_a_claim_that_fails_at_a_small_order_is_not_proved(line):
    assert proof_for(line, seconds=10) is None


@pytest.mark.slow
@pytest.mark.parametrize("line", lines(FALSE_LATE))
def test_a_claim_that_fails_late_is_not_proved(line):
    assert proof_for(line, seconds=10) is None


def test_the_boundary_counts_only_under_closed():
    assert proof_for(f"0 < {U} < 1")
    assert not proof_for(f"0 < {U} < 1", closed=True)


def test_the_search_stops_with_the_clock():
    assert proof_for(BY_PATHS, seconds=0) is None


def test_hypotheses_that_no_step_uses_are_named():
    proof = proof_for("proper and in_series(i) and h > 1/2 -> critical(i, j)")
    assert proof.unneeded == ("proper", "h > 1/2")


@pytest.mark.parametrize(
    ("line", "method"),
    [
        ("all(S & C != {} for S in paths for C in cuts)", "sets"),
        (f"{SERIES} -> {U} == min(p(k) for k)", "max-min"),
    ],
)
def test_a_proof_names_its_method(line, method):
    assert proof_for(line).method == method


def tally(seeds, numbers):
    """How many claims were proved, and how many false ones were tried. None may be both."""
    proved = false = 0
    for seed in seeds:
        claim = plain.random_claim(seed, numbers)
        is_costly = "systems" in claim.phrase.text or "points" in claim.phrase.text
        fails = claim.fails_at(1) or claim.fails_at(2)
        if fails and seed % 5:
            continue
        fails = fails or claim.fails_at(3, 3 if is_costly else 20)
        fails = fails or (not is_costly and claim.over != "boolean" and claim.fails_at(4, 6))
        proof = proof_of(claim.phrase.text, claim.over, claim.closed, seconds=3)
        assert not (proof and fails), claim
        proved, false = proved + bool(proof), false + fails
    return proved, false


@pytest.mark.slow
@pytest.mark.parametrize("numbers", [False, True])
def test_no_random_claim_that_is_proved_fails_in_a_small_system(numbers):
    proved, false = tally(range(150), numbers)
    assert proved >= 30
    assert false >= 12
