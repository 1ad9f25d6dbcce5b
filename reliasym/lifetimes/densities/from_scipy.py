"""A frozen distribution of scipy, or one of its newer random variables."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from reliasym.caching import cached_property
from reliasym.errors import InputError
from reliasym.lifetimes.densities.density import Array, Density, check_not_negative
from reliasym.lifetimes.densities.masses import Masses

_TAIL = 12.0  # the hazard up to which 1 - cdf has the digits that we need


class _Functions(NamedTuple):
    """Of ages, or to ages, and under the names that a frozen distribution has for them."""

    cdf: Callable[[Any], Any]
    sf: Callable[[Any], Any]
    pdf: Callable[[Any], Any]
    logpdf: Callable[[Any], Any]
    ppf: Callable[[Any], Any]
    isf: Callable[[Any], Any]


class ScipyDensity(Density):
    def __init__(self, what: str, law: Any) -> None:
        from scipy.stats import rv_continuous

        super().__init__(what)
        is_frozen = isinstance(getattr(law, "dist", None), rv_continuous)
        is_variable = hasattr(law, "iccdf") and not isinstance(law, type)
        is_discrete = any(base.__name__ == "DiscreteDistribution" for base in type(law).__mro__)
        if is_discrete or not (is_frozen or is_variable):
            raise InputError(
                f"{what} must be a continuous distribution, frozen with its parameters, "
                "as in scipy.stats.weibull_min(2, scale=1000)"
            )
        least, self._end = law.support()
        if np.ndim(least) or np.isnan(least):
            raise InputError(f"{what}: its parameters must be single numbers that scipy accepts")
        if least < 0:
            check_not_negative(what, float(law.cdf(0.0)))
        self._start = max(float(least), 0.0)
        self._law = (_of_frozen if is_frozen else _of_variable)(law, self._start)

    @property
    def start(self) -> float:
        return self._start

    def at(self, ages: Array) -> Array:
        values = np.array([self._law.cdf(ages), self._law.sf(ages), self._law.pdf(ages)])
        # Some of scipy's formulas break down far out in a tail.
        if (broken := ~np.isfinite(values).all(axis=0)).any():
            young, old = self.ages_at(np.array([1e-13, 35]))
            values[:, broken & (ages < young)] = [[0], [1], [0]]
            values[:, broken & (ages > old)] = [[1], [0], [0]]
        if self._tail:
            first, masses = self._tail
            values[1, ages > first] = masses.tails(ages[ages > first])[1]
        return values

    def ages_at(self, hazards: Array) -> Array:
        late = hazards[hazards >= 1].tolist()
        ages = [
            self._tail[1].age_with(above=math.exp(-hazard))
            if self._tail and hazard > _TAIL
            else self._late_age(hazard)
            for hazard in late
        ]
        return np.array([*self._law.ppf(-np.expm1(-hazards[hazards < 1])), *ages])

    def _late_age(self, hazard: float) -> float:
        try:
            return float(self._law.isf(math.exp(-hazard)))
        except (OverflowError, ValueError, RuntimeError):
            return math.inf

    @cached_property
    def _tail(self) -> tuple[float, Masses] | None:
        """A heavy tail, from the density, if scipy's own is 1 - cdf and so runs out of digits."""
        first, later, far = map(self._late_age, (_TAIL, 2 * _TAIL, 100))
        if self._end < math.inf or not 3 * first < later:
            return None
        if math.isclose(self._law.sf(far), math.exp(-100), rel_tol=1e-9):
            return None
        masses = Masses(self._law.logpdf, first, math.inf)
        return (
            (first, masses)
            if math.isclose(masses.total, self._law.sf(first), rel_tol=1e-8)
            else None
        )


def _of_frozen(law: Any, start: float) -> _Functions:
    """The start comes off the location, so that a tiny age keeps its digits."""
    names = [*(law.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, **dict(zip(names, law.args, strict=False)), **law.kwds}
    moved = {**given, "loc": given["loc"] - start}
    return _Functions(*(partial(getattr(law.dist, name), **moved) for name in _Functions._fields))


def _of_variable(law: Any, start: float) -> _Functions:
    def of_age(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
        return lambda ages: function(start + ages)

    return _Functions(
        of_age(law.cdf),
        of_age(law.ccdf),
        of_age(law.pdf),
        of_age(law.logpdf),
        lambda chances: law.icdf(chances) - start,
        lambda chances: law.iccdf(chances) - start,
    )
