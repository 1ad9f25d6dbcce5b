"""Integrals over time in closed form, for components with constant failure rates.

The reliability is a polynomial in the decays exp(-rate t), so each of its terms is a decay too.
All rates that are numbers share one generator, which lets terms of equal total rate merge.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy

from reliasym.caching import cached_property
from reliasym.errors import LimitError
from reliasym.formats.laws import Constant
from reliasym.lifetimes.lives import Rate
from reliasym.systems.numbers.arithmetic import MOST_TERMS, Polynomials
from reliasym.systems.polynomials.evaluation import gradient_at, value_at
from reliasym.systems.system import System

_MOST_DIGITS = 4_000


class ExactIntegrals:
    def __init__(self, system: System, lives: Sequence[Rate | Constant]) -> None:
        self._system, self._lives = system, lives
        rates = dict.fromkeys(life.rate for life in lives if isinstance(life, Rate))
        self._unit = math.lcm(*(rate.denominator for rate in rates if isinstance(rate, Fraction)))
        self._symbolic = [rate for rate in rates if not isinstance(rate, Fraction)]
        generators = [sympy.Dummy() for _ in range(1 + len(self._symbolic))]
        self._ring = Polynomials([*generators, Fraction(1, 2)])  # with rational coefficients
        self._shared, *own = map(self._ring.element, generators)
        self._own = dict(zip(self._symbolic, own, strict=True))
        self._p = list(map(self._survival, lives))
        self._terms = 0

    def mean_life(self) -> Any:
        return self._integral(self._swept(value_at, self._p))

    def causes(self) -> list[Any]:
        """The chance that each component's failure is the system's."""
        return [
            self._first_instant(life, k)
            if isinstance(life, Constant)
            else self._integral(self._p[k] * self._gains[k], life.rate)
            for k, life in enumerate(self._lives)
        ]

    def repair_gains(self) -> list[Any]:
        """What a minimal repair of each component adds to the mean life."""
        return [
            self._integral(p * gain, -sympy.log(1 - life.q) if life.q < 1 else 0)
            if isinstance(life, Constant)
            else self._integral(p * gain, life.rate, times_t=True)
            for life, p, gain in zip(self._lives, self._p, self._gains, strict=True)
        ]

    def _survival(self, life: Rate | Constant) -> Any:
        if isinstance(life, Constant):
            return self._ring.element(1 - life.q)
        return self._own.get(life.rate) or self._shared ** int(life.rate * self._unit)

    @cached_property
    def _gains(self) -> list[Any]:
        return self._swept(gradient_at, self._p)

    @cached_property
    def _first_gains(self) -> list[Any]:
        """Here the shared generator is the part of the first instant that has gone by."""
        q = [life.q if isinstance(life, Constant) else 0 for life in self._lives]
        return self._swept(gradient_at, [1 - self._shared * self._ring.element(v) for v in q])

    def _first_instant(self, life: Constant, k: int) -> Any:
        terms = _terms_of(self._first_gains[k]) if life.q else ()
        return sympy.Rational(life.q * sum(weight / (power + 1) for (power, *_), weight in terms))

    def _swept(self, sweep: Any, p: Sequence[Any]) -> Any:
        _ = self._system._modules  # a diagram that is past its limit has its own error
        try:
            return sweep(self._system, p, self._ring)
        except LimitError:
            raise _too_large() from None

    def _integral(self, decays: Any, factor: Any = 1, *, times_t: bool = False) -> Any:
        """The integral from 0 to infinity of `factor` times the decays, and perhaps times t."""
        if factor == 0:
            return sympy.S.Zero
        order, total, symbolic = 1 + times_t, Fraction(0), []
        for (units, *counts), weight in _terms_of(decays):
            rate = Fraction(units, self._unit)
            if any(counts):
                parts = (n * r for n, r in zip(counts, self._symbolic, strict=True) if n)
                symbolic.append(sympy.Mul(weight, factor, sympy.Add(rate, *parts) ** -order))
                self._terms += 1
            elif not rate:
                return sympy.oo
            else:
                total += weight / rate**order
            if self._terms > MOST_TERMS or math.log10(total.denominator) > _MOST_DIGITS:
                raise _too_large()
        return sympy.Add(sympy.Mul(total, factor), *symbolic)


def _terms_of(polynomial: Any) -> Iterator[tuple[tuple[int, ...], Fraction]]:
    for powers, coefficient in polynomial.items():
        yield powers, Fraction(int(coefficient.numerator), int(coefficient.denominator))


def _too_large() -> LimitError:
    return LimitError(
        f"the exact result is too large (the limits are {MOST_TERMS:,} terms and "
        f"{_MOST_DIGITS:,} digits); give the rates as floats"
    )
