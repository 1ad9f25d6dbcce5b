"""A population of walkers: where they start, and how they move."""

from __future__ import annotations

from typing import Any

import numpy as np

from reliasym.families.tables import pack, unpack, working_masks
from reliasym.kernels import walks
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import For, Kind
from reliasym.search.guided.floats import Array, Meter
from reliasym.search.guided.objective import Cases, Objective
from reliasym.search.guided.spaces import Constraints, Space

# Arrays with a row for each walker. A "table" is in the labelling of its "space", and "places" are
# the exchanges that bring the roles to the front. A weighted space has a "game". The "point" and
# the unknowns, which are keys too, have the roles in front. A "central" walker keeps them well
# inside their ranges, since many margins fade to nothing at the ends.
State = dict[Any, Array]

_CENTRAL = 0.12  # the clearance of a central walker

# How often each part of a walker is moved.
_SYSTEM, _ROLES, _POINT, _REAL, _OTHER_SYSTEM = 5.0, 0.4, 4.0, 2.0, 4.0


def take(state: State, rows: Any) -> State:
    return {key: values[rows] for key, values in state.items()}


class Walkers:
    def __init__(
        self, objective: Objective, n: int, source: np.random.Generator, meter: Meter
    ) -> None:
        self.objective, self.n, self._source, self._meter = objective, n, source, meter
        self._listed = objective.family.shard(n) if objective.family.is_special else None
        self._cycle = objective.space.parts(n, len(objective.roles), source)
        # The last space is that of the bound systems.
        other = Space.required(objective.family.name, (), {})
        self._spaces = [*dict.fromkeys([objective.space, *self._cycle]), other]
        self._constraints = Constraints.of(self._spaces, n)
        self._is_weighted = np.array([space.weighted for space in self._spaces])
        self._is_pinned = np.array([bool(space.relations) for space in self._spaces])
        shares: dict[Any, float] = {
            "table": _SYSTEM if self._listed is None else float(len(self._listed) > 1),
            "places": _ROLES * bool(objective.roles),
            "point": _POINT * objective.moves_the_point,
        }
        for unknown in objective.unknowns:
            by_kind = {Kind.NUMBER: _REAL, Kind.POINT: _POINT, Kind.SYSTEM: _OTHER_SYSTEM}
            shares[unknown] = by_kind[unknown[1].kind]
        self._parts = [part for part, share in shares.items() if share] or ["table"]
        totals = np.cumsum([shares[part] or 1 for part in self._parts])
        self._chances = totals / totals[-1]

    def start(self, count: int, seeds: Cases | None = None) -> State:
        """With `seeds`, every other walker starts from one of them."""
        n, source, roles = self.n, self._source, len(self.objective.roles)
        cycle = [self._spaces.index(space) for space in self._cycle]
        state: State = {
            "space": np.resize(cycle, count),
            "central": np.zeros(count, bool),
            "game": self._random_games(count),
            "places": source.integers(np.arange(roles), n, (count, roles)),
            "point": self._random_points(count, n, None),
            "table": self._random_tables(count),
        }
        for unknown in self.objective.unknowns:
            if (clause := unknown[1]).kind is not Kind.SYSTEM:
                size = n if clause.kind is Kind.POINT else 1
                state[unknown] = self._random_points(count, size, clause)
        self._meter.add(100 + 40 * count, 8 * count * n * 2**n)
        if self._listed is not None:
            for part in ("table", *self._other_systems):
                state[part] = self._from_the_list(count)
            return state
        if seeds is not None and not self.objective.space.weighted:
            self._plant(state, seeds.take(np.resize(np.arange(len(seeds)), (count + 1) // 2)))
        for row in range(count):
            self._fit(state, row)
        state["places"][self._is_pinned[state["space"]]] = np.arange(roles)
        for unknown in self._other_systems:
            state[unknown] = self.cases(state).tables.copy()  # a second system walks from phi
            for table in state[unknown] if self._spaces[-1].complete else ():
                self._project(table, len(self._spaces) - 1)
        return state

    def release(self, state: State, rows: Array) -> None:
        """Let some walkers leave their part of the space."""
        if self._listed is None and not self.objective.space.complete:
            rows = rows[state["space"][rows] != 0]
            state["table"][rows] = self.cases(take(state, rows)).tables
            state["places"][rows], state["space"][rows] = np.arange(state["places"].shape[1]), 0

    def cases(self, state: State) -> Cases:
        tables, exchanges, places = state["table"], state["places"], None
        if self.objective.family.is_ordered:
            order, rows = np.tile(np.arange(self.n), (len(tables), 1)), np.arange(len(tables))
            for k, other in enumerate(exchanges.T):
                order[rows, k], order[rows, other] = order[rows, other], order[rows, k]
            places = order[:, : exchanges.shape[1]]
        elif exchanges.size:
            walks.bring_forward(tables := tables.copy(), exchanges, working_masks(self.n))
        unknowns = {key: state[key] for key in self.objective.unknowns if key in state}
        return Cases(self.n, tables, state["point"], unknowns, places)

    def neighbours(self, parents: State, each: int) -> State:
        """So many neighbours of each walker in turn. Most differ from it in one part."""
        count = len(parents["table"])
        state = {key: np.repeat(values, each, axis=0) for key, values in parents.items()}
        first, second = np.searchsorted(self._chances, self._source.random((2, count * each)))
        second[np.arange(count * each) % 5 > 0] = -1
        for number, part in enumerate(self._parts):
            moved = (first == number) | (second == number)
            if part == "table":
                self._move_systems(state, moved, count)
            elif part == "places":
                self._move_roles(state, moved)
            elif part in self._other_systems and self._listed is not None:
                state[part][moved] = self._from_the_list(int(moved.sum()))
            elif part in self._other_systems:
                self._flip(state[part], moved, np.full(count, len(self._spaces) - 1))
                self._follow(state[part], parents, state, each)
            else:
                ends = self._range(None if part == "point" else part[1], state["central"])
                walks.move_points(state[part], moved, *ends, self._seed())
        entries = count * each * (330 + 2**self.n / 5) * (1 + len(self._other_systems))
        self._meter.add(35 * len(self._parts), entries + count * 2**self.n * 3)
        return state

    @property
    def _other_systems(self) -> list[Any]:
        return [unknown for unknown in self.objective.unknowns if unknown[1].kind is Kind.SYSTEM]

    def _from_the_list(self, count: int) -> Array:
        assert self._listed is not None
        return self._listed.words.T[self._source.integers(len(self._listed), size=count)]

    def _move_systems(self, state: State, moved: Array, count: int) -> None:
        if self._listed is not None:
            state["table"][moved] = self._from_the_list(int(moved.sum()))
            return
        by_weights = self._is_weighted[state["space"]]
        sides = self._constraints.sides[0]
        walks.move_weights(state["game"], state["table"], moved & by_weights, sides, self._seed())
        spaces = state["space"].reshape(count, -1)[:, 0].copy()
        self._flip(state["table"], moved & ~by_weights, spaces)

    def _flip(self, tables: Array, moved: Array, spaces: Array) -> None:
        broods, chosen = (
            tables.reshape(len(spaces), -1, tables.shape[1]),
            moved.reshape(len(spaces), -1),
        )
        flipped = walks.flip_states(
            broods, chosen, spaces, *self._constraints, self.n, self._seed()
        )
        self._meter.add(10, flipped * 2 * self._constraints.rules.shape[1])

    def _move_roles(self, state: State, moved: Array) -> None:
        rows = np.flatnonzero(moved & ~self._is_pinned[state["space"]])
        roles = self._source.integers(state["places"].shape[1], size=len(rows))
        state["places"][rows, roles] = self._source.integers(roles, self.n)

    def _follow(self, others: Array, parents: State, state: State, each: int) -> None:
        """In half of the neighbours, a second system changes wherever phi has."""
        if self._spaces[-1].complete:
            return
        rows = np.flatnonzero(self._source.random(len(others)) < 0.5)
        before = Tables.of_block(self.cases(parents).tables[rows // each], self.n)
        after = self.cases(take(state, rows)).systems
        added, removed = after & ~before, before & ~after
        if self._spaces[-1].monotone:
            added, removed = added.with_more_repairs(), removed.with_more_failures()
        moved = (Tables.of_block(others[rows], self.n) | added) & ~removed
        varies = moved.any() & (~moved).any()
        others[rows[varies]] = moved.words.T[varies]

    def _fit(self, state: State, row: int) -> None:
        """Bring a walker into its space, or into the widest if its own has no system."""
        table = state["table"][row]
        if self._is_weighted[state["space"][row]]:
            sides = self._constraints.sides[0]
            walks.tabulate(state["game"][row], sides, table, np.empty(64, np.int64))
        elif not self._project(table, state["space"][row]):
            state["space"][row] = 0
            if not self._project(table, 0):  # the hypotheses exclude each other, as the score shows
                table[:] = working_masks(self.n)[0]

    def _project(self, table: Array, space: int) -> bool:
        rules, _, sides, fixed = (each[space] for each in self._constraints)
        is_fixed = unpack(fixed, self.n).any(axis=0)
        states = np.argsort(self._source.random(2**self.n) - is_fixed)
        fits = walks.project(table, states, rules, sides, fixed)
        return bool(fits and 0 < np.bitwise_count(table).sum() < 2**self.n)

    def _plant(self, state: State, seeds: Cases) -> None:
        if self.objective.space.complete:  # a seed's components are in no order
            return
        rows = slice(None, None, 2)
        state["table"][rows], state["point"][rows], state["space"][rows] = (
            seeds.tables,
            seeds.points,
            0,
        )
        state["places"][rows] = np.arange(state["places"].shape[1])
        for unknown in seeds.unknowns.keys() & state.keys():
            state[unknown][rows] = seeds.unknowns[unknown]

    def _random_games(self, count: int) -> Array:
        source = self._source
        spread = source.random((count, self.n)) ** source.uniform(0.3, 3, (count, 1))
        weights = np.ceil(spread * source.integers(2, 5 * self.n, (count, 1)))
        quotas = np.ceil(weights.sum(axis=1) * source.beta(3, 3, count))
        return np.column_stack([weights, quotas]).astype(np.int64)

    def _random_tables(self, count: int) -> Array:
        """Weighted games, and systems of a few random minimal paths or cuts."""
        n, source, games = self.n, self._source, self._random_games(count)
        states = np.arange(2**n)
        weights = -np.sort(-games[:, :-1])
        works = weights @ (states >> np.arange(n)[:, None] & 1) >= games[:, -1:]
        for row in np.flatnonzero(source.random(count) < 0.6):
            members = source.random((source.integers(2, 3 * n), n)) < source.uniform(0.3, 0.7)
            paths = members @ (1 << np.arange(n)) | 1 << source.integers(n, size=len(members))
            holds = (states & paths[:, None] == paths[:, None]).any(axis=0)
            works[row] = holds if source.random() < 0.5 else ~holds[::-1]
        return pack(works)

    def _random_points(self, count: int, size: int, clause: For | None) -> Array:
        if clause is None and not self.objective.moves_the_point:
            return np.full((count, size), 0.5)
        points = self._source.uniform(_CENTRAL, 1 - _CENTRAL, (count, size))
        points[::3] = points[::3, :1]
        return points

    def _range(self, clause: For | None, is_central: Array) -> tuple[Array, Array]:
        is_central = is_central | self.objective.careful
        low, high = (
            np.where(is_central, _CENTRAL, 0.0 if is_closed else walks.CLEARANCE)
            for is_closed in self.objective.ends(clause)
        )
        return low, 1 - high

    def _seed(self) -> int:
        return int(self._source.random() * 2**31)
