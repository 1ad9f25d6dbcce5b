"""Colourings of a hypergraph in which no edge has one colour throughout.

Small cases are settled by Brélaz' backtracking (DSATUR) on bit masks, and the rest by z3.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from reliasym.clock import Clock
from reliasym.families.tables import Flags
from reliasym.systems.circuits.tables import bits_of

_STEPS_BEFORE_SOLVER = 10_000
_DEEPEST = 500  # backtracking recurses once for each vertex


class _GaveUp(Exception):
    pass


class Hypergraph:
    """A graph to which larger edges are added between colourings. Vertex sets are bit masks."""

    def __init__(self, adjacent: Flags) -> None:
        self._neighbours = [sum(1 << k for k in np.flatnonzero(row).tolist()) for row in adjacent]
        self._edges: list[list[int]] = []
        self._rests: list[list[int]] = [[] for _ in adjacent]  # its edges, less the vertex
        self._order = np.argsort(-adjacent.sum(axis=1), kind="stable").tolist()
        self._clique = max(map(self._clique_from, self._order), key=len)
        self._steps = _STEPS_BEFORE_SOLVER * (len(adjacent) <= _DEEPEST)
        self._solver: _Solver | None = None

    def add(self, edge: Sequence[int]) -> None:
        self._edges.append(list(edge))
        for vertex in edge:
            self._rests[vertex].append(sum(1 << other for other in edge if other != vertex))

    def colouring(self, colours: int, clock: Clock) -> list[int] | None:
        """The classes of a colouring with at most so many colours, or None if there is none."""
        if colours < len(self._clique):
            return None
        clock.check()
        spare = [0] * (colours - len(self._clique))
        classes = [1 << vertex for vertex in self._clique] + spare
        barred = [self._barred(vertex, 0) for vertex in self._clique] + spare
        try:
            found = self._extend(classes, barred, (1 << len(self._order)) - 1 - sum(classes))
        except _GaveUp:
            if self._solver is None or self._solver.colours != colours:
                self._solver = _Solver(self._neighbours, self._clique, colours, clock)
            found = self._solver.colouring(self._edges, clock)
        return found and [members for members in found if members]

    def _clique_from(self, start: int) -> list[int]:
        clique, common = [start], self._neighbours[start]
        for vertex in self._order:
            if common >> vertex & 1:
                clique.append(vertex)
                common &= self._neighbours[vertex]
        return clique

    def _barred(self, vertex: int, members: int) -> int:
        """The vertices that can no longer join a class once `vertex` has."""
        barred = self._neighbours[vertex]
        for rest in self._rests[vertex]:
            if (missing := rest & ~members) & (missing - 1) == 0:
                barred |= missing
        return barred

    def _extend(self, classes: list[int], barred: list[int], left: int) -> list[int] | None:
        if not left:
            return classes
        self._steps -= 1
        if self._steps < 0:
            raise _GaveUp
        # Entry k holds the vertices that are barred from at least k classes.
        saturated = [left]
        for mask in barred:
            if deeper := saturated[-1] & mask:
                saturated.append(0)
            for k in range(len(saturated) - 1 - bool(deeper), 0, -1):
                saturated[k] |= saturated[k - 1] & mask
            saturated[-1] |= deeper
        vertex = next(vertex for vertex in self._order if saturated[-1] >> vertex & 1)
        for colour, (members, mask) in enumerate(zip(classes, barred, strict=True)):
            if mask >> vertex & 1:
                continue
            classes[colour] = members | 1 << vertex
            barred[colour] = mask | self._barred(vertex, members)
            if self._extend(classes, barred, left ^ 1 << vertex):
                return classes
            classes[colour], barred[colour] = members, mask
            if not members:  # the other empty classes would fare the same
                break
        return None


class _Solver:
    """The same question as clauses. It keeps what it has learnt while edges are added."""

    def __init__(
        self, neighbours: list[int], clique: list[int], colours: int, clock: Clock
    ) -> None:
        import z3

        self.colours, self._known_edges = colours, 0
        self._solver: Any = z3.SolverFor("QF_FD", ctx=(context := z3.Context()))
        vertices = range(len(neighbours))
        self._has = [[z3.Bool(f"v{v}c{c}", context) for v in vertices] for c in range(colours)]
        lines = [f"(declare-const v{v}c{c} Bool)" for v in vertices for c in range(colours)]
        lines += [
            f"(assert (or {' '.join(f'v{v}c{c}' for c in range(colours))}))" for v in vertices
        ]
        lines += [f"(assert v{v}c{c})" for c, v in enumerate(clique)]
        self._solver.from_string("\n".join(lines))
        self._forbid([(a, b) for a in vertices for b in bits_of(neighbours[a]) if a < b], clock)

    def _forbid(self, edges: Sequence[Sequence[int]], clock: Clock) -> None:
        for colour in range(self.colours):
            clock.check()
            clauses = (" ".join(f"(not v{v}c{colour})" for v in edge) for edge in edges)
            self._solver.from_string("\n".join(f"(assert (or {clause}))" for clause in clauses))

    def colouring(self, edges: list[list[int]], clock: Clock) -> list[int] | None:
        import z3

        self._forbid(edges[self._known_edges :], clock)
        self._known_edges = len(edges)
        self._solver.set(timeout=max(1, int(1000 * clock.left)))
        outcome = self._solver.check()
        if outcome == z3.unknown:
            raise TimeoutError(self._solver.reason_unknown())
        if outcome == z3.unsat:
            return None
        model, left, classes = self._solver.model(), (1 << len(self._has[0])) - 1, []
        for row in self._has:
            classes.append(sum(1 << v for v in bits_of(left) if z3.is_true(model[row[v]])))
            left ^= classes[-1]
        return classes
