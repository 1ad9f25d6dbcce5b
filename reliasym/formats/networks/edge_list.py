"""Edge lists: a table with a header, or bare pairs of nodes as networkx writes them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from reliasym.errors import InputError
from reliasym.formats.networks.network import Network, Part, part_with
from reliasym.formats.tables.cells import Row
from reliasym.formats.tables.edge_lines import attributes_of
from reliasym.formats.tables.members import fillers, refuse_fillers
from reliasym.formats.tables.probabilities import ValueColumns
from reliasym.formats.tables.table import Table
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import seen_from


def read_edge_list(table: Table, directed: bool) -> Network:
    table, values = _without_sizes(table), ValueColumns(table)
    if table.header:
        table.require_width()
        if not (table.columns("source") and table.columns("target")):
            raise InputError(f"{table.source}: --columns must name both the source and the target")
        edges = [_headed_edge(table, values, row) for row in table.rows]
        directed = directed or _says_directed(table)
    else:
        edges = [_bare_edge(row) for row in table.rows]
    nodes: dict[str, Part] = {}
    for edge in edges:
        for end in edge.ids:
            nodes.setdefault(end, Part(edge.place, (end,)))
    uses = [(node.place, name) for name, node in nodes.items()]
    if table.header:  # networkx takes any word for a node
        refuse_fillers(uses)
    doubts = (*fillers(uses), *_repeats(edges, directed), *_strays(edges))
    notes = (*_weights(table), *doubts, *table.notes)
    return Network(table.source, list(nodes.values()), edges, directed, notes, values.notes)


def _without_sizes(table: Table) -> Table:
    """A first line with the numbers of nodes and edges looks like one more edge."""
    first, *rest = table.rows
    if table.header and table.header.place != first.place:
        return table
    cells = first.cells[1:] if first.cells[2:] and first.cells[0] == first.cells[1] else first.cells
    ends = table.columns("source", "target") or [0, 1]
    names = {row.cell(k) for row in rest for k in ends}
    if len(cells) != 2 or len(rest) < 2 or not all(c.isdecimal() and len(c) < 10 for c in cells):
        return table
    size, edges = map(int, cells if int(cells[1]) == len(rest) else cells[::-1])
    are_numbered = all(name.isdecimal() and len(name) < 10 and int(name) <= size for name in names)
    are_named = len(names) == size and not any(map(str.isdecimal, names))
    if edges != len(rest) or not (are_numbered or are_named):
        return table
    if len(names) == size and edges > 2 and (size == edges or not names.issuperset(cells)):
        note = first.passed_over("the numbers of nodes and edges")
        return replace(table, rows=rest).noting(note)
    return table.noting(
        f"{first.place}: {first.shown} is read as an edge; if it gives the numbers of nodes and "
        "edges, put '# ' before it"
    )


def _headed_edge(table: Table, values: ValueColumns, row: Row) -> Part:
    ends = _ends(row, table.columns("source")[0], table.columns("target")[0])
    name = next((row.cell(column) for column in table.columns("name")), "")
    if not values.are_filled(row):
        return Part(row.place, ends, name)
    return Part(row.place, ends, name, partial(values.failure, row, name or "-".join(ends)))


def _bare_edge(row: Row) -> Part:
    rest = row.cell(2)
    attributes = attributes_of(row.place, rest) if rest.startswith("{") else {}
    return part_with(row.place, _ends(row, 0, 1), attributes)


def _ends(row: Row, *columns: int) -> tuple[str, ...]:
    return tuple(str(label_of_name(row.place, row.cell(column))) for column in columns)


def _says_directed(table: Table) -> bool:
    for column in table.columns("direction"):
        marks = [row.cell(column).lower() in ("directed", "true", "yes") for row in table.rows]
        if any(marks) and not all(marks):
            place = table.rows[marks.index(False)].place
            raise InputError(f"{place}: directed and undirected edges together are not supported")
        if any(marks):
            return True
    return False


def _weights(table: Table) -> list[str]:
    weighted = (row for row in table.rows if row.cell(2)[:1] not in ("", "{"))
    if table.header or not (row := next(weighted, None)):
        return []
    return [
        f"{row.place}: passed over the third column as weights; if it holds probabilities, "
        'give --columns "p=3"'
    ]


def _repeats(edges: list[Part], directed: bool) -> Iterator[str]:
    """Some programs list each edge from both of its ends."""
    first: dict[tuple[str, ...], Part] = {}
    for edge in edges:
        earlier = first.setdefault(edge.ids if directed else tuple(sorted(edge.ids)), edge)
        if earlier is not edge and edge.name == earlier.name:
            other = seen_from(edge.place, earlier.place)
            yield f"{edge.place}: read as a second edge, parallel to that of {other}"


def _strays(edges: list[Part]) -> Iterator[str]:
    """A title or a footer of two words would be an edge that touches no other."""
    degrees = Counter(end for edge in edges for end in edge.ids)
    for edge in edges if edges[1:] else ():
        if all(degrees[end] == 1 for end in edge.ids):
            yield f"{edge.place}: {' '.join(edge.ids)!r} is read as an edge, and touches no other"
