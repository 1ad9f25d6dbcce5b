"""Split a Galileo file into statements of tokens that know their line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from reliasym.errors import InputError
from reliasym.formats.text.encoding import require_decoded

_TOKEN = re.compile(
    r'(?P<comment>//[^\n]*|/\*.*?\*/)|"[^"\n]*"|(?P<open>/\*|")|[;=]|(?:[^\s;="/]|/(?![/*]))+',
    re.DOTALL,
)


class Token(NamedTuple):
    text: str
    place: str

    @property
    def name(self) -> str:
        if self.text == "=" or not self.text.strip('" '):
            raise self.error(f"expected a name, not {self.text!r}")
        return require_decoded(self.place, self.text.strip('"'))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")


def statements(path: Path, text: str) -> Iterator[list[Token]]:
    statement: list[Token] = []
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        token = Token(match[0], f"{path}, line {line}")
        if match["open"]:
            raise token.error(f"{match[0]} is not closed")
        if token.text == ";" and statement:
            yield statement
            statement = []
        elif token.text != ";" and not match["comment"]:
            statement.append(token)
    if statement:
        raise unended(statement[-1])


def unended(last: Token) -> InputError:
    return last.error(f"a semicolon is missing after {last.text!r}")
