"""Tell what each file is, and put the files together into one model."""

from __future__ import annotations

import logging
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from reliasym.errors import InputError
from reliasym.formats.galileo import GalileoTree, is_galileo
from reliasym.formats.model import Model
from reliasym.formats.networks import Network, is_graphml, read_gml, read_graphml
from reliasym.formats.open_psa import read_fault_tree
from reliasym.formats.options import Options
from reliasym.formats.system_json import read_json
from reliasym.formats.tables.cells import is_workbook
from reliasym.formats.tables.columns import Columns
from reliasym.formats.tables.pages import Page, read_pages
from reliasym.formats.tabular import TableFiles, several_systems
from reliasym.formats.text.encoding import decode, read_bytes
from reliasym.formats.text.notes import shown
from reliasym.formats.xml.elements import Element, parse_xml
from reliasym.formats.xml.xinclude import expand_includes

_GML = re.compile(r"^\s*graph\s*\[", re.MULTILINE)

# An element is the root of an Open-PSA document, and a fault tree may span several.
_Content = Element | GalileoTree | Network | Model
_Structure = list[Element] | GalileoTree | Network | Model

_log = logging.getLogger("reliasym")


def read(
    *paths: str | os.PathLike[str],
    top: str | None = None,
    mission_time: Any = None,
    terminals: Iterable[Any] | None = None,
    failing: str | None = None,
    directed: bool = False,
    quota: Any = None,
    columns: Any = None,
    encoding: str | None = None,
    exact: bool = False,
) -> Model:
    """Read a system and its probabilities from one or more files.

    The system is a fault tree in Open-PSA, which may span files, or in Galileo; a network in GML,
    in GraphML or as an edge list; a table of paths, cuts or weights; or JSON as `write` saves it.
    Tables of probabilities or rates may come with it, and override the system's own values.

    `columns` names the columns of a table by their headings or numbers, as in
    ``"player=Party, weight=2"`` or in a mapping. The roles are player, weight, source, target,
    cuts, paths, component, p, q, rate, mtbf, mttr and repair. Other columns are passed over.

    For a fault tree, `top` names the top gate. `mission_time` is in hours, by default 8760.
    For a network, `terminals` and `failing` are as in `System.from_graph`, and `directed` gives
    the edges of an edge list a direction. For a table of weights, `quota` is a number, a share
    such as ``"65%"``, or a mapping with one of those for each column. `encoding` names a code page
    other than UTF-8. With `exact`, the probabilities are fractions and not floats.

    What is passed over or doubtful is in the model's `notes`, and is logged as a warning.
    """
    named = Columns.read(columns)
    options = Options(top, mission_time, terminals, failing, directed, quota, encoding, named)
    model = replace(read_files(paths, options), _exact=exact)
    check_mission_time(model, mission_time)
    for line in shown(model.notes):
        _log.warning("%s", line)
    return model


def read_files(
    paths: Sequence[str | os.PathLike[str]], options: Options, system: Model | None = None
) -> Model:
    """If the `system` is given, the files hold only its values."""
    if not paths:
        raise InputError("name at least one file to read")
    if wrong := [path for path in paths if not isinstance(path, str | os.PathLike)]:
        raise InputError(f"each argument must name one file, and one is {wrong[0]!r}")
    files = list({os.path.abspath(path): Path(path) for path in paths}.values())
    source = ", ".join(map(str, files))
    contents = [_content(path, options.encoding) for path in files]
    others = [content for content in contents if not isinstance(content, list)]
    others += [system] if system else []
    books = [content for content in contents if isinstance(content, list)]
    tables = TableFiles(source, books, options, elsewhere=bool(others))
    structure = _one_structure(source, others, options) if others else tables.structure()
    return tables.with_values(_model_of(structure, options))


def check_mission_time(model: Model, mission_time: Any) -> None:
    if mission_time is not None and model._laws is None:
        raise InputError("only a fault tree, or a system with failure rates, has a mission time")


def _model_of(structure: _Structure, options: Options) -> Model:
    match structure:
        case GalileoTree():
            return structure.model(options.top, options.mission_time)
        case Network():
            return structure.model(options.terminals, options.failing, options.hours)
        case Model():
            return structure
    return read_fault_tree(structure, options.top, options.mission_time)


def _content(path: Path, encoding: str | None) -> _Content | list[Page]:
    data, suffix = read_bytes(path), path.suffix.lower()
    text = "" if is_workbook(data) else decode(path, data, encoding)
    if text.strip():
        if suffix in (".xml", ".graphml") or re.match(r"\s*<[?!a-z]", text):
            return _xml_content(parse_xml(path, text), encoding)
        if suffix in (".json", ".jsonl") or re.match(r'\s*{\s*"', text):
            return read_json(path, text)
        if suffix == ".gml" or _GML.search(text, endpos=10_000):
            return read_gml(path, text)
        if suffix == ".dft" or is_galileo(text):
            return GalileoTree(path, text)
    return read_pages(path, data, encoding)


def _xml_content(root: Element, encoding: str | None) -> Element | Network:
    if is_graphml(root):
        return read_graphml(root)
    if root.tag != "opsa-mef":
        raise root.error(f"expected <opsa-mef> or <graphml>, not <{root.tag}>")
    expand_includes(root, encoding)
    return root


def _one_structure(source: str, contents: list[_Content], options: Options) -> _Structure:
    roots = [content for content in contents if isinstance(content, Element)]
    others = [content for content in contents if not isinstance(content, Element)]
    if len(others) + bool(roots) > 1:
        raise several_systems(source)
    structure = roots or others[0]
    kinds = {list: "tree", GalileoTree: "tree", Network: "edges"}
    options.check_kind(source, kinds.get(type(structure), "saved"))
    if options.directed and isinstance(structure, Network) and not structure.directed:
        raise InputError(f"{source}: the file says that the network is not directed")
    return structure
