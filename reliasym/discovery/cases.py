"""A table of cases on which proposals are screened: each row is a system, its roles and a point."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice, permutations
from typing import Any, NamedTuple

import numpy as np
import sympy
from numpy.typing import NDArray

from reliasym.algebra.logic import Truth
from reliasym.algebra.rings import TooLarge
from reliasym.discovery.context import Context
from reliasym.families.tables import Flags, pack
from reliasym.language.reference.witness import Witness
from reliasym.language.semantics.arrays import Enclosure, FractionArray
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.sampled import ArraySemantics, Point, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly, surely
from reliasym.language.semantics.values import Value
from reliasym.language.syntax import Node, Number, conjuncts, walk
from reliasym.language.vocabulary import needs_p
from reliasym.search.subjects.sizes import evaluations
from reliasym.systems.system import System

Floats = NDArray[np.float64]

# For each order, the most systems and the number of points. Without p, there are more systems.
_SIZES = {1: (4, 40), 2: (16, 40), 3: (60, 40), 4: (170, 24), 5: (130, 14), 6: (100, 10)}
_LARGE_ORDERS, _LARGE_SIZE = (7, 9), (40, 8)
_MORE_WITHOUT_P = 8
_MOST_EVALUATIONS = 1500  # of the innermost parts of a formula, beyond the smallest orders
_MOST_LABELLED = 20_000  # systems of one order, each under some choices of the roles
_MOST_PLACES = 12
_HALF = Fraction(1, 2)


class Case(NamedTuple):
    system: System
    roles: dict[str, int]
    p: dict[int, Any]


class _Block:
    """Some systems of one order at some points, of which the cells in `kept` are rows."""

    def __init__(
        self, context: Context, systems: Tables, points: Sequence[Point], roles: dict[str, int]
    ) -> None:
        self.systems, self.points, self.roles = systems, points, roles
        self.kept: Flags = np.ones((len(systems), len(points)), bool)
        rivals = partial(context.family.rivals, every=False)
        place = Environment(ArraySemantics(systems, Points(points)))
        self._meaning = Evaluator(place, roles, Setting(context.overtime, context.closed, rivals))

    def truth(self, statement: Node) -> tuple[Flags, Flags]:
        """Where it is defined and may hold, and where it surely fails."""
        status = self._meaning.status(statement)
        return self._spread(possibly(status.true)), self._spread(surely(status.false))

    def values(self, term: Node) -> Floats:
        return as_floats(self._meaning.value(term), self.kept.shape)

    def _spread(self, truth: Truth) -> Flags:
        return np.broadcast_to(truth, self.kept.shape)


class Cases:
    """The cases in which all the `conditions` hold. A column has an entry for each.

    Every system of up to four components is there, and a seeded choice of larger ones. `formulas`
    are what will be asked: they decide whether p varies, and which orders are affordable.
    """

    def __init__(
        self,
        context: Context,
        roles: Sequence[str],
        conditions: Sequence[Node],
        formulas: Sequence[Node],
    ) -> None:
        self._context, self.roles = context, tuple(roles)
        self._conditions = [part for condition in conditions for part in conjuncts(condition)]
        self._formulas = [*formulas, *self._conditions]
        self.with_p = any(map(needs_p, self._formulas))
        self._blocks: list[_Block] = []
        self._columns: dict[tuple[str, Node], list[Any]] = {}
        self._source = np.random.default_rng(0)
        self.orders: NDArray[np.int64] = np.zeros(0, np.int64)
        first = max(1, len(roles))
        for n in range(first, max(_LARGE_ORDERS) + 1):
            cost = max(evaluations(formula, n) for formula in self._formulas)
            if n > max(first, 3) and cost > _MOST_EVALUATIONS:
                break
            most, count = _SIZES.get(n, _LARGE_SIZE)
            most *= 1 if self.with_p else _MORE_WITHOUT_P
            if (systems := self._listed(n)) is not None:
                self._include(systems, self._points(n, count), most)

    def __len__(self) -> int:
        return len(self.orders)

    def values(self, term: Node) -> Floats:
        """Floats, with nan where the term is undefined or too large to work out."""
        return self._column("values", term, lambda block: block.values(term), np.nan)

    def holds(self, statement: Node) -> Flags:
        return self._column("holds", statement, lambda block: block.truth(statement)[0], False)

    def fails(self, statement: Node) -> Flags:
        return self._column("fails", statement, lambda block: block.truth(statement)[1], False)

    def varies_with_p(self, term: Node) -> bool:
        values, systems = self.values(term), self.system_numbers()
        changes = ~np.isclose(values[1:], values[:-1], equal_nan=True)
        return bool((changes & (systems[1:] == systems[:-1])).any())

    def system_numbers(self) -> NDArray[np.intp]:
        """A number for each row, which the rows of one system and choice of the roles share."""
        starts = np.cumsum([0, *(len(block.systems) for block in self._blocks)])
        numbers = (
            start + b.kept.nonzero()[0] for start, b in zip(starts, self._blocks, strict=False)
        )
        return np.concatenate([np.zeros(0, np.intp), *numbers])

    def case(self, row: int) -> Case:
        for block in self._blocks:
            cells = np.argwhere(block.kept)
            if row < len(cells):
                break
            row -= len(cells)
        system = System.from_truth_table(block.systems.integer(cells[row, 0]), block.systems.n)
        point = map(sympy.Rational, block.points[cells[row, 1]])
        roles = {role: place + 1 for role, place in block.roles.items()}
        return Case(system, roles, dict(enumerate(point, 1)))

    def learn(self, witness: Witness | None) -> None:
        """Add the rows of a counterexample and of its relatives, which may be ones too."""
        if witness is None or witness.system is None:
            return
        components = witness.system.components
        n = len(components)
        if n > max(_LARGE_ORDERS) + 1:
            return
        systems = Tables.of_integers([witness.system.truth_table()], n)
        exact = (witness.p.get(c, _HALF) for c in components)
        own = tuple(Fraction(float(x)).limit_denominator(10**4) for x in exact)
        named = {role: components.index(c) for role, c in witness.roles.items()}
        spare = (k for k in range(n) if k not in named.values())
        places = [named[role] if role in named else next(spare, None) for role in self.roles]
        if None not in places:
            family, clock = self._context.family, self._context.clock
            self._add(systems, [own], places)
            if family.is_named and n <= max(_LARGE_ORDERS):
                self._add(family.members(_relatives(systems), clock), [own], places)
            self._include(systems, self._points(n, _LARGE_SIZE[1]), _MOST_PLACES)

    def _column(self, name: str, node: Node, compute: Callable[[_Block], Any], blank: Any) -> Any:
        pieces = self._columns.setdefault((name, node), [np.full(0, blank)])
        for block in self._blocks[len(pieces) - 1 :]:
            self._context.overtime.check()
            try:
                pieces.append(compute(block)[block.kept])
            except TooLarge:
                pieces.append(np.full(np.count_nonzero(block.kept), blank))
        return np.concatenate(pieces)

    def _listed(self, n: int) -> Tables | None:
        family = self._context.family
        if n <= self._context.largest_listed:
            return family.shard(n, 0)
        if n not in _LARGE_ORDERS:
            return None
        if family.over in ("semicoherent", "coherent", "complete", "weighted"):
            return _weighted(n, self._source, coherent=family.over == "coherent")
        return family.shard(n, 0) if family.is_special and n <= family.largest_listed else None

    def _include(self, systems: Tables, points: Sequence[Point], most: int) -> None:
        """Add up to `most` of the systems, under any choices of the roles."""
        if not len(systems):
            return
        n, front = systems.n, range(len(self.roles))
        choices = list(permutations(range(n), len(front)))
        random.Random(n).shuffle(choices)
        if self._context.family.name.startswith("consecutive"):  # there, positions have a meaning
            for places in choices[:_MOST_PLACES]:
                self._add(systems, points, places)
            return
        choices = choices[: max(1, _MOST_LABELLED // len(systems))][:120]
        orders = ([*places, *(k for k in range(n) if k not in places)] for places in choices)
        words = np.hstack([systems.relabelled(order).words for order in orders])
        labelled = Tables(np.unique(words, axis=1), n)
        # Conditions on the structure may be rare, so the cheap ones come before the choice.
        block = _Block(
            self._context, labelled, points[:1], dict(zip(self.roles, front, strict=True))
        )
        self._restrict(
            block, [c for c in self._conditions if not needs_p(c) and evaluations(c, n) <= n]
        )
        rows = np.flatnonzero(block.kept)
        if len(rows) > most:
            # Most systems are alike, so each number of minimal paths gets the same chance.
            paths = labelled.take(rows).minimal_paths().count()
            chances = 1 / np.bincount(paths)[paths]
            rows = np.sort(self._source.choice(rows, most, False, chances / chances.sum()))
        if len(rows):
            self._add(labelled.take(rows), points, front)

    def _add(self, systems: Tables, points: Sequence[Point], places: Sequence[Any]) -> None:
        if not len(systems):
            return
        block = _Block(self._context, systems, points, dict(zip(self.roles, places, strict=True)))
        self._restrict(block, self._conditions)
        if count := np.count_nonzero(block.kept):
            self._blocks.append(block)
            self.orders = np.concatenate([self.orders, np.full(count, systems.n)])

    def _restrict(self, block: _Block, conditions: Sequence[Node]) -> None:
        for condition in conditions:
            self._context.clock.check()
            try:
                block.kept &= block.truth(condition)[0]
            except TooLarge:
                block.kept[:] = False

    def _points(self, n: int, count: int) -> list[Point]:
        """Half of them have coordinates that the conditions name, as in ``p(i) == 1/3``."""
        points = list(islice(_varied_points(n, self._context.closed), count if self.with_p else 1))
        numbers = (x.value for c in self._conditions for x in walk(c) if isinstance(x, Number))
        if named := [x for x in numbers if 0 < x < 1 and x.denominator <= 100]:
            source = random.Random(n)
            for k in range(1, len(points), 2):
                chance = source.choice([0.6, 1])
                points[k] = tuple(
                    source.choice(named) if source.random() < chance else x for x in points[k]
                )
        return points


def _varied_points(n: int, closed: bool) -> Iterator[Point]:
    """Points in general position, with ties, and near the corners, by turns.

    The denominator is small, so that no probability is lost in the rounding of a float.
    """
    source, whole = random.Random(n), 20 if n <= max(_SIZES) else 10
    every = [Fraction(k, whole) for k in range(1, whole)]
    ends = [every[0], every[-1], *[Fraction(0), Fraction(1)] * closed]
    yield (_HALF,) * n
    while True:
        yield tuple(source.choices(every, k=n))
        yield tuple(source.choices(source.sample(every, 2), k=n))
        yield tuple(source.choices([*ends, source.choice(every)], k=n))
        yield tuple(source.choices(every + ends * 2 * closed, k=n))
        yield (source.choice(every),) * n
        half = source.choice([every[: whole // 2], every[whole // 2 - 1 :]])
        yield tuple(source.choices(half, k=n))


def _relatives(system: Tables) -> Tables:
    """The dual, and some of the systems that differ from it or from the system in one state."""
    both = [system.integer(0), system.dual().integer(0)]
    states = np.flatnonzero((system.minimal_paths() | system.minimal_cuts()).bits()[0]).tolist()
    chosen = random.Random(0).sample(states, min(len(states), _MOST_PLACES))
    opposite = 2**system.n - 1
    near = [table for x in chosen for table in (both[0] ^ 1 << x, both[1] ^ 1 << (opposite - x))]
    return Tables.of_integers([both[1], *near], system.n)


def _weighted(n: int, source: np.random.Generator, *, coherent: bool) -> Tables:
    """The k-out-of-n systems, and some with drawn weights."""
    drawn = source.integers(1, source.integers(2, 2 * n, (3 * n, 1)), (3 * n, n), endpoint=True)
    weights = np.vstack([np.ones((n, n), int), drawn])
    quotas = np.append(np.arange(1, n + 1), source.integers(1, drawn.sum(axis=1), endpoint=True))
    up = np.arange(2**n)[:, None] >> np.arange(n) & 1
    systems = Tables.of_block(pack(weights @ up.T >= quotas[:, None]), n)
    relevant = np.all([(systems ^ systems.fix({k: 0})).any() for k in range(n)], axis=0)
    return systems.take(np.flatnonzero(relevant | (not coherent)))


def as_floats(value: Value, shape: tuple[int, ...]) -> Floats:
    """A term on a block of systems and points, with nan where it is undefined."""
    floats = np.full(shape, np.nan)
    for guard, *fraction in value.cases:
        top, bottom = map(_floats, fraction)
        with np.errstate(all="ignore"):
            floats = np.where(surely(guard), top / bottom, floats)
    return np.where(surely(value.above), np.inf, np.where(surely(value.below), -np.inf, floats))


def _floats(number: FractionArray | Enclosure | int) -> Any:
    if isinstance(number, Enclosure):
        return (number.bounds.low + number.bounds.high) / 2
    column = FractionArray.of(number)
    if column.denominator < 2**63:
        return (column.numerators / column.denominator).astype(np.float64)
    return (column.numerators.astype(object) / column.denominator).astype(np.float64)
