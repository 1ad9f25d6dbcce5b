"""Keep a command's time limit, and show on a terminal where long work stands."""

from __future__ import annotations

import math
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Annotated, NamedTuple

import typer

from reliasym.atomic import discard_unfinished
from reliasym.cli.output import BAD_INPUT
from reliasym.clock import Clock
from reliasym.errors import InputError, LimitError
from reliasym.markup import printable
from reliasym.progress import watched_by

TimeLimitOption = Annotated[
    float | None, typer.Option("--time-limit", metavar="SECONDS", help="Give up after so long.")
]

_QUIET_SECONDS, _TICK = 1.0, 0.1
_TO_REPORT = 1.0  # seconds past the limit in which work may still return what it has found
_TO_UNWIND = 0.5  # seconds from the interruption to the end of the process
_CLEAR_A_PROGRESS_BAR = b"\r\x1b[2K\x1b[?25h"  # and show the cursor, which it hides


class _Stage(NamedTuple):
    name: str
    done: int = 0
    total: int | None = None


@contextmanager
def time_limited(
    time_limit: float | None, advice: str = "raise --time-limit", *, keeps_time: bool = False
) -> Iterator[None]:
    """End the block with a `LimitError` at the limit. None is no limit.

    Work that `keeps_time` looks at a clock of its own and returns a partial result, for which it
    gets one second more. Compiled code cannot be interrupted, so if the block is slow to end, the
    whole process ends with the same message. Print results after the block, not in it.
    """
    with _watched(time_limit, advice, _TO_REPORT * keeps_time, shown=False):
        yield


@contextmanager
def watching(time_limit: float | None) -> Iterator[None]:
    """`time_limited` for the analysis of one system, with its stage shown on a terminal."""
    advice = "raise --time-limit, or analyse a part of the system"
    first = "reading and preparing the model"
    with _watched(time_limit, advice, 0, shown=sys.stderr.isatty(), stage=first):
        yield


@contextmanager
def _watched(
    time_limit: float | None, advice: str, grace: float, *, shown: bool, stage: str = ""
) -> Iterator[None]:
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"--time-limit must be a positive number of seconds, not {time_limit:g}")
    if time_limit is None and not shown:
        yield
        return
    seconds = time_limit or math.inf
    clock = Clock.within(seconds)
    with _scratch_folder() as scratch:
        watch = _Watch(seconds, seconds + grace + _TO_UNWIND, advice, scratch, shown)
        watch.note(stage, 0, None)
        watch.start()
        try:
            with watched_by(watch.note), clock.enforced(grace):
                yield
        except TimeoutError:
            if clock.left > 0 and not grace:
                raise
            raise LimitError(watch.complaint) from None
        finally:
            watch.finished.set()
            watch.join()


class _Watch(threading.Thread):
    """Draws the progress, and ends the process after `most` seconds."""

    def __init__(self, limit: float, most: float, advice: str, scratch: str, shown: bool) -> None:
        super().__init__(daemon=True)
        self.finished = threading.Event()
        self._limit, self._most, self._began = limit, most, time.monotonic()
        self._advice, self._scratch, self._shown = advice, scratch, shown

    def note(self, name: str, done: int, total: int | None) -> None:
        self._stage = _Stage(name, done, total)

    @property
    def complaint(self) -> str:
        where = f" at this stage: {self._stage.name}" if self._stage.name else ""
        return f"the time limit of {self._limit:g} s ran out{where}; {self._advice}"

    def run(self) -> None:
        if self.finished.wait(min(_QUIET_SECONDS, self._most)):
            return
        with _display(self._shown) as show:
            while (elapsed := time.monotonic() - self._began) < self._most:
                show(self._stage, elapsed)
                if self.finished.wait(_TICK):
                    return
        if sys.stderr.isatty() and not self._shown:
            os.write(2, _CLEAR_A_PROGRESS_BAR)
        # Not through sys.stderr, which a progress bar redirects in order to draw itself again.
        print("error:", printable(self.complaint), file=sys.__stderr__, flush=True)
        _end_child_processes()
        shutil.rmtree(self._scratch, ignore_errors=True)
        discard_unfinished()
        os._exit(BAD_INPUT)


def _end_child_processes() -> None:
    import psutil

    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            child.kill()


@contextmanager
def _scratch_folder() -> Iterator[str]:
    """Gather all temporary files where the watch can remove them."""
    usual = tempfile.tempdir
    with tempfile.TemporaryDirectory() as scratch:
        tempfile.tempdir = scratch
        try:
            yield scratch
        finally:
            tempfile.tempdir = usual


@contextmanager
def _display(shown: bool) -> Iterator[Callable[[_Stage, float], None]]:
    if not shown:
        yield lambda stage, elapsed: None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table
    from rich.text import Text

    def show(stage: _Stage, elapsed: float) -> None:
        line = Table.grid(padding=(0, 1))
        bar = ProgressBar(stage.total, stage.done, width=16)
        line.add_row(f"{elapsed:.0f} s", bar, Text(stage.name))
        live.update(line, refresh=True)

    console = Console(stderr=True)
    with Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False) as live:
        yield show
