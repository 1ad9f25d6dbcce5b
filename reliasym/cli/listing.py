"""The subcommand `list`."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Annotated

import typer

import reliasym as rs
from reliasym.atomic import replacing
from reliasym.cli.family_options import FAMILIES, Family, Order, SelfDual
from reliasym.cli.output import progress_bar
from reliasym.cli.sweep_options import CheckpointOption, SchedulerOption, cluster_client
from reliasym.errors import check_choice


def list_structures(
    family: Family,
    n: Order,
    types: Annotated[
        int | None, typer.Option("--types", metavar="T", help="Only those with T types.")
    ] = None,
    self_dual: SelfDual = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write to FILE, whole or not at all."),
    ] = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON Lines, as always.")] = False,
) -> None:
    """List the structures of a family as JSON Lines, one for each isomorphism class."""
    from reliasym.families.json_lines import json_lines

    check_choice("family", family, FAMILIES)
    lines_on_screen = output is None and sys.stdout.isatty()
    bar = nullcontext() if lines_on_screen else progress_bar("listing")
    with cluster_client(scheduler) as client, bar as progress:
        blocks = rs.truth_tables(
            family,
            n,
            types=types,
            self_dual=self_dual,
            client=client,
            checkpoint=checkpoint,
            progress=progress,
        )
        # A reader that leaves early, as `head` does, is no failure; typer would exit with 1.
        with suppress(BrokenPipeError):
            _write(json_lines(blocks, n), output)


def _write(text: Iterable[str], output: Path | None) -> None:
    if output is None:
        sys.stdout.writelines(text)
        return
    with replacing(output) as scratch, scratch.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(text)
