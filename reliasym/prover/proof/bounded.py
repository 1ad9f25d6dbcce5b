"""A claim whose hypotheses bound the number of components is proved by going through them all."""

from __future__ import annotations

import math

from reliasym.documents import say
from reliasym.language.syntax import Call, Number, Operation, Statement
from reliasym.language.vocabulary import needs_p
from reliasym.prover.proof.ways import Argument, Goal

_ORDER = Call((), "n")


def by_exhaustion(goal: Goal, ruled_out: int) -> Argument | None:
    """`ruled_out` is an order up to which the claim was decided for every system and point."""
    if (largest := _largest_order(goal.statement)) > ruled_out:
        return None
    steps = [
        say(f"The hypotheses allow at most {largest} components."),
        say(f"Every {goal.over} system of that order or less was decided exactly."),
    ]
    return Argument("exhaustion", steps, "", uses_solver=needs_p(goal.statement.formula))


def _largest_order(statement: Statement) -> float:
    bounds = [math.inf]
    for hypothesis in statement.hypotheses:
        if isinstance(hypothesis, Operation) and len(hypothesis.parts) == 2:
            (left, right), symbol = hypothesis.parts, hypothesis.symbol
            if right == _ORDER:
                left, right, symbol = right, left, symbol.translate(str.maketrans("<>", "><"))
            if left == _ORDER and isinstance(right, Number) and symbol in ("<", "<=", "=="):
                bounds.append(
                    math.ceil(right.value) - 1 if symbol == "<" else math.floor(right.value)
                )
    return min(bounds)
