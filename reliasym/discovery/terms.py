"""Enumerate arithmetic terms by size, keeping one for each vector of values."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.clock import Clock
from reliasym.discovery.cases import Floats
from reliasym.families.tables import Flags
from reliasym.language.syntax import Apply, Call, Node, Number, Operation, Power, number

LARGEST_SIZE = 4
MOST_TERMS = 500_000  # of one size; a size with more is not enumerated

_CHUNK = 2000
_HUGE = 1e13  # what a division by a rounded zero gives
_BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "*": operator.mul, "/": operator.truediv, "-": operator.sub, "+": operator.add,
    "min": np.minimum, "max": np.maximum,
}  # fmt: skip
_POWERS = (2, 3)  # x**2 is one larger than x, and x**3 two
_STEPS: tuple[int | str, ...] = (*_POWERS, *_BINARY)


class _Shape(IntEnum):
    WORD, SUM, PRODUCT, QUOTIENT, OTHER = range(5)


_SHAPES = {"+": _Shape.SUM, "-": _Shape.SUM, "*": _Shape.PRODUCT, "/": _Shape.QUOTIENT}
# A person writes a - b + c for a - (b - c), and a * c / b for a / (b / c) or a / b * c.
_NOT_ON_THE_LEFT = {"*": _Shape.QUOTIENT, "/": _Shape.QUOTIENT}
_NOT_ON_THE_RIGHT = {"+": _Shape.SUM, "-": _Shape.SUM, **_NOT_ON_THE_LEFT}


@dataclass
class _Level:
    """A row of `origins` is a step, the size of its left part, and the rows of its two parts."""

    values: Floats
    origins: NDArray[np.intp]
    shapes: NDArray[np.intp]


class Terms:
    """The terms over some words. The size of a term is the number of words in it."""

    def __init__(self, words: Sequence[Node], values: Floats, clock: Clock) -> None:
        self._words, self._clock = words, clock
        shapes = [_SHAPES.get(getattr(word, "symbol", ""), _Shape.WORD) for word in words]
        origins = np.array([[-1, 0, k, 0] for k in range(len(words))])
        self._levels = {1: _Level(values, origins, np.array(shapes))}
        self._mixture = np.random.default_rng(0).uniform(1, 2, values.shape[1])
        self._seen = self._fingerprints(np.nan_to_num(values, posinf=_HUGE, neginf=-_HUGE))

    def by_size(
        self, wanted: Callable[[Floats], Flags], target: Floats
    ) -> Iterator[tuple[int, Floats, NDArray[np.intp]]]:
        """For each size, the values and the origins of the terms that are `wanted`.

        Every term that has the values of the `target` is given, and none is built upon.
        """
        first, own = self._levels[1], self._fingerprints(target[None])
        yield 1, first.values[wanted(first.values)], first.origins[wanted(first.values)]
        for size in range(2, LARGEST_SIZE + 1):
            if self._count(size) > MOST_TERMS:
                return
            # The last size is not built upon, so only its wanted terms are kept.
            is_last = size == LARGEST_SIZE or self._count(size) * len(self._words) > 2 * MOST_TERMS
            pieces = []
            for values, origins in self._built(size):
                self._clock.check()
                kept = (abs(values) < _HUGE).all(axis=1) & (wanted(values) if is_last else True)
                pieces.append((values[kept], origins[kept]))
            values, origins = (np.concatenate(column) for column in zip(*pieces, strict=True))
            prints = self._fingerprints(values)
            is_new = np.zeros(len(prints), bool)
            is_new[np.unique(prints, return_index=True)[1]] = True
            is_new &= ~np.isin(prints, self._seen) & (prints != own)
            given = is_new & wanted(values) | (prints == own)
            yield size, values[given], origins[given]
            if is_last:
                return
            shapes = np.array([_SHAPES.get(str(step), _Shape.OTHER) for step in _STEPS])
            self._levels[size] = _Level(values[is_new], origins[is_new], shapes[origins[is_new, 0]])
            self._seen = np.concatenate([self._seen, prints[is_new]])

    def term(self, size: int, origin: Sequence[int]) -> Node:
        index, left_size, left_row, right_row = origin
        if size == 1:
            return self._words[left_row]
        left = self.term(left_size, self._levels[left_size].origins[left_row].tolist())
        if isinstance(step := _STEPS[index], int):
            return _power(left, step)
        right = self._levels[size - left_size].origins[right_row].tolist()
        return _joined(step, left, self.term(size - left_size, right))

    def _count(self, size: int) -> int:
        sizes = [len(self._levels[k].values) for k in range(1, size)]
        return 4 * sum(map(operator.mul, sizes, reversed(sizes)))

    def _built(self, size: int) -> Iterator[tuple[Floats, NDArray[np.intp]]]:
        for index, step in enumerate(_STEPS):
            if isinstance(step, int):
                if base := self._levels.get(size - step + 1):
                    rows = np.flatnonzero(base.shapes != _Shape.OTHER)
                    yield base.values[rows] ** step, _origins(index, size - step + 1, rows, rows)
                continue
            for left_size in range(size - 1, 0, -1):
                left, right = self._levels[left_size], self._levels[size - left_size]
                allowed = np.outer(
                    left.shapes != _NOT_ON_THE_LEFT.get(step, -1),
                    right.shapes != _NOT_ON_THE_RIGHT.get(step, -1),
                )
                if step not in "-/" and 2 * left_size < size:
                    continue  # the step commutes
                pairs = np.argwhere(allowed)
                for start in range(0, len(pairs), _CHUNK):
                    a, b = pairs[start : start + _CHUNK].T
                    with np.errstate(all="ignore"):
                        values = _BINARY[step](left.values[a], right.values[b])
                    yield values, _origins(index, left_size, a, b)

    def _fingerprints(self, values: Floats) -> Floats:
        return np.asarray(np.round((values / (1 + abs(values))) @ self._mixture, 9))


def arithmetic(term: Node, word: Callable[[Node], Floats]) -> Any:
    """The values of a term, from those of its words."""
    with np.errstate(all="ignore"):
        match term:
            case Number(value):
                return np.float64(value)
            case Operation("-", (part,)):
                return -arithmetic(part, word)
            case Operation("-", (Number(), Call())):  # 1 - h, which floats would round
                return word(term)
            case Operation(step, parts) | Apply("min" | "max" as step, parts):
                return reduce(_BINARY[step], (arithmetic(part, word) for part in parts))
            case Power(base, Number(exponent)):
                return arithmetic(base, word) ** float(exponent)
    return word(term)


def words_of(term: Node) -> frozenset[Node]:
    """What is left of a term without its arithmetic."""
    match term:
        case Number():
            return frozenset()
        case Operation(_, parts) | Apply("min" | "max", parts):
            return frozenset().union(*map(words_of, parts))
        case Power(base, Number()):
            return words_of(base)
    return frozenset([term])


def negative(term: Node) -> Node:
    match term:
        case Number(value):
            return Number(-value)
        case Operation("-", (left, right)) if not isinstance(left, Operation):
            return Operation("-", (right, left))
        case Operation("*" | "/" as step, (left, right)):
            return Operation(step, (negative(left), right))
    return Operation("-", (term,))


def _joined(step: str, left: Node, right: Node) -> Node:
    if isinstance(left, Number) and isinstance(right, Number):
        return Number(_BINARY[step](left.value, right.value))
    if step in ("min", "max"):
        parts = (part for side in (left, right) for part in _operands(side, step))
        return Apply(step, tuple(parts))
    if step == "*":
        times: Counter[Node] = Counter()
        for factor in (*_operands(left, "*"), *_operands(right, "*")):
            match factor:
                case Power(base, Number(exponent)) if exponent in _POWERS:
                    times[base] += int(exponent)
                case _:
                    times[factor] += 1
        powers = (x if k == 1 else _power(x, k) for x, k in times.items())
        factors = sorted(powers, key=_place_in_a_product)
        return reduce(lambda a, b: Operation("*", (a, b)), factors)
    if step == "+" and isinstance(left, Number) and left.value != 1:
        left, right = right, left
    return Operation(step, (left, right))


def _power(base: Node, exponent: int) -> Node:
    return (
        Number(base.value**exponent) if isinstance(base, Number) else Power(base, number(exponent))
    )


def _operands(term: Node, step: str) -> list[Node]:
    match term:
        case Operation(name, parts) | Apply(name, parts) if name == step:
            return [inner for part in parts for inner in _operands(part, step)]
    return [term]


def _place_in_a_product(factor: Node) -> int:
    """Numbers come first and brackets last, as in ``2 * n * p(i) * h * (1 - h)``."""
    match factor:
        case Number():
            return 0
        case Power(base, _):
            return _place_in_a_product(base)
        case Call(name="n" | "p" | "q" | "h" as name):
            return 1 + "npqh".index(name)
    return 6 if isinstance(factor, Operation) else 5


def _origins(index: int, left_size: int, left: Any, right: Any) -> NDArray[np.intp]:
    return np.column_stack(np.broadcast_arrays(index, left_size, left, right))
