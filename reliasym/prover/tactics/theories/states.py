"""Monotony: a system that works in one state works in each state above it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import permutations, product
from typing import Any, NamedTuple

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import DOWN, TRUE, UP, Term, app, call, holds, negation
from reliasym.prover.tactics.derived import (
    assume,
    by_definition,
    by_logic,
    deferred,
    instance,
    introduce,
    lemma,
)
from reliasym.prover.tactics.forms.chances import dual_of, parts_of
from reliasym.prover.tactics.forms.normaliser import (
    Normaliser,
    overwritten,
    patterns,
    sees,
    state_in,
    with_state,
)
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import BACKGROUND, Theory
from reliasym.prover.tactics.theories.quantifiers import OLDEST, Quantifiers

_NOT_LOCAL = ("MinimalPath", "MinimalCut", "Included", "SameSet", "len", "∀", "∃", "joint", "h")


class State(NamedTuple):
    """An `atom` that speaks of a state in normal form."""

    atom: Term
    base: Term
    values: tuple[Term, ...]

    @classmethod
    def of(cls, atom: Term, forms: Normaliser) -> State | None:
        state = state_in(atom)
        if not state or forms.equivalence(atom):
            return None
        if forms.named and sort_of(state).args[0] is not sort_of(forms.named[0]):
            return None
        return cls(atom, *forms.coordinates(state))

    @property
    def system(self) -> Term:
        return self.atom.args[0] if self.is_of_a_cut else self.atom.args[0].args[0]

    @property
    def is_of_a_cut(self) -> bool:
        return self.atom.head == "CutThrough"


class States(Theory):
    def meet(self, atom: Term, holds: bool) -> None:
        search = self.search
        if state := State.of(atom, search.forms):
            search.generation.setdefault(state.base, search.generation[atom])
            first = with_state(atom, state.base)
            if search.is_new("base", first):
                for fact in facts_at(search.forms, first):
                    search.add(fact, BACKGROUND, search.generation[atom])
            if state.is_of_a_cut:
                for fact in _by_the_orders(search.named, state):
                    search.add(fact, atom)
        elif atom.head == "Monotone" and not holds and (law := _monotone(atom.args[0])):
            search.add(law, atom)

    def states(self, model: Model) -> list[State]:
        found = (State.of(atom, self.search.forms) for atom in model.atoms("holds", "CutThrough"))
        return [state for state in found if state]

    def major_states(self, model: Model) -> list[State]:
        """The states of systems, but for those that serve one lemma alone."""
        states = (x for x in self.states(model) if not x.is_of_a_cut)
        return [x for x in states if not self.search.is_minor(x.base)]

    def refine(self, model: Model) -> None:
        states = self.major_states(model)
        working = [x for x in states if model.literals[x.atom]]
        failed = [x for x in states if not model.literals[x.atom]]
        inclusions = Inclusions(model) if working and failed else None
        for lower, upper in product(working, failed):
            if inclusions and lower.system is upper.system and lower.base is not upper.base:
                self._compare(lower, upper, model, inclusions.may_hold(lower.base, upper.base))

    def _compare(self, lower: State, upper: State, model: Model, are_tied: bool) -> None:
        """One works and the other fails, so some component must tell them apart."""
        search, named = self.search, self.search.named
        is_monotone = model.literals.get(app("Monotone", lower.system), False)
        pairs = list(zip(lower.values, upper.values, strict=True))
        if (UP, DOWN) in pairs or not (is_monotone or lower.values == upper.values):
            return
        k = terms.fresh(sort_of(lower.base).args[0], lower.atom, upper.atom, *named, stem="each")
        sides = [holds(call(state.base, k)) for state in (lower, upper)]
        others = [negation(app("=", k, i)) for i in named]
        inner = app("→" if is_monotone else "↔", *sides)
        condition = terms.bind("∀", k, terms.implies(*others, inner))
        age = max(search.generation[lower.atom], search.generation[upper.atom])
        is_plain = search.forms.expanded(inner)[0] is TRUE or (
            search.forms.folding.rewrite(inner).term is TRUE
        )
        is_due = is_plain or ((are_tied or not is_monotone) and age <= OLDEST[search.effort])
        if not is_due or not search.is_new("compared", lower.atom, upper.atom):
            return
        x, y = (state_in(state.atom) for state in (lower, upper))
        assert x and y
        premises = [condition, *[app("Monotone", lower.system)] * is_monotone, lower.atom]

        def prove() -> Step:
            each = app(inner.head, holds(call(x, k)), holds(call(y, k)))
            given = instance(assume(condition), [k])
            facts = [*search.forms.expanded(app("∧", each, given.statement))[1], given]
            for i in named:  # at a named component the states have their own values
                at_i = terms.replaced(each, {k: i})
                facts += search.forms.expanded(at_i)[1]
                facts.append(lemma("same_truth", terms.bind("fun", k, each), k, i))
            pointwise = introduce([k], by_logic(each, *facts))
            if is_monotone:
                inside = app("Included", x, y)
                inclusion = by_logic(inside, by_definition(inside, "Included"), pointwise)
                step = lemma("monotony", lower.system, x, y, given=(inclusion,))
            else:
                equation = lemma("extensionality", x, y, given=(pointwise,))
                works = read("fun x : S => f x = true", S=sort_of(x), f=lower.system)
                same = lemma("same_truth", works, x, y, given=(equation,))
                step = by_logic(terms.implies(lower.atom, upper.atom), same)
            return introduce([condition], step)

        search.add(
            deferred(terms.implies(*premises, upper.atom), prove), lower.atom, age, minor=True
        )

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort is not terms.state_sort(search.goal.size) or not is_local(quantifier):
            return
        x, body = terms.opened(quantifier)
        seen = [i for i in search.named if sees(body, x, i)]
        own = [y for y in search.theory(Quantifiers).variables(model) if y.args[0] is sort]
        bases = dict.fromkeys([*(state.base for state in self.states(model)), *own])
        if not bases or search.effort:
            bases.update(dict.fromkeys(terms.constant(sort.args[0], b) for b in (UP, DOWN)))
        for base in bases:
            for values in patterns(seen):
                search.generation.setdefault(
                    state := overwritten(seen, base, values), search.generation.get(base, 0)
                )
                yield state


class Inclusions:
    """Which sets may lie within which, by what a model says of all components.

    It can always tell apart two sets that nothing ties, so there is no use in asking it to. A node
    is a set or its complement, or None for whatever else is said of a component.
    """

    def __init__(self, model: Model) -> None:
        self._edges: dict[Any, set[Any]] = {}
        for quantifier in model.atoms("∀", "∃"):
            is_universal = quantifier.head == "∀"
            if quantifier.args[0].head == "Fin" and model.literals[quantifier] == is_universal:
                sets = _signed_sets(quantifier, is_universal)
                others = [None] * (len(sets) < 2 or terms.mentions(quantifier, "≤", "<", "put"))
                for a, b in permutations([*sets, *others], 2):
                    self._edges.setdefault(a and (a[0], not a[1]), set()).add(b)

    def may_hold(self, lower: Term, upper: Term) -> bool:
        starts, ends = (_signed_sets(x, True) or {None} for x in (lower, upper))
        reached, fresh = set(starts), set(starts)
        while fresh := {y for x in fresh for y in self._edges.get(x, ())} - reached:
            reached |= fresh
        return not reached.isdisjoint(ends)


@lru_cache(maxsize=4096)
def _signed_sets(term: Term, sign: bool) -> frozenset[Any]:
    """Each set in a term, with whether more members make the term true."""
    if term.head == "var":
        return frozenset({(term, sign)} if shape_of(term.args[0]) == "State" else ())
    found = set[Any]()
    for place, arg in enumerate(term.args):
        is_turned = term.head in ("¬", "!") or (term.head == "→" and not place)
        is_mixed = term.head in ("↔", "=", "≤", "<", "len") or (term.head == "ifElse" and not place)
        for own in (True, False) if is_mixed else (sign != is_turned,):
            found |= _signed_sets(arg, own)
    return frozenset(found)


def is_local(quantifier: Term) -> bool:
    """Whether it asks only in which states a system works."""
    x, body = terms.opened(quantifier)
    atoms = (atom for atom in terms.atoms_of(body) if x in terms.variables(atom))
    return not any(terms.mentions(atom, *_NOT_LOCAL) for atom in atoms)


@lru_cache(maxsize=4096)
def facts_at(forms: Normaliser, atom: Term) -> list[Step]:
    """What holds among the states that differ from the atom's only at the named components."""
    named, base = forms.named, state_in(atom)
    assert base
    if atom.head != "CutThrough":
        system = atom.args[0].args[0]
        return [
            lemma("monotony", system, *step.statement.args, given=(step,))
            for step in _repairs(named, base)
        ]
    system, i = atom.args[:2]
    facts = [
        lemma("cut_through_stays", system, i, *step.statement.args, given=(step,))
        for step in _repairs(named, base)
    ]
    for values in patterns(named):
        state = overwritten(named, base, values)
        facts.append(lemma("cut_through_fails", system, i, state))
        if dict(zip(named, values, strict=True)).get(i) is not UP:
            facts.append(lemma("cut_through_critical", system, i, state))
            down = (j for j, value in zip(named, values, strict=True) if value is DOWN)
            facts += (lemma("cut_through_either", system, j, i, state) for j in down if j is not i)
    return facts


def _by_the_orders(named: Sequence[Term], state: State) -> Iterator[Step]:
    """What relevance and the structural orders say of the cuts through a component."""
    system, i, x = state.atom.args
    values = dict(zip(named, state.values, strict=True))
    if values.get(i) is not UP:
        yield lemma("cut_through_relevant", system, i, x)
        for j in (j for j in named if j is not i):
            if values[j] is UP:
                yield lemma("cut_through_internal", system, j, i, x)
                yield lemma("cut_through_exchange", system, j, i, x)
            else:
                yield lemma("cut_through_external", system, j, i, i, x)
                yield lemma("cut_through_external", system, i, j, i, x)


def _repairs(named: Sequence[Term], base: Term) -> Iterator[Step]:
    """That a state is within each that has one more named component up."""
    for values in patterns(named):
        for place in (place for place, value in enumerate(values) if value is DOWN):
            inner = overwritten(named[place + 1 :], base, values[place + 1 :])
            step = lemma("included_raise", inner, named[place])
            for i, value in reversed(list(zip(named[:place], values, strict=False))):
                step = lemma("included_put", *step.statement.args, i, value, given=(step,))
            yield step


def _monotone(system: Term) -> Step | None:
    """A system that is built from monotone ones is monotone."""
    match parts_of(system):
        case ("&&" | "||" as operator, *systems):
            return lemma("monotone_and" if operator == "&&" else "monotone_or", *systems)
        case ("held", *parts):
            return lemma("monotone_held", *parts)
        case ("fixed", value):
            return lemma("monotone_fixed", value, sort_of(system).args[0].args[0].args[0])
        case ("!", _) if inner := dual_of(system):
            return lemma("monotone_dual", inner)
    return None
