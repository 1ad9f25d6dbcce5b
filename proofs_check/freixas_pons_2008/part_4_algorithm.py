"""Table II, and the procedures and the algorithm of the appendix."""

from __future__ import annotations

from itertools import combinations

import reliasym as rs
from proofs_check.common import Conditions
from proofs_check.freixas_pons_2008.record import paper

PRINTED_TABLE_2 = [1, 3, 8, 25, 117, 1171, 44313, 16175188]


def _is_complete(system: rs.System) -> bool:
    order, pairs = rs.critical(system), combinations(system.components, 2)
    return all(order.weak(i, j) or order.weak(j, i) for i, j in pairs)


@paper.python_claim("table-2")
def complete_structures() -> Conditions:
    """The complete structures of orders 1 to 8, listed; to order 6 also sifted from all others."""
    listed = [rs.count("complete", n, method="listing") for n in range(1, 9)]
    sifted = [sum(map(_is_complete, rs.structures("semicoherent", n))) for n in range(1, 7)]
    rs.exhibit(listed=listed, sifted=sifted)
    return [listed == PRINTED_TABLE_2, sifted == PRINTED_TABLE_2[:6]]


# The scans look for a minimal path, no longer than S, inside S with i in place of j.
paper.define(
    "replaceable(S: set, i, j) = "
    "any(len(T) <= len(S) and T <= (S | {i}) - {j} for T in minimal_paths)"
)


paper.claim(
    "procedure-ed",
    "external(i, j) <-> not any(j in S and i not in S for S in minimal_paths)",
    "The scan for external domination is right.",
)
paper.claim(
    "procedure-id",
    "internal(i, j) <->"
    " not any(j in S and (i in S or not replaceable(S, i, j)) for S in minimal_paths)",
    "The scan for internal domination is right.",
)
paper.claim(
    "procedure-cr",
    "critical(i, j) <->"
    " not any(j in S and i not in S and not replaceable(S, i, j) for S in minimal_paths)",
    "The scan for criticality is right.",
)
paper.claim(
    "algorithm-soundness",
    [
        "not any(j in S for S in minimal_paths) -> not relevant(j)",
        "not relevant(j) -> birnbaum(j) == 0",
        "sum(birnbaum(k) for k) > 0",
        "relevant(i) and relevant(j) and (p(i) == p(j) and strictly_critical(i, j)"
        " or p(i) > p(j) and internal(i, j) or p(i) < p(j) and external(i, j))"
        " -> birnbaum(i) > birnbaum(j)",
    ],
    "Inside the cube, whatever the algorithm discards trails another component. Step 1 discards "
    "a B of 0 where the sum of B is positive, and steps 2 and 3 discard a j that trails their i.",
    note="In our copy step 3 stands under the heading of the proofs, and its signs are merged.",
)
