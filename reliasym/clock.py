"""Deadlines: work looks at its `Clock`, and is interrupted if it fails to."""

from __future__ import annotations

import time
from contextlib import AbstractContextManager
from dataclasses import dataclass

from reliasym.alarms import Alarm

GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class Clock:
    """A deadline in `time.time`, so that it means the same on a worker of a cluster."""

    deadline: float

    @classmethod
    def within(cls, seconds: float) -> Clock:
        return cls(time.time() + seconds)

    @property
    def left(self) -> float:
        return self.deadline - time.time()

    def check(self) -> None:
        if self.left <= 0:
            raise TimeoutError("the time limit was reached")

    def at_least(self, seconds: float) -> Clock:
        return Clock(max(self.deadline, time.time() + seconds))

    def share(self, fraction: float) -> Clock:
        """A clock for one stage, which leaves the rest of the time to later ones."""
        return Clock.within(self.left * fraction)

    def enforced(self, grace: float = GRACE_SECONDS) -> AbstractContextManager[object]:
        """A block that ends with `TimeoutError` if it still runs `grace` seconds too late.

        It is for code that may not `check`, such as a user's function or sympy. The block is left
        as by Ctrl-C, at any point. A generator must not pause inside it.
        """
        return Alarm(self.deadline + grace)
