"""A change in the reliabilities: uniform, proportional or given one by one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reliasym.errors import InputError
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import Mode, Point, check_probability, read_value, read_values


@dataclass(frozen=True)
class Change:
    """From the reliabilities `p` by the steps `dp`. A `vanishing` change gives only a direction."""

    components: Sequence[Component]
    p: tuple[Any, ...]
    dp: tuple[Any, ...]
    mode: Mode
    vanishing: bool

    @property
    def before(self) -> Point:
        return Point(self.p, self.mode)

    def after(self) -> Point:
        moved = tuple(value + step for value, step in zip(self.p, self.dp, strict=True))
        for component, value in zip(self.components, moved, strict=True):
            check_probability(f"p of component {component!r} after the change", value)
        return Point(moved, self.mode)


def read_change(
    components: Sequence[Component], point: Point, dp: Any, dq: Any, proportional: Any
) -> Change:
    given = sum(value is not None for value in (dp, dq, proportional))
    if given > 1:
        raise InputError("give one of dp, dq and proportional")
    if dp is not None:
        steps, mode = read_values("dp", components, dp)
    elif dq is not None:
        rises, mode = read_values("dq", components, dq)
        steps = [-rise for rise in rises]
    elif proportional is not None:
        factor, mode = read_value("proportional", proportional)
        steps = [-factor * q for q in point.q]
    else:
        steps, mode = [Fraction(1)] * len(components), Mode.EXACT
    return Change(components, point.p, tuple(steps), max(mode, point.mode), vanishing=not given)
