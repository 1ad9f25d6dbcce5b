"""Read a claim, with the definitions that open it or are given apart."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from reliasym.errors import InputError, LimitError
from reliasym.language.mistakes import Source, Span
from reliasym.language.prelude import defined_word
from reliasym.language.python_words import python_word
from reliasym.language.reader import Reader
from reliasym.language.syntax import Definition, Kind, Node, Statement

Define: TypeAlias = (
    "str | os.PathLike[str] | Definition | Mapping[str, Callable[..., Any] | str] "
    "| Iterable[Define] | None"
)

LONGEST_CLAIM = 4000
LONGEST_DEFINITIONS = 100_000
MOST_ROLES = 6

_NAME = r"[A-Za-z][A-Za-z0-9_]*"
# A component may be called "let", as in "let in S".
_LET = re.compile(r"\s*let\s+(?=\w)(?!(in|not)\b(?!\s*(\([\w\s,:]*\))?\s*=(?!=)))")
_KEYWORDS = r"(and|or|if|else|for|in|at|of)"
_OPEN_END = re.compile(rf"([-+*/%|&<>=,]|\b{_KEYWORDS}|\bnot)\s*$")
_GOES_ON = re.compile(rf"\s*([+*/%|&<>=!]|->|{_KEYWORDS}\b)")


def parse(text: str, define: Define = None) -> Statement:
    """The tree of a claim. Each use of a defined word in it carries the word's definition."""
    statement = Statement.of(parse_part(text, Kind.STATEMENT, define=define))
    if len(statement.roles) > MOST_ROLES:
        raise LimitError(f"a claim names at most {MOST_ROLES} components; name fewer")
    return statement


def parse_part(
    text: str,
    kind: Kind | None = None,
    bound: Mapping[str, Kind] = {},
    roles: Iterable[str] = (),
    define: Define = None,
) -> Node:
    """A statement or a term, in which the names in `bound` and `roles` already have a meaning."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"a claim is text such as 'birnbaum(i) <= 1', not {text!r}")
    if len(text) > LONGEST_CLAIM:
        raise LimitError(
            f"a claim has at most {LONGEST_CLAIM} characters, and this one has {len(text)}; "
            "split it, or write it as a Python claim"
        )
    source, known, start = Source(text), list(read_definitions(define)), 0
    while opening := _LET.match(text, start):
        end = _end_of_definition(text, opening.end(), a_claim_follows=True)
        known.append(_definition(source, (opening.end(), end), known))
        start = end + 1
    if not text[start:].strip():
        source.refuse(len(text.rstrip()), "a claim must follow its definitions, after a ';'")
    if ";" in text[start:]:
        remedy = "open it with 'let', and join statements with 'and'"
        source.refuse(text.index(";", start), f"only a definition ends at ';'; {remedy}")
    return Reader(source, _by_name(known), defined_word, bound, roles).read(
        (start, len(text)), kind
    )


def is_definitions(text: str) -> bool:
    """Whether the text, such as a line of a file of claims, has definitions and no claim."""
    start = 0
    while opening := _LET.match(text, start):
        start = _end_of_definition(text, opening.end(), a_claim_follows=True) + 1
    return bool(start) and not text[start:].strip()


def read_definitions(define: Define) -> tuple[Definition, ...]:
    """Read whatever ``define=`` takes. The result may be given as ``define=`` in its turn.

    That is text, in which ``let`` may be left out; the path of a file of such text; a mapping from
    names to Python functions, or from heads such as ``"share(i)"`` to bodies; or a list of these.
    """
    known: list[Definition] = []
    _read(define, known)
    return tuple(known)


def _read(define: Define, known: list[Definition]) -> None:
    if isinstance(define, Definition):
        known.append(define)
    elif isinstance(define, str) and ("=" in define or not _is_file(define)):
        _read_text(define, "in the definitions", known)
    elif isinstance(define, str | os.PathLike):
        from reliasym.formats.text.encoding import decode, read_bytes

        _read_text(decode(Path(define), read_bytes(Path(define))), os.fspath(define), known)
    elif isinstance(define, Mapping):
        for name, meaning in define.items():
            if isinstance(meaning, str):
                _read_text(f"{name} = {meaning}", "in the definitions", known)
            elif not callable(meaning):
                raise InputError(f"the word {name} must be a function or text, not {meaning!r}")
            elif not isinstance(name, str) or not re.fullmatch(f"(?!(and|or|not)$){_NAME}", name):
                raise InputError(f"{name!r} cannot name a word; use letters, digits and '_'")
            else:
                known.append(python_word(name, meaning, _next_place(known)))
    elif isinstance(define, Iterable) and not isinstance(define, bytes):
        for part in define:
            _read(part, known)
    elif define is not None:
        raise InputError(
            "define takes text such as 'share(i) = p(i) * birnbaum(i)', a file, "
            f"a dictionary from names to functions, or a list of these, not {define!r}"
        )


def _is_file(text: str) -> bool:
    """Text without "=" defines nothing, so what looks like the name of a file is taken for one."""
    return os.path.isfile(text) or bool(re.fullmatch(r"[^\s()#]*[./\\][^\s()]*", text))


def _read_text(text: str, origin: str, known: list[Definition]) -> None:
    if len(text) > LONGEST_DEFINITIONS:
        raise LimitError(f"definitions have at most {LONGEST_DEFINITIONS:,} characters; give fewer")
    source = Source(re.sub(r"#.*", lambda comment: " " * len(comment[0]), text), origin)
    for span in _pieces(source.text):
        if span[1] - span[0] > LONGEST_CLAIM:
            source.limit(span[0], f"a definition has at most {LONGEST_CLAIM} characters; split it")
        known.append(_definition(source, span, known))


def _pieces(text: str) -> Iterator[Span]:
    start = 0
    while found := re.compile(r"[^\s;]").search(text, start):
        opening = _LET.match(text, found.start())
        start = opening.end() if opening else found.start()
        end = _end_of_definition(text, start, a_claim_follows=False)
        yield start, end
        start = end + 1


def _end_of_definition(text: str, start: int, a_claim_follows: bool) -> int:
    """At ";", or at the end of a line that leaves no bracket open and is not continued."""
    depth = 0
    for found in re.compile(r"[;\n()\[\]{}]").finditer(text, start):
        sign, place = found[0], found.start()
        depth += (sign in "([{") - (sign in ")]}")
        if sign == ";" or (sign == "\n" and _LET.match(text, place)):
            return place
        if sign == "\n" and depth <= 0:
            rest = text[place:].lstrip()
            # A claim may itself begin with a minus.
            subtracts = rest.startswith("-") and (";" in rest or not a_claim_follows)
            is_open = _OPEN_END.search(text[start:place].rstrip()[-8:])
            if not (is_open or subtracts or _GOES_ON.match(rest) or rest.startswith(";")):
                return place
    return len(text)


def _definition(source: Source, span: Span, known: list[Definition]) -> Definition:
    return Reader(source, _by_name(known), defined_word).read_definition(span, _next_place(known))


def _by_name(known: Iterable[Definition]) -> dict[str, Definition]:
    return {definition.name: definition for definition in known}


def _next_place(known: Iterable[Definition]) -> int:
    return 1 + max((definition.place for definition in known), default=-1)
