"""Points to try for "there is a p" and "at every p": vertices, and interior points near them."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import permutations

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import read
from reliasym.prover.lean.rules.coordinates import overwritten
from reliasym.prover.lean.rules.reliability import Reliability
from reliasym.prover.lean.rules.states import States
from reliasym.prover.lean.script import lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import Term, call, number

_LOW, _HALF, _HIGH = (number(Fraction(quarters, 4)) for quarters in (1, 2, 3))


class Vertices(Rule):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._effort = 0
        self._nearby: dict[Term, Term] = {}  # what is known of h at each such point

    def candidates(self, quantifier: Term) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort != terms.point_sort(search.size):
            return
        named, r = search.named, terms.fresh(sort)
        is_open = terms.body_at(quantifier, r).args[0] == read("Interior r", r=r)
        own = {x: None for f in search.given for x in terms.variables(f) if x.args == (sort,)}
        choices = [[call(p, i) for i in named] for p in own] + [[_HALF] * len(named)]
        choices = choices[: self._effort + 1]
        if self._effort > 1:
            choices += map(list, permutations((_LOW, _HIGH), len(named)))
        yield terms.function(sort.args[0], lambda _: _HALF, "k")
        for x in search.rule(States).major_bases:
            vertex = read("fun k : C => indicator K (x k)", C=sort.args[0], x=x)
            for base in self._near(x, own) if is_open else [vertex]:
                yield from (overwritten(base, named, v) for v in choices)

    def extend(self, effort: int) -> None:
        self._effort = effort
        for r, closeness in self._nearby.items():
            for system in self.search.rule(Reliability).cells.get(r, ()):
                self.search.instantiate(closeness, system)

    def _near(self, x: Term, points: Iterable[Term]) -> Iterable[Term]:
        """Two reliabilities that differ by little make a small lead, which needs a nearer point."""
        distances = [number(Fraction(1, 1024))]
        if self._effort and len(self.search.named) == 2:
            i, j = self.search.named
            distances += (read("absolute (p i - p j) / 16", p=p, i=i, j=j) for p in points)
        for distance in distances:
            fact = lemma("near_vertex", x, distance)
            self.search.add(fact)
            r = self.search.witness(fact.formula.args[1])
            self._nearby[r] = terms.body_at(fact.formula.args[1], r).args[1]
            yield r
