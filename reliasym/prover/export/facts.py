"""The facts of one contradiction, read forwards: what each says, once its conditions are known."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from reliasym.prover.export.outline import reason_for, source_of
from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import FALSE, TRUE, Term
from reliasym.prover.tactics.notes import CITED, DENIAL, PREMISE, WITNESS, Hypothesis, Table

GIVEN = "given"
SETTING = ("Monotone", "Interior", "InCube", "Semicoherent", "Nonconstant", "Defined", "Among")


class Reading:
    """Unit propagation through the facts. `said` has them in that order, less known conditions."""

    def __init__(self, facts: Sequence[Step], known: Iterable[Term] = ()) -> None:
        self._values = {TRUE: True, FALSE: False}
        self.said: dict[Step, Term] = {}
        for formula in known:
            self._learn(formula, True)
        waiting = list(facts)
        while len(left := [fact for fact in waiting if not self._fires(fact)]) < len(waiting):
            waiting = left
        self.said |= {fact: self._shortened(fact) for fact in waiting}

    def value(self, formula: Term) -> bool | None:
        if formula in self._values or formula.head not in terms.CONNECTIVES:
            return self._values.get(formula)
        a = self.value(formula.args[0])
        if formula.head in ("¬", "→") and a is not None:
            a = not a
        if formula.head == "¬":
            return a
        b = self.value(formula.args[1])
        if formula.head == "↔":
            return None if a is None or b is None else a == b
        decisive = formula.head != "∧"
        return decisive if decisive in (a, b) else a if a == b else None

    def _fires(self, fact: Step) -> bool:
        formula = self._shortened(fact)
        conditions, last = clause_of(formula)
        if formula.head == "↔" and not is_given(fact):
            for side, other in (formula.args, formula.args[::-1]):
                if (value := self.value(side)) is not None:
                    self._learn(other, value)
                    break
            else:
                return False
        elif last is FALSE and len(conditions) == 1:
            self._learn(conditions[0], False)
        elif conditions:
            return False
        self._learn(formula, True)
        self.said[fact] = formula
        return True

    def _shortened(self, fact: Step) -> Term:
        formula = fact.statement
        if _reads_backwards(fact):
            formula = terms.implies(*map(opposite, formula.args[::-1]))
        conditions, last = clause_of(formula)
        return terms.implies(*(x for x in conditions if not self.value(x)), last)

    def _learn(self, formula: Term, value: bool) -> None:
        if self._values.setdefault(formula, value) != value:
            return
        match formula.head, value:
            case "¬", _:
                self._learn(formula.args[0], not value)
            case ("∧", True) | ("∨" | "→", False):
                self._learn(formula.args[0], formula.head != "∨")
                self._learn(formula.args[1], value)


def _reads_backwards(fact: Step) -> bool:
    """A witness breaks a universal that fails, and no value meets an existential that fails."""
    if fact.note == WITNESS:
        return fact.statement.args[1].head == "∀" and not _is_instance(*fact.statement.args)
    return fact.rule == "lemma" and fact.data[0] == "by_one" and not fact.premises


def _is_instance(quantifier: Term, body: Term) -> bool:
    own = set(terms.variables(quantifier))
    return quantifier.head == "∃" and not own.issuperset(terms.variables(body))


def opposite(formula: Term) -> Term:
    match formula:
        case Term("¬", (part,)):
            return part
        case Term("→", (a, b)):
            return terms.app("∧", a, opposite(b))
    return terms.negation(formula)


def is_given(fact: Step) -> bool:
    source = source_of(fact)
    return source.note == PREMISE or (source.rule == "assume" and source.note != WITNESS)


def lemma_behind(fact: Step) -> str:
    source = source_of(fact)
    return source.data[0] if source.rule == "lemma" else ""


def reason_of(fact: Step) -> str | Hypothesis:
    """Why a fact holds, or nothing if it only unfolds a word or does arithmetic."""
    note = source_of(fact).note
    if isinstance(note, Hypothesis) or note in (DENIAL, CITED):
        return note
    if isinstance(note, Table):
        return "by the table"
    if note == WITNESS:
        return "take a witness"
    if is_given(fact):
        return GIVEN
    if lemma_behind(fact) in ("for_one", "by_one"):
        return "in particular"
    text = reason_for(fact).removesuffix(".")
    first = text.partition(" ")[0]
    is_a_name = "'" in first or "-" in first or (len(first) == 1 and first != "A")
    return text if is_a_name else text[:1].lower() + text[1:]
