"""One result for a claim in several parts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from reliasym.claims.proofs import Proof
from reliasym.claims.result import Result
from reliasym.documents import NEXT_LINE, Formula, Piece, say
from reliasym.prover.export.outline import leading_method

_WEAKEST_FIRST = ("refuted", "vacuous", "tested", "verified", "reproduced", "proved")


def combined(results: Sequence[Result], *, complete: bool) -> Result:
    """Unless `complete`, further parts were not checked."""
    weakest = min(results, key=lambda r: (_WEAKEST_FIRST.index(r.verdict), _order(r)))
    if weakest.witness and (len(results) > 1 or not complete):
        cleared = min(map(_cleared, results)) if complete else 0
        smallest = weakest.witness.smallest and cleared >= _order(weakest) - 1
        up_to = weakest.up_to and int(min(weakest.up_to, cleared))
        return replace(
            weakest, up_to=up_to or None, witness=replace(weakest.witness, smallest=smallest)
        )
    if not weakest or (complete and len(results) == 1):
        return weakest
    verdict = weakest.verdict if complete else "tested"
    return replace(
        weakest,
        claim="; ".join(result.claim for result in results),
        verdict=verdict,
        up_to=weakest.up_to if complete else None,
        cases=min(result.cases for result in results),
        proof=_joined(results) if verdict == "proved" else None,
        notes=tuple(dict.fromkeys(note for result in results for note in result.notes)),
        interrupted=results[-1].interrupted,
        _heading=_headings(results),
        _p_matters=any(result._p_matters for result in results),
    )


def _headings(results: Sequence[Result]) -> Piece:
    """The parts as one formula, unless one of them is a function's text."""
    formulas = [result._heading for result in results if isinstance(result._heading, Formula)]
    if len(formulas) < len(results):
        return ""
    return Formula("; ".join(x.text for x in formulas), NEXT_LINE.join(x.latex for x in formulas))


def _order(result: Result) -> int:
    system = result.witness and result.witness.system
    return len(system.components) if system else result.up_to or 0


def _cleared(result: Result) -> float:
    """The order up to which no system breaks a part."""
    if result.witness:
        return _order(result) - 1 if result.witness.smallest else result.up_to or 0
    return 0 if result.verdict == "tested" else result.up_to or math.inf


def _joined(results: Sequence[Result]) -> Proof:
    proofs = [(result._heading, result.proof) for result in results if result.proof]
    return Proof(
        leading_method(proof.method for _, proof in proofs),
        (),
        "(reset)\n".join(proof.smtlib for _, proof in proofs),
        [
            block
            for number, (heading, proof) in enumerate(proofs, 1)
            for block in (say(f"Part {number}: ", heading), *proof._blocks())
        ],
        any(proof.uses_solver for _, proof in proofs),
        tuple(part for _, proof in proofs for part in proof._parts),
    )
