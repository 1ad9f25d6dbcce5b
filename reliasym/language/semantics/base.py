"""The interface between the evaluator and one kind of number, such as arrays or polynomials."""

from __future__ import annotations

import copy
import math
from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.logic import Signs, Truth
from reliasym.algebra.rings import TooLarge
from reliasym.families.tables import Flags
from reliasym.importance.views.view import NOTHING_FIXED, Fixed, View
from reliasym.language.semantics.tables import Tables


class Quotient(NamedTuple):
    """A division left undone. Unless it is `signed`, the denominator is never negative."""

    numerator: Any
    denominator: Any
    signed: bool = False


class Case(NamedTuple):
    """Where `guard` holds, the denominator is positive and the term is this fraction."""

    guard: Truth
    numerator: Any
    denominator: Any = 1


class Semantics(View):
    """A view in which every question is an event, built from the truth tables of `systems`.

    A subclass says how an event is weighed, and so what numbers and truths are made of.
    """

    def __init__(self, systems: Tables) -> None:
        self.systems = systems
        self._memory: dict[Hashable, Any] = {}

    @abstractmethod
    def constant(self, number: Fraction | int) -> Any: ...

    @abstractmethod
    def has_sign(self, value: Any, signs: Signs) -> Truth: ...

    @abstractmethod
    def never(self, event: Tables) -> Truth:
        """Whether no state of the system is in the event."""

    @abstractmethod
    def probability(self, event: Tables) -> Any: ...

    @abstractmethod
    def probability_at_one_half(self, event: Tables) -> Any: ...

    @abstractmethod
    def mean_probability(self, event: Tables) -> Any:
        """The integral of the probability over a common reliability from 0 to 1."""

    @abstractmethod
    def ranks(self, order: str, i: int, j: int) -> Truth:
        """Whether i is at least j in one of the orders that count states by size."""

    def uncertain(self, event: Tables) -> Any | None:
        """The reliability index of a monotone event, if there is a quick way to it."""
        return None

    def weigh(self, event: Tables, weights: Sequence[tuple[Any, Any]]) -> Any:
        """As `probability`, with any two numbers for each component's being down and up."""
        raise TooLarge

    def marked(self, flags: Flags) -> Truth:
        """The truth that has one flag for each system."""
        raise TooLarge

    def counted(self, numerators: NDArray[Any], denominator: int) -> Any:
        """The number that has one numerator for each system."""
        raise TooLarge

    def samples(self, size: int, closed: bool, depth: int) -> Iterator[Sequence[Any]]:
        """Points of a cube for a quantifier that has `depth` others around it."""
        raise TooLarge

    def somewhere(self, truth: Truth, size: int, closed: bool, depth: int) -> Truth:
        """That some point of the cube will do, from the truth that one of the `samples` does."""
        raise TooLarge

    def merged(self, cases: Sequence[Case]) -> Sequence[Case]:
        """The same term in fewer cases."""
        return cases

    def integers_near(self, case: Case) -> Iterable[int]:
        """Integers among which are all those that the fraction takes where its guard holds."""
        raise TooLarge

    def floor(self, case: Case) -> Sequence[Case]:
        raise TooLarge

    def elementary(self, name: str, case: Case) -> Case:
        """The ``log``, ``exp`` or ``sqrt`` of a fraction that lies in its domain."""
        raise TooLarge

    def tabulated(self, truths: Sequence[Truth]) -> list[tuple[Tables, Truth]]:
        """The systems that work in the states whose truth holds, each with where it is that one."""
        raise TooLarge

    def with_systems(self, systems: Tables) -> Self:
        other = copy.copy(self)
        other.systems, other._memory = systems, {}
        return other

    def multiply(self, a: Any, b: Any) -> Any:
        return a * b

    def remember(self, key: Hashable, compute: Callable[[], Any]) -> Any:
        if key not in self._memory:
            self._memory[key] = compute()
        return self._memory[key]

    def works(self, fixed: Fixed = NOTHING_FIXED) -> Tables:
        return self.systems.fix(fixed)

    def states(self, event: Tables) -> Iterator[tuple[frozenset[int], Truth]]:
        """The components that are up in each state of an event, and where it has that state."""
        bits = event.bits().astype(bool)
        for state in np.flatnonzero(bits.any(axis=0)).tolist():
            up = frozenset(k for k in range(event.n) if state >> k & 1)
            yield up, self.marked(bits[:, state])

    def failed_cut(self, i: int) -> Tables:
        """The event that a minimal cut through i has failed."""
        cuts = self.remember("minimal cuts", self.systems.minimal_cuts)
        return (cuts & ~cuts.up(i)).with_more_failures()

    def total_gain(self) -> Any:
        return self.remember("total gain", lambda: sum(map(self.gain, range(self.systems.n))))

    def total_gain_at_one_half(self) -> Any:
        gains = map(self.at_one_half().gain, range(self.systems.n))
        return self.remember("total gain at one half", lambda: sum(gains))

    def path_count(self, i: int | None) -> Any:
        return self._over_sizes(self._paths_by_size(i), shared=False)

    def path_shares(self, i: int | None) -> Any:
        return self._over_sizes(self._paths_by_size(i), shared=True)

    def swing_shares(self, i: int | None) -> Any:
        n = self.systems.n
        whole = math.lcm(*range(1, n + 1))

        def shares() -> NDArray[Any]:
            """For each component and system, the sum of its parts of the states that it swings."""
            swings = np.array([(self.systems & ~self.works({k: 0})).bits() for k in range(n)])
            by_count = [0, *(whole // count for count in range(1, n + 1))]
            parts = np.array(by_count, np.min_scalar_type(whole))[swings.sum(0, dtype=np.uint8)]
            return np.array([(own * parts).sum(axis=1, dtype=np.int64) for own in swings])

        each = self.remember("swing shares", shares)
        return self.counted(each.sum(axis=0) if i is None else each[i], whole)

    def _paths_by_size(self, i: int | None) -> NDArray[Any]:
        paths = self.remember("minimal paths", self.systems.minimal_paths)
        if i is None:
            return paths.count_by_level() * np.arange(paths.n + 1)[:, None]
        return (paths & paths.up(i)).count_by_level()

    def _over_sizes(self, counts: NDArray[Any], shared: bool) -> Any:
        """Add up counts by size, each divided by its size if it is `shared`."""
        sizes = np.arange(1, len(counts)) if shared else np.ones(len(counts) - 1, np.int64)
        whole = math.lcm(*sizes.tolist())
        return self.counted((whole // sizes) @ counts[1:], whole)

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        return self.remember(frozenset(fixed.items()), lambda: self.probability(self.works(fixed)))

    def failure(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        # One object for one denominator, so that two ratios can see that they share it.
        return self.remember(("failure", *sorted(fixed.items())), lambda: 1 - self.h(fixed))

    def ratio(self, numerator: Any, denominator: Any) -> Quotient:
        return Quotient(numerator, denominator)

    def cut_failure(self, i: int) -> Any:
        return self.probability(self.failed_cut(i))

    def decisive(self, i: int, state: int) -> Any:
        return self.probability(self.works({i: state}) & ~self.works({i: 1 - state}))

    def mean_gain(self, i: int) -> Any:
        return self.mean_probability(self.works({i: 1}) & ~self.works({i: 0}))

    def at_one_half(self) -> View:
        return _AtOneHalf(self)


def level_weights(n: int) -> list[Fraction]:
    """The mean probability of one state with s of n components up, for each s."""
    return [Fraction(1, (n + 1) * math.comb(n, s)) for s in range(n + 1)]


class _AtOneHalf(View):
    def __init__(self, semantics: Semantics) -> None:
        self._world = semantics

    def p(self, i: int) -> Any:
        return self._world.constant(Fraction(1, 2))

    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        return self._world.probability_at_one_half(self._world.works(fixed))

    def ratio(self, numerator: Any, denominator: Any) -> Quotient:
        return self._world.ratio(numerator, denominator)

    def cut_failure(self, i: int) -> Any:
        return self._world.probability_at_one_half(self._world.failed_cut(i))

    def decisive(self, i: int, state: int) -> Any:
        works = self._world.works
        return self._world.probability_at_one_half(works({i: state}) & ~works({i: 1 - state}))

    def mean_gain(self, i: int) -> Any:
        return self._world.mean_gain(i)

    def total_gain(self) -> Any:
        return self._world.total_gain_at_one_half()

    def at_one_half(self) -> View:
        return self
