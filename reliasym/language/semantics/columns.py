"""A block of systems at many rational points, in exact integers."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.logic import OPERATORS, Signs, Truth, any_of
from reliasym.algebra.rings import TooLarge
from reliasym.caching import cached_property
from reliasym.families.tables import Flags
from reliasym.language.semantics.counting import ranked
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import Doubt, at_least, surely
from reliasym.language.semantics.weighing import weighted_sums
from reliasym.language.semantics.world import Case, World, level_weights

Point = tuple[Fraction, ...]

_SAMPLES = 3  # of a bound real or point, in each column
_MOST_BITS = 2**30  # in one column, so that a long product cannot fill the memory
_FITS_A_WORD = 2**63
_EXACT_IN_A_FLOAT = 2**53
_COMPARE = {
    "<": np.less, "<=": np.less_equal, "==": np.equal,
    "!=": np.not_equal, ">=": np.greater_equal, ">": np.greater,
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Column:
    """``numerators / denominator``, with a row for each system and a column for each point.

    No numerator is larger than `bound`. Once that outgrows a word, Python's integers take over.
    """

    numerators: NDArray[Any]
    denominator: int
    bound: int

    @classmethod
    def of(cls, number: Column | Fraction | int) -> Column:
        if isinstance(number, Column):
            return number
        bound = max(1, abs(number.numerator))
        return cls(np.array([[number.numerator]], _type_for(bound)), number.denominator, bound)

    def __add__(self, other: Column | int) -> Column:
        other = Column.of(other)
        common = math.lcm(self.denominator, other.denominator)
        mine, theirs = common // self.denominator, common // other.denominator
        bound = self.bound * mine + other.bound * theirs
        return Column(self._scaled(mine, bound) + other._scaled(theirs, bound), common, bound)

    def __mul__(self, other: Column | int) -> Column:
        other = Column.of(other)
        bound = self.bound * other.bound
        numerators = self._scaled(1, bound) * other._scaled(1, bound)
        return Column(numerators, self.denominator * other.denominator, bound)

    def __neg__(self) -> Column:
        return Column(-self.numerators, self.denominator, self.bound)

    def __sub__(self, other: Column | int) -> Column:
        return self + -other

    def __rsub__(self, other: int) -> Column:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def over(self, denominator: int) -> Column:
        """The same numbers over a multiple of the denominator, with room to add two of them."""
        factor = denominator // self.denominator
        return Column(
            self._scaled(factor, 2 * self.bound * factor), denominator, self.bound * factor
        )

    def _scaled(self, factor: int, bound: int) -> NDArray[Any]:
        numerators: NDArray[Any] = self.numerators.astype(_type_for(bound), copy=False)
        return numerators if factor == 1 else numerators * factor


class Points:
    """Rational points of the cube, over one denominator."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self.denominator = math.lcm(*{x.denominator for point in points for x in point})
        rows = [[x.numerator * (self.denominator // x.denominator) for x in p] for p in points]
        self.numerators: NDArray[Any] = np.array(rows, _type_for(self.denominator))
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

    def coordinate(self, i: int) -> Column:
        return Column(self.numerators[None, :, i], self.denominator, self.denominator)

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


class ColumnWorld(World):
    def __init__(self, systems: Tables, points: Points) -> None:
        super().__init__(systems)
        self._points = points
        self.sampled: dict[tuple[int, bool], Points] = {}  # shared with the worlds made from it

    def spread(self, truth: Truth) -> Flags:
        """Where a truth surely holds, as a full array of systems by points."""
        return np.broadcast_to(surely(truth), (len(self.systems), len(self._points.points)))

    def constant(self, number: Fraction | int) -> Column:
        return Column.of(number)

    def p(self, i: int) -> Column:
        return self._points.coordinate(i)

    def multiply(self, a: Column, b: Column) -> Column:
        _check_size([a, b])
        return a * b

    def has_sign(self, value: Column, signs: Signs) -> Truth:
        return _truth(_COMPARE[OPERATORS[signs]](value.numerators, 0))

    def never(self, event: Tables) -> Truth:
        return _truth(~event.any()[:, None])

    def ranks(self, order: str, i: int, j: int) -> Truth:
        return _truth(ranked(self, order, i, j)[:, None])

    def probability(self, event: Tables) -> Column:
        weights, whole = self._points.state_weights, self._points.denominator**event.n
        sums = event.bits().astype(weights.dtype) @ weights
        return Column(sums.astype(_type_for(whole)), whole, whole)

    def weigh(self, event: Tables, weights: Sequence[tuple[Column, Column]]) -> Column:
        _check_size([up for _, up in weights], len(event))
        pairs, denominator, bound = [], 1, 1
        for pair in weights:
            common = math.lcm(*(x.denominator for x in pair))
            down, up = (x.over(common) for x in pair)
            pairs.append((down.numerators, up.numerators))
            denominator *= common
            bound *= max(1, int((abs(down.numerators) + abs(up.numerators)).max()))
        return Column(weighted_sums(event.bits(), pairs, bound), denominator, bound)

    def marked(self, flags: Flags) -> Truth:
        return _truth(flags[:, None])

    def counted(self, numerators: NDArray[Any], denominator: int) -> Column:
        return Column(numerators[:, None], denominator, max(1, int(abs(numerators).max())))

    def samples(self, size: int, closed: bool, depth: int) -> Iterator[Sequence[Column]]:
        for number in range(_SAMPLES - (depth > 0)):
            key = _SAMPLES * depth + number, closed and number > 0
            drawn = self.sampled[key] = self._points.companion(*key)
            yield [drawn.coordinate(i) for i in range(size)]

    def somewhere(self, truth: Truth, size: int, closed: bool, depth: int) -> Truth:
        return at_least(truth)

    def merged(self, cases: Sequence[Case]) -> Sequence[Case]:
        if len(cases) < 2 or any(isinstance(case.guard, Doubt) for case in cases):
            return cases
        masks = [np.atleast_2d(case.guard) for case in cases]
        guard = _truth(np.atleast_2d(any_of(masks)))
        numerator = _chosen(masks, [case.numerator for case in cases])
        denominators = [case.denominator for case in cases]
        if all(other == denominators[0] for other in denominators):
            return [Case(guard, numerator, denominators[0])]
        return [Case(guard, numerator, _chosen(masks, denominators))]

    def probability_at_one_half(self, event: Tables) -> Column:
        return Column(event.count()[:, None], 2**event.n, 2**event.n)

    def mean_probability(self, event: Tables) -> Column:
        whole = math.factorial(event.n + 1)
        weights = np.array([int(weight * whole) for weight in level_weights(event.n)])
        return Column((weights @ event.count_by_level())[:, None], whole, whole)

    def uncertain(self, event: Tables) -> Column:
        # Switch the components on from the best down: the index is that of the one that suffices.
        whole, values = self._points.denominator, self._points.numerators
        order = np.argsort(-values, axis=1)
        states = np.pad(np.cumsum(1 << order, axis=1), ((0, 0), (1, 0)))
        best_first = np.take_along_axis(values, order, axis=1)
        levels = np.hstack([np.full((len(values), 1), whole, values.dtype), best_first])
        return Column((event.bits()[:, states] * levels).max(axis=2), whole, whole)


def _check_size(factors: Sequence[Column], rows: int = 0) -> None:
    bits = sum(max(x.bound, x.denominator).bit_length() for x in factors)
    if bits * max(2**14, *(x.numerators.size for x in factors), rows) > _MOST_BITS:
        raise TooLarge


def _chosen(masks: Sequence[Flags], values: Sequence[Column | int]) -> Column:
    """In each place, the value whose mask is set there."""
    columns = list(map(Column.of, values))
    common = math.lcm(*(column.denominator for column in columns))
    scaled = [column.over(common) for column in columns]
    numerators: Any = sum(np.where(m, x.numerators, 0) for m, x in zip(masks, scaled, strict=True))
    return Column(numerators, common, max(column.bound for column in scaled))


def _type_for(bound: int) -> type:
    return np.int64 if bound < _FITS_A_WORD else object


def _truth(flags: Flags) -> Truth:
    """A plain bool where all agree, which lets whole cases drop out."""
    count = np.count_nonzero(flags)
    return flags if 0 < count < flags.size else bool(count)
