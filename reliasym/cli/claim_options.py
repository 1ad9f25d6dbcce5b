"""The options that the commands on claims share."""

from __future__ import annotations

from typing import Annotated

import typer

ProofOption = Annotated[bool, typer.Option("--proof", help="Print the proof, if there is one.")]
UpToOption = Annotated[
    int | None,
    typer.Option(metavar="N", help="Failing a proof, decide every system up to order N."),
]
TimeLimitOption = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="The time that one claim may take.")
]
SeedOption = Annotated[int, typer.Option(help="The seed of the random search.")]
