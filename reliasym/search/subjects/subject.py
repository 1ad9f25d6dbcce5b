"""What the engines ask of a claim, and what they get back."""

from __future__ import annotations

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import permutations
from typing import Any, ClassVar, NamedTuple, TypeAlias

import numpy as np

from reliasym.clock import Clock
from reliasym.documents import Piece
from reliasym.language.reference.witness import Witness
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import Statement
from reliasym.search.subjects.families import Family
from reliasym.systems.system import System

LARGEST_ORDER_WITH_P = 7
ORDER_WITHOUT_P = 6
MOST_UNDECIDED = 3  # in one shard; after them the solver is not asked again


class Failure(NamedTuple):
    """A system whose first components break the claim, and a point if a rational one is known.

    `hints` are points at which the claim's own bound reals and points were tried, and `others`
    the tables of its bound systems. In a line of components, the roles stay at their `places`.
    """

    n: int
    table: int
    point: dict[str, Fraction] | None
    hints: tuple[tuple[Fraction, ...], ...] = ()
    others: tuple[int, ...] = ()
    places: tuple[int, ...] = ()

    def places_of(self, roles: Sequence[str]) -> tuple[int, ...]:
        return self.places or tuple(range(len(roles)))

    @property
    def system(self) -> System:
        return System.from_truth_table(self.table, self.n)

    @property
    def tables(self) -> Tables:
        return Tables.of_integers([self.table], self.n)


@dataclass
class Findings:
    """What some systems showed.

    `undecided` counts the cases that were not settled for every p, `solved` those that needed
    algebra of their own, and `evaluated` the systems that were looked at.
    """

    cases: int = 0
    undecided: int = 0
    met_undefined: bool = False
    failure: Failure | None = None
    example: Witness | None = None
    evaluated: int = 0
    solved: int = 0
    too_large: bool = False  # some systems could not be evaluated at all

    def add(self, other: Findings) -> None:
        self.cases += other.cases
        self.undecided += other.undecided
        self.evaluated += other.evaluated
        self.solved += other.solved
        self.too_large |= other.too_large
        self.met_undefined |= other.met_undefined
        self.failure = self.failure or other.failure
        self.example = self.example or other.example

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {name: getattr(self, name) for name in _COUNTS}
        data |= {name: value for name in _OPTIONAL if (value := getattr(self, name))}
        if self.failure:
            n, table, point, hints, others, places = self.failure
            optional = {"others": list(map(hex, others)), "places": list(places)}
            data |= {name: values for name, values in optional.items() if values}
            data["hints"] = [list(map(str, hint)) for hint in hints]
            data["failure"] = [n, hex(table), point and {x: str(v) for x, v in point.items()}]
        return data

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Findings:
        findings = cls(**{name: data[name] for name in (*_COUNTS, *_OPTIONAL) if name in data})
        if "failure" in data:
            n, table, point = data["failure"]
            exact = point and {x: Fraction(value) for x, value in point.items()}
            hints = tuple(tuple(map(Fraction, hint)) for hint in data.get("hints", ()))
            others = tuple(int(other, 16) for other in data.get("others", ()))
            places = tuple(data.get("places", ()))
            findings.failure = Failure(n, int(table, 16), exact, hints, others, places)
        return findings


_COUNTS = ("cases", "undecided", "met_undefined")
_OPTIONAL = ("evaluated", "solved", "too_large")


Judge: TypeAlias = Callable[[Failure, bool], Findings]  # of a case, and whether it may be solved
Choices: TypeAlias = Iterable[tuple[tuple[int, ...], Judge]]


class SearchPlan(NamedTuple):
    """Orders to `listed` are screened whole. To `last`, each drawn system brings `added` more.

    With `symmetric`, the k-out-of-n systems of each order come before the drawn ones.
    """

    listed: int
    last: int
    added: int = 0
    symmetric: bool = False


@dataclass
class Subject(ABC):
    family: Family
    closed: bool
    seed: int
    text: str = field(init=False)
    heading: Piece = field(init=False)
    roles: tuple[str, ...] = field(init=False)
    needs_p: bool = field(init=False, default=True)
    # A function is known to do these only once it has been seen to.
    speaks_of_p: bool = field(init=False, default=False)
    divides: bool = field(init=False, default=False)

    # What the prover can take on, and what is quick to screen.
    provable: Statement | None = field(init=False, default=None)
    is_example: bool = field(init=False, default=False)
    left_out: ClassVar[str]  # the points that a verdict says nothing of
    samples: ClassVar[int]  # the larger systems that are drawn by default
    # If so, a case that the solver gives up on is sampled, and exhaustion has reason to go on.
    samples_the_undecided: ClassVar[bool]

    def decide(self, systems: Tables, clock: Clock) -> Findings:
        """Settle every choice of the roles for every p. Stop at a failure with the fewest paths."""
        systems = by_path_count(systems)
        findings, judges = self._judges(systems, clock)
        for row, choices in enumerate(judges):
            decided: dict[Failure, Findings] = {}
            findings.evaluated += 1
            for places, judge in choices:
                if (case := self.case(systems, row, places)) not in decided:
                    decided[case] = judge(case, findings.undecided < MOST_UNDECIDED)
                findings.add(decided[case])
                if findings.failure:
                    return findings
        return findings

    def case(self, systems: Tables, row: int, places: tuple[int, ...]) -> Failure:
        """One system with one choice of the roles, which come first unless it is a line."""
        if self.family.is_ordered:
            return Failure(systems.n, systems.integer(row), None, places=places)
        return Failure(systems.n, rearranged(systems, row, places), None)

    @abstractmethod
    def _judges(self, systems: Tables, clock: Clock) -> tuple[Findings, Iterable[Choices]]:
        """What is known beforehand, and for each system the choices that are worth deciding."""

    @abstractmethod
    def search_plan(self, first: int) -> SearchPlan: ...

    def too_costly_to_sample(self, first: int) -> range:
        """The orders that a claim of its kind is sampled at, and this one is not."""
        return range(0)

    def orders(self) -> tuple[int, int]:
        """How far every system is decided by default, and how far that takes seconds to list."""
        family = self.family
        largest = family.largest_listed
        if self.needs_p and family.is_named and not family.is_special:
            largest = min(largest, LARGEST_ORDER_WITH_P)
        return family.usual_order if self.needs_p else ORDER_WITHOUT_P, largest

    def holds_for_free_coefficients(self, n: int, clock: Clock) -> bool:
        """Whether the claim is an identity of the polynomial that stands for every system."""
        return False

    @abstractmethod
    def screen(self, systems: Tables, clock: Clock, near: Failure | None = None) -> Findings:
        """Try some points. The systems may be minors of `near`, whose point is then tried too.

        It raises `TooLarge` if they cannot be evaluated.
        """

    @abstractmethod
    def witness(self, failure: Failure, clock: Clock) -> Witness:
        """Move a failure to simple fractions, and confirm it."""

    def choices(self, n: int, at_most: int | None = None) -> list[tuple[int, ...]]:
        """The ways to give the roles to components, or a seeded sample of them."""
        every = list(permutations(range(n), len(self.roles)))
        if at_most is None or len(every) <= at_most:
            return every
        return sorted(random.Random(self.seed).sample(every, at_most))


def named(point: Sequence[Fraction]) -> dict[str, Fraction]:
    return {f"p{k + 1}": value for k, value in enumerate(point)}


def by_path_count(systems: Tables) -> Tables:
    return systems.take(np.argsort(systems.minimal_paths().count(), kind="stable"))


def roles_first(n: int, places: tuple[int, ...]) -> list[int]:
    """The old position of each component, once the roles are moved to the front."""
    return [*places, *(k for k in range(n) if k not in places)]


def rearranged(systems: Tables, row: int, places: tuple[int, ...]) -> int:
    """The truth table of one system, with the roles as its first components."""
    n = systems.n
    axes = [n - 1 - old for old in reversed(roles_first(n, places))]
    bits = systems.take(slice(row, row + 1)).bits().reshape((2,) * n).transpose(axes)
    return int.from_bytes(np.packbits(bits.ravel(), bitorder="little").tobytes(), "little")
