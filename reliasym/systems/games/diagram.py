"""The decision diagram of a game, and bounds on its size that are known before it is built.

Nodes are made depth first and in batches. So there is little work beyond the nodes themselves,
and a diagram that is too large reaches the limit in a second or two.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import Any

import numpy as np

from reliasym.errors import LimitError
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram
from reliasym.systems.games.game import Game, Rule
from reliasym.systems.games.nodes import (
    Array,
    Full,
    Nodes,
    Spans,
    distinct,
    firsts,
    paired,
    unpaired,
)

MOST_NODES = 1_000_000
_KEYS_IN_ALL_BATCHES, _SAMPLED_SUMS = 2_500_000, 15_000_000
_MANY_LEVELS = 1_000

# A generator that yields the calls which must finish before it goes on.
_Call = Iterator["_Call"]


def diagram_of_game(game: Game) -> Diagram:
    if Full not in game.kept and not _is_hopeless(game):
        with suppress(Full):
            return _built(game)
    game.kept[Full] = True
    raise LimitError(
        f"this needs the diagram of the game, which has more than {MOST_NODES:,} nodes; use fewer "
        "components or coarser weights, or a measure that is counted by weight, such as banzhaf"
    )


def most_nodes(game: Game) -> int:
    """An upper bound: a level has no more nodes than there are sums above it, or below it."""
    widths = [1] * game.size
    for weights, quota in game.rules:
        ordered = [weights[k] for k in game.order]
        above, below = _most_sums(ordered), _most_sums(ordered[::-1])[::-1]
        span = min(quota, sum(weights) - quota + 1)
        for level in range(game.size):
            widths[level] *= min(above[level], below[level] + 1, span + 2)
    return sum(min(width, 1 << min(level, 62)) for level, width in enumerate(widths))


def _most_sums(weights: Sequence[int]) -> list[int]:
    """For each k, a bound on the number of distinct sums among the first k weights."""
    bounds, total, unit = [1], 0, 0
    seen: Counter[int] = Counter()
    for weight in weights:
        total, unit = total + weight, math.gcd(unit, weight)
        seen[weight] += 1
        choices = -(-bounds[-1] * (seen[weight] + 1) // seen[weight]) if weight else bounds[-1]
        bounds.append(min(choices, total // (unit or 1) + 1))
    return bounds


def _is_hopeless(game: Game) -> bool:
    """With very many levels the batches are small, and the diagram would be slow to fill."""
    in_doubt = game.size > _MANY_LEVELS and most_nodes(game) > MOST_NODES
    return in_doubt and any(_least_nodes(rule) > MOST_NODES for rule in game.rules)


def _kind_of(rule: Rule) -> Any:
    return np.int64 if sum(rule.weights) < 1 << 61 else object


def _least_nodes(rule: Rule) -> int:
    """A lower bound, so that a hopeless diagram is refused before it is tried.

    Two remaining quotas need two nodes if some sum of the remaining weights lies between them.
    That holds for any sample of the quotas and of the sums.
    """
    weights = sorted(filter(None, rule.weights), reverse=True)
    total = sum(weights)
    kind = _kind_of(rule)
    budget = _SAMPLED_SUMS // (3 if kind is object else 1)

    def sample(values: Array, step: int, least: int, most: int) -> Array:
        both = distinct(np.concatenate([values, values + step]))
        both = both[(least <= both) & (both <= most)]
        return both[:: len(both) * len(weights) // budget + 1].copy()

    sums, above = [np.zeros(1, kind)], total
    for weight in reversed(weights):
        above -= weight
        sums.append(sample(sums[-1], weight, rule.quota - above - weights[0], rule.quota))
    needed, nodes = np.array([rule.quota], kind), 0
    for weight in weights:
        places = np.searchsorted(sums.pop(), needed)
        nodes += int(np.count_nonzero(np.diff(places)))
        total -= weight
        if not len(needed := sample(needed, -weight, 1, total)) or nodes > MOST_NODES:
            break
    return nodes


def _built(game: Game) -> Diagram:
    nodes = Nodes(game.order, MOST_NODES)
    wires = [_threshold(nodes, rule) for rule in game.rules]
    for kind, (first, second), _ in game.logic.gates:
        wires.append(_join(nodes, FALSE if kind == "and" else TRUE, wires[first], wires[second]))
    return nodes.finish(wires[game.logic.output])


def _threshold(nodes: Nodes, rule: Rule) -> int:
    """Each node serves a whole interval of remaining quotas, so large weights cost nothing."""
    weights = [rule.weights[position] for position in nodes.order]
    total, kind = sum(weights), _kind_of(rule)
    served = [
        Spans(np.array([[-total, available + 1], [0, total + 1], [TRUE, FALSE]], kind))
        for available in accumulate(reversed(weights), initial=0)
    ][::-1]

    def serve(level: int, quotas: Array) -> _Call:
        for needed in _batches(served, level, quotas):
            weight = weights[level]
            yield serve(level + 1, np.array([needed - weight, needed]))
            low, high = served[level + 1].at(needed), served[level + 1].at(needed - weight)
            least, most = np.maximum(low[0], high[0] + weight), np.minimum(low[1], high[1] + weight)
            new = firsts(least)
            made = nodes.make(level, low[2][new].astype(np.int64), high[2][new].astype(np.int64))
            served[level].add(least[new], most[new], made)

    quota = np.array([rule.quota], kind)
    _run(serve(0, quota))
    return int(served[0].at(quota)[2, 0])


def _join(nodes: Nodes, absorbing: int, first: int, second: int) -> int:
    """The "and" of two nodes if the `absorbing` constant is FALSE, and else their "or"."""
    known = [Spans() for _ in range(len(nodes.order) + 1)]

    def is_open(one: Array, other: Array) -> Array:
        return (one != other) & (one > TRUE) & (other > TRUE)

    def joined(level: int, one: Array, other: Array) -> Array:
        plain = np.where(
            (one == absorbing) | (other == absorbing), absorbing, np.maximum(one, other)
        )
        return np.where(is_open(one, other), known[level].at(paired(one, other))[2], plain)

    def join(level: int, one: Array, other: Array) -> _Call:
        for pairs in _batches(known, level, paired(one, other)[is_open(one, other)]):
            children = [nodes.branches(level, side) for side in unpaired(pairs)]
            yield join(level + 1, *children)
            known[level].add(pairs, pairs, nodes.make(level, *joined(level + 1, *children)))

    roots = np.array([[first], [second]])
    _run(join(0, *roots))
    return int(joined(0, *roots)[0])


def _batches(known: Sequence[Spans], level: int, keys: Array) -> Iterator[Array]:
    """Even samples of the keys that are still missing, so one batch settles many of the next."""
    keys = distinct(keys)
    while len(keys := known[level].missing(keys)):
        size = max(_KEYS_IN_ALL_BATCHES // len(known), known[level].columns.shape[1])
        yield keys[:: -(-len(keys) // size)]


def _run(call: _Call) -> None:
    """Run nested generators on an explicit stack, so that recursion depth is no limit."""
    stack = [call]
    while stack:
        if inner := next(stack[-1], None):
            stack.append(inner)
        else:
            stack.pop()
