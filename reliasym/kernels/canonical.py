"""Canonical augmentation: one monotone function of each class, from the classes one order lower.

A function is two words: `low` with its last component down, and `high` with it up. Its canonical
labelling is found in three steps, each of which only breaks the ties of the one before:

1. the last component lies in the most path sets;
2. two hashes of the pair, which no relabelling of the other components changes, are greatest;
3. the pair (high, low) is least.

So `high` is the least table of its class, and `low` is least under the automorphisms of `high`.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from reliasym.kernels.jit import kernel

Words = NDArray[np.uint64]

_STATES = np.arange(64, dtype=np.uint64)
_UP = np.array([(1 << _STATES)[_STATES >> k & 1 == 1].sum() for k in range(6)])
_LEVELS = np.array([(1 << _STATES)[np.bitwise_count(_STATES) == k].sum() for k in range(7)])

# A count for each component fits in a byte of one word, whose top bit then shows a borrow.
_TOP_BITS = np.uint64(0x8080808080808080)
_EACH_BYTE = np.uint64(0x0101010101010101)
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@intrinsic
def _popcount(context: Any, word: Any) -> Any:
    return word(word), lambda context, builder, signature, arguments: builder.ctpop(arguments[0])


@kernel
def down_sets(tables: Words) -> tuple[NDArray[np.int64], NDArray[np.uint16]]:
    """For each of the sorted tables, the numbers of those at or below it: offsets and entries."""
    offsets, size = np.zeros(len(tables) + 1, np.int64), 0
    entries = np.empty(len(tables) * (len(tables) + 1) // 2, np.uint16)
    for upper in range(len(tables)):
        for lower in range(upper + 1):
            entries[size] = lower
            size += tables[lower] & ~tables[upper] == 0
        offsets[upper + 1] = size
    return offsets, entries[:size].copy()


@kernel
def automorphisms(
    classes: Words, changes: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For each table, the steps of the plain `changes` that restore it: offsets and entries."""
    offsets, steps = np.zeros(len(classes) + 1, np.int64), []
    for number, table in enumerate(classes):
        image = table
        for step, k in enumerate(changes):
            image = _exchanged(image, _UP[k] & ~_UP[k + 1], np.uint64(1 << k))
            if image == table:
                steps.append(step)
        offsets[number + 1] = len(steps)
    return offsets, np.array(steps, np.int64)


@kernel
def extensions(orbits: Any, halves: Any, shard: int, shard_count: int) -> Words:
    """Return one shard of the canonical pairs (low, high).

    `low` is itself two halves, a <= b. Each b is dealt to a shard in turn, so shards are alike.
    """
    quarters, loads, offsets, below = halves
    order = orbits.order
    width = np.uint64(1 << order - 1)
    lows = np.empty(len(quarters) + 1, np.uint64)
    images = np.empty_like(lows)
    found, size = np.empty((1 << 16, 2), np.uint64), 0
    for number, high in enumerate(orbits.classes):
        top = orbits.upper_halves[number]
        # 7919 is a prime, which spreads the classes' first halves over the shards.
        first = offsets[top] + (shard + 7919 * number) % shard_count
        for place in range(first, offsets[top + 1], shard_count):
            b = quarters[below[place]]
            room = _room(high, b << width, order)
            if room & _TOP_BITS != _TOP_BITS:
                continue
            meet = np.searchsorted(quarters, b & high)
            count = np.uint64(0)
            for a in below[offsets[meet] : offsets[meet + 1]]:
                lows[count] = b << width | quarters[a]
                count += np.uint64((room - loads[a]) & _TOP_BITS == _TOP_BITS)
            kept = _keep_canonical(orbits, number, lows, np.int64(count), images)
            if size + kept > len(found):
                found = np.concatenate((found, np.empty_like(found)))
            for row in range(kept):
                found[size + row, 0], found[size + row, 1] = lows[row], high
            size += kept
    return found[:size]


@kernel
def mark_canonical(orbits: Any, lows: Words) -> NDArray[np.bool_]:
    """Mark each class that is the `high` of a canonical pair with its own entry of `lows`."""
    marks, images = np.zeros(len(lows), np.bool_), np.empty(1, np.uint64)
    for number, high in enumerate(orbits.classes):
        low = lows[number : number + 1].copy()
        if low[0] & ~high == 0 and _room(high, low[0], orbits.order) & _TOP_BITS == _TOP_BITS:
            marks[number] = _keep_canonical(orbits, number, low, 1, images) == 1
    return marks


@kernel
def _room(high: np.uint64, low: np.uint64, order: int) -> np.uint64:
    """In byte k: 128, plus the path sets through the last component, less those through k."""
    room = _TOP_BITS + _EACH_BYTE * _popcount(high)
    for k in range(order):
        room -= _popcount(high & _UP[k]) + _popcount(low & _UP[k]) << np.uint64(8 * k)
    return room


@kernel
def _keep_canonical(orbits: Any, number: int, lows: Words, count: int, images: Words) -> int:
    """Move the canonical ones of `count` lows that passed step 1 to the front, and count them."""
    for step in orbits.steps[orbits.offsets[number] : orbits.offsets[number + 1]]:
        if count == 0:
            return 0
        for row in range(count):
            images[row] = lows[row]
        for swap in range(orbits.masks.shape[1]):
            mask, shift = orbits.masks[step, swap], orbits.shifts[step, swap]
            if mask:
                for row in range(count):
                    images[row] = _exchanged(images[row], mask, shift)
        kept = np.uint64(0)
        for row in range(count):
            lows[kept] = low = lows[row]
            kept += np.uint64(low <= images[row])
        count = np.int64(kept)  # type: ignore[assignment]

    high, changes, fingerprint = orbits.classes[number], orbits.changes, orbits.fingerprints[number]
    ties, paths = images, _popcount(high)
    ties[:count] = 0
    for k in range(orbits.order):
        up = _UP[k]
        tied = paths - _popcount(high & up)
        for row in range(count):
            ties[row] |= np.uint64(_popcount(lows[row] & up) == tied) << np.uint64(k)
    kept = np.uint64(0)
    for row in range(count):
        lows[kept] = low = lows[row]
        kept += np.uint64(ties[row] == 0 or _wins(high, low, ties[row], fingerprint, changes))
    return np.int64(kept)  # type: ignore[return-value]


@kernel
def _wins(high: Any, low: Any, ties: Any, own: Any, changes: NDArray[np.int64]) -> bool:
    """Whether none of the components in the mask `ties` does better in the last place."""
    while ties:
        lowest = ties & (~ties + np.uint64(1))
        ties ^= lowest
        up = _UP[_popcount(lowest - np.uint64(1))]
        rival_high = high & up | (low & up) >> lowest
        rival_low = (high & ~up) << lowest | low & ~up
        if rival_high == high and rival_low == low:
            continue
        theirs, ours = _fingerprint(rival_high), own
        if theirs == ours:
            theirs, ours = _pair_fingerprint(rival_high, rival_low), _pair_fingerprint(high, low)
        if theirs > ours or (theirs == ours and _beats(rival_high, rival_low, high, low, changes)):
            return False
    return True


@kernel
def _beats(
    rival_high: Any, rival_low: Any, high: Any, low: Any, changes: NDArray[np.int64]
) -> bool:
    """Whether some relabelling of the rival pair is less than a pair that is least in its orbit."""
    for k in changes:
        if rival_high < high or (rival_high == high and rival_low <= low):
            break
        mask, shift = _UP[k] & ~_UP[k + 1], np.uint64(1 << k)
        rival_high = _exchanged(rival_high, mask, shift)
        rival_low = _exchanged(rival_low, mask, shift)
    return bool(rival_high < high or (rival_high == high and rival_low < low))


@kernel
def fingerprints(tables: Words) -> Words:
    return np.array([_fingerprint(table) for table in tables])


@kernel
def _fingerprint(table: np.uint64) -> np.uint64:
    """A hash of the path sets through each component, by size, that ignores the labels."""
    total = np.uint64(0)
    for k in range(6):
        through, counts = table & _UP[k], np.uint64(0)
        for size in range(2, 5):
            counts = counts << np.uint64(8) | _popcount(through & _LEVELS[size])
        total += _mixed(counts)
    return total


@kernel
def _pair_fingerprint(high: np.uint64, low: np.uint64) -> np.uint64:
    """A finer and slower hash, of the path sets of each half through each two components."""
    total = np.uint64(0)
    for k in range(6):
        around = np.uint64(0)
        for m in range(6):
            both = _UP[k] & _UP[m]
            around += _mixed(_popcount(high & both) << np.uint64(8) | _popcount(low & both))
        total += _mixed(around)
    return total


@kernel
def _mixed(word: np.uint64) -> np.uint64:
    word *= _MIXER
    return (word ^ word >> np.uint64(29)) * _MIXER


@kernel
def _exchanged(table: Any, mask: Any, shift: Any) -> Any:
    """Exchange the bits in `mask` with those `shift` places higher."""
    differs = (table ^ table >> shift) & mask
    return table ^ differs ^ differs << shift
