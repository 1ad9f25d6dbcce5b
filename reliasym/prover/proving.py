"""Prove a claim for every number of components."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.printing import as_text
from reliasym.language.syntax import Call, Kind, Node, Number, Operation, Statement
from reliasym.prover.logic import terms
from reliasym.prover.logic.checker import Rejected, check_proof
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

WORK = 2400
FIRST_WORK = 120

_ORDER = Call((), "n")
_WIDEST = "semicoherent"


@dataclass(frozen=True)
class Theorem:
    """A conjecture, with the `last` step of its proof. The checker has accepted that.

    Steps by the `trusted` rule, ``"solver"`` or ``"listing"``, are taken on their maker's word.
    """

    goal: Goal
    conjecture: Conjecture
    last: Step
    lemmas: tuple[Theorem, ...] = ()
    trusted: str = ""

    def __post_init__(self) -> None:
        vouched = {step for step in in_order(self.last) if step.rule == self.trusted}
        vouched.update(step for cited in self.lemmas for step in in_order(cited.last))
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
    was_rejected: bool = False

    def __bool__(self) -> bool:
        return False


def prove(
    goal: Goal,
    clock: Clock,
    lemmas: Sequence[Theorem] = (),
    seems_true: Callable[[Goal], bool] | None = None,
) -> Theorem | Failure:
    """It raises `Unsupported` if the logic cannot state the claim.

    Idle hypotheses slow a search down, so a second one does without those that `seems_true` says
    can be spared, and likewise without what a family adds to monotonicity.
    """
    conjecture = conjecture_of(goal)
    cited = tuple(replace(x.last, note=CITED) for x in lemmas)
    stuck, was_rejected = None, False
    for used, work in _plans(goal, conjecture, seems_true):
        context = Context(clock, work, False, cited)
        last = _attempt(conjecture, used, context, close)
        if not last and context.needs_the_solver:
            context = Context(clock, work, True, cited)
            last = _attempt(conjecture, used, context, close)
        if last:
            steps = set(in_order(last))
            needed = (x for x, step in zip(lemmas, cited, strict=True) if step in steps)
            with suppress(Rejected):  # a tactic's slip costs a proof, and no more
                return Theorem(goal, conjecture, last, tuple(needed), "solver" * context.may_solve)
            was_rejected = True
        stuck = context.open_part
    return Failure(plain(conjecture.conclusion), stuck, clock.left <= 0, was_rejected)


def _plans(
    goal: Goal, conjecture: Conjecture, seems_true: Callable[[Goal], bool] | None
) -> Iterator[tuple[Conjecture, float]]:
    """The premises to use, and the work to spend with them."""
    is_narrow = goal.over not in (_WIDEST, "boolean") and not goal.statement.binds(Kind.SYSTEM)
    if seems_true and (goal.statement.hypotheses or is_narrow):
        yield conjecture, FIRST_WORK
        strongest = goal
        for x in sorted(goal.statement.hypotheses, key=lambda x: -len(as_text(x))):
            fewer = [y for y in strongest.statement.hypotheses if y != x]
            stronger = goal._replace(statement=Statement.implying(fewer, goal.statement.conclusion))
            strongest = stronger if seems_true(stronger) else strongest
        if is_narrow and seems_true(wider := strongest._replace(over=_WIDEST)):
            strongest = wider
        if strongest is not goal:
            yield conjecture_of(strongest), WORK / 2
    yield conjecture, WORK


def hypotheses_never_hold(goal: Goal, clock: Clock) -> bool:
    conjecture = replace(conjecture_of(goal), conclusion=terms.FALSE)
    if not conjecture.hypotheses and not conjecture.defined:
        return False
    last = _attempt(conjecture, conjecture, Context(clock, WORK / 8), close_quickly)
    return bool(last and Theorem(goal, conjecture, last))


def by_exhaustion(goal: Goal, ruled_out: int) -> Theorem | None:
    """`ruled_out` is an order up to which the claim was decided for every system and point."""
    if (largest := _largest_order(goal.statement)) > ruled_out:
        return None
    try:
        conjecture = conjecture_of(goal)
    except Unsupported:  # the listing stands without a formula, and Lean never sees it
        conjecture = Conjecture(as_text(goal.statement.formula), (), (), (), (), terms.TRUE, ())
    last = Step(plain(conjecture.formula), "listing", note=Listed(goal.over, int(largest)))
    return Theorem(goal, conjecture, last, trusted="listing")


def _attempt(
    conjecture: Conjecture, used: Conjecture, context: Context, tactic: Tactic
) -> Step | None:
    """Prove the conjecture from the premises of `used`, which follow from its own."""
    premises = [assume(plain(x)) for x in conjecture.premises]
    spare, conclusion = terms.variable("spare", COMPONENT), plain(conjecture.conclusion)
    goal = Subgoal(conclusion, (), N, used.named, spare, context, used.names)
    # That some instance is defined is of no use in a proof for each instance.
    idle = [plain(x) for x in conjecture.defined if x.head == "→" and conclusion.head == "∀"]
    with suppress(OutOfWork, Stuck, TimeoutError, TooLarge, RecursionError):
        family = goal.given(premises[: len(conjecture.setting)])
        known = {x.statement: x for x in premises}
        needed = (x for x in map(plain, used.premises) if x not in idle)
        given = (known.get(x) or split(family.about(x), close_quickly) for x in needed)
        if step := split(goal.given(map(context.complete, filter(None, given))), tactic):
            context.work = WORK  # what was put off is finished even after a long search
            step = context.complete(step)
            if spare in step.variables:
                meaning = by_definition(premises[0].statement, "Semicoherent")
                nonconstant = by_logic(terms.app("Nonconstant", PHI), premises[0], meaning)
                reasons = (nonconstant, introduce([spare], step))
                step = lemma("has_a_component", PHI, conclusion, given=reasons)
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
