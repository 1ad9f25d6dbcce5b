"""Steps of logic and arithmetic as data, which Lean's kernel checks by computing.

``Reflection.lean`` proves the two checks right. They take a small part of the time of a tactic.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import unknowns
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import CONNECTIVES, FALSE, TRUE, Term

MOST_CASES = 4000

_CONNECTIVES = {"¬": "not", "∧": "and", "∨": "or", "→": "imp", "↔": "iff"}
_OPERATIONS = {"+": "add", "-": "sub", "*": "mul", "neg": "neg"}
_RELATIONS = {"≤": "le", "<": "lt", "=": "eq"}
_COMPUTED = "(by decide +kernel)"


class _NoData(Exception):
    """The step is left to a tactic."""


def proof_of_tautology(formula: Term, letters: Mapping[Term, str]) -> str | None:
    """`letters` names the atoms. It is None if there are too many cases."""
    places = {atom: k for k, atom in enumerate(letters)}

    def data(part: Term) -> str:
        if part.head in CONNECTIVES:
            return f"(.{_CONNECTIVES[part.head]} {' '.join(map(data, part.args))})"
        return ".yes" if part is TRUE else ".no" if part is FALSE else f"(.atom {places[part]})"

    premises, conclusion = clause_of(formula)
    try:
        cases = _Cases([*premises, terms.negation(conclusion)], places).below({})
    except _NoData:
        return None
    values = _tree(list(letters.values()))
    return f"by_cases_on_atoms {values} {data(formula)} {cases.text} {_COMPUTED}"


def proof_of_calculation(step: Step, letters: Mapping[Term, str]) -> str | None:
    """`letters` names the unknowns. It is None if the step has a number of an unusual form."""
    places = {unknown: k for k, unknown in enumerate(letters)}
    meanings = {x.statement.args[0]: x.statement.args[1] for x in step.premises}
    literals, conclusion = clause_of(step.statement)

    def data(term: Term) -> str:
        if term in places:
            return f"(.var {places[term]})"
        if term.head == "number":
            top, bottom = abs(term.label).as_integer_ratio()
            size = f"(.num {top})" if bottom == 1 else f"(.div (.num {top}) {bottom})"
            return size if term.label >= 0 else f"(.neg {size})"
        if term.head in _OPERATIONS:
            return f"(.{_OPERATIONS[term.head]} {' '.join(map(data, term.args))})"
        if term.head in ("^", "/") and isinstance(m := term.args[1].label, int) and m >= 0:
            return f"(.{'pow' if term.head == '^' else 'div'} {data(term.args[0])} {m})"
        raise _NoData

    def premise(rest: str, literal: Term) -> str:
        atom = literal.args[0] if literal.head == "¬" else literal
        name = "not_" * (atom is not literal) + _RELATIONS[atom.head]
        return f"(.{name} {' '.join(map(data, atom.args))} {rest})"

    def depth(term: Term) -> int:
        return max((1 + depth(meanings[x]) for x in unknowns(term) if x in meanings), default=0)

    products, multiples = step.data
    scale = math.lcm(*(product.coefficient.denominator for product in products))
    gaps = [f"(.gap {k})" for k in reversed(range(len(literals)))]
    try:
        end = f"(.equal {' '.join(map(data, conclusion.args))})" if conclusion.args else ".absurd"
        clause = reduce(premise, reversed(literals), end)
        for unknown, meaning in (premise.statement.args for premise in reversed(step.premises)):
            if unknown not in places:
                raise _NoData
            clause = f"(.names {data(meaning)} {places[unknown]} {clause})"
        summands = []
        for coefficient, chosen, root in products:
            factors = [
                f"(.number {int(Fraction(coefficient) * scale)})",
                *(gaps[k] for k in chosen),
            ]
            summands.append(
                _joined("mul", factors + ([f"(.squared {data(root)})"] if root else []))
            )
        for k, multiplier in multiples:
            scaled = [f"(.number {scale})"] * (scale != 1)
            summands.append(_joined("mul", [*scaled, f"(.scaled {data(multiplier)} {gaps[k]})"]))
    except _NoData:
        return None
    deepest = max(map(depth, meanings), default=0)
    certificate = _joined("add", summands or ["(.number 0)"])
    values = _tree(list(letters.values()) or ["(0 : K)"])
    return f"by_certificate {values} {clause} {certificate} {deepest} {_COMPUTED}"


def _joined(operation: str, parts: Sequence[str]) -> str:
    half = len(parts) // 2
    sides = (_joined(operation, side) for side in (parts[:half], parts[half:]))
    return f"(.{operation} {' '.join(sides)})" if half else parts[0]


def _tree(values: Sequence[str], first: int = 0) -> str:
    """A balanced search tree, in which the kernel finds each value by its place."""
    if not (half := len(values) // 2):
        return f"(.leaf {values[0] if values else 'True'})"
    sides = _tree(values[:half], first), _tree(values[half:], first + half)
    return f"(.branch {first + half} {' '.join(sides)})"


class _Closed(NamedTuple):
    """Some cases, and the atoms decided before them that they rest on."""

    text: str
    atoms: frozenset[Term]


class _Cases:
    """Split on atoms until a premise fails in each case. A split that is not used is dropped."""

    def __init__(self, premises: Sequence[Term], places: Mapping[Term, int]) -> None:
        self._premises, self._places, self._left = premises, places, MOST_CASES
        self._blame = dict.fromkeys(range(len(premises)), 1.0)

    def below(self, known: Mapping[Term, bool]) -> _Closed:
        self._left -= 1
        ways = [_ways_to(premise, False, known) for premise in self._premises]
        undecided = [(k, way) for k, way in enumerate(ways) if way is not None]
        if self._left < 0 or not undecided:
            raise _NoData
        place, way = min(
            undecided, key=lambda x: (min(len(x[1].asked), 2), len(x[1].asked) / self._blame[x[0]])
        )
        if not way.asked:
            self._blame[place] += 1
            return _Closed(f"(.fails {place})", way.used)
        atom, value = way.asked[0]
        sides: dict[bool, _Closed] = {}
        for case in (value, not value):
            sides[case] = self.below({**known, atom: case})
            if atom not in sides[case].atoms:
                return sides[case]
        text = f"(.split {self._places[atom]} {sides[True].text} {sides[False].text})"
        return _Closed(text, (sides[True].atoms | sides[False].atoms) - {atom})


class _Way(NamedTuple):
    """The values that further atoms would need, and the known atoms that are `used`."""

    asked: tuple[tuple[Term, bool], ...] = ()
    used: frozenset[Term] = frozenset()


def _ways_to(formula: Term, value: bool, known: Mapping[Term, bool]) -> _Way | None:
    """A shortest way for the formula to get the value, or None if it has the other."""
    if formula is TRUE or formula is FALSE:
        return _Way() if (formula is TRUE) == value else None
    if formula.head not in CONNECTIVES:
        if formula not in known:
            return _Way(((formula, value),))
        return _Way((), frozenset({formula})) if known[formula] == value else None
    if formula.head == "¬":
        return _ways_to(formula.args[0], not value, known)
    a, b = formula.args
    if formula.head == "↔":
        pairs = ((_ways_to(a, x, known), _ways_to(b, x == value, known)) for x in (True, False))
        return _either(*(_both(*pair) for pair in pairs))
    sides = _ways_to(a, value != (formula.head == "→"), known), _ways_to(b, value, known)
    return _both(*sides) if value == (formula.head == "∧") else _either(*sides)


def _both(a: _Way | None, b: _Way | None) -> _Way | None:
    return None if a is None or b is None else _Way(a.asked + b.asked, a.used | b.used)


def _either(a: _Way | None, b: _Way | None) -> _Way | None:
    return b if a is None or (b is not None and len(b.asked) < len(a.asked)) else a
