"""Systems in which only the size of a set matters, and trades among paths."""

from __future__ import annotations

from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.terms import K, Term
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.normaliser import state_in
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.levels import systems_in
from reliasym.prover.tactics.theories.states import States
from reliasym.prover.tactics.theories.summands import by_searches

MOST_STATES_COMPARED = 6


class Symmetry(Theory):
    """Where equal sizes work alike, a larger size works too, and no component is ahead."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._hypotheses: dict[Term, Term] = {}  # by system

    def meet(self, atom: Term, holds: bool) -> None:
        if holds and atom.head == "Symmetric":
            self.search.add_lemma("symmetry_of_paths", K, *atom.args, about=atom)
        if not (holds and atom.head == "∀" and terms.mentions(atom, "len")):
            return
        for system in systems_in(atom):
            if (law := lemma("symmetry_weighted", K, system)).statement.args[0] is atom:
                self._hypotheses[system] = atom
                if terms.mentions(self.search.goal.formula, "weighted", "complete", "trade_robust"):
                    self.search.add(law, atom)
                for i, j in permutations(self.search.named, 2):
                    self.search.add_lemma("symmetry_critical", K, system, i, j, about=atom)

    def refine(self, model: Model) -> None:
        search = self.search
        for system in self._hypotheses:
            self._share_out(system, model)
            states = search.theory(States).major_states(model)
            atoms = [x.atom for x in states if x.system is system and terms.variables(x.base)[1:]]
            for a, b in permutations(atoms[:MOST_STATES_COMPARED], 2):
                if model.literals[a] > model.literals[b]:
                    pair = filter(None, map(state_in, (a, b)))
                    search.add_lemma("symmetry_by_size", K, system, *pair, about=a)

    def _share_out(self, system: Term, model: Model) -> None:
        """A sum over the components may have the same term for each."""
        search = self.search
        for index in (x for x in model.terms("barlow_proschan") if x.args[1] is system):
            search.add_lemma("barlow_proschan_total", K, system, about=index)
        totals = (x for x in model.terms("sum") if x.args[0].head == "components")
        for total in totals if search.named and not search.goal.depth else ():
            is_own = system in terms.variables(total) and not search.forms.definition(total)
            if is_own and search.is_new("shared out", total):
                law = lemma("sum_of_equals", total.args[1], search.named[0])
                if step := by_searches(search, law):
                    search.add(step, total)


class Trades(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._atoms: dict[Term, None] = {}

    def meet(self, atom: Term, holds: bool) -> None:
        if atom.head != "trade_robust":
            return
        search, (system, d) = self.search, atom.args
        search.add_lemma("trade_robust_if", system, d, about=atom)
        if holds:
            search.add_lemma("trade_robust_complete", system, d, about=atom)
        self._atoms[atom] = None
        for a, b in permutations(self._atoms, 2):
            if a.args[0] is b.args[0]:
                search.add_lemma("trade_robust_fewer", *a.args, b.args[1], about=a)
