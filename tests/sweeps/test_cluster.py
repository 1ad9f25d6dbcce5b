"""Sweeps on a real Dask cluster."""

import os
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from cluster_fixture import Cluster, cluster, wait_until  # noqa: F401
from helpers import refusal, run, run_json

import reliasym as rs
from reliasym.sweeps import memory, runner, sweep

# ruff: noqa: F811 (a test names the imported fixture as its argument)

pytestmark = pytest.mark.slow


def slow_square(index):
    time.sleep(0.05)
    return [index**2, os.getpid()]


def failing_from(first, index):
    if index >= first:
        raise rs.InputError(f"shard {index}")
    return index


def held_values():
    return len(memory._held)


def test_both_workers_take_shards(cluster):
    squares, processes = zip(*sweep(slow_square, 20, job={}, client=cluster.client), strict=True)
    assert squares == tuple(index**2 for index in range(20))
    assert set(processes) == {worker.pid for worker in cluster.workers}
    assert cluster.client.status == "running"


@pytest.mark.parametrize("method", ["two-split", "three-split"])
def test_counts_equal_local_ones_and_leave_no_table_behind(cluster, method):
    assert rs.count("complete", 9, method=method, client=cluster.client) == rs.count("complete", 9)
    assert set(cluster.client.run(held_values).values()) == {0}


def test_counts_by_types_equal_local_ones(cluster):
    remote = rs.count_by_types("complete", 9, client=cluster.address)
    assert remote == rs.count_by_types("complete", 9)


def test_a_listing_keeps_its_order(cluster):
    listing = partial(rs.truth_tables, "complete", 8, self_dual=True)
    assert np.array_equal(np.vstack([*listing(client=cluster.client)]), np.vstack([*listing()]))


def test_the_commands_take_a_scheduler(cluster, tmp_path):
    options = "--scheduler", cluster.address
    counted = run_json("count", "complete", 7, *options, "--checkpoint", tmp_path)
    assert counted["count"] == "44313"
    listed = run("list", "weighted", 4, *options)
    assert (listed.stdout, listed.stderr) == (run("list", "weighted", 4).stdout, "")


def test_the_first_failing_shard_is_the_one_raised(cluster):
    with pytest.raises(rs.InputError, match="shard 3"):
        list(sweep(partial(failing_from, 3), 20, job={}, client=cluster.client))


def test_a_worker_with_another_release_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(runner, "release", lambda: "0.0.0")
    with pytest.raises(rs.ReliasymError, match=r"install 0\.0\.0 on every worker"):
        rs.count("complete", 4, client=cluster.client)


def test_a_worker_that_lacks_the_package_is_one_line(cluster):
    def hide():
        sys.modules["hidden"], sys.modules["reliasym"] = sys.modules.get("reliasym"), None

    def restore():
        sys.modules["reliasym"] = sys.modules.pop("hidden")

    rs.count("complete", 3, client=cluster.client)
    cluster.client.run(hide)
    try:
        line = refusal("count", "complete", 6, "--scheduler", cluster.address)
    finally:
        cluster.client.run(restore)
    assert "cannot import reliasym" in line


def test_a_worker_without_enough_memory_is_refused(cluster):
    with pytest.raises(rs.LimitError, match="MB is free"), memory.sharing(cluster.client, 2**60):
        pass


def test_a_worker_killed_midway_changes_nothing(cluster):
    def kill_midway(done, total):
        if done == total // 3:
            cluster.kill_worker()

    try:
        remote = rs.count("complete", 8, client=cluster.client, progress=kill_midway)
        assert len(cluster.workers) == 1
    finally:
        cluster.replenish()
    assert remote == rs.count("complete", 8)


def test_a_cluster_without_workers_is_waited_for_aloud(cluster, caplog):
    cluster.kill_worker()
    cluster.kill_worker()
    with ThreadPoolExecutor() as background:
        counting = background.submit(rs.count, "complete", 5, client=cluster.client)
        try:
            wait_until(lambda: "has no workers; waiting" in caplog.text, "the warning", seconds=60)
        finally:
            cluster.replenish()
        assert counting.result() == 117


def test_a_scheduler_lost_midway_is_one_error_and_the_checkpoint_survives(tmp_path):
    count = partial(rs.count, "complete", 8, checkpoint=tmp_path / "checkpoint")
    with Cluster(tmp_path) as doomed:

        def kill_midway(done, total):
            if done == 20:
                doomed.scheduler.kill()

        with pytest.raises(rs.ReliasymError, match="lost the Dask scheduler at tcp://127"):
            count(client=doomed.address, progress=kill_midway)
    steps = []
    assert count(progress=lambda done, total: steps.append(done)) == 16175188
    assert steps[0] >= 20


def test_a_scheduler_killed_under_the_command_is_one_line(tmp_path):
    checkpoint = tmp_path / "checkpoint"
    with ThreadPoolExecutor() as background, Cluster(tmp_path) as doomed:
        doomed.client.close()
        options = "--scheduler", doomed.address, "--checkpoint", checkpoint
        line = background.submit(refusal, "count", "weighted", 8, *options)
        wait_until(lambda: any(checkpoint.glob("shard-*")), "the first shard")
        doomed.scheduler.kill()
        assert line.result() == f"error: lost the Dask scheduler at {doomed.address}"


def test_an_unreachable_scheduler_is_one_line():
    with socket.socket() as deaf:  # our own port, on which nothing listens
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        line = refusal("count", "complete", 6, "--scheduler", address)
    assert f"cannot reach a Dask scheduler at {address}" in line


@pytest.mark.parametrize(
    ("client", "message"),
    [(" ", "is empty"), ("tcp://127.0.0.1:port", "not a scheduler address"), (8786, "must be")],
)
def test_a_bad_client_is_refused(client, message):
    with pytest.raises(rs.InputError, match=message):
        rs.count("complete", 4, client=client)
