"""Write the tree of a claim as LaTeX."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import ClassVar

from reliasym.documents import Formula
from reliasym.language.printing import (
    _ATOM,
    _PLACED,
    _RELATION,
    BINDING,
    Joined,
    Text,
    Written,
    as_text,
)
from reliasym.language.syntax import (
    Abstraction,
    Apply,
    Binder,
    Change,
    Combination,
    Conditional,
    Count,
    For,
    H,
    Inclusion,
    Kind,
    Node,
    Number,
    Operation,
)
from reliasym.language.vocabulary import kind_of
from reliasym.markup import latex_text


def as_formula(node: Node, names: Mapping[str, object] | None = None) -> Formula:
    return Formula(as_text(node, names), _Latex(names or {}).bare(node)[0])


def latex_name(name: str) -> str:
    if numbered := re.fullmatch(r"([A-Za-z]'*)([0-9]*)", name):
        return numbered[1] + f"_{{{numbered[2]}}}" * bool(numbered[2])
    return name if len(name) == 1 or name.isdigit() else rf"\mathit{{{_escaped(name)}}}"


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
            case Abstraction() | Conditional() | Count() | Operation("%"):
                return rf"\text{{{latex_text(as_text(node, self._names))}}}", _RELATION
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

    def symbol(self, node: Joined) -> str:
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
