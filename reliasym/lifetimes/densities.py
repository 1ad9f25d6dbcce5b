"""Laws of life with a density, in floats and behind one interface."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.errors import InputError, LimitError

Array = NDArray[np.float64]

# Cumulative hazards from "has hardly begun to fail" to "survives with a chance of 1e-300".
_HAZARDS = np.array([1e-18, 1e-13, 1e-8, 1e-4, 1e-2, 0.3, 3, 12, 35, 100, 690])
_BULK = (_HAZARDS >= 1e-2) & (_HAZARDS <= 12)
_YOUNGEST, _OLDEST = 1e-300, 1e300
_NEGLIGIBLE = 1e-12  # a chance of a negative life that is passed over, as in a narrow normal law
_DIGITS = 330  # with which 1 - cdf keeps the digits of a float as far as the last hazard


class Density(ABC):
    """Ages count from `start`, the earliest time of failure, where the density may have a pole."""

    start = 0.0

    @abstractmethod
    def at(self, ages: Array) -> Array:
        """Three rows: the chances of having failed and of working, and the density."""

    @abstractmethod
    def _ages_at(self, hazards: Array) -> Array:
        """The ages at which the cumulative hazard has these values."""

    @cached_property
    def landmarks(self) -> list[float]:
        """Rising ages that show where the mass of the law lies, however narrow or wide it is."""
        ages = self._ages_at(_HAZARDS)
        within = (ages >= _YOUNGEST) & (ages <= _OLDEST)
        if not within[_BULK].all():
            raise LimitError(
                f"a law of life must have its bulk between the times {_YOUNGEST:g} and "
                f"{_OLDEST:g}; use another unit of time"
            )
        return np.unique(ages[within]).tolist()


class ExponentialDensity(Density):
    def __init__(self, rate: float) -> None:
        self._rate = rate

    def at(self, ages: Array) -> Array:
        working = np.exp(-self._rate * ages)
        return np.array([-np.expm1(-self._rate * ages), working, self._rate * working])

    def _ages_at(self, hazards: Array) -> Array:
        return hazards / self._rate


class ScipyDensity(Density):
    def __init__(self, what: str, frozen: Any) -> None:
        from scipy.stats import rv_continuous

        self._family: Any = getattr(frozen, "dist", None)
        if not isinstance(self._family, rv_continuous):
            raise InputError(
                f"{what} must be a continuous distribution, frozen with its parameters, "
                "as in scipy.stats.weibull_min(2, scale=1000)"
            )
        least = frozen.support()[0]
        if np.ndim(least) or np.isnan(least):
            raise InputError(f"{what}: its parameters must be single numbers that scipy accepts")
        if least < 0:
            _check_not_negative(what, frozen.cdf(0))
        names = [*(self._family.shapes or "").replace(",", " ").split(), "loc", "scale"]
        self._parameters = {"loc": 0, **dict(zip(names, frozen.args, strict=False)), **frozen.kwds}
        self.start = max(float(least), 0.0)
        self._parameters["loc"] -= self.start

    def at(self, ages: Array) -> Array:
        functions = self._family.cdf, self._family.sf, self._family.pdf
        values = np.array([function(ages, **self._parameters) for function in functions])
        # Some of scipy's formulas break down far out in a tail.
        if (broken := ~np.isfinite(values).all(axis=0)).any():
            young, old = self._ages_at(np.array([1e-13, 35]))
            values[:, broken & (ages < young)] = [[0], [1], [0]]
            values[:, broken & (ages > old)] = [[1], [0], [0]]
        return values

    def _ages_at(self, hazards: Array) -> Array:
        early = self._family.ppf(-np.expm1(-hazards[hazards < 1]), **self._parameters)
        return np.array([*early, *map(self._late_age, hazards[hazards >= 1])])

    def _late_age(self, hazard: float) -> float:
        try:
            return self._family.isf(math.exp(-hazard), **self._parameters)
        except OverflowError:
            return math.inf


class SympyDensity(Density):
    """A variable of `sympy.stats`, or an expression in some, by its distribution function."""

    def __init__(self, what: str, variable: Any) -> None:
        from sympy import stats

        self._what, self._variable = what, variable
        parts = stats.random_symbols(variable)
        if not all(part.pspace.is_Continuous for part in parts):
            raise InputError(f"{what} must have a continuous distribution, and {variable} has not")
        laws = [getattr(part.pspace, "distribution", part) for part in parts]
        self.symbols = variable.free_symbols.union(*(law.free_symbols for law in laws)) - {*parts}
        least = laws[0].set.inf if variable == parts[0] else 0
        if not self.symbols:
            self.start, self._origin = max(float(least), 0.0), max(least, 0)

    def at(self, ages: Array) -> Array:
        # Far past its last landmark, a double exponential would take mpmath for ever.
        rows = [self._values(age) if age <= self._oldest else (1, 0, 0) for age in ages.tolist()]
        return np.array(rows, dtype=float).T

    def _ages_at(self, hazards: Array) -> Array:
        return np.array([self._age_at(hazard) for hazard in hazards.tolist()])

    def _age_at(self, hazard: float) -> float:
        young, old = _YOUNGEST, self._oldest
        for _ in range(64):
            middle = math.sqrt(young) * math.sqrt(old)
            failed, working, _ = self._values(middle)
            reached = failed >= -math.expm1(-hazard) if hazard < 1 else working <= math.exp(-hazard)
            young, old = (young, middle) if reached else (middle, old)
        return old

    @cached_property
    def _oldest(self) -> float:
        _check_not_negative(self._what, 0 if self.start else self._values(_YOUNGEST, -1)[0])
        age = 1e-30
        while age < _OLDEST / 16 and self._values(age)[1] > math.exp(-_HAZARDS[-1]):
            age *= 16
        return age

    def _values(self, age: float, sign: int = 1) -> tuple[float, float, float]:
        import mpmath

        try:
            with mpmath.workdps(_DIGITS):
                failed, density = map(mpmath.re, self._functions(sign * mpmath.mpf(age)))
                return float(failed), max(float(1 - failed), 0.0), float(density)
        except (ArithmeticError, NameError, TypeError, ValueError):
            raise self._no_formula() from None

    @cached_property
    def _functions(self) -> Any:
        import sympy
        from sympy import stats

        age = sympy.Dummy(real=True)
        try:
            formulas = [f(self._variable)(self._origin + age) for f in (stats.cdf, stats.density)]
        except (NotImplementedError, TypeError, ValueError):
            raise self._no_formula() from None
        if any(formula.has(sympy.Integral) for formula in formulas):
            raise self._no_formula()
        return sympy.lambdify(age, formulas, "mpmath")

    def _no_formula(self) -> InputError:
        return InputError(
            f"{self._what}: sympy finds no formula for the distribution of {self._variable}; "
            "give a frozen scipy distribution"
        )


def _check_not_negative(what: str, chance: float) -> None:
    if chance > _NEGLIGIBLE:
        raise InputError(f"{what} is negative with probability {chance:.3g}; truncate its law at 0")
