"""Show that an evaluation ends alike at every point of a cube, from a few runs of it.

A run at one point notes each comparison that it makes, as a polynomial in the coordinates. It would
take the same turns wherever those come out the same, so the next point is sought outside that cell.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.algebra.formulas import atom, compare
from reliasym.algebra.logic import ANY_SIGN, Signs, Truth, all_of, negation
from reliasym.algebra.rings import Polynomial, TooLarge, constant_in, ring_of, times
from reliasym.algebra.solver import Problem
from reliasym.clock import Clock
from reliasym.language.reference.calculus import Expansion

MOST_CELLS = 300

Ends = tuple[bool, bool]  # whether a coordinate may be 0, and whether it may be 1


@dataclass(frozen=True, eq=False)
class Tracked:
    """A `value`, which is `top` over `bottom` at the point of the run."""

    value: Any
    top: Polynomial
    bottom: Polynomial
    cell: list[Truth]

    def has_sign(self, found: int, signs: Signs) -> bool:
        side = signs if found in signs else ANY_SIGN - signs
        self.cell.append(atom(times(self.top, self.bottom), side))
        return found in signs

    def __add__(self, number: Any) -> Tracked:
        if isinstance(number, Expansion):
            return NotImplemented
        other = self._tracked(number)
        if self.bottom == other.bottom:
            return Tracked(self.value + other.value, self.top + other.top, self.bottom, self.cell)
        top = times(self.top, other.bottom) + times(other.top, self.bottom)
        return Tracked(self.value + other.value, top, times(self.bottom, other.bottom), self.cell)

    def __mul__(self, number: Any) -> Tracked:
        if isinstance(number, Expansion):
            return NotImplemented
        other = self._tracked(number)
        top, bottom = times(self.top, other.top), times(self.bottom, other.bottom)
        return Tracked(self.value * other.value, top, bottom, self.cell)

    def __neg__(self) -> Tracked:
        return Tracked(-self.value, -self.top, self.bottom, self.cell)

    def __sub__(self, number: Any) -> Tracked:
        return self + -number

    def __rsub__(self, number: Any) -> Tracked:
        return -self + number

    def __rtruediv__(self, number: Any) -> Tracked:
        return Tracked(1 / self.value, self.bottom, self.top, self.cell) * number

    def __pow__(self, exponent: int) -> Any:
        return math.prod([self] * exponent)

    __radd__ = __add__
    __rmul__ = __mul__

    def _tracked(self, number: Any) -> Tracked:
        if isinstance(number, Tracked) and number.cell is self.cell:
            return number
        if not isinstance(number, int | Fraction):  # a root, or a coordinate of another cube
            raise TooLarge
        return Tracked(number, constant_in(self.top.ring, number), self.top.ring.one, self.cell)


def covering_points(ends: Sequence[Ends], clock: Clock) -> Iterator[list[Tracked]]:
    """Points, each to be run before the next is asked for, until their cells cover the cube."""
    ring = ring_of(tuple(f"u{k}" for k in range(len(ends))))
    left: list[Truth] = []
    for x, (low, high) in zip(ring.gens, ends, strict=True):
        left += [compare(x, ">=" if low else ">", 0), compare(x, "<=" if high else "<", 1)]
    for _ in range(MOST_CELLS):
        model = Problem(("", sentence) for sentence in left).solve(clock)
        if model is None:
            return
        cell: list[Truth] = []
        yield [Tracked(model[str(x)], x, ring.one, cell) for x in ring.gens]
        left.append(negation(all_of(dict.fromkeys(cell))))
    raise TooLarge
