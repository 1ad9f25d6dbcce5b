"""Choose the bounds that are worth checking, by Fajtlowicz's Dalmatian rule.

A bound is kept if it holds in every case, and in enough cases is closer than all the simpler ones.
Of two bounds, the simpler is the one in basic words alone, or else the one with fewer words.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations, zip_longest
from typing import Any, NamedTuple

import numpy as np

from reliasym.clock import Clock
from reliasym.discovery.cases import Cases, Floats
from reliasym.discovery.terms import Terms, arithmetic, negative, words_of
from reliasym.families.tables import Flags
from reliasym.language.syntax import Apply, Binder, Node, Number, number, renamed, walk
from reliasym.language.unfolding import unfolded

SIDES = {"upper": 1, "lower": -1}

_FOR_ENUMERATION = 0.35  # of the time that is left
_PROBES = 96  # the cases on which every term is evaluated
_SCREENED = 700  # and those which the promising terms meet next
_MOST_TRIED, _MOST_COMPARED, _MOST_KEPT = 1200, 40, 3  # terms of one size, on one side
_LEAST_GAIN = {1: 0.002, 2: 0.005, 3: 0.015, 4: 0.05}  # in mean merit, by size
_INTEREST = {-1: 0.25, 0: 1.0, 1: 0.5}  # of a constant, of basic words, and of derived ones
_MOST_IDENTITIES = 3
_BROKEN, _TIGHT = 1e-7, 1e-10  # relative errors


class Conjecture(NamedTuple):
    side: str
    bound: Node


@dataclass
class _Group:
    """The terms of one size that held on the probes, as one side's bounds."""

    tier: int
    size: int
    merits: Floats
    term: Callable[[int], Node]


class _Kept(NamedTuple):
    bound: Node
    tier: int
    worth: float
    merits: Floats

    @property
    def is_sharp(self) -> bool:
        return bool((self.merits == 1).any())


class Dalmatian:
    """`tiers` are lists of words. Each is added to those before it, for a round of its own."""

    def __init__(
        self,
        cases: Cases,
        target: Node,
        conditions: Sequence[Node],
        tiers: Sequence[Sequence[Node]],
        clock: Clock,
    ) -> None:
        self._cases, self._clock = cases, clock
        values = cases.values(target)
        # Later rows are counterexamples. They test a bound, and have no say in its merit.
        self._rows = np.flatnonzero(np.isfinite(values))
        self._term, self._target = target, values[self._rows]
        self._scale = abs(self._target) + (np.median(abs(self._target)) or 1) / 4
        orders = cases.orders[self._rows]
        weights = np.bincount(orders)[orders] ** -0.6  # or the few small systems would not count
        weights[orders == 1] /= 10  # where nearly every bound is tight
        self._weights = weights / weights.sum()
        shuffled = np.argsort(np.random.default_rng(0).exponential(1 / self._weights))
        self._probes, self._screen = shuffled[:_PROBES], shuffled[:_SCREENED]
        self._words: dict[Node, Floats] = {}
        self._screened: dict[tuple[int, Node], bool] = {}
        self._symmetries, self._mirrored = self._find_symmetries(conditions)
        self._groups: dict[str, list[_Group]] = {side: [] for side in SIDES}
        self._identities: list[tuple[int, Node]] = []
        self._basic = frozenset().union(*map(words_of, tiers[0])) if tiers[1:] else frozenset()
        self._add_constants()
        words: list[Node] = []
        self.cut_short, enumerating = False, clock.share(_FOR_ENUMERATION)
        try:
            for tier, added in enumerate(tiers):
                words += [word for word in added if not np.isnan(self._values(word)).any()]
                if added:
                    self._enumerate(tier, [*words, number(1), number(2)], enumerating)
        except TimeoutError:
            self.cut_short = True

    def choose(self, rejected: set[Conjecture]) -> list[Conjecture]:
        """The best conjectures, from each side in turn."""
        self._words.clear()
        true = [
            (size, term)
            for size, term in self._identities
            if Conjecture("equal", term) not in rejected
            and all(self._holds(sign, term) for sign in SIDES.values())
        ]
        sides = [self._bounds(side, rejected, true) for side in SIDES]
        turns = zip_longest(*sides[: 2 - self._mirrored], self._distinct(true))
        return [conjecture for turn in turns for conjecture in turn if conjecture]

    def tight(self, bound: Node) -> Flags:
        """The cases in which a bound equals the target."""
        target, values = self._cases.values(self._term), arithmetic(bound, self._cases.values)
        return np.isclose(target, values, _TIGHT, _TIGHT / 1000)

    def _find_symmetries(self, conditions: Sequence[Node]) -> tuple[list[dict[str, str]], bool]:
        """The exchanges of names that keep the target, and whether one turns its sign."""
        roles, keeping, mirrored = self._cases.roles, [], False
        for order in list(permutations(roles))[1:24]:
            names = dict(zip(roles, order, strict=True))
            if all(self._cases.holds(renamed(c, names)).all() for c in conditions):
                image = self._cases.values(renamed(self._term, names))[self._rows]
                if np.allclose(image, self._target):
                    keeping.append(names)
                mirrored |= np.allclose(image, -self._target) and bool(self._target.any())
        return keeping, mirrored

    def _add_constants(self) -> None:
        """An extreme that only the largest systems reach is likely to be passed by larger ones."""
        orders = self._cases.orders[self._rows]
        small = self._target[orders < max(orders.max(), orders.min() + 1)]
        for side, sign in SIDES.items():
            extreme = sign * (sign * small).max()
            near = Fraction(extreme).limit_denominator(100)
            attained = [near] if abs(near - extreme) < _TIGHT else []
            values = dict.fromkeys([*map(Fraction, (0, 1, -1)), *attained])
            constants = list(map(number, values))
            table = np.array([[float(value)] * len(self._probes) for value in values])
            merits = self._merits(table, self._probes)
            self._groups[side].append(_Group(-1, 1, merits, constants.__getitem__))
        if np.allclose(self._target, float(near), _TIGHT, 0):
            self._identities.append((1, Number(near)))

    def _enumerate(self, tier: int, words: Sequence[Node], clock: Clock) -> None:
        target = self._target[self._probes]
        signs = (1, -1) if target.min() < 0 else (1,)
        room = _BROKEN * self._scale[self._probes]
        low, high = target - room, target + room

        def is_bound(values: Floats) -> Flags:
            sides = [(sign * values >= low, sign * values <= high) for sign in signs]
            return np.asarray(
                np.any([flags.all(axis=1) for pair in sides for flags in pair], axis=0)
            )

        table = np.array([self._values(word)[self._probes] for word in words])
        terms = Terms(words, table, clock)
        for size, values, origins in terms.by_size(is_bound, target):
            values = np.concatenate([sign * values for sign in signs])

            def term(row: int, size: int = size, origins: Any = origins) -> Node:
                built = terms.term(size, origins[row % len(origins)].tolist())
                return built if row < len(origins) else negative(built)

            above, below = (values >= low).all(axis=1), (values <= high).all(axis=1)
            equal = map(term, np.flatnonzero(above & below)[:_MOST_TRIED].tolist())
            self._identities += [
                (size, x) for x in equal if x not in (self._term, unfolded(self._term))
            ]
            for side, holds in (("upper", above & ~below), ("lower", below & ~above)):
                rows = np.flatnonzero(holds)
                merits = self._merits(values[rows], self._probes)
                sharp = (merits == 1).any(axis=1) | (size <= 2)
                rows, merits = rows[sharp], merits[sharp].astype(np.float32)
                group = _Group(tier, size, merits, lambda k, r=rows, t=term: t(int(r[k])))  # type: ignore[misc]
                self._groups[side].append(group)

    def _distinct(self, identities: Sequence[tuple[int, Node]]) -> list[Conjecture]:
        """Leave out an identity that has all the derived words of a simpler one."""
        kept: list[Node] = []
        for _, term in sorted(identities, key=lambda pair: (pair[0], len(self._derived(pair[1])))):
            own = self._derived(term)
            if not any(self._derived(x) <= own for other in kept for x in self._images(other)):
                kept.append(term)
        return [Conjecture("equal", term) for term in kept[:_MOST_IDENTITIES]]

    def _bounds(
        self, side: str, rejected: set[Conjecture], identities: Sequence[tuple[int, Node]]
    ) -> list[Conjecture]:
        sign, best = SIDES[side], np.zeros(len(self._rows))
        kept: list[_Kept] = []
        for group in self._groups[side]:
            exact = {self._derived(term) for size, term in identities if size <= group.size}
            rivals: dict[Node, Floats] = {}
            for term in self._promising(group, best):
                derived = self._derived(term)
                if Conjecture(side, term) in rejected or any(words <= derived for words in exact):
                    continue
                if self._holds(sign, term):
                    rivals[term] = self._merits(self._values(term))
                    if len(rivals) == _MOST_COMPARED:
                        break
            for _ in range(min(_MOST_KEPT, len(rivals))):
                gains = {
                    x: np.maximum(merits - best, 0) @ self._weights / _awkwardness(x)
                    for x, merits in rivals.items()
                }
                term = max(gains, key=gains.__getitem__)
                if gains[term] < _LEAST_GAIN[group.size] * (1 + max(0, group.tier)):
                    break
                images = [self._merits(self._values(x)) for x in self._images(term)]
                merits = np.max(images, axis=0)
                worth = gains[term] / group.size * _INTEREST[group.tier]
                if group.tier >= 0 and not (merits[self._target != 0] == 1).any():
                    worth /= 3  # it is tight at most where both sides are 0
                kept.append(_Kept(term, group.tier, worth, merits))
                best = np.maximum(best, merits)
        needed = [x for x in kept if not any(_supersedes(other, x) for other in kept)]
        if any(x.tier == 0 and x.is_sharp for x in needed):
            needed = [x for x in needed if x.tier < 0 or x.is_sharp]
        return [Conjecture(side, x.bound) for x in sorted(needed, key=lambda x: -x.worth)]

    def _promising(self, group: _Group, best: Floats) -> Iterator[Node]:
        self._clock.check()
        gains = np.maximum(group.merits - best[self._probes], 0).mean(axis=1)
        for row in np.argsort(-gains.round(6), kind="stable")[:_MOST_TRIED].tolist():
            if gains[row] > _LEAST_GAIN[group.size] / 4:
                yield group.term(row)

    def _holds(self, sign: int, term: Node) -> bool:
        if (sign, term) not in self._screened:
            values = arithmetic(term, lambda word: self._word(word)[self._rows[self._screen]])
            self._screened[sign, term] = _is_bound(sign, values, self._target[self._screen])
        if self._screened[sign, term]:
            target = self._word(self._term)
            rows = np.isfinite(target)
            values = np.broadcast_to(arithmetic(term, self._word), target.shape)
            self._screened[sign, term] = _is_bound(sign, values[rows], target[rows])
        return self._screened[sign, term]

    def _merits(self, values: Floats, rows: Any = slice(None)) -> Floats:
        """1 where a bound is tight, and elsewhere up to a half, the more the closer it is."""
        gap = abs(values - self._target[rows]) / self._scale[rows]
        return np.where(gap <= _TIGHT, 1, 0.5 / (1 + gap))

    def _word(self, word: Node) -> Floats:
        if word not in self._words:
            self._words[word] = self._cases.values(word)
        return self._words[word]

    def _values(self, term: Node) -> Floats:
        values = arithmetic(term, lambda word: self._word(word)[self._rows])
        return np.broadcast_to(values, self._rows.shape)

    def _images(self, term: Node) -> list[Node]:
        return [term, *(renamed(term, names) for names in self._symmetries)]

    def _derived(self, term: Node) -> frozenset[Node]:
        return words_of(term) - self._basic


def _is_bound(sign: int, values: Floats, target: Floats) -> bool:
    with np.errstate(all="ignore"):
        return bool((sign * (values - target) >= -_BROKEN * abs(target) - _TIGHT).all())


def _awkwardness(term: Node) -> float:
    """A bound by cases, or one with several long words, has to gain more than a plain one."""
    long_words = sum(isinstance(word, Binder) for word in words_of(term))
    by_cases = any(isinstance(x, Apply) and x.name in ("min", "max") for x in walk(term))
    return (1 + by_cases) * max(1, long_words - 1)


def _supersedes(one: _Kept, other: _Kept) -> bool:
    """Whether one bound is everywhere as close as another that is of no more interest."""
    comparable = one.tier == other.tier or not other.is_sharp
    return one is not other and bool(comparable and (one.merits >= other.merits - _TIGHT).all())
