"""Read probabilities. What goes in decides what comes out: symbols, rationals or floats."""

from __future__ import annotations

import math
import numbers
import re
import sys
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from functools import lru_cache
from typing import Any, Protocol

from reliasym.errors import InputError
from reliasym.systems.labels import Component, Role, position_in, positions_of

# The exponent is kept short because 1e999999999 would be worked out in full.
_NUMBER = re.compile(r"[-+]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,4})?)", re.ASCII)


class Mode(IntEnum):
    """The kind of result. When inputs are mixed, the highest one decides."""

    EXACT = 0
    FLOAT = 1
    SYMBOLIC = 2


@dataclass(frozen=True)
class Point:
    """The reliability of each component, as a Fraction or a sympy expression.

    A float is held as the decimal that it prints as, so ``1 - p`` loses nothing.
    """

    p: tuple[Any, ...]
    mode: Mode

    @property
    def q(self) -> tuple[Any, ...]:
        return tuple(1 - value for value in self.p)


class Labelled(Protocol):
    """Components, each with the symbol of its reliability."""

    @property
    def components(self) -> Sequence[Component]: ...

    @property
    def symbols(self) -> tuple[Any, ...]: ...


def read_point(model: Labelled, p: Any = None, q: Any = None) -> Point:
    """Read the `p` or `q` argument of a public function."""
    if p is not None and q is not None:
        raise InputError("give p or q, not both")
    if p is None and q is None:
        return Point(model.symbols, Mode.SYMBOLIC)
    name = "p" if q is None else "q"
    values, mode = read_values(name, model.components, p if q is None else q)
    for component, value in zip(model.components, values, strict=True):
        check_probability(f"{name} of component {component!r}", value)
    return Point(tuple(value if q is None else 1 - value for value in values), mode)


def check_probability(what: str, value: Any) -> None:
    if isinstance(value, Fraction):
        outside = not 0 <= value.numerator <= value.denominator
    else:
        outside = value.is_number and not (value.is_real and 0 <= value <= 1)
    if outside:
        raise InputError(f"{what} must lie in [0, 1], and is {_short(value)}")


def read_values(name: str, components: Sequence[Component], given: Any) -> tuple[list[Any], Mode]:
    """Read one value for all components, or a mapping or a sequence with one for each."""
    if hasattr(given, "keys"):
        given = dict(given)
        positions = positions_of(components)
        for component in given:
            position_in(positions, component)
        for component in components:
            if component not in given:
                raise InputError(f"no {name} is given for component {component!r}")
        given = [given[component] for component in components]
    elif isinstance(given, Set):
        raise InputError(f"{name} is a set, which has no order; give a list or a mapping")
    elif isinstance(given, str | bytes) or not isinstance(given, Iterable):
        first = f" of component {components[0]!r}" if components else ""
        value, mode = read_value(name + first, given)
        return [value] * len(components), mode
    given = list(given)
    if len(given) != len(components):
        raise InputError(f"{name} has {len(given)} values for {len(components)} components")
    read = [
        read_value(f"{name} of component {c!r}", v) for c, v in zip(components, given, strict=True)
    ]
    return [value for value, _ in read], max((mode for _, mode in read), default=Mode.EXACT)


def read_value(what: str, value: Any) -> tuple[Any, Mode]:
    """Return a Fraction or a sympy expression, and the kind of result that it asks for."""
    if type(value) is float and math.isfinite(value):  # the usual case, and so the first
        return _printed(value), Mode.FLOAT
    if isinstance(value, Role):
        raise InputError(f"{what} is a component; name that parameter of the claim p or q")
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return _percentage(what, value), Mode.EXACT
    sympy = sys.modules.get("sympy")  # a sympy value cannot arrive before sympy is imported
    if sympy and isinstance(value, sympy.Expr) and not value.is_Number:
        return value, Mode.SYMBOLIC
    is_float = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)
    return exact_number(what, value), Mode.FLOAT if is_float else Mode.EXACT


def exact_number(what: str, value: Any) -> Fraction:
    """Read a number exactly. A float stands for the decimal that it prints as."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return _printed(float(value))
    if isinstance(value, str | Decimal) and _NUMBER.fullmatch(text := str(value).strip()):
        try:
            return Fraction(text)
        except (ZeroDivisionError, ValueError):
            pass
    raise InputError(f"{what} must be a number such as 0.9 or 9/10, not {value!r}")


def _percentage(what: str, text: str) -> Fraction:
    try:
        return exact_number(what, text.rstrip().removesuffix("%").replace(",", ".")) / 100
    except InputError:
        raise InputError(f"{what} must be a number such as 0.9 or 90%, not {text!r}") from None


@lru_cache(maxsize=1 << 14)  # each measure of a model reads the same floats again
def _printed(value: float) -> Fraction:
    return Fraction(Decimal(repr(value)))


def by_component(components: Sequence[Component], values: Iterable[Any]) -> dict[Component, Any]:
    return dict(zip(components, values, strict=True))


def _short(value: Any) -> str:
    if isinstance(value, Fraction) and (value.denominator > 1 or abs(value) > 10**20):
        return f"{Decimal(value.numerator) / value.denominator:g}"
    return str(value)
