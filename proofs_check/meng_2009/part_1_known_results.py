"""The results of Butler, of Boland, Proschan and Tong, of Meng and of Hwang that it recalls."""

from __future__ import annotations

from proofs_check.meng_2009.counts import BY_COUNTS
from proofs_check.meng_2009.record import paper

_MINIMAL_CUTS = "No rule of proof counts minimal cuts."


paper.claim(
    "eq-structural-importance",
    [
        "birnbaum_structural(i) == birnbaum(i) at (1/2 for k)",
        "birnbaum(i) at (1/2 for k)"
        " == sum(1 for S in paths if i in S and not works(S - {i})) / 2**(n - 1)",
    ],
    "With every reliability 1/2, B_i is the share of the others' states in which i decides.",
    over="coherent",
)


paper.claim(
    "theorem-1.2",
    "strictly_cut_important(i, j)"
    " <-> any(all((birnbaum(i) > birnbaum(j)) at (t for k) for t in (s, 1)) for s in (0, 1))",
    "As a common reliability nears 1, B comes to rank as Butler's order does.",
    over="coherent",
    lean_proof="lean/theorem-1.2.lean",
)


paper.claim(
    "theorem-1.4",
    "strictly_critical(i, j) -> birnbaum_structural(i) > birnbaum_structural(j)",
    "A strictly more critical component has the larger structural importance.",
    over="coherent",
)
paper.claim(
    "result-I",
    [
        "strictly_critical(i, j) -> all((birnbaum(i) > birnbaum(j)) at (i=t, j=t) for t in [0, 1])",
        "p(i) == p(j) and all((birnbaum(i) > birnbaum(j))"
        " at (r(k) for k if k != i and k != j) for r in points)"
        " -> strictly_critical(i, j)",
    ],
    "Strict criticality gives a lead in B at any shared p_i = p_j, with the others interior. "
    "Such a lead at just one shared value gives it back.",
    over="coherent",
)


paper.claim(
    "result-II",
    "p(i) == p(j) -> (strictly_cut_important(i, j) <-> any(all("
    "(birnbaum(i) > birnbaum(j)) at (t for k if k != i and k != j) for t in (s, 1)"
    ") for s in (0, 1)))",
    "Butler's order is a lead in B at any shared p_i = p_j, with the others equal and near 1.",
    over="coherent",
    closed=True,
    lean_proof="lean/result-II.lean",
)


paper.claim(
    "result-III",
    "strictly_critical(i, j) -> strictly_cut_important(i, j)",
    "Strict criticality carries over to Butler's order.",
    over="coherent",
)
paper.claim(
    "definition-1.5.equivalence",
    [
        "all(cuts_through(i, d) >= cuts_through(j, d) for d in 1..n) <-> h_important(i, j)",
        "all(paths_through(i, d) >= paths_through(j, d) for d in 1..n) <-> h_important(i, j)",
    ],
    "Counting cut sets and counting path sets give the same H order.",
    **BY_COUNTS,
)


_REVERSED = (
    "Our copy swaps the signs of criticality and of Butler's order in places, and may do so here: "
    "the chain runs against the prose before it, and Example 1 contradicts this step."
)
_RECONSTRUCTED = (
    "This step is a reconstruction from the prose, and is not printed. We have not seen Hwang's "
    "papers, whose definition may differ from the one quoted."
)
paper.claim(
    "hwang-i.first",
    "strictly_critical(i, j) -> h_important(i, j)",
    "Strict criticality gives the H order.",
    over="coherent",
)
paper.claim(
    "hwang-i.second",
    "h_important(i, j) -> strictly_cut_important(i, j)",
    "The H order gives Butler's strict order.",
    over="coherent",
    erratum="edge case",
    note="H is defined weakly, so it also holds between components that tie.",
)
paper.claim(
    "hwang-i.second.corrected",
    [
        "h_important(i, j) -> cut_important(i, j)",
        "strictly_h_important(i, j) -> strictly_cut_important(i, j)",
    ],
    "The H order gives Butler's, weak for weak and strict for strict.",
    over="coherent",
)
paper.claim(
    "hwang-ii.first",
    "strictly_cut_important(i, j) -> h_bar_important(i, j)",
    "Butler's strict order gives the H-bar order.",
    over="coherent",
    erratum="misprint",
    note=_REVERSED,
    rests_on="our copy",
)


paper.define(
    """
    lead_in_cuts(i, j, d: whole) = minimal_cuts_through(i, d) - minimal_cuts_through(j, d)
    cuts_through_either(i, j, d: whole) = minimal_cuts_through(i, d) + minimal_cuts_through(j, d)
    is_least_size(i, j, d: whole) = (cuts_through_either(i, j, d) > 0
        and all(cuts_through_either(i, j, e) == 0 for e in 1..d - 1))
    """
)


paper.claim(
    "hwang-ii.first.corrected",
    "strictly_cut_important(i, j)"
    " -> all(lead_in_cuts(i, j, d) >= 0 for d in 1..n if is_least_size(i, j, d))",
    "If i leads j in Butler's order, it is in at least as many of their smallest minimal cuts.",
    over="coherent",
    up_to=5,
    samples=0,
    obstacle=_MINIMAL_CUTS,
    prove=False,
    lean_proof="lean/hwang-ii.first.corrected.lean",
)


paper.claim(
    "hwang-ii.second",
    "h_bar_important(i, j) -> strictly_critical(i, j)",
    "The H-bar order gives strict criticality.",
    over="coherent",
    erratum="misprint",
    note=_REVERSED,
    rests_on="our copy",
)
paper.claim(
    "hwang-ii.second.corrected",
    "h_bar_important(i, j) and critical(j, i) -> critical(i, j)",
    "The H-bar order never runs against strict criticality.",
    over="coherent",
    obstacle=_MINIMAL_CUTS,
    prove=False,
    lean_proof="lean/hwang-ii.second.corrected.lean",
)
paper.claim(
    "hwang-ii.intended-first",
    "strictly_critical(i, j) -> h_bar_important(i, j)",
    "Strict criticality gives the H-bar order.",
    over="coherent",
    erratum="false as stated",
    note=f"{_RECONSTRUCTED} One small minimal cut can absorb the larger ones that a component "
    "would otherwise be in.",
    rests_on="our reconstruction",
)


paper.claim(
    "hwang-ii.intended-first.corrected",
    "strictly_critical(i, j) -> any(lead_in_cuts(i, j, d) > 0"
    " and all(lead_in_cuts(i, j, e) == 0 for e in 1..d - 1) for d in 1..n)",
    "The strictly more critical is in more minimal cuts, at the first size that differs.",
    over="coherent",
    up_to=5,
    samples=0,
    obstacle=_MINIMAL_CUTS,
    prove=False,
    lean_proof="lean/hwang-ii.intended-first.corrected.lean",
)


paper.claim(
    "hwang-ii.intended-second",
    "h_bar_important(i, j) -> strictly_cut_important(i, j)",
    "The H-bar order gives Butler's strict order.",
    over="coherent",
    erratum="false as stated",
    note=f"{_RECONSTRUCTED} Ties break it first, but the weak form fails too; see the atlas.",
    rests_on="our reconstruction",
)


paper.claim(
    "hwang-ii.intended-second.corrected",
    "any(lead_in_cuts(i, j, d) > 0 for d in 1..n if is_least_size(i, j, d))"
    " -> strictly_cut_important(i, j)",
    "If i is in more of the smallest minimal cuts through i or j, it leads in Butler's order.",
    over="coherent",
    up_to=5,
    samples=0,
    obstacle=_MINIMAL_CUTS,
    prove=False,
    lean_proof="lean/hwang-ii.intended-second.corrected.lean",
)
