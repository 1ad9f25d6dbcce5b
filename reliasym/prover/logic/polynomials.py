"""Numbers multiplied out, as polynomials in the terms that are not arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import reduce
from operator import attrgetter
from typing import TypeAlias

from reliasym.algebra.rings import MOST_PRODUCTS, TooLarge
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import COMPARISONS, NAT, K, Term

Rational: TypeAlias = int | Fraction
Monomial: TypeAlias = tuple[Term, ...]
Polynomial: TypeAlias = dict[Monomial, Rational]

by_key = attrgetter("key")


def is_comparison(atom: Term) -> bool:
    return atom.head in COMPARISONS and sort_of(atom.args[0]) is K


def operands(term: Term) -> tuple[Term, ...] | None:
    """The numbers that a step of arithmetic or a comparison is made of; None for an unknown."""
    head, args = term.head, term.args
    if head in ("+", "-", "*", "neg", *COMPARISONS):
        return args
    if head == "number" or (head == "cast" and args[0].head == "number"):
        return ()
    if head in ("/", "^") and args[1].head == "number":
        is_plain = args[1].label != 0 if head == "/" else args[1].args[0] is NAT
        return args[:1] if is_plain else None
    return None


def unknowns(term: Term) -> Iterator[Term]:
    parts = operands(term)
    if parts is None:
        yield term
    for part in parts or ():
        yield from unknowns(part)


class Polynomials:
    """An unknown for which `meaning` gives a term is replaced by that."""

    def __init__(self, meaning: Callable[[Term], Term | None] = lambda _: None) -> None:
        self._meaning = meaning
        self._known: dict[Term, Polynomial] = {}

    def of(self, term: Term) -> Polynomial:
        """For a comparison, it is the right side less the left."""
        found = self._known.get(term)
        if found is None:
            found = self._known[term] = self._multiplied_out(term)
        return found

    def _multiplied_out(self, term: Term) -> Polynomial:
        if operands(term) is None:
            meaning = self._meaning(term)
            return self.of(meaning) if meaning else {(term,): 1}
        match term:
            case Term("number", _, value) | Term("cast", (Term(_, _, value), _)):
                return {(): value} if value else {}
            case Term("neg", (a,)):
                return plus({}, self.of(a), -1)
            case Term("/", (a, b)):
                return plus({}, self.of(a), 1 / Fraction(b.label))
            case Term("^", (a, b)):
                return reduce(times, [self.of(a)] * b.label, {(): 1})
            case Term("*", (a, b)):
                return times(self.of(a), self.of(b))
            case Term("+" | "-", (a, b)):
                return plus(self.of(a), self.of(b), 1 if term.head == "+" else -1)
        return plus(self.of(term.args[1]), self.of(term.args[0]), -1)


def plus(a: Polynomial, b: Polynomial, factor: Rational = 1) -> Polynomial:
    """a plus `factor` times b."""
    total = dict(a)
    for monomial, coefficient in b.items():
        if value := total.get(monomial, 0) + factor * coefficient:
            total[monomial] = value
        else:
            total.pop(monomial, None)
    return total


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > MOST_PRODUCTS:
        raise TooLarge
    total: Polynomial = {}
    for left, c in a.items():
        for right, d in b.items():
            monomial = tuple(sorted(left + right, key=by_key)) if left and right else left + right
            total[monomial] = total.get(monomial, 0) + c * d
    return {monomial: c for monomial, c in total.items() if c}
