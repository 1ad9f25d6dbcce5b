"""The catalogue that the parts fill, and the words that they share."""

from typing import Any

import reliasym as rs
from proofs_check.common import CHANCE

paper = rs.Catalogue(
    "borgonovo-2010",
    "E. Borgonovo, The Reliability Importance of Components and Prime Implicants in Coherent and "
    "Non-Coherent Systems Including Total-Order Interactions (preprint)",
    summary="Theorem 1, the propositions and the total-order measure stand, Proposition 6 once "
    "changes that cancel to first order are set aside. The other faults are in side remarks, "
    "steps of proofs, single equations and one digit of a table.",
)
paper.define(CHANCE)
paper.define(
    """
    coefficient(S: set) = joint(S) at (0 for k)
    monomial(S: set) = coefficient(S) * prod(p(k) for k in S)

    # The mixed difference of phi over the group S, with the others as in the state U. By Eq. (20)
    # it is the joint importance of S at that corner of the cube.
    difference(S: set, U: set) = sum((-1)**len(S - T) for T in paths if T - S == U - S)
    total_birnbaum = sum(birnbaum(k) for k)
    """
)

ANY_MULTILINEAR: dict[str, Any] = {
    "over": "boolean",
    "note": "The equation is linear in f, and the h of Boolean systems span the multilinear "
    "polynomials. So it passes to any real coefficients, and as an identity to any real x.",
}

# Every Boolean function to n = 3 is decided. Those of order 4 number 3,982 up to isomorphism.
BOOLEAN: dict[str, Any] = {"over": "boolean", "samples": 0, "up_to": 3}
