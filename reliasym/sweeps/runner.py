"""Run the shards of one job and hand back their results in order."""

from __future__ import annotations

import json
import math
import time
from collections import deque
from collections.abc import Callable, Generator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from typing import Any, TypeAlias

from reliasym.clock import Clock
from reliasym.errors import InputError, ReliasymError
from reliasym.sweeps.checkpoints import FIRST_CUT, Directory, ShardStore, release
from reliasym.sweeps.executors import Pool, cluster_pool, local_pool

Task: TypeAlias = Callable[[int], Any]
Progress: TypeAlias = Callable[[int, int], object]

POLL_SECONDS = 0.1
QUEUED_PER_THREAD = 2
AHEAD_PER_THREAD = 8  # bounds the results that wait in memory behind a slow shard


def sweep(
    task: Task,
    shard_count: int,
    *,
    job: Mapping[str, Any],
    cut: int = FIRST_CUT,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
    deadline: float | None = None,
    shard_bytes: int = 0,
) -> Generator[Any, None, None]:
    """Yield ``task(0)``, ``task(1)``, ... in order, computing them in parallel.

    `task` is picklable and returns JSON data. Every result passes through JSON, so a resumed run
    sees what a fresh one sees. An exception is raised in its shard's turn and is never recorded.

    `job` identifies the work in the `checkpoint` directory. Raise `cut` whenever a change gives a
    shard of that job another result: a checkpoint outlives a release, but not a cut.

    `client` is a Dask client or a scheduler address; without it, shards run on as many local
    threads as there are cores and as fit in memory at `shard_bytes` each. `progress` is called
    with the numbers of finished and of all shards. Once ``time.time()`` passes `deadline`, the
    sweep raises `TimeoutError`, and the shards that are still running are interrupted.

    Closing the generator cancels the shards that have not started. One that has started runs to
    its end in the background, so keep shards short. A lone local shard runs in the caller's thread.

    >>> list(sweep(hex, 3, job={"name": "hexadecimal"}))
    ['0x0', '0x1', '0x2']
    """
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function of (done, total), not {progress!r}")
    job = {**job, "shards": shard_count}
    store = None if checkpoint is None else ShardStore(checkpoint, job, cut)
    ledger = _Ledger(shard_count, store, progress)
    if client is not None:
        with cluster_pool(client, deadline) as pool:
            yield from _in_order(
                partial(_run_remotely, task, release(), deadline), pool, ledger, deadline
            )
    elif shard_count > 1:
        with local_pool(shard_bytes) as pool:
            yield from _in_order(partial(_run, task, deadline), pool, ledger, deadline)
    elif shard_count == 1:
        if not ledger.ready:
            _check_deadline(deadline)
            ledger.finish(0, _run(task, deadline, 0))
        yield ledger.ready.pop(0)


class _Ledger:
    """The results that wait for their turn, kept in step with the checkpoint and the progress."""

    def __init__(self, total: int, store: ShardStore | None, progress: Progress | None) -> None:
        self.total = total
        self.ready: dict[int, Any] = store.load(total) if store else {}
        self._done = len(self.ready)
        self._store = store
        self._progress = progress
        self._report()

    def finish(self, index: int, encoded: str) -> None:
        self.ready[index] = json.loads(encoded)
        if self._store:
            self._store.save(index, self.ready[index])
        self._done += 1
        self._report()

    def _report(self) -> None:
        if self._progress is not None:
            self._progress(self._done, self.total)


def _in_order(
    run: Callable[[int], str], pool: Pool, ledger: _Ledger, deadline: float | None
) -> Generator[Any, None, None]:
    waiting = deque(index for index in range(ledger.total) if index not in ledger.ready)
    running: dict[Future[str], int] = {}
    failed: dict[int, Future[str]] = {}
    for turn in range(ledger.total):
        while turn not in ledger.ready:
            if turn in failed:
                failed[turn].result()
            _check_deadline(deadline)
            width = pool.width()
            while (
                waiting
                and not failed
                and len(running) < QUEUED_PER_THREAD * width
                and waiting[0] < turn + AHEAD_PER_THREAD * width
            ):
                index = waiting.popleft()
                running[pool.executor.submit(run, index)] = index
            for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
                index = running.pop(future)
                if future.exception() is None:
                    ledger.finish(index, future.result())
                else:
                    failed[index] = future
        yield ledger.ready.pop(turn)


def _run(task: Task, deadline: float | None, index: int) -> str:
    with Clock(math.inf if deadline is None else deadline).enforced():
        return json.dumps(task(index))


def _run_remotely(task: Task, expected_release: str, deadline: float | None, index: int) -> str:
    if release() != expected_release:
        raise ReliasymError(
            f"a Dask worker has reliasym {release()}; install {expected_release} on every worker"
        )
    return _run(task, deadline, index)


def _check_deadline(deadline: float | None) -> None:
    if deadline is not None and time.time() >= deadline:
        raise TimeoutError("the time ran out before every shard was done")
