"""The `reliasym` program: the command, in a process that ends when the command does."""

import os
import sys
import threading

from reliasym.cli import main


def run() -> None:
    try:
        main()
    except SystemExit as stop:
        # Python would wait for a shard that was given up at a time limit or at Ctrl-C.
        if any(map(_stays_busy, threading.enumerate())):
            sys.stderr.flush()
            os._exit(int(stop.code or 0))
        raise


def _stays_busy(thread: threading.Thread) -> bool:
    if not thread.name.startswith("reliasym-"):
        return False
    thread.join(0.05)
    return thread.is_alive()


if __name__ == "__main__":
    run()
