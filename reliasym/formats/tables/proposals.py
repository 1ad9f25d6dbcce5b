"""After a refusal, find the `--columns` that would read the file.

The columns are chosen by the shape of their cells. They are proposed only if a trial works.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations

from reliasym.errors import InputError, ReliasymError
from reliasym.formats.tables import shapes
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.columns import Columns
from reliasym.formats.tables.doubts import DoubtError
from reliasym.formats.tables.headers import SETS, Kind, find_header
from reliasym.formats.tables.pages import Page
from reliasym.formats.tables.table import Table
from reliasym.formats.text.amounts import is_amount
from reliasym.formats.text.headings import MARKS, RATES, meaning
from reliasym.formats.text.names import Names
from reliasym.formats.text.values import is_number, typed_number

_Roles = list[tuple[str, int]]
# Reads a table, and says what it has read.
Trial = Callable[[Table], str]

_QUOTABLE = re.compile(r"""[^"'$`!\\=,;\x00-\x1f\udc80-\udcff]+""")


@contextmanager
def proposing_columns(
    pages: Sequence[Page],
    kind: Kind | None,
    trial: Trial,
    names: Names | None = None,
    assumed: str | None = None,
) -> Iterator[None]:
    """Add a proposal to a refusal. Values need the `names` of the components to be placed."""
    try:
        yield
    except InputError as error:
        for page in pages:
            if isinstance(error, DoubtError) and find_header(page.ways):
                continue
            if proposal := _proposal(page, kind, trial, names, assumed):
                raise InputError(f"{error}; {proposal}") from None
        raise


def _proposal(
    page: Page, kind: Kind | None, trial: Trial, names: Names | None, assumed: str | None
) -> str | None:
    layout = _Layout(page, kind)
    if not layout.rows:
        return None
    kind = kind or layout.likeliest_kind()
    if names is not None:
        roles = layout.values(names, assumed)
    elif kind in SETS:
        roles = layout.sets(kind)
    else:
        roles = layout.edges() if kind == "edges" else layout.weights()
    for ending in ("", "-") if kind in SETS else ("",):
        pairs = ((role, str(k + 1) + ending if ending else layout.name(k)) for role, k in roles)
        columns = Columns(tuple(pairs))
        try:
            if roles and (table := page.declared(columns, kind)):
                return f"{columns} would read it as {trial(table)}"
        except ReliasymError:
            continue
    return None


class _Layout:
    """The header of a page, if it has one, its rows of data, and what each column holds."""

    def __init__(self, page: Page, kind: Kind | None) -> None:
        rows = page.likeliest_rows()
        if known := find_header(page.ways):
            self.header, rows = None if known.commented else known.row, known.below
        else:
            first = [k for k, cell in enumerate(rows[-1].cells) if cell][:1] if rows else []
            wide = [row for row in rows if row.cells[1:]] if kind not in SETS else rows
            start = shapes.first_data_row(wide, first, ()) if wide else 0
            self.header = wide[start - 1] if start else None
            rows = [row for row in rows if wide[start:] and row.number >= wide[start].number]
        self.rows, _ = shapes.without_footers(rows)
        width = min((len(row.cells) for row in self.rows), default=0)
        filled = [k for k in range(width) if any(row.cell(k) for row in self.rows)]
        self._is_ragged = any(len(row.cells) > width for row in self.rows)
        self._chances = [k for k in filled if shapes.holds_chances(self.rows, k)]
        self._numbers = [k for k in filled if shapes.holds_numbers(self.rows, k)]
        self._words = [k for k in filled if k not in self._numbers]
        self._others = [k for k in filled if k not in self._chances]
        self._amounts = [k for k in self._numbers if not shapes.counts_rows(self.rows, k)]

    def name(self, column: int) -> str:
        """Its heading, if that is safe in a shell and cannot be taken for a number."""
        heading = self._heading(column)
        is_plain = _QUOTABLE.fullmatch(heading) and not re.fullmatch(r"\d{1,3}(-\d*)?", heading)
        is_alone = self.header and self.header.cells.count(heading) == 1
        return heading if is_plain and is_alone else str(column + 1)

    def likeliest_kind(self) -> Kind:
        if sets := self._headed(*SETS):
            return "paths" if meaning(self._heading(sets[0])) == "paths" else "cuts"
        if self._is_ragged:
            return "cuts"
        if self._ends():
            return "edges"
        return "weights" if set(self._amounts) - set(self._chances) and self._words else "cuts"

    def weights(self) -> _Roles:
        weights = self._headed("weight") or self._amounts or self._numbers[-1:]
        players = [k for k in (*self._words, *self._others) if k not in weights[:1]]
        return [("player", players[0]), ("weight", weights[0])] if weights and players else []

    def edges(self) -> _Roles:
        ends = self._headed("source", "target")
        ends = ends if len(ends) == 2 else self._ends() or self._others[:2]
        roles = list(zip(("source", "target"), ends, strict=False))
        return [*roles, *self._value_roles(ends, self._chances, None)] if ends[1:] else []

    def sets(self, kind: str) -> _Roles:
        """Reports put a number and the probabilities first, and so the members come after those."""
        marked = [k for k in self._others if all(row.cell(k).lower() in MARKS for row in self.rows)]
        if marked[1:]:
            return []  # each component has a column of its own
        named = [k for k in self._others if k or not self._labels_rows(k)] or self._others
        later = [k for k in named if all(k > chance for chance in self._chances)] or named
        headed = [k for k in self._headed("members", *SETS) if k in named]
        return [(kind, k) for k in (headed or [k for k in later if k in self._words] or later)[:1]]

    def values(self, names: Names, assumed: str | None) -> _Roles:
        if not self._others:
            return []
        own = max(
            reversed(self._others), key=lambda k: sum(row.cell(k) in names for row in self.rows)
        )
        numeric = self._amounts or self._numbers if assumed == "rate" else []
        roles = self._value_roles([own], self._chances or numeric, assumed)
        return [("component", own), *roles] if roles else []

    def _value_roles(self, taken: list[int], numeric: list[int], assumed: str | None) -> _Roles:
        groups = [("p",), ("q",), RATES]
        for group in groups[::-1] if assumed == "rate" else groups:
            if known := self._headed(*group):
                return list({meaning(self._heading(k)) or "": k for k in known}.items())
        column = next((k for k in numeric if k not in taken), None)
        if column is None or assumed == "rate":
            return [] if column is None else [("rate", column)]
        # Parts mostly work, so values near 1 are reliabilities.
        values = [typed_number("", c) for row in self.rows if is_number(c := row.cell(column))]
        return [("p" if 2 * sum(values) > len(values) else "q", column)]

    def _ends(self) -> list[int]:
        """Two columns that share names."""
        cells = {k: {row.cell(k) for row in self.rows} for k in self._others}
        pairs = sorted(combinations(self._others, 2), key=lambda p: -len(cells[p[0]] & cells[p[1]]))
        return next((list(pair) for pair in pairs[:1] if cells[pair[0]] & cells[pair[1]]), [])

    def _labels_rows(self, column: int) -> bool:
        letters = [row.cell(column) for row in self.rows] == list("ABCDEFGH"[: len(self.rows)])
        numbered = self.header or self._chances or not is_amount(self.rows[0].cell(column + 1))
        return bool(numbered) and (letters or shapes.counts_rows(self.rows, column))

    def _heading(self, column: int) -> str:
        return self.header.cell(column) if isinstance(self.header, Row) else ""

    def _headed(self, *meanings: str) -> list[int]:
        cells = self.header.cells if self.header else []
        return [k for wanted in meanings for k, cell in enumerate(cells) if meaning(cell) == wanted]
