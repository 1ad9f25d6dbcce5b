"""What might mend a false claim: hypotheses to add, and comparisons to alter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations

from reliasym.algebra.logic import SIGNS
from reliasym.discovery.words import fresh_name
from reliasym.language.syntax import Binder, Call, Defined, Inclusion, Node, Operation, conjuncts
from reliasym.language.unfolding import unfold
from reliasym.language.vocabulary import COUNTING_ORDERS
from reliasym.orders.dominations import DOMINATIONS

ORDERS = (*DOMINATIONS, *COUNTING_ORDERS)

_WAYS = ("series", "parallel")
# What each comparison may have been meant as: made weak, turned round, or both.
_MEANT = {
    "<": ("<=", ">", ">="), ">": (">=", "<", "<="), "<=": (">=",), ">=": ("<=",),
    "==": ("<=", ">="), "!=": (),
}  # fmt: skip
_TURNED = {"<": (">",), ">": ("<",), "<=": (">=",), ">=": ("<=",), "==": (), "!=": ()}


def structural(roles: Sequence[str]) -> list[str]:
    """Of two hypotheses that keep the same cases, the earlier one is offered."""
    pairs = list(permutations(roles, 2))
    words = [f"{word}({i})" for word in ("relevant", "in_series", "in_parallel") for i in roles]
    words += [f"{order}({i}, {j})" for order in ORDERS for i, j in pairs]
    kinds = ["coherent", "complete", "weighted", "self_dual", "proper", "strong", "symmetric"]
    k = fresh_name(roles)
    kinds += [f"{some}(in_{way}({k}) for {k})" for some in ("any", "all") for way in _WAYS]
    return [*words, *(f"not {word}" for word in words), *kinds, "n >= 2", "n >= 3"]


def several_matter(roles: Sequence[str]) -> str:
    """A hypothesis that leaves only one relevant component is as good as vacuous."""
    k = fresh_name(roles)
    return f"sum(1 for {k} if relevant({k})) > 1"


def on_reliabilities(roles: Sequence[str]) -> list[str]:
    k = fresh_name(roles)
    other = fresh_name([*roles, k])
    pairs, signs = list(combinations(roles, 2)), ("==", "<", ">", "<=", ">=")
    return [
        *(f"p({i}) {sign} p({j})" for i, j in pairs for sign in (*signs, "!=")),
        *(f"p({i}) {sign} 1/2" for i in roles for sign in signs),
        *(f"p({i}) + p({j}) {sign} 1" for i, j in pairs for sign in ("<=", ">=")),
        *(f"0 < p({i}) < 1" for i in roles),
        f"all(0 < p({k}) < 1 for {k})",
        f"all(p({k}) == p({other}) for {k} for {other})",
        *(f"all(p({k}) {sign} 1/2 for {k})" for sign in ("==", "<=", ">=")),
    ]


def on_measures(roles: Sequence[str]) -> list[str]:
    sides = [("h", "1/2"), *(("h", f"p({i})") for i in roles)]
    sides += [(f"joint({i}, {j})", "0") for i, j in combinations(roles, 2)]
    return [f"{a} {sign} {b}" for a, b in sides for sign in (">=", "<=")]


def altered(node: Node, *, weaker: bool) -> Iterator[Node]:
    """The statement with one comparison turned round or, if `weaker`, made weak.

    A strict structural order is ``R(i, j) and not R(j, i)``, and its weak form is the first half.
    """
    match node:
        case Operation(symbol, _) | Inclusion(symbol, _) if symbol in SIGNS:
            yield from (replace(node, symbol=x) for x in (_MEANT if weaker else _TURNED)[symbol])
        case Call((i, j), name) if name in ORDERS:
            yield Call((j, i), name)
        case Operation(symbol, parts):
            if symbol == "<->" and weaker:
                yield from (Operation("->", sides) for sides in (parts, parts[::-1]))
            if symbol == "and":
                yield from _of_a_strict_order(conjuncts(node), weaker)
            for place, part in enumerate(parts):
                is_premise = symbol == "not" or (symbol == "->" and not place)
                for new in altered(part, weaker=weaker and not is_premise):
                    yield Operation(symbol, (*parts[:place], new, *parts[place + 1 :]))
        case Defined(definition) if definition.body and not definition.builtin:
            yield from altered(unfold(node), weaker=weaker)
        case Binder(body=body):
            yield from (replace(node, body=new) for new in altered(body, weaker=weaker))


def joined(parts: Sequence[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Operation("and", tuple(parts))


def _of_a_strict_order(parts: Sequence[Node], weaker: bool) -> Iterator[Node]:
    for order in parts:
        if isinstance(order, Call) and order.name in ORDERS:
            back = Call(order.roles[::-1], order.name)
            if (strictly := Operation("not", (back,))) in parts:
                if weaker:
                    yield joined([part for part in parts if part != strictly])
                turned = {order: back, strictly: Operation("not", (order,))}
                yield joined([turned.get(part, part) for part in parts])
