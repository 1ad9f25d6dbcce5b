"""Truth tables as Python integers: bit x is the value at state x, whose bit k is variable k."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache

LARGEST_TABLE = 24


def all_states(size: int) -> int:
    """The table of the function that is always 1."""
    return (1 << (1 << size)) - 1


@cache
def variable(position: int, size: int) -> int:
    """The table of the function that copies one variable."""
    run = 1 << position
    table = ((1 << run) - 1) << run
    for doubled in range(position + 1, size):
        table |= table << (1 << doubled)
    return table


def bits_of(mask: int) -> Iterator[int]:
    """The places of the ones in an integer, lowest first."""
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def fix(table: int, size: int, states: Mapping[int, int]) -> int:
    """Hold some variables at the given states. They stay in the table, now irrelevant."""
    for position, state in states.items():
        run, up = 1 << position, variable(position, size)
        half = (table & up) >> run if state else table & ~up
        table = half | half << run
    return table
