"""Which tactic to try when."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.derived import assume
from reliasym.prover.tactics.goals import Subgoal, Tactic
from reliasym.prover.tactics.induction import by_pivoting, is_about_the_whole
from reliasym.prover.tactics.search import EFFORTS, Search
from reliasym.prover.tactics.splitting import MOST_NAMED, by_cases, split
from reliasym.prover.tactics.theories import THEORIES
from reliasym.prover.tactics.theories.values import finite

MOST_WITNESSES_NAMED = 2

_ON_VALUES = {"AtMost": "≤", "Below": "<", "Level": "="}


def close(goal: Subgoal) -> Step | None:
    """Prove a goal that cannot be split: with little effort by each tactic, and then with more."""
    search = Search(goal, THEORIES)
    is_whole = is_about_the_whole(goal)
    for effort in range(EFFORTS - 1):
        if step := search.run(effort):
            return step
        if is_whole and (step := _in_numbers(goal, partial(_by_pivoting, effort=effort))):
            return step
    if step := _by_naming_a_witness(search):
        return step
    if step := search.run(EFFORTS - 1):
        return step
    is_general = any(x.head == "∀" and x.args[0].head == "Fin" for x in search.model.literals)
    if is_general and not is_whole and (step := _by_pivoting(goal, effort=1)):
        return step
    goal.context.open_part = goal
    return None


def close_quickly(goal: Subgoal) -> Step | None:
    return Search(goal, THEORIES).run(1)


def _by_pivoting(goal: Subgoal, effort: int) -> Step | None:
    return by_pivoting(goal, lambda part: Search(part, THEORIES).run(effort))


def _in_numbers(goal: Subgoal, tactic: Tactic) -> Step | None:
    """Where the sides of a comparison can be shown finite, the tactic gets them as numbers."""
    conclusion = goal.conclusion
    if conclusion.head in _ON_VALUES:
        a, b = map(finite, conclusion.args)
        conditions = terms.joined("∧", [*a.conditions, *b.conditions, terms.TRUE])
        if are_met := split(goal.about(conditions), close_quickly):
            plain = terms.app(_ON_VALUES[conclusion.head], a.number, b.number)
            step = tactic(goal.about(plain))
            return step and close_quickly(goal.given(map(goal.context.complete, [are_met, step])))
    return tactic(goal)


def _tells_little(quantifier: Term) -> bool:
    """Whether it says only that there is a component, or where an extreme is attained."""
    is_bare = all(x.args[0].head != "Fun" for x in terms.variables(quantifier))
    return is_bare or terms.mentions(quantifier, "as_number")


def _by_naming_a_witness(search: Search) -> Step | None:
    """A component that is said to exist is one of the named ones, or gets a name of its own."""
    goal = search.goal
    own = set(terms.variables(goal.formula))
    if len(goal.named) >= MOST_NAMED - 1 or len(goal.witnessed) >= MOST_WITNESSES_NAMED:
        return None
    uses = (
        x for atom in (*search.model.literals, *search.model.numbers) for x in terms.subterms(atom)
    )
    spoken_of = {y for x in uses if x.head not in ("apply", "=", "Among") for y in x.args}
    for quantifier in sorted(search.choices, key=_tells_little):
        choice = search.choices[quantifier]
        k = choice.witness
        is_fit = k.args[0].head == "Fin" and own.issuperset(terms.variables(quantifier))
        if (
            is_fit
            and k in spoken_of
            and quantifier in search.model.literals
            and not search.is_minor(k)
        ):
            general = terms.bind("∀", k, terms.implies(choice.axiom, goal.conclusion))
            inner = replace(goal, conclusion=general, witnessed=goal.witnessed | {quantifier})
            if not (step := by_cases(inner, k, close)):
                return None
            at_witness = Step(goal.conclusion, "instance", (step, assume(choice.axiom)), (k,))
            return Step(goal.conclusion, "choose", (at_witness,), (choice,))
    return None
