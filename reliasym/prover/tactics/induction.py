"""Pivotal decomposition, and induction on the number of components.

Splitting on a component turns a statement about n + 1 components into one about n: a system
leaves two cofactors, and a point a number and a shorter point. The lemmas ``lower_...`` say what
that makes of each word, and the lemmas ``none_...`` what is left of it with no component.

The named components are split off first. What remains names none, and is proved for every size,
directly or by induction.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import signature_of, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import NAT, ONE, K, Term, app, number
from reliasym.prover.tactics.derived import (
    Simplifier,
    assume,
    by_definition,
    by_logic,
    equations_named,
    instance,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.forms.normaliser import PRIMITIVE
from reliasym.prover.tactics.goals import Subgoal, Tactic, shape_of
from reliasym.prover.tactics.notes import PREMISE, Hypothesis, Pivot
from reliasym.prover.tactics.splitting import split

_OPENED = ("MinimalPath", "MinimalCut")
_TOTALS = ("sum", "prod", "joint", "sum_of_values", "prod_of_values")


def by_pivoting(goal: Subgoal, close: Tactic) -> Step | None:
    """Split off each named component. Then try `close`, and induction with `close` for its step."""
    components = [x for x in terms.variables(goal.formula) if x.args[0].head == "Fin"]
    if components:
        return _without(components[0], goal, close)
    for kept in _carried(goal):
        if step := _by_induction(replace(goal, premises=kept), close):
            return step
    return None


def is_about_the_whole(goal: Subgoal) -> bool:
    """Whether it counts, seeks a component, or has h at a second point or of a second system."""
    formula = _spelled_out(goal.formula).statement.args[1]
    sources = set()
    for part in (part for part in terms.subterms(formula) if part.head == "h"):
        system, point = part.args
        while point.head == "put":
            point = point.args[0]
        sources.add((system, point))
        if terms.mentions(point, "ifElse"):  # it is another point for each set
            return True
    seeks_one = goal.conclusion.head == "∃" and goal.conclusion.args[0].head == "Fin"
    has_the_size = terms.mentions(formula, "h") and terms.mentions(formula, "cast")
    return terms.mentions(formula, *_TOTALS) or seeks_one or has_the_size or len(sources) > 1


def _without(pivot: Term, goal: Subgoal, close: Tactic) -> Step | None:
    premises = [x for x in goal.premises if _can_be_lowered(x.statement, goal.size, pivot)]
    if not _can_be_lowered(goal.conclusion, goal.size, pivot):
        return None
    formula = replace(goal, premises=tuple(premises)).formula
    others = _general_variables(formula, goal.size, pivot)
    size = terms.fresh(NAT, formula, stem="size")
    statement = terms.for_all([pivot, *others], formula)
    larger = terms.replaced(statement, {goal.size: _successor(size)})
    i = terms.variable(pivot.label, larger.args[0])
    lowering, lowered = _lowered(terms.body_at(larger, i), i)
    smaller = _smaller_goal(goal, size, lowered, others, pivot.label)

    def close_or_pivot(part: Subgoal) -> Step | None:
        has_names = any(x.args[0].head == "Fin" for x in terms.variables(part.formula))
        return (None if has_names else close(part)) or by_pivoting(part, close)

    if not (step := _for_every_size(smaller, close_or_pivot, close)):
        return None
    body = by_logic(terms.body_at(larger, i), *lowering, step)
    every = introduce([size, i], body, note=Pivot(pivot.label))
    general = lemma("not_empty", terms.bind("fun", goal.size, statement), pivot, given=(every,))
    return instance(general, [pivot, *others], premises)


def _by_induction(goal: Subgoal, close: Tactic) -> Step | None:
    others = _general_variables(goal.formula, goal.size)
    statement = terms.for_all(others, goal.formula)
    size = terms.fresh(NAT, statement, stem="size")
    predicate, pivot = terms.bind("fun", goal.size, statement), app("first", size)
    lowering, lowered = _lowered(terms.call(predicate, _successor(size)), pivot)
    if terms.mentions(lowered, "first"):
        return None
    if not (base := _at_size_zero(goal.about(statement), close)):
        return None
    hypothesis = assume(terms.call(predicate, size))
    name = goal.new_variable(terms.component_sort(size), *goal.names).label
    smaller = _smaller_goal(goal, size, lowered, others, name)

    def with_the_hypothesis(part: Subgoal) -> Step | None:
        instances = list(_instances(hypothesis, others, name, part))
        return close(replace(part.given(instances), hints=_mixtures(part, instances, name)))

    if not (step := _for_every_size(smaller, with_the_hypothesis, close, hypothesis.statement)):
        return None
    larger = terms.call(predicate, _successor(size))
    passed = by_logic(terms.implies(hypothesis.statement, larger), *lowering, step)
    given = (
        base,
        introduce([size], passed, note=Pivot(name)),
    )
    general = lemma("induction_on_size", predicate, given=given)
    return instance(general, [goal.size, *others], goal.premises)


def _for_every_size(
    goal: Subgoal, close: Tactic, at_zero: Tactic, hypothesis: Term | None = None
) -> Step | None:
    """If the proof takes some component, the case that there is none gets a proof of its own."""
    if not (step := split(goal, close)):
        return None
    step = goal.context.complete(introduce([hypothesis] if hypothesis else [], step))
    if goal.spare not in step.variables or not goal.spare:
        return step
    if not (empty := _at_size_zero(goal, at_zero)):
        return None
    predicate = terms.bind("fun", goal.size, step.statement)
    empty = by_logic(terms.call(predicate, number(0, NAT)), empty)
    given = (empty, introduce([goal.size, goal.spare], step))
    return instance(lemma("empty_or_not", predicate, given=given), [goal.size])


def _at_size_zero(goal: Subgoal, close: Tactic) -> Step | None:
    zero = number(0, NAT)
    spelled = _spelled_out(formula := terms.replaced(goal.conclusion, {goal.size: zero}))
    simplifier = Simplifier(*equations_named("none_"), *equations_named("fold_"))
    steps = [spelled, *filter(None, [simplifier.simplified(right_side(spelled))])]
    plain = right_side(steps[-1])
    if terms.mentions(plain, "Fin"):
        return None
    step = split(Subgoal(plain, (), zero, (), None, goal.context, depth=goal.depth), close)
    return step and by_logic(formula, *steps, step)


def _lowered(formula: Term, pivot: Term) -> tuple[list[Step], Term]:
    spelled = _spelled_out(formula)
    simplifier = Simplifier(*equations_named("lower_", pivot), *equations_named("fold_"))
    steps = [spelled, *filter(None, [simplifier.simplified(right_side(spelled))])]
    return steps, right_side(steps[-1])


def _can_be_lowered(formula: Term, size: Term, pivot: Term) -> bool:
    closed = terms.for_all([pivot, *_general_variables(formula, size, pivot)], formula)
    larger = terms.replaced(closed, {size: _successor(size)})
    i, body = terms.opened(larger)
    return i not in terms.variables(_lowered(body, i)[1])


def _spelled_out(formula: Term) -> Step:
    """The formula in the words that the lemmas speak of."""
    words: dict[str, None] = {}
    step = by_definition(formula)
    while new := [
        x.head
        for x in terms.subterms(right_side(step))
        if x.head not in words and (x.head not in PRIMITIVE or x.head in _OPENED) and _has_a_body(x)
    ]:
        words.update(dict.fromkeys(new))
        step = by_definition(formula, *words)
    return step


def _has_a_body(term: Term) -> bool:
    found = signature_of(term)
    return term.head == "mixed" or bool(found and found.body)


def _general_variables(formula: Term, size: Term, pivot: Term | None = None) -> list[Term]:
    found = [x for x in terms.variables(formula) if x is not size and x is not pivot]
    return sorted(
        found,
        key=lambda x: (
            ("Fin", "Structure", "Point", "State").index(shape)
            if (shape := shape_of(x.args[0])) in ("Fin", "Structure", "Point", "State")
            else -1
        ),
    )


def _successor(size: Term) -> Term:
    return app("+", size, number(1, NAT))


def _smaller_goal(
    goal: Subgoal, size: Term, conclusion: Term, variables: Sequence[Term], pivot: str
) -> Subgoal:
    """The variables that a split leaves are named after those that they come from."""
    names = []
    for x in variables:
        sort = terms.replaced(x.args[0], {goal.size: size})
        if shape_of(sort) == "Structure":
            names += [terms.variable(f"{x.label}|{pivot}={state}", sort) for state in (1, 0)]
        elif shape_of(sort) == "Point":
            names += [terms.variable(f"{x.label}({pivot})", K), terms.variable(x.label, sort)]
        else:
            names.append(terms.variable(x.label, sort))
    spare = terms.variable("spare", terms.component_sort(size))
    pivots = (*goal.pivots, pivot)
    return Subgoal(
        conclusion,
        (),
        size,
        (),
        spare,
        goal.context,
        (*names, *goal.names),
        depth=goal.depth,
        pivots=pivots,
    )


def _instances(
    hypothesis: Step, variables: Sequence[Term], pivot: str, part: Subgoal
) -> Iterator[Step]:
    """The hypothesis for the systems with the pivot up, and for those with it down."""
    for state in (1, 0):
        values, statement = [], hypothesis.statement
        for x in variables:
            is_system = shape_of(x.args[0]) == "Structure"
            values.append(
                terms.variable(x.label + f"|{pivot}={state}" * is_system, statement.args[0])
            )
            statement = terms.body_at(statement, values[-1])
        step = instance(hypothesis, values)
        yield replace(step, note=Hypothesis(pivot, state))


def _mixtures(part: Subgoal, instances: Sequence[Step], pivot: str) -> tuple[Term, ...]:
    """A sum over a mixture of two systems may be bounded by the mixture of their two sums."""
    gaps = []
    for formula in (part.conclusion, *(step.statement for step in instances)):
        while formula.head == "→":
            formula = formula.args[1]
        if formula.head not in ("≤", "<") or sort_of(formula.args[0]) is not K:
            return ()
        gaps.append(app("-", *formula.args[::-1]))
    whole, up, down = gaps
    t = terms.variable(f"p({pivot})", K)
    weights = (
        [t] if t in terms.variables(part.formula) else [number(1) and app("/", ONE, number(2))]
    )
    return tuple(
        app("-", whole, app("+", app("*", w, up), app("*", app("-", ONE, w), down)))
        for w in weights
    )


def _carried(goal: Subgoal) -> Iterator[tuple[Step, ...]]:
    """The premises to take through the induction, fewest first.

    A cofactor may be constant, or have an irrelevant component, so what a family says against that
    is left out if it can be.
    """
    parts = [x for premise in goal.premises for x in _opened(premise)]
    pivot = terms.variable("pivot", terms.component_sort(goal.size))
    parts = [x for x in parts if _can_be_lowered(x.statement, goal.size, pivot)]
    kinds = {step: _kind(step.statement) for step in parts}
    choices = [
        {"works", "fails", "local"},
        {"fails", "local"},
        {"works", "local"},
        {"local"},
        set(),
    ]
    if goal.conclusion.head in ("=", "Level"):  # most identities hold of any system at any point
        choices.insert(0, {"works", "fails", "local", "order"})
    yield from dict.fromkeys(tuple(x for x in parts if kinds[x] not in left) for left in choices)


def _opened(premise: Step) -> list[Step]:
    """A family's name as its parts."""
    formula = premise.statement
    if formula.head in ("Semicoherent", "Nonconstant", "coherent", "complete", *_OPENED):
        meaning = by_definition(formula, formula.head)
        sides = right_side(meaning).args
        return [
            x for side in sides for x in _opened(by_logic(side, premise, meaning, note=PREMISE))
        ]
    return [premise]


def _kind(premise: Term) -> str:
    if premise.head in ("Monotone", "Interior", "InCube"):
        return "order"
    if all(shape_of(x.args[0]) != "Structure" for x in terms.variables(premise)):
        return "other"
    if premise.head == "∀":
        return "local" if premise.args[0].head == "Fin" else "order"
    atoms = list(terms.atoms_of(premise))
    if premise.head != "¬" and all(x.head in ("∃", "relevant") for x in atoms):
        heads = {x.args[1].head for x in atoms}
        return "works" if heads == {"holds"} else "fails" if _are_failures(atoms) else "local"
    return "other"


def _are_failures(quantifiers: Sequence[Term]) -> bool:
    return all(x.args[1].head == "¬" and x.args[1].args[0].head == "holds" for x in quantifiers)
