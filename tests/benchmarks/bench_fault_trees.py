"""The Aralia fault trees beside SCRAM (``apt-get install scram``), and growth with size.

Run it as ``python tests/benchmarks/bench_fault_trees.py [PART ...]`` with RELIASYM_DATA set. The
parts are aralia, small, cut_sets, fussell_vesely, das9701, growth and nus9601. Each job runs in a
fresh process, imports included, with 6 GB of address space. The exit code is 1 if a target is
missed.
"""

import csv
import os
import random
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

MEMORY_CAP = 6 * 10**9
UNSOLVED_BY_SCRAM = {"das9701", "nus9601"}


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    code: int
    output: str

    def __str__(self):
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of CPU), {self.megabytes:.0f} MB"


def run(*command):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    start = time.perf_counter()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(list(map(str, command)), preexec_fn=cap, text=True, **pipes) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return Run(seconds, cpu, usage.ru_maxrss / 1000, os.waitstatus_to_exitcode(status), output)


def run_job(*arguments):
    finished = run(sys.executable, __file__, "--job", *arguments)
    if finished.code:
        sys.exit(finished.output)
    return finished


def path_of(tree, suffix=".xml"):
    return Path(os.environ["RELIASYM_DATA"], "aralia", tree + suffix)


def references():
    with path_of("expected", ".tsv").open() as table:
        return {
            row["tree"]: row["top_probability"] for row in csv.DictReader(table, delimiter="\t")
        }


def analyse(system, q):
    import reliasym as rs

    for measure in (rs.birnbaum, rs.criticality_importance, rs.raw, rs.rrw):
        measure(system, q=q)
    rs.total_order_importance(system, q=q, proportional=0.1)
    return rs.unreliability(system, q=q)


def analyse_trees(*trees):
    import reliasym as rs

    expected = references()
    for tree in trees:
        model = rs.read(path_of(tree))
        top = analyse(model.system, model.q)
        if float(f"{top:.6g}") != float(expected[tree]):
            sys.exit(f"{tree}: {top} is not {expected[tree]}")


def analyse_plant(size):
    """Units of 20 components, each a random tangle of cuts, in groups of which one may fail."""
    import reliasym as rs

    rng, units = random.Random(0), []
    for first in range(1, int(size), 20):
        cuts = (rng.sample(range(first, first + 20), 3) for _ in range(25))
        units.append(" & ".join("({} | {} | {})".format(*cut) for cut in cuts))
    groups = (f"atleast(4, {', '.join(units[k : k + 5])})" for k in range(0, len(units), 5))
    analyse_trees("baobab1", "edf9205", "cea9601")  # loads every library, which is not growth
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    analyse(rs.System.from_formula(" & ".join(groups)), 0.01)
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    print(time.process_time() - start, grown / 1000)


def run_scram(trees):
    runs = [run("scram", "--bdd", "--probability", "true", "-l", 1, path_of(t)) for t in trees]
    if failed := [finished.output for finished in runs if finished.code]:
        sys.exit(failed[0])
    seconds, cpu, megabytes, *_ = zip(*runs, strict=True)
    return Run(sum(seconds), sum(cpu), max(megabytes), 0, "")


def aralia():
    trees = [tree for tree in references() if tree not in UNSOLVED_BY_SCRAM]
    run_job("trees", "cea9601")  # fills numba's cache
    # In turn, and the quickest of three, since other work on the machine only ever adds time.
    rounds = [(run_job("trees", *trees), run_scram(trees)) for _ in range(3)]
    ours, scram = map(min, zip(*rounds, strict=True))
    print(f"{len(trees)} trees, probability and five measures: {ours}")
    ratio, by_cpu = ours.seconds / scram.seconds, ours.cpu_seconds / scram.cpu_seconds
    print(f"SCRAM, probability alone: {scram}; ratio {ratio:.2f} ({by_cpu:.2f} by CPU), target 0.5")
    return ratio <= 0.5


def small():
    finished = command("chinese")
    return finished.code == 0 and finished.seconds <= 2


def command(tree, *options):
    finished = run(sys.executable, "-m", "reliasym", "analyze", path_of(tree), *options)
    print(f"reliasym analyze {tree}.xml {' '.join(options)}: {finished}")
    return finished


def cut_sets():
    finished = command("edf9206", "--cut-sets", "20")
    return finished.code == 0 and finished.seconds <= 10


def fussell_vesely():
    command("edfpa14b", "--measure", "fussell_vesely")  # fills numba's cache
    runs = [command(f"edfpa14{letter}", "--measure", "fussell_vesely") for letter in "bopqr"]
    return all(finished.code == 0 and finished.seconds <= 10 for finished in runs)


def das9701():
    finished = run_job("trees", "das9701")
    print(f"das9701: {finished}")
    return finished.seconds <= 30 and finished.megabytes <= 2000


def growth():
    costs = {}
    for size in (1000, 3000, 10_000):
        seconds, megabytes = costs[size] = list(map(float, run_job("plant", size).output.split()))
        print(f"{size:,} components: {seconds:.2f} s of CPU, peak memory up by {megabytes:.0f} MB")
    # Twice the proportional cost is allowed, and 10 MB that may have been free already.
    return costs[10_000][0] <= 20 * costs[1000][0] and costs[10_000][1] <= 20 * (
        costs[1000][1] + 10
    )


def nus9601():
    finished = run(sys.executable, "-m", "reliasym", "analyze", path_of("nus9601"))
    print(f"nus9601: {finished}, exit code {finished.code}: {finished.output[:200].strip()}")
    return finished.code == 0 or (finished.code == 2 and "RELIASYM_NODE_LIMIT" in finished.output)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--job"]:
        {"trees": analyse_trees, "plant": analyse_plant}[sys.argv[2]](*sys.argv[3:])
    else:
        known = aralia, small, cut_sets, fussell_vesely, das9701, growth, nus9601
        parts = {part.__name__: part for part in known}
        met = [parts[name]() for name in sys.argv[1:] or parts]
        sys.exit(not all(met))
