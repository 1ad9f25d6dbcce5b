"""Multilinear polynomials and their Taylor expansions."""

from __future__ import annotations

import math

import sympy

import reliasym as rs
from proofs_check.borgonovo_2010.record import ANY_MULTILINEAR, BOOLEAN, paper
from proofs_check.common import Conditions, equal, states, subsets

paper.define(
    """
    maclaurin = sum(monomial(S) for S in subsets)
    bernstein = sum(h at (1 for k in S) at (0 for k in N - S) * chance(S) for S in subsets)

    # A multilinear polynomial is 0 throughout just if it is 0 at every corner of the cube.
    vanishes(S: set) = all(difference(S, U) == 0 for U in subsets if U & S == {})
    has_monomial(S: set) = difference(S, {}) != 0
    """
)


@paper.python_claim("remark-unique-multilinear")
def values_fix_the_coefficients() -> Conditions:
    """To n = 5, the map from the coefficients to the values at the corners is invertible."""
    for n in range(1, 6):
        corners = list(states(range(n)))
        rows = [
            [math.prod(x[k] for k in monomial) for monomial in subsets(range(n))] for x in corners
        ]
        yield sympy.Matrix(rows).to_DM().det() != 0


paper.claim(
    "eq-15",
    "sum(p(k) * birnbaum(k) for k) == h",
    "A multilinear f that vanishes at 0 is homogeneous, with x . grad f = f.",
    erratum="false as stated",
    note="Euler's relation needs every monomial to have degree 1. No later result depends on it.",
)
paper.claim(
    "eq-15.corrected",
    "p(i) * birnbaum(i) == sum(monomial(S) for S in subsets if i in S)",
    "x_i times the slope in it keeps just the monomials with x_i. So x . grad f is f with each "
    "monomial multiplied by its degree.",
    **ANY_MULTILINEAR,
)
paper.claim(
    "remark-bernstein",
    "h == bernstein",
    "A multilinear f is the Bernstein polynomial of order 1 of its values at the corners.",
    **ANY_MULTILINEAR,
)


@paper.python_claim("example-1")
def a_small_polynomial() -> Conditions:
    """The coefficients, a restriction and the third derivative of 10 x1 x2 - 5 x1 x3."""
    x1, x2, x3 = sympy.symbols("x1:4")
    f = rs.Multilinear(10 * x1 * x2 - 5 * x1 * x3)
    return [
        rs.taylor_expansion(f, 0).terms == {(x1, x2): 10, (x1, x3): -5},
        equal(rs.reliability(f, [1, 1, x3]), 10 - 5 * x3),
        rs.joint_importance(f, (x1, x2, x3)) == 0,
    ]


paper.define(
    "sum_19 = sum((-1)**len(S) * joint(S) * prod(p(k) for k in S) for S in subsets if S != {})"
)

paper.claim(
    "remark-1",
    "h == sum_19",
    "Eq. (18) and (19): an f that is written about a centre, here p, has that sum as its value "
    "at the centre.",
    erratum="false as stated",
    note="The sum is the value at the origin, less that at the centre: 1/4 for (x - 1/2)(y - 1/2), "
    "which is 0 at its centre. If Eq. (19) is meant to fix the constant term instead, Euler's "
    "equation still fails, as in Eq. (15). The paper only goes on to use the shift of the origin.",
)
paper.claim(
    "remark-1.corrected",
    "h(0 for k) - h == sum_19",
    "That sum is the value at the origin, less the value at the centre.",
    **ANY_MULTILINEAR,
)
paper.claim(
    "proposition-1.1",
    [
        "all(joint(S) at (i=t) - joint(S) == (t - p(i)) * joint(S | {i})"
        " for S in subsets if i not in S for t in [0, 1])",
        "all(joint(S) == sum((-1)**len(T) * h at (0 for k in T) at (1 for k in S - T)"
        " for T in subsets if T <= S) for S in subsets)",
    ],
    "Each joint importance is the derivative of the one before, and by Eq. (20) the sum over its "
    "group's states, signed by their zeros.",
    **ANY_MULTILINEAR,
)
paper.claim(
    "proposition-1.2",
    "all(h(i=t) - h == (t - p(i)) * birnbaum(i) for t in [0, 1])",
    "In one variable f is a line, so a second derivative in it leaves nothing.",
    **ANY_MULTILINEAR,
)


_VANISHING = "No rule of proof argues from a polynomial that is 0 everywhere to its derivatives."


paper.claim(
    "proposition-2",
    "all(vanishes(S) <-> not any(has_monomial(T) for T in subsets if S <= T)"
    " for S in subsets if S != {})",
    "A group's joint importance is the zero polynomial exactly if no monomial has all of it.",
    **BOOLEAN,
    obstacle=_VANISHING,
    lean_proof="lean/proposition-2.lean",
)


paper.claim(
    "remark-after-proposition-2",
    "all(vanishes(S) <-> vanishes(T) for S in subsets for T in subsets if {} < S < T)",
    "A joint importance vanishes identically exactly if that of a larger group does.",
    over="coherent",
    erratum="false as stated",
    note="Only one direction holds, and it is the one that the paper goes on to use.",
)


paper.claim(
    "remark-after-proposition-2.corrected",
    "all(vanishes(S) -> vanishes(T) for S in subsets for T in subsets if {} < S < T)",
    "If a joint importance vanishes identically, so does that of every larger group.",
    **BOOLEAN,
    obstacle=_VANISHING,
    lean_proof="lean/remark-after-proposition-2.corrected.lean",
)


paper.claim(
    "proposition-3.1",
    "h == maclaurin",
    "The Maclaurin series has one term for each group, so it ends, and there is no remainder.",
    **ANY_MULTILINEAR,
)


paper.claim(
    "proposition-3.2",
    "max(len(S) for S in subsets if not vanishes(S)) == degree <= n",
    "T, the highest order of a derivative that does not vanish, is the size of the largest "
    "monomial, and so at most n.",
    **BOOLEAN,
    obstacle=_VANISHING,
    lean_proof="lean/proposition-3.2.lean",
)


paper.claim(
    "proposition-3.3",
    "h - h(0 for k) == sum(monomial(S) for S in subsets if S != {})",
    "Eq. (23): f is its value at 0 plus each joint importance at 0 times its monomial.",
    **ANY_MULTILINEAR,
)
paper.claim(
    "remark-2",
    "maclaurin == h == bernstein",
    "The Maclaurin polynomial, the Bernstein polynomial and f are one and the same.",
    **ANY_MULTILINEAR,
)
paper.claim(
    "proposition-4.1",
    "all(h(r(k) for k) == sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets)"
    " for r in points)",
    "About any point, the Taylor expansion up to order N is exact.",
    over="boolean",
    closed=True,
)
paper.claim(
    "proposition-4.2",
    "all(h(r(k) for k) - h"
    " == sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets if S != {}) for r in points)",
    "Eq. (32): a change is the sum of the Birnbaum and joint importances, times their steps.",
    over="boolean",
    closed=True,
)
