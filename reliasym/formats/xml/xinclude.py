"""XInclude and Open-PSA's own ``<include file="..."/>``, for local files only."""

from __future__ import annotations

import os
import re
from itertools import count
from pathlib import Path
from urllib.parse import unquote

from reliasym.errors import InputError, LimitError
from reliasym.formats.text.encoding import decode, read_bytes
from reliasym.formats.xml.elements import Element, parse_xml

MOST_INCLUSIONS, DEEPEST_INCLUSION = 2_000, 50

_INCLUDE = {"include", *(f"http://www.w3.org/{year}/XInclude include" for year in (2001, 2003))}
_BASE = "http://www.w3.org/XML/1998/namespace base"
_REMOTE = re.compile(r"[A-Za-z][\w+.-]+:|[/\\]{2}")
_POINTER = re.compile(r"xpointer\(((?:/(?:\*|[\w-]+))+)\)")


def expand_includes(root: Element, encoding: str | None) -> None:
    """Put what each include element points at in its place."""
    inclusions = count(1)

    def expand(top: Element, within: tuple[str, ...]) -> None:
        pending = [(top, "")]
        while pending:
            parent, outer = pending.pop()
            base = _rebased(outer, parent)
            pending += [(c, base) for c in parent.children if c.children and c.tag not in _INCLUDE]
            for child in parent.children:
                if child.tag in _INCLUDE:
                    parent.children = [
                        e for c in parent.children for e in included(c, base, within)
                    ]
                    break

    def included(element: Element, base: str, within: tuple[str, ...]) -> list[Element]:
        if element.tag not in _INCLUDE:
            return [element]
        path = _target(element, _rebased(base, element))
        if os.path.realpath(path) in within:
            raise element.error(f"{path} includes itself")
        if next(inclusions) > MOST_INCLUSIONS or len(within) > DEEPEST_INCLUSION:
            raise LimitError(
                f"{element.place}: the limit is {MOST_INCLUSIONS:,} inclusions, "
                f"{DEEPEST_INCLUSION} deep; name the files side by side instead"
            )
        document = Element("", {}, path, 0)
        document.children = [parse_xml(path, decode(path, read_bytes(path), encoding))]
        expand(document, (*within, os.path.realpath(path)))
        return _pointed_at(element, document)

    expand(root, (os.path.realpath(root.path),))


def _rebased(base: str, element: Element) -> str:
    return _joined(base, element.attributes[_BASE]) if _BASE in element.attributes else base


def _joined(base: str, reference: str) -> str:
    """As with any URI, the reference takes the place of what follows the base's last slash."""
    if _REMOTE.match(reference) or reference.startswith("/"):
        return reference
    folder = f"{base}/" if base.rpartition("/")[2] == ".." else base[: base.rfind("/") + 1]
    return folder + reference


def _target(include: Element, base: str) -> Path:
    attribute = "file" if include.tag == "include" else "href"
    href = unquote(_joined(base, include.required(attribute)))
    if _REMOTE.match(href):
        raise include.error(f"only local files are included, not {href!r}")
    if include.attributes.get("parse", "xml") != "xml":
        raise include.error(f"parse={include.attributes['parse']!r} is not supported")
    path = include.path.parent / href
    if not os.path.isfile(path):
        raise include.error(f"cannot include {path}: there is no such file")
    return path


def _pointed_at(include: Element, document: Element) -> list[Element]:
    pointer = include.attributes.get("xpointer", "xpointer(/*)").strip()
    steps = _POINTER.fullmatch(pointer)
    if not steps:
        raise InputError(
            f"{include.place}: the pointer {pointer!r} is not supported; "
            "use a plain path such as xpointer(/opsa-mef/*)"
        )
    chosen = [document]
    for step in steps[1].split("/")[1:]:
        chosen = [child for e in chosen for child in e.children if step in ("*", child.tag)]
    if not chosen:
        raise include.error(f"{pointer} selects nothing in {document.path}")
    return chosen
