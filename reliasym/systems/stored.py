"""A Boolean function as versioned plain data, which outlives our internal classes."""

from __future__ import annotations

from typing import Any

import numpy as np

from reliasym.errors import InputError
from reliasym.systems.circuits.circuit import Circuit, Gate
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.games.game import Game, Rule

Source = int | Circuit | Diagram | Game

# Format 2 adds games. The other forms are still written in format 1, which any release opens.
_FORMATS = (1, 2)
_STORED_INTEGER = "<i4"


def format_of(source: Source) -> int:
    return 2 if isinstance(source, Game) else 1


def to_data(source: Source) -> tuple[str, Any]:
    if isinstance(source, Game):
        return "game", (list(map(tuple, source.rules)), to_data(source.logic)[1])
    if isinstance(source, Circuit):
        return "circuit", (list(map(tuple, source.gates)), source.output)
    if isinstance(source, Diagram):
        arrays = np.stack([source.level, source.low, source.high]).astype(_STORED_INTEGER)
        return "diagram", (source.order, arrays.tobytes(), source.root)
    return "table", source


def from_data(version: int, size: int, form: str, data: Any) -> Source:
    if version not in _FORMATS:
        raise InputError(f"this system was pickled in format {version}; upgrade reliasym")
    if form == "game":
        rules, logic = data
        return Game(tuple(Rule(*rule) for rule in rules), _circuit(len(rules), *logic))
    if form == "circuit":
        return _circuit(size, *data)
    if form == "diagram":
        order, arrays, root = data
        level, low, high = np.frombuffer(arrays, _STORED_INTEGER).astype(np.int32).reshape(3, -1)
        return Diagram(order, level, low, high, root)
    return int(data)


def _circuit(size: int, gates: Any, output: int) -> Circuit:
    return Circuit(size, tuple(Gate(*gate) for gate in gates), output)
