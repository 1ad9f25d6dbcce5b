"""The arguments that `count` and `list` share."""

from __future__ import annotations

from typing import Annotated

import typer

from reliasym.errors import InputError

TIME_ADVICE = "raise --time-limit; --checkpoint keeps the finished shards"

Family = Annotated[
    str,
    typer.Argument(
        metavar="FAMILY",
        help="semicoherent, coherent, complete, weighted, k-out-of-n, consecutive-K or "
        "series-parallel.",
    ),
]
SelfDual = Annotated[bool, typer.Option("--self-dual", help="Only those equal to their dual.")]
Types = Annotated[
    int | None, typer.Option("--types", metavar="T", help="Only those with T types of component.")
]
Where = Annotated[
    str | None,
    typer.Option("--where", metavar="STATEMENT", help="Only those in which the statement holds."),
]


def check_monotone(family: str) -> None:
    """The commands write minimal paths, which only a monotone system has."""
    if family == "boolean":
        raise InputError("the family boolean is counted and listed only in Python; see rs.count")
