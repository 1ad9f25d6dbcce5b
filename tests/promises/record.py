"""Write down what the reliasym that Python finds has stored and published.

Each folder was written with a checkout of the commit that it is named after:

    cd CHECKOUT && PYTHONPATH=. python PATH/TO/record.py PATH/TO/COMMIT

A recorded folder is never written again.
"""

import contextlib
import json
import pickle
import subprocess
import sys
from pathlib import Path

from promised import (
    COMMANDS,
    JOBS,
    OBJECTS,
    REFUTED,
    SYSTEMS,
    failures,
    flags,
    json_keys,
    names,
    printed,
)

import reliasym as rs

KEPT_SHARDS = 3


def save(path, data):
    path.write_text(json.dumps(data, indent=0) + "\n")


def record_systems(folder):
    folder.mkdir()
    for name, build in SYSTEMS.items():
        system = build()
        rs.write(system, folder / f"{name}.json", q=failures(system))
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(system))
    with contextlib.chdir(folder):  # a model remembers the path that it was read from
        Path("model.pickle").write_bytes(pickle.dumps(rs.read("paths.json", exact=True)))


def record_witnesses(folder):
    folder.mkdir()
    for name, claim in REFUTED.items():
        result = rs.check(claim)
        save(folder / f"{name}.json", result.witness.to_json())
        save(folder / f"{name}-result.json", result.to_json())


def record_objects(folder):
    folder.mkdir()
    objects = {name: build() for name, build in OBJECTS.items()}
    for name, value in objects.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))
    save(folder / "printed.json", {name: printed(value) for name, value in objects.items()})


def record_checkpoints(folder):
    """Each job as if it had been stopped: only a few of its shards are kept, spread over all."""
    results = {}
    for name, job in JOBS.items():
        results[name] = job(checkpoint=folder / name)
        shards = sorted((folder / name).glob("shard-*.json"))
        for shard in set(shards) - set(shards[:: max(2, -(-len(shards) // KEPT_SHARDS))]):
            shard.unlink()
    save(folder / "results.json", results)


def accepted(*arguments):
    command = [sys.executable, "-m", "reliasym", *arguments]
    return subprocess.run(command, capture_output=True).returncode in (0, 1)


def measures():
    """The names that each command takes for a measure."""
    from reliasym.cli.analyze_measures import _SETTINGS, DEFINITIONS

    rank = ["rank", "--paths", "1 2", "--order", "p1 < p2", "--measure"]
    return {
        "analyze": [*DEFINITIONS, *_SETTINGS, "all"],
        "rank": [name for name in DEFINITIONS if accepted(*rank, name)],
        "check": [name for name in DEFINITIONS if accepted("check", f"{name}(i) == {name}(i)")],
    }


def record_interface(path):
    keys = {name: json_keys(arguments) for name, arguments in COMMANDS.items()}
    interface = {"flags": flags(), "measures": measures(), "json": keys}
    save(path / "command.json", interface)
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in names().items())
    (path / "names.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.mkdir()
    record_systems(target / "systems")
    record_witnesses(target / "witnesses")
    record_objects(target / "objects")
    record_checkpoints(target / "checkpoints")
    record_interface(target)
