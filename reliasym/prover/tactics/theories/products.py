"""Nonlinear arithmetic: the signs of factors, and certificates."""

from __future__ import annotations

from collections.abc import Sequence

from reliasym.prover.logic.polynomials import Polynomial, plus
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term, app
from reliasym.prover.tactics.arithmetic import (
    Literal,
    gap_term,
    is_strict,
    leading_coefficient,
    term_of,
    unknowns_in,
)
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.nonlinear import EFFORT_OF_Z3, Comparisons, connected, factors_of
from reliasym.prover.tactics.search import BACKGROUND, Theory

LONGEST_FACTORED = 150  # terms


def atom_of(literal: Literal) -> Term:
    return literal.args[0] if literal.head == "¬" else literal


def monic(polynomial: Polynomial) -> frozenset[object]:
    """A key that a polynomial shares with its multiples."""
    return frozenset(plus({}, polynomial, 1 / leading_coefficient(polynomial)).items())


class Truths(Theory):
    """A product with truth values is linear once the model's values are put in."""

    def refine(self, model: Model) -> None:
        search, shape = self.search, self.search.numbers.shape
        literals = list(model.comparisons())
        flat = [x for x in literals if shape(x).degree == 1]
        for literal in literals:
            if shape(literal).degree > 1 and "truth" in shape(literal).heads:
                own = shape(literal).unknowns
                group = [literal, *(x for x in flat if shape(x).unknowns <= own)]
                if search.is_new("truths", *group):
                    comparisons = Comparisons(group, search.numbers, search.context)
                    if conflict := comparisons.linear_conflict():
                        search.add(conflict, BACKGROUND)


class Factors(Theory):
    """A product has the sign that its factors give it."""

    def refine(self, model: Model) -> None:
        search, numbers = self.search, self.search.numbers
        for literal in model.comparisons():
            gap, degree, _, heads = numbers.shape(literal)
            is_fit = (
                degree > 1 and len(gap) <= LONGEST_FACTORED and heads.isdisjoint(("inv", "truth"))
            )
            if (
                is_fit
                and search.is_new("literal", literal)
                and search.is_new("factors", monic(gap))
            ):
                search.context.spend(0.5 + len(gap) / 10)
                if factors := factors_of(gap):
                    a, b = map(term_of, factors)
                    same = numbers.identity(app("*", a, b), whole := gap_term(literal))
                    search.add(lemma("product_signs", a, b, whole, given=(same,)), atom_of(literal))


class Products(Theory):
    def refine(self, model: Model) -> None:
        search, shape = self.search, self.search.numbers.shape
        literals = [x for x in model.comparisons() if shape(x).degree]
        literals = [x for x in literals if "inv" not in shape(x).heads or search.effort > 1]
        curved = [x for x in literals if shape(x).degree > 1]
        while curved:
            group = connected(curved[:1], literals, search.numbers)
            curved = [x for x in curved if x not in group]
            if search.is_new("products", frozenset(group), search.effort):
                for fact in self._conflicts(Comparisons(group, search.numbers, search.context)):
                    search.add(fact, BACKGROUND if fact.rule != "lemma" else None)

    def _conflicts(self, group: Comparisons) -> Sequence[Step]:
        search, numbers = self.search, self.search.numbers
        if group.seem_possible():
            return []
        is_small = len(group.literals) <= 14
        if (is_small or group.are_linear) and (found := group.conflict()):
            return [found]
        is_possible = group.are_possible(EFFORT_OF_Z3 * (1, 2, 6)[search.effort])
        if is_possible:
            return []
        if not is_small and (found := group.conflict()):
            return [found]
        if is_possible is None:
            found = group.conflict(thorough=True) if search.effort else None
            return [found] if found else []
        few = group.fewer()
        unknowns = {y for x in few.literals for y in unknowns_in(numbers.gap(x))}
        flat = (x for x in group.literals if numbers.shape(x).degree < 2)
        bounds = [x for x in flat if unknowns.issuperset(unknowns_in(numbers.gap(x)))]
        wider = group.among(list(dict.fromkeys([*few.literals, *bounds])))
        for thorough in (False, True):
            if found := few.conflict(thorough) or wider.conflict(thorough):
                return [found]
        if search.context.may_solve:
            return [few.on_trust()]
        search.context.needs_the_solver = True
        # A weak inequality is strict or an equation, and either tells more.
        weak = [x for x in few.literals if not is_strict(x) and x.head != "="]
        return [lemma("trichotomy", *atom_of(x).args) for x in weak]
