"""GraphML, without hyperedges and nested graphs."""

from __future__ import annotations

from collections.abc import Iterator

from reliasym.formats.networks.network import Network, Part, part_with
from reliasym.formats.xml.elements import Element

_DIRECTED = {"directed": True, "true": True, "1": True}
_DIRECTED |= {"undirected": False, "false": False, "0": False}
_DRAWN_LABELS = ("NodeLabel", "EdgeLabel")


def is_graphml(root: Element) -> bool:
    return _name(root) == "graphml"


def read_graphml(root: Element) -> Network:
    graphs = _children(root, "graph")
    if len(graphs) != 1:
        raise root.error(f"the file holds {len(graphs)} graphs, and must hold one")
    (graph,) = graphs
    nodes, edges = _children(graph, "node"), _children(graph, "edge")
    for parent in (graph, *nodes, *edges):
        for child in parent.children:
            if _name(child) in ("hyperedge", "graph", "locator"):
                raise child.error(f"<{_name(child)}> is not supported in <{_name(parent)}>")
    keys = {key.required("id"): key for key in _children(root, "key")}
    default = _is_directed(graph, "edgedefault", otherwise=False)
    directions = [_is_directed(edge, "directed", otherwise=default) for edge in edges]
    if len(set(directions)) > 1:
        odd = edges[directions.index(not default)]
        raise odd.error("directed and undirected edges together are not supported")
    return Network(
        str(root.path),
        [_part(node, keys, "id") for node in nodes],
        [_part(edge, keys, "source", "target") for edge in edges],
        any(directions),
        _drawn_undirected(graph, edges) if any(directions) else (),
    )


def _part(element: Element, keys: dict[str, Element], *ids: str) -> Part:
    values = {
        id_: default.text
        for id_, key in keys.items()
        if key.attributes.get("for", "all") in ("all", _name(element))
        for default in _children(key, "default")
    }
    for data in _children(element, "data"):
        if (id_ := data.required("key")) not in keys:
            raise data.error(f"the key {id_!r} is not declared")
        values[id_] = data.text
    attributes = {
        keys[id_].attributes.get("attr.name", id_).lower(): " ".join(text.split())
        for id_, text in values.items()
    }
    if not attributes.get("label") and not attributes.get("name"):
        drawn = (label.text for label in _drawing(element) if _name(label) in _DRAWN_LABELS)
        attributes["label"] = " ".join(next(filter(str.strip, drawn), "").split())
    return part_with(element.place, tuple(map(element.required, ids)), attributes)


def _drawing(element: Element) -> Iterator[Element]:
    """The elements in which yEd says how a node or an edge looks."""
    pending = _children(element, "data")[::-1]
    while pending:
        part = pending.pop()
        pending += reversed(part.children)
        if "yworks.com" in part.tag:
            yield part


def _drawn_undirected(graph: Element, edges: list[Element]) -> list[str]:
    """yEd calls every graph directed, whatever its arrows show."""
    arrows = (part for edge in edges for part in _drawing(edge) if _name(part) == "Arrows")
    heads = (
        [a.attributes.get(end, "none") != "none" for end in ("source", "target")] for a in arrows
    )
    if all(drawn == [False, True] for drawn in heads):
        return []
    return [
        f"{graph.place}: each edge leads from its source to its target, whatever its arrows show; "
        'write edgedefault="undirected" if edges lead both ways'
    ]


def _is_directed(element: Element, attribute: str, *, otherwise: bool) -> bool:
    value = element.attributes.get(attribute)
    if value is not None and value.strip().lower() not in _DIRECTED:
        raise element.error(f"{attribute} cannot be {value!r}")
    return otherwise if value is None else _DIRECTED[value.strip().lower()]


def _children(element: Element, name: str) -> list[Element]:
    return [child for child in element.children if _name(child) == name]


def _name(element: Element) -> str:
    return element.tag.rpartition(" ")[2]
