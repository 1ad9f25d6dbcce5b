"""Sets of kinds, as bit masks, and how each is a linear combination of a few."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from reliasym.language.semantics.tables import Tables

_MOST_KINDS_APART = 6


def masks_of(event: Tables) -> list[int]:
    """For each state of the named components, the kinds in which the event happens."""
    columns = np.packbits(event.bits().T, axis=1, bitorder="little")
    return [int.from_bytes(column.tobytes(), "little") for column in columns]


class Basis:
    """Whatever adds up over kinds is known for every mask once it is known for the basis."""

    def __init__(self, count: int) -> None:
        self.count, self.full = count, 2**count - 1
        self._rows: list[tuple[int, Any, dict[int, Any]]] = []
        self._combinations: dict[int, dict[int, Any]] = {}
        self.combination(self.full)

    def combination(self, mask: int) -> dict[int, Any]:
        """A coefficient for each mask of the basis. A mask that is not in their span joins them."""
        if mask not in self._combinations:
            rest, found = self._reduced(mask)
            if rest.any():
                pivot = int(np.flatnonzero(rest)[0])
                scale = rest[pivot] if abs(rest[pivot]) == 1 else 1 / Fraction(rest[pivot])
                sources = {mask: scale} | {b: -c * scale for b, c in found.items()}
                self._rows.append((pivot, rest * scale, sources))
                found = {mask: 1}
            self._combinations[mask] = {b: c for b, c in found.items() if c}
        return self._combinations[mask]

    def pieces(self, masks: Sequence[int], fine: bool) -> list[int]:
        """The steps from each mask to those just above it. If `fine`, few kinds go one by one."""
        if fine and self.count <= _MOST_KINDS_APART:
            return [1 << kind for kind in range(self.count)]
        known = {0, self.full, *masks}
        known |= {a | b for a, b in combinations(masks, 2) if a & b in known}
        steps = set()
        for upper in known:
            below = [lower for lower in known if lower != upper and not lower & ~upper]
            steps |= {upper & ~x for x in below if not any(y != x and not x & ~y for y in below)}
        return sorted(steps)

    def _reduced(self, mask: int) -> tuple[Any, dict[int, Any]]:
        rest = np.array([mask >> kind & 1 for kind in range(self.count)], dtype=object)
        found: dict[int, Any] = {}
        for pivot, row, sources in self._rows:
            if times := rest[pivot]:
                rest = rest - times * row
                for source, coefficient in sources.items():
                    found[source] = found.get(source, 0) + times * coefficient
        return rest, found
