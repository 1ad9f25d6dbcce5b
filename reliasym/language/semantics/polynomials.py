"""Evaluation in polynomials, which stands for one system at every point."""

from __future__ import annotations

import math
import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import compress, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.cube import Cube
from reliasym.algebra.formulas import atom
from reliasym.algebra.logic import (
    ANY_SIGN,
    SIGNS,
    Signs,
    Truth,
    all_of,
    any_of,
    both,
    either,
    negation,
)
from reliasym.algebra.quantifiers import exists
from reliasym.algebra.rings import (
    Polynomial,
    TooLarge,
    constant_in,
    ring_of,
    support,
    variables_of,
)
from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.language.semantics import irrationals
from reliasym.language.semantics.base import Case, Semantics, level_weights
from reliasym.language.semantics.counting import ranked
from reliasym.language.semantics.tables import Tables

_MOST_STEPS = 64  # of a floor
_MOST_CONDITIONS = 6  # on p, in a built system


class SymbolicSemantics(Semantics):
    """One system at every point. The first generators of `ring` are the reliabilities.

    The quantifiers at each depth have `width` more of them to use.
    """

    def __init__(self, system: Tables, clock: Clock, depth: int = 0, width: int = 0) -> None:
        names = [f"p{k + 1}" for k in range(system.n)] + [f"r{k + 1}" for k in range(depth * width)]
        super().__init__(system)
        self.ring = ring_of(tuple(names))
        self.reliabilities = self.ring.gens[: system.n]
        self._clock, self._width = clock, width
        self._generators: dict[Hashable, irrationals.Generator] = {}  # shared with its copies

    def constant(self, number: Fraction | int) -> Polynomial:
        return constant_in(self.ring, number)

    def p(self, i: int) -> Polynomial:
        return self.reliabilities[i]

    def merged(self, cases: Sequence[Case]) -> Sequence[Case]:
        guards: dict[tuple[Any, Any], list[Truth]] = {}
        for guard, *fraction in cases:
            guards.setdefault((fraction[0], fraction[1]), []).append(guard)
        return [Case(any_of(each), *fraction) for fraction, each in guards.items()]

    def never(self, event: Tables) -> bool:
        return not event.any()[0]

    def ranks(self, order: str, i: int, j: int) -> bool:
        return bool(ranked(self, order, i, j)[0])

    def probability(self, event: Tables) -> Polynomial:
        """The Möbius transform of the truth table has the coefficients."""
        n, rest = event.n, (0,) * (self.ring.ngens - event.n)
        coefficients = event.bits()[0].astype(np.int64)
        for i in range(n):
            halves = coefficients.reshape(-1, 2, 2**i)
            halves[:, 1] -= halves[:, 0]
        terms = enumerate(coefficients.tolist())
        return self.ring({(*(x >> i & 1 for i in range(n)), *rest): c for x, c in terms if c})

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

    def integers_near(self, case: Case) -> Iterable[int]:
        top, bottom = case.numerator, self.ring.one * case.denominator
        if (
            any(isinstance(x, irrationals.Irrational) for x in (top, bottom))
            or not bottom.is_ground
        ):
            raise TooLarge
        low, high = map(math.floor, _range_of(top.quo_ground(bottom.LC)))
        if high - low > _MOST_STEPS:
            raise TooLarge
        return range(low, high + 1)

    def floor(self, case: Case) -> Sequence[Case]:
        guard, top, bottom = case

        def reaches(k: int) -> Truth:
            return atom(top - k * bottom, SIGNS[">="])

        steps = (
            Case(both(guard, reaches(k), negation(reaches(k + 1))), self.constant(k))
            for k in self.integers_near(case)
        )
        return [step for step in steps if step.guard is not False]

    def multiply(self, a: Any, b: Any) -> Any:
        self._clock.check()
        return irrationals.product(a, b)

    def has_sign(self, value: Any, signs: Signs) -> Truth:
        """A sign that the bounds on a logarithm or an exponential leave open is `TooLarge`."""
        generators = set(irrationals.generators_of(value))
        if not generators:
            return atom(value, signs)
        if len(generators) > irrationals.MOST_GENERATORS:
            raise TooLarge
        possible = irrationals.possible_signs(value)
        holds, fails = (any_of(possible[s + 1] for s in x) for x in (signs, ANY_SIGN - signs))
        if any(y.ends for y in generators):
            domains = (y.domain for y in sorted(generators, key=lambda y: y.index))
            if Cube(self.ring.gens, closed=True).find(both(*domains, holds, fails), self._clock):
                raise TooLarge
        return holds

    def elementary(self, name: str, case: Case) -> Case:
        guard, top, bottom = case
        bottom = self.ring.one * bottom
        x = _constant(top, bottom)
        if x is not None:
            root = Fraction(math.isqrt(abs(x.numerator)), math.isqrt(x.denominator))
            known: dict[str, tuple[Any, Any]] = {"log": (1, 0), "exp": (0, 1)}
            place, value = known.get(name, (root**2, root))
            if x == place:
                return Case(guard, self.constant(value))
        if (key := (name, top, bottom)) not in self._generators:
            index = len(self._generators)
            if name == "sqrt":
                square = self.multiply(top, bottom)
                signs = irrationals.possible_signs(square)
                y = irrationals.Generator(index, square, (), either(signs.zero, signs.positive))
            elif x is None:
                y = irrationals.bounded(name, top, bottom, index)
            else:
                y = irrationals.bounded_constant(name, x, self.ring, index)
            self._generators[key] = y
        number = irrationals.Irrational(self._generators[key], self.ring.zero, self.ring.one)
        return Case(guard, number, bottom if name == "sqrt" else 1)

    def tabulated(self, truths: Sequence[Truth]) -> list[tuple[Tables, Truth]]:
        conditions = list(dict.fromkeys(x for x in truths if not isinstance(x, bool)))
        if len(conditions) > _MOST_CONDITIONS:
            raise TooLarge
        choices = []
        for outcomes in product((True, False), repeat=len(conditions)):
            outcome = dict(zip(conditions, outcomes, strict=True))
            table = sum(outcome.get(truth, truth) << state for state, truth in enumerate(truths))
            guard = all_of(x if holds else ~x for x, holds in outcome.items())
            choices.append((Tables.of_integers([table], self.systems.n), guard))
        return choices

    def _variables(self, size: int, depth: int) -> tuple[int, ...]:
        first = self.systems.n + depth * self._width
        return tuple(range(first, first + size))


def _constant(top: Any, bottom: Any) -> Fraction | None:
    if any(isinstance(x, irrationals.Irrational) or not x.is_ground for x in (top, bottom)):
        return None
    return _range_of(top.quo_ground(bottom.LC))[0]


def _range_of(polynomial: Polynomial) -> tuple[Fraction, Fraction]:
    """Bounds on the unit cube. They are tight for a multilinear polynomial in a few variables."""
    terms = {m: Fraction(int(c.numerator), int(c.denominator)) for m, c in polynomial.items()}
    variables, zero = variables_of(polynomial), Fraction(0)
    if len(variables) <= 8 and all(max(monomial) <= 1 for monomial in terms):
        vertices = (set(compress(variables, x)) for x in product((0, 1), repeat=len(variables)))
        values = [
            sum((c for m, c in terms.items() if up.issuperset(support(m))), zero) for up in vertices
        ]
        return min(values), max(values)
    constant = terms.pop(polynomial.ring.zero_monom, zero)
    return (
        constant + sum(c for c in terms.values() if c < 0),
        constant + sum(c for c in terms.values() if c > 0),
    )
