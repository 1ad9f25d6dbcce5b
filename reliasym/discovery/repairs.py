"""Turn a refuted claim into the theorems that may have been meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.logic import SIGNS
from reliasym.claims.result import Result
from reliasym.discovery import hypotheses
from reliasym.discovery.cases import Cases
from reliasym.discovery.context import Context, stands
from reliasym.discovery.findings import Finding, Findings, percent
from reliasym.discovery.terms import words_of
from reliasym.documents import Block, Grid, Piece, say
from reliasym.errors import InputError, check_integer
from reliasym.families.tables import Flags
from reliasym.language.latex_notation import GivenNotation, notation_in_force
from reliasym.language.parser import Define, parse_part
from reliasym.language.printing import as_text, with_definitions
from reliasym.language.syntax import Call, Defined, Kind, Node, Operation, Statement, conjuncts
from reliasym.language.unfolding import unfold
from reliasym.language.vocabulary import speaks_of_p
from reliasym.search.subjects.families import Over
from reliasym.sweeps import Progress

TIME_LIMIT = 8.0

_FOR_THE_CLAIM = 0.5  # of the time limit, if it has not been checked yet
_FOR_ONE_REPAIR = 0.25
_LEAST_NEW = 0.03  # of the cases: what a later repair must keep that no earlier one does


@dataclass(frozen=True, repr=False)
class Repair(Finding):
    """A mended `claim` with its `verdict`, and the `result` that holds its proof.

    `hypothesis` is what was added, or None if a comparison was made weak or turned round. `kept` is
    the share of the claim's tried cases that the repair still covers.
    """

    hypothesis: str | None
    kept: float

    def to_json(self) -> dict[str, Any]:
        return {"hypothesis": self.hypothesis, **super().to_json(), "kept": self.kept}


@dataclass(frozen=True, repr=False)
class Repairs(Findings[Repair]):
    """A sequence of `Repair`, by falling `kept`. `result` is that of the claim as it was given."""

    result: Result

    def to_json(self) -> dict[str, Any]:
        """Return the claim's own result as JSON data, with the repairs under ``repairs``."""
        own, data = self._json("repairs"), self.result.to_json()
        notes, interrupted = [*data["notes"], *self.notes], data["interrupted"] or self.interrupted
        return {**data, **own, "notes": notes, "interrupted": interrupted}

    def _blocks(self) -> list[Block]:
        rows: list[list[Piece]] = [[x._formula, x._standing, percent(x.kept)] for x in self]
        table = [Grid(["repair", "verdict", "cases kept"], rows)] if rows else []
        return [*table, *map(say, self.notes)]


def repair(
    claim: str | Result,
    *,
    over: Over = "semicoherent",
    closed: bool = False,
    most: int = 6,
    define: Define = None,
    notation: GivenNotation = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Repairs:
    """Mend a false claim by the weakest one or two hypotheses, or by altering one comparison.

    It returns the `most` repairs that keep the most cases, each checked. `claim` is text, or the
    result of `check` under the same `over`, `closed` and `define`. `time_limit` is for the whole
    run, 8 seconds by default, and `progress` is called with the repairs found and `most`.
    `notation` is as in `check`.

    >>> rs.repair("birnbaum(i) > 0", time_limit=60)[:2]
    (<proved: birnbaum(i) >= 0>, <proved: relevant(i) -> birnbaum(i) > 0>)
    """
    if callable(claim):
        raise InputError("only a claim in the claim language can be repaired, not a Python claim")
    context = Context(over, closed, define, TIME_LIMIT if time_limit is None else time_limit)
    most = check_integer("most", most, 1)
    formula = context.parse(claim.claim if isinstance(claim, Result) else claim, Kind.STATEMENT)
    context.load_family()
    with notation_in_force(notation, with_definitions(formula), define):
        return _repairs(context, formula, claim, most, progress)


def _repairs(
    context: Context, formula: Node, claim: str | Result, most: int, progress: Progress | None
) -> Repairs:
    if not isinstance(claim, Result):
        claim = context.check(formula, _FOR_THE_CLAIM * context.time_limit)
    elif (claim.over, claim.closed) != (context.family.name, context.closed):
        raise InputError("give repair the same over and closed with which the claim was checked")
    if claim.verdict != "refuted":
        note = f"Only a refuted claim is repaired, and this one is {claim.verdict}."
        return Repairs((), (note,), False, (), claim)
    found: list[Repair] = []
    notes, interrupted = [], False
    try:
        with context.clock.enforced():
            _Search(context, Statement.of(formula), claim).run(found, most, progress)
    except (TimeoutError, KeyboardInterrupt) as stop:
        notes, interrupted = [context.ending(stop)], isinstance(stop, KeyboardInterrupt)
    if not (found or notes):
        notes = [
            "No repair was found among one or two added hypotheses, or one altered comparison."
        ]
    n = len(claim.witness.system.components) if claim.witness and claim.witness.system else 0
    if any(x.verdict != "proved" and (x.result.up_to or 0) < n for x in found):
        notes.append(
            f"The claim itself fails only at n = {n}, so a repair that is not verified that far "
            "is a guess."
        )
    found.sort(key=lambda x: -x.kept)
    return Repairs(tuple(found), tuple(notes), interrupted, context.definitions, claim)


class _Proposal(NamedTuple):
    """`added` is empty if a comparison was altered. `rank` orders the kinds of hypotheses."""

    claim: Node
    added: tuple[Node, ...]
    rank: int
    covered: Flags


class _Search:
    def __init__(self, context: Context, statement: Statement, refuted: Result) -> None:
        self._context, self._statement = context, statement
        cases = self._cases = Cases(context, statement.roles, [], [statement.formula])
        self._scored = len(cases)  # later rows are counterexamples, which only test
        several = parse_part(hypotheses.several_matter(statement.roles))
        self._substantial = cases.holds(several)
        cases.learn(refuted.witness)
        roles = statement.roles
        spoken = {word for atom in _atoms(statement.conclusion) for word in words_of(atom)}
        plain = context.phrases(hypotheses.structural(roles), Kind.STATEMENT)
        plain += context.own_words(roles, Kind.STATEMENT)
        measured = []
        # A bound on a word of the conclusion would only be part of a chain that restates it.
        if cases.with_p and not all(isinstance(x, Call) and x.name in ("p", "q") for x in spoken):
            plain += context.phrases(hypotheses.on_reliabilities(roles), Kind.STATEMENT)
            measured = context.phrases(hypotheses.on_measures(roles), Kind.STATEMENT)
            measured = [x for x in measured if x.children[0] not in spoken]
        ranked = {**dict.fromkeys(plain, 0), **dict.fromkeys(measured, 1)}
        self._pool = {x: rank for x, rank in ranked.items() if not self._restates(x)}

    def run(self, found: list[Repair], most: int, progress: Progress | None) -> None:
        context, old, scored = self._context, self._statement, self._scored
        total = max(1, int(self._covered(old.hypotheses, old.conclusion)[:scored].sum()))
        accepted: list[tuple[_Proposal, Result]] = []
        tried: set[Node] = set()
        proposals = self._proposals()
        while len(found) < most:
            if progress:
                progress(len(found), most)
            fresh = (x for x in proposals if x.claim not in tried and _is_new(x, accepted, total))
            if (proposal := next(fresh, None)) is None:
                return
            tried.add(proposal.claim)
            # One that is stronger than an earlier repair is of use only as a theorem.
            needs_proof = _is_stronger(proposal, [x for x, _ in accepted])
            search = {"samples": 0} if needs_proof else {}
            result = context.check(proposal.claim, _FOR_ONE_REPAIR * context.time_limit, **search)
            if result.verdict == "proved" or (stands(result) and not needs_proof):
                accepted.append((proposal, result))
                added = as_text(hypotheses.joined(proposal.added)) if proposal.added else None
                kept = min(1.0, float(proposal.covered.sum() / total))
                found.append(Repair(result, proposal.claim, added, kept))
            elif result.witness:
                self._cases.learn(result.witness)
                proposals = self._proposals()

    def _proposals(self) -> list[_Proposal]:
        """All that fail in no case and cover some, those that cover the most first."""
        proposals = [x for x in self._alterations() if x.covered.any()]
        proposals += [x for x in self._additions() if (x.covered & self._substantial).any()]
        return sorted(proposals, key=lambda x: (-x.covered.sum(), len(x.added), x.rank))

    def _alterations(self) -> Iterator[_Proposal]:
        old = self._statement
        changes = [(old.hypotheses, new) for new in hypotheses.altered(old.conclusion, weaker=True)]
        if old.hypotheses:
            turned = hypotheses.altered(hypotheses.joined(old.hypotheses), weaker=False)
            changes += [(conjuncts(new), old.conclusion) for new in turned]
        kept: list[Flags] = []
        for premises, conclusion in changes:
            claim = _implication(premises, conclusion)
            if self._cases.fails(claim).any() or set(conjuncts(conclusion)) <= set(premises):
                continue
            if premises == old.hypotheses:
                # Once a strict comparison is turned round, its weak form is no news.
                holds = self._cases.holds(conclusion)
                if any((holds >= earlier).all() for earlier in kept):
                    continue
                kept.append(holds)
            yield _Proposal(claim, (), 0, self._covered(premises, conclusion)[: self._scored])

    def _additions(self) -> Iterator[_Proposal]:
        old, cases = self._statement, self._cases
        applies, broken = self._covered(old.hypotheses, old.conclusion), cases.fails(old.formula)
        distinct: dict[bytes, tuple[Node, Flags]] = {}
        for condition in self._pool:
            covered = cases.holds(condition) & applies
            distinct.setdefault(covered.tobytes(), (condition, covered))
        too_weak = []
        for condition, covered in distinct.values():
            if (covered & broken).any():
                too_weak.append((condition, covered, np.packbits(covered[broken])))
            else:
                yield self._with((condition,), covered)
        for (first, mine, my_faults), (second, its, its_faults) in combinations(too_weak, 2):
            if not (my_faults & its_faults).any():
                yield self._with((first, second), mine & its)

    def _with(self, added: tuple[Node, ...], covered: Flags) -> _Proposal:
        """An added hypothesis takes the place of one that it implies."""
        holds, premises = self._cases.holds, []
        for old in self._statement.hypotheses:
            alike = (x for x in added if _about(x) == _about(old))
            premises.append(next((x for x in alike if (holds(x) <= holds(old)).all()), old))
        claim = _implication(list(dict.fromkeys([*premises, *added])), self._statement.conclusion)
        return _Proposal(claim, added, max(self._pool[x] for x in added), covered[: self._scored])

    def _covered(self, premises: Sequence[Node], conclusion: Node) -> Flags:
        """The cases in which the hypotheses hold and the conclusion is defined."""
        defined = self._cases.holds(conclusion) | self._cases.fails(conclusion)
        return np.asarray(np.all([defined, *map(self._cases.holds, premises)], axis=0))

    def _restates(self, condition: Node) -> bool:
        """Whether it is a part of the conclusion, or compares what a part compares."""
        cases = self._cases
        for part in _atoms(self._statement.conclusion):
            for atom in _atoms(condition):
                if atom == part:
                    return True
                if _is_comparison(atom) and _is_comparison(part):
                    with np.errstate(invalid="ignore"):
                        ours, theirs = (
                            np.sign(np.subtract(*map(cases.values, x.children)))
                            for x in (atom, part)
                        )
                    if np.array_equal(ours, theirs) or np.array_equal(ours, -theirs):
                        return True
        return False


def _is_new(proposal: _Proposal, accepted: Sequence[tuple[_Proposal, Result]], total: int) -> bool:
    """Whether it keeps cases that the earlier repairs, of hypotheses as plain, do not.

    A theorem is never left out for a conjecture that would imply it.
    """
    if not proposal.added:
        return True
    earlier = [(x, result) for x, result in accepted if x.added and x.rank <= proposal.rank]
    if any(np.array_equal(x.covered, proposal.covered) for x, _ in earlier):
        return False
    if len(proposal.added) == 1:
        return not _is_stronger(
            proposal, [x for x, result in earlier if result.verdict == "proved"]
        )
    seen = np.any([x.covered for x, _ in earlier], axis=0)
    return bool(np.count_nonzero(proposal.covered & ~seen) > _LEAST_NEW * total * bool(accepted))


def _is_stronger(proposal: _Proposal, others: Sequence[_Proposal]) -> bool:
    """Whether one hypothesis of another repair, of as plain a kind, keeps all of its cases."""
    singles = (x for x in others if len(x.added) == 1 and x.rank <= proposal.rank)
    return bool(proposal.added) and any((x.covered >= proposal.covered).all() for x in singles)


def _implication(premises: Sequence[Node], conclusion: Node) -> Node:
    return Operation("->", (hypotheses.joined(premises), conclusion)) if premises else conclusion


def _about(statement: Node) -> tuple[frozenset[str], bool]:
    return statement.free, speaks_of_p(statement)


def _atoms(statement: Node) -> Iterator[Node]:
    if isinstance(statement, Operation) and not _is_comparison(statement):
        for part in statement.parts:
            yield from _atoms(part)
    elif (
        isinstance(statement, Defined)
        and not statement.definition.builtin
        and statement.definition.body
    ):
        yield from _atoms(unfold(statement))
    else:
        yield statement


def _is_comparison(node: Node) -> bool:
    return isinstance(node, Operation) and node.symbol in SIGNS
