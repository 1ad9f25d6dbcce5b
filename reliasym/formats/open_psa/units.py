"""Units are not converted, so a law whose rates and times are in different units is refused."""

from __future__ import annotations

from collections.abc import Iterator

from reliasym.formats.open_psa.definitions import PARAMETER, TIME
from reliasym.formats.xml.elements import Element

LAWS = ("exponential", "GLM", "Weibull", "periodic-test")

_CLOCKS = {"hours": "hours", "hours-1": "hours", "years": "years", "years-1": "years", "fit": "fit"}
# These keep the unit of their arguments. A product may well be the user's own conversion.
_KEEPING = (PARAMETER, "add", "sub", "min", "max", "mean", "abs", "uniform-deviate")
_KEEPING_FIRST = ("normal-deviate", "lognormal-deviate")


def check_units(law: Element) -> None:
    by_clock = {_CLOCKS[unit]: (name, unit) for name, unit in _units(law) if unit in _CLOCKS}
    if len(by_clock) > 1:
        hourly_last = sorted(by_clock, key="hours".__eq__)
        (one, its_unit), (other, unit) = (by_clock[clock] for clock in hourly_last[:2])
        raise law.error(f"{one} is in {its_unit} and {other} in {unit}; units are not converted")


def _units(law: Element) -> Iterator[tuple[str, str]]:
    pending, seen = list(law.children), set()
    while pending:
        element = pending.pop()
        if element in seen:
            continue
        seen.add(element)
        if element.tag == TIME:
            yield "the mission time", "hours"
        elif element.tag == PARAMETER and "unit" in element.attributes:
            yield repr(element.required("name")), element.attributes["unit"].strip()
        if element.tag in _KEEPING:
            pending += element.children
        elif element.tag in _KEEPING_FIRST:
            pending += element.children[:1]
        elif element.tag == "ite":
            pending += element.children[1:]
