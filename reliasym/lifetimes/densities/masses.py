"""The mass below and above any age, from a density alone, by adaptive Gauss-Legendre quadrature."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from reliasym.lifetimes.densities.density import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_LAST_AGE, _MARGIN = 1e307, 1e27
_TOLERANCE = 1e-11
_MOST_HALVINGS, _MOST_CELLS = 45, 50_000


class Masses:
    """A table of cells, each small enough for one Gauss rule.

    Both tails are sums of positive terms, so a tiny one keeps its digits.
    """

    def __init__(self, log_density: Callable[[Array], Array], first: float, last: float) -> None:
        self._log_density, last = log_density, min(last, _LAST_AGE)
        count = 4 * math.ceil(math.log2(last) - math.log2(first)) + 2
        self._edges = self._refined(self._with_peak(np.geomspace(first, last, count)))
        cells = self._between(self._edges[:-1], self._edges[1:])
        self._below = np.concatenate([[0], np.cumsum(cells)])
        self._above = np.concatenate([np.cumsum(cells[::-1])[::-1], [0]])
        self.total = float(self._below[-1])
        # A density that ends at a huge age has overflowed there, and the mass past it is lost.
        end = self._edges[np.flatnonzero(cells)[-1]] if self.total else last
        self._trusted = end / _MARGIN if end > _MARGIN**2 else math.inf

    def tails(self, ages: Array) -> tuple[Array, Array]:
        ages = np.clip(ages, self._edges[0], self._edges[-1])
        cell = np.searchsorted(self._edges[1:-1], ages)
        below = self._below[cell] + self._between(self._edges[cell], ages)
        return below, self._above[cell + 1] + self._between(ages, self._edges[cell + 1])

    def age_with(self, *, below: float = 0.0, above: float = math.inf) -> float:
        """The least age with so much mass `below` it, and no more than so much `above`."""
        young, old = self._edges[0], self._edges[-1]
        for _ in range(64):
            middle = math.sqrt(young) * math.sqrt(old)
            early, late = self.tails(np.array([middle]))
            is_past = early[0] >= below and late[0] <= above
            young, old = (young, middle) if is_past else (middle, old)
        return float(old) if old < self._trusted else math.inf

    def _heights(self, ages: Array) -> Array:
        """The logarithm of the density on a logarithmic scale of time."""
        with np.errstate(all="ignore"):
            heights = np.real(self._log_density(ages)) + np.log(ages)
        return np.where(heights < np.inf, heights, -np.inf)

    def _between(self, young: Array, old: Array) -> Array:
        widths = np.log1p((old - young) / young)
        ages = young[:, None] * np.exp(np.outer(widths, (_NODES + 1) / 2))
        return np.exp(self._heights(ages)) @ _WEIGHTS * widths / 2

    def _with_peak(self, edges: Array) -> Array:
        """Close in on the highest point, or a narrow law could lie between two nodes."""
        near = edges
        for _ in range(8):
            peak = int(np.argmax(self._heights(near)))
            near = np.linspace(near[max(peak - 1, 0)], near[min(peak + 1, len(near) - 1)], 17)
            edges = np.union1d(edges, near)
        return edges

    def _refined(self, edges: Array) -> Array:
        young, old = edges[:-1], edges[1:]
        for _ in range(_MOST_HALVINGS):
            middle = young / 2 + old / 2
            halves = self._between(young, middle) + self._between(middle, old)
            rough = np.abs(self._between(young, old) - halves) > _TOLERANCE * halves + 1e-305
            if not rough.any() or len(edges) > _MOST_CELLS:
                break
            young, middle, old = young[rough], middle[rough], old[rough]
            edges = np.union1d(edges, middle)
            young, old = np.concatenate([young, middle]), np.concatenate([middle, old])
        return edges
