"""The words of games that need a linear program, by their definitions and scipy's solver."""

from fractions import Fraction
from functools import cache
from itertools import count

import numpy as np
from scipy.optimize import linprog


def _rows(structure, sets):
    components = sorted(structure.components)
    return np.array([[c in s for c in components] for s in sets], float).reshape(-1, structure.n)


def _has_weights(structure, failing, margin):
    """Weights of sum 1 or more that put each path `margin` above each failing set."""
    paths, others = _rows(structure, structure.minimal_paths), _rows(structure, failing)
    rows = [*(b - a for a in paths for b in others), -np.ones(structure.n)]
    return linprog(np.zeros(structure.n), rows, [*[-margin] * (len(rows) - 1), -1]).status == 0


def _failing(structure):
    return [structure.components - cut for cut in sorted(structure.minimal_cuts, key=sorted)]


@cache
def roughly_weighted(structure):
    return _has_weights(structure, _failing(structure), 0)


@cache
def dimension(structure):
    """The fewest groups of failing sets such that some weights reject each group."""
    fits = cache(lambda group: _has_weights(structure, group, 1))

    def can_place(sets, groups):
        if not sets:
            return True
        grown = (
            [*groups[:k], group | {sets[0]}, *groups[k + 1 :]] for k, group in enumerate(groups)
        )
        return any(all(map(fits, each)) and can_place(sets[1:], each) for each in grown)

    return Fraction(next(k for k in count(1) if can_place(_failing(structure), [frozenset()] * k)))


@cache
def trade_robust(structure, d):
    def tallies(sets):
        return {sum(64**c for c in s) for s in sets}

    sides = tallies(structure.paths), tallies(set(structure.states) - structure.paths)
    pooled = [{0}, {0}]
    for _ in range(min(int(d), 4)):  # a longer trade needs more than eight components
        pooled = [{a + b for a in old for b in new} for old, new in zip(pooled, sides, strict=True)]
        if pooled[0] & pooled[1]:
            return False
    return True


@cache
def nucleolus(structure):
    """Maschler's scheme: lower the largest free excess, and fix those that no optimum lowers."""
    if len(structure.paths) in (0, len(structure.states)):
        return dict.fromkeys(structure.components)
    n = structure.n
    free = {s: float(s in structure.paths) for s in structure.states if 0 < len(s) < n}
    fixed, totals = [structure.components], [1.0]
    while np.linalg.matrix_rank(equal := _rows(structure, fixed)) < n:
        rows, worth = _rows(structure, free), np.array(list(free.values()))
        best = linprog(
            [0] * n + [1],
            np.c_[-rows, -np.ones(len(rows))],
            -worth,
            np.c_[equal, np.zeros(len(equal))],
            totals,
            [(0, None)] * n + [(None, None)],
        )
        for members, price in zip(list(free), best.ineqlin.marginals, strict=True):
            if price < -1e-9:
                fixed.append(members)
                totals.append(free.pop(members) - best.fun)
    shares = np.linalg.lstsq(equal, totals)[0]
    return {c: Fraction(x).limit_denominator(10_000) for c, x in enumerate(shares, 1)}
