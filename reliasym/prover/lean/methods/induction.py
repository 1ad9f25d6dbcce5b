"""Prove a goal piece by piece, each directly or else by pivotal induction.

The step splits on the first component. The lemmas ``lower_...`` say what that makes of each word,
and the lemmas ``none_...`` what is left of it at the base.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from reliasym.prover.lean import terms
from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.declarations import successor, unfolded
from reliasym.prover.lean.methods.direct import RULES
from reliasym.prover.lean.methods.opening import Piece, opened
from reliasym.prover.lean.rewriting import rewritten
from reliasym.prover.lean.rules.basics import is_structure
from reliasym.prover.lean.script import Fact, Line, applied, by
from reliasym.prover.lean.search import EFFORTS, Setting, derive
from reliasym.prover.lean.statement import COMPONENT, Goal, N
from reliasym.prover.lean.terms import NAT, K, Term, app

DEEPEST_INDUCTION = 3  # each named component that is the pivot starts another

_SPARE = terms.variable("c₂", COMPONENT)
_HYPOTHESIS = app("hypothesis")


def piecewise(goal: Goal, budget: Budget) -> Term | None:
    # The hypothesis of an induction must be in the same words as its step, which has them folded.
    folding = rewritten(unfolded(goal.formula), "fold_")
    original, formula = folding.formula.args
    piece, prover = Piece(formula, {}, goal.variables[1:]), _Prover(budget)
    lines = opened(piece, prover.close)
    if not lines and terms.mentions(goal.conclusion, "∧", "↔"):
        # The step of one side may need the other.
        lines = opened(replace(piece, splits=False), prover.by_induction)
    if not lines:
        return None
    proof = _with_a_spare(formula, lines, goal.spare)
    return proof if formula == original else _rewrite(proof, folding.proof)


@dataclass(frozen=True)
class _Induction:
    """`statement` is a piece with some of its premises, for all `variables`.

    `lowered` says what it is at n + 1, in terms of n.
    """

    variables: tuple[Term, ...]
    proofs: tuple[Term, ...]  # of those premises
    statement: Term
    lowered: Fact

    @classmethod
    def of(cls, piece: Piece, premises: Sequence[Term]) -> _Induction:
        statement = terms.implies(*premises, piece.conclusion)
        variables = [x for x in piece.variables if x in terms.variables(statement)]
        variables.sort(key=lambda x: x.args[0] != K)  # before the numbers that points will give
        for x in reversed(variables):
            statement = terms.bind("∀", x, statement)
        lowered = rewritten(terms.replaced(statement, {N: successor(N)}), "lower_")
        return cls(tuple(variables), tuple(piece.premises[x] for x in premises), statement, lowered)

    def instances(self, smaller: Sequence[Term]) -> Iterator[tuple[Term, Term]]:
        """The hypothesis for the systems with the pivot up, and for those with it down.

        Each variable has left one of its sort among the `smaller` ones, and a system has left two.
        """
        for side in (0, 1):
            left = {x.args: [y for y in smaller if y.args == x.args] for x in self.variables}
            values = []
            for x in self.variables:
                if not (candidates := left[x.args]):
                    return
                values.append(candidates[side if is_structure(x) else 0])
                del candidates[: 1 + is_structure(x)]
            yield reduce(terms.body_at, values, self.statement), applied(_HYPOTHESIS, *values)

    def proof(self, base: Term, step: Term) -> Term:
        general = app("pivotal", terms.bind("fun", N, self.statement), base, step, N, _SPARE)
        return applied(general, *self.variables, *self.proofs)


@dataclass(frozen=True)
class _Prover:
    budget: Budget
    depth: int = 0

    def close(self, piece: Piece) -> Term | None:
        return (
            self._directly(piece, 1) or self.by_induction(piece) or self._directly(piece, EFFORTS)
        )

    def _directly(self, piece: Piece, efforts: int, spare: Term | None = _SPARE) -> Term | None:
        setting = Setting(piece.named, spare, RULES, self.budget)
        fact = derive(list(piece.premises), piece.conclusion, setting, efforts)
        return fact and applied(fact.proof, *piece.premises.values())

    def by_induction(self, piece: Piece) -> Term | None:
        if self.depth >= DEEPEST_INDUCTION or not _is_about_the_whole(piece):
            return None
        started = []
        for kept in _carried(list(piece.premises), piece.conclusion):
            induction = _Induction.of(piece, kept)
            if base := self._base(induction.lowered):
                started.append((induction, base))
                if step := self._step(induction, 1):
                    return induction.proof(base, step)
        for induction, base in started:
            if step := self._step(induction, EFFORTS):
                return induction.proof(base, step)
        return None

    def _base(self, lowered: Fact) -> Term | None:
        """A proof of the statement for one component."""
        at_zero = {N: terms.number(0, NAT)}
        plain = rewritten(terms.replaced(lowered.formula.args[1], at_zero), "none_")
        formula = plain.formula.args[1]
        if terms.mentions(formula, "Fin"):
            return None
        lines = opened(Piece(formula, {}), lambda piece: self._directly(piece, 1, None))
        if not lines:
            return None
        proof = _rewrite(by(formula, lines), plain.proof)
        return _rewrite(proof, terms.replaced(lowered.proof, at_zero))

    def _step(self, induction: _Induction, efforts: int) -> Term | None:
        """A proof that the statement passes from n to n + 1."""

        def close(part: Piece) -> Term | None:
            instances = dict(induction.instances(part.variables))
            if not instances:  # a named component is the pivot
                return replace(self, depth=self.depth + 1).close(part)
            return self._directly(replace(part, premises={**part.premises, **instances}), efforts)

        smaller = induction.lowered.formula.args[1]
        lines = opened(Piece(smaller, {}), close)
        if not lines:
            return None
        formula = terms.implies(induction.statement, smaller)
        step = _with_a_spare(formula, [Line("intro {}", (_HYPOTHESIS,)), *lines], _SPARE)
        step = _rewrite(applied(step, _HYPOTHESIS), induction.lowered.proof)
        return terms.bind("fun", N, terms.bind("fun", _SPARE, app("fun hypothesis =>", step)))


def _with_a_spare(formula: Term, lines: Sequence[Line], spare: Term) -> Term:
    lines = [Line("intro {}", (_SPARE,)), *lines]
    return applied(by(terms.bind("∀", _SPARE, formula), lines), spare)


def _rewrite(proof: Term, equation: Term) -> Term:
    return app("Eq.mpr", equation, proof)


def _is_about_the_whole(piece: Piece) -> bool:
    """Whether it counts, seeks a component, or has h at a second point or of a second system."""
    formula = terms.implies(*piece.premises, piece.conclusion)
    sources = set()
    for part in (part for part in terms.walk(formula) if part.head == "h"):
        system, point = part.args
        while point.head == "put":
            point = point.args[0]
        sources.add((system, point))
    seeks_one = piece.conclusion.head == "∃" and piece.conclusion.args[0].head == "Fin"
    counts = terms.mentions(formula, "sum", "prod", "joint", "cast", "^", "ifElse")
    return counts or seeks_one or len(sources) > 1


def _carried(premises: Sequence[Term], conclusion: Term) -> Iterator[list[Term]]:
    """The premises to take through the induction, fewest first.

    A part of a system may be constant, or have an irrelevant component, so what a family says
    against that is left out if it can be.
    """

    def is_local(premise: Term) -> bool:
        return premise.head in ("MinimalPath", "MinimalCut") or (
            premise.head == "∀"
            and premise.args[0].head == "Fin"
            and any(map(is_structure, terms.variables(premise)))
        )

    works, fails = (
        [x for x in premises if x.head == "∃" and x.args[1].head == head] for head in ("apply", "¬")
    )
    local = list(filter(is_local, premises))
    dropped = [works + fails + local, fails + local, works + local, local, []]
    if conclusion.head == "=":  # most identities hold of any system at any point
        dropped.insert(0, [x for x in premises if x.head in ("∀", "∃", "Monotone")])
    yield from map(list, dict.fromkeys(tuple(x for x in premises if x not in d) for d in dropped))
