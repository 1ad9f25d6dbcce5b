"""Chances: the range of the reliabilities, the order of events, and totals as events."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import DOWN, ONE, UP, ZERO, Term, app, call
from reliasym.prover.tactics.derived import (
    by_definition,
    by_logic,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.forms.chances import parts_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.nonlinear import Comparisons
from reliasym.prover.tactics.search import BACKGROUND, Theory

MOST_POINTS_COMPARED = 4
MOST_EVENTS_COMPARED = 10


class Cubes(Theory):
    """That a point is in the cube, or inside it."""

    def meet_number(self, number: Term) -> None:
        if number.head == "apply" and number.args[0].head == "var":
            for word, name in (("Interior", "interior_at"), ("InCube", "in_cube_at")):
                if app(word, number.args[0]) in self.search.generation:
                    self.search.add_lemma(name, *number.args, about=number)
                    return

    def meet(self, atom: Term, holds: bool) -> None:
        search = self.search
        if atom.head not in ("Interior", "InCube") or search.forms.equivalence(atom):
            return
        (point,), meaning = atom.args, by_definition(atom, atom.head)
        if point.head == "var":
            search.add_lemma("interior_in_cube", point, about=BACKGROUND)
            for number in search.model.terms("apply"):
                self.meet_number(number)
        elif not holds and (step := search.prove(right_side(meaning))):
            search.add(by_logic(atom, meaning, step), BACKGROUND)
        elif holds and atom.head == "Interior":
            search.add_lemma("interior_in_cube", point, about=BACKGROUND)

    def refine(self, model: Model) -> None:
        search = self.search
        for atom in model.atoms("Interior", "InCube") if search.effort else ():
            is_plain = atom.args[0].head == "var"
            is_own = search.generation[atom] == 0 and terms.mentions(
                search.goal.formula, "belief", "uncertain_reliability", "uncertain_importance"
            )
            if not is_plain and (is_own or search.effort > 1):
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
            for a, b in permutations(events[:MOST_EVENTS_COMPARED], 2):
                if search.effort or _is_likely_within(a, b):
                    self._order(a, b, point)
            if search.effort:
                never, always = (terms.constant(sort_of(events[0]).args[0], b) for b in (DOWN, UP))
                for event in events[:MOST_EVENTS_COMPARED]:
                    for pair in ((never, event), (event, never), (event, always), (always, event)):
                        self._order(*pair, point, about=event)
            if search.effort > 1 and len(events) <= 4:
                self._correlate(events, point)
        if search.effort and len(cofactors) <= MOST_POINTS_COMPARED:
            for p, r in permutations(cofactors, 2):
                for event in (event for event in cofactors[p] if event in cofactors[r]):
                    for name in ("h_alike", "h_rises", *["h_rises_strictly"] * (search.effort > 1)):
                        search.add_lemma(name, event, p, r, about=app("h", event, p))

    def _order(self, a: Term, b: Term, point: Term, about: Term | None = None) -> None:
        search, chance = self.search, app("h", about or a, point)
        if search.is_new("order", a, b, point):
            search.add(lemma("h_le", a, b, point), chance, minor=True)
        if search.effort and search.is_new("strict order", a, b, point):
            search.add(lemma("h_below", a, b, point), chance, minor=True)

    def _correlate(self, events: list[Term], point: Term) -> None:
        for a, b in combinations(events, 2):
            is_ordered = _is_likely_within(a, b) or _is_likely_within(b, a)
            is_own = all(self.search.generation[app("h", x, point)] < 2 for x in (a, b))
            if not is_ordered and is_own and "&&" not in (parts_of(a)[0], parts_of(b)[0]):
                for name in ("h_harris", "h_or"):
                    self.search.add(lemma(name, a, b, point), app("h", a, point), 2)
        for event in events:
            if (parts := parts_of(event))[0] == "&&":
                self.search.add_lemma("h_harris", *parts[1:], point, about=app("h", event, point))


def _is_likely_within(a: Term, b: Term) -> bool:
    """Whether b is a with one more component held up, or the two differ in other ways."""
    first, second = ([x for x in _leaves(event) if x is UP or x is DOWN] for event in (a, b))
    if len(first) != len(second) or first == second:
        return True
    changes = [pair for pair in zip(first, second, strict=True) if pair[0] is not pair[1]]
    return changes == [(DOWN, UP)]


def _leaves(term: Term) -> Iterable[Term]:
    return [leaf for arg in term.args for leaf in _leaves(arg)] if term.args else [term]


class Events(Theory):
    """A sum of chances is at least the chance of the union, and a product at most that of the
    intersection."""

    def refine(self, model: Model) -> None:
        search = self.search
        points = [x for x in terms.variables(search.goal.formula) if x.label == "p"]
        for total in model.terms("sum", "prod") if search.effort and points else ():
            if search.generation[total] or not search.is_new("events", total):
                continue
            (listed, f), (p,) = total.args, points
            if exact := self._as_a_chance(total, p):
                search.add(exact, total)
                continue
            a = terms.fresh(sort_of(f).args[0], total, *search.named, stem="member")
            if each := self._as_a_chance(call(f, a), p):
                events = terms.bind("fun", a, right_side(each).args[0])
                given = (introduce([a], each),)
                names = (
                    ["union_bound"] if total.head == "sum" else ["harris_rising", "harris_falling"]
                )
                for name in names:
                    search.add(lemma(name, listed, events, f, p, given=given), total)

    def _as_a_chance(self, term: Term, p: Term) -> Step | None:
        """That a term is h of some event at p."""
        if not (found := _event(term, p)):
            return None
        event, facts = found
        equation, numbers = app("=", term, app("h", event, p)), self.search.numbers
        if not numbers.of(equation):
            return numbers.identity(*equation.args)
        literals = [fact.statement for fact in facts]
        sides = (app("<", *equation.args), app("<", *equation.args[::-1]))
        conflicts = [
            Comparisons([*literals, side], numbers, self.search.context).conflict()
            for side in sides
        ]
        if not all(conflicts):
            return None
        apart = lemma("equal_or_apart", *equation.args)
        return by_logic(equation, apart, *facts, *filter(None, conflicts))


def _event(term: Term, p: Term) -> tuple[Term, list[Step]] | None:
    """The event whose chance a term is, and the equations that show it."""
    sort = terms.state_sort(sort_of(p).args[0].args[0])
    match term:
        case Term("number") if term is ZERO or term is ONE:
            return terms.constant(sort, UP if term is ONE else DOWN), []
        case Term("h", (event, point)) if point is p:
            return event, []
        case Term("apply", (point, k)) if point is p:
            return read("fun x : S => x k", S=sort, k=k), []
        case Term("-", (one, part)) if one is ONE and (found := _event(part, p)):
            return read("fun x : S => !A x", S=sort, A=found[0]), found[1]
        case Term("ifElse", (c, part, other)) if (found := _event(part, p)) and other is ZERO:
            guarded = lemma("h_guarded", c, found[0], p)
            return guarded.statement.args[0].args[0], [*found[1], guarded]
        case Term("ifElse", (c, part, other)) if other is ONE:
            turned = app("ifElse", c, app("-", ONE, part), ZERO)
            return _event(app("-", ONE, turned), p)
        case Term("prod", (Term("components"), f)):
            k = terms.fresh(sort_of(f).args[0], term)
            body = call(f, k)
            c, factor, other = body.args if body.head == "ifElse" else (terms.TRUE, body, ONE)
            for name, shape in (("all_up", call(p, k)), ("all_down", app("-", ONE, call(p, k)))):
                if factor is shape and other is ONE and p not in terms.variables(c):
                    law = lemma(name, terms.bind("fun", k, c), p)
                    return right_side(law).args[0], [law]
    return None
