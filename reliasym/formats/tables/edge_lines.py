"""The lines of an edge list without a header, as networkx writes and reads them."""

from __future__ import annotations

import csv
import re
from pathlib import Path

from reliasym.errors import InputError
from reliasym.formats.tables.cells import (
    DECLARED_DELIMITER,
    DELIMITERS,
    REMARK,
    Row,
    trimmed_row,
    without_margin,
)
from reliasym.formats.text.values import is_number

_ATTRIBUTES = re.compile(r"""(?<=[\s,;|])\{\s*[}'"\d(]""")
# A quoted # begins no comment, and nor does the one in a name such as AMES#9.
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|(?<=\S)#(?=\d)|[^#])*')
_WORD = re.compile(r'"([^"]*)"|(\([^()]*\)(?!\S)|\S+)')
_TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|.""")
_WRAPPED = re.compile(r"(?:(?:np|numpy)\.\w+|Decimal|Fraction)\((.*)\)")


def split_edges(path: Path, text: str) -> tuple[list[Row], list[Row]]:
    """The edges and the comments. An edge has two ends, and may have a weight or attributes."""
    declared = DECLARED_DELIMITER.match(text)
    lines, comments = [], []
    for number, line in enumerate(text.split("\n"), 1):
        place, line = f"{path}, line {number}", line.strip(" \ufeff")
        if line.lstrip().startswith("#") or REMARK.match(line):
            comments.append(Row(place, [line]))
        elif line.strip(DELIMITERS) and not (declared and number == 1):
            lines.append((place, *_ends_and_attributes(line)))
    used = [mark for mark in DELIMITERS[:-1] if any(mark in ends for _, ends, _ in lines)]
    ways = {
        mark: without_margin([row for line in lines if (row := _split(*line, mark)).cells])
        for mark in ([declared[1]] if declared else [*used, " "])
    }
    mark = max(ways, key=lambda mark: sum(map(_is_edge, ways[mark])))
    edges, spaced = checked_edges(ways[mark]), ways.get(" ", [])
    # A mark in just one end of each edge, as in "New York,Boston", is surely the delimiter.
    if all(_is_edge(row) and (mark in row.cells[0]) == (mark in row.cells[1]) for row in spaced):
        for one, other in zip(edges, spaced, strict=False):
            if one.cells[:2] != other.cells[:2]:
                raise InputError(
                    f"{one.place}: the ends could be {one.cells[:2]} or {other.cells[:2]}; "
                    "put a header above the edges, such as 'source,target'"
                )
    return edges, comments


def checked_edges(rows: list[Row]) -> list[Row]:
    for row in rows:
        if not _is_edge(row):
            raise InputError(
                f"{row.place}: expected the two ends of an edge, not {row.shown}; "
                "a title or more columns need a header, such as 'source,target,p'"
            )
    return rows


def attributes_of(place: str, text: str) -> dict[str, str]:
    """Read a dictionary as Python prints it. Each value stays text, whatever its type."""
    items: list[list[str]] = [[""]]
    depth = 0
    for match in _TOKEN.finditer(text, 1):
        token = match[0]
        if token == "}" and not depth:
            rest = text[match.end() :].lstrip(DELIMITERS)
            if rest[:1] in ("", "#") and all(len(i) == 2 for i in items if "".join(i).strip()):
                pairs = (map(_plain, item) for item in items if item[1:])
                return {key: value for key, value in pairs if value != "None"}
            break
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if token == "," and not depth:
            items.append([""])
        elif token == ":" and not depth and not items[-1][1:]:
            items[-1].append("")
        else:
            items[-1][-1] += token
    raise InputError(f"{place}: expected attributes such as {{'p': 0.9}}, not {text[:60]!r}")


def _plain(literal: str) -> str:
    text = literal.strip()
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[1].replace(", ", "/")
    return text[1:-1] if text.startswith(("'", '"')) else text


def _ends_and_attributes(line: str) -> tuple[str, str]:
    found = _ATTRIBUTES.search(line)
    if found and not re.search(r"\s#", line[: found.start()]):
        return line[: found.start()], line[found.start() :]
    return next(_BEFORE_COMMENT.finditer(line))[0], ""


def _split(place: str, ends: str, attributes: str, delimiter: str) -> Row:
    if delimiter == " ":
        cells = [quoted or bare for quoted, bare in _WORD.findall(ends)]
    else:
        try:
            cells = next(csv.reader([ends], delimiter=delimiter, skipinitialspace=True), [])
        except csv.Error as error:
            raise InputError(f"{place}: not an edge ({error})") from None
    return Row(place, trimmed_row(place, cells).cells + [attributes] * bool(attributes))


def _is_edge(row: Row) -> bool:
    if len(row.cells) not in (2, 3) or any(end[:1] in ("", "{") for end in row.cells[:2]):
        return False
    return not row.cells[2:] or row.cells[2].startswith("{") or is_number(row.cells[2])
