"""Settle a whole block of systems at once: at every point, and beside every bound system.

The systems that an outer ``all`` binds become further columns of the block, with a row for each
tuple. Where the claim needs p, Bernstein coefficients settle most rows. The rest are left for the
exact algebra of one system.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reliasym.algebra.logic import Truth, all_of, both, negation
from reliasym.algebra.rings import TooLarge
from reliasym.caching import cached_property
from reliasym.clock import Clock
from reliasym.families.tables import Flags, Indices
from reliasym.language.semantics.base import Semantics
from reliasym.language.semantics.claim_status import ClaimStatus
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly, surely
from reliasym.language.syntax import Binder, For, Kind, Operation, Statement, conjuncts
from reliasym.language.unfolding import unfolded
from reliasym.language.vocabulary import needs_p
from reliasym.search.subjects.bernstein import BernsteinWorld
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.sizes import continuous_depth
from reliasym.search.subjects.subject import Failure, Findings, named, rearranged, roles_first

_FEWEST_ROWS = 12  # below it, the algebra of one system is as quick
_ENTRIES_IN_A_PART = 2**21
_MOST_SCREENED = 512  # of the open rows of one part
_MONOTONE_FUNCTIONS = (2, 3, 6, 20, 168, 7581)


@dataclass
class Blocks:
    statement: Statement
    family: Family
    closed: bool

    @property
    def bound(self) -> tuple[str, ...]:
        """The names of the systems that become columns."""
        return self._prenex[0]

    def tuples(self, n: int) -> int:
        """About how many rows one system has."""
        if self.family.is_special or n >= len(_MONOTONE_FUNCTIONS):
            return int(1000 ** len(self.bound))
        each = 2**2**n if self.family.over == "boolean" else _MONOTONE_FUNCTIONS[n]
        return int(each ** len(self.bound))

    def settle(
        self, systems: Tables, choices: Sequence[tuple[int, ...]], grid: Points, clock: Clock
    ) -> tuple[Findings, Tables]:
        """What the settled systems showed, or a failure; and the systems that are left."""
        if not self.bound and len(systems) < _FEWEST_ROWS:
            return Findings(), systems
        is_left, cases = np.zeros(len(systems), bool), np.zeros(len(systems), np.int64)
        try:
            for places in choices:
                is_open, holds, failure = self._settle(systems, places, grid, clock)
                if failure:
                    return Findings(1, failure=failure, evaluated=1), systems
                is_left, cases = is_left | is_open, cases + holds
                if is_left.all() and not self.bound:
                    break
        except TooLarge:
            return Findings(), systems
        settled = Findings(int(cases[~is_left].sum()), evaluated=int(np.count_nonzero(~is_left)))
        return settled, systems.take(np.flatnonzero(is_left))

    def _settle(
        self, systems: Tables, places: tuple[int, ...], grid: Points, clock: Clock
    ) -> tuple[Flags, Flags, Failure | None]:
        """For each system, whether it stays open, and whether the hypotheses hold in it."""
        is_open, holds = np.zeros((2, len(systems)), bool)
        for rows, columns in self._parts(systems, places, clock):
            world = self._world(columns[0], grid, clock)
            reading = self._read(world, columns, places, clock)
            premises = all_of(reading.hypotheses[: len(self.statement.hypotheses)])
            # Where a term may be undefined, or the hypotheses may hold, the result must say so.
            is_clear = both(surely(reading.defined), negation(possibly(reading.fails)))
            is_told = surely(premises) == possibly(premises)
            unsettled = ~_flags(both(is_clear, is_told), len(rows))
            is_open[rows[unsettled]] = True
            holds[rows[_flags(surely(premises), len(rows))]] = True
            suspects = np.flatnonzero(_flags(possibly(reading.fails), len(rows)))[:_MOST_SCREENED]
            if self.bound and len(suspects):
                chosen = [column.take(suspects) for column in columns]
                if failure := self._failure(chosen, places, grid, clock):
                    return is_open, holds, failure
        return is_open, holds, None

    def _parts(
        self, systems: Tables, places: tuple[int, ...], clock: Clock
    ) -> Iterator[tuple[Indices, list[Tables]]]:
        """Stretches of the tuples: the row of each own system, and then a column for each name."""
        columns = [systems]
        if self.bound:
            rivals, _ = self.family.rivals(systems, every=True)
            every = Tables(np.hstack([rival.words for rival in rivals]), systems.n)
            columns += [every] * len(self.bound)
        shape, length = [len(column) for column in columns], 32
        if self._needs_p:  # a trial tells how long the polynomials get
            trial = [column.take(slice(1)) for column in columns]
            world = self._polynomials(trial[0], clock)
            self._read(world, trial, places, clock)
            length = max(world.lengths)
        total, step = int(np.prod(shape, dtype=float)), max(1, _ENTRIES_IN_A_PART // length)
        for start in range(0, total, step):
            clock.check()
            rows = np.unravel_index(np.arange(start, min(total, start + step)), shape)
            yield rows[0], [column.take(own) for column, own in zip(columns, rows, strict=True)]

    def _failure(
        self, columns: Sequence[Tables], places: tuple[int, ...], grid: Points, clock: Clock
    ) -> Failure | None:
        world, n = ArraySemantics(columns[0], grid), columns[0].n
        fails = world.spread(self._read(world, columns, places, clock).fails)
        if not fails.any():
            return None
        row, column = np.argwhere(fails)[0].tolist()
        kept, moved = (places, ()) if self.family.is_ordered else ((), places)
        point, *hints = (
            tuple(each.points[column][old] for old in roles_first(n, moved))
            for each in (grid, *world.sampled.values())
        )
        own, *others = (rearranged(tables, row, moved) for tables in columns)
        return Failure(n, own, named(point), tuple(hints), tuple(others), kept)

    def _world(self, systems: Tables, grid: Points, clock: Clock) -> Semantics:
        return self._polynomials(systems, clock) if self._needs_p else ArraySemantics(systems, grid)

    def _polynomials(self, systems: Tables, clock: Clock) -> BernsteinWorld:
        depth = continuous_depth(self.statement.formula)
        width = systems.n if self.statement.binds(Kind.POINT) else 1
        return BernsteinWorld(systems, self.closed, clock, depth, width)

    def _read(
        self, world: Semantics, columns: Sequence[Tables], places: tuple[int, ...], clock: Clock
    ) -> ClaimStatus:
        bound, matrix = self._prenex
        names = dict(zip((*matrix.roles, *bound), (*places, *columns[1:]), strict=True))
        return ClaimStatus(
            matrix, Evaluator(Environment(world), names, Setting(clock, self.closed))
        )

    @cached_property
    def _needs_p(self) -> bool:
        return needs_p(self.statement.formula)

    @cached_property
    def _prenex(self) -> tuple[tuple[str, ...], Statement]:
        """The systems that the conclusion binds first, and what is claimed of each tuple."""
        statement, bound = self.statement, list[str]()
        if not statement.binds(Kind.SYSTEM):
            return (), statement
        hypotheses, conclusion = list(statement.hypotheses), unfolded(statement.conclusion)
        while True:
            match conclusion:
                case Operation("->", (premise, conclusion)):
                    hypotheses += conjuncts(premise)
                case Binder("all", conclusion, ()):
                    pass
                case Binder("all", body, (For(name, "systems"), *rest)) if name not in (
                    *bound,
                    *statement.roles,
                ):
                    bound.append(name)
                    conclusion = Binder("all", body, tuple(rest))
                case Binder("all", body, (condition, *rest)) if not isinstance(condition, For):
                    hypotheses.append(condition)
                    conclusion = Binder("all", body, tuple(rest))
                case _:
                    break
        return tuple(bound), replace(statement, hypotheses=tuple(hypotheses), conclusion=conclusion)


def _flags(truth: Truth, rows: int) -> Flags:
    return np.broadcast_to(truth, (rows, 1))[:, 0]
