"""Show that some assertions contradict each other: by certificates, or else by the solver."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reliasym.algebra.certificates import Certificate
from reliasym.algebra.formulas import conjuncts
from reliasym.algebra.logic import Truth
from reliasym.algebra.refutation import refutation
from reliasym.algebra.rings import TooLarge
from reliasym.algebra.solver import Problem
from reliasym.clock import Clock
from reliasym.documents import Block, listed, say
from reliasym.prover.proof.telling import Telling
from reliasym.prover.proof.wording import Notation


class Assertion(NamedTuple):
    reason: str
    sentence: Truth


@dataclass(frozen=True)
class Contradiction:
    """Without `certificates`, it rests on the solver."""

    assertions: Sequence[Assertion]
    certificates: Sequence[Certificate] | None
    used: Sequence[Assertion] = ()

    @property
    def uses_solver(self) -> bool:
        return self.certificates is None

    def steps(self, notation: Notation) -> Iterator[Block]:
        if self.certificates is not None:
            yield from Telling(self.used, notation).blocks(self.certificates)
            return
        import z3

        known = dict.fromkeys(reason for reason, truth in self.assertions if truth is not True)
        yield say("Suppose this: ", *listed(known, "; and "), ".")
        yield say(
            f"This step rests on the solver: z3 {z3.get_version_string()} finds that these cannot "
            "all hold. The SMT-LIB problem can be given to another solver."
        )


def by_certificate(assertions: Sequence[Assertion], clock: Clock) -> Contradiction | None:
    apart = [
        Assertion(reason, part)
        for reason, sentence in assertions
        for part in ([sentence] if sentence is False else conjuncts(sentence))
    ]
    found = refutation([sentence for _, sentence in apart], clock)
    return found and Contradiction(assertions, found.certificates, [apart[k] for k in found.used])


def by_solver(assertions: Sequence[Assertion], clock: Clock, effort: int) -> Contradiction | None:
    try:
        is_impossible = Problem(assertions).solve(clock, effort) is None
    except TooLarge:
        return None
    return Contradiction(assertions, None) if is_impossible else None
