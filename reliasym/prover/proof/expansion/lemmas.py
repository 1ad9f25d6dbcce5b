"""What is true of the unknowns, whatever the other components are. The manual proves each rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product
from typing import NamedTuple

from reliasym.algebra.formulas import Atom, Sentence, compare, conjuncts, leaves, literal
from reliasym.algebra.logic import Truth, any_of, both, either, equivalent, implies, negation
from reliasym.algebra.probing import seems_possible
from reliasym.algebra.refutation import refute
from reliasym.algebra.rings import Polynomial, variables_of
from reliasym.clock import Clock
from reliasym.prover.proof.deciding import Assertion
from reliasym.prover.proof.expansion.others import Others, Weighing
from reliasym.prover.proof.expansion.unknowns import COMMON, OTHER

_SEARCHES = 8  # for a certificate, in one side lemma
_MOST_FAILURES = 6  # of such searches, after which no more are made
_MOST_TERMS = 120
_MOST_COMPARED = 6  # summands or factors
_OF_THE_FAMILY = 3  # flags that a claim without relations needs
_IN_RANGE = "probabilities are in range"


class _Fact(NamedTuple):
    sentence: Sentence
    used: frozenset[int]  # the positions of its unknowns
    varies: frozenset[str]
    is_linear: bool


class Lemmas:
    """`given` are hypotheses of the problem, and `pivot` is the reliability of an induction's."""

    def __init__(
        self,
        others: Others,
        given: Sequence[Truth],
        is_monotone: bool,
        pivot: Polynomial | None,
        clock: Clock,
    ) -> None:
        self._others, self._unknowns, self._clock = others, others.unknowns, clock
        self._is_monotone, self._pivot = is_monotone, pivot
        self._failures = 0
        self._found: list[Assertion] = []
        self._facts: list[Truth] = []  # also those of the typical component
        self._of_each: list[Truth] = []  # what the hypotheses say of each of the others
        self._always, self._about = cache(self._holds_throughout), cache(self._read)
        for fact in (part for sentence in given for part in conjuncts(sentence)):
            denied = others.somewhere.get(~fact)
            self._facts += [fact] * (denied is None)
            self._of_each += () if denied is None else conjuncts(negation(denied))

    def about(self, claim: Iterable[Truth]) -> list[Assertion]:
        others = self._others
        for sentence in others.known:
            self._note("the reliabilities are in range", sentence)
        for reason, sentence in others.counted:
            self._note(reason, sentence)
        self._cells = self._of_what_occurs()
        for (key, _), x in zip(self._unknowns.made, others.ring.gens, strict=False):
            if key[0] == "member":
                self._zero_or_one(x)
        self._of_complements()
        for weighing, masks in list(others.weighed.items()):
            self._of_a_weighing(weighing, list(masks))
        self._of_equal_points()
        self._of_products()
        self._of_totals(claim)
        return self._found

    def _note(self, reason: str, sentence: Truth) -> None:
        for fact in conjuncts(sentence):
            self._facts.append(fact)
            if OTHER not in self._about(fact).varies:  # there may be no typical one
                self._found.append(Assertion(reason, fact))

    def _zero_or_one(self, x: Polynomial) -> None:
        self._note(_IN_RANGE, both(compare(x, ">=", 0), compare(x, "<=", 1)))
        self._note("a state is 0 or 1", either(compare(x, "==", 0), compare(x, "==", 1)))

    def _of_what_occurs(self) -> list[int]:
        others, asked = self._others, list(self._others.asked)
        cells = [others.basis.full]
        for mask in asked:
            cells = [part for cell in cells for part in (cell & mask, cell & ~mask) if part]
        for mask in (*asked, others.basis.full):
            parts = [others.occurs(cell) for cell in cells if cell & mask]
            if len(parts) > 1:
                self._note(
                    "each state leaves one kind", equivalent(others.occurs(mask), any_of(parts))
                )
        return cells

    def _of_a_weighing(self, weighing: Weighing, masks: Sequence[int]) -> None:
        others, (vector, slopes, is_slope) = self._others, weighing
        pieces = others.basis.pieces(masks, fine=len(others.asked) > _OF_THE_FAMILY)
        weights = {piece: others.weigh(weighing, piece) for piece in pieces}
        for piece, weight in weights.items():
            occurs = any_of(others.occurs(cell) for cell in self._cells if cell & piece)
            self._note("what never occurs has no weight", either(occurs, compare(weight, "==", 0)))
        if slopes or not (self._always(vector, ">=") and self._always(1 - vector, ">=")):
            return
        is_inside = self._always(vector, ">") and self._always(1 - vector, ">")
        if is_slope:
            self._of_slopes(weighing, masks, pieces, is_inside)
            return
        for weight in weights.values():
            self._note(_IN_RANGE, compare(weight, ">=", 0))
        for mask, occurs in list(others.asked.items()) * is_inside:
            inner = [piece for piece in pieces if not piece & ~mask]
            if (
                sum(1 << k for k in range(others.basis.count) if any(x >> k & 1 for x in inner))
                != mask
            ):
                inner = [piece for piece in pieces if piece & mask]
            positive = compare(sum(map(weights.__getitem__, inner)), ">", 0)
            self._note("what occurs has a positive weight", implies(occurs, positive))
        for mask in masks if others.is_binary(vector) else ():
            self._zero_or_one(weight := others.weigh(weighing, mask))
            if vector.is_ground and self._is_monotone and others.is_increasing(mask):
                seen = self._surely_occurs(mask if vector else others.basis.full & ~mask)
                self._note("the system is monotone", implies(seen, compare(weight, "==", vector)))

    def _of_slopes(
        self, weighing: Weighing, masks: Sequence[int], pieces: Sequence[int], is_inside: bool
    ) -> None:
        others, vector = self._others, weighing.vector
        for piece in pieces:
            weight, slope = others.weigh(Weighing(vector), piece), others.weigh(weighing, piece)
            for state in (0, 1):
                self._note(_IN_RANGE, compare(weight + (state - vector) * slope, ">=", 0))
        for mask in masks:
            slope, rises = (
                others.weigh(weighing, mask),
                self._is_monotone and others.is_increasing(mask),
            )
            self._note(_IN_RANGE, both(compare(slope, "<=", 1), compare(slope, ">=", rises - 1)))
            if rises and is_inside and COMMON not in self._unknowns.varies(slope):
                varies = both(*map(self._surely_occurs, (mask, others.basis.full & ~mask)))
                total = others.added(slope, OTHER)
                self._note("no slope is negative", compare(total, ">=", 0))
                self._note("some component matters", implies(varies, compare(total, ">", 0)))

    def _surely_occurs(self, mask: int) -> Truth:
        others = self._others
        return others.asked.get(mask) or any_of(
            others.occurs(c) for c in self._cells if not c & ~mask
        )

    def _of_complements(self) -> None:
        """A state has the weight at one point that its complement has at the opposite point."""
        others = self._others
        plain = [x.vector for x in others.weighed if x == Weighing(x.vector)]
        for (flag, operator, masks), vector in product(others.complements, plain):
            if self._always(vector, ">=") and self._always(1 - vector, ">="):
                for mask, opposite in zip(masks, reversed(masks), strict=True):
                    total = others.weigh(Weighing(vector), mask)
                    total = total + others.weigh(Weighing(1 - vector), opposite)
                    self._note(
                        "a set and its complement", implies(flag, compare(total, operator, 1))
                    )

    def _of_equal_points(self) -> None:
        others = self._others
        for a, b in combinations(list(others.weighed) * bool(others.somewhere), 2):
            gap = a.vector - b.vector
            if a[1:] == b[1:] and self._always(gap, ">=") and self._always(-gap, ">="):
                for mask in list(others.weighed[a]):
                    equal = compare(others.weigh(a, mask), "==", others.weigh(b, mask))
                    self._note("the two points agree", equal)

    def _of_products(self) -> None:
        one = self._others.ring.one
        products = {**self._others.factors, one: one}
        positive = [factor for factor in products if self._always(factor, ">=")]
        for factor in positive:
            operator = ">" if self._always(factor, ">") else ">="
            self._note("its factors are in range", compare(products[factor], operator, 0))
        for low, high in permutations(positive[-_MOST_COMPARED:], 2):
            if self._always(high - low, ">="):
                self._note("factor by factor", compare(products[low], "<=", products[high]))
        for a, b in combinations_with_replacement(self._others.factors, 2):
            if (whole := products.get(self._others.reduced(a * b))) is not None:
                self._note("factor by factor", compare(products[a] * products[b], "==", whole))

    def _of_totals(self, claim: Iterable[Truth]) -> None:
        for bound, summand in dict.fromkeys([*self._within(claim), *self._candidates()]):
            total = self._others.added(summand, bound)
            # There may be no typical component, so its facts can only serve what is said of it.
            of_typical = bound == OTHER or OTHER in self._unknowns.varies(total)
            for sign in (1, -1) if total else ():
                if self._always(sign * summand, ">=", bound, of_typical):
                    strict = bound == COMMON and self._always(
                        sign * summand, ">", bound, of_typical
                    )
                    self._note("term by term", compare(sign * total, ">" if strict else ">=", 0))

    def _candidates(self) -> Iterator[tuple[str, Polynomial]]:
        """Summands that may have one sign throughout, so that their total has it too."""
        summands = dict(self._others.summands)
        yield from summands
        denied = (fact for fact in self._of_each if isinstance(fact, Atom))
        yield from ((OTHER, fact.polynomial) for fact in denied)
        yield from ((bound, 1 - x) for bound, x in summands if bound not in (OTHER, COMMON))
        by_source = {
            source: each for each, sources in summands.items() for source in sources if source
        }
        zero = self._others.ring.zero
        for (body, half), (bound, whole) in by_source.items():
            if half is None and self._pivot is not None:
                down, up = (by_source.get((body, state), (bound, zero))[1] for state in (0, 1))
                yield bound, self._pivot * up + (1 - self._pivot) * down - whole
        if len(summands) <= _MOST_COMPARED:
            pairs = combinations(summands, 2)
            yield from ((bound, a - b) for (bound, a), (other, b) in pairs if bound == other)

    def _within(self, claim: Iterable[Truth]) -> Iterator[tuple[str, Polynomial]]:
        """For each comparison of the claim, all its sums over the others as one."""
        atoms = {
            x.polynomial: None for truth in claim for x in leaves(truth) if isinstance(x, Atom)
        }
        for polynomial in atoms:
            keys = {k: self._unknowns.made[k].key for k in variables_of(polynomial)}
            gens = polynomial.ring.gens
            terms = [
                polynomial.diff(gens[k]) * key[2]
                for k, key in keys.items()
                if key[:2] == ("total", OTHER)
            ]
            if len(terms) > 1:
                yield OTHER, sum(terms)

    def _holds_throughout(
        self, polynomial: Polynomial, operator: str, bound: str = OTHER, of_typical: bool = True
    ) -> bool:
        """Whether the comparison with 0 follows, whatever the values that it varies with."""
        claim = compare(polynomial, operator, 0)
        if isinstance(claim, bool):
            return claim
        if len(polynomial) > _MOST_TERMS:
            return False
        facts = [
            fact
            for fact in map(self._about, self._facts + self._of_each * of_typical)
            if of_typical or OTHER not in fact.varies
        ]
        wanted = set(variables_of(polynomial))
        wanted.update(variables_of(self._others.common) if bound == COMMON else ())
        for _ in range(2):
            wanted = wanted.union(*(x.used for x in facts if x.is_linear and x.used & wanted))
        useful = [
            fact.sentence
            for fact in facts
            if fact.used <= wanted
            and (isinstance(fact.sentence, Atom) or bound == COMMON or bound in fact.varies)
        ]
        if len(polynomial) < 3 and literal(claim, True) in useful:
            return True
        denial = [~claim, *useful]
        if self._failures == _MOST_FAILURES or seems_possible(denial):
            return False
        holds = refute(denial, self._clock, _SEARCHES) is not None
        self._failures += not holds
        return holds

    def _read(self, sentence: Sentence) -> _Fact:
        atoms = (x for x in leaves(sentence) if isinstance(x, Atom))
        return _Fact(
            literal(sentence, True),
            frozenset(k for x in atoms for k in variables_of(x.polynomial)),
            self._unknowns.truth_varies(sentence),
            isinstance(sentence, Atom) and sentence.polynomial.is_linear,
        )
