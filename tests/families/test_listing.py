"""The listings of families, against the definitions."""

import json
import subprocess
import sys
import tracemalloc
from itertools import combinations, islice, permutations, product

import numpy as np
import oracle
import pytest
from helpers import refusal, run

import reliasym as rs
from reliasym.families.json_lines import json_lines
from reliasym.families.listing import shard_count, shard_tables
from reliasym.families.properties import count_types, mark_self_dual
from reliasym.families.tables import as_integer
from reliasym.formats.system_json import system_to_json


def is_complete(s):
    return all(s.critical(i, j) or s.critical(j, i) for i, j in combinations(s.components, 2))


def is_weighted(s):
    """Weights below 6 are enough for five components."""
    return is_complete(s) and any(
        min(sum(w[c - 1] for c in path) for path in s.minimal_paths)
        > sum(w) - min(sum(w[c - 1] for c in cut) for cut in s.minimal_cuts)
        for w in product(range(6), repeat=s.n)
    )


def types_of(s):
    def twins(i, j):
        return all(path - {i} | {j} in s.paths for path in s.paths if i in path and j not in path)

    return sum(not any(twins(i, j) and twins(j, i) for i in range(1, j)) for j in s.components)


def canonical(s):
    return min(
        sum(1 << sum(1 << order[c - 1] for c in path) for path in s.paths)
        for order in permutations(range(s.n))
    )


def listed(family, n, **options):
    return [oracle.Structure.of(system) for system in rs.structures(family, n, **options)]


DEFINITIONS = {
    "semicoherent": lambda s: True,
    "coherent": lambda s: all(map(s.relevant, s.components)),
    "complete": is_complete,
    "weighted": is_weighted,
}


@pytest.mark.parametrize("n", range(1, 5))
@pytest.mark.parametrize("family", DEFINITIONS)
def test_a_listing_has_each_class_once(family, n):
    expected = filter(DEFINITIONS[family], oracle.semicoherent(n))
    assert sorted(map(canonical, listed(family, n))) == sorted(map(canonical, expected))


def test_boolean_functions_are_listed_once_for_each_class():
    expected = {canonical(oracle.Structure(3, table)) for table in range(1, 255)}
    assert sorted(map(canonical, listed("boolean", 3))) == sorted(expected)


def test_order_five_is_monotone_without_repeats_and_holds_the_complete_ones():
    classes = {canonical(s): s for s in listed("semicoherent", 5) if s.monotone}
    assert len(classes) == 208
    complete = sorted(key for key, s in classes.items() if is_complete(s))
    assert sorted(map(canonical, listed("complete", 5))) == complete


@pytest.mark.parametrize(("family", "n"), [("semicoherent", 5), ("complete", 5), ("boolean", 3)])
def test_filters_agree_with_the_definitions(family, n):
    everything = listed(family, n)
    for types, self_dual in product([None, *range(1, n + 1)], [False, True]):
        expected = [
            s.table
            for s in everything
            if types in (None, types_of(s)) and (not self_dual or s.paths == s.cuts)
        ]
        assert [s.table for s in listed(family, n, types=types, self_dual=self_dual)] == expected


@pytest.mark.parametrize("shard", [0, 123, -1])
def test_tables_of_several_words_are_regular_and_read_rightly(shard):
    block = shard_tables("complete", 8, shard % shard_count("complete", 8))
    block = np.vstack([block[:: len(block) // 12], block[mark_self_dual(block, 8)][:3]])
    structures = [oracle.Structure(8, as_integer(row)) for row in block]
    assert all(s.monotone and s.critical(k, k + 1) for s in structures for k in range(1, 8))
    assert count_types(block, 8, reach=1).tolist() == list(map(types_of, structures))
    assert mark_self_dual(block, 8).tolist() == [s.paths == s.cuts for s in structures]
    lines = "".join(json_lines([block], 8)).splitlines()
    for line, s in zip(lines, structures, strict=True):
        assert sorted(json.loads(line)["paths"]) == sorted(map(sorted, s.minimal_paths))


@pytest.mark.slow
def test_order_eight_streams_in_little_memory_without_repeats():
    tracemalloc.start()
    rows = sum(map(len, rs.truth_tables("complete", 8)))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert rows == 16175188
    assert peak < 32 * rows / 4

    # Equal tables would have equal fingerprints.
    factors = np.random.default_rng(0).integers(2**63, size=8, dtype=np.uint64)
    blocks = rs.truth_tables("complete", 8)
    fingerprints = np.concatenate([block.view(np.uint32) @ factors for block in blocks])
    fingerprints.sort()
    assert np.diff(fingerprints).all()


def test_systems_are_built_lazily():
    first = list(islice(rs.structures("complete", 8), 2))
    assert first[0] == rs.series(8) != first[1]


def test_small_listings_do_not_import_numba():
    script = """if True:
        import sys, reliasym as rs
        for family in "semicoherent", "coherent", "complete", "weighted", "boolean":
            assert list(rs.structures(family, 4, types=2, self_dual=True))
            assert rs.count(family, 4)
        sys.exit("numba" in sys.modules)
    """
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (("compleet", 3), {}, rs.InputError, "did you mean 'complete'"),
        (("complete", 0), {}, rs.InputError, "at least 1"),
        (("complete", 2.0), {}, rs.InputError, "whole number"),
        (("complete", 3), {"types": 4}, rs.InputError, "from 1 to 3"),
        (("complete", 3), {"self_dual": "no"}, rs.InputError, "True or False"),
        (("complete", 9), {}, rs.LimitError, "count them without listing"),
        (("coherent", 8), {}, rs.LimitError, "up to order 7"),
    ],
)
def test_bad_requests_are_refused_before_the_first_structure(arguments, options, error, message):
    for listing in rs.structures, rs.truth_tables:
        with pytest.raises(error, match=message):
            listing(*arguments, **options)


def test_each_line_of_the_command_is_a_system_file(tmp_path):
    lines = run("list", "coherent", 4, "--json").stdout.splitlines()
    systems = list(rs.structures("coherent", 4))
    for line, system in zip(lines, systems, strict=True):
        (tmp_path / "system.json").write_text(line)
        assert rs.read(tmp_path / "system.json").system == system
        assert json.loads(line)["format"] == system_to_json(system)["format"]


def test_the_command_filters_into_a_file(tmp_path):
    target = tmp_path / "systems.jsonl"
    finished = run("list", "complete", 3, "--types", 1, "--self-dual", "-o", target)
    assert (finished.returncode, finished.stdout, finished.stderr) == (0, "", "")
    assert json.loads(target.read_text())["paths"] == [[1, 2], [1, 3], [2, 3]]


def test_a_refused_listing_leaves_the_file_alone(tmp_path):
    target = tmp_path / "systems.jsonl"
    target.write_text("precious")
    assert "up to order 8" in refusal("list", "complete", 9, "-o", target)
    assert "cannot write" in refusal("list", "complete", 2, "-o", tmp_path / "missing" / "file")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_the_command_stops_quietly_when_the_pipe_closes():
    command = [sys.executable, "-m", "reliasym", "list", "complete", "8"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert json.loads(process.stdout.readline())["paths"] == [list(range(1, 9))]
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
