"""Prove a claim for every number of components."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.printing import as_text
from reliasym.language.syntax import Call, Node, Number, Operation, Statement
from reliasym.prover.logic import terms
from reliasym.prover.logic.checker import check_proof
from reliasym.prover.logic.signatures import plain
from reliasym.prover.logic.steps import Step, in_order
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.derived import (
    Stuck,
    assume,
    by_definition,
    by_logic,
    introduce,
    lemma,
)
from reliasym.prover.tactics.goals import Context, OutOfWork, Subgoal, Tactic
from reliasym.prover.tactics.notes import CITED, Listed
from reliasym.prover.tactics.splitting import split
from reliasym.prover.tactics.strategy import close, close_quickly
from reliasym.prover.translation import (
    COMPONENT,
    PHI,
    Conjecture,
    Goal,
    N,
    Unsupported,
    conjecture_of,
)

WORK = 6000

_ORDER = Call((), "n")


@dataclass(frozen=True)
class Theorem:
    """A conjecture, with the `last` step of its proof. The checker has accepted that."""

    goal: Goal
    conjecture: Conjecture
    last: Step
    lemmas: tuple[Theorem, ...] = ()

    def __post_init__(self) -> None:
        vouched = [step for step in in_order(self.last) if step.rule in ("solver", "listing")]
        check_proof(self.last, self.conjecture.formula, vouched)

    @property
    def unneeded(self) -> list[Node]:
        """The hypotheses that the proof does without."""
        if self.last.rule == "listing":
            return []
        used = self.last.premises[0].assumptions
        needed = {node for node, x in self.conjecture.hypotheses if plain(x) in used}
        return [node for node in self.goal.statement.hypotheses if node not in needed]


@dataclass(frozen=True)
class Failure:
    """No proof was found, which refutes nothing. `open_part` is where the search got stuck."""

    conclusion: Term
    open_part: Subgoal | None
    is_cut_short: bool

    def __bool__(self) -> bool:
        return False


def prove(goal: Goal, clock: Clock, lemmas: Sequence[Theorem] = ()) -> Theorem | Failure:
    """It raises `Unsupported` if the logic cannot state the claim."""
    conjecture = conjecture_of(goal)
    cited = tuple(replace(x.last, note=CITED) for x in lemmas)
    for may_solve in (False, True):
        context = Context(clock, WORK, may_solve, cited)
        if last := _attempt(conjecture, context, close):
            steps = set(in_order(last))
            used = (x if step in steps else None for x, step in zip(lemmas, cited, strict=True))
            return Theorem(goal, conjecture, last, tuple(filter(None, used)))
        if not context.needs_the_solver:
            break
    return Failure(plain(conjecture.conclusion), context.open_part, clock.left <= 0)


def hypotheses_never_hold(goal: Goal, clock: Clock) -> bool:
    conjecture = replace(conjecture_of(goal), conclusion=terms.FALSE)
    if not conjecture.hypotheses and not conjecture.defined:
        return False
    last = _attempt(conjecture, Context(clock, WORK / 6), close_quickly)
    return bool(last and Theorem(goal, conjecture, last))


def by_exhaustion(goal: Goal, ruled_out: int) -> Theorem | None:
    """`ruled_out` is an order up to which the claim was decided for every system and point."""
    if (largest := _largest_order(goal.statement)) > ruled_out:
        return None
    try:
        conjecture = conjecture_of(goal)
    except Unsupported:  # a listing needs no translation
        claim = terms.variable("claim", terms.PROP)
        conjecture = Conjecture(as_text(goal.statement.formula), (), (), (), (), claim, ())
    last = Step(plain(conjecture.formula), "listing", note=Listed(goal.over, int(largest)))
    return Theorem(goal, conjecture, last)


def _attempt(conjecture: Conjecture, context: Context, tactic: Tactic) -> Step | None:
    premises = [assume(plain(x)) for x in conjecture.premises]
    spare, conclusion = terms.variable("spare", COMPONENT), plain(conjecture.conclusion)
    goal = Subgoal(conclusion, (), N, conjecture.named, spare, context, conjecture.names)
    # That some instance is defined is of no use in a proof for each instance.
    idle = [plain(x) for x in conjecture.defined if x.head == "→" and conclusion.head == "∀"]
    with suppress(OutOfWork, Stuck, TimeoutError, TooLarge, RecursionError):
        if step := split(goal.given(x for x in premises if x.statement not in idle), tactic):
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


def _largest_order(statement: Statement) -> float:
    bounds = [math.inf]
    for hypothesis in statement.hypotheses:
        if isinstance(hypothesis, Operation) and len(hypothesis.parts) == 2:
            (left, right), symbol = hypothesis.parts, hypothesis.symbol
            if right == _ORDER:
                left, right, symbol = right, left, symbol.translate(str.maketrans("<>", "><"))
            if left == _ORDER and isinstance(right, Number) and symbol in ("<", "<=", "=="):
                bounds.append(
                    math.ceil(right.value) - 1 if symbol == "<" else math.floor(right.value)
                )
    return min(bounds)
