"""A state or a point as its values at the named components, and a base that gives the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import sort_of
from reliasym.prover.lean.script import Line, applied, by
from reliasym.prover.lean.search import Search
from reliasym.prover.lean.terms import FALSE, TRUE, Term, app, call

_POINTWISE = ("+", "-", "*", "/", "^", "neg", "indicator", "absolute", "lesser", "greater")
_SIMPLIFY = "simp [put, ifElse, *]"


class Coordinates(NamedTuple):
    base: Term
    values: tuple[Term, ...]


def overwritten(base: Term, named: Sequence[Term], values: Sequence[Term]) -> Term:
    """The first named component is put in last."""
    for i, value in reversed(list(zip(named, values, strict=True))):
        base = app("put", base, i, value)
    return base


def patterns(named: Sequence[Term]) -> Iterator[tuple[Term, ...]]:
    return product((TRUE, FALSE), repeat=len(named))


def coordinates(vector: Term, named: Sequence[Term]) -> Coordinates:
    other = terms.fresh(sort_of(vector).args[0], "k")
    distinct = {other, *named}
    rest = _simplified(call(vector, other), distinct)
    is_plain = rest.head == "apply" and rest.args[1] == other
    is_plain = is_plain and other not in terms.variables(rest.args[0])
    base = rest.args[0] if is_plain else terms.bind("fun", other, rest)
    return Coordinates(base, tuple(_simplified(call(vector, i), distinct) for i in named))


def sameness(search: Search, vector: Term, normal: Term) -> Term:
    """A proof that a vector is its base, `overwritten` with its values."""
    apart = [search.apart(*pair) for pair in combinations(search.named, 2)]
    lines = [Line("intro H; have := Ne.symm H")] * len(apart) + [Line("funext k₁")]
    for i in search.named:
        lines += [Line("by_cases k₁ = {}", (i,)), Line(f"· {_SIMPLIFY}")]
    formula = terms.implies(*(fact.formula for fact in apart), app("=", vector, normal))
    return applied(by(formula, [*lines, Line(_SIMPLIFY)]), *(fact.proof for fact in apart))


def _simplified(term: Term, distinct: set[Term]) -> Term:
    """A coordinate, with each choice made that the distinctness of some components settles."""
    match term:
        case Term("apply", (Term("put", (rest, i, value)), k)):
            if (is_there := _decided(app("=", k, i), distinct)) is not None:
                return _simplified(value if is_there else call(rest, k), distinct)
        case Term("ifElse", (condition, a, b)):
            if (holds := _decided(condition, distinct)) is not None:
                return _simplified(a if holds else b, distinct)
        case Term("!", (a,)):
            a = _simplified(a, distinct)
            return a.args[0] if a.head == "!" else {TRUE: FALSE, FALSE: TRUE}.get(a, app("!", a))
        case Term("&&" | "||" as operator, parts):
            neutral, decisive = (TRUE, FALSE) if operator == "&&" else (FALSE, TRUE)
            left = [x for x in (_simplified(part, distinct) for part in parts) if x != neutral]
            return decisive if decisive in left else terms.joined(operator, left or [neutral])
        case Term(head, parts) if head in _POINTWISE:
            return app(head, *(_simplified(part, distinct) for part in parts))
    return term


def _decided(condition: Term, distinct: set[Term]) -> bool | None:
    match condition:
        case Term("=", (k, i)):
            return k == i if k == i or {k, i} <= distinct else None
        case Term("¬", (part,)):
            holds = _decided(part, distinct)
            return None if holds is None else not holds
        case Term("∧" | "∨" as connective, parts):
            values, decisive = {_decided(part, distinct) for part in parts}, connective == "∨"
            return decisive if decisive in values else None if None in values else not decisive
    return {TRUE: True, FALSE: False}.get(_simplified(condition, distinct))
