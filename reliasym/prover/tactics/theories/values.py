"""Terms that may be infinite or undefined.

Where no denominator is 0, a value is a number with inverses in it, and a comparison is cleared of
those. The other cases go by the tables for the infinities.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.polynomials import Polynomial, is_comparison, plus, times
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Certificate, Step, clause_of
from reliasym.prover.logic.terms import ONE, TRUE, VALUE, ZERO, Term, app, call, implies, negation
from reliasym.prover.tactics.arithmetic import gap_term, term_of, unknowns_in
from reliasym.prover.tactics.derived import (
    assume,
    by_logic,
    deferred,
    instance,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.forms.normaliser import unfolding
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.products import monic

_KINDS = ("Defined", "IsFinite", "IsTop", "IsBottom")
_EXTREMES = ("least", "greatest")
_BINARY = ("plus", "times", "lesser_value", "greater_value")


class Finite(NamedTuple):
    """By the `facts`, a value is this `number` if the `conditions` hold."""

    number: Term
    conditions: tuple[Term, ...]
    facts: tuple[Step, ...]


@lru_cache(maxsize=4096)
def finite(value: Term) -> Finite:
    head, args = value.head, value.args

    def by(name: str, *values: Term, parts: tuple[Finite, ...] = ()) -> Finite:
        fact = lemma(name, *values)
        premises, equation = [], fact.statement
        while equation.head == "→":
            premise, equation = equation.args
            premises.append(premise)
        conditions = [*(x for part in parts for x in part.conditions), *premises[len(parts) :]]
        facts = (*(x for part in parts for x in part.facts), fact)
        return Finite(equation.args[1].args[0], tuple(dict.fromkeys(conditions)), facts)

    if head == "finite":
        return by("finite_itself", *args)
    if head == "ratio":
        return by("finite_ratio", *args)
    if head in (*_BINARY, "reciprocal", "provided", "power"):
        parts = tuple(finite(arg) for arg in args if sort_of(arg) is VALUE)
        return by(f"finite_{head}", *args, *(part.number for part in parts), parts=parts)
    if head == "ifElse":
        (c, *branches), cases = args, (args[0], negation(args[0]))
        a, b = map(finite, branches)
        fact = lemma("finite_if", c, *branches, a.number, b.number)
        conditions = [
            implies(x, y) for x, part in zip(cases, (a, b), strict=True) for y in part.conditions
        ]
        return Finite(
            app("ifElse", c, a.number, b.number), tuple(conditions), (*a.facts, *b.facts, fact)
        )
    if head in ("sum_of_values", "prod_of_values"):
        listed, f = args
        x = terms.fresh(sort_of(f).args[0], value, stem="each")
        inner = finite(call(f, x))
        condition = terms.joined("∧", inner.conditions or [TRUE])
        each = by_logic(implies(condition, _equation(call(f, x), inner)), *inner.facts)
        c, g = (terms.bind("fun", x, part) for part in (condition, inner.number))
        fact = lemma(
            f"finite_{head.partition('_')[0]}", listed, f, c, g, given=(introduce([x], each),)
        )
        return Finite(right_side(fact).args[1].args[0], fact.statement.args[:1], (fact,))
    if head in _EXTREMES and not _is_of_numbers(value):
        listed, c, f = args
        x = terms.fresh(sort_of(f).args[0], value, stem="each")
        inner = finite(call(f, x))
        condition = terms.joined("∧", inner.conditions or [TRUE])
        each = by_logic(implies(condition, _equation(call(f, x), inner)), *inner.facts)
        d, g = (terms.bind("fun", x, part) for part in (condition, inner.number))
        fact = lemma(f"finite_{head}", listed, c, f, d, g, given=(introduce([x], each),))
        conditions, equation = clause_of(fact.statement)
        return Finite(equation.args[1].args[0], tuple(conditions), (fact,))
    if meaning := unfolding(value):
        inner = finite(right_side(meaning))
        link = lemma(
            "chained", value, right_side(meaning), app("finite", inner.number), given=(meaning,)
        )
        return inner._replace(facts=(*inner.facts, link))
    return by("finite_number", value)


def _is_of_numbers(extreme: Term) -> bool:
    return terms.opened(extreme.args[2])[1].head == "finite"


def _equation(value: Term, found: Finite) -> Term:
    return app("=", value, app("finite", found.number))


class Values(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._cleared: dict[object, Step] = {}

    def meet(self, atom: Term, holds: bool) -> None:
        search = self.search
        if is_comparison(atom):
            self._clear(atom)
        elif search.forms.equivalence(atom):
            return
        elif atom.head == "AtMost":
            parts = tuple(map(finite, atom.args))
            self._add(lemma("finite_AtMost", *atom.args, *(x.number for x in parts)), parts, atom)
        elif atom.head in _KINDS:
            self._take_apart(atom.args[0], atom)

    def meet_number(self, number: Term) -> None:
        if number.head == "as_number" and not self.search.forms.definition(number):
            self._take_apart(number.args[0], number)

    def _take_apart(self, value: Term, about: Term) -> None:
        search, found = self.search, finite(value)
        if found.number is not app("as_number", value):
            self._add(lemma("finite_parts", value, found.number), (found,), about)
        elif value.head in _EXTREMES:
            listed, c, f = value.args
            x = terms.fresh(sort_of(f).args[0], value)
            g = terms.bind("fun", x, call(f, x).args[0])
            search.add_lemma(f"{value.head}_number", listed, c, g, about=about)
            search.add_lemma("Defined_spec", value, about=about)

    def _add(self, law: Step, parts: tuple[Finite, ...], about: Term) -> None:
        conclusion = law.statement
        for _ in parts:
            conclusion = conclusion.args[1]
        conditions = dict.fromkeys(x for part in parts for x in part.conditions)
        facts = (x for part in parts for x in part.facts)
        self.search.add(by_logic(implies(*conditions, conclusion), law, *facts), about)

    def _clear(self, comparison: Term) -> None:
        """Multiply a comparison by one of its denominators."""
        numbers = self.search.numbers
        gap = numbers.of(comparison)
        inverses = [x for x in unknowns_in(gap) if x.head == "inv"]
        if not inverses:
            return
        inverse = max(inverses, key=lambda x: (sum(1 for _ in terms.subterms(x)), x.key))
        if (key := monic(gap)) not in self._cleared:
            (bottom,), whole = inverse.args, gap_term(comparison)
            lowered: Polynomial = {
                m[: m.index(inverse)] + m[m.index(inverse) + 1 :]: c
                for m, c in gap.items()
                if inverse in m
            }
            rest = {m: c for m, c in gap.items() if inverse not in m}
            top = term_of(plus(lowered, times(rest, numbers.of(bottom))))
            equation, nonzero = (
                app("=", app("*", whole, bottom), top),
                negation(app("=", bottom, ZERO)),
            )
            signs = lemma("product_signs", whole, bottom, top)

            def prove() -> Step:
                unit = lemma("inverse_cancels", bottom, given=(assume(nonzero),))
                shares = ((0, term_of(plus({}, lowered, -1))),)
                step = numbers.step([unit.statement], equation, Certificate((), shares))
                same = instance(step, (), (unit,))
                return introduce([nonzero], instance(signs, (), (same,)))

            self._cleared[key] = deferred(implies(nonzero, right_side(signs)), prove)
        self.search.add(self._cleared[key], comparison)

    def refine(self, model: Model) -> None:
        """Ask where each ratio stands to 0 and 1, which may settle a comparison at low degree."""
        search = self.search
        for atom in (x for x in model.atoms("AtMost") if search.generation[x] < 2):
            sides = [finite(side).number for side in atom.args]
            quotients = [[x for x in terms.subterms(side) if _is_a_quotient(x)] for side in sides]
            plain = [x for x, own in zip(sides, quotients, strict=True) if not own]
            plain = [x for x in plain if x.head != "number"]
            found = [*quotients[0], *quotients[1]]
            is_mixed = len(found) == 1 or len({x.args[1] for x in found}) > 1 or (found and plain)
            # A table of one component is far smaller than one of two.
            named = [set(search.named).intersection(terms.variables(x)) for x in (*found, *plain)]
            is_due = search.effort or (len(set().union(*named)) > 1 and found and plain)
            for x in (*found, *plain) if is_mixed and is_due else ():
                for end in (ZERO, ONE):
                    search.add_lemma("trichotomy", x, end, about=atom)


def _is_a_quotient(term: Term) -> bool:
    return term.head == "*" and term.args[1].head == "inv" and not term.reach


class Infinities(Theory):
    def refine(self, model: Model) -> None:
        search = self.search
        for atom in model.atoms("AtMost", *_KINDS):
            if search.forms.equivalence(atom):
                continue
            if all(model.value(x) for value in atom.args for x in finite(value).conditions):
                continue
            if atom.head == "AtMost":
                search.add_lemma("AtMost_spec", *atom.args, about=atom)
            for value in atom.args:
                for fact in _kind_of(value):
                    search.add(fact, atom)
                if value.head in _EXTREMES and search.effort and not _is_of_numbers(value):
                    search.add_lemma(f"{value.head}_spec", *value.args, about=atom)


@lru_cache(maxsize=1024)
def _kind_of(value: Term) -> list[Step]:
    """What says whether a value is finite, infinite or undefined."""
    facts = [lemma("Defined_spec", value)]
    head, args = value.head, value.args
    if head in ("ifElse", "provided"):
        facts.append(lemma("ifElse_cases" if head == "ifElse" else "provided_spec", *args))
        facts += (lemma("equal_values", value, other) for other in args[1:])
    elif head in _EXTREMES:
        facts += [lemma(f"{head}_defined", *args)] * (not _is_of_numbers(value))
    elif f"{head}_spec" in declarations():
        facts.append(lemma(f"{head}_spec", *args))
        if f"number_{head}" in declarations():
            facts.append(lemma(f"number_{head}", *args))
    elif meaning := unfolding(value):
        facts.append(lemma("equal_values", *meaning.statement.args, given=(meaning,)))
    return [] if head == "finite" else facts
