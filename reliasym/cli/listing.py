"""The subcommand `list`."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Annotated

import typer

from reliasym.atomic import replacing
from reliasym.cli.claim_options import DefineOption
from reliasym.cli.family_options import TIME_ADVICE, Family, SelfDual, Types, Where, check_monotone
from reliasym.cli.output import progress_bar
from reliasym.cli.sweep_options import CheckpointOption, SchedulerOption, cluster_client
from reliasym.cli.watch import TimeLimitOption, time_limited
from reliasym.errors import InputError


def list_structures(
    family: Family,
    n: Annotated[int, typer.Argument(metavar="N", help="The number of components.")],
    where: Where = None,
    types: Types = None,
    self_dual: SelfDual = False,
    define: DefineOption = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write to FILE, whole or not at all."),
    ] = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    time_limit: TimeLimitOption = None,
    latex: Annotated[
        bool, typer.Option("--latex", help="Print a LaTeX table of their minimal paths.")
    ] = False,
    json: Annotated[bool, typer.Option("--json", help="Print JSON Lines, the default.")] = False,
) -> None:
    """List the structures of a family as JSON Lines, one for each isomorphism class."""
    from reliasym.search.census.listing import Listing
    from reliasym.search.census.request import Request

    check_monotone(family)
    if latex and json:
        raise InputError("--json and --latex both want standard output; give one of them")
    request = Request(family, where, None, types, self_dual, define)
    lines_on_screen = output is None and sys.stdout.isatty()
    bar = nullcontext() if lines_on_screen else progress_bar("listing")
    with (
        time_limited(time_limit, TIME_ADVICE),
        cluster_client(scheduler) as client,
        bar as progress,
    ):
        listing = Listing(request, n, client, checkpoint, progress)
        # A reader that leaves early, as `head` does, is no failure; typer would exit with 1.
        with suppress(BrokenPipeError):
            _write([listing.to_latex(), "\n"] if latex else listing.lines(), output)


def _write(text: Iterable[str], output: Path | None) -> None:
    if output is None:
        sys.stdout.writelines(text)
        return
    with replacing(output) as scratch, scratch.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(text)
