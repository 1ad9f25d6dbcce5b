"""Variable orders: each gives the same function, and together they cope with plant models."""

import random
from fractions import Fraction
from unittest import mock

import pytest
from formulas import formulas
from helpers import data_folder
from hypothesis import given, settings

import reliasym as rs
from reliasym.systems.diagrams.compilation import compiler, variable_orders


@pytest.mark.parametrize("most_steps", [0, variable_orders._MOST_STEPS])
@settings(max_examples=40)
@given(formulas(monotone=False, most=7))
def test_every_order_gives_the_function(most_steps, case):
    text, truth = case

    def from_the(place):
        def orders(gates):
            found = list(variable_orders.candidate_orders(gates))
            assert len({tuple(sorted(order)) for order in found}) == 1
            yield found[place % len(found)]

        return mock.patch.object(compiler, "candidate_orders", orders)

    for place in range(9 if most_steps else 4):
        system = rs.System.from_formula(text, 14)
        with from_the(place), mock.patch.object(variable_orders, "_MOST_STEPS", most_steps):
            assert {state for state in truth.states if system.works(state)} == truth.paths


@pytest.mark.parametrize("seed", range(3))
def test_hazards_that_all_subsystems_share(seed, monkeypatch):
    """A diagram that took the subsystems in turn would have 2^30 nodes on a level."""
    rng, hazards, trains, q = random.Random(seed), range(30), range(4), Fraction(1, 10)
    subsystems = [
        " & ".join(f"(hazard{h} | part{t}_{h})" for h in rng.sample(hazards, len(hazards)))
        for t in trains
    ]
    monkeypatch.setenv("RELIASYM_NODE_LIMIT", "20000")
    plant = rs.System.from_formula(f"atleast(3, {', '.join(subsystems)})")
    # The chance that k given trains all work is a product over the hazards.
    three, four = ((1 - q + q * (1 - q) ** k) ** len(hazards) for k in (3, 4))
    assert rs.reliability(plant, q=q) == 4 * three - 3 * four


@pytest.mark.parametrize(("tree", "scram"), [("FT104", 0.000997172), ("FT3", 0.000181184)])
def test_the_trees_of_a_reactor_fit_a_small_budget(tree, scram, monkeypatch):
    monkeypatch.setenv("RELIASYM_NODE_LIMIT", "200000")
    model = rs.read(data_folder() / "pwr" / f"{tree}.xml")
    assert float(f"{rs.unreliability(model.system, q=model.q):.6g}") == scram
