"""The sets of a family in the order of their cost, each found without a look at the rest.

The cheapest set takes the better branch at every node. Any other leaves the way of an earlier set
at one node, and takes the better branches from there. So each set offers a few detours, and the
next set is the cheapest detour on offer, however many sets tie.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from reliasym.systems.diagrams.diagram import FALSE, TRUE
from reliasym.systems.diagrams.set_families.family import Family

# A linked list, whose tails many detours share: None, or (first, rest).
Linked = tuple[Any, Any] | None


def cheapest_first(family: Family, cost_of: Callable[[int], int]) -> Iterator[list[int]]:
    """The cost of a set is the sum over its members. Whole numbers keep ties exact."""
    root = family.parts[family.top].root
    if root == FALSE:
        return
    least, steps = _least_costs(family, cost_of)

    def taking(wire: int, node: int, goals: Linked, chosen: Linked) -> tuple[Linked, Linked]:
        part = family.parts[wire]
        level, _, within = part.nodes[node]
        tested, goals = part.order[level], ((wire, within), goals)
        if tested in family.parts:
            return ((tested, family.parts[tested].root), goals), chosen
        return goals, (tested, chosen)

    turns = count()
    offers: list[tuple[int, int, Linked, Linked]] = [(0, 0, ((family.top, root), None), None)]
    while offers:
        extra, _, goals, chosen = heapq.heappop(offers)
        while goals:
            (wire, node), goals = goals
            if node == TRUE:
                continue
            level, without, within = family.parts[wire].nodes[node]
            best, other = taking(wire, node, goals, chosen), (((wire, without), goals), chosen)
            if without != FALSE:
                loss = least[wire][without] - steps[wire][level] - least[wire][within]
                if loss < 0:
                    best, other = other, best
                heapq.heappush(offers, (extra + abs(loss), next(turns), *other))
            goals, chosen = best
        yield list(_unlinked(chosen))


def _least_costs(
    family: Family, cost_of: Callable[[int], int]
) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
    """For each module: the cost of the cheapest set of each node, and that of each level."""
    least: dict[int, list[int]] = {}
    steps: dict[int, list[int]] = {}
    for wire, part in family.parts.items():
        step = steps[wire] = [
            least[tested][family.parts[tested].root] if tested in least else cost_of(tested)
            for tested in part.order
        ]
        costs = least[wire] = [0, 0]
        for level, without, within in part.nodes[2:]:
            taken = step[level] + costs[within]
            costs.append(taken if without == FALSE else min(taken, costs[without]))
    return least, steps


def _unlinked(linked: Linked) -> Iterator[Any]:
    while linked:
        first, linked = linked
        yield first
