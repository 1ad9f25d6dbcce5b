"""No verdict says more than is true."""

from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from prover_tools import proof_of

import reliasym as rs
from reliasym.algebra.formulas import Atom
from reliasym.algebra.logic import SIGNS
from reliasym.algebra.rings import ring_of
from reliasym.algebra.sessions import Assertions
from reliasym.algebra.signs import Region
from reliasym.algebra.solver import Problem
from reliasym.claims.investigation import Investigation
from reliasym.search.subjects.statement import StatementSubject


@pytest.mark.parametrize(
    ("claim", "over", "closed"),
    [
        ("relevant(i) -> birnbaum(i) > 0", "semicoherent", True),
        ("h(i=0, j=0) == h(i=0, j=1) -> external(i, j)", "semicoherent", True),
        ("critical(i, j) or critical(j, i)", "coherent", False),
        ("birnbaum(i) > 0", "complete", False),
        ("birnbaum(i) >= 0", "boolean", False),
        (
            "critical(i, j) and p(i) >= p(j) -> fussell_vesely(i) >= fussell_vesely(j)",
            "coherent",
            False,
        ),
        ("differential_importance(i) <= 1", "boolean", False),
        ("h(i=1, j=0) * h(i=0, j=1) <= h(i=1, j=1) * h(i=0, j=0)", "semicoherent", False),
    ],
)
def test_the_prover_assumes_no_more_than_the_family_gives(claim, over, closed):
    assert proof_of(claim, over, closed) is None
    assert rs.check(claim, over=over, closed=closed).verdict == "refuted"


@pytest.mark.parametrize(
    "claim",
    [
        "birnbaum_structural(i) != 1/3",  # the weights allow it, and no system has it
        "barlow_proschan(i) != 1/11",  # the least system that has it is too large to be drawn
    ],
)
def test_a_model_that_no_system_realises_refutes_nothing(claim):
    assert rs.check(claim, up_to=4, samples=10, guided=False).verdict == "verified"


RING = ring_of(("x", "y"))
COEFFICIENTS = st.integers(-2, 2)
MONOMIALS = st.tuples(st.integers(0, 2), st.integers(0, 2))
LINES = st.builds(lambda a, b, c: a * RING.gens[0] + b * RING.gens[1] + c, *[COEFFICIENTS] * 3)


@given(
    st.dictionaries(MONOMIALS, COEFFICIENTS, max_size=3).map(RING) | LINES,
    st.lists(st.builds(Atom, LINES, st.sampled_from(list(SIGNS.values()))), max_size=2),
    st.booleans(),
)
def test_a_sign_certificate_never_rules_out_a_sign_that_occurs(polynomial, facts, closed):
    def sign(f, point):
        value = f(*(RING.domain(x.numerator, x.denominator) for x in point))
        return int(value > 0) - int(value < 0)

    values = [Fraction(k, 6) for k in range(not closed, 6 + closed)]
    points = [
        p for p in product(values, repeat=2) if all(sign(f.polynomial, p) in f.signs for f in facts)
    ]
    assert {sign(polynomial, p) for p in points} <= Region(2, closed, facts).signs(polynomial)


def test_an_unknown_from_the_solver_lowers_the_verdict(monkeypatch):
    import z3

    claim = "h(i=1) ** 2 + h(i=0) ** 2 >= 2 * h(i=1) * h(i=0) + (p(i) - 1/2) ** 2 * (h - 1)"
    options = {"prove": False, "up_to": 2, "samples": 0}
    by_the_solver = "p(i) ** 4 - p(i) + 1/2 > 0"
    assert rs.check(claim, **options).up_to == 2
    assert rs.check(by_the_solver).proof.uses_solver
    monkeypatch.setattr(Problem, "_attempt", lambda *_: (z3.unknown, None))
    monkeypatch.setattr(Assertions, "check_products", lambda *_: None)
    proof = rs.check(by_the_solver, up_to=2, samples=0).proof
    assert not (proof and proof.uses_solver)
    result = rs.check(claim, **options)
    assert result.verdict in ("tested", "verified")
    assert (result.up_to or 0) < 2
    assert "could not be decided" in result.notes[0]


def test_a_witness_is_not_smallest_if_a_smaller_order_stayed_open(monkeypatch):
    def out_of_time(*_):
        raise TimeoutError

    monkeypatch.setattr(Investigation, "_exhaust", out_of_time)
    witness = rs.check("critical(i, j) or critical(j, i)").witness
    assert (len(witness.system.components), witness.smallest) == (4, False)


def test_a_witness_that_the_plain_evaluation_rejects_is_never_reported(monkeypatch):
    monkeypatch.setattr(StatementSubject, "_point_of", lambda *_: ((Fraction(1, 4),), ()))
    with pytest.raises(rs.ReliasymError, match="does not confirm"):
        rs.check("p(i) < 1/2")
