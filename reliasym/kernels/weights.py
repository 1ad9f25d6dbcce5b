"""A quick screen for weightedness. ``works[k]`` marks the states with component k + 1 up."""

from __future__ import annotations

import numpy as np
from numpy import ndarray, uint64

from reliasym.kernels.jit import kernel

_ONE = uint64(1)
_CORRECTIONS = 4000


@kernel
def _ahead(table: ndarray, word: int, distance: int) -> uint64:
    """Return the word of `table` that starts `distance` states further on, a power of two."""
    if distance >= 64:
        source = word + (distance >> 6)
        return table[source] if source < len(table) else uint64(0)
    carried = table[word + 1] << uint64(64 - distance) if word + 1 < len(table) else uint64(0)
    return table[word] >> uint64(distance) | carried


@kernel
def _behind(table: ndarray, word: int, distance: int) -> uint64:
    """Return the word of `table` that starts `distance` states earlier, a power of two."""
    if distance >= 64:
        source = word - (distance >> 6)
        return table[source] if source >= 0 else uint64(0)
    carried = table[word - 1] >> uint64(64 - distance) if word > 0 else uint64(0)
    return table[word] << uint64(distance) | carried


@kernel
def _ones(word: uint64) -> int:
    count = 0
    while word:
        word &= word - _ONE
        count += 1
    return count


@kernel
def screen_weighted(tables: ndarray, works: ndarray) -> ndarray:
    """Judge regular tables: 1 weighted, -1 not weighted, 0 left open.

    Both verdicts rest on a certificate in integers, a trade of two sets for two or weights.
    """
    n = len(works)
    # Byte k of a tally counts the working components among the k + 1 strongest.
    tallies = np.zeros(1 << min(n, 8), np.uint64)
    for state in range(len(tallies)):
        for k in range(min(n, 8)):
            tallies[state] |= uint64(_ones(uint64(state & (2 << k) - 1))) << uint64(8 * k)
    paths, others = np.empty(1 << n, np.int64), np.empty(1 << n, np.int64)
    verdicts = np.zeros(len(tables), np.int8)
    for row in range(len(tables)):
        path_count, other_count = _frontier(tables[row], works, paths, others)
        if _has_trade(paths[:path_count], others[:other_count], tallies, n):
            verdicts[row] = -1
        elif _has_weights(tables[row], works, paths[:path_count], others[:other_count]):
            verdicts[row] = 1
    return verdicts


@kernel
def _frontier(table: ndarray, works: ndarray, paths: ndarray, others: ndarray) -> tuple[int, int]:
    """Collect the shift-minimal path sets and the shift-maximal non-path sets, and count them."""
    n = len(works)
    used = ~uint64(0) >> uint64(max(0, 64 - (1 << n)))
    path_count = other_count = 0
    for word in range(len(table)):
        weakest = works[n - 1, word]
        minimal = table[word] & ~(weakest & _behind(table, word, 1 << n - 1))
        maximal = used & ~table[word] & (weakest | _ahead(table, word, 1 << n - 1))
        for k in range(n - 1):
            stronger, weaker = works[k, word], works[k + 1, word]
            minimal &= ~(stronger & ~weaker & _ahead(table, word, 1 << k))
            maximal &= ~(weaker & ~stronger & ~_behind(table, word, 1 << k))
        path_count = _collect(minimal, word, paths, path_count)
        other_count = _collect(maximal, word, others, other_count)
    return path_count, other_count


@kernel
def _collect(bits: uint64, word: int, states: ndarray, count: int) -> int:
    while bits:
        states[count] = 64 * word + _ones(~bits & bits - _ONE)
        bits &= bits - _ONE
        count += 1
    return count


@kernel
def _has_trade(paths: ndarray, others: ndarray, tallies: ndarray, n: int) -> bool:
    """Look for two non-path sets that together are at least as strong as two path sets.

    The tallies compare them on the eight strongest components, and `_outweigh` on the others.
    """
    guards = uint64(0x8080808080808080)  # a guard bit survives a subtraction that needs no borrow
    for a in range(len(paths)):
        for b in range(a + 1):
            needed = tallies[paths[a] & 255] + tallies[paths[b] & 255]
            for c in range(len(others)):
                spare = guards + tallies[others[c] & 255] - needed
                for d in range(c + 1):
                    if spare + tallies[others[d] & 255] & guards == guards and _outweigh(
                        others[c], others[d], paths[a], paths[b], n
                    ):
                        return True
    return False


@kernel
def _outweigh(c: int, d: int, a: int, b: int, n: int) -> bool:
    """Whether the sets c and d have as many of the k strongest components as a and b, for all k."""
    lead = 0
    for k in range(n):
        lead += (c >> k & 1) + (d >> k & 1) - (a >> k & 1) - (b >> k & 1)
        if lead < 0:
            return False
    return True


@kernel
def _has_weights(table: ndarray, works: ndarray, paths: ndarray, others: ndarray) -> bool:
    """Look for decreasing weights that put every path set above every other set.

    The search starts from the number of states in which each component is critical, and corrects
    the worst pair of sets as a perceptron does.
    """
    n = len(works)
    weights = np.zeros(n, np.int64)
    for k in range(n):
        for word in range(len(table)):
            weights[k] += _ones(table[word] & works[k, word]) - _ones(table[word] & ~works[k, word])
    weights >>= max(0, n - 10)  # so that corrections of one can still move them
    for _ in range(_CORRECTIONS):
        lightest, least = _extreme(paths, weights, -1)
        heaviest, most = _extreme(others, weights, 1)
        if least > most:
            return True
        for k in range(n):
            weights[k] = max(0, weights[k] + (lightest >> k & 1) - (heaviest >> k & 1))
        for end in range(1, n):  # the frontier speaks for all sets only if weights decrease
            for k in range(end, 0, -1):
                if weights[k - 1] >= weights[k]:
                    break
                weights[k - 1], weights[k] = weights[k], weights[k - 1]
    return False


@kernel
def _extreme(states: ndarray, weights: ndarray, sign: int) -> tuple[int, int]:
    """Return the heaviest of `states` (the lightest for sign -1) and its weight."""
    best, best_weight = -1, 0
    for state in states:
        weight = 0
        for k in range(len(weights)):
            weight += weights[k] * (state >> k & 1)
        if best < 0 or sign * weight > sign * best_weight:
            best, best_weight = state, weight
    return best, best_weight
