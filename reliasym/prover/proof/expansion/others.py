"""The components that a claim does not name, however many they are.

Their state leaves one kind: a function of the named components for each system of the claim. A
quantity of a typical one of them is a polynomial in unknowns that vary with `OTHER`.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.algebra.formulas import Atom, Compound, Sentence, compare, literal
from reliasym.algebra.logic import Truth, any_of
from reliasym.algebra.rings import Polynomial, constant_in, replaced, variables_of
from reliasym.caching import cached_property
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import (
    Call,
)
from reliasym.prover.proof.expansion.masks import Basis, masks_of
from reliasym.prover.proof.expansion.unknowns import COMMON, OTHER, Unknowns
from reliasym.prover.proof.wording import symbol

PHI = "phi"
TYPICAL = "l"  # how a proof writes one of the others
TYPICAL_NAME = "?"  # stands for that in a label, where the claim's own names are too


class Weighing(NamedTuple):
    """A sum over the states of the others, each of which has the reliability `vector`.

    It is differentiated in those for which `slopes` is 1; or in the typical one, if `is_slope`.
    """

    vector: Polynomial
    slopes: Polynomial | int = 0
    is_slope: bool = False


class Others:
    """`kinds` has a row for each kind that may occur. Unless they `exist`, there are no others."""

    def __init__(
        self, roles: Sequence[str], kinds: Mapping[str, Tables], size: int, exist: bool = True
    ) -> None:
        self.roles, self.kinds, self.exist = tuple(roles), kinds, exist
        self.unknowns, self.basis = Unknowns(size), Basis(len(kinds[PHI]))
        self.ring = self.unknowns.ring
        for tables in kinds.values():  # so that all else is written in held values where it can be
            for mask in masks_of(tables):
                self.basis.combination(mask)
        self.own = self.unknowns.get(("free", Call((TYPICAL,), "p")), [OTHER])
        # What was asked for, which is what the lemmas will speak of.
        self.weighed: dict[Weighing, dict[int, None]] = {}
        self.summands: dict[tuple[str, Polynomial], set[Any]] = {}
        self.factors: dict[Polynomial, Polynomial] = {}
        self.asked: dict[int, Truth] = {}
        self.somewhere: dict[Sentence, Truth] = {}
        self.complements: dict[tuple[Sentence, str, tuple[int, ...]], None] = {}
        self.known: list[Truth] = []  # true of every value of what it varies with
        self.counted: list[tuple[str, Truth]] = []  # the same of the tallies, each with its reason

    def occurs(self, mask: int) -> Truth:
        """Whether some state of the others leaves one of these kinds."""
        if mask in (0, self.basis.full):
            return bool(mask)
        return self.asked.setdefault(mask, self.unknowns.flag(("occurs", mask)))

    def weigh(self, weighing: Weighing, mask: int) -> Polynomial:
        vector, slopes, is_slope = weighing
        if mask not in (0, self.basis.full):
            self.weighed.setdefault(weighing, {})[mask] = None
        varies = self.unknowns.varies(vector, slopes) - {OTHER} | ({OTHER} if is_slope else set())
        total = self.ring.zero
        for part, coefficient in self.basis.combination(mask).items():
            if part != self.basis.full:
                value = self.unknowns.get(("weight", weighing, part), varies)
            else:
                value = 0 if is_slope else self.product(self.ring.one - slopes)
            total += constant_in(self.ring, coefficient) * value
        return total

    def member(self, name: str, is_summed: bool) -> Polynomial:
        """1 if the typical component is in the set of that name, and else 0."""
        return self.unknowns.get(("member", name), [OTHER, *[name] * is_summed])

    def is_binary(self, polynomial: Polynomial) -> bool:
        members = all(self.unknowns.made[k].key[0] == "member" for k in variables_of(polynomial))
        return members and self.reduced(polynomial * polynomial) == polynomial

    def total(self, summand: Polynomial, bound: str = OTHER, source: Hashable = None) -> Polynomial:
        """The sum over the others, or over their subsets; or the integral over `COMMON`."""
        if bound == OTHER and not self.exist:
            return self.ring.zero
        summand = self.reduced(summand)
        if summand:
            self.summands.setdefault((bound, summand), set()).add(source)
        return self.added(summand, bound)

    def added(self, summand: Polynomial, bound: str) -> Polynomial:
        parts = self.unknowns.apart(summand, bound)
        return sum(
            (c * self._total(monomial, bound) for monomial, c in parts.items()), self.ring.zero
        )

    def product(self, factor: Polynomial) -> Polynomial:
        factor = self.reduced(factor)
        if factor == 1 or not self.exist:
            return self.ring.one
        varies = self.unknowns.varies(factor) - {OTHER}
        return self.factors.setdefault(factor, self.unknowns.get(("product", factor), varies))

    @cached_property
    def common(self) -> Polynomial:
        common = self.unknowns.get(("free", symbol("u"), COMMON), [COMMON])
        self.known += [compare(common, ">", 0), compare(common, "<", 1)]
        return common

    def some_other(self, truth: Truth) -> Truth:
        """Whether what is said of the typical component is true of one of the others."""
        if truth is False or not self.exist:
            return False
        varies = self.unknowns.truth_varies(truth)
        if OTHER not in varies:
            some = compare(self.total(self.ring.one), ">", 0)
            return some if truth is True else some & truth
        flag = self.unknowns.flag(("some", _shape(truth)), varies - {OTHER})
        self.somewhere[flag] = truth
        return flag

    def indicator(self, truth: Truth) -> Polynomial:
        if isinstance(truth, bool):
            return self.ring(int(truth))
        if isinstance(truth, Atom):
            truth = literal(truth, True)
            if 0 not in truth.signs:
                return 1 - self.indicator(~truth)
        varies = self.unknowns.truth_varies(truth)
        count = len(self.unknowns.made)
        value = self.unknowns.get(("indicator", _shape(truth)), varies)
        if len(self.unknowns.made) > count:
            cases = compare(value, "==", 1) & truth | compare(value, "==", 0) & ~truth
            self.known += [compare(value, ">=", 0), compare(value, "<=", 1), cases]
        return value

    def extreme(self, name: str, terms: Sequence[Polynomial]) -> Polynomial:
        """An unknown for the least or the greatest, which unlike cases can be summed."""
        value = self.unknowns.get((name, *terms), self.unknowns.varies(*terms))
        self.known += [compare(value, "<=" if name == "min" else ">=", term) for term in terms]
        self.known.append(any_of(compare(value, "==", term) for term in terms))
        return value

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        """The same quantity, given that some unknowns are 0 or 1."""
        made = self.unknowns.made
        binary = [k for k in variables_of(polynomial) if self._is_zero_or_one(made[k].key)]
        if not binary:
            return polynomial
        total = self.ring.zero
        for monomial, coefficient in polynomial.items():
            powers, events = list(monomial), dict[Weighing, int]()
            for k in (k for k in binary if powers[k]):
                sort, *details = made[k].key
                powers[k] = int(sort != "weight")
                if sort == "weight":
                    events[details[0]] = events.get(details[0], self.basis.full) & details[1]
            term = self.ring.from_dict({tuple(powers): coefficient})
            for weighing, mask in events.items():
                term *= self.weigh(weighing, mask)
            total += term
        return total

    def is_increasing(self, mask: int) -> bool:
        """Whether a kind that works in more states than one of the mask is in it too."""
        inside = [table for kind, table in enumerate(self._tables) if mask >> kind & 1]
        outside = [table for kind, table in enumerate(self._tables) if not mask >> kind & 1]
        return all(low & ~high for low in inside for high in outside)

    @cached_property
    def _tables(self) -> list[int]:
        width, systems = 2 ** len(self.roles), list(self.kinds.values())
        return [
            sum(tables.integer(kind) << width * k for k, tables in enumerate(systems))
            for kind in range(self.basis.count)
        ]

    def _is_zero_or_one(self, key: tuple[Any, ...]) -> bool:
        if key[0] == "weight":
            vector, slopes, is_slope = key[1]
            return not slopes and not is_slope and self.is_binary(vector)
        return key[0] in ("member", "indicator")

    def _total(self, monomial: Polynomial, bound: str) -> Polynomial:
        unknowns = self.unknowns
        if bound == COMMON and monomial == self.common ** (degree := monomial.degree(self.common)):
            return constant_in(self.ring, Fraction(1, degree + 1))
        if bound == OTHER and (by_parts := self._by_parts(monomial)) is not None:
            return by_parts
        if bound not in (OTHER, COMMON) and monomial == 1:
            return self.product(self.ring(2))
        return unknowns.get(("total", bound, monomial), unknowns.varies(monomial) - {bound})

    def _by_parts(self, integral: Polynomial) -> Polynomial | None:
        """The slopes at a common reliability u add up to the derivative in u."""
        key = self.unknowns.key_of(integral)
        if key[:2] != ("total", COMMON):
            return None
        u, power = self.common, key[2].degree(self.common)
        slope = self.unknowns.key_of(replaced(key[2], variables_of(u)[0], self.ring.one))
        if slope[:2] != ("weight", Weighing(u, 0, True)):
            return None
        first, last, between = (self.weigh(Weighing(self.ring(x)), slope[2]) for x in (0, 1, u))
        return last - (power * self.added(u ** (power - 1) * between, COMMON) if power else first)


def _shape(truth: Truth) -> Hashable:
    """Equal for sentences that are built alike."""
    if isinstance(truth, Compound):
        return truth.connective, *map(_shape, truth.parts)
    return truth
