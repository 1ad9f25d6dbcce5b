"""Prove a claim from the lemmas alone, with no induction."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from reliasym.algebra.formulas import compare
from reliasym.clock import Clock
from reliasym.documents import Block, say
from reliasym.language.syntax import Kind
from reliasym.prover.proof.deciding import Assertion
from reliasym.prover.proof.expansion.levels import Levels
from reliasym.prover.proof.expansion.narration import opening, ruled_out, where
from reliasym.prover.proof.expansion.problems import (
    Claim,
    Kinds,
    Memberships,
    Scene,
    Solved,
    possible_kinds,
    with_enough_unknowns,
)
from reliasym.prover.proof.expansion.quantifiers import Statements
from reliasym.prover.proof.expansion.spots import Spot
from reliasym.prover.proof.expansion.unknowns import OTHER
from reliasym.prover.proof.reduction.conditions import of_the_family
from reliasym.prover.proof.ways import Argument, Goal, leading_method

_EXPLAINED = {
    "levels": "The orders that count states by size are read level by level.",
    "vertices": "What holds at every point holds at each vertex, in the limit at least. A function "
    "that some state of the others leaves is certain at a vertex. So if the claim fails, "
    "it must fail there for each function that occurs.",
}


def by_expansion(goal: Goal, clock: Clock, may_solve: bool = False) -> Argument | None:
    claim = Claim.of(goal, clock)
    roles = claim.statement.roles
    every, first = claim.kinds(len(roles)), next(claim.memberships(len(roles)))
    claim.leave_out_what_cannot_be_read(lambda size: _read(claim, every, first, size)[1])
    steps: list[Block] = [say(*opening(claim, roles))]
    methods, solved = [], list[Solved]()
    for memberships in claim.memberships(len(roles)):
        kinds = possible_kinds(claim, roles, every, memberships)
        method, found = with_enough_unknowns(
            partial(_attempt, claim, kinds, memberships, may_solve)
        )
        if found is None:
            return None
        steps += [say(_EXPLAINED[method])] if method in _EXPLAINED and not solved else []
        steps += [
            *where(memberships, roles),
            *ruled_out(claim, every, kinds, roles),
            *found.steps(),
        ]
        methods.append(method)
        solved.append(found)
    smtlib = "(reset)\n".join(found.smtlib for found in solved)
    uses_solver = any(found.contradiction.uses_solver for found in solved)
    return Argument(leading_method(methods), steps, smtlib, uses_solver, claim.unneeded)


def _read(
    claim: Claim, kinds: Kinds, memberships: Memberships, size: int
) -> tuple[Scene, Statements, Levels]:
    scene = Scene(claim, claim.statement.roles, kinds, memberships, size)
    meaning = scene.meaning()
    counts_by_size = len(scene.reliabilities) == 2 and claim.statement.binds(Kind.SET)
    levels = Levels(meaning.spot, scene.stock, counts_by_size)
    meaning.spot.ranking = levels.ranks
    if counts_by_size and claim.statement.binds(Kind.WHOLE):  # the H order links counts to h
        for pair in () if claim.statement.uses("h_important") else ((0, 1), (1, 0)):
            levels.ranks("h_important", *pair)
    return scene, meaning, levels


def _attempt(
    claim: Claim, kinds: Kinds, memberships: Memberships, may_solve: bool, size: int
) -> tuple[str, Solved | None]:
    scene, meaning, levels = _read(claim, kinds, memberships, size)
    assertions = scene.fails(meaning)
    for tables in kinds.values():
        assertions += _of_the_family(meaning.spot.but(systems=tables), claim.over)
    found = scene.refuted(assertions, may_solve, levels.lemmas)
    if levels.asked or scene.stock.used_vertices:
        return "levels" if levels.asked else "vertices", found
    return "solver" if found and found.contradiction.uses_solver else "certificate", found


def _of_the_family(spot: Spot, over: str) -> Iterator[Assertion]:
    yield from of_the_family(spot, over, spot.components)
    if not spot.components and (OTHER, spot.ring.one) in spot.others.summands:
        yield Assertion("there is a component", compare(spot.others.total(spot.ring.one), ">=", 1))
