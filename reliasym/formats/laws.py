"""How the probability that a component has failed depends on time.

Each law is called with a time, and gives that probability as a fraction.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import astuple, dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from reliasym.errors import InputError
from reliasym.systems.numbers.points import exact_number
from reliasym.systems.numbers.precise import bounded, exp, log, power

DEFAULT_MISSION_TIME = 8760
_FAR = Fraction(99)  # standard deviations past which a float has no tail left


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
class Erlang:
    """The sum of so many exponential `phases`, each with this `rate`."""

    rate: Fraction
    phases: int

    def __call__(self, time: Fraction) -> Fraction:
        from scipy.special import gammainc, gammaincc

        hazard = float(min(self.rate * time, Fraction(10**300)))
        return _from_tails(gammainc(self.phases, hazard), gammaincc(self.phases, hazard))


@dataclass(frozen=True)
class LogNormal:
    """The logarithm of the life is normal, with this `mean` and `deviation`."""

    mean: Fraction
    deviation: Fraction

    def __call__(self, time: Fraction) -> Fraction:
        if not time:
            return Fraction(0)
        score = float(max(-_FAR, min((log(time) - self.mean) / self.deviation, _FAR))) / math.sqrt(
            2
        )
        return _from_tails(math.erfc(-score) / 2, math.erfc(score) / 2)


@dataclass(frozen=True)
class Repairable:
    """It fails at a constant `rate`, and is then repaired at the constant rate `repair`.

    It is down at time 0 with the probability `initial`.
    """

    rate: Any
    repair: Any
    initial: Any = Fraction(0)

    def __call__(self, time: Any) -> Fraction:
        rate, repair, initial = (exact_number("a rate", x) for x in astuple(self))
        settled = rate / (rate + repair) if rate + repair else initial
        return bounded(settled + (initial - settled) * exp(-(rate + repair) * checked_time(time)))


@dataclass(frozen=True)
class Curve:
    """Any other function of time. `reason` says why it is no law of a life."""

    _function: Callable[[Fraction], Fraction] = field(repr=False)
    reason: str = "need not rise from 0 to 1, as with periodic tests"

    def __call__(self, time: Any) -> Fraction:
        return self._function(checked_time(time))


Law: TypeAlias = Constant | Exponential | Weibull | Erlang | LogNormal | Repairable | Curve
# What a file says of one component: its q, or the law that gives q at each time.
Failure: TypeAlias = Fraction | Law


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


def _from_tails(failed: float, working: float) -> Fraction:
    """The smaller of the two has the digits."""
    return Fraction(failed) if failed < working else 1 - Fraction(working)
