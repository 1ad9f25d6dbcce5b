"""Choose instances that a sketch breaks, or may break. A poor choice costs only time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import filterfalse, islice, permutations, product, starmap
from typing import TypeAlias

from reliasym.caching import cached_property
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import lemmas
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.candidates import Candidates, cost_of, system_if_minimal
from reliasym.prover.proof.sets.lemmas import Fact
from reliasym.prover.proof.sets.sketch import NEVER, Sketch
from reliasym.prover.proof.sets.terms import Term

# Costs, in the units of the candidates.
DEAREST = 9  # no instance that costs more is tried
DOUBT = 2  # for each question that the sketch leaves open
UNASKED = 4  # for a minimal path or cut, if no quantifier ranges over them
WEAR = 3  # after so many instances a quantifier costs 1 more, so that none starves the others

# For one round.
MOST_ON_COMPONENTS = 40
MOST_PAIRS = 4
MOST_OFFERS = 12

Offer: TypeAlias = tuple[int, Fact]


class Chooser:
    def __init__(self, sketch: Sketch, known: Mapping[Term, Fact], monotone: bool) -> None:
        self._sketch, self._known, self._monotone = sketch, known, monotone
        self._universals = [x for x in sketch.having("all") if sketch.holds(x)]
        self._candidates = Candidates(sketch)
        self._limit = DEAREST  # the cost of the cheapest offer so far
        self._uses = Counter(x.about[0] if x.rule == "instance" else x.rule for x in known.values())

    def facts(self) -> list[Fact]:
        """Those that bring in no new set come first, since there are only so many of them."""
        found = self._first(self._on_components(), MOST_ON_COMPONENTS)
        if found := found or self._first(self._on_states(), MOST_PAIRS):
            return found
        offers = []
        for cost, fact in self._offers():
            if cost <= self._limit and fact.formula not in self._known:
                offers.append((cost, fact))
                self._limit = cost
        return self._first((fact for cost, fact in offers if cost <= self._limit), MOST_OFFERS)

    def _first(self, facts: Iterable[Fact], count: int) -> list[Fact]:
        return list(islice((fact for fact in facts if fact.formula not in self._known), count))

    def _on_components(self) -> Iterator[Fact]:
        for universal in filter(_is_plain, self._universals):
            for k in self._sketch.components:
                if self._sketch.doubt_that_it_fails(universal.parts[0], k) < NEVER:
                    yield lemmas.instance(universal, k)

    @cached_property
    def _opposites(self) -> list[tuple[Term, Term]]:
        """Each set that works with each that fails in the same system, as formulas `works`."""
        holds, states = self._sketch.holds, self._sketch.having("works")
        pairs = product(filter(holds, states), filterfalse(holds, states))
        return [(path, other) for path, other in pairs if path.parts[0] is other.parts[0]]

    def _on_states(self) -> Iterator[Fact]:
        sketch = self._sketch
        rule = lemmas.monotony if self._monotone else lemmas.extensionality
        broken = (
            pair
            for pair in self._opposites
            if sketch.covers(*(sketch.mask(x.parts[1]) for x in pair))
        )
        return starmap(rule, sorted(broken, key=_distance))

    def _on_relevance(self, universal: Term) -> Iterator[Offer]:
        """For a quantifier that may leave some components irrelevant."""
        words = (x for x in _denied(universal) if x.head == "word" and x.parts[0] == "relevant")
        systems = [x.parts[1] for x in words if x.reach]
        for path, other in self._opposites if systems else ():
            if path.parts[0] in systems or t.dual(path.parts[0]) in systems:
                cost = max(cost_of(path.parts[1]), cost_of(other.parts[1]))
                wear = self._uses["relevance"] // WEAR
                yield cost + wear, lemmas.relevance(path, other, self._monotone)

    def _on_lengths(self) -> Iterator[Offer]:
        """For lengths that do not fit the members that the sketch gives to the sets."""
        sketch = self._sketch
        sizes = {x.parts[0]: sketch.number(x) or 0 for x in sketch.having("len")}
        sketch.spend(len(sizes) ** 2 // 4)
        wear = self._uses["counting"] // (3 * WEAR)
        for (small, few), (large, many) in permutations([(t.NOBODY, 0), *sizes.items()], 2):
            inner, outer = sketch.mask(small), sketch.mask(large)
            cost = max(cost_of(small), cost_of(large)) + wear
            if not inner & ~outer and few + (outer ^ inner).bit_count() > many:
                others = sketch.members(outer ^ inner)[: max(0, many - few + 1)]
                if (cost := cost + len(others)) <= self._limit:
                    yield cost, lemmas.counting(small, large, others)
            elif not inner & outer and 0 < inner < outer:
                for whole, size in sizes.items():
                    if few + many > size and not (inner | outer) & ~sketch.mask(whole):
                        yield cost + 1, lemmas.disjointness(small, large, whole)
        for members, size in sizes.items():
            if len(known := sketch.members(sketch.mask(members))) < size:
                yield cost_of(members) + wear + len(known) + 1, lemmas.listing(members, known)

    def _on_inclusions(self) -> Iterator[Offer]:
        """For a set whose length matters, and one that the facts put within it or around it."""
        sketch = self._sketch
        inclusions = (x for x in sketch.having("word") if x.parts[0] in ("<=", "=="))
        for word in filter(sketch.holds, inclusions):
            label, left, right = word.parts
            if (t.length(left) in sketch.reached) != (t.length(right) in sketch.reached):
                for small, large in [(left, right), *[(right, left)] * (label == "==")]:
                    fact = lemmas.counting(small, large, ())
                    yield min(cost_of(left), cost_of(right)), fact._replace(about=(word,))

    def _offers(self) -> Iterator[Offer]:
        minimal: dict[Term, int] = {}
        for universal in self._universals:
            binder = universal.parts[0]
            if system := system_if_minimal(binder):
                minimal[system] = 0
            elif binder.parts[0] is Kind.SET and self._monotone:
                minimal = dict.fromkeys((t.PHI, t.dual(t.PHI)), UNASKED) | minimal
            if not _is_plain(universal):
                yield from self._on_relevance(universal)
                yield from self._instances(universal)
        for system, surcharge in minimal.items():
            yield from self._least_paths(system, surcharge)
        yield from self._on_inclusions()
        yield from self._on_lengths()

    def _instances(self, universal: Term) -> Iterator[Offer]:
        binder = universal.parts[0]
        wear = self._uses[universal] // WEAR
        for cost, make in self._candidates.of(binder, self._limit):
            cost += wear
            if cost > self._limit:
                return
            cost += DOUBT * self._sketch.doubt_that_it_fails(binder, make())
            if cost <= self._limit:
                yield cost, lemmas.instance(universal, make())

    def _least_paths(self, system: Term, surcharge: int) -> Iterator[Offer]:
        """For the smallest sets that work and hold no minimal path that is known."""
        sketch, sets = self._sketch, self._candidates.sets
        covered = list(map(sketch.mask, self._candidates.minimal_paths(system)))
        surcharge += 1 + self._uses["least path"] // WEAR
        for mask in sorted(sets, key=int.bit_count):
            works = not sketch.doubts(t.works(system, sets[mask]))[True]
            if works and all(path & ~mask for path in covered):
                covered.append(mask)
                yield cost_of(sets[mask]) + surcharge, lemmas.least_path(system, sets[mask])


def _distance(states: tuple[Term, Term]) -> int:
    one, other = (state.parts[1] for state in states)
    return cost_of(one) + cost_of(other) + len(one.names ^ other.names)


@lru_cache(maxsize=4096)
def _is_plain(universal: Term) -> bool:
    """Whether it ranges over components, and its instances bring in no further witness."""

    def is_flat(term: Term) -> bool:
        if not term.reach:
            return True
        if term.head == "word":
            return term.parts[0] in ("q", "min", "max", "abs") and all(map(is_flat, term.terms))
        if term.head in ("all", "min", "max", "index", "works", "len"):
            return False
        return all(map(is_flat, term.terms))

    binder = universal.parts[0]
    return binder.parts[0] is Kind.COMPONENT and all(map(is_flat, binder.terms))


def _denied(universal: Term) -> tuple[Term, ...]:
    """The formulas that together make an instance fail."""
    guard, body = universal.parts[0].terms
    parts = body.terms if body.head == "or" else (body,)
    return (*(guard.terms if guard.head == "and" else (guard,)), *map(t.no, parts))
