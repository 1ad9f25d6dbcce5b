"""Read `lives=`: one law of life for all components, or one for each."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from reliasym.errors import InputError
from reliasym.formats.laws import Constant, Curve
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
    for component, law in zip(components, _one_each(components, given), strict=True):
        key = law if _is_random(law) else id(law)
        if key not in known:
            known[key] = _read_life(f"the life of component {component!r}", law)
        read.append(known[key])
    return [life for life, _ in read], max((mode for _, mode in read), default=Mode.EXACT)


def _one_each(components: Sequence[Component], given: Any) -> list[Any]:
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
    return [laws[int(place)] for place in read_values("law of life", components, places)[0]]


def _read_life(what: str, law: Any) -> tuple[Life, Mode]:
    if isinstance(law, Curve):
        raise InputError(
            f"{what} is a function of time that need not rise, as with repairs or tests; "
            "give it a rate or a distribution, or ask for values at given times"
        )
    if isinstance(law, Constant):
        q, mode = read_value(what, law.q)
        check_probability(what, q)
        return Constant(q), mode
    if type(law).__module__.startswith("scipy.stats"):
        return ScipyDensity(what, law), Mode.FLOAT
    if not _is_random(law):
        return _read_rate(what, law)
    from sympy.stats.crv_types import ExponentialDistribution

    distribution = getattr(getattr(law, "pspace", None), "distribution", None)
    if isinstance(distribution, ExponentialDistribution):
        return _read_rate(what, distribution.rate)
    density = SympyDensity(what, law)
    return density, Mode.SYMBOLIC if density.symbols else Mode.FLOAT


def _read_rate(what: str, given: Any) -> tuple[Life, Mode]:
    try:
        rate, mode = read_value(what, given)
    except InputError:
        raise InputError(
            f"{what} must be a failure rate, a sympy.stats variable or a frozen scipy "
            f"distribution, not {given!r}"
        ) from None
    if isinstance(given, str) and "%" in given:
        raise InputError(f"{what} must be a failure rate, and {given} is a probability")
    if rate == 0:
        return Constant(Fraction(0)), mode
    if rate < 0 if isinstance(rate, Fraction) else rate.is_positive is False:
        raise InputError(f"{what}: a failure rate must be positive or 0, and is {given}")
    return Rate(rate), mode


def _is_random(law: Any) -> bool:
    stats = sys.modules.get("sympy.stats")  # no variable can arrive before that is imported
    return bool(stats and isinstance(law, sys.modules["sympy"].Expr) and stats.random_symbols(law))
