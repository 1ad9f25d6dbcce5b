"""Order the edges of a network so that the frontier, the nodes half done, stays small."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from itertools import accumulate

Edges = Sequence[tuple[int, int]]

# Roughly the factor by which one more half-done node multiplies the states.
_GROWTH = 3
_EDGE_VISITS = 20_000


def narrow_edge_order(size: int, edges: Edges, terminals: Sequence[int]) -> list[int]:
    """The best of several greedy orders, as positions in `edges`. Nodes are 0 to `size` - 1."""
    neighbours: list[set[int]] = [set() for _ in range(size)]
    for one, other in edges:
        if one != other:
            neighbours[one].add(other)
            neighbours[other].add(one)
    by_degree = sorted(range(size), key=lambda node: len(neighbours[node]))
    outermost = _breadth_first(neighbours, by_degree[-1])[-1]
    starts = list(dict.fromkeys([outermost, terminals[0], *by_degree]))

    def orders() -> Iterator[list[int]]:
        for start in starts[: 2 + _EDGE_VISITS // (len(edges) + size)]:
            yield from _edge_orders(edges, _breadth_first(neighbours, start))
            for newest_first in (False, True):
                yield from _edge_orders(edges, _greedy(neighbours, start, newest_first))

    return min(orders(), key=lambda order: _cost(edges, order))


def _breadth_first(neighbours: list[set[int]], start: int) -> list[int]:
    order: list[int] = []
    seen: set[int] = set()
    for first in (start, *range(len(neighbours))):
        queue = [] if first in seen else [first]
        seen.add(first)
        for node in queue:
            queue += sorted(neighbours[node] - seen, key=lambda other: len(neighbours[other]))
            seen |= neighbours[node]
        order += queue
    return order


def _greedy(neighbours: list[set[int]], start: int, newest_first: bool) -> list[int]:
    """Always take the neighbouring node that leaves the fewest nodes half done."""
    waiting = [set(others) for others in neighbours]
    finishes = [0] * len(neighbours)  # how many placed nodes wait for this one alone
    age: dict[int, int] = {}
    placed: dict[int, None] = {}
    # Until a node is offered it ranks last; such a one begins a new piece of the network.
    heap = [(2, int(node != start), node) for node in range(len(neighbours))]
    heapq.heapify(heap)

    def offer(node: int) -> None:
        since = -len(placed) if newest_first else age.setdefault(node, len(age))
        heapq.heappush(heap, (bool(waiting[node]) - finishes[node], since, node))

    while heap:
        node = heapq.heappop(heap)[2]
        if node in placed:
            continue
        placed[node] = None
        for other in neighbours[node]:
            waiting[other].discard(node)
        for other in (node, *neighbours[node]):
            if other not in placed:
                offer(other)
            elif len(waiting[other]) == 1:
                (last,) = waiting[other]
                finishes[last] += 1
                offer(last)
    return list(placed)


def _edge_orders(edges: Edges, nodes: list[int]) -> Iterator[list[int]]:
    """Edges by their earlier end, and by their later end."""
    place = {node: position for position, node in enumerate(nodes)}
    spans = [sorted((place[one], place[other])) for one, other in edges]
    yield sorted(range(len(edges)), key=lambda edge: spans[edge])
    yield sorted(range(len(edges)), key=lambda edge: spans[edge][::-1])


def _cost(edges: Edges, order: list[int]) -> int:
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    for step, edge in enumerate(order):
        for node in edges[edge]:
            first.setdefault(node, step)
            last[node] = step
    changes = [0] * len(order)
    for node, step in first.items():
        changes[step] += 1
        changes[last[node]] -= 1
    return sum(_GROWTH ** min(width, 64) for width in accumulate(changes))
