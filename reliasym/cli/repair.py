"""The option `--repair` of `check`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any

import typer

import reliasym as rs
from reliasym.cli.output import progress_bar

if TYPE_CHECKING:
    from collections.abc import Mapping

RepairOption = Annotated[
    bool, typer.Option("--repair", help="If the claim is refuted, find the nearest true ones.")
]


def repairs_of(result: rs.Result, options: Mapping[str, Any]) -> rs.Repairs:
    """`options` are those of the check. Its time limit, if given, holds anew for the repairs."""
    shared = {
        name: options.get(name) for name in ("over", "closed", "define", "notation", "time_limit")
    }
    with progress_bar("repairing") as progress:
        return rs.repair(result, **shared, progress=progress)  # type: ignore[arg-type]


def repairs_json(repairs: rs.Repairs, with_proof: bool) -> dict[str, Any]:
    """The keys to lay over those of the result."""
    data = repairs.to_json()
    if with_proof:
        for entry, repair in zip(data["repairs"], repairs, strict=True):
            entry["proof"] = repair.result.to_json()["proof"]
    return {key: data[key] for key in ("repairs", "notes", "interrupted")}


def repairs_text(repairs: rs.Repairs, with_proof: bool, latex: bool) -> str:
    """The table, and under `--proof` the proof of the first repair that has one."""
    parts: list[Any] = [repairs]
    if with_proof and (proved := next((x.result for x in repairs if x.result.proof), None)):
        parts += [proved, proved.proof]
    return "\n\n".join(part.to_latex().rstrip() if latex else str(part) for part in parts)
