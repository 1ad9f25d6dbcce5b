"""The comparison by level of Definition 2.1, and what follows from it."""

from __future__ import annotations

from proofs_check.meng_2009.counts import BY_COUNTS
from proofs_check.meng_2009.record import paper

paper.define(
    """
    # Definition 2.1: the path sets of a size with i and not j, less the reverse.
    level(i, j, d: whole) = (sum(1 for S in paths if len(S) == d and i in S and j not in S)
        - sum(1 for S in paths if len(S) == d and j in S and i not in S))
    trails_at_no_level(i, j) = all(level(i, j, d) >= 0 for d in 1..n - 1)
    all_levels(i, j) = (sum(1 for S in paths if i in S and j not in S)
        - sum(1 for S in paths if j in S and i not in S))

    # The states of the others in which the system works with i alone, and not with j alone.
    favouring(i, j) = sum(1 for S in paths if i in S and j not in S and not works((S | {j}) - {i}))

    # The chance that it works with i alone, if each of the others has reliability t.
    alone(i, j, t: number) = sum(t**(len(S) - 1) * (1 - t)**(n - len(S) - 1)
        for S in paths if i in S and j not in S)
    h_swapped(i, j) = h(i=p(j), j=p(i))
    """
)


paper.claim(
    "remark-after-definition-2.1",
    "all(any(len(S) == d and i in S and j not in S and not works((S | {j}) - {i}) for S in paths)"
    " for d in 1..n - 1 if level(i, j, d) > 0)",
    "Where i leads j at level d, some path set of size d has i, lacks j, and fails with j for i.",
    over="coherent",
    obstacle="No rule of proof matches the sets of one count with those of another.",
    up_to=4,
    samples=10,
    prove=False,
    lean_proof="lean/remark-after-definition-2.1.lean",
)
paper.claim(
    "lemma-2.2",
    [
        "2**(n - 2) * (birnbaum_structural(i) - birnbaum_structural(j))"
        " == favouring(i, j) - favouring(j, i)",
        "2**(n - 2) * (birnbaum_structural(i) - birnbaum_structural(j)) == all_levels(i, j)",
    ],
    "Structural importance compares as the states favouring i and j do, and as the levels sum: "
    "the three leads are positive multiples of each other.",
    **BY_COUNTS,
)
paper.claim(
    "proof-lemma-2.2.identity",
    "birnbaum_structural(i) - birnbaum_structural(j) == all_levels(i, j) / 2**(n - 2)",
    "The lead in structural importance is the sum of the levels over 2^(n-2).",
    **BY_COUNTS,
)
paper.claim(
    "lemma-2.3",
    "all(cuts_through(i, d) >= cuts_through(j, d) <-> level(i, j, n - d) >= 0 for d in 1..n - 1)",
    "The cut sets of size d through i and through j compare as level n - d does.",
    **BY_COUNTS,
)
paper.claim(
    "remark-universal-birnbaum",
    "h_important(i, j) -> all((birnbaum(i) >= birnbaum(j)) at (t for k) for t in (0, 1))",
    "The H order carries over to B at every common reliability.",
    over="coherent",
)
paper.claim(
    "theorem-2.4",
    "trails_at_no_level(i, j) and p(i) == p(j)"
    " -> all((birnbaum(i) >= birnbaum(j)) at (t for k if k != i and k != j) for t in [0, 1])",
    "If i trails at no level, B_i >= B_j when the two share one value and the others another.",
    **BY_COUNTS,
    closed=True,
)
paper.claim(
    "proof-theorem-2.4.identity",
    [
        "birnbaum(i) - birnbaum(j) == (p(j) - p(i)) * (h(i=1, j=1) + h(i=0, j=0))"
        " + (1 - p(j) + p(i)) * h(i=1, j=0) - (1 + p(j) - p(i)) * h(i=0, j=1)",
        "p(i) == p(j) -> all((birnbaum(i) - birnbaum(j)) at (t for k if k != i and k != j)"
        " == alone(i, j, t) - alone(j, i, t) for t in [0, 1])",
    ],
    "B_i - B_j in the four held values of h, and in Theorem 2.4's setting as a sum of levels.",
    **BY_COUNTS,
    closed=True,
)
paper.claim(
    "remark-rearrangement",
    [
        "strictly_critical(i, j) and p(i) > p(j) -> h >= h_swapped(i, j)",
        "strictly_critical(i, j) and p(i) > p(j) -> h > h_swapped(i, j)",
        "p(i) > p(j) and h > h_swapped(i, j)"
        " and all((h >= h_swapped(i, j)) at (r(k) for k if k != i and k != j)"
        " for r in closed_points) -> strictly_critical(i, j)",
    ],
    "Strict criticality means that giving i the better part never hurts, and sometimes helps.",
    over="coherent",
    closed=[True, False, True],
)
paper.claim(
    "theorem-2.5",
    "trails_at_no_level(i, j) and p(i) > p(j)"
    " -> all((h >= h_swapped(i, j)) at (t for k if k != i and k != j) for t in [0, 1])",
    "If i trails at no level and the others are alike, giving i the better part never hurts.",
    **BY_COUNTS,
    closed=True,
)
paper.claim(
    "proof-theorem-2.5.identity",
    [
        "h - h_swapped(i, j) == (p(i) - p(j)) * (h(i=1, j=0) - h(i=0, j=1))",
        "h(i=1, j=0) - h(i=0, j=1) == birnbaum(i) at (j=p(i)) - birnbaum(j)",
    ],
    "A swap gains (a - b) times h(1_i, 0_j) - h(0_i, 1_j), which is B_i - B_j at p_i = p_j.",
    closed=True,
)
