"""Pivotal induction: split on one unnamed component, and assume the claim for the two halves.

The halves may be constant, so the induction runs over all monotone functions, or all Boolean ones.
If the claim fails for a constant, it is proved for the others alone, and a constant half is a case.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, product

import numpy as np

from reliasym.algebra.logic import negation
from reliasym.clock import Clock
from reliasym.documents import Block, Piece, listed, say
from reliasym.language.semantics.reading import Reading
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import At, Binder, Power, walk
from reliasym.prover.proof.deciding import Assertion
from reliasym.prover.proof.expansion.narration import named, opening, ruled_out, where
from reliasym.prover.proof.expansion.others import PHI
from reliasym.prover.proof.expansion.problems import (
    Claim,
    Kinds,
    Memberships,
    Scene,
    Solved,
    only,
    possible_kinds,
    with_enough_unknowns,
)
from reliasym.prover.proof.ways import Argument, Goal

# The constants that an induction leaves out, in the order in which they are tried.
_LEFT_OUT = ((), (0,), (1,), (0, 1))

Halves = dict[tuple[str, int], int | None]  # the constant that a half is, if it is one left out


def by_induction(goal: Goal, clock: Clock, may_solve: bool = False) -> Argument | None:
    if not any(isinstance(node, Binder | Power | At) for node in walk(goal.statement.formula)):
        return None
    induction = _Induction(Claim.of(goal, clock), may_solve)
    for left_out in _LEFT_OUT:
        if (base := induction.base(left_out)) is not None:
            argument = induction.step(left_out, base)
            if argument or may_solve or left_out == _LEFT_OUT[-1]:
                return argument
            return induction.step(_LEFT_OUT[-1], induction.base(_LEFT_OUT[-1]) or base)
    return None


class _Induction:
    def __init__(self, claim: Claim, may_solve: bool) -> None:
        self._claim, self._may_solve, self._roles = claim, may_solve, claim.statement.roles
        taken = {*self._roles, *(clause.name for clause in claim.bound)}
        self._pivot = next(x for k in count(1) if (x := f"k{k if k > 1 else ''}") not in taken)
        self._all = (*self._roles, self._pivot)
        self._kinds, first = claim.kinds(len(self._all)), next(claim.memberships(len(self._all)))
        down = dict.fromkeys(self._kinds, 0)
        scene = partial(Scene, claim, self._all, self._kinds, first)
        claim.leave_out_what_cannot_be_read(lambda size: scene(size).meaning(down))
        with_enough_unknowns(
            lambda size: scene(size).meaning(down).status(claim.statement.conclusion)
        )

    def base(self, left_out: Sequence[int]) -> list[Solved] | None:
        claim, kinds, solved = self._claim, self._claim.kinds(len(self._roles)), []

        def attempt(row: int, memberships: Memberships, size: int) -> Solved | None:
            scene = Scene(claim, self._roles, only(kinds, [row]), memberships, size, exist=False)
            return scene.refuted(scene.fails(scene.meaning()), self._may_solve)

        for row in range(len(kinds[PHI])):
            if not any(_is_constant(tables, x)[row] for tables in kinds.values() for x in left_out):
                for memberships in claim.memberships(len(self._roles)):
                    found = with_enough_unknowns(partial(attempt, row, memberships))
                    if found is None:
                        return None
                    solved.append(found)
        return solved

    def step(self, left_out: Sequence[int], base: Sequence[Solved]) -> Argument | None:
        claim, solved = self._claim, list(base)
        steps = list(self._beginning(left_out, base))
        cases = list(self._cases(left_out))
        for (halves, possible), memberships in product(cases, claim.memberships(len(self._all))):
            kinds = possible_kinds(claim, self._all, possible, memberships)
            found = with_enough_unknowns(
                partial(self._attempt, left_out, halves, kinds, memberships)
            )
            if found is None:
                return None
            steps += [say(*self._described(halves))] * (len(cases) > 1)
            steps += [*where(memberships, self._all), *ruled_out(claim, possible, kinds, self._all)]
            steps += found.steps()
            solved.append(found)
        smtlib = "(reset)\n".join(dict.fromkeys(found.smtlib for found in solved))
        uses_solver = any(found.contradiction.uses_solver for found in solved)
        return Argument("induction", steps, smtlib, uses_solver, claim.unneeded)

    def _cases(self, left_out: Sequence[int]) -> Iterator[tuple[Halves, Kinds]]:
        """Each way for halves to be constants that are left out, and the kinds that it allows."""
        last, names = len(self._roles), list(product(self._kinds, (1, 0)))
        for constants in product((None, *left_out), repeat=len(names)):
            halves = dict(zip(names, constants, strict=True))
            allowed = np.ones(len(self._kinds[PHI]), dtype=bool)
            for (system, state), constant in halves.items():
                if constant is not None:
                    allowed &= _is_constant(self._kinds[system].fix({last: state}), constant)
            kinds = only(self._kinds, np.flatnonzero(allowed))
            free = [tables for _, tables in self._not_left_out(kinds, halves)]
            if allowed.any() and not any(_is_constant(t, x).all() for t in free for x in left_out):
                yield halves, kinds

    def _not_left_out(self, kinds: Kinds, halves: Halves) -> Iterator[tuple[str, Tables]]:
        yield from kinds.items()
        for (system, state), constant in halves.items():
            if constant is None:
                yield system, kinds[system].fix({len(self._roles): state})

    def _attempt(
        self,
        left_out: Sequence[int],
        halves: Halves,
        kinds: Kinds,
        memberships: Memberships,
        size: int,
    ) -> Solved | None:
        scene = Scene(self._claim, self._all, kinds, memberships, size)
        meaning = scene.meaning()
        assertions = scene.fails(meaning)
        alike = [(state,) * len(kinds) for state in (1, 0)]
        for states in product((1, 0), repeat=len(kinds)) if self._may_solve else alike:
            held = dict(zip(kinds, states, strict=True))
            if all(halves[half] is None for half in held.items()):
                fails = Reading(self._claim.statement, scene.meaning(held)).fails
                reason = " and ".join(
                    f"{x} with {self._pivot}={state}" for x, state in held.items()
                )
                assertions.append(Assertion(f"the hypothesis, for {reason}", negation(fails)))
        for (_, tables), constant in product(self._not_left_out(kinds, halves), left_out):
            differs = negation(meaning.spot.never(~tables if constant else tables))
            assertions.append(Assertion("it is not that constant", differs))
        return scene.refuted(assertions, self._may_solve, pivot=scene.reliabilities[-1])

    def _beginning(self, left_out: Sequence[int], base: Sequence[Solved]) -> Iterator[Block]:
        functions = "Boolean" if self._claim.over == "boolean" else "monotone"
        but = f" but the constant {' and '.join(map(str, left_out))}" * bool(left_out)
        yield say(f"By induction on the number of components, over all {functions} functions{but}.")
        alone: list[Piece] = ["no component"]
        if self._roles:
            alone = ["no component but ", *listed(map(named, self._roles))]
        by = "the solver" if any(x.contradiction.uses_solver for x in base) else "a certificate"
        cases = f"each of the {len(base)} cases" if base[1:] else "the one case"
        checked = f"the claim holds in {cases}, as it stands or by {by}."
        yield say("Base. With ", *alone, ", ", checked if base else "there is no such function.")
        pivot = named(self._pivot)
        halves = ". Held up, and held down, it leaves two functions of one component less. "
        each = "The claim holds for each" + " that is not left out" * bool(left_out) + "."
        yield say("Hypothesis. Take a further component ", pivot, halves, each)
        yield say("Step. ", *opening(self._claim, self._all))

    def _described(self, halves: Halves) -> list[Piece]:
        constant = [
            f"{system} with {self._pivot}={state} is the constant {value}"
            for (system, state), value in halves.items()
            if value is not None
        ]
        return ["If ", *listed(constant), ":"] if constant else ["If no half is left out:"]


def _is_constant(tables: Tables, value: int) -> np.ndarray:
    return ~(~tables if value else tables).any()
