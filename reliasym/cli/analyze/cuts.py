"""`analyze --cut-sets`: how many minimal cut sets there are, and the most probable."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.report import Report, Table
from reliasym.cli.output import print_table
from reliasym.cli.results import json_value, names_of, shown
from reliasym.errors import check_integer
from reliasym.formats.model import Model
from reliasym.formats.system_json import label_to_json
from reliasym.importance.cut_sets import CutSet, CutSets

_MOST_BARS = 20


def report_cuts(model: Model, most: int, mission: float | str | None) -> Report:
    """The `mission` time of the probabilities is stated, if it is given."""
    q, names = model.q, names_of(model.system.components)
    found = rs.cut_sets(model.system, check_integer("--cut-sets", most, 0), q=q)
    number: Callable[[Any], Any] = (lambda value: value) if model._exact else float
    columns = ["probability", "share"] if q else []
    values = [{c: json_value(number(getattr(cut, c))) for c in columns} for cut in found.listed]
    rows = [
        [len(cut.failed) + len(cut.working), *numbers.values(), _spelled(cut, names)]
        for cut, numbers in zip(found.listed, values, strict=True)
    ]
    title = found.kind.removesuffix("s")
    listed: Table = [["size", *columns, title], *rows]
    document = {
        "kind": found.kind,
        "count": str(found.count),
        "by_size": {str(size): str(count) for size, count in found.by_size.items()},
        "listed": [
            {
                "failed": list(map(label_to_json, cut.failed)),
                "working": list(map(label_to_json, cut.working)),
                **numbers,
            }
            for cut, numbers in zip(found.listed, values, strict=True)
        ],
    }
    counts: Table = [["size", "count"], *map(list, found.by_size.items())]
    printers: list[Callable[[], None]] = [partial(_print_counts, found)]
    which, stated = "most probable" if q else "smallest", {}
    if mission is not None:
        which += f" at the mission time, {shown(mission, 12)} hours"
        stated = {"mission_time": mission}
    if rows:
        printers.append(partial(_print_listed, which, listed))
    timed: Table = [[*listed[0], *stated], *([*row, *stated.values()] for row in rows)]
    drawings: list[Callable[..., Any]] = [partial(_draw, found, names)]
    return Report({**stated, "cut_sets": document}, [timed, counts], printers, drawings)


def _spelled(cut: CutSet, names: dict[Any, str]) -> str:
    members = [*(names[c] for c in cut.failed), *(f"not {names[c]}" for c in cut.working)]
    return ", ".join(members) or "(always)"


def _print_counts(found: CutSets) -> None:
    print(f"{found.kind}: {found.count:,}")
    if found.by_size:
        print_table(["size", "count"], ([k, f"{count:,}"] for k, count in found.by_size.items()))


def _print_listed(which: str, table: Sequence[Sequence[Any]]) -> None:
    header, *rows = table
    print(f"the {which}:")
    print_table(header, ([size, *map(shown, rest)] for size, *rest in rows))


def _draw(found: CutSets, names: dict[Any, str], ax: Any) -> Any:
    """The shares of the listed sets or, if there are none, the counts."""
    shares = {_spelled(cut, names): cut.share for cut in found.listed[:_MOST_BARS] if cut.share}
    if shares:
        return rs.plot.importance(shares, label="share of the unreliability", ax=ax)
    counts = {f"size {size}": count for size, count in found.by_size.items()}
    return rs.plot.importance(counts, label=found.kind, top=len(counts) or 1, ax=ax)
