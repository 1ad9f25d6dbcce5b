"""What the terms and statements of the claim language mean, one node at a time."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, reduce
from itertools import combinations
from typing import Any, NamedTuple, Self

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
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import at_least
from reliasym.language.semantics.values import UNDEFINED, Value
from reliasym.language.semantics.words import signature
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

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "|": operator.or_, "&": operator.and_, "+": operator.add, "-": operator.sub, "*": operator.mul,
    "<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
    ">": operator.gt,
}  # fmt: skip
_STEPS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}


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
        self._outer: tuple[Evaluator, str] | None = None
        self._known: dict[Node, Any] = {}

    def status(self, node: Node) -> Status:
        status: Status = self._recall(node, "_status")
        return status

    def value(self, node: Node) -> Value:
        value: Value = self._recall(node, "_value")
        return value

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

    def _recall(self, node: Node, method: str) -> Any:
        """What does not depend on a bound name is kept outside its loop. The rest is let go."""
        scope: Evaluator = self
        while scope._outer and scope._outer[1] not in node.free:
            scope = scope._outer[0]
        if node not in scope._known:
            scope._known[node] = getattr(scope, method)(node)
        return scope._known[node]

    def _status(self, node: Node) -> Status:
        match node:
            case Call(roles, name):
                return Status(self.place.word(name, *(self.names[role] for role in roles)))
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
                return self.place.word(name, *(self.names[role] for role in roles))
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
        return self._by_counting(node)

    def _by_counting(self, node: Node) -> Value:
        world = self.place.world
        match node:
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
        return self.whole(Apply("len", (Apply("N"),)))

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
        if clause.domain == "components":
            members = self.members(clause.parts[0] if clause.parts else Apply("N"))
            yield from ((k, True) for k in sorted(members))
        elif clause.domain == "range":
            first, last = map(self.whole, clause.parts)
            yield from ((d, True) for d in range(first, last + 1))
        else:
            everything = frozenset(range(n))
            event = world.remember(
                ("sets", clause.domain), lambda: _sets(world.systems, clause.domain)
            )
            for size in range(n + 1):
                for chosen in map(frozenset, combinations(range(n), size)):
                    up = everything - chosen if clause.domain.endswith("cuts") else chosen
                    if (belongs := event is None or world.marked(event.at(up))) is not False:
                        yield chosen, belongs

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
        found = Found()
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


def connected(symbol: str, truths: Sequence[Truth]) -> Truth:
    match symbol:
        case "not":
            return negation(truths[0])
        case "->":
            return either(negation(truths[0]), truths[1])
        case "<->":
            return equivalent(*truths)
    return all_of(truths) if symbol == "and" else any_of(truths)


def _sets(systems: Tables, family: str) -> Tables | None:
    """The states that stand for a family of sets: a cut is down, and any other set is up."""
    if family.startswith("minimal"):
        return systems.minimal_paths() if family == "minimal_paths" else systems.minimal_cuts()
    return {"paths": systems, "cuts": ~systems}.get(family)
