"""`reliasym profile`: the standard questions about a measure, each answered."""

from __future__ import annotations

from typing import Annotated

import typer

import reliasym as rs
from reliasym.cli.claim_options import DefineOption, LatexOption, NotationOption
from reliasym.cli.findings import TotalTimeOption, show
from reliasym.cli.output import JsonOption, progress_bar


def profile(
    word: Annotated[str, typer.Argument(help="A measure of one component, built in or defined.")],
    define: DefineOption = None,
    time_limit: TotalTimeOption = None,
    latex: LatexOption = False,
    notation: NotationOption = None,
    json: JsonOption = False,
) -> None:
    """Ask the standard questions about a measure, and prove or refute each.

    The time limit is 50 seconds. Ctrl-C prints what is established so far.
    """
    with progress_bar("asking") as progress:
        answers = rs.profile(
            word, define=define, notation=notation, time_limit=time_limit, progress=progress
        )
    show(answers, latex=latex, json=json)
