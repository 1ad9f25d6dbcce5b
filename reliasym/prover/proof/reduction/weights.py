"""Every system at once, as unknown weights on the kinds. docs/verdicts.md proves the reduction."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from reliasym.algebra.formulas import Flag
from reliasym.algebra.logic import Truth, any_of, negation
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.clock import Clock
from reliasym.language.semantics.polynomials import PolynomialWorld
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.world import level_weights
from reliasym.language.syntax import Call, Statement, walk
from reliasym.language.vocabulary import WORDS, needs_p
from reliasym.prover.proof.reduction.kinds import kinds_of

AT_P, AT_ONE_HALF, ON_AVERAGE = "w", "u", "v"


class Weight(NamedTuple):
    """How likely a kind is: at p, at one half, or on average over a common p.

    On average, the weight includes the chance of one state with `level` named components up.
    """

    family: str
    kind: int
    level: int | None = None

    @property
    def name(self) -> str:
        return f"{self.family}{self.kind}" + ("" if self.level is None else f"_{self.level}")


class Reduction(PolynomialWorld):
    def __init__(self, statement: Statement, over: str, closed: bool, clock: Clock) -> None:
        self.roles, self.over, self.closed = statement.roles, over, closed
        size = len(self.roles)
        self.kinds = kinds_of(
            size, monotone=over != "boolean", with_cuts=statement.uses("fussell_vesely")
        )
        self._weights = _weights_for(statement, len(self.kinds))
        names = [f"p_{role}" for role in self.roles] + [weight.name for weight in self._weights]
        systems = Tables.of_integers((kind.table for kind in self.kinds), size)
        super().__init__(systems, [*names, "rest"], clock)
        self.variable = dict(zip(self._weights, self.ring.gens[size:], strict=False))
        self.rest = self.ring.gens[-1]  # the Birnbaum importances of the others, added up
        self.occurs = [Flag(f"occurs{number}") for number in range(len(self.kinds))]
        self.families_used: set[str] = set()

    def weights(self, family: str) -> list[Weight]:
        return [weight for weight in self._weights if weight.family == family]

    def weight_at(self, generator: int) -> Weight | None:
        place = generator - len(self.roles)
        return self._weights[place] if 0 <= place < len(self._weights) else None

    def share_of_one(self, weight: Weight) -> int:
        """The weights of a family add up to 1 with these factors."""
        return 1 if weight.level is None else math.comb(len(self.roles), weight.level)

    def positive_if_it_occurs(self, weight: Weight) -> bool:
        return weight.family != AT_P or not self.closed

    def totals(self, family: str) -> list[tuple[Polynomial, Fraction]]:
        """Sums of weights, and the number that each is equal to."""
        weights = self.weights(family)
        if family != ON_AVERAGE:
            return [(self.total(weights), Fraction(1))]
        return [
            (self.total(weight for weight in weights if weight.level == level), mean)
            for level, mean in enumerate(level_weights(len(self.roles)))
        ]

    def total(self, weights: Iterable[Weight]) -> Polynomial:
        return sum((self.variable[weight] for weight in weights), self.ring.zero)

    def some_occurs(self, kinds: Iterable[int]) -> Truth:
        return any_of(self.occurs[kind] for kind in kinds)

    def never(self, event: Tables) -> Truth:
        return negation(self.some_occurs(np.flatnonzero(event.any())))

    def ranks(self, order: str, i: int, j: int) -> Truth:
        return Flag(f"{order}_{i}_{j}")  # not a matter of weights, so a proof must hold either way

    def probability(self, event: Tables) -> Polynomial:
        return self._weighted(AT_P, self.polynomials(event))

    def probability_at_one_half(self, event: Tables) -> Polynomial:
        shares = [Fraction(count, 2**event.n) for count in event.count().tolist()]
        return self._weighted(AT_ONE_HALF, [self.constant(share) for share in shares])

    def mean_probability(self, event: Tables) -> Polynomial:
        return self._weighted(ON_AVERAGE, event.count_by_level().T.ravel().tolist())

    def failed_cut(self, i: int) -> Tables:
        if any(kind.cuts is None for kind in self.kinds):
            raise TooLarge
        return Tables.of_integers((kind.failed_cut(i) for kind in self.kinds), len(self.roles))

    def total_gain(self) -> Polynomial:
        return super().total_gain() + self.rest

    def total_gain_at_one_half(self) -> Polynomial:
        raise TooLarge

    def _weighted(self, family: str, terms: Sequence[Polynomial | int]) -> Polynomial:
        self.families_used.add(family)
        products = zip(self.weights(family), terms, strict=True)
        # No two products share a monomial, so they are collected without being added.
        return self.ring.from_dict(
            {m: c for w, term in products for m, c in (self.variable[w] * term).items()}
        )


def _weights_for(statement: Statement, kind_count: int) -> list[Weight]:
    kinds, levels = range(kind_count), range(len(statement.roles) + 1)
    words = [WORDS[node.name] for node in walk(statement.formula) if isinstance(node, Call)]
    weights = [Weight(AT_P, kind) for kind in kinds] if needs_p(statement.formula) else []
    if any(not word.needs_p and not word.is_relation for word in words):
        weights += [Weight(AT_ONE_HALF, kind) for kind in kinds]
        weights += [Weight(ON_AVERAGE, kind, level) for kind in kinds for level in levels]
    return weights
