"""A network as a question of reachability along arcs that components switch on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from reliasym.errors import InputError, check_choice, suggestion
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.networks.edge_order import narrow_edge_order
from reliasym.systems.diagrams.networks.frontier import Arc, Step, reachability_diagram
from reliasym.systems.labels import Component, positions_of

FAILING = ("edges", "nodes", "both")


def compile_graph(
    graph: Any, terminals: Iterable[Hashable] | None, failing: str
) -> tuple[tuple[Component, ...], Diagram]:
    """The components and the diagram of a networkx graph."""
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_multigraph")):
        raise InputError(f"expected a networkx graph, not a {type(graph).__name__}")
    edges = list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    links = [(edge, edge[0], edge[1]) for edge in edges]
    return compile_network(list(graph.nodes), links, graph.is_directed(), terminals, failing)


def compile_network(
    nodes: Sequence[Hashable],
    links: Sequence[tuple[Component, Hashable, Hashable]],
    directed: bool,
    terminals: Iterable[Hashable] | None,
    failing: str,
) -> tuple[tuple[Component, ...], Diagram]:
    """Each link is (label, from, to). The components are the failing nodes, then the links."""
    check_choice("value of failing", failing, FAILING)
    if not nodes:
        raise InputError("the network has no nodes")
    numbers = positions_of(nodes)
    ends = [(numbers[tail], numbers[head]) for _, tail, head in links]
    wanted = list(range(len(nodes))) if terminals is None else _terminals(numbers, terminals)
    nodes_fail, edges_fail = failing != "edges", failing != "nodes"
    labels = [*nodes] if nodes_fail else []
    first_edge = len(labels)
    if edges_fail:
        if shared := [label for label, *_ in links if nodes_fail and label in numbers]:
            raise InputError(f"{shared[0]!r} names both a node and an edge; rename one")
        labels += [label for label, *_ in links]

    # A node that can fail is an arc from its entrance to its exit.
    def entrance(node: int) -> int:
        return 2 * node

    def exit_of(node: int) -> int:
        return 2 * node + nodes_fail

    steps: list[Step] = []
    met: dict[int, int] = {}

    def meet(node: int) -> None:
        if node not in met and nodes_fail:
            steps.append(Step(node, [(entrance(node), exit_of(node))]))
        met.setdefault(node, len(met))

    for edge in narrow_edge_order(len(nodes), ends, wanted):
        one, other = ends[edge]
        meet(one)
        meet(other)
        ways = [(one, other)] if directed else [(one, other), (other, one)]
        arcs = [(exit_of(tail), entrance(head)) for tail, head in ways if tail != head]
        steps.append(Step(first_edge + edge if edges_fail else None, arcs))
    for node in range(len(nodes)):
        meet(node)

    # Without directions any terminal can be the source, and the last splits the fewest states.
    root = wanted[0] if directed else max(wanted, key=met.__getitem__)
    sources, targets = {entrance(root)}, {exit_of(node) for node in wanted}
    if directed and terminals is None:
        # Every node must reach the root too: the root must reach it in a reversed copy.
        steps = [Step(step.variable, step.arcs + _mirrored(step.arcs)) for step in steps]
        sources.add(~exit_of(root))
        targets |= {~entrance(node) for node in wanted}
    return tuple(labels), reachability_diagram(steps, sources, targets - sources)


def _mirrored(arcs: list[Arc]) -> list[Arc]:
    return [(~head, ~tail) for tail, head in arcs]


def _terminals(numbers: dict[Hashable, int], terminals: Iterable[Hashable]) -> list[int]:
    if isinstance(terminals, str) or not isinstance(terminals, Iterable):
        raise InputError(f"terminals must be a list of nodes, not {terminals!r}")
    found = []
    for terminal in terminals:
        try:
            found.append(numbers[terminal])
        except (KeyError, TypeError):
            raise InputError(f"unknown node {terminal!r}{suggestion(terminal, numbers)}") from None
    if len(set(found)) < 2:
        raise InputError("name two or more different terminals, or none to mean every node")
    return found
