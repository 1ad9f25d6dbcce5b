"""Sums over minimal paths and cuts: such a set has members, and those are the relevant ones."""

from __future__ import annotations

from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.terms import NAT, ZERO, K, Term, app, call
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory
from reliasym.prover.tactics.theories.levels import systems_in
from reliasym.prover.tactics.theories.summands import by_searches

_SCORES = ("swings", "path_count", "path_shares", "swing_shares")
_MINIMAL = {"MinimalPath": "in_some_minimal_path", "MinimalCut": "in_some_minimal_cut"}


class Members(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        if atom.head == "=" and is_comparison(atom) and atom.args[1] is ZERO:
            self._as_a_denominator(atom.args[0], atom)
            if holds and not self.search.goal.depth:
                self._as_a_sum_of_scores(atom.args[0], atom)
        elif atom.head == "h_bar_important" and not holds:
            self.search.add_lemma("minimal_levels_as_sums", *atom.args, about=atom)

    def meet_number(self, number: Term) -> None:
        if number.head == "inv" and not self.search.forms.definition(number):
            self._as_a_denominator(number.args[0], number)

    def _as_a_denominator(self, number: Term, about: Term) -> None:
        search = self.search
        for total in search.numbers.shape(app("=", number, ZERO)).unknowns:
            if members := _set_counted_by(total):
                if number.head == "^" and sort_of(number.args[1]) is NAT:
                    search.add_lemma("power_signs", *number.args, about=about)
                search.add(lemma("size_by_members", K, members), about, minor=True)
                for system in systems_in(search.goal.formula):
                    if sort_of(system).args[0] is sort_of(members):
                        search.add(lemma("size_of_a_path", K, system, members), about, minor=True)

    def _as_a_sum_of_scores(self, total: Term, about: Term) -> None:
        """What the relevant components score is positive, and there is one."""
        match total:
            case Term("sum", (Term("components") as listed, f)) if terms.mentions(f, *_SCORES):
                for system in systems_in(total):
                    kind = read("fun k : C => relevant f k", C=sort_of(f).args[0], f=system)
                    if step := by_searches(
                        self.search, lemma("termwise_positive", listed, f, kind), 2
                    ):
                        self.search.add(step, about)
                        self.search.add_lemma("some_relevant", system, about=about)

    def refine(self, model: Model) -> None:
        search = self.search
        for a, b in permutations(model.terms("swing_shares"), 2):
            if a.args[1] is b.args[1]:
                search.add_lemma("swing_shares_by_criticality", *a.args, b.args[2], about=a)
        for atom in model.atoms(*_MINIMAL, value=True) if search.goal.depth else ():
            for i in search.named * terms.mentions(search.goal.formula, "relevant"):
                search.add_lemma(f"{_MINIMAL[atom.head]}_relevant", *atom.args, i, about=atom)
        for quantifier in model.atoms("∃", value=False):
            x, body = terms.opened(quantifier)
            atoms = list(terms.atoms_of(body))
            for atom in (y for y in atoms if y.head in _MINIMAL and y.args[1] is x):
                for i in (i for i in search.named if terms.holds(call(x, i)) in atoms):
                    search.add(lemma(_MINIMAL[atom.head], atom.args[0], i), quantifier, 0)


def _set_counted_by(total: Term) -> Term | None:
    match total:
        case Term("sum", (Term("components"), Term("fun") as f)):
            k, term = terms.opened(f)
            if term.head == "truth" and term.args[1].head == "holds":
                return terms.bind("fun", k, term.args[1].args[0])
    return None
