"""Decide whether some formulas can all hold, with their atoms taken as unknowns.

This is DPLL with clause learning on the Tseitin clauses.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from reliasym.prover.logic.terms import CONNECTIVES, FALSE, TRUE, Term


def is_satisfiable(formulas: Iterable[Term]) -> bool:
    clauses, size = [[1]], 1

    @cache
    def literal(formula: Term) -> int:
        nonlocal size
        if formula is TRUE or formula is FALSE:
            return 1 if formula is TRUE else -1
        if formula.head == "¬":
            return -literal(formula.args[0])
        parts = [literal(part) for part in formula.args] if formula.head in CONNECTIVES else []
        x = size = size + 1
        match formula.head, parts:
            case "↔", [a, b]:
                clauses.extend([[-x, -a, b], [-x, a, -b], [x, a, b], [x, -a, -b]])
            case head, [a, b]:  # each of the others is a conjunction, up to negations
                y, a, b = {"∧": (x, a, b), "∨": (-x, -a, -b), "→": (-x, a, -b)}[head]
                clauses.extend([[-y, a], [-y, b], [y, -a, -b]])
        return x

    for formula in formulas:
        clauses.append([literal(formula)])
    return _has_a_model(clauses)


def _has_a_model(clauses: list[list[int]]) -> bool:
    containing: dict[int, list[list[int]]] = {}
    for clause in clauses:
        for x in clause:
            containing.setdefault(x, []).append(clause)
    while True:
        # Each true literal, in the order of assignment, with its clause; none for a decision.
        reasons: dict[int, list[int] | None] = {}
        conflict = _propagate(list(clauses), containing, reasons)
        while conflict is None:
            unmet = next((c for c in reversed(clauses) if reasons.keys().isdisjoint(c)), None)
            if unmet is None:
                return True
            reasons[x := next(x for x in unmet if -x not in reasons)] = None
            conflict = _propagate(list(containing.get(-x, ())), containing, reasons)
        learned = _resolved(conflict, reasons)
        if not learned:
            return False
        clauses.append(learned)
        for x in learned:
            containing.setdefault(x, []).append(learned)


def _propagate(
    waiting: list[list[int]],
    containing: dict[int, list[list[int]]],
    reasons: dict[int, list[int] | None],
) -> list[int] | None:
    """Make the last literal of each clause true. Return a clause that has none left, if any."""
    while waiting:
        if reasons.keys().isdisjoint(clause := waiting.pop()):
            left = {x for x in clause if -x not in reasons}
            if not left:
                return clause
            if len(left) == 1:
                reasons[x := left.pop()] = clause
                waiting += containing.get(-x, ())
    return None


def _resolved(conflict: list[int], reasons: dict[int, list[int] | None]) -> list[int]:
    """Resolve a false clause with the reasons of its literals, back to the last decision in it."""
    clause = set(conflict)
    for x, reason in reversed(reasons.items()):
        if -x in clause:
            if reason is None:
                break
            clause = (clause | set(reason)) - {x, -x}
    return sorted(clause)
