"""Where the search for a proof got stuck, in words."""

from __future__ import annotations

from reliasym.errors import InputError
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.syntax import Operation, definitions_in
from reliasym.prover.export.phrases import Phrases
from reliasym.prover.logic.terms import CONNECTIVES, Term
from reliasym.prover.proving import Failure
from reliasym.prover.translation import Goal

_LONGEST = 200


def what_stayed_open(goal: Goal, failure: Failure) -> str:
    """A sentence, with a lemma for `using` if the open part is a claim of its own."""
    if failure.is_cut_short and not failure.open_part:
        return "The search for a proof ran out of its share of the time."
    if not failure.open_part or failure.open_part.conclusion is failure.conclusion:
        return ""
    words = definitions_in(goal.statement.formula)
    phrases = Phrases(words)
    part = phrases.node(failure.open_part.conclusion)
    if len(text := as_text(part)) > _LONGEST or text == as_text(goal.statement.conclusion):
        return ""
    sentence = f"The proof stayed open at: {text}."
    given = [
        phrases.node(x.statement) for x in failure.open_part.premises if _is_plain(x.statement)
    ]
    lemma = part
    for hypothesis in reversed(given):
        lemma = Operation("->", (hypothesis, lemma))
    try:
        parse(as_text(lemma), words)
    except InputError:  # it speaks of a set or system that only the proof knows
        return sentence
    return f"{sentence} This lemma, if true, would close that part: {as_text(lemma)}"


def _is_plain(premise: Term) -> bool:
    """Not part of the setting, which every claim has."""
    if premise.head in CONNECTIVES and premise.head != "¬":
        return True
    setting = ("Semicoherent", "Nonconstant", "Interior", "InCube", "Defined", "Increasing")
    is_distinctness = premise.head == "¬" and all(x.head == "var" for x in premise.args[0].args)
    return premise.head not in setting and not is_distinctness
