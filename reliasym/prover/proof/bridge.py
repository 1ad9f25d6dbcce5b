"""Prove a claim about numbers from a hypothesis about minimal paths or cuts.

The method of sets shows what the hypothesis says of the functions that the others can leave. The
expansion then goes on from that.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.documents import say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import (
    Apply,
    Binder,
    Call,
    Combination,
    For,
    Kind,
    Members,
    Node,
    Operation,
    Statement,
    Variable,
    negated,
    walk,
)
from reliasym.language.vocabulary import needs_p
from reliasym.prover.proof.expansion.direct import by_expansion
from reliasym.prover.proof.opening import implication
from reliasym.prover.proof.reduction.kinds import kinds_of
from reliasym.prover.proof.sets.proving import by_sets
from reliasym.prover.proof.ways import Argument, Goal, joined

MOST_ROLES = 2


def by_sets_and_expansion(goal: Goal, clock: Clock) -> Argument | None:
    roles, hypotheses = goal.statement.roles, goal.statement.hypotheses
    structural = [hypothesis for hypothesis in hypotheses if not needs_p(hypothesis)]
    clauses = (x for hypothesis in structural for x in walk(hypothesis) if isinstance(x, For))
    if not any(x.domain.startswith("minimal") for x in clauses) or not 0 < len(roles) <= MOST_ROLES:
        return None
    lemmas: dict[Node, Argument] = {}
    for lemma in _about_kinds(roles):
        part = goal._replace(statement=Statement.of(implication(structural, lemma)))
        with suppress(TooLarge):
            if argument := by_sets(part, clock):
                lemmas[lemma] = argument
    stronger = Statement.of(implication([*hypotheses, *lemmas], goal.statement.conclusion))
    if not lemmas or not (rest := by_expansion(goal._replace(statement=stronger), clock)):
        return None
    headings = [say("First, the hypotheses give ", as_formula(lemma), ".") for lemma in lemmas]
    return joined([*headings, say("Now the claim.")], [*lemmas.values(), rest])


def _about_kinds(roles: Sequence[str]) -> Iterator[Node]:
    """That a component is relevant, and that no state of the others leaves a given function."""
    yield from (Call((role,), "relevant") for role in roles)
    name = "S" if "S" not in roles else "".join(roles) + "S"
    rest = Combination("-", (Variable(name, Kind.SET), Members(tuple(roles))))
    ups = [tuple(x for k, x in enumerate(roles) if up >> k & 1) for up in range(2 ** len(roles))]
    works = [Apply("works", (Combination("|", (rest, Members(up))) if up else rest,)) for up in ups]
    for kind in kinds_of(len(roles), monotone=True, with_cuts=False)[1:-1]:
        differs = (negated(x) if kind.table >> state & 1 else x for state, x in enumerate(works))
        yield Binder("all", Operation("or", tuple(differs)), (For(name, "subsets"),))
