"""Time limits hold on work that never looks at a clock."""

import signal
import subprocess
import sys
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import run

from reliasym.cli.watch import time_limited
from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.sweeps import sweep

LONG = 60  # what the work would take; a test that passes takes a small part of it


def spin(*_):
    end = time.monotonic() + LONG
    while time.monotonic() < end:
        pass


def spin_and_hide_it():
    try:
        spin()
    except BaseException:
        return False


def stopped(work, seconds=0.05):
    began = time.monotonic()
    with pytest.raises(TimeoutError), Clock.within(seconds).enforced(0):
        work()
    return time.monotonic() - began < LONG / 4


@pytest.mark.parametrize("work", [spin, spin_and_hide_it])
def test_work_is_interrupted_in_any_thread(work):
    assert stopped(work)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(stopped, work).result()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_the_main_thread_is_also_woken_and_taken_out_of_long_arithmetic():
    script = """if True:
        import threading, time
        from reliasym.clock import Clock
        for work in (lambda: time.sleep(600), threading.Event().wait, lambda: pow(7, 10**9)):
            try:
                with Clock.within(0.05).enforced(0):
                    work()
            except TimeoutError:
                print("stopped")"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=LONG)
    assert printed.split() == ["stopped"] * 3


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_a_handler_of_the_user_is_left_in_place():
    usual = signal.signal(signal.SIGALRM, print)
    try:
        assert stopped(spin)
        assert signal.getsignal(signal.SIGALRM) is print
    finally:
        signal.signal(signal.SIGALRM, usual)


def test_an_inner_block_does_not_take_the_outer_limit_for_its_own():
    def retrying():
        try:
            with Clock.within(LONG).enforced():
                spin()
        except TimeoutError:
            pytest.fail("the inner limit is far away")

    assert stopped(retrying)


def test_an_interruption_that_python_drops_is_repeated_and_not_printed(monkeypatch):
    printed = []
    monkeypatch.setattr(sys, "unraisablehook", printed.append)

    def work():
        doomed = set()
        watched = weakref.ref(doomed, spin)
        del doomed
        spin(watched)

    assert stopped(work)
    assert printed == []


def test_work_that_ends_in_time_is_not_disturbed_afterwards():
    with Clock.within(LONG).enforced():
        assert stopped(spin)
        time.sleep(0.25)


def test_the_shards_of_a_late_sweep_do_not_run_on():
    with pytest.raises(TimeoutError):
        list(sweep(spin, 4, job={}, deadline=time.time() + 0.1))
    for thread in threading.enumerate():
        if thread.name.startswith("reliasym-shard"):
            thread.join(LONG / 4)
            assert not thread.is_alive()


def test_a_slow_compilation_holds_up_no_limit_and_is_not_lost(monkeypatch):
    from numba.core import event

    from reliasym.kernels.jit import kernel

    released = threading.Event()

    class Slow(event.Listener):
        def on_start(self, _):
            released.wait(LONG)

        def on_end(self, _):
            pass

    space = {}
    exec("def double(x): return 2 * x", space)  # without a file, so numba cannot have it cached
    monkeypatch.setattr("reliasym.kernels.jit._notice.cached", True)  # to be put back
    double = kernel(space["double"])
    with event.install_listener("numba:compile", Slow()):
        assert stopped(lambda: double(1))
        released.set()
        assert double(21) == 42


def test_a_command_is_stopped_with_its_advice():
    expected = r"the time limit of 0\.05 s ran out; resume it"
    with pytest.raises(LimitError, match=expected), time_limited(0.05, "resume it"):
        spin()


def test_compiled_code_ends_with_the_process_and_leaves_no_file(tmp_path):
    script = """if True:
        import hashlib
        from reliasym.atomic import replacing
        from reliasym.cli.watch import time_limited
        with time_limited(0.5), replacing("out.txt") as scratch:
            scratch.write_text("half")
            hashlib.pbkdf2_hmac("sha512", b"", b"", 2**31 - 1)"""
    finished = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=LONG
    )
    assert finished.stderr == "error: the time limit of 0.5 s ran out; raise --time-limit\n"
    assert (finished.returncode, list(tmp_path.iterdir())) == (2, [])


@pytest.mark.slow
def test_many_small_steps_of_an_analysis_are_stopped():
    paths = "; ".join(f"a{k} a{k + 1}" for k in range(40))
    options = "--rate 0.001 --measure raw --times 0:8760:10000 --time-limit 3"
    began = time.monotonic()
    finished = run("analyze", "--paths", paths, *options.split())
    assert time.monotonic() - began < 8  # generous, for a busy machine
    assert (finished.returncode, finished.stdout) == (2, "")
    (line,) = finished.stderr.splitlines()
    assert line.startswith("error: the time limit of 3 s ran out")
