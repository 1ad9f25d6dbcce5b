"""What `analyze` adds for a model with repairs: the failure frequency, and the steady state."""

from __future__ import annotations

from dataclasses import asdict
from fractions import Fraction
from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.report import Report, Table
from reliasym.cli.output import print_table
from reliasym.cli.results import json_value, magnitude, names_of, shown
from reliasym.formats.laws import Constant, Exponential, Repairable
from reliasym.formats.model import Model
from reliasym.formats.text.notes import counted

# With repairs, the chance to work at a time is the availability. JSON has it under both names.
RENAMED = {"reliability": "availability", "unreliability": "unavailability"}


def has_repairs(model: Model) -> bool:
    return any(isinstance(law, Repairable) for law in (model._laws or {}).values())


def repair_notes(model: Model) -> list[str]:
    if not has_repairs(model):
        return []
    if others := _without_rates(model):
        return [
            f"the failure frequency and the steady state are left out: {others[0]!r} has no "
            "constant failure rate"
        ]
    laws = model._laws or {}
    lost = [c for c, law in laws.items() if isinstance(law, Exponential) and law.rate]
    fixed = [c for c, q in model._all_failures().items() if c not in laws and 0 < q < 1]
    effects = {"no repair, and so down in the steady state": lost}
    effects["a fixed probability, and so no share of the failures"] = fixed
    return [
        f"{counted(len(parts), 'component')} with {effect}: {parts[0]!r}{', ...' * bool(parts[1:])}"
        for effect, parts in effects.items()
        if parts
    ]


def frequency_at(model: Model) -> dict[str, Any]:
    """The failure frequency at the model's time, from the state that each part is in by then."""
    if _without_rates(model):
        return {}
    number, laws = Fraction if model._exact else float, model._laws or {}
    parts = {}
    for component, q in model._all_failures().items():
        rate, repair = (getattr(laws.get(component), name, 0) for name in ("rate", "repair"))
        parts[component] = Repairable(number(rate), number(repair), q)
    return {"failure_frequency": rs.availability(model.system, parts, time=0).failure_frequency}


def report_steady_state(model: Model) -> Report:
    if _without_rates(model):
        return Report({}, [], [], [])
    found, names = rs.availability(model.system, model.lives), names_of(model.system.components)
    totals = {k: json_value(v) for k, v in asdict(found).items() if k != "failure_shares"}
    shares = {names[c]: json_value(share) for c, share in found.failure_shares.items()}
    table: Table = [["component", "failure_share"], *map(list, shares.items())]
    return Report(
        {"steady_state": {**totals, "failure_shares": shares}},
        [table, [[f"steady_{name}" for name in totals], list(totals.values())]],
        [partial(_print, totals, table)],
        [],
    )


def _without_rates(model: Model) -> list[Any]:
    laws = (model._laws or {}).items()
    return [c for c, law in laws if not isinstance(law, Repairable | Exponential | Constant)]


def _print(totals: dict[str, Any], table: Table) -> None:
    print("in the steady state, in hours, with MTBF as the mean time from a repair to a failure:")
    for name, value in totals.items():
        print(f"{name:{max(map(len, totals))}}  {shown(value, 12)}")
    print()
    header, *rows = table
    rows.sort(key=lambda row: -magnitude(row[1]))
    print_table(header, ([name, shown(share)] for name, share in rows))
