"""The tree of a claim. A component is always a name: a role if it is free, and else bound."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple, Self

from reliasym.caching import cached_property

CONNECTIVES = ("<->", "->", "or", "and", "not")
ALL_SET_FAMILIES = (
    "subsets",
    "paths",
    "cuts",
    "minimal_paths",
    "minimal_cuts",
    "shift_minimal_paths",
)


class Kind(StrEnum):
    STATEMENT = "statement"
    NUMBER = "number"
    WHOLE = "whole number"  # of a bound variable; as a term it is a number
    COMPONENT = "component"
    SET = "set"
    POINT = "point"
    SYSTEM = "system"


@dataclass(frozen=True)
class Node:
    def __init_subclass__(cls) -> None:
        """Nodes are keys in inner loops, and a dataclass would hash the whole tree each time."""
        cls.__hash__ = Node._kept_hash  # type: ignore[method-assign, assignment]

    def __getstate__(self) -> dict[str, Any]:
        """The fields alone, since another process hashes text in another way."""
        return {f.name: getattr(self, f.name) for f in fields(self)}

    def _kept_hash(self) -> int:
        kept: dict[str, int] = vars(self)
        if "_hash" not in kept:
            kept["_hash"] = hash(tuple(self.__getstate__().values()))
        return kept["_hash"]

    @cached_property
    def children(self) -> tuple[Node, ...]:
        values = (getattr(self, f.name) for f in fields(self))
        flat = (x for value in values for x in (value if isinstance(value, tuple) else (value,)))
        return tuple(x for x in flat if isinstance(x, Node))

    @property
    def names(self) -> tuple[str, ...]:
        """The roles and bound variables that this node itself mentions."""
        return ()

    @cached_property
    def free(self) -> frozenset[str]:
        """The names that something outside the node must give a value."""
        return frozenset(self.names).union(*(child.free for child in self.children))

    @property
    def parts_read(self) -> tuple[Node, ...]:
        """The children, and for a word of the user's its body."""
        return self.children

    @cached_property
    def size(self) -> int:
        """The number of nodes in the tree, with a body counted at each call."""
        return 1 + sum(part.size for part in self.parts_read)

    @cached_property
    def height(self) -> int:
        return 1 + max((part.height for part in self.parts_read), default=0)

    @cached_property
    def calls_python(self) -> bool:
        is_python = isinstance(self, Defined) and self.definition.function is not None
        return is_python or any(part.calls_python for part in self.parts_read)

    def rebuilt(self, change: Callable[[Any], Any]) -> Self:
        """The node with `change` applied to each child."""

        def visit(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(visit, value))
            return change(value) if isinstance(value, Node) else value

        return replace(self, **{f.name: visit(getattr(self, f.name)) for f in fields(self)})


@dataclass(frozen=True)
class Number(Node):
    value: Fraction


@dataclass(frozen=True)
class Variable(Node):
    """A bound number, set or system, or a component as the argument of a `Defined`."""

    name: str
    kind: Kind

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)


@dataclass(frozen=True)
class OnComponents(Node):
    roles: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return self.roles


@dataclass(frozen=True)
class Call(OnComponents):
    """A word of the vocabulary, such as ``h``, ``n``, ``coherent`` or ``critical(i, j)``."""

    name: str


@dataclass(frozen=True)
class Coordinate(OnComponents):
    """``r(k)``, for a bound point r."""

    point: str

    @property
    def names(self) -> tuple[str, ...]:
        return (self.point, *self.roles)


@dataclass(frozen=True)
class Members(OnComponents):
    """``{i, j}``."""


@dataclass(frozen=True)
class Same(OnComponents):
    """``k == i``."""


@dataclass(frozen=True)
class Belongs(OnComponents):
    """``k in S``."""

    members: Node


@dataclass(frozen=True)
class Change(OnComponents):
    """``i=value``, in an `At`."""

    value: Node


@dataclass(frozen=True)
class Apply(Node):
    """A word that takes no components.

    These are ``len``, ``joint`` and ``works`` of a set; ``signature``, ``abs``, ``min``, ``max``,
    ``binomial``, ``factorial``, ``floor``, ``log``, ``exp`` and ``sqrt`` of numbers; and without
    parts the set ``N`` and the systems ``phi`` and ``dual``.
    """

    name: str
    parts: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Power(Node):
    """A power whose exponent is always an integer."""

    base: Node
    exponent: Node


@dataclass(frozen=True)
class RealPower(Node):
    """Any other power. A negative base leaves it undefined, unless the exponent is an integer."""

    base: Node
    exponent: Node


@dataclass(frozen=True)
class Operation(Node):
    """A connective, a comparison of numbers or a step of arithmetic, under its symbol."""

    symbol: str
    parts: tuple[Node, ...]


@dataclass(frozen=True)
class Combination(Node):
    """``|`` or ``&`` of two sets or two systems, or ``-`` of two sets."""

    symbol: str
    parts: tuple[Node, Node]


@dataclass(frozen=True)
class Inclusion(Node):
    """A comparison of two sets."""

    symbol: str
    parts: tuple[Node, Node]


@dataclass(frozen=True)
class For(Node):
    """A clause that binds `name`.

    `domain` is in `ALL_SET_FAMILIES`, ``points``, ``closed_points`` or ``systems``; or
    ``components``, within the set in `parts` if there is one; or a ``range`` or an ``interval``
    between the two `parts`. `closed` says which ends an interval has.
    """

    name: str
    domain: str
    parts: tuple[Node, ...] = ()
    closed: tuple[bool, bool] = (True, True)

    @property
    def kind(self) -> Kind:
        return _BOUND_KINDS.get(self.domain, Kind.SET)

    @property
    def is_continuous(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.POINT)


_BOUND_KINDS = {
    "components": Kind.COMPONENT,
    "range": Kind.WHOLE,
    "interval": Kind.NUMBER,
    "points": Kind.POINT,
    "closed_points": Kind.POINT,
    "systems": Kind.SYSTEM,
}


@dataclass(frozen=True)
class Binder(Node):
    """``sum``, ``prod``, ``min``, ``max``, ``all``, ``any``, or ``each`` in an `At`.

    A clause is a `For`, or else the statement after an ``if``.
    """

    name: str
    body: Node
    clauses: tuple[Node, ...]

    @cached_property
    def free(self) -> frozenset[str]:
        free = self.body.free
        for clause in reversed(self.clauses):
            free = (free - {clause.name} if isinstance(clause, For) else free) | clause.free
        return free


@dataclass(frozen=True)
class At(Node):
    """`changes` are some `Change`, of which the last for a component stands, or one ``each``."""

    body: Node
    changes: tuple[Node, ...]


@dataclass(frozen=True)
class Of(Node):
    body: Node
    system: Node


@dataclass(frozen=True)
class Conditional(Node):
    """``then if condition else otherwise``, of any kind. Only the branch taken need be defined."""

    condition: Node
    then: Node
    otherwise: Node


@dataclass(frozen=True)
class Count(Node):
    """``len(minimal_paths)``, for any of `ALL_SET_FAMILIES`."""

    family: str


@dataclass(frozen=True)
class SystemComparison(Node):
    """Two systems compared state by state, as their sets of paths are."""

    symbol: str
    parts: tuple[Node, Node]


@dataclass(frozen=True)
class Abstraction(Node):
    """A node that binds `name` in its `body`, and not in its other children."""

    name: str
    body: Node

    @cached_property
    def free(self) -> frozenset[str]:
        return (self.body.free - {self.name}).union(*(x.free for x in self.children[1:]))


@dataclass(frozen=True)
class Built(Abstraction):
    """``system(body for name)``: it works on the sets for which the body holds."""


@dataclass(frozen=True)
class Derivative(Abstraction):
    """The derivative of the body in the real `name`, where that has the value `point`.

    ``diff(X, t)`` has the outer t as its `point`.
    """

    point: Node


@dataclass(frozen=True)
class Integral(Abstraction):
    """``integral(body for name in (low, high))``."""

    low: Node
    high: Node


@dataclass(frozen=True)
class Let(Abstraction):
    """The body, with `name` for a `value` that is worked out first. Only unfolding makes one."""

    kind: Kind
    value: Node


class Parameter(NamedTuple):
    name: str
    kind: Kind


@dataclass(frozen=True)
class Definition:
    """A word with its meaning: a `body` whose free names are the `parameters`, or a `function`.

    A `builtin` word that the language cannot say has neither. `place` counts the definitions that
    came before it.
    """

    name: str
    parameters: tuple[Parameter, ...]
    kind: Kind
    body: Node | None = None
    function: Callable[..., Any] | None = None
    builtin: bool = False
    place: int = field(default=0, compare=False)

    def __hash__(self) -> int:
        return hash((self.name, self.parameters, self.body))


@dataclass(frozen=True)
class Defined(Node):
    """A call of a defined word. Its arguments are worked out first, where the call stands."""

    definition: Definition
    arguments: tuple[Node, ...] = ()

    @property
    def name(self) -> str:
        return self.definition.name

    @property
    def parts_read(self) -> tuple[Node, ...]:
        body = None if self.definition.builtin else self.definition.body
        return (*self.children, body) if body else self.children


H = Call((), "h")


def number(value: int | Fraction) -> Number:
    return Number(Fraction(value))


def negated(statement: Node) -> Node:
    return Operation("not", (statement,))


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def walk_definitions(node: Node) -> Iterator[Node]:
    """As `walk`, and once through the body of each word of the user's that is reached."""
    seen: set[Definition] = set()
    trees = [node]
    while trees:
        for part in walk(trees.pop()):
            yield part
            if isinstance(part, Defined) and (definition := part.definition) not in seen:
                seen.add(definition)
                if definition.body and not definition.builtin:
                    trees.append(definition.body)


def definitions_in(node: Node) -> list[Definition]:
    """The user's definitions that the node rests on, in the order in which they were given."""
    used = dict.fromkeys(x.definition for x in walk_definitions(node) if isinstance(x, Defined))
    return sorted((x for x in used if not x.builtin), key=lambda definition: definition.place)


def conjuncts(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Operation) and node.symbol == "and":
        return tuple(inner for part in node.parts for inner in conjuncts(part))
    return (node,)


def renamed(node: Any, names: Mapping[str, str]) -> Any:
    """Rename free names. No new name may be bound anywhere in the node."""
    if isinstance(node, Binder):
        clauses = []
        for clause in node.clauses:
            clauses.append(renamed(clause, names))
            if isinstance(clause, For):
                names = {old: new for old, new in names.items() if old != clause.name}
        return Binder(node.name, renamed(node.body, names), tuple(clauses))
    if isinstance(node, Abstraction):
        inside = {old: new for old, new in names.items() if old != node.name}
        outside = replace(node, body=H).rebuilt(lambda child: renamed(child, names))
        return replace(outside, body=renamed(node.body, inside))
    node = node.rebuilt(lambda child: renamed(child, names))
    if isinstance(node, OnComponents):
        node = replace(node, roles=tuple(names.get(role, role) for role in node.roles))
    if isinstance(node, Coordinate):
        return replace(node, point=names.get(node.point, node.point))
    if isinstance(node, Variable):
        return replace(node, name=names.get(node.name, node.name))
    return node


def is_division(node: Node) -> bool:
    """Whether the node may divide by something other than a nonzero number."""
    match node:
        case Operation("/" | "%", (_, bottom)):
            return not (isinstance(bottom, Number) and bottom.value)
        case Power(_, Number(exponent)):
            return exponent < 0
        case Power(base, _):
            return not (isinstance(base, Number) and base.value)
    return False


@dataclass(frozen=True)
class Statement:
    """A whole claim. Its hypotheses are what stands before its outermost arrows."""

    formula: Node
    roles: tuple[str, ...]
    hypotheses: tuple[Node, ...]
    conclusion: Node

    @classmethod
    def of(cls, formula: Node) -> Statement:
        hypotheses: list[Node] = []
        conclusion = formula
        while isinstance(conclusion, Operation) and conclusion.symbol == "->":
            premise, conclusion = conclusion.parts
            hypotheses += conjuncts(premise)
        return cls(formula, tuple(sorted(formula.free)), tuple(hypotheses), conclusion)

    @classmethod
    def implying(cls, hypotheses: Sequence[Node], conclusion: Node) -> Statement:
        for hypothesis in reversed(hypotheses):
            conclusion = Operation("->", (hypothesis, conclusion))
        return cls.of(conclusion)

    def uses(self, *names: str) -> bool:
        """Whether it rests on one of these built-in words."""
        return any(
            (isinstance(node, Call) or (isinstance(node, Defined) and node.definition.builtin))
            and node.name in names
            for node in walk_definitions(self.formula)
        )

    def binds(self, *kinds: Kind) -> bool:
        nodes = walk_definitions(self.formula)
        return any(isinstance(node, For) and node.kind in kinds for node in nodes)

    @property
    def divides(self) -> bool:
        return any(map(is_division, walk_definitions(self.formula)))
