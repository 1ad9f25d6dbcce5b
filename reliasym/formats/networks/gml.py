"""GML. The reader in networkx takes 1e-05 for 1, and refuses parallel edges unless declared."""

from __future__ import annotations

import html
import re
from pathlib import Path

from reliasym.errors import InputError
from reliasym.formats.networks.network import Network, Part, part_with
from reliasym.formats.xml.elements import Element

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_gml(path: Path, text: str) -> Network:
    graphs = [block for block in _parse(path, text).children if block.tag == "graph"]
    if len(graphs) != 1:
        raise InputError(f"{path} holds {len(graphs)} graphs, and must hold one")
    (graph,) = graphs
    if (directed := graph.attributes.get("directed", "0")) not in ("0", "1"):
        raise graph.error(f"directed is 0 or 1, not {directed!r}")
    nodes = [_part(block, "id") for block in graph.children if block.tag == "node"]
    edges = [_part(block, "source", "target") for block in graph.children if block.tag == "edge"]
    return Network(str(path), nodes, edges, directed == "1")


def _part(block: Element, *keys: str) -> Part:
    for key in keys:
        if not block.attributes.get(key):
            raise block.error(f"this {block.tag} has no {key}")
    return part_with(block.place, tuple(block.attributes[key] for key in keys), block.attributes)


def _parse(path: Path, text: str) -> Element:
    """Each ``key [ ... ]`` becomes an element, and each ``key value`` an attribute."""
    blocks, key = [Element("", {}, path, 1)], None
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        if token.startswith("#"):
            continue
        if key is None and token == "]" and blocks[1:]:
            blocks.pop()
        elif key is None and re.fullmatch(r"[A-Za-z_]\w*", token):
            key = token.lower()
        elif key is None or token == "]":
            wanted = f"a value for {key!r}" if key else "a key"
            raise InputError(f"{path}, line {line}: expected {wanted}, not {token[:40]!r}")
        elif token == "[":
            blocks.append(Element(key, {}, path, line))
            blocks[-2].children.append(blocks[-1])
            key = None
        else:
            value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
            blocks[-1].attributes[key], key = " ".join(value.split()), None
    if blocks[1:] or key:
        inside = f"inside the {blocks[-1].tag} of line {blocks[-1].line}" if blocks[1:] else "early"
        raise InputError(f"{path}, line {line}: the file is truncated: it ends {inside}")
    return blocks[0]
