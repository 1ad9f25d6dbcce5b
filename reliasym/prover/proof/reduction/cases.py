"""Proofs by a table of cases. They use sympy's polynomials and no solver."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from reliasym.algebra.formulas import Atom, Compound, Flag, Sentence, conjuncts
from reliasym.algebra.logic import ANY_SIGN, Signs, Truth
from reliasym.algebra.rings import Polynomial, ring_of
from reliasym.algebra.settling import by_signs, settle
from reliasym.algebra.signs import Region
from reliasym.clock import Clock
from reliasym.prover.proof.reduction.kinds import companions
from reliasym.prover.proof.reduction.weights import Reduction, Weight


class Group(NamedTuple):
    """Some kinds, and the hypothesis or condition that speaks of them."""

    source: Any
    kinds: frozenset[int]


class Row(NamedTuple):
    weight: Weight | None  # None where the quantity has no weights
    term: Polynomial
    signs: Signs


@dataclass(frozen=True)
class Table:
    """A quantity as the sum of weight times term. `strict_by` shows that the sum is not 0."""

    quantity: Polynomial
    rows: list[Row]
    signs: Signs
    strict_by: Group | None = None


class Cases:
    """What the assumptions leave: the kinds that may occur, groups that must, and a region."""

    def __init__(
        self, world: Reduction, assumed: Iterable[tuple[Any, Truth]], clock: Clock
    ) -> None:
        self.world, self._clock = world, clock
        self._numbers: dict[Sentence, int] = {flag: k for k, flag in enumerate(world.occurs)}
        self._small = ring_of(tuple(f"p_{role}" for role in world.roles) or ("p",))
        self.excluded: list[Group] = []
        required, on_p = [], []
        for source, sentence in assumed:
            facts = list(conjuncts(sentence))
            if never := frozenset(self._numbers[~f] for f in facts if ~f in self._numbers):
                self.excluded.append(Group(source, never))
            required += [Group(source, kinds) for kinds in map(self.kinds_in, facts) if kinds]
            on_p += [fact for fact in facts if isinstance(fact, Atom)]
        self.allowed = self._allowed()
        self.required = [Group(source, kinds & self.allowed) for source, kinds in required]
        facts = [
            Atom(terms[None], fact.signs)
            for fact in on_p
            if (terms := self._by_weight(fact.polynomial)) and list(terms) == [None]
        ]
        self.region = Region(len(world.roles), world.closed, facts)
        self._tables: dict[Polynomial, Table | None] = {}

    def rule_out(self, sentence: Truth) -> tuple[Sentence, ...] | None:
        """The parts of a sentence that make it false in every case, if there are such."""
        if not all(group.kinds for group in self.required):
            return None
        settled = settle(sentence, self._known)
        return None if settled is None or settled.holds else settled.grounds

    def kinds_in(self, sentence: Sentence) -> frozenset[int]:
        """The kinds of a sentence that only says that one of them occurs."""
        is_list = isinstance(sentence, Compound) and sentence.connective == "or"
        parts = sentence.parts if is_list and isinstance(sentence, Compound) else (sentence,)
        if all(part in self._numbers for part in parts):
            return frozenset(self._numbers[part] for part in parts)
        return frozenset()

    def group_within(self, kinds: frozenset[int]) -> Group | None:
        return next((group for group in self.required if group.kinds <= kinds), None)

    def table(self, quantity: Polynomial) -> Table | None:
        if quantity not in self._tables:
            self._tables[quantity] = self._table(quantity)
        return self._tables[quantity]

    def factors(self, term: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
        """A term as a number times powers, each turned so that it is not negative if it can be."""
        number, factors = term.factor_list()
        cube = Region(len(self.world.roles), closed=True)
        for place, (factor, power) in enumerate(factors):
            if any(1 not in r.signs(factor) and -1 in r.signs(factor) for r in (cube, self.region)):
                factors[place], number = (-factor, power), number * (-1) ** power
        return number, factors

    def _allowed(self) -> frozenset[int]:
        left = set(range(len(self.world.kinds))).difference(*(g.kinds for g in self.excluded))
        allowed, needs = set(left), companions(self.world.kinds)
        while lonely := {k for k, others in needs if k in allowed and allowed.isdisjoint(others)}:
            allowed -= lonely
        if allowed != left:
            reason = "every minimal cut can fail on its own"
            self.excluded.append(Group(reason, frozenset(left - allowed)))
        return frozenset(allowed)

    def _known(self, part: Sentence) -> bool | None:
        if isinstance(part, Atom):
            table = self.table(part.polynomial)
            return None if table is None else by_signs(table.signs, part.signs)
        kinds = self.kinds_in(part) if isinstance(part, Flag | Compound) else None
        if kinds and kinds.isdisjoint(self.allowed):
            return False
        return True if kinds and self.group_within(kinds) else None

    def _table(self, quantity: Polynomial) -> Table | None:
        terms = self._by_weight(quantity)
        if terms is None:
            return None
        world, zero = self.world, self._small.zero
        free = terms.pop(None, zero)
        families = sorted({weight.family for weight in terms if weight})
        if not families:
            return Table(quantity, [Row(None, free, self._signs(free))], self._signs(free))
        rows = []
        for weight in (weight for family in families for weight in world.weights(family)):
            if weight.kind in self.allowed:
                # The part without a weight is spread over one family, which adds up to 1.
                share = world.share_of_one(weight) if weight.family == families[0] else 0
                term = terms.get(weight, zero) + free * share
                rows.append(Row(weight, term, self._signs(term)))
        signs = frozenset({0}).union(*(row.signs for row in rows))
        if len(signs) != 2:
            return Table(quantity, rows, signs)
        nonzero = [row.weight for row in rows if row.weight and 0 not in row.signs]
        if len(nonzero) == len(rows):
            return Table(quantity, rows, signs - {0})
        felt = frozenset(weight.kind for weight in nonzero if world.positive_if_it_occurs(weight))
        group = self.group_within(felt)
        return Table(quantity, rows, signs - {0} if group else signs, group)

    def _by_weight(self, quantity: Polynomial) -> dict[Weight | None, Polynomial] | None:
        """The polynomial in p beside each weight, if the quantity is linear in the weights."""
        size, terms = len(self.world.roles), dict[Weight | None, Polynomial]()
        for monomial, coefficient in quantity.items():
            degree = sum(monomial[size:])
            weight = self.world.weight_at(monomial.index(1, size)) if degree == 1 else None
            if degree and weight is None:
                return None
            term = self._small({monomial[:size] or (0,): coefficient})
            terms[weight] = terms.get(weight, self._small.zero) + term
        return terms

    def _signs(self, term: Polynomial) -> Signs:
        self._clock.check()
        signs = self.region.signs(term)
        if signs != ANY_SIGN or len(term) > 40:
            return signs
        number, factors = term.factor_list()
        signs = frozenset({1 if number > 0 else -1})
        for factor, power in factors:
            signs = frozenset(a * b**power for a in signs for b in self.region.signs(factor))
        return signs
