"""Try each way to prove a claim for every number of components: whole, and then part by part."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.documents import say
from reliasym.language.latex import as_formula
from reliasym.prover.proof.bridge import by_sets_and_expansion
from reliasym.prover.proof.events import by_events
from reliasym.prover.proof.expansion.direct import by_expansion
from reliasym.prover.proof.expansion.induction import by_induction
from reliasym.prover.proof.fragment import readable
from reliasym.prover.proof.opening import parts_of
from reliasym.prover.proof.reduction.reducing import Reducer, by_table, by_weights
from reliasym.prover.proof.sets.proving import by_max_min, by_sets
from reliasym.prover.proof.ways import Argument, Goal, Way, joined

# In the order in which they are tried. Those that rest on the solver come last.
WAYS: list[Way] = [
    by_table,
    partial(by_events, over_sets=True),
    by_expansion,
    by_weights,
    by_sets,
    by_max_min,
    by_induction,
    by_sets_and_expansion,
    partial(by_events, over_sets=False),
    partial(by_weights, may_solve=True),
    partial(by_expansion, may_solve=True),
    partial(by_induction, may_solve=True),
]
# A part may need the others: to be defined, or as the hypothesis of an induction.
_ON_THE_WHOLE: list[Way] = [
    by_induction,
    by_sets_and_expansion,
    partial(by_weights, may_solve=True),
]


def prove(goal: Goal, clock: Clock) -> Argument | None:
    if (read := readable(goal)) is None:
        return None
    goal = read
    if argument := _by_any(WAYS[:1], goal, clock):
        return argument
    try:
        parts = [goal._replace(statement=part) for part in parts_of(goal.statement)]
    except TooLarge:
        parts = [goal]
    arguments = []
    for part in parts:
        ways = WAYS[1:] if part == goal else WAYS  # the table has had its turn at the whole
        if (argument := _by_any(ways, part, clock)) is None:
            is_whole = len(parts) == 1 and type(part.statement.conclusion) is type(
                goal.statement.conclusion
            )
            return None if is_whole else _by_any(_ON_THE_WHOLE, goal, clock)
        arguments.append(argument)
    return _joined(goal, parts, arguments)


def hypotheses_never_hold(goal: Goal, clock: Clock) -> bool:
    with suppress(TooLarge, TimeoutError):
        read = readable(goal)
        return read is not None and Reducer(read, clock).hypotheses_never_hold()
    return False


def _by_any(ways: Sequence[Way], goal: Goal, clock: Clock) -> Argument | None:
    for way in ways:
        with suppress(TooLarge, TimeoutError):
            if argument := way(goal, clock):
                return argument
    return None


def _joined(goal: Goal, parts: Sequence[Goal], arguments: Sequence[Argument]) -> Argument:
    if not parts:
        steps = [say("Its conditions on which components are the same cannot all hold.")]
        return Argument("table", steps, "", uses_solver=False)
    headings = [
        say(f"Part {number} of {len(parts)}: ", as_formula(part.statement.formula))
        for number, part in enumerate(parts, 1)
    ]
    whole = arguments[0] if len(parts) == 1 else joined(headings, arguments)
    unneeded = [h for h in goal.statement.hypotheses if all(h in x.unneeded for x in arguments)]
    return whole._replace(unneeded=unneeded)
