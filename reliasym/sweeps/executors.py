"""Where shards run: a pool of local threads, or the workers of a dask.distributed cluster."""

from __future__ import annotations

import logging
import os
import pkgutil
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from reliasym.errors import InputError, ReliasymError, import_extra
from reliasym.sweeps.memory import require_memory

CONNECT_SECONDS = 5.0

_log = logging.getLogger("reliasym")


@dataclass(frozen=True)
class Pool:
    """An executor, and a way to ask how many shards it can run at once."""

    executor: Executor
    width: Callable[[], int]


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_pool(shard_bytes: int) -> Iterator[Pool]:
    """Yield a thread for each core, or as many as the free memory can feed."""
    width = core_count()
    if shard_bytes:
        width = min(width, require_memory(shard_bytes) // shard_bytes)
    executor = ThreadPoolExecutor(width, thread_name_prefix="reliasym-shard")
    try:
        yield Pool(executor, lambda: width)
    finally:
        executor.shutdown(wait=False, cancel_futures=True)


@contextmanager
def cluster_pool(client: Any, deadline: float | None) -> Iterator[Pool]:
    """Yield the workers of a cluster, and turn its failures into one-line errors."""
    distributed = import_extra("distributed", "cluster")
    with connected(client, deadline=deadline) as client:
        address = client.scheduler.address
        executor = client.get_executor(pure=False)
        try:
            yield Pool(executor, _ClusterWidth(client))
        except distributed.KilledWorker:
            raise ReliasymError(
                f"one shard killed several workers of {address}; check their logs and memory limit"
            ) from None
        except Exception as error:
            if isinstance(error, CancelledError) or client.status != "running":
                raise ReliasymError(f"lost the Dask scheduler at {address}") from None
            raise
        finally:
            if client.status == "running":
                with suppress(OSError):
                    executor.shutdown(wait=False)  # cancels what is still on the cluster


class _ClusterWidth:
    """The number of worker threads, asked again now and then because workers come and go."""

    REFRESH_SECONDS = 2.0

    def __init__(self, client: Any) -> None:
        self._client = client
        self._threads = 1
        self._stale_at = 0.0

    def __call__(self) -> int:
        if time.monotonic() >= self._stale_at:
            with suppress(OSError):  # a slow scheduler must not hold up the deadline
                threads = self._client.sync(self._client.scheduler.ncores, callback_timeout=0.5)
                if self._threads and not threads:
                    address = self._client.scheduler.address
                    _log.warning("reliasym: the scheduler at %s has no workers; waiting", address)
                self._threads = sum(threads.values())
            self._stale_at = time.monotonic() + self.REFRESH_SECONDS
        return max(1, self._threads)


@contextmanager
def connected(client: Any, *, deadline: float | None = None) -> Iterator[Any]:
    """Yield a Dask client for a scheduler address, and close it afterwards.

    None, or a client that the caller opened, is passed through and left open.
    """
    if client is None:
        yield None
        return
    distributed = import_extra("distributed", "cluster")
    if isinstance(client, str):
        with _quiet_client(), _connect(distributed, client, deadline) as opened:
            yield _with_package(opened)
    elif not isinstance(client, distributed.Client):
        raise InputError(f"client must be a Dask Client or a scheduler address, not {client!r}")
    elif client.status != "running":
        raise InputError(f"the Dask client is {client.status}; connect a new one")
    else:
        yield _with_package(client)


@contextmanager
def _quiet_client() -> Iterator[None]:
    """A client that is closed while it tries to reach a lost scheduler logs a long traceback."""
    import asyncio

    def is_news(record: logging.LogRecord) -> bool:
        return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))

    log = logging.getLogger("distributed.client")
    log.addFilter(is_news)
    try:
        yield
    finally:
        log.removeFilter(is_news)


def _with_package(client: Any) -> Any:
    """Refuse a cluster that lacks reliasym, where a shard would kill each worker that it met."""
    probe = pkgutil.resolve_name, "reliasym:__version__"  # nothing of ours need be unpickled
    try:
        with suppress(OSError):  # the sweep itself deals with lost workers and schedulers
            client.run_on_scheduler(*probe)
            client.run(*probe)
    except ImportError:
        raise ReliasymError(
            f"the cluster at {client.scheduler.address} cannot import reliasym; "
            "install it for the scheduler and every worker"
        ) from None
    return client


def _connect(distributed: Any, address: str, deadline: float | None) -> Any:
    if not address.strip():
        raise InputError("the scheduler address is empty; it looks like tcp://HOST:8786")
    left = float("inf") if deadline is None else deadline - time.time()
    try:
        timeout = max(0.05, min(CONNECT_SECONDS, left))
        return distributed.Client(address, timeout=timeout, set_as_default=False)
    except OSError:
        if left < CONNECT_SECONDS:
            raise TimeoutError(f"the time ran out while connecting to {address}") from None
        raise InputError(
            f"cannot reach a Dask scheduler at {address}; check that `dask scheduler` runs there"
        ) from None
    except (ValueError, TypeError, RuntimeError):
        raise InputError(
            f"{address!r} is not a scheduler address; it looks like tcp://HOST:8786"
        ) from None
