"""Let z3 pick the few facts that matter. Nothing that it says goes into a proof unchecked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from reliasym.algebra.solver import Problem, work_done
from reliasym.prover.lean.arithmetic import Literal, Polynomials, is_comparison
from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.script import Fact
from reliasym.prover.lean.terms import CONNECTIVES, Term, literals

EFFORT = 20_000_000  # in z3's units of work, which give the same outcome on every run
EFFORT_ON_PRODUCTS = 300_000
SECONDS_ON_PRODUCTS = 10  # for the rare step whose work z3 does not count

_SMT = {"¬": "not", "∧": "and", "∨": "or", "→": "=>", "↔": "=", "≤": "<=", "<": "<", "=": "="}
_TRUTH: dict[str, Any] = {
    "¬": lambda a: not a,
    "∧": lambda a, b: a and b,
    "∨": lambda a, b: a or b,
    "→": lambda a, b: b or not a,
    "↔": lambda a, b: a == b,
}
# The value of each part that settles the whole.
_ENOUGH: dict[str, Any] = {"∧": (False, False), "∨": (True, True), "→": (False, True)}


class Selection:
    """Facts in linear arithmetic, with each monomial an unknown, or in logic alone.

    It `is_satisfied` if the last call of `core` found that all the facts can hold.
    """

    def __init__(self, polynomials: Polynomials | None, budget: Budget, context: Any) -> None:
        import z3

        self._polynomials, self._budget = polynomials, budget
        self._solver = z3.SimpleSolver(context)
        self._solver.set(rlimit=EFFORT, ctrl_c=False)
        self._facts: dict[Term, Fact] = {}
        self._with_numbers: list[Term] = []
        self._flags: list[Any] = []
        self._names: dict[Term | tuple[int, ...], str] = {}
        self._declarations: list[str] = []
        self._forced: dict[Literal, bool] = {}
        self._work = work_done(self._solver)
        self.is_satisfied = False

    def add(self, facts: Iterable[Fact]) -> bool:
        """Whether any of them was new."""
        import z3

        lines = []
        for fact in list(facts):
            if fact.formula not in self._facts:
                name, text = f"f{len(self._facts)}", self._formula(fact.formula)
                lines.append(f"(declare-const {name} Bool)(assert (=> {name} {text}))")
                self._facts[fact.formula] = fact
                if any(is_comparison(atom) for atom, _ in literals(fact.formula)):
                    self._with_numbers.append(fact.formula)
                self._flags.append(z3.Bool(name, self._solver.ctx))
        self._solver.from_string("".join(self._declarations + lines))
        self._declarations = []
        return bool(lines)

    def core(self) -> list[Fact] | None:
        """Some facts that cannot all hold, and can without any one of them."""
        outcome = self._check(self._flags)
        done, self._work = self._work, work_done(self._solver)
        self._budget.spend("unit of z3", self._work - done)
        self.is_satisfied = outcome is True
        if outcome is not False:
            return None
        core = self._last_core()
        for k in sorted(core, reverse=True):
            if k in core and self._check([self._flags[m] for m in sorted(core - {k})]) is False:
                core = self._last_core()
        facts = list(self._facts.values())
        return [facts[k] for k in sorted(core)]

    def is_forced(self, literal: Literal) -> bool:
        import z3

        if literal not in self._forced:
            flag = z3.Bool(self._names[literal[0]], self._solver.ctx)
            opposite = z3.Not(flag) if literal[1] else flag
            self._forced[literal] = self._check([*self._flags, opposite]) is False
        return self._forced[literal]

    def literals(self) -> list[Literal]:
        """The comparisons by which the last solution satisfies the facts."""
        # One look at the model's text is far quicker than a question for each atom.
        true = set(re.findall(r"(Bool\d+) \(\) Bool\s+true", self._solver.model().sexpr()))
        values: dict[Term, bool] = {}
        chosen: dict[Term, bool] = {}

        def value(formula: Term) -> bool:
            if formula not in values:
                if formula.head in CONNECTIVES:
                    values[formula] = _TRUTH[formula.head](*map(value, formula.args))
                else:
                    values[formula] = self._names[formula] in true
            return values[formula]

        def reasons(formula: Term) -> list[Term]:
            if formula.head not in CONNECTIVES:
                return [formula] * (is_comparison(formula) and formula not in chosen)
            enough = _ENOUGH.get(formula.head, (None, None))
            deciding = [p for p, v in zip(formula.args, enough, strict=False) if value(p) == v]
            if deciding:
                return min(map(reasons, deciding), key=len)
            return [atom for part in formula.args for atom in reasons(part)]

        self._budget.spend("fact in a solution", len(self._with_numbers))
        for formula in self._with_numbers:
            chosen.update((atom, value(atom)) for atom in reasons(formula))
        return [(atom, holds) for atom, holds in chosen.items() if holds or atom.head != "="]

    def _check(self, flags: Sequence[Any]) -> bool | None:
        import z3

        # The solver's own method converts each flag anew, which takes longer than the search.
        array = (z3.Ast * len(flags))(*(flag.ast for flag in flags))
        outcome = z3.Z3_solver_check_assumptions(
            self._solver.ctx.ref(), self._solver.solver, len(flags), array
        )
        self._budget.spend("question")
        return {z3.Z3_L_TRUE: True, z3.Z3_L_FALSE: False}.get(outcome)

    def _last_core(self) -> set[int]:
        return {int(flag.decl().name()[1:]) for flag in self._solver.unsat_core()}

    def _formula(self, formula: Term) -> str:
        if formula.head in CONNECTIVES:
            return f"({_SMT[formula.head]} {' '.join(map(self._formula, formula.args))})"
        if formula not in self._names:
            name = self._declared(formula, "Bool")
            if formula.head == "False":
                self._declarations.append(f"(assert (not {name}))")
            elif self._polynomials and is_comparison(formula):
                products = self._polynomials.of(formula).items()
                gap = " ".join(f"(* {_numeral(c)} {self._monomial(m)})" for m, c in products)
                meaning = f"({_SMT[formula.head]} 0.0 (+ 0.0 0.0 {gap}))"
                self._declarations.append(f"(assert (= {name} {meaning}))")
        return self._names[formula]

    def _monomial(self, monomial: tuple[int, ...]) -> str:
        return (
            (self._names.get(monomial) or self._declared(monomial, "Real")) if monomial else "1.0"
        )

    def _declared(self, key: Term | tuple[int, ...], sort: str) -> str:
        self._names[key] = name = f"{sort}{len(self._names)}"
        self._declarations.append(f"(declare-const {name} {sort})")
        return name


def new_context() -> Any:
    """What z3 finds in an old context depends on its past."""
    import z3

    return z3.Context()


def clash_in(
    literals: Sequence[Literal], polynomials: Polynomials, budget: Budget
) -> list[Literal] | None:
    """A few of the literals that cannot all hold: none if all can, and None if z3 cannot tell."""
    import z3

    atoms, context = dict(zip(literals, polynomials.sentences(literals), strict=True)), z3.Context()

    def can_hold(chosen: Iterable[Literal]) -> bool | None:
        budget.spend("question on products")
        solver = z3.Tactic("qfnra-nlsat", context).solver()
        solver.set(rlimit=EFFORT_ON_PRODUCTS, timeout=1000 * SECONDS_ON_PRODUCTS, ctrl_c=False)
        solver.from_string(Problem(("", atoms[x]) for x in chosen).smtlib)
        before, outcome = work_done(solver), solver.check()
        budget.spend("unit of z3 on products", work_done(solver) - before)
        return {"sat": True, "unsat": False}.get(str(outcome))

    if (outcome := can_hold(literals)) is not False:
        return [] if outcome else None
    kept, step = list(literals), len(literals)
    while step := step // 2:
        for end in range(len(kept), 0, -step):
            if (fewer := kept[: max(0, end - step)] + kept[end:]) and can_hold(fewer) is False:
                kept = fewer
    return kept


def _numeral(value: Fraction) -> str:
    text = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {text})" if value < 0 else text
