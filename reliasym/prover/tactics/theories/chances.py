"""Chances: the range of the reliabilities, and the order of events."""

from __future__ import annotations

from itertools import combinations, permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import DOWN, UP, Term, app, call, holds
from reliasym.prover.tactics.derived import (
    assume,
    by_definition,
    by_logic,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.forms.chances import as_boolean, parts_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import BACKGROUND, Theory
from reliasym.prover.tactics.theories.cofactors import Cofactors, generic_state

MOST_POINTS_COMPARED = 4
MOST_EVENTS_COMPARED = 10

_CUBES = {"Interior": "interior_at", "InCube": "in_cube_at"}


class Cubes(Theory):
    """That a point is in the cube, or inside it."""

    is_cheap = True

    def meet(self, atom: Term, is_true: bool) -> None:
        search = self.search
        if atom.head not in _CUBES or search.forms.equivalence(atom):
            return
        (point,), word = atom.args, atom.head
        if point.head == "var" or is_true:
            search.add_lemma("interior_in_cube", point, about=BACKGROUND)
        elif point.head == "put":
            search.add_lemma(f"{word}_put", *point.args, about=atom)
        elif point.head == "fun" and not point.args[1].reach:
            search.add_lemma(f"{word}_constant", *point.args[0].args, point.args[1], about=atom)
        elif word == "InCube" and point.head == "fun" and point.args[1].head == "truth":
            k, value = terms.opened(point)
            state = terms.bind("fun", k, as_boolean(value.args[1]))
            search.add_lemma("InCube_vertex", state, about=atom)
        elif found := search.prove(right_side(meaning := by_definition(atom, word))):
            search.add(introduce(found.conditions, by_logic(atom, meaning, found.step)), atom)

    def refine(self, model: Model) -> None:
        search = self.search
        for number in model.terms("apply"):
            for word, name in _CUBES.items():
                if model.literals.get(app(word, number.args[0])):
                    search.add_lemma(name, *number.args, about=number)
                    break
        for atom in model.atoms(*_CUBES) if search.effort else ():
            is_own = atom in terms.subterms(search.goal.formula) or model.terms("belief")
            if atom.args[0].head != "var" and (is_own or search.effort > 1):
                search.add(by_definition(atom, atom.head), atom)


class Chances(Theory):
    """An event that implies another is no more likely."""

    def cofactors(self, model: Model) -> dict[Term, list[Term]]:
        """The events whose chances are unknowns, at each point."""
        found: dict[Term, list[Term]] = {}
        for chance in model.terms("h"):
            if not self.search.forms.definition(chance):
                found.setdefault(chance.args[1], []).append(chance.args[0])
        return found

    def refine(self, model: Model) -> None:
        search, cofactors = self.search, self.cofactors(model)
        for point, events in cofactors.items():
            for event in events:
                search.add_lemma("h_bounds", event, point, about=app("h", event, point))
            self._order(events[:MOST_EVENTS_COMPARED], point)
            if search.effort > 1 and len(events) <= 4:
                self._correlate(events, point)
        if search.effort and len(cofactors) <= MOST_POINTS_COMPARED:
            for p, r in permutations(cofactors, 2):
                for event in (event for event in cofactors[p] if event in cofactors[r]):
                    for name in ("h_alike", "h_rises", *["h_rises_strictly"] * (search.effort > 1)):
                        search.add_lemma(name, event, p, r, about=app("h", event, p))

    def _order(self, events: list[Term], point: Term) -> None:
        """Relate the neighbours in the order of implication."""
        search, sort = self.search, sort_of(events[0]).args[0]
        x, ends = generic_state(sort), [terms.constant(sort, b) for b in (DOWN, UP)]
        atoms = {event: holds(call(event, x)) for event in (*events, *ends)}
        cofactors = Cofactors(search, x, list(atoms.values()))
        if not cofactors.is_usable:
            return
        tables = {event: cofactors.table(atom) for event, atom in atoms.items()}
        for a, b in permutations(atoms, 2):
            low, high = tables[a], tables[b]
            is_within = not low & ~high
            if a in ends and b in ends:
                continue
            if is_within and any(
                not (low & ~y or y & ~high) for y in {*tables.values()} - {low, high}
            ):
                continue
            if not is_within and not (cofactors.is_open and search.effort > 1 and len(events) <= 4):
                continue
            implication, about = (
                app("→", atoms[a], atoms[b]),
                app("h", b if a in ends else a, point),
            )
            conditions, step = cofactors.entailed(implication) or cofactors.assumed(implication)
            given, cube = (introduce([x], step),), assume(app("InCube", point))
            weak = lemma("h_le", a, b, point, given=(cube, *given))
            if a is not ends[0] and b is not ends[1]:
                search.add(introduce([*conditions, cube.statement], weak), about, minor=True)
            if (low != high and app("Interior", point) in search.generation) or point.head != "var":
                strict = lemma("h_below", a, b, point, given=given)
                if search.effort and low != high:
                    search.add(introduce(conditions, strict), about, minor=True)

    def _correlate(self, events: list[Term], point: Term) -> None:
        for a, b in combinations(events, 2):
            is_own = all(self.search.generation[app("h", x, point)] < 2 for x in (a, b))
            if is_own and _are_incomparable(a, b) and "&&" not in (parts_of(a)[0], parts_of(b)[0]):
                for name in ("h_harris", "h_or"):
                    self.search.add(lemma(name, a, b, point), app("h", a, point), 2)
        for event in events:
            if (parts := parts_of(event))[0] == "&&":
                self.search.add_lemma("h_harris", *parts[1:], point, about=app("h", event, point))


def _are_incomparable(a: Term, b: Term) -> bool:
    """Whether each of two cofactors holds up a component that the other holds down, or they are
    of different systems."""
    states = (_held_states(event) for event in (a, b))
    is_crossed = {(UP, DOWN), (DOWN, UP)} <= set(zip(*states, strict=False))
    return is_crossed or terms.variables(a) != terms.variables(b)


def _held_states(term: Term) -> list[Term]:
    return (
        [term]
        if term is UP or term is DOWN
        else [x for arg in term.args for x in _held_states(arg)]
    )
