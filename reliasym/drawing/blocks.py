"""What a block diagram shows: a tree of blocks, cut down to as many as can be read."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field
from heapq import nlargest
from itertools import islice
from typing import Literal, NamedTuple

from reliasym.drawing.canvas import name
from reliasym.drawing.series_parallel import factored
from reliasym.errors import LimitError
from reliasym.systems.circuits.circuit import Circuit, Gate
from reliasym.systems.standard import bridge
from reliasym.systems.system import SMALL, System

MOST_BLOCKS, LARGEST_DIAGRAM = 48, 200_000
_LONGEST_ROW, _TALLEST_STACK = 10, 12

Kind = Literal["part", "summary", "series", "parallel", "bridge"]


@dataclass
class Block:
    """The `text` of a parallel block says how many branches must work, if that is not one."""

    kind: Kind
    text: str = ""
    parts: list[Block] = field(default_factory=list)
    position: int | None = None


class _Signal(NamedTuple):
    wire: int
    positive: bool


def blocks_of(system: System) -> Block:
    labels = [name(component) for component in system.components]
    if len(labels) == 5 and (roles := bridge().isomorphism(system)):
        places = [system._position(roles[role]) for role in sorted(roles)]
        return Block("bridge", parts=[Block("part", labels[k], position=k) for k in places])
    if len(labels) <= SMALL and system.is_monotone:
        return _Unfolding(factored(system), labels).root
    if isinstance(system._source, Circuit):
        return _Unfolding(system._source, labels).root
    if len(system._diagram) > LARGEST_DIAGRAM:
        raise LimitError(
            f"a block diagram is drawn for up to {LARGEST_DIAGRAM:,} diagram nodes, and this "
            f"system has {len(system._diagram):,}; draw a network with networkx instead"
        )
    return _by_cuts(system) if system.is_monotone else _by_implicants(system)


def _by_cuts(system: System) -> Block:
    cuts = system.minimal_cuts()
    stages = [
        _group("parallel", system, dict.fromkeys(cut, True))
        for cut in islice(cuts, _LONGEST_ROW - 1)
    ]
    return Block("series", parts=stages + _more(cuts.count() - len(stages), "more cuts"))


def _by_implicants(system: System) -> Block:
    implicants = system.prime_implicants()
    rows = [_group("series", system, states) for states in implicants[:_TALLEST_STACK]]
    return Block("parallel", parts=rows + _more(len(implicants) - len(rows), "more implicants"))


def _group(kind: Kind, system: System, states: dict[object, bool]) -> Block:
    parts = [
        Block("part", "¬" * (not states[c]) + name(c), position=system._position(c))
        for c in sorted(states, key=system._position)[:_TALLEST_STACK]
    ]
    return Block(kind, parts=parts + _more(len(states) - len(parts), "more"))


def _more(count: int, what: str) -> list[Block]:
    return [Block("summary", f"{count:,} {what}")] if count else []


class _Unfolding:
    """Opens the gates of a circuit from the top, until there is no room for more blocks."""

    def __init__(self, circuit: Circuit, labels: list[str]) -> None:
        self._size, self._labels = circuit.size, labels
        self._gates: list[Gate] = list(circuit.gates)
        self._supports = [1 << position for position in range(circuit.size)]
        for gate in circuit.gates:
            self._supports.append(self._support(gate.inputs))
        top = self._through_negations(_Signal(circuit.output, True))
        self.root, room = self._closed(top), MOST_BLOCKS - 1
        waiting = deque([(self.root, top)])
        while waiting:
            block, signal = waiting.popleft()
            if block.kind == "part":
                continue
            kind, text, inputs = self._open(signal)
            most = _LONGEST_ROW if kind == "series" else _TALLEST_STACK
            shown = inputs if len(inputs) <= most else nlargest(most - 1, inputs, key=self._reach)
            if min(len(inputs), most) - 1 <= room:
                room -= min(len(inputs), most) - 1
                block.kind, block.text, block.parts = kind, text, [*map(self._closed, shown)]
                waiting += zip(block.parts, shown, strict=True)
                block.parts += _more(len(inputs) - len(shown), "more")

    def _reach(self, signal: _Signal) -> int:
        return self._supports[signal.wire].bit_count()

    def _support(self, wires: tuple[int, ...]) -> int:
        support = 0
        for wire in wires:
            support |= self._supports[wire]
        return support

    def _closed(self, signal: _Signal) -> Block:
        if signal.wire < self._size:
            text = "¬" * (not signal.positive) + self._labels[signal.wire]
            return Block("part", text, position=signal.wire)
        return Block("summary", f"{self._reach(signal):,} parts")

    def _through_negations(self, signal: _Signal) -> _Signal:
        """Pass the gates that have only one input."""
        while signal.wire >= self._size:
            gate = self._gates[signal.wire - self._size]
            if len(gate.inputs) != 1:
                break
            signal = _Signal(gate.inputs[0], signal.positive != (gate.kind == "not"))
        return signal

    def _open(self, signal: _Signal) -> tuple[Kind, str, list[_Signal]]:
        """As `_gate`, but a series within a series is taken into it, and likewise in parallel."""
        kind, text, inputs = self._gate(signal)
        if text:
            return kind, text, inputs
        flat, seen, pending = [], set(), inputs[::-1]
        while pending:
            if (inner := pending.pop()) in seen:
                continue
            seen.add(inner)
            if inner.wire >= self._size and (opened := self._gate(inner))[:2] == (kind, ""):
                pending += opened[2][::-1]
            else:
                flat.append(inner)
        return kind, "", flat

    def _gate(self, signal: _Signal) -> tuple[Kind, str, list[_Signal]]:
        gate, positive = self._gates[signal.wire - self._size], signal.positive
        if gate.kind == "ite":
            condition, then, otherwise = gate.inputs
            unless = self._added("and", self._added("not", condition), otherwise)
            gate = Gate("or", (self._added("and", condition, then), unless))
        keeps_sign = positive or gate.kind == "xor"
        inputs = [self._through_negations(_Signal(wire, keeps_sign)) for wire in gate.inputs]
        if gate.kind == "xor":
            return "parallel", "odd" if positive else "even", inputs
        needed = {"and": len(inputs), "or": 1}.get(gate.kind, gate.threshold)
        needed = needed if positive else len(inputs) - needed + 1
        if needed == len(inputs):
            return "series", "", inputs
        return "parallel", "" if needed == 1 else f"{needed}/{len(inputs)}", inputs

    def _added(self, kind: Literal["and", "not"], *inputs: int) -> int:
        self._gates.append(Gate(kind, inputs))
        self._supports.append(self._support(inputs))
        return len(self._supports) - 1
