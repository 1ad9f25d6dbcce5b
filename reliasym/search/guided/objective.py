"""What the search minimises, and the cases on which it is measured."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from reliasym.caching import cached_property
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import (
    Binder,
    Call,
    Derivative,
    For,
    Kind,
    Node,
    walk_definitions,
)
from reliasym.language.vocabulary import kind_of, speaks_of_p
from reliasym.search.guided.floats import Array, FloatWorld, Meter
from reliasym.search.guided.margins import HUGE, Margins, Style, Unknown
from reliasym.search.guided.spaces import Space
from reliasym.search.subjects.families import Family
from reliasym.search.subjects.sizes import work_for_one

UNDEFINED = 1e6  # the violation of a case in which some term has no value

_TOLERANCE_OF_A_DERIVATIVE = 1e-5


@dataclass(frozen=True)
class Cases:
    """Systems of order n, each with a point and with values for the unknowns of a claim.

    The roles are the first components, unless there are `places`. A bound real is a point with
    one coordinate, which says where in its interval it lies.
    """

    n: int
    tables: Array
    points: Array
    unknowns: dict[Unknown, Array] = field(default_factory=dict)
    places: Array | None = None

    def __len__(self) -> int:
        return len(self.tables)

    @property
    def systems(self) -> Tables:
        return Tables.of_block(self.tables, self.n)

    def take(self, rows: Any) -> Cases:
        unknowns = {unknown: values[rows] for unknown, values in self.unknowns.items()}
        places = None if self.places is None else self.places[rows]
        return Cases(self.n, self.tables[rows], self.points[rows], unknowns, places)

    @staticmethod
    def joined(parts: Sequence[Cases]) -> Cases:
        first, places = parts[0], [part.places for part in parts if part.places is not None]
        return Cases(
            first.n,
            np.vstack([part.tables for part in parts]),
            np.vstack([part.points for part in parts]),
            {key: np.vstack([part.unknowns[key] for part in parts]) for key in first.unknowns},
            np.vstack(places) if places else None,
        )


class Score(NamedTuple):
    """`violation` is 0 where the hypotheses hold and all is defined, and positive elsewhere."""

    violation: Array
    value: Array

    @property
    def feasible_value(self) -> Array:
        return np.where(self.violation == 0, self.value, np.inf)


@dataclass(frozen=True)
class Objective:
    """The `goal` is a term, or a statement whose margin stands for it.

    A `careful` one keeps points further from the ends, and takes larger differences for rounding.
    """

    goal: Node
    hypotheses: tuple[Node, ...]
    roles: tuple[str, ...]
    family: Family
    closed: bool
    careful: bool = False

    @property
    def is_claim(self) -> bool:
        return kind_of(self.goal) is Kind.STATEMENT

    @cached_property
    def space(self) -> Space:
        places = {role: k for k, role in enumerate(self.roles)}
        return Space.required(self.family.name, self.hypotheses, places)

    @cached_property
    def unknowns(self) -> list[Unknown]:
        kinds = Kind.NUMBER, Kind.POINT, Kind.SYSTEM
        binders = (node for node in self._nodes if isinstance(node, Binder))
        pairs = ((node, clause) for node in binders for clause in node.clauses)
        return list(
            dict.fromkeys((b, c) for b, c in pairs if isinstance(c, For) and c.kind in kinds)
        )

    @cached_property
    def moves_the_point(self) -> bool:
        return any(map(speaks_of_p, (self.goal, *self.hypotheses)))

    @cached_property
    def style(self) -> Style:
        """The style in which a margin is the plain difference."""
        is_rough = any(isinstance(node, Derivative) for node in self._nodes)
        tolerance = _TOLERANCE_OF_A_DERIVATIVE if is_rough else Style().tolerance
        return Style(tolerance=tolerance * 1000**self.careful, doubts_ties=self.careful)

    def ends(self, clause: For | None) -> tuple[bool, bool]:
        """Whether the coordinates of an unknown, or with None those of p, may be 0 and 1."""
        if clause and clause.kind is Kind.NUMBER:
            return clause.closed
        return (self.closed or (clause is not None and clause.domain == "closed_points"),) * 2

    def evaluator(self, cases: Cases, meter: Meter, style: Style | None = None) -> Margins:
        places = range(len(self.roles)) if cases.places is None else cases.places.T
        world = FloatWorld(cases.tables, cases.n, cases.points, meter)
        names = dict(zip(self.roles, places, strict=True))
        family = "semicoherent" if self.family.is_special else self.family.name
        return Margins(world, names, cases.unknowns, style or self.style, family)

    def score(
        self, cases: Cases, meter: Meter, style: Style | None = None, *, in_space: bool = False
    ) -> Score:
        """With `in_space`, what the walkers' space ensures is not looked at."""
        style, violation = style or self.style, np.zeros(len(cases))
        with np.errstate(all="ignore"):
            margins = self.evaluator(cases, meter, style)
            for hypothesis in self._conditions:
                if not (in_space and self.space.ensures(hypothesis)):
                    violation += np.maximum(-margins.margin(hypothesis, -1), 0)
            value, rows = np.ones(len(cases)), np.arange(len(cases))
            if self._goal_is_costly and violation.any():
                rows = rows[violation == 0]
                own = Style._make(x[rows] if isinstance(x, np.ndarray) else x for x in style)
                margins = self.evaluator(cases.take(rows), meter, own) if len(rows) else margins
            if len(rows):
                goal = self.goal
                value[rows] = margins.margin(goal, 1) if self.is_claim else margins.value(goal)
        is_undefined = np.isnan(value + violation)
        return Score(
            np.where(is_undefined, UNDEFINED, np.minimum(violation, UNDEFINED)),
            np.where(is_undefined, 1, np.clip(value, -HUGE, HUGE)),
        )

    @cached_property
    def _conditions(self) -> tuple[Node, ...]:
        is_a_word = self.family.over in ("coherent", "complete", "weighted")
        return (*self.hypotheses, *[Call((), self.family.name)] * is_a_word)

    @cached_property
    def _nodes(self) -> list[Node]:
        return [node for part in (*self.hypotheses, self.goal) for node in walk_definitions(part)]

    @cached_property
    def _goal_is_costly(self) -> bool:
        return any(work_for_one(node, 1) for node in walk_definitions(self.goal))
