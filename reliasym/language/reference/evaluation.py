"""The value of a term of the claim language, for one system."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError, LimitError, check_choice
from reliasym.families.listing import LARGEST_ORDER
from reliasym.families.special import NAMES, special_family
from reliasym.language.parser import Define, parse_part
from reliasym.language.reference.definitions import Definitions, paths_of
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.numbers import Undefined, from_sympy, to_sympy
from reliasym.language.reference.plain import Plain
from reliasym.language.syntax import Kind
from reliasym.language.vocabulary import kind_of, monotone_word, speaks_of_p
from reliasym.systems.numbers.points import read_values
from reliasym.systems.system import System, check_system

LARGEST_EVALUATED = 12


def evaluate(
    text: str,
    system: System,
    p: Any = None,
    *,
    roles: Mapping[str, Any] = {},
    bound: Mapping[str, Any] = {},
    over: str = "semicoherent",
    closed: bool = False,
    define: Define = None,
) -> Any:
    """The exact value of a term of the claim language, or the truth of a statement.

    It runs over all states, so the system has at most 12 components. `roles` names components.
    `bound` names sets, numbers, points (as dictionaries) and systems. `over` and `closed` say what
    ``systems`` and ``points`` range over, and `define` gives definitions as in `check`. What is
    undefined gives sympy's ``nan``.

    >>> rs.evaluate("sum(birnbaum(k) for k in S)", rs.series(3), "1/2", bound={"S": {1, 2}})
    1/2
    >>> rs.evaluate("all(i in S for S in minimal_paths)", rs.series(3), roles={"i": 1})
    True
    """
    components = check_system(system).components
    if len(components) > LARGEST_EVALUATED:
        raise LimitError(
            f"evaluate takes at most {LARGEST_EVALUATED} components, not {len(components)}; "
            "call the measures themselves on a larger system"
        )
    if not special_family(over):
        check_choice("family", over, [*LARGEST_ORDER, *NAMES])
    known = {name: _bound(name, value, system) for name, value in bound.items()}
    node = parse_part(text, None, {name: kind for name, (kind, _) in known.items()}, roles, define)
    if kind_of(node) not in (Kind.NUMBER, Kind.STATEMENT):
        raise InputError(f"evaluate takes a number or a statement, and {text!r} is neither")
    if missing := sorted(node.free - {*known, *roles}):
        raise InputError(f"say which component {missing[0]} is, as in roles={{{missing[0]!r}: 1}}")
    if p is None and speaks_of_p(node):
        raise InputError("this needs the reliabilities; give p")
    if word := monotone_word(node):
        system._require_monotone(word)
    names = {role: components[system._position(c)] for role, c in roles.items()}
    names |= {name: value for name, (_, value) in known.items()}
    at = Definitions(components, paths_of(system), _point("p", "1/2" if p is None else p, system))
    plain = Plain(at, names, Scope(Clock(math.inf), over, closed))
    try:
        return plain.holds(node) if kind_of(node) is Kind.STATEMENT else to_sympy(plain.value(node))
    except Undefined:
        return sympy.nan
    except TooLarge:
        raise LimitError(
            "this text has a quantifier or a tie that cannot be settled, or a number too long to "
            "work out; give the variable a value with bound, or lower the powers"
        ) from None


def _bound(name: str, value: Any, system: System) -> tuple[Kind, Any]:
    if isinstance(value, System):
        if set(value.components) != set(system.components):
            raise InputError(f"the system {name} must have the same components")
        return Kind.SYSTEM, paths_of(value)
    if isinstance(value, Mapping):
        return Kind.POINT, _point(name, value, system)
    if isinstance(value, set | frozenset | list | tuple):
        return Kind.SET, frozenset(system.components[system._position(c)] for c in value)
    if isinstance(value, int):
        return Kind.WHOLE, Fraction(value)
    try:
        return Kind.NUMBER, _exact(
            name, value if isinstance(value, sympy.Expr) else Fraction(str(value))
        )
    except (ValueError, ZeroDivisionError):
        raise InputError(
            f"{name} must be a set, a number, a point or a system, not {value!r}"
        ) from None


def _point(name: str, values: Any, system: System) -> dict[Any, Any]:
    numbers, _ = read_values(name, system.components, values)
    return {c: _exact(name, x) for c, x in zip(system.components, numbers, strict=True)}


def _exact(name: str, number: Any) -> Any:
    if not isinstance(number, sympy.Expr):
        return Fraction(str(number))
    if number.is_Rational:
        return from_sympy(number)
    if not (number.is_number and number.is_algebraic and number.is_real):
        raise InputError(f"{name} must be made of exact numbers, and {number} is not one")
    return number
