"""Each word for one system at one exact point, by running over its states."""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from typing import Any

import sympy

from reliasym.caching import cached_property
from reliasym.language.reference.games import game_word
from reliasym.language.reference.numbers import (
    Undefined,
    compare,
    divide,
    extreme,
    from_sympy,
)
from reliasym.language.reference.shapes import by_shape, is_series_parallel
from reliasym.language.reference.states import (
    Paths,
    State,
    in_binary_order,
    states_of,
    system_of,
)


class ReferenceWords:
    def __init__(
        self, components: Sequence[Any], paths: frozenset[State], p: Mapping[Any, Any]
    ) -> None:
        self.components, self.paths, self.p = tuple(components), paths, p
        self._all = frozenset(components)
        self._states = states_of(self.components)

    def moved(self, p: Mapping[Any, Any]) -> ReferenceWords:
        """The same system at another point. What is cached does not depend on the point."""
        other = copy.copy(self)
        other.p = p
        return other

    def belongs_to(self, family: str) -> bool:
        if not 0 < len(self.paths) < len(self._states):
            return False
        if family in ("boolean", "semicoherent"):
            return family == "boolean" or self.is_monotone
        if family == "series-parallel":
            return is_series_parallel(self._all, self.paths)
        listed = by_shape(family, self.components)
        return bool(self.word(family)) if listed is None else self.paths in listed

    def word(self, name: str, *components: Any) -> Any:
        if name in ("p", "q"):
            return self.p[components[0]] if name == "p" else 1 - self.p[components[0]]
        if name in ("dimension", "roughly_weighted", "trade_robust", "nucleolus"):
            return game_word(name, self.components, self.paths, *components)
        if hasattr(self, f"_{name}"):
            return getattr(self, f"_{name}")(*components)
        # A measure that has no second definition here is confirmed by its public function.
        from reliasym.importance.measures import DEFINITIONS

        system = system_of(self.components, self.paths)
        return from_sympy(DEFINITIONS[name].evaluate(system, self.p)[components[0]])

    def sets(self, family: str) -> Iterator[State]:
        tests: dict[str, Callable[[State], bool]] = {
            "subsets": lambda members: True,
            "paths": self.paths.__contains__,
            "cuts": lambda members: self._all - members not in self.paths,
            "minimal_paths": lambda members: members in self._minimal_paths,
            "minimal_cuts": lambda members: members in self._minimal_cuts,
            "shift_minimal_paths": lambda members: members in self._shift_minimal_paths,
        }
        return filter(tests[family], self._states)

    @cached_property
    def dual(self) -> frozenset[State]:
        return frozenset(self.sets("cuts"))

    @cached_property
    def is_monotone(self) -> bool:
        return all(path | {c} in self.paths for path in self.paths for c in self._all)

    def _n(self) -> Fraction:
        return Fraction(len(self._all))

    def _coherent(self) -> bool:
        return self.is_monotone and all(map(self._relevant, self._all))

    def _complete(self) -> bool:
        pairs = combinations(self._all, 2)
        return self.is_monotone and all(
            self._critical(i, j) or self._critical(j, i) for i, j in pairs
        )

    def _weighted(self) -> bool:
        return self.is_monotone and game_word("weighted", self.components, self.paths)

    def _position(self, i: Any) -> Fraction:
        return Fraction(self.components.index(i) + 1)

    def _where(self, works: Callable[[State], bool]) -> Paths:
        return frozenset(filter(works, self._states))

    def _up(self, i: Any) -> Paths:
        return self._where(lambda s: s | {i} in self.paths)

    def _down(self, i: Any) -> Paths:
        return self._where(lambda s: s - {i} in self.paths)

    def _bloc(self, i: Any, j: Any) -> Paths:
        return self._where(lambda s: (s | {j} if i in s else s - {j}) in self.paths)

    def _swapped(self, i: Any, j: Any) -> Paths:
        return frozenset(frozenset({i: j, j: i}.get(c, c) for c in path) for path in self.paths)

    def _without(self, path: State) -> Paths:
        return self.paths - {path}

    def _types(self) -> Fraction:
        alike = (
            frozenset(j for j in self._all if self._swapped(i, j) == self.paths) for i in self._all
        )
        return Fraction(len(set(alike)))

    def _symmetric(self) -> bool:
        return not {*map(len, self.paths)} & {len(s) for s in self._states if s not in self.paths}

    def _degree(self) -> Fraction:
        def coefficient(members: State) -> int:
            return sum((-1) ** len(members - path) for path in self.paths if path <= members)

        return Fraction(next((len(s) for s in reversed(self._states) if coefficient(s)), 0))

    def _module(self, members: State) -> bool:
        inside = (s for s in self._states if s <= members)
        return (
            len({frozenset(s - members for s in self.paths if s & members == x) for x in inside})
            <= 2
        )

    def _implicant(self, up: State, down: State) -> bool:
        agreeing = (s for s in self._states if up <= s and s.isdisjoint(down))
        return up.isdisjoint(down) and self.paths.issuperset(agreeing)

    def _prime_implicant(self, up: State, down: State) -> bool:
        shorter = (self._implicant(up - {c}, down - {c}) for c in up | down)
        return self._implicant(up, down) and not any(shorter)

    @cached_property
    def _shift_minimal_paths(self) -> list[State]:
        pairs = [
            (a, b)
            for a, b in permutations(self._all, 2)
            if self._critical(a, b) and not self._critical(b, a)
        ]
        return [
            s
            for s in self._minimal_paths
            if not any(s - {a} | {b} in self.paths for a, b in pairs if a in s and b not in s)
        ]

    def _proper(self) -> bool:
        return not any(self._all - path in self.paths for path in self.paths)

    def _strong(self) -> bool:
        return all(s in self.paths or self._all - s in self.paths for s in self._states)

    def _self_dual(self) -> bool:
        return self.dual == self.paths

    def _signature(self, place: int) -> Fraction:
        """Count the orders of failure in which the system fails with the failure at `place`."""
        n = len(self._all)
        if not 1 <= place <= n:
            raise Undefined
        swings = sum(len(s) == n - place + 1 for c in self._all for s in self._swings(c))
        return Fraction(
            swings * math.factorial(place - 1) * math.factorial(n - place), math.factorial(n)
        )

    def _chance(self, event: Callable[[State], bool], fixed: Mapping[Any, int] = {}) -> Any:
        """By pivotal decomposition, on one component after the other."""
        free = tuple(c for c in self.components if c not in fixed)
        up = frozenset(c for c, state in fixed.items() if state)

        @cache
        def chance(flags: tuple[bool, ...]) -> Any:
            if (half := len(flags) // 2) == 0:
                return Fraction(flags[0])
            p = self.p[free[half.bit_length() - 1]]
            return p * chance(flags[half:]) + (1 - p) * chance(flags[:half])

        return chance(tuple(event(state | up) for state in in_binary_order(free)))

    def _h(self, fixed: Mapping[Any, int] = {}) -> Any:
        return self._chance(self.paths.__contains__, fixed)

    def _joint(self, *group: Any, fixed: Mapping[Any, int] = {}) -> Any:
        if not group:
            return self._h(fixed)
        if len(set(group)) < len(group):
            return Fraction(0)
        up, down = (self._joint(*group[1:], fixed={**fixed, group[0]: x}) for x in (1, 0))
        return up - down

    _birnbaum = _joint

    def _swings(self, i: Any) -> list[State]:
        return [path for path in self.paths if path - {i} not in self.paths]

    @cached_property
    def _minimal_paths(self) -> list[State]:
        return [s for s in self.paths if not any(s - {c} in self.paths for c in s)]

    @cached_property
    def _minimal_cuts(self) -> list[State]:
        failed = (state for state in self._states if state not in self.paths)
        return [self._all - s for s in failed if all(s | {c} in self.paths for c in self._all - s)]

    def _relevant(self, i: Any) -> bool:
        return any(path ^ {i} not in self.paths for path in self.paths)

    def _in_series(self, i: Any) -> bool:
        return all(i in path for path in self.paths)

    def _in_parallel(self, i: Any) -> bool:
        return all(state in self.paths for state in self._states if i in state)

    def _external(self, i: Any, j: Any) -> bool:
        return all(path - {j} in self.paths for path in self.paths if i not in path)

    def _internal(self, i: Any, j: Any) -> bool:
        return all(path - {j} in self.paths for path in self.paths if i in path)

    def _critical(self, i: Any, j: Any) -> bool:
        return all(s - {j} | {i} in self.paths for s in self.paths if j in s and i not in s)

    def _h_important(self, i: Any, j: Any) -> bool:
        cuts = [self._all - state for state in self._states if state not in self.paths]
        return _sizes(cuts, i) >= _sizes(cuts, j)

    def _h_bar_important(self, i: Any, j: Any) -> bool:
        return _sizes(self._minimal_cuts, i) >= _sizes(self._minimal_cuts, j)

    def _lead(self, i: Any, j: Any) -> sympy.Poly:
        """B_i - B_j as a polynomial in a common failure probability."""
        q, n = sympy.Symbol("q"), len(self._all)
        ahead, behind = _sizes(self._swings(i), i), _sizes(self._swings(j), j)
        terms = ((ahead[s] - behind[s]) * (1 - q) ** (s - 1) * q ** (n - s) for s in ahead | behind)
        return sympy.Poly(sum(terms), q)

    def _cut_important(self, i: Any, j: Any) -> bool:
        return bool(self._lead(i, j).coeffs()[-1] >= 0)

    def _birnbaum_dominant(self, i: Any, j: Any) -> bool:
        lead = self._lead(i, j)
        if lead.is_zero:
            return True
        crosses = any(0 < x < 1 and k % 2 for x, k in lead.real_roots(multiple=False))
        return not crosses and self._cut_important(i, j)

    def _failure_critical(self, i: Any) -> Any:
        return self._chance(lambda s: s | {i} in self.paths and s - {i} not in self.paths)

    def _repair_critical(self, i: Any) -> Any:
        return self._chance(lambda s: s | {i} not in self.paths and s - {i} in self.paths)

    def _representativeness(self, i: Any) -> Any:
        return self._chance(lambda state: (i in state) == (state in self.paths))

    def _improvement_potential(self, i: Any) -> Any:
        return self._h({i: 1}) - self._h()

    def _criticality_importance(self, i: Any) -> Any:
        return divide(self._improvement_potential(i), 1 - self._h())

    def _raw(self, i: Any) -> Any:
        return divide(1 - self._h({i: 0}), 1 - self._h())

    def _rrw(self, i: Any) -> Any:
        return divide(1 - self._h(), 1 - self._h({i: 1}))

    def _diagnostic(self, i: Any) -> Any:
        return divide(self._chance(lambda s: i not in s and s not in self.paths), 1 - self._h())

    def _fussell_vesely(self, i: Any) -> Any:
        cuts = [cut for cut in self._minimal_cuts if i in cut]
        return divide(self._chance(lambda s: any(map(s.isdisjoint, cuts))), 1 - self._h())

    def _differential_importance(self, i: Any) -> Any:
        return divide(self._joint(i), sum(map(self._joint, self._all)))

    def _birnbaum_structural(self, i: Any) -> Fraction:
        return Fraction(2 * len(self._swings(i)), len(self._states))

    def _representativeness_structural(self, i: Any) -> Fraction:
        return Fraction(sum((i in s) == (s in self.paths) for s in self._states), len(self._states))

    def _barlow_proschan(self, i: Any) -> Fraction:
        n, factorial = len(self._all), math.factorial
        orders = sum(factorial(len(s) - 1) * factorial(n - len(s)) for s in self._swings(i))
        return Fraction(orders, factorial(n))

    _shapley_shubik = _barlow_proschan

    def _share(self, i: Any, score: Callable[[Any], Any]) -> Any:
        return divide(Fraction(score(i)), Fraction(sum(map(score, self._all))))

    def _banzhaf(self, i: Any) -> Any:
        return self._share(i, lambda c: len(self._swings(c)))

    def _deegan_packel(self, i: Any) -> Any:
        return self._share(
            i, lambda c: sum(Fraction(1, len(s)) for s in self._minimal_paths if c in s)
        )

    def _holler(self, i: Any) -> Any:
        return self._share(i, lambda c: sum(c in s for s in self._minimal_paths))

    def _johnston(self, i: Any) -> Any:
        critical = Counter(state for c in self._all for state in self._swings(c))
        return self._share(i, lambda c: sum(Fraction(1, critical[s]) for s in self._swings(c)))

    def _coleman_prevent(self, i: Any) -> Any:
        return divide(Fraction(len(self._swings(i))), Fraction(len(self.paths)))

    def _coleman_initiate(self, i: Any) -> Any:
        return divide(Fraction(len(self._swings(i))), Fraction(len(self._states) - len(self.paths)))

    def _uncertain_reliability(self, fixed: Mapping[Any, int] = {}) -> Any:
        zero, one = Fraction(0), Fraction(1)
        if any(compare(x, "<", zero) or compare(x, ">", one) for x in self.p.values()):
            raise Undefined
        b = {**self.p, **{c: Fraction(state) for c, state in fixed.items()}}
        worst = (extreme("min", [one, *(b[c] for c in path)]) for path in self._minimal_paths)
        return extreme("max", [zero, *worst])

    def _uncertain_importance(self, i: Any) -> Any:
        return self._uncertain_reliability({i: 1}) - self._uncertain_reliability({i: 0})


def _sizes(sets: Iterable[State], member: Any) -> Counter[int]:
    return Counter(len(members) for members in sets if member in members)
