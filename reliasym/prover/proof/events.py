"""Prove a comparison by reading each side as the chance of an event.

An event is a statement about the set of the components that work. If the event of the smaller side
implies that of the larger, which is a claim about sets, the bound holds at every p.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.documents import Block, say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Call,
    Change,
    Combination,
    For,
    Inclusion,
    Kind,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Statement,
    Variable,
    negated,
    walk,
)
from reliasym.language.vocabulary import needs_p
from reliasym.prover.proof.opening import implication
from reliasym.prover.proof.sets.proving import by_sets
from reliasym.prover.proof.ways import Argument, Goal

BELOW, ABOVE = -1, 1  # where the chance of an event lies, seen from its term

_RISING, _FALLING = frozenset({1}), frozenset({-1})
_SMALLER_FIRST = {"<=": [(0, 1)], ">=": [(1, 0)], "==": [(0, 1), (1, 0)]}
# The side from which each is bounded, and the connective or quantifier that does it.
_JOINED = {
    "+": (BELOW, "or"), "sum": (BELOW, "any"), "min": (BELOW, "all"),
    "*": (ABOVE, "and"), "prod": (ABOVE, "all"), "max": (ABOVE, "any"),
}  # fmt: skip
_WHY = {
    ("+", "sum"): "A sum of chances is at least the chance of the union, by Boole's inequality.",
    ("*", "prod"): "A product of chances of events that all rise with the components, or all fall, "
    "is at most the chance of the intersection, by Harris' inequality. For the states of distinct "
    "components the two are equal.",
    ("min", "max"): "Each of some events lies between their intersection and their union.",
}


class Event(NamedTuple):
    """`ways` has 1 if a repair may bring it about, and -1 if a failure may."""

    statement: Node
    ways: frozenset[int]

    def __invert__(self) -> Event:
        return Event(negated(self.statement), frozenset(-way for way in self.ways))


def by_events(goal: Goal, clock: Clock, over_sets: bool) -> Argument | None:
    """Take the claims with a total `over_sets`, where this is the first choice, or the rest."""
    statement = goal.statement
    has_such_a_total = any(map(_is_total_over_sets, walk(statement.conclusion)))
    if goal.over == "boolean" or has_such_a_total != over_sets:
        return None
    taken = {*statement.roles, *(x.name for x in walk(statement.formula) if isinstance(x, For))}
    up = Variable(next(x for k in count() if (x := f"U{k or ''}") not in taken), Kind.SET)
    steps: list[Block] = [say("Let ", as_formula(up), " be the set of the components that work.")]
    enough = implication(statement.hypotheses, _enough_for(statement.conclusion, up, steps))
    on_sets = replace(Statement.of(enough), roles=statement.roles)
    argument = by_sets(goal._replace(statement=on_sets), clock)
    if argument is None:
        return None
    used = {getattr(x, "symbol", getattr(x, "name", "")) for x in walk(statement.conclusion)}
    steps += [say(why) for names, why in _WHY.items() if not used.isdisjoint(names)]
    steps += [say("So it is enough to prove ", as_formula(enough), "."), *argument.steps]
    unneeded = [x for x in argument.unneeded if x in statement.hypotheses]
    return argument._replace(method="events", steps=steps, unneeded=unneeded)


def _is_total_over_sets(node: Node) -> bool:
    is_total = isinstance(node, Binder) and node.name in ("sum", "prod")
    return is_total and any(isinstance(x, For) and x.kind is Kind.SET for x in node.children)


def _enough_for(claim: Node, up: Variable, steps: list[Block]) -> Node:
    match claim:
        case Binder("all", body, _):
            return replace(claim, body=_enough_for(body, up, steps))
        case Operation("->", (premise, conclusion)):
            return Operation("->", (premise, _enough_for(conclusion, up, steps)))
        case Operation(symbol, sides) if symbol in _SMALLER_FIRST:
            parts = [_covering(sides[a], sides[b], up, steps) for a, b in _SMALLER_FIRST[symbol]]
            return Operation("and", tuple(parts)) if parts[1:] else parts[0]
    raise TooLarge


def _covering(smaller: Node, larger: Node, up: Variable, steps: list[Block]) -> Node:
    events = []
    for term, side, words in ((smaller, ABOVE, "most"), (larger, BELOW, "least")):
        events.append(event := event_of(term, side, up).statement)
        steps.append(
            say(as_formula(term), f" is at {words} the chance of ", as_formula(event), ".")
        )
    return Binder("all", Operation("->", tuple(events)), (For(up.name, "subsets"),))


def event_of(term: Node, side: int, up: Node) -> Event:
    """An event whose chance is on that side of the term, or equal to it. `up` is what works."""
    match term:
        case Number(value) if value in (0, 1):
            certain = Event(Inclusion("<=", (up, Apply("N"))), frozenset())
            return certain if value else ~certain
        case Call((), "h"):
            return Event(Apply("works", (up,)), _RISING)
        case Call(roles, "p" | "q" as name):
            works = Event(Belongs(roles, up), _RISING)
            return works if name == "p" else ~works
        case Call((role,), "birnbaum"):
            on, off = (Apply("works", (_held(up, role, state),)) for state in (1, 0))
            return Event(Operation("and", (on, negated(off))), _RISING | _FALLING)
        case Operation("-", (Number(1), part)):
            return ~event_of(part, -side, up)
        case Of(body, system):
            inner = event_of(body, side, up)
            return inner._replace(statement=Of(inner.statement, system))
        case At(body, changes):
            return event_of(body, side, _changed(up, changes))
        case Binder(_, _, clauses) if not _are_settled(clauses, up):
            raise TooLarge
        case Binder("prod", Call((role,), "p" | "q") as factor, (For(name), *conditions)) if (
            role == name and not any(isinstance(clause, For) for clause in conditions)
        ):  # no component comes twice, so the factors are independent
            each = event_of(factor, side, up)
            return each._replace(statement=Binder("all", each.statement, term.clauses))
        case Binder(name, body, clauses):
            how, (statement,), ways = _joined(name, [body], side, up)
            return Event(Binder(how, statement, clauses), ways)
        case Operation(symbol, parts):
            how, statements, ways = _joined(symbol, parts, side, up)
            return Event(Operation(how, statements), ways)
    raise TooLarge


def _joined(
    name: str, terms: Sequence[Node], side: int, up: Node
) -> tuple[str, tuple[Node, ...], frozenset[int]]:
    if name not in _JOINED or _JOINED[name][0] != side:
        raise TooLarge
    statements, each_way = zip(*(event_of(term, side, up) for term in terms), strict=True)
    ways = frozenset().union(*each_way)
    if name in ("*", "prod"):
        if len(ways) > 1:
            raise TooLarge
        for term in terms:
            event_of(term, BELOW, up)  # so that no factor is negative
    return _JOINED[name][1], statements, ways


def _are_settled(clauses: Sequence[Node], up: Node) -> bool:
    """Whether they range over the same things at every point, and hide no name of `up`."""
    hides = any(isinstance(clause, For) and clause.name in up.free for clause in clauses)
    return not hides and not any(map(needs_p, clauses))


def _changed(up: Node, changes: Sequence[Node]) -> Node:
    for change in changes:
        match change:
            case Change((role,), Number(state)) if state in (0, 1):
                up = _held(up, role, int(state))
            case _:
                raise TooLarge
    return up


def _held(up: Node, role: str, state: int) -> Node:
    return Combination("|" if state else "-", (up, Members((role,))))
