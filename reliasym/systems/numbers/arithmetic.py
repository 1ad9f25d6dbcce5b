"""The number systems that we compute in, and how their values reach the user."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable
from fractions import Fraction
from itertools import compress
from typing import Any

from reliasym.caching import cached_property
from reliasym.errors import LimitError

MOST_TERMS = 50_000
_MOST_WORK = 75 * MOST_TERMS
_LARGEST_CANCELLED = 20_000


class Rationals:
    """Exact fractions, handed out as sympy rationals."""

    one: Any = Fraction(1)

    def element(self, value: Any) -> Any:
        """Bring in a Fraction or a sympy expression."""
        return value

    def watch(self, element: Any) -> Any:
        """Pass an intermediate value through, refusing it if the work has grown too large."""
        return element

    def product(self, one: Any, other: Any) -> Any:
        """Multiply two intermediate values, refusing first if that would be too much work."""
        return one * other

    def result(self, element: Any) -> Any:
        import sympy

        return sympy.Rational(element.numerator, element.denominator)

    def quotient(self, numerator: Any, denominator: Any, *, signed: bool = False) -> Any:
        """A ratio as a result. Unless `signed`, the numerator is known not to be negative."""
        import sympy

        if denominator:
            return self.result(numerator / denominator)
        return sympy.sign(self.result(numerator)) * sympy.oo


class RoundedRationals(Rationals):
    """Exact fractions, rounded to a float only at the end."""

    def result(self, element: Any) -> Any:
        try:
            return float(element)
        except OverflowError:
            return math.inf if element > 0 else -math.inf

    def quotient(self, numerator: Any, denominator: Any, *, signed: bool = False) -> Any:
        if denominator:
            return self.result(numerator / denominator)
        return (math.inf if numerator > 0 else -math.inf) if numerator else math.nan


class Floats(RoundedRationals):
    """Machine floats, for diagrams too large for fractions."""

    one = 1.0

    def element(self, value: Any) -> Any:
        return float(value)


class Polynomials(Rationals):
    """sympy's sparse polynomials, in whatever the given values are made of."""

    def __init__(self, values: Iterable[Any]) -> None:
        import sympy

        distinct = list(dict.fromkeys(values))
        expressions = [value for value in distinct if not isinstance(value, Fraction | int)]
        integral = all(isinstance(v, sympy.Symbol) or v in (0, 1) for v in distinct)
        if all(isinstance(value, sympy.Symbol) for value in expressions):
            self._ring, *elements = sympy.ring(expressions, sympy.ZZ if integral else sympy.QQ)
        else:
            self._ring, elements = sympy.sring(expressions, field=True)
        self._elements = dict(zip(expressions, elements, strict=True))
        self.one = self._ring.one
        self._work = 0

    def element(self, value: Any) -> Any:
        if isinstance(value, Fraction | int):
            domain = self._ring.domain
            return self._ring(domain.quo(domain(value.numerator), domain(value.denominator)))
        return self._elements[value]

    def watch(self, element: Any) -> Any:
        self._spend(len(element), len(element))
        return element

    def product(self, one: Any, other: Any) -> Any:
        self._spend(len(one) * len(other), 0)
        return one * other

    def _spend(self, work: int, terms: int) -> None:
        self._work += work
        # A term holds one exponent for every symbol, so with many symbols each costs more.
        if terms > MOST_TERMS or self._work * max(1, self._ring.ngens // 16) > _MOST_WORK:
            raise LimitError(
                f"the polynomial is too large to expand (the limit is {MOST_TERMS:,} terms, fewer "
                "with many symbols); give probabilities, or pass expand=False for a nested form"
            )

    def result(self, element: Any) -> Any:
        import sympy

        to_sympy, symbols, ranks = self._ring.domain.to_sympy, self._ring.symbols, self._ranks
        if not ranks or any(max(powers) > 1 for powers in element):
            terms = (
                sympy.Mul(to_sympy(c), *(s**e for s, e in zip(symbols, powers, strict=True) if e))
                for powers, c in element.items()
            )
            return sympy.Add(*terms)
        # sympy would spend most of its time on sorting, so factors and terms come in its order.
        ordered = dict(zip(ranks, symbols, strict=True))
        monomials = [(sorted(compress(ranks, e)), c) for e, c in element.items()]
        monomials.sort(key=lambda term: (len(term[0]) + (term[1] != 1), term[1], term[0]))
        products = ([to_sympy(c)] * (c != 1) + [ordered[k] for k in ks] for ks, c in monomials)
        return sympy.Add(*(sympy.Mul(*factors, evaluate=False) for factors in products))

    @cached_property
    def _ranks(self) -> list[int]:
        """Where each generator stands in a product, if they are all plain symbols."""
        import sympy

        symbols, domain = self._ring.symbols, self._ring.domain
        if not (domain.is_ZZ or domain.is_QQ) or not all(s.is_Symbol for s in symbols):
            return []
        places = {s: k for k, s in enumerate(sympy.Mul.make_args(sympy.Mul(*symbols)))}
        return [places[symbol] for symbol in symbols]

    def quotient(self, numerator: Any, denominator: Any, *, signed: bool = False) -> Any:
        if denominator and len(numerator) * len(denominator) <= _LARGEST_CANCELLED:
            numerator, denominator = _cancelled(numerator, denominator)
        return _symbolic_quotient(self.result(numerator), self.result(denominator), signed)


class Expressions(Rationals):
    """sympy expressions left nested, of about the size of the diagram."""

    def __init__(self) -> None:
        import sympy

        self.one = sympy.S.One

    def element(self, value: Any) -> Any:
        return self.one * value

    def result(self, element: Any) -> Any:
        return element

    def quotient(self, numerator: Any, denominator: Any, *, signed: bool = False) -> Any:
        return _symbolic_quotient(numerator, denominator, signed)


def _cancelled(numerator: Any, denominator: Any) -> tuple[Any, Any]:
    if not _seem_coprime(numerator, denominator):
        return tuple(numerator.cancel(denominator))
    return (numerator, denominator) if denominator.LC > 0 else (-numerator, -denominator)


def _seem_coprime(one: Any, other: Any) -> bool:
    """Far cheaper than a gcd: a common factor would divide their values at a distant point."""
    domain, coefficients = one.ring.domain, [*one.values(), *other.values()]
    if not (domain.is_ZZ or domain.is_QQ) or any(c.denominator != 1 for c in coefficients):
        return False
    source = random.Random(0)
    point = [source.getrandbits(64) for _ in one.ring.gens]
    values = (
        sum(c.numerator * math.prod(map(pow, point, powers)) for powers, c in polynomial.items())
        for polynomial in (one, other)
    )
    return math.gcd(*(c.numerator for c in coefficients)) == 1 and math.gcd(*values) < 2**32


def _symbolic_quotient(numerator: Any, denominator: Any, signed: bool) -> Any:
    import sympy

    if denominator != 0:
        return numerator / denominator
    return sympy.sign(numerator) * sympy.oo if signed or numerator.is_number else sympy.oo
