"""A proof for every number of components."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from reliasym.claims.stored import GOALS
from reliasym.documents import BLOCKS, SYMBOLS, Block, Document, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.printing import as_text
from reliasym.language.syntax import definitions_in
from reliasym.pickling import Picklable
from reliasym.prover.export import lean, outline
from reliasym.prover.export.smtlib import smtlib_of
from reliasym.prover.export.stored import Stored, for_lean, stored
from reliasym.prover.export.text import ProofPrinter
from reliasym.prover.logic.steps import in_order
from reliasym.prover.proving import Theorem


@dataclass(frozen=True)
class Proof(Document, Picklable):
    """Print it, or export it with `to_latex`.

    `method` is ``"table"``, ``"certificate"`` or ``"solver"`` for cases on the named
    components, by what decided them, or else ``"induction"``, ``"levels"``, ``"vertices"``,
    ``"sets"``, ``"max-min"``, ``"events"`` or ``"exhaustion"``. `uses_solver` says whether any step
    rests on z3; all others were checked in fractions. `smtlib` has problems that have no solution
    if the claim is true. `unneeded` lists the hypotheses that the proof does without.

    >>> proof = rs.check("relevant(j) and critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)").proof
    >>> proof.method, proof.unneeded
    ('table', ('relevant(j)',))
    """

    method: str
    unneeded: tuple[str, ...]
    smtlib: str = field(repr=False)
    _steps: Sequence[Block] = field(repr=False, compare=False)
    uses_solver: bool = False
    _parts: tuple[Stored, ...] = field(default=(), repr=False, compare=False)
    _source: str = field(default="", repr=False, compare=False)  # a person's file, if it is one

    _codecs: ClassVar = {"_steps": BLOCKS, "_parts": GOALS, "_notation": SYMBOLS}

    @classmethod
    def _of(cls, theorem: Theorem) -> Proof:
        last, unneeded = theorem.last, theorem.unneeded
        blocks = _told(theorem)
        if unneeded:
            names = listed(map(as_formula, unneeded), " or ")
            blocks.append(say("The proof does not need ", *names, "."))
        return cls(
            outline.method_of(last, theorem.conjecture.formula),
            tuple(map(as_text, unneeded)),
            smtlib_of(last),
            blocks,
            any(step.rule == "solver" for step in in_order(last)),
            (stored(theorem),),
        )

    def __setstate__(self, state: Any) -> None:
        super().__setstate__(state)
        if "_goals" in vars(self):  # in the pickles of earlier releases
            vars(self)["_parts"] = vars(self).pop("_goals")

    def to_json(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "uses_solver": self.uses_solver,
            "unneeded": list(self.unneeded),
            "text": str(self),
            "latex": self.to_latex(),
            "smtlib": self.smtlib,
        }

    def to_lean(self) -> str:
        """Return a Lean 4 file that needs no other, with the claim as its last theorem, ``claim``.

        It raises `LimitError`, with the reason, if the proof rests on z3 or on a listing.

        >>> "theorem claim" in rs.check("external(i, j) -> critical(i, j)").proof.to_lean()
        True
        """
        return self._source or lean.lean_file([for_lean(self._parts)])

    def _blocks(self) -> Sequence[Block]:
        return self._steps


def _told(theorem: Theorem) -> list[Block]:
    """The lemmas that it uses, each with its proof, and then its own."""
    blocks: list[Block] = []
    for lemma in theorem.lemmas:
        blocks += [say("Lemma: ", as_formula(lemma.goal.statement.formula)), *_told(lemma)]
    formulas = [x.goal.statement.formula for x in (*theorem.lemmas, theorem)]
    if theorem.lemmas:
        blocks.append(say("The claim: ", as_formula(formulas[-1])))
    words = [word for formula in formulas for word in definitions_in(formula)]
    try:
        return blocks + ProofPrinter(words).blocks(theorem.last)
    except Exception:  # a fault in the wording must not cost a proof that was checked
        return [*blocks, say("The checker has accepted the steps, but they have no form in words.")]
