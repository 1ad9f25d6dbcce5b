"""Pictures, with matplotlib. Each function draws on `ax`, or on new axes, and returns them.

A picture of a large system shows its leading part, and its title says so.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from reliasym.drawing import canvas, charts
from reliasym.drawing.block_layout import draw_blocks
from reliasym.drawing.blocks import blocks_of
from reliasym.drawing.hasse_layout import draw_hasse
from reliasym.errors import InputError, check_choice, check_integer, import_extra
from reliasym.importance import measures, reliability
from reliasym.importance.sensitivity import differential
from reliasym.orders.preorder import Preorder
from reliasym.systems.labels import Component, position_in
from reliasym.systems.numbers.points import read_point
from reliasym.systems.system import System, check_system

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "block_diagram",
    "differential_importance",
    "hasse",
    "importance",
    "importance_curves",
    "joint_importance",
    "over_time",
]

_MOST_CURVES, _LARGEST_MATRIX = 6, 16


def block_diagram(system: System, *, ax: Axes | None = None) -> Axes:
    """The reliability block diagram: the system works if working blocks join its two ends.

    A component that must be drawn more than once is orange. A grey block stands for a part that
    there is no room for. Irrelevant components of a small system are left out.
    """
    import_extra("matplotlib", "plot")
    return draw_blocks(blocks_of(check_system(system)), ax)


def hasse(order: Preorder, *, highlight: Iterable[Component] = (), ax: Axes | None = None) -> Axes:
    """The Hasse diagram of a pre-order. Classes that hold a component of `highlight` are filled."""
    import_extra("matplotlib", "plot")
    if not isinstance(order, Preorder):
        raise InputError(f"expected a Preorder, as from critical, not a {type(order).__name__}")
    marked = {order.components[position_in(order._positions, c)] for c in highlight}
    return draw_hasse(order, marked, ax)


def importance(
    values: Mapping[Component, Any],
    *,
    label: str = "importance",
    top: int = 20,
    ax: Axes | None = None,
) -> Axes:
    """Bars for the `top` of the ``{component: value}`` that a measure returned, by magnitude."""
    if not isinstance(values, Mapping):
        raise InputError(f"expected the values of a measure, not a {type(values).__name__}")
    numbers = dict(zip(values, _floats(values.values()), strict=True))
    leading = _leading(numbers, check_integer("top", top, 1))
    ax = charts.bars({component: numbers[component] for component in leading}, ax)
    ax.set_xlabel(label, **canvas.LITERAL)
    return _titled(ax, len(leading), len(numbers))


def importance_curves(
    system: System,
    measure: str | Callable[..., Mapping[Component, Any]] = "birnbaum",
    *,
    components: Iterable[Component] | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A measure, by name or as a function of the system and `p`, against a common reliability.

    Components with the same curve share it.
    """
    label = measure if isinstance(measure, str) else getattr(measure, "__name__", "importance")
    if isinstance(measure, str) or label in measures.DEFINITIONS:
        check_choice("measure", label, measures.DEFINITIONS)
        measure = measures.DEFINITIONS[label].evaluate
    grid = np.linspace(0.01, 0.99, 50).round(2).tolist()
    values = [measure(check_system(system), p=p) for p in grid]
    chosen = values[0] if components is None else _checked(system, components)
    curves = charts.shared({c: _floats(at[c] for at in values) for c in chosen})
    heights = {members: max(map(_magnitude, curve)) for members, curve in curves.items()}
    leading = _leading(heights, _MOST_CURVES if components is None else len(curves))
    ax = charts.lines(grid, {members: {"": curves[members]} for members in leading}, ax)
    ax.set(xlabel="common reliability p", xlim=(0, 1), ylabel=label)
    return _titled(ax, sum(map(len, leading)), len(chosen))


def joint_importance(
    system: System,
    p: Any = None,
    *,
    q: Any = None,
    components: Iterable[Component] | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The matrix of joint importances: of `components`, or of the first by Birnbaum importance."""
    _floats(read_point(check_system(system), p, q).p)
    if components is None:
        leading = _leading(measures.birnbaum(system, p, q=q), _LARGEST_MATRIX)
        chosen = sorted(leading, key=system._position)
    else:
        chosen = _checked(system, components)
    matrix = np.full((len(chosen), len(chosen)), math.nan)
    for a, b in zip(*np.triu_indices(len(chosen), 1), strict=True):
        pair = chosen[a], chosen[b]
        matrix[a, b] = matrix[b, a] = reliability.joint_importance(system, pair, p, q=q)
    ax = charts.matrix(chosen, matrix, "joint importance", ax)
    return _titled(ax, len(chosen), len(system.components if components is None else chosen))


def differential_importance(
    system: System,
    p: Any = None,
    *,
    q: Any = None,
    components: Iterable[Component] | None = None,
    orders: Sequence[int | str] = ("total",),
    changes: Iterable[Any] | None = None,
    proportional: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Each component's share of the exact change in reliability, against the size of the change.

    Each of `changes` is a rise in every q or, if `proportional`, the share by which each q grows.
    `orders` holds whole numbers and ``"total"``, and each gets its own style of line.
    """
    failures = _floats(read_point(check_system(system), p, q).q)
    sizes = _usual_changes(failures, proportional) if changes is None else _floats(changes)
    if not (orders and sizes and all(size > 0 for size in sizes)):
        raise InputError("give at least one order and one change, and only positive changes")

    def shares(order: Any, size: float) -> dict[Component, Any]:
        at = {"p": p, "q": q, "proportional" if proportional else "dq": size}
        if order == "total":
            return differential.total_order_importance(system, **at)
        return differential.differential_importance(system, **at, order=order, denominator="exact")

    values = {order: [shares(order, size) for size in sizes] for order in orders}
    chosen = system.components if components is None else _checked(system, components)
    # Components share a line only if they agree at every order.
    curves = charts.shared({c: [at[c] for by in values.values() for at in by] for c in chosen})
    heights = {members: max(map(_magnitude, curve)) for members, curve in curves.items()}
    leading = _leading(heights, _MOST_CURVES if components is None else len(curves))
    styles = {"total order" if k == "total" else f"order {k}": by for k, by in values.items()}
    drawn = {m: {style: [at[m[0]] for at in by] for style, by in styles.items()} for m in leading}
    ax = charts.lines(sizes, drawn, ax)
    xlabel = "share by which each q grows" if proportional else "rise in each q"
    ax.set(xscale="log", xlabel=xlabel, ylabel="share of the change in reliability")
    return _titled(ax, sum(map(len, leading)), len(chosen))


def over_time(
    times: Iterable[Any], values: Iterable[Any], *, label: str = "", ax: Axes | None = None
) -> Axes:
    """Curves through one value for each time: a number, or what a measure returned.

    Components with the same curve share it.
    """
    grid, rows = _floats(times), list(values)
    if not grid or len(rows) != len(grid):
        raise InputError(f"give one value for each time, not {len(rows)} for {len(grid)}")
    if isinstance(rows[0], Mapping):
        curves = charts.shared({c: _floats(row[c] for row in rows) for c in rows[0]})
        heights = {members: max(map(_magnitude, curve)) for members, curve in curves.items()}
        leading = _leading(heights, _MOST_CURVES)
        ax = charts.lines(grid, {members: {"": curves[members]} for members in leading}, ax)
        ax = _titled(ax, sum(map(len, leading)), len(rows[0]))
    else:
        ax = charts.line(grid, _floats(rows), ax)
    ax.set_xlabel("time")
    ax.set_ylabel(label, **canvas.LITERAL)
    return ax


def _usual_changes(failures: Sequence[float], proportional: bool) -> list[float]:
    """From where the first order is all that matters, to nearly the most that the q allow."""
    positive = [q for q in failures if q] or [1e-2]
    if proportional:
        least, most = 1e-3, min(100, 1 / max(positive) - 1)
    else:
        least, most = max(min(positive) / 100, 1e-9), min(0.5, 1 - max(positive))
    if most <= 0:
        raise InputError("a component has q = 1, so the q cannot all rise")
    return np.geomspace(min(least, most / 100), 0.999 * most, 30).tolist()


def _floats(values: Iterable[Any]) -> list[float]:
    try:
        return [float(value) for value in values]
    except (TypeError, ValueError):
        raise InputError("a picture needs numbers, not symbols; give p or q") from None


def _magnitude(value: Any) -> float:
    return -1 if math.isnan(value) else float(f"{abs(float(value)):.10g}")  # noise breaks no tie


def _leading(values: Mapping[Any, Any], count: int) -> list[Any]:
    return sorted(values, key=lambda key: -_magnitude(values[key]))[:count]


def _checked(system: System, components: Iterable[Component]) -> list[Component]:
    return [system.components[k] for k in reliability.group_positions(system, components)]


def _titled(ax: Axes, shown: int, size: int) -> Axes:
    if shown < size:
        ax.set_title(f"the leading {shown:,} of {size:,} components", fontsize="medium")
    return ax
