"""Ask the prover about a claim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from reliasym.algebra.rings import TooLarge
from reliasym.claims.proofs import Proof
from reliasym.clock import Clock
from reliasym.errors import InputError
from reliasym.language.syntax import Kind
from reliasym.prover.export.open_parts import what_stayed_open
from reliasym.prover.proving import Failure, Theorem, by_exhaustion, hypotheses_never_hold, prove
from reliasym.prover.translation import FAMILIES, Goal, Unsupported
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.statement import StatementSubject
from reliasym.search.subjects.subject import Subject

_REJECTED = "The checker rejected a proof that a tactic offered. That is a bug in reliasym."


class Lemma(NamedTuple):
    """A claim for the proof of another to use, which may use `lemmas` in its turn."""

    name: str
    subject: Subject
    lemmas: tuple[Lemma, ...] = ()


class Attempt(NamedTuple):
    """`contradictory` says that the hypotheses hold in no system of any order.

    `obstacle` says where the search for a proof stopped.
    """

    proof: Proof | None = None
    contradictory: bool = False
    notes: tuple[str, ...] = ()
    obstacle: str = ""


def attempt_proof(
    subject: Subject, clock: Clock, *, has_case: bool, lemmas: Sequence[Lemma] = ()
) -> Attempt:
    """`has_case` says that the hypotheses were seen to hold in some system."""
    known: dict[str, Theorem | None] = {}
    theorems = _proved(lemmas, clock, known)
    notes = tuple(
        f"The lemma {name} was not proved, so it was not used."
        for name, theorem in known.items()
        if theorem is None
    )
    obstacle = ""
    for goal in _goals(subject):
        try:
            if not has_case and hypotheses_never_hold(goal, clock):
                return Attempt(contradictory=True)
            outcome = prove(goal, clock, theorems, partial(_seems_true, subject.seed, clock))
        except Unsupported as reason:
            return Attempt(notes=notes, obstacle=f"No proof was tried: {reason}.")
        if isinstance(outcome, Failure):
            obstacle = obstacle or what_stayed_open(goal, outcome)
            notes += (_REJECTED,) * outcome.was_rejected
            continue
        if goal.over != subject.family.name:
            notes += (f"The proof holds for every {goal.over} system.",)
        return Attempt(Proof._of(outcome), notes=notes)
    return Attempt(notes=notes, obstacle=obstacle)


def proof_by_exhaustion(subject: Subject, ruled_out: int) -> Proof | None:
    """A proof, if the hypotheses allow no order beyond `ruled_out`."""
    assert subject.provable
    if subject.family.is_special:
        return None
    theorem = by_exhaustion(Goal(subject.provable, subject.family.name, subject.closed), ruled_out)
    return Proof._of(theorem) if theorem else None


def _seems_true(seed: int, clock: Clock, goal: Goal) -> bool:
    """Whether a claim survives a screen of the small systems. It only guides a search."""
    statement = goal.statement
    other = StatementSubject(Family(goal.over), goal.closed, seed, statement)
    first = max(1, len(statement.roles))
    orders = range(first, max(first, other.family.usual_order) + 1)
    try:
        return not any(other.screen(other.family.shard(n), clock).failure for n in orders)
    except (TimeoutError, TooLarge, InputError):
        return False


def _proved(
    lemmas: Sequence[Lemma], clock: Clock, known: dict[str, Theorem | None]
) -> list[Theorem]:
    """Those of the lemmas that have a proof. `known` takes the outcome of each, by name."""
    for name, subject, own in lemmas:
        if name not in known:
            given, known[name] = _proved(own, clock, known), None
            with suppress(Unsupported):
                outcomes = (prove(goal, clock, given) for goal in _goals(subject))
                known[name] = next((x for x in outcomes if isinstance(x, Theorem)), None)
    return [theorem for lemma in lemmas if (theorem := known[lemma.name])]


def _goals(subject: Subject) -> Iterator[Goal]:
    """The claim over its own family, and over the wider ones for which it means the same."""
    statement, family = subject.provable, subject.family
    if not statement:
        return
    names = [family.name] * (family.is_named and family.name in FAMILIES)
    if not statement.uses("position") and not statement.binds(Kind.SYSTEM):
        names += family.wider
    for name in dict.fromkeys(names):
        yield Goal(statement, name, subject.closed)
