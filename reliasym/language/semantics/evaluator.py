"""What the terms and statements of the claim language mean, one node at a time."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial, reduce
from itertools import combinations
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from reliasym.algebra.logic import (
    SIGNS,
    Truth,
    all_of,
    any_of,
    both,
    either,
    equivalent,
    negation,
)
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.functions import binomial, constant_power, factorial
from reliasym.language.semantics.hoisting import hoisted, is_plain
from reliasym.language.semantics.one_by_one import as_truth, as_value, results
from reliasym.language.semantics.structure import KERNELS, compared
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import at_least, possibly
from reliasym.language.semantics.values import UNDEFINED, Value
from reliasym.language.semantics.words import signature
from reliasym.language.syntax import (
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
)
from reliasym.language.vocabulary import kind_of, needs_monotone

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "|": operator.or_, "&": operator.and_, "+": operator.add, "-": operator.sub, "*": operator.mul,
    "<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
    ">": operator.gt,
}  # fmt: skip
_MOST_COMBINATIONS = 5000
_STEPS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "modulo"}

Result = TypeVar("Result")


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


class Found(NamedTuple):
    """Whether some instance of a quantifier decides it, is defined, and is undefined."""

    decisive: Truth = False
    defined: Truth = False
    undefined: Truth = False

    def where(self, guard: Truth) -> Found:
        return Found(*(both(guard, truth) for truth in self))

    def beside(self, other: Found) -> Found:
        return Found(*map(either, self, other))


class Setting(NamedTuple):
    """`rivals` gives what ``systems`` ranges over beside some systems, and whether that is all."""

    clock: Clock
    closed: bool = False
    rivals: Callable[[Tables], tuple[Sequence[Tables], bool]] | None = None


class Evaluator:
    """`names` has a position for a component, a frozenset of them for a set, an int for a whole
    number, a `Value` for a real, numbers for a point, and `Tables` for a system."""

    def __init__(self, place: Environment, names: Mapping[str, Any], setting: Setting) -> None:
        self.place, self.names, self.setting = place, names, setting
        self.arithmetic, self._phi = place.arithmetic, place.world.systems
        self._depth = 0  # how many reals and points are bound
        self._series_depth = 0  # how many derivatives and integrals are open
        self._has_built = False  # whether the system in force may be outside the family
        self._wanted: Flags | None = None  # the systems for which a costly word matters
        self._outer: tuple[Evaluator, str] | None = None
        self._known: dict[Hashable, Any] = {}

    def status(self, node: Node) -> Status:
        status: Status = self._recall(node, "_status")
        return status

    def value(self, node: Node) -> Value:
        value: Value = self._recall(node, "_value")
        return value

    def narrow(self, truth: Truth) -> None:
        """From now on, costly words are worked out only for the systems where this may hold."""
        flags = possibly(truth)
        if flags is False or isinstance(flags, np.ndarray):
            rows = np.broadcast_to(np.atleast_2d(flags).any(axis=1), len(self._phi))
            self._wanted = rows if self._wanted is None else rows & self._wanted

    def binding(self, name: str, value: Any) -> Self:
        self.setting.clock.check()
        inner = self.placed(self.place)
        inner.names, inner._outer = {**self.names, name: value}, (self, name)
        return inner

    def placed(self, place: Environment) -> Self:
        inner = object.__new__(type(self))  # as copy.copy does, in a fifth of its time
        vars(inner).update(vars(self))
        inner.place, inner._outer, inner._known = place, None, {}
        return inner

    def choices(self, node: Node) -> list[tuple[Any, Truth]]:
        """The values that a set, an integer or a system takes, each with where it does."""
        choices: list[tuple[Any, Truth]] = self._recall(node, "_choices")
        return choices

    def _recall(self, node: Node, method: str) -> Any:
        """What does not depend on a bound name is kept outside its loop. The rest is let go."""
        scope: Evaluator = self
        while scope._outer and scope._outer[1] not in node.free:
            scope = scope._outer[0]
        key = (node, method) if method == "_choices" else node
        if key not in scope._known:
            scope._known[key] = getattr(scope, method)(hoisted(node) or node)
        return scope._known[key]

    def _branches(self, node: Node) -> Iterator[tuple[Self, Node, Truth]]:
        """What a node that only passes on another's value stands for, in which scope and where."""
        match node:
            case Conditional(condition, then, otherwise):
                status = self.status(condition)
                ways = [(then, status.true), (otherwise, status.false)]
                yield from ((self, part, guard) for part, guard in ways if guard is not False)
            case Let(name, body, kind, value):
                for x, guard in self._argument(value, kind):
                    scope = self.binding(name, x)
                    scope._has_built |= kind is Kind.SYSTEM
                    yield scope, body, guard
            case Defined(Definition(parameters=parameters, body=Node() as body)):
                for arguments, guard in self._arguments(node):
                    self.setting.clock.check()
                    scope = self.placed(self.place)
                    scope.names = {x.name: y for x, y in zip(parameters, arguments, strict=True)}
                    scope._has_built |= any(x.kind is Kind.SYSTEM for x in parameters)
                    yield scope, body, guard
            case At(body, changes):
                scope, is_finite = self._at(changes)
                yield scope, body, is_finite
            case Of(body, system):
                yield self._of(system), body, True

    def _argument(self, node: Node, kind: Kind) -> list[tuple[Any, Truth]]:
        if isinstance(node, Variable) and node.kind is Kind.COMPONENT:
            return [(self.names[node.name], True)]
        if kind is not Kind.NUMBER:
            return self.choices(node)
        value = self.value(node)
        return [] if value.defined is False else [(value, value.defined)]

    def _arguments(self, call: Defined) -> list[tuple[tuple[Any, ...], Truth]]:
        kinds = (kind for _, kind in call.definition.parameters)
        return _jointly(map(self._argument, call.arguments, kinds))

    def _called(self, call: Defined, compute: Callable[[], Result]) -> Result:
        """A word of components alone is worked out once at each place."""
        if any(kind is not Kind.COMPONENT for _, kind in call.definition.parameters):
            return compute()
        arguments = self._arguments(call)[0][0]
        return self.place.remember(
            (call.definition, arguments, self._depth, self._has_built), compute
        )

    def _primitive(self, call: Defined) -> Iterator[tuple[Any, Truth]]:
        """The results of a kernel or a function, one for each system."""
        word, world = call.definition, self.place.world
        for arguments, guard in self._arguments(call):
            if not word.builtin or word.name not in KERNELS:
                yield results(world, word, arguments, self._wanted, self.setting.clock), guard
                continue
            kernel = partial(KERNELS[word.name], world.systems, *arguments)
            has_sets = any(kind is Kind.SET for _, kind in word.parameters)
            yield kernel() if has_sets else world.remember((word, *arguments), kernel), guard

    def _allows(self, node: Node) -> Truth:
        """Where the system in force is one in which the node's word has a meaning."""
        return self.place.monotone if self._has_built and needs_monotone(node) else True

    def _choices(self, node: Node) -> list[tuple[Any, Truth]]:
        kind = kind_of(node)
        if is_plain(node):
            read = {Kind.SET: self.members, Kind.SYSTEM: self._system}.get(kind, self.whole)
            return [(read(node), True)]
        match node:
            case _ if kind is Kind.NUMBER:
                return self.arithmetic.integers(self.value(node))
            case Combination(symbol, parts):
                pairs = _jointly(map(self.choices, parts))
                return [(OPERATIONS[symbol](*pair), guard) for pair, guard in pairs]
            case Built(name, body):
                n = self.place.world.systems.n
                states = (frozenset(k for k in range(n) if x >> k & 1) for x in range(2**n))
                statuses = [self.binding(name, state).status(body) for state in states]
                if (defined := all_of(status.defined for status in statuses)) is False:
                    return []
                built = self.place.world.tabulated([status.holds for status in statuses])
                return [(systems, both(defined, guard)) for systems, guard in built]
            case Defined(definition) if not _is_read_from_its_body(definition):
                return list(self._primitive(node))
        return [
            (x, both(guard, inner))
            for scope, body, guard in self._branches(node)
            for x, inner in scope.choices(body)
        ]

    def _status(self, node: Node) -> Status:
        world = self.place.world
        match node:
            case Call(roles, name):
                holds = self.place.word(name, *(self.names[role] for role in roles))
                return Status(holds, self._allows(node))
            case Defined(definition) if _is_read_from_its_body(definition):
                return self._called(node, partial(self._status_by_branches, node))
            case Defined():
                return _merged(
                    (Status(*as_truth(world, each)), guard) for each, guard in self._primitive(node)
                )
            case Conditional() | Let():
                return self._status_by_branches(node)
            case SystemComparison(symbol, parts):
                pairs = _jointly(map(self.choices, parts))
                return _merged(
                    (Status(world.marked(compared(a, symbol, b))), guard) for (a, b), guard in pairs
                )
            case Operation(symbol, (left, right)) if symbol in SIGNS:
                a, b = self.value(left), self.value(right)
                return Status(
                    self.arithmetic.compare(a, b, SIGNS[symbol]), both(a.defined, b.defined)
                )
            case Operation(symbol, parts):
                truths, defined = zip(*map(self.status, parts), strict=True)
                return Status(connected(symbol, truths), all_of(defined))
            case At(body, changes):
                inner, is_finite = self._at(changes)
                holds, is_defined = inner.status(body)
                return Status(holds, both(is_finite, is_defined))
            case Of(body, system):
                return self._of(system).status(body)
            case Binder(name, body, clauses):
                decisive, some_defined, some_undefined = self.found(clauses, body, name == "any")
                holds = decisive if name == "any" else negation(decisive)
                return Status(holds, either(negation(some_undefined), some_defined))
        return Status(self._on_sets(node))

    def _status_by_branches(self, node: Node) -> Status:
        return _merged((scope.status(body), guard) for scope, body, guard in self._branches(node))

    def _value_by_branches(self, node: Node) -> Value:
        branches = self._branches(node)
        return self.arithmetic.union(*(x.value(body).where(guard) for x, body, guard in branches))

    def _on_sets(self, node: Node) -> Truth:
        match node:
            case Same((first, second)):
                return self.names[first] == self.names[second]
            case Belongs((role,), members):
                return self.names[role] in self.members(members)
            case Inclusion(symbol, parts):
                return OPERATIONS[symbol](*map(self.members, parts))
            case Apply("works", (members,)):
                world = self.place.world
                return world.marked(world.systems.at(self.members(members)))
        raise TypeError(f"{node} is not a statement")

    def _value(self, node: Node) -> Value:
        arithmetic = self.arithmetic
        match node:
            case Number(number):
                return arithmetic.number(number)
            case Variable(name, Kind.NUMBER):
                return self.names[name]
            case Coordinate((role,), point):
                return arithmetic.of(self.names[point][self.names[role]])
            case Call(roles, name):
                value: Value = self.place.word(name, *(self.names[role] for role in roles))
                return value.where(self._allows(node))
            case Operation("-", (part,)):
                return -self.value(part)
            case Operation(symbol, (left, right)):
                return getattr(arithmetic, _STEPS[symbol])(self.value(left), self.value(right))
            case Apply("abs", (part,)):
                return arithmetic.extreme("max", self.value(part), -self.value(part))
            case Apply("min" | "max" as name, parts):
                return reduce(partial(arithmetic.extreme, name), map(self.value, parts))
            case At(body, changes):
                if body == H and (fixed := self._held(changes)) is not None:
                    return self.place.held(fixed)
                inner, is_finite = self._at(changes)
                return inner.value(body).where(is_finite)
            case Of(body, system):
                return self._of(system).value(body)
            case Binder(name, body, clauses):
                return self._folded(name, body, clauses)
            case Defined(definition) if _is_read_from_its_body(definition):
                return self._called(node, partial(self._value_by_branches, node))
            case Defined():
                world, each = self.place.world, self._primitive(node)
                return arithmetic.union(*(as_value(world, x).where(guard) for x, guard in each))
            case Conditional() | Let():
                return self._value_by_branches(node)
            case Apply("floor" | "log" | "exp" | "sqrt" as name, (part,)):
                return getattr(arithmetic, name)(self.value(part))
            case RealPower(base, exponent):
                return arithmetic.real_power(self.value(base), self.value(exponent))
            case Derivative() | Integral():
                return self._by_calculus(node)
        return self._by_counting(node).where(self._allows(node))

    def _by_calculus(self, node: Derivative | Integral) -> Value:
        arithmetic, depth = self.arithmetic, self._series_depth + 1
        x, t = arithmetic.indeterminate(depth, isinstance(node, Derivative))
        ends = [Value(self.value(end).cases) for end in node.children[1:]]
        scope = self.binding(node.name, arithmetic.add(ends[0], t) if x.is_infinitesimal else t)
        scope._series_depth = depth
        if x.is_infinitesimal:
            return arithmetic.slope(scope.value(node.body), x).where(ends[0].finite)
        return arithmetic.integral(scope.value(node.body), x, *ends)

    def _by_counting(self, node: Node) -> Value:
        world = self.place.world
        match node:
            case Count(family):
                return self.arithmetic.of(world.counted(self.place.sets(family).count(), 1))
            case Apply("binomial" | "factorial" as name, parts):
                function: Any = binomial if name == "binomial" else factorial
                each = ((function(*x), guard) for x, guard in _jointly(map(self.choices, parts)))
                return self.arithmetic.union(
                    *(self.arithmetic.number(x).where(guard) for x, guard in each if x is not None)
                )
            case Power(Number(base), exponent) if base and not isinstance(exponent, Number):
                return self.arithmetic.number(constant_power(base, self.whole(exponent)))
            case Power(base, exponent):
                return self.arithmetic.power(self.value(base), self.whole(exponent))
            case Apply("joint", (members,)):
                return self.place.joint(sorted(self.members(members)))
            case Apply("signature", (part,)):
                if not 1 <= self.whole(part) <= world.systems.n:
                    return UNDEFINED
                return self.arithmetic.of(signature(world, self.whole(part)))
        return self.arithmetic.number(self.whole(node))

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
        return frozenset(range(self.place.world.systems.n))

    def _of(self, system: Node) -> Self:
        is_dual = system == Apply("dual")
        return self.placed(self.place.dual if is_dual else self.place.of(self._system(system)))

    def _system(self, node: Node) -> Any:
        match node:
            case Variable(name, _):
                return self.names[name]
            case Combination(symbol, parts):
                return OPERATIONS[symbol](*map(self._system, parts))
            case Apply("dual"):
                return self.place.dual.world.systems
        return self._phi

    def _held(self, changes: Sequence[Node]) -> dict[int, int] | None:
        fixed = {}
        for change in changes:
            match change:
                case Change((role,), Number(state)) if state in (0, 1):
                    fixed[self.names[role]] = int(state)
                case _:
                    return None
        return fixed

    def _at(self, changes: Sequence[Node]) -> tuple[Self, Truth]:
        """The meaning at the new point, and where all its coordinates are finite."""
        new: dict[int, Value] = {}
        for change in changes:
            if isinstance(change, Change):
                new[self.names[change.roles[0]]] = self.value(change.value)
                continue
            assert isinstance(change, Binder)
            for scope, reached, skipped in self.instances(change.clauses):
                k = scope.names[change.clauses[0].name]  # type: ignore[attr-defined]
                kept = self.place.coordinates[k].where(skipped)
                replaced = (
                    UNDEFINED if reached is False else scope.value(change.body).where(reached)
                )
                new[k] = self.arithmetic.union(replaced, kept)
        return self.placed(self.place.at(new)), all_of(value.finite for value in new.values())

    def _folded(self, name: str, body: Node, clauses: Sequence[Node]) -> Value:
        arithmetic, is_empty = self.arithmetic, True
        neutral = {"sum": 0, "prod": 1}.get(name)
        total = UNDEFINED if neutral is None else arithmetic.number(neutral)
        for scope, reached, skipped in self.instances(clauses):
            term = UNDEFINED if reached is False else scope.value(body).where(reached)
            if neutral is None:
                better = arithmetic.extreme(name, total, term)
                total = arithmetic.union(better, term.where(is_empty), total.where(skipped))
                is_empty = both(is_empty, skipped)
            else:
                term = arithmetic.union(term, arithmetic.number(neutral).where(skipped))
                step = arithmetic.add if name == "sum" else arithmetic.multiply
                total = arithmetic.union(step(total, term))
        return total

    def instances(self, clauses: Sequence[Node]) -> Iterator[tuple[Self, Truth, Truth]]:
        """Each instance of finite clauses: where it is reached, and where it is left out.

        Where it is neither, a condition is undefined.
        """
        if not clauses:
            yield self, True, False
            return
        first = clauses[0]
        if isinstance(first, For):
            if (exists := self._has_a_domain(first)) is not True:
                yield self, False, exists
            steps: Any = (
                (self.binding(first.name, x), Status(has)) for x, has in self.domain(first)
            )
        else:
            steps = [(self, self.status(first))]
        for scope, status in steps:
            passes, fails = status.true, status.false
            if passes is False:
                if fails is not True:
                    yield scope, False, fails
                continue
            for inner, reached, skipped in scope.instances(clauses[1:]):
                yield inner, both(passes, reached), either(fails, both(passes, skipped))

    def domain(self, clause: For) -> Iterator[tuple[Any, Truth]]:
        """The candidates of a finite clause, each with where it belongs."""
        world, n = self.place.world, self.place.world.systems.n
        if not all(map(is_plain, clause.parts)):
            guards: dict[int, Truth] = {}
            for parts, guard in _jointly(map(self.choices, clause.parts)):
                for x in range(parts[0], parts[1] + 1) if parts[1:] else parts[0]:
                    self.setting.clock.check()
                    guards[x] = either(guards.get(x, False), guard)
            yield from sorted(guards.items())
        elif clause.domain == "components":
            members = self.members(clause.parts[0] if clause.parts else Apply("N"))
            yield from ((k, True) for k in sorted(members))
        elif clause.domain == "range":
            first, last = map(self.whole, clause.parts)
            yield from ((d, True) for d in range(first, last + 1))
        else:
            everything = frozenset(range(n))
            event = None if clause.domain == "subsets" else self.place.sets(clause.domain)
            allowed = self._allows(clause)
            for size in range(n + 1):
                for chosen in map(frozenset, combinations(range(n), size)):
                    up = everything - chosen if clause.domain.endswith("cuts") else chosen
                    belongs = event is None or both(allowed, world.marked(event.at(up)))
                    if belongs is not False:
                        yield chosen, belongs

    def _has_a_domain(self, clause: For) -> Truth:
        """Where the range of a finite clause is defined."""
        varying = (part for part in clause.parts if not is_plain(part))
        ends = (any_of(guard for _, guard in self.choices(part)) for part in varying)
        return both(self._allows(clause), *ends)

    def found(self, clauses: Sequence[Node], body: Node, wanted: bool) -> Found:
        """An instance is decisive if the body has the `wanted` truth value there."""
        if not clauses:
            status = self.status(body)
            decisive = status.true if wanted else status.false
            return Found(decisive, status.defined, negation(status.defined))
        first, rest = clauses[0], clauses[1:]
        if not isinstance(first, For):
            status = self.status(first)
            inner = Found() if status.true is False else self.found(rest, body, wanted)
            return inner.where(status.true).beside(Found(undefined=negation(status.defined)))
        return self._over(first, lambda scope: scope.found(rest, body, wanted))

    def _over(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        if clause.is_continuous:
            return self._over_a_continuum(clause, inside)
        is_whole = True
        if clause.kind is Kind.SYSTEM:
            if self.setting.rivals is None:
                raise TooLarge
            rivals, is_whole = self.setting.rivals(self._phi)
            candidates: Any = ((rival, True) for rival in rivals)
        else:
            candidates = self.domain(clause)
        found = Found(undefined=negation(self._has_a_domain(clause)))
        for value, belongs in candidates:
            found = found.beside(inside(self.binding(clause.name, value)).where(belongs))
            if found.decisive is True:
                return Found(True, True)
        return found if is_whole else Found(*map(at_least, found))

    def _over_a_continuum(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        world, arithmetic = self.place.world, self.arithmetic

        def at(value: Any) -> Found:
            scope = self.binding(clause.name, value)
            scope._depth += 1
            return inside(scope)

        def anywhere(size: int, closed: bool, value_at: Callable[[Any], Any]) -> Found:
            samples = map(value_at, world.samples(size, closed, self._depth))
            found = reduce(Found.beside, map(at, samples))
            return Found(*(world.somewhere(truth, size, closed, self._depth) for truth in found))

        if clause.kind is Kind.POINT:
            closed = self.setting.closed or clause.domain == "closed_points"
            return anywhere(world.systems.n, closed, tuple)
        low, high = map(self.value, clause.parts)
        is_finite = both(low.finite, high.finite)
        is_closed, length = all(clause.closed), arithmetic.subtract(high, low)
        has_room = both(is_finite, arithmetic.compare(low, high, SIGNS["<=" if is_closed else "<"]))
        found = anywhere(
            1,
            is_closed,
            lambda u: arithmetic.add(low, arithmetic.multiply(length, arithmetic.of(u[0]))),
        )
        if not is_closed and any(clause.closed):
            found = found.beside(at(low if clause.closed[0] else high))
        return found.where(has_room).beside(Found(undefined=negation(is_finite)))


def _is_read_from_its_body(word: Definition) -> bool:
    return word.body is not None and not word.builtin


def _jointly(each: Iterable[list[tuple[Any, Truth]]]) -> list[tuple[tuple[Any, ...], Truth]]:
    """The combinations of choices that occur."""
    joint: list[tuple[tuple[Any, ...], Truth]] = [((), True)]
    for choices in each:
        if len(joint) * len(choices) > _MOST_COMBINATIONS:
            raise TooLarge
        pairs = (((*xs, x), both(guard, own)) for xs, guard in joint for x, own in choices)
        joint = [(xs, guard) for xs, guard in pairs if guard is not False]
    return joint


def _merged(pieces: Iterable[tuple[Status, Truth]]) -> Status:
    """One status from several, of which each applies where its guard holds."""
    holds, defined = False, False
    for status, guard in pieces:
        holds = either(holds, both(guard, status.holds))
        defined = either(defined, both(guard, status.defined))
    return Status(holds, defined)


def connected(symbol: str, truths: Sequence[Truth]) -> Truth:
    match symbol:
        case "not":
            return negation(truths[0])
        case "->":
            return either(negation(truths[0]), truths[1])
        case "<->":
            return equivalent(*truths)
    return all_of(truths) if symbol == "and" else any_of(truths)
