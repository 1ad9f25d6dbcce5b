"""Simulated annealing at one order, on islands of walkers that measure in different styles."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from threading import Event

import numpy as np

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.search.guided.floats import Array, Meter
from reliasym.search.guided.margins import LEAST_VIOLATION, TIE, Style
from reliasym.search.guided.objective import Cases, Objective, Score
from reliasym.search.guided.walkers import State, Walkers, take

# For each island: the relative, tie and condition of its style, and whether it is central.
_STYLES = np.array([(0, 1, 0.03, 1), (1, 1, 0.3, 0), (0, TIE, 10, 0), (1, 1, 10, 1)])
_WALKERS = 48
_MOST_NEIGHBOURS = 16  # of a walker, in one step
_FEWEST_STEPS, _WANTED_STEPS, _MOST_STEPS = 20, 150, 400
_SHARE_OF_SHORT_RUNS, _MOST_SHORT_RUNS = 0.3, 12
_HOTTEST, _COLDEST = 0.25, 0.02  # as shares of a walker's typical step
_ROUNDS = 10  # after each, the worst walkers of an island give way to copies of the best
_ROUND_OF_RELEASE = 6


class Unaffordable(Exception):
    """A single case takes too much of the work, or of the memory."""


class Annealing:
    """`work` is in the units of `Meter`, so the same arguments always give the same run."""

    def __init__(
        self,
        objective: Objective,
        n: int,
        work: float,
        seed: Sequence[int],
        clock: Clock,
        seeds: Cases | None = None,
    ) -> None:
        self.objective, self.n, self.evaluations = objective, n, 0
        self.stopped = Event()
        self._work, self._meter, self._seeds = work, Meter(clock), seeds
        self._source = np.random.default_rng([n, *seed])
        self._bests: list[Cases] = []

    @property
    def has_guessed(self) -> bool:
        return self._meter.has_guessed

    @property
    def work_left(self) -> float:
        return self._work - self._meter.work

    def run(self) -> Cases | None:
        """Cool and restart until the work is done, or return cases with a negative margin."""
        walkers = Walkers(self.objective, self.n, self._source, self._meter)
        count, each, cost = self._size(walkers)
        for end in _restarts(self._work / cost) * self._work:
            while self._meter.work < end and not self.stopped.is_set():
                try:
                    found = self._cool(walkers, count, each, end)
                except TooLarge:  # the walkers have reached systems with many more minimal sets
                    if count == 1:
                        raise Unaffordable from None
                    count, each = max(1, count // 4), max(1, each // 2)
                    continue
                if found:
                    return found
        return None

    def best(self) -> tuple[float, Cases] | None:
        """The least value that was met where the hypotheses hold, and its case."""
        found = []
        for cases in filter(len, self._bests):
            values = self.objective.score(cases, self._meter, in_space=True).feasible_value
            found.append((float(values.min()), cases.take([values.argmin()])))
        return min((pair for pair in found if pair[0] < np.inf), key=lambda x: x[0], default=None)

    def _size(self, walkers: Walkers) -> tuple[int, int, float]:
        """How many walkers and neighbours leave enough steps, and the work of a step."""
        sizes, costs = [1], [self._trial(walkers, 1)]
        if costs[0] * _FEWEST_STEPS > self._work:
            raise Unaffordable
        with suppress(Unaffordable):
            while sizes[-1] < 25 and costs[-1] * 5 * _FEWEST_STEPS < self._work:
                costs.append(self._trial(walkers, 5 * sizes[-1]))
                sizes.append(5 * sizes[-1])
        rise = (costs[-1] - costs[-2]) / (sizes[-1] - sizes[-2]) if costs[1:] else costs[0]
        per_row = max(rise, costs[-1] / sizes[-1] / 50)
        fixed = max(0, costs[-1] - per_row * sizes[-1]) + 250
        rows = max(self._work / _WANTED_STEPS - fixed, min(fixed, self._work / 50)) / per_row
        each = int(np.clip(np.sqrt(rows / 3), 2, _MOST_NEIGHBOURS))
        count = int(np.clip(rows / each, 1, _WALKERS))
        count -= count % len(_STYLES) * (count > len(_STYLES))
        return count, each, fixed + per_row * count * each

    def _trial(self, walkers: Walkers, rows: int) -> float:
        state, before = walkers.start(rows), self._meter.work
        try:
            self.objective.score(walkers.cases(state), self._meter, in_space=True)
        except TooLarge:
            raise Unaffordable from None
        walkers.neighbours(state, 1)
        return self._meter.work - before

    def _cool(self, walkers: Walkers, count: int, each: int, end: float) -> Cases | None:
        """One run from hot to cold, until the work reaches `end` or a counterexample is met."""
        meter, start = self._meter, self._meter.work
        islands = min(count, len(_STYLES))
        island = np.arange(count) * islands // count
        state = walkers.start(count, self._seeds)
        state |= {"penalty": np.ones(count), "scale": np.zeros(count)}
        state["central"] = (_STYLES[island, -1] > 0) & self.objective.is_claim
        found = self._measure(walkers, state, self._style(island))
        best, style, rounds = take(state, np.arange(count)), self._style(island.repeat(each)), 1
        try:
            while not (found or self.stopped.is_set()) and meter.work < end:
                meter.clock.check()
                progress = (meter.work - start) / (end - start)
                if progress * _ROUNDS > rounds:
                    state, rounds = self._culled(state, island), rounds + 1
                    if rounds == _ROUND_OF_RELEASE:
                        walkers.release(state, np.flatnonzero(self._source.random(count) < 0.5))
                neighbours = walkers.neighbours(state, each)
                found = self._measure(walkers, neighbours, style)
                _keep_the_best(best, neighbours)
                self._step(state, neighbours, _HOTTEST * (_COLDEST / _HOTTEST) ** progress)
        finally:
            self._bests.append(walkers.cases(best))
        return found

    def _style(self, islands: Array) -> Style:
        relative, tie, condition, _ = _STYLES[islands].T
        return self.objective.style._replace(relative=relative, tie=tie, condition=condition)

    def _measure(self, walkers: Walkers, state: State, style: Style) -> Cases | None:
        """Score the walkers, and return those that break the claim."""
        cases = walkers.cases(state)
        score = self.objective.score(cases, self._meter, style, in_space=True)
        state["violation"], state["value"] = score
        self.evaluations += len(cases)
        fails = score.feasible_value < 0
        return cases.take(fails) if self.objective.is_claim and fails.any() else None

    def _energy(self, state: State) -> Array:
        violation, value = state["violation"], state["value"]
        penalty = state["penalty"] * (violation + LEAST_VIOLATION)
        floor = 0 if self.objective.is_claim else -np.inf
        return np.where(violation > 0, np.maximum(value, floor) + penalty, value)

    def _step(self, state: State, neighbours: State, heat: float) -> None:
        """Each walker stays or moves by Boltzmann's law, at a temperature that fits its steps."""
        count = len(state["value"])
        rises = self._energy(neighbours).reshape(count, -1) - self._energy(state)[:, None]
        sizes = np.sort(np.where(abs(rises) > 1e-14, abs(rises), np.inf), axis=1)
        typical = sizes[np.arange(count), np.isfinite(sizes).sum(axis=1) // 3]
        typical = np.where(np.isfinite(typical), typical, state["scale"])
        scale = np.where(state["scale"] > 0, state["scale"] ** 0.8 * typical**0.2, typical)
        noise = self._source.gumbel(size=(count, rises.shape[1] + 1))
        worth = noise[:, 1:] - rises / (heat * scale[:, None] + 1e-30)
        movers = np.flatnonzero(worth.max(axis=1) > noise[:, 0])
        chosen = movers * rises.shape[1] + worth[movers].argmax(axis=1)
        for key, values in neighbours.items():
            state[key][movers] = values[chosen]
        penalty = state["penalty"] * np.where(state["violation"] > 0, 1.6, 0.9)
        state["scale"], state["penalty"] = scale, np.clip(penalty, 1e-12, 1e12)
        self._meter.add(70, 40 * rises.size)

    def _culled(self, state: State, island: Array) -> State:
        values, rows = _feasible_value(state), np.arange(len(island))
        for number in np.unique(island):
            members = np.flatnonzero(island == number)
            ranked, share = members[values[members].argsort(kind="stable")], len(members) // 4
            better, worse = ranked[:share], ranked[len(ranked) - share :]
            rows[worse] = np.where(values[better] < values[worse], better, worse)
        return take(state, rows)


def _restarts(steps: float) -> Array:
    """Where each run ends, as a share of the work. Short runs come first, since starts differ."""
    short = min(_MOST_SHORT_RUNS, int(_SHARE_OF_SHORT_RUNS * steps / _FEWEST_STEPS))
    start = _SHARE_OF_SHORT_RUNS * bool(short)
    long = int(np.ceil((1 - start) * steps / _MOST_STEPS))
    return np.append(np.linspace(0, start, short + 1)[1:], np.linspace(start, 1, long + 1)[1:])


def _feasible_value(state: State) -> Array:
    return Score(state["violation"], state["value"]).feasible_value


def _keep_the_best(best: State, neighbours: State) -> None:
    values = _feasible_value(neighbours).reshape(len(best["value"]), -1)
    rows = np.flatnonzero(values.min(axis=1) < _feasible_value(best))
    if len(rows):
        chosen = rows * values.shape[1] + values[rows].argmin(axis=1)
        for key, each in neighbours.items():
            best[key][rows] = each[chosen]
