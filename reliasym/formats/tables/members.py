"""Cells that stand where the members of a set do, and may be something else."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from reliasym.errors import InputError
from reliasym.formats.tables import shapes
from reliasym.formats.tables.cells import Row
from reliasym.systems.labels import Component

_FILLER = re.compile(r"[(\[:]?[-\u2013\u2014]+[)\]:]?|n/a|N/A")
# With a minus sign it is no long number, and may well be a tag such as 1E-01.
_ROUNDED = re.compile(r"\d([.,]\d+)?[Ee]\+\d\d")
_REMARK = re.compile(r"remarks?|comments?|notes?|.*[?!]", re.IGNORECASE)
# These hardly occur within a name. The others do, as in FT.pump or P-101.
_JOINER = re.compile(
    r"(?<=\S)\s+(?:AND|and|And)\s+(?=\S)|(?<=[\w)])\s*[*&^\u2227\u00b7\u00d7]\s*(?=[\w(/~-])"
)
_DOUBTFUL_JOINERS = ".+/-"


def fillers(uses: Iterable[tuple[str, Component]]) -> Iterator[str]:
    """Given each place and the name used there, those that a spreadsheet or a typist left."""
    places: dict[str, str] = {}
    for place, label in uses:
        places.setdefault(str(label), place)
    for name, place in places.items():
        start = f"{place}: {name} stands where a name should"
        if _ROUNDED.fullmatch(name):
            yield f"{start}; a spreadsheet may have rounded it, so write the name in full"
        elif _FILLER.fullmatch(name) and not (name == "-" and "+" in places):
            yield f"{start}; leave the cell empty"


def refuse_fillers(uses: Iterable[tuple[str, Component]]) -> None:
    if message := next(fillers(uses), None):
        raise InputError(message)


def remarks_among_members(rows: Sequence[Row]) -> Iterator[str]:
    """In a table with no heading for them, the first cell that looks like a remark on its set."""
    inner = {cell for row in rows for cell in row.cells[:-1] or row.cells if cell}
    lasts = {row.cells[-1] for row in rows}
    are_numbers, are_words = all(map(str.isdigit, inner)), not any(" " in name for name in inner)
    are_tags = any(all(map(shapes.is_chance, row.cells)) for row in rows)
    # Or else each component has a column of its own.
    are_packed = len({row.cells[0] for row in rows} - {""}) > 1 or len(lasts) == 1
    for row in rows:
        *before, last = row.cells
        is_unlike = last not in inner and (
            (are_numbers and not last.isdigit())
            or (are_words and " " in last)
            or (are_packed and before[-1:] == [""])
        )
        is_unlike = is_unlike and " # " not in last  # which has a note of its own
        remarks = [cell for cell in row.cells[1:] if _REMARK.fullmatch(cell)]
        remarks += [cell for cell in row.cells if shapes.is_chance(cell) and not are_tags]
        if remarks or (before and is_unlike):
            yield (
                f"{row.place}: {(remarks or [last])[0]!r} is read as a member of the set; if its "
                "column holds remarks or values, name the members' columns with --columns"
            )
            return


def refuse_probabilities(rows: Sequence[Row], *, is_headed: bool) -> None:
    """A report gives each set its probability, in a column or at the end of the row."""
    if any(all(map(shapes.is_chance, row.cells)) for row in rows):
        return  # then these are names, such as 1E-01
    if rows[2:] and not any(map(shapes.is_chance, rows[0].cells)):
        rows = rows[1:]  # it may be a header in words that we do not know
    columns = [k for k in range(len(rows[0].cells)) if shapes.holds_chances(rows, k)]
    if columns or (not is_headed and all(shapes.is_chance(row.cells[-1]) for row in rows)):
        cell = rows[0].cells[columns[0] if columns else -1]
        raise InputError(f"{rows[0].place}: {cell!r} looks like a probability, not a member")


def counts_among_members(rows: Sequence[Row], kind: str) -> Iterator[str]:
    """Beside named members, a first column that counts the rows or a last cell that counts them."""
    if not rows[1:] or not all(row.cells[1:] for row in rows):
        return
    start = min(next((k for k, c in enumerate(r.cells) if not c.isdigit()), 0) for r in rows)
    has_digits = any(map(str.isdigit, "".join(cell for row in rows for cell in row.cells[1:])))
    sizes = (str(len(" ".join(row.cells[:-1]).split())) == row.cells[-1] for row in rows)
    if shapes.counts_rows(rows, 0) and (start or not has_digits):
        yield (
            f"{rows[0].place}: the first column is read as members; if it numbers the sets, give "
            f'--columns "{kind}={max(start, 1) + 1}-"'
        )
    elif all(sizes) and not any(row.cells[0].isdigit() for row in rows):
        yield f"{rows[0].place}: the last cell of a row is read as a member; is it the set's size?"


def split_at_joiners(
    rows: Sequence[Row], sizes: Sequence[Sequence[str]], *, is_one_set: bool
) -> tuple[list[Row] | None, list[str]]:
    """Part the one cell of each row at an operator, as in ``pump*spare``. None if there is none.

    A sign that may be part of a name parts the cell only if one of the columns `sizes` then counts
    the members of every set. If a cell `is_one_set`, a semicolon or a bar parts members too.
    """
    cells = [row.cells[0] for row in rows]
    if any(cell[0] in '{["' for cell in cells):
        return None, []
    signs = [re.compile(rf"(?<=\w)\s*{re.escape(sign)}\s*(?=\w)") for sign in _DOUBTFUL_JOINERS]
    counting = (s for s in signs if [str(len(s.split(cell))) for cell in cells] in sizes)
    for joiner in (_JOINER, *[re.compile(r"\s*[;|]\s*")] * is_one_set, *counting):
        for row in rows:
            if found := joiner.search(row.cells[0]):
                parted = [Row(r.place, [*filter(None, joiner.split(r.cells[0]))]) for r in rows]
                return parted, [f"{row.place}: {found[0].strip()!r} is read as joining two members"]
    return None, []


def joiners_in_names(sets: Sequence[tuple[Row, Sequence[Component]]]) -> Iterator[str]:
    """The first name with an operator in it. A weak one counts only if no set has two members."""
    weak = all(len(labels) == 1 for _, labels in sets)
    for row, labels in sets:
        for name in map(str, labels):
            found = _JOINER.search(name) or (weak and re.search(r"(?<=\w)[.+/-](?=[^\W\d])", name))
            if found:
                yield (
                    f"{row.place}: {name!r} is read as one component; if {found[0].strip()!r} "
                    "joins several, put a space in its place"
                )
                return
            if re.match(r"[/~!\u00ac]\w|NOT ", name):
                yield f"{row.place}: {name!r} is read as a name; a negation needs --formula"
                return


def capitals_in(header: Row) -> Iterator[str]:
    """A program that puts headings in capitals renames the components that head columns."""
    own, *names = header.cells
    if own.isupper() and own != "MCS" and "".join(names).isupper():
        name = next(name for name in names if name.isupper())
        yield (
            f"{header.place}: the header is all in capitals, and its cells are names: "
            f"the component is {name!r}, not {name.lower()!r}"
        )
