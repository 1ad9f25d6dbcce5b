"""The text of the Lean library. Each paragraph of a file is one declaration."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from importlib import resources
from typing import NamedTuple

_DECLARATION = re.compile(r"^(def|abbrev|inductive|theorem) (\w+)", re.MULTILINE)
_COMMENT = re.compile(r"/-.*?-/|--[^\n]*", re.DOTALL)


class Declaration(NamedTuple):
    """`topic` is the name of its file."""

    keyword: str
    text: str
    topic: str

    @property
    def code(self) -> str:
        return _COMMENT.sub("", self.text)

    @property
    def comment(self) -> str:
        found = re.match(r"/--(.*?)-/", self.text, re.DOTALL)
        return " ".join(found[1].split()) if found else ""


def header() -> str:
    return _files()["Header"].strip()


@cache
def declarations() -> dict[str, Declaration]:
    return {
        found[2]: Declaration(found[1], paragraph.strip(), topic)
        for topic, text in _files().items()
        for paragraph in text.split("\n\n")
        if (found := _DECLARATION.search(paragraph))
    }


def needed(names: Iterable[str]) -> list[str]:
    """Those of the names that the library has, each after all that it needs."""
    order: list[str] = []
    seen: set[str] = set()

    def visit(wanted: set[str]) -> None:
        for name, declaration in declarations().items():
            if name in wanted and name not in seen:
                seen.add(name)
                visit(names_in(declaration.code))
                order.append(name)

    visit(set(names))
    return order


def names_in(code: str) -> set[str]:
    return set(re.findall(r"(?<![\w.])\w+", code))


@cache
def _files() -> dict[str, str]:
    folder = resources.files("reliasym.prover").joinpath("library")
    files = sorted((file for file in folder.iterdir() if file.name.endswith(".lean")), key=str)
    return {file.name.removesuffix(".lean"): file.read_text(encoding="utf-8") for file in files}
