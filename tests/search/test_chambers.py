"""Conditions on Min and Max, decided on the faces of a triangulation."""

from itertools import product

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Eq, Implies, Max, Min, Ne, Not, Rational

import reliasym as rs
from reliasym.search.subjects.python.chambers import holds_in_every_chamber

x, y, z = SYMBOLS = sympy.symbols("x y z")
HALF = Rational(1, 2)


def shown(condition, *assumptions, closed=False):
    return holds_in_every_chamber(assumptions, [condition], SYMBOLS, closed)


def test_laws_of_min_and_max_are_shown():
    assert shown(Eq(Min(x, Max(y, z)), Max(Min(x, y), Min(x, z))), closed=True)
    assert shown(Eq(1 - Max(x, y), Min(1 - x, 1 - y)), closed=True)
    assert shown(Implies(x < HALF, Eq(Min(x, 1 - x), x)), closed=True)
    assert shown(Eq(Max(x, y, z), x), x >= y, y >= z)


def test_the_boundary_counts_only_if_the_cube_is_closed():
    assert shown(Min(x, y) > 0)
    assert not shown(Min(x, y) > 0, closed=True)


@pytest.mark.parametrize(
    "false",
    [
        Max(x, y) > Min(x, y),  # on a wall alone
        Max(x, 1 - x, y, 1 - y, z, 1 - z) > HALF,  # at the centre alone
        Ne(Max(x, y), 2 * z),  # inside a simplex
        Not(Eq(Max(x, y), 2 * z) & (z < HALF) & (x < y) & (y < 1 - z) & (y > HALF)),
        Min(3 * x, 1 - x) <= HALF,  # true at every corner, and false at 1/4
        Ne(Max(x, y), Rational(1, 3)),
    ],
)
def test_what_fails_somewhere_is_not_shown(false):
    assert not shown(false)


def test_assumptions_must_be_met():
    assert not shown(Max(x, y) >= x, x > y, y > x)


LEAVES = st.sampled_from([x, y, z, 1 - x, 1 - y, HALF, 2 * x, 1 - 3 * y, Rational(1, 3)])
TERMS = st.recursive(
    LEAVES,
    lambda inner: st.builds(
        lambda step, a, b: step(a, b, evaluate=False),
        st.sampled_from([Min, Max, Min, Max, sympy.Add]),
        inner,
        inner,
    ),
    max_leaves=4,
)
RELATIONS = st.builds(
    lambda a, b, operator: sympy.Rel(a, b, operator, evaluate=False),
    TERMS,
    TERMS,
    st.sampled_from(["<", "<=", "==", "!=", ">="]),
)
STEPS = {Min: np.minimum, Max: np.maximum, sympy.Add: np.add}
COMPARISONS = {"<": np.less, "<=": np.less_equal, "==": np.equal, "!=": np.not_equal}


def on_the_grid(term, grid):
    """In twenty-fourths."""
    if term.is_Relational:
        sides = (on_the_grid(side, grid) for side in term.args)
        return COMPARISONS.get(term.rel_op, np.greater_equal)(*sides)
    if term.is_Atom:
        return (
            grid[SYMBOLS.index(term)] if term.is_Symbol else np.full(grid.shape[1], int(24 * term))
        )
    if term.is_Mul:
        return int(term.args[0]) * on_the_grid(term.args[1], grid)
    return STEPS[term.func].reduce([on_the_grid(part, grid) for part in term.args])


GRIDS = {
    closed: np.array(list(product(range(1 - closed, 24 + closed), repeat=3))).T
    for closed in (False, True)
}


@settings(max_examples=200)
@given(RELATIONS, RELATIONS, st.booleans())
def test_what_is_shown_holds_on_a_fine_grid(assumption, condition, closed):
    if shown(condition, assumption, closed=closed):
        assumed, holds = (on_the_grid(part, GRIDS[closed]) for part in (assumption, condition))
        assert assumed.any() and holds[assumed].all()


def test_a_claim_that_fails_at_a_tie_alone_is_refuted():
    def beliefs_differ(system, i, j):
        a, b = system.symbols[:2]
        return Max(a, b) > Min(a, b)

    result = rs.check(beliefs_differ)
    assert result.verdict == "refuted" and len(set(result.witness.p.values())) == 1
