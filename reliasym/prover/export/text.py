"""The steps of a proof in words. Steps that only unfold, rewrite or pass on a fact are left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from reliasym.documents import Block, Formula, Piece, say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import Definition, Kind, Variable
from reliasym.prover.export.phrases import Phrases
from reliasym.prover.export.refutations import RefutationPrinter
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.notes import CITED, REFUTATION

_OTHERS = as_formula(Variable("R", Kind.SET))


class ProofPrinter:
    def __init__(self, definitions: Iterable[Definition]) -> None:
        self._phrases = Phrases(definitions)
        self._has_content = cache(self._holds_an_argument)

    def blocks(self, last: Step) -> list[Block]:
        if last.rule == "listing":
            return [
                say(f"The hypotheses allow at most {last.note.order} components."),
                say(f"Every {last.note.over} system of that order or less was decided exactly."),
            ]
        return list(self._told(last)) or [say("Written out, the claim holds as it stands.")]

    def _holds_an_argument(self, step: Step) -> bool:
        if step.note == REFUTATION or (
            step.rule == "lemma" and step.data[0] == "induction_on_size"
        ):
            return True
        return step.note != CITED and any(map(self._has_content, step.premises))

    def _told(self, step: Step) -> Iterator[Block]:
        name = step.data[0] if step.rule == "lemma" else ""
        parts = [premise for premise in step.premises if self._has_content(premise)]
        if step.note == REFUTATION:
            printer = RefutationPrinter(step, self._phrases)
            yield from printer.blocks()
            for fact in filter(self._has_content, step.premises):
                for premise in self._subproofs(fact):
                    yield say("It remains to show ", self._formula(premise.statement), ".")
                    yield from self._told(premise)
        elif name == "induction_on_size":
            yield from self._induction(*step.premises)
        elif name == "empty_or_not":
            yield from self._base("If ", _OTHERS, " is empty", step=step.premises[0])
            yield from self._told(step.premises[1])
        elif name == "not_empty":
            pivot = self._pivot(step.premises[0])
            yield say(
                "Split on ",
                pivot,
                ": write each term with it held up or down, and let ",
                _OTHERS,
                " be the other components.",
            )
            yield from self._told(step.premises[0])
        else:
            for number, part in enumerate(parts, 1):
                if parts[1:]:
                    yield say(f"Part {number} of {len(parts)}: ", self._formula(part.statement))
                yield from self._told(part)

    def _subproofs(self, fact: Step) -> Iterator[Step]:
        """The premises of a fact that took a search of their own."""
        if fact.rule == "introduce" and fact.data[0].head == "var":
            yield fact
        elif fact.rule in ("lemma", "introduce", "instance") or len(fact.premises) > 1:
            for premise in filter(self._has_content, fact.premises):
                is_whole = fact.rule == "lemma" or premise.statement.head == "∀"
                yield from [premise] if is_whole else self._subproofs(premise)

    def _induction(self, base: Step, step: Step) -> Iterator[Block]:
        yield say("By induction on the number of components.")
        yield from self._base("Base. With no component", step=base)
        pivot = self._pivot(step)
        yield say(
            "Hypothesis. Take a further component ",
            pivot,
            ". Held up, and held down, it leaves two functions of one component less. "
            "The claim holds for each.",
        )
        yield say(
            "Step. Let ",
            _OTHERS,
            " be the components other than ",
            pivot,
            ", and write each term with it held up or down.",
        )
        yield from list(self._told(step)) or [say("The claim then holds as it stands.")]

    def _base(self, *opening: Piece, step: Step) -> Iterator[Block]:
        how = "in each case, by logic and arithmetic" if self._has_content(step) else "as it stands"
        yield say(*opening, f", the claim holds {how}.")

    def _pivot(self, step: Step) -> Formula:
        name = step.note.name.removesuffix("₀").replace("spare", "c")
        self._phrases.pivots.add(name)
        return as_formula(Variable(name, Kind.COMPONENT))

    def _formula(self, term: Term) -> Formula:
        return as_formula(self._phrases.node(term))
