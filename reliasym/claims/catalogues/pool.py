"""Run many checks, on several cores."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from typing import TypeVar

from reliasym.claims.result import Result
from reliasym.errors import ReliasymError
from reliasym.sweeps import Progress
from reliasym.sweeps.executors import core_count

_T = TypeVar("_T")


def check_each(
    tasks: Sequence[Callable[[], Result]], most_processes: int, progress: Progress | None = None
) -> list[Result | None]:
    return run_each(tasks, most_processes, progress, lambda result: result.interrupted)


def run_each(
    tasks: Sequence[Callable[[], _T]],
    most_processes: int,
    progress: Progress | None = None,
    is_interrupted: Callable[[_T], bool] = lambda _: False,
) -> list[_T | None]:
    """The result of each task, or None where Ctrl-C came first."""
    processes, results = min(core_count(), most_processes), {}
    if processes > 1:
        outcomes = _in_processes(tasks, processes)
    else:
        outcomes = ((number, task()) for number, task in enumerate(tasks))
    with suppress(KeyboardInterrupt), closing(outcomes):
        for number, result in outcomes:
            if is_interrupted(result):
                break
            results[number] = result
            if progress:
                progress(len(results), len(tasks))
    return [results.get(number) for number in range(len(tasks))]


def _in_processes(
    tasks: Sequence[Callable[[], _T]], count: int
) -> Generator[tuple[int, _T], None, None]:
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(count, context, _start_worker, (gc.get_threshold()[0],))
    try:
        futures = {pool.submit(task): number for number, task in enumerate(tasks)}
        for future in as_completed(futures):
            yield futures[future], future.result()
    except BrokenProcessPool:
        raise ReliasymError("a process that was checking claims died; select fewer") from None
    finally:
        workers = multiprocessing.active_children()
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.terminate()


def _start_worker(gc_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends the workers
    gc.set_threshold(gc_threshold)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    """A parent that is killed cannot end its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
