"""The measures of one component, each defined once.

In the formulas Q = 1 - h, and h(1_i) and h(0_i) have component i held up and down.
"""

from __future__ import annotations

from typing import Any

from reliasym.importance.power import INDICES
from reliasym.importance.registry import DEFINITIONS, measure, structural_measure
from reliasym.importance.views.view import View

# Importing the indices registers them, so the definitions are whole for whoever takes them here.
__all__ = ["DEFINITIONS", "INDICES"]


@measure()
def birnbaum(at: View, i: int) -> Any:
    """Birnbaum importance, ``h(1_i) - h(0_i)``: the derivative of h in p_i, with its sign.

    >>> rs.birnbaum(rs.series(2))
    {1: p2, 2: p1}
    """
    return at.gain(i)


@measure()
def failure_critical(at: View, i: int) -> Any:
    """The probability that the system works with i up and fails with i down.

    Less `repair_critical`, it is `birnbaum`.

    >>> rs.failure_critical(rs.System.from_formula("1 ^ 2"))
    {1: 1 - p2, 2: 1 - p1}
    """
    return at.decisive(i, 1)


@measure()
def repair_critical(at: View, i: int) -> Any:
    """The probability that the system works with i down and fails with i up.

    >>> rs.repair_critical(rs.System.from_formula("1 ^ 2"))
    {1: p2, 2: p1}
    """
    return at.decisive(i, 0)


@measure()
def representativeness(at: View, i: int) -> Any:
    """The probability that i and the system are in the same state, ``p_i h(1_i) + q_i Q(0_i)``.

    >>> rs.representativeness(rs.series(2), p="9/10")
    {1: 91/100, 2: 91/100}
    """
    return at.p(i) * at.h({i: 1}) + at.q(i) * at.failure({i: 0})


@measure()
def improvement_potential(at: View, i: int) -> Any:
    """What a perfect i would add to the reliability, ``h(1_i) - h``.

    >>> rs.improvement_potential(rs.series(2), p=["1/2", "9/10"])
    {1: 9/20, 2: 1/20}
    """
    return at.q(i) * at.gain(i)


@measure()
def criticality_importance(at: View, i: int) -> Any:
    """The share of the unreliability that a perfect i would remove, ``q_i B_i / Q``.

    >>> rs.criticality_importance(rs.series(2), q="1/10")
    {1: 9/19, 2: 9/19}
    """
    return at.ratio(at.q(i) * at.gain(i), at.failure())


@measure()
def raw(at: View, i: int) -> Any:
    """Risk achievement worth, ``Q(0_i) / Q``.

    >>> rs.raw(rs.parallel(2), q="1/10")
    {1: 10, 2: 10}
    """
    return at.ratio(at.failure({i: 0}), at.failure())


@measure()
def rrw(at: View, i: int) -> Any:
    """Risk reduction worth, ``Q / Q(1_i)``. It is infinite if a perfect i removes all risk.

    >>> rs.rrw(rs.System.from_paths([{1}, {2, 3}]), q="1/10")
    {1: oo, 2: 19/10, 3: 19/10}
    """
    return at.ratio(at.failure(), at.failure({i: 1}))


@measure()
def diagnostic(at: View, i: int) -> Any:
    """The probability that i has failed, given that the system has: ``q_i Q(0_i) / Q``.

    >>> rs.diagnostic(rs.System.from_cuts([{1, 2}, {3}]), q="1/2")[1]
    3/5
    """
    return at.ratio(at.q(i) * at.failure({i: 0}), at.failure())


@measure(monotone_only=True)
def fussell_vesely(at: View, i: int) -> Any:
    """The probability that a minimal cut through i has failed, given that the system has.

    >>> rs.fussell_vesely(rs.System.from_cuts([{1, 2}, {3}]), q="1/2")[1]
    2/5
    """
    return at.ratio(at.cut_failure(i), at.failure())


@structural_measure
def birnbaum_structural(at: View, i: int) -> Any:
    """The share of the others' states in which i decides: the Banzhaf value.

    >>> rs.birnbaum_structural(rs.bridge())
    {1: 3/8, 2: 3/8, 3: 1/8, 4: 3/8, 5: 3/8}
    """
    return at.at_one_half().gain(i)


@structural_measure
def representativeness_structural(at: View, i: int) -> Any:
    """`representativeness` with every reliability 1/2.

    >>> rs.representativeness_structural(rs.series(2))
    {1: 3/4, 2: 3/4}
    """
    return DEFINITIONS["representativeness"].formula(at.at_one_half(), i)


@structural_measure
def barlow_proschan(at: View, i: int) -> Any:
    """The share of the orders of failure in which i fails the system: the Shapley-Shubik index.

    >>> rs.barlow_proschan(rs.weighted([0.7, 0.1, 0.1], 0.8))
    {1: 2/3, 2: 1/6, 3: 1/6}
    """
    return at.mean_gain(i)
