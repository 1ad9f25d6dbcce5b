"""Reordering a diagram, the prime implicants of modules, and reports of progress."""

import random
from unittest import mock

import networkx as nx
import pytest
from formulas import agrees, formulas
from hypothesis import given

import reliasym as rs
from reliasym.progress import watched_by
from reliasym.systems.diagrams import sifting
from reliasym.systems.diagrams.diagram import diagram_of_table
from reliasym.systems.diagrams.set_families.family import prime_family
from reliasym.systems.diagrams.set_families.implicants import implicant_of


def sifting_everything():
    return mock.patch.multiple(sifting, _LEAST_NODES=3, _LEAST_WIDTH=0)


@given(formulas(monotone=False, most=7))
def test_sifting_keeps_the_function(case):
    _, truth = case
    diagram = diagram_of_table(truth.table, truth.n)
    with sifting_everything():
        smaller = sifting.sifted(diagram)
    assert len(smaller) <= len(diagram)
    for state in truth.states:
        assert smaller.value({c - 1 for c in state}.__contains__) == truth.phi(state)


def test_sifting_brings_pairs_together():
    pairs = rs.System.from_paths([{k, k + 6} for k in range(6)])
    with sifting_everything():
        assert (len(pairs._diagram), len(sifting.sifted(pairs._diagram))) == (128, 14)


def test_fussell_vesely_after_sifting_and_at_a_second_point():
    rng = random.Random(2)
    system = rs.System.from_cuts([rng.sample(range(16), 3) for _ in range(14)])
    for q in ("0.1", "0.7"):
        with sifting_everything():
            values = rs.fussell_vesely(system, q=q)
        for c, value in values.items():
            through = rs.System.from_cuts(cut for cut in system.minimal_cuts() if c in cut)
            assert agrees(value, rs.unreliability(through, q=q) / rs.unreliability(system, q=q))


@pytest.mark.slow
@given(formulas(monotone=False, most=6))
def test_prime_implicants_pass_through_modules(case):
    text, truth = case
    primes = prime_family(rs.System.from_formula(text, 14)._modules, True)
    listed = [implicant_of(members) for members in primes.smallest_first()]
    assert len(listed) == primes.count == len(truth.prime_implicants())
    assert {frozenset((k + 1, up) for k, up in cube) for cube in listed} == truth.prime_implicants()


def test_long_work_reports_where_it_stands():
    reports = []
    with watched_by(lambda *report: reports.append(report)):
        rs.fussell_vesely(rs.consecutive(3, 20), q=0.1)
        rs.reliability(rs.System.from_graph(nx.complete_graph(5)), 0.9)
    stages = " ".join(stage for stage, _, _ in reports)
    assert all(word in stages for word in ("building a diagram", "uniting", "network"))
    assert all(0 <= done < total for _, done, total in reports if total)
