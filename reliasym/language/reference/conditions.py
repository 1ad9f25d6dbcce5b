"""Evaluate a sympy condition at one exact point."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any

import sympy

from reliasym.errors import InputError
from reliasym.language.reference.numbers import (
    Undefined,
    add,
    compare,
    from_sympy,
    multiply,
    power,
    sign,
)

_NOT_FINITE = (sympy.oo, -sympy.oo, sympy.nan, sympy.zoo)
_STEPS: dict[Any, Callable[[list[Any]], Any]] = {
    sympy.Add: partial(reduce, add),
    sympy.Mul: partial(reduce, multiply),
    sympy.Min: min,
    sympy.Max: max,
    sympy.Abs: lambda parts: abs(parts[0]),
}


def holds(condition: Any, point: Mapping[str, Any]) -> bool:
    """Every part is evaluated, so that any undefined term raises."""
    if isinstance(condition, bool | sympy.logic.boolalg.BooleanAtom):
        return bool(condition)
    if condition.is_Relational:
        return compare(value(condition.lhs, point), condition.rel_op, value(condition.rhs, point))
    return bool(condition.func(*(holds(part, point) for part in condition.args)))


def value(expression: Any, point: Mapping[str, Any]) -> Any:
    if expression.is_Symbol:
        return point[expression.name]
    if expression.func in _STEPS:
        return _STEPS[expression.func]([value(part, point) for part in expression.args])
    if expression.is_Rational or (expression.is_Atom and expression in _NOT_FINITE):
        return from_sympy(expression)
    if expression.is_Pow and expression.exp.is_Integer:
        base = value(expression.base, point)
        if expression.exp < 0 and sign(base) == 0:
            raise Undefined
        return power(base, int(expression.exp))
    if (
        expression.is_number
        and not expression.is_Float
        and expression.is_algebraic
        and expression.is_real
    ):
        return expression
    raise beyond_exact_algebra(expression)


def beyond_exact_algebra(expression: Any) -> InputError:
    hint = "; use exact numbers, as in sympy.Rational(9, 10)" * expression.is_Float
    return InputError(f"{expression} is beyond exact algebra{hint}")
