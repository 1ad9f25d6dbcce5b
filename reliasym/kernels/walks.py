"""The moves of a local search over truth tables, which are rows of 64-bit words.

A constraint is an implication between two states, so a set of them is a 2-SAT formula. Setting one
state and propagating units then leads from a table that meets them to another that does.

A rule is a row (mask, value, change, strict): if a state x with ``x & mask == value`` works, so
does ``x ^ change``. It is strict if no chain of rules leads back. `sides` has two flags: that of a
set and its complement at most one works, and that at least one does.
"""

from __future__ import annotations

import numpy as np
from numpy import ndarray, uint64

from reliasym.kernels.jit import kernel

CLEARANCE = 1e-3  # how near a point comes to an end that it may not reach

_ONE = uint64(1)
_ATTEMPTS = 6  # to make a neighbour that differs from its parent
_HEAVIEST = 2000  # total weight


@kernel
def _bit(table: ndarray, state: int) -> int:
    return np.int64(table[state >> 6] >> uint64(state & 63) & _ONE)  # type: ignore[return-value]


@kernel
def _force(
    table: ndarray,
    settled: ndarray,
    state: int,
    lazy: int,
    rules: ndarray,
    sides: ndarray,
    stack: ndarray,
) -> int:
    """Settle a state at the value that it has, and propagate units from it.

    Return how many states that took, or 0 on a conflict. With `lazy`, the table met the constraints
    before this state was changed.
    """
    settled[state >> 6] |= _ONE << uint64(state & 63)
    stack[0], done, top = state, 0, 1
    while done < top:
        state = stack[done]
        value = np.int64(table[state >> 6] >> uint64(state & 63) & _ONE)
        done += 1
        for r in range(len(rules) + sides[1 - value]):
            other, wanted = len(stack) - 1 ^ state, 1 - value
            if r < len(rules):
                other, wanted = state ^ rules[r, 2], value
                if (state if value else other) & rules[r, 0] != rules[r, 1]:
                    continue
            word, bit = other >> 6, _ONE << uint64(other & 63)
            differs = (table[word] & bit != 0) != wanted
            if settled[word] & bit:
                if differs:
                    return 0
            elif differs or not lazy:
                settled[word] |= bit
                table[word] ^= bit if differs else uint64(0)
                stack[top] = other
                top += 1
    return done


@kernel
def _toggle(table: ndarray, state: int) -> None:
    table[state >> 6] ^= _ONE << uint64(state & 63)


@kernel
def _copy(source: ndarray, target: ndarray) -> None:
    for word in range(len(source)):
        target[word] = source[word]


@kernel
def project(
    table: ndarray, states: ndarray, rules: ndarray, sides: ndarray, fixed: ndarray
) -> bool:
    """Make `table` meet the constraints, keeping its values at `states` in turn where it can.

    `fixed` marks the states that must fail, and those that must work. They come first in `states`.
    Return whether the constraints can be met.
    """
    wanted, settled, before = np.empty_like(table), np.zeros_like(table), np.empty_like(table)
    stack, lazy = np.empty(len(states), np.int64), np.int64(0)
    for word in range(len(table)):
        wanted[word] = table[word] & ~fixed[0, word] | fixed[1, word]
    for state in states:
        if not _bit(settled, state):
            _copy(settled, before)
            for value in (_bit(wanted, state), 1 - _bit(wanted, state), 2):
                if value == 2:
                    return False
                _copy(before, settled)
                if _bit(table, state) != value:
                    _toggle(table, state)
                if _force(table, settled, state, lazy, rules, sides, stack):
                    break
    for word in range(len(table)):
        if table[word] & fixed[0, word] or ~table[word] & fixed[1, word]:
            return False
    return True


@kernel
def _word_from(table: ndarray, start: int) -> uint64:
    """The 64 bits from a state on, with zeros outside the table."""
    word, offset = start >> 6, start & 63
    bits = table[word] >> uint64(offset) if 0 <= word < len(table) else uint64(0)
    if offset and 0 <= word + 1 < len(table):
        bits |= table[word + 1] << uint64(64 - offset)
    return bits


@kernel
def _boundary(table: ndarray, rules: ndarray, sources: ndarray, n: int, states: ndarray) -> int:
    """Collect the least working and the greatest failed states under the strict rules."""
    inner, working = np.zeros_like(table), np.empty_like(table)
    for r in range(len(rules)):
        if rules[r, 3]:
            distance = (rules[r, 1] ^ rules[r, 2]) - rules[r, 1]
            for word in range(len(table)):
                working[word] = table[word] & sources[r, word]
            for word in range(len(table)):
                inner[word] |= _word_from(working, 64 * word - distance)
                inner[word] |= sources[r, word] & ~_word_from(table, 64 * word + distance)
    count = 0
    for word in range(len(table)):
        if ~inner[word]:
            for state in range(64 * word, min(64 * word + 64, 1 << n)):
                states[count] = state
                count += 1 - _bit(inner, state)
    return count


@kernel
def _varies(table: ndarray, n: int) -> bool:
    full = ~uint64(0) >> uint64(max(0, 64 - (1 << n)))
    some = every = table[0]
    for word in table:
        some, every = some | word, every & word
    return bool(some != 0 and every != full)


@kernel
def flip_states(
    tables: ndarray,
    moved: ndarray,
    spaces: ndarray,
    rules: ndarray,
    sources: ndarray,
    sides: ndarray,
    fixed: ndarray,
    n: int,
    seed: int,
) -> int:
    """Move ``tables[w, c]`` where ``moved[w, c]``, and return how many states were flipped.

    All of ``tables[w]`` start alike, and ``spaces[w]`` picks their constraints.
    ``sources[space, r]`` marks the states that match rule r.
    """
    np.random.seed(seed)
    stack, states = np.empty(1 << n, np.int64), np.empty((1 << n) + 1, np.int64)
    parent, settled = np.empty_like(tables[0, 0]), np.empty_like(tables[0, 0])
    flipped, lazy = 0, np.int64(1)
    for w in range(len(tables)):
        space, count = spaces[w], -1
        own_rules, own_sides = rules[space], sides[space]
        _copy(tables[w, 0], parent)
        for c in range(tables.shape[1]):
            if not moved[w, c]:
                continue
            if count < 0:
                count = _boundary(parent, own_rules, sources[space], n, states)
            table = tables[w, c]
            for _ in range(_ATTEMPTS if count else 0):
                chance, changed = np.random.random(), 0
                for _ in range(1 if chance < 0.65 else 2 if chance < 0.9 else 4):
                    state = states[int(np.random.random() * count)]
                    while np.random.random() < 0.12:  # off the boundary, which moves many states
                        state ^= 1 << int(np.random.random() * n)
                    for word in range(len(settled)):
                        settled[word] = fixed[space, 0, word] | fixed[space, 1, word]
                    if _bit(settled, state):
                        continue
                    _toggle(table, state)
                    changed = _force(table, settled, state, lazy, own_rules, own_sides, stack)
                    flipped += changed
                    if not changed:
                        break
                if changed and _varies(table, n):
                    break
                _copy(parent, table)
    return flipped


@kernel
def _total(game: ndarray) -> int:
    total = 0
    for k in range(len(game) - 1):
        total += game[k]
    return total


@kernel
def tabulate(game: ndarray, sides: ndarray, table: ndarray, sums: ndarray) -> None:
    """Fit the quota, which ends `game`, to the weights and to `sides`, and write the table.

    `sums` is room for a number for each state of one word.
    """
    n, total = len(game) - 1, _total(game)
    if total == 0 or (sides[0] and sides[1] and total % 2 == 0):
        game[0] += 1
        total += 1
    least, most = total // 2 + 1 if sides[0] else 1, (total + 1) // 2 if sides[1] else total
    game[n] = min(max(game[n], least), most)
    sums[0] = 0
    for k in range(min(n, 6)):
        for state in range(1 << k):
            sums[state + (1 << k)] = sums[state] + game[k]
    for word in range(len(table)):
        needed, bits = game[n], uint64(0)
        for k in range(6, n):
            needed -= game[k] * (word >> k - 6 & 1)
        for state in range(min(64, 1 << n)):
            bits |= uint64(sums[state] >= needed) << uint64(state)
        table[word] = bits


@kernel
def move_weights(
    games: ndarray, tables: ndarray, moved: ndarray, sides: ndarray, seed: int
) -> None:
    """Change the weights and quota in each row of `games` that is `moved`, and its table."""
    np.random.seed(seed)
    n, sums = games.shape[1] - 1, np.empty(64, np.int64)
    parent = np.empty(tables.shape[1], np.uint64)
    for row in range(len(games)):
        game, table = games[row], tables[row]
        _copy(table, parent)
        for _ in range(_ATTEMPTS if moved[row] else 0):
            chance, total = np.random.random(), _total(game)
            k, other = int(np.random.random() * (n + 1)), int(np.random.random() * n)
            step = 1 + int(np.random.random() ** 3 * total / n)
            step = max(step if np.random.random() < 0.5 else -step, -game[k])
            if chance < 0.03 or total > _HEAVIEST:
                finer = total < 8 * n
                for place in range(n + 1):
                    game[place] = 2 * game[place] if finer else (game[place] + 1) // 2
            elif chance < 0.13 and k < n:
                game[k] = game[other]
            else:
                game[k] += step
                if chance < 0.35:
                    game[n] += step
                elif chance < 0.55:
                    game[other] = max(0, game[other] - step)
            tabulate(game, sides, table, sums)
            differs = False
            for word in range(len(table)):
                differs |= table[word] != parent[word]
            if differs:
                break


@kernel
def bring_forward(tables: ndarray, places: ndarray, works: ndarray) -> None:
    """Exchange component k with ``places[row, k]``, for each k in turn."""
    before = np.empty(tables.shape[1], np.uint64)
    for row in range(len(tables)):
        table = tables[row]
        for k in range(places.shape[1]):
            other = places[row, k]
            if other == k:
                continue
            distance = (1 << other) - (1 << k)
            _copy(table, before)
            for word in range(len(table)):
                first, second = works[k, word], works[other, word]
                table[word] = (
                    before[word] & ~(first ^ second)
                    | _word_from(before, 64 * word + distance) & first & ~second
                    | _word_from(before, 64 * word - distance) & second & ~first
                )


@kernel
def move_points(points: ndarray, moved: ndarray, lows: ndarray, highs: ndarray, seed: int) -> None:
    """Change some coordinates in each row that is `moved`. They stay within the row's range.

    Steps are in the log-odds, at every scale. Other moves make and keep ties between coordinates.
    """
    np.random.seed(seed)
    n = points.shape[1]
    for row in range(len(points)):
        if not moved[row]:
            continue
        point, reach, chance = points[row], np.random.random(), np.random.random()
        k, other = int(np.random.random() * n), point[int(np.random.random() * n)]
        low, high = lows[row], highs[row]
        old, scale = point[k], 10 ** (2.7 * np.random.random() - 2.3)
        step = scale * np.random.standard_normal()
        for place in range(n):
            if not (place == k or reach < 0.2 or (reach < 0.5 and point[place] == old)):
                continue
            if chance < 0.75:
                if reach < 0.1:
                    step = scale * np.random.standard_normal()
                x = min(max(point[place], CLEARANCE), 1 - CLEARANCE)
                x = min(max(x / (x + (1 - x) * np.exp(step)), CLEARANCE), 1 - CLEARANCE)
            elif chance < 0.88:
                x = other if chance < 0.86 else 1 - other
            else:
                x = low if chance < 0.92 else high if chance < 0.96 else 0.5
            point[place] = min(max(x, low), high)
