"""Terms back in the claim language, for people to read.

What that language has no word for is written as a call, such as ``minimal_path(S)``.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import count

from reliasym.language import syntax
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
    Defined,
    Definition,
    For,
    Inclusion,
    Kind,
    Members,
    Node,
    Of,
    Operation,
    Power,
    Same,
    Variable,
    negated,
)
from reliasym.language.vocabulary import WORDS
from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import Signature, signature_of, sort_of
from reliasym.prover.logic.terms import BOOL, DOWN, ONE, UP, ZERO, K, Term, call
from reliasym.prover.tactics.forms.chances import parts_of
from reliasym.prover.tactics.goals import shape_of, stems_for
from reliasym.prover.translation import IN_FORCE, PHI, N, P, lean_name

_OPERATORS = {
    **{x: x for x in "+-*/<"},
    "≤": "<=",
    "=": "==",
    "≥": ">=",
    ">": ">",
    "≠": "!=",
    "neg": "-",
    "AtMost": "<=",
    "Below": "<",
    "Level": "==",
    "plus": "+",
    "times": "*",
    "ratio": "/",
    "∧": "and",
    "∨": "or",
    "→": "->",
    "↔": "<->",
    "&&": "and",
    "||": "or",
}
_OPPOSITES = {"<=": ">", "<": ">=", "==": "!="}
_INCLUSIONS = {"Included": "<=", "ProperlyIncluded": "<", "SameSet": "=="}
_CALLS = {
    "absolute": "abs",
    "lesser": "min",
    "greater": "max",
    "truth": "indicator",
    "lesser_value": "min",
    "greater_value": "max",
    "factorial_of": "factorial",
    "belief": "uncertain_reliability",
    "IsTop": "is_infinite",
    "IsBottom": "is_minus_infinite",
}
_TRANSPARENT = ("holds", "finite", "as_number", "truth_value", "provided")
_TOTALS = {"sum": "sum", "prod": "prod", "sum_of_values": "sum", "prod_of_values": "prod"}
_DOMAINS = {"Fin": "components", "State": "subsets", "Point": "points", "Structure": "systems"}
_KINDS = {"State": Kind.SET, "Structure": Kind.SYSTEM, "Fin": Kind.COMPONENT, "Point": Kind.POINT}
_OTHERS = Variable("R", Kind.SET)

Held = dict[str, int]


class Phrases:
    """`abbreviations` stand for some terms. The `pivots` are components that were split off."""

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self._definitions = {lean_name(word.name): word for word in definitions}
        self.abbreviations: Mapping[Term, str] = {}
        self.pivots: set[str] = set()

    def node(self, term: Term) -> Node:
        if term in self.abbreviations:
            return Variable(self.abbreviations[term], Kind.NUMBER)
        shape = shape_of(sort_of(term))
        if shape == "State":
            return self._set(term)
        if shape == "Structure":
            system, held = self._system(term)
            return At(system, _changes(held)) if held else system
        if shape == "Point" and term.head != "var":
            return self._at(Variable("p", Kind.POINT), term)
        return self._plain(term)

    def _plain(self, term: Term) -> Node:
        node, head, args = self.node, term.head, term.args
        match term:
            case Term("number", _, value):
                return syntax.number(Fraction(value))
            case Term("var", (sort,)):
                return self._variable(term, sort)
            case Term("cast", (whole, _)) | Term("indicator", (_, whole)) if (
                sort_of(whole) is not BOOL
            ):
                return node(whole)
            case Term("-", (one, part)) if one is ONE and isinstance(x := node(part), Call):
                if x.name == "p":
                    return Call(x.roles, "q")
            case Term("=", (a, b)) if sort_of(a).head == "Fin":
                return Same((_name(a), _name(b)))
            case Term("=", (a, b)) if shape_of(sort_of(a)) == "State":
                return Inclusion("==", (node(a), node(b)))
            case Term("¬" | "!", (part,)):
                inner = node(part)
                if isinstance(inner, Operation) and inner.symbol in _OPPOSITES:
                    return Operation(_OPPOSITES[inner.symbol], inner.parts)
                return negated(inner)
            case Term("inv" | "reciprocal", (part,)):
                return Operation("/", (syntax.number(1), node(part)))
            case Term("*", (a, Term("inv", (b,)))):
                return Operation("/", (node(a), node(b)))
            case Term("^" | "power", (base, exponent)):
                return Power(node(base), node(exponent))
            case Term("ifElse", (condition, a, b)):
                return Conditional(node(condition), node(a), node(b))
            case Term("apply", (f, x)):
                return self._applied(f, x)
            case Term("∀" | "∃"):
                return self._quantified(term)
            case Term("least" | "greatest", (listed, c, f)):
                return self._binder("min" if head == "least" else "max", listed, f, c)
            case Term(_, (listed, f)) if head in _TOTALS:
                return self._binder(_TOTALS[head], listed, f)
            case Term("Among", (Term("between", (low, high)), d)):
                return node(terms.joined("∧", (terms.app("≤", low, d), terms.app("≤", d, high))))
        if head in _TRANSPARENT:
            return node(args[-1])
        if head in _OPERATORS:
            return Operation(_OPERATORS[head], tuple(map(node, args)))
        if head in _INCLUSIONS:
            return Inclusion(_INCLUSIONS[head], (node(args[0]), node(args[1])))
        return self._word(term)

    def _variable(self, x: Term, sort: Term) -> Node:
        if sort is terms.NAT:
            return Call((), "n") if x is N else Apply("len", (_OTHERS,))
        if found := re.fullmatch(r"(.+)\((.+)\)", x.label):
            return _coordinate(found[1], _plain_name(found[2]))
        return Variable(_name(x), _KINDS.get(shape_of(sort), Kind.NUMBER))

    def _applied(self, f: Term, x: Term) -> Node:
        match shape_of(sort_of(f)):
            case "Structure":
                system, held = self._system(f)
                members = self._set(x)
                if up := tuple(name for name, state in held.items() if state):
                    members = Combination("|", (members, Members(up)))
                return _of(Apply("works", (members,)), system)
            case "State":
                return Belongs((_name(x),), self._set(f))
        if f.head == "var":
            return _coordinate(f.label, _name(x))
        return self._at(Call((_name(x),), "p"), f)

    def _word(self, term: Term) -> Node:
        """A word takes its system and its point from ``of`` and ``at``."""
        found, system, point, parts = signature_of(term), None, None, []
        for x, arg in zip(found.parameters if found else term.args, term.args, strict=True):
            if x.label == "?φ" or x is IN_FORCE:
                system = arg
            elif (x.label == "?p" or x is P) and term.head not in ("Interior", "InCube"):
                point = arg
            elif arg.head == "list":
                parts += arg.args
            elif x is not K and x is not N and x is not PHI and sort_of(arg).head != "List":
                parts.append(arg)
        name = _CALLS.get(term.head) or re.sub(r"(?<=[a-z])([A-Z])", r"_\1", term.head).lower()
        name = "joint" if name == "mixed" else name
        if isinstance(term.label, Signature) and term.head in self._definitions:
            word: Node = Defined(self._definitions[term.head], tuple(map(self.node, parts)))
        elif name in WORDS and all(sort_of(part).head == "Fin" for part in parts):
            word = Call(tuple(map(_name, parts)), name)
        else:
            word = Apply(name, tuple(map(self.node, parts)))
        owner, held = self._system(system) if system else (Apply("phi"), {})
        word = At(word, _changes(held)) if held else word
        return _of(self._at(word, point) if point else word, owner)

    def _at(self, body: Node, point: Term) -> Node:
        changes: list[Node] = []
        while point.head == "put":
            point, i, value = point.args
            changes.insert(0, Change((_name(i),), self.node(value)))
        if changes:
            inner = body.changes if isinstance(body, At) else ()
            body = At(body.body if isinstance(body, At) else body, (*changes, *inner))
        if point.label == "p":
            return body
        k, clause = self._bound(sort_of(point).args[0], point)
        return At(body, (Binder("each", self.node(call(point, k)), (clause,)),))

    def _system(self, system: Term) -> tuple[Node, Held]:
        """The system, and the components that are held in it."""
        if system.head == "var":
            name, *held = system.label.split("|")
            whole = Apply("phi") if name == PHI.label else Variable(_plain_name(name), Kind.SYSTEM)
            return whole, {_plain_name(x[:-2]): int(x[-1]) for x in held}
        match parts_of(system):
            case ("held", inner, i, state) if state is UP or state is DOWN:
                owner, held = self._system(inner)
                return owner, {**held, _name(i): int(state is UP)}
            case ("&&" | "||" as operator, a, b):
                (first, held), (second, other) = self._system(a), self._system(b)
                if held == other:
                    return Combination(operator[0], (first, second)), held
            case ("!", inner) if (turned := parts_of(inner))[0] == "opposite":
                owner, held = self._system(turned[1])
                return _of(Apply("dual"), owner), {name: 1 - x for name, x in held.items()}
        x, _ = self._bound(sort_of(system).args[0], system)
        return Built(_name(x), self.node(call(system, x))), {}

    def _set(self, members: Term) -> Node:
        whole = Apply("N") if sort_of(members) is terms.state_sort(N) else _OTHERS
        if members.head == "var":
            return Variable(_name(members), Kind.SET)
        if members.head == "put" and members.args[2] in (UP, DOWN):
            rest, one = self._set(members.args[0]), (_name(members.args[1]),)
            if isinstance(rest, Members) and members.args[2] is UP:
                return Members(rest.roles + one)
            return Combination("|" if members.args[2] is UP else "-", (rest, Members(one)))
        k, clause = self._bound(sort_of(members).args[0], members)
        match body := call(members, k):
            case Term("true" | "false"):
                return whole if body is UP else Members(())
            case Term("!", (part,)):
                return Combination("-", (whole, self._set(terms.bind("fun", k, part))))
            case Term("&&" | "||" as operator, parts):
                a, b = (self._set(terms.bind("fun", k, part)) for part in parts)
                if operator == "&&" and isinstance(b, Combination) and b.symbol == "-":
                    is_a_difference = b.parts[0] == whole
                    return (
                        Combination("-", (a, b.parts[1]))
                        if is_a_difference
                        else Combination("&", (a, b))
                    )
                return Combination(operator[0], (a, b))
        return Apply(
            "set", (Binder("each", Variable(_name(k), Kind.COMPONENT), (clause, self.node(body))),)
        )

    def _quantified(self, quantifier: Term) -> Node:
        x, clause = self._bound(quantifier.args[0], quantifier)
        body, link = terms.body_at(quantifier, x), "→" if quantifier.head == "∀" else "∧"
        while body.head == link and body.args[0].head == "Among" and sort_of(x) is not terms.INT:
            body = body.args[1]
        return Binder("all" if quantifier.head == "∀" else "any", self.node(body), (clause,))

    def _binder(self, name: str, listed: Term, f: Term, condition: Term | None = None) -> Node:
        x, clause = self._bound(sort_of(listed).args[0], f, listed, *filter(None, [condition]))
        if listed.head == "between":
            clause = For(clause.name, "range", tuple(map(self.node, listed.args)))
        body, filters = call(f, x), [call(condition, x)] if condition else []
        if body.head == "ifElse" and body.args[2] is (ONE if name == "prod" else ZERO):
            body, filters = body.args[1], [*filters, body.args[0]]
        clauses = (self.node(x) for x in filters if x is not terms.TRUE)
        return Binder(name, self.node(body), (clause, *clauses))

    def _bound(self, sort: Term, *avoided: Term) -> tuple[Term, For]:
        taken = {_name(x) for term in avoided for x in terms.variables(term)} | self.pivots
        names = (stem + str(k or "") for k in count() for stem in stems_for(sort))
        x = terms.variable(next(name for name in names if name not in taken), sort)
        domain = _DOMAINS.get(shape_of(sort), "reals" if sort is K else "integers")
        is_partial = sort.head == "Fin" and sort.args[0] is not N
        return x, For(x.label, domain, (_OTHERS,) * is_partial)


def _name(x: Term) -> str:
    return _plain_name(x.label) if x.head == "var" else x.head


def _plain_name(label: str) -> str:
    return "c" if label == "spare" else "X" if label == "state" else label.removesuffix("₀")


def _coordinate(point: str, k: str) -> Node:
    return Call((k,), "p") if point == "p" else Coordinate((k,), _plain_name(point))


def _changes(held: Held) -> tuple[Node, ...]:
    return tuple(Change((name,), syntax.number(state)) for name, state in sorted(held.items()))


def _of(body: Node, system: Node) -> Node:
    return body if system == Apply("phi") else Of(body, system)
