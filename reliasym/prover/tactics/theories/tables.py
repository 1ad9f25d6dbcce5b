"""Proof by a table of cofactors.

A polynomial that is linear in chances at one point is the mean of a term over the states. That
term depends only on which of the events hold. If it has one sign in each case that can occur, so
has the polynomial.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, plus
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Choice, Step, clause_of
from reliasym.prover.logic.terms import ONE, ZERO, K, Term, app, call, holds, negation
from reliasym.prover.tactics.arithmetic import Literal, gap_term, is_strict, term_of, unknowns_in
from reliasym.prover.tactics.derived import (
    Simplifier,
    Stuck,
    assume,
    by_logic,
    deferred,
    introduce,
    lemma,
)
from reliasym.prover.tactics.forms.chances import opposite_state
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.nonlinear import Comparisons, connected
from reliasym.prover.tactics.notes import Row, Table
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.cofactors import Cofactors, generic_state

MOST_ROWS = 64

_ABOUT_STATES = ("∀", "∃", "Monotone")
_HALF = read("1 / 2")


class Tables(Theory):
    def refine(self, model: Model) -> None:
        numbers, literals = self.search.numbers, list(model.comparisons())
        for literal in literals:
            gap, _, _, heads = numbers.shape(literal)
            if "h" not in heads or "inv" in heads:
                continue
            for point in dict.fromkeys(x.args[1] for x in unknowns_in(gap) if x.head == "h"):
                for sign in (-1, 1) if literal.head == "=" else (-1,):
                    self._tabulate(literal, sign, point, literals)

    def _tabulate(self, literal: Literal, sign: int, point: Term, literals: list[Literal]) -> None:
        """Try to show that `sign` times the literal's gap is positive, or at least not negative."""
        search, numbers = self.search, self.search.numbers
        polynomial = plus({}, numbers.gap(literal), sign)
        events = self._events(polynomial, point)
        coefficients = _coefficients(polynomial, events)
        if coefficients is None:
            return
        others = [
            x
            for x in literals
            if 0 < numbers.shape(x).degree < 3 and numbers.shape(x).unknowns.isdisjoint(events)
        ]
        if not search.effort and any(
            x.head == "h" and x not in events for x in unknowns_in(polynomial)
        ):
            return
        seeds = [app("≤", ZERO, x) for x in unknowns_in(polynomial) if x not in events]
        known = connected(seeds, others, numbers)[len(seeds) :]
        key = frozenset(polynomial.items()), point, is_strict(literal), frozenset(known)
        is_mirrored = search.effort > 0 and point.head == "fun" and point.args[1] is _HALF
        model = search.model
        local = [(x, holds) for x, holds in model.literals.items() if x.head in _ABOUT_STATES]
        said = frozenset(
            x for x, holds in local if holds != (x.head == "∃") and not search.is_minor(x)
        )
        if not search.is_new("table", key, is_mirrored, said, search.effort > 1):
            return
        quantity = gap_term(literal) if sign > 0 else _negated(gap_term(literal))
        summands = [(coefficients[x], event) for x, event in events.items()]
        if is_mirrored:  # at 1/2 an event is as likely as its mirror image
            summands = [(plus({}, c, _HALF.label), y) for c, e in summands for y in (e, _mirror(e))]
        mean = _Mean(search, quantity, point, summands, coefficients[None])
        for fact in mean.facts(known, strictly=not is_strict(literal)):
            search.add(fact, literal.args[0] if literal.head == "¬" else literal)

    def _events(self, polynomial: Polynomial, point: Term) -> dict[Term, Term]:
        """Each chance, as that of an event at this point. One at 1 - p is its mirror image's."""
        found, of = {}, self.search.numbers.of
        for x in sorted((x for x in unknowns_in(polynomial) if x.head == "h"), key=lambda x: x.key):
            if x.args[1] is point:
                found[x] = x.args[0]
            elif of(app("h", mirror := _mirror(x.args[0]), point)) == {(x,): 1}:
                found[x] = mirror
        return found


def _mirror(event: Term) -> Term:
    x = terms.fresh(sort_of(event).args[0], event)
    return terms.bind("fun", x, call(event, opposite_state(x)))


def _negated(gap: Term) -> Term:
    if gap.head == "-":
        return gap.args[1] if gap.args[0] is ZERO else app("-", *gap.args[::-1])
    return app("neg", gap)


def _coefficients(
    polynomial: Polynomial, events: dict[Term, Term]
) -> dict[Term | None, Polynomial] | None:
    """That of each chance, and under None the rest. There are none unless it is linear in them."""
    found: dict[Term | None, Polynomial] = {None: {}}
    for monomial, coefficient in polynomial.items():
        chances = [x for x in monomial if x in events]
        if chances[1:]:
            return None
        rest = tuple(x for x in monomial if x not in events)
        found.setdefault(chances[0] if chances else None, {})[rest] = coefficient
    return found


class _Mean:
    """`quantity` is the mean of a term: the `rest`, and a coefficient for each event that holds."""

    def __init__(
        self,
        search: Search,
        quantity: Term,
        point: Term,
        summands: Sequence[tuple[Polynomial, Term]],
        rest: Polynomial,
    ) -> None:
        self._search, self._quantity, self._point = search, quantity, point
        self._summands, self._rest = summands, rest
        self._x = generic_state(sort_of(summands[0][1]).args[0])
        self._atoms = tuple(holds(call(event, self._x)) for _, event in summands)

    def facts(self, known: list[Literal], strictly: bool) -> Iterator[Step]:
        cofactors = Cofactors(self._search, self._x, self._atoms)
        may_guess = cofactors.is_open and bool(self._atoms[1:] or self._search.effort)
        cases = {(): cofactors.allowed} if cofactors.is_usable else dict[tuple[bool, ...], int]()
        for column in map(cofactors.table, self._atoms if cases else ()):
            sides = ((False, ~column), (True, column))
            cases = {(*v, b): x & side for v, x in cases.items() for b, side in sides if x & side}
        rows = []
        for values in sorted(cases, key=sum) if len(cases) <= MOST_ROWS else ():
            rows.append(self._row(values, known))
            if rows[-1].sign == "?" and not may_guess:
                return
        good = [row for row in rows if row.sign != "?"]
        positive = [row for row in good if row.sign == ">"]
        if good and not strictly:
            yield self._fact(cofactors, good, (), "mean_not_negative")
        elif positive:
            if len(positive) == len(rows) or (may_guess and self._search.effort):
                yield self._fact(cofactors, positive, (), "mean_positive_throughout")
            if len(positive) < len(good):
                yield self._fact(cofactors, good, positive, "mean_positive")

    def _row(self, values: tuple[bool, ...], known: list[Literal]) -> Row:
        polynomial, search = self._rest, self._search
        for (coefficient, _), value in zip(self._summands, values, strict=True):
            polynomial = plus(polynomial, coefficient) if value else polynomial
        term = term_of(polynomial)
        if not any(polynomial):
            constant = polynomial.get((), 0)
            return Row(values, term, ">" if constant > 0 else "=" if constant == 0 else "?")
        sign, reasons = "?", list[Literal]()
        for denial, shown in ((app("<", term, ZERO), "≥"), (app("≤", term, ZERO), ">")):
            if (found := refuting(search, denial, known)) is None:
                break
            sign, reasons = shown, found
        return Row(values, term, sign, tuple(reasons))

    def _fact(
        self, cofactors: Cofactors, rows: Sequence[Row], positive: Sequence[Row], law: str
    ) -> Step:
        x, point = self._x, self._point
        reasons = list(dict.fromkeys(reason for row in rows for reason in row.reasons))
        cube = app("Interior" if positive else "InCube", point)
        among = cofactors.entailed(self._among(rows)) or cofactors.assumed(self._among(rows))
        premises = list(dict.fromkeys([*reasons, cube, *among.conditions]))
        premises += [terms.bind("∃", x, self._among(positive))] if positive else []
        relation = "≤" if law == "mean_not_negative" else "<"
        conclusion = app(relation, ZERO, self._quantity)

        def prove() -> Step:
            numbers, term, value = self._search.numbers, term_of(self._rest), term_of(self._rest)
            for (coefficient, event), atom in zip(self._summands, self._atoms, strict=True):
                term = app("+", app("*", term_of(coefficient), app("truth", K, atom)), term)
                value = app("+", app("*", term_of(coefficient), app("h", event, point)), value)
            f = terms.bind("fun", x, term)
            everywhere = self._signed(rows, among.step, "≤" if positive else relation, term)
            given = [assume(cube), introduce([x], everywhere)]
            if positive:
                choice = Choice(x, premises[-1], terms.constant(sort_of(x).args[0], terms.UP))
                there = by_logic(self._among(positive), assume(choice.axiom), assume(premises[-1]))
                sign = self._signed(positive, there, "<", term)
                some = lemma("by_one", terms.bind("fun", x, sign.statement), x, given=(sign,))
                given.append(Step(some.statement, "choose", (some,), (choice,)))
            signed = lemma(law, point, f, given=given)
            spread = _spreading().step(app("mean", point, f), value, _SPREADING)
            literals = [signed.statement, spread.statement, negation(conclusion)]
            if not (conflict := numbers.conflict(literals)):
                raise Stuck
            table = Table(self._quantity, self._search.named, self._atoms, tuple(rows))
            step = by_logic(conclusion, signed, spread, conflict)
            return introduce(premises, step, note=table)

        return deferred(terms.implies(*premises, conclusion), prove)

    def _among(self, rows: Sequence[Row]) -> Term:
        return terms.joined("∨", (terms.joined("∧", self._literals(row)) for row in rows))

    def _literals(self, row: Row) -> list[Term]:
        return [
            x if value else negation(x) for x, value in zip(self._atoms, row.values, strict=True)
        ]

    def _signed(self, rows: Sequence[Row], among: Step, relation: str, term: Term) -> Step:
        """The sign of the term in a state that is one of these rows."""
        search, sign = self._search, app(relation, ZERO, term)
        facts = [among, *(lemma("truth_spec", K, atom) for atom in self._atoms)]
        for row in rows:
            pairs = zip(self._atoms, row.values, strict=True)
            values = [app("=", app("truth", K, atom), ONE if b else ZERO) for atom, b in pairs]
            literals = [*values, *row.reasons, negation(sign)]
            comparisons = Comparisons(literals, search.numbers, search.context)
            if not (conflict := comparisons.conflict() or comparisons.conflict(thorough=True)):
                raise Stuck
            facts += [conflict, *map(assume, row.reasons)]
        return by_logic(sign, *facts)


_SPREADING = (("mean_step", ()), ("mean_constant", ()))


@cache
def _spreading() -> Simplifier:
    return Simplifier(*_SPREADING)


def refuting(search: Search, denial: Literal, known: Sequence[Literal]) -> list[Literal] | None:
    """Some of the `known` literals that rule out the `denial`, if a certificate shows it."""
    literals = connected([denial], known, search.numbers)
    key = ("refuting", *literals)
    if key not in search.context.memory:
        comparisons = Comparisons(literals, search.numbers, search.context)
        conflict = comparisons.linear_conflict()
        if not conflict and not comparisons.are_linear and not comparisons.seem_possible():
            conflict = comparisons.conflict()
        used = conflict and [x for x in clause_of(conflict.statement)[0] if x is not denial]
        search.context.memory[key] = used
    return search.context.memory[key]  # type: ignore[return-value]
