"""What is left to prove, and the means that all parts of one search share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from reliasym.algebra.sessions import Session
from reliasym.clock import Clock
from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.derived import by_logic, completed
from reliasym.prover.tactics.notes import PREMISE

_STEMS = {"Fin": "klmabc", "K": "tsuv", "Int": "decf", "Bool": "b"}


class OutOfWork(Exception):
    pass


@dataclass
class Context:
    """`work` is counted, so that a slow machine finds the same proofs. Its unit is about a
    millisecond, and the `clock` is a backstop.

    A step may rest on z3 only if it `may_solve`. `lemmas` are the user's own.
    """

    clock: Clock
    work: float
    may_solve: bool = False
    lemmas: tuple[Step, ...] = ()
    needs_the_solver: bool = False
    open_part: Subgoal | None = None
    session: Session = field(default_factory=Session)
    memory: dict[object, object] = field(default_factory=dict)
    _completed: dict[Step, Step] = field(default_factory=dict)

    def spend(self, work: float) -> None:
        self.work -= work
        if self.work < 0:
            raise OutOfWork
        self.clock.check()

    def complete(self, step: Step) -> Step:
        return completed(step, self._completed)


@dataclass(frozen=True)
class Subgoal:
    """The `conclusion` is to follow from the `premises`, which speak of `size` components.

    The premises say that the `named` components are distinct. `spare` is any component, which a
    proof may use if there is one. New variables are taken from `names` first. The quantifiers
    that are `witnessed` have their witness among the premises. `hints` are numbers whose sums may
    have a sign term by term. `depth` counts the searches that this one serves.
    """

    conclusion: Term
    premises: tuple[Step, ...]
    size: Term
    named: tuple[Term, ...]
    spare: Term | None
    context: Context
    names: tuple[Term, ...] = ()
    witnessed: frozenset[Term] = frozenset()
    hints: tuple[Term, ...] = ()
    depth: int = 0
    pivots: tuple[str, ...] = ()

    @property
    def formula(self) -> Term:
        return terms.implies(*(premise.statement for premise in self.premises), self.conclusion)

    def about(self, conclusion: Term) -> Subgoal:
        return replace(self, conclusion=conclusion)

    def given(self, steps: Iterable[Step]) -> Subgoal:
        new = {x.statement: x for step in (*steps,) for x in _conjuncts(step)}
        old = {x.statement: x for x in self.premises}
        return replace(self, premises=tuple({**old, **new, **old}.values()))

    def new_variable(self, sort: Term, *avoided: Term) -> Term:
        parts = (self.formula, *self.named, *avoided)
        taken = {x.label for part in parts for x in terms.variables(part)} | {*self.pivots}
        own = (x.label for x in self.names if shape_of(x.args[0]) == shape_of(sort))
        for label in (*own, *stems_for(sort)):
            if label not in taken:
                return terms.variable(label, sort)
        return terms.fresh(sort, *parts, stem=stems_for(sort)[0])


# It gives a step whose statement is the conclusion, or None. That refutes nothing.
Tactic: TypeAlias = Callable[[Subgoal], Step | None]


def shape_of(sort: Term) -> str:
    """``Fin``, ``State``, ``Point`` or ``Structure`` of whatever size, or the head of the sort."""
    if sort.head != "Fun":
        return sort.head
    domain, result = sort.args
    return "Structure" if domain.head == "Fun" else "State" if result is terms.BOOL else "Point"


def stems_for(sort: Term) -> str:
    """The letters that a paper would use."""
    return {"State": "STUVAB", "Point": "rs", "Structure": "gf", **_STEMS}.get(shape_of(sort), "x")


def _conjuncts(step: Step) -> Iterable[Step]:
    if step.statement.head != "∧":
        return [step]
    sides = (by_logic(side, step, note=step.note or PREMISE) for side in step.statement.args)
    return [part for side in sides for part in _conjuncts(side)]
