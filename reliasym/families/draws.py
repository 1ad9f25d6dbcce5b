"""Draw truth tables, held in Python integers, directly: nothing is drawn and then rejected.

Every choice is a Boolean or an integer below 100. Hypothesis mixes the larger integers that it
finds in imported source files into its draws, so a wider range would make a seeded search depend
on what else has been imported.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st

from reliasym.families.tables import Flags, as_integer, pack
from reliasym.systems.circuits.tables import variable

WIDEST = 99
_DIGIT = 64


def monotone(draw: st.DrawFn, n: int) -> int:
    return _up_set(draw, n, _repairs(n))


def complete(draw: st.DrawFn, n: int) -> int:
    working = _working(n)
    ranking = draw(st.permutations(range(n)))
    promotions = [
        (working[weaker] & ~working[stronger], 2**stronger - 2**weaker)
        for stronger, weaker in pairwise(ranking)
    ]
    return _up_set(draw, n, _repairs(n) + promotions)


def weighted(draw: st.DrawFn, n: int) -> int:
    weights = draw(st.lists(st.integers(0, WIDEST), min_size=n, max_size=n))
    if not any(weights):
        weights[0] = 1
    sums = (np.arange(2**n)[:, None] >> np.arange(n) & 1) @ weights
    # Taking the quota from a state favours the middle, where the systems differ most.
    return _table(sums >= max(1, sums[-1 - draw(below(2**n))]))


def boolean(draw: st.DrawFn, n: int) -> int:
    """Draw each value, or negate some components of a monotone table and change some values."""
    if 2**n <= _DIGIT and not draw(st.booleans()):
        return sum(draw(st.booleans()) << state for state in range(2**n))
    table = monotone(draw, n)
    for k, works in enumerate(_working(n)):
        if draw(st.booleans()):
            table = (table & works) >> 2**k | (table & ~works) << 2**k
    for state in draw(st.lists(below(2**n))):
        table ^= 1 << state
    return table


def minor(draw: st.DrawFn, table: int, n: int, least: int) -> tuple[int, int]:
    """Now and then hold a component down or up, and return the table and order that are left.

    These are the simplest choices, so shrinking can drop a component and keep all the rest.
    """
    for k in reversed(range(n)):
        if n > least and (state := draw(st.integers(0, 31))) <= 1:
            values = format(table, f"0{2**n}b")[::-1]
            for held in state, 1 - state:
                kept = "".join(values[x : x + 2**k] for x in range(held << k, 2**n, 2 << k))
                if "0" in kept and "1" in kept:
                    table, n = int(kept[::-1], 2), n - 1
                    break
    return table, n


def made_coherent(draw: st.DrawFn, table: int, n: int) -> int:
    for k, works in enumerate(_working(n)):
        if not (table ^ table << 2**k) & works:
            # Adding the idle component to a minimal path set leaves every other one minimal.
            minimal = table & ~_moved(table, _repairs(n))
            path = _next_state(minimal, draw(below(2**n)))
            table = _closure(minimal ^ 1 << path | 1 << path + 2**k, _repairs(n))
    return table


def made_nonmonotone(draw: st.DrawFn, table: int, n: int) -> int:
    if _moved(table, _repairs(n)) & ~table:
        return table
    repair = 2 ** draw(st.integers(0, n - 1))
    state = draw(below(2**n)) & ~repair
    return (table | 1 << state) & ~(1 << state + repair)


# A move takes each state that a mask marks to the state at some distance from it.
_Move = tuple[int, int]


def _up_set(draw: st.DrawFn, n: int, moves: list[_Move]) -> int:
    """Draw a table that is not constant and whose path sets are closed under `moves`.

    Each step settles a state that is still open, and with it all that follows. So no step is
    wasted on a set that an earlier one absorbed. What stays open at the end is not a path.
    """
    backwards = [(_moved(mask, [(mask, distance)]), -distance) for mask, distance in moves]
    paths = 1 << 2**n - 1
    unsettled = paths - 2
    choose = (_full_plan if 2**n <= _DIGIT else _sparse_plan)(draw, n)
    while unsettled and (step := choose(unsettled)):
        state, is_path = step
        settled = _closure(1 << state, moves if is_path else backwards)
        unsettled &= ~settled
        paths |= settled if is_path else 0
    return paths


# A plan picks one of the open states and says whether it is a path, or gives None to stop.
_Plan = Callable[[int], tuple[int, bool] | None]


def _full_plan(draw: st.DrawFn, n: int) -> _Plan:
    """Settle every state, from sets of a drawn size outwards. Other coins give another table."""
    centre = (n + draw(st.integers(-(n // 2), n // 2))) / 2
    layers = [_layers(n)[size] for size in sorted(range(n + 1), key=lambda k: abs(k - centre))]

    def choose(unsettled: int) -> tuple[int, bool]:
        layer = next(unsettled & layer for layer in layers if unsettled & layer)
        states = [state for state in range(2**n) if layer >> state & 1]
        return states[len(states) // 2], draw(st.booleans())

    return choose


def _sparse_plan(draw: st.DrawFn, n: int) -> _Plan:
    """Settle a few drawn states or many. Their sizes favour a band, which varies path lengths."""
    band = sum(_layers(n)[draw(st.integers(0, n // 2)) : n + 1 - draw(st.integers(0, n // 2))])
    patience = draw(st.sampled_from([8, 24, WIDEST]))
    steps = st.tuples(st.integers(0, patience), below(2**n), st.booleans())

    def choose(unsettled: int) -> tuple[int, bool] | None:
        goes_on, start, fails = draw(steps)
        return (_next_state(unsettled & band or unsettled, start), not fails) if goes_on else None

    return choose


def _moved(states: int, moves: list[_Move]) -> int:
    """Return the states that are one move away from `states`."""
    reached = 0
    for mask, distance in moves:
        reached |= (states & mask) << distance if distance > 0 else (states & mask) >> -distance
    return reached


def _closure(states: int, moves: list[_Move]) -> int:
    while new := _moved(states, moves) & ~states:
        states |= new
    return states


def _next_state(states: int, start: int) -> int:
    """Return the first of `states` from `start` on, wrapping round at the end."""
    later = states >> start << start or states
    return (later & -later).bit_length() - 1


@cache
def below(bound: int) -> st.SearchStrategy[int]:
    """Draw an integer below `bound`, one narrow digit at a time."""
    if bound <= _DIGIT:
        return st.integers(0, bound - 1)
    digits = st.tuples(below(_DIGIT), below(-(-bound // _DIGIT)))
    return digits.map(lambda pair: (pair[0] + _DIGIT * pair[1]) % bound)


def _repairs(n: int) -> list[_Move]:
    return [(works >> 2**k, 2**k) for k, works in enumerate(_working(n))]


def _working(n: int) -> list[int]:
    return [variable(k, n) for k in range(n)]


@cache
def _layers(n: int) -> list[int]:
    """Return, for each size, the states with that many components working."""
    sizes = np.bitwise_count(np.arange(2**n))
    return [_table(sizes == size) for size in range(n + 1)]


def _table(values: Flags) -> int:
    return as_integer(pack(values[None])[0])
