"""Choose the view that answers questions about a model fastest."""

from __future__ import annotations

from fractions import Fraction

from reliasym.importance.views.system_view import Model, SystemView, arithmetic_for
from reliasym.systems.games.diagram import MOST_NODES, most_nodes
from reliasym.systems.games.tally import Progress, Tally, diagram_cost
from reliasym.systems.numbers.arithmetic import Rationals, RoundedRationals
from reliasym.systems.numbers.points import Mode, Point
from reliasym.systems.system import SMALL, System

_HALF = Fraction(1, 2)


def view_of(model: Model, point: Point, *, expand: bool = True) -> SystemView:
    if isinstance(model, System) and len(model.components) > SMALL:
        if point.mode is Mode.FLOAT:
            return _float_view(model, point)
        if point.mode is Mode.EXACT and all(p == _HALF for p in point.p):
            return structural_view(model)
    return SystemView(model, point, arithmetic_for(model, point.mode, point.p, expand=expand))


def structural_view(
    system: System, *, exact: bool = True, progress: Progress | None = None
) -> SystemView:
    """The view with every reliability 1/2."""
    arithmetic = Rationals() if exact else RoundedRationals()
    if system._game and len(system.components) > SMALL:
        from reliasym.importance.views.game_view import FairView

        return FairView(system, system._game, arithmetic, progress)
    return SystemView(system, Point((_HALF,) * len(system.components), Mode.EXACT), arithmetic)


def _float_view(system: System, point: Point) -> SystemView:
    from reliasym.importance.views.float_view import SMALLEST, FloatView
    from reliasym.importance.views.game_view import WeighedView

    view: SystemView
    game = system._game
    if game and Tally.of(game).float_cost(game.size) < diagram_cost(game):
        view = WeighedView(system, Tally.of(game), point)
        if most_nodes(game) > MOST_NODES:
            return view
    else:
        view = FloatView(system, point)
    return view if view.failure() > SMALLEST else view.exact
