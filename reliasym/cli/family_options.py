"""The arguments that `count` and `list` share."""

from __future__ import annotations

from typing import Annotated

import typer

FAMILIES = ("semicoherent", "coherent", "complete", "weighted")

Family = Annotated[str, typer.Argument(metavar="FAMILY", help=f"One of {', '.join(FAMILIES)}.")]
Order = Annotated[int, typer.Argument(metavar="N", help="The number of components.")]
SelfDual = Annotated[bool, typer.Option("--self-dual", help="Only those equal to their dual.")]
