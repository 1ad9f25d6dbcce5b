"""Where the search for a proof got stuck, in words."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from reliasym.algebra.rings import TooLarge
from reliasym.errors import InputError
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.syntax import Node, Operation, definitions_in
from reliasym.prover.export.facts import SETTING
from reliasym.prover.export.phrases import Phrases, joined
from reliasym.prover.export.tables import says_apart
from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import plain
from reliasym.prover.proving import WORK, Failure
from reliasym.prover.tactics.derived import Stuck, assume
from reliasym.prover.tactics.goals import Context, OutOfWork, Subgoal
from reliasym.prover.tactics.strategy import close_quickly
from reliasym.prover.translation import Goal, Unsupported, conjecture_of

_LONGEST = 200


def what_stayed_open(goal: Goal, failure: Failure) -> str:
    """A sentence, with a lemma for `using` if one was seen to close the part.

    It is empty where the open part is the whole claim, or cannot be said briefly.
    """
    part = failure.open_part
    if not part:
        return "The search for a proof ran out of its share of the time." * failure.is_cut_short
    if part.conclusion is failure.conclusion:
        return ""
    try:
        return _sentence(goal, part)
    except Exception:  # a fault in the wording must not cost the verdict
        return ""


def _sentence(goal: Goal, part: Subgoal) -> str:
    words = definitions_in(goal.statement.formula)
    phrases = Phrases(words)
    conjecture = conjecture_of(goal)
    known = {x.label for x in (*conjecture.variables, *conjecture.names)}
    if any(x.label not in known and x.args[0].head != "Fin" for x in terms.variables(part.formula)):
        return ""  # it speaks of a set or a number that the claim does not name
    own = set(map(plain, conjecture.premises))
    added = (x.statement for x in part.premises if not x.assumptions <= own)
    conditions = [phrases.node(x) for x in added if not (says_apart(x) or _is_routine(x))]
    conclusion = phrases.node(part.conclusion)
    text = as_text(_implication(conditions, conclusion))
    if len(text) > _LONGEST or phrases.glossary() or text == as_text(goal.statement.conclusion):
        return ""
    sentence = f"The proof stayed open at: {text}."
    lemma = as_text(_implication([*goal.statement.hypotheses, *conditions], conclusion))
    with suppress(InputError, Unsupported):  # a bound set or number may be free in it
        if len(lemma) <= _LONGEST and _closes(goal._replace(statement=parse(lemma, words)), part):
            return f"{sentence} This lemma, if true, would close that part: {lemma}"
    return sentence


def _closes(lemma: Goal, part: Subgoal) -> bool:
    assumed = assume(plain(conjecture_of(lemma).formula))
    context = Context(part.context.clock, WORK / 20, lemmas=(assumed,))
    with suppress(OutOfWork, Stuck, TimeoutError, TooLarge, RecursionError):
        return close_quickly(replace(part, context=context)) is not None
    return False


def _implication(conditions: list[Node], conclusion: Node) -> Node:
    if not conditions:
        return conclusion
    return Operation("->", (joined("and", conditions), conclusion))


def _is_routine(premise: terms.Term) -> bool:
    """Whether it says only that a value is defined, or that a point or system is of its kind."""
    return all(x.head in SETTING for x in terms.atoms_of(premise))
