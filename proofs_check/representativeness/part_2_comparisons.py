"""How R and B compare two components."""

from __future__ import annotations

from sympy import Rational

import reliasym as rs
from proofs_check.common import (
    Conditions,
    sets,
)
from proofs_check.representativeness.record import paper

_PRODUCTS = "No rule of proof writes the reliability of a built system as a product."

paper.define(
    """
    leads_in_b(i, j) = birnbaum(i) > birnbaum(j)
    leads_in_r(i, j) = representativeness(i) > representativeness(j)
    trails_in_neither(i, j) = (birnbaum(i) >= birnbaum(j)
        and representativeness(i) >= representativeness(j))
    """
)


paper.claim(
    "remark-series-parallel",
    [
        "in_series(i) and in_series(j) and p(i) < p(j) -> leads_in_b(i, j) and leads_in_r(i, j)",
        "in_parallel(i) and in_parallel(j) and p(i) > p(j)"
        " -> leads_in_b(i, j) and leads_in_r(i, j)",
    ],
    "Both measures favour the weaker of two components in series, and the stronger in parallel.",
    over="coherent",
)


@paper.python_claim("example-4.1")
def opposite_rankings() -> Conditions:
    """With paths 3 and 12 at p = (0.6, 0.9, 0.7), R favours 2 and B favours 1."""
    system, p = rs.System.from_paths(sets("3 12")), {1: "0.6", 2: "0.9", 3: "0.7"}
    r, b = rs.representativeness(system, p), rs.birnbaum(system, p)
    return [r[1], r[2], b[1], b[2]] == list(map(Rational, ("0.702", "0.822", "0.27", "0.18")))


paper.claim(
    "proposition-4.1.a",
    "in_series(i) and p(i) <= p(j) -> trails_in_neither(i, j)",
    "A component that is a cut by itself trails no better one, in either measure.",
    over="coherent",
)
paper.claim(
    "proposition-4.1.b",
    "in_parallel(i) and p(i) >= p(j) -> trails_in_neither(i, j)",
    "A component that is a path by itself trails no worse one, in either measure.",
    over="coherent",
)
paper.claim(
    "definition-4.1.equivalence",
    [
        "critical(i, j) <->"
        " all((h(i=1, j=0) >= h(i=0, j=1)) at (r(k) for k if k != i and k != j) for r in points)",
        "strictly_critical(i, j) <-> critical(i, j) and"
        " any((h(i=1, j=0) > h(i=0, j=1)) at (r(k) for k if k != i and k != j) for r in points)",
    ],
    "Comparing h(1_i, 0_j) with h(0_i, 1_j) at every p gives criticality, weak and strict.",
    over="coherent",
)
paper.claim(
    "proposition-4.2.i",
    "critical(i, j) and p(i) == p(j) -> representativeness(i) >= representativeness(j)",
    "At equal reliabilities, R follows criticality.",
    over="coherent",
)
paper.claim(
    "proposition-4.2.ii",
    "strictly_critical(i, j) and p(i) == p(j) -> leads_in_r(i, j)",
    "At equal reliabilities, R follows strict criticality strictly.",
    over="coherent",
)
paper.claim(
    "theorem-4.1.i",
    "p(i) == p(j) -> (leads_in_r(i, j) <-> leads_in_b(i, j))",
    "R and B rank two equally reliable components alike.",
    over="coherent",
)


paper.claim(
    "theorem-4.1.ii",
    "n == 2 -> (leads_in_r(i, j) <-> leads_in_b(i, j))",
    "With only two components, R and B rank alike.",
    over="coherent",
)


paper.define(
    """
    opposed(i, j) = ((representativeness(i) - representativeness(j))
        * (birnbaum(i) - birnbaum(j)) < 0)
    tied_in_r_alone(i, j) = (representativeness(i) == representativeness(j)
        and birnbaum(i) != birnbaum(j))

    # The systems that the proofs build. A claim's own system then only gives the order.
    pair_in_series(i, j) = system(i in S and j in S or any(k != i and k != j for k in S) for S)
    pair_in_parallel(i, j) = dual of pair_in_series(i, j)
    bypassed_by(m) = system(m in S or S == N - {m} for S)
    """
)


paper.claim(
    "theorem-4.1.iii",
    [
        "coherent of pair_in_series(i, j) and coherent of pair_in_parallel(i, j)",
        "p(i) != p(j) and p(m) != 1/2"
        " -> opposed(i, j) of pair_in_series(i, j) or opposed(i, j) of pair_in_parallel(i, j)",
    ],
    "If p_i and p_j differ and a third is not 1/2, some coherent system has R and B disagree.",
    over="k-out-of-n",
    up_to=4,
    samples=0,
    obstacle=_PRODUCTS,
    lean_proof="lean/theorem-4.1.iii.lean",
)


paper.claim(
    "theorem-4.1.iv",
    "p(i) != p(j)"
    " -> any(tied_in_r_alone(i, j) of g for g in systems) at (1/2 for k if k != i and k != j)",
    "If p_i and p_j differ and all others are 1/2, some coherent system ties them in R alone.",
    over="coherent",
    erratum="edge case",
    note="With two components there is no other, and part (ii) then says the opposite.",
)


paper.claim(
    "theorem-4.1.iv.corrected",
    [
        "n >= 3 -> coherent of bypassed_by(m)",
        "all(in_series(k) for k) and p(i) != p(j)"
        " -> tied_in_r_alone(i, j) of bypassed_by(m) at (1/2 for k if k != i and k != j)",
    ],
    "The same, for three components or more.",
    over="k-out-of-n",
    up_to=5,
    thorough=8,
    samples=0,
    obstacle=_PRODUCTS,
    lean_proof="lean/theorem-4.1.iv.corrected.lean",
)


paper.claim(
    "corollary-4.1",
    [
        "all(p(k) == p(i) for k) -> (leads_in_r(i, j) <-> leads_in_b(i, j))",
        "all(in_series(k) for k) and p(i) != p(j) -> opposed(i, j) of pair_in_series(i, j)"
        " or opposed(i, j) of pair_in_parallel(i, j) or tied_in_r_alone(i, j) of bypassed_by(m)",
    ],
    "From three components on, R and B rank alike in all coherent systems only at a common p.",
    over="coherent",
    samples=0,
    obstacle=_PRODUCTS,
    lean_proof="lean/corollary-4.1.lean",
)
