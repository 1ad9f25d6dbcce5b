"""Shrink a finished diagram by moving each variable to the level that suits it best.

That costs about as much as one sweep for each variable, so it pays only before work that builds
many more diagrams in the same order.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliasym.progress import report
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram
from reliasym.systems.diagrams.limit import node_limit

_LEAST_NODES, _LEAST_WIDTH = 4_000, 30
_MOST_GROWTH = 1.2  # a variable is moved no further once the diagram has grown by this factor
# While it is turned over, a diagram may grow by this factor, or to this size.
_MOST_TURNING_GROWTH, _TURNING_ROOM = 20, 2_000_000
_LEAST_GAIN = 0.95  # another round follows one that shrank the diagram by this factor


class _Layers(NamedTuple):
    """A diagram in which no edge skips a level. The rows after the last layer are the constants."""

    order: list[int]
    children: list[NDArray[np.int32]]
    nodes: int


def sifted(diagram: Diagram) -> Diagram:
    """The same function. A diagram that is small or narrow stays as it is."""
    if len(diagram) < max(_LEAST_NODES, _LEAST_WIDTH * len(diagram.order)):
        return diagram
    if (layers := _layered(diagram)) is None:
        return diagram
    best = _settled(layers)
    # Upside down a good order is still good, and often sifts past where it had got stuck.
    while (turned := _upside_down(best)) and (turned := _settled(turned)).nodes < best.nodes:
        best, before = turned, best.nodes
        if best.nodes > _LEAST_GAIN * before:
            break
    return min(diagram, _reduced(best), key=len)


def _settled(layers: _Layers) -> _Layers:
    while True:
        before = layers.nodes
        widths = dict(zip(layers.order, map(len, layers.children), strict=True))
        for done, variable in enumerate(sorted(widths, key=widths.__getitem__, reverse=True)):
            report(f"shrinking a diagram of {before:,} nodes", done, len(widths))
            layers = _with_best_level(layers, variable)
        if layers.nodes > _LEAST_GAIN * before:
            return layers


def _upside_down(start: _Layers) -> _Layers | None:
    """None if the diagram grows too much on the way."""
    order, children, nodes = start.order.copy(), start.children.copy(), start.nodes
    most = min(max(_MOST_TURNING_GROWTH * nodes, _TURNING_ROOM), node_limit())
    for level in range(1, len(order)):
        nodes += sum(_swap(order, children, upper) for upper in reversed(range(level)))
        if nodes > most:
            return None
    return _Layers(order, children, nodes)


def _swap(order: list[int], children: list[NDArray[np.int32]], upper: int) -> int:
    """Exchange a level with the next, and return the change in the number of nodes."""
    from reliasym.kernels.swaps import swapped

    lower, before = upper + 1, len(children[upper + 1])
    children[upper], children[lower] = swapped(children[upper], children[lower])
    order[upper], order[lower] = order[lower], order[upper]
    return len(children[lower]) - before


def _with_best_level(start: _Layers, variable: int) -> _Layers:
    best, level = start, start.order.index(variable)
    for uppers in (range(level, len(start.order) - 1), range(level - 1, -1, -1)):
        order, children, nodes = start.order.copy(), start.children.copy(), start.nodes
        for upper in uppers:
            nodes += _swap(order, children, upper)
            if nodes < best.nodes:
                best = _Layers(order.copy(), children.copy(), nodes)
            elif nodes > _MOST_GROWTH * best.nodes:
                break
    return best


def _layered(diagram: Diagram) -> _Layers | None:
    """None if filling in the skipped levels takes more nodes than the limit allows."""
    layer, children, nodes = np.array([diagram.root]), [], 0
    for level in range(len(diagram.order)):
        if (nodes := nodes + len(layer)) > node_limit():
            return None
        branches = np.stack([diagram.low[layer], diagram.high[layer]], axis=1)
        below = np.where((diagram.level[layer] == level)[:, None], branches, layer[:, None])
        layer, rows = np.unique(below, return_inverse=True)
        children.append(rows.reshape(-1, 2).astype(np.int32))
    return _Layers(list(diagram.order), children, nodes)


def _reduced(layers: _Layers) -> Diagram:
    depth, count = len(layers.order), 2
    numbers = np.array([FALSE, TRUE])
    rows = [np.array([[depth, FALSE, FALSE], [depth, TRUE, TRUE]])]
    for level in reversed(range(depth)):
        branches = numbers[layers.children[level]]
        tests = np.flatnonzero(branches[:, 0] != branches[:, 1])
        rows.append(np.insert(branches[tests], 0, level, axis=1))
        numbers = branches[:, 0]
        numbers[tests] = np.arange(count, count + len(tests))
        count += len(tests)
    levels, low, high = np.concatenate(rows).T.astype(np.int32, order="C")
    return Diagram(tuple(layers.order), levels, low, high, count - 1)
