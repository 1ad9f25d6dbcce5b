"""The sorts of terms, and the library's definitions and lemmas as terms.

Statements are read from the Lean text, so no definition or lemma is written down twice.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache, reduce
from typing import NamedTuple

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.syntax import Parser, Tree
from reliasym.prover.logic.terms import BOOL, INT, NAT, PROP, TYPE, K, Term, app, number

# What the library's files leave implicit.
_IMPLICIT = {
    "n": terms.variable("?n", NAT),
    **{name: terms.variable(f"?{name}", TYPE) for name in "αβ"},
}
_SORTS = {
    "State": terms.state_sort,
    "Point": terms.point_sort,
    "Structure": terms.system_sort,
    "Fin": terms.component_sort,
    "List": lambda members: app("List", members),
    "Value": lambda _: terms.VALUE,
}
_NUMBERS = (K, INT, NAT)
_RELATIONS = ("=", "≠", "≤", "<", "≥", ">")
_CONSTANTS = {"True": PROP, "False": PROP, "true": BOOL, "false": BOOL}
_CONSTANTS |= dict.fromkeys(("K", "Prop", "Bool", "Nat", "Int", "Type"), TYPE)


class SortError(Exception):
    """A term is not well sorted."""


class Signature(NamedTuple):
    """`result` is the sort of a definition, or the statement of a lemma.

    A definition that goes by cases has no `body`. A user's word has its signature as its label.
    """

    parameters: tuple[Term, ...]
    result: Term
    body: Term | None = None

    def __str__(self) -> str:
        return str(self.body and self.body.key)


@cache
def signature(name: str) -> Signature:
    declaration = declarations()[name]
    parser = Parser(declaration.code.partition("\ninfix")[0].split(maxsplit=2)[2] + " ;")
    scope, parameters = dict(_IMPLICIT), []
    for label, tree in parser.parameters():
        x = K if label == "K" else terms.variable(f"?{label}", _elaborated(tree, scope))
        parameters.append(scope.setdefault(label, x) if label == "n" else x)
        scope[label] = parameters[-1]
    parser.expect(":")
    is_lemma = declaration.keyword == "theorem"
    result = _elaborated(parser.term(), scope, PROP if is_lemma else TYPE)
    parser.expect(":=")
    if not is_lemma:
        with suppress(SyntaxError):
            body = parser.term()
            parser.expect(";")
            return Signature(tuple(parameters), result, plain(_elaborated(body, scope, result)))
    return Signature(tuple(parameters), plain(result))


def signature_of(term: Term) -> Signature | None:
    if isinstance(term.label, Signature):
        return term.label
    found = declarations().get(term.head)
    return signature(term.head) if found and found.keyword == "def" else None


@lru_cache(maxsize=1 << 15)
def instance_of(lemma: str, args: tuple[Term, ...]) -> Term:
    """What a lemma says of some arguments."""
    if declarations()[lemma].keyword != "theorem":
        raise SortError(f"{lemma} is no lemma")
    return terms.replaced(signature(lemma).result, values_of(signature(lemma).parameters, args))


def values_of(parameters: Sequence[Term], args: Sequence[Term]) -> dict[Term, Term]:
    """The value of each parameter, the implicit ones included."""
    found: dict[Term, Term] = {}
    if len(parameters) != len(args):
        raise SortError(f"{len(args)} arguments for {len(parameters)} parameters")
    for parameter, arg in zip(parameters, args, strict=True):
        fits = arg is K if parameter is K else match_sort(parameter.args[0], sort_of(arg), found)
        if not fits or found.setdefault(parameter, arg) is not arg:
            raise SortError(f"{arg} is no value for {parameter}")
    return found


def match_sort(pattern: Term, sort: Term, found: dict[Term, Term]) -> bool:
    if pattern.head == "var":
        return found.setdefault(pattern, sort) is sort
    return (pattern.head, pattern.label) == (sort.head, sort.label) and all(
        match_sort(*pair, found) for pair in zip(pattern.args, sort.args, strict=True)
    )


def sort_of(term: Term) -> Term:
    """The sort of a term without loose indices. It checks the sorts of all parts."""
    if term.sort is None:
        term.sort = _inferred(term)
    return term.sort


def _inferred(term: Term) -> Term:
    head, args = term.head, term.args
    if head in terms.BINDERS:
        result = sort_of(terms.opened(term)[1])
        if head == "fun" or result is PROP:
            return app("Fun", args[0], result) if head == "fun" else PROP
    elif head in _CONSTANTS or head in ("Fun", *_SORTS):
        return _CONSTANTS.get(head, TYPE)
    elif head == "var" or (head == "number" and _is_numeral(term)):
        return args[0]
    elif found := signature_of(term):
        return terms.replaced(found.result, values_of(found.parameters, args))
    elif given := _of_operator(head, args, list(map(sort_of, args))):
        return given
    raise SortError(f"{term} has no sort")


def _is_numeral(term: Term) -> bool:
    (sort,), value = term.args, term.label
    return sort is K or (value.denominator == 1 and (sort is INT or (sort is NAT and value >= 0)))


def _of_operator(head: str, args: Sequence[Term], sorts: Sequence[Term]) -> Term | None:
    match head, sorts:
        case ("¬", [a]) | ("∧" | "∨" | "→" | "↔", [a, _]) if set(sorts) == {PROP}:
            return PROP
        case ("!", [a]) | ("&&" | "||", [a, _]) if set(sorts) == {BOOL}:
            return BOOL
        case "holds", [a] if a is BOOL:
            return PROP
        case _, [a, b] if head in _RELATIONS and a is b and (head in "=≠" or a in _NUMBERS):
            return PROP
        case "+" | "*" | "-" | "/", [a, b] if a is b and a in _NUMBERS:
            return a if head in "+*" or a is K or (head, a) == ("-", INT) else None
        case "neg" | "inv", [a] if a is K or (head, a) == ("neg", INT):
            return a
        case "^", [a, b] if a is K and b in (NAT, INT):
            return K
        case "cast", [a, _] if (a, args[1]) in ((NAT, INT), (NAT, K), (INT, K)):
            return args[1]
        case "apply", [Term("Fun", (domain, result)), a] if a is domain:
            return result
        case "list", [a, *_] if len(set(sorts)) == 1:
            return app("List", a)
    return None


@lru_cache(maxsize=1 << 15)
def plain(term: Term) -> Term:
    """The term without abbreviations: ``≥``, ``>``, ``≠``, and the words for sets and systems."""
    if term.head in ("var", "number") or not term.args:
        return term
    match term := terms.mapped(term, plain):
        case Term("≥" | ">" as symbol, (a, b)):
            return app("≤" if symbol == "≥" else "<", b, a)
        case Term("≠", sides):
            return terms.negation(app("=", *sides))
    found = signature_of(term)
    return definition_of(term) if found and found.body and found.result.head == "Fun" else term


def definition_of(term: Term) -> Term:
    """What a word means. A word that is defined by cases stays as it is."""
    match term:
        case Term("mixed", (system, p, Term("list", (i, *rest)))):
            points = (app("put", p, i, value) for value in (terms.ONE, terms.ZERO))
            others = [app("list", *rest)] if rest else []
            return app("-", *(app("mixed" if rest else "h", system, r, *others) for r in points))
    found = signature_of(term)
    if not found or not found.body:
        return term
    return terms.replaced(plain(found.body), values_of(found.parameters, term.args))


def unfolded(term: Term, words: Collection[str]) -> Term:
    """The term with these words replaced by their definitions, throughout."""

    done: dict[Term, Term] = {}

    def visit(part: Term) -> Term:
        if part not in done and terms.mentions(part, *words):
            new = terms.mapped(part, visit)
            meaning = definition_of(new) if new.head in words else new
            done[part] = new if meaning is new else visit(meaning)
        return done.get(part, part)

    return visit(term)


def read(text: str, **values: Term) -> Term:
    """A term in Lean's notation.

    >>> read("a ≥ 2", a=terms.ONE) is app("≤", number(2), terms.ONE)
    True
    """
    return plain(_elaborated(_parsed(text), values))


@cache
def _parsed(text: str) -> Tree:
    return Parser(text).term()


def _elaborated(tree: Tree, scope: Mapping[str, Term], expected: Term | None = None) -> Term:
    """As in Lean, a numeral takes the sort of its neighbour, or else the `expected` one."""
    term = _uncoerced(tree, scope, expected)
    return terms.holds(term) if expected is PROP and sort_of(term) is BOOL else term


def _uncoerced(tree: Tree, scope: Mapping[str, Term], expected: Term | None) -> Term:
    head, parts, name = tree
    if head == "name" and name.isdigit():
        return number(int(name), expected if expected in _NUMBERS else K)
    if head == "name":
        return scope.get(name) or app(name)
    if head == "call":
        return _application(parts[0], parts[1:], scope)
    if head in terms.BINDERS:
        x = terms.variable(f"?{name}.{len(scope)}", _elaborated(parts[0], scope))
        is_known = expected is not None and expected.head == "Fun"
        result = PROP if head != "fun" else expected.args[1] if expected and is_known else None
        return terms.bind(head, x, _elaborated(parts[1], {**scope, name: x, x.label: x}, result))
    if head == ":":
        sort = _elaborated(parts[1], scope)
        term = _elaborated(parts[0], scope, sort)
        return term if sort_of(term) is sort else app("cast", term, sort)
    if head == "^":
        return app("^", _elaborated(parts[0], scope, K), _elaborated(parts[1], scope, NAT))
    if head == "→" and sort_of(domain := _elaborated(parts[0], scope)) is TYPE:
        return app("Fun", domain, _elaborated(parts[1], scope))
    if head in terms.CONNECTIVES:
        return app(head, *(_elaborated(part, scope, PROP) for part in parts))
    common = None if head in _RELATIONS else expected
    for part in parts:
        if not _is_constant(part):
            common = sort_of(_elaborated(part, scope, common))
            break
    args = [_elaborated(part, scope, common) for part in parts]
    match head, args:
        case "=", [a, b] if b is terms.UP:
            return terms.holds(a)
        case "neg", [Term("number", (sort,), value)] if value > 0:
            return number(-value, sort)
        case "/", [Term("number", _, 1), Term("number", _, int(bottom))] if bottom > 1:
            return number(Fraction(1, bottom))
    return app(head, *args)


def _is_constant(tree: Tree) -> bool:
    if tree.head == "name":
        return tree.name.isdigit()
    return tree.head in ("+", "-", "*", "/", "neg") and all(map(_is_constant, tree.parts))


def _application(f: Tree, trees: Sequence[Tree], scope: Mapping[str, Term]) -> Term:
    if f.head != "name" or f.name in scope:
        term = _elaborated(f, scope)
    elif f.name in _SORTS:
        return _SORTS[f.name](_elaborated(trees[-1], scope, NAT))
    elif f.name not in declarations():
        raise SyntaxError(f"cannot read {f.name!r}")
    else:
        parameters, args = signature(f.name).parameters, list[Term]()
        if len(trees) < len(parameters):
            raise SyntaxError(f"{f.name} lacks arguments")
        for parameter, tree in zip(parameters, trees, strict=False):
            known = values_of(parameters[: len(args)], args)
            sort = TYPE if parameter is K else terms.replaced(parameter.args[0], known)
            args.append(_elaborated(tree, scope, sort))
        term, trees = app(f.name, *args), trees[len(args) :]
    return reduce(
        lambda g, tree: terms.call(g, _elaborated(tree, scope, sort_of(g).args[0])), trees, term
    )
