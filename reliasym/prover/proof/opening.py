"""Take a claim apart, into simpler claims that give it together.

If the claim is false at some point, one of its parts is false there. A part may be defined where
the claim is not, which only makes it harder to prove.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from reliasym.algebra.rings import TooLarge
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Combination,
    For,
    Kind,
    Node,
    Number,
    Of,
    Operation,
    Same,
    Statement,
    Variable,
    conjuncts,
    negated,
    renamed,
)

MOST_PARTS = 24

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


class Unwrapped(NamedTuple):
    """`statement` is about all values of `bound`, whose ranges are among its hypotheses."""

    bound: tuple[For, ...]
    statement: Statement


def parts_of(statement: Statement) -> list[Statement]:
    parts = []
    for formula, roles in _split(_apart(statement), (), statement.roles):
        kept = {*formula.free, *roles} if statement.uses("n") else formula.free
        parts.append(replace(Statement.of(formula), roles=tuple(sorted(kept))))
        if len(parts) > MOST_PARTS:
            raise TooLarge
    return list(dict.fromkeys(parts))


def unwrapped(statement: Statement) -> Unwrapped:
    """Set free the reals, points, sets and systems that the conclusion says "for all" of."""
    bound, hypotheses, node = [], list[Node](), _apart(statement)
    while True:
        match node:
            case Operation("->", (premise, node)):
                hypotheses += conjuncts(premise)
            case Binder("all", _, (For() as clause, *_)) if clause.kind is not Kind.COMPONENT:
                bound.append(clause)
                hypotheses += _range_of(clause)
                node = _inside(node)
            case Binder("all", _, (clause, *_)) if not isinstance(clause, For):
                hypotheses += conjuncts(clause)
                node = _inside(node)
            case _:
                formula = implication(hypotheses, node)
                return Unwrapped(
                    tuple(bound), Statement(formula, statement.roles, (*hypotheses,), node)
                )


def _split(
    node: Node, given: tuple[Node, ...], roles: tuple[str, ...]
) -> Iterator[tuple[Node, tuple[str, ...]]]:
    """Parts of "`given` implies `node`", each with its distinct components."""
    for place, hypothesis in enumerate(given):
        others = given[:place] + given[place + 1 :]
        if (truth := _of_distinct_roles(hypothesis)) is not None:
            yield from _split(node, others, roles) if truth else ()
            return
        if isinstance(opposite := _pushed(negated(hypothesis)), Binder) and opposite.name == "all":
            body = Operation("->", (_pushed(negated(opposite.body)), node))
            yield from _split(Binder("all", body, opposite.clauses), others, roles)
            return
    match node := _pushed(node):
        case Operation("and", parts):
            for part in parts:
                yield from _split(part, given, roles)
        case Operation("<->", sides):
            for pair in (sides, sides[::-1]):
                yield from _split(Operation("->", pair), given, roles)
        case Operation("->", (premise, conclusion)):
            yield from _split(conclusion, (*given, *conjuncts(_pushed(premise))), roles)
        case Operation("or", (*before, Binder("all") as last)):
            yield from _split(last, (*given, *map(negated, before)), roles)
        case Binder("all", _, (For(name, "components", within), *_)):
            member = tuple(Belongs((name,), members) for members in within)
            inside = implication(member, _inside(node))
            for role in roles:
                yield from _split(renamed(inside, {name: role}), given, roles)
            yield from _split(inside, given, (*roles, name))
        case Binder("all", _, (For() as clause, *_)):
            for part, named in _split(_inside(node), (), roles):
                yield implication(given, Binder("all", part, (clause,))), named
        case Binder("all", _, (condition, *_)):
            yield from _split(Operation("->", (condition, _inside(node))), given, roles)
        case _:
            yield implication(given, node), roles


def _pushed(node: Node) -> Node:
    """The statement with a connective or a quantifier brought to the top, where that is simple."""
    match node:
        case At(body, _) | Of(body, _):
            inner = _pushed(body)
            if isinstance(inner, Operation) and inner.symbol in ("and", "->", "<->"):
                return inner.rebuilt(lambda part: replace(node, body=part))
        case Operation("not", (Operation("not", (inner,)),)):
            return _pushed(inner)
        case Operation("not", (Binder("all" | "any" as name, body, clauses),)):
            return Binder("any" if name == "all" else "all", negated(body), clauses)
        case Operation(symbol, (left, right)) if symbol in _MIRRORED:
            for side, operator, other in ((left, symbol, right), (right, _MIRRORED[symbol], left)):
                if isinstance(side, Binder) and side.name in ("min", "max"):
                    name = "all" if (side.name == "max") == ("<" in operator) else "any"
                    never_empty = all(map(_is_over_all_components, side.clauses))
                    if name == "all" or (never_empty and isinstance(other, Number)):
                        return Binder(name, Operation(operator, (side.body, other)), side.clauses)
    return node


def _is_over_all_components(clause: Node) -> bool:
    return isinstance(clause, For) and clause.domain == "components" and not clause.parts


def _of_distinct_roles(node: Node) -> bool | None:
    match node:
        case Same((first, second)):
            return first == second
        case Operation("not", (Same((first, second)),)):
            return first != second
    return None


def _inside(node: Binder) -> Node:
    return Binder(node.name, node.body, node.clauses[1:]) if node.clauses[1:] else node.body


def implication(hypotheses: Sequence[Node], conclusion: Node) -> Node:
    if not hypotheses:
        return conclusion
    premise = Operation("and", tuple(hypotheses)) if hypotheses[1:] else hypotheses[0]
    return Operation("->", (premise, conclusion))


def _range_of(clause: For) -> list[Node]:
    """What follows from being in the range. Of a minimal path, it is only that it works."""
    variable = Variable(clause.name, clause.kind)
    if clause.domain in ("range", "interval"):
        ends = zip(
            clause.closed, ((clause.parts[0], variable), (variable, clause.parts[1])), strict=True
        )
        return [Operation("<=" if closed else "<", pair) for closed, pair in ends]
    if clause.domain.endswith("cuts"):
        return [negated(Apply("works", (Combination("-", (Apply("N"), variable)),)))]
    return [Apply("works", (variable,))] * clause.domain.endswith("paths")


def _apart(statement: Statement) -> Node:
    """The formula with a name of its own for each bound variable, so that none can be captured."""
    used, shared = set(statement.roles), dict[str, str]()

    def visit(node: Any, names: dict[str, str]) -> Any:
        if not isinstance(node, Binder):
            shallow = renamed(node.rebuilt(lambda child: Node()), names)
            children = iter(node.children)
            return shallow.rebuilt(lambda _: visit(next(children), names))
        clauses = []
        for clause in node.clauses:
            clause = visit(clause, names)
            if isinstance(clause, For):
                numbered = (f"{clause.name}{k if k > 1 else ''}" for k in count(1))
                fresh = next(name for name in numbered if name not in used)
                if node.name in ("sum", "prod", "each"):  # these never become free, and may share
                    fresh = shared.setdefault(clause.name, fresh)
                used.add(fresh)
                names, clause = {**names, clause.name: fresh}, replace(clause, name=fresh)
            clauses.append(clause)
        return Binder(node.name, visit(node.body, names), tuple(clauses))

    formula: Node = visit(statement.formula, {})
    return formula
