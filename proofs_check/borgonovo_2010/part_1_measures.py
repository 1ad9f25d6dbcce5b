"""The measures that the paper starts from. Throughout, h stands in for its G."""

from __future__ import annotations

import sympy

import reliasym as rs
from proofs_check.borgonovo_2010.calculus import (
    slopes_of,
)
from proofs_check.borgonovo_2010.record import BOOLEAN, paper
from proofs_check.common import Conditions, chance, equal, others, phi, states, symbols_of

paper.claim(
    "eq-1",
    "failure_critical(i) + repair_critical(i) == birnbaum(i)",
    "In a coherent system, the chance that i is critical is the slope of h in p_i.",
    over="coherent",
    closed=True,
)


@paper.python_claim(
    "remark-noncoherent-criticality",
    over="boolean",
    samples=4,
    obstacle="It expands over collections of implicants, and the language has no sets of sets.",
)
def critical_in_two_ways(system: rs.System, i: int) -> Conditions:
    """In any system, that chance is the sum of the slopes in p_i and q_i, kept as two variables."""
    p, expansion = symbols_of(system), rs.implicant_polynomial(system)
    q = {c: sympy.Symbol(f"q{c}") for c in p}
    apart = slopes_of(rs.Multilinear(expansion, [*p.values(), *q.values()]))
    slopes = (apart[p[i]] + apart[q[i]]).xreplace({q[c]: 1 - p[c] for c in p})
    critical = (
        x for x in states(others(system, i)) if phi(system, {**x, i: 0}) != phi(system, {**x, i: 1})
    )
    return equal(slopes, sum(chance(x, p) for x in critical))


paper.define("signed_sum(i, j) = h(i=1, j=1) - h(i=0, j=1) - h(i=1, j=0) + h(i=0, j=0)")

paper.claim(
    "eq-3",
    [
        "all(h(i=s, j=t) - h(i=s) - h(j=t) + h == (s - p(i)) * (t - p(j)) * signed_sum(i, j)"
        " for s in [0, 1] for t in [0, 1])",
        "joint(i, j) == signed_sum(i, j)",
    ],
    "Every mixed difference quotient in two components, and so the mixed derivative, is the "
    "signed sum of the four held values.",
    over="boolean",
    closed=True,
)
paper.claim(
    "remark-sign-of-joint",
    "all(birnbaum(i) at (j=t) - birnbaum(i) == (t - p(j)) * joint(i, j) for t in [0, 1])",
    "It is the rate at which B_i grows with p_j, so its sign says if a perfect j raises B_i.",
    over="boolean",
    closed=True,
)
paper.claim(
    "eq-6",
    [
        "all(birnbaum(i) * t / sum(birnbaum(k) * t for k) == birnbaum(i) / sum(birnbaum(k) for k)"
        " for t in [-1, 1])",
        "differential_importance(i) > differential_importance(j) <-> birnbaum(i) > birnbaum(j)",
    ],
    "Under equal changes, D is each component's share of the sum of B, and ranks as B does.",
    over="coherent",
)
paper.claim(
    "remark-proportional-changes",
    [
        "sum(birnbaum(k) * q(k) for k) > 0",
        "birnbaum(i) * q(i) > birnbaum(j) * q(j)"
        " <-> criticality_importance(i) > criticality_importance(j)",
        "birnbaum(i) * q(i) > birnbaum(j) * q(j)"
        " <-> (h(i=1) - h) / (1 - h) > (h(j=1) - h) / (1 - h)",
    ],
    "Under changes proportional to q, D_i is B_i q_i over a positive sum. It ranks as criticality "
    "importance does, and as the share of Q that a perfect component removes.",
    over="coherent",
    note="The paper does not define Fussell-Vesely importance, and we take that share. The other "
    "definition, by minimal cuts, ranks otherwise: with paths 13 and 124 at "
    "p = (2/3, 1/3, 1/3, 1/3), for one.",
)


paper.claim(
    "eq-7",
    "all(diff(h(p(k) + t * (r(k) - p(k)) for k in S), t)"
    " == sum(birnbaum(k) * (r(k) - p(k)) for k in S)"
    " for S in subsets for r in points for t in [0, 0])",
    "A group's share of the first-order change in h is the sum of its members' D: as any group "
    "sets out towards r, the rate of h adds up their B times their steps.",
    **BOOLEAN,
    obstacle="No rule of proof takes a derivative along a direction.",
    lean_proof="lean/eq-7.lean",
)


@paper.python_claim("remark-non-additivity")
def higher_orders_do_not() -> Conditions:
    """At orders 2 and 3 it is not: three components in series show it."""
    for order in (2, 3):
        alone, together = (
            rs.differential_importance(rs.series(3), "1/2", dp="1/4", order=order, group=group)
            for group in (None, (1, 2))
        )
        yield together != alone[1] + alone[2]
