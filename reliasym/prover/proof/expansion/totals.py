"""Sums and products, each split into its named part and an unknown for the others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import Self

from reliasym.algebra.logic import negation
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.language.semantics.values import Value
from reliasym.language.semantics.world import Case
from reliasym.language.syntax import (
    Apply,
    Binder,
    For,
    Inclusion,
    Kind,
    Members,
    Node,
    Operation,
    Variable,
    number,
)
from reliasym.prover.proof.expansion.tallies import Tallies
from reliasym.prover.proof.expansion.terms import Subset
from reliasym.prover.proof.expansion.unknowns import OPAQUE, OTHER

_MOST_SET_SUMS = 2  # inside each other


class Totals(Tallies):
    _set_sums = 0  # how many are being formed around this

    def _folded(self, name: str, body: Node, clauses: Sequence[Node]) -> Value:
        if name not in ("sum", "prod"):
            raise TooLarge
        known = self._known_total(name, body, clauses)
        elsewhere = negation(known.finite)
        if elsewhere is False:
            return known
        if self.is_local:
            raise TooLarge
        # Where a term is not finite, nothing is said of the total: it may be anything.
        unknowns = self.others.unknowns
        finite, above, below = (unknowns.flag(varies=[OPAQUE]) for _ in range(3))
        total = Binder(name, body, tuple(clauses))
        value = Case(finite, unknowns.fresh(total, [OPAQUE]))
        self.label(value.numerator, total)
        for flag, word in ((finite, "is_finite"), (above, "is_inf"), (below, "is_minus_inf")):
            self.label(flag, Apply(word, (total,)))
        anything = Value((value,), ~finite & above, ~finite & ~above & below)
        return self.arithmetic.union(known, anything.where(elsewhere))

    def _known_total(self, name: str, body: Node, clauses: Sequence[Node]) -> Value:
        """Finite cases that are right where they apply. Elsewhere the total is not known."""
        if not clauses:
            return Value(self.value(body).cases)
        first, rest = clauses[0], clauses[1:]

        def inside(scope: Totals, reached: Polynomial) -> Value:
            if not reached:
                return self.arithmetic.number(int(name == "prod"))
            left_out = (1 - reached) * int(name == "prod")
            cases = scope._known_total(name, body, rest).cases
            return Value(
                tuple(
                    Case(g, reached * top + left_out * bottom, bottom) for g, top, bottom in cases
                )
            )

        if not isinstance(first, For):
            return inside(self, self.indicator(first))
        if (name, body, rest) == (
            "sum",
            Apply("signature", (Variable(first.name, Kind.WHOLE),)),
            (),
        ):
            return self.signatures(*first.parts)
        terms = [self.arithmetic.number(int(name == "prod"))]
        if name == "sum" and first.domain == "subsets" and rest and _says_not_empty(rest[0], first):
            rest, nothing = rest[1:], Subset(frozenset(), self.others.ring.zero)
            terms = [inside(self.binding(first.name, nothing), -self.others.ring.one)]
        for scope, reached, bound in self._branches(first, Binder(name, body, tuple(clauses))):
            term = inside(scope, reached)
            terms.append(self._over_the_others(name, term, bound, body) if bound else term)
        step = self.arithmetic.add if name == "sum" else self.arithmetic.multiply
        return reduce(lambda a, b: self.arithmetic.union(step(a, b)), terms)

    def _branches(self, clause: For, whole: Node) -> Iterator[tuple[Self, Polynomial, str | None]]:
        """Scopes, each with the indicator of the range, and what is still to be summed over."""
        others, one = self.others, self.others.ring.one
        if clause.kind is Kind.COMPONENT:
            members = self.components_of(clause)
            yield from ((self.binding(clause.name, i), one, None) for i in sorted(members.named))
            if others.exist and members.others:
                yield self.typical(clause.name, whole), members.others, OTHER
            return
        if clause.kind is not Kind.SET or self._set_sums == _MOST_SET_SUMS:
            raise TooLarge
        bound = "T" + "'" * self._set_sums
        up = others.member(bound, is_summed=True) if others.exist else others.ring.zero
        everything = frozenset(self.spot.components)
        for size in range(len(everything) + 1):
            for named in map(frozenset, combinations(sorted(everything), size)):
                members, reached = Subset(named, up), one
                if clause.domain != "subsets":
                    reached = self._works(members)
                if clause.domain.endswith("cuts"):
                    members, reached = Subset(everything - named, 1 - up), 1 - reached
                if clause.domain.startswith("minimal"):
                    statement = Apply("is_minimal", (Variable(bound, Kind.SET),))
                    flag = self._unread(statement, bound, about=(clause.domain, named))
                    reached = reached * others.indicator(flag)
                scope = self.binding(clause.name, members)
                scope.is_local, scope._set_sums = others.exist, self._set_sums + 1
                yield scope, reached, bound if others.exist else None

    def _over_the_others(self, name: str, term: Value, bound: str, body: Node) -> Value:
        others, cases = self.others, []
        if name == "prod":
            if bound != OTHER:
                raise TooLarge
            return self.arithmetic.of(others.product(self.polynomial(term)))
        for guard, numerator, denominator in term.cases:
            varies = others.unknowns.truth_varies(guard) | others.unknowns.varies(denominator)
            if bound not in varies:
                source = body, self.half
                cases.append(Case(guard, others.total(numerator, bound, source), denominator))
        if not cases:
            raise TooLarge
        return Value(tuple(cases))


def _says_not_empty(condition: Node, clause: For) -> bool:
    members = Variable(clause.name, Kind.SET)
    size = Apply("len", (members,))
    return condition in (
        *(Inclusion(symbol, (members, Members(()))) for symbol in ("!=", ">")),
        *(Operation(symbol, (size, number(x))) for symbol, x in ((">=", 1), (">", 0), ("!=", 0))),
    )
