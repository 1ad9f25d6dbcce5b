"""Loops over diagrams that run as plain Python on small ones, and compiled on large ones."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])

# Python visits about so many nodes in the time that it takes to load numba.
_PATIENCE = 30_000
_TINY = 1_000  # no diagram of a small system has so many

_helpers: list[Callable[..., Any]] = []
_registering = threading.Lock()  # no thread may compile while another holds a helper back


class Hybrid(Generic[Result]):
    """A function of a diagram's nodes, written in the part of Python that numba compiles.

    Call it with the diagram. It is interpreted until it has spent its patience on diagrams that
    are not tiny, so a session with small systems never imports numba.
    """

    def __init__(self, function: Callable[..., Result]) -> None:
        self._function, self.__doc__ = function, function.__doc__
        self._compiled: Callable[..., Result] | None = None
        self._visited = 0

    def __call__(self, diagram: Any, *arguments: Any) -> Result:
        self.expect(len(diagram))
        if self._compiled is None:
            return self._function(diagram.nodes, *arguments)
        return self._compiled(diagram.rows, *arguments)

    def expect(self, nodes: int) -> None:
        """Take note of work to come, which may lie in many small diagrams."""
        if self._compiled is None and nodes > _TINY:
            self._visited += nodes
            if self._visited > self._patience():
                self._compiled = _compile(self._function)

    def _patience(self) -> int:
        return _PATIENCE


class Sweep(Hybrid[Result]):
    """A hybrid that does little at each node, so Python gets further before numba would pay.

    Sweeps come in runs, so once numba is loaded there is nothing left to wait for.
    """

    def _patience(self) -> int:
        return 0 if "reliasym.kernels.jit" in sys.modules else 2 * _PATIENCE


def helper(function: Function) -> Function:
    """Mark a function that a hybrid of the same module calls."""
    _helpers.append(function)
    return function


def _compile(function: Callable[..., Result]) -> Callable[..., Result]:
    from numba.extending import register_jitable

    from reliasym.kernels.jit import kernel

    with _registering:
        while _helpers:
            register_jitable(_helpers.pop())
    return kernel(function)
