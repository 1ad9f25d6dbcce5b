"""A polynomial has a derivative everywhere."""

from __future__ import annotations

from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.derivatives import differentiated
from reliasym.prover.tactics.search import Theory


class Derivatives(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        match atom:
            case Term("IsFinite" | "Defined", (Term("derivative", parts),)):
                if step := differentiated(*parts):
                    fact = lemma("derivative_finite", *step.statement.args, given=(step,))
                    self.search.add(fact, atom)
