"""Read `lives=`: one law of life for all components, or one for each."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from reliasym.errors import InputError
from reliasym.formats.laws import Constant, Curve, Repairable
from reliasym.lifetimes.densities import Density, ScipyDensity, SympyDensity
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import Mode, check_probability, read_value, read_values


@dataclass(frozen=True)
class Rate:
    """An exponential life. Its `rate` is a positive Fraction or a sympy expression."""

    rate: Any


Life: TypeAlias = Rate | Constant | Density


def read_lives(components: Sequence[Component], given: Any) -> tuple[list[Life], Mode]:
    """Components that were given the same distribution get the same object."""
    known: dict[Any, tuple[Life, Mode]] = {}
    read = []
    for component, law in zip(components, one_each("law of life", components, given), strict=True):
        key = law if _is_random(law) else id(law)
        if key not in known:
            known[key] = read_life(f"the life of component {component!r}", law)
        read.append(known[key])
    return [life for life, _ in read], max((mode for _, mode in read), default=Mode.EXACT)


def one_each(name: str, components: Sequence[Component], given: Any) -> list[Any]:
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return [given] * len(components)
    # The laws are no numbers, so their places are matched with the components in their stead.
    places: Any
    if hasattr(given, "keys"):
        by_component = dict(given)
        laws, places = list(by_component.values()), {c: k for k, c in enumerate(by_component)}
    else:
        laws = list(given)
        places = given if isinstance(given, Set) else range(len(laws))
    return [laws[int(place)] for place in read_values(name, components, places)[0]]


def read_life(what: str, law: Any) -> tuple[Life, Mode]:
    if isinstance(law, Curve):
        raise InputError(
            f"{what} is a function of time that {law.reason}; give it a rate or a distribution "
            "of its own, or ask for values at given times"
        )
    if isinstance(law, Repairable):
        raise InputError(
            f"{what} has repairs, and a mean life with repairs (the mean time to the first "
            "failure) is not supported; the availability gives the mean up time"
        )
    if isinstance(law, Constant):
        q, mode = read_value(what, law.q)
        check_probability(what, q)
        return Constant(q), mode
    if any(base.__module__.startswith("scipy.stats") for base in type(law).__mro__):
        return ScipyDensity(what, law), Mode.FLOAT
    if not _is_random(law):
        return _of_rate(what, law)
    from sympy.stats.crv_types import ExponentialDistribution

    distribution = getattr(getattr(law, "pspace", None), "distribution", None)
    if isinstance(distribution, ExponentialDistribution):
        return _of_rate(what, distribution.rate)
    density = SympyDensity(what, law)
    return density, Mode.SYMBOLIC if density.symbols else Mode.FLOAT


def _of_rate(what: str, given: Any) -> tuple[Life, Mode]:
    rate, mode = read_rate(what, given)
    return Constant(Fraction(0)) if rate == 0 else Rate(rate), mode


def read_rate(what: str, given: Any, kind: str = "failure") -> tuple[Any, Mode]:
    """A Fraction of at least 0, or a sympy expression."""
    if isinstance(given, str) and "%" in given:
        raise InputError(f"{what} must be a {kind} rate, and {given} is a probability")
    try:
        rate, mode = read_value(what, given)
    except InputError:
        laws = ", a sympy.stats variable or a frozen scipy distribution" * (kind == "failure")
        raise InputError(f"{what} must be a {kind} rate{laws}, not {given!r}") from None
    if rate < 0 if isinstance(rate, Fraction) else rate.is_positive is False:
        raise InputError(f"{what}: a {kind} rate must be positive or 0, and is {given}")
    return rate, mode


def _is_random(law: Any) -> bool:
    stats = sys.modules.get("sympy.stats")  # no variable can arrive before that is imported
    return bool(stats and isinstance(law, sys.modules["sympy"].Expr) and stats.random_symbols(law))
