"""The three pre-orders and how they relate."""

from __future__ import annotations

from itertools import product

import reliasym as rs
from proofs_check.common import Conditions, sets
from proofs_check.freixas_pons_2008.record import paper

paper.claim(
    "proposition-2.2",
    [f"{r}(i, j) and {r}(j, k) -> {r}(i, k)" for r in ("external", "internal", "critical")],
    "Each of the three relations is transitive. They are reflexive by definition.",
)
paper.claim(
    "proposition-2.3.i",
    "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
    "External domination of j by i means that i is on every minimal path through j.",
)
paper.claim(
    "proposition-2.3.ii",
    "internal(i, j) <-> all(works((S | {i}) - {j}) for S in minimal_paths if j in S)",
    "Internal domination means that each minimal path through j works with i on and j off.",
)
paper.claim(
    "proposition-2.3.iii",
    "critical(i, j) <->"
    " all(works((S | {i}) - {j}) for S in minimal_paths if j in S and i not in S)",
    "Criticality asks the same, of those minimal paths through j that avoid i.",
)


def _example() -> rs.System:
    return rs.System.from_paths(sets("1 2 34 56"))


_EXTERNAL_LINKS = {(3, 4), (4, 3), (5, 6), (6, 5)}
_INTERNAL_LINKS = {(1, 2), (2, 1), *product((1, 2), (3, 4, 5, 6))}


@paper.python_claim("example-2.4.i")
def external_links() -> Conditions:
    """With paths 1, 2, 34 and 56, external domination ties 3 to 4 and 5 to 6, and no more."""
    return set(rs.external(_example())) == _EXTERNAL_LINKS


@paper.python_claim("example-2.4.ii")
def internal_links() -> Conditions:
    """There internal domination ties 1 to 2 and puts both above the rest, and no more."""
    return set(rs.internal(_example())) == _INTERNAL_LINKS


@paper.python_claim("example-2.4.iii")
def critical_links() -> Conditions:
    """There criticality has just the links of the two dominations."""
    return set(rs.critical(_example())) == _EXTERNAL_LINKS | _INTERNAL_LINKS


@paper.python_claim("remark-not-orders")
def not_orders() -> Conditions:
    """Each relation can have ties and gaps, and criticality implies neither domination."""
    system = _example()
    external, internal, critical = orders = [
        r(system) for r in (rs.external, rs.internal, rs.critical)
    ]
    return [
        [any(order.mutual(i, j) for i, j in order) and not order.is_total for order in orders],
        [not set(critical) <= set(domination) for domination in (external, internal)],
    ]


for _weak, _strict, _domination in (("i", "ii", "external"), ("iii", "iv", "internal")):
    paper.claim(
        f"proposition-2.6.{_weak}",
        f"{_domination}(i, j) -> critical(i, j)",
        f"Criticality follows from {_domination} domination.",
    )
    paper.claim(
        f"proposition-2.6.{_strict}",
        f"strictly_{_domination}(i, j) -> strictly_critical(i, j)",
        f"Strict criticality follows from strict {_domination} domination.",
    )


paper.claim(
    "remark-no-common-path",
    "not any(i in S and j in S for S in minimal_paths) -> (internal(i, j) <-> critical(i, j))",
    "For components that share no minimal path, internal domination is criticality.",
    note="Our copy has path sets here. We read minimal ones, since N is a path set with both.",
)
paper.claim(
    "proposition-2.7",
    "external(i, j) and internal(i, j) <-> not relevant(j)",
    "To be dominated both ways by one component is to be irrelevant.",
)
paper.claim(
    "remark-irrelevant-never-top",
    "not relevant(i) and relevant(j) -> birnbaum(i) < birnbaum(j)",
    "Inside the cube an irrelevant component trails every relevant one, and there always is one.",
)
