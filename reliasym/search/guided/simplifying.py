"""Make a case that the search found easy to check: few components, few paths, simple fractions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from reliasym.algebra.cube import simple_fractions
from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.families.tables import Flags, pack, unpack
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import Kind
from reliasym.search.guided.floats import Array, Meter
from reliasym.search.guided.objective import Cases, Objective

_WORK = 1e6  # after which the system stays as it is
_DENOMINATORS = (10, 20, 100, 1000, 10**4, 10**6)


class Simplifier:
    """A change is kept if the hypotheses still hold and the objective stays at most `ceiling`."""

    def __init__(self, objective: Objective, ceiling: float, clock: Clock) -> None:
        self._objective, self._ceiling, self._meter = objective, ceiling, Meter(clock)

    def simplest(self, case: Cases, *, keep_order: bool = False) -> Cases:
        while not self._objective.family.is_special and self._meter.work < _WORK:
            smaller = None if keep_order else self._first(minors(case, len(self._objective.roles)))
            if not (smaller := smaller or self._first(_with_fewer_paths(case))):
                break
            case = smaller
        if case.places is None:
            case = self._first(_strongest_first(case, len(self._objective.roles))) or case
        if self._objective.moves_the_point:
            case = self._rounded(case, None)
        for unknown in self._objective.unknowns:
            if unknown[1].kind is not Kind.SYSTEM:
                case = self._rounded(case, unknown)
        return case

    def _first(self, candidates: Cases | None) -> Cases | None:
        if not candidates:
            return None
        self._meter.clock.check()
        rows = np.flatnonzero(self._passes(candidates))
        return candidates.take(rows[:1]) if len(rows) else None

    def _passes(self, cases: Cases) -> Flags:
        try:
            return self._objective.score(cases, self._meter).feasible_value <= self._ceiling
        except TooLarge:
            if len(cases) == 1:
                return np.zeros(1, bool)
        halves = np.array_split(np.arange(len(cases)), 2)
        return np.concatenate([self._passes(cases.take(half)) for half in halves])

    def _rounded(self, case: Cases, unknown: Any) -> Cases:
        """Round one point: all of it to a common value, or else each of its values in turn."""
        has_low, has_high = self._objective.ends(unknown and unknown[1])
        simple = [*map(float, simple_fractions(6, False)), *[0.0] * has_low, *[1.0] * has_high]

        def tried(where: Flags, values: list[float]) -> Cases | None:
            copies = case.take(np.zeros(len(values), np.intp))
            _point(copies, unknown)[:, where] = np.array(values)[:, None]
            return self._first(copies)

        point = _point(case, unknown)[0].copy()
        if common := tried(point >= 0, simple):
            return common
        for value in np.unique(point).tolist():
            near = (Fraction(value).limit_denominator(most) for most in _DENOMINATORS)
            case = tried(point == value, [*simple, *(float(x) for x in near if 0 < x < 1)]) or case
        return case


def _point(cases: Cases, unknown: Any) -> Array:
    return cases.points if unknown is None else cases.unknowns[unknown]


def minors(case: Cases, roles: int) -> Cases | None:
    """The case with one component that has no role held down, held up, or voting as another."""
    n = case.n
    if n <= max(1, roles):
        return None
    states = np.arange(2 ** (n - 1))
    votes: list[Any] = [0, 1, *(states >> k & 1 for k in range(n - 1))]
    changes = list(product(range(roles, n), votes))
    lifted = np.array([states >> k << k + 1 | x << k | states & 2**k - 1 for k, x in changes])
    kept = np.array([np.delete(np.arange(n), k) for k, _ in changes])

    def smaller(values: Array, kind: Kind) -> Array:
        if kind is Kind.SYSTEM:
            return pack(unpack(values, n)[0, lifted])
        return values[0, kept] if kind is Kind.POINT else values.repeat(len(kept), axis=0)

    unknowns = {key: smaller(values, key[1].kind) for key, values in case.unknowns.items()}
    result = Cases(
        n - 1, smaller(case.tables, Kind.SYSTEM), smaller(case.points, Kind.POINT), unknowns
    )
    others = [values for key, values in unknowns.items() if key[1].kind is Kind.SYSTEM]
    counts = np.bitwise_count([result.tables, *others]).sum(axis=2)
    rows = np.flatnonzero(((counts > 0) & (counts < 2 ** (n - 1))).all(axis=0))
    return _by_path_count(result.take(rows))


def embeddings(case: Cases) -> Cases:
    """The case with one more component, which is irrelevant, in series or in parallel."""
    own = unpack(case.tables, case.n)[0]
    halves = [(own, own), (own & False, own), (own, own | True)]

    def larger(values: Array, kind: Kind) -> Array:
        if kind is Kind.SYSTEM:
            values = pack(np.tile(unpack(values, case.n), 2))
        elif kind is Kind.POINT:
            values = np.pad(values, ((0, 0), (0, 1)), constant_values=0.5)
        return values.repeat(len(halves), axis=0)

    unknowns = {key: larger(values, key[1].kind) for key, values in case.unknowns.items()}
    tables = pack(np.array([np.concatenate(pair) for pair in halves]))
    return Cases(case.n + 1, tables, larger(case.points, Kind.POINT), unknowns)


def _strongest_first(case: Cases, roles: int) -> Cases:
    """Number the components that have no role by how many paths they are in."""
    system = case.systems
    others = sorted(range(roles, case.n), key=lambda k: -int((system & system.up(k)).count()[0]))
    order = [*range(roles), *others]

    def moved(values: Array, kind: Kind) -> Array:
        if kind is Kind.SYSTEM:
            return Tables.of_block(values, case.n).relabelled(order).words.T
        return values[:, order] if kind is Kind.POINT else values

    unknowns = {key: moved(values, key[1].kind) for key, values in case.unknowns.items()}
    return Cases(case.n, moved(case.tables, Kind.SYSTEM), moved(case.points, Kind.POINT), unknowns)


def _with_fewer_paths(case: Cases) -> Cases | None:
    """Drop a minimal path, or shorten one so that it absorbs others."""
    system = case.systems
    if not system.all_monotone():
        return None
    minimal = unpack(system.minimal_paths().words.T, case.n)[0]
    paths = np.flatnonzero(minimal)
    toggled = np.unique([*paths, *_shortened(paths.tolist(), case.n)])
    families = np.tile(minimal, (len(toggled), 1))
    families[np.arange(len(toggled)), toggled] ^= True
    copies = case.take(np.zeros(len(toggled), np.intp))
    closed = replace(copies, tables=pack(families)).systems.with_more_repairs()
    counts = closed.minimal_paths().count()
    rows = np.flatnonzero((counts > 0) & (counts < len(paths)))
    return _by_path_count(replace(copies, tables=closed.words.T).take(rows))


def _shortened(paths: list[int], n: int) -> Iterator[int]:
    return (path ^ 1 << k for path in paths for k in range(n) if path >> k & 1 and path != 1 << k)


def _by_path_count(cases: Cases) -> Cases:
    return cases.take(np.argsort(cases.systems.minimal_paths().count(), kind="stable"))
