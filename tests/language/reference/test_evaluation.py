"""`rs.evaluate`, which is the plain evaluation that confirms every witness."""

from fractions import Fraction

import pytest
import sympy

import reliasym as rs

PUMPS = rs.System.from_paths([{"valve", "a"}, {"valve", "b"}])
P = {"valve": "9/10", "a": "1/2", "b": "1/3"}


@pytest.mark.parametrize(
    ("text", "options", "value"),
    [
        ("h", {}, Fraction(3, 5)),
        ("birnbaum(i) of dual", {"roles": {"i": "valve"}}, Fraction(5, 6)),
        ("i == j", {"roles": {"i": "a", "j": "a"}}, True),
        ("prod(p(k) for k in S)", {"bound": {"S": ["a", "b"]}}, Fraction(1, 6)),
        ("h(t for k) ** d", {"bound": {"t": "1/2", "d": 2}}, Fraction(9, 64)),
        ("h(r(k) for k)", {"bound": {"r": {"valve": 1, "a": 0, "b": 0.25}}}, Fraction(1, 4)),
        ("h of (phi | g)", {"bound": {"g": PUMPS.dual()}}, Fraction(11, 12)),
        ("sum(1 for S in minimal_cuts)", {}, 2),
        ("all(coherent of g for g in systems)", {"over": "coherent"}, True),
        ("all(coherent of g for g in systems)", {}, False),
        ("-h / (h - h)", {}, -sympy.oo),
        ("signature(4)", {}, sympy.nan),
    ],
)
def test_values(text, options, value):
    assert rs.evaluate(text, PUMPS, P, **options) == value


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (["h", PUMPS], {}, "give p"),
        (["relevant(i)", PUMPS], {}, "say which component i is"),
        (["relevant(i)", PUMPS], {"roles": {"i": "c"}}, "'c'"),
        (["N", PUMPS], {}, "a number or a statement"),
        (["t", PUMPS], {"bound": {"t": "half"}}, "must be a set, a number"),
        (["n of g", PUMPS], {"bound": {"g": rs.series(3)}}, "same components"),
        (["signature(1)", rs.System.from_formula("1 ^ 2")], {}, "monotone"),
        (["len(paths)", rs.series(13)], {}, "at most 12"),
        (["h", PUMPS, sympy.Symbol("x")], {}, "exact numbers"),
    ],
)
def test_refusals(arguments, options, cause):
    with pytest.raises(rs.ReliasymError, match=cause):
        rs.evaluate(*arguments, **options)
