"""What the three pre-orders say about Birnbaum importance."""

from __future__ import annotations

from collections.abc import Callable

from sympy import Rational

import reliasym as rs
from proofs_check.common import (
    Conditions,
    birnbaum_lead,
    others,
    sets,
    states,
)
from proofs_check.freixas_pons_2008.record import paper

paper.define(
    """
    both_relevant(i, j) = relevant(i) and relevant(j)

    # What the other components can do to B_i - B_j.
    can_lead_by(i, j, x: number) = any(
        (birnbaum(i) - birnbaum(j)) at (r(k) for k if k != i and k != j) == x
        for r in closed_points)
    can_lead(i, j) = any(
        (birnbaum(i) > birnbaum(j)) at (r(k) for k if k != i and k != j) for r in closed_points)
    """
)

paper.claim(
    "proposition-3.1.i",
    [
        "external(i, j) -> h(i=0, j=0) == h(i=0, j=1)",
        "h(i=0, j=0) == h(i=0, j=1) -> external(i, j)",
    ],
    "Under external domination j leaves h unchanged while i is down. One interior point shows it.",
    closed=[True, False],
)
paper.claim(
    "proposition-3.1.ii",
    [
        "internal(i, j) -> h(i=1, j=0) == h(i=1, j=1)",
        "h(i=1, j=0) == h(i=1, j=1) -> internal(i, j)",
    ],
    "Under internal domination j leaves h unchanged while i is up. One interior point shows it.",
    closed=[True, False],
)
paper.claim(
    "proposition-3.1.iii",
    "critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)",
    "If only one of the two works, it had better be the more critical.",
    closed=True,
)
paper.claim(
    "proposition-3.1.iv",
    "strictly_critical(i, j) -> h(i=1, j=0) > h(i=0, j=1)",
    "Inside the cube, strict criticality makes that strictly better.",
)


def _vectors(paths: str, own: str, *leads: str) -> Callable[[], Conditions]:
    """An instance: with p_1 and p_2 at `own`, a corner of the others for each B_1 - B_2."""

    def find() -> Conditions:
        system = rs.System.from_paths(sets(paths))
        held = dict(enumerate(map(Rational, own.split()), 1))
        corners = (held | corner for corner in states(others(system, 1, 2)))
        found = {str(birnbaum_lead(system, 1, 2, p)): tuple(p.values()) for p in corners}
        rs.exhibit(system, i=1, j=2, **{f"p with lead {lead}": found.get(lead) for lead in leads})
        return set(leads) <= set(found)

    return find


_MERGED_SIGNS = "Our copy merges the signs of the relations. They are read here from the proof."


paper.claim(
    "proposition-3.2.i",
    "critical(i, j) and not external(i, j) -> can_lead_by(i, j, p(i) - p(j))",
    "Criticality without external domination lets the others make B_i - B_j equal p_i - p_j.",
    closed=True,
    note=_MERGED_SIGNS,
    example=_vectors("13 234", "3/4 1/4", "1/2"),
)
paper.claim(
    "proposition-3.2.ii",
    "critical(i, j) and not internal(i, j) -> can_lead_by(i, j, p(j) - p(i))",
    "Criticality without internal domination lets the others make B_i - B_j equal p_j - p_i.",
    closed=True,
    note=_MERGED_SIGNS,
    example=_vectors("12 13", "3/4 1/4", "-1/2"),
)
paper.claim(
    "proposition-3.2.iii",
    "not critical(i, j) -> can_lead_by(i, j, -1)",
    "Without criticality the others can make B_i - B_j equal -1, whatever p_i and p_j are.",
    closed=True,
    note=_MERGED_SIGNS,
    example=_vectors("13 24", "3/4 1/4", "-1"),
)
paper.claim(
    "theorem-3.3.i",
    "both_relevant(i, j) and external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)",
    "A component that dominates externally and is no more reliable matters at least as much.",
    closed=True,
)
paper.claim(
    "theorem-3.3.ii",
    "both_relevant(i, j) and external(i, j) and p(i) < p(j) -> birnbaum(i) < birnbaum(j)",
    "Inside the cube, one that dominates externally and is less reliable matters less.",
    erratum="misprint",
    note="Our copy reverses the last inequality. The proof and the algorithm have it right.",
)
paper.claim(
    "theorem-3.3.ii.corrected",
    "both_relevant(i, j) and external(i, j) and p(i) < p(j) -> birnbaum(i) > birnbaum(j)",
    "Inside the cube, one that dominates externally and is less reliable matters more.",
)
paper.claim(
    "theorem-3.3.iii",
    "both_relevant(i, j) and strictly_external(i, j) and p(i) > p(j)"
    " -> can_lead(i, j) and can_lead(j, i)",
    "If i strictly dominates externally but is more reliable, the others decide who leads.",
    closed=True,
    example=_vectors("12 13", "3/4 1/4", "-1/2", "1"),
)
paper.claim(
    "theorem-3.4.i",
    "both_relevant(i, j) and internal(i, j) and p(i) >= p(j) -> birnbaum(i) >= birnbaum(j)",
    "A component that dominates internally and is no less reliable matters at least as much.",
    closed=True,
)
paper.claim(
    "theorem-3.4.ii",
    "both_relevant(i, j) and internal(i, j) and p(i) > p(j) -> birnbaum(i) > birnbaum(j)",
    "Inside the cube, one that dominates internally and is more reliable matters more.",
)
paper.claim(
    "theorem-3.4.iii",
    "both_relevant(i, j) and strictly_internal(i, j) and p(i) < p(j)"
    " -> can_lead(i, j) and can_lead(j, i)",
    "If i strictly dominates internally but is less reliable, the others decide who leads.",
    closed=True,
    example=_vectors("1 23", "1/4 3/4", "-1/2", "1"),
)
paper.claim(
    "theorem-3.5.i",
    "both_relevant(i, j) and critical(i, j) and p(i) == p(j) -> birnbaum(i) >= birnbaum(j)",
    "At equal reliabilities, the more critical component matters at least as much.",
    closed=True,
)
paper.claim(
    "theorem-3.5.ii",
    "both_relevant(i, j) and strictly_critical(i, j) and p(i) == p(j) -> birnbaum(i) > birnbaum(j)",
    "Inside the cube and at equal reliabilities, a strictly more critical one matters more.",
)
paper.claim(
    "theorem-3.5.iii",
    "both_relevant(i, j) and strictly_critical(i, j) and not external(i, j) and not internal(i, j)"
    " and p(i) != p(j) -> can_lead(i, j) and can_lead(j, i)",
    "With strict criticality, no domination and unequal reliabilities, the others decide.",
    closed=True,
    note=_MERGED_SIGNS,
    example=_vectors("12 13 234", "3/4 1/4", "-1/2", "1"),
    up_to=4,
)


@paper.python_claim("example-3.6")
def one_survivor() -> Conditions:
    """With paths 1, 23 and 24 and p2 < p1 <= p4 <= p3, the orders leave only component 1."""
    system = rs.System.from_paths(sets("1 23 24"))
    (p1, p2, p3, p4), (b1, b2, b3, b4) = system.symbols, rs.birnbaum(system).values()
    rs.assume(p2 < p1, p1 <= p4, p4 <= p3)
    return [
        [rs.internal(system).strict(1, j) for j in (2, 3, 4)],
        [rs.external(system).strict(2, j) for j in (3, 4)],
        rs.internal(system).mutual(3, 4),
        rs.critical(system).is_total and rs.critical(system).classes() == [(1,), (2,), (3, 4)],
        [b1 > b2, b2 > b3, b2 > b4],
        rs.potentially_important(system, "p2 < p1 <= p4 <= p3") == {1},
    ]


paper.claim(
    "proof-theorem-3.3.identity",
    "external(i, j) -> birnbaum(i) - birnbaum(j)"
    " == (p(j) - p(i)) * (h(i=1, j=1) - h(i=1, j=0)) + h(i=1, j=0) - h(i=0, j=1)",
    "The form that Lemma 1.1(v) takes under external domination.",
    closed=True,
)
paper.claim(
    "proof-theorem-3.4.identity",
    "internal(i, j) -> birnbaum(i) - birnbaum(j)"
    " == (p(j) - p(i)) * (h(i=0, j=0) - h(i=0, j=1)) + h(i=1, j=0) - h(i=0, j=1)",
    "The form that Lemma 1.1(v) takes under internal domination.",
    closed=True,
)
