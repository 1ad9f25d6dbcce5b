"""Two fault trees of a reactor, and variants of them, beside SCRAM (``apt-get install scram``).

Run it as ``python tests/benchmarks/bench_plant_trees.py [trees] [variants]`` with RELIASYM_DATA
set. Each tree must take `analyze` no longer than SCRAM plus one second, and get the same value.
SCRAM gives the probability alone, and `analyze` also every Birnbaum importance. The exit code is 1
if a target is missed.
"""

import json
import os
import random
import re
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from bench_fault_trees import run, run_job

TREES = "FT104", "FT3"
OTHER_TOPS, SHUFFLES = 6, 3
SCRAM_SECONDS = 30


def path_of(tree):
    return Path(os.environ["RELIASYM_DATA"], "pwr", f"{tree}.xml")


def compare(name, path):
    ours = run(sys.executable, "-m", "reliasym", "analyze", path, "--json")
    if ours.code:
        sys.exit(ours.output)
    value = json.loads(ours.output.splitlines()[-1])["unreliability"]
    scram = run("timeout", SCRAM_SECONDS, "scram", "--bdd", "--probability", "true", "-l", 1, path)
    found = re.search(r'<sum-of-products[^>]* probability="([^"]+)"', scram.output)
    theirs = found[1] if found else "no value"
    print(f"{name}: {value:.6g} in {ours}; SCRAM: {theirs} in {scram}", flush=True)
    agrees = float(theirs) == float(f"{value:.6g}") if found else scram.seconds >= SCRAM_SECONDS
    return agrees and ours.seconds <= scram.seconds + 1


def gates_below(document):
    """For each gate, its own name and those of all gates that it depends on."""
    inputs = {
        gate.get("name"): [below.get("name") for below in gate.iter("gate")]
        for gate in document.iter("define-gate")
    }
    found = {}

    def below(name):
        if name not in found:
            found[name] = {name}.union(*map(below, inputs[name]))
        return found[name]

    return {name: below(name) for name in inputs}


def cut_down(document, kept):
    tree = document.find("define-fault-tree")
    for gate in tree.findall("define-gate"):
        if gate.get("name") not in kept:
            tree.remove(gate)


def shuffle(document, rng):
    """Put the definitions, and the inputs of each gate, in a random order."""
    for element in document.iter():
        if element.tag in ("define-fault-tree", "model-data", "and", "or", "atleast"):
            element[:] = rng.sample(list(element), len(element))


def trees():
    return all([compare(tree, path_of(tree)) for tree in TREES])  # noqa: C419 (print them all)


def variants():
    rng, met = random.Random(0), []
    for tree in TREES:
        below = gates_below(ElementTree.parse(path_of(tree)))
        large = [name for name in below if name != "TOP" and len(below[name]) > len(below) / 3]
        for top in ["TOP"] * SHUFFLES + rng.sample(large, OTHER_TOPS):
            document = ElementTree.parse(path_of(tree))
            cut_down(document, below[top])
            shuffle(document, rng)
            with tempfile.TemporaryDirectory() as folder:
                document.write(path := Path(folder, "variant.xml"))
                met.append(compare(f"{tree}.{top}, shuffled", path))
    return all(met)


if __name__ == "__main__":
    run_job("trees", "cea9601")  # fills numba's cache
    parts = {"trees": trees, "variants": variants}
    met = [parts[name]() for name in sys.argv[1:] or parts]
    sys.exit(not all(met))
