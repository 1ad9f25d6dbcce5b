"""Every conditional probability of a system, from one float sweep up its modules and one down."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reliasym.caching import cached_property
from reliasym.kernels import chances
from reliasym.systems.diagrams.modules import Modules

Array = NDArray[np.float64]


def sweep_at(modules: Modules, point: Array) -> FloatSweep:
    """The sweeps at `point`. The latest are kept, because measures come in runs at one point."""
    latest = modules.kept.get(FloatSweep)
    if latest is None or not np.array_equal(latest.wires[: modules.size], point):
        latest = modules.kept[FloatSweep] = FloatSweep(modules, point)
    return latest


class FloatSweep:
    """The sweeps at one point, given as the (q, p) of each variable.

    With `beliefs`, a state weighs as its least likely variable and an event as its likeliest state.
    """

    def __init__(self, modules: Modules, point: ArrayLike, *, beliefs: bool = False) -> None:
        self._modules, self._beliefs = modules, beliefs
        self.wires = np.empty((modules.size + len(modules.parts), 2))
        self.wires[: modules.size] = np.reshape(point, (-1, 2))
        self._upward: dict[int, tuple[Array, Array]] = {}
        chances.upward.expect(modules.nodes)
        for wire, part in enumerate(modules.parts, modules.size):
            weights = self.wires[part.tested]
            ends = chances.upward(part, weights, beliefs)
            self._upward[wire], self.wires[wire] = (weights, ends), ends[part.root]
            if not beliefs:
                # Two weights that drift apart from a sum of 1 would spoil the differences above.
                larger = int(ends[part.root, 1] > 0.5)
                self.wires[wire, larger] = 1 - ends[part.root, 1 - larger]
        self.relative_error = len(self.wires) * chances.ROUNDING
        self.fails, self.works = self.wires[-1].tolist()

    @cached_property
    def given(self) -> list[list[list[float]]]:
        """``[variable][state]``: the chances that the system then (fails, works)."""
        plus, times = (np.maximum, np.minimum) if self._beliefs else (np.add, np.multiply)
        given = np.empty((len(self.wires), 2, 2))
        given[:], given[-1] = self.wires[-1], np.eye(2)
        for wire, part in self._modules.downward():
            local = self._downward[wire][1]
            given[part.tested] = plus.reduce(times(local[..., None], given[wire]), axis=2)
        return given[: self._modules.size].tolist()

    @cached_property
    def gradient(self) -> list[list[float]]:
        """For each variable, the derivative and an estimate from above of its error."""
        slopes, errors = np.zeros((2, len(self.wires)))
        slopes[-1], errors[-1] = 1.0, self.relative_error
        chances.slopes.expect(self._modules.nodes)
        for wire, part in self._modules.downward():
            local, error = chances.slopes(part, *self._upward[wire], self._downward[wire][0])
            slopes[part.tested] = slopes[wire] * local
            errors[part.tested] = (abs(slopes[wire]) + errors[wire]) * error + errors[wire] * abs(
                local
            )
        return np.transpose([slopes, errors])[: self._modules.size].tolist()

    @cached_property
    def _downward(self) -> dict[int, tuple[Array, Array]]:
        chances.downward.expect(self._modules.nodes)
        return {
            wire: chances.downward(part, part.root, *self._upward[wire], self._beliefs)
            for wire, part in self._modules.downward()
        }
