"""How long work tells a watcher, such as the command's progress bar, where it stands."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, int, int | None], object]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def report(stage: str, done: int = 0, total: int | None = None) -> None:
    """Say what is being worked on and, if the `total` is known, how many steps are done."""
    if watcher := _watcher.get():
        watcher(stage, done, total)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def step(name: str) -> Iterator[None]:
    """Put the name of one step of a longer work before all that is reported within it."""
    outer = _watcher.get()
    with watched_by(lambda stage, *counts: outer and outer(f"{name}: {stage}", *counts)):
        report("working")
        yield
