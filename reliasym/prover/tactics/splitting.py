"""Goal splitting: take apart the quantifiers, implications and conjunctions of a conclusion."""

from __future__ import annotations

from dataclasses import replace

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import definition_of, read, signature_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import BOOL, DOWN, TRUE, UP, Term, negation
from reliasym.prover.tactics.derived import assume, by_definition, by_logic, introduce, lemma
from reliasym.prover.tactics.goals import Subgoal, Tactic

MOST_NAMED = 4

_SPLIT_WORDS = ("complete", "coherent", "birnbaum_dominant")


def split(goal: Subgoal, close: Tactic) -> Step | None:
    """Prove each part of a goal by `close`."""
    conclusion = goal.conclusion
    match conclusion:
        case Term("True"):
            return by_logic(TRUE)
        case Term("∧", sides):
            return _from_parts(goal, close, *sides)
        case Term("↔", (a, b)):
            return _from_parts(goal, close, terms.implies(a, b), terms.implies(b, a))
        case Term("∨", (a, b)) if b.head == "∀" or a.head == "∀":
            a, b = (a, b) if b.head == "∀" else (b, a)
            return _from_parts(goal, close, terms.implies(negation(a), b))
        case Term("→", (premise, rest)):
            step = split(goal.about(rest).given([assume(premise)]), close)
            return step and introduce([premise], step)
        case Term("∀", (sort, _)) if sort is BOOL:
            cases = _each(goal, close, *(terms.body_at(conclusion, b) for b in (UP, DOWN)))
            predicate = terms.as_function(conclusion)
            return lemma("each_truth_value", predicate, given=cases) if cases else None
        case Term("∀", (sort, _)):
            x = goal.new_variable(sort)
            if _deserves_a_name(x, goal):
                return by_cases(goal, x, close)
            step = split(goal.about(terms.body_at(conclusion, x)), close)
            return step and introduce([x], step)
        case Term(word) if word in _SPLIT_WORDS or _is_a_users_conjunction(conclusion):
            meaning = by_definition(conclusion, word)
            step = split(goal.about(meaning.statement.args[1]), close)
            return step and by_logic(conclusion, meaning, step)
    return close(goal)


def by_cases(goal: Subgoal, k: Term, close: Tactic, apart_from: int = 0) -> Step | None:
    """Prove "for every component": for each named one, and then for `k`, which is none of them."""
    conclusion = goal.conclusion
    if apart_from == len(goal.named):
        body, exceptions = terms.body_at(conclusion, k), []
        for _ in goal.named:
            exception, body = body.args
            exceptions.append(exception)
        named = replace(goal.about(body).given(map(assume, exceptions)), named=(*goal.named, k))
        step = split(named, close)
        return step and introduce([k, *exceptions], step)
    i = goal.named[apart_from]
    own = split(goal.about(terms.body_at(conclusion, i)), close)
    predicate = terms.as_function(conclusion)
    rest = read("∀ k : C, ¬ k = i → P k", C=k.args[0], i=i, P=predicate)
    others = own and by_cases(goal.about(rest), k, close, apart_from + 1)
    return lemma("each_component", i, predicate, given=(own, others)) if own and others else None


def _from_parts(goal: Subgoal, close: Tactic, *parts: Term) -> Step | None:
    steps = _each(goal, close, *parts)
    return by_logic(goal.conclusion, *steps) if steps else None


def _each(goal: Subgoal, close: Tactic, *parts: Term) -> list[Step] | None:
    steps = []
    for part in parts:
        if not (step := split(goal.about(part), close)):
            return None
        steps.append(step)
    return steps


def _deserves_a_name(x: Term, goal: Subgoal) -> bool:
    """Whether a word speaks of this component. One that only indexes p or a set needs no cases."""
    if x.args[0] is not terms.component_sort(goal.size) or len(goal.named) >= MOST_NAMED:
        return False
    uses = (t for t in terms.subterms(terms.body_at(goal.conclusion, x)) if x in t.args)
    return any(use.head not in ("apply", "=", "Among") for use in uses)


def _is_a_users_conjunction(formula: Term) -> bool:
    is_defined = formula.label is not None and signature_of(formula) is not None
    return is_defined and definition_of(formula).head in ("∧", "∀", "→", "↔")
