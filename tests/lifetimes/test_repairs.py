"""Availability and failure frequency, against the Markov chain on all states of the parts."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy
from formulas import formulas
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import subsets
from scipy import stats
from scipy.linalg import expm

import reliasym as rs

RATES = st.lists(st.sampled_from(["1", "2", "1/3", "7/2", "1/50"]), min_size=4, max_size=4)


def chain(works, rates, repairs, time=None):
    """The availability, and how often a change of each part fails the system."""
    parts = range(1, len(rates) + 1)
    states = [frozenset(up) for up in subsets(parts)]
    generator = np.zeros((len(states), len(states)))
    for k, up in enumerate(states):
        for c in parts:
            rate = float(Fraction((rates if c in up else repairs)[c - 1]))
            generator[k, states.index(up ^ {c})] += rate
            generator[k, k] -= rate
    if time is None:
        equations = np.vstack([generator.T[1:], np.ones(len(states))])
        chances = np.linalg.solve(equations, np.eye(len(states))[-1])
    else:
        chances = expm(generator * time)[states.index(frozenset(parts))]
    working = [(k, up) for k, up in enumerate(states) if works(up)]
    flows = [
        sum(
            chances[k] * generator[k, states.index(up ^ {c})]
            for k, up in working
            if not works(up ^ {c})
        )
        for c in parts
    ]
    return sum(chances[k] for k, _ in working), np.array(flows, dtype=float)


def assert_agrees(found, up, flows):
    values = [found.availability, found.unavailability, found.failure_frequency]
    assert list(map(float, values)) == pytest.approx([up, 1 - up, flows.sum()], abs=1e-11)
    if flows.any():
        shares = list(map(float, found.failure_shares.values()))
        assert shares == pytest.approx(flows / flows.sum(), abs=1e-8)


@settings(max_examples=30)
@given(st.integers(1, 2**16 - 2), RATES, RATES, st.sampled_from([None, "1/4", 0.25]))
def test_any_structure_agrees_with_the_markov_chain(table, rates, repairs, time):
    system = rs.System.from_truth_table(table, 4)
    up, flows = chain(system.works, rates, repairs, time and 0.25)
    found = rs.availability(system, rates, repairs, time=time)
    assert_agrees(found, up, flows)
    assert isinstance(found.availability, float) == isinstance(time, float)
    if time is None:
        means = [float(found.mean_up_time), float(found.mean_down_time)]
        assert means == pytest.approx([up / flows.sum(), (1 - up) / flows.sum()], rel=1e-7)


@settings(max_examples=20)
@given(formulas(most=4), RATES, RATES, st.sampled_from([None, 0.5]))
def test_monotone_systems_agree_with_the_markov_chain(case, rates, repairs, time):
    text, truth = case
    rates, repairs = rates[: truth.n], repairs[: truth.n]
    found = rs.availability(rs.System.from_formula(text, truth.n), rates, repairs, time=time)
    assert_agrees(found, *chain(truth.phi, rates, repairs, time))


def test_a_part_that_is_not_repaired():
    rates, repairs = [1, 2, 3], [5, 0, 1]
    system = rs.k_out_of_n(2, 3)
    for time in (None, 0.5):
        found = rs.availability(system, rates, repairs, time=time)
        assert_agrees(found, *chain(system.works, rates, repairs, time))


def test_symbolic_rates():
    a, b, t = sympy.symbols("a b t")
    pair = rs.availability(rs.parallel(2), a, b)
    assert pair.unavailability == a**2 / (a + b) ** 2
    assert (pair.mean_down_time, pair.failure_shares[1]) == (1 / (2 * b), sympy.S.Half)
    assert rs.availability(rs.series(1), mtbf=a, mttr=b).availability == a / (a + b)
    later = rs.availability(rs.series(1), a, b, time=t)
    assert sympy.simplify(later.availability - (b + a * sympy.exp(-(a + b) * t)) / (a + b)) == 0
    assert later.mean_up_time is None


def test_a_large_system_keeps_tiny_values():
    found = rs.availability(rs.parallel(30), mtbf=999.0, mttr=1)
    assert found.unavailability == pytest.approx(1e-90, rel=1e-12, abs=0)
    assert found.mean_down_time == pytest.approx(1 / 30)


def test_a_system_that_never_fails():
    found = rs.availability(rs.parallel(2), mtbf=[math.inf, 9.0], mttr=1)
    assert (found.availability, found.failure_frequency, found.mean_up_time) == (1, 0, math.inf)
    assert math.isnan(found.mean_down_time)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "needs failure rates or mtbf"),
        ({"lives": 1, "mtbf": 1}, "not both"),
        ({"lives": 1}, "no part here is repaired"),
        ({"lives": 1, "repairs": 1, "mttr": 1}, "not both"),
        ({"lives": 1, "repairs": [1, -1]}, "component 2: a repair rate must be positive"),
        ({"mtbf": 9, "mttr": 0}, "mttr of component 1 must be above 0"),
        ({"mtbf": {1: 9}, "mttr": 1}, "no mtbf is given for component 2"),
        ({"lives": stats.weibull_min(2), "mttr": 1}, "no constant failure rate"),
        ({"lives": 1, "repairs": 1, "time": -1}, "must not be negative"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(rs.InputError, match=message):
        rs.availability(rs.series(2), **arguments)
