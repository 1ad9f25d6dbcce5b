"""The reliability of a whole system, and its mixed derivatives."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import combinations
from typing import Any

from reliasym.errors import InputError, LimitError, check_integer
from reliasym.importance.views.choice import view_of
from reliasym.importance.views.system_view import Model, check_model
from reliasym.systems.labels import Component, checked_labels, position_in
from reliasym.systems.numbers.points import read_point

MOST_EVALUATIONS = 1 << 20


def reliability(system: Model, p: Any = None, *, q: Any = None, expand: bool = True) -> Any:
    """The probability h that the system works, with independent components.

    Give the reliabilities `p` or the failure probabilities `q`: one value for all, or a mapping
    or a sequence. Symbols give an expression, exact numbers a rational, and floats a float.
    With ``expand=False`` an expression stays nested, which suits large systems.

    >>> rs.reliability(rs.parallel(2))
    -p1*p2 + p1 + p2
    >>> rs.reliability(rs.bridge(), p="9/10"), rs.reliability(rs.bridge(), p=0.9)
    (12231/12500, 0.97848)
    >>> rs.reliability(rs.parallel(2), expand=False)
    p1 + p2*(1 - p1)
    """
    view = view_of(check_model(system), read_point(system, p, q), expand=expand)
    return view.result(view.h())


def unreliability(system: Model, p: Any = None, *, q: Any = None, expand: bool = True) -> Any:
    """The probability Q that the system fails. A tiny value keeps its digits.

    >>> rs.unreliability(rs.parallel(2), q=1e-15)
    1e-30
    """
    view = view_of(check_model(system), read_point(system, p, q), expand=expand)
    return view.result(view.failure())


def joint_importance(
    system: Model,
    group: Iterable[Component] | None = None,
    p: Any = None,
    *,
    q: Any = None,
    order: int | None = None,
    expand: bool = True,
) -> Any:
    """The mixed derivative of h in the reliabilities of a group of components.

    With `order` in place of `group`, it returns ``{group: value}`` for all groups of that size.

    >>> rs.joint_importance(rs.k_out_of_n(2, 3), (1, 2))
    1 - 2*p3
    >>> rs.joint_importance(rs.series(3), order=2, p="1/2")
    {(1, 2): 1/2, (1, 3): 1/2, (2, 3): 1/2}
    """
    components = check_model(system).components
    if (group is None) == (order is None):
        raise InputError("give either a group of components or an order")
    view = view_of(system, read_point(system, p, q), expand=expand)
    if group is not None:
        positions = group_positions(system, group)
        _check_evaluations(1 << len(positions))
        return view.result(view.joint(*positions))
    size = check_integer("order", order, 1, len(components))
    _check_evaluations(math.comb(len(components), size) << size)
    return {
        tuple(components[k] for k in members): view.result(view.joint(*members))
        for members in combinations(range(len(components)), size)
    }


def group_positions(system: Model, group: Any) -> list[int]:
    """The positions of a non-empty group of distinct components."""
    members = checked_labels(group) if isinstance(group, Iterable) else ()
    if not members:
        raise InputError(f"a group is a non-empty list of components, not {group!r}")
    return [position_in(system._positions, component) for component in members]


def _check_evaluations(count: int) -> None:
    if count > MOST_EVALUATIONS:
        raise LimitError(
            f"this needs {count:,} evaluations of the system and the limit is "
            f"{MOST_EVALUATIONS:,}; ask for fewer or smaller groups"
        )
