"""Terms back in the claim language, for people to read.

A word of the library that the language lacks is spelled out, or else explained in a glossary.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextvars import copy_context
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import count, groupby

from reliasym.documents import NOTATION, Block, Formula, say
from reliasym.errors import InputError
from reliasym.language import syntax
from reliasym.language.latex import as_formula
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
    Derivative,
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
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.signatures import Signature, signature_of, sort_of, unfolded
from reliasym.prover.logic.steps import clause_of
from reliasym.prover.logic.terms import BOOL, DOWN, FALSE, ONE, TRUE, UP, ZERO, K, Term, call
from reliasym.prover.tactics.forms.chances import dual_of, parts_of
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
    "mixed": "joint",
    "belief": "uncertain_reliability",
    "IsTop": "is_infinite",
    "IsBottom": "is_minus_infinite",
}
# Words that the language has, or that explain themselves.
_KEPT = (
    *_CALLS.values(),
    *("minimal_path", "minimal_cut", "cut", "len", "binomial", "signature", "dual"),
    *("monotone", "semicoherent", "nonconstant", "defined", "is_finite", "positive", "negative"),
)
_NEVER_SPELLED_OUT = ("CutThrough", "survival", "path_count", "path_shares", "swing_shares")
_FAMILIES = {
    "works": "paths",
    "cut": "cuts",
    "minimal_path": "minimal_paths",
    "minimal_cut": "minimal_cuts",
}
_SYMBOLS = {"reals": r"\mathbf{R}", "integers": r"\mathbf{Z}", "naturals": r"\mathbf{N}"}
_FOLDED = ("¬", "∧", "∨", "→")
_RENAMED = {"spare": "c", "state": "X"}
_TRANSPARENT = ("holds", "finite", "as_number", "truth_value", "provided")
_TOTALS = {"sum": "sum", "prod": "prod", "sum_of_values": "sum", "prod_of_values": "prod"}
_DOMAINS = {
    "Fin": "components",
    "State": "subsets",
    "Point": "points",
    "Structure": "systems",
    "K": "reals",
    "Nat": "naturals",
}
_KINDS = {"State": Kind.SET, "Structure": Kind.SYSTEM, "Fin": Kind.COMPONENT, "Point": Kind.POINT}
_OTHERS = Variable("R", Kind.SET)

Held = dict[str, int]


def formula_of(node: Node) -> Formula:
    context = copy_context()
    context.run(NOTATION.set, {**_SYMBOLS, **NOTATION.get({})})
    try:
        return context.run(as_formula, node)
    except InputError:  # the user has a symbol for another word of the same name
        context.run(NOTATION.set, _SYMBOLS)
        return context.run(as_formula, node)


class Phrases:
    """`abbreviations` stand for some terms. The `pivots` are components that were split off.

    Two names may be `swapped`.
    """

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self._definitions = {lean_name(word.name): word for word in definitions}
        self.abbreviations: Mapping[Term, str] = {}
        self.pivots: tuple[str, ...] = ()
        self.swapped: Mapping[str, str] = {}
        self._glossed: dict[str, str] = {}

    def formula(self, term: Term) -> Formula:
        return formula_of(self.node(term))

    def name(self, label: str) -> str:
        plain = _RENAMED.get(label) or label.removesuffix("₀").replace("#", "x")
        return self.swapped.get(plain, plain)

    def glossary(self) -> list[Block]:
        """What the words mean that were printed so far and are not of the claim language."""
        return list(map(say, self._glossed.values()))

    def _name(self, x: Term) -> str:
        if x.label == "spare" and not self.pivots:
            self._glossed["spare"] = "Let c be any component."
        return self.name(x.label) if x.head == "var" else x.head

    def _coordinate(self, point: str, k: str) -> Node:
        return Call((k,), "p") if point == "p" else Coordinate((k,), self.name(point))

    def node(self, term: Term) -> Node:
        if term in self.abbreviations:
            return Variable(self.abbreviations[term], Kind.NUMBER)
        term = _tidied(term)
        shape = shape_of(sort_of(term))
        if shape == "State":
            return self._set(term)
        if shape == "Structure":
            system, held = self._system(term)
            return At(system, _changes(held)) if held else system
        if term.head == "derivative":
            t, _ = self._bound(K, term.args[0])
            return Derivative(
                self._name(t), self.node(call(term.args[0], t)), self.node(term.args[1])
            )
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
                return Same((self._name(a), self._name(b)))
            case Term("=", (a, b)) if shape_of(sort_of(a)) == "State":
                return Inclusion("==", (node(a), node(b)))
            case Term("¬" | "!", (part,)):
                inner = node(part)
                if isinstance(inner, Operation) and inner.symbol in _OPPOSITES:
                    return Operation(_OPPOSITES[inner.symbol], inner.parts)
                if isinstance(inner, Inclusion) and inner.symbol == "==":
                    return Inclusion("!=", inner.parts)
                return negated(inner)
            case Term("inv" | "reciprocal", (part,)):
                return Operation("/", (syntax.number(1), node(part)))
            case Term("*", (a, Term("inv", (b,)))):
                return Operation("/", (node(a), node(b)))
            case Term("+" | "plus", (a, Term("*" | "times", (factor, b)))) if _is_minus_one(factor):
                return Operation("-", (node(a), node(b)))
            case Term("*", _):
                runs = ((x, len(list(run))) for x, run in groupby(map(node, _factors(term))))
                powers = (x if k == 1 else Power(x, syntax.number(k)) for x, k in runs)
                return joined("*", powers)
            case Term("∧" | "∨", _):
                return joined(_OPERATORS[head], map(node, _operands(term)))
            case Term("True" | "true" | "False" | "false"):
                return Variable(head.lower(), Kind.STATEMENT)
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
        if x is N or x.label.startswith("size"):
            return Call((), "n") if x is N else Apply("len", (_OTHERS,))
        if found := re.fullmatch(r"(.+)\((.+)\)", x.label):
            return self._coordinate(found[1], self.name(found[2]))
        return Variable(self._name(x), _KINDS.get(shape_of(sort), Kind.NUMBER))

    def _applied(self, f: Term, x: Term) -> Node:
        match shape_of(sort_of(f)):
            case "Structure":
                system, held = self._system(f)
                members = self._set(x)
                for name in (name for name, state in held.items() if state):
                    members = _changed(members, "|", name)
                return _of(Apply("works", (members,)), system)
            case "State":
                return Belongs((self._name(x),), self._set(f))
        if f.head == "var":
            return self._coordinate(f.label, self._name(x))
        return self._at(Call((self._name(x),), "p"), f)

    def _word(self, term: Term) -> Node:
        """A word takes its system and its point from ``of`` and ``at``."""
        found, system, point, parts = signature_of(term), None, None, list[Term]()
        name = _CALLS.get(term.head) or re.sub(r"(?<=[a-z])([A-Z])", r"_\1", term.head).lower()
        is_own = isinstance(term.label, Signature) and term.head in self._definitions
        is_inner = not (is_own or name in WORDS or name in _KEPT)
        if is_inner and found and found.body and term.head not in _NEVER_SPELLED_OUT:
            return self.node(unfolded(term, (term.head,)))
        labels = []
        for x, arg in zip(found.parameters if found else term.args, term.args, strict=True):
            if x.label == "?φ" or x is IN_FORCE:
                system = arg
            elif (x.label == "?p" or x is P) and term.head not in ("Interior", "InCube"):
                point = arg
            elif arg.head == "list":
                parts += arg.args
            elif x is not K and x is not N and x is not PHI and sort_of(arg).head != "List":
                parts.append(arg)
                labels.append(str(x.label).removeprefix("?"))
        if is_inner and term.head in declarations():
            head = f"{name}({', '.join(labels)})" if labels else name
            meaning = declarations()[term.head].comment
            self._glossed[name] = f"Notation. {head}: {meaning[:1].lower()}{meaning[1:]}"
        if is_own:
            word: Node = Defined(self._definitions[term.head], tuple(map(self.node, parts)))
        elif name in WORDS and all(sort_of(part).head == "Fin" for part in parts):
            word = Call(tuple(map(self._name, parts)), name)
        else:
            word = Apply(name, tuple(map(self.node, parts)))
        owner, held = self._system(system) if system else (Apply("phi"), {})
        word = At(word, _changes(held)) if held else word
        return _of(self._at(word, point) if point else word, owner)

    def _at(self, body: Node, point: Term) -> Node:
        changes: list[Node] = []
        while point.head == "put":
            point, i, value = point.args
            changes.insert(0, Change((self._name(i),), self.node(value)))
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
            whole = Apply("phi") if name == PHI.label else Variable(self.name(name), Kind.SYSTEM)
            return whole, {self.name(x[:-2]): int(x[-1]) for x in held}
        match parts_of(system):
            case ("held", inner, i, state) if state is UP or state is DOWN:
                owner, held = self._system(inner)
                return owner, {**held, self._name(i): int(state is UP)}
            case ("&&" | "||" as operator, a, b):
                (first, held), (second, other) = self._system(a), self._system(b)
                if held == other:
                    return Combination(operator[0], (first, second)), held
            case ("!", _) if primal := dual_of(system):
                owner, held = self._system(primal)
                return _of(Apply("dual"), owner), {name: 1 - x for name, x in held.items()}
        x, _ = self._bound(sort_of(system).args[0], system)
        return Built(self._name(x), self.node(call(system, x))), {}

    def _set(self, members: Term) -> Node:
        whole = Apply("N") if sort_of(members) is terms.state_sort(N) else _OTHERS
        if members.head == "var":
            return Variable(self._name(members), Kind.SET)
        if members.head == "put" and members.args[2] in (UP, DOWN):
            rest, one = self._set(members.args[0]), self._name(members.args[1])
            symbol = "|" if members.args[2] is UP else "-"
            return rest if symbol == "|" and rest == whole else _changed(rest, symbol, one)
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
            "set",
            (Binder("each", Variable(self._name(k), Kind.COMPONENT), (clause, self.node(body))),),
        )

    def _quantified(self, quantifier: Term) -> Node:
        x, clause = self._bound(quantifier.args[0], quantifier)
        is_universal = quantifier.head == "∀"
        body = _tidied(terms.body_at(quantifier, x))
        if is_universal:
            conditions, last = clause_of(body)
        else:
            *conditions, last = _operands(body) if body.head == "∧" else [body]
        parts = [self.node(y) for condition in conditions for y in _conjuncts(condition)]
        clause, parts = _narrowed(clause, parts)
        inner = self.node(last)
        match inner:
            case Belongs((clause.name,), whole) if (
                is_universal and clause.parts and not parts and clause.name not in whole.free
            ):
                return Inclusion("<=", (clause.parts[0], whole))
        if is_universal and parts:
            inner = Operation("->", (joined("and", parts), inner))
        elif parts:
            inner = joined("and", [*parts, inner])
        return Binder("all" if is_universal else "any", inner, (clause,))

    def _binder(self, name: str, listed: Term, f: Term, condition: Term | None = None) -> Node:
        x, clause = self._bound(sort_of(listed).args[0], f, listed, *filter(None, [condition]))
        if listed.head == "between":
            clause = For(clause.name, "range", tuple(map(self.node, listed.args)))
        body, filters = call(f, x), [call(condition, x)] if condition else []
        if body.head == "ifElse" and body.args[2] is (ONE if name == "prod" else ZERO):
            body, filters = body.args[1], [*filters, body.args[0]]
        conditions = (y for x in filters for y in _conjuncts(_tidied(x)) if y is not TRUE)
        clause, parts = _narrowed(clause, list(map(self.node, conditions)))
        return Binder(name, self.node(body), (clause, joined("and", parts)) if parts else (clause,))

    def _bound(self, sort: Term, *avoided: Term) -> tuple[Term, For]:
        taken = {self._name(x) for term in avoided for x in terms.variables(term)} | {*self.pivots}
        stems = stems_for(terms.INT if sort is terms.NAT else sort)
        names = (stem + str(k or "") for k in count() for stem in stems)
        name = next(name for name in names if name not in taken)
        x = terms.variable(self.swapped.get(name, name), sort)
        domain = _DOMAINS.get(shape_of(sort), "integers")
        is_partial = sort.head == "Fin" and sort.args[0] is not N
        return x, For(name, domain, (_OTHERS,) * is_partial)


def _changes(held: Held) -> tuple[Node, ...]:
    return tuple(Change((name,), syntax.number(state)) for name, state in sorted(held.items()))


def _of(body: Node, system: Node) -> Node:
    return body if system == Apply("phi") else Of(body, system)


def _operands(term: Term) -> list[Term]:
    return [y for x in term.args for y in (_operands(x) if x.head == term.head else [x])]


def _factors(product: Term) -> list[Term]:
    """Numbers first. A quotient stays whole."""
    parts = (
        _factors(x) if x.head == "*" and x.args[1].head != "inv" else [x] for x in product.args
    )
    return sorted((x for part in parts for x in part), key=lambda x: x.head != "number")


def _changed(members: Node, symbol: str, name: str) -> Node:
    """The set with one member more, or one less."""
    match members:
        case Members(roles) if symbol == "|" or not roles:
            return Members(tuple(sorted({*roles, name}))) if symbol == "|" else members
        case Combination(same, (rest, Members(roles))) if same == symbol:
            return Combination(symbol, (rest, Members(tuple(sorted({*roles, name})))))
    return Combination(symbol, (members, Members((name,))))


def joined(symbol: str, parts: Iterable[Node]) -> Node:
    return reduce(lambda a, b: Operation(symbol, (a, b)), parts)


def _conjuncts(formula: Term) -> list[Term]:
    match formula:
        case Term("Among", (Term("between", (low, high)), d)):
            return [terms.app("≤", low, d), terms.app("≤", d, high)]
        case Term("∧", parts):
            return [y for x in parts for y in _conjuncts(x)]
    return [formula]


def _narrowed(clause: For, conditions: list[Node]) -> tuple[For, list[Node]]:
    """A clause that takes in its first conditions, and the conditions that are left."""
    x = clause.name
    match clause.domain, conditions:
        case "components", [Belongs((name,), members), *rest] if (
            name == x and x not in members.free
        ):
            return For(x, "components", (members,)), rest
        case "subsets", [Apply(word, (Variable(name),)), *rest] if name == x and word in _FAMILIES:
            return For(x, _FAMILIES[word]), rest
        case "integers" | "reals", [
            Operation("<=" | "<" as above, (low, Variable(name))),
            Operation("<=" | "<" as below, (Variable(same), high)),
            *rest,
        ] if name == same == x and x not in low.free | high.free:
            if clause.domain == "reals":
                return For(x, "interval", (low, high), (above == "<=", below == "<=")), rest
            if above == below == "<=":
                return For(x, "range", (low, high)), rest
    return clause, conditions


@lru_cache(maxsize=4096)
def _tidied(term: Term) -> Term:
    """The term without the constants that instances of lemmas leave at its top."""
    if term.head in _FOLDED:
        term = terms.rebuilt(term, map(_tidied, term.args))
    match term:
        case Term("holds", (Term("true" | "false" as value),)):
            return TRUE if value == "true" else FALSE
        case Term("holds", (Term("truth_value", (x,)),)) | Term("¬", (Term("¬", (x,)),)):
            return _tidied(x)
        case Term("holds", (Term("!", (x,)),)):
            return _tidied(terms.negation(terms.holds(x)))
        case Term("Among", (Term("components" | "states"), _)) | Term("¬", (Term("False"),)):
            return TRUE
        case Term("¬", (Term("True"),)) | Term("∧", (Term("False"), _) | (_, Term("False"))):
            return FALSE
        case Term("∧" | "→", (Term("True"), x)) | Term("∧", (x, Term("True"))):
            return x
        case Term("∨", (Term("False"), x)) | Term("∨", (x, Term("False"))):
            return x
        case Term("→", (x, Term("False"))):
            return _tidied(terms.negation(x))
        case Term("+", (x, Term("number", _, 0))):
            return x
        case Term("-", (Term("number", (sort,), 0), Term("number", _, value))):
            return terms.number(-value, sort)
    return term


def _is_minus_one(factor: Term) -> bool:
    factor = _tidied(factor.args[0] if factor.head == "finite" else factor)
    return factor is terms.number(-1) or factor is terms.app("neg", ONE)
