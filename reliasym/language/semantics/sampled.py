"""A block of systems at many rational points, in exact integers or else in intervals."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.logic import ANY_SIGN, OPERATORS, Signs, Truth, all_of, any_of
from reliasym.algebra.rings import TooLarge
from reliasym.caching import cached_property
from reliasym.families.tables import Flags, pack
from reliasym.language.semantics.arrays import (
    Enclosure,
    FractionArray,
    check_size,
    chosen,
    elementary,
    hull,
    integers,
    rounded_down,
    type_for,
)
from reliasym.language.semantics.base import Case, Semantics, level_weights
from reliasym.language.semantics.counting import ranked
from reliasym.language.semantics.intervals import Intervals
from reliasym.language.semantics.series import innermost
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import ThreeValued, at_least, possibly, surely
from reliasym.language.semantics.weighing import weighted_sums

Point = tuple[Fraction, ...]

_SAMPLES = 3  # of a bound real or point, in each column
_MOST_INTEGERS = 1000  # that one term takes within a block
_MOST_FLOATS = 2**23  # in one array
_EXACT_IN_A_FLOAT = 2**53
_COMPARE = {
    "<": np.less, "<=": np.less_equal, "==": np.equal,
    "!=": np.not_equal, ">=": np.greater_equal, ">": np.greater,
}  # fmt: skip


class Points:
    """Rational points of the cube, over one denominator."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self.denominator = math.lcm(*{x.denominator for point in points for x in point})
        rows = [[x.numerator * (self.denominator // x.denominator) for x in p] for p in points]
        self.numerators: NDArray[Any] = np.array(rows, type_for(self.denominator))
        self._companions: dict[tuple[int, bool], Points] = {}

    def companion(self, number: int, closed: bool) -> Points:
        """As many points again, as simple as these, for a variable that a claim binds."""
        if (number, closed) not in self._companions:
            source, half = random.Random(number), Fraction(1, 2)

            def moved(x: Fraction) -> Fraction:
                if closed and source.random() < 0.6:
                    return Fraction(source.randrange(2))
                return x if closed or 0 < x < 1 else half

            drawn = source.choices(self.points, k=len(self.points))
            self._companions[number, closed] = Points([tuple(map(moved, p)) for p in drawn])
        return self._companions[number, closed]

    def coordinate(self, i: int) -> FractionArray:
        return FractionArray(self.numerators[None, :, i], self.denominator, self.denominator)

    @cached_property
    def state_weights(self) -> NDArray[Any]:
        """Entry (x, point) is the probability of state x, times the denominator to the n."""
        whole = self.denominator ** self.numerators.shape[1]
        # Sums of these never pass `whole`, so floats hold them exactly, and multiply fastest.
        kind = np.float64 if whole < _EXACT_IN_A_FLOAT else object
        weights = np.ones((1, len(self.points)), kind)
        for up in self.numerators.T.astype(kind):
            weights = np.vstack([weights * (self.denominator - up), weights * up])
        return weights


class ArraySemantics(Semantics):
    def __init__(self, systems: Tables, points: Points) -> None:
        super().__init__(systems)
        self._points = points
        self.sampled: dict[tuple[int, bool], Points] = {}  # shared with its copies

    def spread(self, truth: Truth) -> Flags:
        """Where a truth surely holds, as a full array of systems by points."""
        return np.broadcast_to(surely(truth), (len(self.systems), len(self._points.points)))

    def constant(self, number: Fraction | int) -> FractionArray:
        return FractionArray.of(number)

    def p(self, i: int) -> FractionArray:
        return self._points.coordinate(i)

    def multiply(self, a: Any, b: Any) -> Any:
        check_size([x.exact if isinstance(x, Enclosure) else x for x in (a, b)])
        return a * b

    def has_sign(self, value: FractionArray | Enclosure, signs: Signs) -> Truth:
        if isinstance(value, Enclosure):
            possible, broken = (any_of(map(value.may_have, x)) for x in (signs, ANY_SIGN - signs))
            if (possible & broken).any():
                return ThreeValued(_truth(~broken), _truth(possible))
            return _truth(possible)
        return _truth(_COMPARE[OPERATORS[signs]](value.numerators, 0))

    def never(self, event: Tables) -> Truth:
        return _truth(~event.any()[:, None])

    def ranks(self, order: str, i: int, j: int) -> Truth:
        return _truth(ranked(self, order, i, j)[:, None])

    def probability(self, event: Tables) -> FractionArray:
        weights, whole = self._points.state_weights, self._points.denominator**event.n
        sums = event.bits().astype(weights.dtype) @ weights
        return FractionArray(sums.astype(type_for(whole)), whole, whole)

    def weigh(self, event: Tables, weights: Sequence[tuple[Any, Any]]) -> FractionArray | Enclosure:
        if not any(isinstance(weight, Enclosure) for pair in weights for weight in pair):
            return self._weigh_exactly(event, weights)
        pairs = [(Enclosure.of(down), Enclosure.of(up)) for down, up in weights]
        bounds = _weigh_in_intervals(event, [(down.bounds, up.bounds) for down, up in pairs])
        is_exact = all_of(x.is_exact for pair in pairs for x in pair)
        if not is_exact.any():
            return Enclosure(bounds)
        exact = self._weigh_exactly(event, [(down.exact, up.exact) for down, up in pairs])
        return Enclosure(bounds, exact, is_exact)

    def _weigh_exactly(
        self, event: Tables, weights: Sequence[tuple[FractionArray, FractionArray]]
    ) -> FractionArray:
        check_size([up for _, up in weights], len(event))
        pairs, denominator, bound = [], 1, 1
        for pair in weights:
            common = math.lcm(*(x.denominator for x in pair))
            down, up = (x.over(common) for x in pair)
            pairs.append((down.numerators, up.numerators))
            denominator *= common
            bound *= max(1, int((abs(down.numerators) + abs(up.numerators)).max()))
        return FractionArray(weighted_sums(event.bits(), pairs, bound), denominator, bound)

    def marked(self, flags: Flags) -> Truth:
        return _truth(flags[:, None])

    def counted(self, numerators: NDArray[Any], denominator: int) -> FractionArray:
        return integers(numerators[:, None], denominator)

    def samples(self, size: int, closed: bool, depth: int) -> Iterator[Sequence[FractionArray]]:
        for number in range(_SAMPLES - (depth > 0)):
            key = _SAMPLES * depth + number, closed and number > 0
            drawn = self.sampled[key] = self._points.companion(*key)
            yield [drawn.coordinate(i) for i in range(size)]

    def somewhere(self, truth: Truth, size: int, closed: bool, depth: int) -> Truth:
        return at_least(truth)

    def merged(self, cases: Sequence[Case]) -> Sequence[Case]:
        if len(cases) < 2:
            return cases
        if any(isinstance(case.guard, ThreeValued) for case in cases):
            return _enclosed(cases)
        masks = [np.atleast_2d(case.guard) for case in cases]
        guard = _truth(np.atleast_2d(any_of(masks)))
        numerator = chosen(masks, [case.numerator for case in cases])
        denominators = [case.denominator for case in cases]
        if all(other == denominators[0] for other in denominators):
            return [Case(guard, numerator, denominators[0])]
        return [Case(guard, numerator, chosen(masks, denominators))]

    def integers_near(self, case: Case) -> Iterable[int]:
        floor = Enclosure.of(rounded_down(case.numerator, case.denominator))
        reached, is_exact, exact, low, high = np.broadcast_arrays(
            possibly(case.guard),
            floor.is_exact,
            floor.exact.numerators,
            floor.bounds.low,
            floor.bounds.high,
        )
        found = set(np.unique(exact[reached & is_exact]).tolist())
        if (unsure := reached & ~is_exact).any():
            if not -_MOST_INTEGERS < low[unsure].min() <= high[unsure].max() < _MOST_INTEGERS:
                raise TooLarge
            found.update(range(int(low[unsure].min()), int(high[unsure].max()) + 1))
        if len(found) > _MOST_INTEGERS:
            raise TooLarge
        return sorted(found)

    def floor(self, case: Case) -> Sequence[Case]:
        return [Case(case.guard, rounded_down(case.numerator, case.denominator))]

    def elementary(self, name: str, case: Case) -> Case:
        top, bottom = elementary(name, case.numerator, case.denominator)
        return Case(case.guard, top.exact if top.is_exact.all() else top, bottom)

    def tabulated(self, truths: Sequence[Truth]) -> list[tuple[Tables, Truth]]:
        if any(isinstance(truth, ThreeValued) for truth in truths):
            raise TooLarge
        by_point = np.stack(np.broadcast_arrays(*map(np.atleast_2d, truths)), axis=2).swapaxes(0, 1)
        tables = [pack(flags) for flags in by_point]
        keys = [table.tobytes() for table in tables]
        return [
            (Tables.of_block(table, self.systems.n), _truth(np.array([[x == key for x in keys]])))
            for key, table in dict(zip(keys, tables, strict=True)).items()
        ]

    def probability_at_one_half(self, event: Tables) -> FractionArray:
        return FractionArray(event.count()[:, None], 2**event.n, 2**event.n)

    def mean_probability(self, event: Tables) -> FractionArray:
        whole = math.factorial(event.n + 1)
        weights: NDArray[Any] = np.array(
            [int(weight * whole) for weight in level_weights(event.n)], type_for(whole)
        )
        return FractionArray((weights @ event.count_by_level())[:, None], whole, whole)

    def uncertain(self, event: Tables) -> FractionArray:
        # Switch the components on from the best down: the index is that of the one that suffices.
        whole, values = self._points.denominator, self._points.numerators
        order = np.argsort(-values, axis=1)
        states = np.pad(np.cumsum(1 << order, axis=1), ((0, 0), (1, 0)))
        best_first = np.take_along_axis(values, order, axis=1)
        levels = np.hstack([np.full((len(values), 1), whole, values.dtype), best_first])
        return FractionArray((event.bits()[:, states] * levels).max(axis=2), whole, whole)


def _weigh_in_intervals(event: Tables, pairs: Sequence[tuple[Intervals, Intervals]]) -> Intervals:
    shape = np.broadcast_shapes(*(x.low.shape for pair in pairs for x in pair))
    if 2**event.n * shape[1] * (max(shape[0], len(event)) if shape[0] > 1 else 1) > _MOST_FLOATS:
        raise TooLarge
    states = Intervals(np.ones((1, *shape)), np.ones((1, *shape)))
    for pair in pairs:
        down, up = (states * weight for weight in pair)
        states = Intervals(np.vstack([down.low, up.low]), np.vstack([down.high, up.high]))
    return states.summed(event.bits())


def _enclosed(cases: Sequence[Case]) -> Sequence[Case]:
    """Cases that intervals cannot tell apart become one, whose intervals hold them all."""
    numbers = [number for case in cases for number in case[1:]]
    if innermost(*numbers) or not any(isinstance(number, Enclosure) for number in numbers):
        return cases
    sure, possible = ([np.atleast_2d(x(case.guard)) for case in cases] for x in (surely, possibly))
    unsure = any_of(may & ~must for may, must in zip(possible, sure, strict=True))
    sure = [mask & ~unsure for mask in sure]
    quotients = [
        Enclosure.of(top).bounds.over(Enclosure.of(bottom).bounds) for _, top, bottom in cases
    ]
    top = chosen(
        [*sure, unsure], [*(x.numerator for x in cases), Enclosure(hull(possible, quotients))]
    )
    bottom = chosen([*sure, unsure], [*(x.denominator for x in cases), 1])
    return [Case(any_of(case.guard for case in cases), top, bottom)]


def _truth(flags: Flags) -> Truth:
    """A plain bool where all agree, which lets whole cases drop out."""
    count = np.count_nonzero(flags)
    return flags if 0 < count < flags.size else bool(count)
