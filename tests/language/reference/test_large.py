"""A defined measure on a system of any size."""

from fractions import Fraction

import pytest
import sympy

import reliasym as rs
from reliasym.language.reference.evaluation import DefinedMeasure

PLANT = rs.System.from_cuts([{1, 2}, {2, 3, 4}, {5}, {4, 6}, {1, 6, 7}])
Q = [Fraction(k, 40) for k in range(1, 8)]
# A ladder of 60 components that seldom fails, of which the first few matter most.
LADDER = rs.System.from_cuts([{k, k + 1, k + 2} for k in range(1, 59)])
RARE = {k: 10.0 ** -(3 + k // 10) for k in LADDER.components}


def measure(body):
    return DefinedMeasure.named("f", f"f(i) = {body}")


@pytest.mark.parametrize(
    "body",
    [
        "p(i) * q(i) * birnbaum(i)**2 / (h * (1 - h))",
        "fussell_vesely(i) / sum(fussell_vesely(k) for k) + differential_importance(i)",
        "h(i=p(i) / 2) - h of down(i) + raw(i) of dual at (q(k) for k if k != i)",
        "max(joint(i, k) for k) if not in_series(i) and relevant(i) else banzhaf(i)",
        "sum(prod(q(k) for k in S) for S in minimal_cuts if i in S) / len(minimal_paths)",
        "rrw(i) + (1 if in_parallel(i) of dual or works(N - {i}) else 0) + h of phi of dual",
    ],
)
def test_sweeps_agree_with_the_states(body):
    by_states = {i: rs.evaluate(body, PLANT, q=Q, roles={"i": i}) for i in PLANT.components}
    assert measure(body)(PLANT, q=Q) == by_states
    in_floats = measure(body)(PLANT, q=list(map(float, Q)))
    assert in_floats == pytest.approx({i: float(x) for i, x in by_states.items()}, rel=1e-12)


@pytest.mark.parametrize(
    ("body", "built_in"),
    [
        ("h(i=1) - h(i=0)", rs.birnbaum),
        ("(1 - h) / (1 - h(i=1))", rs.rrw),
        ("1 - 1 / rrw(i)", rs.criticality_importance),
        ("exp(log(1 - h(i=0)) - log(1 - h))", rs.raw),
        ("sqrt(raw(i)) ** 2 if h(i=1) > h else 0", rs.raw),
    ],
)
def test_floats_keep_their_digits_where_terms_cancel(body, built_in):
    assert measure(body)(LADDER, q=RARE) == pytest.approx(built_in(LADDER, q=RARE), rel=1e-9, abs=0)


def test_a_tie_is_settled_exactly():
    ties = measure("1 if h == p(i) * h(i=1) + q(i) * h(i=0) else 0")(LADDER, q=RARE)
    assert set(ties.values()) == {1.0}


def test_without_probabilities_a_measure_is_a_formula():
    p1, p2 = rs.series(2).symbols
    assert measure("birnbaum(i) / h")(rs.series(2)) == {1: 1 / p1, 2: 1 / p2}
    assert measure("birnbaum(i) * len(paths) / h")(rs.series(2)) == {1: 1 / p1, 2: 1 / p2}
    assert measure("n * birnbaum(i) at (1/2 for k)")(rs.series(20))[1] == sympy.Rational(20, 2**19)
    with pytest.raises(rs.InputError, match="give probabilities"):
        measure("max(h, p(i))")(rs.series(2))


def test_a_python_function_is_a_measure_of_a_large_system():
    define = {"cuts_with": lambda system, i: sum(i in cut for cut in system.minimal_cuts())}
    counts = DefinedMeasure.named("cuts_with", define)(LADDER)
    assert (counts[1], counts[30]) == (1, 3)


@pytest.mark.parametrize(
    ("body", "part"),
    [("sum(1 for S in paths if i in S)", "paths"), ("h of bloc(i, i)", "bloc"), ("types", "types")],
)
def test_a_word_that_needs_all_states_is_named(body, part):
    with pytest.raises(rs.LimitError, match=f"{part}.* at most 12"):
        measure(body)(LADDER, q=RARE)


@pytest.mark.parametrize("text", ["f(i) = relevant(i)", "f(i, j) = joint(i, j)", "f = h"])
def test_only_a_number_for_each_component_is_a_measure(text):
    with pytest.raises(rs.InputError, match="a number for each component"):
        DefinedMeasure.named("f", text)
