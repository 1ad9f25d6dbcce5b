"""Derived rules: short ways to build steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.rewriting import Equation, Rewriter
from reliasym.prover.logic.signatures import instance_of, sort_of, unfolded
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import PROP, Term, app


class Stuck(Exception):
    """A step that was put off turned out to have no proof."""


def assume(formula: Term, reason: str | None = None) -> Step:
    return Step(formula, "assume", note=reason)


def lemma(name: str, *args: Term, given: Sequence[Step] = (), note: Any = None) -> Step:
    """A theorem of the library for some arguments, with its first premises `given`."""
    statement = instance_of(name, args)
    for _ in given:
        statement = statement.args[1]
    return Step(statement, "lemma", tuple(given), (name, args), note)


def instance(general: Step, values: Sequence[Term], given: Sequence[Step] = ()) -> Step:
    statement = general.statement
    for value in values:
        statement = terms.body_at(statement, value)
    for _ in given:
        statement = statement.args[1]
    return Step(statement, "instance", (general, *given), tuple(values))


def introduce(discharged: Iterable[Term], step: Step, note: Any = None) -> Step:
    """The step's statement, for all of these variables and if these assumptions hold."""
    statement, parts = step.statement, tuple(discharged)
    for x in reversed(parts):
        statement = terms.bind("∀", x, statement) if x.head == "var" else app("→", x, statement)
    return Step(statement, "introduce", (step,), parts, note) if parts else step


def by_logic(statement: Term, *premises: Step, note: Any = None) -> Step:
    if len(premises) == 1 and premises[0].statement is statement and note is None:
        return premises[0]
    return Step(statement, "logic", tuple(dict.fromkeys(premises)), note=note)


def equality(left: Term, right: Term) -> Term:
    return app("↔" if sort_of(left) is PROP else "=", left, right)


def by_definition(term: Term, *words: str) -> Step:
    return Step(equality(term, unfolded(term, words)), "definition", (), words)


def right_side(step: Step) -> Term:
    return step.statement.args[1]


def chained(first: Step, second: Step) -> Step:
    """From a = b and b = c."""
    return lemma("chained", *first.statement.args, right_side(second), given=(first, second))


def mirrored(equation: Step) -> Step:
    return lemma("reversed", *equation.statement.args, given=(equation,))


def congruent(term: Term, equation: Step) -> Step:
    """That a term stays the same if the left side of an equation is replaced in it."""
    old, new = equation.statement.args
    x = terms.fresh(sort_of(old), term)
    context = terms.bind("fun", x, terms.replaced(term, {old: x}))
    name = "same_truth" if sort_of(term) is PROP else "same_value"
    return lemma(name, context, old, new, given=(equation,))


class Simplifier:
    """Rewrites with the library's equations whose names have some prefixes, and with `facts`."""

    def __init__(self, *equations: Equation, facts: Sequence[Step] = ()) -> None:
        self._equations, self._facts = equations, {fact.statement: fact for fact in facts}
        self.rewrite = Rewriter(equations, list(self._facts)).rewrite

    def simplified(self, term: Term) -> Step | None:
        new, used = self.rewrite(term)
        return None if new is term else self.step(term, new, used)

    def step(self, left: Term, right: Term, used: Any, cases: Sequence[Term] = ()) -> Step:
        equations = tuple(equation for equation in self._equations if equation in used)
        facts = tuple(fact for formula, fact in self._facts.items() if formula in used)
        return Step(equality(left, right), "rewrite", facts, (equations, tuple(cases)))


@cache
def equations_named(prefix: str, *args: Term) -> tuple[Equation, ...]:
    return tuple((name, args) for name in declarations() if name.startswith(prefix))


def deferred(statement: Term, prove: Callable[[], Step]) -> Step:
    """Most facts of a search are never used, so the costly ones are proved only if they are."""
    return Step(statement, "deferred", data=cache(prove))


def completed(step: Step, done: dict[Step, Step]) -> Step:
    """The step with each deferred part proved. `done` keeps the work for later calls."""
    if step not in done:
        if step.rule == "deferred":
            whole = completed(step.data(), done)
        else:
            premises = tuple([completed(premise, done) for premise in step.premises])
            whole = step if premises == step.premises else replace(step, premises=premises)
        done[step] = done[whole] = whole
    return done[step]
