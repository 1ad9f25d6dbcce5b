"""Multilinear polynomials that need not come from a system."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import combinations
from typing import TYPE_CHECKING, Any

from reliasym.errors import InputError, check_integer
from reliasym.pickling import Picklable
from reliasym.systems.labels import positions_of

if TYPE_CHECKING:
    import sympy

LARGEST_GENERIC = 12


class Multilinear(Picklable):
    """A polynomial of degree at most 1 in each variable; its coefficients may be symbols.

    It can stand in for a system in `reliability`, `birnbaum`, `joint_importance`,
    `taylor_expansion` and the differential importances. Its components are its variables.

    >>> x, y = sympy.symbols("x y")
    >>> rs.birnbaum(rs.Multilinear(3 * x * y + y))
    {x: 3*y, y: 3*x + 1}
    """

    def __init__(self, expression: Any, variables: Iterable[sympy.Symbol] | None = None) -> None:
        import sympy

        if not isinstance(expression, sympy.Expr):
            raise InputError(f"expected a sympy expression, not {expression!r}")
        found = sorted(expression.free_symbols, key=sympy.default_sort_key)
        self.symbols = self.components = tuple(found if variables is None else variables)
        self._positions = positions_of(self.symbols)
        self._terms: dict[tuple[int, ...], Any] = {}
        for term in sympy.Add.make_args(sympy.expand(expression)):
            coefficient, product = term.as_independent(*self.symbols, as_Add=False)
            factors = [] if product == 1 else sympy.Mul.make_args(product)
            if not all(factor in self._positions for factor in factors):
                raise InputError(f"the term {term} is not multilinear")
            monomial = tuple(sorted(self._positions[factor] for factor in factors))
            self._terms[monomial] = self._terms.get(monomial, 0) + coefficient

    @classmethod
    def generic(cls, n: int) -> Multilinear:
        """The polynomial in p1..pn with a free coefficient for each product.

        An identity that holds for it holds for every system of `n` components.

        >>> rs.reliability(rs.Multilinear.generic(2))
        c + c_1*p1 + c_1_2*p1*p2 + c_2*p2
        """
        import sympy

        n = check_integer("n", n, 1, LARGEST_GENERIC)
        symbols = sympy.symbols(f"p1:{n + 1}")
        terms = (
            sympy.Symbol("_".join(["c", *(str(k + 1) for k in subset)]))
            * math.prod(symbols[k] for k in subset)
            for size in range(n + 1)
            for subset in combinations(range(n), size)
        )
        return cls(sympy.Add(*terms), symbols)

    def __repr__(self) -> str:
        terms = (c * math.prod(self.symbols[k] for k in m) for m, c in self._terms.items())
        return f"Multilinear({sum(terms)})"
