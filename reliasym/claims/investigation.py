"""Run the stages on one claim: a first look, the prover, exhaustion, sampling and local search."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace

from reliasym.algebra.rings import TooLarge
from reliasym.claims.evidence import Evidence
from reliasym.claims.proving import Lemma, attempt_proof, proof_by_exhaustion
from reliasym.claims.result import LOCAL_SEARCH, SAMPLING, NearestMiss, Result
from reliasym.clock import Clock
from reliasym.language.semantics.tables import Tables
from reliasym.search import planning
from reliasym.search.covers import Cover, Whole
from reliasym.search.exhaustion import Venue, exhaust
from reliasym.search.sampling import samples_for
from reliasym.search.shrinking import smaller_failures
from reliasym.search.subjects.families import SMALL_ORDER
from reliasym.search.subjects.statement import StatementSubject
from reliasym.search.subjects.subject import Findings, Subject

# The shares of the remaining time that a stage may use.
_FOR_THE_FIRST_LOOK = 0.2
_FOR_THE_PROVER = 0.4
_FOR_EXHAUSTION, _FOR_EXHAUSTION_BEFORE_A_SEARCH = 0.85, 0.6
_FOR_A_FURTHER_STAGE = 0.5
_SPARE = 0.1  # of the time limit, kept back to confirm and print; at most three seconds
_TO_CONFIRM = 1.0  # seconds that a confirmation may run past the time limit

_TOO_COSTLY = "Samples of order {} were skipped: the claim's binders cost too much there."
_TOO_LARGE = "Systems of order {} were skipped: the claim's numbers or cases grow too large there."


@dataclass(frozen=True)
class Plan:
    """If `up_to` is only the default, a smaller cover may take the exhaustion further."""

    up_to: int
    up_to_is_default: bool
    samples: int
    guided: bool
    time_limit: float
    prove: bool
    identity: bool
    venue: Venue
    lemmas: tuple[Lemma, ...] = ()


class Investigation:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self._subject, self._plan = subject, plan
        self._limit = Clock.within(plan.time_limit)
        self._clock = Clock.within(plan.time_limit - min(3, _SPARE * plan.time_limit))
        self._first = max(1, len(subject.roles))
        self._known = Evidence(subject, plan.time_limit, ruled_out=self._first - 1)
        # The statement, if the stages beyond sampling are to run on it.
        is_guided = plan.guided and plan.samples and subject.family.is_named
        self._guided = subject if is_guided and isinstance(subject, StatementSubject) else None

    def run(self) -> Result:
        known = self._known
        try:
            with self._clock.enforced():
                self._gather()
        except TimeoutError:
            known.out_of_time = True
        except KeyboardInterrupt:
            known.interrupted, self._clock = True, Clock.within(0)
        try:
            self._confirm()
        except TimeoutError:
            known.out_of_time = True
        except KeyboardInterrupt:
            known.interrupted = True
        return known.result()

    def _gather(self) -> None:
        subject, plan, known = self._subject, self._plan, self._known
        if subject.is_example:
            known.add(subject.decide(Tables.of_integers([], 0), self._clock))
            return
        proving = bool(subject.provable) and plan.prove and subject.family.is_named
        # Without p or a prover, the exhaustion would only repeat the first look.
        if subject.provable and (proving or subject.needs_p or plan.samples):
            with suppress(TimeoutError, TooLarge):  # the later stages go over the same systems
                self._look(self._clock.share(_FOR_THE_FIRST_LOOK))
        if proving and not known.failure:
            clock = self._clock.share(_FOR_THE_PROVER)
            attempt = attempt_proof(subject, clock, has_case=bool(known.cases), lemmas=plan.lemmas)
            known.proof, known.contradictory = attempt.proof, attempt.contradictory
            known.remarks += attempt.notes
            known.obstacle = attempt.obstacle
        if known.failure or not known.is_settled:
            try:
                self._exhaust_as_planned()
            except TimeoutError:
                known.out_of_time = True
        if plan.up_to_is_default and known.ruled_out == plan.up_to and not known.is_settled:
            self._exhaust_further(planning.LARGEST_EXHAUSTED)
        if proving and not known.is_settled:
            known.proof = proof_by_exhaustion(subject, known.ruled_out) or known.proof
        if not known.is_settled and not plan.identity:
            self._search()

    def _look(self, clock: Clock) -> None:
        """A quick screen of the small systems spares the prover a claim that is plainly false."""
        subject, known = self._subject, self._known
        usual = subject.family.usual_order
        last = min(usual + (not subject.needs_p), self._plan.up_to)
        last = max(last, usual) if self._plan.samples else last
        for n in range(self._first, last + 1):
            known.first_look.add(subject.screen(subject.family.shard(n), clock))
            known.failure = known.first_look.failure
            if known.failure:
                return

    def _exhaust_as_planned(self) -> None:
        subject, plan, known = self._subject, self._plan, self._known
        last = known.failure.n if known.failure else plan.up_to
        leaves_time = self._guided and plan.up_to_is_default and not known.failure
        clock = self._clock.share(
            _FOR_EXHAUSTION_BEFORE_A_SEARCH if leaves_time else _FOR_EXHAUSTION
        )

        def covers(largest: int) -> list[Cover]:
            is_stored = plan.venue.checkpoint is not None
            orders = range(known.ruled_out + 1, largest + 1)
            return [planning.cover_for(subject, n, is_stored) for n in orders]

        if not plan.identity:
            self._exhaust(covers(last), plan.venue, clock)
            return
        # Real systems come first, in case the function only seems to state an identity.
        self._exhaust(covers(min(last, subject.family.usual_order)), plan.venue, clock)
        if not known.is_settled:
            self._search()
        while known.ruled_out < last and not (known.failure or known.partial.undecided):
            try:
                holds = subject.holds_for_free_coefficients(known.ruled_out + 1, clock)
            except TooLarge:
                known.leave_out(_TOO_LARGE, range(known.ruled_out + 1, last + 1))
                return
            if not holds:  # which refutes nothing, since the coefficients need not be a system's
                note = "Order {} was not decided: the claim is no identity in free coefficients."
                known.leave_out(note, range(known.ruled_out + 1, last + 1))
                return
            known.ruled_out += 1
            known.exact.cases += 1

    def _exhaust(self, covers: Sequence[Cover], venue: Venue, clock: Clock) -> None:
        subject, known = self._subject, self._known
        before = replace(known.partial)
        with closing(exhaust(subject, covers, venue, clock)) as steps:
            for cover, findings, ends_the_order in steps:
                known.add(findings)
                known.leave_out(_TOO_LARGE, [cover.n] * findings.too_large)
                if findings.failure or (known.proof and known.cases):
                    return
                if ends_the_order and not known.partial.undecided:
                    if not isinstance(cover, Whole):
                        count = known.partial.evaluated - before.evaluated
                        known.tried[f"exhaustion of {cover.description}", cover.n] += count
                    known.exact.add(known.partial)
                    known.ruled_out, known.partial = cover.n, replace(before)
                elif ends_the_order and not subject.samples_the_undecided:
                    return  # the solver gives up, and the search screens the rest faster

    def _exhaust_further(self, last: int) -> None:
        """Go on to `last` while the work allows. Whole families count only below a failure."""
        known, venue = self._known, replace(self._plan.venue, checkpoint=None)
        closes_a_gap = known.failing_order is not None
        if not self._guided or known.partial.undecided:
            return
        clock, earlier = self._clock.share(_FOR_A_FURTHER_STAGE), known.partial
        known.partial, failure = Findings(), known.failure
        try:
            for n in range(known.ruled_out + 1, last + 1):
                cover = planning.affordable_cover(
                    self._guided, n, self._plan.samples, known.exact, whole_too=closes_a_gap
                )
                if cover:
                    self._exhaust([cover], venue, clock)
                if known.ruled_out < n or known.failure is not failure:
                    return
        except TimeoutError:
            note = "The exhaustion of order {} was given up, to keep within the time limit."
            known.leave_out(note, [known.ruled_out + 1])
        finally:
            known.partial.add(earlier)

    def _search(self) -> None:
        subject, known = self._subject, self._known
        if not self._plan.samples:
            return
        if not subject.family.is_named:
            known.remarks.append(
                "No larger system was tried, since the family is a function; raise up_to for more."
            )
            return
        try:
            self._sample(self._clock.share(_FOR_A_FURTHER_STAGE) if self._guided else self._clock)
        except TimeoutError:
            if self._guided and self._clock.left > 0:
                known.remarks.append("The sampling was cut short, to keep within the time limit.")
            else:
                known.out_of_time = True
        if self._guided and not (known.proof and known.cases):
            self._search_locally(self._guided)
            if known.failing_order:
                self._exhaust_further(known.failing_order - 1)

    def _sample(self, clock: Clock) -> None:
        subject, plan, known = self._subject, self._plan, self._known
        first = known.ruled_out + 1
        if subject.samples_the_undecided and known.partial.undecided:
            first = max(first, min(plan.up_to, SMALL_ORDER) + 1)  # those were sampled
        for cover in planning.worth_screening(self._guided, first, plan.samples):
            shards = map(cover.shard, range(cover.shard_count))
            self._screen(f"a screen of {cover.description}", shards, clock)
        # The local search starts from random systems too.
        samples = -(-plan.samples // 3) if self._guided else plan.samples
        self._screen(SAMPLING, samples_for(subject, first, samples, clock), clock)
        if not self._guided and not known.is_settled:
            known.leave_out(_TOO_COSTLY, costly := subject.too_costly_to_sample(first))
            if not costly and subject.search_plan(first).last < first:
                known.leave_out(
                    "Nothing was sampled: order {} is beyond the sampling's reach.", [first]
                )
        if known.failure:
            for smaller in smaller_failures(subject, known.failure, clock):
                known.failure = smaller

    def _screen(self, method: str, blocks: Iterable[Tables], clock: Clock) -> None:
        known = self._known
        for systems in () if known.is_settled else blocks:
            if self._guided and not planning.affords_to_screen(
                self._guided, systems, self._plan.samples
            ):
                known.leave_out(_TOO_COSTLY, [systems.n])
                continue
            try:
                findings = self._subject.screen(systems, clock)
            except TooLarge:
                known.leave_out(_TOO_LARGE, [systems.n])
                continue
            known.sampled += findings.evaluated
            known.tried[method, systems.n] += findings.evaluated
            known.add(findings)
            if known.is_settled:
                return

    def _search_locally(self, subject: StatementSubject) -> None:
        from reliasym.search.guided.searching import LARGEST_GUIDED, GuidedSearch

        known, family = self._known, subject.family
        last = known.failure.n - 1 if known.failure else LARGEST_GUIDED
        orders = planning.open_orders(subject, range(self._first, last + 1))
        settled = [n for n in orders if n <= known.ruled_out]
        work = planning.WORK_OF_A_SAMPLE * self._plan.samples
        search = GuidedSearch(subject.statement, family, subject.closed, work, subject.seed)
        try:
            search.search(orders[len(settled) :], self._clock, self._plan.venue.progress)
        finally:
            known.witness = search.witness
            known.tried.update(
                {(LOCAL_SEARCH, n): count for n, count in search.evaluations.items()}
            )
            for note, concerned in search.left_out.items():
                known.leave_out(note, concerned)
        if known.failing_order:
            return
        if not known.cases and search.meets_the_hypotheses(self._clock):
            known.partial.cases += 1
        try:
            miss = search.nearest_miss(settled, self._clock)
            known.nearest_miss = NearestMiss(*miss) if miss else None
        except TimeoutError:
            known.remarks.append("The nearest miss could not be evaluated exactly in time.")

    def _confirm(self) -> None:
        known, failure = self._known, self._known.failure
        if failure and (not known.witness or failure.n == known.failing_order):
            with suppress(TooLarge), self._limit.enforced(_TO_CONFIRM):
                known.witness = self._subject.witness(failure, self._clock)
