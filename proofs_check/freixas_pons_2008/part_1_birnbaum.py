"""The introduction: Birnbaum importance and its first properties."""

from __future__ import annotations

from sympy import Implies

import reliasym as rs
from proofs_check.common import HALF, Conditions
from proofs_check.freixas_pons_2008.record import paper

paper.claim(
    "remark-series",
    "in_series(i) and in_series(j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)",
    "Of two components in series the weaker matters more, so a weakest leads a series system.",
    closed=True,
)
paper.claim(
    "remark-parallel",
    "in_parallel(i) and in_parallel(j) and p(i) >= p(j) -> birnbaum(i) >= birnbaum(j)",
    "Of two components in parallel the stronger matters more, so in parallel a strongest leads.",
    closed=True,
)


@paper.python_claim("table-1", closed=True)
def two_out_of_three() -> Conditions:
    """Where 1/2 falls among the reliabilities fixes the ranking in the 2-out-of-3 system."""
    system = rs.k_out_of_n(2, 3)
    (p1, p2, p3), (b1, b2, b3) = system.symbols, rs.birnbaum(system).values()
    rs.assume(p1 <= p2, p2 <= p3)
    return [
        Implies(p1 >= HALF, (b3 >= b2) & (b2 >= b1)),
        Implies((p1 < HALF) & (p2 >= HALF), (b2 >= b3) & (b3 >= b1)),
        Implies((p2 <= HALF) & (p3 >= HALF), (b2 >= b1) & (b1 >= b3)),
        Implies(p3 <= HALF, (b1 >= b2) & (b2 >= b3)),
    ]


paper.define(
    """
    threshold = min(len(S) for S in minimal_paths)  # the k of a k-out-of-n system
    margin(i) = (n - 1) * p(i) - (threshold - 1)
    """
)


paper.claim(
    "remark-k-out-of-n",
    "all(margin(k) != 0 for k) and all(p(k) != p(m) for k for m if k != m)"
    " -> (all(birnbaum(k) < birnbaum(m) for k for m if p(k) < p(m))"
    " <-> all(margin(k) > 0 for k))",
    "In a k-out-of-n system, B ranks as distinct p do exactly when all exceed (k-1)/(n-1).",
    over="k-out-of-n",
    erratum="false as stated",
    note="The bound is enough, but from four components on it is not needed. "
    "We take the reliabilities distinct and off the bound, so that the witness rests on no tie. "
    "The remark reports earlier work, which we have not seen, and nothing in the paper needs it.",
)


paper.claim(
    "remark-k-out-of-n.corrected",
    "all(margin(k) > 0 for k) and p(i) > p(j) -> birnbaum(i) > birnbaum(j)",
    "In a k-out-of-n system, B ranks as p does if every p exceeds (k-1)/(n-1).",
    over="k-out-of-n",
    up_to=5,
    samples=0,
    obstacle="It rests on where a sum of Bernoulli variables has its mode, which no rule knows.",
    lean_proof="lean/remark-k-out-of-n.corrected.lean",
)


paper.claim(
    "eq-total-probability",
    [f"h(i={a}) == p(j) * h(i={a}, j=1) + q(j) * h(i={a}, j=0)" for a in (0, 1)],
    "With i held up or down, h still splits on the state of j.",
    closed=True,
)
paper.claim("lemma-1.1.i", "0 <= birnbaum(i) <= 1", "B lies between 0 and 1.", closed=True)
paper.claim(
    "lemma-1.1.ii",
    "not relevant(i) -> birnbaum(i) == 0",
    "B vanishes for an irrelevant component.",
    closed=True,
)
paper.claim(
    "lemma-1.1.iii",
    "relevant(i) -> birnbaum(i) > 0",
    "Inside the cube, B is positive for a relevant component.",
)
paper.claim(
    "lemma-1.1.iv",
    [
        "all(h(i=t) >= h for t in (p(i), 1])",
        "relevant(i) -> all(h(i=t) > h for t in (p(i), 1])",
    ],
    "A better i never lowers h. It raises h if i is relevant and p starts inside the cube.",
    closed=[True, False],
)
paper.claim(
    "lemma-1.1.v",
    "birnbaum(i) - birnbaum(j) == (p(j) - p(i)) * (h(i=1, j=1) + h(i=0, j=0) - h(i=1, j=0)"
    " - h(i=0, j=1)) + h(i=1, j=0) - h(i=0, j=1)",
    "The difference of two importances, written in the four values of h with i and j held.",
    closed=True,
)
