"""The reliability index. The claims read p as the components' uncertain reliabilities b."""

from __future__ import annotations

import reliasym as rs
from proofs_check.common import HALF, Conditions, symbols_of
from proofs_check.gao_yao_2016.beliefs import (
    ANY_BOOLEAN_SYSTEM,
    agree,
    always,
    by_states,
    by_the_product_axiom,
)
from proofs_check.gao_yao_2016.record import paper


@paper.python_claim("theorem-3", **ANY_BOOLEAN_SYSTEM, samples=4)
def the_formula_follows_from_the_axiom(system: rs.System) -> Conditions:
    """The likeliest working and failed states give the product measure of any Boolean event."""
    p = symbols_of(system)
    return agree(by_states(system, p), by_the_product_axiom(system, p))


@paper.python_claim("theorem-4", **ANY_BOOLEAN_SYSTEM, samples=4)
def the_index_follows_the_formula(system: rs.System) -> Conditions:
    """The reliability index is given by that formula."""
    p = symbols_of(system)
    return agree(always(rs.uncertain_reliability(system, p)), by_states(system, p))


@paper.python_claim("theorem-4.ties", **ANY_BOOLEAN_SYSTEM, samples=4)
def ties_at_one_half(system: rs.System, i: int) -> Conditions:
    """With a reliability of 1/2 the formula stays right, and the opposite event gets the rest."""
    p = symbols_of(system) | {i: HALF}
    opposite = rs.System.from_truth_table(2**2 ** len(p) - 1 - system.truth_table(), len(p))
    rest = [(case, 1 - value) for case, value in by_states(opposite, p)]
    return agree(by_states(system, p), [*rest, *always(rs.uncertain_reliability(system, p))])


paper.claim(
    "example-1",
    "series -> uncertain_reliability == min(p(k) for k)",
    "A series system is as reliable as its worst component.",
    closed=True,
)
paper.claim(
    "example-2",
    "parallel -> uncertain_reliability == max(p(k) for k)",
    "A parallel system is as reliable as its best component.",
    closed=True,
)
paper.claim(
    "example-3",
    "all(out_of_n(d) -> uncertain_reliability"
    " == max(min(p(k) for k in S) for S in subsets if len(S) >= d) for d in 1..n)",
    "A d-out-of-n system is as reliable as its d-th best component.",
    closed=True,
)
