"""Prime implicants, dependence and the rare-event approximation."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import sympy

import reliasym as rs
from proofs_check.borgonovo_2010.calculus import steps_of, value
from proofs_check.borgonovo_2010.record import BOOLEAN, paper
from proofs_check.common import (
    Conditions,
    Point,
    chance,
    equal,
    phi,
    states,
    subsets,
    symbols_of,
)

Implicant = Mapping[Any, bool]


_IMPLICANTS = "No rule of proof knows the prime implicants of a system that is not monotone."
paper.define(
    """
    # The rare-event polynomial has a monomial for each prime implicant, with the p of S and the q
    # of T as separate variables. This is its value where those of U and V are 1, and the rest 0.
    rare(U: set, V: set) = sum(1 for S in subsets if S <= U
        for T in subsets if T <= V and prime_implicant(S, T))
    implicants_holding(U: set) = rare(U, N - U)
    longest = max(len(S) + len(T) for S in subsets for T in subsets if prime_implicant(S, T))

    # The coefficient of the monomial of degree N, from the working states.
    signed_paths = sum((-1)**len(N - S) for S in paths)
    """
)


def _chance_of_all(implicants: Iterable[Implicant], p: Point) -> Any:
    literals = {literal for implicant in implicants for literal in implicant.items()}
    return chance(dict(literals), p) if len(dict(literals)) == len(literals) else 0


@paper.python_claim(
    "theorem-1", over="boolean", samples=4, obstacle="The language has independent components only."
)
def multilinear_in_conditionals(system: rs.System) -> Conditions:
    """Under any joint law, h is a multilinear polynomial in conditional probabilities."""
    polynomial = rs.dependent_reliability(system)
    law = {
        tuple(x.values()): sympy.Symbol(f"m{k}") for k, x in enumerate(states(system.components))
    }
    working = (law[tuple(x.values())] for x in states(system.components) if phi(system, x))
    return [
        all(power.exp <= 1 for power in polynomial.atoms(sympy.Pow)),
        equal(polynomial.xreplace(rs.conditional_probabilities(system, law)), sum(working)),
    ]


paper.claim(
    "eq-24-25",
    "system(implicants_holding(U) > 0 for U) == phi",
    "The system works just where a prime implicant holds, so h is the chance of their union.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/eq-24-25.lean",
)


@paper.python_claim(
    "eq-26",
    over="boolean",
    samples=0,
    note="Our copy signs the last term (-1)^M and starts the first sum at 0. We read (-1)^(M+1) "
    "and 1, as the terms before it and Example 2 have them. The proof does not use the signs.",
    obstacle="It sums over collections of implicants, and the language has no sets of sets.",
)
def inclusion_and_exclusion(system: rs.System) -> Conditions:
    """That chance adds the intersections of odd numbers of implicants, and subtracts the even."""
    p = symbols_of(system)
    collections = subsets(system.prime_implicants(), 1)
    total = sum((-1) ** (len(chosen) + 1) * _chance_of_all(chosen, p) for chosen in collections)
    return equal(rs.reliability(system, p), total)


def _example() -> rs.System:
    return rs.System.from_formula("~((~1 & ~2) | (~1 & ~3) | (~2 & 3))", [1, 2, 3])


@paper.python_claim("example-2")
def a_noncoherent_system() -> Conditions:
    """The unreliability of the three-component example, with p and q kept apart."""
    q1, q2, q3, p3 = sympy.symbols("q1 q2 q3 p3")
    printed = q1 * q2 + q1 * q3 + q2 * p3 - q1 * q2 * q3 - q1 * q2 * p3
    return equal(rs.implicant_polynomial(_example()), printed)


paper.claim(
    "eq-33-35",
    "all(all(T <= S for T in minimal_paths) <-> S == N for S in subsets)",
    "In a coherent system, all prime implicants hold together only with every component up.",
    over="coherent",
)


_DEGREE_NOTE = "A step in the proof. The proposition only needs T <= N, which holds."


paper.claim(
    "proof-proposition-4.degree",
    "joint(N) != 0",
    "The polynomial of a coherent system has degree N.",
    over="coherent",
    erratum="false as stated",
    note=_DEGREE_NOTE,
)
paper.claim(
    "proof-proposition-4.degree.corrected",
    "joint(N) == signed_paths",
    "It has degree N exactly if its path sets of even and of odd size differ in number: up to "
    "sign, that difference is the leading coefficient.",
    over="coherent",
)
paper.claim(
    "proof-proposition-4.irrelevant",
    "not relevant(i) -> joint(N) == 0",
    "With a component that is in no prime implicant, and so irrelevant, the degree is less than N.",
    over="boolean",
)


paper.claim(
    "proof-proposition-4.noncoherent",
    "any(prime_implicant(S, T) for S in subsets for T in subsets if i in S)"
    " and any(prime_implicant(S, T) for S in subsets for T in subsets if i in T) -> degree < n",
    "If a component occurs with both signs in the prime implicants, T is less than N.",
    over="boolean",
    erratum="false as stated",
    note=_DEGREE_NOTE,
)


paper.claim(
    "proof-proposition-4.noncoherent.corrected",
    "joint(N) == signed_paths",
    "In any system, T < N exactly if as many working states have an even size as an odd one.",
    over="boolean",
)


paper.define(
    """
    # Its joint importance in the p of A and the q of B, where every variable is 1. No coefficient
    # is negative, so it is 0 there just if it is 0 throughout.
    rare_joint(A: set, B: set) = sum((-1)**(len(C) + len(D)) * rare(N - C, N - D)
        for C in subsets if C <= A for D in subsets if D <= B)
    """
)


paper.claim(
    "proposition-5.1",
    "max(len(A) + len(B) for A in subsets for B in subsets if rare_joint(A, B) != 0) == longest",
    "Eq. (36): in the rare-event polynomial, T is the length of the longest prime implicant.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/proposition-5.1.lean",
)


paper.claim(
    "proposition-5.2",
    "all(rare_joint(A, B) == 0 for A in subsets for B in subsets if len(A) + len(B) > longest)",
    "Eq. (37): its joint importances of a higher order vanish.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/proposition-5.2.lean",
)


paper.claim(
    "eq-38",
    "all(rare_joint(A, B) == 0 <-> not any(prime_implicant(S, T) for S in subsets if A <= S"
    " for T in subsets if B <= T) for A in subsets for B in subsets)",
    "There a joint importance is 0 throughout just if no prime implicant holds its group.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/eq-38.lean",
)


@paper.python_claim(
    "proposition-5.3",
    over="boolean",
    samples=0,
    obstacle="It is kept in Python, since the language is slow on its four sums over sets.",
)
def rare_change(system: rs.System) -> Conditions:
    """Eq. (39): its change is the sum of the joint importances to that order, times their steps."""
    rare = rs.Multilinear(rs.rare_event_polynomial(system, event="success"))
    steps, order = steps_of(rare), max(map(len, system.prime_implicants()))
    moved = {c: symbol + steps[c] for c, symbol in symbols_of(rare).items()}
    joints = rs.taylor_expansion(rare).terms.items()
    terms = (joint * math.prod(steps[c] for c in g) for g, joint in joints if 0 < len(g) <= order)
    return equal(value(rare, moved) - rs.reliability(rare), sympy.Add(*terms))


paper.claim(
    "proposition-5.4",
    "all(rare_joint(A, B) == 1 and all(rare_joint(A | {k}, B) == 0 for k in N - A)"
    " and all(rare_joint(A, B | {k}) == 0 for k in N - B)"
    " for A in subsets for B in subsets if prime_implicant(A, B))",
    "Eq. (40): there each prime implicant has joint importance 1, and no slope.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/proposition-5.4.lean",
)


paper.claim(
    "eq-41-42",
    "all(0 <= implicants_holding(U) - (1 if works(U) else 0)"
    " <= implicants_holding(U) * (implicants_holding(U) - 1) / 2 for U in subsets)",
    "The sum over the implicants overshoots by no more than the sum over their pairs.",
    note="Each side is multilinear in p, so the bound holds just if it does in every state.",
    **BOOLEAN,
    obstacle=_IMPLICANTS,
    lean_proof="lean/eq-41-42.lean",
)


paper.define(
    """
    chance_of_one(S: set) = sum(chance(U) for U in subsets if difference(S, U) == 1)
    """
)
paper.claim(
    "eq-43",
    "all(joint(S) == sum((-1)**len(S - T) * prod(p(k) for k in T - S)"
    " * prod(q(k) for k in N - S - T) for T in paths) for S in subsets)",
    "With independent components, a joint importance is the mean mixed difference of phi: each "
    "working state counts with its sign in the group and its chance outside it.",
    over="boolean",
)


paper.claim(
    "eq-44",
    "all(joint(S) at (1 for k in U) at (0 for k in N - U) == sum(1 for T in paths if T == U | S)"
    " - sum((-1)**len(S - T) for T in paths if T - S == U - S and 0 < len(S - T) < len(S))"
    " for S in minimal_paths for U in subsets)",
    "A prime implicant's mixed difference is phi at ones, minus the sum to m - 1 zeros.",
    over="coherent",
    erratum="misprint",
    note="The sum has the wrong sign, and stops one term early. Eq. (20) has it right.",
)


paper.claim(
    "eq-44.corrected",
    "all(joint(S) at (1 for k in U) at (0 for k in N - U)"
    " == difference(S, U) for S in subsets for U in subsets)",
    "In each state U of the others, a group's is phi at ones plus the alternating sum to m zeros.",
    over="boolean",
)


paper.claim(
    "eq-45",
    "all(joint(S) == chance_of_one(S) for S in minimal_paths)",
    "The joint importance of a prime implicant is the chance that its mixed difference is 1.",
    over="coherent",
    erratum="false as stated",
    note="A mixed difference can be negative or larger than 1, even over a prime implicant. "
    "Eq. (40) does not depend on this reading.",
)


paper.claim(
    "eq-45.corrected",
    "all(joint(S) == chance_of_one(S) for S in subsets"
    " if S != {} and all(difference(S, U) == 0 or difference(S, U) == 1 for U in subsets))",
    "That holds for every group whose mixed difference is always 0 or 1.",
    **BOOLEAN,
    obstacle="No rule of proof reaches a sum whose terms are chosen by the value of another sum.",
    prove=False,
    lean_proof="lean/eq-45.corrected.lean",
)


@paper.python_claim("example-3")
def the_example_with_rare_events() -> Conditions:
    """The rare-event polynomial of Example 2, in which each implicant has joint importance 1."""
    q1, q2, q3, p3 = sympy.symbols("q1 q2 q3 p3")
    rare, implicants = rs.rare_event_polynomial(_example()), [(q1, q2), (q1, q3), (q2, p3)]
    return [
        equal(rare, sum(map(math.prod, implicants))),
        [rs.joint_importance(rs.Multilinear(rare), implicant) == 1 for implicant in implicants],
    ]
