"""Check a text file that has one claim, or some definitions, on each line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from reliasym.claims.catalogues.pool import check_each
from reliasym.claims.checking import check, subject_of
from reliasym.claims.result import Result
from reliasym.errors import InputError, ReliasymError
from reliasym.formats.text import decode, read_bytes
from reliasym.language.latex_notation import checked_notation
from reliasym.language.parser import is_definitions, read_definitions
from reliasym.sweeps import Progress

_CLAIMS_FOR_A_PROCESS = 2


class Line(NamedTuple):
    number: int
    claim: str
    result: Result | None  # None if Ctrl-C came first


def check_lines(path: Path, options: dict[str, Any], progress: Progress | None) -> list[Line]:
    """Every line is read before any is checked, so that a slip costs no time."""
    text = decode(path, read_bytes(path))
    setting = options["over"], options["closed"]
    # A bad option is no line's fault.
    definitions = read_definitions(options.get("define"))
    subject_of("1 >= 0", *setting)
    if options.get("notation"):
        options = options | {"notation": checked_notation(options["notation"], text, definitions)}
    claims, tasks = {}, []
    for number, line in _lines(text):
        if not is_definitions(line):
            _at(path, number, subject_of, line, *setting, define=definitions)
            claims[number] = line.strip()
            tasks.append(
                partial(_at, path, number, check, line, **options | {"define": definitions})
            )
        if opening := _opening_definitions(line):
            definitions = _at(path, number, read_definitions, [definitions, opening])
    if not claims:
        raise InputError(f"{path} has no claim; write one on each line")
    results = check_each(tasks, len(tasks) // _CLAIMS_FOR_A_PROCESS, progress)
    return [Line(k, claims[k], result) for k, result in zip(claims, results, strict=True)]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, without comments. A definition runs on to its last bracket."""
    lines = enumerate((x.partition("#")[0].rstrip() for x in re.split(r"\r\n?|\n", text)), 1)
    for number, line in lines:
        while is_definitions(line) and _is_open(line) and (following := next(lines, None)):
            line += " " + following[1].strip()
        if line:
            yield number, line


def _is_open(line: str) -> bool:
    return sum(map(line.count, "([{")) > sum(map(line.count, ")]}"))


def _opening_definitions(line: str) -> str:
    while line and not is_definitions(line):
        line = line.rpartition(";")[0]
    return line


def _at(path: Path, number: int, function: Any, *arguments: Any, **options: Any) -> Any:
    try:
        return function(*arguments, **options)
    except ReliasymError as error:
        raise type(error)(f"{path}, line {number}: {error}") from None
