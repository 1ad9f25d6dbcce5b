"""The share of planted counterexamples that `check` finds, beside an earlier release.

Run it as ``python tests/benchmarks/bench_search.py [PYTHON_OF_A_RELEASE]``.

Each claim bounds a random term over the systems of at most m components, for an m from 7 to 10.
The plant is the most extreme of a pool of structured systems of order m, and the bound is the
nearest six-digit number that it breaks. A claim is kept only if it holds to order 6, or with p to
order 4. The search was tuned on the claims with even numbers, so the odd ones are its measure.
"""

import json
import math
import os
import random
import subprocess
import sys
import time
from fractions import Fraction

CLAIMS, POOL, TIME_LIMIT, TARGET = 100, 6000, 10, 0.9

INDICES = [
    "banzhaf", "shapley_shubik", "deegan_packel", "holler", "johnston", "coleman_prevent",
    "coleman_initiate", "birnbaum_structural",
]  # fmt: skip
MEASURES = ["birnbaum", "criticality_importance", "fussell_vesely", "diagnostic"]
# A, B and C are indices, M and N measures, x, y and z shares, c a factor and d a place.
TERMS = [
    "{A}(i) - {c} * {B}(i)",
    "{A}(i) - {A}(j) - {c} * ({B}(i) - {B}(j))",
    "{A}(i) * {B}(j) - {c} * {C}(i) * {C}(j)",
    "{A}(i) / ({x} + {B}(i)) - {c} * {C}(j)",
    "-abs({A}(i) - {x}) - abs({A}(j) - {y})",
    "-abs({A}(i) - {x}) - abs({B}(i) - {y}) - abs({C}(j) - {z})",
    "min({A}(i) - {A}(j), {B}(j) - {B}(i) + {x} / 10)",
    "sum(abs({A}(k) - {B}(k)) for k) - {c} * {C}(i)",
    "signature({d}) * {A}(i) - {c} * signature({d} + 1) * {B}(j)",
    "{A}(i) * sum(1 for S in minimal_cuts) / (5 + sum(len(S) for S in minimal_paths)) - {B}(i)",
    "h * (1 - h) * p(i) * q(i) * ({M}(i) - {c} * {A}(i))",
    "p(i) * q(j) * ({M}(i) - {N}(j)) * ({A}(j) - {A}(i))",
]
HYPOTHESES = ["", "", "", "coherent", "proper", "critical(i, j)", "not critical(i, j)"]


def random_table(n, source):
    """A weighted game, two of them joined, a few minimal paths, or a system of two modules."""
    import numpy as np

    states = np.arange(2**n)

    def game(members):
        weights = np.ceil(source.random(len(members)) ** source.uniform(0.5, 3) * 30)
        quota = max(1, weights.sum() * source.uniform(0.2, 0.85))
        return weights @ np.array(members) >= quota

    up = [states >> k & 1 for k in source.permutation(n)]
    match source.integers(4):
        case 0:
            works = game(up)
        case 1:
            works = game(up) & game(up)
        case 2:
            paths = source.integers(1, 2**n, (source.integers(2, 3 * n), 1))
            works = (states & paths == paths).any(axis=0)
        case _:
            cut = source.integers(2, n - 1)
            works = game([game(up[:cut]), *up[cut:]])
    return works if source.random() < 0.5 else ~works[::-1]


def planted_claims():
    import numpy as np

    import reliasym as rs
    from reliasym.clock import Clock
    from reliasym.families.tables import as_integer, pack
    from reliasym.language.parser import parse
    from reliasym.search.guided.floats import Meter
    from reliasym.search.guided.objective import Cases, Objective
    from reliasym.search.subjects.families import Family

    chance, source, claims = random.Random(0), np.random.default_rng(0), []
    pools = {
        n: Cases(
            n,
            pack(np.array([random_table(n, source) for _ in range(POOL)])),
            source.integers(1, 20, (POOL, n)) / 20,
        )
        for n in range(7, 11)
    }
    while len(claims) < CLAIMS:
        n, hypothesis = 7 + len(claims) // 2 % 4, chance.choice(HYPOTHESES)
        shares = (Fraction(chance.randrange(1, 14), 20) for _ in range(3))
        term = chance.choice(TERMS).format(
            **dict(
                zip("ABCMN", chance.sample(INDICES, 3) + chance.sample(MEASURES, 2), strict=True)
            ),
            **dict(zip("xyz", shares, strict=True)),
            c=Fraction(chance.randrange(2, 9), 4),
            d=chance.randrange(2, 5),
        )
        premise = " and ".join(filter(None, [f"n <= {n}", hypothesis]))
        statement = parse(f"{premise} -> 0 >= {term}")
        goal = statement.conclusion.parts[1]
        objective = Objective(
            goal, statement.hypotheses, statement.roles, Family("semicoherent"), False
        )
        violation, value = objective.score(pools[n], Meter(Clock(math.inf)))
        plant = pools[n].take([np.where(violation == 0, value, -np.inf).argmax()])
        at = {
            "system": rs.System.from_truth_table(as_integer(plant.tables[0]), n),
            "p": [Fraction(round(20 * x), 20) for x in plant.points[0]],
            "roles": {role: k for k, role in enumerate(statement.roles, 1)},
        }
        bound = Fraction(math.ceil(rs.evaluate(term, **at) * 10**6) - 1, 10**6)
        claim = f"{premise} -> {term} <= {bound}"
        if rs.evaluate(claim, **at) is False and holds_when_small(claim):
            claims.append(claim)
    return claims


def holds_when_small(claim):
    """With p, that is at some points only, since the solver would take too long."""
    from reliasym.claims.checking import subject_of
    from reliasym.clock import Clock

    subject = subject_of(claim, "semicoherent", False)
    orders = range(len(subject.roles), 5 if subject.needs_p else 7)
    screens = (subject.screen(subject.family.shard(n), Clock(math.inf)) for n in orders)
    return not any(findings.failure for findings in screens)


def outcomes(claims):
    """Whether each claim is refuted, and the seconds of CPU that it took."""
    import reliasym as rs

    for claim in claims:
        start = time.process_time()
        verdict = rs.check(claim, time_limit=TIME_LIMIT, prove=False).verdict
        yield verdict == "refuted", time.process_time() - start


def report(name, results):
    shares = []
    for half, first in (("tuning", 0), ("held out", 1)):
        found, seconds = zip(*results[first::2], strict=True)
        shares.append(sum(found) / len(found))
        print(
            f"{name}, {half}: {sum(found)} of {len(found)} in {sum(seconds):.0f} s of CPU",
            flush=True,
        )
    return shares[-1]


def main(arguments):
    if arguments == ["--outcomes"]:
        print(json.dumps(list(outcomes(json.load(sys.stdin)))))
        return 0
    claims = planted_claims()
    ours = list(outcomes(claims))
    share = report("this version", ours)
    for claim, (found, _) in zip(claims, ours, strict=True):
        if not found:
            print(f"  missed: {claim}")
    for python in arguments:
        environment = {name: x for name, x in os.environ.items() if name != "PYTHONPATH"}
        theirs = subprocess.run(
            [python, __file__, "--outcomes"],
            input=json.dumps(claims),
            stdout=subprocess.PIPE,
            text=True,
            env=environment,
            check=True,
        )
        report("the release", json.loads(theirs.stdout))
    return int(share < TARGET)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
