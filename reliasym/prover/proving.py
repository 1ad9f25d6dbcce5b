"""Prove a claim for every number of components."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.prover.logic import terms
from reliasym.prover.logic.checker import check_proof
from reliasym.prover.logic.signatures import plain
from reliasym.prover.logic.steps import Step
from reliasym.prover.tactics.derived import assume, by_definition, by_logic, introduce, lemma
from reliasym.prover.tactics.goals import Context, OutOfWork, Subgoal, Tactic
from reliasym.prover.tactics.splitting import split
from reliasym.prover.tactics.strategy import close
from reliasym.prover.translation import COMPONENT, PHI, Conjecture, Goal, N, conjecture_of

WORK = 6000


@dataclass(frozen=True)
class Theorem:
    """A conjecture with the `last` step of a proof that the checker has accepted."""

    goal: Goal
    conjecture: Conjecture
    last: Step


def prove(goal: Goal, clock: Clock) -> Theorem | None:
    conjecture = conjecture_of(goal)
    context = Context(clock, WORK)
    last = _attempt(conjecture, context, close)
    if not last and context.memory.get("needs the solver"):
        context = Context(clock, WORK, may_solve=True)
        last = _attempt(conjecture, context, close)
    if not last:
        return None
    check_proof(last, conjecture.formula, context.vouched)
    return Theorem(goal, conjecture, last)


def _attempt(conjecture: Conjecture, context: Context, tactic: Tactic) -> Step | None:
    premises = [assume(plain(x)) for x in conjecture.premises]
    spare = terms.variable("spare", COMPONENT)
    conclusion = plain(conjecture.conclusion)
    goal = Subgoal(conclusion, (), N, conjecture.named, spare, context, conjecture.names)
    with suppress(OutOfWork, TimeoutError, TooLarge):
        if step := split(goal.given(premises), tactic):
            context.work = WORK  # what was put off is finished even after a long search
            step = context.complete(step)
            if spare in step.variables:
                family = premises[0]
                meaning = by_definition(family.statement, "Semicoherent")
                nonconstant = by_logic(terms.app("Nonconstant", PHI), family, meaning)
                given = (nonconstant, introduce([spare], step))
                step = lemma("has_a_component", PHI, conclusion, given=given)
            return introduce([*conjecture.variables, *(x.statement for x in premises)], step)
    return None
