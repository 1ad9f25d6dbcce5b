"""The work that a search may do. It is counted, so that a slow machine finds the same proofs."""

from __future__ import annotations

from reliasym.clock import Clock

# Fitted to the CPU time of the catalogues' exports. The unit is about a microsecond.
PRICES = {
    "atom": 250,
    "fact": 110,
    "question": 1400,
    "unit of z3": 0.7,
    "fact in a solution": 70,
    "question on products": 1500,
    "unit of z3 on products": 1,
    "term to factor": 50,
    "literal in a certificate": 190,
    "literal in a thorough certificate": 20_000,
}


class Exhausted(Exception):
    pass


class Budget:
    """The `clock` is a backstop, for the steps whose work is not counted."""

    def __init__(self, work: float, clock: Clock) -> None:
        self._left, self.clock = work, clock

    def spend(self, step: str, times: int = 1) -> None:
        self._left -= PRICES[step] * times
        if self._left < 0:
            raise Exhausted
        self.clock.check()
