"""First-order terms and formulas over components, sets, systems, points and numbers.

Unlike the words of a claim, each has a value everywhere and carries its own system and point.
Equal terms are one object, and a bound variable is its distance from its binder, so that two
wordings of one quantifier meet.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

from reliasym.algebra.rings import TooLarge
from reliasym.language.syntax import Kind

LARGEST_TERM = 5000  # symbols


class Term:
    """Made by `make`. `age` counts the witnesses that were chosen one after another to reach it."""

    __slots__ = ("__weakref__", "age", "head", "names", "parts", "reach", "size", "terms")
    __match_args__ = ("head", "parts")

    def __init__(self, head: str, parts: tuple[Any, ...]) -> None:
        self.head, self.parts = head, parts
        self.terms: tuple[Term, ...] = tuple(part for part in parts if isinstance(part, Term))
        self.names: frozenset[Term] = frozenset([self] if head == "name" else [])
        self.age: int = parts[1] if head == "name" else 0
        self.reach: int = parts[0] + 1 if head == "bound" else 0  # binders needed around it
        self.size: int = 1
        for term in self.terms:
            self.names |= term.names
            self.age = max(self.age, term.age)
            self.reach = max(self.reach, term.reach - (head == "each"))
            self.size += term.size
        if self.size > LARGEST_TERM:
            raise TooLarge

    def __repr__(self) -> str:
        return f"{self.head}({', '.join(map(str, self.parts))})"


_made: WeakValueDictionary[tuple[Any, ...], Term] = WeakValueDictionary()
_placeholders = count()


def make(head: str, *parts: Any) -> Term:
    return _made.get((head, parts)) or _made.setdefault((head, parts), Term(head, parts))


def name(kind: Kind, label: str, age: int = 0) -> Term:
    return make("name", kind, age, label)


def placeholder(kind: Kind) -> Term:
    """A name that is about to be bound."""
    return name(kind, f"?{next(_placeholders)}")


def names_in(term: Term, *kinds: Kind) -> list[Term]:
    """Oldest first, in an order that is the same on every run."""
    found = (x for x in term.names if not kinds or x.parts[0] in kinds)
    return sorted(found, key=lambda x: x.parts)


def subterms(term: Term) -> Iterator[Term]:
    yield term
    for part in term.terms:
        yield from subterms(part)


TRUE, FALSE = make("and"), make("or")
EVERYONE, NOBODY = make("N"), make("listed")
PHI, P = name(Kind.SYSTEM, "phi"), name(Kind.POINT, "p")


def _joined(head: str, decisive: Term, parts: tuple[Term, ...]) -> Term:
    flat = dict.fromkeys(x for part in parts for x in (part.parts if part.head == head else [part]))
    if decisive in flat:
        return decisive
    for part in [x for x in flat if x.head == decisive.head]:
        if any(inner in flat for inner in part.terms):  # as in "a and (a or b)"
            del flat[part]
    return next(iter(flat)) if len(flat) == 1 else make(head, *flat)


def both(*parts: Term) -> Term:
    return _joined("and", FALSE, parts)


def either(*parts: Term) -> Term:
    return _joined("or", TRUE, parts)


def no(formula: Term) -> Term:
    if formula in (TRUE, FALSE):
        return FALSE if formula is TRUE else TRUE
    return formula.terms[0] if formula.head == "not" else make("not", formula)


def implies(premise: Term, conclusion: Term) -> Term:
    return either(no(premise), conclusion)


def iff(left: Term, right: Term) -> Term:
    return make("iff", left, right)


def same(one: Term, other: Term) -> Term:
    return TRUE if one is other else make("same", one, other)


def member(component: Term, members: Term) -> Term:
    if members in (EVERYONE, NOBODY):
        return TRUE if members is EVERYONE else FALSE
    return make("in", component, members)


def listed(*components: Term) -> Term:
    return make("listed", *dict.fromkeys(components))


def union(left: Term, right: Term) -> Term:
    if NOBODY in (left, right):
        return right if left is NOBODY else left
    return EVERYONE if EVERYONE in (left, right) else make("|", left, right)


def common(left: Term, right: Term) -> Term:
    if EVERYONE in (left, right):
        return right if left is EVERYONE else left
    return NOBODY if NOBODY in (left, right) else make("&", left, right)


def less(left: Term, right: Term) -> Term:
    if left is NOBODY or right in (left, EVERYONE):
        return NOBODY
    if left is EVERYONE and right.head == "-" and right.parts[0] is EVERYONE:
        return right.terms[1]
    return left if right is NOBODY else make("-", left, right)


def rest(members: Term) -> Term:
    return less(EVERYONE, members)


def dual(system: Term) -> Term:
    return system.terms[0] if system.head == "dual" else make("dual", system)


def works(system: Term, members: Term) -> Term:
    if system.head == "dual":
        return no(works(system.parts[0], rest(members)))
    if system.head in ("series", "parallel"):
        join = both if system.head == "series" else either
        return join(*(works(part, members) for part in system.parts))
    return make("works", system, members)


def word(label: str, *parts: Term) -> Term:
    """A formula or a number that `meanings.unfolded` spells out."""
    return make("word", label, *parts)


def number(value: Fraction | int) -> Term:
    return make("number", Fraction(value))


ZERO, ONE = number(0), number(1)


def plus(left: Term, right: Term) -> Term:
    return make("plus", left, right)


def minus(left: Term, right: Term) -> Term:
    return make("minus", left, right)


def at_most(left: Term, right: Term) -> Term:
    return make("<=", left, right)


def below(left: Term, right: Term) -> Term:
    return no(at_most(right, left))


def equal(left: Term, right: Term) -> Term:
    return make("==", left, right)


def choice(condition: Term, then: Term, otherwise: Term) -> Term:
    if condition in (TRUE, FALSE):
        return then if condition is TRUE else otherwise
    return make("choice", condition, then, otherwise)


def length(members: Term) -> Term:
    return ZERO if members is NOBODY else make("len", members)


def coordinate(point: Term, component: Term) -> Term:
    return make("coordinate", point, component)


def each(variable: Term, guard: Term, body: Term) -> Term:
    """The one binder: `body` for each value of the placeholder `variable` that meets `guard`."""

    def bound(term: Term, depth: int) -> Term:
        if term is variable:
            return make("bound", depth)
        return _rebuilt(term, bound, depth) if variable in term.names else term

    return make("each", variable.parts[0], bound(guard, 0), bound(body, 0))


@lru_cache(maxsize=2**14)
def opened(binder: Term, value: Term) -> tuple[Term, Term]:
    """The guard and the body of a binder at one value. Neither may stand inside another binder."""

    def filled(term: Term, depth: int) -> Term:
        if term.reach <= depth:
            return term
        return value if term.head == "bound" else _rebuilt(term, filled, depth)

    guard, body = binder.terms
    return filled(guard, 0), filled(body, 0)


def for_all(variable: Term, guard: Term, body: Term) -> Term:
    if guard is FALSE or body is TRUE:
        return TRUE
    if guard is TRUE and body is FALSE:  # there is at least one thing of each kind
        return FALSE
    return make("all", each(variable, guard, body))


def every(
    kind: Kind, body: Callable[[Term], Term], guard: Callable[[Term], Term] | None = None
) -> Term:
    variable = placeholder(kind)
    return for_all(variable, guard(variable) if guard else TRUE, body(variable))


def some(kind: Kind, body: Callable[[Term], Term]) -> Term:
    return no(every(kind, lambda x: no(body(x))))


def those(condition: Callable[[Term], Term]) -> Term:
    """The set of the components that meet a condition."""
    variable = placeholder(Kind.COMPONENT)
    return make("those", each(variable, condition(variable), TRUE))


def moved(point: Term, variable: Term, condition: Term, value: Term) -> Term:
    """The point with `value` for each component `variable` that meets the condition."""
    return make("moved", point, each(variable, condition, value))


_SIMPLIFIERS: dict[str, Callable[..., Term]] = {
    "and": both, "or": either, "not": no, "same": same, "in": member, "listed": listed, "|": union,
    "&": common, "-": less, "dual": dual, "works": works, "choice": choice, "len": length,
}  # fmt: skip


def _rebuilt(term: Term, change: Callable[[Term, int], Term], depth: int) -> Term:
    depth += term.head == "each"
    parts = [change(part, depth) if isinstance(part, Term) else part for part in term.parts]
    simplify = _SIMPLIFIERS.get(term.head)
    return simplify(*parts) if simplify else make(term.head, *parts)
