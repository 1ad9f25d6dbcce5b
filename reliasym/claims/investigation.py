"""Gather evidence on one claim, and draw from it the verdict that it supports."""

from __future__ import annotations

from contextlib import closing, suppress
from dataclasses import dataclass, replace

from reliasym.algebra.rings import TooLarge
from reliasym.claims.proofs import Proof
from reliasym.claims.proving import attempt_proof, proof_by_exhaustion
from reliasym.claims.result import Result
from reliasym.clock import Clock
from reliasym.language.reference.witness import Witness
from reliasym.language.semantics.tables import Tables
from reliasym.search.exhaustion import Venue, exhaust
from reliasym.search.sampling import search
from reliasym.search.shrinking import smaller_failures
from reliasym.search.subjects.families import SMALL_ORDER
from reliasym.search.subjects.subject import Failure, Findings, Subject

# The shares of the remaining time that a stage may use.
_FOR_THE_FIRST_LOOK = 0.2
_FOR_THE_PROVER = 0.4
_FOR_EXHAUSTION = 0.85
_SPARE = 0.1  # of the time limit, kept back to confirm and print; at most three seconds


@dataclass(frozen=True)
class Plan:
    up_to: int
    samples: int
    time_limit: float
    prove: bool
    identity: bool
    venue: Venue


class Investigation:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self._subject, self._plan = subject, plan
        self._clock = Clock.within(plan.time_limit - min(3, _SPARE * plan.time_limit))
        self._first = max(1, len(subject.roles))
        self._ruled_out = self._first - 1  # no system of this order or less breaks the claim
        self._exact = Findings()  # of the orders that are ruled out
        self._partial = Findings()  # of all else that was tried, the first look aside
        self._first_look = Findings()
        self._sampled = 0
        self._remarks: list[str] = []
        self._failure: Failure | None = None
        self._proof: Proof | None = None
        self._contradictory = self._out_of_time = self._interrupted = False

    def run(self) -> Result:
        try:
            self._gather()
        except TimeoutError:
            self._out_of_time = True
        except KeyboardInterrupt:
            self._interrupted, self._clock = True, Clock.within(0)
        try:
            witness = self._witness()
        except KeyboardInterrupt:
            witness, self._interrupted = None, True
        return self._result(witness, self._verdict(witness))

    @property
    def _cases(self) -> int:
        return self._exact.cases + self._partial.cases or self._first_look.cases

    @property
    def _settled(self) -> bool:
        return self._contradictory or bool(self._failure or (self._proof and self._cases))

    def _gather(self) -> None:
        subject = self._subject
        if subject.is_example:
            self._note(subject.decide(Tables.of_integers([], 0), self._clock))
            return
        proving = bool(subject.provable) and self._plan.prove and subject.family.is_named
        if subject.provable:
            with suppress(TimeoutError):
                self._look(self._clock.share(_FOR_THE_FIRST_LOOK))
        if proving and not self._failure:
            clock = self._clock.share(_FOR_THE_PROVER)
            attempt = attempt_proof(subject, clock, has_case=bool(self._cases))
            self._proof, self._contradictory = attempt.proof, attempt.contradictory
            self._remarks += attempt.notes
        last = self._failure.n if self._failure else self._plan.up_to
        if self._failure or not self._settled:
            try:
                self._exhaust(last, self._clock.share(_FOR_EXHAUSTION))
            except TimeoutError:
                self._out_of_time = True
        if proving and not self._settled:
            self._proof = proof_by_exhaustion(subject, self._ruled_out) or self._proof
        if not self._settled and subject.family.is_named and not self._plan.identity:
            self._search()

    def _look(self, clock: Clock) -> None:
        """A quick screen of the small systems spares the prover a claim that is plainly false."""
        subject = self._subject
        usual = subject.family.usual_order
        last = min(usual + (not subject.needs_p), self._plan.up_to)
        last = max(last, usual) if self._plan.samples else last
        for n in range(self._first, last + 1):
            self._first_look.add(subject.screen(subject.family.shard(n), clock))
            self._failure = self._first_look.failure
            if self._failure:
                return

    def _exhaust(self, last: int, clock: Clock) -> None:
        subject = self._subject
        if not self._plan.identity:
            self._exhaust_orders(last, clock)
            return
        # Real systems come first, in case the function only seems to state an identity.
        self._exhaust_orders(min(last, subject.family.usual_order), clock)
        if not self._settled and subject.family.is_named:
            self._search()
        while self._ruled_out < last and not (self._failure or self._partial.undecided):
            try:
                if not subject.holds_for_free_coefficients(self._ruled_out + 1, clock):
                    return  # which refutes nothing, since the coefficients need not be a system's
            except TooLarge:
                return
            self._ruled_out += 1
            self._exact.cases += 1

    def _exhaust_orders(self, last: int, clock: Clock) -> None:
        orders, before = range(self._ruled_out + 1, last + 1), replace(self._partial)
        with closing(exhaust(self._subject, orders, self._plan.venue, clock)) as steps:
            for n, findings, ends_the_order in steps:
                self._note(findings)
                if findings.failure or (self._proof and self._cases):
                    return
                if ends_the_order and not self._partial.undecided:
                    self._exact.add(self._partial)
                    self._ruled_out, self._partial = n, replace(before)
                elif ends_the_order and not self._subject.samples_the_undecided:
                    return  # the solver gives up, and the search screens the rest faster

    def _search(self) -> None:
        if not self._plan.samples:
            return
        first = self._ruled_out + 1
        if self._subject.samples_the_undecided and self._partial.undecided:
            first = max(first, min(self._plan.up_to, SMALL_ORDER) + 1)  # those were sampled
        for count, findings in search(self._subject, first, self._plan.samples, self._clock):
            self._sampled += count
            self._note(findings)
            if self._settled:
                break
        if self._failure:
            for smaller in smaller_failures(self._subject, self._failure, self._clock):
                self._failure = smaller

    def _note(self, findings: Findings) -> None:
        self._partial.add(findings)
        self._failure = findings.failure or self._failure

    def _witness(self) -> Witness | None:
        if self._failure is None:
            return None
        try:
            witness = self._subject.witness(self._failure, self._clock)
        except TimeoutError:
            self._out_of_time = True
            return None
        except TooLarge:
            return None
        smallest = not self._subject.is_example and self._ruled_out == self._failure.n - 1
        return replace(witness, smallest=smallest)

    def _verdict(self, witness: Witness | None) -> str:
        if witness:
            return "refuted"
        if self._contradictory:
            return "vacuous"
        if self._failure:
            return "tested"
        if self._proof and self._cases:
            return "proved"
        if self._exact.cases:
            return "verified"
        if self._out_of_time or self._interrupted or self._partial.undecided:
            return "tested"
        if self._cases:
            return "reproduced" if self._subject.is_example else "tested"
        return "vacuous"

    def _result(self, witness: Witness | None, verdict: str) -> Result:
        subject = self._subject
        bounded = verdict in ("verified", "refuted", "vacuous") and not self._contradictory
        return Result(
            subject.text,
            verdict,
            over=None if self._subject.is_example else subject.family.name,
            closed=subject.closed,
            up_to=self._ruled_out if bounded and self._ruled_out >= self._first else None,
            cases=self._cases,
            sampled=self._sampled,
            witness=witness,
            proof=self._proof if verdict == "proved" else None,
            example=None if witness else self._exact.example or self._partial.example,
            notes=tuple(self._notes(verdict)),
            interrupted=self._interrupted,
            _heading=subject.heading,
            _p_matters=subject.speaks_of_p,
        )

    def _notes(self, verdict: str) -> list[str]:
        subject = self._subject
        undefined = any(f.met_undefined for f in (self._first_look, self._exact, self._partial))
        in_time = " in time" * self._out_of_time
        stopped = "This is what was established by then."
        notes = {
            f"Points at which {subject.left_out} are left out.": (
                (undefined or subject.divides) and verdict != "refuted"
            ),
            "Some cases could not be decided for every p, and were only sampled.": (
                self._partial.undecided and verdict != "proved"
            ),
            f"The time limit of {self._plan.time_limit:g} s was reached. {stopped}": (
                self._out_of_time and verdict != "proved"
            ),
            f"The run was interrupted. {stopped}": self._interrupted,
            f"A likely counterexample was found, but not confirmed{in_time}.": (
                self._failure and verdict != "refuted"
            ),
            "In no system of any order do the hypotheses hold with every term defined.": (
                self._contradictory
            ),
        }
        return [*(note for note, applies in notes.items() if applies), *self._remarks]
