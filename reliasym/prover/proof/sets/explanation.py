"""The instances that a proof used, as a short argument by contradiction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from reliasym.documents import Block, Piece, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.lemmas import Fact
from reliasym.prover.proof.sets.meanings import unfolded
from reliasym.prover.proof.sets.terms import Term, no
from reliasym.prover.proof.sets.wording import Wording
from reliasym.prover.proof.ways import Goal

_REASONS = {
    "hypothesis": "By hypothesis, ",
    "roles": "Named components are distinct: ",
    "range": "Reliabilities are in range: ",
    "monotony": "By monotony, ",
    "extensionality": "Equal sets work alike: ",
    "relevance": "Changing one component at a time shows that ",
    "least path": "Every path holds a minimal path, and every cut a minimal cut: ",
    "level": "By the level sets of the index, ",
    "bound": "A least or greatest value is a bound: ",
    "attained": "A least or greatest value is attained: ",
    "length": "By counting, ",
    "counting": "By counting, ",
    "weights": "By comparing weights, ",
}


def steps(goal: Goal, facts: Sequence[Fact], wording: Wording, uses_solver: bool) -> list[Block]:
    labels = _labels(facts)
    lines = [
        say(f"({number}) ", *_line(goal, fact, wording, labels), ".")
        for number, fact in enumerate(facts, 1)
    ]
    opening: list[Piece] = ["Suppose that the claim fails in some system, of any order."]
    chosen = {fact.value for fact in facts if fact.rule == "witness"}
    used = dict.fromkeys(x for fact in facts for x in t.names_in(fact.formula) if x.age)
    if loose := [x for x in used if x not in chosen]:
        opening += [" Choose ", *listed(map(wording.formula, loose)), " at will."]
    checker = "z3 finds that these" if uses_solver else "Going through the cases shows that these"
    return [
        say(*opening),
        *lines,
        *_legend(wording),
        say(f"{checker} cannot all hold. So the claim is true for every number of components."),
    ]


def _line(goal: Goal, fact: Fact, wording: Wording, labels: dict[Term, Term]) -> list[Piece]:
    if fact.value is None:
        reasons = {"failure": "The conclusion fails: ", "family": f"The system is {goal.over}: "}
        if goal.over == "boolean":
            reasons["family"] = "The system is not constant: "
        return [(_REASONS | reasons)[fact.rule], wording.formula(fact.formula)]
    universal = fact.about[0]
    guard, body = t.opened(universal.parts[0], fact.value)
    label = labels.get(universal, universal)
    if fact.rule == "instance":
        premise, value = wording.formula(label), wording.formula(fact.value)
        return ["If ", premise, ", then for ", value, ": ", wording.formula(t.implies(guard, body))]
    if label.head == "word" and label.parts[0] == "minimal_path":
        label = t.implies(t.works(*label.terms), label)
    return [
        *("If ", wording.formula(no(label)), f", choose a {fact.value.parts[0]} "),
        *(wording.formula(fact.value), " with ", wording.formula(t.both(guard, no(body)))),
    ]


def _labels(facts: Sequence[Fact]) -> dict[Term, Term]:
    """For each quantifier that is the meaning of a word, that word."""
    labels = {}
    for term in (x for fact in facts for x in t.subterms(fact.formula)):
        if term.head == "word" and not term.reach:
            meaning = unfolded(term)
            if term.parts[0] == "minimal_path":
                labels[meaning.terms[-1] if meaning.head == "and" else meaning] = term
            else:
                labels[meaning], labels[no(meaning)] = term, no(term)
    return {universal: label for universal, label in labels.items() if universal.head == "all"}


def _legend(wording: Wording) -> Iterator[Block]:
    for term in wording.abbreviations:  # the list grows while it is read
        letter = wording.formula(term)
        if term.head == "those":
            k = t.placeholder(Kind.COMPONENT)
            component = as_formula(wording.bound(k))
            condition = wording.formula(t.opened(term.parts[0], k)[0])
            wording.forget(k)
            yield say("Here ", letter, " is the set of all ", component, " with ", condition, ".")
        else:
            yield say("Here ", letter, " is ", as_formula(wording.in_full(term)), ".")
