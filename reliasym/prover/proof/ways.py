"""What a way to prove is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from reliasym.clock import Clock
from reliasym.documents import Block
from reliasym.language.syntax import Node, Statement


class Goal(NamedTuple):
    """A statement about every system of the family `over`, with its roles given to distinct
    components, at every point of the cube at which the statement is defined."""

    statement: Statement
    over: str
    closed: bool


class Argument(NamedTuple):
    """`smtlib` has the problems that were shown to have no solution, with ``(reset)`` between."""

    method: str
    steps: Sequence[Block]
    smtlib: str
    uses_solver: bool
    unneeded: Sequence[Node] = ()


# None, `TooLarge` and `TimeoutError` all say that this way found no proof. None of them refutes.
Way: TypeAlias = Callable[[Goal, Clock], Argument | None]


def leading_method(methods: Iterable[str]) -> str:
    """The method that a proof in several parts goes by: the first that is not a mere reduction."""
    plain = ["table", "certificate", "solver"]
    return max(methods, key=lambda method: plain.index(method) if method in plain else len(plain))


def joined(headings: Sequence[Block], arguments: Sequence[Argument]) -> Argument:
    """One argument from several, each under its heading."""
    return Argument(
        leading_method(["table", *(argument.method for argument in arguments)]),
        [
            x
            for heading, part in zip(headings, arguments, strict=True)
            for x in (heading, *part.steps)
        ],
        "(reset)\n".join(argument.smtlib for argument in arguments),
        any(argument.uses_solver for argument in arguments),
    )
