"""Total-order importance, and the numerical example with its tables."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import sympy
from sympy import Rational

import reliasym as rs
from proofs_check.borgonovo_2010.calculus import (
    SIZE,
    limit,
    share_limits,
    slopes_of,
    steps_of,
    value,
)
from proofs_check.borgonovo_2010.record import BOOLEAN, paper
from proofs_check.common import Conditions, equal, symbols_of

Q = ["0.02", "0.01", "0.3"]  # of three components in parallel, so that Q = q1 q2 q3

_LIMIT = "No rule of proof takes the derivative of a sum over all groups."


@paper.python_claim(
    "proposition-6",
    erratum="edge case",
    note="The proof takes the first-order change to outweigh the rest, and the paper does not rule "
    "out changes whose first-order parts cancel. Along the witness the D of Eq. (5), (13) and (48) "
    "are all defined, and do not come together. The paper's example, with equal changes, stands.",
)
def the_orders_come_together() -> Conditions:
    """For 1 < k < T, the total-order D and the D of order k tend to D as the changes tend to 0."""
    system, dp = rs.series(3), (SIZE, -SIZE, SIZE**2)
    first, second = (rs.differential_importance(system, "1/2", dp=dp, order=k) for k in (1, 2))
    total = rs.total_order_importance(system, "1/2", dp=dp)
    limits = {"D": limit(first[3]), "D_2": limit(second[3]), "D_T": limit(total[3])}
    rs.exhibit(system, "1/2", l=3, dp=dp, **{f"limit of {name}": x for name, x in limits.items()})
    return limits["D_T"] == limits["D_2"] == limits["D"]


paper.claim(
    "proposition-6.corrected",
    [
        "all(diff(sum(joint(S) * prod(t * (r(k) - p(k)) for k in S)"
        " for S in subsets if i in S and len(S) <= d), t) == birnbaum(i) * (r(i) - p(i))"
        " for d in 1..n for r in points for t in [0, 0])",
        "all(diff(sum(joint(S) * prod(t * (r(k) - p(k)) for k in S)"
        " for S in subsets if 0 < len(S) <= d), t) == sum(birnbaum(k) * (r(k) - p(k)) for k)"
        " for d in 1..n for r in points for t in [0, 0])",
    ],
    "They do, in any system, along a ray on which the first-order change is not 0. At each "
    "order, the numerator and the denominator leave 0 at the rates whose ratio is D.",
    **BOOLEAN,
    obstacle=_LIMIT,
    lean_proof="lean/proposition-6.corrected.lean",
)


paper.define(
    """
    # Eq. (48) under equal changes t. Both its parts are 0 at t = 0, so by l'Hopital's rule the
    # share tends to the ratio of their rates there.
    own_rate(i, t: number) = diff(sum(joint(S) * t**len(S) for S in subsets if i in S), t)
    whole_rate(t: number) = diff(sum(joint(S) * t**len(S) for S in subsets if S != {}), t)
    limit(i) = own_rate(i, 0) / whole_rate(0)
    criticality(i) = failure_critical(i) + repair_critical(i)
    """
)


paper.claim(
    "corollary-1",
    "whole_rate(0) == total_birnbaum and all(own_rate(k, 0) == birnbaum(k) for k)",
    "Under equal changes that tend to 0, total order tends to the share of B, if that exists.",
    **BOOLEAN,
    note="Checked wherever D exists, that is, where the sum of B is not 0.",
    obstacle=_LIMIT,
    lean_proof="lean/corollary-1.lean",
)


paper.claim(
    "remark-same-ranking",
    "total_birnbaum != 0 and birnbaum(i) > birnbaum(j)"
    " -> limit(i) > limit(j) or (limit(i) - limit(j)) * (criticality(i) - criticality(j)) > 0",
    "Under small equal changes, total order ranks as B does, in any system. B may be read as the "
    "signed derivative, or as the chance of being critical.",
    over="boolean",
    erratum="edge case",
    rests_on="our reading",
    note="The paper names no kind of system here, and the remark holds for coherent ones. We read "
    "q = 1 - p: then the signed B can add up to less than 0, which reverses the ranking. With p "
    "and q kept apart, as in the paper's examples, no fault shows: see remark-same-ranking.apart.",
)


paper.claim(
    "remark-same-ranking.corrected",
    "n > 1 and total_birnbaum > 0 -> whole_rate(0) == total_birnbaum"
    " and all(own_rate(k, 0) - own_rate(m, 0) == birnbaum(k) - birnbaum(m) for k for m)",
    "It does wherever the sum of B is positive: each lead is the lead in B over that sum.",
    **BOOLEAN,
    obstacle=_LIMIT,
    lean_proof="lean/remark-same-ranking.corrected.lean",
)


@paper.python_claim(
    "remark-same-ranking.apart",
    over="boolean",
    samples=0,
    obstacle="It expands over collections of implicants, and the language has no sets of sets.",
)
def ranks_as_birnbaum_with_p_and_q_apart(system: rs.System) -> Conditions:
    """With p and q as separate variables of G, each limit is its B over a positive sum."""
    apart = rs.Multilinear(rs.implicant_polynomial(system))
    p = symbols_of(system)
    tied = {sympy.Symbol(f"q{c}"): 1 - p[c] for c in p}
    slopes = {c: slope.xreplace(tied) for c, slope in slopes_of(apart).items()}
    limits, total = share_limits(apart, dict.fromkeys(slopes, 1)), sum(slopes.values())
    return [
        sympy.Gt(total, 0, evaluate=False),
        [equal(limits[c].xreplace(tied), slopes[c] / total) for c in slopes],
    ]


def _share(dq: Any, order: int, denominator: str = "exact") -> list[Any]:
    shares = rs.differential_importance(
        rs.parallel(3), q=Q, dq=dq, order=order, denominator=denominator
    )
    return list(shares.values())


def _total(dq: Any) -> list[Any]:
    return list(rs.total_order_importance(rs.parallel(3), q=Q, dq=dq).values())


def _change(dq: Any) -> Any:
    after = rs.unreliability(rs.parallel(3), q=[Rational(q) + dq for q in Q])
    return after - rs.unreliability(rs.parallel(3), q=Q)


def _units_off(values: Iterable[Any], printed: str) -> list[Any]:
    """How far each printed number is from the exact one, in units of its last digit."""
    return [
        abs(exact - Rational(text)) / Rational(10) ** Decimal(text).as_tuple().exponent
        for exact, text in zip(values, printed.split(), strict=True)
    ]


def _rounds_to(values: Iterable[Any], printed: str) -> Conditions:
    return [off <= Rational(1, 2) for off in _units_off(values, printed)]


@paper.python_claim("table-3")
def table_3() -> Conditions:
    """The Birnbaum and joint importances of Q = q1 q2 q3 at (0.02, 0.01, 0.3)."""
    q = sympy.symbols("q1:4")
    terms = rs.taylor_expansion(rs.Multilinear(rs.implicant_polynomial(rs.parallel(3)), q), Q).terms
    printed = "0.003 0.006 0.0002 0.3 0.01 0.02 1"
    return list(terms.values())[1:] == list(map(Rational, printed.split()))


@paper.python_claim("table-4")
def table_4() -> Conditions:
    """The shares to orders 1, 2 and 3 of the exact change, for dq = 0.001."""
    return [
        _change(Rational("0.001")) == Rational("9.531e-6"),
        _rounds_to(_share("0.001", 1), "0.314762 0.629525 0.020984"),
        _rounds_to(_share("0.001", 2), "0.347288 0.663099 0.024132"),
        _rounds_to(_total("0.001"), "0.347393 0.663204 0.024237"),
    ]


@paper.python_claim(
    "eq-52",
    erratum="false as stated",
    note="Eq. (5) and (10) divide by the change to first and to second order, and Eq. (52) by the "
    "exact change. The total-order measure is the same either way.",
)
def one_denominator() -> Conditions:
    """The D and second-order D of Eq. (52) and Table 4 are those of Eq. (5) and (10)."""
    exact, truncated = ([_share("0.001", k, d)[0] for k in (1, 2)] for d in ("exact", "truncated"))
    p = [1 - Rational(q) for q in Q]
    rs.exhibit(rs.parallel(3), p, dq=Rational("0.001"), by_eq_52=exact[0], by_eq_5=truncated[0])
    return exact == truncated


@paper.python_claim("eq-52.corrected")
def two_denominators() -> Conditions:
    """They are those times the ratio of the truncated change to the exact one."""
    first = Rational("0.0092") * SIZE
    for order, truncated in ((1, first), (2, first + Rational("0.33") * SIZE**2)):
        pairs = zip(_share(SIZE, order), _share(SIZE, order, "truncated"), strict=True)
        yield [equal(exact, share * truncated / _change(SIZE)) for exact, share in pairs]


@paper.python_claim("eq-53")
def three_terms() -> Conditions:
    """Under equal changes each total-order share has a linear, a quadratic and a cubic term."""
    q1, q2, q3 = map(Rational, Q)
    for share, (a, b) in zip(_total(SIZE), [(q2, q3), (q1, q3), (q1, q2)], strict=True):
        yield equal(share, (a * b * SIZE + (a + b) * SIZE**2 + SIZE**3) / _change(SIZE))


def _table_5(smallest_entry: str) -> Conditions:
    printed = {
        "0.001": "0.3147 0.6295 0.0210  0.0325 0.0336 3.1476e-3  1.0492e-4 1.0492e-4 1.0492e-4",
        "0.5": f"7.0721e-3 0.0141 {smallest_entry}  0.3654 0.3772 0.0354  0.5893 0.5893 0.5893",
    }
    units = []
    for dq, numbers in printed.items():
        sums = [0, 0, 0, *_share(dq, 1), *_share(dq, 2), *_share(dq, 3)]
        units += _units_off([b - a for a, b in zip(sums, sums[3:], strict=False)], numbers)
    p = [1 - Rational(q) for q in Q]
    rs.exhibit(rs.parallel(3), p, printed=smallest_entry, exact=_share("0.5", 1)[2])
    return [off <= 1 for off in units]


@paper.python_claim(
    "table-5",
    erratum="misprint",
    note="The first-order entry of component 3 at dq = 0.5 ends in 8, not 6. One more entry, "
    "0.3147, is cut off rather than rounded.",
)
def table_5() -> Conditions:
    """The 18 contributions by order are within one unit of their last printed digit."""
    return _table_5("4.7146e-4")


@paper.python_claim("table-5.corrected")
def table_5_corrected() -> Conditions:
    """They are, with 4.7148e-4 in place of 4.7146e-4."""
    return _table_5("4.7148e-4")


@paper.python_claim("remark-figure-2")
def figure_2() -> Conditions:
    """From dq = 0.0001 to 0.5 all three shares rise, 2 leads 1 leads 3, and 1 closes in on 2."""
    d1, d2, d3 = _total(SIZE)
    rs.assume(sympy.Ge(SIZE, Rational("0.0001")), sympy.Le(SIZE, Rational("0.5")))
    return [[d.diff(SIZE) > 0 for d in (d1, d2, d3)], d2 > d1, d1 > d3, (d2 - d1).diff(SIZE) < 0]


paper.claim(
    "proposition-7",
    [
        "all(sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets if i in S)"
        " == h(r(k) for k) - h(r(k) for k if k != i) for r in points)",
        "all(h(r(k) for k) - h == sum(joint(S) * prod(r(k) - p(k) for k in S)"
        " for S in subsets if S != {}) for r in points)",
    ],
    "Eq. (54): the total-order share of i is the part of the change that resetting i undoes. "
    "Its numerator and its denominator are each those of Eq. (48).",
    over="boolean",
    closed=True,
)


@paper.python_claim(
    "table-6",
    identity=True,
    up_to=5,
    samples=0,
    obstacle="It counts the calls that a program makes, which the language cannot.",
)
def n_plus_two_evaluations(system: rs.System) -> Conditions:
    """The procedure finds every total-order share in N + 2 evaluations of the model."""
    points = []

    def model(point: Any) -> Any:
        points.append(point)
        return value(system, point)

    steps = steps_of(system)
    found = rs.total_order_importance(model, symbols_of(system), dp=steps)
    defined = rs.total_order_importance(system, dp=steps, method="definition")
    return (
        [equal(found[c], defined[c]) for c in steps]
        if len(points) == len(steps) + 2
        else sympy.false
    )


@paper.python_claim("table-7")
def table_7() -> Conditions:
    """The five evaluations and the three shares for dq = 0.2."""
    values = []

    def model(q: Any) -> Any:
        values.append(rs.unreliability(rs.parallel(3), q=q))
        return values[-1]

    shares = rs.total_order_importance(model, q=Q, dq="0.2").values()
    return [
        values == list(map(Rational, ["6e-5", "0.0231", "0.0021", "0.0011", "0.01386"])),
        _rounds_to(shares, "0.91146 0.95486 0.40104"),
    ]
