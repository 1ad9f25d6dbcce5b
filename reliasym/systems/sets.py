"""Minimal path and cut sets, held in a zero-suppressed diagram so that they need no listing."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import islice
from typing import Any

from reliasym.errors import LimitError, check_integer
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.set_families.family import minimal_family
from reliasym.systems.diagrams.set_families.unions import completions
from reliasym.systems.labels import Component, natural_key, positions_of

_SHOWN = 12


class SetFamily(Set[frozenset[Component]]):
    """The minimal paths or cuts of a system: a set of frozensets, listed lazily, smallest first.

    >>> cuts = rs.bridge().minimal_cuts()
    >>> cuts.count(), cuts.count_by_size()
    (4, {2: 2, 3: 2})
    >>> [sorted(cut) for cut in cuts.up_to(2)]
    [[1, 2], [4, 5]]
    """

    def __init__(self, components: Sequence[Component], monotone: Modules) -> None:
        self._labels, self._positions = components, positions_of(components)
        self._monotone, self._family = monotone, minimal_family(monotone)

    def count(self) -> int:
        """The number of sets. Unlike `len`, it has no upper limit."""
        return self._family.count

    def count_by_size(self) -> dict[int, int]:
        """How many sets there are of each size."""
        return self._family.count_by_size()

    def up_to(self, size: int) -> Iterator[frozenset[Component]]:
        """The sets of at most `size` components."""
        sets = self._family.smallest_first(check_integer("size", size, 0))
        return (frozenset(map(self._labels.__getitem__, members)) for members in sets)

    def __iter__(self) -> Iterator[frozenset[Component]]:
        return self.up_to(len(self._labels))

    def __len__(self) -> int:
        if self.count() > sys.maxsize:
            raise LimitError("there are too many sets for len(); use count() or up_to(size)")
        return self.count()

    def __bool__(self) -> bool:
        return self.count() > 0

    def __contains__(self, members: object) -> bool:
        if not isinstance(members, Iterable):
            return False
        return self._family.holds({self._positions.get(member, -1) for member in members})

    def __repr__(self) -> str:
        shown = [
            "{" + ", ".join(map(repr, sorted(members, key=natural_key))) + "}"
            for members in islice(self, _SHOWN)
        ]
        if self.count() > _SHOWN:
            shown.append(f"... {self.count():,} in all")
        return "[" + ", ".join(shown) + "]"

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> frozenset[Any]:
        return frozenset(members)

    def _completions(self) -> Iterator[tuple[int, int, Diagram]]:
        return completions(self._monotone, self._family)
