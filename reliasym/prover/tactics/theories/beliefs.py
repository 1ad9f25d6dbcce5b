"""The uncertain index, by its level sets: some path is nowhere below it, and some cut not above."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any

from reliasym.prover.logic import terms
from reliasym.prover.logic.terms import Term, app, call
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory

MOST_INDICES = 8

_LEVELS = {"greatest": "max_min_level", "least": "min_max_level"}


class Beliefs(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        """Two extremes over minimal paths or cuts are compared by the levels that each reaches."""
        if atom.head != "AtMost" or not all(found := list(map(_over_minimal_sets, atom.args))):
            return
        self.search.add_lemma("AtMost_spec", *atom.args, about=atom)
        for (name, *args), side in product(filter(None, found), atom.args):
            self.search.add(lemma(str(name), *args, app("as_number", side)), atom)

    def refine(self, model: Model) -> None:
        search = self.search
        indices = [x for x in model.terms("belief") if not search.forms.definition(x)]
        for index in indices[:MOST_INDICES]:
            for name in ("strong_path", "weak_cut"):
                search.add_lemma(name, *index.args, about=index)
        if not indices:
            for number in model.terms("as_number"):
                for atom in _level_sets(number):
                    search.add_lemma("decided", atom, about=number)


def _over_minimal_sets(value: Term) -> tuple[Any, ...] | None:
    """The lemma for an extreme over minimal sets of one over their members, and its arguments."""
    if value.head not in _LEVELS or value.args[0].head != "states":
        return None
    minimal = terms.opened(value.args[1])[1]
    inner = terms.opened(value.args[2])[1]
    if inner.head not in _LEVELS or minimal.head not in ("MinimalPath", "MinimalCut"):
        return None
    k, member = terms.opened(inner.args[2])
    if member.head != "finite" or inner.args[0].head != "components":
        return None
    return _LEVELS[value.head], minimal.args[0], terms.bind("fun", k, member.args[0])


def _level_sets(number: Term) -> Iterator[Term]:
    """For an extreme over sets of one over their members: that the members above it work."""
    match number.args[0]:
        case Term(
            "least" | "greatest", (Term("states"), members, Term("fun", (_, Term("finite") as f)))
        ):
            inner = (x for x in terms.subterms(f) if x.head in ("least", "greatest"))
            values = [x.args[2] for x in inner if x.args[0].head == "components"]
            systems = [x for x in terms.variables(members) if shape_of(x.args[0]) == "Structure"]
            for value, system in product((x for x in values if not x.reach), systems):
                k, body = terms.opened(value, number)
                for relation in "<≤" if body.head == "finite" else ():
                    is_above = app("truth_value", app(relation, number, body.args[0]))
                    yield terms.holds(call(system, terms.bind("fun", k, is_above)))
