"""Counts and probabilities for many small truth tables. ``words[w, row]`` is word w of a table."""

from __future__ import annotations

import numpy as np
from numpy import ndarray, uint64

from reliasym.kernels.jit import kernel


@kernel
def _ones(word: uint64) -> int:
    """The compiler knows this pattern, and makes one instruction of it."""
    word = word - (word >> uint64(1) & uint64(0x5555555555555555))
    word = (word & uint64(0x3333333333333333)) + (word >> uint64(2) & uint64(0x3333333333333333))
    word = word + (word >> uint64(4)) & uint64(0x0F0F0F0F0F0F0F0F)
    return np.int64(word * uint64(0x0101010101010101) >> uint64(56))  # type: ignore[return-value]


@kernel
def count_within(words: ndarray, masks: ndarray) -> ndarray:
    """Entry (m, row) counts the states of a table that ``masks[m]`` marks."""
    counts = np.zeros((len(masks), words.shape[1]), np.int64)
    for m in range(len(masks)):
        for w in range(len(words)):
            mask = masks[m, w]
            if mask:
                for row in range(words.shape[1]):
                    counts[m, row] += _ones(words[w, row] & mask)
    return counts


@kernel
def probabilities(words: ndarray, rows: ndarray, points: ndarray) -> ndarray:
    """The probability of table ``rows[k]`` at ``points[k]``, for each k."""
    n, result = points.shape[1], np.empty(len(points))
    low = min(n, 3)
    nibbles, octet, sums = np.empty((2, 16)), np.zeros(8), np.empty(1 << n - low)
    for k in range(len(points)):
        point, octet[0] = points[k], 1.0
        for i in range(low):
            for state in range(1 << i):
                octet[state + (1 << i)] = octet[state] * point[i]
                octet[state] *= 1 - point[i]
        for half in range(2):  # the weight of each pattern of four states
            nibbles[half, 0] = 0.0
            for i in range(4):
                for pattern in range(1 << i):
                    nibbles[half, pattern + (1 << i)] = nibbles[half, pattern] + octet[4 * half + i]
        for place in range(len(sums)):
            bits = words[place >> 3, rows[k]] >> uint64(8 * (place & 7))
            sums[place] = nibbles[0, bits & uint64(15)] + nibbles[1, bits >> uint64(4) & uint64(15)]
        for i in range(n - 1, low - 1, -1):
            half, up = 1 << i - low, point[i]
            for place in range(half):
                sums[place] = (1 - up) * sums[place] + up * sums[place + half]
        result[k] = sums[0]
    return result
