"""Anneal at several orders, on every core, and confirm what is found."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from dataclasses import replace
from typing import Any

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.reference.witness import Witness
from reliasym.language.reference.witnesses import Unconfirmed
from reliasym.language.syntax import Statement
from reliasym.search.guided.annealing import Annealing, Unaffordable
from reliasym.search.guided.exact import ExactCase
from reliasym.search.guided.floats import Meter
from reliasym.search.guided.margins import NoStandIns
from reliasym.search.guided.objective import Cases, Objective
from reliasym.search.guided.simplifying import Simplifier, minors
from reliasym.search.subjects.families import Family
from reliasym.sweeps import Progress
from reliasym.sweeps.executors import local_pool
from reliasym.sweeps.runner import POLL_SECONDS

LARGEST_GUIDED = 12

_SHARES = {7: 3.0, 8: 3.0, 9: 3.0, 10: 2.5, 11: 1.5, 12: 1.5}  # of the work; 1 at smaller orders
_LEAST_WORK = 30_000
_MOST_INHERITED = 2.0
_SHARE_OF_A_SETTLED_ORDER = 0.1  # where only the nearest miss is sought
_SHARE_OF_A_DESCENT = 2.0  # from a counterexample to the order below it
_FOR_ONE_CANDIDATE = 0.4  # of the time that is left
_FOR_A_GUESS = 6.0  # seconds
_FOR_THE_NEAREST_MISS = 5.0  # seconds

# Notes, with room for the orders that they are about.
UNAFFORDABLE = "The local search skipped order {}, where its work would allow too few evaluations."
_INEXACT = (
    "The local search stopped early at order {}: what failed in floats held when evaluated exactly."
)
_UNCONFIRMED = "The local search met a likely counterexample of order {}, but could not confirm it."
_GUESSED = (
    "The local search left order {} unfinished: it tries only some values of a bound real or "
    "point, and could not confirm what they suggested."
)
NO_STAND_INS = "The local search skipped order {}: it would have to try every bound system at once."


def in_turn(
    runs: Sequence[Annealing],
) -> Generator[tuple[Annealing, Future[Cases | None]], None, None]:
    """Start the runs on all cores, and yield each once it is done. Closing stops the rest."""
    with local_pool(0) as pool:
        futures = [pool.executor.submit(run.run) for run in runs]
        try:
            for run, future in zip(runs, futures, strict=True):
                while not wait([future], POLL_SECONDS).done:
                    pass
                yield run, future
        finally:
            for run in runs:
                run.stopped.set()


class GuidedSearch:
    """The search for a counterexample to one statement. It keeps what it did if it is cut short.

    `work` is that of a search at every order from 7 on.
    """

    def __init__(
        self, statement: Statement, family: Family, closed: bool, work: float, seed: int
    ) -> None:
        self._statement, self._unit, self._seed = statement, work / sum(_SHARES.values()), seed
        self._objective = Objective(
            statement.conclusion, statement.hypotheses, statement.roles, family, closed
        )
        self._runs: list[Annealing] = []
        self.witness: Witness | None = None
        self.left_out: dict[str, list[int]] = defaultdict(list)

    @property
    def evaluations(self) -> Mapping[int, int]:
        counts: Counter[int] = Counter()
        for run in self._runs:
            counts[run.n] += run.evaluations
        return +counts

    def search(self, orders: Sequence[int], clock: Clock, progress: Progress | None) -> None:
        """Look at each order in turn, and stop at the first with a confirmed counterexample."""
        shares = [_SHARES.get(n, 1) for n in orders]
        # Where few orders are open, they get some of the work of the others.
        unit = self._unit * min(_MOST_INHERITED, sum(_SHARES.values()) / max(1, sum(shares)))
        runs = [
            self._run(self._objective, n, share * unit, clock)
            for n, share in zip(orders, shares, strict=True)
        ]
        with closing(in_turn(runs)) as finished:
            for done, (run, future) in enumerate(finished, 1):
                self._runs.append(run)
                try:
                    case = self._follow_up(run, future.result(), clock)
                except Unaffordable:
                    self.left_out[UNAFFORDABLE].append(run.n)
                    continue
                except NoStandIns:
                    self.left_out[NO_STAND_INS] += orders
                    return
                if not case and run.has_guessed and future.result():
                    self.left_out[_GUESSED] += orders[done - 1 :]
                    return
                if progress:
                    progress(done, len(runs))
                if case:
                    break
            else:
                return
        while case and case.n - 1 in orders and not self._objective.family.is_special:
            seeds = minors(case, len(self._objective.roles)) or None
            run = self._run(
                self._objective, case.n - 1, _SHARE_OF_A_DESCENT * self._unit, clock, seeds
            )
            self._runs.append(run)
            case = None
            with suppress(Unaffordable):
                case = self._follow_up(run, run.run(), clock)

    def meets_the_hypotheses(self, clock: Clock) -> bool:
        """Whether the search reached a case in which they hold, as the reference confirms."""
        with suppress(TooLarge):
            for _, case in filter(None, (run.best() for run in self._runs)):
                if ExactCase(self._objective, case, clock).applies(self._statement):
                    return True
        return False

    def nearest_miss(self, settled: Sequence[int], clock: Clock) -> tuple[Any, Witness] | None:
        """The least slack that was met, here or in a short search of the `settled` orders.

        It raises `TimeoutError` after a few seconds.
        """
        clock = Clock(min(clock.deadline, Clock.within(_FOR_THE_NEAREST_MISS).deadline))
        work = max(_SHARE_OF_A_SETTLED_ORDER * self._unit, _LEAST_WORK)
        short = [self._run(self._objective, n, work, clock) for n in settled]
        with suppress(TooLarge):
            for run in short:
                with suppress(Unaffordable, NoStandIns):
                    run.run()
            bests = [best for run in (*short, *self._runs) if (best := run.best()) and best[0] > 0]
            if not bests:
                return None
            ceiling = min(value for value, _ in bests) * (1 + 1e-9)
            case = next(case for value, case in bests if value <= ceiling)
            if self._objective.moves_the_point or self._objective.unknowns:
                ceiling *= 1.01  # which leaves room for simple fractions
            case = Simplifier(self._objective, ceiling, clock).simplest(case)
            return ExactCase(self._objective, case, clock).nearest_miss()
        return None

    def _run(
        self, objective: Objective, n: int, work: float, clock: Clock, seeds: Cases | None = None
    ) -> Annealing:
        return Annealing(objective, n, work, [self._seed, len(self._runs)], clock, seeds)

    def _follow_up(self, run: Annealing, found: Cases | None, clock: Clock) -> Cases | None:
        """Confirm a counterexample. After a rounding error, go on once more with greater care."""
        if not found:
            return None
        values = run.objective.score(found, Meter(clock), in_space=True).feasible_value
        case = found.take([values.argmin()])
        simple = Simplifier(run.objective, -math.ulp(0), clock).simplest(case)
        allowed = clock.share(_FOR_ONE_CANDIDATE)
        if run.has_guessed:
            allowed = Clock(min(allowed.deadline, Clock.within(_FOR_A_GUESS).deadline))
        try:
            for candidate in (simple, case):
                with suppress(Unconfirmed):
                    exact = ExactCase(run.objective, candidate, allowed)
                    self.witness = exact.counterexample(self._statement)
                    return candidate
        except (TooLarge, TimeoutError):
            self.left_out[_UNCONFIRMED] += [] if run.has_guessed else [run.n]
            return None
        if run.has_guessed:
            return None
        if run.objective.careful:
            self.left_out[_INEXACT].append(run.n)
            return None
        again = self._run(
            replace(run.objective, careful=True), run.n, max(run.work_left, _LEAST_WORK), clock
        )
        self._runs.append(again)
        return self._follow_up(again, again.run(), clock)
