"""The line of Python that reproduces a witness."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy

from reliasym.language.printing import BINDING, Text, Written, with_definitions
from reliasym.language.syntax import (
    At,
    Call,
    Change,
    For,
    H,
    Kind,
    Node,
    Number,
    Operation,
    Power,
    definitions_in,
    walk_definitions,
)
from reliasym.language.vocabulary import WORDS
from reliasym.systems.system import System

_CALL = 13  # binds like a name


class Python(Text):
    """It calls the public measures where one call will do, and else `evaluate`."""

    def __init__(
        self,
        components: Mapping[str, Any],
        bound: Mapping[str, Any],
        options: Mapping[str, Any],
        is_zero: Callable[[Node], bool],
    ) -> None:
        super().__init__(components)
        self._bound, self._options, self._is_zero = bound, options, is_zero

    def line(self, system: System, p: Mapping[Any, Any], nodes: Sequence[Node]) -> str:
        self._p = ["p"] * bool(p)
        shown = f"print({', '.join(map(self.write, nodes))})"
        line = "; ".join([f"s = rs.{system!r}", *[f"p = {_literal(p)}"] * bool(p), shown])
        return "import reliasym as rs; " + "from sympy import S; " * ("S(" in line) + line

    def bare(self, node: Node) -> Written:
        match node:
            case Operation("/", (top, bottom)) if self._is_zero(bottom):  # sympy's 1/0 has no sign
                return f"{self.write(top, BINDING['*'])} * S('oo')", BINDING["*"]
            case Power(base, Number(exponent)) if exponent < 0 and self._is_zero(base):
                return "S('oo')", _CALL
            case Operation("%"):
                pass
            case Number() | Operation() | Power(_, Number()):
                return super().bare(node)
            case Call(roles, name) if WORDS[name].python and self._are_distinct(roles):
                return super().bare(node)
            case At(body, changes) if body == H and all(map(_holds_a_state, changes)):
                held = (f"{self.role(c.names[0])}: {self.write(c.children[0])}" for c in changes)
                return f"rs.reliability(s, p | {{{', '.join(held)}}})", _CALL
        return self._evaluated(node), _CALL

    def number(self, value: Fraction) -> str:
        return str(value) if value.denominator == 1 else f"S({value.numerator})/{value.denominator}"

    def call(self, name: str, roles: list[str]) -> str:
        return str(WORDS[name].python).format(*roles, group=f"({', '.join(roles)})")

    def _are_distinct(self, roles: Sequence[str]) -> bool:
        return len(set(map(self.role, roles))) == len(roles)

    def _evaluated(self, node: Node) -> str:
        arguments = [repr(with_definitions(node)), "s", *self._p]
        for keyword, known in (("roles", self._names), ("bound", self._bound)):
            if given := {name: known[name] for name in sorted(node.free) if name in known}:
                arguments.append(f"{keyword}={_literal(given)}")
        if any(
            isinstance(x, For) and x.kind in (Kind.POINT, Kind.SYSTEM)
            for x in walk_definitions(node)
        ):
            arguments += [f"{name}={value!r}" for name, value in self._options.items()]
        if functions := [x.name for x in definitions_in(node) if x.function]:
            arguments.append(f"define={{{', '.join(f'{name!r}: {name}' for name in functions)}}}")
        return f"rs.evaluate({', '.join(arguments)})"


def _holds_a_state(change: Node) -> bool:
    return isinstance(change, Change) and change.value in (Number(Fraction(0)), Number(Fraction(1)))


def _literal(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_literal(x)}" for key, x in value.items()) + "}"
    if isinstance(value, frozenset):
        return repr(sorted(value))
    if isinstance(value, sympy.Expr):
        return f"S({value.p})/{value.q}" if value.is_Rational else f"S('{value}')"
    return f"rs.{value!r}" if isinstance(value, System) else repr(value)
