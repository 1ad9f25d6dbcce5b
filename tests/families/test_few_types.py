"""The listings that skip most of a family, against the whole listing and the published counts."""

import json
from itertools import islice

import numpy as np
import pytest
import sympy
from helpers import run

import reliasym as rs
from reliasym.families.candidates import SelfDualRegular
from reliasym.families.classes import neighbour_swaps
from reliasym.families.few_types import FewTypes
from reliasym.families.json_lines import formula_lines
from reliasym.families.tables import as_integer, working_masks
from reliasym.families.weighted import mark_weighted


def tables(blocks):
    return sorted(as_integer(row) for block in blocks for row in block)


def shards(source):
    return map(source.candidates, range(source.shard_count))


def test_two_types_follow_the_law_of_fibonacci():
    law = {n: sympy.fibonacci(n + 6) - (n**2 + 4 * n + 8) for n in range(1, 21)}
    assert rs.count("complete", range(1, 21), types=2) == law


@pytest.mark.parametrize("n", range(1, 8))
def test_the_invariants_count_every_number_of_types(n):
    assert rs.count_by_types("complete", n, method="invariants") == rs.count_by_types("complete", n)


@pytest.mark.parametrize("n", [1, 2, 5, 7])
def test_complete_structures_are_those_of_the_whole_listing(n):
    for types in range(1, min(n, 4) + 1):
        whole = tables(rs.truth_tables("complete", n, types=types))
        assert tables(shards(FewTypes(n, (types,), complete=True))) == whole


@pytest.mark.parametrize(("n", "types"), [(1, 1), (4, 2), (4, 4), (5, 3), (6, 2), (6, 3), (6, 4)])
def test_monotone_structures_are_one_of_each_class_of_the_whole_listing(n, types):
    images = least = np.vstack(list(shards(FewTypes(n, (types,), complete=False))))[:, 0]
    up = working_masks(n)[:, 0]
    for k in neighbour_swaps(n):
        differs = (images ^ images >> 2**k) & up[k] & ~up[k + 1]
        images = images ^ differs ^ differs << 2**k
        least = np.minimum(least, images)
    assert sorted(least.tolist()) == tables(rs.truth_tables("semicoherent", n, types=types))


@pytest.mark.parametrize("n", [2, 3, 6, 7])
def test_self_dual_structures_are_those_of_the_whole_listing(n):
    whole = tables(rs.truth_tables("complete", n, self_dual=True))
    assert tables(shards(SelfDualRegular(n))) == whole


@pytest.mark.parametrize(("n", "types", "step"), [(12, 3, 20), (16, 2, 15)])
def test_large_tables_and_formulas_have_the_invariants_they_came_from(n, types, step):
    source = FewTypes(n, (types,), complete=True)
    for index in range(1, source.shard_count, step):
        antichains, rows = source.rows(index)
        row = rows[len(rows) // 2 :][:1]
        system = rs.Invariants(antichains.sizes, antichains.vectors[row[0]].tolist()).to_system()
        assert as_integer(antichains.tables(antichains.paths(row))[0]) == system.truth_table()
        formula = json.loads(formula_lines(antichains, row))["formula"]
        assert rs.System.from_formula(formula, n) == system


@pytest.mark.slow
@pytest.mark.parametrize(("n", "types"), [(9, 4), (11, 3), (14, 2)])
def test_the_screen_for_weights_is_right_past_eight_components(n, types):
    source = FewTypes(n, (types,), complete=True)
    picked = range(source.shard_count // 7, source.shard_count, source.shard_count // 6)
    block = np.vstack(
        [part[len(part) // 2 :: 1 + len(part) // 4] for part in map(source.candidates, picked)]
    )
    expected = [bool(rs.weightedness(rs.System.from_truth_table(as_integer(r), n))) for r in block]
    assert mark_weighted(block, n).tolist() == expected
    assert len(set(expected)) == 2


@pytest.mark.slow
@pytest.mark.parametrize("family", ["complete", "semicoherent"])
def test_the_command_writes_large_systems_as_formulas(tmp_path, family):
    lines = run("list", family, 13, "--types", 2).stdout.splitlines()
    assert len(set(lines)) == len(lines) == rs.count(family, 13, types=2)
    (tmp_path / "system.json").write_text(lines[900])
    expected = next(islice(rs.structures(family, 13, types=2), 900, None))
    assert rs.read(tmp_path / "system.json").system == expected
