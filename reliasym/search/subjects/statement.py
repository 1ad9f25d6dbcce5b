"""A claim in the claim language."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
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
from reliasym.families.tables import Flags
from reliasym.language.latex import as_formula
from reliasym.language.printing import with_definitions
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.witness import Witness
from reliasym.language.reference.witnesses import confirmed
from reliasym.language.semantics.columns import ColumnWorld, Point, Points
from reliasym.language.semantics.evaluator import Setting
from reliasym.language.semantics.polynomials import SystemWorld
from reliasym.language.semantics.reading import Reading
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly
from reliasym.language.syntax import Kind, Statement
from reliasym.language.vocabulary import monotone_word, needs_p, speaks_of_p
from reliasym.search.subjects import points
from reliasym.search.subjects.families import LARGEST_SEARCHED, SMALL_ORDER
from reliasym.search.subjects.sizes import continuous_depth, evaluations
from reliasym.search.subjects.subject import (
    Choices,
    Failure,
    Findings,
    SearchPlan,
    Subject,
    rearranged,
    roles_first,
)

MOST_CHOICES_SCREENED = 120

_GRACE = 1.0  # seconds to find again an irrational point that was found in time
_CONFIRMING = 5.0  # seconds that a confirmation gets, however late it starts
_LARGEST_WITH_P = 8  # beyond it, the probability of a state no longer fits a machine number
_LARGEST_LISTED_WHOLE = 5
_ADDED_WITH_P, _ADDED_WITHOUT_P = 2, 150
# The evaluations of one system that the default orders and the search keep within.
_AFFORDED_WITH_P, _AFFORDED_WITHOUT_P = 400, 6000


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
        self.heading = as_formula(formula)._replace(text=with_definitions(formula))
        self.provable = self.statement
        self.text, self.roles = self.heading.text, self.statement.roles
        self.needs_p, self.speaks_of_p = needs_p(formula), speaks_of_p(formula)
        self.divides = self.statement.divides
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
        return max(self.family.usual_order, self._afforded(usual)), largest

    def search_plan(self, first: int) -> SearchPlan:
        last = self._afforded(_LARGEST_WITH_P if self.needs_p else LARGEST_SEARCHED)
        listed = min(_LARGEST_LISTED_WHOLE, self.family.largest_listed, last)
        added = _ADDED_WITH_P if self.needs_p else _ADDED_WITHOUT_P
        # A total tends to be extreme where all components are alike, which draws seldom are.
        return SearchPlan(listed, last, added, self.statement.binds(Kind.COMPONENT, Kind.SET))

    def screen(self, systems: Tables, clock: Clock, near: Failure | None = None) -> Findings:
        try:
            return self._screen(
                systems, self.choices(systems.n, MOST_CHOICES_SCREENED), clock, near
            )
        except TooLarge:
            return Findings()

    def decide(self, systems: Tables, clock: Clock) -> Findings:
        try:
            if self.needs_p:
                return super().decide(systems, clock)
            return self._screen(systems, self.choices(systems.n), clock, every=True)
        except TooLarge:
            return Findings(undecided=1)

    def witness(self, failure: Failure, clock: Clock) -> Witness:
        point, hints = self._point_of(failure, clock)
        scope = Scope(clock.at_least(_CONFIRMING), self.family.over, self.closed, hints)
        return confirmed(self.statement, failure.system, point, scope)

    def _afforded(self, largest: int) -> int:
        """The largest order, up to this one, at which the binders stay cheap."""
        most = _AFFORDED_WITH_P if self.needs_p else _AFFORDED_WITHOUT_P
        for n in range(largest, SMALL_ORDER, -1):
            choices = min(math.perm(n, len(self.roles)), MOST_CHOICES_SCREENED)
            each = evaluations(self.statement.formula, n)
            if each == 1 or each * choices <= most:
                return n
        return SMALL_ORDER

    def _judges(self, systems: Tables, clock: Clock) -> tuple[Findings, Iterable[Choices]]:
        grid = self._points(systems.n)
        screened = list(self._screened(systems, grid, self.choices(systems.n), clock))

        def judge(row: int, s: _Screened, case: Failure, may_solve: bool) -> Findings:
            if s.fails[row].any():
                return Findings(1, failure=_failure(systems, row, s, grid))
            if not may_solve:
                return Findings(int(s.held[row]), undecided=1)
            return self._decide_one(case, bool(s.held[row]), clock)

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
        findings, grid = Findings(), self._points(systems.n, near)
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
                        _failure(systems, row, s, grid),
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
        if not self.family.is_named and not systems.all_monotone():
            self._require_monotone()
        world = ColumnWorld(systems, grid)
        structural = [not needs_p(hypothesis) for hypothesis in self.statement.hypotheses]
        for places in choices:
            clock.check()
            reading = Reading.of(self.statement, world, places, self._setting(clock, every))
            possible = all_of(h for h, s in zip(reading.hypotheses, structural, strict=True) if s)
            yield _Screened(
                places,
                world.spread(possibly(possible))[:, 0],
                np.asarray(world.spread(reading.applies).any(axis=1)),
                world.spread(reading.fails),
                np.asarray(world.spread(possibly(reading.fails)).any(axis=1)),
                not np.all(possibly(reading.defined)),
                list(world.sampled.values()),
            )

    def _setting(self, clock: Clock, every: bool) -> Setting:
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
        world = SystemWorld(
            case.tables, clock, depth, case.n if self.statement.binds(Kind.POINT) else 1
        )
        places = tuple(range(len(self.roles)))
        reading = Reading.of(self.statement, world, places, self._setting(clock, every=True))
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
            case = case._replace(point=_named(own), hints=hints)
        return Findings(1, failure=case)

    def _point_of(self, failure: Failure, clock: Clock) -> tuple[ExactPoint, Sequence[ExactPoint]]:
        """The simplest point that is found in time, and hints for the bound variables."""
        known = failure.point and tuple(failure.point.values())
        if known and not self.needs_p:
            return known, ()
        places = [tuple(range(len(self.roles)))]
        with suppress(TimeoutError, TooLarge):
            for largest_denominator in range(2, 7):
                grid = points.simplest(failure.n, self.closed, largest_denominator)
                for screened in self._screened(failure.tables, grid, places, clock):
                    if screened.fails.any():
                        simple = _failure(failure.tables, 0, screened, grid)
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

    def _require_monotone(self) -> None:
        if word := monotone_word(self.statement.formula):
            raise InputError(
                f"{word} has no meaning for a system that is not monotone, "
                f"and the family {self.family.name} has such systems"
            )


def _failure(systems: Tables, row: int, screened: _Screened, grid: Points) -> Failure:
    column, order = screened.fails[row].argmax(), roles_first(systems.n, screened.places)
    point, *hints = (
        tuple(each.points[column][old] for old in order) for each in (grid, *screened.sampled)
    )
    return Failure(
        systems.n, rearranged(systems, row, screened.places), _named(point), tuple(hints)
    )


def _split(point: ExactPoint, n: int) -> tuple[ExactPoint, tuple[ExactPoint, ...]]:
    """The reliabilities, and the values of the bound variables after them."""
    return point[:n], tuple(point[start : start + n] for start in range(n, len(point), n))


def _named(point: Point) -> dict[str, Fraction]:
    return {f"p{k + 1}": value for k, value in enumerate(point)}
