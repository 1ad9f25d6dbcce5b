"""Write a system and its probabilities as a JSON document, and read one."""

from __future__ import annotations

import ast
import json
import math
import numbers
import os
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from reliasym.atomic import replacing
from reliasym.errors import InputError
from reliasym.formats.model import Model
from reliasym.formats.system_json.graphs import game_to_json, graph_from_json, graph_to_json
from reliasym.formats.text.encoding import require_decoded
from reliasym.formats.text.names import Names
from reliasym.formats.text.notes import counted
from reliasym.formats.text.values import failure_probability
from reliasym.systems.labels import Component, checked_labels, label_of_text, natural_key
from reliasym.systems.numbers.points import Mode, read_point
from reliasym.systems.system import SMALL, System, check_system

FORMAT, GAME_FORMAT = 1, 2  # only what format 1 cannot hold is saved in a later one
_GRAPHS = ("circuit", "diagram", "game")
_FORMS = ("paths", "cuts", "formula", *_GRAPHS)
_MOST_LISTED_COMPONENTS, _MOST_LISTED_SETS = 24, 1_000
_MOST_LISTED_PLAYERS = 12


def write(system: System, path: str | os.PathLike[str], p: Any = None, *, q: Any = None) -> None:
    """Save a system as JSON, with its probabilities `p` or `q` if they are given.

    `read` gives an equal system back. Labels may be text, numbers, and tuples or frozensets of
    those.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     rs.write(rs.bridge(), f"{folder}/bridge.json", p="9/10")
    ...     model = rs.read(f"{folder}/bridge.json")
    >>> model.system == rs.bridge(), rs.reliability(model.system, p=model.p)
    (True, 0.97848)
    """
    document = system_to_json(system)
    if p is not None or q is not None:
        point = read_point(system, p, q)
        if point.mode is Mode.SYMBOLIC:
            raise InputError("only numbers can be saved as probabilities, not symbols")
        values = [str(value) for value in (point.p if q is None else point.q)]
        by_name = dict(zip(map(str, system.components), values, strict=True))
        document["p" if q is None else "q"] = by_name if len(by_name) == len(values) else values
    with replacing(path) as scratch:
        scratch.write_text(json.dumps(document) + "\n", encoding="utf-8")


def system_to_json(system: System) -> dict[str, Any]:
    """Paths, cuts or a formula if the system is small, and else its weights, circuit or diagram."""
    components = [label_to_json(label) for label in check_system(system).components]
    if system._game and len(components) > _MOST_LISTED_PLAYERS:
        return {"format": GAME_FORMAT, "components": components, "game": game_to_json(system._game)}
    structure = _legible_form(system, components) or graph_to_json(system)
    return {"format": FORMAT, "components": components, **structure}


def read_json(path: Path, text: str) -> Model:
    """Keys that are not ours, such as the roles of a witness, are passed over."""
    require_decoded(path, text)
    try:
        document = json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
        if isinstance(document, dict) and "verdict" in document:  # what `check --json` prints
            document = document.get("witness")
            if not document:
                raise InputError("this result has no witness, and so no system")
        system = _system_of(document)
        summary = f"a saved system of {counted(len(system.components), 'component')}"
        return Model(system, _failures(document, system), str(path), _summary=summary)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: {_syntax_fault(error)}") from None
    except RecursionError:
        raise InputError(f"{path}: the JSON is nested too deeply") from None
    except (ValueError, ArithmeticError) as error:  # ours, and numbers too long to read
        raise InputError(f"{path}: {error}") from None


def _legible_form(system: System, stored: list[Any]) -> dict[str, Any] | None:
    if len(stored) > _MOST_LISTED_COMPONENTS:
        return None
    if system.is_monotone:
        for key, family in (("paths", system.minimal_paths), ("cuts", system.minimal_cuts)):
            if family().count() <= _MOST_LISTED_SETS:
                sets = [sorted(map(system._position, members)) for members in family()]
                sets.sort(key=lambda positions: (len(positions), positions))
                return {key: [[stored[k] for k in positions] for positions in sets]}
    elif len(stored) <= SMALL and all(map(_can_be_typed, stored)):
        terms = (
            " & ".join(("" if up else "~") + _typed(label) for label, up in implicant.items())
            for implicant in system.prime_implicants()
        )
        return {"formula": " | ".join(terms)}
    return None


def _can_be_typed(label: Any) -> bool:
    if isinstance(label, str):
        return '"' not in label
    return type(label) is int and label_of_text(str(label)) == label


def _typed(label: str | int) -> str:
    return f'"{label}"' if isinstance(label, str) else str(label)


def label_to_json(label: Component) -> Any:
    if label is None or isinstance(label, str | bool):
        return label
    if isinstance(label, numbers.Integral):
        return int(label)
    if isinstance(label, float) and math.isfinite(label):
        return label
    if isinstance(label, tuple):
        return [label_to_json(part) for part in label]
    if isinstance(label, frozenset):
        return {"set": [label_to_json(part) for part in sorted(label, key=natural_key)]}
    raise InputError(f"JSON cannot hold the label {label!r}; rename it, as in system.relabel(str)")


def _label_of_json(stored: Any) -> Component:
    if isinstance(stored, list):
        return tuple(_labels("a label", stored))
    if isinstance(stored, dict):
        return frozenset(_labels('the "set" of a label', stored.get("set")))
    return float(stored) if isinstance(stored, Decimal) else stored


def _labels(what: str, stored: Any) -> list[Component]:
    return [_label_of_json(label) for label in _list(what, stored)]


def _list(what: str, stored: Any) -> list[Any]:
    if not isinstance(stored, list):
        raise InputError(f"{what} must be a list, not {str(stored)[:40]!r}")
    return stored


def _system_of(document: Any) -> System:
    if not isinstance(document, dict):
        raise InputError('a system is an object, as in {"format": 1, "paths": [[1], [2, 3]]}')
    version = document.get("format", FORMAT)
    if version != FORMAT and not (version == GAME_FORMAT and "game" in document):
        raise InputError(
            f"it is in format {version!r}, and this reliasym reads format {FORMAT}, "
            f"and games in format {GAME_FORMAT}"
        )
    forms = [f for f in _FORMS if f in document and (f != "game" or version == GAME_FORMAT)]
    if len(forms) != 1:
        raise InputError(f'a system has one of "paths", "cuts" and "formula", not {len(forms)}')
    form, stored, components = forms[0], document[forms[0]], None
    if "components" in document or form in _GRAPHS:
        components = _labels('"components"', document.get("components"))
    if form == "formula":
        return System.from_formula(stored, components)
    if form in ("paths", "cuts"):
        sets = [_labels(f'each of "{form}"', members) for members in _list(f'"{form}"', stored)]
        return (System.from_paths if form == "paths" else System.from_cuts)(sets, components)
    return graph_from_json(form, stored, checked_labels(components or ()))


def _failures(document: dict[str, Any], system: System) -> dict[Component, Fraction]:
    keys = [key for key in ("p", "q") if document.get(key) is not None]
    if not keys:
        return {}
    if keys[1:]:
        raise InputError('give "p" or "q", not both')
    key, components = keys[0], system.components
    given = document.get(f"{key}_rounded") or document[key]  # a witness may be irrational
    pairs: Iterable[tuple[Component, Any]]
    if isinstance(given, dict):
        pairs = zip(_named(f'"{key}"', given, components), given.values(), strict=True)
    elif not isinstance(given, list):
        pairs = ((component, given) for component in components)
    elif len(given) == len(components):
        pairs = zip(components, given, strict=True)
    else:
        raise InputError(f'"{key}" has {len(given)} values for {len(components)} components')
    return {c: failure_probability(key, f"{key} of {c!r}", str(value)) for c, value in pairs}


def _named(place: str, keys: Iterable[str], components: Sequence[Component]) -> Iterator[Component]:
    """A key is a label as `write` prints it, which may be empty, or else a name as people type."""
    printed: dict[str, list[Component]] = {}
    for component in components:
        printed.setdefault(_with_sorted_sets(str(component)), []).append(component)
    names = Names(components)
    for key in keys:
        found = printed.get(_with_sorted_sets(key), [])
        yield found[0] if len(found) == 1 else names.find(place, key)


def _with_sorted_sets(label: str) -> str:
    """Python prints the members of a set in an order that changes from one process to the next."""
    if "frozenset({" not in label:
        return label
    try:
        tree = ast.parse(label, mode="eval")
    except (SyntaxError, ValueError, MemoryError):
        return label
    for node in reversed(list(ast.walk(tree))):  # inner sets first
        if isinstance(node, ast.Set):
            node.elts.sort(key=ast.dump)
    return ast.unparse(tree)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) != value:
            raise InputError(f"the key {key!r} is given twice")
    return found


def _syntax_fault(error: json.JSONDecodeError) -> str:
    if error.msg == "Extra data":
        return "more follows the system, and a file may hold only one"
    if error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated"):
        return "the file is truncated"
    return f"not valid JSON at column {error.colno} ({error.msg.removesuffix(' at')})"
