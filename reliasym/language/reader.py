"""Turn one claim or definition into its tree, and check the kind of each part."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from importlib import resources
from itertools import pairwise
from typing import Any, NoReturn

import lark

from reliasym.language.limits import DEEPEST_NESTING, HIGHEST_DEGREE, MOST_DIGITS, Limits
from reliasym.language.mistakes import Source, Span
from reliasym.language.printing import usage_of
from reliasym.language.smoothness import Dependence, dependence
from reliasym.language.syntax import (
    ALL_SET_FAMILIES,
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
    Members,
    Node,
    Number,
    Of,
    Operation,
    Parameter,
    Power,
    RealPower,
    Same,
    SystemComparison,
    Variable,
    negated,
)
from reliasym.language.unfolding import unfolded
from reliasym.language.vocabulary import (
    BINDERS,
    DEFINED_WORDS,
    ELEMENTARY,
    QUANTIFIERS,
    WORDS,
    is_integer,
    is_plain_set,
    kind_of,
)

_ARITHMETIC = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "%": operator.mod,
}  # fmt: skip
_CONNECTIVES = {
    "equivalence": "<->",
    "implication": "->",
    "disjunction": "or",
    "conjunction": "and",
    "negated": "not",
}
_CONSTANTS = ("N", "phi", "dual")
_FUNCTIONS = {"len": Kind.SET, "works": Kind.SET, "abs": Kind.NUMBER, "signature": Kind.NUMBER}
_DOMAINS = (*ALL_SET_FAMILIES, "points", "closed_points", "systems")
_USAGES = {
    "len": "len(S)", "works": "works(S)", "abs": "abs(x)", "signature": "signature(d)",
    "binomial": "binomial(a, b)", "factorial": "factorial(a)", "floor": "floor(x)",
    "log": "log(x)", "exp": "exp(x)", "sqrt": "sqrt(x)", "diff": "diff(X, t)",
    "integral": "integral(X for t in (0, 1))", "system": "system(works(S) for S)",
}  # fmt: skip
# Beside a component, any other name is one too. So a word that is added here breaks no claim.
_NEVER_IMPLIED_ROLES = frozenset({*WORDS, *BINDERS, *_FUNCTIONS, *_CONSTANTS})
_KNOWN = _NEVER_IMPLIED_ROLES.union(_USAGES)
_PARAMETER_KINDS = {
    "component": Kind.COMPONENT, "set": Kind.SET, "whole": Kind.WHOLE, "number": Kind.NUMBER,
    "system": Kind.SYSTEM,
}  # fmt: skip
_LINKS: dict[Kind, Any] = {Kind.SET: Inclusion, Kind.SYSTEM: SystemComparison}


@cache
def _grammar() -> lark.Lark:
    source = resources.files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(source, parser="lalr", propagate_positions=True, start=["start", "definition"])


class Reader:
    """Reads one piece of a source. It has a method for each rule of the grammar.

    `words` are the user's definitions, and `builtin` finds those of the prelude.
    """

    def __init__(
        self,
        source: Source,
        words: Mapping[str, Definition],
        builtin: Callable[[str], Definition | None],
        bound: Mapping[str, Kind] = {},
        roles: Iterable[str] = (),
    ) -> None:
        self._source, self._bound = source, dict(bound)
        self._words, self._builtin = words, builtin
        self._limits, self._depth = Limits(source), 0
        self._roles = set(roles)  # the names that stand for a component somewhere
        self._defining: str | None = None
        self._undeclared: set[str] = set()  # its parameters without a kind

    def read(self, span: Span, kind: Kind | None) -> Node:
        return self._whole_piece(self._tree(span, "start"), kind)

    def read_definition(self, span: Span, place: int = 0, builtin: bool = False) -> Definition:
        name, *heads, tree = self._tree(span, "definition").children
        if name in ("and", "or", "not"):
            self._source.refuse(name, f"'{name}' is reserved; choose another name")
        for parameter, *written in (head.children for head in heads):
            if parameter in self._bound:
                self._source.refuse(parameter, f"two parameters are called {parameter}; rename one")
            if written and written[0] not in _PARAMETER_KINDS:
                self._source.no_such_kind(written[0], _PARAMETER_KINDS)
            self._bound[str(parameter)] = _PARAMETER_KINDS[written[0] if written else "component"]
        parameters = tuple(Parameter(*item) for item in self._bound.items())
        self._defining = str(name)
        self._undeclared = {str(head.children[0]) for head in heads if not head.children[1:]}
        body = self._whole_piece(tree, None)
        return Definition(str(name), parameters, kind_of(body), body, None, builtin, place)

    def _tree(self, span: Span, start: str) -> Any:
        # The blanks keep each position what it is in the whole source.
        text = " " * span[0] + self._source.text[slice(*span)]
        try:
            tree = _grammar().parse(text, start)
        except lark.UnexpectedInput as error:
            self._source.unexpected(error, span, is_definition=start == "definition")
        self._roles.update(filter(None, map(_bare_name, self._places_of_components(tree))))
        return tree

    def _whole_piece(self, tree: Any, kind: Kind | None) -> Node:
        node = self._of_kind(tree, kind) if kind else self._node(tree)
        self._limits.check_divisions(node)
        return node

    def _places_of_components(self, whole: Any) -> Iterator[Any]:
        for tree in whole.iter_subtrees():
            first, *others = tree.children or [None]
            if tree.data in ("change", "belongs", "lacks"):
                yield first
            elif tree.data == "members":
                yield from tree.children
            elif tree.data == "word" and others:
                if definition := self._definition(str(first)):
                    pairs = zip(definition.parameters, others, strict=False)
                    yield from (x for (_, kind), x in pairs if kind is Kind.COMPONENT)
                elif first in WORDS and len(others) in WORDS[first].arities:
                    yield from others

    def _definition(self, name: str) -> Definition | None:
        return self._words.get(name) or (None if name in _KNOWN else self._builtin(name))

    def _is_word(self, name: str) -> bool:
        return name in _KNOWN or name == self._defining or bool(self._definition(name))

    def _family(self, tree: Any) -> str | None:
        """The family of sets that the tree names, unless something hides it."""
        name = _bare_name(tree)
        is_hidden = name in self._bound or name in self._words
        return str(name) if name in ALL_SET_FAMILIES and not is_hidden else None

    def _of_kind(self, tree: Any, kind: Kind) -> Node:
        if (name := _bare_name(tree)) and name not in self._bound and not self._is_word(name):
            self._unknown(name, kind)
        if name and self._bound.get(name) in (Kind.COMPONENT, Kind.POINT):
            self._not_a_component(name, kind)
        node = self._node(tree)
        if kind_of(node) is not kind:
            self._source.wrong_kind(tree, kind, kind_of(node))
        return node

    def _not_a_component(self, name: lark.Token, wanted: Kind) -> NoReturn:
        if name in self._undeclared and self._bound[name] is Kind.COMPONENT:
            self._source.misused(name, wanted)
        self._source.wrong_kind(name, wanted, self._bound[name])

    def _term(self, tree: Any) -> Node:
        return self._of_kind(tree, Kind.NUMBER)

    def _whole(self, tree: Any, what: str) -> Node:
        term = self._term(tree)
        if not is_integer(term, powers=True):
            examples = "such as 2, n - 1, len(S) or floor(n / 2)"
            self._source.refuse(tree, f"{what} must be a whole number, {examples}")
        return term

    def _component(self, tree: Any) -> str:
        name = _bare_name(tree)
        if not name:
            self._source.wrong_kind(tree, Kind.COMPONENT, kind_of(self._node(tree)))
        if self._bound.get(name, Kind.COMPONENT) is not Kind.COMPONENT:
            self._source.wrong_kind(tree, Kind.COMPONENT, self._bound[name])
        if self._defining and name not in self._bound:
            self._source.refuse(
                tree,
                f"the body of {self._defining} leaves '{name}' unbound; make it a parameter, as in "
                f"'let {self._defining}({name}) = ...', or bind it with 'for {name}'",
            )
        return str(name)

    def _node(self, tree: Any) -> Node:
        self._go_deeper(tree)
        if tree.data in _CONNECTIVES:
            parts = tuple(self._of_kind(child, Kind.STATEMENT) for child in tree.children)
            node: Node = Operation(_CONNECTIVES[tree.data], parts)
        else:
            node = getattr(self, f"_{tree.data}")(*tree.children)
        self._limits.check(tree, node, has_definitions=bool(self._words))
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
            terms = self._alike(sides, Kind.SET, Kind.SYSTEM)
            link = _LINKS.get(kind_of(terms[0]), Operation)
            parts = tuple(map(link, symbols, pairwise(terms)))
        return parts[0] if len(parts) == 1 else Operation("and", parts)

    def _are_components(self, sides: Sequence[Any]) -> bool:
        """A word such as ``n`` is a component here only if it is one elsewhere too."""
        names = list(map(_bare_name, sides))
        free = [name for name in names if name not in self._bound]
        words = _NEVER_IMPLIED_ROLES.union(self._words)
        if not all(names) or any(name in words and name not in self._roles for name in free):
            return False
        return any(self._bound.get(name) is Kind.COMPONENT for name in names) or (
            free == names and set(free) <= self._roles and not set(free) <= words
        )

    def _alike(self, trees: Sequence[Any], *kinds: Kind) -> list[Node]:
        """All of one of these kinds, or else all numbers."""
        nodes = list(map(self._node, trees))
        first = kind_of(nodes[0])
        if first not in kinds or any(kind_of(node) is not first for node in nodes):
            for tree, node in zip(trees, nodes, strict=True):
                if kind_of(node) is not Kind.NUMBER:
                    self._source.wrong_kind(tree, Kind.NUMBER, kind_of(node))
        return nodes

    def _conditional(self, first: Any, condition: Any, second: Any) -> Node:
        then, test = self._node(first), self._of_kind(condition, Kind.STATEMENT)
        otherwise = self._node(second)
        if kind_of(then) is not kind_of(otherwise):
            self._source.refuse(
                second,
                f"one branch is a {kind_of(then)} and the other a {kind_of(otherwise)}; "
                "put the conditional in brackets, as in '(A if C else B) <= 1'",
            )
        return Conditional(test, then, otherwise)

    def _belongs(self, component: Any, members: Any) -> Node:
        if self._family(members):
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
        left, right = self._alike([first, second], Kind.SET)
        if kind_of(left) is Kind.SET:
            if symbol != "-":
                self._source.refuse(symbol, "sets combine by |, & and -; len(S) is a number")
            return Combination("-", (left, right))
        if symbol in ("/", "%") and right == Number(Fraction(0)):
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
        base, exponent = self._term(first), self._term(second)
        if not is_integer(exponent):
            return RealPower(base, exponent)
        if not isinstance(exponent, Number):
            return Power(base, exponent)
        times = int(exponent.value)
        if not isinstance(base, Number):
            if abs(times) > HIGHEST_DEGREE:
                self._limits.too_high(second)
            return Power(base, exponent)
        if abs(times) > 4 * MOST_DIGITS:
            self._limits.too_long(second)
        if times < 0 and not base.value:
            self._source.refuse(first, "this divides by the number 0")
        return Number(base.value**times)

    def _number(self, token: lark.Token) -> Node:
        if abs(int(token.lower().partition("e")[2] or 0)) > MOST_DIGITS:
            self._limits.too_long(token)
        return Number(Fraction(token))

    def _at(self, tree: Any, *arguments: Any) -> Node:
        return At(self._placed(tree), self._changes(arguments))

    def _of(self, tree: Any, system: Any) -> Node:
        return Of(self._placed(tree), self._of_kind(system, Kind.SYSTEM))

    def _placed(self, tree: Any) -> Node:
        if self._family(tree):
            self._source.refuse(tree, "put 'of' after the whole binder, as in sum(...) of dual")
        node = self._node(tree)
        if kind_of(node) is Kind.SET and is_plain_set(node):
            self._source.refuse(tree, "'at' and 'of' follow a number, a statement or a system")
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
        if name == self._defining:
            problem = (
                f"'{name}' uses itself; a definition uses only its parameters and earlier words"
            )
            self._source.refuse(name, f"{problem}, so give this one another name")
        if definition := self._definition(str(name)):
            return self._call(name, definition, arguments)
        if name not in _KNOWN:
            if name in self._bound:
                self._source.refuse(name, f"{name} is a {self._bound[name]}, and takes no brackets")
            self._unknown(name, Kind.POINT if arguments else None)
        if name in ("system", "integral") and arguments and arguments[0].data == "generator":
            return getattr(self, f"_{name}")(*arguments[0].children)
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
        if (name, len(arguments)) in (("binomial", 2), ("factorial", 1)):
            return Apply(name, tuple(self._whole(x, f"a part of {name}") for x in arguments))
        if name == "diff" and len(arguments) == 2:
            return self._derivative(*arguments)
        if len(arguments) != 1:
            return None
        if name in ("floor", *ELEMENTARY):
            return Apply(name, (self._term(arguments[0]),))
        if name == "len" and (family := self._family(arguments[0])):
            return Count(family)
        if name == "signature":
            return Apply(name, (self._whole(arguments[0], "the place in a signature"),))
        if name in _FUNCTIONS:
            return Apply(name, (self._of_kind(arguments[0], _FUNCTIONS[name]),))
        bare = _bare_name(arguments[0])
        is_set = not bare or bare[0].isupper() or self._bound.get(bare) is Kind.SET
        if name == "joint" and (is_set or bare in self._words):
            return Apply(name, (self._of_kind(arguments[0], Kind.SET),))
        return None

    def _call(self, name: lark.Token, definition: Definition, trees: Sequence[Any]) -> Node:
        wanted = len(definition.parameters)
        if len(trees) != wanted or any(tree.data in ("generator", "change") for tree in trees):
            problem = f"{name} takes {wanted or 'no'} argument{'s' * (wanted != 1)}"
            self._source.refuse(name, f"{problem}; write this as {usage_of(definition)}")
        arguments: list[Node] = []
        for (parameter, kind), tree in zip(definition.parameters, trees, strict=True):
            if kind is Kind.COMPONENT:
                if not definition.builtin and not self._may_be_a_component(tree):
                    self._source.undeclared(tree, definition.name, parameter, self._kind_at(tree))
                arguments.append(Variable(self._component(tree), kind))
            elif kind is Kind.WHOLE:
                arguments.append(self._whole(tree, f"the {parameter} of {name}"))
            else:
                arguments.append(self._of_kind(tree, kind))
        return Defined(definition, tuple(arguments))

    def _may_be_a_component(self, tree: Any) -> bool:
        name = _bare_name(tree)
        return bool(name) and self._bound.get(name, Kind.COMPONENT) is Kind.COMPONENT

    def _kind_at(self, tree: Any) -> Kind:
        node = self._node(tree)
        return Kind.WHOLE if is_integer(node) and kind_of(node) is Kind.NUMBER else kind_of(node)

    def _system(self, body: Any, *clauses: Any) -> Node:
        name, *domain = clauses[0].children
        if clauses[1:] or (domain and self._family(domain[0]) != "subsets"):
            problem = "a system takes 'for S' alone, as in system(works(S) and i in S for S)"
            self._source.refuse(clauses[-1], problem)
        with self._scope():
            self._bound[str(name)] = Kind.SET
            return Built(str(name), self._of_kind(body, Kind.STATEMENT))

    def _integral(self, body: Any, *clauses: Any) -> Node:
        name, *domain = clauses[0].children
        if clauses[1:] or not domain or domain[0].data != "interval":
            self._source.refuse(clauses[-1], f"write this as {_USAGES['integral']}")
        low, high = self._domain(str(name), domain[0]).parts
        with self._scope():
            self._bound[str(name)] = Kind.NUMBER
            term = self._term(body)
        if dependence(unfolded(term), str(name)) > Dependence.POLYNOMIAL:
            problem = f"an integral takes a polynomial in {name}; keep {name} out of"
            self._source.refuse(body, f"{problem} denominators, conditions and functions")
        return Integral(str(name), term, low, high)

    def _derivative(self, body: Any, variable: Any) -> Node:
        name = _bare_name(variable)
        if self._bound.get(name) is not Kind.NUMBER:
            self._source.refuse(
                variable,
                "a derivative is taken in a bound real or a 'number' parameter, as in "
                "all(diff(h(t for k), t) >= 0 for t in (0, 1))",
            )
        term = self._term(body)
        if dependence(unfolded(term), str(name)) > Dependence.SMOOTH:
            problem = f"this may have a kink or a jump in {name}; keep {name} out of"
            self._source.refuse(body, f"{problem} abs, min, max, floor and conditions")
        return Derivative(str(name), term, Variable(str(name), Kind.NUMBER))

    def _variable(self, name: lark.Token, arguments: Sequence[Any]) -> Node:
        kind = self._bound[name]
        if kind is Kind.POINT and len(arguments) == 1 and _bare_name(arguments[0]):
            return Coordinate((self._component(arguments[0]),), str(name))
        if kind in (Kind.POINT, Kind.COMPONENT):
            self._not_a_component(name, Kind.NUMBER)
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
        if bare and bare not in self._bound and not self._is_word(bare):
            if bare not in _DOMAINS:
                self._source.unknown(bare, [*_DOMAINS, *self._bound], Kind.SET)
            return For(name, str(bare))
        return For(name, "components", (self._of_kind(tree, Kind.SET),))

    def _unknown(self, name: lark.Token, wanted: Kind | None) -> NoReturn:
        if name in self._roles and wanted is not Kind.POINT:
            self._source.wrong_kind(name, wanted or Kind.NUMBER, Kind.COMPONENT)
        known = [*self._words, *sorted(_KNOWN), *DEFINED_WORDS, *self._bound]
        self._source.unknown(name, known, wanted, self._defining)


def _bare_name(tree: Any) -> Any:
    return tree.children[0] if tree.data == "word" and len(tree.children) == 1 else None


def _usage(name: str) -> str:
    if name in WORDS:
        return WORDS[name].usage + " or joint(S)" * (name == "joint")
    if name in BINDERS:
        return f"{name}(... for k)"
    return _USAGES.get(name, name)
