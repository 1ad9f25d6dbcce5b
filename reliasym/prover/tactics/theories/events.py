"""Totals as chances of events, by independence and the inequalities of Boole and Harris."""

from __future__ import annotations

from fractions import Fraction

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import plus
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import DOWN, ONE, UP, ZERO, Term, app, call
from reliasym.prover.tactics.arithmetic import term_of
from reliasym.prover.tactics.derived import (
    by_logic,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.nonlinear import Comparisons
from reliasym.prover.tactics.search import Search, Theory


class Events(Theory):
    """A sum of chances is at least the chance of the union, and a product at most that of the
    intersection."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._chances: dict[Term, Term] = {}

    def refine(self, model: Model) -> None:
        search = self.search
        points = [x for x in terms.variables(search.goal.formula) if x.label == "p"]
        for total in model.terms("sum", "prod") if points else ():
            is_due = search.effort or total.args[0].head == "states"
            if is_due and not search.generation[total] and search.is_new("events", total):
                for fact in self._bounds(total, *points):
                    search.add(fact, total)
                    self._chances[total] = fact.statement
        for total, bound in self._chances.items():
            self._put_in(total, bound, model)

    def _bounds(self, total: Term, p: Term) -> list[Step]:
        if exact := self._as_a_chance(total, p):
            return [exact]
        listed, f = total.args
        a = terms.fresh(sort_of(f).args[0], total, *self.search.named, stem="member")
        if not (each := self._as_a_chance(call(f, a), p)):
            return []
        events, given = terms.bind("fun", a, right_side(each).args[0]), (introduce([a], each),)
        if total.head == "sum":
            return [lemma("union_bound", listed, events, f, p, given=given)]
        for name in ("harris_rising", "harris_falling"):
            premise = lemma(name, listed, events, f, p, given=given).statement.args[0]
            if (found := self.search.prove(premise)) and not found.conditions:
                return [lemma(name, listed, events, f, p, given=(*given, found.step))]
        return []

    def _put_in(self, total: Term, bound: Term, model: Model) -> None:
        """Ask each comparison with the total of its chance too, so that a table can take it."""
        search, numbers = self.search, self.search.numbers
        (chance,) = (side for side in clause_of(bound)[1].args if side is not total)
        own = [(monomial, c) for monomial, c in numbers.of(total).items() if monomial]
        for literal in model.comparisons() if len(own) == 1 else ():
            (monomial, c), gap = own[0], numbers.gap(literal)
            if monomial in gap and chance not in terms.subterms(literal):
                change = numbers.of(app("-", chance, total))
                moved = term_of(plus(gap, change, Fraction(gap[monomial]) / c))
                search.add_lemma("trichotomy", moved, ZERO, about=total)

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
