"""How the probability that a component has failed depends on time.

Each law is called with a time, and gives that probability as a fraction.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from reliasym.errors import InputError
from reliasym.systems.numbers.points import exact_number
from reliasym.systems.numbers.precise import bounded, exp, power

DEFAULT_MISSION_TIME = 8760


@dataclass(frozen=True)
class Constant:
    """Failed from the start with probability `q`, and else never failing."""

    q: Any

    def __call__(self, time: Any) -> Any:
        return self.q


@dataclass(frozen=True)
class Exponential:
    rate: Fraction

    def __call__(self, time: Fraction) -> Fraction:
        return _failed_after(self.rate * time)


@dataclass(frozen=True)
class Weibull:
    scale: Fraction
    shape: Fraction
    shift: Fraction = Fraction(0)

    def __call__(self, time: Fraction) -> Fraction:
        age = max(time - self.shift, Fraction(0)) / self.scale
        try:
            return _failed_after(power(age, self.shape))
        except ArithmeticError:  # a hazard too large to write down
            return Fraction(1)


@dataclass(frozen=True)
class Curve:
    """Any other function of time. It need not rise, nor reach 1, so it is no law of a life."""

    _function: Callable[[Fraction], Fraction] = field(repr=False)

    def __call__(self, time: Any) -> Fraction:
        return self._function(checked_time(time))


Law: TypeAlias = Constant | Exponential | Weibull | Curve


def checked_time(time: Any, what: str = "the time") -> Fraction:
    exact = exact_number(what, time)
    if exact < 0:
        raise InputError(f"{what} must not be negative, and is {time}")
    return exact


def mission_hours(mission_time: Any) -> Fraction:
    given = DEFAULT_MISSION_TIME if mission_time is None else mission_time
    return checked_time(given, "the mission time")


def _failed_after(hazard: Fraction) -> Fraction:
    return bounded(1 - exp(-hazard))
