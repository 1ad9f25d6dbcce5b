"""Split a circuit into modules: gates whose inputs reach the rest only through them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple

from reliasym.systems.circuits.thresholds import Threshold, Thresholds, wire_of

# A wide gate becomes a balanced tree of modules, so that numbers and expressions stay short.
_WIDEST = 8

Gates = dict[int, Threshold]


class _Span(NamedTuple):
    """Two moments in a depth-first walk."""

    first: int
    last: int

    def within(self, other: _Span) -> bool:
        return other.first < self.first and self.last < other.last


def split(graph: Thresholds) -> list[Gates]:
    """The gates of each module. Inputs come before their readers, within a module and across."""
    gates, top = _regrouped(graph), wire_of(graph.output)
    open_for, touched = _walk(gates, top)
    home: dict[int, int] = {}
    members: dict[int, list[int]] = {}
    for wire in reversed(touched):
        if wire in gates:
            if all(touched[below].within(open_for[wire]) for below in gates[wire].wires):
                home[wire], members[wire] = wire, []
            members[home[wire]].append(wire)
            home.update(dict.fromkeys(gates[wire].wires, home[wire]))
    return [{w: gates[w] for w in reversed(wires)} for wires in reversed(members.values())]


def _walk(gates: Mapping[int, Threshold], top: int) -> tuple[dict[int, _Span], dict[int, _Span]]:
    """When each wire is first entered and left, and when it or anything below it is touched.

    A gate is a module if all below it is touched only while it is open (Dutuit and Rauzy).
    """
    entered: dict[int, int] = {}
    last: dict[int, int] = {}
    open_for: dict[int, _Span] = {}
    pending, clock = [top], count()
    while pending:
        wire = pending.pop()
        now = last[wire_of(wire)] = next(clock)
        if wire < 0:
            open_for[~wire] = _Span(entered[~wire], now)
        elif entered.setdefault(wire, now) == now:
            pending += [~wire, *(gates[wire].wires[::-1] if wire in gates else ())]
    touched: dict[int, _Span] = {}
    for wire in open_for:
        below = [touched[w] for w in gates[wire].wires] if wire in gates else []
        firsts, lasts = zip((entered[wire], last[wire]), *below, strict=True)
        touched[wire] = _Span(min(firsts), max(lasts))
    return open_for, touched


def _regrouped(graph: Thresholds) -> Gates:
    """Give the inputs of an "and" or "or" that share nothing with the rest a gate of their own."""
    gates, fresh = graph.used(), count(graph.size + len(graph.gates))
    open_for, touched = _walk(gates, wire_of(graph.output))
    private = {wire for wire in touched if touched[wire] == open_for[wire]}

    def join(kind: str, literals: list[int]) -> int:
        if len(literals) == 1:
            return literals[0]
        wire = next(fresh)
        gates[wire], negated = Threshold.joining(kind, literals).upright()
        return ~wire if negated else wire

    for wire, gate in list(gates.items()):
        if gate.kind == "atleast":
            continue
        closed, shared = [], set(gate.literals)
        for span, literals in _clusters(gate, private, touched):
            if span.within(open_for[wire]) and len(literals) < len(gate.literals):
                closed.append(join(gate.kind, literals))
                shared.difference_update(literals)
        while len(closed) > (1 if shared else _WIDEST):
            starts = range(0, len(closed), _WIDEST)
            closed = [join(gate.kind, closed[k : k + _WIDEST]) for k in starts]
        kept = [literal for literal in gate.literals if literal in shared]
        gates[wire] = Threshold.joining(gate.kind, closed + kept)
    return gates


def _clusters(
    gate: Threshold, private: set[int], touched: Mapping[int, _Span]
) -> Iterator[tuple[_Span, list[int]]]:
    """The inputs of a gate, in groups such that no two groups have a wire in common."""
    spans = sorted((touched[wire_of(literal)], literal) for literal in gate.literals)
    clusters: list[tuple[_Span, list[int]]] = []
    for span, literal in spans:
        if wire_of(literal) in private:
            yield span, [literal]
        elif clusters and span.first < clusters[-1][0].last:
            (first, last), literals = clusters[-1]
            literals.append(literal)
            clusters[-1] = _Span(first, max(last, span.last)), literals
        else:
            clusters.append((span, [literal]))
    yield from clusters
