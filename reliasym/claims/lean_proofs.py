"""Claims that a person proves in Lean."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from reliasym.claims.investigation import Investigation, Plan
from reliasym.claims.proofs import Proof
from reliasym.claims.result import Result
from reliasym.clock import Clock
from reliasym.documents import Code, say
from reliasym.errors import InputError
from reliasym.language.syntax import definitions_in
from reliasym.search.subjects.subject import Subject

if TYPE_CHECKING:
    from reliasym.prover.export.lean import Statement
    from reliasym.prover.export.own_proofs import OwnProof
    from reliasym.prover.translation import Goal

File: TypeAlias = str | os.PathLike[str]

ON_FILE = "It has a proof in Lean, which `verify --replay` checks."
_ORDER_OF_THE_LOOK = 3


def goal_of(subject: Subject) -> Goal | None:
    """None for a claim or a family that is, in whole or in part, a Python function."""
    from reliasym.prover.translation import Goal

    statement = subject.provable
    if not statement or any(word.function for word in definitions_in(statement.formula)):
        return None
    return Goal(statement, subject.family.name, subject.closed) if subject.family.is_named else None


def statement_for(goals: Sequence[Goal | None]) -> Statement:
    from reliasym.prover.export.lean import statement_of
    from reliasym.prover.translation import Unsupported, conjecture_of

    if not all(goals):
        raise InputError("Lean has no statement for what is written in Python; use the language")
    try:
        return statement_of([conjecture_of(goal) for goal in goals if goal])
    except Unsupported as reason:
        raise Unsupported(f"this claim has no statement in Lean: {reason}") from None


def own_proof(goals: Sequence[Goal | None], file: File) -> OwnProof:
    from reliasym.prover.export.own_proofs import OwnProof, read_proof

    return OwnProof(statement_for(goals), read_proof(file), os.fspath(file))


def investigated(subject: Subject, plan: Plan, lean_proof: File | None) -> Result:
    """A refuted result keeps its goal, so that Lean can check the witness."""
    if lean_proof is None:
        result = Investigation(subject, plan).run()
    else:
        result = _checked_in_lean(subject, plan, lean_proof)
    goal = goal_of(subject) if result.witness else None
    return replace(result, _goals=(goal,)) if goal else result


def judged(result: Result, proof: OwnProof, objection: str | None, version: str) -> Result:
    """The result of the search, with what Lean said of the proof. A refutation stands."""
    from reliasym.prover.export.own_proofs import completed

    notes = tuple(note for note in result.notes if note != ON_FILE)
    result = replace(result, lean_version=version, notes=notes, _lean_proof=proof.name)
    if objection:
        note = f"{proof.name} is no proof of it: {objection.splitlines()[0]}"
        return replace(result, notes=(*notes, note), _rejection=objection)
    if result.verdict == "refuted":
        note = f"Lean accepts {proof.name}, against this witness. That is a bug in reliasym."
        return replace(result, notes=(*notes, note))
    if not result:
        return result
    heading = say(f"Lean checked this proof of the statement, from {Path(proof.name).name}:")
    shown = proof.text[max(0, proof.text.rfind("\ntheorem claim")) :].strip()
    found = Proof("lean", (), "", (heading, Code(shown)), _source=completed(proof).source)
    return replace(result, verdict="proved", proof=found, replayed=True, up_to=None, notes=())


def _checked_in_lean(subject: Subject, plan: Plan, file: File) -> Result:
    """An accepted proof still gets a look at the small systems, where a vacuous claim shows."""
    from reliasym.prover.export.own_proofs import objections
    from reliasym.prover.export.running import find_lean

    proof, clock = own_proof([goal_of(subject)], file), Clock.within(plan.time_limit)
    lean = find_lean(clock)
    (objection,) = objections(lean, [proof])
    look = replace(plan, prove=False, samples=0, time_limit=max(1, clock.left))
    order = min(plan.up_to, max(_ORDER_OF_THE_LOOK, len(subject.roles)))
    short = replace(look, up_to=order, up_to_is_default=False) if plan.up_to_is_default else look
    result = Investigation(subject, short).run()
    if result.verdict == "vacuous" and short != look:
        result = Investigation(subject, replace(look, time_limit=max(1, clock.left))).run()
    return judged(result, proof, objection, lean.version)
