"""The subcommands `maximize` and `minimize`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated

import typer

import reliasym as rs
from reliasym.cli.claim_options import (
    ClosedOption,
    DefineOption,
    LatexOption,
    NotationOption,
    OverOption,
    SamplesOption,
    SeedOption,
)
from reliasym.cli.findings import TotalTimeOption, show
from reliasym.cli.output import JsonOption, progress_bar


def _command(name: str, superlative: str) -> Callable[..., None]:
    def command(
        term: Annotated[str, typer.Argument(help="Such as 'banzhaf(i) - shapley_shubik(i)'.")],
        n: Annotated[
            str, typer.Option("--n", metavar="A..B", help="An order, or a range of them.")
        ],
        over: OverOption = "semicoherent",
        where: Annotated[
            str | None, typer.Option(metavar="STATEMENT", help="Only the cases in which it holds.")
        ] = None,
        define: DefineOption = None,
        closed: ClosedOption = False,
        time_limit: TotalTimeOption = None,
        seed: SeedOption = 0,
        samples: SamplesOption = None,
        latex: LatexOption = False,
        notation: NotationOption = None,
        json: JsonOption = False,
    ) -> None:
        with progress_bar("searching") as progress:
            extremes = getattr(rs, name)(
                term,
                n,
                over=over,
                where=where,
                define=define,
                closed=closed,
                time_limit=time_limit,
                seed=seed,
                samples=samples,
                notation=notation,
                progress=progress,
            )
        show(extremes, latex=latex, json=json)

    command.__name__ = name
    command.__doc__ = (
        f"Find the {superlative} value of a term at each order, and a system that attains it.\n\n"
        "The time limit is 120 seconds, and a longer one lets larger orders be exhausted."
    )
    return command


maximize, minimize = _command("maximize", "greatest"), _command("minimize", "least")
