"""The interface of a law of life, and the check of a law against itself."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.errors import InputError, LimitError

Array = NDArray[np.float64]

# Cumulative hazards from "has hardly begun to fail" to "survives with a chance of 1e-300".
HAZARDS = np.array([1e-18, 1e-13, 1e-8, 1e-4, 1e-2, 0.3, 3, 12, 35, 100, 690])
YOUNGEST, OLDEST = 1e-300, 1e300
_BULK = (HAZARDS >= 1e-2) & (HAZARDS <= 12)
_CHECKED = (HAZARDS >= 1e-4) & (HAZARDS <= 12)
_NEGLIGIBLE = 1e-12  # a chance of a negative life that is passed over, as in a narrow normal law
_AGREEMENT = 1e-5  # above the mass past the last age checked, which quadrature may draw in
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


class InconsistentLawError(InputError):
    """The distribution function of a law does not belong to its density."""


class Density(ABC):
    """Ages count from `start`, the earliest time of failure, where the density may have a pole."""

    def __init__(self, what: str) -> None:
        self.what = what

    @property
    def start(self) -> float:
        return 0.0

    @abstractmethod
    def at(self, ages: Array) -> Array:
        """Three rows: the chances of having failed and of working, and the density."""

    @abstractmethod
    def ages_at(self, hazards: Array) -> Array:
        """The ages at which the cumulative hazard has these values."""

    @cached_property
    def landmarks(self) -> list[float]:
        """Rising ages that show where the mass of the law lies, however narrow or wide it is."""
        ages = self.ages_at(HAZARDS)
        within = (ages >= YOUNGEST) & (ages <= OLDEST)
        if not within[_BULK].all():
            raise LimitError(
                f"{self.what} must have its bulk between the times {YOUNGEST:g} and {OLDEST:g}, "
                "and a total probability of 1; if it has, use another unit of time"
            )
        self._check(ages[within & _CHECKED])
        return np.unique(ages[within]).tolist()

    def _check(self, ages: Array) -> None:
        """These ages must span nearly all the mass, and the density must give each share of it."""
        failed, working, _ = self.at(ages)
        is_whole = failed[0] < 0.02 and working[-1] < 1e-3
        steps = zip(pairwise(ages.tolist()), np.diff(failed).tolist(), strict=True)
        if not (
            is_whole
            and np.allclose(failed + working, 1, rtol=0, atol=_AGREEMENT)
            and all(self._has_mass(*span, mass) for span, mass in steps)
        ):
            raise InconsistentLawError(
                f"{self.what}: its distribution function is not the integral of its density, or "
                "its total probability is not 1; check its formulas"
            )

    def _has_mass(self, young: float, old: float, mass: float) -> bool:
        """By one Gauss rule on a logarithmic scale, and if that is not enough, adaptively."""
        width = math.log(old) - math.log(young)

        def integrand(shares: Array) -> Array:
            ages = young * np.exp(width * shares)
            return np.nan_to_num(width * ages * self.at(ages)[2], posinf=0)

        if abs(integrand((_NODES + 1) / 2) @ _WEIGHTS / 2 - mass) <= _AGREEMENT:
            return True
        from scipy.integrate import quad

        found, error, *_ = quad(
            lambda share: integrand(np.array([share]))[0], 0, 1, epsabs=1e-7, full_output=True
        )
        return bool(abs(found - mass) <= _AGREEMENT + min(10 * error, 0.01))


class ExponentialDensity(Density):
    def __init__(self, rate: float) -> None:
        super().__init__("a law of life")
        self._rate = rate

    def at(self, ages: Array) -> Array:
        working = np.exp(-self._rate * ages)
        return np.array([-np.expm1(-self._rate * ages), working, self._rate * working])

    def ages_at(self, hazards: Array) -> Array:
        return hazards / self._rate

    def _check(self, ages: Array) -> None:
        """These formulas are our own."""


def check_not_negative(what: str, chance: float) -> None:
    if chance > _NEGLIGIBLE:
        raise InputError(f"{what} is negative with probability {chance:.3g}; truncate its law at 0")
