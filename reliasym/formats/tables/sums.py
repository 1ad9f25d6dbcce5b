"""Rows of a table of weights that are sums of other rows, and so may be no players."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.tables.cells import Row
from reliasym.formats.text.amounts import decimal_mark, is_amount, read_amount

_TOTAL = re.compile(r"(grand )?(totals?|sum)\b.*|gesamt|summe", re.IGNORECASE)
_SUBTOTAL = re.compile(r"\b(sub)?totals?\b|^(sum|summe|gesamt)$", re.IGNORECASE)
_ROUNDING = Fraction(1, 200)  # by which printed shares and populations may miss their sum


class Sums:
    """A sum is passed over if it has no name or is called a total. Any other gets a note.

    It stays a player, since one player may well weigh as much as all the others together.
    """

    def __init__(self, rows: Sequence[Row], own: int, quotas: Mapping[int, object]) -> None:
        self._own, self._quotas = own, quotas
        marks = {k: decimal_mark(row.cell(k) for row in rows) or "." for k in quotas}
        self._weights = {
            row.place: [_amount(row.cell(k), mark) for k, mark in marks.items()] for row in rows
        }
        self.notes: list[str] = []
        self.players = self._without_totals(list(rows))
        self._note_doubts(self.players, has_total=len(self.players) < len(rows))

    def _without_totals(self, rows: list[Row]) -> list[Row]:
        players: list[Row] = []
        group = 0  # where the players since the last total begin
        for k, row in enumerate(rows):
            name = row.cell(self._own)
            is_outer = k in (0, len(rows) - 1) and bool(_TOTAL.fullmatch(name))
            is_called_so = not name or is_outer or bool(_SUBTOTAL.search(name))
            parts = (players, players[group:], *([rows[1:]] if not k else []))
            least = 1 if not name or is_outer else 2
            if is_called_so and any(len(p) >= least and self._is_sum(row, p) for p in parts):
                self.notes.append(row.passed_over("the totals"))
                group = len(players)
            elif players and group == len(players) and self._is_threshold(row, players, rows[k:]):
                self.notes.append(row.passed_over("a threshold below the totals"))
            elif is_outer and rows[1:]:
                raise InputError(
                    f"{row.place}: is {row.shown} a row of totals or a player? It is not the sum "
                    "of the others; remove it, or rename it"
                )
            else:
                if is_called_so or (players and group == len(players)):
                    self.notes.append(f"{row.place}: {row.shown} is read as a player; is it one?")
                players.append(row)
        return players

    def _note_doubts(self, rows: list[Row], *, has_total: bool) -> None:
        if len(rows) < 3 or has_total:
            return
        k = max(range(len(rows)), key=lambda k: self._weights[rows[k].place])
        row, above, others = rows[k], rows[:k], rows[:k] + rows[k + 1 :]
        # Among three, as in 5, 3, 2, a sum is a common accident, unless the row stands out.
        longest = max(len(other.cell(self._own)) for other in others)
        if not others[2:] and k < 2 and len(row.cell(self._own)) <= longest + 1:
            return
        is_rounded = any(
            w > 1000 or w.denominator > 1 for r in rows for w in self._weights[r.place]
        )
        if self._is_sum(row, others):
            what = "is the sum of the rest"
        elif is_rounded and self._is_sum(row, others, _ROUNDING):
            what = "is nearly the sum of the rest"
        elif k > 1 and self._is_sum(row, above):
            what = "is the sum of the rows above it"
        elif k == len(rows) - 1 > 2 and self._is_threshold(row, others, [row]):
            what = "is the quota, or a majority of the rest"
        else:
            return
        self.notes.append(
            f"{row.place}: {row.shown} is read as a player, but its weight {what}; if it is no "
            "player, put '# ' before it"
        )

    def _totals(self, rows: Sequence[Row]) -> list[Fraction]:
        columns = zip(*(self._weights[row.place] for row in rows), strict=True)
        return [sum(column, Fraction(0)) for column in columns]

    def _is_sum(self, row: Row, parts: Sequence[Row], slack: Fraction = Fraction(0)) -> bool:
        pairs = zip(self._weights[row.place], self._totals(parts), strict=True)
        return any(self._weights[row.place]) and all(abs(w - t) <= slack * t for w, t in pairs)

    def _is_threshold(self, row: Row, players: Sequence[Row], rest: Sequence[Row]) -> bool:
        """Whether one of the last rows holds the quota or a majority, as in ``Majority,7``."""
        weight, total = self._weights[row.place][0], self._totals(players)[0]
        quota = _amount(str(next(iter(self._quotas.values()))), ".")
        is_usual = weight in (quota, total // 2 + 1, -(-2 * total // 3))
        return len(rest) <= 2 and total / 2 <= weight < total and is_usual


def _amount(text: str, mark: str) -> Fraction:
    return read_amount("", text, mark) if is_amount(text) else Fraction(0)
