"""Find the header of a table: the first row that reads as one and suits the row below it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from reliasym.formats.tables.cells import Row, Sheet
from reliasym.formats.text.headings import CHANCES, MARKS, RATES, meaning
from reliasym.formats.text.values import is_number

Kind = Literal["probabilities", "paths", "cuts", "edges", "weights"]
SETS = ("paths", "cuts")

LONGEST_PREAMBLE = 40


class Header(NamedTuple):
    """The rows `above` and `below` it are without the `remarks`."""

    kind: Kind
    row: Row
    above: list[Row]
    below: list[Row]
    remarks: list[Row]
    delimiter: str
    commented: bool

    @property
    def meanings(self) -> list[str | None]:
        return [meaning(cell) for cell in self.row.cells]

    def columns(self, *meanings: str) -> list[int]:
        return [k for k, has in enumerate(self.meanings) if has in meanings]


def find_header(ways: list[Sheet], game: Collection[str] | None = None) -> Header | None:
    """In the split that shows a header of several cells; else in the likeliest that shows one.

    If the table is known to be a `game`, that holds the headings which its quotas name, and a
    column of weights may have any heading.
    """
    lone = None
    for sheet in ways:
        header = None if lone and sheet.delimiter == " " else _header_of(sheet, game)
        if header and header.row.cells[1:]:
            return header
        lone = lone or header
    return lone


def kind_of(row: Row, below: list[Row], game: Collection[str] | None = None) -> Kind | None:
    """What a table would hold if this row were its header."""
    cells = [cell for cell in row.cells if cell]
    meanings = [meaning(cell) for cell in cells]
    has_values = any(is_number(cell) or cell.startswith("{") for cell in cells)
    if game and cells[1:] and {name.lower() for name in game} <= {c.lower() for c in cells}:
        return "weights" if not below or len(row.cells) >= len(below[0].cells) else None
    if (
        "source" in meanings
        and "target" in meanings
        and not (meanings[0] in SETS and holds_marks(row, below))
    ):
        return None if has_values and len(list(filter(None, meanings))) == 2 else "edges"
    named = bool({"name", "player"}.intersection(meanings))
    # A report may put other columns before the sets. Beside components, sets are a remark.
    is_report = not (named or has_values) and (
        meanings[0] in ("id", "probability") or any(meanings[1:-1])
    )
    # In "id,q,cut sets" that column counts them.
    counts = (r.cell(k) for r in below for k, c in enumerate(row.cells) if meaning(c) in SETS)
    is_report = is_report and not (below and all(map(str.isdigit, counts)))
    first = 2 if meanings[0] in ("id", "name", "members", None) else 1
    for own in meanings if is_report else meanings[:first]:
        if own in SETS and (
            row.cells[0] == "#" if is_report and row.is_remark else not row.is_remark
        ):
            return "paths" if own == "paths" else "cuts"
    if not cells[1:] or (has_values and cells[0].lower() != "player"):
        return None
    values = [k for k, cell in enumerate(row.cells) if meaning(cell) in CHANCES]
    if "weight" in meanings and game is not None:
        return "weights"
    values = values or [k for k, cell in enumerate(row.cells) if meaning(cell) in ("rate", "mtbf")]
    if not values:
        is_game = named if game is None else named or "members" in meanings
        return "weights" if is_game and (game is not None or "weight" in meanings) else None
    # Or else p could be a node or a component.
    plausible = named or any(is_number(other.cell(values[0])) for other in below)
    return "probabilities" if plausible and len(values) < len(row.cells) else None


def holds_marks(header: Row, rows: list[Row]) -> bool:
    """Whether every column but the first holds only marks, such as 1 and 0."""
    start = next(k for k, cell in enumerate(header.cells) if cell) + 1
    return bool(rows) and all(
        len(row.cells) <= len(header.cells) and all(c.lower() in MARKS for c in row.cells[start:])
        for row in rows
        if not row.is_remark
    )


def _header_of(sheet: Sheet, game: Collection[str] | None) -> Header | None:
    """If none suits the rows, the first serves to say what is wrong with them."""
    candidates = list(_candidates(sheet, game))
    for header, following in zip(candidates, [*candidates[1:], None], strict=False):
        repeated = following and following.row.cells == header.row.cells
        if repeated or (_suits(header) and not _is_title_of(header, following)):
            return header
    return candidates[0] if candidates else None


def _candidates(sheet: Sheet, game: Collection[str] | None) -> Iterator[Header]:
    spaced = sheet.delimiter == " "
    rows = [row for row in sheet.rows if not row.is_remark or kind_of(row, [])]
    for k, found in enumerate(rows[:LONGEST_PREAMBLE]):
        if not (kind := kind_of(found, rows[k + 1 :], game)):
            continue
        row = Row(found.place, found.cells[1:]) if spaced and found.cells[0] == "#" else found
        above, below = ([r for r in part if not r.is_remark] for part in (rows[:k], rows[k + 1 :]))
        # Split at spaces, a sentence is seldom as wide as the rows.
        if not (spaced and below and len(row.cells) != len(below[0].cells)):
            remarks = [r for r in sheet.rows if r.is_remark and r is not found]
            yield Header(kind, row, above, below, remarks, sheet.delimiter, found.is_remark)


def _suits(header: Header) -> bool:
    if header.kind == "edges" or not header.below:
        return True
    first = header.below[0]
    if header.kind == "weights":
        return any(cell[:1].isdigit() or is_number(cell) for cell in first.cells)
    if header.kind == "probabilities":
        return any(is_number(first.cell(column)) for column in header.columns(*CHANCES, *RATES))
    headings = [meaning(cell) for cell in header.row.cells if cell]
    is_known = not headings[1:] or any(headings[1:])
    return is_known or (bool(first.cells[1:]) and holds_marks(header.row, [first]))


def _is_title_of(header: Header, following: Header | None) -> bool:
    """As "Minimal paths" is, just above ``path,components``. Plain ``paths`` is no title."""
    (word, *others) = filter(None, header.row.cells)
    if others or word in SETS or following is None or following.kind != header.kind:
        return False
    words = {cell for cell in following.row.cells if cell.isalpha()}
    if any(
        row.cells != following.row.cells and words.intersection(row.cells)
        for row in following.below
    ):
        return False
    adjacent = header.below[:1] == [following.row]
    return _suits(following) and (adjacent or len(list(filter(None, following.meanings))) > 1)
