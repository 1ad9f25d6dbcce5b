"""One system of a claim at one point, in the unknowns of the other components."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from typing import Any

from reliasym.algebra.logic import Truth, negation
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.clock import Clock
from reliasym.importance.views.view import NOTHING_FIXED, Fixed
from reliasym.language.semantics.polynomials import PolynomialWorld
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.world import Quotient
from reliasym.prover.proof.expansion.masks import masks_of
from reliasym.prover.proof.expansion.others import Others, Weighing
from reliasym.prover.proof.expansion.unknowns import COMMON

TYPICAL_PLACE = -1  # the position of a typical one of the others


class Spot(PolynomialWorld):
    """`coordinates` are those of the named components, and last that of the typical one.

    The others are at `vector`. If the system `is_flipped`, as a dual is, they count as up when they
    are down. `components` are the named ones that the system has.
    """

    def __init__(
        self,
        others: Others,
        systems: Tables,
        components: Sequence[int],
        reliabilities: Sequence[Polynomial],
        clock: Clock,
    ) -> None:
        super().__init__(systems, [symbol.name for symbol in others.ring.symbols], clock)
        self.others, self.components = others, components
        self.coordinates, self.vector = (*reliabilities, others.own), others.own
        self.is_flipped = self.is_moved = False
        self.follows_the_typical = False  # if so, no sum over all the others can be formed here
        self.ranking: Callable[[str, int, int], Truth] | None = None

    def but(self, **changes: Any) -> Spot:
        spot = copy.copy(self)
        vars(spot).update(changes, _memory={})
        if "systems" in changes:
            spot.ranking = None
        return spot

    def everywhere(self, value: Polynomial) -> Spot:
        coordinates = (value,) * len(self.coordinates)
        return self.but(coordinates=coordinates, vector=value, follows_the_typical=False)

    def p(self, i: int) -> Polynomial:
        return self.coordinates[i]

    def works(self, fixed: Fixed = NOTHING_FIXED) -> Tables:
        if TYPICAL_PLACE in fixed:
            raise TooLarge
        return super().works(fixed)

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Polynomial:
        if TYPICAL_PLACE not in fixed:
            return super().h(fixed)
        named = {i: state for i, state in fixed.items() if i != TYPICAL_PLACE}
        return self._probability(self.works(named), self.constant(fixed[TYPICAL_PLACE]))

    def probability(self, event: Tables) -> Polynomial:
        return self._probability(event, self.coordinates[TYPICAL_PLACE])

    def mixed(self, named: Collection[int], slopes: Polynomial) -> Polynomial:
        """The derivative of h in a set: some named components, and the others for which it is 1."""
        if self.follows_the_typical:
            raise TooLarge
        sign = self.others.product(1 - 2 * slopes) if self.is_flipped else 1
        weighing = Weighing(1 - self.vector if self.is_flipped else self.vector, slopes or 0)
        return sign * self._over_states(self.systems, weighing, named)

    def never(self, event: Tables) -> Truth:
        mask = 0
        for kinds in masks_of(event):
            mask |= kinds
        return negation(self.others.occurs(mask))

    def ranks(self, order: str, i: int, j: int) -> Truth:
        if self.ranking is None or TYPICAL_PLACE in (i, j):
            raise TooLarge
        return self.ranking(order, i, j)

    def ranks_in_the_dual(self, order: str, i: int, j: int) -> Truth:
        """The dual has the same levels, in the opposite order."""
        if order not in ("h_important", "birnbaum_dominant"):
            raise TooLarge
        return self.ranks(order, i, j)

    def ratio(self, numerator: Any, denominator: Any) -> Quotient:
        return Quotient(numerator, denominator, signed=self.is_moved)

    def total_gain(self) -> Polynomial:
        if self.follows_the_typical:
            raise TooLarge
        return sum(map(self.gain, self.components), self.others.total(self.gain(TYPICAL_PLACE)))

    def at_one_half(self) -> Spot:
        return self.everywhere(self.constant(Fraction(1, 2))).but(is_moved=False)

    def mean_gain(self, i: int) -> Polynomial:
        u = self.others.common  # the integral is the same from either end
        return self.others.total(self.everywhere(1 - u if self.is_flipped else u).gain(i), COMMON)

    def failed_cut(self, i: int) -> Tables:
        raise TooLarge

    def probability_at_one_half(self, event: Tables) -> Polynomial:
        return self.at_one_half().probability(event)

    def mean_probability(self, event: Tables) -> Polynomial:
        u = self.others.common  # the integral is the same from either end
        at = self.everywhere(1 - u if self.is_flipped else u)
        return self.others.total(at.probability(event), COMMON)

    def _probability(self, event: Tables, typical: Polynomial) -> Polynomial:
        vector, typical = (1 - x if self.is_flipped else x for x in (self.vector, typical))
        value = self._over_states(event, Weighing(vector))
        if typical != vector:  # it is linear in each one reliability
            value += (typical - vector) * self._over_states(event, Weighing(vector, 0, True))
        return value

    def _over_states(
        self, event: Tables, weighing: Weighing, slopes: Collection[int] = ()
    ) -> Polynomial:
        def fold(masks: Sequence[int], i: int) -> Polynomial:
            if i < 0:
                return self.others.weigh(weighing, masks[0])
            lower, upper, x = masks[: 2**i], masks[2**i :], self.coordinates[i]
            if i in slopes:
                return fold(upper, i - 1) - fold(lower, i - 1)
            if x == 1 or not x or lower == upper:
                return fold(upper if x else lower, i - 1)
            down = fold(lower, i - 1)
            return down + self.multiply(x, fold(upper, i - 1) - down)

        return fold(masks_of(event), event.n - 1)
