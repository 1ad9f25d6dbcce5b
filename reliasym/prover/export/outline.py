"""What the steps of a proof are for: where each fact comes from, and which method they make."""

from __future__ import annotations

from collections.abc import Iterable

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.steps import Step, in_order
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.notes import REFUTATION

_PLAIN_METHODS = ["table", "certificate", "solver"]
# In the order in which they name a proof: the method, and the words that show it.
_BY_WORDS = {
    "levels": ("h_important", "h_bar_important", "cut_important", "birnbaum_dominant"),
    "max-min": ("belief", "least", "greatest"),
    "sets": ("MinimalPath", "MinimalCut", "SameSet", "weighted", "Cut"),
}


def method_of(last: Step, claim: Term) -> str:
    steps = in_order(last)
    rules = {step.rule for step in steps}
    lemmas = {step.data[0]: step for step in steps if step.rule == "lemma"}
    instances = (x for x in steps if x.rule == "lemma" and x.data[0] in ("for_one", "by_one"))
    found = {
        "exhaustion": "listing" in rules,
        "induction": "induction_on_size" in lemmas,
        "events": any(declarations()[name].topic == "Events" for name in lemmas),
        "vertices": any(
            shape_of(x.data[1][0].args[0]) == "Point" for x in instances if x.data[1][0].args
        ),
        **{
            method: (
                terms.mentions(
                    claim,
                    *words,
                    *["uncertain_reliability", "uncertain_importance"] * (method == "max-min"),
                )
                and any(terms.mentions(step.statement, *words) for step in lemmas.values())
            )
            or (terms.mentions(claim, *words) and method != "max-min")
            for method, words in _BY_WORDS.items()
        },
        "solver": "solver" in rules,
        "certificate": any(
            _is_a_certificate(fact) for step in refutations(last) for fact in step.premises
        )
        or not {"not_empty", "h_le", "h_bounds", "termwise"}.isdisjoint(lemmas),
    }
    return next((method for method, is_used in found.items() if is_used), "table")


def leading_method(methods: Iterable[str]) -> str:
    """The method that a proof in several parts goes by: the first that is not a mere reduction."""
    return max(methods, key=lambda x: [*_PLAIN_METHODS, x].index(x))


def refutations(last: Step) -> list[Step]:
    """The steps in which some facts contradict each other."""
    return [step for step in in_order(last) if step.note == REFUTATION]


def _is_a_certificate(step: Step) -> bool:
    return step.rule == "arithmetic" and any(x.root or x.literals[1:] for x in step.data.products)


def source_of(fact: Step) -> Step:
    """The step that a fact only restates."""
    while fact.note is None and fact.rule in ("introduce", "instance") and fact.premises:
        fact = fact.premises[0]
    return fact


def reason_for(fact: Step) -> str:
    """What the library says of the lemma behind a fact, if it is worth a word."""
    source = source_of(fact)
    return declarations()[source.data[0]].comment if source.rule == "lemma" else ""
