"""The machinery for large systems.

Spare components send a small function through it, where the oracle can still follow.
"""

import math
import os
import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import islice, permutations, product
from unittest import mock

import oracle
import pytest
import sympy
from formulas import agrees, formulas, points
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym as rs
from reliasym.systems.diagrams.compilation import compiler

SIZE = 14
MEASURES = [
    "birnbaum",
    "criticality_importance",
    "diagnostic",
    "failure_critical",
    "improvement_potential",
    "raw",
    "repair_critical",
    "representativeness",
    "rrw",
]
ANY = formulas() | formulas(monotone=False)


def large(text):
    """Even its smallest modules are built by oxidd."""
    system = rs.System.from_formula(text, SIZE)
    with mock.patch.object(compiler, "_TABULATED", 0):
        hash(system)
    return system


def padded(values, number=Fraction):
    return [number(values.get(c, 0)) for c in range(1, SIZE + 1)]


def tangle(seed, n, gates):
    """A monotone system with much sharing, and so with one large module."""
    rng = random.Random(seed)
    return rs.System.from_cuts([rng.sample(range(n), rng.randint(2, 5)) for _ in range(gates)])


@pytest.mark.slow
@settings(max_examples=200)
@given(ANY, st.booleans())
def test_the_compiled_function_is_the_formula(case, by_oxidd):
    text, truth = case
    system = large(text) if by_oxidd else rs.System.from_formula(text, SIZE)
    assert {state for state in truth.states if system.works(state)} == truth.paths
    assert set(system.relevant) == set(filter(truth.relevant, truth.components))
    assert system.is_monotone == truth.monotone
    assert {
        frozenset(cube.items()) for cube in system.prime_implicants()
    } == truth.prime_implicants()
    if not truth.monotone:
        with pytest.raises(rs.InputError, match="not monotone in component") as refusal:
            system.minimal_cuts()
        named = int(str(refusal.value).split()[-1])
        assert any(truth.phi(s - {named}) > truth.phi(s | {named}) for s in truth.states)


def test_prime_implicants_of_modules_that_are_read_both_ways():
    cubes = rs.System.from_formula("1 ^ 2 ^ 3 ^ 4", SIZE).prime_implicants()
    odd = [s for s in product([False, True], repeat=4) if sum(s) % 2]
    assert cubes == [dict(enumerate(states, 1)) for states in odd]


@given(ANY, ANY)
def test_equality_restriction_and_dual(case, other):
    (text, truth), system = case, large(case[0])
    table = rs.System.from_truth_table(system.truth_table(), SIZE)
    assert system == table and hash(system) == hash(table)
    assert (system == large(other[0])) == (table.truth_table() == large(other[0]).truth_table())
    restricted, dual = system.restrict({1: 1}), system.dual()
    for state in truth.states:
        assert restricted.works(state - {1}) == truth.phi(state | {1})
        assert dual.works(state) == (state in truth.cuts), text


@given(formulas(most=5) | formulas(monotone=False, most=5), st.data())
def test_measures_in_fractions_and_floats(case, data):
    text, truth = case
    system, p = large(text), data.draw(points(truth.n))
    for name in MEASURES + ["fussell_vesely"] * truth.monotone:
        expected = {c: getattr(truth, name)(p, c) for c in p}
        for number in (Fraction, float):
            values = getattr(rs, name)(system, padded(p, number))
            assert all(agrees(values[c], expected[c]) for c in p), name
    group = data.draw(st.lists(st.integers(1, truth.n), min_size=1, max_size=3, unique=True))
    assert agrees(rs.joint_importance(system, group, padded(p, float)), truth.joint(p, group))


@given(ANY, st.data())
def test_symbols_pass_through_modules(case, data):
    text, truth = case
    system, p = large(text), data.draw(points(truth.n))
    values = dict(zip(system.symbols, padded(p, sympy.Rational), strict=True))
    for expand in (True, False):
        assert rs.reliability(system, expand=expand).xreplace(values) == truth.h(p)
        assert rs.birnbaum(system, expand=expand)[1].subs(values) == truth.birnbaum(p, 1)


@given(ANY, st.data())
def test_total_order_importance(case, data):
    text, truth = case
    system, p, after = large(text), data.draw(points(truth.n)), data.draw(points(truth.n))
    dp, whole = {c: after[c] - p[c] for c in p}, truth.h(after) - truth.h(p)
    group = data.draw(st.sets(st.integers(1, truth.n), min_size=1))

    def share(members):
        return oracle.divide(truth.h(after) - truth.h(after, {c: p[c] for c in members}), whole)

    for number in (Fraction, float):
        change = {"p": padded(p, number), "dp": padded(dp, number)}
        shares = rs.total_order_importance(system, **change)
        assert all(agrees(shares[c], share([c])) for c in p)
        assert agrees(rs.total_order_importance(system, **change, group=group), share(group))


@settings(max_examples=120)
@given(formulas(most=7))
def test_minimal_sets_and_preorders(case):
    text, truth = case
    system = large(text)
    for family, expected in (
        (system.minimal_paths(), truth.minimal_paths),
        (system.minimal_cuts(), truth.minimal_cuts),
    ):
        listed = list(family)
        assert set(listed) == expected and family.count() == len(listed) == len(expected)
        assert listed == sorted(listed, key=len)
        assert family.count_by_size() == Counter(map(len, expected))
        assert set(family.up_to(2)) == {members for members in expected if len(members) <= 2}
        assert {state for state in truth.states if state in family} == expected
    for name in ("external", "internal", "critical"):
        order = getattr(rs, name)(system)
        for i, j in permutations(truth.components, 2):
            assert order.weak(i, j) == getattr(truth, name)(i, j), (name, i, j)


def test_preorders_within_one_module_of_every_structure_of_five_components():
    for truth in map(oracle.Structure.of, rs.structures("semicoherent", 5)):
        system = rs.System.from_paths(truth.minimal_paths, SIZE)
        for name in ("external", "internal", "critical"):
            order, pairs = getattr(rs, name)(system), list(permutations(range(1, 6), 2))
            assert [order.weak(*ij) for ij in pairs] == [getattr(truth, name)(*ij) for ij in pairs]


@pytest.mark.slow
def test_compiled_kernels_recover_the_cuts_that_defined_a_system():
    rng = random.Random(1)
    cuts = {frozenset(rng.sample(range(40), 4)) for _ in range(45)}
    system = rs.System.from_cuts(cuts)
    assert system._modules.nodes > 30_000
    assert set(system.minimal_cuts()) == cuts
    internal, failure = rs.internal(system), rs.unreliability(system, q=0.1)
    for j, value in rs.fussell_vesely(system, q=0.1).items():
        through = [cut for cut in cuts if j in cut]
        assert agrees(value, rs.unreliability(rs.System.from_cuts(through), q=0.1) / failure)
        assert {i for i in system.components if internal.weak(i, j)} == frozenset.intersection(
            *through
        )


@pytest.mark.parametrize("given", [{"q": "1e-12"}, {"p": "1e-12"}, {"q": "0.3"}])
@pytest.mark.parametrize("seed", range(3))
def test_floats_keep_nine_digits(seed, given):
    system, floats = tangle(seed, 24, 30), {name: float(text) for name, text in given.items()}
    assert agrees(rs.unreliability(system, **floats), rs.unreliability(system, **given))
    for measure in (rs.birnbaum, rs.raw, rs.rrw, rs.representativeness, rs.total_order_importance):
        exact = measure(system, **given)
        assert all(agrees(value, exact[c]) for c, value in measure(system, **floats).items())


def test_a_tiny_change_and_a_tiny_risk_keep_their_digits():
    system = tangle(0, 24, 30)
    exact = rs.total_order_importance(system, q="0.01", proportional="1e-13")
    shares = rs.total_order_importance(system, q=0.01, proportional=1e-13)
    assert all(agrees(shares[c], exact[c]) for c in exact)
    assert rs.raw(rs.parallel(40), q=1e-12)[7] == 1e12
    assert agrees(rs.total_order_importance(rs.series(400), 0.1, dp=0.1)[7], 0.5)


@pytest.mark.slow
def test_ten_thousand_components_in_modules():
    trains = [f"atleast(2, {k}, {k + 1}, {k + 2} & {k + 3})" for k in range(1, 10_000, 4)]
    system, p = rs.System.from_formula(" & ".join(trains)), Fraction(999, 1000)
    train = p**2 + 2 * p**3 * (1 - p)
    assert agrees(rs.reliability(system, 0.999), train**2500)
    assert agrees(rs.birnbaum(system, 0.999)[9999], 2 * p**2 * (1 - p) * train**2499)
    assert system.minimal_cuts().count_by_size() == {2: 5 * 2500}
    assert system.minimal_paths().count() == 3**2500
    assert len(next(iter(system.minimal_paths()))) == 5000
    assert rs.external(system).strict(3, 4) is False and rs.critical(system).strict(1, 4)


@pytest.mark.slow
def test_nothing_recurses_once_per_component():
    n = 3000
    nested = "".join(f"{k} {'&|'[k % 2]} (" for k in range(1, n)) + str(n) + ")" * (n - 1)
    ladder = rs.System.from_formula(nested)
    assert agrees(rs.reliability(ladder, 0.5), Fraction(2, 3))
    assert ladder.minimal_paths().count() == n // 2 + 1
    assert list(islice(ladder.minimal_paths(), 2)) == [{1}, {2, 3}]
    assert rs.internal(ladder).strict(1, n)
    line, before, h = rs.consecutive(2, n), 1.0, 1.0
    for _ in range(n - 1):
        before, h = h, 0.99 * h + 0.01 * 0.99 * before
    assert math.isclose(rs.reliability(line, 0.99), h, rel_tol=1e-9)
    assert line.minimal_cuts().count() == n - 1


def test_ranking_of_many_components():
    system = rs.System.from_formula(" & ".join(f"({k} | {k + 1})" for k in range(1, 300, 2)))
    order = " < ".join(f"p{k}" for k in range(1, 301))
    assert rs.potentially_important(system, order) == set(range(2, 301, 2))


def test_the_node_limit_is_stated_and_adjustable(monkeypatch):
    system = tangle(1, 40, 45)
    monkeypatch.setenv("RELIASYM_NODE_LIMIT", "1000")
    with pytest.raises(rs.LimitError, match=r"limit of 1,000 diagram nodes.*RELIASYM_NODE_LIMIT"):
        rs.reliability(system, 0.9)
    monkeypatch.setenv("RELIASYM_NODE_LIMIT", "many")
    with pytest.raises(rs.InputError, match="RELIASYM_NODE_LIMIT must be a whole number"):
        rs.reliability(system, 0.9)
    monkeypatch.delenv("RELIASYM_NODE_LIMIT")
    assert 0 < rs.reliability(system, 0.9) < 1


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
def test_a_memory_cap_never_aborts_the_process():
    script = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
import reliasym as rs
from reliasym.systems.diagrams.compilation.manager import new_manager
print(sum(rs.consecutive(2, 20).works(range(1, 21)) for _ in range(300)))
try:
    new_manager(1 << 30, 1)
except rs.LimitError as error:
    print(error)
"""
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, env=environment)
    assert printed.startswith("300\n") and "RELIASYM_NODE_LIMIT" in printed
