"""Tell what each file is, and put the files together into one model."""

from __future__ import annotations

import logging
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from reliasym.errors import InputError
from reliasym.formats.galileo import GalileoTree, is_galileo
from reliasym.formats.model import Model
from reliasym.formats.networks import Network, is_graphml, read_edge_list, read_gml, read_graphml
from reliasym.formats.open_psa import read_fault_tree
from reliasym.formats.system_json import read_json
from reliasym.formats.tables.cells import is_workbook
from reliasym.formats.tables.headers import Kind
from reliasym.formats.tables.parting import EDGE_LISTS, read_tables
from reliasym.formats.tables.probabilities import read_probabilities
from reliasym.formats.tables.sets import read_sets
from reliasym.formats.tables.table import Table
from reliasym.formats.tables.weights import read_game
from reliasym.formats.text.encoding import decode, read_bytes
from reliasym.formats.text.notes import shown
from reliasym.formats.xml.elements import Element, parse_xml
from reliasym.formats.xml.xinclude import expand_includes

_GML = re.compile(r"^\s*graph\s*\[", re.MULTILINE)

# An element is the root of an Open-PSA document.
_Structure = GalileoTree | Network | Table | Model
_Content = Element | _Structure

_log = logging.getLogger("reliasym")


@dataclass(frozen=True)
class Options:
    """The arguments of `read` that say how to read the files."""

    top: str | None
    mission_time: Any
    terminals: Iterable[Any] | None
    failing: str | None
    directed: bool
    quota: Any
    encoding: str | None
    has_rates: bool = False  # which give any system a use for the mission time

    @property
    def of_a_tree(self) -> bool:
        return self.top is not None or (self.mission_time is not None and not self.has_rates)

    @property
    def of_a_network(self) -> bool:
        return self.terminals is not None or self.failing is not None or self.directed


def read(
    *paths: str | os.PathLike[str],
    top: str | None = None,
    mission_time: Any = None,
    terminals: Iterable[Any] | None = None,
    failing: str | None = None,
    directed: bool = False,
    quota: Any = None,
    encoding: str | None = None,
    exact: bool = False,
) -> Model:
    """Read a system and its probabilities from one or more files.

    The system is a fault tree in Open-PSA, which may span files, or in Galileo; a network in GML,
    in GraphML or as an edge list; a table of paths, cuts or weights; or JSON as `write` saves it.
    Tables of probabilities may come with it, and override those of the system's own files.

    For a fault tree, `top` names the top gate and `mission_time` is in hours, by default 8760.
    For a network, `terminals` and `failing` are as in `System.from_graph`, and `directed` gives
    the edges of an edge list a direction. For a table of weights, `quota` is a number, a share
    such as ``"65%"``, or a mapping with one of those for each column. `encoding` names a code page
    other than UTF-8. With `exact`, the probabilities are fractions and not floats.

    What is passed over or doubtful is in the model's `notes`, and is logged as a warning.
    """
    options = Options(top, mission_time, terminals, failing, directed, quota, encoding)
    model = replace(read_files(paths, options), _exact=exact)
    for line in shown(model.notes):
        _log.warning("%s", line)
    return model


def read_files(paths: Sequence[str | os.PathLike[str]], options: Options) -> Model:
    if not paths:
        raise InputError("name at least one file to read")
    if wrong := [path for path in paths if not isinstance(path, str | os.PathLike)]:
        raise InputError(f"each argument must name one file, and one is {wrong[0]!r}")
    files = list({os.path.abspath(path): Path(path) for path in paths}.values())
    source = ", ".join(map(str, files))
    contents = [content for path in files for content in _contents(path, options, not files[1:])]
    tables = [c for c in contents if isinstance(c, Table) and c.kind == "probabilities"]
    structure = _one_structure(source, [c for c in contents if c not in tables])
    if isinstance(structure, Table) and structure.kind == "edges":
        structure = read_edge_list(structure, options.directed)
    _check_options(source, structure, options)
    model = _model_of(structure, options)
    return _with_probabilities(model, tables, None) if tables else model


def read_set_table(path: Path, kind: Kind, encoding: str | None) -> Model:
    """The model of a table that is known to hold paths, or cuts, and so needs no header."""
    table, *others = _tables_of(kind, path, encoding)
    if others:
        raise InputError(f"{path}: more than one sheet holds {kind}")
    return read_sets(table)


def with_probability_table(model: Model, path: Path, assumed: str, encoding: str | None) -> Model:
    """Unless a header says otherwise, the table holds what is `assumed`: p or q."""
    return _with_probabilities(model, _tables_of("probabilities", path, encoding), assumed)


def _with_probabilities(model: Model, tables: list[Table], assumed: str | None) -> Model:
    failures, notes = read_probabilities(tables, model.system.components, assumed)
    return model._overridden(failures, tables[0].source)._noting(notes)


def _check_options(source: str, structure: list[Element] | _Structure, options: Options) -> None:
    if options.of_a_tree and not isinstance(structure, list | GalileoTree):
        raise InputError(f"{source}: only a fault tree has a top gate and a mission time")
    if options.of_a_network and not isinstance(structure, Network):
        raise InputError(f"{source}: only a network has terminals, directions and failing nodes")
    if options.directed and isinstance(structure, Network) and not structure.directed:
        raise InputError(f"{source}: the file says that the network is not directed")
    is_game = isinstance(structure, Table) and structure.kind == "weights"
    if options.quota is not None and not is_game:
        raise InputError(f"{source}: only a table of weights, such as 'player,weight', has a quota")


def _model_of(structure: list[Element] | _Structure, options: Options) -> Model:
    match structure:
        case GalileoTree():
            return structure.model(options.top, options.mission_time)
        case Network():
            return structure.model(options.terminals, options.failing)
        case Table(kind="weights"):
            return read_game(structure, options.quota)
        case Table():
            return read_sets(structure)
        case Model():
            return structure
    return read_fault_tree(structure, options.top, options.mission_time)


def _tables_of(kind: Kind, path: Path, encoding: str | None) -> list[Table]:
    tables = read_tables(path, read_bytes(path), encoding, kind)
    if all(table.kind != kind for table in tables):
        raise InputError(f"{path}: its header says that it holds {tables[0].kind}, not {kind}")
    return [table for table in tables if table.kind == kind]


def _contents(path: Path, options: Options, alone: bool) -> Sequence[_Content]:
    data, suffix, encoding = read_bytes(path), path.suffix.lower(), options.encoding
    text = "" if is_workbook(data) else decode(path, data, encoding)
    if text.strip():
        if suffix in (".xml", ".graphml") or re.match(r"\s*<[?!a-z]", text):
            return [_xml_content(parse_xml(path, text), encoding)]
        if suffix in (".json", ".jsonl") or re.match(r'\s*{\s*"', text):
            return [read_json(path, text)]
        if suffix == ".gml" or _GML.search(text, endpos=10_000):
            return [read_gml(path, text)]
        if suffix == ".dft" or is_galileo(text):
            return [GalileoTree(path, text)]
    if options.of_a_network or suffix in EDGE_LISTS:
        return read_tables(path, data, encoding, "edges", alone=alone)
    return read_tables(path, data, encoding, None if options.quota is None else "weights")


def _xml_content(root: Element, encoding: str | None) -> Element | Network:
    if is_graphml(root):
        return read_graphml(root)
    if root.tag != "opsa-mef":
        raise root.error(f"expected <opsa-mef> or <graphml>, not <{root.tag}>")
    expand_includes(root, encoding)
    return root


def _one_structure(source: str, contents: list[_Content]) -> list[Element] | _Structure:
    roots = [content for content in contents if isinstance(content, Element)]
    others = [content for content in contents if not isinstance(content, Element)]
    if not contents:
        raise InputError(f"{source}: probabilities alone are no system; name its file too")
    if len(others) + bool(roots) > 1:
        raise InputError(f"{source}: there is more than one system here; read one at a time")
    return roots or others[0]
