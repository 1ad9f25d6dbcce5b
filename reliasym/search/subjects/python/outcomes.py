"""Read what a call of a Python claim returned at some values, and make a witness of it."""

from __future__ import annotations

import random
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from reliasym.language.reference import conditions
from reliasym.language.reference.numbers import to_sympy
from reliasym.language.reference.witness import Witness
from reliasym.search.subjects.python import calls
from reliasym.systems.system import System

Values = Mapping[str, Any]  # of the symbols, by name


class Defaults(dict[str, Any]):
    """A symbol that the failure does not depend on gets 1/2."""

    def __missing__(self, name: str) -> Fraction:
        return self.setdefault(name, Fraction(1, 2))


class RandomValues(dict[str, Any]):
    def __init__(self, source: random.Random, denominator: int) -> None:
        self._source, self._denominator = source, denominator

    def __missing__(self, name: str) -> Fraction:
        value = Fraction(self._source.randrange(1, self._denominator), self._denominator)
        return self.setdefault(name, value)


def hold(parts: list[Any], values: Values) -> bool:
    truths = [conditions.holds(part, values) for part in parts]
    return all(truths)


def shown(
    case: System | None, roles: Mapping[str, int], call: calls.Call, values: Values
) -> Witness:
    """What a call on the system `case` exhibits, or else the case itself."""
    exhibit = call.exhibit or Witness(None)
    system = exhibit.system or case
    own = case.components if case is not None and system == case else ()
    symbols = {} if system is None else dict(zip(system.components, system.symbols, strict=True))
    others = set(values) - {symbol.name for symbol in symbols.values()}
    p = exhibit.p or symbols
    p_matters = bool(exhibit.p) or len(others) < len(values)
    numbers = {name: to_sympy(values[name]) for name in sorted(others)}
    if values:
        numbers |= _sides_of_a_failure(call, values)
    return Witness(
        system,
        {role: own[place] for role, place in roles.items() if own},
        {c: _at(value, values if exhibit.p else Defaults(values)) for c, value in p.items()},
        values=numbers | {name: _at(value, values) for name, value in exhibit.values.items()},
        _p_matters=p_matters,
    )


def _sides_of_a_failure(call: calls.Call, values: Values) -> dict[str, Any]:
    for condition in call.conditions:
        if getattr(condition, "is_Relational", False) and not conditions.holds(condition, values):
            left, right = (to_sympy(conditions.value(side, values)) for side in condition.args)
            return {"left side": left, "right side": right}
    return {}


def _at(value: Any, values: Values) -> Any:
    if not isinstance(value, sympy.Expr):
        return value
    known = [x for x in value.free_symbols if x.name in values or isinstance(values, Defaults)]
    return value.xreplace({x: to_sympy(values[x.name]) for x in known})
