"""Inclusions, minimal paths and cuts, and relevant components."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice, permutations, product

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import DOWN, UP, K, Term, app
from reliasym.prover.tactics.derived import by_definition, lemma
from reliasym.prover.tactics.forms.chances import dual_of, opposite_state, parts_of
from reliasym.prover.tactics.forms.normaliser import state_in
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.quantifiers import OLDEST, Quantifiers
from reliasym.prover.tactics.theories.states import Inclusions, States, is_local

MOST_SIZES_COMPARED = 7

_MINIMAL = {"MinimalPath": "holds_a_minimal_path", "MinimalCut": "holds_a_minimal_cut"}


class Sets(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._sought: set[Term] = set()  # that there is a minimal set within some state

    def meet(self, atom: Term, holds: bool) -> None:
        search = self.search
        if search.forms.equivalence(atom):
            return
        if atom.head in ("Included", "SameSet") or (atom.head in _MINIMAL and holds):
            search.add(by_definition(atom, atom.head), atom)
        elif atom.head == "weighted" and holds:
            search.add_lemma("weighted_proper_or_strong", *atom.args, about=atom)
        elif atom.head == "∃" and not holds and atom.args[1].head == "relevant":
            for system in (x for x in atom.args[1].args[:1] if not x.reach):
                search.add_lemma("some_relevant", system, about=atom)
        if atom.head == "weighted" and (inner := dual_of(atom.args[0])):
            search.add_lemma("weighted_dual", inner, about=atom)

    def refine(self, model: Model) -> None:
        search = self.search
        self._find_minimal_sets(model)
        self._compare_sizes(model)
        if not search.effort:
            return
        for atom in model.atoms(*_MINIMAL, "Monotone", "CutThrough"):
            is_asked = not model.literals[atom] or atom.head == "CutThrough"
            is_due = search.effort > 1 or self._is_built(atom)
            if is_asked and is_due and not search.forms.equivalence(atom):
                search.add(by_definition(atom, atom.head), atom)
        self._find_relevant_components(model)

    def _is_built(self, atom: Term) -> bool:
        return atom.head == "Monotone" and atom.args[0].head == "fun"

    def _find_minimal_sets(self, model: Model) -> None:
        """Where something is said of all minimal paths, each path is asked for one."""
        search, sought = self.search, dict[tuple[str, Term], Term]()
        for quantifier in self._universals(model):
            x, body = terms.opened(quantifier)
            for atom in terms.subterms(body):
                if atom.head in _MINIMAL and atom.args[1] is x and not atom.reach:
                    sought.setdefault((atom.head, atom.args[0]), quantifier)
        states = search.theory(States).major_states(model)
        if not search.effort and any(terms.variables(x.base)[1:] for x in states):
            states = [x for x in states if terms.variables(x.base)[1:]]  # the extremes can wait
        minimal = {search.choices[x].witness for x in self._sought if x in search.choices}
        for (word, system), quantifier in sought.items():
            for state in states:
                age, members = search.generation[state.atom], state_in(state.atom)
                is_derived = not minimal.isdisjoint(terms.variables(state.base))
                if (
                    age >= OLDEST[search.effort]
                    or (is_derived and search.effort < 2)
                    or not members
                ):
                    continue
                is_dual = system.head == "fun" and parts_of(system)[0] == "!"
                if model.literals[state.atom] == ((word == "MinimalPath") != is_dual):
                    members = members if model.literals[state.atom] else opposite_state(members)
                    search.add(fact := lemma(_MINIMAL[word], system, members), quantifier, age)
                    self._sought.add(fact.statement.args[1])

    def _compare_sizes(self, model: Model) -> None:
        search = self.search
        sizes = [x for x in model.terms("cast") if x.args[0].head == "len"]
        sizes = [x for x in sizes if not search.forms.folding.simplified(x)]
        sets = {
            x.args[0].args[0]: x for x in sizes if search.generation[x] <= OLDEST[search.effort]
        }
        sets = {x: size for x, size in sets.items() if sort_of(x) is self._sort}
        sets = dict(islice(sets.items(), MOST_SIZES_COMPARED))
        if not sets:
            return
        law = "len_in_order" if search.effort > 1 else "len_rises"
        for atom in model.atoms("Included", value=True):
            search.add_lemma(law, K, *atom.args, about=atom)
        inclusions, everybody = Inclusions(model), terms.constant(self._sort.args[0], UP)
        is_packed = search.effort or any(map(self._sets_apart, self._universals(model)))
        for a, b in product(sets, [*sets, everybody] if search.effort else sets):
            if a is not b and (b is everybody or inclusions.may_hold(a, b)):
                facts = [lemma(law, K, a, b)] * (b is not everybody)
                beside = (x for x in self._own_sets() if is_packed and x not in (a, b))
                facts += (
                    lemma("len_packed", K, a, x, b) for x in beside if a not in self._own_sets()
                )
                for fact in facts:
                    search.add(fact, sets[a], minor=True)
        for members, size in sets.items() if search.effort > (len(sets) > 2) else ():
            search.add_lemma("len_ends", K, members, about=size)

    @property
    def _sort(self) -> Term:
        return terms.state_sort(self.search.goal.size)

    def _own_sets(self) -> list[Term]:
        """The goal's own sets, and each named component alone."""
        nobody, formula = terms.constant(self._sort.args[0], DOWN), self.search.goal.formula
        found = [x for x in terms.variables(formula) if x.args[0] is self._sort]
        return [*found, *(app("put", nobody, i, UP) for i in self.search.named)]

    def _sets_apart(self, quantifier: Term) -> bool:
        """Whether it bounds the size of a set that is to avoid one of the goal's own."""
        x, body = terms.opened(quantifier)
        own = {y for members in self._own_sets() for y in terms.variables(members)}
        own = {y for y in own if y is not self.search.goal.size}
        atoms = (y for y in terms.atoms_of(body) if y.head in ("Included", "holds"))
        is_apart = any(x in terms.variables(y) and own & {*terms.variables(y)} for y in atoms)
        return is_apart and terms.mentions(body, "len")

    def _find_relevant_components(self, model: Model) -> None:
        search = self.search
        for quantifier in self._universals(model, "Fin"):
            shapes = {shape_of(x.args[0]) for x in terms.variables(quantifier)}
            is_idle = terms.mentions(quantifier, "in_series", "in_parallel")
            if "Structure" not in shapes or "State" in shapes or is_idle:
                continue
            for atom in model.atoms("Nonconstant", value=True):
                search.add_lemma("some_relevant", *atom.args, about=atom)
            if search.effort > 1 and terms.mentions(quantifier, "relevant"):
                for a, b in permutations(search.theory(States).states(model)[:8], 2):
                    if model.literals[a.atom] > model.literals[b.atom] and a.system is b.system:
                        states = filter(None, map(state_in, (a.atom, b.atom)))
                        search.add_lemma("differ_in_a_relevant", a.system, *states, about=a.atom)

    def _universals(self, model: Model, head: str = "Fun") -> list[Term]:
        found = (x for x in model.atoms("∀", "∃") if model.literals[x] == (x.head == "∀"))
        return [quantifier for quantifier in found if quantifier.args[0].head == head]

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort is not terms.state_sort(search.goal.size) or is_local(quantifier):
            return []
        x, body = terms.opened(quantifier)
        first = next(terms.atoms_of(body), body)
        first = first if first.head != "Among" else list(terms.atoms_of(body))[:2][-1]
        if first.head in _MINIMAL and first.args[1] is x:
            known = model.atoms(*_MINIMAL, value=True)
            return [
                x.args[1]
                for x in known
                if (x.head == first.head) == (x.args[0] is first.args[0]) or search.effort
            ]
        found = [y for y in search.theory(Quantifiers).variables(model) if y.args[0] is sort]
        if (
            terms.mentions(body, "len")
            and (search.effort or self._sets_apart(quantifier))
            and not terms.mentions(body, "↔")
        ):
            # A path that was found may serve without the members that the claim sets apart.
            paths = (
                state.base
                for state in search.theory(States).major_states(model)
                if model.literals[state.atom]
            )
            for y, own in product(
                [y for y in dict.fromkeys(paths) if y in found], self._own_sets()
            ):
                if y is not own and search.generation.get(y, 0) <= 1:
                    search.add(fact := lemma("len_without", K, y, own), quantifier)
                    found.append(fact.statement.args[1].args[0].args[0].args[0])
        found += [terms.constant(sort.args[0], b) for b in (UP, DOWN)]
        if search.effort:
            for atom in model.atoms("holds"):
                is_plain = search.effort > 1 or search.generation[atom] <= 1
                if (state := state_in(atom)) and is_plain:
                    for y in (state, *[opposite_state(state)] * terms.mentions(body, "Cut")):
                        search.generation.setdefault(y, search.generation[atom])
                        found.append(y)
        if search.effort > 1:
            found += [app("put", terms.constant(sort.args[0], DOWN), i, UP) for i in search.named]
        return [y for y in found if sort_of(y) is sort]
