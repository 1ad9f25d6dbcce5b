"""The probability of an event written over its prime implicants, with p and q kept apart."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from reliasym.errors import LimitError, check_choice
from reliasym.importance.views.system_view import arithmetic_for
from reliasym.systems.labels import symbol, symbol_names
from reliasym.systems.numbers.arithmetic import MOST_TERMS
from reliasym.systems.numbers.points import Mode, read_point
from reliasym.systems.system import System, check_system

Literals = frozenset[tuple[int, bool]]  # (position, is up)

_MOST_WORK = 40 * MOST_TERMS


def implicant_polynomial(
    system: System, p: Any = None, *, q: Any = None, event: str = "failure"
) -> Any:
    """The probability of `event`, "failure" or "success", by inclusion and exclusion.

    The sum runs over the prime implicants of the event. Without probabilities, p_i and q_i stay
    separate symbols, so that each can be differentiated alone.

    >>> rs.implicant_polynomial(rs.System.from_formula("1 ^ 2"))
    p1*p2 + q1*q2
    >>> rs.implicant_polynomial(rs.series(2))
    -q1*q2 + q1 + q2
    """
    return _evaluate(system, inclusion_exclusion(implicants_of(system, event)), p, q)


def rare_event_polynomial(
    system: System, p: Any = None, *, q: Any = None, event: str = "failure"
) -> Any:
    """The sum of the probabilities of the prime implicants of `event`: an upper bound on its own.

    >>> rs.rare_event_polynomial(rs.series(2)), rs.rare_event_polynomial(rs.series(2), q="1/10")
    (q1 + q2, 1/5)
    """
    return _evaluate(system, dict.fromkeys(implicants_of(system, event), 1), p, q)


def implicants_of(system: System, event: str) -> list[Literals]:
    check_choice("event", event, ["failure", "success"])
    success = event == "success"
    source = check_system(system) if success else check_system(system).dual()
    return [
        frozenset((system._positions[c], state == success) for c, state in implicant.items())
        for implicant in source.prime_implicants()
    ]


def inclusion_exclusion(implicants: Iterable[Literals]) -> dict[Literals, int]:
    """The coefficient of each consistent intersection in the probability of the union."""
    terms: dict[Literals, int] = {}
    work = 0
    for implicant in implicants:
        clashing = {(position, not up) for position, up in implicant}
        for literals, coefficient in [(frozenset(), -1), *terms.items()]:
            if clashing.isdisjoint(literals):
                terms[literals | implicant] = terms.get(literals | implicant, 0) - coefficient
        terms = {literals: coefficient for literals, coefficient in terms.items() if coefficient}
        work += len(terms)
        if len(terms) > MOST_TERMS or work > _MOST_WORK:
            raise LimitError(
                f"inclusion and exclusion needs more than {MOST_TERMS:,} terms; "
                "use unreliability or rare_event_polynomial"
            )
    return terms


def literal_names(system: System) -> dict[tuple[int, bool], str]:
    return {
        (position, up): name
        for up in (True, False)
        for position, name in enumerate(symbol_names("p" if up else "q", system.components))
    }


def _evaluate(system: System, terms: Mapping[Literals, int], p: Any, q: Any) -> Any:

    if p is None and q is None:
        mode = Mode.SYMBOLIC
        values = {literal: symbol(name) for literal, name in literal_names(system).items()}
    else:
        point = read_point(system, p, q)
        mode = point.mode
        values = {
            (k, up): v if up else 1 - v for k, v in enumerate(point.p) for up in (True, False)
        }
    arithmetic = arithmetic_for(system, mode, values.values())
    products = (
        math.prod((arithmetic.element(values[k]) for k in literals), start=arithmetic.one * count)
        for literals, count in terms.items()
    )
    return arithmetic.result(sum(products, arithmetic.one * 0))
