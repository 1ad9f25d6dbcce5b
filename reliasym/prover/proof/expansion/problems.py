"""A claim in the unknowns of the others, as assertions that contradict each other if it is true."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, combinations, count, product
from typing import Any, NamedTuple, TypeVar

import numpy as np

from reliasym.algebra.cube import Cube
from reliasym.algebra.formulas import conjuncts
from reliasym.algebra.logic import Truth, both, negation
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.algebra.solver import EFFORT, Problem
from reliasym.clock import Clock
from reliasym.documents import Block
from reliasym.language.latex import as_formula
from reliasym.language.semantics.evaluator import Setting
from reliasym.language.semantics.reading import Reading
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import Call, For, Kind, Node, Statement, Variable
from reliasym.language.vocabulary import needs_p
from reliasym.prover.proof.deciding import Assertion, Contradiction, by_certificate, by_solver
from reliasym.prover.proof.expansion.lemmas import Lemmas
from reliasym.prover.proof.expansion.notation import notation_of
from reliasym.prover.proof.expansion.others import PHI, Others
from reliasym.prover.proof.expansion.quantifiers import (
    Statements,
    Stock,
    new_point,
    without_quantifiers,
)
from reliasym.prover.proof.expansion.spots import Spot
from reliasym.prover.proof.expansion.tallies import definitions_used
from reliasym.prover.proof.expansion.terms import Subset
from reliasym.prover.proof.expansion.unknowns import OutOfUnknowns
from reliasym.prover.proof.opening import unwrapped
from reliasym.prover.proof.reduction.kinds import kinds_of
from reliasym.prover.proof.ways import Goal

MOST_KINDS = 400
MOST_SETS = 2

_RING_SIZES = (32, 96, 192)
_SOLVER_EFFORT = EFFORT // 10

Kinds = Mapping[str, Tables]
Memberships = Mapping[str, frozenset[int]]  # the named components of each bound set
Result = TypeVar("Result")


class Solved(NamedTuple):
    contradiction: Contradiction
    others: Others
    letter: Callable[[str], str]

    def steps(self) -> Iterator[Block]:
        yield from definitions_used(self.others)
        yield from self.contradiction.steps(notation_of(self.others, self.letter))

    @property
    def smtlib(self) -> str:
        terms, _, meanings = notation_of(self.others, self.letter)
        spelled = (meanings.get(term) or as_formula(term) for term in terms)
        legend = "".join(f"; x{k} is {formula.text}\n" for k, formula in enumerate(spelled))
        return legend + Problem(self.contradiction.assertions).smtlib


@dataclass
class Claim:
    """A statement about all values of `bound`. Its `unneeded` hypotheses were left out."""

    bound: tuple[For, ...]
    statement: Statement
    unneeded: list[Node]
    over: str
    closed: bool
    clock: Clock

    @classmethod
    def of(cls, goal: Goal, clock: Clock) -> Claim:
        bound, statement = unwrapped(goal.statement)
        return cls(bound, statement, [], goal.over, goal.closed, clock)

    def names(self, kind: Kind) -> list[str]:
        return [clause.name for clause in self.bound if clause.kind is kind]

    def letter(self, wanted: str) -> str:
        """A name for the proof's own use, which the claim does not give to anything else."""
        taken = {*self.statement.roles, *(clause.name for clause in self.bound)}
        numbered = (f"{wanted}_{k}" for k in count(1))
        return next(name for name in chain([wanted], numbered) if name not in taken)

    def kinds(self, size: int) -> Kinds:
        tables = [k.table for k in kinds_of(size, monotone=self.over != "boolean", with_cuts=False)]
        systems = [PHI, *self.names(Kind.SYSTEM)]
        if len(tables) ** len(systems) > MOST_KINDS or systems.count(PHI) > 1:
            raise TooLarge
        columns = zip(*product(tables, repeat=len(systems)), strict=True)
        return {
            x: Tables.of_integers(column, size) for x, column in zip(systems, columns, strict=True)
        }

    def memberships(self, size: int) -> Iterator[Memberships]:
        sets = self.names(Kind.SET)
        if len(sets) > MOST_SETS or len(sets) * size > 4:
            raise TooLarge
        subsets = [frozenset(c) for k in range(size + 1) for c in combinations(range(size), k)]
        return (dict(zip(sets, x, strict=True)) for x in product(subsets, repeat=len(sets)))

    def leave_out_what_cannot_be_read(self, meaning: Callable[[int], Statements]) -> None:
        """A claim is no weaker without a hypothesis."""
        hypotheses = self.statement.hypotheses

        def read(hypothesis: Node, size: int) -> None:
            meaning(size).status(hypothesis)

        for hypothesis in hypotheses:
            try:
                with_enough_unknowns(partial(read, hypothesis))
            except TooLarge:
                self.unneeded.append(hypothesis)
        kept = tuple(hypothesis for hypothesis in hypotheses if hypothesis not in self.unneeded)
        self.statement = replace(self.statement, hypotheses=kept)


class Scene:
    """The unknowns for one list of named components and kinds, and the claim read in them."""

    def __init__(
        self,
        claim: Claim,
        roles: Sequence[str],
        kinds: Kinds,
        memberships: Memberships,
        size: int,
        exist: bool = True,
    ) -> None:
        self.claim, self.stock, self._memberships = claim, Stock(), memberships
        self.others = others = Others(roles, kinds, size, exist)
        self.reliabilities = [others.unknowns.fresh(Call((role,), "p")) for role in roles]
        others.known.append(Cube([*self.reliabilities, others.own], claim.closed).bounds)
        self._values = {clause.name: self._unknown(clause) for clause in claim.bound}

    def meaning(self, held: Mapping[str, int] = {}) -> Statements:
        """With `held`, the last named component is gone: each system has it in that state."""
        others, claim = self.others, self.claim
        last = len(others.roles) - 1
        systems = {x: t.fix({last: held[x]}) if held else t for x, t in others.kinds.items()}
        components = range(last + 1 - bool(held))
        spot = Spot(others, systems[PHI], components, self.reliabilities, claim.clock)
        names: dict[str, Any] = {role: k for k, role in enumerate(claim.statement.roles)}
        meaning = Statements(spot, names, Setting(claim.clock, claim.closed), self.stock)
        meaning.half = held.get(PHI)
        for clause in claim.bound:
            value = self._values[clause.name]
            if clause.kind is Kind.SET:
                value = Subset(self._memberships[clause.name] & frozenset(components), value)
            elif clause.kind is not Kind.POINT:
                value = systems[clause.name] if value is None else meaning.arithmetic.of(value)
            names[clause.name] = value
        return meaning

    def fails(self, meaning: Statements) -> list[Assertion]:
        reading = Reading(self.claim.statement, meaning)
        return [
            Assertion("the claim fails", both(negation(reading.conclusion), reading.defined)),
            *(Assertion("a hypothesis", truth) for truth in reading.hypotheses),
        ]

    def refuted(
        self,
        assertions: Sequence[Assertion],
        may_solve: bool,
        further: Callable[[], Iterator[Assertion]] = lambda: iter(()),
        pivot: Polynomial | None = None,
    ) -> Solved | None:
        """`further` gives lemmas that depend on what the assertions turn out to speak of."""
        clock = self.claim.clock
        assertions = [Assertion(reason, without_quantifiers(x)) for reason, x in assertions]
        if all(sentence is not False for _, sentence in assertions):
            own = [sentence for _, sentence in assertions]
            assertions += further()
            given = [sentence for _, sentence in assertions]
            lemmas = Lemmas(self.others, given, self.claim.over != "boolean", pivot, clock)
            assertions += lemmas.about(own[:1])
        found = by_certificate(assertions, clock)
        if found is None and may_solve:
            found = by_solver(assertions, clock, _SOLVER_EFFORT)
        return Solved(found, self.others, self.claim.letter) if found else None

    def _unknown(self, clause: For) -> Any:
        others = self.others
        if clause.kind is Kind.SET:
            return (
                others.member(f"{clause.name}_", is_summed=False)
                if others.exist
                else others.ring.zero
            )
        if clause.kind is Kind.POINT:
            closed = self.claim.closed or clause.domain == "closed_points"
            self.stock.points.append(new_point(others, clause.name, closed))
            return self.stock.points[-1].coordinates
        if clause.kind is Kind.SYSTEM:
            return None
        value = others.unknowns.fresh(Variable(clause.name, clause.kind))
        (self.stock.wholes if clause.kind is Kind.WHOLE else self.stock.reals).append(value)
        return value


def only(kinds: Kinds, rows: Any) -> Kinds:
    return {name: tables.take(np.asarray(rows, np.intp)) for name, tables in kinds.items()}


def with_enough_unknowns(attempt: Callable[[int], Result]) -> Result:
    for size in _RING_SIZES:
        with suppress(OutOfUnknowns):
            return attempt(size)
    raise TooLarge


def possible_kinds(claim: Claim, roles: Sequence[str], kinds: Kinds, sets: Memberships) -> Kinds:
    """The kinds without those that a hypothesis says never occur."""

    def excluded(size: int) -> list[int]:
        scene, denied = Scene(claim, roles, kinds, sets, size), set()
        meaning = scene.meaning()
        for hypothesis in claim.statement.hypotheses:
            with suppress(TooLarge):
                truth: Truth = needs_p(hypothesis) or meaning.status(hypothesis).holds
                denied |= {~fact for fact in conjuncts(truth)}
        return [mask for mask, flag in scene.others.asked.items() if flag in denied]

    masks = with_enough_unknowns(excluded)
    kept = [k for k in range(len(kinds[PHI])) if not any(mask >> k & 1 for mask in masks)]
    return only(kinds, kept) if kept else kinds
