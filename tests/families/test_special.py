"""The k-out-of-n, consecutive and series-parallel families."""

import random

import pytest

import reliasym as rs
from reliasym.families.special import special_family


def test_the_listings_are_the_standard_systems():
    for n in range(1, 9):
        expected = {rs.k_out_of_n(k, n).truth_table() for k in range(1, n + 1)}
        assert set(special_family("k-out-of-n").tables(n)) == expected
        line = [rs.consecutive(3, n).truth_table()] if n >= 3 else []
        assert special_family("consecutive-3").tables(n) == line


def test_series_parallel_systems_have_macmahons_numbers():
    family = special_family("series-parallel")
    counts = [len(set(family.tables(n))) for n in range(1, 10)]
    assert counts == [1, 2, 4, 10, 24, 66, 180, 522, 1532]
    assert all(family.holds(table, 7) for table in family.tables(7))
    assert all(family.holds(table, 11) for table in family.draw(11, 5, random.Random(1)))


def test_read_once_means_that_a_path_meets_a_cut_once():
    family = special_family("series-parallel")
    for system in rs.structures("semicoherent", 5):
        once = all(len(a & b) == 1 for a in system.minimal_paths() for b in system.minimal_cuts())
        assert family.holds(system.truth_table(), 5) == (once and len(system.relevant) == 5)
    assert sum(family.holds(table, 3) for table in range(256)) == 8


@pytest.mark.parametrize(
    "name", ["consecutive", "consecutive-0", "consecutive-15", "consecutive-k"]
)
def test_a_line_needs_its_number(name):
    with pytest.raises(rs.InputError, match="as in 'consecutive-2'"):
        special_family(name)


def test_a_witness_on_a_line_keeps_its_places():
    claim = "position(i) < position(j) -> banzhaf(i) <= banzhaf(j)"
    witness = rs.check(claim, over="consecutive-2").witness
    assert (witness.system, witness.roles) == (rs.consecutive(2, 3), {"i": 2, "j": 3})


def test_systems_ranges_over_the_narrow_family_so_no_wider_proof_counts():
    claim = "n >= 2 -> any(not relevant(i) of g or not in_series(i) of g for g in systems)"
    assert rs.check(claim, over="consecutive-1", samples=0).verdict == "refuted"
    assert rs.check("birnbaum(i) >= 0", over="series-parallel").verdict == "proved"
