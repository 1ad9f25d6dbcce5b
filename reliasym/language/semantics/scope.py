"""What is in force at a place in a claim: the bound names, the system and the point."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from reliasym.algebra.logic import (
    Truth,
    both,
    negation,
)
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.hoisting import hoisted
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly
from reliasym.language.semantics.values import Value
from reliasym.language.syntax import (
    Apply,
    Call,
    Combination,
    Members,
    Node,
    Number,
    Operation,
    Variable,
)
from reliasym.language.vocabulary import needs_monotone

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "|": operator.or_, "&": operator.and_, "+": operator.add, "-": operator.sub, "*": operator.mul,
    "<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
    ">": operator.gt,
}  # fmt: skip
_MOST_COMBINATIONS = 5000


class Status(NamedTuple):
    """`holds` means nothing where the statement is not `defined`."""

    holds: Truth
    defined: Truth = True

    @property
    def true(self) -> Truth:
        return both(self.defined, self.holds)

    @property
    def false(self) -> Truth:
        return both(self.defined, negation(self.holds))


class Setting(NamedTuple):
    """`rivals` gives what ``systems`` ranges over beside some systems, and whether that is all."""

    clock: Clock
    closed: bool = False
    rivals: Callable[[Tables], tuple[Sequence[Tables], bool]] | None = None


class Scope:
    """It remembers what was worked out in it. A subclass says how each node is.

    `names` has a position for a component, a frozenset of them for a set, an int for a whole
    number, a `Value` for a real, numbers for a point, and `Tables` for a system."""

    def __init__(
        self, environment: Environment, names: Mapping[str, Any], setting: Setting
    ) -> None:
        self.environment, self.names, self.setting = environment, names, setting
        self.arithmetic, self._phi = environment.arithmetic, environment.semantics.systems
        self._depth = 0  # how many reals and points are bound
        self._series_depth = 0  # how many derivatives and integrals are open
        self._has_built = False  # whether the system in force may be outside the family
        self._wanted: Flags | None = None  # the systems for which a costly word matters
        self._outer: tuple[Scope, str] | None = None
        self._known: dict[Hashable, Any] = {}

    def status(self, node: Node) -> Status:
        status: Status = self._recall(node, "_status")
        return status

    def value(self, node: Node) -> Value:
        value: Value = self._recall(node, "_value")
        return value

    def choices(self, node: Node) -> list[tuple[Any, Truth]]:
        """The values that a set, an integer or a system takes, each with where it does."""
        choices: list[tuple[Any, Truth]] = self._recall(node, "_choices")
        return choices

    def narrow(self, truth: Truth) -> None:
        """From now on, costly words are worked out only for the systems where this may hold."""
        flags = possibly(truth)
        if flags is False or isinstance(flags, np.ndarray):
            rows = np.broadcast_to(np.atleast_2d(flags).any(axis=1), len(self._phi))
            self._wanted = rows if self._wanted is None else rows & self._wanted

    def only_where(self, guard: Truth, *parts: Node) -> Self:
        """A scope for parts behind a condition. A Python word is not called where that fails."""
        if isinstance(guard, bool) or not any(part.calls_python for part in parts):
            return self
        inner = self.placed(self.environment.afresh())
        inner.narrow(guard)
        return inner

    def binding(self, name: str, value: Any) -> Self:
        self.setting.clock.check()
        inner = self.placed(self.environment)
        inner.names, inner._outer = {**self.names, name: value}, (self, name)
        return inner

    def placed(self, environment: Environment) -> Self:
        inner = object.__new__(type(self))  # as copy.copy does, in a fifth of its time
        vars(inner).update(vars(self))
        inner.environment, inner._outer, inner._known = environment, None, {}
        return inner

    def _recall(self, node: Node, method: str) -> Any:
        """What does not depend on a bound name is kept outside its loop. The rest is let go."""
        scope: Scope = self
        while scope._outer and scope._outer[1] not in node.free:
            scope = scope._outer[0]
        key = (node, method) if method == "_choices" else node
        if key not in scope._known:
            scope._known[key] = getattr(scope, method)(hoisted(node) or node)
        return scope._known[key]

    def _allows(self, node: Node) -> Truth:
        """Where the system in force is one in which the node's word has a meaning."""
        return self.environment.monotone if self._has_built and needs_monotone(node) else True

    def whole(self, node: Node) -> int:
        match node:
            case Number(number):
                return int(number)
            case Variable(name, _):
                return int(self.names[name])
            case Apply("len", (members,)):
                return len(self.members(members))
            case Operation("-", (part,)):
                return -self.whole(part)
            case Operation(symbol, parts):
                return int(OPERATIONS[symbol](*map(self.whole, parts)))
            case Call(name="n"):
                return self.whole(Apply("len", (Apply("N"),)))
        raise TypeError(f"{node} is not a whole number")

    def members(self, node: Node) -> Any:
        match node:
            case Variable(name, _):
                return self.names[name]
            case Members(roles):
                return frozenset(self.names[role] for role in roles)
            case Combination(symbol, parts):
                return OPERATIONS[symbol](*map(self.members, parts))
        return frozenset(range(self.environment.semantics.systems.n))

    def _system(self, node: Node) -> Any:
        match node:
            case Variable(name, _):
                return self.names[name]
            case Combination(symbol, parts):
                return OPERATIONS[symbol](*map(self._system, parts))
            case Apply("dual"):
                return self.environment.dual.semantics.systems
        return self._phi


def jointly(each: Iterable[list[tuple[Any, Truth]]]) -> list[tuple[tuple[Any, ...], Truth]]:
    """The combinations of choices that occur."""
    joint: list[tuple[tuple[Any, ...], Truth]] = [((), True)]
    for choices in each:
        if len(joint) * len(choices) > _MOST_COMBINATIONS:
            raise TooLarge
        pairs = (((*xs, x), both(guard, own)) for xs, guard in joint for x, own in choices)
        joint = [(xs, guard) for xs, guard in pairs if guard is not False]
    return joint
