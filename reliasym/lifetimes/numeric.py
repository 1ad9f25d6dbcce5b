"""Integrals over time by scipy's adaptive Gauss-Kronrod rule, with a float sweep at each node."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from scipy.integrate import cubature
from scipy.special import entr

from reliasym.errors import LimitError
from reliasym.formats.laws import Constant
from reliasym.lifetimes.densities import Array, Density, ExponentialDensity
from reliasym.lifetimes.lives import Life, Rate
from reliasym.lifetimes.panels import Panel, panels_for
from reliasym.progress import report
from reliasym.systems.diagrams.floats import FloatSweep
from reliasym.systems.system import System

TOLERANCE = 1e-9
_AIM = TOLERANCE / 10
_MOST_HALVINGS = 2_000

# A state has a row for each component: its q, its p and its density.
Integrand = Callable[[Array], Array]
# For some points from 0 to 1: the state at each, and the time that passes for a unit step.
Stretch = Callable[[Array], tuple[Array, Array]]


class NumericIntegrals:
    def __init__(self, system: System, lives: Sequence[Life]) -> None:
        self._modules = system._modules
        self._final = np.zeros((len(lives), 3))
        members: dict[Rate | Density, list[int]] = {}
        for k, life in enumerate(lives):
            if isinstance(life, Constant):
                self._final[k, :2] = life.q, 1 - life.q
            else:
                self._final[k, 0] = 1
                members.setdefault(life, []).append(k)
        self._laws = {
            ExponentialDensity(float(life.rate)) if isinstance(life, Rate) else life: rows
            for life, rows in members.items()
        }
        self._constant = np.array([isinstance(life, Constant) for life in lives], dtype=bool)

    def mean_life(self) -> float:
        return self._time_gained(lambda state: np.array([self._sweep(state).works]))[0]

    def causes(self) -> list[float]:
        """The chance that each component's failure is the system's."""
        stretches: list[Stretch] = [partial(self._states, panel) for panel in self._panels()]
        stretches += [self._first_instant] * bool(self._constant.any())
        chances = _integral(lambda state: state[:, 2] * self._gains(state), stretches)
        # They must add up to the chance that the system ever fails, which shows any mass missed.
        ever = self._sweep(self._final).fails if self._modules.support else 0.0
        if not math.isclose(np.sum(chances), ever, rel_tol=TOLERANCE):
            raise _out_of_tolerance()
        return np.broadcast_to(chances, len(self._final)).tolist()

    def repair_gains(self) -> list[float]:
        """What a minimal repair of each component adds to the mean life."""
        return self._time_gained(lambda state: _entropy(state) * self._gains(state))

    def _time_gained(self, integrand: Integrand) -> list[float]:
        """An integral that is infinite if the integrand falls no faster than 1 / t."""
        lasting, panels = integrand(self._final), self._panels()
        if lasting.any() or not panels:
            return np.where(lasting, math.inf, 0.0).tolist()
        total = _integral(integrand, [partial(self._states, panel) for panel in panels])
        states, steps = self._states(panels[-1], np.array([0.5, 1.0]))
        before, last = (integrand(state) * step for state, step in zip(states, steps, strict=True))
        unfinished = last > _AIM * total.sum()
        if (last < before * (1 - TOLERANCE))[unfinished].any():
            raise _out_of_tolerance()
        return np.where(unfinished, math.inf, total).tolist()

    def _panels(self) -> list[Panel]:
        with warnings.catch_warnings(action="ignore"):  # of overflow, far out in a tail
            return panels_for(self._laws)

    def _states(self, panel: Panel, shares: Array) -> tuple[Array, Array]:
        offsets, steps = panel.offsets(shares)
        states = np.tile(self._final, (len(shares), 1, 1))
        with warnings.catch_warnings(action="ignore"):
            for law, rows in self._laws.items():
                if law.start > panel.origin:
                    states[:, rows] = 0, 1, 0
                else:
                    states[:, rows] = law.at(panel.origin - law.start + offsets).T[:, None]
        states[..., 2] = np.nan_to_num(states[..., 2], posinf=0)
        return states, steps

    def _first_instant(self, shares: Array) -> tuple[Array, Array]:
        """Those that are failed from the start fail one by one, in a random order."""
        densities = self._final[:, 0] * self._constant
        q = np.outer(shares, densities)
        return np.stack(np.broadcast_arrays(q, 1 - q, densities), axis=2), np.ones_like(shares)

    def _sweep(self, state: Array) -> FloatSweep:
        return FloatSweep(self._modules, state[:, :2])

    def _gains(self, state: Array) -> Array:
        """Birnbaum's measure, as the difference of the smaller chances."""
        sweep = self._sweep(state)
        end = int(sweep.works < sweep.fails)
        down, up = np.reshape(sweep.given, (-1, 2, 2))[:, :, end].T
        return np.abs(up - down)


def _entropy(state: Array) -> Array:
    """-p ln p, which is about q when that is small."""
    q, p = state[:, 0], state[:, 1]
    return np.where(q < 0.5, -p * np.log1p(-np.minimum(q, 0.5)), entr(p))


def _integral(integrand: Integrand, stretches: Sequence[Stretch]) -> Array:
    """A first pass finds the size of the whole, which sets the error allowed on each stretch."""
    functions = [_sampled(integrand, stretch) for stretch in stretches]

    def each(stage: str, allowed: float) -> Array:
        estimates = []
        for done, function in enumerate(functions):
            report(stage, done, len(functions))
            found = cubature(
                function, [0.0], [1.0], rtol=_AIM, atol=allowed, max_subdivisions=_MOST_HALVINGS
            )
            if found.status != "converged" or not np.isfinite(found.estimate).all():
                raise _out_of_tolerance()
            estimates.append(found.estimate)
        return np.sum(estimates, axis=0)

    rough = each("integrating over time", math.inf)
    return each("refining the integral over time", _AIM * np.sum(rough) / max(len(functions), 1))


def _sampled(integrand: Integrand, stretch: Stretch) -> Callable[[Array], Array]:
    """scipy asks for each node several times, so the values are kept."""
    known: dict[float, Array] = {}

    def values(points: Array) -> Array:
        shares = points[:, 0].tolist()
        if new := [share for share in shares if share not in known]:
            for share, state, step in zip(new, *stretch(np.array(new)), strict=True):
                known[share] = integrand(state) * step
        return np.array([known[share] for share in shares])

    return values


def _out_of_tolerance() -> LimitError:
    return LimitError(
        f"the integral over time does not reach its tolerance of {TOLERANCE:g}: a law of life has "
        "too sharp a peak or too heavy a tail; give it a milder one"
    )
