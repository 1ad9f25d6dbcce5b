"""The importance index of a component and of a group."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Rational

import reliasym as rs
from proofs_check.common import (
    Conditions,
    Point,
    sets,
    subsets,
    symbols_of,
)
from proofs_check.gao_yao_2016.beliefs import ANY_BOOLEAN_SYSTEM, agree, by_states
from proofs_check.gao_yao_2016.record import paper

paper.define(
    """
    # Definition 5.
    group_importance(S: set) = (uncertain_reliability at (1 for k in S)
        - uncertain_reliability at (0 for k in S))

    # The d-th best reliability outside T, or but for i: 1 for d <= 0, and undefined past the last.
    worst(S: set) = min(p(k) for k) at (1 for k in N - S)
    best(d: whole, T: set) = max(worst(S) for S in subsets if len(S) >= d and S <= N - T)
    best_other(d: whole, i) = max(worst(S) for S in subsets if len(S) >= d and i not in S)
    """
)


paper.claim(
    "remark-1.one",
    "uncertain_importance(i) == 1 -> uncertain_reliability at (i=0) == 0",
    "Importance 1 means that the index drops to 0 when the component fails.",
    closed=True,
    note="This holds of any index with values from 0 to 1: only 1 and 0 are that far apart.",
)
paper.claim(
    "remark-1.zero",
    "uncertain_importance(i) == 0 -> not relevant(i)",
    "Importance 0 means that the component is superfluous.",
    erratum="false as stated",
    rests_on="our reading",
    note="The paper does not define superfluous, and we read it as irrelevant. Then component 3 of "
    "its own Example 7 breaks the remark. Read at the given reliabilities, the remark holds.",
)
paper.claim(
    "remark-1.zero.corrected",
    "uncertain_importance(i) == 0"
    " -> all(uncertain_reliability at (i=t) == uncertain_reliability for t in [0, 1])",
    "Importance 0 means that, while the others stay as they are, the index does not depend on it.",
    closed=True,
)


def _example(name: str, paths: str, group: Sequence[int], printed: str, **details: Any) -> None:
    def recompute() -> Conditions:
        system = rs.System.from_paths(sets(paths), 5 if "5" in paths else 4)
        b = ["0.2", "0.7", "0.9", *(["0.8", "0.4"] if "5" in paths else ["0.4"])]
        importance = rs.uncertain_importance(system, b, group=group)
        rs.exhibit(system, b, importance=importance, printed=Rational(printed))
        return importance == Rational(printed)

    members = " and ".join(map(str, group))
    paper.claim(
        name, recompute, f"With paths {paths}, the importance of {members} is {printed}.", **details
    )


_SERIES, _PARALLEL, _OR_THEN_AND, _AND_THEN_OR = "1234", "1 2 3 4", "13 14 23 24", "13 24"
_BRIDGE_AS_PRINTED, _BRIDGE = "14 25 135 235", "14 25 135 234"

_example("example-4", _SERIES, [3], "0.2")
_example("example-5", _PARALLEL, [3], "0.3")
_example("example-6", _OR_THEN_AND, [3], "0.3")
_example("example-7", _AND_THEN_OR, [3], "0")
_example(
    "example-8",
    _BRIDGE_AS_PRINTED,
    [3],
    "0.3",
    erratum="misprint",
    note="The last path should be 2, 3, 4, as in the paper's own calculation.",
)
_example("example-8.corrected", _BRIDGE, [3], "0.3")
_example("example-9", _SERIES, [1, 3], "0.4")
_example("example-10", _PARALLEL, [1, 3], "0.3")
_example("example-11", _OR_THEN_AND, [1, 3], "0.6")
_example("example-12", _AND_THEN_OR, [1, 3], "0.6")
_example(
    "example-13",
    _BRIDGE,
    [1, 3],
    "0.4",
    note="With the last path of the bridge as in the corrected Example 8.",
)


def _up_less_down(system: rs.System, group: Sequence[int], b: Point, importance: Any) -> Conditions:
    up, down = (by_states(system, b, dict.fromkeys(group, state)) for state in (1, 0))
    return agree(up, down, importance)


@paper.python_claim("theorem-5", **ANY_BOOLEAN_SYSTEM, samples=2)
def importance_of_a_component(system: rs.System, i: int) -> Conditions:
    """A component's importance is the formula with it up, less the formula with it down."""
    p = symbols_of(system)
    return _up_less_down(system, [i], p, rs.uncertain_importance(system, p, group=[i]))


paper.claim(
    "corollary-1",
    "series -> uncertain_importance(i) == min(p(k) for k if k != i)",
    "In series it is the least reliability of the others.",
    closed=True,
)
paper.claim(
    "corollary-2",
    "parallel -> uncertain_importance(i) == 1 - max(p(k) for k if k != i)",
    "In parallel it is 1 less the greatest reliability of the others.",
    closed=True,
)
paper.claim(
    "corollary-3",
    [
        "all(out_of_n(d) -> uncertain_importance(i)"
        " == best_other(d - 1, i) - best_other(d, i) for d in 1..n)",
        "series -> uncertain_importance(i) == min(p(k) for k) at (i=1)",
    ],
    "In a d-out-of-n system it is the gap between the (d-1)-th and d-th best of the others, of "
    "which the 0-th is 1 and the n-th is 0.",
    closed=True,
    up_to=3,
    samples=0,
    obstacle="No rule of proof compares the best sets of two sizes.",
    lean_proof="lean/corollary-3.lean",
)


@paper.python_claim("theorem-6", **ANY_BOOLEAN_SYSTEM, samples=2)
def importance_of_a_group(system: rs.System) -> Conditions:
    """A group's importance is the formula with all of it up, less that with all of it down."""
    p = symbols_of(system)
    rs.assume(len(p) >= 2)
    for group in subsets(system.components, 2):
        yield _up_less_down(system, group, p, rs.uncertain_importance(system, p, group=group))


paper.claim(
    "corollary-4",
    "series -> all(group_importance(S) == min(p(k) for k in N - S)"
    " for S in subsets if S != {} and S != N)",
    "In series it is the least reliability outside the group.",
    closed=True,
)
paper.claim(
    "corollary-5",
    "parallel -> all(group_importance(S) == 1 - max(p(k) for k in N - S)"
    " for S in subsets if S != {} and S != N)",
    "In parallel it is 1 less the greatest reliability outside the group.",
    closed=True,
)
paper.claim(
    "corollary-6",
    [
        "all(out_of_n(d) -> uncertain_reliability at (1 for k in T) == best(d - len(T), T)"
        " for d in 1..n for T in subsets)",
        "all(out_of_n(d) -> uncertain_reliability at (0 for k in T)"
        " == max(min(p(k) for k in S) for S in subsets if len(S) >= d and S <= N - T)"
        " for d in 1..n for T in subsets)",
        "all(out_of_n(d) and d > n - len(T) -> uncertain_reliability at (0 for k in T) == 0"
        " for d in 1..n for T in subsets)",
    ],
    "For l members of d-out-of-n, it is the (d-l)-th less the d-th best of the rest: those are "
    "the index with the group up and with it down. A rank past the last gives 0.",
    closed=True,
    up_to=3,
    samples=0,
)
