"""The Lean library in ``library/``, as text to export and as terms to reason with.

Each paragraph of a file is one declaration. Statements are read from there, so no definition or
lemma is written down twice.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache, lru_cache, reduce
from importlib import resources
from typing import NamedTuple

from reliasym.prover.lean import terms
from reliasym.prover.lean.notation import Reader
from reliasym.prover.lean.terms import BOOL, NAT, PROP, K, Term, app

# The rules speak of these words themselves, and not of what they are defined as.
FOLDED = frozenset(
    {"h", "len", "joint", "members", "components", "finite"}
    | {"Monotone", "Included", "SameSet", "MinimalPath", "MinimalCut"}
    | {"h_important", "h_bar_important", "cut_important", "swings", "all_swings", "wins"}
)

_DECLARATION = re.compile(r"^(def|abbrev|inductive|theorem) (\w+)", re.MULTILINE)
_COMMENT = re.compile(r"/-.*?-/|--[^\n]*", re.DOTALL)
_IMPLICIT = {
    "n": terms.fresh(NAT, "n"),
    **{name: terms.fresh(app("Type"), name) for name in "αβ"},
}
_PROPOSITIONS = (*terms.CONNECTIVES, *terms.COMPARISONS, "≠", "≥", ">", "∀", "∃", "True", "False")


class Signature(NamedTuple):
    """`result` is the sort of a definition, or the statement of a theorem."""

    parameters: tuple[Term, ...]
    result: Term
    body: Term | None = None


def header() -> str:
    return _files()["Header.lean"].strip()


@cache
def paragraphs() -> dict[str, str]:
    return {
        found[2]: paragraph.strip()
        for text in _files().values()
        for paragraph in text.split("\n\n")
        if (found := _DECLARATION.search(paragraph))
    }


def needed(names: Iterable[str]) -> list[str]:
    """Those of the names that the library has, each after all that it needs."""
    order: list[str] = []
    seen: set[str] = set()

    def visit(wanted: set[str]) -> None:
        for name in paragraphs():
            if name in wanted and name not in seen:
                seen.add(name)
                visit(names_in(paragraphs()[name]))
                order.append(name)

    visit(set(names))
    return order


def is_plain_lemma(name: str) -> bool:
    """Whether it is a theorem with no implicit parameter of its own."""
    heading = _COMMENT.sub("", paragraphs().get(name, "")).partition(":=")[0]
    return heading.lstrip().startswith("theorem") and "{" not in heading


def names_in(text: str) -> set[str]:
    return set(re.findall(r"(?<![\w.])\w+", _COMMENT.sub("", text)))


@cache
def signature(name: str) -> Signature:
    """A definition has no `body` here if it goes by cases."""
    text = _COMMENT.sub("", paragraphs()[name]).split(maxsplit=2)[2]
    heading, _, rest = text.partition("\ninfix")[0].partition(":=")
    reader = Reader(f"{heading} ; {rest} ;", _IMPLICIT)
    parameters = tuple(reader.parameters())
    reader.expect(":")
    if _DECLARATION.search(paragraphs()[name])[1] == "theorem":  # type: ignore[index]
        statement = reader.term()
        reader.expect(";")
        return Signature(parameters, statement)
    sort = reader.sort()
    with suppress(SyntaxError):
        reader.expect(";")
        body = reader.term()
        reader.expect(";")
        if not any("." in part.head for part in terms.walk(body)):
            return Signature(parameters, sort, body)
    return Signature(parameters, sort)


def statement_of(name: str, *args: Term) -> Term:
    """What a lemma says of some arguments."""
    return unfolded(terms.replaced(signature(name).result, _arguments(name, args)))


def definition_of(term: Term) -> Term:
    """What a word means, even if it is kept folded."""
    body = signature(term.head).body
    assert body is not None
    return unfolded(terms.replaced(body, _arguments(term.head, term.args)))


def read(text: str, **values: Term) -> Term:
    """A term in Lean's notation, unfolded.

    >>> from reliasym.prover.lean.notation import written
    >>> written(read("a ≥ 2 * a", a=terms.variable("t", K)))
    '2 * t ≤ t'
    """
    return unfolded(Reader(text, values).term())


@lru_cache(maxsize=1 << 16)
def unfolded(term: Term) -> Term:
    """A term that Lean sees as the same, in the few words that the rules know."""
    if term.head in ("var", "number") or not term.args:
        return term
    term = terms.rebuilt(term, unfolded)
    match term:
        case Term("≥" | ">" as symbol, (a, b)):
            return app("≤" if symbol == "≥" else "<", b, a)
        case Term("/", (Term("number", _, 1), Term("number", (sort,), bottom))) if bottom > 1:
            return terms.number(1 / bottom, sort) if bottom.denominator == 1 else term
        case Term("≠", sides):
            return terms.negation(app("=", *sides))
        case Term("mixed", (system, p, Term("list", members))):
            if not members:
                return app("h", system, p)
            i, rest = members[0], app("list", *members[1:])
            text = "mixed f (put p i 1) l - mixed f (put p i 0) l"
            return read(text, f=system, p=p, i=i, l=rest)
        case Term(name, args) if name in paragraphs() and name not in FOLDED and name != "Value":
            parameters, _, body = signature(name)
            if len(args) > len(parameters):
                f = unfolded(app(name, *args[: len(parameters)]))
                return reduce(terms.call, args[len(parameters) :], f)
            if body is not None:
                return definition_of(term)
    return term


@lru_cache(maxsize=1 << 16)
def sort_of(term: Term) -> Term:
    match term:
        case Term("var" | "number", (sort,)) | Term("cast", (_, sort)):
            return sort
        case Term(head) if head in _PROPOSITIONS:
            return PROP
        case Term("true" | "false" | "&&" | "||" | "!"):
            return BOOL
        case Term("+" | "-" | "*" | "/" | "^" | "neg", parts):
            return sort_of(parts[0])
        case Term("fun", (sort, _)):
            return app("→", sort, sort_of(terms.body_at(term, terms.fresh(sort))))
        case Term("apply", (f, _)):
            return sort_of(f).args[1]
        case Term("list", members):
            return app("List", sort_of(members[0]))
        case Term("sum" | "prod"):
            return K
        case Term("Fin.succ", (k,)):
            return terms.component_sort(successor(terms.size_of(sort_of(k))))
    return terms.replaced(signature(term.head).result, _arguments(term.head, term.args))


def successor(size: Term) -> Term:
    return app("+", size, terms.number(1, NAT))


def _arguments(name: str, args: tuple[Term, ...]) -> Mapping[Term, Term]:
    """The value of each parameter, the implicit ones included."""
    found: dict[Term, Term] = {}

    def match(pattern: Term, sort: Term) -> None:
        if pattern in _IMPLICIT.values():
            found.setdefault(pattern, sort)
        elif pattern.head == sort.head:
            for part, actual in zip(pattern.args, sort.args, strict=True):
                match(part, actual)

    for parameter, arg in zip(signature(name).parameters, args, strict=True):
        if parameter != K:
            match(parameter.args[0], sort_of(arg))
            found[parameter] = arg
    return found


@cache
def _files() -> dict[str, str]:
    folder = resources.files(__package__).joinpath("library")
    files = sorted((file for file in folder.iterdir() if file.name.endswith(".lean")), key=str)
    return {file.name: file.read_text(encoding="utf-8") for file in files}
