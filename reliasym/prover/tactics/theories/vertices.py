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
        self._nearby: dict[Term, Term] = {}  # what is known of h at each such point

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort is not terms.point_sort(search.goal.size):
            return
        named, (r, body) = search.named, terms.opened(quantifier)
        yield terms.constant(sort.args[0], _HALF)
        if not search.effort:
            return
        is_open = next(terms.atoms_of(body), None) is read("Interior r", r=r)
        own = [x for x in terms.variables(search.goal.formula) if x.args[0] is sort]
        choices = [[call(p, i) for i in named] for p in own] + [[_HALF] * len(named)]
        choices = choices[: search.effort]
        if search.effort > 1 and len(named) <= 2:
            choices += map(list, permutations((_LOW, _HIGH), len(named)))
            choices += (
                [] if is_open else [[ONE if b is UP else ZERO for b in v] for v in patterns(named)]
            )
        states = (
            x for x in search.theory(States).major_states(model) if search.generation[x.atom] <= 1
        )
        for x in list(dict.fromkeys(state.base for state in states))[:MOST_VERTICES]:
            vertex = read("fun k : C => truth K (x k)", C=sort.args[0], x=x)
            for base in self._near(x, own) if is_open else [vertex]:
                yield from (overwritten(named, base, values) for values in choices)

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
