"""Find Lean, and let it check exported theorems."""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from reliasym.errors import ReliasymError
from reliasym.prover.lean.export import Theorem, lean_file

AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})
SECONDS_FOR_A_FILE = 900

_LONGEST_COMPLAINT = 1500
_REPORT = re.compile(
    r"^'(\S+)' (?:does not depend on any axioms|depends on axioms: \[([^\]]*)\])", re.MULTILINE
)


def find_lean() -> str:
    wanted = os.environ.get("RELIASYM_LEAN")
    if found := shutil.which(wanted or "lean"):
        return os.path.abspath(found)
    where = f"RELIASYM_LEAN is {wanted!r}, which is no program" if wanted else "none is on the PATH"
    raise ReliasymError(
        f"a replay needs Lean 4, and {where}; install version 4.33 with elan or as conda-forge's "
        "lean4, and put it on the PATH or name it in RELIASYM_LEAN"
    )


def complaints(lean: str, theorems: Sequence[Theorem]) -> list[str | None]:
    """For each theorem, None if Lean accepts it. They share a run, which is halved if it fails."""
    names = [f"Part{k}.claim" for k in range(len(theorems))] if theorems[1:] else ["claim"]
    complaint = complaint_about(lean, lean_file(theorems), names)
    if complaint is None or len(theorems) == 1:
        return [complaint] * len(theorems)
    half = len(theorems) // 2
    return complaints(lean, theorems[:half]) + complaints(lean, theorems[half:])


def complaint_about(lean: str, source: str, names: Sequence[str] = ("claim",)) -> str | None:
    """None if Lean exits with 0, and the named theorems rest on its three axioms alone.

    Lean's threads add a third to its work, so a run of several theorems keeps to one core.
    """
    with tempfile.TemporaryDirectory() as folder:
        questions = "".join(f"\n#print axioms {name}" for name in names)
        Path(folder, "Claim.lean").write_text(f"{source}{questions}\n", encoding="utf-8")
        try:
            run = subprocess.run(
                [lean, f"-DElab.async={str(len(names) == 1).lower()}", "Claim.lean"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                timeout=SECONDS_FOR_A_FILE,
            )
        except subprocess.TimeoutExpired:
            return f"Lean had not finished after {SECONDS_FOR_A_FILE} seconds"
        except OSError as error:
            raise ReliasymError(f"cannot run {lean}: {error.strerror}") from None
    output = run.stdout.decode("utf-8", "replace").strip()
    if run.returncode in (-signal.SIGINT, 128 + signal.SIGINT):
        raise KeyboardInterrupt
    if run.returncode:
        return f"Lean exited with {run.returncode}: {output[:_LONGEST_COMPLAINT]}"
    reports = _REPORT.findall(output)
    if [name for name, _ in reports] != list(names):
        return f"Lean did not name the theorem's axioms: {output[:_LONGEST_COMPLAINT]}"
    others = {axiom for _, listed in reports for axiom in re.findall(r"[^\s,]+", listed)} - AXIOMS
    return f"the theorem rests on {', '.join(sorted(others))}" if others else None
