"""The words of the language in floats, for arrays of systems and of points.

An array of systems has the words of a truth table along its last axis, and one of points has the
coordinates there, or a single common one. All other axes broadcast.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.logic import Signs
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.families.tables import Block, Flags, pack, working_masks
from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.kernels.blocks import count_within, probabilities
from reliasym.language.semantics.base import Semantics, _AtOneHalf, level_weights
from reliasym.language.semantics.counting import COUNTING_ORDERS
from reliasym.language.semantics.tables import Tables

Array: TypeAlias = NDArray[Any]

MOST_ENTRIES = 2**23  # of one array

_COMMON_RELIABILITIES = np.linspace(0.02, 0.98, 25)


class Meter:
    """Counts work, in units of about a microsecond. The clock only stops a slow word."""

    def __init__(self, clock: Clock) -> None:
        self.work, self.clock = 0.0, clock
        self.has_guessed = False  # whether some values have stood in for all of a continuum

    def add(self, calls: float, entries: float = 0) -> None:
        self.work += 3 * calls + entries / 450


@dataclass(frozen=True)
class Graded:
    """A truth as a number, which is negative where it is false, and more so further from true."""

    margin: Array

    __array_ufunc__ = None

    def __and__(self, other: Graded) -> Graded:
        return ~(~self | ~other)

    def __or__(self, other: Graded) -> Graded:
        return Graded(disjunction(self.margin, other.margin))

    def __invert__(self) -> Graded:
        return Graded(-self.margin)


def disjunction(a: Array, b: Array) -> Array:
    """Where both hold, their margins add up, so that progress on either one shows."""
    total = np.maximum(a, 0) + np.maximum(b, 0)
    return np.where(total > 0, total, np.maximum(a, b))


class FloatWorld(Semantics):
    def __init__(self, systems: Array, n: int, point: Array, meter: Meter) -> None:
        words = np.ascontiguousarray(systems.reshape(-1, systems.shape[-1]).T)
        super().__init__(Tables(words, n))
        self.array, self.shape, self.point, self.meter = systems, systems.shape[:-1], point, meter
        self._structure: dict[Any, Any] = {}  # what is the same at every point

    def at(self, point: Array) -> FloatWorld:
        other = self.with_systems(self.systems)
        other.point = point
        return other

    def of(self, systems: Array) -> FloatWorld:
        return FloatWorld(systems, self.systems.n, self.point, self.meter)

    def as_array(self, event: Tables) -> Array:
        return event.words.T.reshape(*self.shape, -1)

    def scan(self, passes: float) -> None:
        """Count so many passes over the truth tables."""
        self.meter.add(passes, passes * self.systems.words.size)

    def constant(self, number: Fraction | int) -> float:
        return float(number)

    def p(self, i: int) -> Array:
        return self.point[..., i % self.point.shape[-1]]

    def ratio(self, numerator: Any, denominator: Any) -> Any:
        return np.divide(numerator, denominator + 0.0)

    def has_sign(self, value: Array, signs: Signs) -> Graded:
        return Graded(np.where(np.isin(np.sign(value), list(signs)), 1.0, -1.0))

    def marked(self, flags: Flags) -> Graded:
        return Graded(self._shaped(np.where(flags, 1.0, -1.0)))

    def counted(self, numerators: Array, denominator: int) -> Array:
        return self._shaped(numerators / denominator)

    def never(self, event: Tables) -> Graded:
        self.scan(18)
        count = event.count()
        return Graded(self._shaped(np.where(count, -count, 1.0)))

    def ranks(self, order: str, i: int, j: int) -> Graded:
        event, enough = COUNTING_ORDERS[order]
        n = self.systems.n

        def counts(k: int) -> Array:
            return self.remember((event, k), lambda: self.by_level(event(self.systems, k)))

        self.scan(10 * n if order == "h_bar_important" else 20)
        lead = counts(i) - counts(j)
        if order == "birnbaum_dominant":
            lead = _common_weights(_COMMON_RELIABILITIES, n) @ lead
            lead /= _common_weights(_COMMON_RELIABILITIES, n) @ (counts(i) + counts(j)) + 1e-300
            lead[abs(lead) < 1e-12] = 0
        elif order == "cut_important":
            return self.marked(enough(lead))
        deficit, least = np.minimum(lead, 0).sum(axis=0), np.where(lead, lead, 1).min(axis=0)
        return Graded(self._shaped(np.where(deficit, deficit, least).astype(float)))

    def probability(self, event: Tables) -> Array:
        n, point = event.n, self.point
        if point.shape[-1] == 1:
            counts = self.by_level(event).T.reshape(*self.shape, n + 1)
            result: Array = (counts * _common_weights(point[..., 0], n)).sum(axis=-1)
            self.meter.add(6, 12 * n * result.size)
            return result
        shape = np.broadcast_shapes(self.shape, point.shape[:-1])
        check_size((*shape, n))
        rows = np.broadcast_to(np.arange(len(event)).reshape(self.shape), shape).flatten()
        points = np.array(np.broadcast_to(point, (*shape, n)), float, order="C").reshape(-1, n)
        self.scan(10)
        self.meter.add(8, len(rows) * (45 + 2**n / 5))
        return probabilities(_plain(event.words), rows, points).reshape(shape)

    # A difference of probabilities would lose the digits of a small one.

    def failure(self, fixed: Fixed = NOTHING_FIXED) -> Array:
        key = "failure", *sorted(fixed.items())
        return self.remember(key, lambda: self.probability(~self.works(fixed)))

    def gain(self, i: int) -> Array:
        def compute() -> Array:
            down, up = self.works({i: 0}), self.works({i: 1})
            gain, losses = self.probability(up & ~down), down & ~up
            return gain - self.probability(losses) if losses.words.any() else gain

        return self.remember(("gain", i), compute)

    def probability_at_one_half(self, event: Tables) -> Array:
        self.scan(12)
        return self._shaped(event.count() / 2**event.n)

    def mean_probability(self, event: Tables) -> Array:
        return self._shaped(np.array(level_weights(event.n), float) @ self.by_level(event))

    def at_one_half(self) -> View:
        return _Half(self)

    def gains_at_one_half(self) -> Array:
        def compute() -> Array:
            n = self.systems.n
            counts = self._count(
                self.systems, np.vstack([working_masks(n), ~np.zeros_like(_levels(n)[:1])])
            )
            return ((2 * counts[:n] - counts[n]) / 2 ** (n - 1)).reshape(n, *self.shape)

        return self._kept("gains", compute)

    def mean_gain(self, i: int) -> Array:
        def compute() -> Array:
            n, up = self.systems.n, self._by_component(self.systems)
            weights = np.array([0, *level_weights(n - 1), 0], float)
            down = self.by_level(self.systems) - up
            self.meter.add(20, 4 * up.size)
            return weights[:-1] @ up - weights[1:] @ down

        return self._shaped(self._kept("mean gains", compute)[i])

    def uncertain(self, event: Tables) -> Array:
        """Switch the components on from the best down, until the system works."""
        beliefs = np.broadcast_to(self.point, (*self.point.shape[:-1], event.n))
        order = np.argsort(-beliefs, axis=-1)
        states = np.moveaxis(np.cumsum(1 << order, axis=-1), -1, 0)
        best_first = np.moveaxis(np.take_along_axis(beliefs, order, axis=-1), -1, 0)
        tables = self.as_array(event)
        index = bit_of(tables, np.array(0)).astype(float)
        for state, belief in zip(states, best_first, strict=True):
            index = np.maximum(index, bit_of(tables, state) * belief)
        self.meter.add(12 * event.n, 12 * event.n * index.size)
        return np.where(((beliefs < 0) | (beliefs > 1)).any(axis=-1), np.nan, index)

    def derivatives(self) -> Array:
        """The mixed derivative of h in each set of components, along the last axis."""
        n = self.systems.n
        shape = np.broadcast_shapes(self.shape, self.point.shape[:-1])
        check_size((*shape, 2**n))
        bits = self.systems.bits().reshape(*self.shape, -1)
        values = np.array(np.broadcast_to(bits, (*shape, 2**n)), float, order="C")
        for i in range(n):
            halves = values.reshape(*shape, -1, 2, 2**i)
            halves[..., 1, :] -= halves[..., 0, :]
            halves[..., 0, :] += self.p(i)[..., None, None] * halves[..., 1, :]
        self.meter.add(6 * n, 3 * n * values.size)
        return values

    def swing_shares(self, i: int | None) -> Array:
        if "swing shares" not in self._memory:
            self.scan(70 * self.systems.n)
        return np.asarray(super().swing_shares(i))

    def failed_cut(self, i: int) -> Tables:
        self.scan(9 * self.systems.n)
        return super().failed_cut(i)

    def by_level(self, event: Tables) -> Array:
        if event is self.systems:
            return self._kept("levels", lambda: self._count(event, _levels(event.n)))
        return self._count(event, _levels(event.n))

    def _paths_by_size(self, i: int | None) -> Array:
        def compute() -> Array:
            self.scan(9 * self.systems.n)
            return self._by_component(self.systems.minimal_paths())

        counts = self._kept("minimal paths", compute)
        self.meter.add(8, 4 * counts[0].size)
        return np.asarray(counts.sum(axis=0) if i is None else counts[i])

    def _by_component(self, event: Tables) -> Array:
        """Entry (k, size, row) counts the states of that size in which k is up."""
        n = event.n
        masks = working_masks(n)[:, None] & _levels(n)
        return self._count(event, masks.reshape(n * (n + 1), -1)).reshape(n, n + 1, -1)

    def _count(self, event: Tables, masks: Block) -> Array:
        self.meter.add(4, (np.count_nonzero(masks) / 3 + len(masks)) * len(event))
        return np.asarray(count_within(_plain(event.words), masks))

    def _kept(self, key: str, compute: Any) -> Array:
        if key not in self._structure:
            self._structure[key] = compute()
        return np.asarray(self._structure[key])

    def _shaped(self, values: Array) -> Array:
        return values.reshape(self.shape) if values.size == len(self.systems) else values


class _Half(_AtOneHalf):
    _world: FloatWorld

    def gain(self, i: int) -> Array:
        return np.asarray(self._world.gains_at_one_half()[i])

    def total_gain(self) -> Array:
        gains = self._world.gains_at_one_half()
        return self._world.remember("total gain at one half", lambda: gains.sum(axis=0))


def picked(values: Array, index: Array) -> Array:
    """Entry `index` along the last axis of `values`. The other axes broadcast with it."""
    if not index.ndim:
        return values[..., index]
    axes = max(values.ndim - 1, index.ndim)
    values = values.reshape((1,) * (axes + 1 - values.ndim) + values.shape)
    index = index.reshape((1,) * (axes - index.ndim) + index.shape + (1,))
    check_size(np.broadcast_shapes(values.shape[:-1], index.shape[:-1]))
    return np.take_along_axis(values, index, axis=-1)[..., 0]


def bit_of(systems: Array, states: Array) -> Array:
    words = systems[..., 0] if systems.shape[-1] == 1 else picked(systems, states >> 6)
    return np.asarray(words & np.uint64(1) << (states & 63).astype(np.uint64) != 0)


def check_size(shape: Sequence[int]) -> None:
    if math.prod(shape) > MOST_ENTRIES:
        raise TooLarge


def _plain(words: Array) -> Array:
    """One layout, so that a kernel is compiled once."""
    return np.require(words, requirements=["C", "W"])


def _common_weights(reliability: Array, n: int) -> Array:
    """The probability of one state of each size, along a new last axis."""
    ups, downs = (np.vander(x.ravel(), n + 1) for x in (reliability, 1 - reliability))
    return np.asarray(ups[:, ::-1] * downs).reshape(*reliability.shape, -1)


@cache
def _levels(n: int) -> Block:
    return pack(np.bitwise_count(np.arange(2**n)) == np.arange(n + 1)[:, None])
