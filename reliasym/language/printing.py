"""Write the tree of a claim as text in the claim language."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, ClassVar, Self

from reliasym.algebra.logic import SIGNS
from reliasym.language.syntax import (
    Abstraction,
    Apply,
    At,
    Belongs,
    Binder,
    Built,
    Call,
    Change,
    Combination,
    Conditional,
    Coordinate,
    Count,
    Defined,
    Definition,
    Derivative,
    For,
    H,
    Inclusion,
    Integral,
    Kind,
    Let,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Same,
    SystemComparison,
    Variable,
    definitions_in,
)

BINDING = {
    "<->": 0, "->": 1, "or": 2, "and": 3, "not": 4, **dict.fromkeys(SIGNS, 5), "|": 6, "&": 7,
    "+": 8, "-": 8, "*": 9, "/": 9, "%": 9,
}  # fmt: skip
_CONDITIONAL, _RELATION, _SIGNED, _POWER, _PLACED, _ATOM = -1, 5, 10, 11, 12, 13

Written = tuple[str, int]  # some text, and how tightly it binds
Joined = Operation | Combination | Inclusion | SystemComparison


def as_text(node: Node, names: Mapping[str, object] | None = None) -> str:
    """The node in the claim language, with components in place of the roles in `names`."""
    return Text(names or {}).bare(node)[0]


def with_definitions(node: Node, names: Mapping[str, object] | None = None) -> str:
    """As `as_text`, after the definitions that it rests on. Python functions are left out."""
    lines = [definition_text(x) for x in definitions_in(node) if x.body]
    return "; ".join([*lines, as_text(node, names)])


def definition_text(definition: Definition) -> str:
    """The line ``let name(parameters) = body``, of a definition that has a body."""
    assert definition.body
    return f"let {usage_of(definition)} = {as_text(definition.body)}"


def usage_of(definition: Definition) -> str:
    listed = ", ".join(
        name if kind is Kind.COMPONENT else f"{name}: {kind.split()[0]}"
        for name, kind in definition.parameters
    )
    return definition.name + f"({listed})" * bool(listed)


class Text:
    symbols: ClassVar[dict[str, str]] = {}

    def __init__(self, names: Mapping[str, object]) -> None:
        self._names = names

    def write(self, node: Node, at_least: int = 0) -> str:
        text, binding = self.bare(node)
        return text if binding >= at_least else self.bracketed(text)

    def bare(self, node: Node) -> Written:
        match node:
            case Number(value):
                whole = _SIGNED if value < 0 else _ATOM
                return self.number(value), whole if value.denominator == 1 else BINDING["/"]
            case Variable(name, _):
                return self.role(name), _ATOM
            case Call(roles, name):
                return self.call(name, list(map(self.role, roles))), _ATOM
            case Coordinate((role,), point):
                return self.coordinate(point, self.role(role)), _ATOM
            case Members(roles):
                return self.members(", ".join(map(self.role, roles))), _ATOM
            case Same() | Belongs():
                return self._on_a_component(node, "==", "in")
            case Operation("not", (Same() | Belongs() as part,)):
                return self._on_a_component(part, "!=", "not in")
            case Apply(name, parts):
                return self.applied(name, list(map(self.write, parts))), _ATOM
            case Power(base, exponent) | RealPower(base, exponent):
                return self.power(self.write(base, _ATOM), exponent), _POWER
            case Operation("-", (part,)):
                return "-" + self.write(part, _POWER), _SIGNED
            case Binder():
                return self.binder(node)
            case At(body, changes):
                return self.at(body, changes)
            case Of(body, system):
                return self.of(body, system)
            case Defined():
                return self.defined(node)
            case Count(family):
                return self.count(family), _ATOM
            case Conditional():
                return self.conditional(node)
            case Abstraction():
                return self.abstraction(node)
        assert isinstance(node, Joined)
        return self.joined(node)

    def defined(self, node: Defined) -> Written:
        return self.call(node.name, [self.bare(part)[0] for part in node.arguments]), _ATOM

    def count(self, family: str) -> str:
        return f"len({family})"

    def conditional(self, node: Conditional) -> Written:
        then, condition = self.write(node.then), self.write(node.condition)
        return f"{then} if {condition} else {self.bare(node.otherwise)[0]}", _CONDITIONAL

    def abstraction(self, node: Abstraction) -> Written:
        """What only unfolding makes is written with ``where``, which the parser does not read."""
        name, body = node.name, self.hiding(node.name).bare(node.body)[0]
        match node:
            case Built():
                return f"system({body} for {name})", _ATOM
            case Integral(low=low, high=high):
                ends = f"({self.write(low)}, {self.write(high)})"
                return f"integral({body} for {name} in {ends})", _ATOM
            case Derivative(point=value):
                body = f"diff({body}, {name})"
                if value == Variable(name, Kind.NUMBER):
                    return body, _ATOM
            case Let(value=value):
                pass
        return f"({body} where {name} = {self.write(value)})", _ATOM

    def hiding(self, name: str) -> Self:
        """A writer for the scope of a bound name, which hides a role."""
        inside = copy.copy(self)
        inside._names = {role: x for role, x in self._names.items() if role != name}
        return inside

    def joined(self, node: Joined) -> Written:
        symbol, binding = self.symbol(node), BINDING[node.symbol]
        first, *others = node.parts
        if not others:
            return f"{symbol} {self.write(first, binding)}", binding
        leans_left = binding > _RELATION
        parts = [self.write(first, binding + (not leans_left))]
        parts += [self.write(part, binding + 1) for part in others]
        return f" {symbol} ".join(parts), binding

    def _on_a_component(self, node: Same | Belongs, equal: str, member: str) -> Written:
        if isinstance(node, Same):
            symbol, right = equal, self.role(node.roles[1])
        else:
            symbol, right = member, self.write(node.members)
        return f"{self.role(node.roles[0])} {self.symbols.get(symbol, symbol)} {right}", _RELATION

    def clauses(self, clauses: Sequence[Node]) -> tuple[list[str], Any]:
        """The clauses, and a writer for what they bind: a bound name hides a role."""
        written, inside = [], self
        for clause in clauses:
            written.append(inside.clause(clause))
            if isinstance(clause, For):
                inside = inside.hiding(clause.name)
        return written, inside

    def clause(self, clause: Node) -> str:
        if not isinstance(clause, For):
            return f"if {self.write(clause)}"
        domain = self.domain(clause)
        return f"for {clause.name}" + f" in {domain}" * bool(domain)

    def domain(self, clause: For) -> str:
        parts = list(map(self.write, clause.parts))
        if clause.domain == "interval":
            return "(["[clause.closed[0]] + ", ".join(parts) + ")]"[clause.closed[1]]
        return "..".join(parts) if clause.domain in ("components", "range") else clause.domain

    def binder(self, node: Binder) -> Written:
        clauses, inside = self.clauses(node.clauses)
        generator = " ".join([inside.bare(node.body)[0], *clauses])
        return generator if node.name == "each" else f"{node.name}({generator})", _ATOM

    def at(self, body: Node, changes: Sequence[Node]) -> Written:
        written = ", ".join(
            f"{self.role(c.roles[0])}={self.write(c.value)}"
            if isinstance(c, Change)
            else self.write(c)
            for c in changes
        )
        if body == H:
            return f"h({written})", _ATOM
        return f"{self.write(body, _PLACED)} at ({written})", _PLACED

    def of(self, body: Node, system: Node) -> Written:
        return f"{self.write(body, _PLACED)} of {self.write(system, _ATOM)}", _PLACED

    def symbol(self, node: Joined) -> str:
        return self.symbols.get(node.symbol, node.symbol)

    def bracketed(self, text: str) -> str:
        return f"({text})"

    def role(self, role: str) -> str:
        return str(self._names.get(role, role))

    def number(self, value: Fraction) -> str:
        return str(value)

    def call(self, name: str, roles: list[str]) -> str:
        return f"{name}({', '.join(roles)})" if roles else name

    def applied(self, name: str, parts: list[str]) -> str:
        return self.call(name, parts)

    def coordinate(self, point: str, role: str) -> str:
        return f"{point}({role})"

    def members(self, listed: str) -> str:
        return f"{{{listed}}}"

    def power(self, base: str, exponent: Node) -> str:
        return f"{base} ** {self.write(exponent, _SIGNED)}"
