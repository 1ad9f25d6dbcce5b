"""Write the tree of a claim as text or as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, ClassVar

from reliasym.algebra.logic import SIGNS
from reliasym.documents import Formula
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Call,
    Change,
    Combination,
    Coordinate,
    For,
    H,
    Inclusion,
    Kind,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    Same,
    Variable,
)
from reliasym.language.vocabulary import kind_of

BINDING = {
    "<->": 0, "->": 1, "or": 2, "and": 3, "not": 4, **dict.fromkeys(SIGNS, 5), "|": 6, "&": 7,
    "+": 8, "-": 8, "*": 9, "/": 9,
}  # fmt: skip
_RELATION, _SIGNED, _POWER, _PLACED, _ATOM = 5, 10, 11, 12, 13

Written = tuple[str, int]  # some text, and how tightly it binds


def as_text(node: Node, names: Mapping[str, object] | None = None) -> str:
    """The node in the claim language, with components in place of the roles in `names`."""
    return Text(names or {}).write(node)


def as_formula(node: Node, names: Mapping[str, object] | None = None) -> Formula:
    return Formula(as_text(node, names), _Latex(names or {}).bare(node)[0])


def latex_name(name: str) -> str:
    if numbered := re.fullmatch(r"([A-Za-z]'*)([0-9]*)", name):
        return numbered[1] + f"_{{{numbered[2]}}}" * bool(numbered[2])
    return name if len(name) == 1 or name.isdigit() else rf"\mathit{{{_escaped(name)}}}"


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
            case Power(base, exponent):
                return self.power(self.write(base, _ATOM), exponent), _POWER
            case Operation("-", (part,)):
                return "-" + self.write(part, _POWER), _SIGNED
            case Binder():
                return self.binder(node)
            case At(body, changes):
                return self.at(body, changes)
            case Of(body, system):
                return self.of(body, system)
        assert isinstance(node, Operation | Combination | Inclusion)
        return self.joined(node)

    def joined(self, node: Operation | Combination | Inclusion) -> Written:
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
                inside = type(self)({k: v for k, v in inside._names.items() if k != clause.name})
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
        generator = " ".join([inside.write(node.body), *clauses])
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

    def symbol(self, node: Operation | Combination | Inclusion) -> str:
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


_ON_SETS = {
    "|": r"\cup", "&": r"\cap", "-": r"\setminus", "<=": r"\subseteq", "<": r"\subset",
    ">=": r"\supseteq", ">": r"\supset",
}  # fmt: skip
_SHAPES = {
    "len": r"\lvert %s\rvert", "abs": r"\lvert %s\rvert", "works": r"\varphi(%s) = 1",
    "signature": "s_{%s}", "min": r"\min\{%s\}", "max": r"\max\{%s\}", "N": "N%s",
    "phi": r"\varphi%s", "dual": r"\varphi^{D}%s",
}  # fmt: skip


class _Latex(Text):
    symbols: ClassVar[dict[str, str]] = {
        "<->": r"\iff", "->": r"\implies", "or": r"\lor", "and": r"\land", "not": r"\lnot",
        "<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "*": r"\cdot", "in": r"\in",
        "not in": r"\notin",
    }  # fmt: skip

    def bare(self, node: Node) -> Written:
        match node:
            case Operation("not", (Apply("works", (members,)),)):
                return rf"\varphi({self.write(members)}) = 0", _RELATION
            case Apply("works"):
                return super().bare(node)[0], _RELATION
            case Combination("&" | "|" as symbol, parts) if kind_of(node) is Kind.SYSTEM:
                joint = r" \land " if symbol == "&" else r" \lor "
                return joint.join(self.write(part, _ATOM) for part in parts), BINDING[symbol]
            case Combination(symbol, parts):  # no order among these is usual in print
                sides = (self.write(part, _ATOM) for part in parts)
                return f" {_ON_SETS[symbol]} ".join(sides), BINDING[symbol]
        return super().bare(node)

    def symbol(self, node: Operation | Combination | Inclusion) -> str:
        on_sets = isinstance(node, Inclusion) and _ON_SETS.get(node.symbol)
        return on_sets or super().symbol(node)

    def bracketed(self, text: str) -> str:
        is_tall = r"\sum" in text or r"\prod" in text
        return rf"\bigl({text}\bigr)" if is_tall else f"({text})"

    def clause(self, clause: Node) -> str:
        if not isinstance(clause, For):
            return self.write(clause, BINDING["or"])
        name = latex_name(clause.name)
        if clause.domain == "range":
            return rf" \le {name} \le ".join(map(self.write, clause.parts))
        if clause.domain == "subsets":
            return rf"{name} \subseteq N"
        if clause.domain in ("components", "interval"):
            return rf"{name} \in {self.domain(clause) or 'N'}"
        cubes = {"points": "(0, 1)^{N}", "closed_points": "[0, 1]^{N}"}
        family = rf"\text{{{clause.domain.replace('_', ' ')}}}"
        return rf"{name} \in {cubes.get(clause.domain, family)}"

    def binder(self, node: Binder) -> Written:
        clauses, inside = self.clauses(node.clauses)
        if node.name == "each":
            return rf"({inside.write(node.body)})_{{{', '.join(clauses)}}}", _ATOM
        if node.name in ("all", "any"):
            sign = r"\forall " if node.name == "all" else r"\exists "
            marked = (
                (sign if isinstance(clause, For) else r"\text{with } ") + text
                for clause, text in zip(node.clauses, clauses, strict=True)
            )
            return r"\ ".join(marked) + r"\colon " + inside.write(node.body), -1
        below = r"\substack{" + r" \\ ".join(clauses) + "}" if clauses[1:] else clauses[0]
        # It binds like a sum, so that a factor beside it is never read as a part of it.
        return rf"\{node.name}_{{{below}}} {inside.write(node.body, BINDING['*'])}", BINDING["+"]

    def at(self, body: Node, changes: Sequence[Node]) -> Written:
        each = [c for c in changes if isinstance(c, Change)]
        if body == H and all(isinstance(change.value, Number) for change in each):
            held = [f"{self.write(c.value, _ATOM)}_{{{self.role(c.roles[0])}}}" for c in each]
            return rf"h({', '.join(held) or self.write(changes[0])})", _ATOM
        written = [rf"p_{{{self.role(c.roles[0])}}} \gets {self.write(c.value)}" for c in each]
        where = ", ".join(written) or rf"p \gets {self.write(changes[0])}"
        return rf"{{{self.write(body, _ATOM)}}}\big|_{{{where}}}", _PLACED

    def of(self, body: Node, system: Node) -> Written:
        inner = self.write(body, _ATOM)
        return f"{inner if body == H else f'{{[{inner}]}}'}_{{{self.write(system)}}}", _ATOM

    def role(self, role: str) -> str:
        return latex_name(super().role(role))

    def number(self, value: Fraction) -> str:
        if value.denominator == 1:
            return str(value)
        return "-" * (value < 0) + rf"\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"

    def call(self, name: str, roles: list[str]) -> str:
        if name in ("p", "q"):
            return self.coordinate(name, roles[0])
        return super().call(name if len(name) == 1 else rf"\mathrm{{{_escaped(name)}}}", roles)

    def applied(self, name: str, parts: list[str]) -> str:
        return _SHAPES[name] % ", ".join(parts) if name in _SHAPES else self.call(name, parts)

    def coordinate(self, point: str, role: str) -> str:
        return f"{latex_name(point)}_{{{role}}}"

    def members(self, listed: str) -> str:
        return rf"\{{{listed}\}}" if listed else r"\emptyset"

    def power(self, base: str, exponent: Node) -> str:
        return f"{{{base}}}^{{{self.write(exponent)}}}"


def _escaped(name: str) -> str:
    return name.replace("_", r"\_")
