"""The probability of each event at the mission time, and its law if it depends on time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.laws import Curve, Exponential, Law, Repairable, Weibull
from reliasym.formats.open_psa.common_causes import Group
from reliasym.formats.open_psa.definitions import (
    BASIC,
    PARAMETER,
    TIME,
    Definitions,
    check_arity,
)
from reliasym.formats.open_psa.expressions import Value, value_of
from reliasym.formats.open_psa.units import check_units
from reliasym.formats.xml.elements import Element


@dataclass(frozen=True)
class Chance:
    """An expression that must be a probability; `what` and `place` say whose."""

    expression: Element
    what: str
    place: str

    def among(self, values: Mapping[Element, Value]) -> Fraction:
        value = values[self.expression]
        if isinstance(value, InputError):
            raise value
        if not 0 <= value.numerator <= value.denominator:
            shown = Decimal(value.numerator) / value.denominator
            raise InputError(f"{self.place}: {self.what} must lie in [0, 1], and is {shown:.16g}")
        return value


@dataclass(frozen=True)
class Share:
    """The probability that `order` given members of a group, and no others, fail together."""

    group: Group
    order: int

    @property
    def chances(self) -> list[Chance]:
        parts = (self.group.distribution, *self.group.factors)
        return [
            Chance(p.children[0], f"the {p.tag} of {self.group.name!r}", p.place) for p in parts
        ]

    def among(self, values: Mapping[Element, Value]) -> Fraction:
        total, *factors = (chance.among(values) for chance in self.chances)
        return total * self.group.share(self.order, factors)


class Failures:
    """Evaluates every expression of a model, so that a fault in any of them is found."""

    def __init__(self, definitions: Definitions, groups: Sequence[Group], hours: Fraction) -> None:
        events = [event for event in definitions.of_kind(BASIC) if event.children]
        holders = [*events, *definitions.of_kind(PARAMETER)]
        holders += [part for group in groups for part in (group.distribution, *group.factors)]
        for holder in holders:
            check_arity(holder, 1, 1)
        self._definitions = definitions
        self._values: dict[Element, Value] = {}
        self._timed: set[Element] = set()
        for element in definitions.in_dependency_order(holder.children[0] for holder in holders):
            self._values[element] = value_of(element, self._values, hours)
            if element.tag == TIME or not self._timed.isdisjoint(element.children):
                self._timed.add(element)
        chances = (holder.children[0] for holder in holders if holder.tag != PARAMETER)
        check_units(self._values, chances)
        self.sources: dict[Element, Chance | Share] = {
            e: Chance(e.children[0], f"the probability of {definitions.names[e]!r}", e.place)
            for e in events
        }
        self.sources |= {member: Share(group, 1) for group in groups for member in group.members}
        for source in self.sources.values():
            self.probability(source)

    def probability(self, source: Chance | Share) -> Fraction:
        return source.among(self._values)

    def law(self, source: Chance | Share) -> Law | None:
        """None if the probability does not depend on time."""
        chances = source.chances if isinstance(source, Share) else [source]
        roots = [chance.expression for chance in chances]
        if self._timed.isdisjoint(roots):
            return None
        if isinstance(source, Chance) and (life := self._life(_unnamed(source.expression))):
            return life
        elements = list(self._definitions.in_dependency_order(roots))
        steps = [element for element in elements if element in self._timed]
        function = _OverTime(source, steps, {e: self._values[e] for e in elements})
        if isinstance(source, Chance):
            return Curve(function)
        return Curve(
            function,
            f"never reaches 1: the common-cause group {source.group.name!r} shares out a "
            "probability and not a rate",
        )

    def _life(self, law: Element) -> Law | None:
        if law.tag not in ("exponential", "GLM", "Weibull"):
            return None
        *parameters, time = law.children
        pace = self._pace(time)
        numbers = [x for parameter in parameters if (x := self._fixed(parameter)) is not None]
        if pace is None or pace <= 0 or len(numbers) < len(parameters):
            return None
        match law.tag, numbers:
            case ("exponential", [rate]) | ("GLM", [0, rate, 0]):
                return Exponential(rate * pace)
            case "GLM", [initial, rate, repair] if repair:
                return Repairable(rate * pace, repair * pace, initial)
            case "Weibull", [scale, shape, shift] if shift >= 0:
                return Weibull(scale / pace, shape, shift / pace)
        return None

    def _pace(self, time: Element) -> Fraction | None:
        """The number c, if `time` is c times the mission time."""
        pace = Fraction(1)
        while (time := _unnamed(time)).tag != TIME:
            timed = [child for child in time.children if child in self._timed]
            divided = time.tag == "div" and timed == time.children[:1]
            if len(timed) != 1 or not (divided or time.tag == "mul"):
                return None
            for child in time.children:
                if (number := self._fixed(child)) is not None:
                    pace = pace / number if divided else pace * number
            time = timed[0]
        return pace

    def _fixed(self, element: Element) -> Fraction | None:
        value = self._values[element]
        return None if element in self._timed or isinstance(value, InputError) else value


@dataclass(frozen=True)
class _OverTime:
    """Works out again the `steps` of an expression that depend on time."""

    source: Chance | Share
    steps: Sequence[Element]
    values: Mapping[Element, Value]

    def __call__(self, hours: Fraction) -> Fraction:
        values = dict(self.values)
        for step in self.steps:
            values[step] = value_of(step, values, hours)
        return self.source.among(values)


def _unnamed(element: Element) -> Element:
    while element.tag == PARAMETER:
        element = element.children[0]
    return element
