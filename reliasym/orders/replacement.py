"""The three pre-orders of a large system, worked out module by module.

Each asks whether j can be let fail at no loss while i makes a move: stays down, stays up or rises.
That is settled in the smallest module that holds both, by the moves that i causes on its way up.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from reliasym.caching import cached_property
from reliasym.kernels.implication import bypassing, first_exception
from reliasym.systems.circuits.tables import bits_of
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.modules import Modules

Move = tuple[int, int]
_DOWN, _UP, _RISE = (0, 0), (1, 1), (0, 1)


class Replacements:
    """Sets of variables, and of the levels of a part, are bits of an integer."""

    def __init__(self, modules: Modules) -> None:
        self._homes: dict[int, tuple[int, int]] = {}
        self._parts = {wire: _Part(part) for wire, part in modules.downward()}
        self._variables = [1 << position for position in range(modules.size)]
        for wire, part in enumerate(modules.parts, modules.size):
            self._homes.update((tested, (wire, level)) for level, tested in enumerate(part.order))
            self._variables.append(sum(self._variables[tested] for tested in part.order))
        self._irrelevant = (1 << modules.size) - 1 - self._variables[-1]

    def covered(self, wire: int, move: Move) -> int:
        """The variables whose failure never matters when a variable makes this move."""
        found, moves = self._irrelevant, {move}
        while wire in self._homes and not moves >= {_DOWN, _UP}:
            wire, level = self._homes[wire]
            part, levels = self._parts[wire], -1
            for made in moves:
                levels &= part.covered(level, made)
            found |= sum(self._variables[part.diagram.order[other]] for other in bits_of(levels))
            moves = {caused for made in moves for caused in part.causes(level, made)}
        return found


class _Part:
    def __init__(self, diagram: Diagram) -> None:
        self.diagram = diagram
        self._covered: dict[Move, dict[int, int]] = {_DOWN: {}, _UP: {}, _RISE: {}}

    def causes(self, level: int, move: Move) -> Iterator[Move]:
        """The moves that this monotone part can make, when one of its inputs makes `move`."""
        wire = self.diagram.order[level]
        if move == _RISE:
            yield _RISE
        if not self.diagram.value(lambda tested: tested == wire and move[1] == 1):
            yield _DOWN
        if self.diagram.value(lambda tested: tested != wire or move[0] == 1):
            yield _UP

    def covered(self, level: int, move: Move) -> int:
        """The other levels whose failure never matters when this one makes `move`."""
        known, itself = self._covered[move], 1 << level
        if level not in known:
            # Whatever is covered while the level stays put is also covered while it rises.
            possible = self._everything if move == _RISE else self.covered(level, _RISE)
            for row in list(known.values()):
                possible &= row if row & itself else -1
            possible &= ~itself
            if possible:
                possible &= ~self._bypassing(level)
            found = itself
            # The relation is transitive, so a level that we have dealt with settles many others.
            for other in sorted(bits_of(possible), key=lambda k: -known.get(k, 0).bit_count()):
                if not found >> other & 1 and self._covers(level, move, other):
                    found |= known.get(other, 1 << other)
            known[level] = found  # only when whole, since another thread may read it
        return known[level] & ~itself

    def _covers(self, level: int, move: Move, other: int) -> bool:
        """Compare the branches of the upper level's nodes, with the lower level held."""
        (upper, sides), (lower, states) = sorted([(level, move), (other, (1, 0))])
        return first_exception(self.diagram, self._nodes[upper], sides, lower, states) < 0

    def _bypassing(self, level: int) -> int:
        """The lower levels that matter on some path where this one does not."""
        met = bypassing(self.diagram, self.diagram.root, level)
        return sum(1 << other for other in np.flatnonzero(met).tolist() if other > level)

    @property
    def _everything(self) -> int:
        return (1 << len(self.diagram.order)) - 1

    @cached_property
    def _nodes(self) -> list[np.ndarray]:
        levels = self.diagram.level
        return np.split(np.argsort(levels, kind="stable"), np.cumsum(np.bincount(levels)))
