"""Ways to bound a sum from below by its terms. Each premise is a search of its own."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import ONE, K, Term, app, call, negation
from reliasym.prover.tactics.arithmetic import term_of
from reliasym.prover.tactics.derived import assume, instance, introduce, lemma
from reliasym.prover.tactics.search import Search

_STRUCTURAL = ("relevant", "in_series", "in_parallel", "critical", "external", "internal", "¬")


class Summands:
    """The sums over one list in a polynomial, as one sum. `rest` has its other monomials."""

    def __init__(self, search: Search, listed: Term, polynomial: Polynomial) -> None:
        self._search, self._listed = search, listed
        self._x = terms.fresh(sort_of(listed).args[0], term_of(polynomial), stem="summand")
        self.rest: Polynomial = {}
        parts = []
        for monomial, c in polynomial.items():
            place = next((k for k, x in enumerate(monomial) if self._term_of(x)), None)
            if place is None:
                self.rest[monomial] = c
            else:
                factor = term_of({monomial[:place] + monomial[place + 1 :]: c})
                parts.append(app("*", factor, self._term_of(monomial[place]) or ONE))
        self._term = terms.joined("+", parts)

    def _term_of(self, unknown: Term) -> Term | None:
        """The term of which an unknown is the sum. The length of a list is a sum of ones."""
        listed = self._listed
        if unknown.head == "sum":
            return call(unknown.args[1], self._x) if unknown.args[0] is listed else None
        length = {"components": "(m : K)", "states": "2 ^ (m : Int)"}.get(listed.head)
        return ONE if length and unknown is read(length, m=listed.args[0]) else None

    def bounds(self, strictly: bool) -> Iterator[Step]:
        """Each lower bound that can be proved, the plainest first."""
        f = terms.bind("fun", self._x, self._term)
        for law in (
            lemma("termwise", self._listed, f),
            *self._without_the_ends(f),
            *self._in_pairs(f),
        ):
            if step := by_searches(self._search, law):
                yield step
                if strictly and law.data[0] == "termwise" and (step := self._positive(f)):
                    yield step

    def _positive(self, f: Term) -> Step | None:
        """The terms that meet all conditions of the sum may be positive."""
        polynomial = self._search.forms.inside.numbers.of(self._term)
        shared = (x for x in next(iter(polynomial), ()) if all(x in m for m in polynomial))
        if not (conditions := [x.args[1] for x in shared if x.head == "truth"]):
            return None
        meets = terms.bind("fun", self._x, terms.joined("∧", conditions))
        return by_searches(self._search, lemma("termwise_positive", self._listed, f, meets), 2)

    def _without_the_ends(self, f: Term) -> Iterator[Step]:
        """The terms at the ends are often known. The others share what grows with the range."""
        if self._listed.head == "between" and self.rest:
            low, high = self._listed.args
            slope = sum(
                self.rest.get(m, 0) for m in self._search.numbers.of(app("cast", high, K)) if m
            )
            yield lemma("termwise_inside", low, high, terms.number(-slope), f)

    def _in_pairs(self, f: Term) -> Iterator[Step]:
        """Pair each set with its complement, or with its image if two components trade places."""
        goal = self._search.goal
        if self._listed is app("states", goal.size):
            if terms.mentions(goal.formula, "proper", "strong", "self_dual", "Cut", "!"):
                yield lemma("termwise_opposite", f)
            for i, j in combinations(goal.named, 2):
                if {i, j} <= set(terms.variables(f)):
                    yield lemma("termwise_exchanged", f, i, j)


def by_searches(search: Search, law: Step, premises: int = 1) -> Step | None:
    """A lemma without its first premises, if each can be proved in a search of its own.

    That search may also assume that the goal fails, if the goal is about the structure alone.
    """
    conclusion = search.goal.conclusion
    denial = [assume(negation(conclusion))] if conclusion.head in _STRUCTURAL else []
    conditions = dict.fromkeys(x.statement for x in denial)
    for _ in range(premises):
        wanted = terms.implies(*(x.statement for x in denial), law.statement.args[0])
        if not (found := search.prove(wanted)):
            return None
        conditions |= dict.fromkeys(found.conditions)
        law = instance(law, (), (instance(found.step, (), denial) if denial else found.step,))
    return introduce(conditions, law)
