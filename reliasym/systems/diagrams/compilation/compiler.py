"""Turn a circuit into a tree of modules with a decision diagram each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, reduce

from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder
from reliasym.systems.circuits.decomposition import Gates, split
from reliasym.systems.circuits.thresholds import Threshold, as_thresholds, wire_of
from reliasym.systems.diagrams.compilation.variable_orders import candidate_orders
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram, DiagramBuilder, diagram_of_table
from reliasym.systems.diagrams.modules import Modules

# A module with so few inputs is built from its truth table, without oxidd.
_TABULATED = 10


def compile_circuit(circuit: Circuit) -> Modules:
    graph = as_thresholds(circuit)
    top, modules = wire_of(graph.output), split(graph)
    parts: dict[int, Diagram] = {}
    # A module that turns out constant is true, because every gate is when all variables are.
    certain: set[int] = set()
    for gates in modules:
        wire = next(reversed(gates))
        parts[wire] = _build(gates, certain)
        if parts[wire].root == TRUE:
            certain.add(wire)
    if top < circuit.size:
        builder = DiagramBuilder([top])
        parts[graph.true] = builder.finish(builder.node(0, FALSE, TRUE))
    if graph.output < 0:
        parts[next(reversed(parts))] = next(reversed(parts.values())).negated()
    negations = any(min(g.literals, default=0) < 0 for gates in modules for g in gates.values())
    return Modules(circuit.size, _pruned(parts, circuit.size), graph.output >= 0 and not negations)


def _build(gates: Gates, certain: set[int]) -> Diagram:
    orders = ([wire for wire in order if wire not in certain] for order in candidate_orders(gates))
    entries = ((order, _narrowed(gates, order, certain)) for order in orders)
    inputs = {wire for gate in gates.values() for wire in gate.wires if wire not in gates}
    if len(inputs) > _TABULATED:
        from reliasym.systems.diagrams.compilation.portfolio import Candidate, first_that_fits

        return first_that_fits(Candidate(*entry) for entry in entries)
    order, circuit = next(entries)
    return replace(_tabulated(circuit), order=tuple(order))


@lru_cache(maxsize=1024)
def _tabulated(circuit: Circuit) -> Diagram:
    return diagram_of_table(circuit.table(), circuit.size)


def _narrowed(gates: Gates, order: Sequence[int], certain: set[int]) -> Circuit:
    """The gates as steps that oxidd knows, on variables numbered by their place in `order`."""
    builder = CircuitBuilder(len(order))
    wires = {wire: level for level, wire in enumerate(order)}
    first_level = dict(wires)
    for wire, gate in gates.items():
        for constant in certain.intersection(gate.wires):
            wires[constant], first_level[constant] = builder.constant(True), len(order)
        # Taking the lowest input first leaves what is already built untouched.
        literals = sorted(gate.literals, key=lambda literal: -first_level[wire_of(literal)])
        inputs = [wires[k] if k >= 0 else builder.gate("not", [wires[~k]]) for k in literals]
        wires[wire] = _count(builder, gate, inputs)
        first_level[wire] = min((first_level[below] for below in gate.wires), default=0)
    return builder.finish(wires[wire])


def _count(builder: CircuitBuilder, gate: Threshold, inputs: list[int]) -> int:
    if not inputs:
        return builder.constant(True)
    if gate.kind != "atleast":
        kind = gate.kind
        return reduce(lambda built, wire: builder.gate(kind, (wire, built)), inputs)
    at_least = [builder.constant(True)] + [builder.constant(False)] * gate.needed
    for seen, wire in enumerate(inputs, 1):
        # A count that the remaining inputs cannot bring up to the threshold is of no use.
        for count in range(
            min(seen, gate.needed), max(0, gate.needed - len(inputs) + seen - 1), -1
        ):
            at_least[count] = builder.gate("ite", (wire, at_least[count - 1], at_least[count]))
    return at_least[-1]


def _pruned(parts: dict[int, Diagram], size: int) -> tuple[Diagram, ...]:
    """Drop the inputs and parts that do not matter, and number the other parts in turn."""
    needed = {next(reversed(parts))}
    for wire in reversed(parts):
        if wire in needed:
            needed.update(parts[wire].support)
    kept = [wire for wire in parts if wire in needed]
    numbers = {wire: number for number, wire in enumerate(kept, size)}
    return tuple(parts[wire].on_support(numbers) for wire in kept)
