"""Normal forms: equal things are to look alike before any search begins."""

from __future__ import annotations

from functools import lru_cache

from reliasym.prover.logic.terms import Term, app, negation
from reliasym.prover.tactics.derived import assume, by_logic, lemma
from reliasym.prover.tactics.forms import chances, derivatives, numbers, totals
from reliasym.prover.tactics.forms.normaliser import Normaliser
from reliasym.prover.tactics.goals import Subgoal

MOST_REMEMBERED = 20_000

RULES = {**numbers.RULES, **chances.RULES, **totals.RULES, **derivatives.RULES}


def normaliser_for(goal: Subgoal) -> Normaliser:
    """Normal forms depend only on the named components, so searches share them."""
    pairs = {negation(app("=", i, j)) for i in goal.named for j in goal.named if i is not j}
    apart = tuple(x.statement for x in goal.premises if x.rule == "assume" and x.statement in pairs)
    if _shared(goal.named, apart).definition.cache_info().currsize > MOST_REMEMBERED:
        _shared.cache_clear()
    return _shared(goal.named, apart)


@lru_cache(maxsize=16)
def _shared(named: tuple[Term, ...], apart: tuple[Term, ...]) -> Normaliser:
    facts = {formula: assume(formula) for formula in apart}
    for formula in apart:
        i, j = formula.args[0].args
        turned = negation(app("=", j, i))
        facts.setdefault(turned, by_logic(turned, facts[formula], lemma("equal_both_ways", i, j)))
    return Normaliser(named, tuple(facts.values()), RULES)
