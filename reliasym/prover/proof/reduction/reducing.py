"""Prove a claim about named components by weights on the kinds that the others leave."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from reliasym.algebra.logic import Truth, both, negation
from reliasym.algebra.rings import TooLarge
from reliasym.algebra.solver import EFFORT, Problem
from reliasym.clock import Clock
from reliasym.documents import Block
from reliasym.language.printing import as_text
from reliasym.language.semantics.evaluator import Setting
from reliasym.language.semantics.reading import Reading
from reliasym.language.syntax import (
    Apply,
    At,
    Call,
    Change,
    H,
    Node,
    Number,
    Operation,
    Power,
    Same,
    number,
    walk,
)
from reliasym.prover.proof.deciding import Assertion, Contradiction, by_certificate, by_solver
from reliasym.prover.proof.reduction import conditions, explanation
from reliasym.prover.proof.reduction.cases import Cases
from reliasym.prover.proof.reduction.weights import Reduction
from reliasym.prover.proof.ways import Argument, Goal


def by_table(goal: Goal, clock: Clock) -> Argument | None:
    return Reducer(goal, clock).by_table()


def by_weights(goal: Goal, clock: Clock, may_solve: bool = False) -> Argument | None:
    reducer = Reducer(goal, clock)
    return reducer.by_solver() if may_solve else reducer.by_certificate()


class Reducer:
    """A solution of its problems need not come from a system, so it never refutes anything."""

    def __init__(self, goal: Goal, clock: Clock) -> None:
        statement, over, closed = goal
        if not all(map(_is_local, walk(statement.formula))):
            raise TooLarge
        self._statement, self._clock = statement, clock
        self._world = world = Reduction(statement, over, closed, clock)
        self._reading = Reading.of(
            statement, world, tuple(range(len(statement.roles))), Setting(clock)
        )
        self._all = list(range(len(statement.hypotheses)))
        self._family = conditions.of_the_family(world, over, range(len(statement.roles)))
        self._basic = self._family + conditions.of_the_weights(world)
        if statement.uses("differential_importance"):
            self._basic += conditions.of_the_others(world)

    def hypotheses_never_hold(self) -> bool:
        assumed = self._basic + conditions.of_monotony(self._world)
        return bool(
            by_solver(
                self._assertions(assumed, self._all, self._reading.defined), self._clock, EFFORT
            )
        )

    def by_certificate(self) -> Argument | None:
        found: dict[tuple[int, ...], Contradiction | None] = {}

        def suffice(kept: Sequence[int]) -> bool:
            found[*kept] = by_certificate(self._assertions(self._basic, kept), self._clock)
            return bool(found[*kept])

        if not suffice(self._all):
            return None
        kept = self._needed(suffice)
        return self._from("certificate", kept, self._basic, found[*kept])

    def by_solver(self) -> Argument | None:
        monotony = conditions.of_monotony(self._world)
        return self._by_solver(self._basic) or self._by_solver(self._basic + monotony)

    def by_table(self) -> Argument | None:
        def suffice(kept: Sequence[int]) -> bool:
            return self._cases(kept).rule_out(self._broken(kept)) is not None

        if not suffice(self._all):
            return None
        kept = self._needed(suffice)
        cases = self._cases(kept)
        grounds = cases.rule_out(self._broken(kept)) or ()
        steps = explanation.by_cases(cases, self._reading, self._statement, grounds)
        return self._proof("table", kept, self._basic, steps)

    def _by_solver(self, assumed: list[Assertion]) -> Argument | None:
        def suffice(kept: Sequence[int], effort: int = EFFORT // 10) -> bool:
            return bool(by_solver(self._assertions(assumed, kept), self._clock, effort))

        if not suffice(self._all, EFFORT):
            return None
        kept = self._needed(suffice)
        return self._from(
            "solver", kept, assumed, Contradiction(self._assertions(assumed, kept), None)
        )

    def _from(
        self,
        method: str,
        kept: Sequence[int],
        assumed: list[Assertion],
        found: Contradiction | None,
    ) -> Argument:
        assert found
        steps = [explanation.opening(self._world), *found.steps(explanation.notation(self._world))]
        return self._proof(method, kept, assumed, steps)

    def _needed(self, suffice: Callable[[Sequence[int]], bool]) -> list[int]:
        kept = self._all
        with suppress(TimeoutError):
            for dropped in self._all:
                fewer = [number for number in kept if number != dropped]
                kept = fewer if suffice(fewer) else kept
        return kept

    def _broken(self, kept: Sequence[int]) -> Truth:
        """A hypothesis that is dropped no longer keeps its terms from being undefined."""
        statement, reading = self._statement, self._reading
        defined = reading.defined_in(statement.conclusion, *(statement.hypotheses[k] for k in kept))
        return both(defined, negation(reading.conclusion))

    def _cases(self, kept: Sequence[int]) -> Cases:
        hypotheses = [(self._statement.hypotheses[k], self._reading.hypotheses[k]) for k in kept]
        return Cases(self._world, [*hypotheses, *self._family], self._clock)

    def _assertions(
        self, assumed: Sequence[Assertion], kept: Sequence[int], goal: Truth = None
    ) -> list[Assertion]:
        statement, truths = self._statement, self._reading.hypotheses
        hypotheses = [Assertion(as_text(statement.hypotheses[k]), truths[k]) for k in kept]
        goal = self._broken(kept) if goal is None else goal
        return [
            Assertion("the terms are defined, and the claim fails", goal),
            *hypotheses,
            *assumed,
        ]

    def _proof(
        self, method: str, kept: Sequence[int], assumed: Sequence[Assertion], steps: Iterable[Block]
    ) -> Argument:
        world, blocks = self._world, list(steps)
        hypotheses = self._statement.hypotheses
        unneeded = [h for h in hypotheses if h not in (hypotheses[k] for k in kept)]
        legend = "".join(
            f"; function {number} is {kind.label(world.roles).text}\n"
            for number, kind in enumerate(world.kinds)
        )
        smtlib = legend + Problem(self._assertions(assumed, kept)).smtlib
        return Argument(method, blocks, smtlib, method == "solver", unneeded)


def _is_local(node: Node) -> bool:
    """Whether the node knows of no component but the named ones."""
    match node:
        case At(body, changes):
            states = (number(0), number(1))
            return body == H and all(isinstance(c, Change) and c.value in states for c in changes)
        case Call(roles, name):
            return bool(roles) or name == "h"
        case Power(_, exponent):
            return isinstance(exponent, Number)
        case Apply(name, _):
            return name in ("abs", "min", "max")
    return isinstance(node, Number | Operation | Change | Same)
