"""Interrupt a block of Python code at a deadline.

The main thread gets a timer signal, which also ends a sleep, a wait for a lock and arithmetic on
long integers. Any other thread, and the main one where that signal is missing or taken, gets an
asynchronous exception from a watcher. Neither can end a call of compiled code: the block then ends
when that call returns.
"""

from __future__ import annotations

import ctypes
import math
import signal
import sys
import threading
import time
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

Result = TypeVar("Result")

_TICK = 0.1  # an alarm rings again so often, in case it was put off or swallowed
_LONGEST_TIMER = 1e8
# An exception from nowhere would leave a half-made module or kernel behind, or a lock held.
_FRAGILE = ("importlib._bootstrap", "numba.", "llvmlite.", "logging")


class _Overrun(BaseException):
    """Not an `Exception`, so that no handler mistakes it for a failure of the interrupted code."""


class Alarm:
    """A block that ends with `TimeoutError` once ``time.time()`` passes `deadline`. They nest."""

    def __init__(self, deadline: float) -> None:
        self.deadline, self.thread = deadline, threading.get_ident()
        self.rang = False
        self.frame: FrameType | None = None  # the one that runs the block
        self._ringer: _Timer | _Watcher | None = None

    def __enter__(self) -> None:
        if self.deadline < math.inf:
            self.frame = sys._getframe(1)
            self._ringer = _timer if _timer.is_available() else _watcher
            self._ringer.add(self)

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        while self._ringer:
            try:
                self._ringer.remove(self)
                self._ringer = self.frame = None
            except _Overrun:  # it was already on its way
                continue
        # Also if the block swallowed the interruption, since its result cannot be trusted then.
        if self.rang and kind is not KeyboardInterrupt:
            raise TimeoutError("the time limit was reached") from None


def shielded(function: Callable[[], Result]) -> Result:
    """Call a function that must not be interrupted, without holding up an alarm.

    Under an alarm it runs in a thread of its own, and goes on there if the caller is interrupted.
    """
    caller = threading.get_ident()
    alarm = next((a for a in (*_timer.alarms, *_watcher.alarms) if a.thread == caller), None)
    if alarm is None or _is_fragile(sys._getframe(1), alarm):
        return function()
    from concurrent.futures import ThreadPoolExecutor, wait

    pool = ThreadPoolExecutor(1, "reliasym-shielded")
    future = pool.submit(function)
    pool.shutdown(wait=False)
    while not future.done():
        wait([future], _TICK)  # in steps, because only the main thread can be woken
    return future.result()


def _is_fragile(frame: FrameType | None, alarm: Alarm) -> bool:
    """Whether some call between the alarm's block and `frame` must not be interrupted."""
    while frame and frame is not alarm.frame:
        module, name = str(frame.f_globals.get("__name__")), frame.f_code.co_name
        if module.startswith(_FRAGILE) or name == "__del__":
            return True
        if module == __name__ and name != shielded.__name__:
            return True
        frame = frame.f_back
    return False


def _ring(alarms: list[Alarm], frame: FrameType | None) -> bool:
    """Whether to interrupt the thread that is at `frame`. Its outermost late alarm is marked."""
    late = next((alarm for alarm in alarms if alarm.deadline <= time.time()), None)
    if late is None or _is_fragile(frame, late):
        return False
    late.rang = True
    if not isinstance(sys.unraisablehook, _QuietHook):
        sys.unraisablehook = _QuietHook(sys.unraisablehook)
    return True


class _QuietHook:
    """Python prints and drops what a callback of the collector raises. An alarm rings again."""

    def __init__(self, usual: Callable[[sys.UnraisableHookArgs], object]) -> None:
        self._usual = usual

    def __call__(self, dropped: sys.UnraisableHookArgs) -> None:
        if dropped.exc_type is not _Overrun:
            self._usual(dropped)


class _Timer:
    """The alarms of the main thread, on SIGALRM."""

    def __init__(self) -> None:
        self.alarms: list[Alarm] = []

    def is_available(self) -> bool:
        return (
            hasattr(signal, "setitimer")
            and threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGALRM) in (signal.SIG_DFL, self._on_signal)
            and (bool(self.alarms) or not signal.getitimer(signal.ITIMER_REAL)[0])
        )

    def add(self, alarm: Alarm) -> None:
        self.alarms.append(alarm)
        signal.signal(signal.SIGALRM, self._on_signal)
        self._set()

    def remove(self, alarm: Alarm) -> None:
        self.alarms.remove(alarm)
        self._set()

    def _set(self) -> None:
        if self.alarms:
            left = min(alarm.deadline for alarm in self.alarms) - time.time()
            signal.setitimer(signal.ITIMER_REAL, min(max(left, 1e-3), _LONGEST_TIMER), _TICK)
        else:
            # The handler stays: by default a signal that is still under way would end the process.
            signal.setitimer(signal.ITIMER_REAL, 0)

    def _on_signal(self, number: int, frame: FrameType | None) -> None:
        if _ring(self.alarms, frame):
            raise _Overrun


class _Watcher:
    """The alarms of other threads. Its own thread runs only while there are any."""

    def __init__(self) -> None:
        self.alarms: list[Alarm] = []
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None

    def add(self, alarm: Alarm) -> None:
        with self._lock:
            self.alarms.append(alarm)
            if not (self._thread and self._thread.is_alive()):
                self._thread = threading.Thread(target=self._watch, name="alarms", daemon=True)
                self._thread.start()

    def remove(self, alarm: Alarm) -> None:
        with self._lock:
            self.alarms = [other for other in self.alarms if other is not alarm]

    def _watch(self) -> None:
        while True:
            time.sleep(_TICK)
            with self._lock:
                if not self.alarms:
                    self._thread = None
                    return
                for thread in {alarm.thread for alarm in self.alarms}:
                    its_own = [alarm for alarm in self.alarms if alarm.thread == thread]
                    if _ring(its_own, sys._current_frames().get(thread)):
                        ctypes.pythonapi.PyThreadState_SetAsyncExc(
                            ctypes.c_ulong(thread), ctypes.py_object(_Overrun)
                        )


_timer, _watcher = _Timer(), _Watcher()
