"""`reliasym discover`: the best simple bounds on a term, each checked."""

from __future__ import annotations

from typing import Annotated

import typer

import reliasym as rs
from reliasym.cli.claim_options import DefineOption, LatexOption, NotationOption, OverOption
from reliasym.cli.findings import TotalTimeOption, show
from reliasym.cli.output import JsonOption, progress_bar


def discover(
    term: Annotated[str, typer.Argument(help="Such as 'birnbaum(i)'.")],
    terms: Annotated[
        list[str] | None,
        typer.Option("--from", metavar="TERM", help="Build the bounds from this term; repeat it."),
    ] = None,
    over: OverOption = "semicoherent",
    where: Annotated[
        str | None, typer.Option(metavar="STATEMENT", help="A hypothesis for all the bounds.")
    ] = None,
    most: Annotated[int, typer.Option(metavar="K", help="Show at most K bounds.")] = 10,
    define: DefineOption = None,
    time_limit: TotalTimeOption = None,
    latex: LatexOption = False,
    notation: NotationOption = None,
    json: JsonOption = False,
) -> None:
    """Find upper bounds, lower bounds and identities for a term, and prove them.

    The time limit is 13 seconds. Ctrl-C prints what is established so far.
    """
    with progress_bar("checking bounds") as progress:
        found = rs.discover(
            term,
            terms=terms,
            over=over,
            where=where,
            most=most,
            define=define,
            notation=notation,
            time_limit=time_limit,
            progress=progress,
        )
    show(found, latex=latex, json=json)
