"""The gates of a Galileo file, and the system that works when its top event is absent."""

from __future__ import annotations

import graphlib
import re
from pathlib import Path
from typing import Any, NamedTuple

from reliasym.errors import InputError, suggestion
from reliasym.formats.galileo.events import read_event
from reliasym.formats.galileo.tokens import Token, statements, unended
from reliasym.formats.laws import Constant, Law, mission_hours
from reliasym.formats.model import Model
from reliasym.formats.text.notes import counted
from reliasym.systems.circuits.circuit import CircuitBuilder
from reliasym.systems.labels import natural_key
from reliasym.systems.system import System

_TOPLEVEL = re.compile(r'^\s*toplevel\s+("[^"\n]*"|[^\s;"]+)\s*;', re.MULTILINE | re.IGNORECASE)
_VOTE = re.compile(r"vot([0-9]{1,9})|([0-9]{1,9})of([0-9]{1,9})")
_DYNAMIC = re.compile(
    r"(pand|por)(-..cl|<)?|[wch]sp|spare|seq|sand|mutex|[fpr]dep|\d*insp.*|ru|fcfs|nd"
)


class _Gate(NamedTuple):
    """It fails when at least `threshold` of its `inputs` have."""

    threshold: int
    inputs: list[Token]


class GalileoTree(NamedTuple):
    path: Path
    text: str

    def model(self, top: str | None, mission_time: Any) -> Model:
        hours, tree = mission_hours(mission_time), _Tree()
        for statement in statements(self.path, self.text):
            tree.add(statement)
        if top is None and tree.top is None:
            raise InputError(f"{self.path}: no line names the toplevel; add one, or give --top")
        chosen = tree.top if top is None and tree.top else Token(str(top), str(self.path))
        system = tree.system(chosen)
        laws = {name: tree.events[name] for name in system.components}
        return Model(
            system,
            {name: law(hours) for name, law in laws.items()},
            str(self.path),
            _laws={name: law for name, law in laws.items() if not isinstance(law, Constant)},
            notes=tuple(tree.notes),
            _summary=f"a fault tree over {counted(len(laws), 'basic event')}",
        )


def is_galileo(text: str) -> bool:
    return bool(_TOPLEVEL.search(text))


class _Tree:
    def __init__(self) -> None:
        self.top: Token | None = None
        self.events: dict[str, Law] = {}
        self.notes: list[str] = []
        self._gates: dict[str, _Gate] = {}
        self._heads: dict[str, Token] = {}

    def add(self, statement: list[Token]) -> None:
        head, *rest = statement
        if head.text == "param" and len(rest) == 1:
            raise head.error(f"the parameter {rest[0].name!r} is not supported; give numbers")
        if head.text == "toplevel" or (head.text.lower() == "toplevel" and len(rest) == 1):
            if self.top or not rest:
                raise head.error("one line names one toplevel")
            if rest[1:]:
                raise unended(rest[0])
            self.top = rest[0]
            return
        if (earlier := self._heads.setdefault(head.name, head)) is not head:
            raise head.error(f"{head.name!r} is defined twice; the other is at {earlier.place}")
        if not rest:
            raise head.error(f"{head.name!r} needs a gate and its inputs, or lambda=, or prob=")
        if _DYNAMIC.fullmatch(rest[0].text.lower()):
            raise rest[0].error(
                f"{head.name!r} is a {rest[0].text!r} gate, which is dynamic; "
                "only static trees are read"
            )
        if rest[1:] and rest[1].text == "=":
            self.events[head.name], notes = read_event(head, rest)
            self.notes += notes
        else:
            self._gates[head.name] = _gate(head, rest[0], rest[1:])

    def system(self, top: Token) -> System:
        """Anything that is not under the `top` is checked, noted and left out."""
        self._check_defined(top)
        order, reached = self._inputs_first(), {top.name}
        for name in reversed(order):
            if name in reached and name in self._gates:
                reached.update(token.name for token in self._gates[name].inputs)
        self.notes += [
            f"{head.place}: passed over {name!r}, which is not under {top.name!r}"
            for name, head in self._heads.items()
            if name not in reached
        ]
        labels = tuple(sorted(reached & self.events.keys(), key=natural_key))
        builder = CircuitBuilder(len(labels))
        wires = {label: wire for wire, label in enumerate(labels)}
        for name in order:
            if name in reached and name in self._gates:
                threshold, inputs = self._gates[name]
                working = [wires[token.name] for token in inputs]
                wires[name] = builder.gate("atleast", working, len(inputs) - threshold + 1)
        return System._of(labels, builder.finish(wires[top.name]))

    def _inputs_first(self) -> list[str]:
        for gate in self._gates.values():
            for token in gate.inputs:
                self._check_defined(token)
        graph = {name: [token.name for token in g.inputs] for name, g in self._gates.items()}
        try:
            return list(graphlib.TopologicalSorter(graph).static_order())
        except graphlib.CycleError as error:
            name, *others = reversed(error.args[1])
            shown = " -> ".join([name, *others[:7], *["..."] * bool(others[7:])])
            raise self._heads[name].error(f"{name!r} is in a cycle: {shown}") from None

    def _check_defined(self, token: Token) -> None:
        if token.name not in self._heads:
            raise token.error(f"{token.name!r} is not defined{suggestion(token.name, self._heads)}")


def _gate(head: Token, kind: Token, inputs: list[Token]) -> _Gate:
    word, size = kind.text.lower(), len(inputs)
    vote = _VOTE.fullmatch(word)
    if not vote and word not in ("and", "or"):
        raise kind.error(
            f"{head.name!r} has the unknown gate {kind.text!r}; use and, or, 2of3 or vot2"
        )
    # Without its semicolon, a gate runs on into the next definition.
    for k, token in enumerate(inputs):
        if token.text == "toplevel" and k:
            raise unended(inputs[k - 1])
        if token.text == "=" and k > 2:
            raise unended(inputs[k - 3])
        if k > 1 and (token.text in ("and", "or") or _VOTE.fullmatch(token.text)):
            raise unended(inputs[k - 2])
    if not inputs:
        raise head.error(f"the gate {head.name!r} has no inputs")
    if not vote:
        return _Gate(size if word == "and" else 1, inputs)
    threshold = int(vote[1] or vote[2])
    if not 1 <= threshold <= size or int(vote[3] or size) != size:
        raise kind.error(f"{head.name!r} is a {kind.text} gate, and has {size} inputs")
    if len({token.name for token in inputs}) < size:
        raise kind.error(f"the vote of {head.name!r} counts an input twice")
    return _Gate(threshold, inputs)
