"""The subcommand `count`."""

from __future__ import annotations

from typing import Annotated, Any

import typer

import reliasym as rs
from reliasym.cli.family_options import FAMILIES, Family, Order, SelfDual
from reliasym.cli.output import JsonOption, print_json, print_table, progress_bar
from reliasym.cli.sweep_options import CheckpointOption, SchedulerOption, cluster_client
from reliasym.errors import check_choice


def count(
    family: Family,
    n: Order,
    by_types: Annotated[
        bool, typer.Option("--by-types", help="Also for each number of types of component.")
    ] = False,
    self_dual: SelfDual = False,
    method: Annotated[
        str | None,
        typer.Option(
            "--method",
            metavar="NAME",
            help="listing (the default to N = 8), two-split or three-split.",
        ),
    ] = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    json: JsonOption = False,
) -> None:
    """Count the structures of a family, up to isomorphism."""
    check_choice("family", family, FAMILIES)
    counter = rs.count_by_types if by_types else rs.count
    with cluster_client(scheduler) as client, progress_bar("counting") as progress:
        result = counter(
            family,
            n,
            self_dual=self_dual,
            method=method,
            client=client,
            checkpoint=checkpoint,
            progress=progress,
        )
    types = result if isinstance(result, dict) else {}
    total = result if isinstance(result, int) else sum(types.values())
    if json:
        # Counts are strings, like all exact values: many JSON readers round integers past 2**53.
        report: dict[str, Any] = {"family": family, "n": n, "self_dual": self_dual}
        counts = {str(t): str(number) for t, number in types.items()} if by_types else None
        print_json({**report, "count": str(total), "by_types": counts})
    elif by_types:
        print_table(["types", "structures"], [*types.items(), ("all", total)])
    else:
        print(total)
