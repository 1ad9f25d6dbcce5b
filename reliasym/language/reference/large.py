"""Evaluate a term on a system of any size, from the sweeps that the measures themselves use."""

from __future__ import annotations

import copy
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction
from typing import Any

import sympy

from reliasym.caching import cached_property
from reliasym.errors import LimitError
from reliasym.importance.measures import DEFINITIONS
from reliasym.importance.views.choice import structural_view, view_of
from reliasym.language.printing import as_text
from reliasym.language.reference.balls import Ball
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.evaluator import ReferenceEvaluator
from reliasym.language.reference.intervals import Unsettled
from reliasym.language.reference.numbers import Undefined, divide, from_sympy, is_symbolic, to_sympy
from reliasym.language.syntax import (
    Apply,
    At,
    Built,
    Call,
    Change,
    Count,
    Defined,
    For,
    H,
    Kind,
    Node,
    Number,
    Of,
    SystemComparison,
    Variable,
    walk_definitions,
)
from reliasym.language.vocabulary import ELEMENTARY, kind_of
from reliasym.systems.numbers.points import Mode, Point
from reliasym.systems.system import System

MOST_LISTED = 20_000  # minimal paths or cuts that a binder goes through

_FLOAT_ERROR = 1e-13  # relative, of what a sweep in floats gives
_TOLERANCE = 1e-8  # relative, of a result
_KEPT_PLACES = 8
_LOCAL_WORDS = (
    "n", "h", "p", "q", "joint", "differential_importance", "relevant", "in_series", "in_parallel",
    "coherent", *DEFINITIONS,
)  # fmt: skip
_LISTED = ("minimal_paths", "minimal_cuts")


def global_part(node: Node) -> str | None:
    """A part that needs all the states of the system, if there is one."""
    holdings = set()
    for part in walk_definitions(node):
        match part:
            case Of(Call(name="h"), Defined(word) as system) if word.builtin and word.name in (
                "up",
                "down",
            ):
                holdings.add(id(system))
            case Of(_, system) if not isinstance(system, Apply):
                return f"of {as_text(system)}"
            case Call(name=name) if name not in _LOCAL_WORDS:
                return name
            case Apply("signature" as name) | Count(name) if name not in _LISTED:
                return name
            case For(_, domain) if domain not in ("components", "range", *_LISTED):
                return "a range of reals" if domain == "interval" else domain
            case Defined(word) if (
                word.builtin and word.name != "position" and id(part) not in holdings
            ):
                return word.name
            case Built() | SystemComparison():
                return as_text(part)
            case Defined() if any(kind_of(x) is Kind.SYSTEM for x in part.arguments):
                return as_text(part)
    return None


class _Stage(Enum):
    """Where the digits of one stage cancel, the next takes over."""

    FLOATS = auto()
    LONG = auto()  # exact sweeps, and then intervals
    EXACT = auto()


class Evaluation:
    """Terms for one system at one point. They share the sweeps, and the values of common parts.

    With `states`, the words are worked out from those, and any word may occur.
    """

    def __init__(self, system: System, point: Point, scope: Scope, states: Any = None) -> None:
        self._in_floats = point.mode is Mode.FLOAT
        p = dict(zip(system.components, point.p, strict=True))
        stages = list(_Stage) if self._in_floats and not states else [_Stage.EXACT]
        self._readers = [_Reader(states or _Sweeps(system, p, x), {}, scope) for x in stages]

    def result(self, node: Node, names: Mapping[str, Any]) -> Any:
        """A bool, or a number of the kind that the point asks for. What is undefined is nan."""
        for reader in self._readers[:-1]:
            with suppress(Unsettled):
                return self._result(node, reader.with_names(names))
        return self._result(node, self._readers[-1].with_names(names))

    def _result(self, node: Node, reader: ReferenceEvaluator) -> Any:
        try:
            if kind_of(node) is Kind.STATEMENT:
                return reader.holds(node)
            value = reader.value(node)
        except Undefined:
            return math.nan if self._in_floats else sympy.nan
        if isinstance(value, Ball):
            return value.rounded(_TOLERANCE)
        if is_symbolic(value):
            return sympy.cancel(value) if value.is_rational_function() else value
        return float(to_sympy(value)) if self._in_floats else to_sympy(value)


class _Sweeps:
    """It answers as `ReferenceWords` does, for the local words."""

    def __init__(self, system: System, p: Mapping[Any, Any], stage: _Stage) -> None:
        self.system, self.components, self.p, self._stage = system, system.components, p, stage

    @property
    def is_monotone(self) -> bool:
        return self.system.is_monotone

    @cached_property
    def dual_sweeps(self) -> _Sweeps:
        return _Sweeps(self.system.dual(), self.p, self._stage)

    def moved(self, p: Mapping[Any, Any], system: System | None = None) -> _Sweeps:
        return _Sweeps(self.system if system is None else system, p, self._stage)

    def family(self, name: str) -> Any:
        return getattr(self.system, name)()

    def sets(self, family: str) -> list[frozenset[Any]]:
        if family not in self._listed:
            if (count := self.family(family).count()) > MOST_LISTED:
                raise LimitError(
                    f"a binder goes through at most {MOST_LISTED:,} {family}, and this system has "
                    f"{count:,}; use words such as fussell_vesely, which need no list"
                )
            self._listed[family] = list(map(frozenset, self.family(family)))
        return self._listed[family]

    def word(self, name: str, *components: Any) -> Any:
        places = list(map(self.system._position, components))
        match name:
            case "n":
                return Fraction(len(self.components))
            case "position":
                return Fraction(places[0] + 1)
            case "p" | "q":
                return self.p[components[0]] if name == "p" else 1 - self.p[components[0]]
            case "relevant":
                return components[0] in self._relevant
            case "coherent":
                return self.is_monotone and len(self._relevant) == len(self.components)
            case "in_series" | "in_parallel":
                state = int(name == "in_parallel")
                return bool(self._halves.result(self._halves.h({places[0]: state})) == state)
            case "h" | "joint" if not places:
                return self.held({})
            case "joint":
                is_distinct = len(set(places)) == len(places)
                return self._number(self._view.joint(*places)) if is_distinct else Fraction(0)
            case "differential_importance":
                return divide(self.word("birnbaum", *components), self._total_gain)
        definition = DEFINITIONS[name]
        view = self._structure if definition.structural else self._view
        return self._number(definition.formula(view, places[0]), view)

    def held(self, states: Mapping[Any, int]) -> Any:
        """Of h and 1 - h, the smaller has more digits in a float."""
        fixed = {self.system._position(c): state for c, state in states.items()}
        works = self._view.h(fixed)
        if isinstance(works, float) and works > 0.5:
            return 1 - self._number(self._view.failure(fixed))
        return self._number(works)

    @cached_property
    def _listed(self) -> dict[str, list[frozenset[Any]]]:
        return {}

    @cached_property
    def _relevant(self) -> frozenset[Any]:
        return frozenset(self.system.relevant)

    @cached_property
    def _total_gain(self) -> Any:
        return sum(self.word("birnbaum", c) for c in self.components)

    @cached_property
    def _halves(self) -> Any:
        return structural_view(self.system)

    @cached_property
    def _structure(self) -> Any:
        return (
            structural_view(self.system, exact=False)
            if self._stage is _Stage.FLOATS
            else self._halves
        )

    @cached_property
    def _view(self) -> Any:
        values = tuple(map(self.p.__getitem__, self.components))
        if any(map(is_symbolic, values)):
            return view_of(self.system, Point(values, Mode.SYMBOLIC))
        if not all(isinstance(x, Fraction) for x in values):
            if any(isinstance(x, Ball) for x in values):
                raise Unsettled
            raise LimitError(
                "on a large system, 'at' takes fractions: no roots or logarithms, and no variable "
                "of a derivative or an integral; change one component of h alone, as in h(i=t)"
            )
        in_floats = self._stage is _Stage.FLOATS and all(0 <= x <= 1 for x in values)
        return view_of(self.system, Point(values, Mode.FLOAT if in_floats else Mode.EXACT))

    def _number(self, element: Any, view: Any = None) -> Any:
        value = (view or self._view).result(element)
        if isinstance(value, float):
            if math.isnan(value):
                raise Undefined
            return value if math.isinf(value) else Ball.of(value, _FLOAT_ERROR)
        if is_symbolic(value):
            return value
        exact = from_sympy(value)
        return (
            Ball.of(exact)
            if self._stage is not _Stage.EXACT and isinstance(exact, Fraction)
            else exact
        )


class _Reader(ReferenceEvaluator):
    """It remembers values, and takes the short ways that sweeps allow."""

    def __init__(self, at: Any, names: Mapping[str, Any], scope: Scope) -> None:
        super().__init__(at, names, scope)
        self._known: dict[Any, Any] = {}  # at this place
        self._places: dict[Any, tuple[Any, dict[Any, Any], dict[Any, Any]]] = {}

    def value(self, node: Node) -> Any:
        if isinstance(node, Number | Variable) or (key := self._key(node)) is None:
            return self._worked_out(node)
        if key not in self._known:
            try:
                self._known[key] = self._worked_out(node)
            except (Undefined, Unsettled) as error:
                self._known[key] = type(error)
        if isinstance(self._known[key], type):
            raise self._known[key]
        return self._known[key]

    def holds(self, node: Node) -> bool:
        match node:
            case Apply("works", (members,)) if isinstance(self.at, _Sweeps):
                return self.at.system.works(self.members(members))
        return super().holds(node)

    def inside(self, node: At | Of) -> ReferenceEvaluator:
        inner, key = copy.copy(self), self._key(replace(node, body=H))
        if key is None or key not in self._places:
            if len(self._places) >= _KEPT_PLACES:
                del self._places[next(iter(self._places))]
            self._places[key] = self._place(node), {}, {}
        inner.at, inner._known, inner._places = self._places[key]
        return inner

    def _place(self, node: At | Of) -> Any:
        at: Any = self.at
        if isinstance(node, At) or not isinstance(at, _Sweeps):
            return super().inside(node).at
        own: Any = self._own
        return at.dual_sweeps if node.system == Apply("dual") else at.moved(at.p, own.system)

    def _key(self, node: Node) -> Any:
        """Of a node that depends on one component at most. Other values would be too many."""
        if len(node.free) > 1:
            return None
        values = [self.names[name] for name in node.free]
        is_small = all(isinstance(x, int | str | tuple | Fraction) for x in values)
        return (node, *values) if is_small else None

    def _worked_out(self, node: Node) -> Any:
        match node:
            case Apply(name, (part,)) if name in ELEMENTARY and is_symbolic(x := self.value(part)):
                return getattr(sympy, name)(x)
        if isinstance(self.at, _Sweeps) and (quick := self._by_sweeps(node, self.at)) is not None:
            return quick
        return super().value(node)

    def _by_sweeps(self, node: Node, at: _Sweeps) -> Any:
        match node:
            case Count(family):
                self._require_a_meaning(node)
                return Fraction(at.family(family).count())
            case Of(_, Defined(word, (Variable(name),))):
                return at.held({self.names[name]: int(word.name == "up")})
            case At(Call(name="h"), (Change(), *_) as changes) if len(changes) <= 2:
                new = {self.names[x.names[0]]: x.children[0] for x in changes}
                return self._interpolated(at, [(c, self._finite(x)) for c, x in new.items()], {})
        return None

    def _finite(self, node: Node) -> Any:
        if isinstance(value := self.value(node), float):
            raise Undefined
        return value

    def _interpolated(
        self, at: _Sweeps, new: Sequence[tuple[Any, Any]], held: dict[Any, int]
    ) -> Any:
        """The reliability is linear in that of each component."""
        if not new:
            return at.held(held)
        (c, x), *rest = new
        if isinstance(x, Fraction) and x in (0, 1):
            return self._interpolated(at, rest, held | {c: int(x)})
        up, down = (self._interpolated(at, rest, held | {c: state}) for state in (1, 0))
        return x * up + (1 - x) * down

    def _current_system(self) -> System:
        return self.at.system if isinstance(self.at, _Sweeps) else super()._current_system()
