"""From files of tables to a model: which page holds what, and which reader takes it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from itertools import chain
from pathlib import Path

from reliasym.errors import InputError
from reliasym.formats.model import Model
from reliasym.formats.networks import Network, read_edge_list
from reliasym.formats.options import Options
from reliasym.formats.tables.columns import KINDS, NO_COLUMNS, VALUE_ROLES, Columns
from reliasym.formats.tables.declared import missing_columns, place_columns
from reliasym.formats.tables.headers import Kind, find_header
from reliasym.formats.tables.pages import EDGE_LISTS, Page, read_pages, read_tables
from reliasym.formats.tables.probabilities import read_probabilities
from reliasym.formats.tables.proposals import proposing_columns
from reliasym.formats.tables.sets import read_sets
from reliasym.formats.tables.table import Table
from reliasym.formats.tables.weights import read_game
from reliasym.formats.text.encoding import read_bytes
from reliasym.formats.text.names import Names
from reliasym.formats.text.notes import counted


class TableFiles:
    """The files of one reading that are tables, each as its pages.

    Unless the system is `elsewhere`, one page must hold it. The other pages hold values.
    """

    def __init__(
        self, source: str, files: Sequence[list[Page]], options: Options, *, elsewhere: bool
    ) -> None:
        self._source, self._files, self._options = source, files, options
        pages = [page for file in files for page in file]
        self._own = None if elsewhere else _page_of_system(pages, options.columns)
        self._others = [page for page in pages if page is not self._own]
        self._declared = _declared(source, pages, self._own, options)
        self._tables: list[Table] = []

    def structure(self) -> Network | Model:
        assert self._own
        options, (file,) = self._options, (file for file in self._files if self._own in file)
        with _proposing([self._own], _assumed(self._own, options), options):
            self._tables = _tables(file, self._declared, options, alone=not self._files[1:])
            systems = [table for table in self._tables if not _has_values(table)]
            if not systems:
                raise InputError(
                    f"{self._source}: probabilities alone are no system; name its file too"
                )
            options.check_kind(self._source, systems[0].kind)
            return _structure_of(systems[0], options)

    def with_values(self, model: Model) -> Model:
        with _proposing_values(self._others, model, None, self._options):
            later = (file for file in self._files if self._own not in file)
            read = (_tables(file, self._declared, self._options, alone=False) for file in later)
            tables = [*self._tables, *chain.from_iterable(read)]
            values = list(filter(_has_values, tables))
            if len(tables) - len(values) > bool(self._own):
                raise several_systems(self._source)
            return _with_values(model, values, None, self._options)


def several_systems(source: str) -> InputError:
    return InputError(f"{source}: there is more than one system here; read one at a time")


def read_set_table(
    path: Path, kind: Kind, encoding: str | None, columns: Columns = NO_COLUMNS
) -> Model:
    """The model of a table that is known to hold paths, or cuts, and so needs no header."""
    pages = read_pages(path, read_bytes(path), encoding)
    if columns.kind not in (None, kind):
        raise InputError(f"--{kind} needs the column {kind}=, and not {columns}")
    with _proposing(pages, kind, Options(columns=columns)):
        table, *others = _tables_of(kind, pages, columns)
        if others:
            raise InputError(f"{path}: more than one sheet holds {kind}")
        return read_sets(table)


def with_value_table(model: Model, path: Path, assumed: str, options: Options) -> Model:
    """Unless a header says otherwise, the table holds what is `assumed`: p, q or rate."""
    pages = read_pages(path, read_bytes(path), options.encoding)
    with _proposing_values(pages, model, assumed, options):
        tables = _tables_of("probabilities", pages, options.columns)
        return _with_values(model, tables, assumed, options)


def _with_values(model: Model, tables: list[Table], assumed: str | None, options: Options) -> Model:
    if not tables:
        return model
    failures, notes = read_probabilities(tables, Names(model.system.components), assumed)
    return model._overridden(failures, tables[0].source, options.hours)._noting(notes)


def _has_values(table: Table) -> bool:
    return table.kind == "probabilities"


def _proposing(
    pages: Sequence[Page], kind: Kind | None, options: Options
) -> AbstractContextManager[None]:
    def trial(table: Table) -> str:
        needs_quota = table.kind == "weights" and options.quota is None
        found = _structure_of(table, replace(options, quota="100%") if needs_quota else options)
        summary = found.summary if isinstance(found, Network) else found._summary
        if table.kind == "cuts" and kind is None:
            return f"{summary} (write paths= if they are path sets)"
        return summary + ", given a --quota" * needs_quota

    return proposing_columns([] if options.columns else pages, kind, trial)


def _proposing_values(
    pages: Sequence[Page], model: Model, assumed: str | None, options: Options
) -> AbstractContextManager[None]:
    names = Names(model.system.components if pages else ())

    def trial(table: Table) -> str:
        failures, _ = read_probabilities([table], names, assumed)
        return f"the values of {counted(len(failures), 'component')}"

    open_pages = [] if options.columns.only(*VALUE_ROLES) else pages
    return proposing_columns(open_pages, "probabilities", trial, names, assumed)


def _structure_of(table: Table, options: Options) -> Network | Model:
    if table.kind == "edges":
        network = read_edge_list(table, options.directed)
        for edge in network.edges if options.failing != "nodes" else ():
            if edge.failure:
                edge.failure()  # a fault in its values is then refused with a proposal
        return network
    if table.kind == "weights":
        return read_game(table, options.quota, options.hours)
    return read_sets(table)


def _assumed(page: Page | None, options: Options) -> Kind | None:
    if options.of_a_network or (page and page.path.suffix.lower() in EDGE_LISTS):
        return "edges"
    return None if options.quota is None else "weights"


def _page_of_system(pages: Sequence[Page], columns: Columns) -> Page:
    """Of several, one that has the named columns; one that is headed as a system; or the first."""
    if not pages[1:]:
        return pages[0]
    named = columns.only(*KINDS)

    def rank(page: Page) -> tuple[bool, int]:
        header = find_header(page.ways)
        is_missed = bool(named) and not place_columns(page.ways, named)
        return is_missed, 1 if header is None else 2 * (header.kind == "probabilities")

    return min(pages, key=rank)


def _declared(
    source: str, pages: Sequence[Page], own: Page | None, options: Options
) -> dict[Page, Table]:
    """The roles of values go to the other pages that have such columns, or else to the system's."""
    columns, found = options.columns, {}
    if columns and not (own or (pages and not columns.kind)):
        raise InputError(f"{source}: no table here has a use for {columns}")
    if values := columns.only(*VALUE_ROLES):
        tried = (
            (page, page.declared(values, "probabilities")) for page in pages if page is not own
        )
        found = {page: table for page, table in tried if table}
    if rest := columns.only(*KINDS) if found else columns:
        page = own or pages[0]
        header = find_header(page.ways)
        kind = rest.kind or _assumed(own, options) or (header.kind if header else "probabilities")
        if not (table := page.declared(rest, kind)):
            raise missing_columns(str(page.path), page.ways, rest)
        found[page] = table
    return found


def _tables(
    pages: Sequence[Page], declared: Mapping[Page, Table], options: Options, *, alone: bool
) -> list[Table]:
    if not pages:
        return []
    names = (
        [str(name).strip() for name in options.quota] if isinstance(options.quota, Mapping) else []
    )
    given = [declared.get(page) for page in pages]
    return read_tables(pages, _assumed(pages[0], options), given, alone=alone, quotas=names)


def _tables_of(kind: Kind, pages: Sequence[Page], columns: Columns) -> list[Table]:
    path = pages[0].path
    if columns:
        if tables := [table for page in pages if (table := page.declared(columns, kind))]:
            return tables
        raise missing_columns(str(path), pages[0].ways, columns)
    tables = read_tables(pages, kind, [None] * len(pages))
    if all(table.kind != kind for table in tables):
        raise InputError(f"{path}: its header says that it holds {tables[0].kind}, not {kind}")
    return [table for table in tables if table.kind == kind]
