"""The pages of a file, each parted into its header, its data, and what is passed over."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from reliasym.errors import InputError, suggestion
from reliasym.formats.tables import doubts, shapes
from reliasym.formats.tables.cells import (
    Row,
    Sheet,
    is_workbook,
    read_workbook,
    ways_to_split,
    with_hash_comments,
    without_margin,
)
from reliasym.formats.tables.columns import Columns
from reliasym.formats.tables.declared import declared_table, place_columns
from reliasym.formats.tables.edge_lines import checked_edges, split_edges
from reliasym.formats.tables.headers import LONGEST_PREAMBLE, SETS, Header, Kind, find_header
from reliasym.formats.tables.table import Table
from reliasym.formats.text.amounts import is_amount
from reliasym.formats.text.encoding import decode
from reliasym.formats.text.headings import meaning
from reliasym.formats.text.values import is_number

EDGE_LISTS = (".edges", ".edgelist", ".el")

_HEADERS = ("'component,p'", "'paths'", "'cuts'", "'source,target'", "'player,weight'")


def read_pages(path: Path, data: bytes, encoding: str | None) -> list[Page]:
    if is_workbook(data):
        pages = [Page(path, [sheet], None) for sheet in read_workbook(path, data)]
    else:
        text = decode(path, data, encoding)
        plain = with_hash_comments(text) if path.suffix.lower() in EDGE_LISTS else text
        pages = [Page(path, ways_to_split(path, plain), text)]
    if not (pages := [page for page in pages if page.ways[0].rows]):
        raise InputError(f"{path} is empty")
    return pages


def read_tables(
    pages: Sequence[Page],
    assumed: Kind | None,
    declared: Sequence[Table | None],
    *,
    alone: bool = False,
    quotas: Collection[str] = (),
) -> list[Table]:
    """The table of each page of a file that has a header; or its one table, of the kind `assumed`.

    Some pages have a table `declared` already. A file that is read `alone` must hold the system,
    and not only probabilities. `quotas` names the columns of weights.
    """
    found = [
        table or page.table(assumed, alone, quotas)
        for page, table in zip(pages, declared, strict=True)
    ]
    if tables := [table for table in found if table]:
        firsts = (p.ways[0].rows[0] for p, table in zip(pages, found, strict=True) if not table)
        notes = (row.passed_over("a sheet without a header that is known") for row in firsts)
        return [tables[0].noting(*notes), *tables[1:]]
    cells = {cell for row in pages[0].likeliest_rows()[:LONGEST_PREAMBLE] for cell in row.cells}
    for name in quotas:
        if name.lower() not in map(str.lower, cells):
            raise InputError(f"{pages[0].path} has no column {name!r}{suggestion(name, cells)}")
    if assumed is None or assumed == "weights" or pages[1:]:
        examples = _HEADERS[-1] if assumed == "weights" else ", ".join(_HEADERS)
        raise InputError(
            f"{pages[0].path}: cannot tell what it holds; a table needs a header, "
            f"such as {examples}"
        )
    return [pages[0].headless(assumed)]


@dataclass(frozen=True, eq=False)
class Page:
    """A sheet of a workbook, or a `text` with the `ways` to split it."""

    path: Path
    ways: list[Sheet]
    text: str | None

    def declared(self, columns: Columns, kind: Kind) -> Table | None:
        """None if it has no such columns."""
        placed = place_columns(self.ways, columns)
        return declared_table(str(self.path), placed, kind) if placed else None

    def likeliest_rows(self) -> list[Row]:
        """Without the remarks, in the first way that splits most of them."""
        splits = (way for way in self.ways if _mostly_split(way.rows))
        return [row for row in next(splits, self.ways[0]).rows if not row.is_remark]

    def table(self, assumed: Kind | None, alone: bool, quotas: Collection[str]) -> Table | None:
        """None if it has no header."""
        header = find_header(self.ways, quotas if assumed == "weights" else None)
        is_open = header is None or (header.kind == "weights" and len(header.below) == 1)
        if assumed == "weights" and not quotas and is_open:
            table = self._weights_in_a_line(header)
            if table or header is None:
                return table
        if header is None:
            return None
        if assumed in (*SETS, "probabilities"):
            return None if _is_data_of(assumed, header) else self._headed(header)
        if "edges" not in (assumed, header.kind) or not self._is_line_of_edges(header, alone):
            return self._headed(header)
        edges = self.headless("edges")
        if header.kind != "edges" or header.commented or header.above:
            return edges
        return edges.noting(f"{header.row.place}: {header.row.shown} is an edge here, not a header")

    def headless(self, kind: Kind) -> Table:
        if kind == "edges":
            rows, remarks = self._edge_rows()
        else:
            splits = (way for way in self.ways if kind in SETS or _mostly_split(way.rows))
            rows, remarks = _without_remarks(next(splits, self.ways[0]).rows)
        if not rows:
            raise InputError(f"{self.path}: the table has no rows")
        rows, notes = shapes.without_footers(rows)
        if kind != "probabilities":  # there, the names of the components tell a title from a row
            doubts.refuse_title(rows)
        notes += [row.passed_over("a remark") for row in remarks]
        return Table(str(self.path), kind, None, rows, notes=tuple(notes))

    def _weights_in_a_line(self, header: Header | None) -> Table | None:
        """One row of weights, perhaps below the names; or one column of them, without names."""
        rows, notes = shapes.without_footers(without_margin(self.likeliest_rows()))
        start = next((k for k, row in enumerate(rows) if is_amount(row.cells[-1])), len(rows))
        titles, lines = rows[:start], rows[start:]
        weights = [(row.place, cell) for row in lines for cell in row.cells]
        names = [str(k + 1) for k in range(len(weights))]
        is_column = all(len(row.cells) == 1 for row in lines)
        if len(lines) == 1 and titles and len(titles[-1].cells) == len(weights):
            names = titles.pop().cells
            if not is_amount(weights[0][1]):  # as in "seats,5,3,2"
                names, weights = names[1:], weights[1:]
        # A cell such as 000 is the end of a number whose thousands were parted.
        are_numbers = all(is_amount(w) and not re.fullmatch(r"0\d+", w) for _, w in weights)
        if not (weights[1:] and are_numbers and (is_column or not lines[1:])):
            return None
        if header and (len(names) == len(header.row.cells) or any(map(meaning, names))):
            return None
        notes += [row.passed_over("a title") for row in titles]
        body = [Row(place, [name, w]) for name, (place, w) in zip(names, weights, strict=True)]
        roles = ("player", "weight")
        first = Row(lines[0].place, list(roles))
        return Table(str(self.path), "weights", first, body, roles, tuple(notes), self.text is None)

    def _headed(self, header: Header) -> Table:
        above = doubts.data_above(header)
        if above and header.kind != "probabilities":  # there, the components will tell
            doubts.refuse_above(above[0], header.row)
        below, footers = shapes.without_footers(header.below)
        rows, notes = doubts.body_of(header._replace(below=below))
        if not rows:
            raise InputError(f"{header.row.place}: the table has no rows")
        if _could_be_an_edge(header):
            if not _is_standard(header) or header.delimiter == " ":
                advice = "Head the columns 'source,target', with a comma and above the first edge"
                doubts.refuse(header.row, "a header", advice)
            notes.append(header.row.passed_over("as the header what could also be an edge"))
        notes += [row.passed_over("a title") for row in header.above]
        notes += [row.passed_over("a remark") for row in header.remarks]
        first, *rows = without_margin([header.row, *rows])
        return Table(
            str(self.path),
            header.kind,
            first,
            rows,
            tuple(map(meaning, first.cells)),
            (*notes, *footers),
            is_workbook=self.text is None,
            data_above=tuple(above),
        )

    def _is_line_of_edges(self, header: Header, alone: bool) -> bool:
        """Whether the `header` is better read as one more line of a bare edge list."""
        try:
            rows, _ = self._edge_rows()
        except InputError:
            return False
        if header.commented:
            known = list(filter(None, header.meanings))
            adds_nothing = header.meanings[:2] == known == ["source", "target"] or not known[1:]
            return adds_nothing or bool(header.above) or any("{" in row.cell(2) for row in rows)
        is_list = self.path.suffix.lower() in EDGE_LISTS
        if header.kind != "edges":
            return is_list or (alone and self.text is not None)
        if not header.below or doubts.data_above(header):
            return is_list or doubts.headings_are_names(header)
        is_like_list = header.delimiter == " " and not _is_standard(header)
        return (is_list or is_like_list) and doubts.headings_are_names(header)

    def _edge_rows(self) -> tuple[list[Row], list[Row]]:
        if self.text is not None:
            return split_edges(self.path, self.text)
        rows, remarks = _without_remarks(self.ways[0].rows)
        return checked_edges(rows), remarks


def _is_data_of(kind: Kind | None, header: Header) -> bool:
    """Whether a row that would head another kind of table is data in a table of this `kind`."""
    if header.kind == kind:
        return False
    if kind == "probabilities":
        return len(header.row.cells) == 2 and is_number(header.row.cells[1])
    return header.kind not in SETS and doubts.headings_are_names(header)


def _could_be_an_edge(header: Header) -> bool:
    if header.kind != "edges" or header.commented:
        return False
    return doubts.is_shaped_like_an_edge(header) and doubts.headings_are_names(header)


def _is_standard(header: Header) -> bool:
    return {"source", "target"} <= {cell.lower() for cell in header.row.cells}


def _without_remarks(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    data = without_margin([row for row in rows if not row.is_remark])
    return data, [row for row in rows if row.is_remark]


def _mostly_split(rows: list[Row]) -> bool:
    data = [row for row in rows if not row.is_remark]
    return 2 * sum(len(row.cells) > 1 for row in data) >= len(data)
