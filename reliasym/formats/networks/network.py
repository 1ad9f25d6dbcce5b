"""A network as a file gives it, and the model that it makes once terminals are chosen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from reliasym.errors import InputError, suggestion
from reliasym.formats.laws import Failure
from reliasym.formats.model import Model
from reliasym.formats.text.headings import in_percent, meaning
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import counted, doubtful_names
from reliasym.formats.text.values import failure_probability
from reliasym.systems.labels import Component
from reliasym.systems.network import compile_network
from reliasym.systems.system import System

_NOISE = Fraction(1, 10**15)


class Part(NamedTuple):
    """A node, whose `ids` hold its own; or an edge, whose `ids` are those of its two ends.

    `failure` gives its q or its law. It is called only if the part can fail, since otherwise
    p and q may mean something else, such as electric power.
    """

    place: str
    ids: tuple[str, ...]
    name: str = ""
    failure: Callable[[], Failure | None] | None = None


def part_with(place: str, ids: tuple[str, ...], attributes: Mapping[str, str]) -> Part:
    """Take a name and a probability from the attributes, and pass over the others."""
    chances = {key: text for key, text in attributes.items() if meaning(key) in ("p", "q")}
    name = attributes.get("label") or attributes.get("name", "")
    return Part(place, ids, name.strip(), partial(_failure, place, chances) if chances else None)


def _failure(place: str, chances: Mapping[str, str]) -> Fraction:
    found = set()
    for key, text in chances.items():
        text += "%" if in_percent(key) and "%" not in text else ""
        found.add(failure_probability(meaning(key) or "", f"{place}: {key}", text))
    # Programs write 1 - p with the noise of floats.
    if max(found) - min(found) > _NOISE:
        raise InputError(f"{place}: its two probabilities disagree")
    return min(found, key=lambda q: q.denominator)


@dataclass(frozen=True)
class Network:
    source: str
    nodes: Sequence[Part]
    edges: Sequence[Part]
    directed: bool
    notes: Sequence[str] = ()
    notes_on_values: Callable[[], list[str]] = list  # known only once the values have been read

    @property
    def summary(self) -> str:
        edges = counted(len(self.edges), "directed edge" if self.directed else "edge")
        return f"{counted(len(self.nodes), 'node')} and {edges}"

    def model(self, terminals: Iterable[Any] | None, failing: str | None, hours: Fraction) -> Model:
        """Unless `failing` says, what has probabilities fails; if nothing has, the edges."""
        nodes = self._node_labels()
        ends = [[self._end(edge, end, nodes) for end in edge.ids] for edge in self.edges]
        labels = self._edge_labels(ends)
        guessed = failing is None
        if failing is None:
            on_nodes, on_edges = (any(p.failure for p in ps) for ps in (self.nodes, self.edges))
            failing = "both" if on_nodes and on_edges else "nodes" if on_nodes else "edges"
        if isinstance(terminals, Iterable) and not isinstance(terminals, str):
            terminals = [self._terminal(str(name), nodes) for name in terminals]
        links = [(label, *pair) for label, pair in zip(labels, ends, strict=True)]
        try:
            compiled = compile_network([*nodes.values()], links, self.directed, terminals, failing)
        except InputError as error:
            raise InputError(f"{self.source}: {error}") from None
        parts: dict[Component, Part] = {}
        if failing != "edges":
            parts.update(zip(nodes.values(), self.nodes, strict=True))
        if failing != "nodes":
            parts.update(zip(labels, self.edges, strict=True))
        try:
            given = {label: part.failure() for label, part in parts.items() if part.failure}
        except InputError as error:
            hint = "; if only nodes or only edges fail, say which with --failing"
            raise InputError(f"{error}{hint * (guessed and failing != 'edges')}") from None
        failures = {label: q for label, q in given.items() if q is not None}
        places = {label: part.place for label, part in parts.items()}
        model = Model(System._of(*compiled), _summary=self.summary)
        model = model._with_own(failures, self.source, places, hours)
        named = zip((node.place for node in self.nodes), nodes.values(), strict=True)
        notes = [*doubtful_names(named), *self._unused(failing), *self.notes]
        return model._noting([*notes, *self.notes_on_values()])

    def _unused(self, failing: str) -> list[str]:
        what, perfect = ("nodes", self.nodes) if failing == "edges" else ("edges", self.edges)
        places = [part.place for part in perfect if part.failure and failing != "both"]
        return [f"{p}: passed over p and q of the {what}, which do not fail" for p in places[:1]]

    def _node_labels(self) -> dict[str, Component]:
        """By id, each node's name; with the id added, as in ``AMES#13``, if others share it."""
        names: dict[str, Component] = {}
        for node in self.nodes:
            if node.ids[0] in names:
                raise InputError(f"{node.place}: two nodes have the id {node.ids[0]!r}")
            names[node.ids[0]] = label_of_name(node.place, node.name or node.ids[0])
        uses = Counter(names.values())
        labels = [name if uses[name] == 1 else f"{name}#{id_}" for id_, name in names.items()]
        return dict(zip(names, _numbered(labels), strict=True))

    def _edge_labels(self, ends: list[list[Component]]) -> list[Component]:
        """Their names, if each has one of its own; else their ends, as in ``a-b``."""
        names = [label_of_name(edge.place, edge.name) for edge in self.edges if edge.name]
        if len(set(names)) == len(self.edges):
            return names
        return _numbered([f"{one}-{other}" for one, other in ends])

    def _end(self, edge: Part, end: str, nodes: Mapping[str, Component]) -> Component:
        if end not in nodes:
            raise InputError(f"{edge.place}: this edge ends at {end!r}, and no node has that id")
        return nodes[end]

    def _terminal(self, name: str, nodes: Mapping[str, Component]) -> Component:
        wanted = label_of_name("a terminal", name)
        if wanted in nodes.values():
            return wanted
        if shared := [nodes[node.ids[0]] for node in self.nodes if node.name == name]:
            raise InputError(f"{self.source}: {name!r} could be {' or '.join(map(repr, shared))}")
        if name not in nodes:
            hint = suggestion(name, nodes.values())
            raise InputError(f"{self.source}: unknown node {name!r}{hint}")
        return nodes[name]


def _numbered(labels: Iterable[Component]) -> list[Component]:
    """Tell repeats apart as ``a-b``, ``a-b#2``, ``a-b#3``."""
    taken: dict[Component, None] = {}
    uses: Counter[Component] = Counter()
    for label in labels:
        free = label
        while free in taken:
            uses[label] += 1
            free = f"{label}#{uses[label] + 1}"
        taken[free] = None
    return list(taken)
