"""Lean terms: sorts, numbers, propositions and proofs alike.

A head is an operator, a name of the library, or one of ``var``, ``bound``, ``number``, ``apply``,
``cast`` and ``list``. Bound variables are numbered from the inside out, so terms that differ only
in their names are equal.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import reduce
from itertools import count
from operator import is_
from typing import Any

BINDERS = ("∀", "∃", "fun")
CONNECTIVES = ("¬", "∧", "∨", "→", "↔")
COMPARISONS = ("≤", "<", "=")


class Term:
    """It is never changed. `reach` is the number of binders around it that it refers to."""

    __slots__ = ("_hash", "_variables", "args", "head", "label", "reach")
    __match_args__ = ("head", "args", "label")

    def __init__(self, head: str, args: tuple[Term, ...] = (), label: Any = None) -> None:
        self.head, self.args, self.label = head, args, label
        self._variables: tuple[Term, ...] | None = None
        key, reach = hash((head, label)), label + 1 if head == "bound" else 0
        for arg in args:
            key = hash((key, arg._hash))
            if arg.reach > reach:
                reach = arg.reach
        if head in BINDERS:
            reach = max(args[0].reach, args[1].reach - 1)
        self._hash: int = key
        self.reach: int = reach

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Term)
            and self._hash == other._hash
            and (self.head, self.args, self.label) == (other.head, other.args, other.label)
        )

    def __repr__(self) -> str:
        return f"Term{self.head, self.args, self.label}"

    def with_args(self, args: Iterable[Term]) -> Term:
        return Term(self.head, tuple(args), self.label)


class Hint(str):
    """The name of a bound variable, which has no part in comparisons."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Hint)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return 0


def app(head: str, *args: Term) -> Term:
    return Term(head, args)


K, PROP, BOOL, NAT, INT = map(app, ("K", "Prop", "Bool", "Nat", "Int"))
TRUE, FALSE, VALUE = app("true"), app("false"), app("Value", K)

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_temporary = count()


def component_sort(size: Term) -> Term:
    return app("Fin", size)


def state_sort(size: Term) -> Term:
    return app("→", component_sort(size), BOOL)


def point_sort(size: Term) -> Term:
    return app("→", component_sort(size), K)


def structure_sort(size: Term) -> Term:
    return app("→", state_sort(size), BOOL)


def numbered(stem: str, place: int) -> str:
    return stem + str(place).translate(_SUBSCRIPTS)


def variable(name: str, sort: Term) -> Term:
    return Term("var", (sort,), name)


def fresh(sort: Term, name: str = "x") -> Term:
    """A variable that occurs nowhere yet, to be bound under `name`."""
    return variable(f"{name}#{next(_temporary)}", sort)


def number(value: int | Fraction, sort: Term = K) -> Term:
    return Term("number", (sort,), Fraction(value))


def negation(formula: Term) -> Term:
    return app("¬", formula)


def joined(operator: str, parts: Iterable[Term]) -> Term:
    """``a → b → c``, or the like with another operator that groups to the right."""
    return reduce(lambda right, left: app(operator, left, right), reversed(list(parts)))


def implies(*parts: Term) -> Term:
    return joined("→", parts)


def literals(formula: Term, holds: bool = True) -> Iterator[tuple[Term, bool]]:
    """Each atom of a formula, with what the formula may say of it."""
    if formula.head not in CONNECTIVES:
        yield formula, holds
        return
    for place, part in enumerate(formula.args):
        if formula.head == "↔":
            yield from literals(part, not holds)
        yield from literals(part, holds != (formula.head in "¬→" and place == 0))


def mentions(term: Term, *heads: str) -> bool:
    return any(part.head in heads for part in walk(term))


def walk(term: Term) -> Iterator[Term]:
    waiting = [term]
    while waiting:
        yield (part := waiting.pop())
        waiting += part.args[::-1]


def variables(term: Term) -> tuple[Term, ...]:
    """The free variables, each after those in its sort."""
    if term._variables is None:
        inner = dict.fromkeys([found for arg in term.args for found in variables(arg)])
        term._variables = (*inner, term) if term.head == "var" else tuple(inner)
    return term._variables


def rebuilt(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with `change` applied to each part. Under a binder, it sees a fresh variable."""
    if term.head in BINDERS:
        x = fresh(term.args[0], term.label)
        return bind(term.head, change(x), change(body_at(term, x)))
    args = tuple(map(change, term.args))
    return call(*args) if term.head == "apply" else Term(term.head, args, term.label)


def replaced(term: Term, images: Mapping[Term, Term]) -> Term:
    """Replace subterms that have no bound variable from outside."""
    heads = {old.head for old in images}

    def is_touched(part: Term) -> bool:
        return (part.head in heads and part in images) or any(map(is_touched, part.args))

    def change(part: Term) -> Term:
        if part.head in heads and part in images:
            return images[part]
        if not part.args or (part.head in BINDERS and not is_touched(part)):
            return part
        return rebuilt(part, change)

    return change(term)


def bind(binder: str, x: Term, body: Term) -> Term:
    def close(term: Term, depth: int) -> Term:
        if term.head == "var" and term == x:
            return Term("bound", (), depth)
        if term.head in BINDERS:
            args = [close(term.args[0], depth), close(term.args[1], depth + 1)]
        else:
            args = [close(arg, depth) if arg.args else arg for arg in term.args]
        return term if all(map(is_, args, term.args)) else Term(term.head, tuple(args), term.label)

    return Term(binder, (x.args[0], close(body, 0)), Hint(x.label.partition("#")[0]))


def function(sort: Term, body: Callable[[Term], Term], name: str = "x") -> Term:
    x = fresh(sort, name)
    return bind("fun", x, body(x))


def body_at(binder: Term, value: Term) -> Term:
    """The body of a binder, with a value for its variable."""

    def put_in(term: Term, depth: int) -> Term:
        if term.reach <= depth:
            return term
        if term.head == "bound":
            return image if term.label == depth else term
        if term.head in BINDERS:
            return term.with_args((put_in(term.args[0], depth), put_in(term.args[1], depth + 1)))
        return Term(term.head, tuple([put_in(arg, depth) for arg in term.args]), term.label)

    image = fresh(binder.args[0]) if value.head == "fun" else value
    body = put_in(binder.args[1], 0)
    return replaced(body, {image: value}) if value.head == "fun" else body


def call(f: Term, x: Term) -> Term:
    return body_at(f, x) if f.head == "fun" else app("apply", f, x)


def as_function(binder: Term) -> Term:
    """The predicate of a quantifier."""
    return Term("fun", binder.args, binder.label)


def size_of(sort: Term) -> Term:
    """The number of components that a sort speaks of."""
    return next(part.args[0] for part in walk(sort) if part.head == "Fin")
