"""What `analyze` reports of a system at one time: its totals, and a table of measures."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.measures import Analysis
from reliasym.cli.analyze.report import Report
from reliasym.cli.output import print_table
from reliasym.cli.results import json_value, key_of, magnitude, names_of, shown
from reliasym.formats.system_json import label_to_json
from reliasym.markup import printable

_Values = dict[Any, Any]
_LONGEST_FRACTION = 12


def report_values(
    analysis: Analysis, mission: float | str | None, *, with_properties: bool
) -> Report:
    """A game's properties, such as its veto players, can take long to work out."""
    system, names = analysis.system, names_of(analysis.system.components)
    totals, results = analysis.totals() | analysis.over_life(), analysis.results()
    summary = {name: None if value is None else json_value(value) for name, value in totals.items()}
    if mission is not None:
        summary = {"mission_time": mission, **summary}
    importance = {
        measure: {key_of(key, names): json_value(value) for key, value in values.items()}
        for measure, values in results.items()
    }
    game = _properties(system) if analysis.is_game and with_properties else {}
    roles = {r: list(map(label_to_json, game[r])) for r in ("veto", "null") if game.get(r)}
    lines = {name: value for name, value in summary.items() if analysis.is_shown(name)}
    lines = {} if analysis.is_about_power else lines
    lines = lines | {name: _in_words(answer, names) for name, answer in game.items()}
    in_decimals = system._game and not analysis.exact
    table = {m: _legible(values) if in_decimals else values for m, values in importance.items()}
    return Report(
        {**summary, **({"game": game | roles} if game else {}), "importance": importance},
        [[["component", *importance], *_rows(importance)]] if importance else [],
        [partial(_print, len(names), lines, table)],
        [partial(_draw, analysis, *result) for result in results.items()],
    )


def _properties(system: rs.System) -> dict[str, Any]:
    from reliasym.families.game_properties import game_properties

    return game_properties(system)._asdict()


def _in_words(answer: bool | list[Any] | None, names: dict[Any, str]) -> str:
    if isinstance(answer, list):
        listed = printable(", ".join(names[player] for player in answer))
        return f"{{{listed}}}" if answer else "none"
    return {True: "yes", False: "no", None: "not worked out"}[answer]


def _legible(values: _Values) -> _Values:
    """A column of long fractions reads better in decimals."""
    if all(len(shown(value)) <= _LONGEST_FRACTION for value in values.values()):
        return values
    try:
        return {key: float(Fraction(value)) for key, value in values.items()}
    except (ValueError, OverflowError):
        return values


def _rows(importance: dict[str, _Values]) -> list[list[Any]]:
    keys = dict.fromkeys(key for values in importance.values() for key in values)
    return [[key, *(values.get(key, "") for values in importance.values())] for key in keys]


def _print(size: int, summary: _Values, importance: dict[str, _Values]) -> None:
    lines = {"components": str(size)}
    lines |= {name: shown(value, 12) for name, value in summary.items() if value is not None}
    for name, text in lines.items():
        print(f"{name:{max(map(len, lines))}}  {text}")
    if importance:
        rows = sorted(_rows(importance), key=lambda row: -magnitude(row[1]))
        print()
        print_table(["component", *importance], ([key, *map(shown, rest)] for key, *rest in rows))


def _draw(analysis: Analysis, measure: str, values: _Values, ax: Any) -> Any:
    system, q = analysis.system, analysis.q
    if measure == "joint_importance" and analysis.settings.get("order", 2) == 2:
        return rs.plot.joint_importance(system, q=q, ax=ax)
    if q or analysis.is_timeless(measure):
        return rs.plot.importance(values, label=measure, ax=ax)
    ax = rs.plot.importance_curves(system, analysis.function(measure), ax=ax)
    ax.set_ylabel(measure)
    return ax
