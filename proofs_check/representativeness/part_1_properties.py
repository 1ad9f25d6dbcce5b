"""The Representativeness measure R, beside Birnbaum's B."""

from __future__ import annotations

import sympy
from sympy import Rational

import reliasym as rs
from proofs_check.common import (
    Conditions,
    equal,
)
from proofs_check.representativeness.record import paper

NEEDS_A_SYSTEM = "A proof must build a system for each n, which no rule does."


paper.claim(
    "eq-pivotal",
    "h == p(i) * h(i=1) + q(i) * h(i=0)",
    "h is the line in p_i through its two held values, so its slope is their difference.",
    over="coherent",
)
paper.claim(
    "remark-relevance",
    "relevant(i) <-> any(i in S for S in minimal_paths)",
    "A component can change the system's state exactly if some minimal path has it.",
)
paper.claim(
    "remark-agreement-probability",
    "representativeness(i) == sum(chance(S) for S in subsets if i in S <-> works(S))",
    "R_i is the chance that i and the system are in the same state.",
    over="coherent",
)
paper.claim(
    "remark-depends-on-own-reliability",
    [
        "all(birnbaum(i) at (i=t) == birnbaum(i) for t in (0, 1))",
        "in_parallel(i) and relevant(j)"
        " -> all(representativeness(i) at (i=t) > representativeness(i) for t in (p(i), 1))",
    ],
    "B_i never moves with p_i. R_i can: it rises whenever i is in parallel with other components.",
    over="coherent",
)
paper.claim(
    "proposition-3.1.i",
    "(representativeness(i) >= p(i) or representativeness(i) >= q(i))"
    " and representativeness(i) <= 1",
    "R_i lies between the smaller of p_i and q_i, and 1.",
    over="coherent",
)
paper.claim(
    "proposition-3.1.ii",
    "representativeness(i) >= birnbaum(i)",
    "R is never below B.",
    over="coherent",
)
paper.claim(
    "proposition-3.1.iii",
    "q(i) * (1 - 2 * h(i=0)) + h == representativeness(i) == p(i) * (2 * h(i=1) - 1) + 1 - h",
    "Two more ways to write R_i.",
    over="coherent",
)
paper.claim(
    "proposition-3.1.iv",
    "representativeness(i)"
    " == p(i) * representativeness(i) at (i=1) + q(i) * representativeness(i) at (i=0)",
    "R_i has degree at most 1 in p_i.",
    over="coherent",
)
paper.claim(
    "proposition-3.1.v",
    "all(representativeness(i) at (i=t) >= representativeness(i) <-> h(i=1/2) >= 1/2"
    " for t in (p(i), 1))",
    "R_i does not fall with p_i exactly where h is at least 1/2 once p_i is set to 1/2.",
    over="coherent",
)
paper.claim(
    "proposition-3.2",
    "representativeness_structural(i) == (1 + birnbaum_structural(i)) / 2",
    "With every reliability 1/2, R is halfway between B and 1.",
    over="coherent",
)


@paper.python_claim("example-3.1")
def three_out_of_four() -> Conditions:
    """In the 3-out-of-4 system, R is below that halfway point at p = 0.6 and above it at 0.4."""
    system, t = rs.k_out_of_n(3, 4), sympy.Symbol("t")
    b, r = rs.birnbaum(system, t)[1], rs.representativeness(system, t)[1]
    (b6, r6), (b4, r4) = ((b.subs(t, x), r.subs(t, x)) for x in (Rational("0.6"), Rational("0.4")))
    return [
        [equal(b, 3 * t**2 * (1 - t)), equal(r, t**3 * (2 - t) + 1 - t)],
        [b6, r6, b4, r4] == list(map(Rational, ("0.432", "0.7024", "0.288", "0.7024"))),
        [r6 < (1 + b6) / 2, r4 > (1 + b4) / 2],
    ]


paper.define(
    """
    always_halfway = all((2 * representativeness(k) == 1 + birnbaum(k)) of g for g in systems for k)
    """
)
paper.claim(
    "theorem-3.1",
    "always_halfway <-> all(p(k) == 1/2 for k)",
    "R is halfway between B and 1 throughout all systems only if every reliability is 1/2.",
    over="coherent",
    erratum="edge case",
    note="With a single component, R and B are both 1 at every p.",
)


paper.claim(
    "theorem-3.1.corrected",
    "n >= 2 -> (always_halfway <-> all(p(k) == 1/2 for k))",
    "The same, for two components or more.",
    over="coherent",
    up_to=3,
    samples=0,
    obstacle=NEEDS_A_SYSTEM,
    lean_proof="lean/theorem-3.1.corrected.lean",
)


@paper.python_claim("remark-not-derivable")
def not_a_function_of_birnbaum() -> Conditions:
    """At one p, a series and a parallel pair can agree in B_1 and differ in R_1."""
    p, systems = ["1/3", "1/2"], (rs.series(2), rs.parallel(2))
    b, r = ({measure(s, p)[1] for s in systems} for measure in (rs.birnbaum, rs.representativeness))
    return len(b) == 1 and len(r) == 2
