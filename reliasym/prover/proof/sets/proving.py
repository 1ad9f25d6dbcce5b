"""The two ways to prove: by max-min where a claim has least or greatest values, else by sets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from reliasym.clock import Clock
from reliasym.language.syntax import (
    CONNECTIVES,
    SET_FAMILIES,
    Apply,
    At,
    Binder,
    Call,
    For,
    Kind,
    Node,
    Of,
    Operation,
    Statement,
    walk,
)
from reliasym.language.vocabulary import QUANTIFIERS, monotone_word
from reliasym.prover.proof.sets import cases, explanation, meanings, solving
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.lemmas import Fact
from reliasym.prover.proof.sets.reading import Reader, blanked
from reliasym.prover.proof.sets.search import Search
from reliasym.prover.proof.sets.wording import Wording
from reliasym.prover.proof.ways import Argument, Goal

_FAMILIES = ("boolean", "semicoherent", "coherent", "complete", "weighted")
_UNCERTAIN = ("uncertain_reliability", "uncertain_importance")
_OF_SETS = ("n", *meanings.PROPERTIES, *meanings.RELATIONS)


def by_sets(goal: Goal, clock: Clock) -> Argument | None:
    return None if _has_extremes(goal.statement) else _argument("sets", goal, clock)


def by_max_min(goal: Goal, clock: Clock) -> Argument | None:
    return _argument("max-min", goal, clock) if _has_extremes(goal.statement) else None


def instances(goal: Goal, clock: Clock) -> list[Fact] | None:
    """Facts that would all hold if the goal were false, and that cannot."""
    monotone = goal.over != "boolean"
    if goal.over not in _FAMILIES or (not monotone and monotone_word(goal.statement.formula)):
        return None
    if not _is_within_reach(goal.statement):
        return None
    return Search(premises(goal), monotone, goal.closed).contradiction(clock)


def premises(goal: Goal) -> list[Fact]:
    """What holds where the goal is false, beginning with one fact for each hypothesis."""
    statement = goal.statement
    roles = {role: t.name(Kind.COMPONENT, role) for role in statement.roles}
    reader = Reader(goal.over, goal.closed, roles)
    facts = [Fact("hypothesis", t.both(*reader.statement(h))) for h in statement.hypotheses]
    value, defined = reader.statement(statement.conclusion)
    facts.append(Fact("failure", t.both(t.no(value), defined)))
    facts += [Fact("roles", t.no(t.same(*pair))) for pair in combinations(roles.values(), 2)]
    facts += [Fact("family", formula) for formula in meanings.in_family(t.PHI, goal.over)]
    needs_levels = any(map(_is_extreme_over_sets, walk(statement.formula)))
    if needs_levels and goal.over != "boolean" and not statement.uses(*_UNCERTAIN):
        # The index brings its level sets along, and they are the sets that such claims need.
        facts.append(Fact("range", meanings.between(t.ZERO, t.make("index", t.PHI, t.P), t.ONE)))
    return facts


def _argument(method: str, goal: Goal, clock: Clock) -> Argument | None:
    facts = instances(goal, clock)
    if facts is None:
        return None
    formulas = [fact.formula for fact in facts]
    uses_solver = not cases.contradict(formulas)
    wording = Wording(goal.statement.roles, formulas)
    steps = explanation.steps(goal, facts, wording, uses_solver)
    smtlib = solving.smtlib(formulas, lambda leaf: wording.formula(leaf).text)
    read = zip(goal.statement.hypotheses, premises(goal), strict=False)
    unneeded = [hypothesis for hypothesis, fact in read if fact.formula not in formulas]
    return Argument(method, steps, smtlib, uses_solver, unneeded)


def _has_extremes(statement: Statement) -> bool:
    return statement.uses(*_UNCERTAIN) or any(map(_is_extreme, walk(statement.formula)))


def _is_extreme(node: Node) -> bool:
    return isinstance(node, Binder | Apply) and node.name in ("min", "max")


def _is_extreme_over_sets(node: Node) -> bool:
    match node:
        case Binder("min" | "max", body, (For(_, domain), *_)) if domain in SET_FAMILIES:
            return any(isinstance(part, Call) and part.name == "p" for part in walk(body))
    return False


def _is_within_reach(statement: Statement) -> bool:
    """Whether the conclusion says something that the lemmas, or another part, speak of too."""
    concluded = list(_leaves([statement.conclusion]))
    known = list(_OF_SETS)
    if _has_extremes(statement):
        inside = (x for node in filter(_is_extreme, walk(statement.formula)) for x in walk(node))
        known += ["p", "q", *_UNCERTAIN, *(x.name for x in inside if isinstance(x, Call))]
    if any(_speaks_only_of(known, leaf) for leaf in concluded):
        return True
    wordings = [blanked(leaf)[0] for leaf in (*concluded, *_leaves(statement.hypotheses))]
    return any(wordings.count(wording) > 1 for wording in wordings[: len(concluded)])


def _leaves(statements: Sequence[Node]) -> Iterator[Node]:
    for node in statements:
        match node:
            case Operation(symbol, parts) if symbol in CONNECTIVES:
                yield from _leaves(parts)
            case At(body, _) | Of(body, _):
                yield from _leaves([body])
            case Binder(name, body, _) if name in QUANTIFIERS:
                yield from _leaves([body])
            case _:
                yield node


def _speaks_only_of(words: Sequence[str], node: Node) -> bool:
    match node:
        case Call(name=name):
            return name in words
        case Binder("min" | "max"):
            return True
        case Apply("joint" | "signature") | Binder("prod"):
            return False
    return all(_speaks_only_of(words, child) for child in node.children)
