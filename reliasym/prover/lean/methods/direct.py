"""Prove a goal without induction: by cells, sets and vertices, and certificates."""

from __future__ import annotations

from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.rules.basics import Basics
from reliasym.prover.lean.rules.levels import Levels
from reliasym.prover.lean.rules.reliability import Reliability
from reliasym.prover.lean.rules.states import Monotony, Sets, States
from reliasym.prover.lean.rules.totals import Totals
from reliasym.prover.lean.rules.uncertain import Beliefs, Extremes
from reliasym.prover.lean.rules.values import Values
from reliasym.prover.lean.rules.vertices import Vertices
from reliasym.prover.lean.search import Setting, derive
from reliasym.prover.lean.statement import Goal
from reliasym.prover.lean.terms import Term

RULES = (
    *(Basics, States, Sets, Monotony, Levels, Reliability),
    *(Totals, Values, Vertices, Beliefs, Extremes),
)


def directly(goal: Goal, budget: Budget) -> Term | None:
    setting = Setting(goal.named, goal.spare, RULES, budget)
    # More is tried on each piece of the goal, after induction.
    fact = derive(goal.premises, goal.conclusion, setting, efforts=2 if goal.named else 1)
    return fact.proof if fact else None
