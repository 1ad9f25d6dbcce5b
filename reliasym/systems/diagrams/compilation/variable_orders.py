"""Rules of thumb for the order of a module's inputs. Each is far the best on some real tree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from reliasym.systems.circuits.thresholds import Threshold

# The rules that look at all gates again for each input are left out beyond this many steps.
_MOST_STEPS = 10_000_000


def candidate_orders(gates: dict[int, Threshold]) -> Iterator[list[int]]:
    """Orders of the wires that feed `gates`, whose last is the top. The cheapest comes first."""
    inputs = {wire: gate.wires for wire, gate in gates.items()}
    readers = Counter(wire for wires in inputs.values() for wire in wires)
    size = {wire: 1 for wire in readers if wire not in gates}
    steps = len(size) * readers.total()
    for wire, wires in inputs.items():
        size[wire] = sum(size[below] for below in wires)

    yield _depth_first(inputs, lambda wire: (-readers[wire], size[wire]))
    if steps <= _MOST_STEPS:
        yield _heaviest_first(inputs)
        yield _greedy(inputs, lambda wire, placed, new: (-placed / new, -readers[wire], size[wire]))
        yield _greedy(inputs, lambda wire, placed, new: (new, -readers[wire]))
    yield _depth_first(inputs, lambda wire: -size[wire])


def _depth_first(inputs: dict[int, list[int]], key: Callable[[int], Any]) -> list[int]:
    seen: dict[int, None] = {}
    pending = [next(reversed(inputs))]
    while pending:
        if (wire := pending.pop()) not in seen:
            seen[wire] = None
            pending += sorted(inputs.get(wire, ()), key=key)[::-1]
    return [wire for wire in seen if wire not in inputs]


def _greedy(inputs: dict[int, list[int]], key: Callable[[int, int, int], Any]) -> list[int]:
    """Depth first, choosing by ``key(wire, its leaves already placed, its other leaves)``."""
    leaves: dict[int, int] = {}
    for wire, wires in inputs.items():
        mask = 0
        for below in wires:
            mask |= leaves.setdefault(below, 1 << len(leaves))
        leaves[wire] = mask

    def score(wire: int) -> Any:
        return key(wire, (leaves[wire] & placed).bit_count(), (leaves[wire] & ~placed).bit_count())

    order, placed, path = [], 0, [next(reversed(inputs))]
    while path:
        if path[-1] not in inputs:
            placed |= leaves[path[-1]]
            order.append(path.pop())
        elif unfinished := [wire for wire in inputs[path[-1]] if leaves[wire] & ~placed]:
            path.append(min(unfinished, key=score))
        else:
            path.pop()
    return order


def _heaviest_first(inputs: dict[int, list[int]]) -> list[int]:
    """Share a weight evenly from the top down, take out the heaviest leaf, and repeat."""
    left, top = (
        {wire: list(wires) for wire, wires in reversed(inputs.items())},
        next(reversed(inputs)),
    )
    readers: dict[int, list[int]] = {}
    for wire, wires in left.items():
        for below in wires:
            readers.setdefault(below, []).append(wire)
    order = []
    while left:
        weights = dict.fromkeys(readers, 0.0) | {top: 1.0}
        for wire, wires in left.items():
            share = weights.pop(wire) / len(wires)
            for below in wires:
                weights[below] += share
        order.append(max(weights, key=weights.__getitem__))
        spent = order[-1:]
        for gone in spent:
            for wire in readers.pop(gone, ()):
                left[wire].remove(gone)
                if not left[wire]:
                    del left[wire]
                    spent.append(wire)
    return order
