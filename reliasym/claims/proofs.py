"""A proof for every number of components."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from reliasym.documents import Block, Document, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.printing import as_text
from reliasym.prover.proof.ways import Argument, Goal


@dataclass(frozen=True)
class Proof(Document):
    """Print it, or export it with `to_latex`.

    `method` is ``"table"``, ``"certificate"`` or ``"solver"`` for the reduction to the named
    components, by what decided it, or else ``"induction"``, ``"levels"``, ``"vertices"``,
    ``"sets"``, ``"max-min"``, ``"events"`` or ``"exhaustion"``. `uses_solver` says whether any step
    rests on z3; all others were checked in fractions. `smtlib` has problems that have no solution
    if the claim is true. `unneeded` lists the hypotheses that the proof does without.

    >>> proof = rs.check("relevant(j) and critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)").proof
    >>> proof.method, proof.unneeded
    ('table', ('relevant(j)',))
    """

    method: str
    unneeded: tuple[str, ...]
    smtlib: str = field(repr=False)
    _steps: Sequence[Block] = field(repr=False, compare=False)
    uses_solver: bool = False
    _goals: tuple[Goal, ...] = field(default=(), repr=False, compare=False)

    @classmethod
    def _of(cls, goal: Goal, argument: Argument) -> Proof:
        method, steps, smtlib, uses_solver, unneeded = argument
        if unneeded:
            names = listed(map(as_formula, unneeded), " or ")
            steps = [*steps, say("The proof does not need ", *names, ".")]
        return cls(method, tuple(map(as_text, unneeded)), smtlib, steps, uses_solver, (goal,))

    def to_json(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "uses_solver": self.uses_solver,
            "unneeded": list(self.unneeded),
            "text": str(self),
            "latex": self.to_latex(),
            "smtlib": self.smtlib,
        }

    def to_lean(self) -> str:
        """Return a Lean 4 file that needs no other, with the claim as its last theorem, ``claim``.

        It raises `LimitError`, with the reason, if the export does not reach this claim.

        >>> "theorem claim" in rs.check("external(i, j) -> critical(i, j)").proof.to_lean()
        True
        """
        from reliasym.prover.lean.export import lean_file, theorem_of

        return lean_file([theorem_of(self._goals)])

    def _blocks(self) -> Sequence[Block]:
        return self._steps
