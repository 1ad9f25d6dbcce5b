"""The operators of the claim language, on terms of the logic.

A term that is sure to be a number has the sort K. One that may be infinite or undefined is a
`Value`, and so is whatever is made from it.
"""

from __future__ import annotations

from collections.abc import Sequence

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import INT, NAT, ONE, VALUE, K, Term, app, negation, number

COMPARISONS = {"<": "<", "<=": "≤", "==": "=", "!=": "≠", ">=": "≥", ">": ">"}


def as_value(term: Term) -> Term:
    return term if sort_of(term) is VALUE else app("finite", term)


def as_number(term: Term) -> tuple[Term, tuple[Term, ...]]:
    """A number, and the conditions under which the term is that."""
    return (term, ()) if sort_of(term) is K else (app("as_number", term), (app("IsFinite", term),))


def provided(conditions: Sequence[Term], term: Term) -> Term:
    return app("provided", terms.joined("∧", conditions), as_value(term)) if conditions else term


def conditional(condition: Term, a: Term, b: Term) -> Term:
    return app("ifElse", condition, *((a, b) if _are_numbers(a, b) else map(as_value, (a, b))))


def arithmetic(symbol: str, *parts: Term) -> Term:
    if _are_numbers(*parts):
        if symbol == "/" and not _is_never_zero(parts[1]):
            return app("ratio", *parts)
        return app("neg" if len(parts) == 1 else symbol, *parts)
    *first, last = map(as_value, parts)
    if symbol == "-":
        last = app("times", as_value(number(-1)), last)
    if symbol == "/":
        last = app("reciprocal", last)
    return app("plus" if symbol in "+-" else "times", *first, last) if first else last


def extreme(name: str, parts: Sequence[Term]) -> Term:
    """``abs``, ``min`` or ``max``."""
    if name == "abs":
        (part,) = parts
        if _are_numbers(part):
            return app("absolute", part)
        parts = [part, arithmetic("-", part)]
    word = "lesser" if name == "min" else "greater"
    if _are_numbers(*parts):
        return terms.joined(word, parts)
    return terms.joined(f"{word}_value", map(as_value, parts))


def fixed_power(base: Term, exponent: int) -> Term:
    if exponent < 0:
        return arithmetic("/", ONE, fixed_power(base, -exponent))
    if _are_numbers(base):
        return app("^", base, number(exponent, NAT))
    return app("power", base, number(exponent, INT))


def power(base: Term, exponent: Term, is_natural: bool) -> Term:
    if _are_numbers(base) and (is_natural or _is_never_zero(base)):
        return app("^", base, exponent)
    return app("power", as_value(base), exponent)


def comparison(symbol: str, a: Term, b: Term) -> Term:
    if _are_numbers(a, b):
        return app(COMPARISONS[symbol], a, b)
    return _ordered(symbol, as_value(a), as_value(b), "AtMost", "Below", "Level")


def inclusion(symbol: str, a: Term, b: Term) -> Term:
    return _ordered(symbol, a, b, "Included", "ProperlyIncluded", "SameSet")


def implication(symbol: str, a: Term, b: Term) -> Term:
    """A comparison of two systems, state by state."""
    x = terms.fresh(sort_of(a).args[0], a, b)
    sides = [terms.holds(terms.call(system, x)) for system in ((b, a) if ">" in symbol else (a, b))]
    weak, same = (terms.bind("∀", x, app(connective, *sides)) for connective in "→↔")
    if symbol in ("==", "!="):
        return same if symbol == "==" else negation(same)
    return weak if "=" in symbol else app("∧", weak, negation(same))


def _ordered(symbol: str, a: Term, b: Term, weak: str, strict: str, equal: str) -> Term:
    if symbol in ("==", "!="):
        return app(equal, a, b) if symbol == "==" else negation(app(equal, a, b))
    return app(weak if "=" in symbol else strict, *((a, b) if "<" in symbol else (b, a)))


def _are_numbers(*parts: Term) -> bool:
    return all(sort_of(part) is K for part in parts)


def _is_never_zero(term: Term) -> bool:
    if term.head in ("^", "neg"):
        return _is_never_zero(term.args[0])
    return term.head == "number" and term.label != 0
