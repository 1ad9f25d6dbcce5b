"""Exhaustion of fewer systems, and of many at once, against the whole family one by one."""

from collections import Counter

import numpy as np
import oracle
import pytest

import reliasym as rs
from reliasym.claims.checking import subject_of
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.language.unfolding import unfolded
from reliasym.search import count_vectors
from reliasym.search.covers import smaller_cover
from reliasym.search.subjects.blocks import Blocks
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.subject import Findings

EXHAUST = {"prove": False, "samples": 0}
SAHI = (
    "all({} * h of (phi & f & g) + h * h of f * h of g >= h * h of (f & g)"
    " + h of f * h of (phi & g) + h of g * h of (phi & f) for f in systems for g in systems)"
)


def counts_of(structure):
    sizes = Counter(map(len, structure.paths))
    return tuple(sizes[size] for size in range(structure.n + 1))


@pytest.mark.parametrize("n", range(1, 6))
def test_there_is_one_monotone_system_for_each_vector_of_counts(n):
    tables = count_vectors.representatives(n)
    ours = [oracle.Structure(n, tables.integer(row)) for row in range(len(tables))]
    every = {counts_of(oracle.Structure(n, table)) for table in oracle.monotone_tables(n)[1:-1]}
    assert all(structure.monotone for structure in ours)
    assert sorted(map(counts_of, ours)) == sorted(every)
    assert list(map(counts_of, ours)) == list(map(tuple, tables.count_by_level().T.tolist()))


def test_the_vectors_of_order_six_are_those_of_the_listing():
    listed = np.unique(Family("semicoherent").shard(6).count_by_level(), axis=1)
    assert listed.shape[1] == count_vectors.vector_count(6) == 551


@pytest.mark.parametrize(
    ("formula", "only_counts"),
    [
        ("signature(1) of dual <= signature(n)", True),
        ("all(diff(h(t for k), t) >= 0 for t in (0, 1))", True),
        ("let a(d: whole) = sum(1 for S in paths if len(S) == d); a(2) <= len(cuts)", True),
        ("sum(len(S) for S in subsets if works(S)) >= sum(birnbaum_structural(k) for k)", True),
        ("h <= 1", False),
        ("h(p(k) / 2 for k) <= 1", False),
        ("h(1/2 for k if k != i) <= 1", False),
        ("len(minimal_paths) <= n", False),
        ("sum(1 for S in cuts if works(S)) <= n", False),
        ("sum(1 for S in paths if works(S) of dual) <= n", False),
        ("sum(1 for S in paths if works(N - S)) <= n", False),
        ("signature(1) of (phi & dual) <= 1", False),
        ("sum(birnbaum_structural(k)**2 for k) <= 1", False),
        ("degree <= n", False),
    ],
)
def test_which_claims_see_only_counts(formula, only_counts):
    assert count_vectors.sees_only_counts(unfolded(parse(formula).formula)) is only_counts


def test_a_claim_on_signatures_fails_first_where_the_counts_say():
    result = rs.check("signature(4) != 33/35", prove=False, up_to=8, samples=0)
    assert (result.up_to, result.witness.smallest) == (6, True)
    assert str(rs.signature(result.witness.system)[3]) == "33/35"


@pytest.mark.slow
def test_a_claim_on_signatures_is_verified_to_order_nine():
    result = rs.check("all(signature(d) >= 0 for d in 1..n)", up_to=9, **EXHAUST)
    assert (result.verdict, result.up_to) == ("verified", 9)
    assert result.searched[0].tried == 5_459 + 100_707 + 3_718_352


def test_a_cover_stays_within_the_family():
    result = rs.check("complete -> relevant(i)", over="coherent", up_to=7, **EXHAUST)
    assert (result.verdict, result.up_to) == ("verified", 7)
    assert result.searched[0].tried == 44_313 - 1_171  # less those with an irrelevant component


def test_the_hypotheses_take_the_default_exhaustion_further():
    result = rs.check("symmetric -> banzhaf(i) == 1/n", prove=False, samples=2)
    assert (result.up_to, result.cases) == (12, sum(n * n for n in range(1, 13)))
    assert rs.check("symmetric -> banzhaf(i) == 1/n", **EXHAUST).up_to == 6


def test_no_cover_is_made_up():
    family = Family("semicoherent")
    assert smaller_cover(parse("complete or proper -> weighted"), family, 7) is None
    assert smaller_cover(parse("let complete = n > 1; complete -> weighted"), family, 7) is None
    with pytest.raises(rs.LimitError, match="up to n = 7, not 8"):
        rs.check("proper -> weighted", up_to=8)
    with pytest.raises(rs.LimitError, match="up to n = 6, not 7"):
        rs.check("h <= 1", up_to=7)


@pytest.mark.parametrize(
    ("claim", "closed"),
    [
        ("critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)", False),
        ("in_series(i) -> raw(i) >= 1 and h(p(k)**2 for k) <= h", True),
        ("all(h(t for k) of dual == 1 - h(1 - t for k) for t in [0, 1])", False),
        ("relevant(i) -> all(h of (phi | g) > h * q(i) for g in systems if not phi <= g)", False),
    ],
)
def test_blocks_show_what_single_systems_do(claim, closed, monkeypatch):
    options = {"closed": closed, "up_to": 3 if "systems" in claim else 4, **EXHAUST}
    together = rs.check(claim, **options)
    monkeypatch.setattr(Blocks, "settle", lambda self, systems, *_: (Findings(), systems))
    assert together == rs.check(claim, **options)
    assert together.verdict == "verified"


@pytest.mark.parametrize(
    ("claim", "closed", "settled"),
    [("h > 0", False, 28), ("h > 0", True, 0), ("h >= 0", True, 28), ("h != 1/1000", False, 0)],
)
def test_bernstein_coefficients_settle_only_what_is_true(claim, closed, settled):
    subject = subject_of(claim, "semicoherent", closed)
    blocks, systems = Blocks(subject.statement, subject.family, closed), subject.family.shard(4)
    findings, left = blocks.settle(systems, [()], subject._points(4), Clock.within(60))
    assert (findings.cases, len(left)) == (settled, 28 - settled)


def test_sahis_inequality_at_order_four():
    result = rs.check(SAHI.format(2), up_to=4, **EXHAUST)
    assert (result.verdict, result.up_to, result.notes) == ("verified", 4, ())


def test_a_triple_of_systems_that_fails_only_at_order_four_is_found():
    witness = rs.check(SAHI.format("(2 if n < 4 else 19/10)"), up_to=4, **EXHAUST).witness
    phi, f, g = (oracle.Structure.of(x) for x in (witness.system, *witness.bound.values()))

    def chance(*structures):
        return phi.expect(witness.p, lambda state: min(x.phi(state) for x in structures))

    pairs = chance(phi) * chance(f, g) + chance(f) * chance(phi, g) + chance(g) * chance(phi, f)
    assert phi.n == 4
    assert 19 * chance(phi, f, g) / 10 + chance(phi) * chance(f) * chance(g) < pairs


def test_a_line_of_components_keeps_its_places():
    claim = "birnbaum_dominant(i, j) or birnbaum_dominant(j, i)"
    witness = rs.check(claim, over="consecutive-3", prove=False).witness
    assert (witness.roles, witness.smallest) == ({"i": 2, "j": 4}, True)
    assert witness.system.dual() == rs.System.from_paths([{k, k + 1, k + 2} for k in range(1, 6)])
    with_p = rs.check("position(i) == 3 -> birnbaum(i) < 1/2", over="consecutive-2", prove=False)
    assert with_p.witness.roles == {"i": 3}
    in_python = rs.check(lambda system, i: not system.works([i]), over="consecutive-2", up_to=3)
    assert in_python.witness.system.works([in_python.witness.roles["i"]])
