"""The words that need a linear program. Their certificates are checked against the states."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from reliasym.algebra.rings import TooLarge
from reliasym.errors import LimitError, ReliasymError
from reliasym.language.reference.numbers import Undefined, from_sympy
from reliasym.language.reference.states import Paths, State, states_of, system_of


def game_word(name: str, components: Sequence[Any], paths: Paths, *arguments: Any) -> Any:
    """For a monotone system."""
    try:
        return getattr(_Game(components, paths), name)(*arguments)
    except LimitError:
        raise TooLarge from None


class _Game:
    def __init__(self, components: Sequence[Any], paths: Paths) -> None:
        self._paths, self._states = paths, states_of(tuple(components))
        self._components, self._system = components, system_of(components, paths)
        self._is_constant = len(paths) in (0, len(self._states))

    def weighted(self) -> bool:
        from reliasym.families.weighted import weightedness

        if self._is_constant:
            return True
        answer = weightedness(self._system)
        if answer.trade:
            return not self._confirm(self._is_trade(answer.trade))
        return self._confirm(self._reaching(answer.weights, answer.quota) == self._paths)

    def dimension(self) -> Fraction:
        """That no fewer games will do is certified only where there are two."""
        from reliasym.families.dimension import dimension

        if self.weighted():
            return Fraction(1)
        games = [self._reaching(*game) for game in dimension(self._system).games]
        self._confirm(frozenset.intersection(*games) == self._paths)
        return Fraction(len(games))

    def roughly_weighted(self) -> bool:
        from reliasym.families.rough_weights import roughly_weighted

        answer: Any = roughly_weighted(self._system)
        if answer.trade:
            return not self._confirm(self._is_trade(answer.trade, margin=1))
        above, reaching = (self._reaching(answer.weights, answer.quota + x) for x in (1, 0))
        weights = answer.weights.values()
        return self._confirm(min(weights) >= 0 < max(weights) and above <= self._paths <= reaching)

    def trade_robust(self, d: Fraction) -> bool:
        """That there is no trade is certified only by weights."""
        from reliasym.families.trades import trade_robust

        if d < 2 or self.weighted():
            return True
        trade = trade_robust(self._system, int(d)).trade
        return not (trade and self._confirm(self._is_trade(trade) and sum(trade[0].values()) <= d))

    def nucleolus(self, i: Any) -> Any:
        from reliasym.families.nucleolus import nucleolus

        if self._is_constant:
            raise Undefined
        return from_sympy(nucleolus(self._system)[i])

    def _reaching(self, weights: Any, quota: Any) -> Paths:
        return frozenset(s for s in self._states if sum(weights[c] for c in s) >= quota)

    def _is_trade(self, sides: Sequence[Mapping[State, int]], margin: int = 0) -> bool:
        """Paths, and as many non-paths that use each component at least `margin` more often."""
        before, after = sides
        used, given = (
            {c: sum(times for s, times in side.items() if c in s) for c in self._components}
            for side in (before, after)
        )
        return (
            self._paths.issuperset(before)
            and self._paths.isdisjoint(after)
            and sum(before.values()) == sum(after.values()) > 0
            and all(given[c] >= used[c] + margin for c in self._components)
        )

    def _confirm(self, holds: bool) -> bool:
        if not holds:
            raise ReliasymError(
                f"a certificate for {self._system!r} does not hold; this is a fault in reliasym, "
                "so please report it"
            )
        return True
