"""Monotone and general Boolean functions of up to six components, one per isomorphism class.

A class is represented by its least truth table. That puts the more critical components first.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from reliasym.families.tables import Block, working_masks


@cache
def monotone_classes(n: int) -> Block:
    """Return the least table of each class of monotone functions, constants included, sorted."""
    if n == 0:
        return monotone_functions(0)
    # The upper half of a least table is itself least, which rules out most candidates unseen.
    return _least_in_class(_join(monotone_functions(n - 1), monotone_classes(n - 1), n), n)


@cache
def boolean_classes(n: int) -> Block:
    """Return the least table of each class of Boolean functions, constants included, sorted."""
    return _least_in_class(np.arange(2**2**n, dtype=np.uint64), n)


def monotone_functions(n: int) -> Block:
    """Return the table of every monotone function, constants included, sorted."""
    if n == 0:
        return np.array([0, 1], dtype=np.uint64)
    smaller = monotone_functions(n - 1)
    return _join(smaller, smaller, n)


def _join(failed: Block, working: Block, n: int) -> Block:
    """Return the monotone functions with the given choices for component n down and up."""
    upper, lower = np.nonzero(failed & ~working[:, None] == 0)
    return working[upper] << 2 ** (n - 1) | failed[lower]


def _least_in_class(tables: Block, n: int) -> Block:
    works = working_masks(n)[:, 0]
    images = tables
    for k in neighbour_swaps(n):
        differs = (images ^ images >> 2**k) & works[k] & ~works[k + 1]
        images = images ^ differs ^ differs << 2**k
        keep = tables <= images
        tables, images = tables[keep], images[keep]
    return tables


def neighbour_swaps(n: int) -> list[int]:
    """Return swaps of places k and k + 1 that lead through all n! orders (plain changes)."""
    if n < 2:
        return []
    leftwards, rightwards = range(n - 2, -1, -1), range(n - 1)
    swaps = list(leftwards)
    for step, inner in enumerate(neighbour_swaps(n - 1)):
        swaps += [inner, *leftwards] if step % 2 else [inner + 1, *rightwards]
    return swaps
