"""The steps of a proof in words. Steps that only unfold, rewrite or pass on a fact are left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from reliasym.documents import Block, Formula, Grid, Paragraph, Piece, listed, say
from reliasym.language.syntax import Definition, Kind, Variable
from reliasym.prover.export.phrases import Phrases, formula_of
from reliasym.prover.export.refutations import RefutationPrinter
from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step, clause_of, in_order
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.notes import CITED, REFUTATION

_OTHERS = Formula("R", "R")
_AS_IT_STANDS = say("Written out, the claim holds as it stands.")


class ProofPrinter:
    """It prints one proof. `definitions` are the words of the user's that the claim has."""

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self._phrases = Phrases(definitions)
        self._arguments: set[Step] = set()  # the steps that have something to tell
        self._shown: set[Term] = set()
        self._part = ""  # the number of the part that is being told

    def blocks(self, last: Step) -> list[Block]:
        if last.rule == "listing":
            return [
                say(f"The hypotheses allow at most {last.note.order} components."),
                say(f"Every {last.note.over} system of that order or less was decided exactly."),
            ]
        for step in in_order(last):
            is_one = step.note == REFUTATION or _lemma(step) == "induction_on_size"
            if is_one or (step.note != CITED and not self._arguments.isdisjoint(step.premises)):
                self._arguments.add(step)
        blocks = list(self._told(last)) or [_AS_IT_STANDS]
        return [*self._phrases.glossary(), *blocks]

    def _told(self, step: Step, unsaid: bool = False) -> Iterator[Block]:
        """`unsaid` says that some pivots have yet to be announced."""
        name = _lemma(step)
        parts = [premise for premise in step.premises if premise in self._arguments]
        if name == "not_empty":
            with self._pivot(step.premises[0].note.name):
                yield from list(self._told(step.premises[0], True)) or [_AS_IT_STANDS]
            return
        is_a_passage = len(parts) == 1 and name not in ("induction_on_size", "empty_or_not")
        if unsaid and (step.note == REFUTATION or not is_a_passage):
            yield self._splitting("Let ")
            unsaid = False
        if step.note == REFUTATION:
            yield from RefutationPrinter(step, self._phrases).blocks()
            for premise in (x for fact in parts for x in self._subproofs(fact)):
                if premise.statement not in self._shown:
                    self._shown.add(premise.statement)
                    opening = ("It remains to show ", self._phrases.formula(premise.statement))
                    blocks = list(self._told(premise))
                    is_routine = not any(isinstance(block, Grid) for block in blocks)
                    yield say(*opening, ", which takes only logic and arithmetic" * is_routine, ".")
                    yield from () if is_routine else blocks
        elif name == "induction_on_size":
            yield from self._induction(*step.premises)
        elif name == "empty_or_not":
            yield self._base("If ", _OTHERS, " is empty", step=step.premises[0])
            yield say("Otherwise, let ", _component("c"), " be in ", _OTHERS, ".")
            yield from self._told(step.premises[1])
        elif is_a_passage:
            yield from self._told(parts[0], unsaid)
        else:
            parts = [x for part in parts for x in self._cases(part)]
            outer = self._part
            for number, part in enumerate(parts, 1):
                self._part = f"{outer}{number}."
                statement = self._phrases.formula(part.statement)
                yield say(f"Part {outer}{number}: ", statement)
                yield from self._told(part)
            self._part = outer

    def _cases(self, step: Step) -> list[Step]:
        """Parts that have parts of their own make one list."""
        parts = [premise for premise in step.premises if premise in self._arguments]
        is_a_split = _lemma(step) == "each_component" or step.statement.head == "∧"
        if parts[1:] and is_a_split:
            return [x for part in parts for x in self._cases(part)]
        return [step]

    def _subproofs(self, fact: Step) -> Iterator[Step]:
        """The premises of a fact that took a search of their own."""
        if fact.rule == "introduce" and fact.data and fact.data[0].head == "var":
            yield fact
        elif fact.rule in ("lemma", "introduce", "instance") or len(fact.premises) > 1:
            for premise in filter(self._arguments.__contains__, fact.premises):
                is_whole = fact.rule == "lemma" or premise.statement.head == "∀"
                yield from (
                    [premise] if is_whole or _is_denied(premise) else self._subproofs(premise)
                )

    def _induction(self, base: Step, step: Step) -> Iterator[Block]:
        among: list[Piece] = [" in ", _OTHERS] if self._phrases.pivots else []
        yield say("By induction on the number of components", *among, _scope(base.statement), ".")
        yield self._base("Base. With no component", step=base)
        with self._pivot(step.note.name, is_new=True) as pivot:
            yield say(
                "Hypothesis. Take a further component ",
                pivot,
                ". Held up, and held down, it leaves two functions of one component less. "
                "The claim holds for each.",
            )
            yield self._splitting("Step. Let ")
            yield from list(self._told(step)) or [_AS_IT_STANDS]

    def _splitting(self, opening: str) -> Paragraph:
        pivots = [_component(name) for name in self._phrases.pivots]
        return say(
            opening,
            _OTHERS,
            " be the components other than ",
            *listed(pivots),
            f", and write each term with {'them' if pivots[1:] else 'it'} held up or down.",
        )

    def _base(self, *opening: Piece, step: Step) -> Paragraph:
        how = "in each case, by logic and arithmetic" if step in self._arguments else "as it stands"
        return say(*opening, f", the claim holds {how}.")

    @contextmanager
    def _pivot(self, label: str, is_new: bool = False) -> Iterator[Formula]:
        """A component that an induction takes is called k, unless another pivot is."""
        phrases = self._phrases
        before = phrases.pivots, phrases.swapped
        if is_new and "k" not in phrases.pivots and not phrases.swapped:
            phrases.swapped = {"k": phrases.name(label), phrases.name(label): "k"}
        phrases.pivots = (*phrases.pivots, phrases.name(label))
        yield _component(phrases.name(label))
        phrases.pivots, phrases.swapped = before


def _lemma(step: Step) -> str:
    return step.data[0] if step.rule == "lemma" else ""


def _is_denied(step: Step) -> bool:
    """Whether it is the conclusion of a contradiction."""
    denial = terms.negation(step.statement)
    return any(x.rule == "introduce" and denial in x.data for x in step.premises)


def _component(name: str) -> Formula:
    return formula_of(Variable(name, Kind.COMPONENT))


def _scope(statement: Term) -> str:
    """A cofactor may be constant, so an induction goes through more systems than the claim has."""
    while statement.head == "∀":
        statement = statement.args[1]
    heads = {x.head for x in clause_of(statement)[0]} - {"Interior", "InCube"}
    if heads == {"Monotone"}:
        return ", over all monotone functions"
    return "" if heads else ", over all Boolean functions"
