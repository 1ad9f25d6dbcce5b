"""Congruence: what is said of a component, a set or a whole number is said of an equal one."""

from __future__ import annotations

from itertools import combinations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import INT, K, Term
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory

MOST_APPLICATIONS = 8


class Equality(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        if atom.head == "SameSet" and holds and any(side.head == "var" for side in atom.args):
            self.search.add_lemma("same_set", *atom.args, about=atom)
        if atom.head == "=" and not holds and is_comparison(atom):
            self.search.add_lemma("equal_or_apart", *atom.args, about=atom)

    def refine(self, model: Model) -> None:
        for equation in model.atoms("=", value=True):
            old, new = equation.args
            is_plain = sort_of(old).head in ("Fin", "Fun") and not self._is_turned(equation)
            if is_plain and old.head == "var" and old not in terms.variables(new):
                self._substitute(equation, model)
        self._compare_applications(model)

    def _is_turned(self, equation: Term) -> bool:
        return self.search.forms.equivalence(equation) is not None

    def _substitute(self, equation: Term, model: Model) -> None:
        search, (old, new) = self.search, equation.args
        atoms = (x for x in model.literals if x.head not in ("∀", "∃") and not is_comparison(x))
        numbers = (x for x in model.numbers if not search.forms.definition(x))
        for term in (*atoms, *numbers):
            if term is not equation and old in terms.variables(term):
                is_new = search.is_new("congruence", term, equation)
                step = None if sort_of(term) is K else search.forms.equivalence(term)
                if is_new and not (step and not terms.mentions(step.statement, "∀", "∃")):
                    name = "same_value" if sort_of(term) is K else "same_truth"
                    fact = lemma(name, terms.bind("fun", old, term), old, new)
                    search.add(fact, equation, search.generation.get(term, 0))

    def _compare_applications(self, model: Model) -> None:
        """Ackermann's reduction, for numbers that differ in one whole argument."""
        groups: dict[Term, list[Term]] = {}
        for number in model.numbers:
            if number.head != "cast" and not self.search.forms.definition(number):
                for place, arg in enumerate(number.args):
                    if sort_of(arg) is INT:
                        x = terms.fresh(INT, number)
                        args = (*number.args[:place], x, *number.args[place + 1 :])
                        context = terms.bind("fun", x, terms.rebuilt(number, args))
                        groups.setdefault(context, []).append(arg)
        for context, wholes in groups.items():
            for pair in combinations(wholes[:MOST_APPLICATIONS], 2):
                self.search.add_lemma(
                    "same_value", context, *pair, about=terms.call(context, pair[0])
                )
