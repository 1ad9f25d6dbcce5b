"""The tables of `count` and `list`, and long runs that are killed or sent to a cluster."""

import csv
import json
import subprocess
import sys

import pytest
from cluster_fixture import cluster, wait_until  # noqa: F401
from helpers import refusal, run, run_json

import reliasym as rs
from reliasym.families.listing import shard_tables

pytestmark = pytest.mark.slow


def test_every_format_has_the_same_table(tmp_path):
    arguments = "count", "complete", "2..4", "--where", "good", "--define", "good = proper"
    arguments += "--by", "len(minimal_paths)"
    table = rs.count_by("complete", range(2, 5), "len(minimal_paths)", where="proper")
    cells = [["n", "1", "2", "3", "4", "all"]]
    for n, counts in table.items():
        cells.append(
            list(map(str, [n, *(counts.get(k, 0) for k in range(1, 5)), sum(counts.values())]))
        )

    header, _, *rows = run(*arguments, "--csv", tmp_path / "table.csv").stdout.splitlines()
    assert [line.split() for line in (header, *rows)] == cells
    assert list(csv.reader((tmp_path / "table.csv").read_text().splitlines())) == cells
    latex = run(*arguments, "--latex").stdout
    assert latex == table.to_latex() + "\n"
    assert [line[:-3].split(" & ") for line in latex.splitlines() if "&" in line] == cells
    for row, (n, counts) in zip(run_json(*arguments)["rows"], table.items(), strict=True):
        assert (row["n"], row["count"]) == (n, str(sum(counts.values())))
        assert row["by"] == {str(value): str(count) for value, count in counts.items()}


def test_a_listing_takes_a_filter():
    lines = run("list", "coherent", 3, "--where", "len(minimal_paths) == 2").stdout.splitlines()
    assert [json.loads(line)["paths"] for line in lines] == [[[1, 2], [1, 3]], [[1], [2, 3]]]
    assert r"1 & 1 2; 1 3; 2 3 \\" in run("list", "coherent", 3, "--self-dual", "--latex").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["1-8"], "a range such as 1..8"),
        (["8..1"], "smaller order first"),
        ([3, "--latex", "--json"], "both want standard output"),
        ([3, "--by", "n", "--by-types"], "give one"),
        ([3, "--csv", "missing/table.csv"], "no directory missing"),
        ([11, "--time-limit", 0.3], "--checkpoint keeps"),
    ],
)
def test_refusals(arguments, message):
    assert message in refusal("count", "complete", *arguments)


def shards_in(folder):
    files = sorted(folder.glob("shard-*.json"))
    return {
        record["shard"]: record["result"] for record in (json.loads(f.read_text()) for f in files)
    }


class Enough(Exception):
    pass


def test_a_killed_run_of_order_seven_resumes_on_a_cluster(tmp_path, cluster):  # noqa: F811
    arguments = "count", "semicoherent", "7", "--by", "proper", "--checkpoint", tmp_path
    with subprocess.Popen([sys.executable, "-m", "reliasym", *arguments]) as process:
        try:
            wait_until(lambda: len(list(tmp_path.glob("shard-*.json"))) >= 5, "five shards")
        finally:
            process.kill()
    before, done = shards_in(tmp_path), []

    def progress(finished, total):
        done.append(finished)
        if finished == len(before) + 4:
            raise Enough

    with pytest.raises(Enough):
        options = {"checkpoint": tmp_path, "client": cluster.address, "progress": progress}
        rs.count_by("semicoherent", 7, "proper", **options)
    after = shards_in(tmp_path)
    assert done[0] == len(before) and before.items() < after.items()
    for index in after.keys() - before.keys():
        assert sum(after[index]["by"].values()) == len(shard_tables("semicoherent", 7, index))
