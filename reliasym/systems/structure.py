"""The protocol through which display and isomorphism use a `System` without importing it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Protocol

from reliasym.systems.labels import Component
from reliasym.systems.sets import SetFamily


class Structure(Protocol):
    @property
    def components(self) -> Sequence[Component]: ...

    @property
    def relevant(self) -> Collection[Component]: ...

    @property
    def is_monotone(self) -> bool: ...

    def minimal_paths(self) -> SetFamily: ...

    def minimal_cuts(self) -> SetFamily: ...

    def prime_implicants(self) -> Sequence[Mapping[Component, bool]]: ...
