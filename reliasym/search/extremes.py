"""The least value of a term at each order: local search finds it, and exhaustion proves it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.reference.witness import Witness
from reliasym.language.syntax import Kind, Node, Operation, Statement, number
from reliasym.search.covers import Cover, smaller_cover, whole
from reliasym.search.exhaustion import Venue, exhaust
from reliasym.search.guided.annealing import Annealing, Unaffordable
from reliasym.search.guided.exact import ExactCase
from reliasym.search.guided.margins import NoStandIns
from reliasym.search.guided.objective import Cases, Objective
from reliasym.search.guided.searching import NO_STAND_INS, UNAFFORDABLE, in_turn
from reliasym.search.guided.simplifying import Simplifier, embeddings, minors
from reliasym.search.planning import open_orders
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.statement import StatementSubject
from reliasym.search.subjects.subject import Failure
from reliasym.sweeps import Progress

_RUNS = 2  # at each order, with different seeds
_WORK_OF_A_RUN = 12_000  # for each sample
_SHARE_OF_A_SMALL_ORDER, _SHARE_OF_A_SECOND_PASS = 0.1, 0.35
_LARGEST_SMALL = 6
_FOR_THE_SEARCH = 0.7  # of the time
_AFTER_CTRL_C = 2.0  # seconds to confirm what was found
_ROOM_FOR_FRACTIONS = 1e-4  # by which a value may worsen, relative to its size, for a simpler point


@dataclass
class Best:
    """What is known at one order. Without a `witness`, no system met the conditions."""

    witness: Witness | None = None
    optimal: bool = False
    notes: list[str] = field(default_factory=list)  # each has ``{}`` for the order

    @property
    def value(self) -> Any:
        return self.witness and next(iter(self.witness.values.values()))


class Optimisation:
    """With the `sign` 1 it minimises the term, and with -1 it maximises it."""

    def __init__(
        self, term: Node, sign: int, where: Sequence[Node], family: Family, closed: bool, seed: int
    ) -> None:
        self._term, self._sign, self._where, self._seed = term, sign, tuple(where), seed
        self._family, self._closed = family, closed
        self.subject = self._bound_by(term, "<")  # which fails wherever the term has a value
        goal = term if sign > 0 else Operation("-", (term,))
        statement = self.subject.statement
        self._objective = Objective(goal, statement.hypotheses, statement.roles, family, closed)
        self._found: dict[int, tuple[float, Cases]] = {}
        self.bests: dict[int, Best] = {}

    def run(
        self, orders: range, samples: int, work: float, clock: Clock, progress: Progress | None
    ) -> None:
        """`work` is what the exhaustion of one order may take. `bests` is kept up to date."""
        self.bests = {n: Best() for n in orders}
        allowed = open_orders(self.subject, orders)
        for n in set(orders) - set(allowed):
            self.bests[n].optimal = True
        try:
            if samples:
                self._search(
                    allowed, samples * _WORK_OF_A_RUN, clock.share(_FOR_THE_SEARCH), progress
                )
        except TimeoutError:
            for n in allowed:
                self.bests[n].notes.append("The local search of order {} ran out of time.")
        except KeyboardInterrupt:
            clock = Clock.within(_AFTER_CTRL_C)
            raise
        finally:
            for n in sorted(self._found):
                self._confirm(n, clock)
        for n in allowed:
            if cover := self._cover(n, work):
                self._exhaust(cover, clock, progress)

    def _search(
        self, orders: list[int], work: float, clock: Clock, progress: Progress | None
    ) -> None:
        def run(n: int, share: float, number: int, seeds: Cases | None = None) -> Annealing:
            share *= _SHARE_OF_A_SMALL_ORDER if n <= _LARGEST_SMALL and not seeds else 1
            return Annealing(self._objective, n, share * work, [self._seed, number], clock, seeds)

        self._anneal([run(n, 1, number) for n in orders for number in range(_RUNS)], progress)
        if self._family.is_special:
            return
        # The best system of one order is often close to that of the next.
        for n in orders:
            seeds = [embeddings(self._found[n - 1][1])] if n - 1 in self._found else []
            if n + 1 in self._found:
                seeds += filter(None, [minors(self._found[n + 1][1], len(self.subject.roles))])
            if seeds and n > _LARGEST_SMALL - 2 * self.subject.needs_p:
                self._anneal([run(n, _SHARE_OF_A_SECOND_PASS, _RUNS, Cases.joined(seeds))], None)

    def _anneal(self, runs: list[Annealing], progress: Progress | None) -> None:
        with closing(in_turn(runs)) as finished:
            for done, (run, future) in enumerate(finished, 1):
                try:
                    future.result()
                except Unaffordable:
                    self.bests[run.n].notes.append(UNAFFORDABLE)
                except NoStandIns:
                    self.bests[run.n].notes.append(NO_STAND_INS)
                finally:
                    best = run.best()
                    if best and best[0] < self._found.get(run.n, (math.inf,))[0]:
                        self._found[run.n] = best
                if progress:
                    progress(done, len(runs))

    def _confirm(self, n: int, clock: Clock) -> None:
        value, case = self._found[n]
        room = _ROOM_FOR_FRACTIONS if self._objective.moves_the_point else 1e-12
        simplifier = Simplifier(self._objective, value + room * abs(value), clock)
        with suppress(TooLarge, TimeoutError):
            self.bests[n].witness = self._witness(simplifier.simplest(case, keep_order=True), clock)
        if not self.bests[n].witness:
            self.bests[n].notes.append("The best case of order {} could not be confirmed exactly.")

    def _witness(self, case: Cases, clock: Clock) -> Witness | None:
        return ExactCase(self._objective, case, clock).witness([self._term], {})

    def _cover(self, n: int, work: float) -> Cover | None:
        subject, notes = self.subject, self.bests[n].notes
        if subject.needs_p:
            return None
        cover = smaller_cover(subject.statement, self._family, n) or whole(self._family, n)
        if not cover or (
            subject.statement.binds(Kind.SYSTEM) and n > self._family.largest_labelled
        ):
            return None
        if cover.listing_work() + subject.work(n, cover.size(), cover.shard_count) > work:
            notes.append("Order {} was not exhausted, which takes a longer time limit.")
            return None
        return cover

    def _exhaust(self, cover: Cover, clock: Clock, progress: Progress | None) -> None:
        """Check that no system does better, and begin again from any that does."""
        best = self.bests[cover.n]
        while subject := self._bound_at(best.value):
            failure, undecided = None, 0
            with closing(exhaust(subject, [cover], Venue(progress=progress), clock)) as steps:
                for step in steps:
                    undecided += step.findings.undecided
                    if failure := step.findings.failure:
                        break
            if not failure and not undecided:
                best.optimal, best.notes = True, []
                return
            try:
                better = failure and self._witness(self._case_of(failure), clock)
            except TooLarge:
                break
            if not better or (best.witness and self._sign * (Best(better).value - best.value) >= 0):
                break
            best.witness = better
        best.notes.append("Some systems of order {} could not be compared exactly with the best.")

    def _bound_at(self, value: Any) -> StatementSubject | None:
        """The claim that no system does better than a value, if the language can say that."""
        if value is None:
            return self.subject
        symbol = ">=" if self._sign > 0 else "<="
        if value.is_Rational:
            return self._bound_by(number(Fraction(value.p, value.q)), symbol)
        if value in (sympy.oo, -sympy.oo):
            return self._bound_by(
                Operation("/", (number(1 if value > 0 else -1), number(0))), symbol
            )
        return None

    def _bound_by(self, bound: Node, symbol: str) -> StatementSubject:
        statement = Statement.implying(self._where, Operation(symbol, (self._term, bound)))
        return StatementSubject(self._family, self._closed, self._seed, statement)

    def _case_of(self, failure: Failure) -> Cases:
        places = np.array([failure.places]) if failure.places else None
        return Cases(failure.n, failure.tables.words.T, np.full((1, failure.n), 0.5), {}, places)
