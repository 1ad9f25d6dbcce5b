"""The point value of an expression, given those of its parts."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from reliasym.errors import InputError
from reliasym.formats.open_psa.definitions import (
    PARAMETER,
    SEQUENCE_TESTS,
    TIME,
    check_arity,
    kind_of,
    truth_value,
)
from reliasym.formats.open_psa.operations import OPERATIONS
from reliasym.formats.xml.elements import Element
from reliasym.systems.numbers.points import exact_number
from reliasym.systems.numbers.precise import bounded

# An operation that has no value yields its error, which a branch not taken may still discard.
Value = Fraction | InputError


def value_of(element: Element, values: dict[Element, Value], hours: Fraction) -> Value:
    tag, children = element.tag, element.children
    if tag in ("float", "int"):
        check_arity(element, 0, 0)
        text = element.required("value")
        try:
            return _literal(text)
        except InputError as error:
            raise element.error(str(error)) from None
    if tag == "bool":
        return Fraction(truth_value(element))
    if tag == TIME:
        check_arity(element, 0, 0)
        if element.attributes.get("unit", "hours") != "hours":
            raise element.error("a mission time in any unit but hours is not supported")
        return hours
    if tag in (PARAMETER, "case", "bin"):
        return values[children[-1]] if children else element.error(f"this <{tag}> is empty")
    if tag in SEQUENCE_TESTS:
        return element.error(f"<{tag}> is not supported: it has a value only in an event tree")
    if tag == "histogram":
        return _applied(element, [values[part] for part in _histogram_parts(element)])
    if tag in ("ite", "switch"):
        return _chosen(element, values)
    if tag not in OPERATIONS:
        raise element.error(f"<{kind_of(element)}> is not supported in an expression")
    return _applied(element, [values[child] for child in children])


def _histogram_parts(histogram: Element) -> list[Element]:
    """The lower bound, then the upper bound and the value of each bin."""
    check_arity(histogram, 2, None)
    lower, *bins = histogram.children
    for part in bins:
        if part.tag != "bin":
            raise part.error(f"<histogram> takes a <bin> here, not <{kind_of(part)}>")
        check_arity(part, 2, 2)
    return [lower, *(child for part in bins for child in part.children)]


@lru_cache(maxsize=1024)
def _literal(text: str) -> Fraction:
    return exact_number("the value", text)


def _chosen(element: Element, values: dict[Element, Value]) -> Value:
    if element.tag == "ite":
        check_arity(element, 3, 3)
        branches = [element.children[:2]]
    else:
        check_arity(element, 1, None)
        for case in element.children[:-1]:
            if case.tag != "case":
                raise case.error(f"<switch> takes a <case> here, not <{kind_of(case)}>")
            check_arity(case, 2, 2)
        branches = [case.children for case in element.children[:-1]]
    if element.children[-1].tag == "case":
        raise element.error(f"<{element.tag}> must end with a value, not a <case>")
    for condition, outcome in branches:
        if values[condition]:
            return values[condition if isinstance(values[condition], InputError) else outcome]
    return values[element.children[-1]]


def _applied(element: Element, arguments: list[Value]) -> Value:
    function, least, most = OPERATIONS[element.tag]
    check_arity(element, least, most)
    for argument in arguments:
        if isinstance(argument, InputError):
            return argument
    try:
        return bounded(function(*arguments))
    except (ArithmeticError, ValueError) as error:
        reason = error if isinstance(error, ValueError) else "it is undefined or too large"
        return element.error(f"this <{element.tag}> has no value: {reason}")
