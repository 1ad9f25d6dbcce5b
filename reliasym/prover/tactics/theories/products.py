"""Nonlinear arithmetic: the signs of factors, and certificates."""

from __future__ import annotations

from collections.abc import Sequence

from reliasym.prover.logic.polynomials import Polynomial, plus
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term, app
from reliasym.prover.tactics.arithmetic import (
    Literal,
    degree,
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


class Factors(Theory):
    """A product has the sign that its factors give it."""

    def refine(self, model: Model) -> None:
        search, numbers = self.search, self.search.numbers
        for literal in model.comparisons():
            gap = numbers.gap(literal)
            is_fit = degree(gap) > 1 and len(gap) <= LONGEST_FACTORED
            if not is_fit or any(x.head == "inv" for x in unknowns_in(gap)):
                continue
            if search.is_new("factors", monic(gap)):
                search.context.spend(0.5 + len(gap) / 10)
                if factors := factors_of(gap):
                    a, b = map(term_of, factors)
                    same = numbers.identity(app("*", a, b), whole := gap_term(literal))
                    search.add(lemma("product_signs", a, b, whole, given=(same,)), atom_of(literal))


class Products(Theory):
    def refine(self, model: Model) -> None:
        search, numbers = self.search, self.search.numbers
        literals = [x for x in model.comparisons() if any(numbers.gap(x))]
        literals = (
            [x for x in literals if all(y.head != "inv" for y in unknowns_in(numbers.gap(x)))]
            if search.effort < 2
            else literals
        )
        curved = [x for x in literals if degree(numbers.gap(x)) > 1]
        while curved:
            group = connected(curved[:1], literals, numbers)
            curved = [x for x in curved if x not in group]
            key = frozenset(group), search.effort, search.context.may_solve
            if search.is_new("products", key):
                for fact in self._conflicts(Comparisons(group, numbers, search.context)):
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
            return list(filter(None, [search.effort and group.conflict(thorough=True)]))
        few = group.fewer()
        unknowns = {y for x in few.literals for y in unknowns_in(numbers.gap(x))}
        flat = (x for x in group.literals if degree(numbers.gap(x)) < 2)
        bounds = [x for x in flat if unknowns.issuperset(unknowns_in(numbers.gap(x)))]
        wider = group.among(list(dict.fromkeys([*few.literals, *bounds])))
        for thorough in (False, True):
            if found := few.conflict(thorough) or wider.conflict(thorough):
                return [found]
        if search.context.may_solve:
            return [few.on_trust()]
        search.context.memory["needs the solver"] = True
        # A weak inequality is strict or an equation, and either tells more.
        weak = [x for x in few.literals if not is_strict(x) and x.head != "="]
        return [lemma("trichotomy", *atom_of(x).args) for x in weak] if search.effort > 1 else []
