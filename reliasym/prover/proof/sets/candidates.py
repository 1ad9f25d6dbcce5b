"""The values at which a quantifier may be taken, each with a cost.

A step of set algebra costs 1, and so does each witness that had to be chosen before another.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import combinations
from typing import TypeAlias

from reliasym.caching import cached_property
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.lemmas import is_whole
from reliasym.prover.proof.sets.sketch import NEVER, Sketch
from reliasym.prover.proof.sets.terms import Term

UNTIED = 2  # the cost of a set such as N, which has nothing to do with the claim
FAR = 2  # of joining two sets, or of moving a component that the quantifier does not mention
MOST_MOVED = 4

# A cost, and a way to make the term: most candidates are never made.
Candidate: TypeAlias = tuple[int, Callable[[], Term]]

_NUMBERS = ("number", "len", "coordinate", "index", "min", "max", "plus", "minus")


@lru_cache(maxsize=4096)
def cost_of(members: Term) -> int:
    def steps(term: Term) -> int:
        return 1 + sum(map(steps, term.terms)) if term.head in ("|", "&", "-") else 0

    return members.age + steps(members) if members.names else UNTIED


def system_if_minimal(binder: Term) -> Term | None:
    """The system, if the binder ranges over its minimal paths."""
    guard, body = binder.terms
    if guard is t.TRUE and body.head == "not":
        guard = body.terms[0]
    match guard.terms[0] if guard.head == "and" and guard.terms else guard:
        case Term("word", ("minimal_path", Term() as system, Term("bound", (0,)))):
            return system
    return None


class Candidates:
    def __init__(self, sketch: Sketch) -> None:
        self._sketch = sketch

    def of(self, binder: Term, limit: int) -> list[Candidate]:
        """Cheapest first. Sets that cost more than `limit` are left out."""
        kind = binder.parts[0]
        if kind is Kind.SET and not system_if_minimal(binder):
            found = self._near(binder, limit)
        else:
            values = dict.fromkeys(self._values(binder))
            found = [(x.age + (kind is Kind.COMPONENT), partial(_itself, x)) for x in values]
        return sorted(found, key=lambda candidate: candidate[0])

    def _values(self, binder: Term) -> Sequence[Term]:
        if system := system_if_minimal(binder):
            return self.minimal_paths(system)
        kind = binder.parts[0]
        if kind is Kind.COMPONENT:
            return self._sketch.components
        names = self._sketch.names(kind)
        if kind is Kind.POINT:
            return [t.P, *names]
        if kind is Kind.SYSTEM:
            return [t.PHI, *names, *map(t.dual, [t.PHI, *names])]
        terms = (*t.subterms(binder), *self._sketch.reached)
        numbers = [*names, *(x for x in terms if x.head in _NUMBERS and not x.reach)]
        return numbers if kind is Kind.NUMBER else list(filter(is_whole, numbers))

    def minimal_paths(self, system: Term) -> list[Term]:
        words = (x for x in self._sketch.having("word") if x.parts[:2] == ("minimal_path", system))
        return [x.parts[2] for x in words if self._sketch.holds(x)]

    @cached_property
    def sets(self) -> dict[int, Term]:
        """The cheapest term for each set that the sketch speaks of, and for its complement."""
        sketch = self._sketch
        used = (x.parts[-1] for x in (*sketch.having("works"), *sketch.having("len")))
        found = [*sketch.names(Kind.SET), *used, t.NOBODY, t.EVERYONE]
        cheapest: dict[int, Term] = {}
        for members in sorted([*found, *map(t.rest, found)], key=cost_of):
            cheapest.setdefault(sketch.mask(members), members)
        return cheapest

    def _near(self, binder: Term, limit: int) -> list[Candidate]:
        """Those sets with a few components put in or out, and their unions and intersections."""
        sketch = self._sketch
        own = list({sketch.bit(k): k for k in t.names_in(binder, Kind.COMPONENT)}.values())
        moves = [(n, some) for n in range(MOST_MOVED) for some in combinations(own[:MOST_MOVED], n)]
        moves += [(k.age + FAR, (k,)) for k in sketch.components if k not in own]
        sets = [(mask, cost_of(members), members) for mask, members in self.sets.items()]
        cheapest: dict[int, Candidate] = {}

        def offer(mask: int, cost: int, make: Callable[[], Term]) -> None:
            if cost <= limit and cost < cheapest.get(mask, (NEVER,))[0]:
                cheapest[mask] = (cost, make)

        for extra, group in moves:
            change = sum(map(sketch.bit, group))
            for mask, cost, members in sets:
                offer(mask ^ change, cost + extra, partial(self._moved, members, group))
        for other in t.names_in(binder, Kind.SET):
            for mask, cost, members in sets:
                offer(mask | sketch.mask(other), cost + 1, partial(t.union, members, other))
                offer(mask & ~sketch.mask(other), cost + 1, partial(t.less, members, other))
        for (a, x, left), (b, y, right) in combinations(sets, 2):
            if x + y + FAR <= limit:
                offer(a | b, x + y + FAR, partial(t.union, left, right))
                offer(a & b, x + y + FAR, partial(t.common, left, right))
        sketch.spend(len(cheapest))
        return list(cheapest.values())

    def _moved(self, members: Term, group: Sequence[Term]) -> Term:
        """The set with those of the group that it has taken out, and the others put in."""
        leaving = [k for k in group if self._sketch.mask(members) & self._sketch.bit(k)]
        joining = [k for k in group if k not in leaving]
        return t.union(t.less(members, t.listed(*leaving)), t.listed(*joining))


def _itself(term: Term) -> Term:
    return term
