"""Points to try for "there is a p" and "at every p": vertices, and interior points near them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import read
from reliasym.prover.logic.terms import ONE, UP, ZERO, Term, call, number
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.normaliser import overwritten, patterns
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.chances import Chances
from reliasym.prover.tactics.theories.quantifiers import Quantifiers
from reliasym.prover.tactics.theories.states import States

MOST_VERTICES = 8

_LOW, _HALF, _HIGH = (number(Fraction(quarters, 4)) for quarters in (1, 2, 3))


class Vertices(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self.bases: list[Term] = []
        self._nearby: dict[Term, Term] = {}  # what is known of h at each such point

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort is not terms.point_sort(search.goal.size):
            return
        named, (r, body) = search.named, terms.opened(quantifier)
        is_open = next(terms.atoms_of(body), None) is read("Interior r", r=r)
        own = [x for x in terms.variables(search.goal.formula) if x.args[0] is sort]
        choices = [[call(p, i) for i in named] for p in own] + [[_HALF] * len(named)]
        choices = choices[: search.effort + 1]
        if search.effort > 1 and len(named) <= 2:
            choices += map(list, permutations((_LOW, _HIGH), len(named)))
            corners = ([ONE if b is UP else ZERO for b in v] for v in patterns(named))
            choices += [] if is_open else corners
        # A point that is put in only at the other components needs no values at the named ones.
        is_partial = any(
            x.head == "ifElse" and r in terms.variables(x) for x in terms.subterms(body)
        )
        for x in self.bases:
            vertex = read("fun k : C => truth K (x k)", C=sort.args[0], x=x)
            for base in self._near(x, own) if is_open else [vertex]:
                yield from [base] * (is_partial or not is_open)
                yield from () if is_partial else (overwritten(named, base, v) for v in choices)
        if search.effort:
            yield terms.constant(sort.args[0], _HALF)

    def refine(self, model: Model) -> None:
        cofactors = self.search.theory(Chances).cofactors(model)
        for r, closeness in self._nearby.items():
            for event in cofactors.get(r, ()):
                self.search.theory(Quantifiers).instantiate(closeness, event)

    def _near(self, x: Term, points: Iterable[Term]) -> Iterator[Term]:
        """Two reliabilities that differ by little make a small lead, which needs a nearer point."""
        search, distances = self.search, [number(Fraction(1, 1024))]
        if search.effort > 1 and len(search.named) == 2:
            i, j = search.named
            distances += (read("absolute (p i - p j) / 16", p=p, i=i, j=j) for p in points)
        for distance in distances:
            search.add(fact := lemma("near_vertex", x, distance))
            if r := search.witness(somewhere := fact.statement.args[1]):
                self._nearby[r] = terms.body_at(somewhere, r).args[1]
                yield r


class Corners(Theory):
    """When all else is done, it takes one more state as a vertex to try."""

    def refine(self, model: Model) -> None:
        search, bases = self.search, self.search.theory(Vertices).bases
        if not any(shape_of(x.args[0]) == "Point" for x in model.atoms("∀", "∃")):
            return
        states = search.theory(States).major_states(model)
        new = [x.base for x in states if search.generation[x.atom] <= 1 and x.base not in bases]
        new.sort(key=lambda base: base.head != "var")
        before = search.additions
        while new and len(bases) < MOST_VERTICES and search.additions == before:
            bases += [new[0]] * (new[0] not in bases)
            del new[0]
            search.theory(Quantifiers).refine(model)
