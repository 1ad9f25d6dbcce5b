"""The orders that count sets by size, and the measures that weigh each size."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, permutations, product

from reliasym.prover.lean import terms
from reliasym.prover.lean.rules.basics import is_structure
from reliasym.prover.lean.rules.reliability import Reliability
from reliasym.prover.lean.rules.states import parts_of
from reliasym.prover.lean.script import lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import K, Term, number

MOST_MEANS_COMPARED = 4

_HALF = number(Fraction(1, 2))
_TRANSITIVE = {
    "h_important": "levels_transitive",
    "h_bar_important": "minimal_levels_transitive",
    "cut_important": "butler_transitive",
}


class Levels(Rule):
    """The H order is the hub: criticality gives it, and it orders whatever weighs the levels."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._pairs: dict[tuple[Term, ...], None] = {}  # a system and two components
        self._orders: list[Term] = []
        self._means: list[Term] = []
        self._swings: list[Term] = []
        self._wins: list[Term] = []
        self._summed: dict[Term, None] = {}  # the systems whose sets are counted, whatever the size
        self._counted: dict[Term, dict[Term, None]] = {}  # the sizes named, for each system

    def meet(self, atom: Term) -> None:
        if atom.head in _TRANSITIVE:
            self._orders.append(atom)
        elif atom.head == "barlow_proschan":
            self._means.append(atom)
            match parts_of(atom.args[1]):
                case ("!", system) if (inner := parts_of(system))[0] == "opposite":
                    self._add("barlow_proschan_dual", inner[1], atom.args[2])
                case ("||", *systems):
                    self._add("barlow_proschan_transfer", *systems, atom.args[2])
        elif atom.head == "sum" and terms.mentions(atom, "barlow_proschan"):
            for system in filter(is_structure, terms.variables(atom)):
                self._add("barlow_proschan_total", K, system)
        elif atom.head == "swings":
            self._swings.append(atom)
            self._add("swings_bounds", *atom.args[1:])
        elif atom.head == "wins":
            self._wins.append(atom)
        elif atom.head in ("sum", "∀", "∃") and any(map(_counts_by_size, terms.walk(atom))):
            for system in filter(is_structure, terms.variables(atom)):
                self._counted.setdefault(system, {}).update(dict.fromkeys(_sizes(atom)))
        elif atom.head == "sum" and atom.args[0].head == "states":
            self._summed.update(dict.fromkeys(filter(is_structure, terms.variables(atom))))

    def extend(self, effort: int) -> None:
        self._chain()
        for mean in self._means if effort > 1 else ():  # last, since its sum brings many facts
            self._add("barlow_proschan_at_most", *mean.args)
        self.search.digest()
        if not effort and len(self.search.named) > 2:
            return  # each pair brings points of its own, and transitivity is often enough
        self._weigh("levels_averaged", self._means)
        self._weigh("swings_in_order", self._swings)
        if effort:
            self._by_birnbaum()
        for system, (i, j) in product(list(self._counted), permutations(self.search.named, 2)):
            self._count(system, i, j)
        butler = _both_ways([atom for atom in self._orders if atom.head == "cut_important"])
        for pair in butler:
            self._near_one(*pair)
        self.search.digest()
        by_level = [atom for atom in self._orders if atom.head != "h_bar_important"]
        self._pairs.update(_both_ways(by_level))
        for pair in self._pairs:
            self._add("critical_at_each_level", *pair)
            self._add("critical_or_behind", *pair)
            for t in dict.fromkeys([_HALF, *self._common_reliabilities()]):
                self._add("levels_weighed", *pair, t)
                self._add("levels_weighed_strictly", *pair, t)
                if pair in butler:
                    self._add("butler_tie", *pair, t)

    def _add(self, name: str, *args: Term) -> None:
        self.search.add(lemma(name, *args))

    def _chain(self) -> None:
        for first, second in permutations(list(self._orders), 2):
            (_, system, i, j), (_, other, middle, k) = first.args, second.args
            if (first.head, system, j) == (second.head, other, middle) and i != k:
                self._add(_TRANSITIVE[first.head], system, i, j, k)

    def _weigh(self, name: str, measures: list[Term]) -> None:
        for (_, system, i), (_, other, j) in permutations((x.args for x in measures), 2):
            if system == other:
                self._add(name, system, i, j)

    def _by_birnbaum(self) -> None:
        """Counts of coalitions are reliabilities at 1/2, and Barlow-Proschan is a mean."""
        if self._swings or _HALF in self._common_reliabilities():
            for system, pair in product(list(self._summed), combinations(self.search.named, 2)):
                self._add("all_levels", system, *pair)
        self.search.digest()
        for count in (*self._swings, *self._wins):
            self._add(f"{count.head}_by_half", *count.args)
        if len(self._means) <= MOST_MEANS_COMPARED:
            for (_, system, i), (_, other, j) in permutations((x.args for x in self._means), 2):
                self._add("averaged", system, other, i, j)

    def _count(self, system: Term, i: Term, j: Term) -> None:
        self._add("trailing_levels", system, i, j)
        self.search.digest()
        sizes = list(self._counted[system])
        for size in sizes:
            self._add("level_by_level", system, i, j, size)
        for one, other in combinations(sizes, 2):
            self._add("opposite_levels", system, i, j, one, other)
            self._add("opposite_levels", system, i, j, other, one)

    def _near_one(self, system: Term, i: Term, j: Term) -> None:
        search, fact = self.search, lemma("behind_near_one", system, i, j)
        search.add(fact)
        self._add("butler_total", system, i, j)
        somewhere = fact.formula.args[1].args[1]
        start = search.witness(somewhere)
        search.instantiate(terms.body_at(somewhere, start).args[1].args[1], start)

    def _common_reliabilities(self) -> list[Term]:
        found = []
        for p in self.search.rule(Reliability).cells:
            k = terms.fresh(p.args[0]) if p.head == "fun" else None
            if k and k not in terms.variables(t := terms.body_at(p, k)):
                found.append(t)
        return found


def _both_ways(orders: list[Term]) -> dict[tuple[Term, ...], None]:
    sides = (order.args[1:] for order in orders)
    return {(system, *pair): None for system, i, j in sides for pair in ((i, j), (j, i))}


def _counts_by_size(term: Term) -> bool:
    return term.head == "sum" and term.args[0].head == "states" and terms.mentions(term, "len")


def _sizes(atom: Term) -> Iterator[Term]:
    """Each number that a sum compares the size of its set with."""
    for part in terms.walk(atom) if atom.head == "sum" else ():
        match part:
            case Term("=", (Term("cast", (Term("len"), _)), size)):
                if not terms.mentions(size, "bound"):
                    yield size
