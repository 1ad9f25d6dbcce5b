"""What is known about one claim so far, and the verdict that it supports."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from reliasym.claims.proofs import Proof
from reliasym.claims.result import Effort, NearestMiss, Result, orders_in_words
from reliasym.language.reference.witness import Witness
from reliasym.search.subjects.subject import Failure, Findings, Subject


@dataclass
class Evidence:
    """No system of order `ruled_out` or less breaks the claim.

    A `failure` awaits its confirmation, and a `witness` has had it. `tried` counts systems by
    method and order, and `left_out` has the orders that each note is about.
    """

    subject: Subject
    time_limit: float
    ruled_out: int
    exact: Findings = field(default_factory=Findings)  # of the orders that are ruled out
    partial: Findings = field(default_factory=Findings)  # of all else, the first look aside
    first_look: Findings = field(default_factory=Findings)
    sampled: int = 0
    tried: Counter[tuple[str, int]] = field(default_factory=Counter)
    failure: Failure | None = None
    witness: Witness | None = None
    nearest_miss: NearestMiss | None = None
    proof: Proof | None = None
    remarks: list[str] = field(default_factory=list)
    left_out: dict[str, set[int]] = field(default_factory=dict)
    obstacle: str = ""
    contradictory: bool = False
    out_of_time: bool = False
    interrupted: bool = False

    @property
    def cases(self) -> int:
        return self.exact.cases + self.partial.cases or self.first_look.cases

    @property
    def failing_order(self) -> int | None:
        orders = [self.failure.n] if self.failure else []
        if self.witness and self.witness.system:
            orders.append(len(self.witness.system.components))
        return min(orders, default=None)

    @property
    def is_settled(self) -> bool:
        is_proved = bool(self.proof and self.cases)
        return self.contradictory or is_proved or self.failing_order is not None

    def add(self, findings: Findings) -> None:
        self.partial.add(findings)
        self.failure = findings.failure or self.failure

    def leave_out(self, note: str, orders: Iterable[int]) -> None:
        """`note` has ``{}`` where it names the orders."""
        if orders := set(orders):
            self.left_out.setdefault(note, set()).update(orders)

    def result(self) -> Result:
        subject, verdict, witness = self.subject, self._verdict(), self.witness
        if witness:
            order = len(witness.system.components) if witness.system else 0
            witness = replace(
                witness, smallest=not subject.is_example and self.ruled_out == order - 1
            )
        bounded = verdict in ("verified", "refuted", "vacuous") and not self.contradictory
        bounded &= self.ruled_out >= max(1, len(subject.roles))
        is_open = verdict in ("verified", "tested", "vacuous")
        return Result(
            subject.text,
            verdict,
            over=None if subject.is_example else subject.family.name,
            closed=subject.closed,
            up_to=self.ruled_out if bounded else None,
            cases=self.cases,
            sampled=self.sampled,
            witness=witness,
            proof=self.proof if verdict == "proved" else None,
            example=None if witness else self.exact.example or self.partial.example,
            notes=tuple(self._notes(verdict)),
            interrupted=self.interrupted,
            searched=Effort.joined(self.tried) if is_open else (),
            nearest_miss=self.nearest_miss if is_open else None,
            _heading=subject.heading,
            _p_matters=subject.speaks_of_p,
        )

    def _verdict(self) -> str:
        if self.witness:
            return "refuted"
        if self.contradictory:
            return "vacuous"
        if self.failure:
            return "tested"
        if self.proof and self.cases:
            return "proved"
        if self.exact.cases:
            return "verified"
        if self.out_of_time or self.interrupted or self.partial.undecided:
            return "tested"
        if self.cases:
            return "reproduced" if self.subject.is_example else "tested"
        return "vacuous"

    def _notes(self, verdict: str) -> list[str]:
        subject, partial = self.subject, self.partial
        undefined = any(f.met_undefined for f in (self.first_look, self.exact, partial))
        stopped = "This is what was established by then."
        in_time = " in time" * self.out_of_time
        for_every_p = " for every p, and were only sampled" * subject.needs_p
        notes = {
            f"Points at which {subject.left_out} are left out.": (
                (undefined or subject.divides) and verdict != "refuted"
            ),
            f"Some cases could not be decided{for_every_p}.": (
                partial.undecided > partial.too_large and verdict != "proved"
            ),
            f"The time limit of {self.time_limit:g} s was reached. {stopped}": (
                self.out_of_time and verdict != "proved"
            ),
            f"The run was interrupted. {stopped}": self.interrupted,
            f"A likely counterexample was found, but not confirmed{in_time}.": (
                self.failure and verdict != "refuted"
            ),
            "In no system of any order do the hypotheses hold with every term defined.": (
                self.contradictory
            ),
            self.obstacle: self.obstacle and verdict in ("verified", "tested"),
        }
        # Beside a witness, only a smaller order that was left out is of any concern.
        below = (self.failing_order or 0) if self.witness else float("inf")
        for note, orders in self.left_out.items():
            if relevant := sorted(n for n in orders if n < below):
                notes[note.format(orders_in_words(relevant))] = verdict != "proved"
        return [*(note for note, applies in notes.items() if applies), *self.remarks]
