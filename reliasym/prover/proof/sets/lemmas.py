"""The rules. Each instance is true in every finite system, once its witness is well chosen.

The manual's page on proofs by sets has their proofs, under the same names.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import meanings
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.terms import ONE, ZERO, Term, both, implies, length, no, word, works


class Fact(NamedTuple):
    """A formula that a proof may use. It matters only while all of `about` do."""

    rule: str
    formula: Term
    about: tuple[Term, ...] = ()
    value: Term | None = None  # what a quantifier is taken at


def is_whole(term: Term) -> bool:
    if term.head in ("plus", "minus"):
        return all(map(is_whole, term.terms))
    if term.head == "number":
        return bool(term.parts[0].denominator == 1)
    return term.head == "len" or (term.head == "name" and term.parts[0] is Kind.WHOLE)


def instance(universal: Term, value: Term) -> Fact:
    assert universal.parts[0].parts[0] is not Kind.WHOLE or is_whole(value)
    guard, body = t.opened(universal.parts[0], value)
    return Fact("instance", implies(universal, implies(guard, body)), (universal,), value)


def witness(universal: Term, label: str) -> Fact:
    """If it fails, it fails at some value, which gets a `label` that nothing else has."""
    binder = universal.parts[0]
    value = t.name(binder.parts[0], label, universal.age + 1)
    guard, body = t.opened(binder, value)
    return Fact("witness", t.either(universal, both(guard, no(body))), (universal,), value)


def monotony(path: Term, other: Term) -> Fact:
    """Both are formulas `works`, of one monotone system."""
    inside = word("<=", path.parts[1], other.parts[1])
    return Fact("monotony", implies(both(path, inside), other), (path, other))


def extensionality(path: Term, other: Term) -> Fact:
    alike = word("==", path.parts[1], other.parts[1])
    return Fact("extensionality", implies(both(path, alike), other), (path, other))


def relevance(path: Term, other: Term, monotone: bool) -> Fact:
    """If one set works and another fails, they differ in a component that is relevant."""
    system, up, down = path.parts[0], path.parts[1], other.parts[1]

    def tells(k: Term) -> Term:
        inside, outside = t.member(k, up), no(t.member(k, down))
        return both((both if monotone else t.iff)(inside, outside), word("relevant", system, k))

    formula = implies(both(path, no(other)), t.some(Kind.COMPONENT, tells))
    return Fact("relevance", formula, (path, other))


def least_path(system: Term, members: Term) -> Fact:
    holds_one = t.some(
        Kind.SET, lambda s: both(word("minimal_path", system, s), word("<=", s, members))
    )
    formula = implies(works(system, members), holds_one)
    return Fact("least path", formula, tuple(t.names_in(members, Kind.SET)))


def counting(small: Term, large: Term, others: Sequence[Term]) -> Fact:
    """A set is as long as a subset and any further members of it together."""
    further = [both(t.member(k, large), no(t.member(k, small))) for k in others]
    distinct = [no(t.same(*pair)) for pair in combinations(others, 2)]
    least = t.plus(length(small), t.number(len(others))) if others else length(small)
    formula = implies(
        both(word("<=", small, large), *further, *distinct), t.at_most(least, length(large))
    )
    return Fact("counting", formula, _lengths(small, large))


def listing(members: Term, components: Sequence[Term]) -> Fact:
    inside = word("<=", members, t.listed(*components))
    formula = implies(inside, t.at_most(length(members), t.number(len(components))))
    return Fact("counting", formula, (length(members),))


def disjointness(one: Term, other: Term, whole: Term) -> Fact:
    fit = both(word("<=", one, t.less(whole, other)), word("<=", other, whole))
    formula = implies(fit, t.at_most(t.plus(length(one), length(other)), length(whole)))
    return Fact("counting", formula, _lengths(one, other, whole))


def _lengths(*sets: Term) -> tuple[Term, ...]:
    return tuple(length(members) for members in sets if members is not t.NOBODY)


def about(term: Term, closed: bool) -> Iterator[Fact]:
    """What is known of a term as soon as it occurs."""
    for rule, formula in _about(term, closed):
        yield Fact(rule, formula, (term,))


def _about(term: Term, closed: bool) -> Iterator[tuple[str, Term]]:
    match term.head, term.parts:
        case "coordinate", (t.P, _):
            yield "range", meanings.between(ZERO, term, ONE, (closed, closed))
        case "index", (system, point):
            reached = t.those(lambda k: t.at_most(term, t.coordinate(point, k)))
            passed = t.those(lambda k: t.below(term, t.coordinate(point, k)))
            yield "range", meanings.between(ZERO, term, ONE)
            yield "level", implies(t.below(ZERO, term), works(system, reached))
            yield "level", implies(t.below(term, ONE), no(works(system, passed)))
        case "min" | "max", (values,):
            yield from _of_an_extreme(term, values)
        case "len", (members,):
            yield from (("length", formula) for formula in _of_a_length(members))
        case "weighted", (system,):
            decisive = t.either(word("proper", system), word("strong", system))
            yield "weights", implies(term, meanings.all_ranked(system))
            yield "weights", implies(term, decisive)


def _of_an_extreme(extreme: Term, values: Term) -> Iterator[tuple[str, Term]]:
    clauses = []
    while values.head == "each":
        variable = t.placeholder(values.parts[0])
        guard, values = t.opened(values, variable)
        clauses.append((variable, guard))

    def throughout(body: Term) -> Term:
        for variable, guard in reversed(clauses):
            body = t.for_all(variable, guard, body)
        return body

    sides = (extreme, values) if extreme.head == "min" else (values, extreme)
    yield "bound", throughout(t.at_most(*sides))
    yield "attained", t.either(throughout(t.FALSE), no(throughout(no(t.equal(extreme, values)))))


def _of_a_length(members: Term) -> Iterator[Term]:
    size, n = length(members), length(t.EVERYONE)
    yield t.at_most(ONE, n) if members is t.EVERYONE else meanings.between(ZERO, size, n)
    match members.head, members.parts:
        case "listed", _:
            yield t.equal(size, _shared(t.EVERYONE, members))
        case "-", (left, right):
            yield t.equal(t.plus(size, _shared(left, right)), length(left))
        case "|", (left, right):
            yield t.equal(t.plus(size, _shared(left, right)), t.plus(length(left), length(right)))
        case "&", (left, right) if "listed" in (left.head, right.head):
            yield t.equal(size, _shared(left, right))
        case "&", (left, right):
            yield t.equal(
                t.plus(size, length(t.union(left, right))), t.plus(length(left), length(right))
            )


def _shared(left: Term, right: Term) -> Term:
    """How many members two sets have in common."""
    if right.head != "listed":
        return _shared(right, left) if left.head == "listed" else length(t.common(left, right))
    counted = (
        t.choice(t.member(k, t.less(left, t.listed(*right.terms[:place]))), ONE, ZERO)
        for place, k in enumerate(right.terms)
    )
    return reduce(t.plus, counted)
