"""The contradictions of a proof as problems for any SMT solver.

The facts are those of the proof, without its certificates: the solver does the arithmetic anew.
"""

from __future__ import annotations

from reliasym.prover.export.outline import reason_for, refutations, source_of
from reliasym.prover.logic.polynomials import Monomial, is_comparison
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import CONNECTIVES, Term
from reliasym.prover.tactics.arithmetic import Arithmetic
from reliasym.prover.tactics.encoding import SMT, sum_text
from reliasym.prover.tactics.notes import DENIAL, WITNESS


def smtlib_of(last: Step) -> str:
    """Problems that have no solution, with ``(reset)`` between them."""
    return "(reset)\n".join(dict.fromkeys(map(_problem, refutations(last))))


def _origin(premise: Term) -> str:
    is_the_setting = premise.head in ("Semicoherent", "Nonconstant", "Interior", "InCube")
    return "the setting" if is_the_setting else "a hypothesis"


def _problem(refutation: Step) -> str:
    conflicts = [fact for fact in refutation.premises if fact.rule in ("arithmetic", "solver")]
    numbers = Arithmetic({y.statement.args[0]: y for x in conflicts for y in x.premises}.get)
    declared: dict[Term, str] = {}
    lines = ["(set-logic QF_NRA)"]

    def name(term: Term, sort: str) -> str:
        if term not in declared:
            declared[term] = f"{'x' if sort == 'Real' else 'a'}{len(declared)}"
            lines.append(f"(declare-const {declared[term]} {sort})")
        return declared[term]

    def product(monomial: Monomial) -> str:
        factors = [name(x, "Real") for x in monomial]
        return f"(* {' '.join(factors)})" if factors[1:] else factors[0]

    def written(formula: Term) -> str:
        if formula.head in CONNECTIVES:
            return f"({SMT[formula.head]} {' '.join(map(written, formula.args))})"
        if is_comparison(formula):
            return f"({SMT[formula.head]} 0.0 {sum_text(numbers.of(formula), product)})"
        return formula.head.lower() if formula.head in ("True", "False") else name(formula, "Bool")

    for fact in refutation.premises:
        if fact not in conflicts:
            text, reason = written(fact.statement), reason_for(fact)
            if source_of(fact).rule == "assume" and source_of(fact).note != WITNESS:
                is_denial = source_of(fact).note == DENIAL
                reason = DENIAL if is_denial else _origin(fact.statement)
            lines += [f"; {reason}"] * bool(reason) + [f"(assert {text})"]
    return "\n".join([*lines, "(check-sat)", ""])
