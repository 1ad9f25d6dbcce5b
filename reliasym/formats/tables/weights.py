"""Tables that give each player a weight, or one under each of several rules."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from typing import Any

from reliasym.errors import InputError, suggestion
from reliasym.formats.inline.games import (
    Entry,
    checked_rule,
    checked_weights,
    quota_value,
    summary_of,
)
from reliasym.formats.model import Model
from reliasym.formats.tables.members import refuse_fillers
from reliasym.formats.tables.probabilities import ValueColumns
from reliasym.formats.tables.shapes import holds_numbers
from reliasym.formats.tables.sums import Sums
from reliasym.formats.tables.table import PASSED_OVER, Table
from reliasym.formats.text.amounts import decimal_mark, is_ambiguous, is_amount, read_amount
from reliasym.formats.text.headings import CHANCES, RATES, in_percent
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import doubtful_names
from reliasym.systems.labels import Component
from reliasym.systems.system import System

_NO_WEIGHTS = ("id", PASSED_OVER, *CHANCES)


def read_game(table: Table, quota: Any, hours: Fraction) -> Model:
    """`quota` is one value, or a mapping from the heading of each column of weights to its own."""
    if quota is None:
        raise InputError(f"{table.source}: a table of weights needs a quota, as in --quota 51%")
    table, footers = _without_footnotes(table)
    table.require_width()
    own = _players_column(table, quota)
    quotas, notes = _quotas(table, own, quota)
    binding = {k: value for k, value in quotas.items() if _is_binding(table, k, value)}
    if not binding:
        raise InputError(f"{table.source}: the quota must be above 0")
    sums = Sums(table.rows, own, binding)
    table = replace(table, rows=sums.players)
    players = [label_of_name(row.place, row.cell(own)) for row in table.rows]
    places = {player: row.place for player, row in zip(players, table.rows, strict=True)}
    refuse_fillers((place, player) for player, place in places.items())
    rules = [_column_rule(table, players, *pair, notes) for pair in binding.items()]
    values = ValueColumns(table)
    given = ((p, values.failure(row, p)) for p, row in zip(players, table.rows, strict=True))
    failures = {player: failure for player, failure in given if failure is not None}
    system = reduce(operator.and_, (rule for rule, _ in rules))
    model = Model(system, _summary=summary_of([weights for _, weights in rules]))
    doubts = doubtful_names((place, player) for player, place in places.items())
    notes = [*doubts, *notes, *sums.notes, *footers, *values.notes(), *table.notes]
    return model._with_own(failures, table.source, places, hours)._noting(notes)


def _without_footnotes(table: Table) -> tuple[Table, list[str]]:
    """Last rows without a number are text, if they are sentences or stand below an empty row."""
    rows = table.rows
    end = max((k for k, row in enumerate(rows, 1) if any(map(is_amount, row.cells))), default=0)
    last = rows[end:]
    if not (end and last):
        return table, []
    is_apart = (
        last[0].number > rows[end - 1].number + 1 and rows[end - 1].number - rows[0].number < end
    )
    if not (is_apart or all(len(" ".join(row.cells).split()) > 3 for row in last)):
        return table, []
    return replace(table, rows=rows[:end]), [row.passed_over("a footer") for row in last]


def _is_binding(table: Table, column: int, quota: Any) -> bool:
    """A quota of 0 leaves its column out."""
    mark = decimal_mark(row.cell(column) for row in table.rows) or "."
    return bool(quota_value(f"{_place(table, column)}: the quota", quota, mark))


def _place(table: Table, column: int) -> str:
    return f"{table.source}, column {table.heading(column)!r}"


def _column_rule(
    table: Table, players: list[Component], column: int, quota: Any, notes: list[str]
) -> tuple[System, dict[Component, Fraction]]:
    heading, place = table.heading(column), _place(table, column)
    entries = [Entry(r.place, p, r.cell(column)) for r, p in zip(table.rows, players, strict=True)]
    texts = [entry.text for entry in entries]
    mark = decimal_mark(texts)
    if not mark and (doubtful := [entry for entry in entries if is_ambiguous(entry.text)]):
        mark = _mark_by_quota(texts, quota)
        # The numbers of a workbook come with a decimal point, and without final zeros.
        if (
            not mark
            and table.is_workbook
            and all(re.search(r"\.\d\d[1-9]", e.text) for e in doubtful)
        ):
            mark = "."
            notes.append(f"{doubtful[0].place}: the point in {doubtful[0].text} is a decimal mark")
    weights = checked_weights(entries, mark)
    percents = in_percent(heading) or "%" in "".join(texts)
    if percents and "%" in str(quota) and sum(weights.values()) != 100:
        notes.append(
            f"{place}: the weights do not sum to 100%, and {quota} is a share of their sum"
        )
    return checked_rule(place, weights, quota, mark), weights


def _mark_by_quota(texts: list[str], quota: Any) -> str | None:
    """If every weight has the same doubtful mark, the readings differ only by a factor of 1000."""
    doubtful = [*texts, *filter(is_ambiguous, [str(quota)])]
    for own, other in (".,", ",."):
        if all(is_ambiguous(text) and own in text for text in doubtful):
            total = sum(read_amount("", text, own) for text in texts)
            return own if "%" in str(quota) or quota_value("", quota, own) <= total else other
    return None


def _players_column(table: Table, quota: Any) -> int:
    if table.declared and table.columns("player"):
        return table.columns("player")[0]
    weighed = {str(name).strip().lower() for name in quota} if isinstance(quota, Mapping) else ()
    others = [
        k
        for k, has in enumerate(table.meanings)
        if has not in ("weight", *CHANCES) and table.heading(k).lower() not in weighed
    ]
    worded = [k for k in others if not holds_numbers(table.rows, k)]
    candidates = table.columns("player", "name", "members") + worded + others
    if not candidates:
        raise InputError(f"{table.source}: no column names the players; head one 'player'")
    return min(candidates, key=lambda k: k not in worded and bool(worded) and k > 0)


def _quotas(table: Table, own: int, quota: Any) -> tuple[dict[int, Any], list[str]]:
    """The quota of each column of weights, and notes on the columns of numbers left out."""
    assert table.header
    place = table.header.place
    headings = list(map(table.heading, range(len(table.meanings))))
    others = [k for k, has in enumerate(table.meanings) if k != own and has not in _NO_WEIGHTS]
    known = table.columns("weight")
    is_declared = table.declared and bool(known)
    unknown = (k for k in others if headings[k] and table.meanings[k] not in ("weight", *RATES))
    numeric = known + [k for k in unknown if not is_declared and holds_numbers(table.rows, k)]
    needed = known if is_declared or [headings[k].lower() for k in known] == ["weight"] else numeric
    quotas: dict[int, Any] = {}
    if isinstance(quota, Mapping):
        for name, value in quota.items():
            named = [k for k in others if headings[k].lower() == str(name).strip().lower()]
            if len(named) != 1 or named[0] in quotas:
                hint = "" if named else suggestion(name, (headings[k] for k in others))
                count = "more than one quota or column" if named else "no column of weights"
                raise InputError(f"{place}: {count} is called {name!r}{hint}")
            quotas[named[0]] = value
        if not is_declared:
            # The quotas choose the columns, unless they miss the only ones headed as weights.
            needed = known if quotas.keys().isdisjoint(known) else []
    elif len(needed) == 1:
        quotas[needed[0]] = quota
    if missing := [headings[k] for k in needed if k not in quotas]:
        raise InputError(
            f"{place}: each column of weights needs its own quota, as in --quota "
            f"'{missing[0]}=55%'; a quota of 0 leaves a column out"
        )
    if not quotas:
        raise InputError(f"{place}: no column holds weights; head one 'weight'")
    unused = (headings[k] for k in numeric if k not in quotas)
    return quotas, [f"{place}: passed over the column {name!r}: it has no quota" for name in unused]
