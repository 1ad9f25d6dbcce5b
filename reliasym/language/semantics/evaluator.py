"""What the terms and statements of the claim language mean, one node at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial, reduce
from typing import Any, Self, TypeVar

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
from reliasym.language.semantics.binders import Binders
from reliasym.language.semantics.functions import binomial, constant_power, factorial
from reliasym.language.semantics.hoisting import is_plain
from reliasym.language.semantics.one_by_one import as_truth, as_value, results
from reliasym.language.semantics.scope import OPERATIONS, Status, jointly
from reliasym.language.semantics.structure import KERNELS, compared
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
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Same,
    SystemComparison,
    Variable,
    walk_definitions,
)
from reliasym.language.vocabulary import kind_of

_MOST_REMEMBERED = 400_000  # calls times systems
_STEPS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "modulo"}

Result = TypeVar("Result")


class Evaluator(Binders):
    """The truth of each statement, and the value of each term, set and system."""

    def _alternatives(self, node: Node) -> Iterator[tuple[Self, Node, Truth]]:
        """What a node that only passes on another's value stands for, in which scope and where."""
        match node:
            case Conditional(condition, then, otherwise):
                status = self.status(condition)
                ways = [(then, status.true), (otherwise, status.false)]
                yield from (
                    (self.only_where(guard, part), part, guard)
                    for part, guard in ways
                    if guard is not False
                )
            case Let(name, body, kind, value):
                for x, guard in self._argument(value, kind):
                    scope = self.binding(name, x)
                    scope._has_built |= kind is Kind.SYSTEM
                    yield scope, body, guard
            case Defined(Definition(parameters=parameters, body=Node() as body)):
                for arguments, guard in self._arguments(node):
                    self.setting.clock.check()
                    scope = self.placed(self.environment)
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
        return jointly(map(self._argument, call.arguments, kinds))

    def _called(self, call: Defined, compute: Callable[[], Result]) -> Result:
        """A word of components, sets and whole numbers is worked out once at each place."""
        word, semantics = call.definition, self.environment.semantics
        if any(kind in (Kind.NUMBER, Kind.SYSTEM) for _, kind in word.parameters):
            return compute()
        match self._arguments(call):
            case [(arguments, True)]:
                key = word, arguments, self._depth, self._has_built
            case _:
                return compute()
        is_shared = not self.environment.is_moved and _serves_every_reading(word)
        known: dict[Any, Result] = (semantics if is_shared else self.environment).remember(
            "calls", dict
        )
        if key in known:
            return known[key]
        result = compute()
        if (
            len(known) * max(len(semantics.systems), len(self._phi)) < _MOST_REMEMBERED
            or not arguments
        ):
            known[key] = result
        return result

    def _primitive(self, call: Defined) -> Iterator[tuple[Any, Truth]]:
        """The results of a kernel or a function, one for each system."""
        word, semantics = call.definition, self.environment.semantics
        for arguments, guard in self._arguments(call):
            if not _has_a_kernel(word):
                yield results(semantics, word, arguments, self._wanted, self.setting.clock), guard
                continue
            kernel = partial(KERNELS[word.name], semantics.systems, *arguments)
            has_sets = any(kind is Kind.SET for _, kind in word.parameters)
            yield kernel() if has_sets else semantics.remember((word, *arguments), kernel), guard

    def _choices(self, node: Node) -> list[tuple[Any, Truth]]:
        kind = kind_of(node)
        if is_plain(node):
            read = {Kind.SET: self.members, Kind.SYSTEM: self._system}.get(kind, self.whole)
            return [(read(node), True)]
        match node:
            case _ if kind is Kind.NUMBER:
                return self.arithmetic.integers(self.value(node))
            case Combination(symbol, parts):
                pairs = jointly(map(self.choices, parts))
                return [(OPERATIONS[symbol](*pair), guard) for pair, guard in pairs]
            case Built(name, body):
                n = self.environment.semantics.systems.n
                states = (frozenset(k for k in range(n) if x >> k & 1) for x in range(2**n))
                statuses = [self.binding(name, state).status(body) for state in states]
                if (defined := all_of(status.defined for status in statuses)) is False:
                    return []
                built = self.environment.semantics.tabulated([status.holds for status in statuses])
                return [(systems, both(defined, guard)) for systems, guard in built]
            case Defined(definition) if not _is_read_from_its_body(definition):
                return list(self._primitive(node))
        return [
            (x, both(guard, inner))
            for scope, body, guard in self._alternatives(node)
            for x, inner in scope.choices(body)
        ]

    def _status(self, node: Node) -> Status:
        semantics = self.environment.semantics
        match node:
            case Call(roles, name):
                holds = self.environment.word(name, *(self.names[role] for role in roles))
                return Status(holds, self._allows(node))
            case Defined(definition) if _is_read_from_its_body(definition):
                return self._called(node, partial(self._status_by_branches, node))
            case Defined():
                return _merged(
                    (Status(*as_truth(semantics, each)), guard)
                    for each, guard in self._primitive(node)
                )
            case Conditional() | Let():
                return self._status_by_branches(node)
            case SystemComparison(symbol, parts):
                pairs = jointly(map(self.choices, parts))
                return _merged(
                    (Status(semantics.marked(compared(a, symbol, b))), guard)
                    for (a, b), guard in pairs
                )
            case Operation(symbol, (left, right)) if symbol in SIGNS:
                a, b = self.value(left), self.value(right)
                return Status(
                    self.arithmetic.compare(a, b, SIGNS[symbol]), both(a.defined, b.defined)
                )
            case Operation(symbol, parts):
                truths, defined = zip(*map(self.status, parts), strict=True)
                return Status(_connected(symbol, truths), all_of(defined))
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
        return _merged(
            (scope.status(body), guard) for scope, body, guard in self._alternatives(node)
        )

    def _value_by_branches(self, node: Node) -> Value:
        branches = self._alternatives(node)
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
                semantics = self.environment.semantics
                return semantics.marked(semantics.systems.at(self.members(members)))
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
                value: Value = self.environment.word(name, *(self.names[role] for role in roles))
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
                    return self.environment.held(fixed)
                inner, is_finite = self._at(changes)
                return inner.value(body).where(is_finite)
            case Of(body, system):
                return self._of(system).value(body)
            case Binder(name, body, clauses):
                return self._folded(name, body, clauses)
            case Defined(definition) if _is_read_from_its_body(definition):
                return self._called(node, partial(self._value_by_branches, node))
            case Defined():
                semantics, each = self.environment.semantics, self._primitive(node)
                return arithmetic.union(*(as_value(semantics, x).where(guard) for x, guard in each))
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
        semantics = self.environment.semantics
        match node:
            case Count(family):
                return self.arithmetic.of(
                    semantics.counted(self.environment.sets(family).count(), 1)
                )
            case Apply("binomial" | "factorial" as name, parts):
                function: Any = binomial if name == "binomial" else factorial
                each = ((function(*x), guard) for x, guard in jointly(map(self.choices, parts)))
                return self.arithmetic.union(
                    *(self.arithmetic.number(x).where(guard) for x, guard in each if x is not None)
                )
            case Power(Number(base), exponent) if base and not isinstance(exponent, Number):
                return self.arithmetic.number(constant_power(base, self.whole(exponent)))
            case Power(base, exponent):
                return self.arithmetic.power(self.value(base), self.whole(exponent))
            case Apply("joint", (members,)):
                return self.environment.joint(sorted(self.members(members)))
            case Apply("signature", (part,)):
                if not 1 <= self.whole(part) <= semantics.systems.n:
                    return UNDEFINED
                return self.arithmetic.of(signature(semantics, self.whole(part)))
        return self.arithmetic.number(self.whole(node))

    def _of(self, system: Node) -> Self:
        is_dual = system == Apply("dual")
        return self.placed(
            self.environment.dual if is_dual else self.environment.of(self._system(system))
        )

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
            for scope, reached, skipped in self.instances(change.clauses, change.body):
                k = scope.names[change.clauses[0].name]  # type: ignore[attr-defined]
                kept = self.environment.coordinates[k].where(skipped)
                replaced = (
                    UNDEFINED if reached is False else scope.value(change.body).where(reached)
                )
                new[k] = self.arithmetic.union(replaced, kept)
        return self.placed(self.environment.at(new)), all_of(value.finite for value in new.values())


def _is_read_from_its_body(word: Definition) -> bool:
    return word.body is not None and not word.builtin


@lru_cache(maxsize=256)
def _serves_every_reading(word: Definition) -> bool:
    """Whether its value is the same whatever the roles and the hypotheses of the claim are."""
    assert word.body
    return not any(
        (isinstance(x, For) and x.kind in (Kind.POINT, Kind.SYSTEM))
        or (
            isinstance(x, Defined)
            and not _is_read_from_its_body(x.definition)
            and not _has_a_kernel(x.definition)
        )
        for x in walk_definitions(word.body)
    )


def _has_a_kernel(word: Definition) -> bool:
    return word.builtin and word.name in KERNELS


def _merged(pieces: Iterable[tuple[Status, Truth]]) -> Status:
    """One status from several, of which each applies where its guard holds."""
    holds, defined = False, False
    for status, guard in pieces:
        holds = either(holds, both(guard, status.holds))
        defined = either(defined, both(guard, status.defined))
    return Status(holds, defined)


def _connected(symbol: str, truths: Sequence[Truth]) -> Truth:
    match symbol:
        case "not":
            return negation(truths[0])
        case "->":
            return either(negation(truths[0]), truths[1])
        case "<->":
            return equivalent(*truths)
    return all_of(truths) if symbol == "and" else any_of(truths)
