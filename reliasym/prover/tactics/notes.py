"""What tactics tell the printer about a step."""

from __future__ import annotations

from typing import NamedTuple

from reliasym.prover.logic.terms import Term

REFUTATION = "refutation"  # its premises contradict each other
DENIAL = "the claim fails"
WITNESS = "witness"
PREMISE = "premise"
CITED = "by the lemma"  # one of the user's own


class Pivot(NamedTuple):
    """The step splits on a component."""

    name: str


class Hypothesis(NamedTuple):
    """The step is the hypothesis of an induction, for the `pivot` held in a `state`."""

    pivot: str
    state: int


class Listed(NamedTuple):
    """The step rests on the systems of a family up to an order."""

    over: str
    order: int


class Row(NamedTuple):
    """The `values` of some events, a `term` there, and its sign, which the `reasons` show."""

    values: tuple[bool, ...]
    term: Term
    sign: str
    reasons: tuple[Term, ...] = ()


class Table(NamedTuple):
    """The `quantity` is the sum over the `rows` of weight times term."""

    quantity: Term
    named: tuple[Term, ...]
    events: tuple[Term, ...]
    rows: tuple[Row, ...]
