"""Lean works out the witness of a refuted claim."""

from dataclasses import replace

import pytest
import sympy
from lean_tools import lean

import reliasym as rs
from reliasym.claims.catalogues.replaying import replayed
from reliasym.prover.export.witnesses import refutation_of

FALSE = [
    "raw(i) <= rrw(i)",
    "h_important(i, j) -> not cut_important(j, i)",
    "all(h(t for k) >= t for t in (0, 1))",
    "all(h(r(k) for k) <= h for r in points)",
    "let gain(i) = q(i) * birnbaum(i); any(gain(k) > 1/2 for k) or signature(1) == 0",
    "weighted -> proper",
]


def refuted(claim):
    return rs.check(claim, prove=False, samples=0)


@pytest.mark.slow
def test_lean_confirms_witnesses_and_rejects_one_that_is_none():
    results = [refuted(claim) for claim in [*FALSE, "h <= 1/2"]]
    harmless = dict.fromkeys(results[-1].witness.p, sympy.Rational(1, 4))
    wrong = replace(results[-1], witness=replace(results[-1].witness, p=harmless))
    assert all(result.replayed for result in replayed(results[:-1], lean()))
    (checked,) = replayed([wrong], lean())
    assert checked._rejection and not checked.replayed


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("p(i)**2 != 1/2", "not rational"),
        ("any(h(t for k) > 1 for t in (0, 1))", "infinitely many"),
        ("floor(h) == 0 -> h <= 1/2", "one of the hypotheses"),
    ],
)
def test_a_witness_that_lean_cannot_work_out_says_why(claim, reason):
    result = refuted(claim)
    with pytest.raises(rs.LimitError, match=reason):
        refutation_of(result._goals[0], result.witness)
