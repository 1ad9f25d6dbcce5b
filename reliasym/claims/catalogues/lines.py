"""Check a text file that has one claim on each line."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from reliasym.claims.catalogues.pool import check_each
from reliasym.claims.checking import check, subject_of
from reliasym.claims.result import Result
from reliasym.errors import InputError, ReliasymError
from reliasym.formats.text import decode, read_bytes
from reliasym.sweeps import Progress

_CLAIMS_FOR_A_PROCESS = 2


class Line(NamedTuple):
    number: int
    claim: str
    result: Result | None  # None if Ctrl-C came first


def check_lines(path: Path, options: dict[str, Any], progress: Progress | None) -> list[Line]:
    """Every line is read before any is checked, so that a slip costs no time."""
    lines = re.split(r"\r\n?|\n", decode(path, read_bytes(path)))
    texts = (line.partition("#")[0].rstrip() for line in lines)
    claims = {number: text for number, text in enumerate(texts, 1) if text}
    if not claims:
        raise InputError(f"{path} has no claim; write one on each line")
    subject_of("h >= 0", options["over"], options["closed"])  # a bad option is no line's fault
    for number, claim in claims.items():
        _at(path, number, subject_of, claim, options["over"], options["closed"])
    tasks = [partial(_at, path, k, check, claim, **options) for k, claim in claims.items()]
    results = check_each(tasks, len(tasks) // _CLAIMS_FOR_A_PROCESS, progress)
    return [Line(k, claims[k].strip(), result) for k, result in zip(claims, results, strict=True)]


def _at(path: Path, number: int, function: Any, *arguments: Any, **options: Any) -> Any:
    try:
        return function(*arguments, **options)
    except ReliasymError as error:
        raise type(error)(f"{path}, line {number}: {error}") from None
