"""A measure that the library does not define, written out in `h` and `p` from its formula."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import partialmethod
from typing import Any

from reliasym.importance.registry import DEFINITIONS
from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.language.syntax import At, Call, Change, Node, Operation, number


@dataclass(frozen=True)
class _Expression:
    node: Node

    def _apply(self, symbol: str, is_reflected: bool, other: Any) -> _Expression:
        a, b = (other, self) if is_reflected else (self, other)
        return _Expression(Operation(symbol, (_node(a), _node(b))))

    __add__, __radd__ = partialmethod(_apply, "+", False), partialmethod(_apply, "+", True)
    __sub__, __rsub__ = partialmethod(_apply, "-", False), partialmethod(_apply, "-", True)
    __mul__, __rmul__ = partialmethod(_apply, "*", False), partialmethod(_apply, "*", True)


class _SyntaxView(View):
    def __init__(self, roles: tuple[str, ...]) -> None:
        self._roles = roles

    def p(self, i: int) -> _Expression:
        return _Expression(Call((self._roles[i],), "p"))

    def h(self, fixed: Fixed = NOTHING_FIXED) -> _Expression:
        changes = tuple(Change((self._roles[i],), number(state)) for i, state in fixed.items())
        return _Expression(At(Call((), "h"), changes) if changes else Call((), "h"))

    def ratio(self, numerator: Any, denominator: Any) -> _Expression:
        return _Expression(Operation("/", (_node(numerator), _node(denominator))))

    def _beyond(self, *_: Any, **__: Any) -> Any:
        raise NotImplementedError

    at_one_half = cut_failure = decisive = mean_gain = _beyond


def written_out(call: Call) -> Node | None:
    """None if the word is no measure, or its formula asks for more than `h` and `p`."""
    measure = DEFINITIONS.get(call.name)
    if not measure or measure.structural:
        return None
    try:
        return _node(measure.formula(_SyntaxView(call.roles), 0))
    except (NotImplementedError, TypeError):
        return None


def _node(value: Any) -> Node:
    if isinstance(value, _Expression):
        return value.node
    if not isinstance(value, int | Fraction):
        raise TypeError("only exact numbers have a term")
    return number(value)
