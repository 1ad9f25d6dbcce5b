"""The decorator that turns a function on plain arrays into a compiled kernel."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numba
from numba.core import event

from reliasym.alarms import shielded


class _CompilationNotice(event.Listener):
    """Explains the pause, once, when a kernel is not in numba's cache."""

    def __init__(self) -> None:
        self.kernels: set[object] = set()
        self.cached = True
        self.shown = False

    def on_start(self, compilation: event.Event) -> None:
        if self.shown or compilation.data["dispatcher"] not in self.kernels:
            return
        self.shown = True
        outlook = (
            "later runs reuse the result"
            if self.cached
            else "set NUMBA_CACHE_DIR to a writable directory to keep the result"
        )
        print(f"reliasym: compiling kernels; {outlook}", file=sys.stderr, flush=True)

    def on_end(self, compilation: event.Event) -> None:
        pass


_notice = _CompilationNotice()
event.register("numba:compile", _notice)


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile `function` on its first call, release the GIL in it, and cache it on disk.

    A kernel may call only kernels of its own module, because numba's cache does not notice a
    change in another file.
    """
    try:
        compiled = numba.njit(nogil=True, cache=True)(function)
    except RuntimeError:  # neither the package nor the user's cache directory is writable
        compiled = numba.njit(nogil=True)(function)
        _notice.cached = False
    _notice.kernels.add(compiled)
    # numba calls this on a kernel's first use. Compiling takes seconds, which may be past a limit.
    if compile_for := getattr(compiled, "_compile_for_args", None):
        compiled._compile_for_args = lambda *values, **named: shielded(
            partial(compile_for, *values, **named)
        )
    return compiled
