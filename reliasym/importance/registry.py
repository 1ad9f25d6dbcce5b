"""Make one formula a public function, a word of the claim language and a `--measure`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from reliasym.errors import InputError
from reliasym.importance.views.choice import structural_view, view_of
from reliasym.importance.views.system_view import Model, SystemView, check_model
from reliasym.importance.views.view import View
from reliasym.systems.games.tally import Progress
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import by_component, read_point
from reliasym.systems.system import System, check_system

Formula = Callable[[View, int], Any]


class Measure(Protocol):
    def __call__(
        self, system: Model, p: Any = None, *, q: Any = None, expand: bool = True
    ) -> dict[Component, Any]: ...


class StructuralMeasure(Protocol):
    def __call__(
        self, system: System, *, exact: bool = True, progress: Progress | None = None
    ) -> dict[Component, Any]: ...


@dataclass(frozen=True)
class Definition:
    name: str
    formula: Formula
    monotone_only: bool
    structural: bool

    def evaluate(
        self, system: Model, p: Any = None, q: Any = None, *, expand: bool = True
    ) -> dict[Component, Any]:
        system = check_model(system)
        if self.structural:
            return self.of_structure(check_system(system))
        if self.monotone_only:
            check_system(system)._require_monotone(self.name)
        return self._values(view_of(system, read_point(system, p, q), expand=expand))

    def of_structure(
        self, system: System, *, exact: bool = True, progress: Progress | None = None
    ) -> dict[Component, Any]:
        check_system(system)._require_monotone(self.name)
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function of (done, total), not {progress!r}")
        return self._values(structural_view(system, exact=exact, progress=progress))

    def _values(self, view: SystemView) -> dict[Component, Any]:
        components = view.model.components
        values = (view.result(self.formula(view, i)) for i in range(len(components)))
        return by_component(components, values)


DEFINITIONS: dict[str, Definition] = {}


def measure(*, monotone_only: bool = False) -> Callable[[Formula], Measure]:
    """Register a formula that depends on the probabilities."""

    def register(formula: Formula) -> Measure:
        definition = Definition(formula.__name__, formula, monotone_only, structural=False)

        def function(
            system: Model, p: Any = None, *, q: Any = None, expand: bool = True
        ) -> dict[Component, Any]:
            return definition.evaluate(system, p, q, expand=expand)

        _publish(definition, function)
        return function

    return register


def structural_measure(formula: Formula) -> StructuralMeasure:
    """Register a formula that depends on the structure of a monotone system alone."""
    definition = Definition(formula.__name__, formula, monotone_only=True, structural=True)

    def function(
        system: System, *, exact: bool = True, progress: Progress | None = None
    ) -> dict[Component, Any]:
        return definition.of_structure(system, exact=exact, progress=progress)

    _publish(definition, function)
    return function


def _publish(definition: Definition, function: Callable[..., Any]) -> None:
    DEFINITIONS[definition.name] = definition
    # Not functools.wraps: help() would then show the formula's parameters, not the function's.
    for attribute in ("__name__", "__qualname__", "__module__", "__doc__"):
        setattr(function, attribute, getattr(definition.formula, attribute))
