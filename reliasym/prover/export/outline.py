"""What the steps of a proof are for: where each fact comes from, and which method they make."""

from __future__ import annotations

from collections.abc import Iterable

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.steps import Step, in_order
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.notes import REFUTATION, Table

_PLAIN_METHODS = ["table", "certificate", "solver"]
_LEVELS = ("h_important", "h_bar_important", "cut_important", "birnbaum_dominant")
_EXTREMES = ("belief", "least", "greatest")
_UNCERTAIN = ("uncertain_reliability", "uncertain_importance")
_SETS = ("MinimalPath", "MinimalCut", "SameSet", "weighted", "Cut")
_IN_ANY_TABLE = ("interior_at", "in_cube_at", "for_one", "by_one")
_BEYOND_A_TABLE = ("sum", "prod", "both", "either")


def method_of(last: Step, claim: Term) -> str:
    """The first of the methods that shows in the steps."""
    steps = in_order(last)
    rules = {step.rule for step in steps}
    lemmas = [step for step in steps if step.rule == "lemma"]
    names = {step.data[0] for step in lemmas}
    domains = (x.data[1][0].args for x in lemmas if x.data[0] in ("for_one", "by_one"))
    facts = [fact for step in steps if step.note == REFUTATION for fact in step.premises]
    has_a_conflict = any(x.rule == "arithmetic" and x.data.products for x in facts)
    has_a_table = any(isinstance(step.note, Table) for step in steps)
    found = {
        "exhaustion": "listing" in rules,
        "induction": "induction_on_size" in names,
        "events": any(declarations()[name].topic == "Events" for name in names),
        "vertices": any(shape_of(x[0]) == "Point" for x in domains if x),
        "levels": terms.mentions(claim, *_LEVELS),
        "max-min": terms.mentions(claim, *_EXTREMES, *_UNCERTAIN)
        and any(terms.mentions(step.statement, *_EXTREMES, *_UNCERTAIN) for step in lemmas),
        "sets": terms.mentions(claim, *_SETS),
        "solver": "solver" in rules,
        "certificate": any(map(_is_a_certificate, facts))
        or not {"not_empty", "h_le", "h_bounds", "termwise"}.isdisjoint(names)
        or (not has_a_table and (has_a_conflict or terms.mentions(claim, *_BEYOND_A_TABLE))),
    }
    return next((method for method, is_used in found.items() if is_used), "table")


def leading_method(methods: Iterable[str]) -> str:
    """The method that a proof in several parts goes by: the first that is not a mere reduction."""
    return max(methods, key=lambda x: [*_PLAIN_METHODS, x].index(x))


def refutations(last: Step) -> list[Step]:
    """The steps in which some facts contradict each other."""
    return [step for step in in_order(last) if step.note == REFUTATION]


def _is_a_certificate(step: Step) -> bool:
    """Whether it multiplies comparisons, or brings one in that no table gives."""
    if step.rule == "arithmetic":
        return any(x.root or x.literals[1:] for x in step.data.products)
    source = source_of(step)
    is_cited = bool(reason_for(step)) and source.data[0] not in _IN_ANY_TABLE
    return is_cited and any(map(is_comparison, terms.atoms_of(step.statement)))


def source_of(fact: Step) -> Step:
    """The step that a fact only restates."""
    while fact.note is None and fact.rule in ("introduce", "instance") and fact.premises:
        fact = fact.premises[0]
    return fact


def reason_for(fact: Step) -> str:
    """What the library says of the lemma behind a fact, if it is worth a word."""
    source = source_of(fact)
    return declarations()[source.data[0]].comment if source.rule == "lemma" else ""
