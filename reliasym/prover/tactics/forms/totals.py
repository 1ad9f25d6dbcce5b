"""Normal forms of sums and products. A sum is split by linearity into sums of single monomials."""

from __future__ import annotations

from functools import cache

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Monomial, Polynomial
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import ONE, ZERO, K, Term, app, call
from reliasym.prover.tactics.arithmetic import product_of, term_of, without_squares
from reliasym.prover.tactics.derived import (
    Simplifier,
    chained,
    introduce,
    lemma,
    mirrored,
)
from reliasym.prover.tactics.forms.normaliser import Normaliser, Rule

MOST_MONOMIALS = 200


class Body:
    """The body of a sum or product, multiplied out in what depends on its variable `x`."""

    def __init__(self, forms: Normaliser, listed: Term, f: Term) -> None:
        self.listed, self._f = listed, f
        self.x = terms.fresh(sort_of(f).args[0], listed, f, *forms.named, stem="term")
        self._numbers = forms.inside.numbers
        self.polynomial = without_squares(self._numbers.of(call(f, self.x)))

    def by_monomial(self) -> dict[Monomial, Polynomial]:
        """The coefficient of each product of the unknowns that depend on the variable."""
        found: dict[Monomial, Polynomial] = {}
        for monomial, coefficient in self.polynomial.items():
            inner = [y for y in monomial if self.x in terms.variables(y)]
            outer = tuple(y for y in monomial if y not in inner)
            inner.sort(key=lambda y: terms.bind("∀", self.x, y).key)
            found.setdefault(tuple(inner), {})[outer] = coefficient
        return found

    def function(self, body: Term) -> Term:
        return terms.bind("fun", self.x, body)

    def changed_to(self, body: Term, law: str = "sums_alike") -> Step:
        """That the total stays the same with another body, which has the same polynomial."""
        same = introduce([self.x], self._numbers.equation(call(self._f, self.x), body))
        return lemma(law, self.listed, self._f, self.function(body), given=(same,))


def _sum(forms: Normaliser, atom: Term) -> Step | None:
    listed, f = atom.args
    body = Body(forms, listed, f)
    pieces = body.by_monomial()
    if len(pieces) > MOST_MONOMIALS:
        return None
    if len(pieces) == 1 and body.function(product_of(factors := next(iter(pieces)))) is f:
        return _closed_form(body, factors)
    spread, value = ZERO, ZERO
    for factors, coefficient in pieces.items():
        c, monomial = term_of(coefficient), product_of(factors)
        spread = app("+", app("*", c, monomial), spread)
        value = app("+", app("*", c, app("sum", listed, body.function(monomial))), value)
    whole = app("sum", listed, body.function(spread))
    used = {("spread_step", ()), ("sum_of_nothing", ())}
    return chained(body.changed_to(spread), _spreading().step(whole, value, used))


@cache
def _spreading() -> Simplifier:
    return Simplifier(("spread_step", ()), ("sum_of_nothing", ()))


def _closed_form(body: Body, factors: Monomial) -> Step | None:
    """A sum of ones, or one whose condition leaves a single term."""
    listed, x = body.listed, body.x
    if not factors and listed.head != "between":
        return lemma(f"count_{listed.head}", K, *listed.args)
    for factor in factors:
        rest = list(factors)
        rest.remove(factor)
        match factor:
            case Term("truth", (_, Term("=" | "SameSet" as relation, (left, only)))) if left is x:
                if x not in terms.variables(only):
                    name = "sum_at_component" if relation == "=" else "sum_at_set"
                    total = lemma(name, only, body.function(product_of(rest)))
                    return chained(body.changed_to(app("*", factor, product_of(rest))), total)
    return None


def _product(forms: Normaliser, atom: Term) -> Step | None:
    listed, f = atom.args
    body = Body(forms, listed, f)
    plain = term_of(body.polynomial)
    if body.function(plain) is not f:
        return body.changed_to(plain, "products_alike")
    if plain is ONE:
        return lemma("prod_of_ones", listed)
    if listed.head == "components" and body.x not in terms.variables(plain):
        return mirrored(lemma("power_of_size", *listed.args, plain))
    return None


RULES: dict[str, Rule] = {"sum": _sum, "prod": _product}
