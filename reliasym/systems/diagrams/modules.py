"""A function as a tree of independent modules, each with a decision diagram of its own."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reliasym.caching import cached_property
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram
from reliasym.systems.diagrams.limit import node_limit, past_the_limit


@dataclass(frozen=True, eq=False)
class Modules:
    """Wire ``k < size`` is variable k, and wire ``size + m`` is the value of ``parts[m]``.

    A part tests earlier wires, which no other part tests, and the last part is the whole. Each of
    the others matters to its reader and is true when all variables are. So the whole is monotone
    exactly when every part is, which `increasing` may tell in advance.
    """

    size: int
    parts: tuple[Diagram, ...]
    increasing: bool = False
    # Results that other files keep for as long as the function lives.
    kept: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def nodes(self) -> int:
        return sum(map(len, self.parts))

    @cached_property
    def support(self) -> frozenset[int]:
        """The variables that the function depends on."""
        return frozenset(wire for part in self.parts for wire in part.support if wire < self.size)

    def downward(self) -> Iterator[tuple[int, Diagram]]:
        """Each part with its wire, before the parts that it tests."""
        return reversed(list(enumerate(self.parts, self.size)))

    def value(self, up: Collection[int]) -> bool:
        """The value when exactly the variables `up` are true."""
        wires = [position in up for position in range(self.size)]
        for part in self.parts:
            wires.append(part.value(wires.__getitem__))
        return wires[-1]

    def dual(self) -> Modules:
        """The dual of a monotone function."""
        return Modules(self.size, tuple(part.dual() for part in self.parts), increasing=True)

    def flattened(self) -> Diagram:
        """One diagram of all variables: each test of a module becomes a copy of its diagram.

        Unless the function is monotone, two copies may have equal nodes.
        """
        flat: dict[int, Diagram] = {}
        for wire, part in enumerate(self.parts, self.size):
            for inner in part.order:
                if inner >= self.size:
                    part = _substitute(part, inner, flat.pop(inner))
            flat[wire] = part
        unused = sorted(set(range(self.size)).difference(part.order))
        level = np.concatenate(([self.size] * 2, part.level[2:]), dtype=np.int32)
        return Diagram((*part.order, *unused), level, part.low, part.high, part.root)


def _substitute(outer: Diagram, wire: int, inner: Diagram) -> Diagram:
    """Each node that tests `wire` grows into a block of nodes, with the root of `inner` last."""
    place, block = outer.order.index(wire), len(inner) - 2
    tests = outer.level == place
    widths = np.where(tests, block, 1)
    if widths.sum() > node_limit():
        raise past_the_limit("one diagram of the whole system")
    ends = np.cumsum(widths, dtype=np.int32) - np.int32(1)
    shifted = outer.level + (outer.level > place) * np.int32(len(inner.order) - 1)
    level, low, high = (np.repeat(a, widths) for a in (shifted, ends[outer.low], ends[outer.high]))
    copies = ends[tests, None] + np.arange(-block - 1, 1)
    copies[:, FALSE], copies[:, TRUE] = ends[outer.low[tests]], ends[outer.high[tests]]
    level[copies[:, 2:]] = inner.level[2:] + place
    low[copies[:, 2:]], high[copies[:, 2:]] = copies[:, inner.low[2:]], copies[:, inner.high[2:]]
    order = (*outer.order[:place], *inner.order, *outer.order[place + 1 :])
    return Diagram(order, level, low, high, len(level) - 1)
