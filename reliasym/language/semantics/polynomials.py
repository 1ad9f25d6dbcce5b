"""Worlds whose numbers are polynomials, and the one of a single system at every point."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.cube import Cube
from reliasym.algebra.formulas import atom
from reliasym.algebra.logic import Signs, Truth, any_of, both
from reliasym.algebra.quantifiers import exists
from reliasym.algebra.rings import Polynomial, constant_in, ring_of, times
from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.language.semantics.counting import ranked
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.world import Case, World, level_weights


class PolynomialWorld(World):
    """The first generators of `ring` are the reliabilities."""

    def __init__(self, systems: Tables, names: Sequence[str], clock: Clock) -> None:
        super().__init__(systems)
        self.ring = ring_of(tuple(names))
        self.reliabilities = self.ring.gens[: systems.n]
        self._clock = clock

    def constant(self, number: Fraction | int) -> Polynomial:
        return constant_in(self.ring, number)

    def p(self, i: int) -> Polynomial:
        return self.reliabilities[i]

    def has_sign(self, value: Polynomial, signs: Signs) -> Truth:
        return atom(value, signs)

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        self._clock.check()
        return times(a, b)

    def merged(self, cases: Sequence[Case]) -> Sequence[Case]:
        guards: dict[tuple[Any, Any], list[Truth]] = {}
        for guard, *fraction in cases:
            guards.setdefault((fraction[0], fraction[1]), []).append(guard)
        return [Case(any_of(each), *fraction) for fraction, each in guards.items()]

    def polynomials(self, event: Tables) -> list[Polynomial]:
        """The probability of each row of an event."""
        n, rest = event.n, (0,) * (self.ring.ngens - event.n)
        coefficients = event.bits().astype(np.int64)
        for i in range(n):
            halves = coefficients.reshape(len(event), -1, 2, 2**i)
            halves[:, :, 1] -= halves[:, :, 0]
        return [
            self.ring({(*(x >> i & 1 for i in range(n)), *rest): c for x, c in enumerate(row) if c})
            for row in coefficients.tolist()
        ]


class SystemWorld(PolynomialWorld):
    """One system at every point. The quantifiers at each depth have `width` variables to use."""

    def __init__(self, system: Tables, clock: Clock, depth: int = 0, width: int = 0) -> None:
        names = [f"p{k + 1}" for k in range(system.n)] + [f"r{k + 1}" for k in range(depth * width)]
        super().__init__(system, names, clock)
        self._width = width

    def never(self, event: Tables) -> bool:
        return not event.any()[0]

    def ranks(self, order: str, i: int, j: int) -> bool:
        return bool(ranked(self, order, i, j)[0])

    def probability(self, event: Tables) -> Polynomial:
        return self.polynomials(event)[0]

    def probability_at_one_half(self, event: Tables) -> Polynomial:
        return self.constant(Fraction(int(event.count()[0]), 2**event.n))

    def mean_probability(self, event: Tables) -> Polynomial:
        counts = event.count_by_level()[:, 0].tolist()
        return self.constant(sum(map(operator.mul, counts, level_weights(event.n))))

    def weigh(self, event: Tables, weights: Sequence[tuple[Polynomial, Polynomial]]) -> Polynomial:
        sums = [self.ring.one if bit else self.ring.zero for bit in event.bits()[0].tolist()]
        for down, up in weights:
            halves = zip(sums[::2], sums[1::2], strict=True)
            sums = [self.multiply(a, down) + self.multiply(b, up) for a, b in halves]
        return sums[0]

    def marked(self, flags: Flags) -> bool:
        return bool(flags[0])

    def counted(self, numerators: NDArray[Any], denominator: int) -> Polynomial:
        return self.constant(Fraction(int(numerators[0]), denominator))

    def samples(self, size: int, closed: bool, depth: int) -> Iterator[Sequence[Polynomial]]:
        yield [self.ring.gens[k] for k in self._variables(size, depth)]

    def somewhere(self, truth: Truth, size: int, closed: bool, depth: int) -> Truth:
        if isinstance(truth, bool):
            return truth
        bounds = Cube(next(self.samples(size, closed, depth)), closed).bounds
        whole = Cube(self.ring.gens, closed=True)
        return exists(self._variables(size, depth), both(bounds, truth), whole, self._clock)

    def _variables(self, size: int, depth: int) -> tuple[int, ...]:
        first = self.systems.n + depth * self._width
        return tuple(range(first, first + size))
