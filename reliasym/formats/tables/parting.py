"""Part a file of rows into its header, its data, and what is passed over."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from reliasym.errors import InputError
from reliasym.formats.tables import doubts
from reliasym.formats.tables.cells import (
    Row,
    Sheet,
    is_workbook,
    read_workbook,
    ways_to_split,
    with_hash_comments,
    without_margin,
)
from reliasym.formats.tables.edge_lines import checked_edges, split_edges
from reliasym.formats.tables.headers import SETS, Header, Kind, find_header
from reliasym.formats.tables.table import Table
from reliasym.formats.text.encoding import decode
from reliasym.formats.text.values import is_number

EDGE_LISTS = (".edges", ".edgelist", ".el")

_HEADERS = ("'component,p'", "'paths'", "'cuts'", "'source,target'", "'player,weight'")


def read_tables(
    path: Path,
    data: bytes,
    encoding: str | None,
    assumed: Kind | None = None,
    *,
    alone: bool = False,
) -> list[Table]:
    """The table of each sheet that has a header; or the one table, of the kind `assumed`.

    A file that is read `alone` must hold the system, and not only probabilities.
    """
    sheets = [page for page in _pages(path, data, encoding) if page.ways[0].rows]
    if not sheets:
        raise InputError(f"{path} is empty")
    found = [sheet.table(assumed, alone) for sheet in sheets]
    if tables := [table for table in found if table]:
        firsts = (s.ways[0].rows[0] for s, table in zip(sheets, found, strict=True) if not table)
        notes = (row.passed_over("a sheet without a header that is known") for row in firsts)
        return [tables[0].noting(*notes), *tables[1:]]
    if assumed is None or assumed == "weights" or sheets[1:]:
        examples = _HEADERS[-1] if assumed == "weights" else ", ".join(_HEADERS)
        raise InputError(
            f"{path}: cannot tell what it holds; a table needs a header, such as {examples}"
        )
    return [sheets[0].headless(assumed)]


@dataclass(frozen=True)
class _Page:
    """A sheet of a workbook, or a `text` with the `ways` to split it."""

    path: Path
    ways: list[Sheet]
    text: str | None

    def table(self, assumed: Kind | None, alone: bool) -> Table | None:
        """None if it has no header."""
        header = find_header(self.ways, game=assumed == "weights")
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
        if kind != "probabilities":  # there, the names of the components tell a title from a row
            doubts.refuse_title(rows)
        notes = tuple(row.passed_over("a remark") for row in remarks)
        return Table(str(self.path), kind, None, rows, notes)

    def _headed(self, header: Header) -> Table:
        above = doubts.data_above(header)
        if above and header.kind != "probabilities":  # there, the components will tell
            doubts.refuse_above(above[0], header.row)
        rows, notes = doubts.body_of(header)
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
        is_workbook = self.text is None
        return Table(str(self.path), header.kind, first, rows, tuple(notes), is_workbook, (*above,))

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


def _pages(path: Path, data: bytes, encoding: str | None) -> list[_Page]:
    if is_workbook(data):
        return [_Page(path, [sheet], None) for sheet in read_workbook(path, data)]
    text = decode(path, data, encoding)
    plain = with_hash_comments(text) if path.suffix.lower() in EDGE_LISTS else text
    return [_Page(path, ways_to_split(path, plain), text)]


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
