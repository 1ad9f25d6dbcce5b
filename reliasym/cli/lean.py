"""The options `--lean` and `--replay`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reliasym.atomic import replacing
from reliasym.cli.output import progress_bar
from reliasym.errors import LimitError
from reliasym.markup import printable

if TYPE_CHECKING:
    from reliasym.claims.result import Result

LeanOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the theorem and its proof in Lean 4.")
]
ReplayOption = Annotated[bool, typer.Option("--replay", help="Let Lean check each proof.")]


def require_lean() -> None:
    """Asked before any claim is checked, so that a missing Lean costs no time."""
    from reliasym.prover.lean.running import find_lean

    find_lean()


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


def with_replays(results: Sequence[Result]) -> list[Result]:
    """A rejection goes to standard error too, where it is seen whatever reads the results."""
    from reliasym.claims.catalogues.replaying import replayed

    with progress_bar("replaying") as progress:
        results = replayed(results, progress)
    for result in results:
        if result._rejection:
            text = (
                f"LEAN REJECTED the proof of: {result.claim}\n{result._rejection}\n"
                "Unless Lean is broken or not version 4.33, this is a bug in reliasym. Do not "
                "rely on the verdict until it is explained."
            )
            print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)
    return results
