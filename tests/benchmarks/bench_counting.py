"""Time and peak memory of counting and listing, against their targets for two cores.

Run it as ``python tests/benchmarks/bench_counting.py [WORD ...]``; the words choose commands that
contain them. Each command is a whole process, timed after the kernels have been compiled. The exit
code is 1 if an answer is wrong or a target is missed.
"""

import json
import math
import os
import shlex
import subprocess
import sys
import time
from typing import NamedTuple

CLAIM = (
    "birnbaum_structural(i) > birnbaum_structural(j) <-> barlow_proschan(i) > barlow_proschan(j)"
)
EXHAUST = f"check '{CLAIM}' --over complete --no-prover"  # with the prover, nothing is listed
BY_PATHS = "--by 'len(minimal_paths)'"
PROPER_8 = 6334119  # the pairs u ~ v of regular functions of order 7 with u below the dual of v


class Case(NamedTuple):
    command: str
    expected: object  # a count that is published, or that two methods give; for `list`, the lines
    seconds: float = math.inf
    megabytes: float = math.inf


CASES = [
    Case("count complete 8 --method listing", 16175188, seconds=3),
    Case("count complete 10", 4191080125665004645, seconds=5),
    Case("count complete 10 --method two-split", 4191080125665004645, seconds=5),
    Case("count complete 10 --by-types", 4191080125665004645, seconds=120),
    Case("count complete 11", 7950574918162482690174494937398, seconds=150, megabytes=8000),
    Case("count complete 11 --self-dual", 1706241214185942),
    Case("count weighted 7", 29373, seconds=60),
    Case("count weighted 8", 2730164),
    Case("list complete 8", 16175188),
    Case(f"count complete 8 --where proper {BY_PATHS}", PROPER_8, seconds=60),
    Case("count complete 20 --types 2", 120905),
    Case("list complete 20 --types 2", 120905),
    Case("count complete 10 --types 3", 58147),
    Case("count complete 10 --types 3 --method three-split", 58147),
    Case("count complete 12 --types 3", 886411),
    Case("count complete 12 --types 3 --method listing", 886411),
    Case("count semicoherent 7 --self-dual", 716),
    Case("count semicoherent 7", 490013146, seconds=600, megabytes=2000),
    Case("count coherent 7", 489996795, seconds=600, megabytes=2000),
    Case(f"count semicoherent 7 {BY_PATHS}", 490013146, seconds=1200, megabytes=2000),
    Case(f"{EXHAUST} --up-to 8", ("verified", 8), seconds=120),
]
WARM_UP = [
    "count complete 9",
    "count complete 9 --method two-split",
    "count weighted 6",
    "count semicoherent 7 --self-dual",
    f"{EXHAUST} --up-to 7",
]


def measure(command):
    """Return the answer of a command, its wall and CPU seconds, and its peak megabytes."""
    arguments = [sys.executable, "-m", "reliasym", *shlex.split(command), "--json"]
    start = time.perf_counter()
    with subprocess.Popen(arguments, stdout=subprocess.PIPE) as process:
        answer = read_answer(command, process.stdout)
        *_, usage = os.wait4(process.pid, 0)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return answer, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6


def read_answer(command, output):
    if command.startswith("list"):
        return sum(chunk.count(b"\n") for chunk in iter(lambda: output.read1(2**20), b""))
    report = json.load(output)
    return int(report["count"]) if "count" in report else (report["verdict"], report["up_to"])


def main(words):
    first_shard = "import reliasym as rs; next(rs.truth_tables('semicoherent', 7))"
    subprocess.run([sys.executable, "-c", first_shard], check=True)
    for command in WARM_UP:
        measure(command)
    failures = 0
    for case in CASES:
        if words and not any(word in case.command for word in words):
            continue
        answer, seconds, cpu, megabytes = measure(case.command)
        verdict = "ok" if seconds <= case.seconds and megabytes <= case.megabytes else "MISSED"
        if answer != case.expected:
            verdict = f"WRONG: {answer}"
        failures += verdict != "ok"
        target = f"of {case.seconds:4.0f}" if case.seconds < math.inf else ""
        cost = f"{seconds:6.1f} s {target:7} {cpu:6.1f} s of CPU {megabytes:5.0f} MB"
        print(f"{cost}  {verdict:6}  {case.command}", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
