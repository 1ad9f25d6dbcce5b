"""Which function stands behind each `--measure`, and which options it takes."""

from __future__ import annotations

from collections.abc import Callable, Collection
from copy import copy
from fractions import Fraction
from functools import partial
from typing import Any

import reliasym as rs
from reliasym.cli.analyze.repairs import RENAMED, frequency_at, has_repairs
from reliasym.errors import InputError, LimitError, check_choice
from reliasym.formats.model import Model
from reliasym.formats.text.values import typed_number
from reliasym.importance.measures import INDICES
from reliasym.importance.registry import DEFINITIONS
from reliasym.progress import report
from reliasym.systems.diagrams.recursion import Recursion, unwind
from reliasym.systems.numbers.points import Mode, read_point
from reliasym.systems.system import SMALL, System

MOST_PRINTED_TERMS = 60_000
LONGEST_EXPRESSION = 200_000

_CHANGE = ("dp", "dq", "proportional")
_SETTINGS = {
    "differential_importance": (*_CHANGE, "order", "denominator"),
    "total_order_importance": _CHANGE,
    "joint_importance": ("order",),
    "uncertain_importance": (),
}
_INDEX = "uncertain_reliability"  # asked for like a measure, and given among the totals
_OVER_LIFE = ["barlow_proschan", "natvig"]
_NO_MEASURES = {
    **dict.fromkeys(("mean_life", "mttf", "lifetime"), "--lifetime gives the system's mean life"),
    **dict.fromkeys(("cut_sets", "minimal_cuts"), "--cut-sets K gives the K most probable"),
    **dict.fromkeys(("reliability", "unreliability"), "it is given without being asked for"),
    **dict.fromkeys(
        ("availability", "unavailability", "failure_frequency"),
        "it is given whenever parts are repaired, as with a table of MTBF and MTTR",
    ),
}
# These reach larger games than the others, so a refusal comes before their long counts.
_LATE = {
    **dict.fromkeys(("shapley_shubik", "barlow_proschan"), 1),
    **dict.fromkeys(("banzhaf", "coleman_prevent", "coleman_initiate"), 2),
}


def defined_measures(define: list[str] | None, given: list[str] | None) -> dict[str, Any]:
    """The user's words that are a number for each component. They hide the built-in measures."""
    if not define:
        return {}
    from reliasym.language.parser import read_definitions
    from reliasym.language.reference.evaluation import DefinedMeasure

    words, asked = read_definitions(define), _words(given)
    found = {}
    for name in (word.name for word in words):
        try:
            found[name] = DefinedMeasure.named(name, words)
        except InputError:
            # A word of another kind may be a part of a measure.
            if name in asked or (name == words[-1].name and not (asked or found)):
                raise
    return found


def _words(given: list[str] | None) -> list[str]:
    return " ".join(given or ()).replace(",", " ").split()


def measure_names(
    given: list[str] | None, model: Model, defined: Collection[str], *, lifetime: bool
) -> list[str]:
    system = model.system
    names: list[str] = []
    usual = ["banzhaf", "shapley_shubik"] if system._game and not model.q else ["birnbaum"]
    usual = [*defined, *_OVER_LIFE * lifetime] or usual
    for word in _words(given or usual):
        if word in defined:
            names.append(word)
            continue
        name = word.replace("-", "_").lower()
        if name in _NO_MEASURES:
            raise InputError(f"{name} is no measure of a component; {_NO_MEASURES[name]}")
        check_choice(
            "measure",
            name,
            [*DEFINITIONS, *_SETTINGS, "natvig", _INDEX, "signature", "power", "all", *defined],
        )
        names += _all_measures(system) if name == "all" else INDICES if name == "power" else [name]
        names += [*defined, *_OVER_LIFE * lifetime] * (name == "all")
    if not names:
        raise InputError("--measure needs a name, such as birnbaum")
    return list(dict.fromkeys(names))


def _all_measures(system: System) -> list[str]:
    """The power indices come last, and not for a large system that is no game."""
    indices = INDICES if system._game or len(system.components) <= SMALL else ()
    names = [*(name for name in DEFINITIONS if name not in INDICES), *indices]
    return [name for name in names if not DEFINITIONS[name].monotone_only or system.is_monotone]


class Analysis:
    """Results are floats if there are probabilities, unless the model was read as exact."""

    def __init__(
        self,
        model: Model,
        measures: list[str],
        settings: dict[str, Any],
        defined: dict[str, Any],
        *,
        nested: bool,
        lifetime: bool,
    ) -> None:
        self.system, self.q, self._defined = model.system, model.q, defined
        self.measures = [measure for measure in measures if measure not in (_INDEX, "signature")]
        self._uncertain = _INDEX in measures or "uncertain_importance" in measures
        self._floats, self._nested = bool(self.q) and not model._exact, nested
        self._model, self.exact = model, model._exact
        self._repaired = has_repairs(model)
        self._lifetime = lifetime or "natvig" in measures
        if self._lifetime:
            self.require_laws("--lifetime" if lifetime else "natvig")
        self.settings = {name: value for name, value in settings.items() if value is not None}
        for name, value in self.settings.items():
            takers = [measure for measure, taken in _SETTINGS.items() if name in taken]
            if not set(takers) & set(measures):
                raise InputError(f"--{name} goes with --measure {' or '.join(takers)}")
            if name in _CHANGE:
                self.settings[name] = typed_number(f"--{name}", value)

    def require_laws(self, what: str) -> None:
        if not self._model._laws:
            raise InputError(
                f"{what} needs probabilities that depend on time, and this model has none; "
                "give failure rates with --rate, or a file that has laws of life"
            )

    def at(self, time: Fraction) -> Analysis:
        """The same at another mission time, with only the measures that depend on it."""
        later = copy(self)
        later._model = self._model.at(time)
        later.q = later._model.q
        later.measures = [measure for measure in self.measures if not self.is_timeless(measure)]
        return later

    @property
    def is_game(self) -> bool:
        """Whether the system was given as a game, or is asked about as one."""
        only_indices = self.measures and all(measure in INDICES for measure in self.measures)
        return bool(self.system._game or only_indices)

    @property
    def is_about_power(self) -> bool:
        """Whether it is a game whose reliability polynomial nobody asked for."""
        return self.is_game and not self.q and all(map(self.is_structural, self.measures))

    def totals(self) -> dict[str, Any]:
        found = self._reliabilities()
        if not self._repaired:
            return found
        return {RENAMED[name]: found[name] for name in RENAMED} | found | frequency_at(self._model)

    def is_shown(self, total: str) -> bool:
        """Whether text and pictures have it."""
        return not (self._repaired and total in RENAMED)

    def _reliabilities(self) -> dict[str, Any]:
        functions: dict[str, Callable[..., Any]] = {
            name: partial(getattr(rs, name), expand=not self._nested)
            for name in ("reliability", "unreliability")
        }
        if self._uncertain:
            functions[_INDEX] = _on_beliefs(rs.uncertain_reliability)
        if (self.is_about_power or not (self.q or self.measures or self._uncertain)) and len(
            self.system.components
        ) > SMALL:
            return dict.fromkeys(functions)
        try:
            return {
                name: self._finished(self._within_reason(self._call(f)))
                for name, f in functions.items()
            }
        except LimitError:
            if self.q or self._uncertain or not all(map(self.is_structural, self.measures)):
                raise
            return dict.fromkeys(functions)  # a polynomial that nobody asked for

    def over_life(self) -> dict[str, Any]:
        return {"mean_life": self._by_lives(rs.mean_life)} if self._lifetime else {}

    def results(self, measures: list[str] | None = None) -> dict[str, dict[Any, Any]]:
        measures = self.measures if measures is None else measures
        in_turn = sorted(measures, key=lambda measure: _LATE.get(measure, 0))
        found = {measure: self._values(measure) for measure in in_turn}
        return {m: {c: self._finished(v) for c, v in found[m].items()} for m in measures}

    def is_timeless(self, measure: str) -> bool:
        return self.is_structural(measure) or (
            measure in _OVER_LIFE and measure not in self._defined
        )

    def is_structural(self, measure: str) -> bool:
        if measure in self._defined:
            return bool(self._defined[measure].is_structural)
        return measure in DEFINITIONS and DEFINITIONS[measure].structural

    def function(self, measure: str) -> Callable[..., Any]:
        """The measure as a function of the system and of `p` or `q`."""
        if measure in self._defined:
            return self._defined[measure]
        if measure in DEFINITIONS:
            return partial(DEFINITIONS[measure].evaluate, expand=not self._nested)
        if measure == "uncertain_importance":
            return _on_beliefs(rs.uncertain_importance)
        usual = {"order": 2, "expand": not self._nested} if measure == "joint_importance" else {}
        given = {name: value for name, value in self.settings.items() if name in _SETTINGS[measure]}
        return partial(getattr(rs, measure), **usual | given)

    def _values(self, measure: str) -> dict[Any, Any]:
        if self._lifetime and measure in _OVER_LIFE and measure not in self._defined:
            return self._by_lives(getattr(rs, measure))
        report(f"working out {measure}")
        if measure in self._defined or not self.is_structural(measure):
            return self._call(self.function(measure))
        index = partial(
            DEFINITIONS[measure].of_structure, self.system, progress=partial(report, measure)
        )
        try:
            return index(exact=not self._floats)
        except LimitError as error:
            if self.exact or "pass exact=False" not in str(error):
                reworded = str(error).replace("pass exact=False", "leave out --exact")
                raise LimitError(f"{measure}: {reworded}") from None
        return index(exact=False)

    def _by_lives(self, function: Callable[..., Any]) -> Any:
        try:
            return function(self.system, self._model.lives)
        except LimitError as error:
            raise LimitError(
                str(error).replace("give the rates as floats", "leave out --exact")
            ) from None

    def _call(self, function: Callable[..., Any]) -> Any:
        try:
            return function(self.system, q=self.q)
        except LimitError as error:
            raise LimitError(str(error).replace("expand=False", "--nested")) from None

    def _within_reason(self, total: Any) -> Any:
        """Each component's measure is about as long as the reliability."""
        terms = len(getattr(total, "args", ())) if not self.q and not self._nested else 0
        if terms * len(self.system.components) > MOST_PRINTED_TERMS:
            raise LimitError(
                f"the reliability has {terms:,} terms, too many to print for each component; "
                "give probabilities with --p or --q, or try --nested"
            )
        return total

    def _finished(self, value: Any) -> Any:
        if self._nested and not self.q and unwind(_printed_size, value) > LONGEST_EXPRESSION:
            raise LimitError(
                f"even nested, this has over {LONGEST_EXPRESSION:,} signs; give probabilities"
            )
        return float(value) if self._floats else value


def _on_beliefs(function: Callable[..., Any]) -> Callable[..., Any]:
    """In an uncertain system, what is given as a reliability is a degree of belief."""

    def call(system: System, p: Any = None, q: Any = None) -> Any:
        point = read_point(system, p, q)
        return function(system, None if point.mode is Mode.SYMBOLIC else point.p)

    return call


def _printed_size(expression: Any) -> Recursion:
    """Parts that an expression shares are printed each time that they occur."""
    size = 1
    for part in expression.args:
        size += yield (part,)
    return size
