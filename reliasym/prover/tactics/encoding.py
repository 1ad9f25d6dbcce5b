"""Formulas as a problem for z3, in which each monomial is an unknown of linear arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from reliasym.algebra.sessions import Assertions, Session
from reliasym.prover.logic.polynomials import Monomial, Polynomial, Rational, is_comparison
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import CONNECTIVES, Term

SMT = {"¬": "not", "∧": "and", "∨": "or", "→": "=>", "↔": "=", "≤": "<=", "<": "<", "=": "="}


class Encoding:
    """Without a way to get `polynomial`s, a comparison is an atom like any other."""

    def __init__(self, session: Session, polynomial: Callable[[Term], Polynomial] | None) -> None:
        self._problem, self._polynomial = Assertions(session), polynomial
        self._facts: dict[str, Step] = {}
        self._atoms: dict[Term, str] = {}
        self._monomials: dict[Monomial, str] = {}

    def add(self, fact: Step) -> None:
        name, text = f"f{len(self._facts)}", self._formula(fact.statement)
        self._facts[name] = fact
        self._problem.add(f"(declare-const {name} Bool)(assert (=> {name} {text}))")

    def check(self) -> bool | None:
        return self._problem.check(self._facts)

    def true_atoms(self) -> set[Term]:
        true = self._problem.true_among(self._atoms.values())
        return {atom for atom, name in self._atoms.items() if name in true}

    def core(self) -> list[Step]:
        """Right after a check that failed: some facts that cannot all hold."""
        return self._in_order(self._problem.core())

    def minimal_core(self, doubted_first: Sequence[Step] = ()) -> list[Step]:
        """The same, with none that can be spared. It tries hardest to spare `doubted_first`."""
        core, pool = set(self._problem.core()), dict(self._facts)
        flags = {fact: name for name, fact in pool.items()}
        for fact in [*doubted_first, *reversed(self._facts.values())]:
            name = flags.get(fact, "")
            if name in core and (fact in doubted_first or len(core) < 200):
                others = (x for x in pool if x != name and (x in core or fact in doubted_first))
                if self._problem.check(others) is not False:
                    continue
                core = set(self._problem.core())
            if fact in doubted_first and name not in core:
                pool.pop(name, None)
        return self._in_order(core)

    def _in_order(self, names: Iterable[str]) -> list[Step]:
        return [self._facts[name] for name in sorted(names, key=lambda name: int(name[1:]))]

    def _formula(self, formula: Term) -> str:
        if formula.head in CONNECTIVES:
            return f"({SMT[formula.head]} {' '.join(map(self._formula, formula.args))})"
        if formula.head in ("True", "False"):
            return formula.head.lower()
        if formula not in self._atoms:
            self._atoms[formula] = name = f"a{len(self._atoms)}"
            self._problem.add(f"(declare-const {name} Bool)")
            if self._polynomial and is_comparison(formula):
                gap = sum_text(self._polynomial(formula), self._monomial)
                self._problem.add(f"(assert (= {name} ({SMT[formula.head]} 0.0 {gap})))")
        return self._atoms[formula]

    def _monomial(self, monomial: Monomial) -> str:
        if monomial not in self._monomials:
            self._monomials[monomial] = name = f"x{len(self._monomials)}"
            self._problem.add(f"(declare-const {name} Real)")
        return self._monomials[monomial]


def sum_text(polynomial: Polynomial, name: Callable[[Monomial], str]) -> str:
    parts = [
        _numeral(c) if not m else name(m) if c == 1 else f"(* {_numeral(c)} {name(m)})"
        for m, c in polynomial.items()
    ]
    return f"(+ {' '.join(parts)})" if parts[1:] else parts[0] if parts else "0.0"


def _numeral(value: Rational) -> str:
    text = f"{abs(value.numerator)}.0"
    text = text if value.denominator == 1 else f"(/ {text} {value.denominator}.0)"
    return f"(- {text})" if value < 0 else text
