"""Is there a point of the cube at which a sentence holds?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.algebra.formulas import Atom, Sentence, compare, conjuncts, disjuncts
from reliasym.algebra.logic import Truth, all_of, both
from reliasym.algebra.rings import Polynomial, TooLarge, constant_in
from reliasym.algebra.settling import by_signs, settle
from reliasym.algebra.signs import Region
from reliasym.algebra.solver import EFFORT, Problem
from reliasym.clock import Clock

ExactPoint = tuple[Any, ...]  # of fractions, and of sympy roots where no fraction will do


@dataclass(frozen=True)
class Cube:
    """The range of `variables`, which are the first generators of their ring."""

    variables: Sequence[Polynomial]
    closed: bool

    @property
    def bounds(self) -> Truth:
        above, below = (">=", "<=") if self.closed else (">", "<")
        return all_of(both(compare(x, above, 0), compare(x, below, 1)) for x in self.variables)

    def find(
        self, sentence: Truth, clock: Clock, effort: int = EFFORT, *, repeatable: bool = True
    ) -> ExactPoint | None:
        """A point at which the sentence holds, or None if there is none. May raise `TooLarge`."""
        if sentence is True:
            return (Fraction(1, 2),) * len(self.variables)
        if self.refuted_by_signs(sentence, clock):
            return None
        problem = Problem([("", self.bounds), ("", sentence)])
        model = problem.solve(clock, effort, repeatable=repeatable)
        return None if model is None else tuple(model[str(x)] for x in self.variables)

    def simplify(self, sentence: Truth, point: ExactPoint, clock: Clock) -> ExactPoint:
        """Move a point of the sentence to simple fractions, one coordinate after the other."""
        for k, x in enumerate(self.variables):
            for value in self._simpler_than(point[k]):
                pinned = both(sentence, compare(x, "==", constant_in(x.ring, value)))
                try:
                    found = self.find(pinned, clock, EFFORT // 20)
                except TooLarge:
                    continue
                except TimeoutError:
                    return point
                if found is not None and _irrational(found) <= _irrational(point):
                    sentence, point = pinned, found
                    break
        return point

    def _simpler_than(self, value: Any) -> list[Fraction]:
        near = value if isinstance(value, Fraction) else Fraction(str(value.evalf(30)))
        rounded = [near.limit_denominator(most) for most in (10, 100, 10**4, 10**8)]
        candidates = [*simple_fractions(4, self.closed), *rounded]
        if isinstance(value, Fraction):
            candidates = [c for c in candidates if c.denominator <= value.denominator] + [value]
        return list(dict.fromkeys(candidates))

    def refuted_by_signs(self, sentence: Truth, clock: Clock) -> bool:
        """Whether sign certificates alone show that the sentence holds nowhere."""
        if isinstance(sentence, bool):
            return not sentence
        facts = list(conjuncts(sentence))
        if self._refuted_where(facts, sentence, clock):
            return True
        # A claim in several parts fails in one of them, and each may narrow the region.
        branches = list(disjuncts(facts[-1]))
        return len(branches) > 1 and all(
            self._refuted_where([*facts[:-1], *conjuncts(branch)], both(*facts[:-1], branch), clock)
            for branch in branches
        )

    def _refuted_where(self, facts: Sequence[Sentence], sentence: Truth, clock: Clock) -> bool:
        region = Region(len(self.variables), self.closed, facts)

        def known(part: Sentence) -> bool | None:
            if not isinstance(part, Atom):
                return None
            clock.check()
            return by_signs(region.signs(part.polynomial), part.signs)

        settled = settle(sentence, known)
        return settled is not None and not settled.holds


def simple_fractions(largest_denominator: int, closed: bool) -> list[Fraction]:
    """The fractions of the unit interval, simplest first. The ends come after 1/2."""
    inner = [Fraction(a, b) for b in range(2, largest_denominator + 1) for a in range(1, b)]
    ends = [Fraction(0), Fraction(1)] if closed else []
    return list(dict.fromkeys([inner[0], *ends, *inner]))


def _irrational(point: ExactPoint) -> int:
    return sum(not isinstance(value, Fraction) for value in point)
