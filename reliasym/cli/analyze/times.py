"""`analyze --times`: the reliability and the measures, at each of some mission times."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.measures import Analysis
from reliasym.cli.analyze.report import Report, Table
from reliasym.cli.output import print_table
from reliasym.cli.results import json_value, key_of, magnitude, names_of, shown
from reliasym.errors import InputError, LimitError
from reliasym.formats.laws import checked_time
from reliasym.progress import step

MOST_TIMES = 10_000
_MOST_PRINTED = 6

_Columns = dict[str, list[Any]]


def read_times(text: str) -> list[Fraction]:
    """Evenly spaced times from ``FIRST:LAST:COUNT``, or those of a list."""
    parts = [part.strip() for part in text.split(":")]
    if len(parts) == 1 and (listed := text.replace(",", " ").split()):
        return sorted({checked_time(time, "a time of --times") for time in listed})
    if len(parts) != 3 or not parts[2].isdecimal():
        raise InputError(
            f'--times takes FIRST:LAST:COUNT or a list such as "24, 720", not {text!r}'
        )
    first, last = (checked_time(time, "a time of --times") for time in parts[:2])
    if last <= first or (count := int(parts[2])) < 2:
        raise InputError(f"--times {text}: LAST must lie after FIRST, and COUNT be at least 2")
    if count > MOST_TIMES:
        raise LimitError(
            f"--times may have {MOST_TIMES:,} times; COUNT is their number, not a step"
        )
    return [first + (last - first) * k / (count - 1) for k in range(count)]


def report_times(analysis: Analysis, hours: Sequence[Fraction]) -> Report:
    analysis.require_laws("--times")
    names = names_of(analysis.system.components)
    life = {name: json_value(value) for name, value in analysis.over_life().items()}
    timeless = analysis.results(list(filter(analysis.is_timeless, analysis.measures)))
    totals, results = [], []
    for done, time in enumerate(hours):
        with step(f"time {done + 1:,} of {len(hours):,}"):
            then = analysis.at(time)
            totals.append(then.totals())
            results.append(timeless | then.results())
    times = [json_value(time if analysis.exact else float(time)) for time in hours]
    summary = _columns(totals, str)
    importance = {
        measure: _columns([at[measure] for at in results], lambda key: key_of(key, names))
        for measure in analysis.measures
    }
    measured = {f"{m}({key})": v for m, by in importance.items() for key, v in by.items()}
    printed = {name: values for name, values in summary.items() if analysis.is_shown(name)}
    up, down, *others = printed
    # A reliability that stays next to 1 would be a flat line.
    total = down if min(at[up] for at in totals) > 0.99 else up
    curves = {name: [at[name] for at in totals] for name in (total, *others)}
    curves |= {measure: [at[measure] for at in results] for measure in importance}
    return Report(
        {"times": times, **summary, **life, "importance": importance},
        [_table(times, summary | measured)],
        [
            *(partial(print, f"{name}  {shown(value, 12)}") for name, value in life.items()),
            partial(_print, times, printed, 12),
            *(partial(_print_measure, times, *pair) for pair in importance.items()),
        ],
        [partial(_draw, hours, *curve) for curve in curves.items()],
    )


def _columns(rows: Sequence[dict[Any, Any]], name: Callable[[Any], str]) -> _Columns:
    return {name(key): [json_value(row[key]) for row in rows] for key in rows[0]}


def _table(times: Sequence[Any], columns: _Columns) -> Table:
    return [["time", *columns], *map(list, zip(times, *columns.values(), strict=True))]


def _print(times: Sequence[Any], columns: _Columns, digits: int) -> None:
    header, *rows = _table(times, columns)
    print_table(header, ([shown(time, 8), *(shown(v, digits) for v in row)] for time, *row in rows))


def _print_measure(times: Sequence[Any], measure: str, columns: _Columns) -> None:
    leading = sorted(columns, key=lambda key: -max(map(magnitude, columns[key])))[:_MOST_PRINTED]
    part = f" (the leading {len(leading)} of {len(columns):,}; --csv and --json have all)"
    print(f"{measure}{part if len(leading) < len(columns) else ''}:")
    _print(times, {key: columns[key] for key in leading}, 6)


def _draw(hours: Sequence[Fraction], label: str, values: Sequence[Any], ax: Any) -> Any:
    return rs.plot.over_time(hours, values, label=label, ax=ax)
