"""Write the tree of a claim as LaTeX, in the notation of the field. It needs only amsmath."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import ClassVar

from reliasym.documents import NEXT_LINE, NOTATION, Formula
from reliasym.errors import InputError
from reliasym.language.latex_notation import GREEK, ORDERS, PREDICATES, SHAPES
from reliasym.language.printing import (
    _ATOM,
    _PLACED,
    _POWER,
    _RELATION,
    BINDING,
    Joined,
    Text,
    Written,
    as_text,
    definition_text,
    with_definitions,
)
from reliasym.language.syntax import (
    ALL_SET_FAMILIES,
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
    Node,
    Number,
    Operation,
    Power,
    RealPower,
    Same,
    Variable,
    conjuncts,
    definitions_in,
    number,
    walk,
)
from reliasym.language.vocabulary import kind_of, speaks_of_p
from reliasym.markup import latex_text

_ON_SETS = {
    "|": r"\cup", "&": r"\cap", "-": r"\setminus", "<=": r"\subseteq", "<": r"\subset",
    ">=": r"\supseteq", ">": r"\supset",
}  # fmt: skip
_TALL = re.compile(r"\\(sum|prod|int|frac|binom)(?![a-z])")
_SUM, _PRODUCT, _QUANTIFIED = BINDING["+"], BINDING["*"], -1

Word = Call | Apply | Defined


def as_formula(node: Node, names: Mapping[str, object] | None = None) -> Formula:
    """The node as text and as LaTeX, with components in place of the roles in `names`."""
    return Formula(as_text(node, names), _Latex(names or {}).bare(node)[0])


def as_heading(node: Node) -> Formula:
    """A claim after the user's definitions that it rests on, each for a line of its own."""
    lines = [definition_formula(x).latex + "," for x in definitions_in(node) if x.body]
    return Formula(with_definitions(node), NEXT_LINE.join([*lines, as_formula(node).latex]))


def definition_formula(definition: Definition) -> Formula:
    assert definition.body
    head = Defined(definition, tuple(Variable(*each) for each in definition.parameters))
    sign = r"\mathrel{{:}{\Longleftrightarrow}}" if definition.kind is Kind.STATEMENT else ":="
    latex = f"{as_formula(head).latex} {sign} {as_formula(definition.body).latex}"
    return Formula(definition_text(definition), latex)


def latex_name(name: str) -> str:
    """A name as mathematics: ``t_1`` and ``t1`` get a subscript, and ``alpha`` its letter."""
    parts = re.fullmatch(r"([A-Za-z]+)('*)(?:_?([0-9]+)|_([A-Za-z]))?", name)
    if parts and (len(parts[1]) == 1 or GREEK.fullmatch(parts[1])):
        below = parts[3] or parts[4]
        letter = parts[1] if len(parts[1]) == 1 else rf"{{\{parts[1]}}}"
        return letter + parts[2] + f"_{{{below}}}" * bool(below)
    if name.isascii() and name.isdigit():
        return name
    return rf"\textit{{{latex_text(name)}}}"


class _Latex(Text):
    symbols: ClassVar[dict[str, str]] = {
        "<->": r"\iff", "->": r"\implies", "or": r"\lor", "and": r"\land", "not": r"\lnot",
        "<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "%": r"\bmod", "in": r"\in",
        "not in": r"\notin",
    }  # fmt: skip

    def __init__(self, names: Mapping[str, object]) -> None:
        super().__init__(names)
        self._own: Mapping[str, str] = NOTATION.get({})
        self._system = ""  # another than the claim's own, while h or `works` is written for it

    def bare(self, node: Node) -> Written:
        match node:
            case Call() | Apply() | Defined():
                return self.word(node)
            case Operation("not", (Call() | Apply() | Defined() as word,)) if self._negates(word):
                return self.word(word, negated=True)
            case Operation("not", (Same() | Belongs(),)):
                pass
            case Operation("not", (Binder("any") as part,)):
                return r"\lnot " + self.bare(part)[0], _QUANTIFIED
            case Operation("not", (part,)):
                text, binding = self.bare(part)
                return r"\lnot " + (text if binding == _ATOM else self.bracketed(text)), BINDING[
                    "not"
                ]
            case Operation("and"):
                return self.conjunction(conjuncts(node))
            case Operation("/", (top, bottom)):
                return rf"\frac{{{self.bare(top)[0]}}}{{{self.bare(bottom)[0]}}}", _POWER
            case Operation("*", factors):
                return self.product(factors), _PRODUCT
            case Operation("%", (left, right)):
                return rf"{self.write(left, _POWER)} \bmod {self.write(right, _POWER)}", _SUM - 1
            case Power(base, exponent) | RealPower(base, exponent):
                text = self.write(base, _ATOM)
                text = self.bracketed(text) if "^" in text and text[-1] != ")" else text
                return f"{text}^{{{self.bare(exponent)[0]}}}", _POWER
            case Combination("&" | "|" as symbol, parts) if kind_of(node) is Kind.SYSTEM:
                joint = r" \land " if symbol == "&" else r" \lor "
                return joint.join(self.write(part, _ATOM) for part in parts), BINDING[symbol]
            case Combination(symbol, parts):  # no order among these is usual in print
                sides = (self.write(part, _ATOM) for part in parts)
                return f" {_ON_SETS[symbol]} ".join(sides), BINDING[symbol]
        return super().bare(node)

    def word(self, node: Word, negated: bool = False) -> Written:
        name, parts = node.name, node.arguments if isinstance(node, Defined) else node.children
        if isinstance(node, Call):
            parts = tuple(Variable(role, Kind.COMPONENT) for role in node.roles)
        written = [self.bare(part)[0] for part in parts]
        if name in self._own or not _is_built_in(node):
            return self._given(node, parts, written)
        if name == "works":
            return f"{self._system or self._shape('phi')}({written[0]}) = {1 - negated}", _RELATION
        if written and (family := name.removesuffix("s") + "s") in ALL_SET_FAMILIES:
            return rf"{written[0]} \in {self._shape(family)}", _RELATION
        if name in ORDERS:
            sign = r"\not" * negated + rf"\succeq_{{{ORDERS[name]}}}"
            return f"{written[0]} {sign} {written[1]}", _RELATION
        if name in PREDICATES:
            subject, what = PREDICATES[name]
            said = rf"{subject} \text{{ is {'not ' * negated}{what}}}"
            if "".join(written).isalnum():
                said = said.replace("$(#1)$", "$#1$")
            return _filled(name, said, written), _RELATION
        match node:
            case Apply("set", (Binder("each", _, clauses),)):  # only a proof has these
                first, *conditions = self.clauses(clauses)[0]
                return self._between(r"\{", f"{first} : {', '.join(conditions)}", r"\}"), _ATOM
        if name == "factorial":
            return f"{self.write(parts[0], _ATOM)}!", _POWER
        if name in ("min", "max"):
            return rf"\{name}" + self._between(r"\{", ", ".join(written), r"\}"), _ATOM
        if name not in SHAPES or name == "joint":
            head = SHAPES.get(name) or rf"\operatorname{{{latex_text(name)}}}"
            return head + f"({', '.join(written)})" * bool(written), _ATOM
        if name == "without":
            written = [self.write(parts[0], _ATOM)]
        shape = SHAPES[name]
        if shape.startswith(r"\lvert") and _TALL.search(written[0]):
            shape = r"\Bigl\lvert #1\Bigr\rvert"
        return _filled(name, shape, written), _ATOM

    def _given(self, node: Word, parts: Sequence[Node], written: list[str]) -> Written:
        """A word in the user's own symbol, or else under its name."""
        name, is_statement = node.name, kind_of(node) is Kind.STATEMENT
        shape = self._own.get(name) or _upright(name)
        if "#" in shape.replace(r"\#", ""):
            if "#" in re.sub(r"[_^]\{[^{}]*\}|\([^()]*\)", "", shape):  # no bracket encloses it
                loose = (self.bare(part)[1] < _ATOM for part in parts)
                written = [f"({x})" if y else x for x, y in zip(written, loose, strict=True)]
            is_loose = " " in shape or re.search(r"[-+/<>=]", re.sub(r"\{.*\}", "", shape))
            binding = _RELATION if is_statement else _SUM
            return _filled(name, shape, written), binding if is_loose else _ATOM
        on_components = all(isinstance(x, Variable) and x.kind is Kind.COMPONENT for x in parts)
        if written and name in self._own and on_components and "_" not in shape:
            return f"{shape}_{{{', '.join(written)}}}", _ATOM
        return shape + self.bracketed(", ".join(written)) * bool(written), _ATOM

    def _negates(self, node: Word) -> bool:
        has_opposite = node.name == "works" or node.name in ORDERS or node.name in PREDICATES
        return has_opposite and _is_built_in(node) and node.name not in self._own

    def _shape(self, name: str) -> str:
        return self._own.get(name) or SHAPES.get(name) or rf"\text{{{latex_text(name)}}}"

    def conjunction(self, parts: Sequence[Node]) -> Written:
        """Comparisons that share a side form a chain, and a one-way order is a strict one."""
        written: list[str] = []
        before: Node | None = None
        for part in parts:
            match before, part:
                case Operation(first, (_, side)), Operation(second, (same, other)) if (
                    side == same
                    and not isinstance(side, Number)
                    and any({first, second} <= {"==", way, f"{way}="} for way in "<>")
                ):
                    written[-1] += (
                        f" {self.symbols.get(second, second)} {self.write(other, _RELATION + 1)}"
                    )
                case Call(roles, name) as order, Operation("not", (Call(back, again),)) if (
                    name in ORDERS and (again, back) == (name, roles[::-1]) and self._negates(order)
                ):
                    written[-1] = written[-1].replace(r"\succeq", r"\succ")
                case _:
                    written.append(self.write(part, BINDING["not"]))
            before = part
        return r" \land ".join(written), BINDING["and"] if written[1:] else _RELATION

    def product(self, factors: Sequence[Node]) -> str:
        """A dot stands only where two factors would read as a number or as a function's value."""
        text = self.write(factors[0], _PRODUCT)
        for factor in factors[1:]:
            right = self.write(factor, _PRODUCT + 1)
            is_number = re.match(r"[\d-]|\\t?frac", right)
            is_argument = re.match(r"\(|\\[bB]igl\(", right) and not re.search(r"[\d)]$", text)
            text += rf" \cdot {right}" if is_number or is_argument else rf"\,{right}"
        return text

    def symbol(self, node: Joined) -> str:
        on_sets = isinstance(node, Inclusion) and _ON_SETS.get(node.symbol)
        return on_sets or super().symbol(node)

    def bracketed(self, text: str) -> str:
        return self._between("(", text, ")")

    def _between(self, left: str, text: str, right: str) -> str:
        r"""No line can break between ``\left`` and ``\right``, so they are the last resort."""
        if r"\begin{cases}" in text:
            return rf"\left{left}{text}\right{right}"
        return rf"\Bigl{left}{text}\Bigr{right}" if _TALL.search(text) else left + text + right

    def clause(self, clause: Node) -> str:
        if not isinstance(clause, For):
            return self.write(clause, BINDING["or"])
        name, everyone = latex_name(clause.name), self._shape("N")
        if clause.domain == "range":
            return rf" \le {name} \le ".join(map(self.write, clause.parts))
        if clause.domain == "subsets":
            return rf"{name} \subseteq {everyone}"
        if clause.domain in ("components", "interval"):
            return rf"{name} \in {self.domain(clause) or everyone}"
        cubes = {"points": f"(0, 1)^{{{everyone}}}", "closed_points": f"[0, 1]^{{{everyone}}}"}
        return rf"{name} \in {cubes.get(clause.domain) or self._shape(clause.domain)}"

    def binder(self, node: Binder) -> Written:
        clauses, inside = self.clauses(node.clauses)
        ranges = [isinstance(clause, For) for clause in node.clauses]
        if node.name == "each":
            return rf"{self.bracketed(inside.bare(node.body)[0])}_{{{', '.join(clauses)}}}", _ATOM
        if node.name in ("all", "any"):
            sign, text = r"\forall " if node.name == "all" else r"\exists ", ""
            for k, clause in enumerate(clauses):
                if isinstance(bound := node.clauses[k], For) and bound.domain == "range":
                    low, high = clause.split(rf" \le {latex_name(bound.name)} \le ", 1)
                    clause = rf"{latex_name(bound.name)} \in \{{{low}, \dots, {high}\}}"
                link = r"\;" * (k > 0) + sign if ranges[k] else r" \text{ with } "
                text += (r" \text{ and } " if not (ranges[k] or ranges[k - 1]) else link) + clause
            return rf"{text}\colon {inside.bare(node.body)[0]}", _QUANTIFIED
        if node.name == "sum" and node.body == number(1) and sum(ranges) == 1:
            first = node.clauses[0]
            if isinstance(first, For) and first.domain != "range":
                members = " : ".join(filter(None, [clauses[0], ", ".join(clauses[1:])]))
                return r"\#" + self._between(r"\{", members, r"\}"), _POWER
        below = r"\substack{" + r" \\ ".join(clauses) + "}" if clauses[1:] else clauses[0]
        # It binds like a sum, so that a factor beside it is never read as a part of it.
        return rf"\{node.name}_{{{below}}} {inside.write(node.body, _PRODUCT)}", _SUM

    def at(self, body: Node, changes: Sequence[Node]) -> Written:
        each = [change for change in changes if isinstance(change, Change)]
        if body == H and (point := self._point(changes)):
            return self._reliability() + self.bracketed(point), _ATOM
        sign = r"\gets" if any(map(speaks_of_p, changes)) else "="
        if each:
            places = (self.coordinate("p", self.role(change.roles[0])) for change in each)
            values = (self.write(change.value) for change in each)
            where = r",\, ".join(f"{p} {sign} {x}" for p, x in zip(places, values, strict=True))
        elif point := self._point(changes):
            where = f"p {sign} " + (f"({point})" if r"\dots" in point else point)
        else:
            (over,) = changes
            assert isinstance(over, Binder) and isinstance(over.clauses[0], For)
            clauses, inside = self.clauses(over.clauses)
            place = self.coordinate("p", latex_name(over.clauses[0].name))
            where = rf"{place} {sign} {inside.write(over.body)}\; ({', '.join(clauses)})"
        return rf"{self.write(body, _PLACED)}\big|_{{{where}}}", _PLACED

    def _point(self, changes: Sequence[Node]) -> str | None:
        """The argument of h, where the field has a way to write it."""
        match changes:
            case [Binder("each", value, (For(name, "components", ()),)) as each]:
                if name in value.free:
                    return self.write(each)
                text = self.write(value)
                return rf"{text}, \dots, {text}"
        held = [
            f"{self.write(change.value, _ATOM)}_{{{self.role(change.roles[0])}}}"
            for change in changes
            if isinstance(change, Change) and change.value in (number(0), number(1))
        ]
        return ", ".join(held) if len(held) == len(changes) else None

    def _reliability(self) -> str:
        plain = self._shape("h")
        plain = f"{{{plain}}}" if "_" in plain and self._system else plain
        return plain + f"_{{{self._system}}}" * bool(self._system)

    def of(self, body: Node, system: Node) -> Written:
        inside = copy.copy(self)
        inside._system = self.write(system)
        match body:
            case Call(name="h"):
                return inside._reliability(), _ATOM
            case At(Call(name="h"), changes) if self._point(changes) and not _reads(changes):
                return inside.bare(body)
            case Apply("works", parts) | Operation("not", (Apply("works", parts),)) if (
                not _reads(parts) and "works" not in self._own
            ):
                inside._system = self.write(system, _ATOM)
                return inside.bare(body)
        return self._between("[", self.bare(body)[0], "]") + f"_{{{inside._system}}}", _PLACED

    def count(self, family: str) -> str:
        return rf"\lvert {self._shape(family)}\rvert"

    def conditional(self, node: Conditional) -> Written:
        rows: list[str] = []
        rest: Node = node
        while isinstance(rest, Conditional):
            rows.append(rf"{self.bare(rest.then)[0]} & \text{{if }} {self.bare(rest.condition)[0]}")
            rest = rest.otherwise
        rows.append(rf"{self.bare(rest)[0]} & \text{{otherwise}}")
        cases = r" \\\relax ".join(rows)
        return rf"{{\begin{{cases}} {cases} \end{{cases}}}}", _QUANTIFIED

    def abstraction(self, node: Abstraction) -> Written:
        name, inside = latex_name(node.name), self.hiding(node.name)
        match node:
            case Built():
                members = rf"{name} \subseteq {self._shape('N')} : {inside.bare(node.body)[0]}"
                return self._between(r"\{", members, r"\}"), _ATOM
            case Integral(low=low, high=high):
                ends = f"_{{{self.write(low)}}}^{{{self.write(high)}}}"
                return rf"\int{ends} {inside.write(node.body, _PRODUCT)}\,d{name}", _SUM
            case Derivative(point=value):
                body, order, own = node.body, 1, Variable(node.name, Kind.NUMBER)
                while isinstance(body, Derivative) and (body.name, body.point) == (node.name, own):
                    body, order = body.body, order + 1
                power = f"^{{{order}}}" * (order > 1)
                text = rf"\frac{{d{power}}}{{d{name}{power}}} {inside.write(body, _POWER)}"
                if value == own:
                    return text, _SUM
            case Let(value=value):
                text = inside.bare(node.body)[0]
        return rf"{self._between('[', text, ']')}_{{{name} = {self.write(value)}}}", _PLACED

    def role(self, role: str) -> str:
        return latex_name(super().role(role))

    def number(self, value: Fraction) -> str:
        if value.denominator == 1:
            return str(value)
        return "-" * (value < 0) + rf"\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"

    def coordinate(self, point: str, role: str) -> str:
        if point == "p" and "p" in self._own:
            return self._given(Call(("i",), "p"), [Variable("i", Kind.COMPONENT)], [role])[0]
        letter = latex_name(point)
        return f"{letter}({role})" if "_" in letter else f"{letter}_{{{role}}}"

    def members(self, listed: str) -> str:
        return rf"\{{{listed}\}}" if listed else r"\emptyset"


def _is_built_in(node: Word) -> bool:
    return not isinstance(node, Defined) or node.definition.builtin


def _upright(name: str) -> str:
    """A user's word. One letter or a Greek name is set as that letter."""
    letter = latex_name(name)
    return rf"\text{{\upshape {latex_text(name)}}}" if letter.startswith(r"\textit") else letter


def _reads(nodes: Sequence[Node]) -> bool:
    """Whether any of them may depend on the system in force."""
    for node in chain.from_iterable(map(walk, nodes)):
        match node:
            case Call(name="p" | "q" | "n") | Apply("N" | "len") | For(domain="components"):
                pass
            case Call() | Apply() | Defined() | Count() | For():
                return True
    return False


def _filled(name: str, shape: str, written: Sequence[str]) -> str:
    def argument(found: re.Match[str]) -> str:
        if int(found[1]) > len(written):
            raise InputError(f"the symbol for {name} has {found[0]}, but it takes {len(written)}")
        return written[int(found[1]) - 1]

    return re.sub(r"(?<!\\)#([1-9])", argument, shape)
