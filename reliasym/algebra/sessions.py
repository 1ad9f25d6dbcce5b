"""Incremental work with z3, in SMT-LIB text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

# In z3's own units of work, which unlike seconds give the same outcome on every run.
EFFORT = 2_000_000
LONGEST_TURN = 2000  # milliseconds, for the steps whose work z3 does not count

_NO_LIMIT = "(set-option :rlimit 0)"


class Session:
    """One context of z3, which costs more to make than most problems do to solve.

    What z3 finds depends on the context's past, so each search for a proof has its own.
    """

    def __init__(self) -> None:
        import z3

        self._context: Any = z3.Context()
        self.holder: Assertions | None = None
        self.send(
            "(set-option :produce-unsat-cores true)(set-option :smt.relevancy 0)"
            f"(set-option :timeout {LONGEST_TURN})(push)"
        )

    def send(self, commands: str) -> str:
        import z3

        return str(z3.Z3_eval_smtlib2_string(self._context.ref(), commands))


class Assertions:
    """A growing problem. Several may share a session, which holds one of them at a time."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._commands: list[str] = []
        self._sent = 0

    def add(self, command: str) -> None:
        self._commands.append(command)

    def check(self, flags: Iterable[str]) -> bool | None:
        """Whether the assertions can hold with these flags true, or None if z3 cannot tell."""
        return self._outcome(f"(check-sat-assuming ({' '.join(flags)}))", EFFORT)

    def check_products(self, effort: int) -> bool | None:
        """The same in nonlinear arithmetic, without flags."""
        return self._outcome("(check-sat-using qfnra-nlsat)", effort)

    def core(self) -> list[str]:
        """Right after a check that failed: some flags that cannot all be true."""
        return re.findall(r"\w+", self._session.send("(get-unsat-core)"))

    def true_among(self, flags: Iterable[str]) -> set[str]:
        """Right after a check that held: the flags that the solution makes true."""
        listed = " ".join(flags)
        answer = self._session.send(f"(get-value ({listed}))") if listed else ""
        return set(re.findall(r"(\w+) true", answer))

    def _outcome(self, command: str, effort: int) -> bool | None:
        import z3

        session = self._session
        if session.holder is not self:
            session.holder, self._sent = self, 0
        if not self._sent or self._commands[self._sent :]:
            session.send("(pop)(push)" * (not self._sent) + "".join(self._commands[self._sent :]))
            self._sent = len(self._commands)
        try:
            answer = session.send(f"(set-option :rlimit {effort}){command}{_NO_LIMIT}")
        except z3.Z3Exception:  # how some versions say that the work ran out
            answer = session.send(_NO_LIMIT)
        return {"sat": True, "unsat": False}.get(answer.strip())
