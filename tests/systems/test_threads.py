"""One `System` may be asked by many threads at once."""

import pickle
import random
import subprocess
import sys
import threading
from concurrent.futures import Future
from fractions import Fraction
from functools import partial

import networkx as nx
import pytest

import reliasym as rs
from reliasym.caching import cached_property

THREADS = 6


def in_threads(*jobs):
    """The results of the jobs. The threads are daemons, so a deadlock fails and does not hang."""

    def work(job, future):
        try:
            future.set_result(job())
        except Exception as error:
            future.set_exception(error)

    futures = [Future() for _ in jobs]
    for pair in zip(jobs, futures, strict=True):
        threading.Thread(target=work, args=pair, daemon=True).start()
    return [future.result(timeout=120) for future in futures]


@pytest.fixture
def contention():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


def test_threads_compute_a_property_side_by_side_and_get_the_same_object():
    all_inside = threading.Barrier(THREADS)

    class Slow:
        @cached_property
        def value(self):
            all_inside.wait(timeout=30)
            return object()

    shared = Slow()
    assert set(in_threads(*[lambda: shared.value] * THREADS)) == {shared.value}


def tangle():
    rng = random.Random(1)
    return rs.System.from_cuts(rng.sample(range(16), 3) for _ in range(14))


SYSTEMS = {
    "table": lambda: rs.System.from_truth_table(rs.bridge().truth_table(), 5),
    "circuit": rs.bridge,
    "modules": lambda: tangle() & rs.parallel(["x", "y", "z"]),
    "network": lambda: rs.System.from_graph(nx.ladder_graph(5), [0, 9]),
    "game": lambda: rs.weighted([9, 8, 8, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1], 52),
}


QUESTIONS = [
    hash,
    rs.banzhaf,
    rs.shapley_shubik,
    lambda system: system.relevant,
    lambda system: system.truth_table(),
    lambda system: system.minimal_cuts().count_by_size(),
    lambda system: set(system.minimal_paths()),
    lambda system: system.dual().dual() == system,
    lambda system: pickle.loads(pickle.dumps(system)) == system,
    lambda system: rs.banzhaf(system.compose({system.components[0]: rs.series(["new"])})),
    lambda system: rs.birnbaum(system, Fraction(2, 3)),
    *(partial(rs.raw, q=q) for q in (0.1, 0.2, 0.3)),
    partial(rs.fussell_vesely, q=0.1),
    lambda system: repr(rs.critical(system)),
    lambda system: repr(rs.external(system)),
]


@pytest.mark.parametrize("kind", SYSTEMS)
def test_threads_get_the_answers_that_one_thread_gets(kind, request):
    expected = {question: question(SYSTEMS[kind]()) for question in QUESTIONS}
    request.getfixturevalue("contention")
    start = threading.Barrier(THREADS)

    def ask(system, seed):
        start.wait(timeout=30)
        questions = random.Random(seed).sample(QUESTIONS, len(QUESTIONS))
        return {question: question(system) for question in questions}

    # In the same order the threads meet in one computation; in different ones, across two.
    for seeds in ([0] * THREADS, range(THREADS)):
        shared = SYSTEMS[kind]()
        for answers in in_threads(*(partial(ask, shared, seed) for seed in seeds)):
            assert [k for k, q in enumerate(QUESTIONS) if answers[q] != expected[q]] == []


@pytest.mark.slow
def test_a_python_claim_that_builds_systems_in_every_shard_gets_its_answer():
    script = """if True:
        import time
        import reliasym as rs

        def merging(system, i, j):
            return rs.banzhaf(system.compose({j: rs.series([i])}))[i] >= rs.banzhaf(system)[i]

        check, began = rs.check, time.monotonic()
        print(check(merging, up_to=6, time_limit=10).verdict, time.monotonic() - began)"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=120)
    verdict, seconds = printed.split()
    assert verdict in ("verified", "tested")
    assert float(seconds) < 15
