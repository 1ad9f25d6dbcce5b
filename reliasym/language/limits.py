"""How large a claim may be, so that an absurd one is refused as it is read."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any, NoReturn

from reliasym.errors import LimitError
from reliasym.language.mistakes import Source
from reliasym.language.syntax import (
    At,
    Call,
    Derivative,
    Let,
    Node,
    Number,
    Operation,
    Power,
    is_division,
    walk,
)
from reliasym.language.unfolding import unfolded

DEEPEST_NESTING = 60
HIGHEST_DEGREE = 64
MOST_DIVISIONS = 8
MOST_DIGITS = 100
LARGEST_UNFOLDED = 10_000  # nodes
DEEPEST_UNFOLDED = 80


class Limits:
    """`where` is the place in the source that a refusal points at."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def check(self, where: Any, node: Node, has_definitions: bool) -> None:
        if isinstance(node, Number) and _digits(node.value) > MOST_DIGITS:
            self.too_long(where)
        if has_definitions:
            self._check_size(where, node)  # the work of evaluating it, which unfolding takes too
            self._check_size(where, node := unfolded(node))
        if _degree(node) > HIGHEST_DEGREE:
            self.too_high(where)

    def check_divisions(self, node: Node) -> None:
        if sum(map(_splits_by_sign, walk(node))) > MOST_DIVISIONS:
            raise LimitError(
                f"a claim divides at most {MOST_DIVISIONS} times; clear some denominators"
            )

    def too_long(self, where: Any) -> NoReturn:
        self._source.limit(where, f"a number has at most {MOST_DIGITS} digits; use a simpler one")

    def too_high(self, where: Any) -> NoReturn:
        self._source.limit(where, f"a term has degree at most {HIGHEST_DEGREE}; use a lower power")

    def _check_size(self, where: Any, node: Node) -> None:
        if node.size > LARGEST_UNFOLDED or node.height > DEEPEST_UNFOLDED:
            self._source.limit(
                where,
                f"with its definitions written out, a term has at most {LARGEST_UNFOLDED:,} parts "
                f"and {DEEPEST_UNFOLDED} levels; use fewer definitions within each other",
            )


def _splits_by_sign(node: Node) -> bool:
    """Each such node doubles the cases of the term around it."""
    if isinstance(node, Power) and not isinstance(node.exponent, Number):
        return False
    return is_division(node) or (isinstance(node, Call) and node.name == "differential_importance")


def _digits(value: Fraction) -> float:
    return max(abs(value.numerator), value.denominator).bit_length() * 0.3


@lru_cache(maxsize=2 * LARGEST_UNFOLDED)
def _degree(node: Node) -> int:
    """The degree in the words of the language, each of which counts as one."""
    match node:
        case Number():
            return 0
        case Power(base, Number(exponent)):
            return _degree(base) * max(1, abs(int(exponent)))
        case Operation("*" | "/", parts):
            return sum(map(_degree, parts))
        case Let(_, body, _, value) | Derivative(_, body, value):
            return _degree(body) * max(1, _degree(value))
        case At(body, changes):
            return _degree(body) * max(1, *map(_degree, changes))
    return max(map(_degree, node.children), default=1)
