"""The part of the claim language that this prover reads."""

from __future__ import annotations

from reliasym.language.syntax import (
    ALL_SET_FAMILIES,
    SET_FAMILIES,
    Apply,
    At,
    Binder,
    Combination,
    For,
    Inclusion,
    Kind,
    Node,
    Number,
    Of,
    OnComponents,
    Operation,
    Power,
    Statement,
    Variable,
    walk,
)
from reliasym.language.unfolding import unfolded
from reliasym.language.vocabulary import is_whole, kind_of
from reliasym.prover.proof.ways import Goal

_APPLIED = ("len", "joint", "works", "signature", "abs", "min", "max", "N", "phi", "dual")


def readable(goal: Goal) -> Goal | None:
    """The goal with the user's words unfolded, unless it then has a form that is not read."""
    formula = unfolded(goal.statement.formula)
    if formula.free != goal.statement.formula.free or not all(map(_is_read, walk(formula))):
        return None
    return (
        goal
        if formula is goal.statement.formula
        else goal._replace(statement=Statement.of(formula))
    )


def _is_read(node: Node) -> bool:
    match node:
        case Apply("signature", parts) | For(_, "range", parts):
            return all(map(is_whole, parts))
        case Power(_, exponent):
            return is_whole(exponent)
        case Apply(name):
            return name in _APPLIED
        case For(_, domain):
            return domain in SET_FAMILIES or domain not in ALL_SET_FAMILIES
        case Operation("/", (_, Number(value))):
            return bool(value)
        case Operation(symbol):
            return symbol != "%"
        case At(body) | Of(body):
            return kind_of(body) in (Kind.NUMBER, Kind.STATEMENT)
    return isinstance(node, Number | Variable | OnComponents | Combination | Inclusion | Binder)
