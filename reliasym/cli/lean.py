"""The options `--lean` and `--replay`."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from reliasym.atomic import replacing
from reliasym.cli.output import progress_bar
from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.markup import printable

if TYPE_CHECKING:
    from reliasym.claims.result import Result

LeanOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the theorem and its proof in Lean 4.")
]
ReplayOption = Annotated[bool, typer.Option("--replay", help="Let Lean check each proof.")]


class Allowance(NamedTuple):
    """The `--time-limit` of each claim, and when the command began."""

    seconds: float
    began: float

    def clock(self, claims: int) -> Clock:
        return Clock(self.began + self.seconds * max(1, claims))


def require_lean(time_limit: float | None = None) -> Allowance:
    """Asked before any claim is checked, so that a missing Lean costs no time."""
    from reliasym.claims.checking import check_seconds
    from reliasym.prover.lean.running import find_lean

    seconds = math.inf if time_limit is None else check_seconds(time_limit)
    allowance = Allowance(seconds, time.time())
    find_lean(allowance.clock(1))
    return allowance


def write_lean(result: Result, path: Path) -> None:
    reason = f"the claim is {result.verdict}, not proved"
    try:
        source = result.proof.to_lean() if result.proof else None
    except LimitError as error:
        source, reason = None, str(error)
    if source is None:
        stale = " It still holds what it held before." * path.is_file()
        print(printable(f"{path} was not written: {reason}.{stale}"), file=sys.stderr)
        return
    with replacing(path) as scratch:
        scratch.write_text(source, encoding="utf-8")


def with_replays(results: Sequence[Result], allowance: Allowance | None = None) -> list[Result]:
    """A rejection goes to standard error too, where it is seen whatever reads the results."""
    from reliasym.claims.catalogues.replaying import replayed
    from reliasym.prover.lean.running import VERSION, find_lean

    lean = find_lean(allowance.clock(len(results)) if allowance else None)
    doubt = (
        "This is a bug in reliasym."
        if f"{lean.version}.".startswith(f"{VERSION}.")
        else f"This is Lean {lean.version}, and the proofs are written for {VERSION}."
    )
    with progress_bar("replaying") as progress:
        results = replayed(results, lean, progress)
    for result in results:
        if result._rejection:
            text = (
                f"LEAN REJECTED the proof of: {result.claim}\n{result._rejection}\n"
                f"{doubt} Do not rely on the verdict until it is explained."
            )
            print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)
    return results
