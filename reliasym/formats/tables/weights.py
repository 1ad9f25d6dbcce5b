"""Tables that give each player a weight, or one under each of several rules."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from reliasym.errors import InputError, suggestion
from reliasym.formats.inline.games import Entry, checked_rule, checked_weights, quota_value
from reliasym.formats.model import Model
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.non_names import refuse_fillers
from reliasym.formats.tables.probabilities import row_failure
from reliasym.formats.tables.table import Table
from reliasym.formats.text.amounts import decimal_mark, is_ambiguous, is_amount, read_amount
from reliasym.formats.text.headings import CHANCES, in_percent
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import doubtful_names
from reliasym.systems.labels import Component
from reliasym.systems.system import System

_TOTAL = re.compile(r"(grand )?(totals?|sum)\b.*|gesamt|summe", re.IGNORECASE)


def read_game(table: Table, quota: Any) -> Model:
    """`quota` is one value, or a mapping from the heading of each column of weights to its own."""
    assert table.header
    if quota is None:
        raise InputError(f"{table.source}: a table of weights needs a quota, as in --quota 51%")
    table.require_width(len(table.header.cells))
    own = _players_column(table)
    quotas, notes = _quotas(table, own, quota)
    if totals := _row_of_totals(table, own, quotas):
        table = replace(table, rows=[row for row in table.rows if row is not totals])
        notes.append(totals.passed_over("the totals"))
    players = [label_of_name(row.place, row.cell(own)) for row in table.rows]
    refuse_fillers(zip((row.place for row in table.rows), players, strict=True))
    rules = [_column_rule(table, players, *pair, notes) for pair in quotas.items()]
    if not (binding := [rule for rule in rules if rule is not None]):
        raise InputError(f"{table.source}: the quota must be above 0")
    rows = dict(zip(players, table.rows, strict=True))
    failures = {p: q for p, row in rows.items() if (q := row_failure(table, row, p)) is not None}
    places = {player: row.place for player, row in rows.items()}
    model = Model(reduce(operator.and_, binding), failures, table.source, places)
    doubts = doubtful_names((place, player) for player, place in places.items())
    return model._noting([*doubts, *notes, *table.notes])


def _column_rule(
    table: Table, players: list[Component], column: int, quota: Any, notes: list[str]
) -> System | None:
    """None if the quota is 0, which leaves the column out."""
    assert table.header
    heading = table.header.cells[column]
    place = f"{table.source}, column {heading!r}"
    entries = [Entry(r.place, p, r.cell(column)) for r, p in zip(table.rows, players, strict=True)]
    texts = [entry.text for entry in entries]
    mark = decimal_mark(texts)
    if not quota_value(f"{place}: the quota", quota, mark or "."):
        return None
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
    return checked_rule(place, weights, quota, mark)


def _mark_by_quota(texts: list[str], quota: Any) -> str | None:
    """If every weight has the same doubtful mark, the readings differ only by a factor of 1000."""
    doubtful = [*texts, *filter(is_ambiguous, [str(quota)])]
    for own, other in (".,", ",."):
        if all(is_ambiguous(text) and own in text for text in doubtful):
            total = sum(read_amount("", text, own) for text in texts)
            return own if "%" in str(quota) or quota_value("", quota, own) <= total else other
    return None


def _players_column(table: Table) -> int:
    others = [k for k, has in enumerate(table.meanings) if has not in ("weight", *CHANCES)]
    worded = [k for k in others if not _is_numeric(table, k)]
    candidates = table.columns("player", "name", "members") + worded + others
    if not candidates:
        raise InputError(f"{table.source}: no column names the players; head one 'player'")
    return min(candidates, key=lambda k: k not in worded and bool(worded) and k > 0)


def _quotas(table: Table, own: int, quota: Any) -> tuple[dict[int, Any], list[str]]:
    """The quota of each column of weights, and notes on the columns of numbers left out."""
    assert table.header
    place, headings = table.header
    others = [k for k, has in enumerate(table.meanings) if k != own and has not in ("id", *CHANCES)]
    known = table.columns("weight")
    numeric = [k for k in others if k in known or (headings[k] and _is_numeric(table, k))]
    is_plain = [headings[k].lower() for k in known] == ["weight"]
    needed = known if is_plain else numeric
    quotas: dict[int, Any] = {}
    if isinstance(quota, Mapping):
        for name, value in quota.items():
            named = [k for k in others if headings[k].lower() == str(name).strip().lower()]
            if len(named) != 1 or named[0] in quotas:
                hint = "" if named else suggestion(name, (headings[k] for k in others))
                count = "more than one quota or column" if named else "no column of weights"
                raise InputError(f"{place}: {count} is called {name!r}{hint}")
            quotas[named[0]] = value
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


def _is_numeric(table: Table, column: int) -> bool:
    return 2 * sum(is_amount(row.cell(column)) for row in table.rows) >= len(table.rows)


def _row_of_totals(table: Table, own: int, columns: Iterable[int]) -> Row | None:
    """A row that is called so must hold the sums. One that is not called so is a player."""
    for row in (table.rows[-1], table.rows[0]) if table.rows[1:] else ():
        if not _TOTAL.fullmatch(row.cell(own)):
            continue
        for column in columns:
            texts = [other.cell(column) for other in table.rows]
            mark = decimal_mark(texts) or "."
            whole = sum(read_amount("", text, mark) for text in texts if is_amount(text))
            if not is_amount(row.cell(column)) or whole != 2 * read_amount(
                "", row.cell(column), mark
            ):
                raise InputError(
                    f"{row.place}: is {row.shown} a row of totals or a player? It is not the sum "
                    "of the others; remove it, or rename it"
                )
        return row
    return None
