"""Terms: sorts, numbers and formulas alike, in the shape that they have in Lean.

Terms are hash-consed, so equal terms are the same object. Bound variables are de Bruijn indices,
and every term is in beta-eta normal form.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache, reduce
from itertools import count
from typing import Any
from weakref import ref

BINDERS = ("∀", "∃", "fun")
CONNECTIVES = ("¬", "∧", "∨", "→", "↔")
COMPARISONS = ("≤", "<", "=")


class Term:
    """`head` is an operator, a word, or one of ``var``, ``bound``, ``number``, ``apply``, ``cast``,
    ``holds`` (a Boolean as a formula), ``list`` and ``Fun`` (the sort of functions).

    `reach` is the number of enclosing binders that the term refers to. `key` orders terms in the
    same way in every run.
    """

    __slots__ = (
        "__weakref__",
        "_heads",
        "_variables",
        "args",
        "head",
        "key",
        "label",
        "reach",
        "sort",
    )
    __match_args__ = ("head", "args", "label")

    def __init__(self, head: str, args: tuple[Term, ...], label: Any) -> None:
        self.head, self.args, self.label = head, args, label
        self.sort: Term | None = None  # kept here by `sort_of`
        self._heads: frozenset[str] | None = None
        self._variables: tuple[Term, ...] | None = None
        key, reach = _checksum(head), 0
        if label is not None:
            key += hash(label) if head in ("number", "bound") else _checksum(str(label))
        for arg in args:
            key = hash((key, arg.key))
            if arg.reach > reach:
                reach = arg.reach
        self.key: int = key
        self.reach: int = reach
        if head == "bound":
            self.reach = label + 1
        elif head in BINDERS:
            self.reach = max(args[0].reach, args[1].reach - 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return make, (self.head, self.args, self.label)

    def __repr__(self) -> str:
        parts = [str(self.label)] if self.label is not None else []
        return f"{self.head}({', '.join([*parts, *map(repr, self.args)])})"


# A plain table of weak references is several times as quick as a WeakValueDictionary.
_interned: dict[tuple[Any, ...], ref[Term]] = {}
_next_sweep = 200_000


@cache
def _checksum(text: str) -> int:
    return zlib.crc32(text.encode())


def make(head: str, args: tuple[Term, ...] = (), label: Any = None) -> Term:
    reference = _interned.get(entry := (head, args, label))
    if reference is None or (found := reference()) is None:
        if len(_interned) > _next_sweep:
            _sweep()
        _interned[entry] = ref(found := Term(head, args, label))
    return found


def _sweep() -> None:
    """Forget the dead terms. The latest go first, since their entries keep their parts alive."""
    global _next_sweep
    entries = list(_interned)
    while entries:
        if (reference := _interned.get(entry := entries.pop())) and reference() is None:
            _interned.pop(entry, None)
    _next_sweep = 200_000 + 2 * len(_interned)


def app(head: str, *args: Term) -> Term:
    return make(head, args)


K, PROP, BOOL, NAT, INT, TYPE = map(app, ("K", "Prop", "Bool", "Nat", "Int", "Type"))
VALUE = app("Value", K)
TRUE, FALSE = app("True"), app("False")
UP, DOWN = app("true"), app("false")


def component_sort(size: Term) -> Term:
    return app("Fin", size)


def state_sort(size: Term) -> Term:
    return app("Fun", component_sort(size), BOOL)


def point_sort(size: Term) -> Term:
    return app("Fun", component_sort(size), K)


def system_sort(size: Term) -> Term:
    return app("Fun", state_sort(size), BOOL)


def variable(name: str, sort: Term) -> Term:
    return make("var", (sort,), name)


def fresh(sort: Term, *avoided: Term, stem: str = "#") -> Term:
    """A variable that is free in none of the terms. The choice is repeatable, so caches serve."""
    taken = {x.label for term in avoided for x in variables(term)}
    return variable(next(name for k in count(1) if (name := f"{stem}{k}") not in taken), sort)


def number(value: int | Fraction, sort: Term = K) -> Term:
    return make("number", (sort,), int(value) if value.denominator == 1 else value)


ZERO, ONE = number(0), number(1)


def negation(formula: Term) -> Term:
    return app("¬", formula)


def holds(boolean: Term) -> Term:
    return app("holds", boolean)


def joined(operator: str, parts: Iterable[Term]) -> Term:
    """``a ∧ b ∧ c``, or the like with another operator that groups to the right."""
    return reduce(lambda right, left: app(operator, left, right), reversed(list(parts)))


def implies(*parts: Term) -> Term:
    return joined("→", parts)


def atoms_of(formula: Term) -> Iterator[Term]:
    """The parts that the connectives join, from left to right."""
    waiting = [formula]
    while waiting:
        if (part := waiting.pop()).head in CONNECTIVES:
            waiting += part.args[::-1]
        elif part is not TRUE and part is not FALSE:
            yield part


def subterms(term: Term) -> Iterator[Term]:
    """Each distinct subterm, parents first. Those under a binder may have loose indices."""
    seen, waiting = {term}, [term]
    while waiting:
        yield (part := waiting.pop())
        for arg in reversed(part.args):
            if arg not in seen:
                seen.add(arg)
                waiting.append(arg)


def mentions(term: Term, *heads: str) -> bool:
    return not _heads_in(term).isdisjoint(heads)


def _heads_in(term: Term) -> frozenset[str]:
    if term._heads is None:
        term._heads = frozenset({term.head}).union(*map(_heads_in, term.args))
    return term._heads


def variables(term: Term) -> tuple[Term, ...]:
    """The free variables, each after those in its sort."""
    found = term._variables
    if found is None:
        found = ()
        for own in map(variables, term.args):
            found = tuple(dict.fromkeys(found + own)) if found and own != found else own
        term._variables = found = (*found, term) if term.head == "var" else found
    return found


def rebuilt(term: Term, args: Iterable[Term]) -> Term:
    """The term with other arguments, in normal form."""
    new = tuple(args)
    if new == term.args:
        return term
    if term.head == "apply":
        return call(*new)
    return _function(*new) if term.head == "fun" else make(term.head, new, term.label)


def mapped(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with `change` applied to each part. Under a binder, it sees a fresh variable."""
    if term.head in BINDERS:
        x, body = opened(term)
        new = change(body)
        return term if new is body else bind(term.head, x, new)
    return rebuilt(term, map(change, term.args))


def replaced(term: Term, images: Mapping[Term, Term]) -> Term:
    """Replace some subterms at once. Neither they nor their images have loose indices."""
    done = dict(images)

    def visit(part: Term) -> Term:
        if part not in done:
            done[part] = rebuilt(part, [visit(arg) for arg in part.args]) if part.args else part
        return done[part]

    return visit(term)


def bind(binder: str, x: Term, body: Term) -> Term:
    parts = x.args[0], _closed(body, 0, x, {})
    return _function(*parts) if binder == "fun" else make(binder, parts)


def _closed(term: Term, depth: int, x: Term, done: dict[tuple[Term, int], Term]) -> Term:
    if term is x:
        return make("bound", (), depth)
    if x not in variables(term):
        return term
    if (term, depth) not in done:
        args = tuple([_closed(arg, level, x, done) for arg, level in _below(term, depth)])
        done[term, depth] = make(term.head, args, term.label)
    return done[term, depth]


def for_all(names: Iterable[Term], body: Term) -> Term:
    return reduce(lambda inner, x: bind("∀", x, inner), reversed(list(names)), body)


def body_at(binder: Term, value: Term) -> Term:
    """The body of a binder, with a value for its variable."""
    return _filled(binder.args[1], 0, value, {})


def _filled(term: Term, depth: int, value: Term, done: dict[tuple[Term, int], Term]) -> Term:
    if term.reach <= depth:
        return term
    if term.head == "bound":
        return _shifted(value, depth) if term.label == depth else make("bound", (), term.label - 1)
    if (term, depth) not in done:
        args = [_filled(arg, level, value, done) for arg, level in _below(term, depth)]
        done[term, depth] = rebuilt(term, args)
    return done[term, depth]


def opened(binder: Term, *avoided: Term) -> tuple[Term, Term]:
    x = fresh(binder.args[0], binder, *avoided)
    return x, body_at(binder, x)


def call(f: Term, x: Term) -> Term:
    return body_at(f, x) if f.head == "fun" else make("apply", (f, x))


def as_function(binder: Term) -> Term:
    """The predicate of a quantifier."""
    return _function(*binder.args)


def constant(sort: Term, value: Term) -> Term:
    return make("fun", (sort, value))


def _function(sort: Term, body: Term) -> Term:
    """``fun x => f x`` is f."""
    if body.head == "apply" and body.args[1] is make("bound", (), 0):
        f = body.args[0]
        if not _refers_to(f, 0):
            return _shifted(f, -1)
    return make("fun", (sort, body))


def _below(term: Term, depth: int) -> Iterable[tuple[Term, int]]:
    if term.head in BINDERS:
        return (term.args[0], depth), (term.args[1], depth + 1)
    return [(arg, depth) for arg in term.args]


def _refers_to(term: Term, index: int) -> bool:
    if term.reach <= index or term.head == "bound":
        return term.reach == index + 1
    return any(_refers_to(*pair) for pair in _below(term, index))


def _shifted(term: Term, by: int, depth: int = 0) -> Term:
    if term.reach <= depth or not by:
        return term
    if term.head == "bound":
        return make("bound", (), term.label + by)
    return make(term.head, tuple(_shifted(x, by, d) for x, d in _below(term, depth)), term.label)
