"""Steps of arithmetic: identities, and linear conflicts among comparisons."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple, TypeAlias

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import (
    Monomial,
    Polynomial,
    Polynomials,
    by_key,
    plus,
    times,
    unknowns,
)
from reliasym.prover.logic.steps import Certificate, Product, Step
from reliasym.prover.logic.terms import FALSE, ONE, Term, app, number
from reliasym.prover.tactics.derived import deferred, instance, lemma, right_side
from reliasym.prover.tactics.linear import Row, farkas

# A comparison or its negation. The negation of an equation is none.
Literal: TypeAlias = Term


class Shape(NamedTuple):
    """A literal's gap, with the heads of its unknowns."""

    gap: Polynomial
    degree: int
    unknowns: frozenset[Term]
    heads: frozenset[str]


class Arithmetic:
    """`definition` gives the equation by which an unknown is replaced, if there is one."""

    def __init__(self, definition: Callable[[Term], Step | None]) -> None:
        self.definition = definition
        self.of = Polynomials(lambda x: right_side(step) if (step := definition(x)) else None).of
        self._shapes: dict[Literal, Shape] = {}

    def gap(self, literal: Literal) -> Polynomial:
        """The polynomial that a literal says is positive, not negative, or 0."""
        return self.shape(literal).gap

    def shape(self, literal: Literal) -> Shape:
        if literal not in self._shapes:
            gap = (
                plus({}, self.of(literal.args[0]), -1) if literal.head == "¬" else self.of(literal)
            )
            own = frozenset(unknowns_in(gap))
            self._shapes[literal] = Shape(gap, degree(gap), own, frozenset(x.head for x in own))
        return self._shapes[literal]

    def identity(self, left: Term, right: Term) -> Step:
        """That two terms with one polynomial are equal."""
        return self.step([], app("=", left, right), Certificate())

    def canonical(self, term: Term) -> Step:
        """That a term is its polynomial, with each square of a truth value made simple."""
        return self.equation(term, term_of(_idempotent(self.of(term))[0]))

    def equation(self, left: Term, right: Term) -> Step:
        """That two terms are equal, where they differ only by powers of truth values."""

        def prove() -> Step:
            _, multiples = _idempotent(self.of(app("=", left, right)))
            facts = [lemma("truth_twice", *truth.args) for truth in multiples]
            shares = tuple(enumerate(map(term_of, multiples.values())))
            step = self.step([x.statement for x in facts], formula, Certificate((), shares))
            return instance(step, (), facts) if facts else step

        return deferred(formula := app("=", left, right), prove)

    def conflict(self, literals: Sequence[Literal]) -> Step | None:
        """That some of the literals cannot all hold, if a linear combination shows it."""
        found = linear_certificate(literals, dict(enumerate(map(self.gap, literals))))
        return self.clause(literals, *found) if found else None

    def clause(
        self, literals: Sequence[Literal], products: list[Product], multiples: dict[int, Polynomial]
    ) -> Step:
        """The step for a certificate, with only the literals that it uses."""
        multiples = {k: share for k, share in multiples.items() if share}
        kept = sorted({*multiples, *(k for product in products for k in product.literals)})
        certificate = Certificate(
            tuple(x._replace(literals=tuple(map(kept.index, x.literals))) for x in products),
            tuple((kept.index(k), term_of(share)) for k, share in multiples.items()),
        )
        return self.step([literals[k] for k in kept], FALSE, certificate)

    def step(self, literals: Sequence[Literal], conclusion: Term, certificate: Certificate) -> Step:
        statement = terms.implies(*literals, conclusion)

        def prove() -> Step:
            is_plain = _cancels_as_written(literals, conclusion, certificate)
            equations = () if is_plain else self.definitions_in(terms.atoms_of(statement))
            return Step(statement, "arithmetic", equations, certificate)

        return deferred(statement, prove)

    def definitions_in(self, parts: Iterable[Term]) -> tuple[Step, ...]:
        """The equations that multiplying out takes, each after those for its right side."""
        found: dict[Term, Step] = {}

        def collect(term: Term) -> None:
            for x in unknowns(term):
                if x not in found and (step := self.definition(x)):
                    collect(right_side(step))
                    found[x] = step

        for part in parts:
            collect(part)
        return tuple(found.values())


def linear_certificate(
    literals: Sequence[Literal], gaps: Mapping[int, Polynomial]
) -> tuple[list[Product], dict[int, Polynomial]] | None:
    """The products, and the multiples of equations, of a linear combination of these gaps."""
    rows = {k: Row(gap, is_strict(literals[k]), {k: 1}) for k, gap in gaps.items()}
    equations = [rows.pop(k) for k in gaps if literals[k].head == "="]
    if (found := farkas(list(rows.values()), equations)) is None:
        return None
    shares = sorted(found.shares.items())
    products = [Product(c, (k,)) for k, c in shares if k in rows]
    products += [Product(-c, ()) for c in found.polynomial.values()]
    return products, {k: {(): c} for k, c in shares if k not in rows}


def certificate_sum(
    numbers: Arithmetic,
    literals: Sequence[Literal],
    products: Iterable[Product],
    multiples: Iterable[tuple[int, Polynomial]],
) -> Polynomial:
    total: Polynomial = {}
    for coefficient, places, root in products:
        factors = [numbers.gap(literals[k]) for k in places]
        factors += [numbers.of(root)] * 2 if root else []
        total = plus(total, reduce(times, factors, {(): 1}), coefficient)
    for place, share in multiples:
        total = plus(total, times(numbers.gap(literals[place]), share))
    return total


def is_strict(literal: Literal) -> bool:
    return literal.args[0].head == "≤" if literal.head == "¬" else literal.head == "<"


def opposite(literal: Literal) -> Term:
    return literal.args[0] if literal.head == "¬" else terms.negation(literal)


def gap_term(literal: Literal) -> Term:
    low, high = literal.args[0].args[::-1] if literal.head == "¬" else literal.args
    return high if low is terms.ZERO else app("-", high, low)


def unknowns_in(polynomial: Polynomial) -> dict[Term, None]:
    return {x: None for monomial in polynomial for x in monomial}


def degree(polynomial: Polynomial) -> int:
    return max(map(len, polynomial), default=0)


def product_of(factors: Iterable[Term]) -> Term:
    return terms.joined("*", list(factors) or [ONE])


def term_of(polynomial: Polynomial) -> Term:
    """The polynomial in Horner's form, which is short. Equal polynomials give the same term."""
    if not any(polynomial):
        return number(polynomial.get((), 0))
    counts = Counter(x for monomial in polynomial for x in set(monomial))
    x = max(counts, key=lambda x: (counts[x], x.key))
    rest = {m: c for m, c in polynomial.items() if x not in m}
    inner = {_once_less(m, x): c for m, c in polynomial.items() if x in m}
    if rest and max(rest.values()) < 0 < max(inner.values()):
        own = {m: c for m, c in polynomial.items() if x in m}
        return app("-", term_of(own), term_of(plus({}, rest, -1)))
    is_taken_off = bool(rest) and max(inner.values()) < 0
    factor = term_of(plus({}, inner, -1) if is_taken_off else inner)
    product = x if factor is ONE else app("*", factor, x)
    return app("-" if is_taken_off else "+", term_of(rest), product) if rest else product


def leading_coefficient(polynomial: Polynomial) -> Fraction:
    return Fraction(polynomial[max(polynomial, key=lambda m: list(map(by_key, m)))])


def without_squares(polynomial: Polynomial) -> Polynomial:
    """The polynomial with each power of a truth value made simple."""
    return _idempotent(polynomial)[0]


def _idempotent(polynomial: Polynomial) -> tuple[Polynomial, dict[Term, Polynomial]]:
    """It is the polynomial plus a multiple of t - t * t for each truth value t."""
    multiples: dict[Term, Polynomial] = {}
    simple: Polynomial = {}
    for monomial, coefficient in polynomial.items():
        for x in monomial:
            if x.head == "truth" and monomial.count(x) > 1:
                monomial = _once_less(monomial, x)
                multiples[x] = plus(multiples.get(x, {}), {_once_less(monomial, x): coefficient})
        simple[monomial] = simple.get(monomial, 0) + coefficient
    return {m: c for m, c in simple.items() if c}, {t: x for t, x in multiples.items() if x}


def _once_less(monomial: Monomial, x: Term) -> Monomial:
    place = monomial.index(x)
    return monomial[:place] + monomial[place + 1 :]


def _cancels_as_written(
    literals: Sequence[Literal], conclusion: Term, certificate: Certificate
) -> bool:
    """Whether the certificate holds even if no unknown is replaced by its definition."""
    plain = Arithmetic(lambda _: None)
    multiples = ((place, plain.of(share)) for place, share in certificate.multiples)
    total = certificate_sum(plain, literals, certificate.products, multiples)
    return not plus(total, {} if conclusion is FALSE else plain.of(conclusion))
