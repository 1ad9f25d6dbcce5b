"""Rewrite a circuit with threshold gates alone, in a shape that shows its modules."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from reliasym.systems.circuits.circuit import Circuit, Gate, GateKind

# Each round of grouping can reveal more twins, but after a few there is little left to gain.
_GROUPING_ROUNDS = 4


def wire_of(literal: int) -> int:
    """A literal is a wire, or ``~wire`` for its negation."""
    return literal if literal >= 0 else ~literal


class Threshold(NamedTuple):
    """A gate that is true when `needed` of its literals are."""

    needed: int
    literals: tuple[int, ...]

    @classmethod
    def joining(cls, kind: str, literals: Sequence[int]) -> Threshold:
        return cls(len(literals) if kind == "and" else 1, tuple(literals))

    @property
    def kind(self) -> GateKind:
        return (
            "and" if self.needed == len(self.literals) else "atleast" if self.needed > 1 else "or"
        )

    @property
    def wires(self) -> list[int]:
        return [literal if literal >= 0 else ~literal for literal in self.literals]

    def upright(self) -> tuple[Threshold, bool]:
        """This gate or its negation, whichever is true when all wires are, and which of the two."""
        if sum(literal >= 0 for literal in self.literals) >= self.needed:
            return self, False
        literals = tuple(~literal for literal in self.literals)
        return Threshold(len(literals) - self.needed + 1, literals), True


class Thresholds:
    """A circuit without constant inputs or repeated gates. Wires below `size` are variables.

    Every wire is true when all variables are, so a monotone tree keeps no negation, whether it
    was written in success logic or in failure logic.
    """

    def __init__(self, size: int) -> None:
        self.size = self.true = self.output = size
        self.gates = {self.true: Threshold(0, ())}
        self._wires: dict[tuple[int, ...], int] = {}

    def at_least(self, needed: int, literals: Sequence[int]) -> int:
        """The literal of a gate."""
        needed -= literals.count(self.true)
        literals = [literal for literal in literals if literal not in (self.true, ~self.true)]
        if not 0 < needed <= len(literals):
            return self.true if needed <= 0 else ~self.true
        if needed in (1, len(literals)):
            literals = list(dict.fromkeys(literals))
            needed = min(needed, len(literals))
        if len(literals) == 1:
            return literals[0]
        gate, negate = Threshold(needed, tuple(literals)).upright()
        key = (gate.needed, *sorted(gate.literals))
        wire = self._wires.setdefault(key, self.size + len(self.gates))
        self.gates.setdefault(wire, gate)
        return ~wire if negate else wire

    def join(self, kind: str, literals: Sequence[int]) -> int:
        """The literal of an "and" or an "or"."""
        return self.at_least(*Threshold.joining(kind, literals))

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        if then == self.true:
            return self.join("or", [condition, otherwise])
        if otherwise == ~self.true:
            return self.join("and", [condition, then])
        cases = [condition, then], [~condition, otherwise]
        return self.join("or", [self.join("and", case) for case in cases])

    def used(self) -> dict[int, Threshold]:
        """The gates that the output depends on, each after its inputs."""
        needed = {wire_of(self.output)}
        for wire in reversed(self.gates):
            if wire in needed:
                needed.update(self.gates[wire].wires)
        return {wire: gate for wire, gate in self.gates.items() if wire in needed}


def as_thresholds(circuit: Circuit) -> Thresholds:
    graph = Thresholds(circuit.size)
    literals = list(range(circuit.size))
    for gate in circuit.gates:
        literals.append(_translate(graph, gate, [literals[wire] for wire in gate.inputs]))
    graph.output = literals[circuit.output]
    for _ in range(_GROUPING_ROUNDS):
        graph = _merge_nested(graph)
        if not (twins := _find_twins(graph)):
            break
        graph = _group_twins(graph, twins)
    return graph


def _translate(graph: Thresholds, gate: Gate, inputs: list[int]) -> int:
    if gate.kind == "not":
        return ~inputs[0]
    if gate.kind == "ite":
        return graph.choose(*inputs)
    if gate.kind == "xor":
        return reduce(lambda odd, other: graph.choose(other, ~odd, odd), inputs, ~graph.true)
    if gate.kind == "atleast":
        return graph.at_least(gate.threshold, inputs)
    return graph.join(gate.kind, inputs)


def _rebuild(
    old: Thresholds,
    wires: Iterable[int],
    rewrite: Callable[[Thresholds, int, Callable[[int], int]], int],
) -> Thresholds:
    """Copy `wires` with ``rewrite(new graph, wire, the copy of an earlier literal)``."""
    new = Thresholds(old.size)
    copies: dict[int, int] = {}

    def copy(literal: int) -> int:
        return copies.get(literal, literal)

    for wire in wires:
        copies[wire] = rewrite(new, wire, copy)
        copies[~wire] = ~copies[wire]
    new.output = copy(old.output)
    return new


def _merge_nested(graph: Thresholds) -> Thresholds:
    """Dissolve each "and" that feeds only an "and" into it, and likewise each "or"."""
    gates = graph.used()
    readers = Counter(wire for gate in gates.values() for wire in gate.wires)
    dissolved = {
        wire
        for gate in gates.values()
        for wire in gate.literals
        if wire in gates and readers[wire] == 1 and gates[wire].kind == gate.kind != "atleast"
    }

    def rewrite(new: Thresholds, wire: int, copy: Callable[[int], int]) -> int:
        gate, literals, pending = gates[wire], [], [*reversed(gates[wire].literals)]
        while pending:
            if (literal := pending.pop()) in dissolved:
                pending += reversed(gates[literal].literals)
            else:
                literals.append(copy(literal))
        return new.at_least(len(literals) if gate.kind == "and" else gate.needed, literals)

    return _rebuild(graph, (wire for wire in gates if wire not in dissolved), rewrite)


def _find_twins(graph: Thresholds) -> dict[int, list[int]]:
    """Literals that feed exactly the same gates, all "and" or all "or", with their groups."""
    gates = graph.used()
    readers: dict[int, list[int]] = defaultdict(list)
    for wire, gate in gates.items():
        for literal in gate.literals:
            readers[literal].append(wire)
    groups: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for literal, wires in readers.items():
        if len(wires) > 1 and ~literal not in readers:
            groups[tuple(wires)].append(literal)
    return {
        literal: group
        for wires, group in groups.items()
        if len(group) > 1 and {gates[wire].kind for wire in wires} in ({"and"}, {"or"})
        for literal in group
    }


def _group_twins(graph: Thresholds, twins: dict[int, list[int]]) -> Thresholds:
    gates = graph.used()

    def rewrite(new: Thresholds, wire: int, copy: Callable[[int], int]) -> int:
        gate = gates[wire]
        if gate.kind == "atleast":
            return new.at_least(gate.needed, list(map(copy, gate.literals)))
        groups = (twins.get(literal, [literal]) for literal in gate.literals)
        distinct = {group[0]: group for group in groups}.values()
        return new.join(gate.kind, [new.join(gate.kind, list(map(copy, g))) for g in distinct])

    return _rebuild(graph, gates, rewrite)
