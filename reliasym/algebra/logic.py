"""Connectives for any kind of truth: a bool, an array of them, or a sentence."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

Truth: TypeAlias = Any
Signs: TypeAlias = frozenset[int]

ANY_SIGN: Signs = frozenset({-1, 0, 1})
SIGNS: dict[str, Signs] = {
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    ">=": frozenset({0, 1}),
    ">": frozenset({1}),
}
OPERATORS = {signs: operator for operator, signs in SIGNS.items()}


def all_of(parts: Iterable[Truth]) -> Truth:
    result: Truth = True
    for part in parts:
        if part is False:
            return False
        if part is not True:
            result = part if result is True else result & part
    return result


def any_of(parts: Iterable[Truth]) -> Truth:
    result: Truth = False
    for part in parts:
        if part is True:
            return True
        if part is not False:
            result = part if result is False else result | part
    return result


def both(*parts: Truth) -> Truth:
    return all_of(parts)


def either(*parts: Truth) -> Truth:
    return any_of(parts)


def negation(truth: Truth) -> Truth:
    return not truth if isinstance(truth, bool) else ~truth


def implies(premise: Truth, conclusion: Truth) -> Truth:
    return either(negation(premise), conclusion)


def equivalent(left: Truth, right: Truth) -> Truth:
    if isinstance(right, bool):
        left, right = right, left
    if isinstance(left, bool):
        return right if left else negation(right)
    return ~(left ^ right)
