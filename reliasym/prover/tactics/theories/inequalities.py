"""The inequalities of Harris, Cauchy and Schwarz, Bessel and Poincaré, where their terms occur."""

from __future__ import annotations

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.terms import ONE, Term, app
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.chances import parts_of
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory


class Inequalities(Theory):
    def meet_number(self, number: Term) -> None:
        search = self.search
        if number.head == "h" and not search.generation[number]:
            self._correlate(number.args[0], number.args[1], number)
        elif number.head == "sum" and number.args[0].head == "components":
            self._cover(number)

    def _correlate(self, system: Term, point: Term, about: Term) -> None:
        """Harris' inequality, for each series connection of different systems within a system."""
        shape, *parts = parts_of(system)
        if shape in ("&&", "||") and len(set(map(_systems_in, parts)) - {()}) == 2:
            self.search.add(lemma("h_harris", *parts, point), about, 1)
            for part in parts:
                self._correlate(part, point, about)

    def _cover(self, total: Term) -> None:
        """Boole's inequality, for the failures that the cuts through each component bring."""
        for chance in terms.subterms(total) if terms.mentions(total, "CutThrough") else ():
            if chance.head == "h" and not (point := chance.args[1]).reach:
                cuts = (x for x in terms.subterms(chance) if x.head == "CutThrough")
                for system in (x.args[0] for x in cuts if not x.args[0].reach):
                    self.search.add_lemma("cuts_cover", system, point, about=total)

    def refine(self, model: Model) -> None:
        search = self.search
        for total in (x for x in model.terms("sum") if not search.generation[x]):
            is_squared = self._is_squared(total, model)
            if (is_squared or search.effort) and search.is_new("inequalities", total):
                for system, point in _differences_in(total):
                    search.add(lemma("variance_bounds", system, point), total, 3)
                if is_squared:
                    listed, f = total.args
                    ones = terms.constant(sort_of(f).args[0], ONE)
                    search.add(lemma("cauchy_schwarz", listed, f, ones), total, 3)

    def _is_squared(self, total: Term, model: Model) -> bool:
        own = {x for m in self.search.numbers.of(total) for x in m if x.head == "sum"}
        gaps = map(self.search.numbers.gap, model.comparisons())
        return any(sum(x in own for x in m) > 1 for gap in gaps for m in gap)


def _systems_in(term: Term) -> tuple[Term, ...]:
    return tuple(x for x in terms.variables(term) if shape_of(x.args[0]) == "Structure")


def _differences_in(total: Term) -> list[tuple[Term, Term]]:
    """The system and the point of each Birnbaum importance that a sum takes of its component."""
    found = []
    for part in terms.subterms(total) if total.args[0].head == "components" else ():
        match part:
            case Term("birnbaum", (system, point, k)) if k.reach:
                found.append((system, point))
            case Term("birnbaum_structural" | "swings", (_, system, k)) if k.reach:
                found.append(
                    (system, terms.constant(sort_of(total.args[0]).args[0], read("1 / 2")))
                )
    return [pair for pair in found if not app("", *pair).reach]
