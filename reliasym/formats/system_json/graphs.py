"""The JSON of systems too large for a list of sets: their circuit, diagram or weights.

All number the components from 0. In a circuit the gates take the numbers that follow. In a
diagram nodes 0 and 1 are the constants, and the others are [level, low, high]. The logic of a
game is a circuit on its rules.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, get_args

from reliasym.errors import InputError, check_choice, check_integer
from reliasym.systems.circuits.circuit import Circuit, Gate, GateKind
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram, DiagramBuilder
from reliasym.systems.games.game import MOST_RULES, Game, Rule
from reliasym.systems.labels import Component
from reliasym.systems.system import System

_ARITY = {"not": 1, "ite": 3}


def graph_to_json(system: System) -> dict[str, Any]:
    if isinstance(source := system._source, Circuit):
        return {"circuit": _circuit_to_json(source)}
    diagram = system._diagram
    nodes = [list(node) for node in diagram.nodes[2:]]
    return {"diagram": {"order": list(diagram.order), "nodes": nodes, "root": diagram.root}}


def game_to_json(game: Game) -> dict[str, Any]:
    rules = [{"quota": rule.quota, "weights": list(rule.weights)} for rule in game.rules]
    return {"rules": rules, "logic": _circuit_to_json(game.logic)}


def graph_from_json(form: str, stored: Any, components: tuple[Component, ...]) -> System:
    try:
        return System._of(components, _READERS[form](len(components), **stored))
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f'"{form}" does not have the shape that reliasym writes') from None


def _circuit_to_json(circuit: Circuit) -> dict[str, Any]:
    gates = [[gate.kind, list(gate.inputs), gate.threshold] for gate in circuit.gates]
    return {"gates": gates, "output": circuit.output}


def _game(size: int, rules: Any, logic: Any) -> Game:
    check_integer("the number of rules", len(rules), 1, MOST_RULES)
    circuit = _circuit(len(rules), **logic)
    for gate in circuit.gates:
        check_choice("gate of a game", gate.kind, ["and", "or"])
    return Game(tuple(_rule(size, **rule) for rule in rules), circuit)


def _rule(size: int, quota: Any, weights: Any) -> Rule:
    if len(weights) != size:
        raise InputError(f"a rule has {len(weights)} weights for {size} components")
    whole = [check_integer("a weight", weight, 0) for weight in weights]
    return Rule.reduced(whole, check_integer("a quota", quota, 0))


def _circuit(size: int, gates: Any, output: Any) -> Circuit:
    checked = []
    for wire, (kind, inputs, threshold) in enumerate(gates, size):
        check_choice("gate", kind, get_args(GateKind))
        wires = tuple(check_integer(f"an input of gate {wire}", w, 0, wire - 1) for w in inputs)
        if len(wires) != _ARITY.get(kind, len(wires)):
            raise InputError(f"gate {wire} has {len(wires)} inputs, and takes {_ARITY[kind]}")
        bounds = (1, len(wires)) if kind == "atleast" else (0, 0)
        checked.append(Gate(kind, wires, check_integer(f"k of gate {wire}", threshold, *bounds)))
    last = size + len(checked) - 1
    return Circuit(size, tuple(checked), check_integer("the output", output, 0, last))


def _diagram(size: int, order: Any, nodes: Any, root: Any) -> Diagram:
    if sorted(check_integer("a place in the order", k, 0) for k in order) != list(range(size)):
        raise InputError("the order of the diagram must hold each component's number once")
    builder, copies = DiagramBuilder(order), [FALSE, TRUE]
    for number, (level, *children) in enumerate(nodes, 2):
        low, high = (copies[check_integer("a node's child", c, 0, number - 1)] for c in children)
        below = min(builder.nodes[low][0], builder.nodes[high][0])
        copies.append(builder.node(check_integer("a node's level", level, 0, below - 1), low, high))
    return builder.finish(copies[check_integer("the root", root, 0, len(copies) - 1)])


_READERS: dict[str, Callable[..., Circuit | Diagram | Game]] = {
    "circuit": _circuit,
    "diagram": _diagram,
    "game": _game,
}
