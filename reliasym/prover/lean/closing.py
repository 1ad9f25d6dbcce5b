"""Find a contradiction in some facts, and write it so that Lean has nothing to search for.

z3 only picks the facts. Each clash of arithmetic becomes a theorem with a certificate, and what is
left is propositional logic.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from reliasym.algebra.rings import TooLarge
from reliasym.prover.lean import terms
from reliasym.prover.lean.abridging import abridged
from reliasym.prover.lean.arithmetic import Literal, Polynomials, is_comparison
from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.declarations import is_plain_lemma
from reliasym.prover.lean.script import Fact, Line, applied, by, lemma
from reliasym.prover.lean.selection import Selection, clash_in, new_context
from reliasym.prover.lean.terms import PROP, K, Term, app

MOST_TURNS = 150
SHORT_POLYNOMIAL = 16  # in terms; longer ones wait until these have nothing more to say

_HYPOTHESIS = re.compile("[HW][₀-₉]+")
_LOGIC = "grind +splitImp (splits := 100000) (gen := 100000)"


def contradiction(
    facts: Sequence[Fact], definitions: Mapping[Term, Fact], budget: Budget
) -> list[Line] | None:
    """Tactics that prove False."""
    polynomials = Polynomials(definitions)
    with suppress(TooLarge):
        linear = _Products(polynomials, budget).replaced_in(facts)
        if linear and (plain := _without_arithmetic(linear, polynomials, budget)):
            return _by_logic(plain, definitions)
    return None


class _Products:
    """Adds what certificates say of products, until linear arithmetic is enough."""

    def __init__(self, polynomials: Polynomials, budget: Budget) -> None:
        self._polynomials, self._budget = polynomials, budget
        self._selection = Selection(polynomials, budget, new_context())
        self._factored: dict[Term, bool] = {}
        self._doubted: dict[Term, Fact] = {}
        self._hopeless: set[frozenset[Literal]] = set()

    def replaced_in(self, facts: Sequence[Fact]) -> list[Fact] | None:
        selection, self._doubted = self._selection, _doubted(facts)
        selection.add([*facts, *self._doubted.values()])
        for _ in range(MOST_TURNS):
            if (core := selection.core()) or not selection.is_satisfied:
                return core
            literals = selection.literals()
            curved = [x for x in literals if self._degree(x) > 1]
            curved.sort(key=lambda literal: len(self._polynomials.of(literal[0])))
            flat = self._strongest([x for x in literals if self._degree(x) <= 1])
            short = [x for x in curved if len(self._polynomials.of(x[0])) <= SHORT_POLYNOMIAL]
            if not (self._alone(short, flat) or self._alone(curved[len(short) :], flat)):
                prime = [x for x in curved if not self._factored[x[0]]]
                if not self._together(prime, curved, flat):
                    return None
        return None

    def _alone(self, curved: list[Literal], flat: list[Literal]) -> bool:
        """Factor each literal, or hold it against the linear ones. Whether that gave a new fact."""
        add = self._selection.add
        if add(fact for atom, _ in curved for fact in self._by_factors(atom)):
            return True
        prime = [x for x in curved if not self._factored[x[0]]]
        return add(fact for x in prime for fact in self._conflicts(self._around([x], flat)))

    def _together(self, prime: list[Literal], curved: list[Literal], flat: list[Literal]) -> bool:
        """Look for a clash that takes several products. Whether that gave a new fact."""
        add = self._selection.add
        for chosen in dict.fromkeys([tuple(prime), tuple(curved)]):
            literals = self._around(chosen, flat)
            clash = clash_in(literals, self._polynomials, self._budget) if chosen else None
            if clash:
                atoms = set().union(*map(self._atoms, clash))
                wider = [*clash, *(x for x in flat if self._atoms(x) <= atoms)]
                weak = (atom for atom, holds in clash if atom.head == ("≤" if holds else "<"))
                return (
                    add(self._conflicts(clash))
                    or add(self._conflicts(wider))
                    or add(self._conflicts(clash, thorough=True))
                    or add(self._conflicts(wider, thorough=True))
                    # A weak inequality is strict or an equation, and either tells more.
                    or add(lemma("trichotomy", *atom.args) for atom in weak)
                )
            if clash is None and chosen and add(self._conflicts(literals, thorough=True)):
                return True
        return False

    def _conflicts(self, literals: Sequence[Literal], thorough: bool = False) -> Iterator[Fact]:
        if thorough or frozenset(literals) not in self._hopeless:
            # What always holds makes for a lemma that serves in every case.
            costs = {x: 0 if self._selection.is_forced(x) else 4 for x in literals}
            if fact := self._polynomials.conflict(costs, self._budget, thorough, self._doubted):
                yield fact
            else:
                self._hopeless.add(frozenset(literals))

    def _by_factors(self, atom: Term) -> Iterator[Fact]:
        if atom not in self._factored:
            self._budget.spend("term to factor", len(self._polynomials.of(atom)))
            factors = self._polynomials.factors(atom)
            self._factored[atom] = bool(factors)
            for name in ("positive_product", "negative_product") if factors else ():
                yield lemma(name, *factors or ())

    def _strongest(self, literals: Sequence[Literal]) -> list[Literal]:
        """One literal for each bound, a strict one if there is one."""
        best: dict[object, Literal] = {}
        for atom, holds in sorted(literals, key=lambda x: (x[0].head == "<") == x[1]):
            gap = frozenset((m, c if holds else -c) for m, c in self._polynomials.of(atom).items())
            best[gap, atom.head == "="] = atom, holds
        return list(best.values())

    def _around(self, chosen: Sequence[Literal], others: Sequence[Literal]) -> list[Literal]:
        """The chosen literals, and those of the others that shared atoms tie to them."""
        found, atoms = dict.fromkeys(chosen), set().union(*map(self._atoms, chosen))
        while near := [x for x in others if x not in found and atoms & self._atoms(x)]:
            found.update(dict.fromkeys(near))
            atoms.update(*map(self._atoms, near))
        return list(found)

    def _atoms(self, literal: Literal) -> set[int]:
        return {k for monomial in self._polynomials.of(literal[0]) for k in monomial}

    def _degree(self, literal: Literal) -> int:
        return max(map(len, self._polynomials.of(literal[0])), default=0)


def _without_arithmetic(
    facts: Sequence[Fact], polynomials: Polynomials, budget: Budget
) -> list[Fact] | None:
    """Add a theorem for each clash of linear arithmetic, until logic is enough."""
    context, doubted = new_context(), _doubted(facts)
    selection = Selection(None, budget, context)
    selection.add([*facts, *doubted.values()])
    for _ in range(MOST_TURNS):
        if (core := selection.core()) or not selection.is_satisfied:
            return core
        linear = Selection(polynomials, budget, context)
        linear.add(Fact(a if holds else terms.negation(a), a) for a, holds in selection.literals())
        clash = {(atom, formula == atom): 0 for formula, atom in linear.core() or ()}
        fact = polynomials.conflict(clash, budget, False, doubted) if clash else None
        if not fact or not selection.add([fact]):
            return None
    return None


def _doubted(facts: Iterable[Fact]) -> dict[Term, Fact]:
    """The equations that may fail. A certificate can use that only as one of two inequalities."""
    return {
        atom: lemma("equal_or_apart", *atom.args)
        for fact in facts
        for atom, holds in terms.literals(fact.formula)
        if not holds and atom.head == "=" and is_comparison(atom)
    }


def _by_logic(facts: Sequence[Fact], definitions: Mapping[Term, Fact]) -> list[Line]:
    formulas = [fact.formula for fact in facts]
    atoms = dict.fromkeys(a for f in formulas for a, _ in terms.literals(f) if a.head != "False")
    letters = {a: terms.variable(terms.numbered("A", k), PROP) for k, a in enumerate(atoms, 1)}
    tautology = terms.replaced(terms.implies(*formulas, app("False")), letters)
    logic = by(tautology, [Line(_LOGIC)], dict.fromkeys(letters.values(), app("_")))
    names = [app(terms.numbered("F", place)) for place in range(1, len(facts) + 1)]
    lines = [
        Line("have {} := {}", (name, fact.proof))
        if _tells_its_formula(fact)
        else Line("have {} : {} := {}", (name, *fact))
        for name, fact in zip(names, facts, strict=True)
    ]
    return [*abridged(lines, definitions.values()), Line("exact {}", (applied(logic, *names),))]


def _tells_its_formula(fact: Fact) -> bool:
    """Whether Lean can infer what a proof proves. It is slow to read a formula once more."""
    proof = fact.proof
    while proof.head == "apply":
        proof = proof.args[0]
    if proof.head == "by" or _HYPOTHESIS.fullmatch(proof.head):
        return True
    # A lemma's field must follow from its arguments.
    has_field = any(K in terms.walk(arg) for arg in proof.args) or K not in terms.walk(fact.formula)
    return has_field and is_plain_lemma(proof.head)
