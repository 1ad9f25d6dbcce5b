"""`maximize` and `minimize`."""

from fractions import Fraction

import oracle
import pytest
import sympy
from helpers import refusal, run_json

import reliasym as rs

DISTANCE = "abs(banzhaf(i) - 3/4) + abs(banzhaf(j) - 1/4) + 1 - banzhaf(i) - banzhaf(j)"


@pytest.mark.parametrize("samples", [0, 5])
def test_the_optimum_is_that_of_the_oracle(samples):
    term, where = "barlow_proschan(i) - birnbaum_structural(j)", "critical(j, i)"
    values = [
        structure.barlow_proschan(i) - structure.birnbaum_structural(j)
        for structure in oracle.semicoherent(4)
        for i in structure.components
        for j in structure.components - {i}
        if structure.critical(j, i)
    ]
    for extreme, best in ((rs.maximize, max), (rs.minimize, min)):
        (row,) = extreme(term, 4, where=where, samples=samples)
        assert (row.value, row.optimal) == (best(values), True)
        assert rs.evaluate(term, row.witness.system, roles=row.witness.roles) == row.value


def test_the_least_distances():
    rows = rs.minimize(DISTANCE, "2..7", samples=10).rows
    assert [str(row.value) for row in rows] == ["1/2", "2/5", "2/5", "15/38", "15/38", "30/79"]
    assert [row.optimal for row in rows] == [True] * 5 + [False]


@pytest.mark.slow
def test_the_least_distance_at_order_twelve():
    assert rs.minimize(DISTANCE, 12).rows[0].value <= Fraction("0.3785")


def test_a_term_with_p_is_exact_at_its_point_and_never_optimal():
    (row,) = rs.maximize("h * (1 - h) * p(i) * q(i)", 3, samples=10)
    structure, p = oracle.Structure.of(row.witness.system), row.witness.p
    assert row.value == structure.h(p) * (1 - structure.h(p)) * p[1] * (1 - p[1])
    assert (row.optimal, float(row.value)) == (False, pytest.approx(1 / 16, rel=1e-3))


def test_a_condition_that_names_a_small_family_is_exhausted_further():
    (row,) = rs.maximize("len(minimal_paths)", 9, where="symmetric", samples=2)
    assert (row.value, row.optimal) == (126, True)


def test_orders_without_a_system_and_infinite_values():
    rows = rs.maximize("1 / banzhaf(i)", range(1, 4), where="n != 3", samples=2).to_json()["rows"]
    assert [(row["value"], row["optimal"]) for row in rows] == [
        ("1", True), ("inf", True), (None, True),
    ]  # fmt: skip


def test_an_irrational_best_is_not_called_optimal():
    extremes = rs.maximize("sum(sqrt(banzhaf(k)) for k)", 3, samples=2)
    assert sympy.simplify(extremes.rows[0].value - sympy.sqrt(3)) == 0
    assert not extremes.rows[0].optimal
    assert "compared exactly" in extremes.notes[-1]


def test_a_line_and_a_defined_word():
    (row,) = rs.maximize("power(i)", 5, over="consecutive-2", define="power(i) = banzhaf(i)")
    assert row.witness.roles["i"] in (2, 4)
    assert (row.value, row.optimal) == (max(rs.banzhaf(row.witness.system).values()), True)


def test_a_time_limit_leaves_what_was_found():
    extremes = rs.minimize(DISTANCE, "9..12", time_limit=0.2)
    assert [row.optimal for row in extremes] == [False] * 4
    assert any("time" in note for note in extremes.notes)


@pytest.mark.parametrize(
    ("term", "n", "message"),
    [
        ("h > 0", 3, "number"),
        ("h", "5..3", "must rise"),
        ("h", "three", "2..7"),
        ("h", 13, "up to order 12"),
        ("p(i) - p(j)", "1..3", "start at 2"),
    ],
)
def test_bad_input(term, n, message):
    with pytest.raises(rs.ReliasymError, match=message):
        rs.minimize(term, n)


@pytest.mark.slow
def test_the_commands():
    options = "--n", "2..3", "--define", "size = len(minimal_paths)", "--samples", 0
    rows = run_json("maximize", "size", *options)["rows"]
    assert [(row["n"], row["value"], row["optimal"]) for row in rows] == [
        (2, "2", True),
        (3, "3", True),
    ]
    assert len(rows[1]["witness"]["paths"]) == 3
    assert run_json("minimize", "-size", *options)["rows"][1]["value"] == "-3"
    assert "--n" in refusal("minimize", "h")
