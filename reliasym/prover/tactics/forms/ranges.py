"""Normal forms of sums over a range of whole numbers.

A sum is shifted or reversed until its main factor is at the variable itself, and its ends and
thresholds lose their constants, a term at a time. Sums that telescope, and the two sides of a
summation by parts, then have one form.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from math import comb

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Monomial, Polynomial, plus
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import INT, NAT, ONE, ZERO, K, Term, app, number
from reliasym.prover.tactics.arithmetic import product_of, term_of
from reliasym.prover.tactics.derived import chained, lemma
from reliasym.prover.tactics.forms.normaliser import Normaliser
from reliasym.prover.tactics.forms.numbers import plain_whole, with_plain_wholes
from reliasym.prover.tactics.forms.totals import Body

MOST_TERMS_TAKEN_OUT = 12

_NONE = number(0, INT)


def over_a_range(forms: Normaliser, atom: Term, body: Body, factors: Monomial) -> Step | None:
    """An equation for the sum of one product of `factors`, if it has a simpler form."""
    if step := _with_plain_ends(forms, atom):
        return step
    total = _RangeSum(forms, atom, body, factors)
    return (
        total.single_term()
        or total.aligned()
        or total.of_a_power()
        or total.with_bare_ends()
        or total.with_bare_thresholds()
        or total.by_the_binomial_theorem()
    )


def as_whole(polynomial: Polynomial) -> Term | None:
    """The whole number that a polynomial in whole numbers is."""
    total = _NONE
    for monomial, c in polynomial.items():
        if c.denominator != 1 or any(x.head != "cast" for x in monomial):
            return None
        wholes = (x.args[0] for x in monomial)
        factors = [app("cast", x, INT) if sort_of(x) is NAT else x for x in wholes]
        total = app("+", total, terms.joined("*", [number(c, INT), *factors]))
    return plain_whole(total)


def _with_plain_ends(forms: Normaliser, atom: Term) -> Step | None:
    listed, f = atom.args
    if not (step := with_plain_wholes(forms, listed)):
        return None
    x = terms.fresh(sort_of(listed), atom)
    context = terms.bind("fun", x, app("sum", x, f))
    return lemma("same_value", context, *step.statement.args, given=(step,))


class _RangeSum:
    def __init__(self, forms: Normaliser, atom: Term, body: Body, factors: Monomial) -> None:
        self._numbers, self._body, self._factors = forms.numbers, body, factors
        self._ends, self._f = atom.args[0].args, atom.args[1]
        self._counter = app("cast", body.x, K)

    def single_term(self) -> Step | None:
        low, high = self._ends
        if low is high:
            return lemma("range_of_one", low, self._f)
        for factor, _, place in self._conditions("="):
            return self._by("range_at", *self._ends, place, without=factor)
        return None

    def aligned(self) -> Step | None:
        """A share of sets, or else a binomial coefficient, is 0 outside its own range."""
        for word in ("survival", "binomial"):
            found = [
                (factor, *line)
                for factor in self._factors
                if factor.head == word
                and self._body.x not in terms.variables(factor.args[1])
                and (line := self._line(app("cast", factor.args[2], K)))
            ]
            for factor in (x for x, *_ in found if x.args[2] is self._body.x):
                of = factor.args[1]
                size = sort_of(of).args[0].args[0].args[0] if word == "survival" else None
                own = _NONE, app("cast", size, INT) if size else of
                gaps = (plain_whole(app("-", *pair)) for pair in zip(self._ends, own, strict=True))
                if all(x.head == "number" and abs(x.label) <= 2 for x in gaps):
                    return None  # to move the ends makes a shorter proof
                name = "survival_range" if size else "binomials_range"
                return self._by(name, of, *self._ends, without=factor)
            for _, slope, rest in found:
                name = "range_shifted" if slope > 0 else "range_reversed"
                return lemma(name, *self._ends, rest, self._f)
        return self._shifted()

    def _shifted(self) -> Step | None:
        """Any other sum counts so that its least denominator or exponent is the variable."""
        places = [x.args[0] for x in self._factors if x.head == "inv"]
        places += [app("cast", x.args[1], K) for x in self._factors if x.head == "^"]
        lines = filter(None, map(self._line, places))
        shifts = [rest.label for slope, rest in lines if slope > 0 and rest.head == "number"]
        if not shifts or not min(shifts):
            return None
        return lemma("range_shifted", *self._ends, number(min(shifts), INT), self._f)

    def of_a_power(self) -> Step | None:
        if any(x is not self._counter for x in self._factors):
            return None
        coefficients = enumerate(_power_sum(len(self._factors)))
        antiderivative = term_of({(self._counter,) * k: c for k, c in coefficients if c})
        return self._from(
            lemma("range_telescoped", *self._ends, self._body.function(antiderivative))
        )

    def with_bare_ends(self) -> Step | None:
        first, last = map(self._constant, self._ends)
        if abs(first) + abs(last) > MOST_TERMS_TAKEN_OUT or not (first or last):
            return None
        if last:
            name = "range_without_last" if last > 0 else "range_with_next"
        else:
            name = "range_with_previous" if first > 0 else "range_without_first"
        return lemma(name, *self._ends, self._f)

    def with_bare_thresholds(self) -> Step | None:
        for factor, slope, place in self._conditions("≤"):
            if slope < 0:
                return self._by("range_up_to", *self._ends, place, without=factor)
            if place in self._ends:
                name = "range_from_first" if place is self._ends[0] else "range_from_last"
                return self._by(name, *self._ends, without=factor)
            if 0 < abs(constant := self._constant(place)) <= MOST_TERMS_TAKEN_OUT:
                name = "range_from_previous" if constant > 0 else "range_from_next"
                return self._by(name, *self._ends, place, without=factor)
        return None

    def by_the_binomial_theorem(self) -> Step | None:
        (low, high), x = self._ends, self._body.x
        if (
            low is not _NONE
            or high.head != "cast"
            or app("binomial", K, high, x) not in self._factors
        ):
            return None
        powers = {y.args[1]: y.args[0] for y in self._factors if y.head == "^"}
        bases = [powers.get(e, ONE) for e in (plain_whole(app("-", high, x)), x)]
        if any(x in terms.variables(base) for base in bases):
            return None
        law = lemma("binomial_theorem", high.args[0], *bases)
        is_fit = self._numbers.of(self._term_in(law)) == self._body.polynomial
        return self._from(law) if is_fit else None

    def _conditions(self, relation: str) -> list[tuple[Term, int, Term]]:
        """Each factor that compares the variable with a whole number, its side, and that number."""
        found = []
        for factor in self._factors:
            if factor.head == "truth" and (comparison := factor.args[1]).head == relation:
                gap = comparison.args[relation == "≤"]
                if ZERO in comparison.args and (line := self._line(gap)):
                    slope, rest = line
                    found.append(
                        (factor, slope, plain_whole(app("neg", rest)) if slope > 0 else rest)
                    )
        return found

    def _line(self, term: Term) -> tuple[int, Term] | None:
        """The slope and the rest, if a number is a whole one plus or minus the variable."""
        polynomial = self._numbers.of(term)
        slope = polynomial.get((self._counter,))
        if slope is None or abs(slope) != 1:
            return None
        rest = as_whole(plus(polynomial, {(self._counter,): -slope}))
        return (int(slope), rest) if rest and self._body.x not in terms.variables(rest) else None

    def _constant(self, whole: Term) -> int:
        return int(self._numbers.of(app("cast", whole, K)).get((), 0))

    def _by(self, name: str, *args: Term, without: Term) -> Step:
        """A lemma whose last argument is the product of the other factors."""
        others = list(self._factors)
        others.remove(without)
        return self._from(lemma(name, *args, self._body.function(product_of(others))))

    def _from(self, law: Step) -> Step:
        if law.statement.args[0].args[1] is self._f:
            return law
        return chained(self._body.changed_to(self._term_in(law)), law)

    def _term_in(self, law: Step) -> Term:
        return terms.call(law.statement.args[0].args[1], self._body.x)


@cache
def _power_sum(exponent: int) -> tuple[Fraction, ...]:
    """The coefficients of Faulhaber's polynomial, from the constant one up."""
    size = exponent + 1
    total = [Fraction(comb(size, k) if k else 0) for k in range(size + 1)]
    for lower in range(exponent):
        for k, c in enumerate(_power_sum(lower)):
            total[k] -= comb(size, lower) * c
    return tuple(c / size for c in total)
