"""What tactics tell the printer about a step."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Pivot:
    """The step splits on a component."""

    name: str


@dataclass(frozen=True)
class Base:
    """The step is the case of no further component."""


@dataclass(frozen=True)
class Hypothesis:
    """The step is the hypothesis of an induction, for the `pivot` held in a `state`."""

    pivot: str
    state: int
