"""Sums, products, extremes and quantifiers, with the clauses that they range over."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import Any, NamedTuple, Self

from reliasym.algebra.logic import (
    SIGNS,
    Truth,
    any_of,
    both,
    either,
    negation,
)
from reliasym.algebra.rings import TooLarge
from reliasym.language.semantics.hoisting import is_plain
from reliasym.language.semantics.scope import Scope, Status, jointly
from reliasym.language.semantics.three_valued import at_least
from reliasym.language.semantics.values import UNDEFINED, Value
from reliasym.language.syntax import (
    Apply,
    For,
    Kind,
    Node,
)


class Found(NamedTuple):
    """Whether some instance of a quantifier decides it, is defined, and is undefined."""

    decisive: Truth = False
    defined: Truth = False
    undefined: Truth = False

    def where(self, guard: Truth) -> Found:
        return Found(*(both(guard, truth) for truth in self))

    def beside(self, other: Found) -> Found:
        return Found(*map(either, self, other))


class Binders(Scope):
    """A finite clause is gone through, and reals and points are left to the kind of number."""

    def _folded(self, name: str, body: Node, clauses: Sequence[Node]) -> Value:
        arithmetic, is_empty = self.arithmetic, True
        neutral = {"sum": 0, "prod": 1}.get(name)
        total = UNDEFINED if neutral is None else arithmetic.number(neutral)
        for scope, reached, skipped in self.instances(clauses, body):
            term = UNDEFINED if reached is False else scope.value(body).where(reached)
            if neutral is None:
                better = arithmetic.extreme(name, total, term)
                total = arithmetic.union(better, term.where(is_empty), total.where(skipped))
                is_empty = both(is_empty, skipped)
            else:
                term = arithmetic.union(term, arithmetic.number(neutral).where(skipped))
                step = arithmetic.add if name == "sum" else arithmetic.multiply
                total = arithmetic.union(step(total, term))
        return total

    def instances(
        self, clauses: Sequence[Node], *body: Node
    ) -> Iterator[tuple[Self, Truth, Truth]]:
        """Each instance of finite clauses: where it is reached, and where it is left out.

        Where it is neither, a condition is undefined.
        """
        if not clauses:
            yield self, True, False
            return
        first = clauses[0]
        if isinstance(first, For):
            if (exists := self._has_a_domain(first)) is not True:
                yield self, False, exists
            steps: Any = (
                (self.binding(first.name, x), Status(has)) for x, has in self.domain(first)
            )
        else:
            steps = [(self, self.status(first))]
        for scope, status in steps:
            passes, fails = status.true, status.false
            if passes is False:
                if fails is not True:
                    yield scope, False, fails
                continue
            scope = scope.only_where(passes, *body, *clauses[1:])
            for inner, reached, skipped in scope.instances(clauses[1:], *body):
                yield inner, both(passes, reached), either(fails, both(passes, skipped))

    def domain(self, clause: For) -> Iterator[tuple[Any, Truth]]:
        """The candidates of a finite clause, each with where it belongs."""
        semantics, n = self.environment.semantics, self.environment.semantics.systems.n
        if not all(map(is_plain, clause.parts)):
            guards: dict[int, Truth] = {}
            for parts, guard in jointly(map(self.choices, clause.parts)):
                for x in range(parts[0], parts[1] + 1) if parts[1:] else parts[0]:
                    self.setting.clock.check()
                    guards[x] = either(guards.get(x, False), guard)
            yield from sorted(guards.items())
        elif clause.domain == "components":
            members = self.members(clause.parts[0] if clause.parts else Apply("N"))
            yield from ((k, True) for k in sorted(members))
        elif clause.domain == "range":
            first, last = map(self.whole, clause.parts)
            yield from ((d, True) for d in range(first, last + 1))
        else:
            everything = frozenset(range(n))
            event = None if clause.domain == "subsets" else self.environment.sets(clause.domain)
            allowed = self._allows(clause)
            for size in range(n + 1):
                for chosen in map(frozenset, combinations(range(n), size)):
                    up = everything - chosen if clause.domain.endswith("cuts") else chosen
                    belongs = event is None or both(allowed, semantics.marked(event.at(up)))
                    if belongs is not False:
                        yield chosen, belongs

    def _has_a_domain(self, clause: For) -> Truth:
        """Where the range of a finite clause is defined."""
        varying = (part for part in clause.parts if not is_plain(part))
        ends = (any_of(guard for _, guard in self.choices(part)) for part in varying)
        return both(self._allows(clause), *ends)

    def found(self, clauses: Sequence[Node], body: Node, wanted: bool) -> Found:
        """An instance is decisive if the body has the `wanted` truth value there."""
        if not clauses:
            status = self.status(body)
            decisive = status.true if wanted else status.false
            return Found(decisive, status.defined, negation(status.defined))
        first, rest = clauses[0], clauses[1:]
        if not isinstance(first, For):
            status = self.status(first)
            scope = self.only_where(status.true, body, *rest)
            inner = Found() if status.true is False else scope.found(rest, body, wanted)
            return inner.where(status.true).beside(Found(undefined=negation(status.defined)))
        return self._over(first, lambda scope: scope.found(rest, body, wanted))

    def _over(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        if clause.is_continuous:
            return self._over_a_continuum(clause, inside)
        is_whole = True
        if clause.kind is Kind.SYSTEM:
            if self.setting.rivals is None:
                raise TooLarge
            rivals, is_whole = self.setting.rivals(self._phi)
            candidates: Any = ((rival, True) for rival in rivals)
        else:
            candidates = self.domain(clause)
        found = Found(undefined=negation(self._has_a_domain(clause)))
        for value, belongs in candidates:
            found = found.beside(inside(self.binding(clause.name, value)).where(belongs))
            if found.decisive is True:
                return Found(True, True)
        return found if is_whole else Found(*map(at_least, found))

    def _over_a_continuum(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        semantics, arithmetic = self.environment.semantics, self.arithmetic

        def at(value: Any) -> Found:
            scope = self.binding(clause.name, value)
            scope._depth += 1
            return inside(scope)

        def anywhere(size: int, closed: bool, value_at: Callable[[Any], Any]) -> Found:
            samples = map(value_at, semantics.samples(size, closed, self._depth))
            found = reduce(Found.beside, map(at, samples))
            return Found(
                *(semantics.somewhere(truth, size, closed, self._depth) for truth in found)
            )

        if clause.kind is Kind.POINT:
            closed = self.setting.closed or clause.domain == "closed_points"
            return anywhere(semantics.systems.n, closed, tuple)
        low, high = map(self.value, clause.parts)
        is_finite = both(low.finite, high.finite)
        is_closed, length = all(clause.closed), arithmetic.subtract(high, low)
        has_room = both(is_finite, arithmetic.compare(low, high, SIGNS["<=" if is_closed else "<"]))
        found = anywhere(
            1,
            is_closed,
            lambda u: arithmetic.add(low, arithmetic.multiply(length, arithmetic.of(u[0]))),
        )
        if not is_closed and any(clause.closed):
            found = found.beside(at(low if clause.closed[0] else high))
        return found.where(has_room).beside(Found(undefined=negation(is_finite)))
