"""Rewrite a small monotone system in series, parallel and k-out-of-n parts, as far as it goes."""

from __future__ import annotations

import math
from collections.abc import Collection

from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder, GateKind
from reliasym.systems.system import System

_Sets = Collection[frozenset[int]]


def factored(system: System) -> Circuit:
    """What does not split further becomes its minimal paths or cuts, whichever are shorter."""
    builder = CircuitBuilder(len(system.components))

    def two_level(outer: GateKind, inner: GateKind, sets: _Sets) -> int:
        ordered = sorted(map(sorted, sets), key=lambda members: (len(members), members))
        return builder.gate(outer, [builder.gate(inner, members) for members in ordered])

    def wire(paths: _Sets) -> int:
        if len(paths) <= 1:
            return two_level("or", "and", paths)
        if len(branches := _pieces(paths)) > 1:
            return builder.gate("or", [wire([p for p in paths if p <= b]) for b in branches])
        cuts = list(System.from_paths(paths).minimal_cuts())
        if len(stages := _pieces(cuts)) > 1:
            return builder.gate("and", [wire({p & stage for p in paths}) for stage in stages])
        needed, *other_sizes = set(map(len, paths))
        if not other_sizes and len(paths) == math.comb(len(branches[0]), needed):
            return builder.gate("atleast", sorted(branches[0]), needed)
        if sum(map(len, paths)) <= sum(map(len, cuts)):
            return two_level("or", "and", paths)
        return two_level("and", "or", cuts)

    paths = [frozenset(map(system._position, path)) for path in system.minimal_paths()]
    return builder.finish(wire(paths))


def _pieces(sets: _Sets) -> list[frozenset[int]]:
    """The unions of the sets that overlap, directly or through others."""
    pieces: list[frozenset[int]] = []
    for members in sets:
        joined = members.union(*(piece for piece in pieces if piece & members))
        pieces = [*(piece for piece in pieces if not piece & members), joined]
    return sorted(pieces, key=min)
