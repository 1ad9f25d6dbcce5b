"""What the commands that print one table share: their options, and how they end."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from reliasym.cli.output import INTERRUPTED, print_json

if TYPE_CHECKING:
    from reliasym import Discovery, Extremes, Profile

TotalTimeOption = Annotated[
    float | None, typer.Option("--time-limit", metavar="SECONDS", help="For the whole run.")
]


def show(findings: Discovery | Extremes | Profile, *, latex: bool, json: bool) -> None:
    if json:
        print_json(findings.to_json())
    else:
        print(findings.to_latex().rstrip() if latex else findings)
    if findings.interrupted:
        raise typer.Exit(INTERRUPTED)
