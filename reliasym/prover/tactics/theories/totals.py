"""Sums term by term, and products factor by factor. Each premise is a search of its own."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, plus, unknowns
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import ONE, TRUE, ZERO, K, Term, app, call
from reliasym.prover.tactics.arithmetic import is_strict, term_of, unknowns_in
from reliasym.prover.tactics.derived import introduce, lemma
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory
from reliasym.prover.tactics.theories.products import atom_of

MOST_TOTALS = 6
MOST_SUMMANDS = 40


class Totals(Theory):
    _sizes: Collection[Term] = ()  # the sums that only count the members of sets

    def meet_number(self, number: Term) -> None:
        match number:
            case Term("sum", (Term("between", ends), f)) if not self.search.forms.definition(
                number
            ):
                self.search.add_lemma("sum_of_no_range", *ends, f, about=number)
                if f.args[-1] is ONE:
                    self.search.add_lemma("count_between", K, *ends, about=number)

    def refine(self, model: Model) -> None:
        search = self.search
        if not search.effort:
            inverses = {frozenset(search.numbers.of(x)): x for x in reversed(model.terms("inv"))}
            bottoms = [x for inverse in inverses.values() for x in unknowns(inverse.args[0])]
            zeros = (x for x in model.atoms("=", value=True) if x.args[1] is ZERO)
            bottoms += (x.args[0] for x in zeros if search.generation[x] < 2)
            for total in [x for x in bottoms if x.head == "sum"]:
                if self._try("termwise", total, total):
                    self._make_strict(total, total)
            return
        sizes = (x for x in model.terms("cast") if x.args[0].head == "len")
        equations = search.numbers.definitions_in(sizes)
        self._sizes = {x for step in equations for x in unknowns(step.statement)}
        for attempt in (self._compare, self._bound):
            before = search.additions
            attempt(model)
            if search.additions > before:
                return

    def _compare(self, model: Model) -> None:
        """Refute a comparison of sums term by term."""
        search, numbers = self.search, self.search.numbers
        for hint in search.goal.hints:
            for sign in (1, -1):
                for total in self._gathered(plus({}, numbers.of(hint), sign)):
                    self._try("termwise", total, None)
        for literal in model.comparisons():
            gap, about = numbers.gap(literal), atom_of(literal)
            if search.generation[about] > 2 or any(x.head == "inv" for x in unknowns_in(gap)):
                continue
            for sign in (-1, 1) if literal.head == "=" else (-1,):
                for total in self._gathered(plus({}, gap, sign)):
                    if self._try("termwise", total, about) and not is_strict(literal):
                        self._make_strict(total, about)

    def _gathered(self, polynomial: Polynomial) -> Iterator[Term]:
        """For each list, the sums over it in a polynomial, as one sum."""
        size = app("cast", self.search.goal.size, K)
        ones = app(
            "sum",
            app("components", self.search.goal.size),
            terms.constant(terms.component_sort(size.args[0]), ONE),
        )
        sums = [x for x in unknowns_in(polynomial) if x.head == "sum"]
        for listed in dict.fromkeys(x.args[0] for x in sums if x not in self._sizes):
            own = {x: x.args[1] for x in sums if x.args[0] is listed}
            for functions in [
                own,
                *[{**own, size: ones.args[1]}]
                * (listed is ones.args[0] and size in unknowns_in(polynomial)),
            ][::-1]:
                shares: dict[Term, Polynomial] = {}
                for monomial, c in polynomial.items():
                    if x := next((x for x in functions if x in monomial), None):
                        place = monomial.index(x)
                        shares.setdefault(x, {})[monomial[:place] + monomial[place + 1 :]] = c
                is_scaled = len(shares) == 1 and any(map(any, shares.values()))
                if len(shares) <= MOST_SUMMANDS and not is_scaled:
                    a = terms.fresh(sort_of(listed).args[0], term_of(polynomial))
                    parts = (_times(term_of(c), call(functions[x], a)) for x, c in shares.items())
                    yield app("sum", listed, terms.bind("fun", a, terms.joined("+", parts)))

    def _bound(self, model: Model) -> None:
        """Find the sign of each total that the goal itself has, and then of its parts."""
        search = self.search
        totals = [x for x in model.terms("sum", "prod") if search.generation[x] <= 2]
        totals = [x for x in totals if x not in self._sizes]
        parts = {
            y
            for x in totals
            if (d := search.forms.definition(x))
            for y in terms.subterms(d.statement.args[1])
        }
        totals = [x for x in totals if x.head == "prod" and not search.forms.definition(x)] + [
            x for x in totals if x.head == "sum" and (x not in parts or search.effort > 1)
        ]
        for total in totals[: MOST_TOTALS * search.effort]:
            if total.head == "prod":
                if self._try("factors_not_negative", total, total):
                    self._try("factors_positive", total, total)
                    _ = self._try("factors_small", total, total) or self._try(
                        "factors_large", total, total
                    )
            elif self._try("termwise", total, total):
                self._make_strict(total, total)
            else:
                listed, f = total.args
                self._try(
                    "termwise",
                    app("sum", listed, read("fun a : S => -f a", S=sort_of(listed).args[0], f=f)),
                    total,
                )
        products = [x for x in totals if x.head == "prod"][:MOST_TOTALS]
        for a, b in permutations(products, 2) if search.effort > 1 else ():
            if a.args[0] is b.args[0]:
                self._try("factorwise", app("prod", *a.args, b.args[1]), a)

    def _make_strict(self, total: Term, about: Term) -> None:
        """No term is negative. Look for a kind of member whose term is positive."""
        self._try("termwise_each", total, about)
        search, sort = self.search, sort_of(total.args[0]).args[0]
        kinds = [terms.constant(sort, TRUE)]
        if sort.head == "Fin":
            systems = [x for x in terms.variables(total) if shape_of(x.args[0]) == "Structure"]
            kinds[:0] = [read("fun k : C => relevant f k", C=sort, f=f) for f in systems[:2]]
        for kind in kinds:
            if self._try("termwise_positive", app("sum", *total.args, kind), about, premises=2):
                for atom in search.model.atoms("Nonconstant", value=True):
                    search.add_lemma("some_relevant", *atom.args, about=atom)
                return

    def _try(self, name: str, total: Term, about: Term | None, premises: int = 1) -> bool:
        """Add a lemma on a total, if its first premises can be proved."""
        law, given, conditions = lemma(name, *total.args), list[Step](), dict[Term, None]()
        for premise in clause_of(law.statement)[0][:premises]:
            if not (found := self.search.prove(premise)):
                return False
            given.append(found.step)
            conditions.update(dict.fromkeys(found.conditions))
        fact = introduce(conditions, lemma(name, *total.args, given=given))
        if self.search.is_new("total", fact.statement, about):
            self.search.add(fact, about, 3)
        return True


def _times(coefficient: Term, term: Term) -> Term:
    return term if coefficient is ONE else app("*", coefficient, term)
