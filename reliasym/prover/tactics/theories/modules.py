"""Modular decomposition: a module acts on the rest of the system as one component does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.signatures import Signature, definition_of, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term, app, call, holds, negation
from reliasym.prover.tactics.derived import Simplifier, assume, equations_named, introduce, lemma
from reliasym.prover.tactics.forms import RULES
from reliasym.prover.tactics.forms.normaliser import Normaliser
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.sizes import restated


class _WithMembers(Simplifier):
    """Lean rewrites with ``A i = true`` as an equation, and must fold ``true = true``."""

    def step(self, left: Term, right: Term, used: Any, cases: Sequence[Term] = ()) -> Step:
        return super().step(
            left, right, {*used, ("fold_holds_true", ()), ("fold_holds_false", ())}, cases
        )


class Modules(Theory):
    """Each comparison of reliabilities is said again in those of the module and of the rest."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._modules: list[tuple[Term, ...]] = []

    def meet(self, atom: Term, is_true: bool) -> None:
        if is_true and isinstance(atom.label, Signature):
            args = atom.args[-2:]
            if [shape_of(sort_of(x)) for x in args] == ["Structure", "State"]:
                meaning = lemma("module_inside", *args)
                if meaning.statement.args[0] is definition_of(atom):
                    self.search.add(meaning, atom)
                    self._modules.append(args)

    def refine(self, model: Model) -> None:
        search = self.search
        for system, members in self._modules if search.named else ():
            places = [search.forms.expanded(holds(call(members, i)))[0] for i in search.named]
            places = [x for x in places if x.head == "holds"]
            for place in places:
                search.add_lemma("decided", place)
            known = [x if model.literals[x] else negation(x) for x in places if x in model.literals]
            if len(known) == len(places):
                self._decompose(system, members, known, model)

    def _decompose(self, system: Term, members: Term, places: list[Term], model: Model) -> None:
        search = self.search
        is_module = assume(app("ActsAsOne", system, members))

        def chance(forms: Normaliser, atom: Term) -> Step | None:
            if atom.args[0] is not system or terms.mentions(atom.args[1], "ifElse"):
                return RULES["h"](forms, atom)
            return lemma("h_by_module", system, members, atom.args[1], given=(is_module,))

        facts = (*search.forms.apart, *map(assume, places))
        forms = Normaliser(search.named, facts, {**RULES, "h": chance})
        forms.folding = _WithMembers(*equations_named("fold_"), facts=facts)
        for atom in filter(is_comparison, model.literals):
            is_own = not search.generation[atom] and "h" in search.numbers.shape(atom).heads
            is_fresh = is_own and not terms.mentions(atom, "module_works")
            if is_fresh and search.is_new("module", atom, system, members, *places):
                search.add(
                    introduce([is_module.statement, *places], restated(atom, forms)), atom, 1
                )
