"""Find Lean, and let it check exported theorems.

Only an error that Lean reports in a file counts against that file. If Lean does not start, is
killed or runs out of time, nothing is known about the proof, and a `ReliasymError` says so.
"""

from __future__ import annotations

import math
import os
import re
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from reliasym.clock import Clock
from reliasym.errors import LimitError, ReliasymError
from reliasym.prover.export.lean import Theorem, lean_file

AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})
VERSION = "4.33"
SECONDS_FOR_A_FILE = 900

_LONGEST_COMPLAINT = 1500
_LONGEST_REASON = 200
_TICK = 0.1
_HOW_TO_INSTALL = (
    f"install version {VERSION} with elan or as conda-forge's lean4, and put it on the PATH or "
    "name it in RELIASYM_LEAN"
)
_MESSAGE = re.compile(r"^(?=Claim\.lean:\d+:\d+: )", re.MULTILINE)
_ERROR = re.compile(r"Claim\.lean:(\d+):\d+: error")
_OPENING = re.compile(r"namespace (Part\d+)|theorem step[₀-₉]")
_BROKEN = re.compile(r"unknown module prefix 'Init'|Init\S*\.olean|excessive memory consumption")
_REPORT = re.compile(
    r"^'(\S+)' (?:does not depend on any axioms|depends on axioms: \[([^\]]*)\])", re.MULTILINE
)


class LeanUnavailable(ReliasymError):
    """Lean is missing, does not start, or ended without an answer."""


class Answer(NamedTuple):
    code: int
    output: str


@dataclass
class Lean:
    """A program that has been seen to start. Its runs end at the deadline of `clock`."""

    program: str
    version: str = ""
    clock: Clock = field(default=Clock(math.inf))
    _stopped: bool = field(default=False, init=False)

    def stop(self) -> None:
        """End the runs that other threads wait for."""
        self._stopped = True

    def run(self, *arguments: str | Path) -> Answer:
        """It stays in the working folder, since elan chooses a version by that."""
        clock = Clock.within(SECONDS_FOR_A_FILE) if self.clock.left == math.inf else self.clock
        with tempfile.TemporaryFile() as log:
            try:
                process = subprocess.Popen(
                    [self.program, *arguments], stdin=subprocess.DEVNULL, stdout=log, stderr=log
                )
            except OSError as error:
                raise LeanUnavailable(f"cannot run {self.program}: {error.strerror}") from None
            try:
                code = self._wait(process, clock)
            finally:
                _end(process)
            log.seek(0)
            output = log.read().decode("utf-8", "replace").strip()
        if code in (-signal.SIGINT, 128 + signal.SIGINT):
            raise KeyboardInterrupt
        return Answer(code, output)

    def check(self, file: Path, *options: str | Path) -> Answer:
        """Lean's answer on a file: the code 0, or 1 with the errors that it found there."""
        code, output = self.run(*options, file)
        output = output.replace(f"{file.parent}{os.sep}", "")
        if code and (code != 1 or not _ERROR.search(output) or _BROKEN.search(output)):
            raise failure("gave no answer, so nothing was checked", Answer(code, output))
        return Answer(code, output)

    def _wait(self, process: subprocess.Popen[bytes], clock: Clock) -> int:
        while not self._stopped:
            try:
                return process.wait(max(0, min(_TICK, clock.left)))
            except subprocess.TimeoutExpired:
                if clock.left <= 0:
                    raise LimitError(
                        "Lean had not finished when the time ran out, so nothing was checked; "
                        "give a longer --time-limit"
                    ) from None
        raise KeyboardInterrupt


def find_lean(clock: Clock | None = None) -> Lean:
    """Without a `clock`, each run has `SECONDS_FOR_A_FILE`."""
    wanted = os.environ.get("RELIASYM_LEAN")
    if not (found := shutil.which(wanted or "lean")):
        where = f"RELIASYM_LEAN is {wanted!r}, which is no program"
        where = where if wanted else "none is on the PATH"
        raise LeanUnavailable(f"this needs Lean 4, and {where}; {_HOW_TO_INSTALL}")
    lean = Lean(os.path.abspath(found), clock=clock or Clock(math.inf))
    answer = lean.run("--version")
    version = re.search(r"Lean \(version (\d[^\s,)]*)", answer.output)
    if answer.code or not version:
        raise LeanUnavailable(f"{failure('does not start', answer)}; {_HOW_TO_INSTALL}")
    return replace(lean, version=version[1])


def failure(what: str, answer: Answer) -> LeanUnavailable:
    """One line on a run that ended badly, with the first error that it printed."""
    lines = answer.output.splitlines()
    said = next((line for line in lines if "error" in line.lower()), lines[-1] if lines else "")
    how = f"killed by signal {-answer.code}" if answer.code < 0 else f"exit code {answer.code}"
    return LeanUnavailable(f"Lean {what} ({how}{f': {said[:_LONGEST_REASON]}' * bool(said)})")


def complaints(lean: Lean, theorems: Sequence[Theorem]) -> list[str | None]:
    """For each theorem, None if Lean accepts it. They share one run.

    An error counts against the theorem in whose namespace it stands. A step that has an error
    rests on ``sorryAx``, and so does each theorem that cites it. Any other counts against all.
    """
    source = lean_file(theorems)
    if not theorems[1:]:
        return [complaint_about(lean, source)]
    names = [f"Part{k}.claim" for k in range(len(theorems))]
    answer, lines = _asked(lean, source, names), source.split("\n")
    errors: dict[str, list[str]] = {}
    for message in _MESSAGE.split(answer.output) if answer.code else ():
        if found := _ERROR.match(message):
            openings = (_OPENING.match(line) for line in reversed(lines[: int(found[1])]))
            owner = next((opening[1] or "step" for opening in openings if opening), "")
            errors.setdefault(owner, []).append(message)
    if "" in errors or (answer.code and not errors):
        return [_quoted(answer)] * len(names)
    said = []
    for name in names:
        own, doubt = errors.get(name.partition(".")[0]), _doubt(answer.output, name)
        shown = own or (doubt and errors.get("step"))
        said.append(_quoted(Answer(1, "".join(shown))) if shown else doubt)
    return said


def complaint_about(lean: Lean, source: str, names: Sequence[str] = ("claim",)) -> str | None:
    """None if Lean exits with 0, and the named theorems rest on its three axioms alone.

    It trusts what Lean prints, so `source` must be an export and no file of a user.
    """
    answer = _asked(lean, source, names)
    if answer.code:
        return _quoted(answer)
    return next(filter(None, (_doubt(answer.output, name) for name in names)), None)


def _asked(lean: Lean, source: str, names: Sequence[str]) -> Answer:
    """Lean's threads add a third to its work, so a run of several theorems keeps to one core."""
    with tempfile.TemporaryDirectory() as folder:
        questions = "".join(f"\n#print axioms {name}" for name in names)
        (file := Path(folder, "Claim.lean")).write_text(f"{source}{questions}\n", encoding="utf-8")
        return lean.check(file, f"-DElab.async={str(len(names) == 1).lower()}", "-DmaxErrors=0")


def _doubt(output: str, name: str) -> str | None:
    reports = [listed for theorem, listed in _REPORT.findall(output) if theorem == name]
    if len(reports) != 1:
        return f"Lean did not name the theorem's axioms: {output[:_LONGEST_COMPLAINT]}"
    others = set(re.findall(r"[^\s,]+", reports[0])) - AXIOMS
    return f"the theorem rests on {', '.join(sorted(others))}" if others else None


def _quoted(answer: Answer) -> str:
    return f"Lean exited with {answer.code}: {answer.output[:_LONGEST_COMPLAINT]}"


def _end(process: subprocess.Popen[bytes]) -> None:
    """The program may be a wrapper, with Lean as its child."""
    if process.poll() is not None:
        return
    import psutil

    for child in psutil.Process(process.pid).children(recursive=True):
        with suppress(psutil.Error):
            child.kill()
    process.kill()
    process.wait()
