"""Discovery beside TxGraffiti, the time of each command, and the errata that are repaired.

Run it as ``python tests/benchmarks/bench_discovery.py PYTHON``, where PYTHON has `txgraffiti`
installed. ``peer``, ``times`` or ``errata`` after it runs one part. The exit code is 1 if a target
is missed.

Both programs get the same targets and terms, over coherent systems. TxGraffiti's table is the 208
systems of up to five components. One judge, which shares no evaluation of words with either, tries
their bounds on every system to order 6, every weighted one of order 7, and a sample of the others.
"""

import json
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import numpy as np

import reliasym as rs
from reliasym.claims.catalogues.loading import select
from reliasym.discovery.terms import arithmetic
from reliasym.language.parser import parse_part
from reliasym.language.printing import as_text

VARIANCE = "sum(p(k) * q(k) * birnbaum(k) for k)"
INFLUENCE = "sum(birnbaum_structural(k) for k)"
SHORTEST_PATH = "min(len(S) for S in minimal_paths)"
SHORTEST_CUT = "min(len(S) for S in minimal_cuts)"
TARGETS = {
    "birnbaum(i)": ["h", "p(i)"],
    VARIANCE: ["h", "n"],
    INFLUENCE: ["n", SHORTEST_PATH, SHORTEST_CUT],
}
POINTS = 6  # for each system
MARGIN = 1e-6  # so that a coefficient which was merely rounded does not count as false


def columns(tables, n, source):
    """Every word at some points, for each system, with a component drawn for i."""
    bits = np.unpackbits(tables.view(np.uint8), axis=1, count=2**n, bitorder="little")
    states = np.arange(2**n)
    up = states[:, None] >> np.arange(n) & 1
    swings = [bits[:, states | 1 << k] - bits[:, states & ~(1 << k)] for k in range(n)]
    coherent = np.all([x.any(axis=1) for x in swings], axis=0)
    bits, swings = bits[coherent], [x[coherent] for x in swings]
    sizes = up.sum(axis=1)
    fixed = {
        "n": np.full(len(bits), n),
        INFLUENCE: sum(x.mean(axis=1) for x in swings),
        SHORTEST_PATH: np.where(bits, sizes, n).min(axis=1),
        SHORTEST_CUT: np.where(bits, n, n - sizes).min(axis=1),
    }
    for _ in range(POINTS):
        p = source.integers(1, 20, (len(bits), n)) / 20
        weights = np.ones((len(bits), 1))
        for k in range(n):
            weights = np.hstack([weights * (1 - p[:, [k]]), weights * p[:, [k]]])
        gains = np.column_stack([(x * weights).sum(axis=1) for x in swings])
        own = np.arange(len(bits)), source.integers(n, size=len(bits))
        yield {
            **fixed,
            "h": (bits * weights).sum(axis=1),
            "p(i)": p[own],
            "birnbaum(i)": gains[own],
            VARIANCE: (p * (1 - p) * gains).sum(axis=1),
        }


def table(blocks):
    source = np.random.default_rng(7)
    parts = [part for tables, n in blocks for part in columns(tables, n, source)]
    return {word: np.concatenate([part[word] for part in parts]) for word in parts[0]}


def every(family, orders):
    return [(block, n) for n in orders for block in rs.truth_tables(family, n)]


def is_false(claim, data):
    def values(word):
        text = as_text(word)
        return data[text] if text in data else word.parts[0].value - values(word.parts[1])

    comparison = parse_part(claim)
    left, right = (arithmetic(side, values) for side in comparison.parts)
    gap = np.asarray(left - right, float)
    return bool(({"<=": gap, ">=": -gap, "==": abs(gap)}[comparison.symbol] > MARGIN).any())


def of_the_peer(python, words, data):
    rows = np.unique(np.column_stack([data[word] for word in words]), axis=0)
    given = json.dumps({f"x{k}": column.tolist() for k, column in enumerate(rows.T)})
    script = Path(__file__).with_name("peer_txgraffiti.py")
    done = subprocess.run([python, script], input=given, capture_output=True, text=True, check=True)
    bounds = json.loads(done.stdout.splitlines()[-1])
    return [re.sub(r"x(\d)", lambda found: words[int(found[1])], bound) for bound in bounds]


def beside_the_peer(python):
    small = table(every("coherent", range(1, 6)))
    sample = next(iter(rs.truth_tables("coherent", 7)))[:30_000]
    judged = table([*every("coherent", range(1, 7)), *every("weighted", [7]), (sample, 7)])
    print(f"The judge has {len(judged['n']):,} cases.")
    met = True
    for target, words in TARGETS.items():
        theirs = of_the_peer(python, [target, *words], small)
        left = [claim for claim in theirs if not is_false(claim, judged)]
        only_a_proof = {"over": "coherent", "up_to": 2, "samples": 0, "time_limit": 3}
        provable = sum(rs.check(x, **only_a_proof).verdict == "proved" for x in left)
        ours = rs.discover(target, terms=words, over="coherent")
        false = sum(is_false(bound.claim, judged) for bound in ours)
        proved = sum(bound.verdict == "proved" for bound in ours)
        print(
            f"{target}\n  TxGraffiti: {len(theirs)} bounds, {len(theirs) - len(left)} false; "
            f"reliasym proves {provable} of the rest\n"
            f"  reliasym: {len(ours)} bounds, {false} false, {proved} proved"
        )
        met &= not false
    return met


def timed(limit, *arguments):
    def used():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    start, before = time.perf_counter(), used()
    command = [sys.executable, "-m", "reliasym", *arguments, "--json"]
    data = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    wall = time.perf_counter() - start
    print(f"{' '.join(arguments)}: {wall:.1f} s, of which CPU {used() - before:.1f} s")
    return data, wall <= limit


def times():
    met = []
    for target, wanted in [("birnbaum(i)", "h / p(i)"), (VARIANCE, "h * (1 - h)")]:
        data, in_time = timed(20, "discover", target)
        met += [in_time, wanted in [x["bound"] for x in data["claims"] if x["verdict"] == "proved"]]
    claim = "critical(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
    data, in_time = timed(10, "check", claim, "--repair")
    met += [
        in_time,
        {"external(i, j)", "p(i) == p(j)"} <= {x["hypothesis"] for x in data["repairs"]},
    ]
    share = "share(i) = p(i) * q(i) * birnbaum(i)**2 / (h * (1 - h))"
    for arguments in (["birnbaum"], ["banzhaf"], ["share", "--define", share]):
        data, in_time = timed(60, "profile", *arguments)
        settled = sum(x["verdict"] in ("proved", "refuted") for x in data["claims"])
        print(f"  {settled} of {len(data['claims'])} questions proved or refuted")
        met.append(in_time)
    return all(met)


def errata():
    claims = [claim for claim in select([]) if claim.erratum]
    stated = [claim for claim in claims if all(isinstance(part, str) for part in claim.parts)]
    mended = Counter()
    for claim in stated:
        options = {
            x: claim._options[x] for x in ("over", "closed", "define") if x in claim._options
        }
        results = (rs.repair(part, **options, time_limit=20) for part in claim.parts)
        repairs = next((x for x in results if x.result.verdict == "refuted"), [])
        best = next((x for x in repairs if x.verdict == "proved"), None)
        best = best or next(iter(repairs), None)
        mended[best and best.verdict] += 1
        print(
            f"{claim.id}: "
            + (f"{best.claim} ({best.verdict}, keeps {best.kept:.0%})" if best else "no repair")
        )
    print(
        f"{len(claims)} errata, {len(stated)} in the claim language, by best repair {dict(mended)}"
    )
    return True


if __name__ == "__main__":
    parts = {"peer": lambda: beside_the_peer(sys.argv[1]), "times": times, "errata": errata}
    outcomes = [parts[name]() for name in sys.argv[2:] or parts]
    sys.exit(not all(outcomes))
