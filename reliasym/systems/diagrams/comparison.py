"""Compare the two cofactors of a variable: monotonicity, and criticality in either direction."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from reliasym.errors import LimitError
from reliasym.kernels.implication import first_exception
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram, split_pair
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.recursion import Recursion, unwind
from reliasym.systems.numbers.arithmetic import Rationals

MOST_PAIRS = 3_000_000


def decreasing_variable(modules: Modules) -> int | None:
    """A variable whose rise can lower the function, if there is one."""
    for _, part in () if modules.increasing else modules.downward():
        node = first_exception(part, np.arange(2, len(part)), (0, 1), -1, (0, 0))
        if node > TRUE:
            wire = part.order[part.level[node]]
            while wire >= modules.size:
                wire = _raising_input(modules.parts[wire - modules.size])
            return wire
    return None


def _raising_input(module: Diagram) -> int:
    """The last test on the path where all is true: it ends in TRUE, and its low branch does not."""
    node = module.root
    while module.high[node] != TRUE:
        node = int(module.high[node])
    return module.order[module.level[node]]


def decisive_chances(
    modules: Modules, weights: Sequence[Any], arithmetic: Rationals
) -> list[tuple[Any, Any]]:
    """For each wire, the chances that the whole is true only with it down, and only with it up.

    `weights` has the (down, up) chances of each wire.
    """
    zero, times = arithmetic.one * 0, arithmetic.product
    chances = [(zero, zero)] * (len(weights) - 1) + [(zero, arithmetic.one)]
    for wire, part in modules.downward():
        against, along = chances[wire]
        local = _decisive_in(part, [weights[tested] for tested in part.order], arithmetic)
        for tested, (falls, rises) in zip(part.order, local, strict=True):
            chances[tested] = (
                times(against, rises) + times(along, falls),
                times(against, falls) + times(along, rises),
            )
    return chances


def _decisive_in(part: Diagram, weights: Sequence[Any], arithmetic: Rationals) -> list[list[Any]]:
    zero, times, watch = arithmetic.one * 0, arithmetic.product, arithmetic.watch
    memo: dict[tuple[Any, ...], Any] = {}

    def only_first(one: int, other: int) -> Recursion:
        if one in (FALSE, other) or other == TRUE:
            return zero
        if (one, other) == (TRUE, FALSE):
            return arithmetic.one
        if len(memo) > MOST_PAIRS:
            raise LimitError(
                f"this measure would compare more than {MOST_PAIRS:,} pairs of diagram nodes; "
                "birnbaum gives the difference of failure_critical and repair_critical"
            )
        level, lows, highs = split_pair(part.nodes, one, other)
        down, up = weights[level]
        return watch(times(down, (yield lows)) + times(up, (yield highs)))

    reach, totals = [zero] * len(part), [[zero, zero] for _ in part.order]
    reach[part.root] = arithmetic.one
    for node in range(part.root, TRUE, -1):
        level, *children = part.nodes[node]
        for state, child in enumerate(children):
            chance = unwind(only_first, child, children[1 - state], memo=memo)
            totals[level][state] = watch(totals[level][state] + times(reach[node], chance))
            if child > TRUE:
                reach[child] = watch(reach[child] + times(reach[node], weights[level][state]))
    return totals
