"""The options `--lean`, `--lean-statement`, `--lean-proof` and `--replay`."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from reliasym.atomic import replacing
from reliasym.cli.output import progress_bar
from reliasym.clock import Clock
from reliasym.errors import InputError, LimitError
from reliasym.markup import printable

if TYPE_CHECKING:
    from reliasym.claims.result import Result

LeanOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the theorem and its proof in Lean 4.")
]
LeanStatementOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write the statement in Lean 4, with its proof left open."),
]
LeanProofOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Let Lean check your own proof of the claim.")
]
ReplayOption = Annotated[
    bool, typer.Option("--replay", help="Let Lean check each proof and each witness.")
]


class Allowance(NamedTuple):
    """The `--time-limit` of each claim, and when the command began."""

    seconds: float
    began: float

    def clock(self, claims: int) -> Clock:
        return Clock(self.began + self.seconds * max(1, claims))


def require_lean(time_limit: float | None = None) -> Allowance:
    """Asked before any claim is checked, so that a missing Lean costs no time."""
    from reliasym.claims.checking import check_seconds
    from reliasym.prover.export.running import find_lean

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


def write_statement(claim: str, options: Mapping[str, Any], path: Path) -> None:
    """A file with other contents may hold a proof, so it is not replaced."""
    from reliasym.claims.checking import subject_of
    from reliasym.claims.lean_proofs import goal_of, statement_for
    from reliasym.prover.export.own_proofs import statement_file

    subject = subject_of(claim, options["over"], options["closed"], define=options["define"])
    source = statement_file(statement_for([goal_of(subject)]))
    if path.is_file() and path.read_bytes().strip() not in (b"", source.encode().strip()):
        raise InputError(f"{path} exists, and may hold a proof; remove it, or name another file")
    with replacing(path) as scratch:
        scratch.write_text(source, encoding="utf-8")


def report_objection(result: Result) -> None:
    """What Lean has against a person's own proof."""
    if result._rejection:
        _warn(f"LEAN REJECTED {result._lean_proof}: {result._rejection}")


def with_replays(results: Sequence[Result], allowance: Allowance | None = None) -> list[Result]:
    """A rejection goes to standard error too, where it is seen whatever reads the results."""
    from reliasym.claims.catalogues.replaying import replayed
    from reliasym.prover.export.running import VERSION, find_lean

    lean = find_lean(allowance.clock(len(results)) if allowance else None)
    doubt = (
        "This is a bug in reliasym."
        if f"{lean.version}.".startswith(f"{VERSION}.")
        else f"This is Lean {lean.version}, and the proofs are written for {VERSION}."
    )
    with progress_bar("replaying") as progress:
        checked = replayed(results, lean, progress)
    for before, result in zip(results, checked, strict=True):
        if result._rejection == before._rejection:
            continue
        if result._lean_proof and not result.witness:
            report_objection(result)
        else:
            what = "witness against" if result.witness else "proof of"
            _warn(f"LEAN REJECTED the {what}: {result.claim}\n{result._rejection}")
            _warn(f"{doubt} Do not rely on the verdict until it is explained.")
    return checked


def _warn(text: str) -> None:
    print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)
