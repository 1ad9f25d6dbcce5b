"""The system and the point that are in force in some part of a claim."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import cache, partial
from itertools import product
from typing import Any, TypeVar

from reliasym.algebra.logic import SIGNS, Truth, all_of, both, either
from reliasym.algebra.rings import TooLarge
from reliasym.caching import cached_property
from reliasym.language.semantics.base import Quotient, Semantics
from reliasym.language.semantics.functions import Functions
from reliasym.language.semantics.structure import family_of
from reliasym.language.semantics.substitution import Homogenised, Substitution
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.values import MOST_CASES, Value
from reliasym.language.semantics.words import meaning_of
from reliasym.language.vocabulary import WORDS

Result = TypeVar("Result")


class Environment:
    """`moved` has every coordinate, unless the point is still that of `semantics`."""

    def __init__(self, semantics: Semantics, moved: Sequence[Value] | None = None) -> None:
        self.semantics, self._moved, self.arithmetic = semantics, moved, Functions(semantics)
        self._memory: dict[Hashable, Any] = {}

    @cached_property
    def coordinates(self) -> Sequence[Value]:
        own = map(self.semantics.p, range(self.semantics.systems.n))
        return self._moved or list(map(self.arithmetic.of, own))

    @cached_property
    def dual(self) -> Environment:
        return self.of(self.semantics.remember("dual", self.semantics.systems.dual))

    def afresh(self) -> Environment:
        return Environment(self.semantics, self._moved)

    def of(self, systems: Tables) -> Environment:
        return Environment(self.semantics.with_systems(systems), self._moved)

    def at(self, changes: Mapping[int, Value]) -> Environment:
        return Environment(
            self.semantics, [changes.get(k, x) for k, x in enumerate(self.coordinates)]
        )

    def word(self, name: str, *positions: int) -> Any:
        """A word's truth or value. It is kept for other choices of the roles."""
        key = name, *positions
        if self._moved is None or not WORDS[name].needs_p:
            return self.semantics.remember(key, partial(self._word, name, positions))
        return self.remember(key, partial(self._word, name, positions))

    def remember(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        if key not in self._memory:
            self._memory[key] = compute()
        result: Result = self._memory[key]
        return result

    @property
    def is_moved(self) -> bool:
        return self._moved is not None

    @property
    def monotone(self) -> Truth:
        semantics = self.semantics
        return semantics.remember(
            "monotone", lambda: semantics.marked(semantics.systems.monotone())
        )

    def sets(self, family: str) -> Tables:
        """The states that stand for a family of sets."""
        sets: Tables = self.semantics.remember(
            ("sets", family), partial(family_of, self.semantics.systems, family)
        )
        return sets

    def held(self, fixed: Mapping[int, int]) -> Value:
        if self._moved is None:
            return self.arithmetic.of(self.semantics.h(fixed))
        return self._by_cases(lambda at: at.h(fixed))

    def joint(self, group: Sequence[int]) -> Value:
        return self._by_cases(lambda at: at.joint(*group))

    def _word(self, name: str, positions: Sequence[int]) -> Any:
        if name == "uncertain_reliability":
            return self._index({})
        if name == "uncertain_importance":
            return self.arithmetic.subtract(*(self._index({positions[0]: x}) for x in (1, 0)))
        word, meaning = WORDS[name], meaning_of(name)
        if word.is_relation:  # every relation between two components is a pre-order
            return len(set(positions)) < len(positions) or meaning(self.semantics, *positions)
        if self._moved is None or not word.needs_p:
            return self.arithmetic.of(meaning(self.semantics, *positions))
        return self._by_cases(lambda at: meaning(at, *positions))

    @cached_property
    def _views(self) -> list[tuple[Truth, Substitution]]:
        """A view for each choice of one case of every coordinate."""
        cases = [self.semantics.merged(x.cases) for x in self.coordinates]
        if math.prod(map(len, cases)) > MOST_CASES:
            raise TooLarge
        return [
            (all_of(case.guard for case in chosen), Substitution(self.semantics, chosen))
            for chosen in product(*cases)
        ]

    def _by_cases(self, formula: Callable[[Substitution], Any]) -> Value:
        return self.arithmetic.union(
            *(self._value(formula(view)).where(guard) for guard, view in self._views)
        )

    def _value(self, result: Any) -> Value:
        if isinstance(result, Quotient):
            return self.arithmetic.divide(*map(self._value, result[:2]))
        return (
            Value((result.case,)) if isinstance(result, Homogenised) else self.arithmetic.of(result)
        )

    def _index(self, fixed: Mapping[int, int]) -> Value:
        """The uncertain index: the worst component of the best path."""
        arithmetic, event = self.arithmetic, self.semantics.works(fixed)
        if self._moved is None and (quick := self.semantics.uncertain(event)) is not None:
            return arithmetic.of(quick)
        zero, one = arithmetic.number(0), arithmetic.number(1)
        beliefs, everything = self.coordinates, frozenset(range(event.n))

        @cache
        def beats(a: int, b: int) -> Truth:  # a tie goes by position, so that one case applies
            return arithmetic.compare(beliefs[a], beliefs[b], SIGNS[">=" if a < b else ">"])

        # The one component that is both the worst of a path and the best of a cut.
        worst, best = [False] * event.n, [False] * event.n
        for path, is_one in self.semantics.states(event.minimal_paths()):
            for k in path:
                worst[k] = either(worst[k], both(is_one, *(beats(c, k) for c in path - {k})))
        for up, is_one in self.semantics.states(event.minimal_cuts()):
            for k in (cut := everything - up):
                best[k] = either(best[k], both(is_one, *(beats(k, c) for c in cut - {k})))
        index = arithmetic.union(
            zero.where(self.semantics.never(event)),
            one.where(self.semantics.never(~event)),
            *(x.where(both(*guards)) for x, *guards in zip(beliefs, worst, best, strict=True)),
        )
        at_most = partial(arithmetic.compare, signs=SIGNS["<="])
        return index.where(
            all_of(both(at_most(zero, x), at_most(x, one)) for x in self._moved or ())
        )
