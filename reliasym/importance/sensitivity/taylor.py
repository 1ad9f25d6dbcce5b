"""The Taylor expansion of a system's polynomial, which is finite and exact."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.errors import LimitError, check_integer
from reliasym.importance.views.system_view import Model, arithmetic_for, check_model
from reliasym.systems.labels import Component, symbol
from reliasym.systems.numbers.arithmetic import MOST_TERMS, Polynomials, Rationals
from reliasym.systems.numbers.points import read_point
from reliasym.systems.polynomials.evaluation import value_at
from reliasym.systems.polynomials.multilinear import Multilinear


@dataclass(frozen=True)
class TaylorExpansion:
    """``h(p + dp)`` as the sum over groups of ``terms[group]`` times the product of their `steps`.

    `terms` holds the joint importances that are not zero, and h itself under ``()``.
    """

    terms: dict[tuple[Component, ...], Any]
    steps: dict[Component, Any]

    @property
    def order(self) -> int:
        """The order T at which the expansion ends."""
        return max(map(len, self.terms), default=0)

    def as_expr(self, order: int | None = None) -> Any:
        """The sum of the terms up to `order`, or of all, in the symbols `steps`."""
        import sympy

        last = self.order if order is None else check_integer("order", order, 0)
        return sympy.Add(
            *(
                joint * math.prod(self.steps[c] for c in group)
                for group, joint in self.terms.items()
                if len(group) <= last
            )
        )


def taylor_expansion(system: Model, p: Any = None, *, q: Any = None) -> TaylorExpansion:
    """The expansion of h about `p`, term by term.

    >>> expansion = rs.taylor_expansion(rs.parallel(2), p="9/10")
    >>> expansion.terms, expansion.order
    ({(): 99/100, (1,): 1/10, (2,): 1/10, (1, 2): -1}, 2)
    >>> expansion.as_expr(1)
    dp1/10 + dp2/10 + 99/100
    """

    point = read_point(check_model(system), p, q)
    arithmetic, components = arithmetic_for(system, point.mode, point.p), system.components
    shifted = shifted_terms(system, point.p, arithmetic)
    terms = {
        tuple(components[k] for k in subset): arithmetic.result(shifted[subset])
        for subset in sorted(shifted, key=lambda subset: (len(subset), subset))
    }
    steps = {c: symbol(f"d{s}") for c, s in zip(components, system.symbols, strict=True)}
    return TaylorExpansion(terms, steps)


def shifted_terms(
    model: Model, p: Sequence[Any], arithmetic: Rationals
) -> dict[tuple[int, ...], Any]:
    """The non-zero coefficients, by positions, after moving the origin to `p`."""
    terms = {subset: arithmetic.element(c) for subset, c in _coefficients(model).items()}
    for position, value in enumerate(map(arithmetic.element, p)):
        for subset in [subset for subset in terms if value and position in subset]:
            rest = tuple(k for k in subset if k != position)
            terms[rest] = arithmetic.watch(terms[subset] * value + terms.get(rest, 0))
        if len(terms) > MOST_TERMS:
            raise LimitError(
                f"the Taylor expansion has more than {MOST_TERMS:,} terms; "
                "ask joint_importance for the groups that you need"
            )
    return {subset: coefficient for subset, coefficient in terms.items() if coefficient}


def _coefficients(model: Model) -> dict[tuple[int, ...], Any]:
    if isinstance(model, Multilinear):
        return {s: Fraction(c.p, c.q) if c.is_Rational else c for s, c in model._terms.items()}
    ring = Polynomials(model.symbols)
    polynomial = value_at(model, [ring.element(symbol) for symbol in model.symbols], ring)
    return {
        tuple(k for k, power in enumerate(powers) if power): Fraction(int(coefficient))
        for powers, coefficient in polynomial.items()
    }
