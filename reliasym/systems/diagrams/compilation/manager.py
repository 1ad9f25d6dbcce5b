"""Making an oxidd manager safely, and the way from its diagrams to our arrays."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import psutil
from numpy.typing import NDArray
from oxidd.bcdd import BCDDFunction, BCDDManager

from reliasym.errors import LimitError
from reliasym.systems.diagrams.diagram import FALSE, TRUE, Diagram, DiagramBuilder
from reliasym.systems.diagrams.limit import VARIABLE

_BYTES_PER_NODE = 60  # the node, its share of the cache, and of a hash table that is being doubled
# With a cache of operations far smaller than the diagram, one operation can take exponential time.
_LARGEST_CACHE = 1 << 22
_STACK_VARIABLE, _STACK_BYTES = "OXIDD_STACK_SIZE", 2 << 20


def new_manager(capacity: int, variables: int) -> BCDDManager:
    # oxidd aborts the process if an allocation fails, so we must know beforehand.
    if capacity > (room := _free_memory() // _BYTES_PER_NODE):
        raise LimitError(
            f"this system may need {capacity:,} diagram nodes and the memory has room for "
            f"{max(room, 0):,}; allow more memory, or lower the environment variable {VARIABLE}"
        )
    # Its idle worker would reserve a stack of 1 GiB. Operations run on the calling thread.
    ours = _STACK_VARIABLE not in os.environ
    os.environ.setdefault(_STACK_VARIABLE, str(_STACK_BYTES))
    try:
        manager = BCDDManager(capacity, min(capacity // 2, _LARGEST_CACHE), 1)
    finally:
        if ours:
            del os.environ[_STACK_VARIABLE]
    manager.add_vars(variables)
    return manager


def _free_memory() -> int:
    free = psutil.virtual_memory().total
    if sys.platform == "linux":
        process = psutil.Process()
        cap, _ = process.rlimit(psutil.RLIMIT_AS)
        if cap != psutil.RLIM_INFINITY:
            free = min(free, cap - process.memory_info().vms)
    return free


def export(function: BCDDFunction, order: Sequence[int]) -> Diagram:
    """Read oxidd's DDDMP text. A line has a number, a variable, a high edge and a low edge."""
    if function.node_level() is None:
        return DiagramBuilder(order).finish(TRUE if function.valid() else FALSE)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "diagram")
        function.manager.export_dddmp(path, [function], ascii=True)
        with path.open() as text:
            lines = iter(text.readline, ".nodes\n")
            header = {key: values for key, *values in map(str.split, lines)}
            rows = np.loadtxt(text, dtype=np.int32, comments=".", skiprows=1, ndmin=2)
    levels = np.array(header[".permids"], dtype=np.int32)[rows[:, 1]]
    return _without_negations(order, levels, rows[:, [3, 2]], int(header[".rootids"][0]))


def _without_negations(
    order: Sequence[int], levels: NDArray[np.int32], edges: NDArray[np.int32], root: int
) -> Diagram:
    """Edge 1 is true, edge k leads to row k - 2, and -k is its negation, which needs a node too."""
    # The signed edge e gets the slot 2|e| - 1 if positive, and the slot before it if negative.
    slots = 2 * np.abs(edges) - 1 - (edges < 0)
    reached = np.zeros(2 * len(levels) + 2, dtype=bool)
    reached[[FALSE, TRUE, 2 * abs(root) - 1 - (root < 0)]] = True

    def children(of: NDArray[np.int64]) -> NDArray[np.int64]:
        return slots[of // 2 - 1] ^ (1 - of % 2)[:, None]

    by_level = np.argsort(levels, kind="stable")
    for rows in np.split(by_level, np.flatnonzero(np.diff(levels[by_level])) + 1):
        both = np.concatenate((2 * rows + 2, 2 * rows + 3))
        reached[children(both[reached[both]])] = True
    kept, numbers = np.flatnonzero(reached)[2:], np.cumsum(reached, dtype=np.int32) - np.int32(1)
    level = np.concatenate(([len(order)] * 2, levels[kept // 2 - 1]), dtype=np.int32)
    low, high = (
        np.concatenate(([FALSE, TRUE], numbers[c]), dtype=np.int32) for c in children(kept).T
    )
    return Diagram(tuple(order), level, low, high, len(level) - 1)
