"""Terms and steps as plain data, which can go to another process or into a pickle."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import Signature
from reliasym.prover.logic.steps import Certificate, Choice, Product, Step, in_order
from reliasym.prover.logic.terms import Term

_TUPLES: dict[str, Any] = {
    kind.__name__: kind for kind in (Certificate, Choice, Product, Signature)
}


def packed(last: Step, extra: tuple[Any, ...]) -> tuple[Any, ...]:
    """Tables of the terms and of the steps, and `extra`. A list holds the place of a term."""
    places: dict[Term, int] = {}
    table: list[tuple[Any, ...]] = []

    def place(term: Term) -> int:
        if term not in places:
            table.append((term.head, tuple(map(place, term.args)), plain(term.label)))
            places[term] = len(table) - 1
        return places[term]

    def plain(value: Any) -> Any:
        if isinstance(value, tuple):
            return (type(value).__name__, *map(plain, value))
        return [place(value)] if isinstance(value, Term) else value

    steps = {step: k for k, step in enumerate(in_order(last))}
    rows = [
        (place(x.statement), x.rule, [steps[y] for y in x.premises], plain(x.data)) for x in steps
    ]
    return rows, plain(extra), table


def unpacked(data: Sequence[Any]) -> tuple[Step, tuple[Any, ...]]:
    """The last step, and the extra data. Nothing in them has been checked."""
    rows, extra, table = data
    found: list[Term] = []

    def value(item: Any) -> Any:
        if isinstance(item, tuple):
            parts = map(value, item[1:])
            return _TUPLES[item[0]](*parts) if item[0] in _TUPLES else tuple(parts)
        return found[item[0]] if isinstance(item, list) else item

    for head, args, label in table:
        found.append(terms.make(head, tuple(found[k] for k in args), value(label)))
    steps: list[Step] = []
    for statement, rule, premises, own in rows:
        steps.append(Step(found[statement], rule, tuple(steps[k] for k in premises), value(own)))
    return steps[-1], value(extra)
