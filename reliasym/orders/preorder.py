"""A reflexive, transitive relation on the components of a system."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from reliasym.caching import cached_property
from reliasym.markup import Table, Tabular
from reliasym.orders import display
from reliasym.systems.labels import Component, position_in, positions_of

if TYPE_CHECKING:
    import networkx as nx


class Preorder(Tabular):
    """A pre-order on components. Iterating gives the pairs (i, j), i != j, with i at least j.

    >>> order = rs.critical(rs.System.from_paths([{1}, {2, 3}, {2, 4}]))
    >>> order.weak(3, 4), order.strict(3, 4), order.mutual(3, 4)
    (True, False, True)
    >>> order.classes(), order.is_total
    ([(1,), (2,), (3, 4)], True)
    """

    def __init__(
        self, name: str, components: Sequence[Component], holds: Callable[[int, int], bool]
    ) -> None:
        self.name, self.components = name, tuple(components)
        self._positions = positions_of(components)
        self._holds = holds

    def weak(self, i: Component, j: Component) -> bool:
        """Whether i is at least j."""
        first, second = position_in(self._positions, i), position_in(self._positions, j)
        return first == second or bool(self._holds(first, second))

    def strict(self, i: Component, j: Component) -> bool:
        """Whether i is at least j, and j is not at least i."""
        return self.weak(i, j) and not self.weak(j, i)

    def mutual(self, i: Component, j: Component) -> bool:
        """Whether each is at least the other."""
        return self.weak(i, j) and self.weak(j, i)

    @property
    def is_total(self) -> bool:
        """Whether every two components are comparable. For criticality: the system is complete."""
        return bool((self._matrix | self._matrix.T).all())

    def classes(self) -> list[tuple[Component, ...]]:
        """The classes of mutual components; each comes before all that it is above."""
        return [tuple(self.components[k] for k in members) for members in self._classes]

    def hasse(self) -> nx.DiGraph:
        """The Hasse diagram: the classes, with an edge from each to those just below it."""
        import networkx as nx

        classes, leaders = self.classes(), [members[0] for members in self._classes]
        above = self._matrix[np.ix_(leaders, leaders)] & ~np.eye(len(leaders), dtype=bool)
        two_steps = above.astype(np.float32) @ above.astype(np.float32) > 0
        graph = nx.DiGraph(name=self.name)
        graph.add_nodes_from(classes)
        graph.add_edges_from((classes[a], classes[b]) for a, b in np.argwhere(above & ~two_steps))
        return graph

    def __iter__(self) -> Iterator[tuple[Component, Component]]:
        pairs = np.argwhere(self._matrix).tolist()
        return ((self.components[i], self.components[j]) for i, j in pairs if i != j)

    def _as_table(self) -> Table:
        return display.as_table(self.name, self.hasse(), is_total=self.is_total)

    def __repr__(self) -> str:
        if self.is_total:
            chain = " > ".join(" ~ ".join(map(str, members)) for members in self.classes())
            return f"<{self.name}: {chain}>"
        return f"<{self.name}: partial, {len(self._classes)} classes>"

    @cached_property
    def _matrix(self) -> NDArray[np.bool_]:
        size = len(self.components)
        rows = [[i == j or self._holds(i, j) for j in range(size)] for i in range(size)]
        return np.array(rows, dtype=bool).reshape(size, size)

    @cached_property
    def _classes(self) -> list[list[int]]:
        by_leader: dict[int, list[int]] = {}
        for position, row in enumerate(self._matrix & self._matrix.T):
            by_leader.setdefault(int(row.argmax()), []).append(position)
        return sorted(by_leader.values(), key=lambda members: -int(self._matrix[members[0]].sum()))
