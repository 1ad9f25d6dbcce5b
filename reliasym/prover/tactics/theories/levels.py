"""The orders that count sets by size, and the indices that weigh each size."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, permutations, product

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.terms import K, Term
from reliasym.prover.tactics.derived import by_definition, by_logic, introduce, lemma, right_side
from reliasym.prover.tactics.forms.chances import dual_of, parts_of
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory
from reliasym.prover.tactics.theories.quantifiers import Quantifiers

MOST_MEANS_COMPARED = 4

_HALF = read("1 / 2")
_TRANSITIVE = {
    "h_important": "levels_transitive",
    "h_bar_important": "minimal_levels_transitive",
    "cut_important": "butler_transitive",
}
_WEIGHED = {"barlow_proschan": "levels_averaged", "swings": "swings_in_order"}
_PATH_COUNTS = ("path_count", "path_shares", "swing_shares")


class Levels(Theory):
    """The H order is the hub: criticality gives it, and it orders whatever weighs the levels."""

    def meet(self, atom: Term, holds: bool) -> None:
        if atom.head == "h_important" and (inner := dual_of(atom.args[1])):
            self.search.add_lemma("h_important_dual", K, inner, *atom.args[2:], about=atom)
        if atom.head in _TRANSITIVE and atom.args[2] is atom.args[3]:
            meaning = by_definition(atom, atom.head)
            if found := self.search.prove(right_side(meaning)):
                self.search.add(
                    introduce(found.conditions, by_logic(atom, meaning, found.step)), atom
                )

    def meet_number(self, number: Term) -> None:
        add = self.search.add_lemma
        if number.head == "barlow_proschan":
            _, system, i = number.args
            if inner := dual_of(system):
                add("barlow_proschan_dual", inner, i, about=number)
            elif (parts := parts_of(system))[0] == "||":
                add("barlow_proschan_transfer", *parts[1:], i, about=number)
        elif number.head == "sum" and terms.mentions(number, "barlow_proschan"):
            for system in systems_in(number, "barlow_proschan"):
                add("barlow_proschan_total", K, system, about=number)
        elif number.head == "wins":
            add("wins_by_half", *number.args, about=number)

    def refine(self, model: Model) -> None:
        search = self.search
        orders = [x for x in model.atoms(*_TRANSITIVE) if not search.forms.equivalence(x)]
        for first, second in permutations(orders, 2):
            (_, system, i, j), (_, other, middle, k) = first.args, second.args
            if (first.head, system, j) == (second.head, other, middle) and i is not k:
                search.add_lemma(_TRANSITIVE[first.head], system, i, j, k, about=first)
        for a, b in permutations(model.terms(*_WEIGHED, *_PATH_COUNTS), 2):
            if a.head == b.head and a.args[1] is b.args[1]:
                field = [] if a.head in _WEIGHED else [K]
                name = _WEIGHED.get(a.head, f"{a.head}_in_order")
                search.add_lemma(name, *field, a.args[1], a.args[2], b.args[2], about=a)
        reliabilities = list(dict.fromkeys([_HALF, *self._common_reliabilities(model)]))
        for order in (x for x in orders if x.head != "h_bar_important"):
            system, *pair = order.args[1:]
            for i, j in (pair, pair[::-1]):
                self._relate(order, system, i, j, reliabilities)
        for system, sizes in self._counted(model).items():
            for i, j in permutations(search.named, 2):
                self._count(system, i, j, sizes)
        if search.effort:
            self._by_birnbaum(model, reliabilities)

    def _relate(self, order: Term, system: Term, i: Term, j: Term, common: list[Term]) -> None:
        search = self.search
        for name in ("critical_at_each_level", "critical_or_behind"):
            search.add_lemma(name, system, i, j, about=order)
        if len(search.named) > 2 and not search.effort:
            return  # each pair brings points of its own, and transitivity is often enough
        for t in common if search.effort or order.head == "cut_important" else common[1:]:
            search.add_lemma("levels_weighed", system, i, j, t, about=order)
            search.add_lemma("levels_weighed_strictly", system, i, j, t, about=order)
            if order.head == "cut_important":
                search.add_lemma("butler_tie", system, i, j, t, about=order)
        if order.head == "cut_important":
            search.add_lemma("butler_total", system, i, j, about=order)
            search.add(fact := lemma("behind_near_one", system, i, j), order)
            somewhere = fact.statement.args[1].args[1]
            if start := search.witness(somewhere):
                beyond = terms.body_at(somewhere, start).args[1].args[1]
                search.theory(Quantifiers).instantiate(beyond, start)

    def _count(self, system: Term, i: Term, j: Term, sizes: list[Term]) -> None:
        add = self.search.add_lemma
        add("trailing_levels", K, system, i, j)
        for size in sizes:
            add("level_by_level", system, i, j, size)
        for one, other in permutations(sizes, 2):
            if not self.search.numbers.of(
                read("a + b = (m : K)", a=one, b=other, m=self.search.goal.size)
            ):
                add("opposite_levels", system, i, j, one, other)

    def _by_birnbaum(self, model: Model, common: list[Term]) -> None:
        """Counts of coalitions are reliabilities at 1/2, and Barlow-Proschan is a mean."""
        search, swings, means = self.search, model.terms("swings"), model.terms("barlow_proschan")
        totals = [
            x for x in model.terms("sum") if x.args[0].head == "states" and not search.generation[x]
        ]
        is_ordered = bool(model.atoms("h_important", value=True))
        if totals and (swings or is_ordered or _HALF in self._common_reliabilities(model)):
            for system, pair in product(systems_in(totals[0]), combinations(search.named, 2)):
                search.add_lemma("all_levels", system, *pair)
        for count in swings:
            search.add_lemma("swings_by_half", *count.args, about=count)
        for a, b in permutations(means if len(means) <= MOST_MEANS_COMPARED else [], 2):
            if search.generation[a] == search.generation[b] == 0:
                search.add_lemma("averaged", a.args[1], b.args[1], a.args[2], b.args[2], about=a)
        for mean in means:
            search.add_lemma("barlow_proschan_at_most", *mean.args, about=mean)

    def _counted(self, model: Model) -> dict[Term, list[Term]]:
        """For each system whose sets are counted by size, the sizes that are named."""
        found: dict[Term, list[Term]] = {}
        for term in (*model.terms("sum"), *model.atoms("∀", "∃")):
            is_own = self.search.generation[term] <= 2
            for part in terms.subterms(term) if is_own and len(self.search.named) > 1 else ():
                match part:
                    case Term("sum", (Term("states"), Term("fun", (_, Term("ifElse"))))):
                        for system in systems_in(part) * terms.mentions(part, "len"):
                            sizes = found.setdefault(system, [])
                            sizes += [x for x in _sizes(part) if x not in sizes]
        return found

    def _common_reliabilities(self, model: Model) -> list[Term]:
        points = (x.args[1] for x in model.terms("h") if not self.search.forms.definition(x))
        return [p.args[1] for p in points if p.head == "fun" and not p.args[1].reach]


def systems_in(term: Term, word: str = "") -> list[Term]:
    """The systems of which a word speaks in a term, or else the variables that are systems."""
    if word:
        found = (x.args[1] for x in terms.subterms(term) if x.head == word)
        return [x for x in dict.fromkeys(found) if not x.reach]
    return [x for x in terms.variables(term) if shape_of(sort_of(x)) == "Structure"]


def _sizes(total: Term) -> Iterator[Term]:
    """Each number that a sum compares the size of its set with."""
    for part in terms.subterms(total):
        match part:
            case Term("=", (Term("cast", (Term("len"), _)), size)) if not size.reach:
                yield size
