"""Derivatives and differences by plain sympy, to hold the library's own against."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy

import reliasym as rs
from proofs_check.common import Point, symbols_of

SIZE = sympy.Symbol("t")  # of a change that tends to zero


_polynomial = lru_cache(maxsize=8)(rs.reliability)


def value(system: Any, point: Point) -> Any:
    """The polynomial with some of its variables replaced."""
    symbols = symbols_of(system)
    return _polynomial(system).xreplace({symbols[c]: sympy.S.One * x for c, x in point.items()})


@lru_cache(maxsize=1024)
def slopes_of(model: Any) -> dict[Any, Any]:
    """The derivative in each variable."""
    ring, *variables = sympy.ring(model.symbols, sympy.QQ)
    h = ring(_polynomial(model))
    return {c: h.diff(x).as_expr() for c, x in zip(model.components, variables, strict=True)}


def steps_of(system: Any) -> dict[Any, sympy.Symbol]:
    return {c: sympy.Symbol(f"d{symbol}") for c, symbol in symbols_of(system).items()}


def share_limits(model: Any, direction: Point, order: int | None = None) -> dict[Any, Any]:
    """The limits of Eq. (13), or with no `order` of Eq. (48), as changes along `direction` shrink.

    Each holds wherever its denominator is not 0.
    """
    symbols = symbols_of(model)
    extra = set().union(*((sympy.S.One * step).free_symbols for step in direction.values()))
    ring, size, *_ = sympy.ring([SIZE, *model.symbols, *sorted(extra, key=str)], sympy.QQ)
    terms = {(): ring(_polynomial(model))}
    for c, step in direction.items():
        variable, change = ring(symbols[c]), size * ring(step)
        terms |= {(*group, c): term.diff(variable) * change for group, term in terms.items()}
    kept = {g: term for g, term in terms.items() if 0 < len(g) <= (order or len(direction))}
    whole = sum(kept.values(), ring.zero)

    def limit_of(member: Any) -> Any:
        own = sum((term for group, term in kept.items() if member in group), ring.zero)
        lowest = min(powers[0] for powers in (*own, *whole))
        return _as_expr(own.coeff_wrt(size, lowest)) / _as_expr(whole.coeff_wrt(size, lowest))

    return {c: limit_of(c) for c in direction}


@lru_cache(maxsize=64)
def _as_expr(polynomial: Any) -> Any:
    return polynomial.as_expr()


def limit(ratio: Any) -> Any:
    """The limit as `SIZE` tends to 0, wherever the result has a denominator other than 0."""
    top, bottom = sympy.fraction(ratio)
    while bottom.subs(SIZE, 0) == 0 and top.subs(SIZE, 0) == 0:
        top, bottom = top.diff(SIZE), bottom.diff(SIZE)
    return top.subs(SIZE, 0) / bottom.subs(SIZE, 0)
