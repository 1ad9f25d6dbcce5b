"""Decide which survivors of the ranking can really be the most important."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.cube import Cube, ExactPoint
from reliasym.algebra.formulas import compare
from reliasym.algebra.logic import SIGNS, Truth, both
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.claims.checking import check_seconds
from reliasym.clock import Clock
from reliasym.discovery.cases import as_floats
from reliasym.errors import LimitError, ReliasymError
from reliasym.importance.measures import DEFINITIONS
from reliasym.language.parser import Define
from reliasym.language.printing import as_text
from reliasym.language.reference.evaluation import evaluate
from reliasym.language.reference.numbers import to_sympy
from reliasym.language.semantics.base import Semantics
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.polynomials import SymbolicSemantics
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import surely
from reliasym.language.semantics.values import Arithmetic, Value
from reliasym.language.syntax import Call, Defined, definitions_in
from reliasym.orders.ordering import Ordering, read_ordering
from reliasym.orders.ranking import Candidates, Reason
from reliasym.rankings.climbing import Estimates, Floats, promising_points
from reliasym.rankings.measures import potentially_important, term_of
from reliasym.systems.labels import Component
from reliasym.systems.system import System, check_system

LARGEST_ORDER = 12
TIME_LIMIT = 30.0

_NO_POINT = Reason(None, "solver", "it is a maximiser at no p that fits the ordering (proved)")


def sharply_important(
    system: System,
    order: str,
    *,
    measure: str = "birnbaum",
    define: Define = None,
    time_limit: float | None = None,
) -> Candidates:
    """`potentially_important`, with each survivor decided, for up to 12 components.

    A survivor gets an exact p that fits the ordering and makes it a maximiser, or is discarded with
    a proof that there is none. What is still open after `time_limit` (30 seconds) stays in, and
    is listed in `undecided`.

    >>> system, order = rs.System.from_paths([{1, 2}, {3, 4}]), "p1 = p2 < p3 = p4"
    >>> rs.potentially_important(system, order), rs.sharply_important(system, order)
    ({1, 2, 3, 4}, {3, 4})
    >>> rs.sharply_important(system, order).witnesses[3]
    {1: 1/3, 2: 1/3, 3: 2/3, 4: 2/3}
    """
    clock = Clock.within(TIME_LIMIT if time_limit is None else check_seconds(time_limit))
    if len(check_system(system).components) > LARGEST_ORDER:
        raise LimitError(
            f"survivors are decided for up to {LARGEST_ORDER} components, not "
            f"{len(system.components)}; rank this system without that"
        )
    survivors = potentially_important(system, order, measure=measure, define=define)
    contest = _Contest(system, read_ordering(order, system.components), term_of(measure, define))
    points: dict[Component, ExactPoint] = {}
    with suppress(TimeoutError, TooLarge), clock.enforced():
        for component in survivors:
            clock.check()
            if point := contest.search(component, clock):
                points[component] = point
    discarded, left = dict(survivors.discarded), [c for c in survivors if c not in points]
    for turn, component in enumerate(left):
        with suppress(TooLarge, TimeoutError), clock.enforced():
            point = contest.solve(component, clock.share(min(1, 2 / (len(left) - turn))))
            if point is None:
                discarded[component] = _NO_POINT
            else:
                points[component] = point
    witnesses = {c: contest.confirmed(c, points[c]) for c in survivors if c in points}
    undecided = [c for c in survivors if c not in witnesses and c not in discarded]
    return Candidates(system.components, discarded, witnesses, undecided)


class _Contest:
    def __init__(self, system: System, ordering: Ordering, measure: Call | Defined) -> None:
        self._system, self._ordering, self._term = system, ordering, measure
        (self._role,) = measure.free
        # A measure with p that is one formula over a view has a quick form in floats.
        known = DEFINITIONS.get(measure.name) if isinstance(measure, Call) else None
        self._built_in = known if known and not known.structural else None
        self._tables = Tables.of_integers([system.truth_table()], len(system.components))
        level = {c: k for k, block in enumerate(ordering.blocks) for c in block}
        self._levels = [level[component] for component in system.components]
        self._leaders = [self._levels.index(k) for k in range(len(ordering.blocks))]

    def search(self, component: Component, clock: Clock) -> ExactPoint | None:
        winner, may_tie = self._system._position(component), self._ordering.may_tie
        estimate = partial(self._estimates, clock=clock)
        for point in promising_points(estimate, winner, self._levels, may_tie):
            clock.check()
            duels = self._duels(ArraySemantics(self._tables, Points([point])), component, clock)
            if all(map(surely, duels)):
                return point
        return None

    def solve(self, component: Component, clock: Clock) -> ExactPoint | None:
        clock.check()
        world = _WithTies(self._tables, clock, [self._leaders[level] for level in self._levels])
        cube, own = Cube(world.reliabilities, closed=False), self._system._position(component)
        duels = self._duels(world, component, clock)
        for rival, duel in enumerate(duels):  # one rival who always leads is enough, and is quick
            low, high = sorted((self._levels[own], self._levels[rival]))
            if cube.refuted_by_signs(both(self._rises(world, low, high), duel), clock):
                return None
        steps = (self._rises(world, *step) for step in pairwise(range(len(self._leaders))))
        sentence = both(*steps, *duels)
        point = cube.find(sentence, clock)
        if point is None:
            return None
        point = cube.simplify(sentence, point, clock)
        return tuple(point[self._leaders[level]] for level in self._levels)

    def confirmed(self, component: Component, point: ExactPoint) -> dict[Component, Any]:
        """The point, once the public measure agrees that the component is a maximiser there."""
        p = dict(zip(self._system.components, map(to_sympy, point), strict=True))
        if self._built_in:
            values = self._built_in.evaluate(self._system, p)
        else:
            text, define = as_text(self._term), definitions_in(self._term)
            values = {
                c: evaluate(text, self._system, p, roles={self._role: c}, define=define) for c in p
            }
        if any(
            value != values[component] and (value - values[component]).evalf(50, chop=True) > 0
            for value in values.values()
        ):
            raise ReliasymError(
                f"{component!r} is no maximiser at {p}; "
                "this is a fault in reliasym, so please report it"
            )
        return p

    def _rises(self, world: Semantics, low: int, high: int) -> Truth:
        """What the ordering says of two of its levels."""
        operator = "<=" if all(self._ordering.may_tie[low:high]) else "<"
        return compare(world.p(self._leaders[low]), operator, world.p(self._leaders[high]))

    def _duels(self, world: Semantics, component: Component, clock: Clock) -> list[Truth]:
        """For each rival, where the component weighs at least as much."""
        arithmetic, values = Arithmetic(world), self._values(world, clock)
        own = values[self._system._position(component)]
        return [arithmetic.compare(own, value, SIGNS[">="]) for value in values]

    def _values(self, world: Semantics, clock: Clock) -> list[Value]:
        place, setting = Environment(world), Setting(clock)
        meanings = (Evaluator(place, {self._role: k}, setting) for k in range(self._tables.n))
        return [meaning.value(self._term) for meaning in meanings]

    def _estimates(self, numerators: NDArray[np.int64], denominator: int, clock: Clock) -> Floats:
        """The measure of each component at each point, in floats."""
        if self._built_in:
            view = Estimates(self._tables, numerators / denominator)
            return np.array([self._built_in.formula(view, k) for k in range(self._tables.n)])
        points = [tuple(Fraction(x, denominator) for x in row) for row in numerators.tolist()]
        values = self._values(ArraySemantics(self._tables, Points(points)), clock)
        return np.vstack([as_floats(value, (1, len(points))) for value in values])


class _WithTies(SymbolicSemantics):
    """Each component has the reliability of its leader, which spares the solver variables."""

    def __init__(self, system: Tables, clock: Clock, leaders: Sequence[int]) -> None:
        super().__init__(system, clock)
        self._leaders = leaders

    def p(self, i: int) -> Polynomial:
        return self.reliabilities[self._leaders[i]]

    def probability(self, event: Tables) -> Polynomial:
        merged: dict[tuple[int, ...], Any] = {}
        for monomial, coefficient in super().probability(event).items():
            leaders = [
                leader for leader, power in zip(self._leaders, monomial, strict=True) if power
            ]
            powers = tuple(map(leaders.count, range(event.n)))
            merged[powers] = merged.get(powers, 0) + coefficient
        return self.ring.from_dict(merged)
