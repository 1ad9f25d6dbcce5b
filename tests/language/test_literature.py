"""Statements from other papers can be typed, and mean what their authors meant."""

from collections import Counter
from itertools import combinations, groupby
from pathlib import Path

import pytest
import sympy
from agreement import fast

import reliasym as rs
from reliasym.families.listing import shard_tables
from reliasym.families.tables import as_integer
from reliasym.language.parser import parse, parse_part
from reliasym.language.printing import with_definitions

_TEXT = Path(__file__).with_name("literature.txt").read_text().partition("# True\n")[2]
TRUE, FALSE = (part.splitlines() for part in _TEXT.split("# False\n"))


def paths(text):
    return rs.System.from_paths([set(map(int, path)) for path in text.split()], int(max(text)))


def magic_square():
    rows = [{4, 9, 2}, {3, 5, 7}, {8, 1, 6}]
    threes = [s for s in map(set, combinations(range(1, 10), 3)) if s in rows or sum(s) > 15]
    return rs.System.from_paths([*threes, *combinations(range(1, 10), 4)], 9)


def test_each_reads_back_as_it_is_printed():
    for statement in map(parse, TRUE + FALSE):
        assert parse(with_definitions(statement.formula)) == statement


@pytest.mark.slow
@pytest.mark.parametrize("claim", TRUE, ids=range(len(TRUE)))
def test_a_true_one_is_not_refuted(claim):
    up_to = 2 if claim.count("systems") > 1 or "points" in claim else 3
    assert rs.check(claim, prove=False, up_to=up_to, samples=0).verdict == "verified"


@pytest.mark.parametrize(
    ("start", "system", "roles"),
    [
        ("abs(banzhaf", rs.weighted([11, 3, 3, 3, 2, 1, 1], 11), {"i": 1, "j": 2}),
        ("banzhaf(i) of bloc", rs.weighted([10, 1, 2, 2, 9, 2, 2], 10), {"i": 1, "j": 2}),
        ("dimension", paths("14 15 23 25 34"), {}),
        ("self_dual -> roughly", paths("123 145 167 246 257 347 356"), {}),
        ("trade_robust", magic_square(), {}),
        ("birnbaum_dominant", paths("123 234 345 456 567").dual(), {"i": 2, "j": 4}),
    ],
    ids=range(6),
)
def test_a_false_one_fails_on_its_known_witness(start, system, roles):
    (claim,) = (claim for claim in FALSE if claim.startswith(start))
    assert rs.evaluate(claim, system, roles=roles) is False


def test_a_reliability_curve_can_turn_twice():
    system = paths("12 13 14 15 16 17 23456")
    (define,) = (claim.partition(";")[0] for claim in FALSE if claim.startswith("let bend"))
    t = sympy.Symbol("t")
    second = sympy.diff(rs.reliability(system, t), t, 2)
    places = [sympy.Rational(k, 20) for k in range(1, 20)]
    bends = [rs.evaluate(f"bend({x})", system, define=define) for x in places]
    assert bends == [second.subs(t, x) for x in places]
    assert [sign for sign, _ in groupby(map(sympy.sign, bends))][:3] == [1, -1, 1]


def test_the_dimensions_of_order_five():
    tables = list(map(as_integer, shard_tables("semicoherent", 5, 0)))
    dimensions = fast(parse_part("dimension"), tables, 5, [(1,) * 5], {})
    assert Counter(row[0] for row in dimensions) == {1: 117, 2: 89, 3: 2}
