"""Turn the text of a claim into its tree."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from importlib import resources
from itertools import pairwise
from typing import Any, NoReturn

import lark

from reliasym.errors import InputError, LimitError
from reliasym.language.mistakes import Source
from reliasym.language.syntax import (
    SET_FAMILIES,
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
    Statement,
    Variable,
    is_division,
    negated,
    walk,
)
from reliasym.language.vocabulary import BINDERS, QUANTIFIERS, WORDS, is_whole, kind_of

LONGEST_CLAIM = 4000
DEEPEST_NESTING = 60
HIGHEST_DEGREE = 64
MOST_DIVISIONS = 8
MOST_DIGITS = 100
MOST_ROLES = 6

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_CONNECTIVES = {
    "equivalence": "<->",
    "implication": "->",
    "disjunction": "or",
    "conjunction": "and",
    "negated": "not",
}
_CONSTANTS = ("N", "phi", "dual")
_FUNCTIONS = {"len": Kind.SET, "works": Kind.SET, "abs": Kind.NUMBER, "signature": Kind.NUMBER}
_DOMAINS = (*SET_FAMILIES, "points", "closed_points", "systems")
_KNOWN = (*WORDS, *BINDERS, *_FUNCTIONS, *_CONSTANTS)


def parse(text: str) -> Statement:
    statement = Statement.of(parse_part(text, Kind.STATEMENT))
    if len(statement.roles) > MOST_ROLES:
        raise LimitError(f"a claim names at most {MOST_ROLES} components; name fewer")
    return statement


def parse_part(
    text: str, kind: Kind | None = None, bound: Mapping[str, Kind] = {}, roles: Iterable[str] = ()
) -> Node:
    """A statement or a term, in which the names in `bound` and `roles` already have a meaning."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"a claim is text such as 'birnbaum(i) <= 1', not {text!r}")
    if len(text) > LONGEST_CLAIM:
        raise LimitError(
            f"a claim has at most {LONGEST_CLAIM} characters, and this one has {len(text)}; "
            "split it, or write it as a Python claim"
        )
    node = _Reader(Source(text), bound, roles).read(kind)
    if sum(map(_splits_by_sign, walk(node))) > MOST_DIVISIONS:
        raise LimitError(f"a claim divides at most {MOST_DIVISIONS} times; clear some denominators")
    return node


@cache
def _grammar() -> lark.Lark:
    source = resources.files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(source, parser="lalr", propagate_positions=True)


class _Reader:
    """It has a method for each rule of the grammar."""

    def __init__(self, source: Source, bound: Mapping[str, Kind], roles: Iterable[str]) -> None:
        self._source, self._bound = source, dict(bound)
        self._depth = 0
        self._roles = set(roles)  # the names that stand for a component somewhere

    def read(self, kind: Kind | None) -> Node:
        try:
            tree = _grammar().parse(self._source.text)
        except lark.UnexpectedInput as error:
            self._source.unexpected(error)
        self._roles.update(filter(None, map(_bare_name, _places_of_components(tree))))
        return self._of_kind(tree, kind) if kind else self._node(tree)

    def _of_kind(self, tree: Any, kind: Kind) -> Node:
        if (name := _bare_name(tree)) and name not in self._bound and name not in _KNOWN:
            self._unknown(name, kind)
        if name and self._bound.get(name) in (Kind.COMPONENT, Kind.POINT):
            self._source.wrong_kind(tree, kind, self._bound[name])
        node = self._node(tree)
        if kind_of(node) is not kind:
            self._source.wrong_kind(tree, kind, kind_of(node))
        return node

    def _term(self, tree: Any) -> Node:
        return self._of_kind(tree, Kind.NUMBER)

    def _whole(self, tree: Any, what: str) -> Node:
        term = self._term(tree)
        if not is_whole(term):
            self._source.refuse(tree, f"{what} must be a whole number, such as 2, n - 1 or len(S)")
        return term

    def _component(self, tree: Any) -> str:
        name = _bare_name(tree)
        if not name:
            self._source.wrong_kind(tree, Kind.COMPONENT, kind_of(self._node(tree)))
        if self._bound.get(name, Kind.COMPONENT) is not Kind.COMPONENT:
            self._source.wrong_kind(tree, Kind.COMPONENT, self._bound[name])
        return str(name)

    def _node(self, tree: Any) -> Node:
        self._go_deeper(tree)
        if tree.data in _CONNECTIVES:
            parts = tuple(self._of_kind(child, Kind.STATEMENT) for child in tree.children)
            node: Node = Operation(_CONNECTIVES[tree.data], parts)
        else:
            node = getattr(self, f"_{tree.data}")(*tree.children)
        if isinstance(node, Number) and _digits(node.value) > MOST_DIGITS:
            self._too_long(tree)
        if _degree(node) > HIGHEST_DEGREE:
            self._too_high(tree)
        self._depth -= 1
        return node

    def _go_deeper(self, tree: Any) -> None:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            self._source.limit(tree, f"a claim nests at most {DEEPEST_NESTING} deep; split it")

    def _comparison(self, *children: Any) -> Node:
        sides, symbols = children[::2], [str(symbol) for symbol in children[1::2]]
        if set(symbols) <= {"==", "!="} and self._are_components(sides):
            names = list(map(self._component, sides))
            ties = zip(symbols, map(Same, pairwise(names)), strict=True)
            parts = tuple(same if symbol == "==" else negated(same) for symbol, same in ties)
        else:
            terms = self._alike(sides)
            link = Inclusion if kind_of(terms[0]) is Kind.SET else Operation
            parts = tuple(map(link, symbols, pairwise(terms)))
        return parts[0] if len(parts) == 1 else Operation("and", parts)

    def _are_components(self, sides: Sequence[Any]) -> bool:
        """A word such as ``n`` is a component here only if it is one elsewhere too."""
        names = list(map(_bare_name, sides))
        free = [name for name in names if name not in self._bound]
        if not all(names) or any(name in _KNOWN and name not in self._roles for name in free):
            return False
        return any(self._bound.get(name) is Kind.COMPONENT for name in names) or (
            free == names and set(free) <= self._roles and not set(free) <= set(_KNOWN)
        )

    def _alike(self, trees: Sequence[Any]) -> list[Node]:
        """All sets, or else all numbers."""
        nodes = list(map(self._node, trees))
        if any(kind_of(node) is not Kind.SET for node in nodes):
            for tree, node in zip(trees, nodes, strict=True):
                if kind_of(node) is not Kind.NUMBER:
                    self._source.wrong_kind(tree, Kind.NUMBER, kind_of(node))
        return nodes

    def _belongs(self, component: Any, members: Any) -> Node:
        if _bare_name(members) in SET_FAMILIES and _bare_name(members) not in self._bound:
            problem = f"'{_bare_name(members)}' only follows 'for S in'"
            self._source.refuse(members, f"{problem}; to ask if S is a path, write works(S)")
        return Belongs((self._component(component),), self._of_kind(members, Kind.SET))

    def _lacks(self, component: Any, members: Any) -> Node:
        return negated(self._belongs(component, members))

    def _members(self, *components: Any) -> Node:
        return Members(tuple(map(self._component, components)))

    def _combination(self, first: Any, symbol: lark.Token, second: Any) -> Node:
        left = self._node(first)
        if kind_of(left) not in (Kind.SET, Kind.SYSTEM):
            ours = "and" if symbol == "&" else "or"
            self._source.refuse(symbol, f"'{symbol}' joins sets or systems; did you mean '{ours}'?")
        return Combination(str(symbol), (left, self._of_kind(second, kind_of(left))))

    def _arithmetic(self, first: Any, symbol: lark.Token, second: Any) -> Node:
        left, right = self._alike([first, second])
        if kind_of(left) is Kind.SET:
            if symbol != "-":
                self._source.refuse(symbol, "sets combine by |, & and -; len(S) is a number")
            return Combination("-", (left, right))
        if symbol == "/" and right == Number(Fraction(0)):
            self._source.refuse(second, "this divides by the number 0")
        if isinstance(left, Number) and isinstance(right, Number):
            return Number(_ARITHMETIC[symbol](left.value, right.value))
        return Operation(str(symbol), (left, right))

    def _signed(self, symbol: lark.Token, tree: Any) -> Node:
        term = self._term(tree)
        if symbol == "+":
            return term
        return Number(-term.value) if isinstance(term, Number) else Operation("-", (term,))

    def _power(self, first: Any, second: Any) -> Node:
        base, exponent = self._term(first), self._whole(second, "an exponent")
        if not isinstance(exponent, Number):
            return Power(base, exponent)
        times = int(exponent.value)
        if not isinstance(base, Number):
            if abs(times) > HIGHEST_DEGREE:
                self._too_high(second)
            return Power(base, exponent)
        if abs(times) > 4 * MOST_DIGITS:
            self._too_long(second)
        if times < 0 and not base.value:
            self._source.refuse(first, "this divides by the number 0")
        return Number(base.value**times)

    def _number(self, token: lark.Token) -> Node:
        if abs(int(token.lower().partition("e")[2] or 0)) > MOST_DIGITS:
            self._too_long(token)
        return Number(Fraction(token))

    def _at(self, tree: Any, *arguments: Any) -> Node:
        return At(self._placed(tree), self._changes(arguments))

    def _of(self, tree: Any, system: Any) -> Node:
        return Of(self._placed(tree), self._of_kind(system, Kind.SYSTEM))

    def _placed(self, tree: Any) -> Node:
        if _bare_name(tree) in SET_FAMILIES and _bare_name(tree) not in self._bound:
            self._source.refuse(tree, "put 'of' after the whole binder, as in sum(...) of dual")
        node = self._node(tree)
        if kind_of(node) not in (Kind.NUMBER, Kind.STATEMENT):
            self._source.refuse(tree, "'at' and 'of' follow a number or a statement")
        return node

    def _changes(self, arguments: Sequence[Any]) -> tuple[Node, ...]:
        if arguments[0].data == "generator":
            return (self._binder("each", *arguments[0].children),)
        changes: dict[str, Node] = {}
        for argument in arguments:
            if argument.data != "change":
                name = _bare_name(argument) or "i"
                self._source.no_change(argument, name, self._bound.get(name))
            role = self._component(argument.children[0])
            if role in changes:
                self._source.refuse(argument, f"this names the component {role} twice")
            changes[role] = Change((role,), self._term(argument.children[1]))
        return tuple(changes.values())

    def _word(self, name: lark.Token, *arguments: Any) -> Node:
        if name in self._bound and (not arguments or self._bound[name] is Kind.POINT):
            return self._variable(name, arguments)
        if name not in _KNOWN:
            if name in self._bound:
                self._source.refuse(name, f"{name} is a {self._bound[name]}, and takes no brackets")
            self._unknown(name, Kind.POINT if arguments else None)
        if name == "h" and arguments:
            return At(H, self._changes(arguments))
        if name in BINDERS and arguments and arguments[0].data == "generator":
            return self._binder(str(name), *arguments[0].children)
        if all(argument.data not in ("generator", "change") for argument in arguments):
            if applied := self._applied(str(name), arguments):
                return applied
            if name in WORDS and len(arguments) in WORDS[name].arities:
                roles = tuple(map(self._component, arguments))
                for place, role in enumerate(roles):
                    if name == "joint" and role in roles[:place]:
                        problem = f"joint names the component {role} twice"
                        self._source.refuse(arguments[place], problem)
                return Call(roles, str(name))
        return self._source.refuse(name, f"write this as {_usage(name)}")

    def _applied(self, name: str, arguments: Sequence[Any]) -> Node | None:
        if name in _CONSTANTS and not arguments:
            return Apply(name)
        if name in ("min", "max") and arguments[1:]:
            return Apply(name, tuple(map(self._term, arguments)))
        if len(arguments) != 1:
            return None
        if name == "signature":
            return Apply(name, (self._whole(arguments[0], "the place in a signature"),))
        if name in _FUNCTIONS:
            return Apply(name, (self._of_kind(arguments[0], _FUNCTIONS[name]),))
        bare = _bare_name(arguments[0])
        if name == "joint" and (not bare or bare[0].isupper() or self._bound.get(bare) is Kind.SET):
            return Apply(name, (self._of_kind(arguments[0], Kind.SET),))
        return None

    def _variable(self, name: lark.Token, arguments: Sequence[Any]) -> Node:
        kind = self._bound[name]
        if kind is Kind.POINT and len(arguments) == 1 and _bare_name(arguments[0]):
            return Coordinate((self._component(arguments[0]),), str(name))
        if kind in (Kind.POINT, Kind.COMPONENT):
            self._source.wrong_kind(name, Kind.NUMBER, kind)
        return Variable(str(name), kind)

    def _binder(self, name: str, body: Any, *trees: Any) -> Node:
        with self._scope():
            clauses = tuple(self._clause(name, tree) for tree in trees)
            for place, clause in enumerate(clauses * (name == "each")):
                if isinstance(clause, For) and (place or clause.kind is not Kind.COMPONENT):
                    problem = "new reliabilities take one 'for', over components"
                    self._source.refuse(trees[place], f"{problem}, as in 'at (t for k in S)'")
            kind = Kind.STATEMENT if name in QUANTIFIERS else Kind.NUMBER
            return Binder(name, self._of_kind(body, kind), clauses)

    @contextmanager
    def _scope(self) -> Iterator[None]:
        outer = dict(self._bound), self._depth
        yield
        self._bound, self._depth = outer

    def _clause(self, binder: str, tree: Any) -> Node:
        self._go_deeper(tree)
        if tree.data == "only":
            return self._of_kind(tree.children[0], Kind.STATEMENT)
        name, *domain = tree.children
        clause = self._domain(str(name), *domain) if domain else For(str(name), "components")
        if binder not in QUANTIFIERS and (clause.is_continuous or clause.kind is Kind.SYSTEM):
            what = "a real range" if clause.domain == "interval" else clause.domain
            remedy = "; whole numbers are written 1..n" * (clause.domain == "interval")
            self._source.refuse(domain[0], f"only all and any range over {what}{remedy}")
        self._bound[clause.name] = clause.kind
        return clause

    def _domain(self, name: str, tree: Any) -> For:
        if tree.data == "range":
            ends = (self._whole(end, "the end of a range") for end in tree.children)
            return For(name, "range", tuple(ends))
        if tree.data == "interval":
            opening, first, _, second, closing = tree.children
            low, high = self._term(first), self._term(second)
            if isinstance(low, Number) and isinstance(high, Number) and low.value > high.value:
                self._source.refuse(first, "this interval is empty; write its lower end first")
            return For(name, "interval", (low, high), (opening == "[", closing == "]"))
        bare = _bare_name(tree)
        if bare and bare not in self._bound and bare not in _KNOWN:
            if bare not in _DOMAINS:
                self._source.unknown(bare, [*_DOMAINS, *self._bound], Kind.SET)
            return For(name, str(bare))
        return For(name, "components", (self._of_kind(tree, Kind.SET),))

    def _unknown(self, name: lark.Token, wanted: Kind | None) -> NoReturn:
        if name in self._roles and wanted is not Kind.POINT:
            self._source.wrong_kind(name, wanted or Kind.NUMBER, Kind.COMPONENT)
        self._source.unknown(name, [*_KNOWN, *self._bound], wanted)

    def _too_long(self, where: Any) -> NoReturn:
        self._source.limit(where, f"a number has at most {MOST_DIGITS} digits; use a simpler one")

    def _too_high(self, where: Any) -> NoReturn:
        self._source.limit(where, f"a term has degree at most {HIGHEST_DEGREE}; use a lower power")


def _bare_name(tree: Any) -> Any:
    return tree.children[0] if tree.data == "word" and len(tree.children) == 1 else None


def _places_of_components(whole: Any) -> Iterator[Any]:
    for tree in whole.iter_subtrees():
        first, *others = tree.children or [None]
        if tree.data in ("change", "belongs", "lacks"):
            yield first
        elif tree.data == "members":
            yield from tree.children
        elif tree.data == "word" and first in WORDS and len(others) in WORDS[first].arities:
            yield from others


def _usage(name: str) -> str:
    if name in WORDS:
        return WORDS[name].usage + " or joint(S)" * (name == "joint")
    if name in BINDERS:
        return f"{name}(... for k)"
    argument = {"signature": "(d)", "abs": "(x)"}.get(name, "(S)" * (name in _FUNCTIONS))
    return name + argument


def _splits_by_sign(node: Node) -> bool:
    """Each such node doubles the cases of the term around it."""
    if isinstance(node, Power) and not isinstance(node.exponent, Number):
        return False
    return is_division(node) or (isinstance(node, Call) and node.name == "differential_importance")


def _digits(value: Fraction) -> float:
    return max(abs(value.numerator), value.denominator).bit_length() * 0.3


def _degree(node: Node) -> int:
    """The degree in the words of the language, each of which counts as one."""
    match node:
        case Number():
            return 0
        case Power(base, Number(exponent)):
            return _degree(base) * max(1, abs(int(exponent)))
        case Operation("*" | "/", parts):
            return sum(map(_degree, parts))
        case At(body, changes):
            return _degree(body) * max(1, *map(_degree, changes))
    return max(map(_degree, node.children), default=1)
