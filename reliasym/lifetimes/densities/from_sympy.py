"""A variable of `sympy.stats`, or an expression in some.

sympy's distribution function of a shifted variable ignores where the variable starts. So monotone
steps such as a shift are taken off here, and sympy is asked only about what is left.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from reliasym.caching import cached_property
from reliasym.errors import InputError, LimitError
from reliasym.lifetimes.densities.density import (
    HAZARDS,
    OLDEST,
    YOUNGEST,
    Array,
    Density,
    InconsistentLawError,
    check_not_negative,
)
from reliasym.lifetimes.densities.masses import Masses

_DIGITS = 330  # with which 1 - cdf keeps the digits of a float as far as the last hazard
# What sympy and mpmath raise where they have no formula.
_FAILURES = (ArithmeticError, AttributeError, NameError, NotImplementedError, TypeError, ValueError)


class _NoFormulaError(Exception):
    """This way to evaluate the law does not work, and another may."""


class _Law(NamedTuple):
    """Its functions take and give sympy expressions, and hold between `low` and `high`.

    `cdf` gives None if there is no formula, or, unless it may `integrate`, none at hand. A law that
    `is_conditional` has a density that is right only up to a factor.
    """

    pdf: Callable[[Any], Any]
    cdf: Callable[[Any, bool], Any]
    low: Any
    high: Any
    is_conditional: bool = False
    is_derived: bool = False  # by sympy, from several variables


class SympyDensity(Density):
    """Nothing is worked out until it is asked for, since the law may hold `symbols`."""

    def __init__(self, what: str, variable: Any) -> None:
        from sympy import stats

        super().__init__(what)
        self._variable = variable
        parts = stats.random_symbols(variable)
        if not all(part.pspace.is_Continuous for part in parts):
            raise InputError(f"{what} must have a continuous distribution, and {variable} has not")
        own = {*parts, *(part.symbol for part in parts)}
        self.symbols = variable.free_symbols.union(*(p.pspace.free_symbols for p in parts)) - own

    @property
    def start(self) -> float:
        return self._density.start

    def at(self, ages: Array) -> Array:
        return self._density.at(ages)

    def ages_at(self, hazards: Array) -> Array:
        return self._density.ages_at(hazards)

    @cached_property
    def landmarks(self) -> list[float]:
        return self._density.landmarks

    @cached_property
    def _density(self) -> Density:
        """The first way to evaluate the law that passes its check."""
        faults: list[Exception] = []
        for way in self._ways():
            try:
                density = way()
                _ = density.landmarks
            except (InconsistentLawError, LimitError) as error:
                faults.append(error)
            except _NoFormulaError:
                continue
            else:
                return density
        if faults:
            raise faults[0]
        raise InputError(
            f"{self.what}: sympy finds no formula for the distribution of {self._variable}; "
            "give a frozen scipy distribution"
        )

    def _ways(self) -> Iterator[Callable[[], Density]]:
        try:
            law = _law_of(self._variable)
        except _FAILURES:
            return
        yield lambda: _ByFormulas(self.what, law, integrate=False)
        if not law.is_derived:  # then the density is the definition of the law
            yield lambda: _ByDensity(self.what, law)
        yield lambda: _ByFormulas(self.what, law, integrate=True)


def _law_of(variable: Any) -> _Law:
    from sympy import stats

    if isinstance(variable, stats.rv.RandomSymbol):
        return _law_of_symbol(variable)
    if step := _monotone_step(variable):
        inner, inverse, is_rising, needs_positive = step
        law = _law_of(inner)
        if not (needs_positive and law.low < 0):
            return _transformed(law, variable, inner, inverse, is_rising=is_rising)
    return _derived(variable)


def _law_of_symbol(variable: Any) -> _Law:
    import sympy

    space = variable.pspace
    if (distribution := getattr(space, "distribution", None)) is not None:
        if not hasattr(distribution, "set") or distribution.has(sympy.stats.rv.RandomSymbol):
            return _derived(variable)

        def cdf(time: Any, integrate: bool) -> Any:
            return distribution.cdf(time) if integrate else distribution._cdf(time)

        return _Law(distribution.pdf, cdf, distribution.set.inf, distribution.set.sup)
    # A conditional space keeps a density, divided by an integral, and the set where it holds.
    own, kept = variable.symbol, space.domain.set
    shape = space.pdf.xreplace(dict.fromkeys(space.pdf.atoms(sympy.Integral), 1))
    if not isinstance(kept, sympy.Interval):
        shape = sympy.Piecewise((shape, kept.as_relational(own)), (0, True))
    return _Law(lambda time: shape.subs(own, time), lambda *_: None, kept.inf, kept.sup, True)


def _derived(variable: Any) -> _Law:
    from sympy import oo, stats

    def cdf(time: Any, integrate: bool) -> Any:
        return stats.cdf(variable)(time) if integrate else None

    return _Law(lambda time: stats.density(variable)(time), cdf, -oo, oo, is_derived=True)


def _monotone_step(variable: Any) -> tuple[Any, Callable[[Any], Any], bool, bool] | None:
    """The inner part, the inverse of the step, whether it rises, and whether it needs inner > 0."""
    import sympy
    from sympy.stats import random_symbols

    random = [part for part in variable.args if random_symbols(part)]
    fixed = [part for part in variable.args if not random_symbols(part)]
    if not (variable.is_Add or variable.is_Mul) and len(random) != 1:
        return None
    if variable.is_Add and fixed:
        return sympy.Add(*random), lambda time: time - sympy.Add(*fixed), True, False
    if variable.is_Mul and fixed:
        factor = sympy.Mul(*fixed)
        return sympy.Mul(*random), lambda time: time / factor, bool(factor > 0), False
    if variable.is_Pow and random == [variable.base]:
        return variable.base, lambda time: time ** (1 / variable.exp), bool(variable.exp > 0), True
    if isinstance(variable, sympy.exp):
        return random[0], sympy.log, True, False
    return (random[0], sympy.exp, True, True) if isinstance(variable, sympy.log) else None


def _transformed(
    law: _Law, variable: Any, inner: Any, inverse: Callable[[Any], Any], *, is_rising: bool
) -> _Law:
    import sympy

    x = sympy.Dummy(positive=True)
    slope, sign = inverse(x).diff(x), 1 if is_rising else -1
    step = variable.subs(inner, x)

    def cdf(time: Any, integrate: bool) -> Any:
        below = law.cdf(inverse(time), integrate)
        return below if below is None or is_rising else 1 - below

    ends = [step.limit(x, law.low, "+"), step.limit(x, law.high, "-")][::sign]
    return law._replace(
        pdf=lambda time: sign * law.pdf(inverse(time)) * slope.subs(x, time),
        cdf=cdf,
        low=ends[0],
        high=ends[1],
    )


class _OfLaw(Density):
    def __init__(self, what: str, law: _Law) -> None:
        super().__init__(what)
        self._origin = max(law.low, 0)
        self._span = float(law.high - self._origin)
        if self._span <= 0:
            check_not_negative(what, 1)

    @property
    def start(self) -> float:
        return float(self._origin)


class _ByFormulas(_OfLaw):
    """The distribution function and the density, in mpmath."""

    def __init__(self, what: str, law: _Law, *, integrate: bool) -> None:
        import sympy

        super().__init__(what, law)
        time, age = sympy.Dummy(real=True), sympy.Dummy(real=True)
        try:
            if (cdf := law.cdf(time, integrate)) is None:
                raise _NoFormulaError
            formulas = [f.subs(time, self._origin + age) for f in (cdf, law.pdf(time))]
            if any(formula.has(sympy.Integral) for formula in formulas):
                raise _NoFormulaError
            self._functions = sympy.lambdify(age, formulas, "mpmath")
        except _FAILURES:
            raise _NoFormulaError from None
        if law.low < 0:
            check_not_negative(what, self._values(-YOUNGEST)[0])
        self._oldest = 1e-30
        while self._oldest < OLDEST / 16 and self._values(self._oldest)[1] > math.exp(-HAZARDS[-1]):
            self._oldest *= 16

    def at(self, ages: Array) -> Array:
        # Far past its last landmark, a double exponential would take mpmath for ever.
        rows = [self._values(age) if age <= self._oldest else (1, 0, 0) for age in ages.tolist()]
        return np.array(rows, dtype=float).T

    def ages_at(self, hazards: Array) -> Array:
        return np.array([self._age_at(hazard) for hazard in hazards.tolist()])

    def _age_at(self, hazard: float) -> float:
        young, old = YOUNGEST, self._oldest
        for _ in range(64):
            middle = math.sqrt(young) * math.sqrt(old)
            failed, working, _ = self._values(middle)
            reached = failed >= -math.expm1(-hazard) if hazard < 1 else working <= math.exp(-hazard)
            young, old = (young, middle) if reached else (middle, old)
        return old if old < self._oldest else math.inf

    def _values(self, age: float) -> tuple[float, float, float]:
        import mpmath

        if age >= self._span:
            return 1.0, 0.0, 0.0
        with suppress(*_FAILURES), mpmath.workdps(_DIGITS):
            failed, density = map(mpmath.re, self._functions(mpmath.mpf(age)))
            return float(failed), max(float(1 - failed), 0.0), float(density)
        raise _NoFormulaError


class _ByDensity(_OfLaw):
    """The density in floats, and its integral by quadrature."""

    def __init__(self, what: str, law: _Law) -> None:
        import sympy

        super().__init__(what, law)
        time, negative = sympy.Dummy(positive=True), 0.0
        try:
            # As a sum of logarithms, a product of a huge and a tiny factor does not overflow.
            logarithm = sympy.expand_log(sympy.log(law.pdf(time)), force=True).evalf(20)
            self._function = sympy.lambdify(time, logarithm, ["scipy", "numpy"])
            self._masses = Masses(self._log_density, YOUNGEST, self._span)
            if law.low < 0:
                mirrored = Masses(lambda ages: self._log_density(-ages), YOUNGEST, -float(law.low))
                negative = mirrored.total
        except _FAILURES:
            raise _NoFormulaError from None
        total = self._masses.total + negative
        if not 0 < total < math.inf:
            raise _NoFormulaError
        if not law.is_conditional and not math.isclose(total, 1, rel_tol=1e-9):
            # A small miss may be that of the quadrature, and then sympy's integral gets its turn.
            fault = InconsistentLawError if math.isclose(total, 1, rel_tol=1e-3) else InputError
            raise fault(f"{what}: its density integrates to {total:.10g}, not to 1")
        check_not_negative(what, negative / total)

    def at(self, ages: Array) -> Array:
        density = np.nan_to_num(np.exp(self._log_density(ages))) * (ages < self._span)
        return np.array([*self._masses.tails(ages), density]) / self._masses.total

    def ages_at(self, hazards: Array) -> Array:
        masses, total = self._masses, self._masses.total
        early = (masses.age_with(below=-math.expm1(-h) * total) for h in hazards[hazards < 1])
        late = (masses.age_with(above=math.exp(-h) * total) for h in hazards[hazards >= 1])
        return np.array([*early, *late])

    def _log_density(self, ages: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.real(self._function(self.start + ages)) + np.zeros_like(ages)
