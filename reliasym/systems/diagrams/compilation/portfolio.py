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
_FINALISTS = 2
_DEEP, _STACK_PER_LEVEL = 1_000, 2_048
_OPERATIONS: dict[str, Any] = {
    "and": BCDDFunction.__and__,
    "or": BCDDFunction.__or__,
    "not": BCDDFunction.__invert__,
    "ite": BCDDFunction.ite,
}
# The size of new stacks and the environment belong to the whole process.
_one_at_a_time = threading.Lock()


class Runner:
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


def race(runners: Iterator[Runner]) -> Diagram:
    """The diagram under the first order that fits. Runners are drawn only when needed."""
    first = next(runners)
    runners, levels = chain([first], runners), len(first.order)
    with _one_at_a_time:
        if levels < _DEEP:
            return _run(runners)
        # oxidd recurses once for each level, which could overflow the stack of this thread.
        usual = threading.stack_size((8 + (levels * _STACK_PER_LEVEL >> 20)) << 20)
        try:
            with ThreadPoolExecutor(1, "reliasym-diagram") as pool:
                return pool.submit(copy_context().run, _run, runners).result()
        finally:
            threading.stack_size(usual)


def _run(runners: Iterator[Runner]) -> Diagram:
    for runner, budget, final in _schedule(runners, node_limit()):
        if diagram := runner.attempt(budget, final=final):
            return diagram
    raise past_the_limit("this system")


def _schedule(runners: Iterator[Runner], limit: int) -> Iterator[tuple[Runner, int, bool]]:
    """A small budget for each order, a larger one for each, and the limit for the furthest."""

    def by_progress() -> list[Runner]:
        return sorted(tried, key=lambda runner: -runner.progress)

    def within(nodes: int, runner: Runner) -> int:
        return min(limit, nodes + _NODES_PER_GATE * len(runner.circuit.gates))

    tried = []
    for runner in runners:
        yield runner, within(_SMALL if tried else _TINY, runner), False
        tried.append(runner)
    for runner in by_progress():
        yield runner, within(_LARGE, runner), False
    for runner in by_progress()[:_FINALISTS]:
        yield runner, limit, True
