"""`reliasym verify` beside the last release, both as whole processes in one run.

Run it as ``python tests/benchmarks/bench_verify.py [--replay] [--thorough]`` in a clone that has
the commit of that release. ``--replay`` also compares ``verify --replay``, once, and ``--thorough``
runs ``verify --thorough`` to its end. The exit code is 1 if an outcome is not as recorded or a
target is missed.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "f7ddcaf"
PAPERS = ["borgonovo-2010", "freixas-pons-2008", "gao-yao-2016", "meng-2009", "representativeness"]
MOST_OF_ITS_TIME, MOST_WITH_REPLAY = 1.25, 0.8
ROUNDS = 3

# A release cannot load a catalogue that came after it, so each side sees the papers and
# the atlas alone.
ENTRY_POINTS = "[reliasym.claims]\natlas = proofs_check.atlas:atlas\n" + "".join(
    f"{paper} = proofs_check.{paper.replace('-', '_')}:paper\n" for paper in PAPERS
)


def unpack_release(folder):
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)


def name_the_papers(folder):
    (record := folder / "reliasym-0.dist-info").mkdir()
    (record / "METADATA").write_text("Name: reliasym\nVersion: 0\n")
    (record / "entry_points.txt").write_text(ENTRY_POINTS)


def processor_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def verify(source, scratch, *arguments):
    """The seconds that it took, and the verdicts by id."""
    command = [sys.executable, "-m", "reliasym", "verify", "--json", *arguments]
    environment = {**os.environ, "PYTHONPATH": f"{source}{os.pathsep}{scratch}"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    start = time.perf_counter()
    finished = subprocess.run(command, cwd=source, env=environment, capture_output=True, text=True)
    if finished.returncode:
        sys.exit(f"verify failed in {source}: {finished.stderr or 'not as recorded'}")
    claims = json.loads(finished.stdout)["claims"]
    return time.perf_counter() - start, {claim["id"]: claim["verdict"] for claim in claims}


def side_by_side(release, scratch):
    """The ratio of the median times, and each side's verdicts. The sides take turns."""
    sides, times, verdicts = {RELEASE: release, "this tree": ROOT}, ([], []), [{}, {}]
    for source in sides.values():  # compiles
        verify(source, scratch, "freixas-pons-2008/table-2", "gao-yao-2016/example-4")
    for _ in range(ROUNDS):
        for k, (name, source) in enumerate(sides.items()):
            before = processor_time()
            seconds, verdicts[k] = verify(source, scratch)
            times[k].append(seconds)
            print(
                f"{seconds:6.1f} s, {processor_time() - before:6.1f} s of processor   "
                f"{len(verdicts[k])} claims, {name}",
                flush=True,
            )
    return median(times[1]) / median(times[0]), *verdicts


def main(options):
    with tempfile.TemporaryDirectory() as folder:
        scratch, release = Path(folder), Path(folder) / "release"
        release.mkdir()
        unpack_release(release)
        name_the_papers(scratch)
        ratio, old, new = side_by_side(release, scratch)
        print(f"{ratio:.2f} of its time; the target is {MOST_OF_ITS_TIME} or less")
        is_missed = ratio > MOST_OF_ITS_TIME
        if "--replay" in options:
            (before, old), (now, new) = (verify(x, scratch, "--replay") for x in (release, ROOT))
            print(f"{now:.1f} s with --replay, against {before:.1f} s")
            print(f"{now / before:.2f} of its time; the target is {MOST_WITH_REPLAY} or less")
            is_missed |= now / before > MOST_WITH_REPLAY
        lost = [name for name, verdict in old.items() if verdict == "proved" != new[name]]
        print(f"{list(new.values()).count('proved')} proved; lost: {', '.join(lost) or 'none'}")
        if "--thorough" in options:
            print(f"{verify(ROOT, scratch, '--thorough')[0]:6.1f} s for --thorough")
    return int(is_missed or bool(lost))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
