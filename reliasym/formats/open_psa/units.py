"""Dimensional analysis of expressions. Units are not converted, so a mixture of them is refused.

A model may convert a value itself, by a constant factor such as 8760 or 1e-9.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from reliasym.formats.open_psa.definitions import PARAMETER, TIME
from reliasym.formats.xml.elements import Element

_YEAR = math.log(8760)
# The power of time in each unit, and the logarithm of its size in hours.
_UNITS = {
    "hours": (1, 0.0),
    "hours-1": (-1, 0.0),
    "years": (1, _YEAR),
    "years-1": (-1, -_YEAR),
    "fit": (-1, -math.log(1e9)),
}
# The power of time in each argument of a law.
_LAWS = {
    "exponential": (-1, 1),
    "GLM": (0, -1, -1, 1),
    "Weibull": (1, 0, 1, 1),
    "periodic-test": (-1, -1, 1, 1, 1),
}
# These have the unit of the arguments in the slice.
_KEEPING = {
    **dict.fromkeys((PARAMETER, "add", "sub", "neg", "abs", "min", "max", "mean"), slice(None)),
    **dict.fromkeys(("uniform-deviate", "switch", "floor", "ceil"), slice(None)),
    **dict.fromkeys(("normal-deviate", "lognormal-deviate"), slice(1)),
    **dict.fromkeys(("ite", "case", "gamma-deviate"), slice(1, None)),
}
_COMPARISONS = ("eq", "df", "lt", "gt", "leq", "geq")
_LEAP_YEARS = 0.005  # a year may have 8760 to 8784 hours
_MOST_TERMS, _MOST_FACTORS = 16, 10


class _Term(NamedTuple):
    """A product: its power of time, and the logarithms of its unit and of its constant factors."""

    power: int = 0
    scale: float = 0.0
    factors: tuple[float, ...] = ()
    sources: tuple[tuple[str, str], ...] = ()  # the name and the unit of each part that has one

    def times(self, other: _Term, exponent: int) -> _Term:
        factors = (*self.factors, *(exponent * factor for factor in other.factors))
        return _Term(
            self.power + exponent * other.power,
            self.scale + exponent * other.scale,
            factors[-_MOST_FACTORS:],
            tuple(dict.fromkeys((*self.sources, *other.sources))),
        )

    @property
    def is_converted(self) -> bool:
        """Whether its units cancel, or some of its factors make up for them."""
        sizes = range(len(self.factors) + 1)
        products = (sum(some) for size in sizes for some in combinations(self.factors, size))
        return any(abs(factor - self.scale) < _LEAP_YEARS for factor in products)


def check_units(values: Mapping[Element, object], chances: Iterable[Element]) -> None:
    """In `values` each element comes after its arguments. The `chances` are probabilities."""
    if not any(_UNITS.get(_unit(element), (0, 0))[1] for element in values):
        return
    terms: dict[Element, list[_Term]] = {}
    for element in values:
        arguments = [terms[child] for child in element.children]
        if element.tag in _LAWS:
            powers = _LAWS[element.tag][-len(arguments) :]
            _check_alike(element, list(zip(powers, arguments, strict=False)))
        elif element.tag in _COMPARISONS:
            _check_alike(element, [(1, argument) for argument in arguments])
        elif element.tag in ("exp", "pow"):
            _check_pure(element, (term for argument in arguments for term in argument))
        found = _terms(element, arguments, values)
        terms[element] = list(dict.fromkeys(found))[:_MOST_TERMS]
    for chance in chances:
        _check_pure(chance, terms[chance])


def _unit(element: Element) -> str:
    return "hours" if element.tag == TIME else element.attributes.get("unit", "")


def _terms(
    element: Element, arguments: list[list[_Term]], values: Mapping[Element, object]
) -> list[_Term]:
    """The terms with a unit that the value may be made of. A plain number has none."""
    found: list[_Term] = []
    if element.tag in _KEEPING:
        found = [term for argument in arguments[_KEEPING[element.tag]] for term in argument]
    elif element.tag in ("mul", "div") and any(arguments):
        found = [_Term()]
        for k, (child, own) in enumerate(zip(element.children, arguments, strict=True)):
            exponent = -1 if k and element.tag == "div" else 1
            parts = [_as_factor(term, child, values) for term in own or [_Term()]]
            found = [a.times(b, exponent) for a, b in product(found, parts)][:_MOST_TERMS]
    if (unit := _unit(element)) not in _UNITS:
        return found
    name = "the mission time" if element.tag == TIME else repr(element.required("name"))
    power, scale = _UNITS[unit]
    return [_Term(power, scale, (), ((name, unit),)), *(t for t in found if t.power == power)]


def _as_factor(term: _Term, element: Element, values: Mapping[Element, object]) -> _Term:
    """A plain number may be a conversion, and so may a parameter with the hours of a year."""
    value = values[element]
    if not isinstance(value, Fraction) or not value or term.factors:
        return term
    size = math.log(abs(value.numerator)) - math.log(value.denominator)
    if not term.sources:
        return _Term(factors=(size,))
    is_year = element.tag == PARAMETER and term.sources == (
        (repr(element.required("name")), "hours"),
    )
    is_year = is_year and abs(size - _YEAR) < _LEAP_YEARS and element.children[0].tag != TIME
    return term._replace(factors=(size,)) if is_year else term


def _check_alike(element: Element, arguments: list[tuple[int, list[_Term]]]) -> None:
    """Each argument comes with its power of time, and all must count time in one unit."""
    times = [_Term().times(term, power) for power, terms in arguments if power for term in terms]
    timed = [term for term in times if term.power or not term.is_converted]
    for one, other in combinations(timed, 2):
        _refuse_unless_converted(element, one.times(other, -1))


def _check_pure(element: Element, terms: Iterable[_Term]) -> None:
    for term in terms:
        if not term.power:
            _refuse_unless_converted(element, term)


def _refuse_unless_converted(element: Element, term: _Term) -> None:
    by_clock = {unit.removesuffix("-1"): (name, unit) for name, unit in term.sources}
    if len(by_clock) > 1 and not term.is_converted:
        (one, its_unit), (other, unit) = (
            by_clock[c] for c in sorted(by_clock, key="hours".__eq__)[:2]
        )
        raise element.error(
            f"{one} is in {its_unit} and {other} in {unit}; units are not converted, so give one "
            "unit, or write the factor, such as 8760, as a number of its own"
        )
