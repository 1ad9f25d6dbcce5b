"""Kernels for the built-in words that speak of the structure alone, on a block of systems."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from itertools import combinations, permutations
from operator import and_
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.families.tables import Flags
from reliasym.language.semantics.tables import Tables

Members = frozenset[int]


def family_of(systems: Tables, family: str) -> Tables:
    """The states that stand for a family of sets: a cut is down, and any other set is up."""
    match family:
        case "subsets":
            return systems | ~systems
        case "paths":
            return systems
        case "cuts":
            return ~systems
        case "minimal_cuts":
            return systems.minimal_cuts()
    paths = systems.minimal_paths()
    if family == "shift_minimal_paths":
        for strong, weak in permutations(range(systems.n), 2):
            before, after = (systems.fix({strong: x, weak: 1 - x}) for x in (1, 0))
            is_stronger = (before & ~after).any() & ~(after & ~before).any()
            survives = after & systems.up(strong) & ~systems.up(weak)
            paths &= ~Tables(survives.words * is_stronger, systems.n)
    return paths


def compared(a: Tables, symbol: str, b: Tables) -> Flags:
    """Compare two systems as their sets of paths."""
    more, fewer = (a & ~b).any(), (b & ~a).any()
    return {
        "<=": ~more, ">=": ~fewer, "==": ~more & ~fewer, "!=": more | fewer, "<": fewer & ~more,
        ">": more & ~fewer,
    }[symbol]  # fmt: skip


def _bloc(systems: Tables, i: int, j: int) -> Tables:
    return systems.up(i) & systems.fix({j: 1}) | ~systems.up(i) & systems.fix({j: 0})


def _swapped(systems: Tables, i: int, j: int) -> Tables:
    first, second = systems.up(i), systems.up(j)
    return (
        ~(first ^ second) & systems
        | first & ~second & systems.fix({i: 0, j: 1})
        | ~first & second & systems.fix({i: 1, j: 0})
    )


def _without(systems: Tables, path: Members) -> Tables:
    return systems & ~Tables.of_integers([1 << sum(1 << k for k in path)], systems.n)


def _types(systems: Tables) -> NDArray[np.int64]:
    """Count the components that are interchangeable with no earlier one."""
    is_new = np.ones((systems.n, len(systems)), bool)
    for i, j in combinations(range(systems.n), 2):
        is_new[j] &= (systems.fix({i: 1, j: 0}) ^ systems.fix({i: 0, j: 1})).any()
    return np.asarray(is_new.sum(axis=0))


def _symmetric(systems: Tables) -> Flags:
    flags = np.ones(len(systems), bool)
    for k in range(1, systems.n):
        flags &= ~(systems.fix({0: 1, k: 0}) ^ systems.fix({0: 0, k: 1})).any()
    return flags


def _degree(systems: Tables) -> NDArray[np.int64]:
    """The Möbius transform of a truth table has the coefficients of h."""
    coefficients = systems.bits().astype(np.int32)
    for i in range(systems.n):
        halves = coefficients.reshape(len(systems), -1, 2, 2**i)
        halves[:, :, 1] -= halves[:, :, 0]
    sizes = np.bitwise_count(np.arange(2**systems.n))
    return np.asarray(((coefficients != 0) * sizes).max(axis=1), np.int64)


def _module(systems: Tables, members: Members) -> Flags:
    """Ashenhurst's test: the states of the set leave at most two functions of the rest."""
    n, rows = systems.n, np.arange(len(systems))
    axes = [n - k for k in sorted(range(n), key=lambda k: k not in members)]
    cube = systems.bits().reshape(-1, *[2] * n).transpose([0, *axes])
    cofactors = cube.reshape(len(systems), 2 ** len(members), -1)
    as_first = (cofactors == cofactors[:, :1]).all(axis=2)
    second = cofactors[rows, as_first.argmin(axis=1)]
    return np.asarray((as_first | (cofactors == second[:, None]).all(axis=2)).all(axis=1))


def _implicant(systems: Tables, up: Members, down: Members) -> Flags:
    held = systems.fix(dict.fromkeys(up, 1) | dict.fromkeys(down, 0))
    return np.asarray(~(~held).any() & up.isdisjoint(down))


def _prime_implicant(systems: Tables, up: Members, down: Members) -> Flags:
    shorter = (~_implicant(systems, up - {k}, down - {k}) for k in up | down)
    return reduce(and_, shorter, _implicant(systems, up, down))


# Each takes the systems and the word's arguments, and gives systems, flags or integers.
KERNELS: dict[str, Callable[..., Any]] = {
    "up": lambda systems, i: systems.fix({i: 1}),
    "down": lambda systems, i: systems.fix({i: 0}),
    "bloc": _bloc,
    "swapped": _swapped,
    "without": _without,
    "types": _types,
    "symmetric": _symmetric,
    "degree": _degree,
    "module": _module,
    "implicant": _implicant,
    "prime_implicant": _prime_implicant,
    "position": lambda systems, i: np.array([i + 1]),
}
