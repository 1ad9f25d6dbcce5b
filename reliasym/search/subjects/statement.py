"""A claim in the claim language."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from reliasym.algebra.cube import Cube, ExactPoint
from reliasym.algebra.logic import Truth, all_of, both
from reliasym.algebra.quantifiers import find, opened
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError
from reliasym.families.listing import MONOTONE
from reliasym.families.tables import Flags
from reliasym.language.latex import as_heading
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.witness import Witness
from reliasym.language.reference.witnesses import confirmed
from reliasym.language.semantics.claim_status import ClaimStatus
from reliasym.language.semantics.polynomials import SymbolicSemantics
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly
from reliasym.language.syntax import Kind, Statement, walk_definitions
from reliasym.language.vocabulary import monotone_word, needs_p, speaks_of_p
from reliasym.search.subjects import points
from reliasym.search.subjects.blocks import Blocks
from reliasym.search.subjects.families import LARGEST_SEARCHED, SMALL_ORDER
from reliasym.search.subjects.sizes import (
    continuous_depth,
    evaluations,
    screening_work,
    work_for_one,
)
from reliasym.search.subjects.subject import (
    Choices,
    Failure,
    Findings,
    SearchPlan,
    Subject,
    by_path_count,
    named,
    roles_first,
)
from reliasym.systems.system import System

MOST_CHOICES_SCREENED = 120

_MOST_TUPLES_SCREENED = 100  # of bound systems, beside each system
_GRACE = 1.0  # seconds to find again an irrational point that was found in time
_CONFIRMING = 5.0  # seconds that a confirmation gets, however late it starts
_LARGEST_WITH_P = 8  # beyond it, the probability of a state no longer fits a machine number
_LARGEST_LISTED_WHOLE = 5
_ADDED_WITH_P, _ADDED_WITHOUT_P = 2, 150
# The evaluations of one system that the default orders and the search keep within.
_AFFORDED_WITH_P, _AFFORDED_WITHOUT_P = 400, 6000
_WORK_FOR_A_DRAW = 2000  # of the words that are settled system by system
_AFFORDED_WORK = 15e6  # of the default exhaustion
_MONOTONE_SYSTEMS = {5: 208, 6: 16351}


class _Screened(NamedTuple):
    """For one choice of the roles, a flag for each system."""

    places: tuple[int, ...]
    possible: Flags  # the hypotheses that need no p hold
    held: Flags
    fails: Flags  # also by point
    unsettled: Flags  # it may fail, for all that samples and intervals tell
    met_undefined: bool
    sampled: Sequence[Points]  # what the bound reals and points were


@dataclass
class StatementSubject(Subject):
    statement: Statement

    left_out = "a term is undefined, such as 0/0,"
    samples = 120
    samples_the_undecided = False

    def __post_init__(self) -> None:
        formula = self.statement.formula
        self.heading = as_heading(formula)
        self.provable = self.statement
        self.text, self.roles = self.heading.text, self.statement.roles
        self.needs_p, self.speaks_of_p = needs_p(formula), speaks_of_p(formula)
        self.divides = self.statement.divides
        self._blocks = Blocks(self.statement, self.family, self.closed)
        if self.family.over == "boolean":
            self._require_monotone()
        if self.statement.uses("position") and not self.family.is_ordered:
            raise InputError(
                f"position has no meaning in the family {self.family.name}, whose components "
                "have no order; check the claim over a line, such as consecutive-2"
            )

    def orders(self) -> tuple[int, int]:
        usual, largest = super().orders()
        if self.statement.binds(Kind.SYSTEM):
            largest = min(largest, self.family.largest_labelled)
        if self.statement.binds(Kind.POINT, Kind.SYSTEM):
            return min(usual, SMALL_ORDER - 1), largest
        if self.family.is_special and not self.needs_p:
            usual = largest
        return max(self.family.usual_order, self._afforded(usual, every=True)), largest

    def search_plan(self, first: int) -> SearchPlan:
        last = self._afforded(self._largest_sampled)
        listed = min(_LARGEST_LISTED_WHOLE, self.family.largest_listed, last)
        if self.family.is_special:
            return SearchPlan(last, last)
        added = _ADDED_WITH_P if self.needs_p else _ADDED_WITHOUT_P
        each = sum(work_for_one(node, 8) for node in walk_definitions(self.statement.formula))
        added = min(added, int(_WORK_FOR_A_DRAW / (1 + each)))
        # A total tends to be extreme where all components are alike, which draws seldom are.
        return SearchPlan(listed, last, added, self.statement.binds(Kind.COMPONENT, Kind.SET))

    def too_costly_to_sample(self, first: int) -> range:
        return range(max(first, self.search_plan(first).last + 1), self._largest_sampled + 1)

    def screen(self, systems: Tables, clock: Clock, near: Failure | None = None) -> Findings:
        return self._screen(systems, self.choices(systems.n, MOST_CHOICES_SCREENED), clock, near)

    def decide(self, systems: Tables, clock: Clock) -> Findings:
        findings, choices = Findings(), self.choices(systems.n)
        if len(systems) and (self.needs_p or self._blocks.bound):
            self._check_monotone(systems)
            grid = self._points(systems.n)
            findings, systems = self._blocks.settle(by_path_count(systems), choices, grid, clock)
        try:
            if not findings.failure and len(systems):
                findings.add(
                    super().decide(systems, clock)
                    if self.needs_p
                    else self._screen(systems, choices, clock, every=True)
                )
        except TooLarge:
            findings.add(Findings(undecided=1, too_large=True))
        return findings

    def witness(self, failure: Failure, clock: Clock) -> Witness:
        point, hints = self._point_of(failure, clock)
        others = [System.from_truth_table(table, failure.n) for table in failure.others]
        scope = Scope(clock.at_least(_CONFIRMING), self.family.over, self.closed, hints, others)
        return confirmed(self.statement, failure.system, point, scope, failure.places)

    def work(self, n: int, systems: int, blocks: int = 1) -> float:
        """About the work of `decide` at one point, in microseconds."""
        choices = math.perm(n, len(self.roles))
        systems *= self._blocks.tuples(n)
        return screening_work(self.statement.formula, n, systems, choices, blocks)

    @property
    def _largest_sampled(self) -> int:
        if self.needs_p:
            return _LARGEST_WITH_P
        return self.family.largest_listed if self.family.is_special else LARGEST_SEARCHED

    def _afforded(self, largest: int, every: bool = False) -> int:
        """The largest order, up to this one, at which the binders and the words stay cheap.

        With `every`, it is for all the systems of an order and all choices of the roles.
        """
        most = _AFFORDED_WITH_P if self.needs_p else _AFFORDED_WITHOUT_P
        for n in range(largest, SMALL_ORDER, -1):
            choices = math.perm(n, len(self.roles))
            each = evaluations(self.statement.formula, n)
            is_cheap = each == 1 or each * min(choices, MOST_CHOICES_SCREENED) <= most
            systems = _MONOTONE_SYSTEMS.get(n, 0) * (self.family.over in MONOTONE)
            if is_cheap and not (every and self.work(n, systems) > _AFFORDED_WORK):
                return n
        return SMALL_ORDER

    def _judges(self, systems: Tables, clock: Clock) -> tuple[Findings, Iterable[Choices]]:
        grid = self._points(systems.n)
        screened = list(self._screened(systems, grid, self.choices(systems.n), clock))

        def judge(row: int, s: _Screened, case: Failure, may_solve: bool) -> Findings:
            if s.fails[row].any():
                return Findings(1, failure=self._failure(systems, row, s, grid))
            if not may_solve:
                return Findings(int(s.held[row]), undecided=1)
            return replace(self._decide_one(case, bool(s.held[row]), clock), solved=1)

        def choices(row: int) -> Choices:
            failing = [s for s in screened if s.fails[row].any()]
            worthwhile = failing or [s for s in screened if s.possible[row]]
            return [(s.places, partial(judge, row, s)) for s in worthwhile]

        known = Findings(met_undefined=any(s.met_undefined for s in screened))
        return known, map(choices, range(len(systems)))

    def _screen(
        self,
        systems: Tables,
        choices: Sequence[tuple[int, ...]],
        clock: Clock,
        near: Failure | None = None,
        every: bool = False,
    ) -> Findings:
        findings, grid = Findings(evaluated=len(systems)), self._points(systems.n, near)
        best: tuple[int, int] | None = None
        path_counts = None
        for s in self._screened(systems, grid, choices, clock, every):
            findings.add(Findings(int(np.count_nonzero(s.held)), met_undefined=s.met_undefined))
            findings.undecided += every * int(np.count_nonzero(s.unsettled))
            rows = np.flatnonzero(s.fails.any(axis=1))
            if len(rows):
                path_counts = (
                    systems.minimal_paths().count() if path_counts is None else path_counts
                )
                row = int(rows[path_counts[rows].argmin()])
                if best is None or (path_counts[row], row) < best:
                    best, findings.failure = (
                        (path_counts[row], row),
                        self._failure(systems, row, s, grid),
                    )
        return findings

    def _screened(
        self,
        systems: Tables,
        grid: Points,
        choices: Sequence[tuple[int, ...]],
        clock: Clock,
        every: bool = False,
    ) -> Iterator[_Screened]:
        """Unless `every` is set, a second system is only sampled where there are many."""
        if not len(systems):
            return
        self._check_monotone(systems)
        world = ArraySemantics(systems, grid)
        structural = [not needs_p(hypothesis) for hypothesis in self.statement.hypotheses]
        for places in choices:
            clock.check()
            reading = ClaimStatus.of(
                self.statement, world, places, self._setting(systems.n, clock, every)
            )
            possible = all_of(h for h, s in zip(reading.hypotheses, structural, strict=True) if s)
            yield _Screened(
                places,
                world.spread(possibly(possible))[:, 0],
                np.asarray(world.spread(reading.applies).any(axis=1)),
                fails := world.spread(reading.fails),
                np.asarray(world.spread(possibly(reading.fails)).any(axis=1) & ~fails.any(axis=1)),
                not np.all(possibly(reading.defined)),
                list(world.sampled.values()),
            )

    def _setting(self, n: int, clock: Clock, every: bool) -> Setting:
        if not every and self._blocks.tuples(n) > _MOST_TUPLES_SCREENED:
            return Setting(clock, self.closed, self.family.relatives)
        return Setting(clock, self.closed, partial(self.family.rivals, every=every))

    def _points(self, n: int, near: Failure | None = None) -> Points:
        if not self.needs_p:
            return Points([(Fraction(1, 2),) * n])
        grid = points.scattered(n, self.closed, self.seed)
        if near is None or near.point is None:
            return grid
        point = tuple(near.point.values())
        kept = [point] if near.n == n else [point[:k] + point[k + 1 :] for k in range(near.n)]
        return Points([*kept, *grid.points])

    def _sentences(self, case: Failure, clock: Clock) -> tuple[Cube, Truth, Truth]:
        """The cube of p and of all bound reals, where the hypotheses hold, and where it fails."""
        depth = continuous_depth(self.statement.formula)
        world = SymbolicSemantics(
            case.tables, clock, depth, case.n if self.statement.binds(Kind.POINT) else 1
        )
        setting = self._setting(case.n, clock, every=True)
        reading = ClaimStatus.of(self.statement, world, case.places_of(self.roles), setting)
        own = Cube(world.reliabilities, self.closed)
        if not depth:
            return own, reading.applies, reading.fails
        applies, fails = (
            truth and opened(both(own.bounds, truth)) for truth in (reading.applies, reading.fails)
        )
        return Cube(world.ring.gens, closed=True), applies, fails

    def _decide_one(self, case: Failure, held: bool, clock: Clock) -> Findings:
        clock.check()
        try:
            cube, applies, fails = self._sentences(case, clock)
            if not held and find(cube, applies, clock) is None:
                return Findings()
            held, point = True, find(cube, fails, clock)
        except TooLarge:
            return Findings(int(held), undecided=1)
        if point is None:
            return Findings(1)
        if all(isinstance(x, Fraction) for x in point):
            own, hints = _split(point, case.n)
            case = case._replace(point=named(own), hints=hints)
        return Findings(1, failure=case)

    def _point_of(self, failure: Failure, clock: Clock) -> tuple[ExactPoint, Sequence[ExactPoint]]:
        """The simplest point that is found in time, and hints for the bound variables."""
        known = failure.point and tuple(failure.point.values())
        if known and not self.needs_p:
            return known, ()
        if known and failure.others:
            return known, failure.hints
        places = [failure.places_of(self.roles)]
        with suppress(TimeoutError, TooLarge):
            for largest_denominator in range(2, 7):
                grid = points.simplest(failure.n, self.closed, largest_denominator)
                for screened in self._screened(failure.tables, grid, places, clock):
                    if screened.fails.any():
                        simple = self._failure(failure.tables, 0, screened, grid)
                        return grid.points[screened.fails[0].argmax()], simple.hints
        if known and continuous_depth(self.statement.formula):
            return known, failure.hints
        clock = clock if known else clock.at_least(_GRACE)
        try:
            cube, _, fails = self._sentences(failure, clock)
            point = cube.simplify(fails, known or find(cube, fails, clock) or (), clock)
            return _split(point, failure.n)
        except (TimeoutError, TooLarge):
            if not known:
                raise TimeoutError from None
            return known, failure.hints

    def _failure(self, systems: Tables, row: int, screened: _Screened, grid: Points) -> Failure:
        case, column = self.case(systems, row, screened.places), screened.fails[row].argmax()
        order = roles_first(systems.n, () if case.places else screened.places)
        point, *hints = (
            tuple(each.points[column][old] for old in order) for each in (grid, *screened.sampled)
        )
        return case._replace(point=named(point), hints=tuple(hints))

    def _check_monotone(self, systems: Tables) -> None:
        if not self.family.is_named and not systems.all_monotone():
            self._require_monotone()

    def _require_monotone(self) -> None:
        if word := monotone_word(self.statement.formula):
            raise InputError(
                f"{word} has no meaning for a system that is not monotone, "
                f"and the family {self.family.name} has such systems"
            )


def _split(point: ExactPoint, n: int) -> tuple[ExactPoint, tuple[ExactPoint, ...]]:
    """The reliabilities, and the values of the bound variables after them."""
    return point[:n], tuple(point[start : start + n] for start in range(n, len(point), n))
