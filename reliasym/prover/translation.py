"""A claim as a formula of the logic. Nothing can check this step, so it stays close to the text."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import combinations
from typing import NamedTuple

from reliasym.errors import LimitError
from reliasym.language.printing import as_text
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
    Derivative,
    For,
    Inclusion,
    Kind,
    Let,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    Same,
    Statement,
    SystemComparison,
    Variable,
    number,
)
from reliasym.language.vocabulary import kind_of, needs_monotone
from reliasym.prover import values
from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.signatures import Signature, signature, sort_of
from reliasym.prover.logic.terms import INT, NAT, VALUE, K, Term, app, call, holds, negation
from reliasym.prover.measures import written_out

N = terms.variable("n", NAT)
COMPONENT, STATE = terms.component_sort(N), terms.state_sort(N)
POINT, SYSTEM = terms.point_sort(N), terms.system_sort(N)
PHI, P = terms.variable("φ", SYSTEM), terms.variable("p", POINT)
IN_FORCE = terms.variable("ψ", SYSTEM)  # in a definition, where φ is the claim's own system

FAMILIES = {
    "semicoherent": ("Semicoherent",),
    "boolean": ("Nonconstant",),
    "k-out-of-n": ("Semicoherent", "Symmetric"),
    **{name: ("Nonconstant", name) for name in ("coherent", "complete", "weighted")},
}
SET_FAMILIES = {"cuts": "Cut", "minimal_paths": "MinimalPath", "minimal_cuts": "MinimalCut"}
CONNECTIVES = {"and": "∧", "or": "∨", "->": "→", "<->": "↔"}

_COMBINATIONS = {
    Kind.SET: {"|": "unite", "&": "intersect", "-": "without"},
    Kind.SYSTEM: {"|": "either", "&": "both"},
}
_SORTS = {
    Kind.COMPONENT: COMPONENT,
    Kind.SET: STATE,
    Kind.WHOLE: INT,
    Kind.NUMBER: K,
    Kind.POINT: POINT,
    Kind.SYSTEM: SYSTEM,
}
_KEEP_MONOTONY = ("up", "down", "bloc", "swapped")


class Unsupported(LimitError):
    """The logic has no term for some part of a claim."""


class Goal(NamedTuple):
    """A statement about every system of the family `over`, with its roles given to distinct
    components, at every point of the cube at which the statement is defined."""

    statement: Statement
    over: str
    closed: bool


@dataclass(frozen=True)
class Conjecture:
    """For all `variables`: if the premises hold, so does the `conclusion`.

    The `setting` is the family, the range of p, and that the `named` components are distinct.
    `defined` leaves out the points at which a term is undefined. `hypotheses` has the source of
    each, and lacks those that have no translation. `names` are those that the claim binds.
    """

    text: str
    named: tuple[Term, ...]
    setting: tuple[Term, ...]
    defined: tuple[Term, ...]
    hypotheses: tuple[tuple[Node, Term], ...]
    conclusion: Term
    names: tuple[Term, ...]

    @property
    def premises(self) -> tuple[Term, ...]:
        return (*self.setting, *self.defined, *(formula for _, formula in self.hypotheses))

    @property
    def variables(self) -> tuple[Term, ...]:
        used = terms.variables(terms.implies(*self.premises, self.conclusion))
        return (N, PHI, *[P] * (P in used), *self.named)

    @property
    def formula(self) -> Term:
        return terms.for_all(self.variables, terms.implies(*self.premises, self.conclusion))


class Truth(NamedTuple):
    """A statement, and what it takes for that to be defined."""

    formula: Term
    defined: tuple[Term, ...] = ()


def conjecture_of(goal: Goal) -> Conjecture:
    statement, over, closed = goal
    if over not in FAMILIES:
        raise Unsupported(f"the prover has no definition of the {over} systems")
    named = {role: terms.variable(lean_name(role), COMPONENT) for role in statement.roles}
    scope = _Scope(FAMILIES[over], "InCube" if closed else "Interior", named, over != "boolean")
    conclusion, defined = scope.truth(statement.conclusion)
    hypotheses = []
    for node in statement.hypotheses:
        try:
            formula, conditions = scope.truth(node)
        except Unsupported:
            continue  # which can only make the claim stronger
        hypotheses.append((node, formula))
        defined += conditions
    parts = (conclusion, *defined, *(formula for _, formula in hypotheses))
    setting = (
        *(app(word, PHI) for word in scope.family),
        *[app(scope.cube, P)] * any(P in terms.variables(part) for part in parts),
        *(app("≠", i, j) for i, j in combinations(named.values(), 2)),
    )
    return Conjecture(
        as_text(statement.formula),
        tuple(named.values()),
        setting,
        tuple(dict.fromkeys(defined)),
        tuple(hypotheses),
        conclusion,
        tuple(scope.bound),
    )


def lean_name(name: str) -> str:
    """Only a letter, with or without digits, is sure to be no keyword. The others get a mark."""
    is_free = re.fullmatch(r"[A-Za-z][0-9]*", name) and name not in (*"npKH", *declarations())
    return name if is_free else f"{name}₀"


@dataclass(frozen=True)
class _Scope:
    """`is_monotone` is of the system in force. `naturals` are bound numbers that are at least 0."""

    family: tuple[str, ...]
    cube: str
    names: Mapping[str, Term]
    is_monotone: bool
    system: Term = PHI
    point: Term = P
    naturals: frozenset[Term] = frozenset()
    bound: dict[Term, None] = field(default_factory=dict)

    def truth(self, node: Node) -> Truth:
        match node:
            case At(body) | Of(body) | Let(_, body):
                inner, defined = self._moved(node)
                formula, more = inner.truth(body)
                return Truth(formula, defined + more)
            case Call(roles, name):
                formula = self._word(name, *(self.names[role] for role in roles))
                return Truth(formula, self._monotony(node))
            case Defined():
                return self._defined(node)
            case Same((k, i)):
                return Truth(app("=", self.names[k], self.names[i]))
            case Belongs((k,), members):
                return Truth(holds(call(self.collection(members), self.names[k])))
            case Apply("works", (members,)):
                return Truth(holds(call(self.system, self.collection(members))))
            case Inclusion(symbol, parts):
                return Truth(values.inclusion(symbol, *map(self.collection, parts)))
            case SystemComparison(symbol, parts):
                return Truth(values.implication(symbol, *map(self.collection, parts)))
            case Conditional(condition, then, otherwise):
                (c, defined), a, b = map(self.truth, (condition, then, otherwise))
                for case, branch in ((c, a), (negation(c), b)):
                    defined += tuple(terms.implies(case, part) for part in branch.defined)
                sides = terms.implies(c, a.formula), terms.implies(negation(c), b.formula)
                return Truth(app("∧", *sides), defined)
            case Binder(name, body, clauses):
                formula, some_is, some_is_not = self._quantified(name, body, clauses)
                return Truth(formula, (app("→", some_is_not, some_is),) if some_is_not else ())
            case Operation(symbol, parts) if symbol == "not" or symbol in CONNECTIVES:
                formulas, conditions = zip(*map(self.truth, parts), strict=True)
                defined = tuple(dict.fromkeys(sum(conditions, ())))
                if symbol == "not":
                    return Truth(negation(*formulas), defined)
                return Truth(terms.joined(CONNECTIVES[symbol], formulas), defined)
            case Operation(symbol, parts):
                compared = tuple(map(self.value, parts))
                defined = tuple(app("Defined", v) for v in compared if sort_of(v) is VALUE)
                return Truth(values.comparison(symbol, *compared), defined)
        raise _unsupported(node)

    def value(self, node: Node) -> Term:
        """A term in K if it is sure to be a number, and else a `Value`."""
        match node:
            case At(body) | Of(body) | Let(_, body):
                inner, defined = self._moved(node)
                return values.provided(defined, inner.value(body))
            case Number(value):
                return terms.number(value)
            case Call(name="n"):
                return app("cast", N, K)
            case Apply("len", (members,)):
                return app("cast", app("len", self.collection(members)), K)
            case Variable(name):
                term = self.names[name]
                return app("cast", term, K) if sort_of(term) is INT else term
            case Coordinate((k,), point):
                return call(self.names[point], self.names[k])
            case Call((k,), "p"):
                return call(self.point, self.names[k])
            case Call((k,), "q"):
                return app("-", terms.ONE, call(self.point, self.names[k]))
            case Call(roles, "joint"):
                return self._word("mixed", app("list", *(self.names[role] for role in roles)))
            case Call(name=name) if name not in declarations() and (meaning := written_out(node)):
                return values.provided(self._monotony(node), self.value(meaning))
            case Call(roles, name):
                word = self._word(name, *(self.names[role] for role in roles))
                return values.provided(self._monotony(node), word)
            case Defined():
                term, defined = self._defined(node)
                return values.provided(defined, term)
            case Apply("joint", (members,)):
                return self._word("joint", self.collection(members))
            case Apply("signature" | "binomial" as name, parts):
                word = self._word(name, *map(self._integer, parts))
                return values.provided(self._monotony(node), word)
            case Apply("factorial", (part,)):
                at_least = () if self._is_natural(part) else (self._order(number(0), part),)
                return values.provided(at_least, app("factorial_of", K, self._integer(part)))
            case Apply("abs" | "min" | "max" as name, parts):
                return values.extreme(name, list(map(self.value, parts)))
            case Derivative(name=name, body=body, point=point):
                inner, t = self._with(name, K)
                term, place = inner.value(body), self.value(point)
                if sort_of(term) is K and sort_of(place) is K:
                    return app("derivative", terms.bind("fun", t, term), place)
            case Count(family):
                return self._total("sum", number(1), (For("S", family),))
            case Conditional(condition, then, otherwise):
                formula, defined = self.truth(condition)
                branches = self.value(then), self.value(otherwise)
                return values.provided(defined, values.conditional(formula, *branches))
            case Power(base, Number(exponent)):
                return values.fixed_power(self.value(base), int(exponent))
            case Power(base, exponent):
                is_natural = self._is_natural(exponent)
                return values.power(self.value(base), self._integer(exponent), is_natural)
            case Binder("sum" | "prod" as name, body, clauses):
                return self._total(name, body, clauses)
            case Binder("min" | "max" as name, body, clauses):
                return self._extreme(name, body, clauses)[1]
            case Operation("+" | "-" | "*" | "/" as symbol, parts):
                return values.arithmetic(symbol, *map(self.value, parts))
        raise _unsupported(node)

    def collection(self, node: Node) -> Term:
        """A set or a system."""
        match node:
            case At(body) | Of(body) | Let(_, body):
                inner, defined = self._moved(node)
                return _sure(node, Truth(inner.collection(body), defined))
            case Variable(name):
                return self.names[name]
            case Defined():
                return _sure(node, self._defined(node))
            case Members(roles):
                members = (self.names[role] for role in roles)
                return reduce(lambda rest, k: app("including", rest, k), members, app("nobody", N))
            case Combination(symbol, parts):
                return app(_COMBINATIONS[kind_of(node)][symbol], *map(self.collection, parts))
            case Conditional(condition, then, otherwise):
                a, b = self.collection(then), self.collection(otherwise)
                formula = _sure(node, self.truth(condition))
                x = terms.fresh(sort_of(a).args[0], formula, a, b)
                return terms.bind("fun", x, app("ifElse", formula, call(a, x), call(b, x)))
            case Built(name, body):
                inner, x = self._with(name, STATE)
                return terms.bind("fun", x, app("truth_value", _sure(node, inner.truth(body))))
            case Apply("N"):
                return app("everybody", N)
            case Apply("phi" | "dual" as name):
                return PHI if name == "phi" else app("dual", self.system)
        raise _unsupported(node)

    def _word(self, name: str, *args: Term) -> Term:
        """A definition takes the field, the system and the point first, if it needs them."""
        if name not in declarations() or declarations()[name].keyword != "def":
            raise Unsupported(f"the prover has no definition of {name}")
        standing = {"?φ": self.system, "?p": self.point}
        parameters = signature(name).parameters
        first = parameters[: len(parameters) - len(args)]
        return app(name, *(x if x is K else standing[x.label] for x in first), *args)

    def _defined(self, node: Defined) -> Truth:
        """A word with a body becomes a definition of its own, with what it reads as parameters."""
        word = node.definition
        args = [
            self._argument(kind, x)
            for (_, kind), x in zip(word.parameters, node.arguments, strict=True)
        ]
        if word.body is None:
            if not word.builtin:
                raise Unsupported(f"the prover knows nothing of the Python function {word.name}")
            return Truth(self._word(word.name, *args), self._monotony(node))
        defined = self._monotony(node) + tuple(app("Defined", x) for x in args if x.sort is VALUE)
        own = {
            name: terms.variable(lean_name(name), sort_of(arg))
            for (name, _), arg in zip(word.parameters, args, strict=True)
        }
        inner = replace(self, names=own, system=IN_FORCE, point=P, naturals=frozenset())
        if word.kind is Kind.STATEMENT:
            body, conditions = inner.truth(word.body)
        else:
            read = inner.collection if word.kind in _COMBINATIONS else inner.value
            body, conditions = read(word.body), ()
        used = terms.variables(body)
        given = {N: N, IN_FORCE: self.system, PHI: PHI, P: self.point}
        given = {x: value for x, value in given.items() if x in used or x is N}
        given = {**dict.fromkeys([K] * (K in terms.subterms(body)), K), **given}
        given |= zip(own.values(), args, strict=True)
        label = Signature(tuple(given), sort_of(body), body)
        term = terms.make(lean_name(word.name), tuple(given.values()), label)
        everything = {IN_FORCE: self.system, P: self.point, **given}
        return Truth(term, defined + tuple(terms.replaced(x, everything) for x in conditions))

    def _argument(self, kind: Kind, node: Node) -> Term:
        if kind is Kind.COMPONENT and isinstance(node, Variable):
            return self.names[node.name]
        if kind is Kind.WHOLE:
            return self._integer(node)
        term = self.value(node) if kind is Kind.NUMBER else self.collection(node)
        if kind is Kind.SYSTEM and self.family != FAMILIES["boolean"] and not self._rises(node):
            raise Unsupported("the prover passes only monotone systems to a definition")
        sort_of(term)
        return term

    def _monotony(self, node: Node) -> tuple[Term, ...]:
        is_asked = not self.is_monotone and needs_monotone(node)
        return (app("Monotone", self.system),) if is_asked else ()

    def _rises(self, system: Node) -> bool:
        """Whether the system is sure to be monotone."""
        match system:
            case Combination(_, parts):
                return all(map(self._rises, parts))
            case Apply("phi") | Variable():
                return self.family != FAMILIES["boolean"]
            case Defined(word) if word.builtin and word.name in _KEEP_MONOTONY:
                return self.is_monotone
        return system == Apply("dual") and self.is_monotone

    def _moved(self, node: Node) -> tuple[_Scope, tuple[Term, ...]]:
        """The scope of the body, and what it takes to get there."""
        match node:
            case Of(_, system):
                rises = self._rises(system)
                return replace(self, system=self.collection(system), is_monotone=rises), ()
            case Let(name, _, kind, value):
                term = self._argument(kind, value)
                inner = replace(self, names={**self.names, name: term})
                return inner, (app("Defined", term),) * (sort_of(term) is VALUE)
            case At(_, (Binder(_, body, (For() as clause, *filters)),)):
                inner, k, passes, defined = self._entered(clause, filters)
                new, finite = values.as_number(inner.value(body))
                defined += [terms.implies(*passes, part) for part in finite]
                if passes:
                    new = app("ifElse", terms.joined("∧", passes), new, call(self.point, k))
                conditions = tuple(terms.bind("∀", k, part) for part in defined)
                return replace(self, point=terms.bind("fun", k, new)), conditions
        point, conditions, later = self.point, (), list(node.children[1:])
        while later:
            change = later.pop(0)
            assert isinstance(change, Change)
            k = self.names[change.roles[0]]
            new, finite = values.as_number(self.value(change.value))
            others = (self.names[x.roles[0]] for x in later if isinstance(x, Change))
            stands = [app("≠", k, other) for other in others]  # only the last change is worked out
            conditions += tuple(terms.implies(*stands, part) for part in finite)
            point = app("put", point, k, new)
        return replace(self, point=point), conditions

    def _with(self, name: str, sort: Term) -> tuple[_Scope, Term]:
        self.bound[terms.variable(lean_name(name), sort)] = None
        x = terms.fresh(sort, self.system, self.point, *self.names.values(), stem="bound")
        return replace(self, names={**self.names, name: x}), x

    def _entered(
        self, clause: For, filters: Sequence[Node] = ()
    ) -> tuple[_Scope, Term, list[Term], list[Term]]:
        """The scope behind a clause, its variable, the conditions on that, and what it takes for
        the filters to be defined."""
        inner, x = self._with(clause.name, _SORTS[clause.kind])
        if clause.domain == "range" and self._is_natural(clause.parts[0]):
            inner = replace(inner, naturals=self.naturals | {x})
        elif x in self.naturals:
            inner = replace(inner, naturals=self.naturals - {x})
        passes, defined = self._membership(clause, x), []
        for formula, conditions in map(inner.truth, filters):
            defined += [terms.implies(*passes, part) for part in conditions]
            passes.append(formula)
        return inner, x, passes, defined

    def _membership(self, clause: For, x: Term) -> list[Term]:
        if self._monotony(clause) or clause.domain == "shift_minimal_paths":
            raise Unsupported(f"the prover does not know these {clause.domain}")
        match clause.domain:
            case "components":
                return [holds(call(self.collection(members), x)) for members in clause.parts]
            case "paths":
                return [holds(call(self.system, x))]
            case "cuts" | "minimal_paths" | "minimal_cuts":
                return [app(SET_FAMILIES[clause.domain], self.system, x)]
            case "interval":
                low, high = (values.as_number(self.value(end))[0] for end in clause.parts)
                left, right = ("≤" if is_closed else "<" for is_closed in clause.closed)
                return [app(left, low, x), app(right, x, high)]
            case "points" | "closed_points":
                return [app(self.cube if clause.domain == "points" else "InCube", x)]
            case "systems":
                return [app(word, x) for word in self.family]
        return []

    def _listed(self, clause: For) -> Term:
        if clause.domain == "range":
            return app("between", *map(self._integer, clause.parts))
        return app("components" if clause.kind is Kind.COMPONENT else "states", N)

    def _quantified(
        self, name: str, body: Node, clauses: Sequence[Node]
    ) -> tuple[Term, Term, Term | None]:
        """The formula, that some instance is defined, and that some is not, if there can be one."""
        link = "→" if name == "all" else "∧"
        if not clauses:
            formula, defined = self.truth(body)
            whole = terms.joined("∧", defined or [terms.TRUE])
            return terms.joined(link, [*defined, formula]), whole, _some_fails(defined)
        clause, *rest = clauses
        if isinstance(clause, For):
            inner, x, passes, _ = self._entered(clause)
            if clause.domain == "range":
                low, high = self._listed(clause).args
                passes = [app("≤", low, x), app("≤", x, high)]
            ends = clause.parts if clause.domain == "interval" else ()
            defined = tuple(c for end in ends for c in values.as_number(self.value(end))[1])
        else:
            (condition, defined), inner, x = self.truth(clause), self, None
            passes = [condition]
        formula, some_is, some_is_not = inner._quantified(name, body, rest)

        def behind(binder: str, connective: str, part: Term) -> Term:
            part = terms.joined(connective, [*passes, part])
            return terms.joined(connective, [*defined, terms.bind(binder, x, part) if x else part])

        ways = [_some_fails(defined), some_is_not and behind("∃", "∧", some_is_not)]
        return (
            behind("∀" if name == "all" else "∃", link, formula),
            behind("∃", "∧", some_is),
            terms.joined("∨", found) if (found := [way for way in ways if way]) else None,
        )

    def _total(self, name: str, body: Node, clauses: Sequence[Node]) -> Term:
        if not clauses:
            return self.value(body)
        clause, filters, rest = _first_clause(clauses)
        inner, x, passes, defined = self._entered(clause, filters)
        term = inner._total(name, body, rest)
        if passes:
            neutral = terms.number(name == "prod")
            term = values.conditional(terms.joined("∧", passes), term, neutral)
        term = values.provided(defined, term)
        head = name if sort_of(term) is K else f"{name}_of_values"
        return app(head, self._listed(clause), terms.bind("fun", x, term))

    def _extreme(self, name: str, body: Node, clauses: Sequence[Node]) -> tuple[Term, Term]:
        """That it has an instance, and its value."""
        clause, filters, rest = _first_clause(clauses)
        inner, x, passes, defined = self._entered(clause, filters)
        if rest:
            has_one, term = inner._extreme(name, body, rest)
            passes.append(has_one)
        else:
            term = values.as_value(inner.value(body))
        counts, listed = terms.joined("∧", passes or [terms.TRUE]), self._listed(clause)
        if fails := _some_fails(defined):
            counts, term = app("∨", fails, counts), values.provided(defined, term)
        parts = (terms.bind("fun", x, part) for part in (counts, term))
        has_one = terms.bind("∃", x, app("∧", app("Among", listed, x), counts))
        return has_one, app("least" if name == "min" else "greatest", listed, *parts)

    def _integer(self, node: Node) -> Term:
        match node:
            case Number(value) if value.denominator == 1:
                return terms.number(value, INT)
            case Operation("+" | "-" | "*" as symbol, parts):
                return app(symbol if parts[1:] else "neg", *map(self._integer, parts))
            case Call(name="n") | Apply("len") | Variable(_, Kind.WHOLE):
                whole = self.value(node).args[0]
                return whole if sort_of(whole) is INT else app("cast", whole, INT)
        raise Unsupported(f"the prover cannot take {as_text(node)} as a whole number")

    def _order(self, low: Node, high: Node) -> Term:
        return app("≤", self._integer(low), self._integer(high))

    def _is_natural(self, whole: Node) -> bool:
        match whole:
            case Number(value):
                return value >= 0
            case Operation("+" | "*", parts):
                return all(map(self._is_natural, parts))
            case Variable(name):
                return self.names[name] in self.naturals
        return whole == Call((), "n") or (isinstance(whole, Apply) and whole.name == "len")


def _first_clause(clauses: Sequence[Node]) -> tuple[For, Sequence[Node], Sequence[Node]]:
    """The first `for`, the conditions that follow it, and the other clauses."""
    first, *rest = clauses
    assert isinstance(first, For)
    end = next((k for k, clause in enumerate(rest) if isinstance(clause, For)), len(rest))
    return first, rest[:end], rest[end:]


def _some_fails(conditions: Sequence[Term]) -> Term | None:
    return negation(terms.joined("∧", conditions)) if conditions else None


def _sure(node: Node, truth: Truth) -> Term:
    if truth.defined:
        raise Unsupported(f"the prover has no term for {as_text(node)}, which may be undefined")
    return truth.formula


def _unsupported(node: Node) -> Unsupported:
    return Unsupported(f"the prover has no term for {as_text(node)}")
