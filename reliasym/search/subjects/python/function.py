"""A claim written as a Python function."""

from __future__ import annotations

import inspect
import random
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import sympy

from reliasym.algebra.cube import Cube
from reliasym.algebra.logic import all_of, both, negation
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError, ReliasymError
from reliasym.importance.reliability import reliability
from reliasym.language.reference.numbers import Undefined, to_sympy
from reliasym.language.reference.witness import Witness
from reliasym.language.semantics.tables import Tables
from reliasym.search.subjects.families import LARGEST_SEARCHED
from reliasym.search.subjects.python import calls
from reliasym.search.subjects.python.chambers import holds_in_every_chamber
from reliasym.search.subjects.python.outcomes import Defaults, RandomValues, Values, hold, shown
from reliasym.search.subjects.python.translation import Translation
from reliasym.search.subjects.subject import (
    Choices,
    Failure,
    Findings,
    SearchPlan,
    Subject,
    by_path_count,
)
from reliasym.systems.labels import Role
from reliasym.systems.polynomials.multilinear import Multilinear

POINTS_TRIED = 2
POINTS_TRIED_INSTEAD = 20  # where the function cannot be decided on symbols
CHOICES_SCREENED = 3

_NO_SYSTEM = Failure(0, 0, None)  # the one case of a function without parameters

_EQUATION = (sympy.Eq, sympy.logic.boolalg.BooleanAtom)


@dataclass
class FunctionSubject(Subject):
    function: Callable[..., Any]

    left_out = "a denominator is 0"
    samples = 10
    samples_the_undecided = True

    def __post_init__(self) -> None:
        parameters = inspect.signature(self.function).parameters.values()
        needed = [x.name for x in parameters if x.default is x.empty or x.name in ("p", "q")]
        if any(x.kind in (x.VAR_POSITIONAL, x.VAR_KEYWORD) for x in parameters) or needed[:1] in (
            ["p"],
            ["q"],
        ):
            raise InputError("a Python claim takes a system, its components by name, and p last")
        self._points = [name for name in ("p", "q") if name in needed]
        self.is_example, self._takes_p = not needed, bool(self._points)
        self.roles = tuple(name for name in needed[1:] if name not in self._points)
        summary = (inspect.getdoc(self.function) or "").partition("\n\n")[0]
        name = getattr(self.function, "__name__", "a Python claim")
        self.text = self.heading = " ".join(summary.split()) or name

    def decide(self, systems: Tables, clock: Clock) -> Findings:
        return (
            self._decide_one(_NO_SYSTEM, clock)
            if self.is_example
            else super().decide(systems, clock)
        )

    def search_plan(self, first: int) -> SearchPlan:
        return SearchPlan(0, min(first + 1, LARGEST_SEARCHED))

    def _judges(self, systems: Tables, clock: Clock) -> tuple[Findings, Iterable[Choices]]:
        def judge(case: Failure, may_solve: bool) -> Findings:
            return (self._decide_one if may_solve else self._sample_instead)(case, clock)

        return Findings(), [[(places, judge) for places in self.choices(systems.n)]] * len(systems)

    def screen(self, systems: Tables, clock: Clock, near: Failure | None = None) -> Findings:
        systems, findings = by_path_count(systems), Findings()
        for row in range(len(systems)):
            findings.evaluated += 1
            for places in self.choices(systems.n, None if near else CHOICES_SCREENED):
                case = self.case(systems, row, places)
                findings.add(
                    self._sample(case, POINTS_TRIED_INSTEAD if near else POINTS_TRIED, clock)
                )
                if findings.failure:
                    return findings
        return findings

    def witness(self, failure: Failure, clock: Clock) -> Witness:
        with suppress(TimeoutError, TooLarge, calls.Branched):
            _, simple = self._solve(self._call(failure), clock, simplify=True)
            if simple is not None and (witness := self._confirm(failure, simple)):
                return witness
        witness = self._confirm(failure, failure.point or {})
        if witness is None and failure.point is None:  # an irrational point was not found again
            raise TimeoutError
        if witness is None:
            raise ReliasymError(f"{self.text}: the claim failed, but not when it was called again")
        return witness

    def holds_for_free_coefficients(self, n: int, clock: Clock) -> bool:
        """Whether the claim returns identities for the polynomial that stands for every system."""
        generic = Multilinear.generic(n)
        points = self._points_at(dict(zip(generic.symbols, generic.symbols, strict=True)))
        # The polynomial is symmetric under renaming, so one choice of the roles covers all.
        call = calls.run(self.function, [generic, *generic.symbols[: len(self.roles)]], points)
        if call.assumptions or not all(isinstance(c, _EQUATION) for c in call.conditions):
            raise InputError(f"{self.text}: an identity returns sympy.Eq, and assumes nothing")
        # An equation without the coefficients, such as one about the degree, covers no system.
        free = reliability(generic).free_symbols - set(generic.symbols)
        if not call.conditions or not all(c.free_symbols & free for c in call.conditions):
            return False
        translation = Translation(call.conditions, clock)
        identical = all(translation.truth(condition) is True for condition in call.conditions)
        return identical and not any(fact is False for fact in translation.given)

    def _decide_one(self, case: Failure, clock: Clock) -> Findings:
        clock.check()
        try:
            call = self._call(case, watched=self._takes_p)
            held, values = self._solve(call, clock)
            if values is not None and not self._takes_p:
                call = self._call(case, watched=True)
        except (TooLarge, calls.Branched):
            return self._sample_instead(case, clock)
        if call.is_undefined:
            return Findings(met_undefined=True)
        if values is not None and self._confirm(case, values):
            rational = all(isinstance(value, Fraction) for value in values.values())
            return Findings(1, failure=case._replace(point=dict(values) if rational else None))
        if values is not None or (self._takes_p and call.saw_plain_bool):
            return self._sample_instead(case, clock)
        findings = Findings(int(held))
        if self._takes_p:  # a second opinion, from the function on numbers
            second = self._sample(case, POINTS_TRIED, clock)
            findings.failure, findings.example = second.failure, second.example
            findings.undecided = int(second.cases > held)
        elif held:
            findings.example = self._shown(case, call, {}) if call.exhibit else None
        return findings

    def _sample_instead(self, case: Failure, clock: Clock) -> Findings:
        return replace(self._sample(case, POINTS_TRIED_INSTEAD, clock), undecided=1)

    def _sample(self, case: Failure, count: int, clock: Clock) -> Findings:
        findings, source = Findings(), random.Random(f"{self.seed} {case.table}")
        call = None if self._takes_p else self._call(case)
        for attempt in range(count):
            clock.check()
            values = RandomValues(source, 3 if attempt % 2 else 10)
            at = call or self._call(case, values)
            with suppress(Undefined):
                if hold(at.assumptions, values):
                    if not hold(at.conditions, values):
                        if self._confirm(case, values):
                            return Findings(1, failure=case._replace(point=dict(values)))
                        raise Undefined
                    example = self._shown(case, at, values) if at.exhibit else None
                    findings = Findings(1, example=findings.example or example)
            if not values:
                break
        return findings

    def _call(
        self, case: Failure, values: Values | None = None, *, watched: bool = False
    ) -> calls.Call:
        """Call the function on symbols, or on numbers if it takes p and there are `values`."""
        if self.is_example:
            return calls.run(self.function, watched=watched)
        system, points = case.system, {}
        if self._takes_p:
            numbers = [x if values is None else to_sympy(values[x.name]) for x in system.symbols]
            points = self._points_at(dict(zip(system.components, numbers, strict=True)))
        arguments = [system, *(Role(place + 1) for place in case.places_of(self.roles))]
        return calls.run(self.function, arguments, points, watched=watched)

    def _points_at(self, p: dict[Any, Any]) -> dict[str, dict[Any, Any]]:
        return {name: p if name == "p" else {c: 1 - p[c] for c in p} for name in self._points}

    def _solve(
        self, call: calls.Call, clock: Clock, *, simplify: bool = False
    ) -> tuple[bool, Values | None]:
        """Whether the assumptions can hold, and values at which the conditions then fail."""
        translation = Translation([*call.assumptions, *call.conditions], clock)
        self.speaks_of_p |= self._takes_p or bool(translation.symbols)
        if translation.has_extremes and holds_in_every_chamber(
            call.assumptions, call.conditions, translation.symbols, self.closed
        ):
            return True, None
        assumed, holds = (
            all_of([translation.truth(c) for c in part])
            for part in (call.assumptions, call.conditions)
        )
        self.divides |= translation.divides
        applies, cube = both(*translation.given, assumed), Cube(translation.variables, self.closed)
        if not self._seen_to_apply(call) and cube.find(applies, clock, repeatable=False) is None:
            return False, None
        fails = both(applies, negation(holds))
        point = cube.find(fails, clock)
        if point is None:
            return True, None
        point = cube.simplify(fails, point, clock) if simplify else point
        return True, {x.name: value for x, value in zip(translation.symbols, point, strict=True)}

    def _seen_to_apply(self, call: calls.Call) -> bool:
        values = RandomValues(random.Random(self.seed), 10)
        with suppress(Undefined):
            hold(call.conditions, values)
            return hold(call.assumptions, values)
        return False

    def _confirm(self, case: Failure, found: Values) -> Witness | None:
        values = Defaults(found)
        call = self._call(case, values, watched=True)
        with suppress(Undefined):
            if hold(call.assumptions, values) and not hold(call.conditions, values):
                return self._shown(case, call, values)
        return None

    def _shown(self, case: Failure, call: calls.Call, values: Values) -> Witness:
        roles = dict(zip(self.roles, case.places_of(self.roles), strict=True))
        return shown(None if self.is_example else case.system, roles, call, values)
