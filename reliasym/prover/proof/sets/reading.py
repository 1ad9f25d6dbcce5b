"""Turn the tree of a claim into terms. What cannot be read becomes an unknown of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import NamedTuple, TypeAlias

from reliasym.algebra.logic import SIGNS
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
    is_division,
    number,
    renamed,
    walk,
)
from reliasym.prover.proof.sets import meanings
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.terms import FALSE, TRUE, Term, both, either, no, word

# Finite and defined for every system, constant ones too, and at every point, in the cube or not.
TOTAL_WORDS = (
    "h", "p", "q", "n", "birnbaum", "birnbaum_structural", "representativeness",
    "improvement_potential", *meanings.RELATIONS,
)  # fmt: skip


class _Unreadable(Exception):
    pass


class Partial(NamedTuple):
    """`value` is that of a node wherever `defined` holds."""

    value: Term
    defined: Term = TRUE


# A placeholder with the condition on it. Without a placeholder it is an ``if``.
Clause: TypeAlias = tuple[Term | None, Partial]


@dataclass(frozen=True)
class Reader:
    """The place of a node: what its names stand for, and the system and the point in force."""

    over: str
    closed: bool
    names: Mapping[str, Term] = field(default_factory=dict)
    system: Term = t.PHI
    point: Term = t.P
    in_cube: bool = True  # whether the point is plainly in the closed cube

    def statement(self, node: Node) -> Partial:
        try:
            return self._statement(node)
        except _Unreadable:
            return Partial(self._unknown("truth", node), self._unknown("defined", node))

    def _statement(self, node: Node) -> Partial:
        match node:
            case Operation(symbol, parts):
                read = list(map(self.number if symbol in SIGNS else self.statement, parts))
                return _partial(_OPERATIONS[symbol](*(part.value for part in read)), read)
            case Same(roles):
                return Partial(t.same(*self._components(roles)))
            case Belongs((role,), members):
                return Partial(t.member(self.names[role], self._set(members)))
            case Inclusion(symbol, parts):
                return Partial(_INCLUSIONS[symbol](*map(self._set, parts)))
            case Apply("works", (members,)):
                return Partial(t.works(self.system, self._set(members)))
            case Call(roles, name) if name in meanings.RELATIONS:
                return Partial(word(name, self.system, *self._components(roles)))
            case Call((), name) if name in meanings.PROPERTIES:
                return Partial(self._property(name))
            case Binder(name, body, clauses):
                inside, read_clauses = self._clauses(clauses)
                return _quantified(name, read_clauses, inside.statement(body))
            case At(body, _) | Of(body, _):
                return self._elsewhere(node).statement(body)
        raise _Unreadable

    def number(self, node: Node) -> Partial:
        match node:
            case Number(value):
                return Partial(t.number(value))
            case Variable(name, _):
                return Partial(self.names[name])
            case Call((role,), "p"):
                return Partial(t.coordinate(self.point, self.names[role]))
            case Call((role,), "q"):
                return Partial(word("q", self.point, self.names[role]))
            case Coordinate((role,), point):
                return Partial(t.coordinate(self.names[point], self.names[role]))
            case Call((), "n"):
                return Partial(t.length(t.EVERYONE))
            case Apply("len", (members,)):
                return Partial(t.length(self._set(members)))
            case Call(roles, "uncertain_reliability" | "uncertain_importance" as name):
                place = (self.system, self.point, *self._components(roles))
                index = word(name, *place) if roles else t.make("index", *place)
                return Partial(index, TRUE if self.in_cube else meanings.in_cube(self.point, True))
            case Apply("min" | "max" | "abs" as name, parts):
                read = list(map(self.number, parts))
                first, *others = (part.value for part in read)
                value_of_all = reduce(lambda a, b: word(name, a, b), others, first)
                return _partial(value_of_all if others else word(name, first), read)
            case Operation("+" | "-" as symbol, (left, right)):
                read = [self.number(left), self.number(right)]
                return _partial(_OPERATIONS[symbol](*(part.value for part in read)), read)
            case Operation("-", (part,)):
                return self._scaled(number(-1), part)
            case Operation("*", (Number() as factor, part) | (part, Number() as factor)):
                return self._scaled(factor, part)
            case Operation("/", (part, Number(divisor))):
                return self._scaled(Number(1 / divisor), part)
            case Binder("min" | "max" as name, body, clauses):
                inside, read_clauses = self._clauses(clauses)
                return _extreme(name, read_clauses, inside.number(body))
            case Binder("sum", Number(value), (For(_, "components"), *tests) as clauses) if not any(
                isinstance(test, For) for test in tests
            ):
                k, condition = self._group(clauses)[1:]
                counted = t.length(t.make("those", t.each(k, condition, TRUE)))
                return Partial(counted if value == 1 else t.make("scaled", value, counted))
            case At(body, _) | Of(body, _):
                return self._elsewhere(node).number(body)
        if not all(map(_is_total, walk(node))):
            raise _Unreadable
        return Partial(self._unknown("number", node))

    def _scaled(self, factor: Number, node: Node) -> Partial:
        value, defined = self.number(node)
        return Partial(t.make("scaled", factor.value, value), defined)

    def _components(self, roles: Sequence[str]) -> list[Term]:
        return [self.names[role] for role in roles]

    def _set(self, node: Node) -> Term:
        match node:
            case Variable(name, _):
                return self.names[name]
            case Members(roles):
                return t.listed(*self._components(roles))
            case Combination(symbol, parts):
                return {"|": t.union, "&": t.common, "-": t.less}[symbol](*map(self._set, parts))
            case Apply("N"):
                return t.EVERYONE
        raise _Unreadable

    def _system(self, node: Node) -> Term:
        match node:
            case Variable(name, _):
                return self.names[name]
            case Combination(symbol, parts):
                return t.make({"&": "series", "|": "parallel"}[symbol], *map(self._system, parts))
            case Apply("phi" | "dual" as name):
                return t.PHI if name == "phi" else t.dual(self.system)
        raise _Unreadable

    def _property(self, name: str) -> Term:
        monotone = word("monotone", self.system) if self.over == "boolean" else TRUE
        return both(monotone, meanings.PROPERTIES[name](self.system))

    def _elsewhere(self, node: At | Of) -> Reader:
        if isinstance(node, Of):
            return replace(self, system=self._system(node.system))
        point, in_cube = self.point, self.in_cube
        for change in node.changes:
            if isinstance(change, Change):
                inside, k, new = self, t.placeholder(Kind.COMPONENT), change.value
                condition = t.same(k, self.names[change.roles[0]])
            else:
                assert isinstance(change, Binder)
                (inside, k, condition), new = self._group(change.clauses), change.body
            point = t.moved(point, k, condition, _total(inside.number(new)))
            in_cube &= _stays_in_the_cube(new)
        return replace(self, point=point, in_cube=in_cube)

    def _group(self, clauses: Sequence[Node]) -> tuple[Reader, Term, Term]:
        """One ``for`` over components with its ``if``s, as a placeholder and a condition."""
        inside, read = self._clauses(clauses)
        k = read[0][0]
        assert k is not None
        return inside, k, both(*(_total(condition) for _, condition in read))

    def _clauses(self, clauses: Sequence[Node]) -> tuple[Reader, list[Clause]]:
        inside = self
        read: list[Clause] = []
        for clause in clauses:
            if isinstance(clause, For):
                x = t.placeholder(clause.kind)
                read.append((x, Partial(inside._domain(clause, x))))
                inside = replace(inside, names={**inside.names, clause.name: x})
            else:
                read.append((None, inside.statement(clause)))
        return inside, read

    def _domain(self, clause: For, x: Term) -> Term:
        system = t.dual(self.system) if clause.domain.endswith("cuts") else self.system
        match clause.domain:
            case "components" | "subsets":
                return both(*(t.member(x, self._set(part)) for part in clause.parts))
            case "paths" | "cuts":
                return t.works(system, x)
            case "minimal_paths" | "minimal_cuts":
                return word("minimal_path", system, x)
            case "range" | "interval":
                low, high = (_total(self.number(end)) for end in clause.parts)
                return meanings.between(low, x, high, clause.closed)
            case "points" | "closed_points":
                return meanings.in_cube(x, self.closed or clause.domain == "closed_points")
            case "systems":
                return both(*meanings.in_family(x, self.over))
        raise _Unreadable

    def _unknown(self, aspect: str, node: Node) -> Term:
        """Whatever a node means, it depends only on its free names, the system and the point."""
        blank, free = blanked(node)
        values = (self.names[name] for name in free)
        return t.make("unknown", aspect, blank, self.system, self.point, *values)


def blanked(node: Node) -> tuple[Node, list[str]]:
    """The node with its free names numbered #0, #1, ... as they come, and those names."""
    free = list(dict.fromkeys(x for part in walk(node) for x in part.names if x in node.free))
    return renamed(node, {name: f"#{place}" for place, name in enumerate(free)}), free


_OPERATIONS: dict[str, Callable[..., Term]] = {
    "not": no, "and": both, "or": either, "->": t.implies, "<->": t.iff, "+": t.plus, "-": t.minus,
    "<=": t.at_most, "<": t.below, "==": t.equal, "!=": lambda a, b: no(t.equal(a, b)),
    ">=": lambda a, b: t.at_most(b, a), ">": lambda a, b: t.below(b, a),
}  # fmt: skip
_INCLUSIONS = {
    "<=": lambda s, u: word("<=", s, u),
    ">=": lambda s, u: word("<=", u, s),
    "==": lambda s, u: word("==", s, u),
    "!=": lambda s, u: no(word("==", s, u)),
    "<": lambda s, u: both(word("<=", s, u), no(word("<=", u, s))),
    ">": lambda s, u: both(word("<=", u, s), no(word("<=", s, u))),
}


def _partial(value: Term, parts: Sequence[Partial]) -> Partial:
    return Partial(value, both(*(part.defined for part in parts)))


def _total(part: Partial) -> Term:
    if part.defined is not TRUE:
        raise _Unreadable
    return part.value


def _stays_in_the_cube(value: Node) -> bool:
    match value:
        case Number(x):
            return 0 <= x <= 1
        case Call(name="p" | "q") | Coordinate():
            return True
    return False


def _is_total(node: Node) -> bool:
    match node:
        case Call(name=name):
            return name in TOTAL_WORDS
        case Apply(name):
            return name in ("N", "phi", "dual", "len", "works", "joint", "min", "max", "abs")
        case Binder(name):
            return name not in ("min", "max")
        case Power(_, exponent):
            return isinstance(exponent, Number) and exponent.value > 0
    return not is_division(node)


def _throughout(clauses: Sequence[Clause], body: Term, if_undefined: Term = TRUE) -> Term:
    """That the body holds in each instance, and `if_undefined` wherever an ``if`` is undefined."""
    guard = TRUE
    for variable, (condition, defined) in reversed(clauses):
        guard = both(condition, guard)
        if variable is not None:
            guard, body = TRUE, t.for_all(variable, guard, body)
        elif if_undefined is TRUE or defined is TRUE:
            guard = both(defined, guard)
        else:
            guard, body = TRUE, both(defined, t.implies(guard, body))
    return body


def _quantified(name: str, clauses: Sequence[Clause], body: Partial) -> Partial:
    sign = no if name == "any" else both
    decided = no(_throughout(clauses, t.implies(body.defined, sign(body.value))))
    none_undefined = _throughout(clauses, body.defined, if_undefined=FALSE)
    some_defined = no(_throughout(clauses, no(body.defined)))
    # An instance that decides is defined. Saying so spares the search the other two reasons.
    return Partial(sign(no(decided)), either(decided, none_undefined, some_defined))


def _extreme(name: str, clauses: Sequence[Clause], body: Partial) -> Partial:
    guard, values = TRUE, body.value
    for variable, condition in reversed(clauses):
        guard = both(condition.value, guard)
        if variable is not None:
            guard, values = TRUE, t.each(variable, guard, values)
    none_undefined = _throughout(clauses, body.defined, if_undefined=FALSE)
    return Partial(t.make(name, values), both(none_undefined, no(_throughout(clauses, FALSE))))
