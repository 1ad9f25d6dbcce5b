"""What reading files gives: a system, and the probabilities that came with it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from reliasym.errors import InputError
from reliasym.formats.laws import (
    Constant,
    Erlang,
    Exponential,
    Failure,
    Law,
    LogNormal,
    Repairable,
    Weibull,
    checked_time,
)
from reliasym.pickling import Picklable
from reliasym.systems.labels import Component
from reliasym.systems.system import System


@dataclass(frozen=True, repr=False)
class Model(Picklable):
    """A `system` and its probabilities `p` and `q`, as `read` returns them.

    `p` and `q` map components to floats, or to fractions if the files were read with
    ``exact=True``. Both are None if the files gave no probability. If they gave only some,
    asking for either is an error that names a component without one.

    `notes` says, a line each, what the reader passed over or found doubtful.
    """

    system: System
    _failures: Mapping[Component, Fraction] = field(default_factory=dict)
    _source: str = ""
    _places: Mapping[Component, str] = field(default_factory=dict)
    _exact: bool = False
    # Plain defaults, which a pickle without these fields falls back on. `_laws` is None if the
    # model has no use for a mission time; a fault tree always takes one.
    _laws: Mapping[Component, Law] | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    _summary: str = field(default="", compare=False)  # what was read, as in "3 nodes and 2 edges"

    @property
    def p(self) -> dict[Component, Any] | None:
        """The probability that each component works."""
        return {c: self._number(1 - q) for c, q in self._all_failures().items()} or None

    @property
    def q(self) -> dict[Component, Any] | None:
        """The probability that each component has failed."""
        return {c: self._number(q) for c, q in self._all_failures().items()} or None

    @property
    def lives(self) -> dict[Component, Any] | None:
        """The law of each component's life, or None if no probability depends on time.

        An exponential law is its rate, and a Weibull, Erlang or log-normal law a frozen scipy
        distribution. A fixed probability is a ``Constant``, with its `q`. A part that is repaired
        is a ``Repairable``, with its `rate` and `repair` rate, and any other function of time is a
        ``Curve``. Both are called with a time.
        """
        if not self._laws:
            return None
        failures = self._all_failures()
        return {c: self._life(self._laws.get(c) or Constant(q)) for c, q in failures.items()}

    def at(self, time: Any) -> Model:
        """The same model, with the probabilities that its laws give at another mission time."""
        hours = checked_time(time)
        changed = {component: law(hours) for component, law in (self._laws or {}).items()}
        return replace(self, _failures={**self._failures, **changed})

    def __repr__(self) -> str:
        size = len(self.system.components)
        return f"<Model of {size:,} components, {len(self._failures):,} with a probability>"

    def _overridden(
        self, given: Mapping[Component, Failure], source: str, hours: Fraction = Fraction(0)
    ) -> Model:
        """With these values in the place of its own. Laws are evaluated at `hours`."""
        failures = {c: v if isinstance(v, Fraction) else v(hours) for c, v in given.items()}
        laws = {c: law for c, law in (self._laws or {}).items() if c not in given}
        laws |= {c: law for c, law in given.items() if not isinstance(law, Fraction)}
        timed = laws if laws or self._laws is not None else None
        model = replace(self, _failures={**self._failures, **failures}, _laws=timed)
        return model if self._failures else replace(model, _source=source, _places={})

    def _with_own(
        self,
        given: Mapping[Component, Failure],
        source: str,
        places: Mapping[Component, str],
        hours: Fraction,
    ) -> Model:
        """With the values that came in the system's own file, where each part has its place."""
        return replace(self._overridden(given, source, hours), _places=places)

    def _noting(self, notes: Iterable[str]) -> Model:
        return replace(self, notes=(*self.notes, *notes))

    def _life(self, law: Law) -> Any:
        match law:
            case Exponential(rate) if rate:
                return rate if self._exact else float(rate)
            case Weibull(scale, shape, shift):
                from scipy.stats import weibull_min

                return weibull_min(float(shape), loc=float(shift), scale=float(scale))
            case Repairable(rate, repair, initial) if not self._exact:
                return Repairable(float(rate), float(repair), float(initial))
            case Erlang(rate, phases):
                from scipy.stats import gamma

                return gamma(phases, scale=float(1 / rate))
            case LogNormal(mean, deviation):
                from scipy.stats import lognorm

                return lognorm(float(deviation), scale=math.exp(mean))
            case Constant() | Exponential():
                return Constant(self._number(law(Fraction(0))))
        return law

    def _all_failures(self) -> dict[Component, Fraction]:
        if not self._failures:
            return {}
        missing = [c for c in self.system.components if c not in self._failures]
        if missing:
            others = f", nor for {len(missing) - 1:,} more" if missing[1:] else ""
            place = self._places.get(missing[0], self._source)
            raise InputError(f"{place}: no probability is given for {missing[0]!r}{others}")
        return {c: self._failures[c] for c in self.system.components}

    def _number(self, value: Fraction) -> Fraction | float:
        rounded = float(value)
        # So near 1, rounding would cost the complement its digits.
        lossy = rounded > 0.999999 and Fraction(repr(rounded)) != value
        return value if self._exact or lossy else rounded
