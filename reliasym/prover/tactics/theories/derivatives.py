"""A polynomial has a derivative everywhere, and the mixed derivative of a constant is 0."""

from __future__ import annotations

from reliasym.prover.logic.terms import UP, Term
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.derivatives import differentiated
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory


class Derivatives(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        match atom:
            case Term("IsFinite" | "Defined", (Term("derivative", parts),)):
                if step := differentiated(*parts):
                    fact = lemma("derivative_finite", *step.statement.args, given=(step,))
                    self.search.add(fact, atom)

    def refine(self, model: Model) -> None:
        """Pivoting may leave a constant system, of which the claim says nothing."""
        for number in (
            model.terms("joint") if self.search.effort and self.search.goal.pivots else ()
        ):
            system, point, members = number.args
            if members.head == "fun" and members.args[1] is UP:
                self.search.add_lemma("joint_of_a_constant", system, point, about=number)
