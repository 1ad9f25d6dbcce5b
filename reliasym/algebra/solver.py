"""The one door to z3. It reads the same SMT-LIB text that a proof exports."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from reliasym.algebra.formulas import Atom, Compound, Exists, Flag, Sentence
from reliasym.algebra.logic import OPERATORS, Truth
from reliasym.algebra.rings import Polynomial, TooLarge, support
from reliasym.clock import Clock

# In z3's own units of work, which unlike seconds give the same outcome on every run.
EFFORT = 3_000_000
LONGEST_TURN = 4.0  # seconds, for the steps whose work z3 does not count

_LONGEST_INLINE = 2000
_LONGEST_QUANTIFIED = 200_000
_RELATIONS = {"==": "=", "!=": "distinct"}

Model = dict[str, Any]

_per_thread = threading.local()


class Problem:
    """Assertions that may or may not have a common solution, each with a comment."""

    def __init__(self, assertions: Iterable[tuple[str, Truth]]) -> None:
        self._sorts: dict[str, str] = {}
        self._written: dict[Sentence, str] = {}
        self._lines: list[str] = []
        self._linear, self._depth, self._quantifies = True, 0, False
        for comment, sentence in assertions:
            if sentence is not True:
                written = "false" if sentence is False else self._write(sentence)
                self._lines += [f"; {comment}"] * bool(comment) + [f"(assert {written})"]

    @property
    def smtlib(self) -> str:
        logic = f"(set-logic {'QF_' * (not self._quantifies)}{'LRA' if self._linear else 'NRA'})"
        declarations = [f"(declare-const {name} {sort})" for name, sort in self._sorts.items()]
        return "\n".join([logic, *sorted(declarations), *self._lines, "(check-sat)", ""])

    def solve(self, clock: Clock, effort: int = EFFORT, *, repeatable: bool = True) -> Model | None:
        """A solution, or None if there is provably none. No answer raises `TooLarge`."""
        import z3

        # A new context costs more than most problems. But a solution found in an old one depends
        # on its past, so a `repeatable` one is found again.
        first = "nra" if self._quantifies else "smt" if self._linear else "qfnra-nlsat"
        context = vars(_per_thread).pop("context", None) or z3.Context()
        outcome, solver = self._attempt(first, context, effort // 5, clock)
        if solver is not None:  # else an abandoned thread may still be using it
            _per_thread.context = context
        turns = [(first, effort)] * (solver is not None)
        # The general procedure is slow on products, yet settles some that the other cannot.
        turns += [("smt", effort // 5)] * (not self._linear and not self._quantifies)
        for tactic, work in turns:
            if outcome == z3.unknown or (outcome == z3.sat and repeatable):
                outcome, solver = self._attempt(tactic, z3.Context(), work, clock)
            if outcome == z3.sat:
                model = solver.model()
                reals = (name for name, sort in self._sorts.items() if sort == "Real")
                return {x: _number(model.eval(z3.Real(x, solver.ctx), True)) for x in reals}
        if outcome == z3.unsat:
            return None
        raise TooLarge

    def _attempt(self, tactic: str, context: Any, work: int, clock: Clock) -> tuple[Any, Any]:
        import z3

        clock.check()
        solver = z3.Tactic(tactic, context).solver()
        solver.set(rlimit=work, ctrl_c=False)
        solver.from_string(self.smtlib)
        try:
            return run(
                solver, Clock(min(clock.deadline, Clock.within(LONGEST_TURN).deadline))
            ), solver
        except TimeoutError:
            clock.check()
            return z3.unknown, None

    def _write(self, sentence: Sentence) -> str:
        if self._depth:  # a name that is defined outside could not see the bound variables
            text = self._spell(sentence)
            if len(text) > _LONGEST_QUANTIFIED:
                raise TooLarge
            return text
        if sentence not in self._written:
            text = self._spell(sentence)
            if len(text) > _LONGEST_INLINE and isinstance(sentence, Compound):
                name = f"part{len(self._lines)}"
                self._lines.append(f"(define-fun {name} () Bool {text})")
                text = name
            self._written[sentence] = text
        return self._written[sentence]

    def _spell(self, sentence: Sentence) -> str:
        match sentence:
            case Flag(name):
                self._sorts[name] = "Bool"
                return name
            case Atom(polynomial, signs):
                relation = _RELATIONS.get(OPERATORS[signs], OPERATORS[signs])
                return f"({relation} {self._polynomial(polynomial)} 0)"
            case Compound(connective, parts):
                return f"({connective} {' '.join(map(self._write, parts))})"
            case Exists(variables, body):
                self._depth, self._quantifies = self._depth + 1, True
                written = self._write(body)
                self._depth -= 1
                bound = " ".join(f"({self._names[k]} Real)" for k in variables)
                return f"(exists ({bound}) {written})"
        raise TypeError(f"{sentence} is not a sentence")

    def _polynomial(self, polynomial: Polynomial) -> str:
        names = self._names = _names_of(polynomial.ring)
        terms = []
        for monomial, coefficient in polynomial.clear_denoms()[1].terms():
            factors = [names[k] for k in support(monomial) for _ in range(monomial[k])]
            self._sorts.update(dict.fromkeys(factors, "Real"))
            self._linear &= len(factors) <= 1
            if abs(coefficient) != 1 or not factors:
                factors.insert(0, str(abs(int(coefficient))))
            term = _apply("*", factors)
            terms.append(f"(- {term})" if coefficient < 0 else term)
        return _apply("+", terms)


@lru_cache(maxsize=16)
def _names_of(ring: Any) -> list[str]:
    return [symbol.name for symbol in ring.symbols]


def _apply(operator: str, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({operator} {' '.join(parts)})"


def run(solver: Any, clock: Clock) -> Any:
    """Solve in a thread, so that neither Ctrl-C nor the deadline has to wait for z3."""
    import z3

    outcome = [z3.unknown]

    def work() -> None:
        try:
            outcome.append(solver.check())
        except z3.Z3Exception:  # interrupted, or out of memory
            return

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            clock.check()
            thread.join(0.02)
    finally:
        if thread.is_alive():
            solver.ctx.interrupt()
            thread.join(0.1)
    return outcome[-1]


def work_done(solver: Any) -> int:
    """All that z3 has done in the solver's context, in its own units."""
    found = re.search(r":rlimit-count\s+(\d+)", repr(solver.statistics()))
    return int(found[1]) if found else 0


def _number(value: Any) -> Any:
    """A Fraction, or a sympy root where the value is irrational."""
    import sympy
    import z3

    if z3.is_rational_value(value):
        return Fraction(value.numerator_as_long(), value.denominator_as_long())
    coefficients = [sympy.Rational(*_number(c).as_integer_ratio()) for c in value.poly()]
    return sympy.rootof(sympy.Poly(coefficients[::-1], sympy.Symbol("x")), value.index() - 1)
