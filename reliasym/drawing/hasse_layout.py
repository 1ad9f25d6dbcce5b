"""Environment the classes of a pre-order in rows, each below all that are above it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable
from itertools import count, pairwise
from statistics import fmean
from typing import TYPE_CHECKING, Any

from reliasym.drawing import canvas
from reliasym.orders.preorder import Preorder

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_CLASSES = 48
_WIDEST_ROW, _GAP, _DROP = 110, 1.0, 5.0


def draw_hasse(order: Preorder, highlight: Collection[Any], ax: Axes | None) -> Axes:
    graph = order.hasse()
    texts = {c: canvas.names(sorted(c, key=lambda m: m not in highlight), 2) for c in graph}
    row_of = _rows(graph, texts)
    widths = {c: canvas.box_width(texts[c]) + _GAP for c in row_of}
    # An edge gets a slot of its own in each row that it passes, so no box can hide it.
    routes = []
    for upper, lower in graph.subgraph(row_of).edges:
        slots = {object(): row for row in range(row_of[upper] + 1, row_of[lower])}
        routes.append([upper, *slots, lower])
        row_of |= slots
        widths |= dict.fromkeys(slots, _GAP)
    across, depth = _untangled(row_of, widths, routes), max(row_of.values(), default=0)
    down = {place: _DROP * (depth / 2 - row) for place, row in row_of.items()}
    width = max((2 * abs(x) + widths[place] for place, x in across.items()), default=0)
    ax, font = canvas.sheet(ax, width + 2, _DROP * depth + 3)
    for route in routes:
        points = [(across[place], down[place] + side) for place in route for side in (1, -1)]
        ax.plot(*zip(*points[1:-1], strict=True), color="dimgrey", linewidth=font / 11)
    shown = [members for members in graph if members in row_of]
    for members in shown:
        colour = canvas.PALE_ORANGE if any(m in highlight for m in members) else "white"
        canvas.box(ax, across[members], down[members], texts[members], font, colour)
    part = f": {len(shown)} upper classes of {len(graph):,}" if len(shown) < len(graph) else ""
    ax.set_title(order.name + part, **canvas.LITERAL)
    return ax


def _rows(graph: Any, texts: dict[Hashable, str]) -> dict[Hashable, int]:
    """The row of each class that there is room for. With a class, all those above it are shown."""
    row_of: dict[Hashable, int] = {}
    filled: dict[int, float] = defaultdict(float)
    for members in sorted(graph, key=lambda c: not graph.degree(c)):
        uppers = list(graph.predecessors(members))
        if len(row_of) < MOST_CLASSES and all(upper in row_of for upper in uppers):
            width = canvas.box_width(texts[members]) + _GAP
            row = max((row_of[upper] + 1 for upper in uppers), default=0)
            if not graph.degree(members):  # it may stand anywhere
                row = next(
                    k for k in count() if not filled[k] or filled[k] + width <= _WIDEST_ROW / 2
                )
            if filled[row] + width <= _WIDEST_ROW:
                row_of[members] = row
                filled[row] += width
    return row_of


def _untangled(
    row_of: dict[Hashable, int], widths: dict[Hashable, float], routes: list[list[Hashable]]
) -> dict[Hashable, float]:
    """Sort each row by the mean place of its neighbours, going down and up in turn."""
    above, below = defaultdict(list), defaultdict(list)
    for upper, lower in (link for route in routes for link in pairwise(route)):
        above[lower].append(upper)
        below[upper].append(lower)
    rows = [[p for p in row_of if row_of[p] == row] for row in sorted(set(row_of.values()))]
    across = dict.fromkeys(row_of, 0.0)
    for neighbours in (above, below) * 3 + (above,):
        for row in rows if neighbours is above else rows[::-1]:
            row.sort(key=lambda p: fmean([across[n] for n in neighbours[p]] or [across[p]]))
            left = -sum(widths[place] for place in row) / 2
            for place in row:
                across[place] = left + widths[place] / 2
                left += widths[place]
    return across
