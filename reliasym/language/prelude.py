"""The built-in words, as the language itself defines them in ``prelude.txt``."""

from __future__ import annotations

import re
from functools import cache
from importlib import resources

from reliasym.language.mistakes import Source
from reliasym.language.reader import Reader
from reliasym.language.syntax import (
    Definition,
    Kind,
    Parameter,
)
from reliasym.language.vocabulary import DEFINED_WORDS

_I = (Parameter("i", Kind.COMPONENT),)
# The words that the language cannot say.
_PRIMITIVE = {
    "dimension": ((), Kind.NUMBER),
    "trade_robust": ((Parameter("d", Kind.WHOLE),), Kind.STATEMENT),
    "nucleolus": (_I, Kind.NUMBER),
    "position": (_I, Kind.NUMBER),
}


@cache
def prelude_text() -> str:
    return resources.files(__package__).joinpath("prelude.txt").read_text(encoding="utf-8")


@cache
def prelude_lines() -> dict[str, str]:
    """The definition of each word as it is written there, in order."""
    found = re.finditer(r"^let (\w+).*(\n +.*)*", prelude_text(), re.MULTILINE)
    return {line[1]: line[0] for line in found}


@cache
def prelude_definition(name: str) -> Definition | None:
    """The definition of a built-in word, or of membership in a family of sets.

    A word that needs a monotone system equals it there, and is undefined in any other.
    """
    if name in _PRIMITIVE:
        return Definition(name, *_PRIMITIVE[name], builtin=True)
    if (line := prelude_lines().get(name)) is None:
        return None
    reader = Reader(Source(line, "the prelude"), {}, defined_word)
    return reader.read_definition((len("let"), len(line)), builtin=True)


def defined_word(name: str) -> Definition | None:
    """The definition of a built-in word that is a `Defined` in the tree."""
    return prelude_definition(name) if name in DEFINED_WORDS else None
