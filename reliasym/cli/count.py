"""The subcommand `count`."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reliasym.cli.claim_options import DefineOption
from reliasym.cli.family_options import TIME_ADVICE, Family, SelfDual, Types, Where, check_monotone
from reliasym.cli.output import JsonOption, print_json, print_table, progress_bar
from reliasym.cli.sweep_options import CheckpointOption, SchedulerOption, cluster_client
from reliasym.cli.watch import TimeLimitOption, time_limited
from reliasym.errors import InputError

if TYPE_CHECKING:
    from reliasym.search.census.request import Request
    from reliasym.search.census.table import Census


def count(
    family: Family,
    n: Annotated[
        str, typer.Argument(metavar="N", help="The number of components, or a range such as 1..8.")
    ],
    where: Where = None,
    by: Annotated[
        str | None,
        typer.Option("--by", metavar="TERM", help="Also for each value of a term or a statement."),
    ] = None,
    by_types: Annotated[
        bool, typer.Option("--by-types", help="Also for each number of types of component.")
    ] = False,
    types: Types = None,
    self_dual: SelfDual = False,
    define: DefineOption = None,
    method: Annotated[
        str | None,
        typer.Option(
            "--method", metavar="NAME", help="listing, invariants, two-split or three-split."
        ),
    ] = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    time_limit: TimeLimitOption = None,
    csv: Annotated[
        Path | None,
        typer.Option("--csv", metavar="FILE", help="Write the table as CSV; - is standard output."),
    ] = None,
    latex: Annotated[bool, typer.Option("--latex", help="Print the table in LaTeX.")] = False,
    json: JsonOption = False,
) -> None:
    """Count the structures of a family, up to isomorphism."""
    from reliasym.search.census.counting import census
    from reliasym.search.census.request import Request

    check_monotone(family)
    _check_outputs(csv, latex, json)
    if by_types and by is not None:
        raise InputError("--by and --by-types both choose the columns; give one of them")
    request, orders = Request(family, where, by, types, self_dual, define), _orders(n)
    with (
        time_limited(time_limit, TIME_ADVICE),
        cluster_client(scheduler) as client,
        progress_bar("counting") as progress,
    ):
        result = census(request, orders, by_types, method, client, checkpoint, progress)
    header, *rows = result.cells()
    if json:
        print_json(_report(request, result, by_types))
    elif latex:
        print(result.to_latex())
    elif str(csv) != "-" and (result.is_range or result.term):
        print_table(list(map(str, header)), rows)
    elif str(csv) != "-":
        print(result.rows[0].total)
    if csv:  # after the printing, so that a file that cannot be written does not lose the result
        _save(csv, [header, *rows])


def _orders(text: str) -> int | range:
    if not (found := re.fullmatch(r"\s*([-+]?\d{1,18})(?:\s*\.\.\s*(\d{1,18}))?\s*", text)):
        raise InputError(f"N must be a whole number, or a range such as 1..8, not {text!r}")
    first, last = found.groups()
    if last is not None and int(last) < int(first):
        raise InputError(f"the range {text.strip()} is empty; write the smaller order first")
    return int(first) if last is None else range(int(first), int(last) + 1)


def _check_outputs(csv: Path | None, latex: bool, json: bool) -> None:
    wanted = {"--json": json, "--latex": latex, "--csv -": str(csv) == "-"}
    if len(flags := [flag for flag, given in wanted.items() if given]) > 1:
        raise InputError(f"{flags[0]} and {flags[1]} both want standard output; give one of them")
    if csv and (csv.is_dir() or not csv.parent.is_dir()):
        reason = "it is a directory" if csv.is_dir() else f"there is no directory {csv.parent}"
        raise InputError(f"cannot write {csv}: {reason}")


def _save(csv: Path, cells: list[list[object]]) -> None:
    from reliasym.formats.results_csv import csv_text, write_csv

    if str(csv) == "-":
        print(csv_text(cells), end="")
    else:
        write_csv(csv, cells)


def _report(request: Request, result: Census, by_types: bool) -> dict[str, Any]:
    """Counts are strings, like all exact values: many JSON readers round integers past 2**53."""
    from reliasym.search.census.table import LEFT_OUT, in_order

    given = {"where": request.where, "term": request.by, "types": request.types}
    reports = []
    for row in result.rows:
        by = {value: str(row.by[value]) for value in in_order(row.by)} if result.term else None
        reports.append(
            {
                "family": request.family,
                "n": row.n,
                "self_dual": request.self_dual,
                **{key: value for key, value in given.items() if value is not None},
                "count": str(row.total),
                "by_types": by if by_types else None,
                "by": by,
                "notes": [LEFT_OUT] * row.met_undefined,
            }
        )
    return {"rows": reports} if result.is_range else reports[0]
