"""Evaluate statements and terms about a whole system on a block of truth tables.

The block evaluation only samples a bound real or point, and only encloses an irrational number.
Where that leaves a system open, the system is decided by itself and exactly.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import starmap
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.cube import Cube
from reliasym.algebra.logic import Truth, both, negation
from reliasym.algebra.quantifiers import find, opened
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError, LimitError
from reliasym.families.listing import Selection
from reliasym.families.tables import Block, Flags
from reliasym.language.parser import parse_part
from reliasym.language.printing import as_text
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.evaluation import LARGEST_EVALUATED
from reliasym.language.reference.evaluator import ReferenceEvaluator
from reliasym.language.reference.numbers import Undefined, to_sympy
from reliasym.language.reference.states import paths_of
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.semantics.arrays import Enclosure, FractionArray
from reliasym.language.semantics.base import Case, Semantics
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.polynomials import SymbolicSemantics
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import surely
from reliasym.language.syntax import Kind, Node, Statement
from reliasym.language.vocabulary import kind_of, needs_p
from reliasym.search.census.table import UNDEFINED
from reliasym.search.subjects import points
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.sizes import continuous_depth
from reliasym.systems.system import System

TYPES = parse_part("types")

_BITS_IN_A_PART = 2**23  # of the truth tables that are evaluated together
_UNLIMITED = Clock(math.inf)  # a command's time limit interrupts the whole sweep

# A value as JSON names it, or a fraction for each system; and where the node has it.
_Outcome = tuple[str | Case, Truth]


@dataclass(frozen=True)
class Question:
    """Statements that must all hold, and a term to count by. ``systems`` ranges over `family`."""

    family: str
    n: int
    where: tuple[Node, ...]
    by: Node | None
    job: Mapping[str, Any]

    def __call__(self, block: Block) -> tuple[Flags, bool]:
        """Mark the systems that pass, and say whether one was left out as undefined."""
        rows, met_undefined = np.arange(len(block)), False
        for statement in self.where:
            passes = np.zeros(len(rows), bool)
            for places, value, marks in self._outcomes(statement, block.take(rows, axis=0)):
                met_undefined |= value == UNDEFINED
                if value == "true":
                    passes[places] |= marks
            rows = rows[passes]
        kept = np.zeros(len(block), bool)
        kept[rows] = True
        return kept, met_undefined

    def tally(self, selection: Selection, index: int) -> dict[str, Any]:
        """How many systems of a shard pass, in all and for each value of the term, as JSON data."""
        block, met_undefined = selection.shard(index), False
        if self.where:
            kept, met_undefined = self(block)
            block = block.compress(kept, axis=0)
        if self.by == TYPES:  # which the listing knows, or finds sooner
            types, counts = np.unique(selection.count_types(block, index), return_counts=True)
            by = dict(zip(map(str, types), counts.tolist(), strict=True))
        else:
            by = self.values(block)
        return {"count": len(block), "by": by, "met_undefined": met_undefined}

    def values(self, block: Block) -> dict[str, int]:
        """How often the term takes each value."""
        by: Counter[str] = Counter()
        for _, value, marks in self._outcomes(self.by, block) if self.by else ():
            by.update({value: int(marks.sum())} if isinstance(value, str) else _tally(value, marks))
        return by

    def _outcomes(self, node: Node, block: Block) -> Iterator[tuple[slice, str | Case, Flags]]:
        """Yield stretches of the block, each with a value and the marks of those that have it."""
        n, half = self.n, Points([(Fraction(1, 2),) * self.n])
        # The samples of a bound real are drawn from these points, of which one is read.
        grid = Points(points.scattered(n, False, 0).points[-1:]) if needs_p(node) else half
        step = max(1, _BITS_IN_A_PART >> n)
        for start in range(0, len(block), step):
            systems = Tables.of_block(block[start : start + step], n)
            world, settled = ArraySemantics(systems, grid), np.zeros(len(systems), bool)
            try:
                outcomes = _outcomes_in(world, node, self._setting)
            except TooLarge:
                outcomes = []
            for value, truth in starmap(_where_exact, outcomes):
                if surely(truth) is not False and (marks := world.spread(truth)[:, 0]).any():
                    settled |= marks
                    yield slice(start, start + step), value, marks
            for row in np.flatnonzero(~settled).tolist():
                value = self._decided(node, systems.take(slice(row, row + 1)))
                yield slice(start + row, start + row + 1), value, np.ones(1, bool)

    @property
    def _setting(self) -> Setting:
        return Setting(_UNLIMITED, False, partial(Family(self.family).rivals, every=True))

    def _decided(self, node: Node, system: Tables) -> str:
        for method in self._in_polynomials, self._in_expressions:
            with suppress(TooLarge):
                return method(node, system)
        raise LimitError(
            f"{as_text(node)} could not be settled exactly for the system of order {self.n} with "
            f"the truth table {system.integer(0):#x}; lower the powers, break a tie of irrational "
            "numbers, or drop a bound real or point"
        )

    def _in_polynomials(self, node: Node, system: Tables) -> str:
        width = self.n if Statement.of(node).binds(Kind.POINT) else 1
        world = SymbolicSemantics(system, _UNLIMITED, continuous_depth(node), width)
        cube = Cube(world.ring.gens, closed=True)
        for value, truth in _outcomes_in(world, node, self._setting):
            sure = surely(truth)
            if sure is True or (sure and find(cube, opened(sure), _UNLIMITED) is not None):
                return value if isinstance(value, str) else str(_constant(value))
        raise TooLarge

    def _in_expressions(self, node: Node, tables: Tables) -> str:
        """The reference evaluation keeps logarithms and roots exact, and so can see a tie."""
        if self.n > LARGEST_EVALUATED:
            raise TooLarge
        system = System.from_truth_table(tables.integer(0), self.n)
        point = dict.fromkeys(system.components, Fraction(1, 2))
        at = ReferenceWords(system.components, paths_of(system), point)
        plain = ReferenceEvaluator(at, {}, Scope(_UNLIMITED, self.family))
        try:
            if kind_of(node) is Kind.STATEMENT:
                return "true" if plain.holds(node) else "false"
            value = to_sympy(plain.value(node))
        except Undefined:
            return UNDEFINED
        if not (value.is_Rational or value.is_infinite):
            raise InputError(
                f"the term takes the value {value}, and only fractions can be told apart surely; "
                "round it, as in floor(100 * (...)) / 100"
            )
        return str(value).replace("oo", "inf")


def constant_truth(statement: Node) -> bool | None:
    """The truth of a statement about numbers alone, or None if it has none that can be told."""
    world = ArraySemantics(Tables.of_integers([0b10], 1), Points([(Fraction(1, 2),)]))
    try:
        status = Evaluator(Environment(world), {}, Setting(_UNLIMITED)).status(statement)
    except TooLarge:
        return None
    if np.all(surely(status.true)):
        return True
    return False if np.all(surely(status.false)) else None


def _outcomes_in(world: Semantics, node: Node, setting: Setting) -> list[_Outcome]:
    """Outcomes that exclude each other, and of which one applies to each system."""
    evaluator = Evaluator(Environment(world), {}, setting)
    if kind_of(node) is Kind.STATEMENT:
        status = evaluator.status(node)
        named = {"true": status.true, "false": status.false, UNDEFINED: negation(status.defined)}
        return list(named.items())
    value = evaluator.value(node)
    named = {"inf": value.above, "-inf": value.below, UNDEFINED: negation(value.defined)}
    return [*((case, case.guard) for case in value.cases), *named.items()]


def _where_exact(value: str | Case, truth: Truth) -> _Outcome:
    """Give up an outcome wherever its number is known only to lie in an interval."""
    if isinstance(value, str):
        return value, truth
    parts = []
    for part in value.numerator, value.denominator:
        if isinstance(part, Enclosure):
            truth = both(truth, part.is_exact)
        parts.append(part.exact if isinstance(part, Enclosure) else part)
    return Case(truth, *parts), truth


def _constant(case: Case) -> Fraction:
    """The value of a case, if it is made of constant polynomials."""
    parts = case.numerator, case.denominator
    if not all(isinstance(x, int) or getattr(x, "is_ground", False) for x in parts):
        raise TooLarge
    top, bottom = (x if isinstance(x, int) else x.LC for x in parts)
    return Fraction(
        int(top.numerator * bottom.denominator), int(top.denominator * bottom.numerator)
    )


def _tally(case: Case, marks: Flags) -> Counter[str]:
    top, bottom = FractionArray.of(case.numerator), FractionArray.of(case.denominator)
    (tops, top_codes), (bottoms, bottom_codes) = _coded(top, marks), _coded(bottom, marks)
    codes, counts = _distinct(top_codes * len(bottoms) + bottom_codes)
    tally: Counter[str] = Counter()
    for code, count in zip(codes.tolist(), counts.tolist(), strict=True):
        a, b = divmod(code, len(bottoms))
        value = Fraction(int(tops[a]) * bottom.denominator, int(bottoms[b]) * top.denominator)
        tally[str(value)] += count
    return tally


def _coded(column: FractionArray, marks: Flags) -> tuple[NDArray[Any], NDArray[Any]]:
    """Some numerators, and for each marked system the place of its own among them."""
    numerators = column.numerators[:, 0]
    if len(numerators) == 1:
        return numerators, np.zeros(np.count_nonzero(marks), np.intp)
    numerators = numerators if marks.all() else numerators[marks]
    if column.bound < len(numerators):  # which spares the sort
        return np.arange(-column.bound, column.bound + 1), numerators.astype(np.intp) + column.bound
    return np.unique(numerators, return_inverse=True)


def _distinct(codes: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    if codes.max() > 4 * len(codes):
        return np.unique(codes, return_counts=True)
    counts = np.bincount(codes)
    return np.flatnonzero(counts), counts[counts > 0]
