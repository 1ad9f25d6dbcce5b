"""Structure functions as circuits of gates: the form in which people write them."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal, NamedTuple

from reliasym.systems.circuits import tables

GateKind = Literal["and", "or", "not", "xor", "atleast", "ite"]


class Gate(NamedTuple):
    """An "and" of nothing is true, an "or" of nothing false; "ite" reads if, then, else."""

    kind: GateKind
    inputs: tuple[int, ...]
    threshold: int = 0


@dataclass(frozen=True)
class Circuit:
    """Wire ``k < size`` is variable k, and wire ``size + g`` is gate g, fed by earlier wires."""

    size: int
    gates: tuple[Gate, ...]
    output: int

    def evaluate(self, variables: Sequence[Any], true: Any) -> Any:
        """Evaluate over any values that have the bitwise operators."""
        wires = list(variables)
        for gate in self.gates:
            wires.append(evaluate_gate(gate, [wires[wire] for wire in gate.inputs], true))
        return wires[self.output]

    def table(self) -> int:
        variables = [tables.variable(position, self.size) for position in range(self.size)]
        return self.evaluate(variables, tables.all_states(self.size))

    def dual(self) -> Circuit:
        builder = CircuitBuilder(self.size)
        negated = [builder.gate("not", [position]) for position in range(self.size)]
        return builder.finish(builder.gate("not", [builder.embed(self, negated)]))


def evaluate_gate(gate: Gate, inputs: Sequence[Any], true: Any) -> Any:
    false = true ^ true
    if gate.kind == "not":
        return true ^ inputs[0]
    if gate.kind == "ite":
        condition, then, otherwise = inputs
        return condition & then | (true ^ condition) & otherwise
    if gate.kind == "atleast":
        at_least = [true] + [false] * gate.threshold
        for value in inputs:
            for count in range(gate.threshold, 0, -1):
                at_least[count] = at_least[count] | at_least[count - 1] & value
        return at_least[-1]
    combine: Callable[[Any, Any], Any] = getattr(operator, f"__{gate.kind}__")
    return reduce(combine, inputs, true if gate.kind == "and" else false)


class CircuitBuilder:
    """Collects gates, sharing equal ones."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._wires: dict[Gate, int] = {}

    def gate(self, kind: GateKind, inputs: Iterable[int], threshold: int = 0) -> int:
        """Return the wire of a gate."""
        gate = Gate(kind, tuple(inputs), threshold)
        if kind == "atleast" and not 0 < threshold <= len(gate.inputs):
            return self.constant(threshold <= 0)
        return self._wires.setdefault(gate, self.size + len(self._wires))

    def constant(self, value: bool) -> int:
        return self.gate("and" if value else "or", [])

    def embed(self, circuit: Circuit, variables: Iterable[int]) -> int:
        """Copy `circuit`, feeding it from the wires `variables`, and return its output."""
        wires = list(variables)
        for gate in circuit.gates:
            wires.append(self.gate(gate.kind, (wires[w] for w in gate.inputs), gate.threshold))
        return wires[circuit.output]

    def finish(self, output: int) -> Circuit:
        return Circuit(self.size, tuple(self._wires), output)
