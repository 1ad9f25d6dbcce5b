"""Each component's share of a change in reliability, to first, higher and total order."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from reliasym.errors import InputError, check_choice, check_integer
from reliasym.importance.reliability import group_positions
from reliasym.importance.sensitivity.changes import Change, read_change
from reliasym.importance.sensitivity.series import TruncatedSeries
from reliasym.importance.sensitivity.taylor import shifted_terms
from reliasym.importance.views.choice import view_of
from reliasym.importance.views.float_view import SMALLEST, FloatView
from reliasym.importance.views.system_view import Model, SystemView, arithmetic_for, check_model
from reliasym.systems.labels import Component, checked_labels, positions_of
from reliasym.systems.numbers.arithmetic import Rationals
from reliasym.systems.numbers.points import Mode, Point, by_component, read_point
from reliasym.systems.polynomials.evaluation import gradient_at, value_at


def differential_importance(
    system: Model,
    p: Any = None,
    *,
    q: Any = None,
    dp: Any = None,
    dq: Any = None,
    proportional: Any = None,
    order: int = 1,
    denominator: str = "truncated",
    group: Iterable[Component] | None = None,
) -> Any:
    """The share of a change in h that the Taylor terms of a component hold, up to `order`.

    The change is `dp` or `dq` (one value or one for each), or ``dq = proportional * q``. With none
    of them it is uniform and vanishingly small. The `denominator` is ``"truncated"``, the sum of
    all terms up to `order`, or ``"exact"``, the whole change. With a `group`, the result is the
    share of the terms that hold any of its members.

    >>> rs.differential_importance(rs.series(2), p=["1/2", "3/4"])
    {1: 3/5, 2: 2/5}
    >>> rs.differential_importance(rs.series(2), p="1/2", dp="1/4", denominator="exact")
    {1: 2/5, 2: 2/5}
    >>> rs.differential_importance(rs.series(3), p="1/2", dp="1/4", order=2, group=(1, 2))
    7/9
    """
    change = read_change(
        check_model(system).components, read_point(system, p, q), dp, dq, proportional
    )
    order = min(check_integer("order", order, 1), len(system.components))
    check_choice("denominator", denominator, ["truncated", "exact"])
    members = None if group is None else group_positions(system, group)
    if change.vanishing or (order <= 1 and denominator == "truncated"):
        return _first_order(system, change, members)
    after, arithmetic = change.after(), _arithmetic(system, change)
    series = TruncatedSeries(arithmetic, max(order, 1))
    path = [series.line(start, step) for start, step in zip(change.p, change.dp, strict=True)]
    moved = value_at(system, path, series)
    end = moved.total() if denominator == "truncated" else _value(system, after.p, arithmetic)
    if members is None:
        slopes = zip(change.dp, gradient_at(system, path, series), strict=True)
        parts = [(series.line(Fraction(0), step) * slope).total() for step, slope in slopes]
    else:
        held = [series.element(change.p[k]) if k in members else v for k, v in enumerate(path)]
        parts = [(moved - value_at(system, held, series)).total()]
    return _shares(change, arithmetic, parts, end - moved.coefficients[0], members)


def total_order_importance(
    system: Model | Callable[[Any], Any],
    p: Any = None,
    *,
    q: Any = None,
    dp: Any = None,
    dq: Any = None,
    proportional: Any = None,
    group: Iterable[Component] | None = None,
    method: str | None = None,
) -> Any:
    """The share of a change in h that all the Taylor terms of a component hold (Borgonovo).

    The change and `group` are as in `differential_importance`. The three methods agree:
    ``"sweep"``, the default, suits large systems; ``"definition"`` adds up the terms; and
    ``"evaluations"`` evaluates the model N + 2 times. For that one, the model may be any callable.
    It gets a list or a mapping shaped as `p` was, or as `q`, whose values it then receives.

    >>> rs.total_order_importance(rs.series(2), p="1/2", dp="1/4")
    {1: 3/5, 2: 3/5}
    >>> rs.total_order_importance(lambda q: q[0] * q[1] ** 2, q=["1/2", "1/2"], dq="1/2")
    {1: 4/7, 2: 6/7}
    """
    model: Any = _signature_of(p, q) if callable(system) else check_model(system)
    change = read_change(model.components, read_point(model, p, q), dp, dq, proportional)
    members = None if group is None else group_positions(model, group)
    if callable(system):
        if change.vanishing or method not in (None, "evaluations"):
            raise InputError("a callable model needs dp, dq or proportional, and no other method")
        return _of_callable(system, change, members, q is not None, p if q is None else q)
    check_choice("method", method or "sweep", ["sweep", "definition", "evaluations"])
    if change.vanishing:
        return _first_order(system, change, members)
    after, arithmetic = change.after(), _arithmetic(system, change)
    if method == "definition":
        parts, whole = _by_definition(system, change, arithmetic, members)
    elif method == "evaluations":
        parts, whole = _by_evaluations(lambda x: _value(system, x, arithmetic), change, members)
    else:
        start, end = (_view(system, point, arithmetic) for point in (change.before, after))
        whole = end.rise_from(start)
        if members is None:
            parts = [end.gain_along({k: step}) for k, step in enumerate(change.dp)]
        else:
            held = Point(tuple(_held(change, after.p, members)), change.mode)
            parts = [end.rise_from(_view(system, held, arithmetic))]
    return _shares(change, arithmetic, parts, whole, members)


def _first_order(model: Model, change: Change, members: Sequence[int] | None) -> Any:
    arithmetic = _arithmetic(model, change)
    view = _view(model, change.before, arithmetic)
    parts = [view.gain_along({k: change.dp[k] for k in held}) for held in _groups(change, members)]
    return _shares(change, arithmetic, parts, view.gain_along(dict(enumerate(change.dp))), members)


def _held(change: Change, after: Sequence[Any], members: Sequence[int]) -> list[Any]:
    return [change.p[k] if k in members else value for k, value in enumerate(after)]


def _by_definition(
    model: Model, change: Change, arithmetic: Rationals, members: Sequence[int] | None
) -> tuple[list[Any], Any]:
    steps, zero = [arithmetic.element(step) for step in change.dp], arithmetic.one * 0
    terms = [
        (set(subset), math.prod((steps[k] for k in subset), start=joint))
        for subset, joint in shifted_terms(model, change.p, arithmetic).items()
        if subset
    ]
    parts = [
        sum((term for subset, term in terms if not subset.isdisjoint(held)), zero)
        for held in _groups(change, members)
    ]
    return parts, sum((term for _, term in terms), zero)


def _by_evaluations(
    evaluate: Callable[[Sequence[Any]], Any], change: Change, members: Sequence[int] | None
) -> tuple[list[Any], Any]:
    after = change.after().p
    start, end = evaluate(change.p), evaluate(after)
    parts = [end - evaluate(_held(change, after, held)) for held in _groups(change, members)]
    return parts, end - start


def _of_callable(
    model: Callable[[Any], Any],
    change: Change,
    members: Sequence[int] | None,
    takes_q: bool,
    given: Any,
) -> Any:
    import sympy

    convert: Any = float if change.mode is Mode.FLOAT else lambda value: sympy.S.One * value

    def evaluate(p: Sequence[Any]) -> Any:
        values = [convert(1 - value if takes_q else value) for value in p]
        return model(by_component(change.components, values) if hasattr(given, "keys") else values)

    parts, whole = _by_evaluations(evaluate, change, members)
    ratios = [part / whole if whole != 0 else sympy.sign(part) * sympy.oo for part in parts]
    ratios = list(map(convert, ratios))
    return by_component(change.components, ratios) if members is None else ratios[0]


def _signature_of(p: Any, q: Any) -> SimpleNamespace:
    """A callable has no components of its own: they are the keys of p, or 1..n."""
    given = q if p is None else p
    if isinstance(given, str) or not hasattr(given, "__len__"):
        raise InputError("a callable model needs p or q as a list or a mapping")
    components = checked_labels(given if isinstance(given, Mapping) else len(given))
    return SimpleNamespace(components=components, _positions=positions_of(components))


def _groups(change: Change, members: Sequence[int] | None) -> list[Sequence[int]]:
    return [[k] for k in range(len(change.p))] if members is None else [members]


def _arithmetic(model: Model, change: Change) -> Rationals:
    symbolic = change.mode is Mode.SYMBOLIC
    moved = [a + b for a, b in zip(change.p, change.dp, strict=True)] if symbolic else []
    return arithmetic_for(model, change.mode, [*change.p, *change.dp, *moved])


def _view(model: Model, point: Point, arithmetic: Rationals) -> SystemView:
    """The view at one end of a change: in a shared ring if symbolic, else the fastest one."""
    if not isinstance(arithmetic.one, Fraction):
        return SystemView(model, point, arithmetic)
    view = view_of(model, point)
    return view.exact if isinstance(view, FloatView) and view.h() < SMALLEST else view


def _value(model: Model, p: Sequence[Any], arithmetic: Rationals) -> Any:
    return value_at(model, [arithmetic.element(value) for value in p], arithmetic)


def _shares(
    change: Change,
    arithmetic: Rationals,
    parts: Sequence[Any],
    whole: Any,
    members: Sequence[int] | None,
) -> Any:
    ratios = [arithmetic.quotient(part, whole, signed=True) for part in parts]
    return by_component(change.components, ratios) if members is None else ratios[0]
