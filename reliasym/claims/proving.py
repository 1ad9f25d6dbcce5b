"""Ask the prover about a claim."""

from __future__ import annotations

from typing import NamedTuple

from reliasym.claims.proofs import Proof
from reliasym.clock import Clock
from reliasym.prover.proof.bounded import by_exhaustion
from reliasym.prover.proof.proving import hypotheses_never_hold, prove
from reliasym.prover.proof.ways import Goal
from reliasym.search.subjects.subject import Subject


class Attempt(NamedTuple):
    """`contradictory` says that the hypotheses hold in no system of any order."""

    proof: Proof | None = None
    contradictory: bool = False
    notes: tuple[str, ...] = ()


def attempt_proof(subject: Subject, clock: Clock, *, has_case: bool) -> Attempt:
    """`has_case` says that the hypotheses were seen to hold in some system."""
    goal = _goal(subject)
    if not has_case and hypotheses_never_hold(goal, clock):
        return Attempt(contradictory=True)
    argument = prove(goal, clock)
    return Attempt(Proof._of(goal, argument) if argument else None)


def proof_by_exhaustion(subject: Subject, ruled_out: int) -> Proof | None:
    """A proof, if the hypotheses allow no order beyond `ruled_out`."""
    goal = _goal(subject)
    argument = by_exhaustion(goal, ruled_out)
    return Proof._of(goal, argument) if argument else None


def _goal(subject: Subject) -> Goal:
    assert subject.provable
    return Goal(subject.provable, subject.family.name, subject.closed)
