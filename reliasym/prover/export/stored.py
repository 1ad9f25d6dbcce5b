"""A theorem as plain data, which a result keeps for the export to Lean."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.prover.export import lean
from reliasym.prover.logic.steps import Step, in_order
from reliasym.prover.logic.storage import packed, unpacked
from reliasym.prover.proving import Theorem, prove
from reliasym.prover.translation import Conjecture, Goal

# The pickle of an earlier release has a goal in place of the steps.
Stored: TypeAlias = tuple[Any, ...] | Goal

ON_A_LISTING = "the proof rests on a listing of the systems, which Lean does not repeat"
_ON_THE_SOLVER = "a step of the proof rests on z3, which gives no certificate"
_TO_PROVE_AGAIN = 30


def stored(theorem: Theorem) -> Stored:
    x = theorem.conjecture
    hypotheses = tuple(formula for _, formula in x.hypotheses)
    return packed(theorem.last, (x.text, x.named, x.setting, x.defined + hypotheses, x.conclusion))


def for_lean(parts: Sequence[Stored]) -> lean.Theorem:
    """It raises `LimitError`, with the reason, if Lean cannot check some step."""
    if not parts:
        raise LimitError(ON_A_LISTING)
    opened = [_opened(part) for part in parts]
    rules = {step.rule for _, last in opened for step in in_order(last)}
    if not rules.isdisjoint({"listing", "solver"}):
        raise LimitError(ON_A_LISTING if "listing" in rules else _ON_THE_SOLVER)
    return lean.theorem_of(opened)


def _opened(part: Stored) -> tuple[Conjecture, Step]:
    if not part:
        raise LimitError(ON_A_LISTING)
    if isinstance(part, Goal):
        if isinstance(theorem := prove(part, Clock.within(_TO_PROVE_AGAIN)), Theorem):
            return theorem.conjecture, theorem.last
        raise LimitError("the proof was saved without its steps, and they were not found again")
    last, (text, named, setting, premises, conclusion) = unpacked(part)
    return Conjecture(text, named, setting, premises, (), conclusion, ()), last
