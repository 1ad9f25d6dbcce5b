"""Turn terms back into trees of the claim language, to be printed in a proof."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from reliasym.documents import Formula
from reliasym.language import syntax as s
from reliasym.language.latex import as_formula
from reliasym.language.syntax import Kind, Node
from reliasym.prover.proof.sets import meanings
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.terms import FALSE, TRUE, Term

_FOR_WITNESSES = {
    Kind.COMPONENT: "abce", Kind.SET: "ABCDE", Kind.SYSTEM: "gf", Kind.POINT: "r",
    Kind.NUMBER: "t", Kind.WHOLE: "d",
}  # fmt: skip
_FOR_BOUND = {
    Kind.COMPONENT: "klm", Kind.SET: "STU", Kind.SYSTEM: "G", Kind.POINT: "z", Kind.NUMBER: "xy",
    Kind.WHOLE: "xy",
}  # fmt: skip
_FOR_ABBREVIATIONS = {"those": "LMKJ", "index": "uvw", "min": "uvw", "max": "uvw"}
_DOMAINS = {
    Kind.COMPONENT: "components", Kind.SET: "subsets", Kind.SYSTEM: "systems",
    Kind.POINT: "closed_points",
}  # fmt: skip
_ARITHMETIC = {"plus": "+", "minus": "-", "<=": "<=", "==": "==", "iff": "<->"}


class Wording:
    """It names witnesses as they come, and gives long terms a letter, listed in `abbreviations`."""

    def __init__(self, roles: Sequence[str], formulas: Sequence[Term] = ()) -> None:
        unread = (x.parts[1] for f in formulas for x in t.subterms(f) if x.head == "unknown")
        self._bound_inside = {x.name for y in unread for x in s.walk(y) if isinstance(x, s.For)}
        self._letters = {t.name(Kind.COMPONENT, role): role for role in roles} | {t.P: "p"}
        self.abbreviations: list[Term] = []

    def formula(self, term: Term) -> Formula:
        return as_formula(self.node(term))

    def letter(self, term: Term, letters: str = "") -> str:
        if term not in self._letters:
            taken = {*self._letters.values(), *self._bound_inside}
            spellings = _spellings(letters or _FOR_WITNESSES[term.parts[0]])
            self._letters[term] = next(x for x in spellings if x not in taken)
        return self._letters[term]

    def bound(self, variable: Term) -> Node:
        """Give a placeholder a letter, until `forget` frees it."""
        return s.Variable(self.letter(variable, _FOR_BOUND[variable.parts[0]]), variable.parts[0])

    def forget(self, *variables: Term) -> None:
        for variable in variables:
            del self._letters[variable]

    def node(self, term: Term) -> Node:
        is_settled = not any(x.parts[2].startswith("?") for x in term.names)
        if term.head not in _FOR_ABBREVIATIONS or not is_settled:
            return self.in_full(term)
        if term not in self.abbreviations:
            self.abbreviations.append(term)
        kind = Kind.SET if term.head == "those" else Kind.NUMBER
        return s.Variable(self.letter(term, _FOR_ABBREVIATIONS[term.head]), kind)

    def in_full(self, term: Term) -> Node:
        match term.head, term.parts:
            case "name", (kind, _, _):
                return s.Apply("phi") if term is t.PHI else s.Variable(self.letter(term), kind)
            case "and" | "or", ():
                return s.Apply("true" if term is TRUE else "false")
            case "and", parts:
                telling = [part for part in parts if not _is_trivial(part)] or parts
                return (
                    s.Operation("and", self._nodes(telling))
                    if telling[1:]
                    else self.node(telling[0])
                )
            case "plus", (t.ZERO, right):
                return self.node(right)
            case "or", parts:
                return self._disjunction(parts)
            case "not", (part,):
                return self._denial(part)
            case head, parts if head in _ARITHMETIC:
                return s.Operation(_ARITHMETIC[head], self._nodes(parts))
            case "same", parts:
                return s.Same(self._roles(parts))
            case "in", (k, members):
                return s.Belongs(self._roles([k]), self.node(members))
            case "listed", parts:
                return s.Members(self._roles(parts))
            case "|" | "&" | "-" | "series" | "parallel" as head, (left, right):
                symbol = {"series": "&", "parallel": "|"}.get(head, head)
                return s.Combination(symbol, (self.node(left), self.node(right)))
            case "dual", (system,):
                return (
                    s.Apply("dual") if system is t.PHI else s.Apply("dual_of", (self.node(system),))
                )
            case "works", (system, members):
                return self._placed(s.Apply("works", (self.node(members),)), system)
            case "weighted", (system,):
                return self._placed(s.Call((), "weighted"), system)
            case "index", (system, point):
                return self._placed(s.Call((), "uncertain_reliability"), system, point)
            case "number", (value,):
                return s.Number(value)
            case "scaled", (factor, part):
                return s.Operation("*", (s.Number(factor), self.node(part)))
            case "len", (t.EVERYONE,):
                return s.Call((), "n")
            case "coordinate", (point, k):
                return self._coordinate(point, k)
            case "word", (label, *parts):
                return self._word(label, parts)
            case "all" | "min" | "max" as head, (binder,):
                return self._binder(head, binder)
            case "those", (binder,):
                variable = t.placeholder(Kind.COMPONENT)
                return self._binder(
                    "set", t.each(variable, t.opened(binder, variable)[0], variable)
                )
            case "unknown", (aspect, blank, system, point, *values):
                filled = _filled(blank, {f"#{k}": self.node(x) for k, x in enumerate(values)})
                placed = self._placed(filled, system, point)
                return s.Apply("defined", (placed,)) if aspect == "defined" else placed
        return s.Apply(
            {"choice": "if_then_else"}.get(term.head, term.head), self._nodes(term.parts)
        )

    def _nodes(self, terms: Sequence[Term]) -> tuple[Node, ...]:
        return tuple(map(self.node, terms))

    def _roles(self, components: Sequence[Term]) -> tuple[str, ...]:
        return tuple(map(self.letter, components))

    def _disjunction(self, parts: Sequence[Term]) -> Node:
        first, *others = parts
        is_emptiness = first.head == "all" and first.terms[0].terms[1] is FALSE
        if first.head in ("not", "<=", "same") or is_emptiness:
            return s.Operation("->", self._nodes([t.no(first), t.either(*others)]))
        return s.Operation("or", self._nodes(parts))

    def _denial(self, formula: Term) -> Node:
        match formula.head, formula.parts:
            case "or", parts:
                return self.node(t.both(*map(t.no, parts)))
            case "all", (Term("each", (_, Term("in", (Term("bound"), members)), t.FALSE)),) if (
                not members.reach
            ):
                return s.Inclusion("!=", (self.node(members), s.Members(())))
            case "all", (binder,):
                return self._binder("any", binder)
            case "<=", (left, right):
                return s.Operation("<", self._nodes([right, left]))
            case "==", parts:
                return s.Operation("!=", self._nodes(parts))
            case "word", ("==", left, right):
                return s.Inclusion("!=", (self.node(left), self.node(right)))
        return s.negated(self.node(formula))

    def _word(self, label: str, parts: Sequence[Term]) -> Node:
        match label, parts:
            case "<=" | "==", (left, right):
                return s.Inclusion(label, (self.node(left), self.node(right)))
            case "minimal_path", (Term("dual", (system,)), members):
                return self._placed(s.Apply("minimal_cut", (self.node(members),)), system)
            case "minimal_path" | "monotone", (system, *members):
                return self._placed(s.Apply(label, self._nodes(members)), system)
            case "uncertain_importance", (system, point, k):
                return self._placed(s.Call(self._roles([k]), label), system, point)
            case "q", (t.P, k):
                return s.Call(self._roles([k]), "q")
            case "q", _:
                return self.node(meanings.unfolded(t.word(label, *parts)))
            case _, (system, *components) if label in meanings.RELATIONS:
                return self._placed(s.Call(self._roles(components), label), system)
        return s.Apply(label, self._nodes(parts))

    def _coordinate(self, point: Term, k: Term) -> Node:
        if point.head == "name":
            return s.Coordinate(self._roles([k]), self.letter(point))
        if point.parts[0] is t.P:
            return self._placed(s.Call(self._roles([k]), "p"), t.PHI, point)
        return self.node(meanings.unfolded(t.coordinate(point, k)))

    def _placed(self, node: Node, system: Term, point: Term = t.P) -> Node:
        node = node if system is t.PHI else s.Of(node, self.node(system))
        if point is t.P:
            return node
        k = t.placeholder(Kind.COMPONENT)
        if point.head == "name" or point.parts[0] is not t.P:
            return s.At(node, (self._binder("each", t.each(k, TRUE, t.coordinate(point, k))),))
        match t.opened(point.parts[1], k):
            case Term("same", (first, only)), value if first is k and k not in value.names:
                return s.At(node, (s.Change(self._roles([only]), self.node(value)),))
        return s.At(node, (self._binder("each", point.parts[1]),))

    def _binder(self, name: str, body: Term) -> Node:
        clauses: list[Node] = []
        variables = []
        while body.head == "each":
            variables.append(x := t.placeholder(body.parts[0]))
            self.bound(x)
            guard, body = t.opened(body, x)
            clause, conditions = self._clause(
                x, list(guard.terms if guard.head == "and" else [guard])
            )
            if name == "any" and body is FALSE and conditions:
                body = t.no(conditions.pop())
            clauses += [clause, *([self.node(t.both(*conditions))] if conditions else [])]
            body = body.terms[0] if body.head == "all" and name in ("all", "any") else body
        written = s.Binder(name, self.node(t.no(body) if name == "any" else body), tuple(clauses))
        self.forget(*variables)
        return written

    def _clause(self, x: Term, conditions: list[Term]) -> tuple[s.For, list[Term]]:
        """A ``for`` that takes in the first conditions on x where it can, and the other ones."""
        kind, letter = x.parts[0], self.letter(x)
        if kind in (Kind.NUMBER, Kind.WHOLE):
            ends = [end.terms[0] if end.head == "not" else end for end in conditions[:2]]
            low, high = (self.node(end.terms[end.terms[0] is x]) for end in ends)
            closed = (ends[0] is conditions[0], ends[1] is conditions[1])
            domain = "range" if kind is Kind.WHOLE else "interval"
            return s.For(letter, domain, (low, high), closed), conditions[2:]
        first = conditions[0] if conditions else FALSE
        if first.head == "in" and first.terms[0] is x and x not in first.terms[1].names:
            return s.For(letter, "components", (self.node(first.terms[1]),)), conditions[1:]
        for system, sets in ((t.PHI, "paths"), (t.dual(t.PHI), "cuts")):
            if first in (t.works(system, x), t.word("minimal_path", system, x)):
                return s.For(letter, "minimal_" * (first.head == "word") + sets), conditions[1:]
        return s.For(letter, _DOMAINS[kind]), conditions


def _is_trivial(formula: Term) -> bool:
    match formula.head, formula.parts:
        case "word", ("<=", t.NOBODY, _) | ("<=", _, t.EVERYONE):
            return True
    return False


def _spellings(letters: str) -> Iterator[str]:
    yield from letters
    yield from (f"{letters[0]}{number}" for number in count(1))


def _filled(node: Node, values: Mapping[str, Node]) -> Node:
    if isinstance(node, s.Variable):
        return values.get(node.name, node)
    node = node.rebuilt(lambda child: _filled(child, values))
    letters = {blank: x.name for blank, x in values.items() if isinstance(x, s.Variable)}
    if isinstance(node, s.Coordinate):
        node = replace(node, point=letters.get(node.point, node.point))
    if isinstance(node, s.OnComponents):
        node = replace(node, roles=tuple(letters.get(role, role) for role in node.roles))
    return node
