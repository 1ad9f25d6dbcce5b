"""Heuristics for the order of a module's inputs. Each is far the best on some real tree.

A diagram must remember, at each level, all that the variables above still mean for those below.
A walk of the tree finishes one subsystem at a time, so it remembers every shared event that it has
met. Plant models share many: an earthquake of each strength fails each subsystem together with an
event of that subsystem's own. There it is far cheaper to keep each shared event beside its
partners, and to remember only which subsystems have failed. `_eager` and `_force` do that to the
order of a walk.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from reliasym.systems.circuits.thresholds import Threshold

# The rules that look at all gates again for each input are left out beyond this many steps.
_MOST_STEPS = 10_000_000
_FORCE_ROUNDS = 30

# The wires that each gate reads. A gate comes after its inputs, so the top is last.
Inputs = dict[int, list[int]]


def candidate_orders(gates: dict[int, Threshold]) -> Iterator[list[int]]:
    """Orders of the wires that feed `gates`: the quickest to find, then the likeliest to fit."""
    inputs = {wire: gate.wires for wire, gate in gates.items()}
    readers = Counter(wire for wires in inputs.values() for wire in wires)
    size = {wire: 1 for wire in readers if wire not in gates}
    is_small = len(size) * readers.total() <= _MOST_STEPS
    for wire, wires in inputs.items():
        size[wire] = sum(size[below] for below in wires)

    yield (shared_first := _depth_first(inputs, lambda wire: (-readers[wire], size[wire])))
    if is_small:
        yield _force(inputs, heaviest := _heaviest_first(inputs))
        most_done = _greedy(inputs, lambda w, placed, new: (-placed / new, -readers[w], size[w]))
        yield _eager(inputs, most_done)
    yield _force(inputs, largest_first := _depth_first(inputs, lambda wire: -size[wire]))
    if is_small:
        yield _eager(inputs, heaviest)
        yield heaviest
        yield most_done
        yield _greedy(inputs, lambda wire, placed, new: (new, -readers[wire]))
    else:
        yield _eager(inputs, shared_first)
    yield largest_first


def _eager(inputs: Inputs, order: list[int]) -> list[int]:
    """Follow `order`, but take at once any variable that is the last that some gate waits for."""
    waiting = {wire: set(wires) for wire, wires in inputs.items()}
    readers = defaultdict(list)
    for wire, wires in waiting.items():
        for below in wires:
            readers[below].append(wire)
    done: dict[int, None] = {}
    pending = order[::-1]
    while pending:
        if (wire := pending.pop()) in done:
            continue
        done[wire] = None
        for reader in readers[wire]:
            waiting[reader].remove(wire)
            if not waiting[reader]:
                pending.append(reader)
            elif len(waiting[reader]) == 1:
                pending += (last for last in waiting[reader] if last not in inputs)
    return [wire for wire in done if wire not in inputs]


def _force(inputs: Inputs, order: list[int]) -> list[int]:
    """The FORCE heuristic: move each wire to the mean centre of the gates that it touches.

    A gate pulls with the inverse square of its number of inputs. A wide "or" costs one bit however
    far it is stretched, and so does each of the many narrow gates that would be stretched instead.
    """
    number = {wire: k for k, wire in enumerate([*order, *inputs])}
    start: list[float] = list(range(len(order)))
    for wires in inputs.values():
        start.append(sum(start[number[below]] for below in wires) / len(wires))
    widths = np.array([len(wires) for wires in inputs.values()])
    # One entry for each end of each gate: its output and its inputs.
    gate = np.repeat(np.arange(len(inputs)), widths + 1)
    end = np.array([number[w] for wire, wires in inputs.items() for w in (wire, *wires)])
    places, pull = np.array(start, dtype=float), 1 / widths[gate] ** 2
    for _ in range(_FORCE_ROUNDS):
        centres = np.bincount(gate, places[end]) / (widths + 1)
        wanted = np.bincount(end, pull * centres[gate]) / np.bincount(end, pull)
        places[np.argsort(wanted, kind="stable")] = np.arange(len(places))
    return [order[k] for k in np.argsort(places[: len(order)])]


def _depth_first(inputs: Inputs, key: Callable[[int], Any]) -> list[int]:
    seen: dict[int, None] = {}
    pending = [next(reversed(inputs))]
    while pending:
        if (wire := pending.pop()) not in seen:
            seen[wire] = None
            pending += sorted(inputs.get(wire, ()), key=key)[::-1]
    return [wire for wire in seen if wire not in inputs]


def _greedy(inputs: Inputs, key: Callable[[int, int, int], Any]) -> list[int]:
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


def _heaviest_first(inputs: Inputs) -> list[int]:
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
