"""Try variable orders under growing budgets of nodes, and keep the first diagram that fits.

One operation of oxidd cannot be interrupted, and under a bad order it may never end. So each
attempt gets a manager of its own, whose capacity is the budget.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from itertools import chain
from typing import Any

from oxidd.bcdd import BCDDFunction, BCDDManager
from oxidd.util import DDMemoryError

from reliasym.errors import LimitError
from reliasym.progress import report
from reliasym.systems.circuits.circuit import Circuit
from reliasym.systems.diagrams.compilation.manager import export, new_manager
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.limit import node_limit, past_the_limit

_TINY, _SMALL, _LARGE, _NODES_PER_GATE = 20_000, 250_000, 2_000_000, 8
_FINAL_ATTEMPTS = 2
_DEEP, _STACK_PER_LEVEL = 1_000, 2_048
_OPERATIONS: dict[str, Any] = {
    "and": BCDDFunction.__and__,
    "or": BCDDFunction.__or__,
    "not": BCDDFunction.__invert__,
    "ite": BCDDFunction.ite,
}
# The size of new stacks and the environment belong to the whole process.
_one_at_a_time = threading.Lock()


class Candidate:
    """An order, with a circuit of narrow gates whose variable k is the wire at place k of it."""

    def __init__(self, order: Sequence[int], circuit: Circuit) -> None:
        self.order, self.circuit = order, circuit
        self.progress = 0.0

    def attempt(self, budget: int, *, final: bool = False) -> Diagram | None:
        """Build the diagram within `budget` nodes. Only a `final` attempt may reuse dead ones."""
        gates = self.circuit.gates
        manager = new_manager(budget, self.circuit.size)
        last_read = {wire: step for step, gate in enumerate(gates) for wire in gate.inputs}
        last_read.pop(self.circuit.output, None)
        stage = f"building a diagram of {len(self.order):,} inputs within {budget:,} nodes"
        try:
            wires: list[Any] = list(map(manager.var, range(self.circuit.size)))
            for step, (kind, inputs, _) in enumerate(gates):
                self.progress = step / len(gates)
                report(stage, step, len(gates))
                wires.append(_apply(manager, kind, [wires[wire] for wire in inputs], final))
                if not final and _is_crowded(manager, budget):
                    return None
                for wire in inputs:
                    if last_read.get(wire) == step:
                        wires[wire] = None
        except DDMemoryError:
            return None
        try:
            return export(wires[self.circuit.output], self.order)
        except MemoryError:
            raise LimitError("the diagram of this system needs more memory than there is") from None


def _is_crowded(manager: BCDDManager, capacity: int) -> bool:
    """Near its capacity oxidd collects in the background, slowly and unpredictably."""
    return manager.approx_num_inner_nodes() > 0.9 * capacity or manager.gc_count() > 0


def _apply(
    manager: BCDDManager, kind: str, inputs: list[BCDDFunction], retry: bool
) -> BCDDFunction:
    if not inputs:
        return manager.true() if kind == "and" else manager.false()
    try:
        return _OPERATIONS[kind](*inputs)
    except DDMemoryError:
        if not retry:
            raise
        manager.gc()
        return _OPERATIONS[kind](*inputs)


def first_that_fits(candidates: Iterator[Candidate]) -> Diagram:
    """The diagram under the first order that fits. Orders are computed only when needed."""
    first = next(candidates)
    candidates, levels = chain([first], candidates), len(first.order)
    with _one_at_a_time:
        if levels < _DEEP:
            return _run(candidates)
        # oxidd recurses once for each level, which could overflow the stack of this thread.
        usual = threading.stack_size((8 + (levels * _STACK_PER_LEVEL >> 20)) << 20)
        try:
            with ThreadPoolExecutor(1, "reliasym-diagram") as pool:
                return pool.submit(copy_context().run, _run, candidates).result()
        finally:
            threading.stack_size(usual)


def _run(candidates: Iterator[Candidate]) -> Diagram:
    for candidate, budget, final in _schedule(candidates, node_limit()):
        if diagram := candidate.attempt(budget, final=final):
            return diagram
    raise past_the_limit("this system")


def _schedule(candidates: Iterator[Candidate], limit: int) -> Iterator[tuple[Candidate, int, bool]]:
    """Each order under a small budget, then a large one; the limit for those that got furthest."""

    def by_progress() -> list[Candidate]:
        return sorted(tried, key=lambda candidate: -candidate.progress)

    def within(nodes: int, candidate: Candidate) -> int:
        return min(limit, nodes + _NODES_PER_GATE * len(candidate.circuit.gates))

    tried: list[Candidate] = []
    for candidate in candidates:
        yield candidate, within(_SMALL if tried else _TINY, candidate), False
        tried.append(candidate)
    for candidate in by_progress():
        yield candidate, within(_LARGE, candidate), False
    for candidate in by_progress()[:_FINAL_ATTEMPTS]:
        yield candidate, limit, True
