"""Which tactic to try when."""

from __future__ import annotations

from dataclasses import replace

from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step
from reliasym.prover.tactics.derived import assume
from reliasym.prover.tactics.goals import Subgoal
from reliasym.prover.tactics.induction import by_pivoting, is_about_the_whole
from reliasym.prover.tactics.search import EFFORTS, Search
from reliasym.prover.tactics.splitting import MOST_NAMED, by_cases
from reliasym.prover.tactics.theories import THEORIES

MOST_WITNESSES_NAMED = 2


def close(goal: Subgoal) -> Step | None:
    """Prove a goal that cannot be split: with little effort by each tactic, and then with more."""
    search = Search(goal, THEORIES)
    if step := search.run(0):
        return step
    is_whole = is_about_the_whole(goal)
    if is_whole and (step := by_pivoting(goal, lambda part: Search(part, THEORIES).run(0))):
        return step
    if step := search.run(1) or _by_naming_a_witness(search):
        return step
    if is_whole and (step := by_pivoting(goal, lambda part: Search(part, THEORIES).run(1))):
        return step
    if step := search.run(EFFORTS - 1):
        return step
    goal.context.memory.setdefault("open", goal)
    return None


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
    for quantifier, choice in search.choices.items():
        k = choice.witness
        is_fit = k.args[0].head == "Fin" and own.issuperset(terms.variables(quantifier))
        if is_fit and k in spoken_of and quantifier in search.model.literals:
            general = terms.bind("∀", k, terms.implies(choice.axiom, goal.conclusion))
            inner = replace(goal, conclusion=general, witnessed=goal.witnessed | {quantifier})
            if not (step := by_cases(inner, k, close)):
                return None
            at_witness = Step(goal.conclusion, "instance", (step, assume(choice.axiom)), (k,))
            return Step(goal.conclusion, "choose", (at_witness,), (choice,))
    return None
