"""A claim as a Lean proposition. Lean cannot check this step, so it stays close to the text."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations

from reliasym.errors import LimitError
from reliasym.language import syntax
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
    Statement,
    Variable,
)
from reliasym.language.vocabulary import kind_of
from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import paragraphs, signature, sort_of
from reliasym.prover.lean.terms import INT, NAT, VALUE, K, Term, app, call, negation, number

N = terms.variable("n", NAT)
COMPONENT, STATE = terms.component_sort(N), terms.state_sort(N)
POINT, STRUCTURE = terms.point_sort(N), terms.structure_sort(N)
PHI, P = terms.variable("φ", STRUCTURE), terms.variable("p", POINT)

_FAMILIES = {"semicoherent": ("Semicoherent",), "boolean": ("Nonconstant",)}
_SET_FAMILIES = {"cuts": "Cut", "minimal_paths": "MinimalPath", "minimal_cuts": "MinimalCut"}
_CONNECTIVES = {"and": "∧", "or": "∨", "->": "→", "<->": "↔"}
_COMPARISONS = {"<": "<", "<=": "≤", "==": "=", "!=": "≠", ">=": "≥", ">": ">"}
_COMBINATIONS = {
    Kind.SET: {"|": "unite", "&": "intersect", "-": "without"},
    Kind.SYSTEM: {"|": "either", "&": "both"},
}
_SORTS = {
    Kind.COMPONENT: COMPONENT,
    Kind.SET: STATE,
    Kind.WHOLE: NAT,
    Kind.NUMBER: K,
    Kind.POINT: POINT,
    Kind.SYSTEM: STRUCTURE,
}


class NotExportable(LimitError):
    """The claim stays proved, but there is no Lean proof of it."""


@dataclass(frozen=True)
class Goal:
    """For all `variables`: if the `setting` and the `hypotheses` hold, so does the `conclusion`.

    The setting is the family, the range of p, and that the `named` components are distinct.
    """

    named: tuple[Term, ...]
    setting: tuple[Term, ...]
    hypotheses: tuple[Term, ...]
    conclusion: Term

    @property
    def premises(self) -> tuple[Term, ...]:
        return self.setting + self.hypotheses

    @property
    def formula(self) -> Term:
        return terms.implies(*self.premises, self.conclusion)

    @property
    def variables(self) -> tuple[Term, ...]:
        return (N, PHI, *[P] * (P in terms.variables(self.formula)), *self.named)

    @property
    def spare(self) -> Term:
        """Some component: a system that is not constant has one."""
        return self.named[0] if self.named else terms.variable("c₁", COMPONENT)


def goal_of(statement: Statement, over: str, closed: bool) -> Goal:
    named = {role: terms.variable(lean_name(role), COMPONENT) for role in statement.roles}
    family = _FAMILIES.get(over, ("Nonconstant", over))
    scope = _Scope(family, "InCube" if closed else "Interior", named)
    hypotheses = (*scope.defined(statement.formula), *map(scope.truth, statement.hypotheses))
    conclusion = scope.truth(statement.conclusion)
    speaks_of_p = any(P in terms.variables(part) for part in (*hypotheses, conclusion))
    setting = (
        *(app(word, PHI) for word in family),
        *[app(scope.cube, P)] * speaks_of_p,
        *(app("≠", i, j) for i, j in combinations(named.values(), 2)),
    )
    return Goal(tuple(named.values()), setting, hypotheses, conclusion)


def lean_name(name: str) -> str:
    """Only a letter, with or without digits, is sure to be no keyword. The others get a mark."""
    is_free = re.fullmatch(r"[A-Za-z][0-9]*", name) and name not in (*"npKH", *paragraphs())
    return name if is_free else f"{name}₀"


@dataclass(frozen=True)
class _Scope:
    family: tuple[str, ...]
    cube: str
    names: Mapping[str, Term]
    system: Term = PHI
    point: Term = P

    def truth(self, node: Node) -> Term:
        match node:
            case At(body) | Of(body):
                return self._moved(node).truth(body)
            case Call(roles, name):
                return self._word(name, *(self.names[role] for role in roles))
            case Same((k, i)):
                return app("=", self.names[k], self.names[i])
            case Belongs((k,), members):
                return call(self._collection(members), self.names[k])
            case Apply("works", (members,)):
                return call(self.system, self._collection(members))
            case Inclusion(symbol, parts):
                return _inclusion(symbol, *map(self._collection, parts))
            case Binder(name, body, clauses):
                return self._quantified(name, body, clauses)
            case Operation("not", (part,)):
                return negation(self.truth(part))
            case Operation(symbol, parts) if symbol in _CONNECTIVES:
                return terms.joined(_CONNECTIVES[symbol], map(self.truth, parts))
            case Operation(symbol, parts):
                return _comparison(symbol, *map(self.value, parts))
        raise TypeError(f"{node} is not a statement")

    def defined(self, node: Node) -> list[Term]:
        """What it takes for a statement to be defined."""
        found = []
        match node:
            case At(body) | Of(body):
                found = self._moved(node).defined(body)
            case Operation(symbol, parts) if symbol in _COMPARISONS:
                found = [app("Defined", v) for v in map(self.value, parts) if sort_of(v) == VALUE]
            case Binder(_, body, clauses):
                some_is, some_is_not = self._instances(body, clauses)
                found = [app("→", some_is_not, some_is)] if some_is_not else []
            case Operation(_, parts):
                found = [condition for part in parts for condition in self.defined(part)]
        return list(dict.fromkeys(found))

    def value(self, node: Node) -> Term:
        """A term in K if it is sure to be a number, and else a `Value`."""
        match node:
            case At(body) | Of(body):
                return self._moved(node).value(body)
            case Number(value):
                return number(value)
            case Call(name="n") | Apply("len") | Variable(_, Kind.WHOLE):
                return app("cast", self._natural(node), K)
            case Variable(name):
                return self.names[name]
            case Coordinate((k,), point):
                return call(self.names[point], self.names[k])
            case Call((k,), "p"):
                return call(self.point, self.names[k])
            case Call((k,), "q"):
                return app("-", number(1), call(self.point, self.names[k]))
            case Call(roles, "joint"):
                return self._word("mixed", app("list", *(self.names[role] for role in roles)))
            case Call(roles, name):
                return self._word(name, *(self.names[role] for role in roles))
            case Apply("joint", (members,)):
                return self._word("joint", self._collection(members))
            case Apply("signature", (place,)):
                return self._word("signature", self._integer(place))
            case Apply("abs", (part,)):
                return app("absolute", self._number(part, "abs"))
            case Apply("min" | "max" as name, parts):
                numbers = (self._number(part, name) for part in parts)
                return terms.joined("lesser" if name == "min" else "greater", numbers)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Binder("sum" | "prod" as name, body, clauses):
                return self._total(name, body, clauses)
            case Binder(name, body, clauses):
                return self._extreme(name, body, clauses)
            case Operation("/", (top, Number(value) | Power(Number(value)) as bottom)) if value:
                quotient = app("/", self.value(top), self.value(bottom))  # never by 0
                return quotient if sort_of(quotient) == K else _arithmetic("/", *quotient.args)
            case Operation(symbol, parts):
                return _arithmetic(symbol, *map(self.value, parts))
        raise TypeError(f"{node} is not a term")

    def _number(self, node: Node, where: str) -> Term:
        term = self.value(node)
        if sort_of(term) != K:
            raise NotExportable(f"the export has no `{where}` of a term that may be infinite")
        return term

    def _word(self, name: str, *args: Term) -> Term:
        """A definition takes the field, the system and the point first, if it needs them."""
        if name not in paragraphs():
            raise NotExportable(f"the Lean library has no definition of {name}")
        standing = {"φ": self.system, "p": self.point}
        parameters = signature(name).parameters
        first = parameters[: len(parameters) - len(args)]
        return app(name, *(x if x == K else standing[x.label[0]] for x in first), *args)

    def _collection(self, node: Node) -> Term:
        """A set or a system."""
        match node:
            case Variable(name):
                return self.names[name]
            case Members(roles):
                members = (self.names[role] for role in roles)
                return reduce(lambda rest, k: app("including", rest, k), members, app("nobody", N))
            case Combination(symbol, parts):
                return app(_COMBINATIONS[kind_of(node)][symbol], *map(self._collection, parts))
            case Apply(name):
                return {"N": app("everybody", N), "phi": PHI, "dual": app("dual", self.system)}[
                    name
                ]
        raise TypeError(f"{node} is neither a set nor a system")

    def _moved(self, node: Node) -> _Scope:
        match node:
            case Of(_, system):
                return replace(self, system=self._collection(system))
            case At(_, (Binder(_, body, (For() as clause, *filters)),)):
                inner, k, conditions = self._entered(clause, filters)
                new = inner._number(body, "at")
                if conditions:
                    new = app("ifElse", terms.joined("∧", conditions), new, call(self.point, k))
                return replace(self, point=terms.bind("fun", k, new))
        point = self.point
        for change in node.children[1:]:
            assert isinstance(change, Change)
            point = app("put", point, self.names[change.roles[0]], self._number(change.value, "at"))
        return replace(self, point=point)

    def _entered(
        self, clause: For, filters: Sequence[Node] = ()
    ) -> tuple[_Scope, Term, list[Term]]:
        """The scope behind a clause, its variable, and the conditions on it."""
        x = terms.fresh(_SORTS[clause.kind], lean_name(clause.name))
        inner = replace(self, names={**self.names, clause.name: x})
        if any(map(inner.defined, filters)):
            raise NotExportable("the export has no `if` with a term that may be undefined here")
        return inner, x, [*self._membership(clause, x), *map(inner.truth, filters)]

    def _membership(self, clause: For, x: Term) -> list[Term]:
        match clause.domain:
            case "components":
                return [call(self._collection(members), x) for members in clause.parts]
            case "paths":
                return [call(self.system, x)]
            case "cuts" | "minimal_paths" | "minimal_cuts":
                return [app(_SET_FAMILIES[clause.domain], self.system, x)]
            case "interval":
                low, high = (self._number(end, "interval") for end in clause.parts)
                left, right = ("≤" if is_closed else "<" for is_closed in clause.closed)
                return [app(left, low, x), app(right, x, high)]
            case "points" | "closed_points":
                return [app(self.cube if clause.domain == "points" else "InCube", x)]
            case "systems":
                return [app(word, x) for word in self.family]
        return []

    def _listed(self, clause: For) -> Term:
        if clause.domain == "range":
            return app("between", self._natural(clause.parts[0]), self._integer(clause.parts[1]))
        return app("components" if clause.kind is Kind.COMPONENT else "states", N)

    def _quantified(self, name: str, body: Node, clauses: Sequence[Node]) -> Term:
        link = "→" if name == "all" else "∧"
        if not clauses:
            return terms.joined(link, [*self.defined(body), self.truth(body)])
        clause, *rest = clauses
        if not isinstance(clause, For):
            conditions = [*self.defined(clause), self.truth(clause)]
            return terms.joined(link, [*conditions, self._quantified(name, body, rest)])
        inner, x, conditions = self._ranged(clause)
        formula = terms.joined(link, [*conditions, inner._quantified(name, body, rest)])
        return terms.bind("∀" if name == "all" else "∃", x, formula)

    def _instances(self, body: Node, clauses: Sequence[Node]) -> tuple[Term, Term | None]:
        """That some instance is defined, and that some is not, if there can be one."""
        if not clauses:
            defined = self.defined(body)
            whole = terms.joined("∧", defined or [app("True")])
            return whole, negation(whole) if defined else None
        clause, *rest = clauses
        if isinstance(clause, For):
            inner, x, conditions = self._ranged(clause)
            some_is, some_is_not = (
                part and terms.bind("∃", x, terms.joined("∧", [*conditions, part]))
                for part in inner._instances(body, rest)
            )
            assert some_is
            return some_is, some_is_not
        passes = [*self.defined(clause), self.truth(clause)]
        some_is, some_is_not = self._instances(body, rest)
        ways = [negation(part) for part in passes[:-1]]
        ways += [terms.joined("∧", [*passes, some_is_not])] if some_is_not else []
        return terms.joined("∧", [*passes, some_is]), terms.joined("∨", ways) if ways else None

    def _ranged(self, clause: For) -> tuple[_Scope, Term, list[Term]]:
        """As `_entered`, for a quantifier, which has no list to keep whole numbers in range."""
        inner, x, conditions = self._entered(clause)
        if clause.domain == "range":
            low, high = self._listed(clause).args
            conditions = [app("≤", low, x), app("≤", app("cast", x, INT), high)]
        return inner, x, conditions

    def _total(self, name: str, body: Node, clauses: Sequence[Node]) -> Term:
        if not clauses:
            return self._number(body, name)
        clause, filters, rest = _first_clause(clauses)
        inner, x, conditions = self._entered(clause, filters)
        term = inner._total(name, body, rest)
        if conditions:
            term = app("ifElse", terms.joined("∧", conditions), term, number(name == "prod"))
        return app(name, self._listed(clause), terms.bind("fun", x, term))

    def _extreme(self, name: str, body: Node, clauses: Sequence[Node]) -> Term:
        clause, filters, rest = _first_clause(clauses)
        if rest:
            raise NotExportable(f"the export has no `{name}` with more than one `for`")
        inner, x, conditions = self._entered(clause, filters)
        parts = terms.joined("∧", conditions or [app("True")]), _as_value(inner.value(body))
        functions = (terms.bind("fun", x, part) for part in parts)
        word = "least" if name == "min" else "greatest"
        return self._word(word, self._listed(clause), *functions)

    def _power(self, base: Node, exponent: Node) -> Term:
        term = self.value(base)
        if isinstance(exponent, Number) and exponent.value < 0:
            return _arithmetic("/", number(1), self._power(base, Number(-exponent.value)))
        if isinstance(exponent, Number) and exponent.value and sort_of(term) == VALUE:
            return terms.joined("times", [term] * int(exponent.value))
        term = self._number(base, "power")
        if _is_natural(exponent):
            return app("^", term, self._natural(exponent))
        if isinstance(base, Number) and base.value:
            return app("^", term, self._integer(exponent))
        raise NotExportable(
            "the export has no exponent that may be negative on a base that may be 0"
        )

    def _natural(self, node: Node) -> Term:
        if not _is_natural(node):
            raise NotExportable("the export has no range that may start below 0")
        return self._whole(node, NAT, lambda term: term)

    def _integer(self, node: Node) -> Term:
        return self._whole(node, INT, lambda term: app("cast", term, INT))

    def _whole(self, node: Node, sort: Term, cast: Callable[[Term], Term]) -> Term:
        match node:
            case Number(value):
                return number(value, sort)
            case Operation(symbol, parts):
                head = symbol if len(parts) == 2 else "neg"
                return app(head, *(self._whole(part, sort, cast) for part in parts))
            case Apply("len", (members,)):
                return cast(app("len", self._collection(members)))
            case Variable(name):
                return cast(self.names[name])
        return cast(N)


def _is_natural(whole: Node) -> bool:
    """A bound whole number is natural, since every range that is exported starts at 0 or above."""
    return not any(
        (isinstance(node, Number) and node.value < 0)
        or (isinstance(node, Operation) and node.symbol == "-")
        for node in syntax.walk(whole)
    )


def _first_clause(clauses: Sequence[Node]) -> tuple[For, Sequence[Node], Sequence[Node]]:
    """The first `for`, the conditions that follow it, and the other clauses."""
    first, *rest = clauses
    assert isinstance(first, For)
    end = next((k for k, clause in enumerate(rest) if isinstance(clause, For)), len(rest))
    return first, rest[:end], rest[end:]


def _as_value(term: Term) -> Term:
    return term if sort_of(term) == VALUE else app("finite", term)


def _arithmetic(symbol: str, *parts: Term) -> Term:
    if all(sort_of(part) == K for part in parts):
        return app("neg" if len(parts) == 1 else "ratio" if symbol == "/" else symbol, *parts)
    *first, last = map(_as_value, parts)
    if symbol == "-":
        last = app("times", _as_value(number(-1)), last)
    if symbol == "/":
        last = app("reciprocal", last)
    return app("plus" if symbol in "+-" else "times", *first, last) if first else last


def _comparison(symbol: str, a: Term, b: Term) -> Term:
    if sort_of(a) == sort_of(b) == K:
        return app(_COMPARISONS[symbol], a, b)
    return _ordered(symbol, _as_value(a), _as_value(b), "AtMost", "Below", "Level")


def _inclusion(symbol: str, a: Term, b: Term) -> Term:
    return _ordered(symbol, a, b, "Included", "ProperlyIncluded", "SameSet")


def _ordered(symbol: str, a: Term, b: Term, weak: str, strict: str, equal: str) -> Term:
    if symbol in ("==", "!="):
        return app(equal, a, b) if symbol == "==" else negation(app(equal, a, b))
    return app(weak if "=" in symbol else strict, *((a, b) if "<" in symbol else (b, a)))
