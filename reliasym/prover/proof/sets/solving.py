"""Write facts in SMT-LIB, where each quantifier is an unknown truth value, and ask z3."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from reliasym.algebra.rings import TooLarge
from reliasym.algebra.solver import run, work_done
from reliasym.clock import Clock
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets.meanings import unfolded
from reliasym.prover.proof.sets.terms import FALSE, TRUE, Term

EFFORT = 300_000  # for one question, in z3's own units of work

PREAMBLE = "(declare-sort Component 0)"

_OPERATORS = {"and": "and", "or": "or", "not": "not", "iff": "=", "plus": "+", "minus": "-"}
# These get a constant as leaves do. That keeps choices within choices short.
_NAMED = {"same": "=", "==": "=", "<=": "<=", "choice": "ite"}
_SORTS = {Kind.COMPONENT: "Component", Kind.NUMBER: "Real", Kind.WHOLE: "Int"}
_DEFINITION = re.compile(r"\(define-fun (x\d+) \(\) \w+\s+((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)")
_DIGITS = re.compile(r"(\d+)(?:\.0)?")


def application(leaf: Term) -> tuple[tuple[Any, ...], list[Term]]:
    """A leaf as a function and the components that it is applied to."""
    if leaf.head not in ("in", "coordinate", "unknown"):
        return (leaf,), []
    components = [x for x in leaf.terms if x.head == "name" and x.parts[0] is Kind.COMPONENT]
    return (leaf.head, *(None if x in components else x for x in leaf.parts)), components


def sort_of(leaf: Term) -> str:
    if leaf.head == "name":
        return _SORTS[leaf.parts[0]]
    if leaf.head == "len":
        return "Int"
    is_number = (
        leaf.head in ("coordinate", "index", "min", "max", "choice") or leaf.parts[0] == "number"
    )
    return "Real" if is_number else "Bool"


class Script:
    """Each leaf of a formula gets a constant, so that a solution gives its value."""

    def __init__(self) -> None:
        self.lines: list[str] = [PREAMBLE]
        self.leaves: dict[str, Term] = {}
        self._written: dict[Term, str] = {TRUE: "true", FALSE: "false"}
        self._functions: dict[tuple[Any, ...], str] = {}

    def write(self, term: Term) -> str:
        if term not in self._written:
            self._written[term] = self._spell(term)
        return self._written[term]

    def _spell(self, term: Term) -> str:
        if (meaning := unfolded(term)) is not term:
            return self.write(meaning)
        if term.head in _OPERATORS:
            return f"({_OPERATORS[term.head]} {' '.join(map(self.write, term.parts))})"
        if term.head == "number":
            return _numeral(term.parts[0])
        if term.head == "scaled":
            return f"(* {_numeral(term.parts[0])} {self.write(term.parts[1])})"
        if term.head in _NAMED:
            return self._leaf(term, _NAMED[term.head], term.terms)
        function, components = application(term)
        if components and function not in self._functions:
            symbol = self._functions[function] = f"f{len(self._functions)}"
            domain = " ".join(["Component"] * len(components))
            self.lines.append(f"(declare-fun {symbol} ({domain}) {sort_of(term)})")
        return self._leaf(term, self._functions.get(function, ""), components)

    def _leaf(self, term: Term, function: str, arguments: Sequence[Term]) -> str:
        written = " ".join(map(self.write, arguments))
        symbol, sort = f"x{len(self.leaves)}", sort_of(term)
        self.leaves[symbol] = term
        self.lines.append(f"(declare-const {symbol} {sort})")
        if arguments:
            self.lines.append(f"(assert (= {symbol} ({function} {written})))")
        return f"(to_real {symbol})" if sort == "Int" else symbol


def _numeral(value: Fraction) -> str:
    size = f"{abs(value.numerator)}.0"
    size = size if value.denominator == 1 else f"(/ {size} {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def smtlib(formulas: Sequence[Term], describe: Callable[[Term], str]) -> str:
    """The problem of making all the formulas true, numbered as in the proof."""
    script = Script()
    assertions = [f"; ({k})\n(assert {script.write(x)})" for k, x in enumerate(formulas, 1)]
    legend = [f"; {symbol} is {describe(leaf)}" for symbol, leaf in script.leaves.items()]
    return "\n".join([*legend, *script.lines, *assertions, "(check-sat)", ""])


class Solver:
    """Formulas are added as the search goes on."""

    def __init__(self, clock: Clock) -> None:
        import z3

        self._clock, self._script = clock, Script()
        self._context = z3.Context()  # a new one, since solutions depend on a context's past
        self._solver = self._new_solver()
        self._formulas: list[Term] = []
        self._sent = 0

    def _new_solver(self) -> Any:
        import z3

        solver = z3.SimpleSolver(ctx=self._context)
        solver.set(rlimit=EFFORT, ctrl_c=False)
        return solver

    @property
    def effort(self) -> int:
        return work_done(self._solver)

    def solution(self, further: Sequence[Term]) -> dict[Term, Any] | None:
        """The value of each leaf, or None if the formulas so far cannot all be true."""
        self._formulas += further
        assertions = [f"(assert {self._script.write(formula)})" for formula in further]
        self._solver.from_string("\n".join([*self._script.lines[self._sent :], *assertions]))
        self._sent = len(self._script.lines)
        if self._is_unsolvable(self._solver):
            return None
        found = _DEFINITION.findall(self._solver.model().sexpr())
        return {self._script.leaves[symbol]: _value(text) for symbol, text in found}

    def needed(self) -> list[Term]:
        """Formulas that cannot all be true, without those that z3 finds can be spared."""
        import z3

        script, solver = Script(), self._new_solver()
        switches = [
            f"(declare-const use{k} Bool) (assert (=> use{k} {script.write(formula)}))"
            for k, formula in enumerate(self._formulas)
        ]
        solver.from_string("\n".join([*script.lines, *switches]))
        flags = [z3.Bool(f"use{k}", self._context) for k in range(len(switches))]
        places = {flag.get_id(): k for k, flag in enumerate(flags)}

        def core(kept: Iterable[int]) -> list[int] | None:
            solver.push()
            for k in kept:
                solver.assert_and_track(flags[k], flags[k])
            is_unsolvable = self._is_unsolvable(solver)
            used = (
                sorted(places[x.get_id()] for x in solver.unsat_core()) if is_unsolvable else None
            )
            solver.pop()
            return used

        kept = core(range(len(flags)))
        assert kept, "what had no solution has one"
        with suppress(TooLarge):
            for dropped in kept:
                if dropped in kept:
                    kept = core(k for k in kept if k != dropped) or kept
        return [self._formulas[k] for k in kept]

    def _is_unsolvable(self, solver: Any) -> bool:
        import z3

        self._clock.check()
        outcome = run(solver, self._clock)
        if outcome == z3.unknown:
            raise TooLarge
        return bool(outcome == z3.unsat)


def _value(text: str) -> Any:
    """A truth value, a number, or the label that z3 gave to a component."""
    if text in ("true", "false"):
        return text == "true"
    if text.startswith("Component"):
        return text
    top, *bottom = map(int, _DIGITS.findall(text))
    signed = -top if "-" in text else top
    return Fraction(signed, bottom[0]) if bottom else signed
