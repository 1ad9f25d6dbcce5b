"""The chances of reaching each end of a diagram, in floats that keep their digits.

Failing and working are carried side by side, so nothing is found by subtracting from 1. Axes of
length 2 read (down, up) or (fails, works). With `beliefs`, max and min stand for plus and times.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from reliasym.kernels.hybrid import Sweep, helper

ROUNDING = 1e-16  # the relative error that each level of a diagram may add to a chance
_WANTED = 1e-10  # a derivative with a larger relative error is worked out further
_MOST_PAIRS = 10_000_000


@helper
def _plus(one: float, other: float, beliefs: bool) -> float:
    return max(one, other) if beliefs else one + other


@helper
def _times(one: float, other: float, beliefs: bool) -> float:
    return min(one, other) if beliefs else one * other


@Sweep
def upward(nodes: Any, weights: Any, beliefs: bool) -> Any:
    """``[node, end]``: the chance of that end from that node, given ``weights[level, state]``."""
    ends = np.zeros((len(nodes), 2))
    ends[0, 0] = ends[1, 1] = 1.0
    for node in range(2, len(nodes)):
        level, low, high = nodes[node]
        for end in range(2):
            down = _times(weights[level, 0], ends[low, end], beliefs)
            ends[node, end] = _plus(
                down, _times(weights[level, 1], ends[high, end], beliefs), beliefs
            )
    return ends


@Sweep
def downward(nodes: Any, root: int, weights: Any, ends: Any, beliefs: bool) -> Any:
    """The chance of reaching each node, and ``[level, state, end]``: that of an end, given a state.

    The paths that skip a level count for both its states. They are gathered in a segment tree.
    """
    depth = len(weights)
    reach, given, skips = np.zeros(len(nodes)), np.zeros((depth, 2, 2)), np.zeros((2 * depth, 2))
    reach[root] = 1.0
    _cover(skips, depth, depth + nodes[root][0], ends[root, 0], ends[root, 1], beliefs)
    for node in range(root, 1, -1):
        level = nodes[node][0]
        for state in range(2):
            child = nodes[node][1 + state]
            flow = _times(reach[node], weights[level, state], beliefs)
            reach[child] = _plus(reach[child], flow, beliefs)
            for end in range(2):
                through = _times(reach[node], ends[child, end], beliefs)
                given[level, state, end] = _plus(given[level, state, end], through, beliefs)
            if nodes[child][0] > level + 1:
                fails, works = (
                    _times(flow, ends[child, 0], beliefs),
                    _times(flow, ends[child, 1], beliefs),
                )
                _cover(skips, depth + level + 1, depth + nodes[child][0], fails, works, beliefs)
    for end in range(2):
        for cell in range(2, 2 * depth):
            skips[cell, end] = _plus(skips[cell, end], skips[cell // 2, end], beliefs)
        for level in range(depth):
            for state in range(2):
                skipping = skips[depth + level, end]
                given[level, state, end] = _plus(given[level, state, end], skipping, beliefs)
    return reach, given


@helper
def _cover(tree: Any, start: int, stop: int, fails: float, works: float, beliefs: bool) -> None:
    while start < stop:
        for cell, is_whole in ((start, start & 1), (stop - 1, stop & 1)):
            if is_whole:
                tree[cell, 0] = _plus(tree[cell, 0], fails, beliefs)
                tree[cell, 1] = _plus(tree[cell, 1], works, beliefs)
        start, stop = (start + 1) >> 1, stop >> 1


@Sweep
def slopes(nodes: Any, weights: Any, ends: Any, reach: Any) -> Any:
    """The derivative in each level's weight, and an estimate from above of its error."""
    depth = len(weights)
    slope, scale = np.zeros(depth), np.zeros(depth)
    for node in range(2, len(nodes)):
        level, low, high = nodes[node]
        difference, size = _subtract(ends, high, low)
        slope[level] += reach[node] * difference
        scale[level] += reach[node] * size
    least_share = depth * ROUNDING / _WANTED
    doubtful = np.abs(slope) < least_share * scale
    if doubtful.any():
        known, enough = {0: (0.0, 0.0)}, min(0.5, 8 * least_share)
        slope[doubtful] = scale[doubtful] = 0.0
        for node in range(2, len(nodes)):
            level = nodes[node][0]
            if doubtful[level] and reach[node] > 0:
                difference, size = _refine(nodes, weights, ends, node, enough, known)
                slope[level] += reach[node] * difference
                scale[level] += reach[node] * size
    return slope, depth * ROUNDING * scale


@helper
def _subtract(ends: Any, one: int, other: int) -> tuple[float, float]:
    """How much likelier `one` is to work than `other`, and the size of what was subtracted."""
    if one == other:
        return 0.0, 0.0
    works, fails = ends[one, 1] + ends[other, 1], ends[one, 0] + ends[other, 0]
    if works < fails:
        return ends[one, 1] - ends[other, 1], works
    return ends[other, 0] - ends[one, 0], fails


@helper
def _refine(
    nodes: Any, weights: Any, ends: Any, node: int, enough: float, known: Any
) -> tuple[float, float]:
    """`_subtract` for the branches of a node, followed down until they differ by `enough`."""
    pending, results = [(nodes[node][2], nodes[node][1], False)], [(0.0, 0.0)]
    while pending:
        one, other, ready = pending.pop()
        level, key = min(nodes[one][0], nodes[other][0]), one << 32 | other
        difference, size = _subtract(ends, one, other)
        if ready:
            up, down = results.pop(), results.pop()
            q, p = weights[level, 0], weights[level, 1]
            known[key] = (q * down[0] + p * up[0], q * down[1] + p * up[1])
            results.append(known[key])
        elif abs(difference) >= enough * size or len(known) > _MOST_PAIRS:
            results.append((difference, size))
        elif key in known:
            results.append(known[key])
        else:
            pending.append((one, other, True))
            for side in (2, 1):
                left = nodes[one][side] if nodes[one][0] == level else one
                right = nodes[other][side] if nodes[other][0] == level else other
                pending.append((left, right, False))
    return results[-1]
