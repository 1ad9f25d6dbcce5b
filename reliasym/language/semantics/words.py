"""What each word says of components. Measures and dominations come from their one definition."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from reliasym.algebra.logic import Truth, all_of, both, either, negation
from reliasym.families.tables import Flags
from reliasym.importance.measures import DEFINITIONS
from reliasym.language.semantics.base import Quotient, Semantics
from reliasym.language.vocabulary import COUNTING_ORDERS
from reliasym.orders.dominations import DOMINATIONS, Domination


def meaning_of(name: str) -> Callable[..., Any]:
    """A function of a `Semantics` and of positions."""
    return _MEANINGS.get(name) or DEFINITIONS[name].formula


def signature(at: Semantics, place: int) -> Any:
    """The share of working states among those with one failure less, less that at `place`."""
    n, working = at.systems.n, at.systems.count_by_level()
    before, after = math.comb(n, place - 1), math.comb(n, place)
    return at.counted(working[n - place + 1] * after - working[n - place] * before, before * after)


def _dominates(rule: Domination, at: Semantics, i: int, j: int) -> Truth:
    return at.never(at.systems.lost(*({i: first, j: second} for first, second in rule)))


def _ranks(order: str, at: Semantics, i: int, j: int) -> Truth:
    return at.ranks(order, i, j)


def _relevant(at: Semantics, i: int) -> Truth:
    return negation(at.never(at.works({i: 1}) ^ at.works({i: 0})))


def _coherent(at: Semantics) -> Truth:
    return both(at.marked(at.systems.monotone()), *(_relevant(at, i) for i in range(at.systems.n)))


def _complete(at: Semantics) -> Truth:
    critical, pairs = meaning_of("critical"), combinations(range(at.systems.n), 2)
    ranked = all_of(either(critical(at, i, j), critical(at, j, i)) for i, j in pairs)
    return both(at.marked(at.systems.monotone()), ranked)


def complete_rows(at: Semantics) -> Flags:
    return np.broadcast_to(_complete(at), (len(at.systems), 1))[:, 0].copy()


def weighted_rows(at: Semantics) -> Flags:
    from reliasym.families.weighted import mark_weighted

    systems, flags = at.systems, complete_rows(at)
    rows = np.flatnonzero(flags & systems.any() & (~systems).any())
    if len(rows):
        complete = systems.take(rows)
        strengths = np.array([(complete & complete.up(i)).count() for i in range(systems.n)])
        regular = complete.relabelled(np.argsort(-strengths.T, axis=1))
        flags[rows] = mark_weighted(np.ascontiguousarray(regular.words.T), systems.n)
    return flags


def _exceeds(at: Semantics, dual: bool) -> Flags:
    """Whether some state works in the system and not in its dual, or the other way round."""
    other = at.systems.dual()
    return (other & ~at.systems if dual else at.systems & ~other).any()


_MEANINGS: dict[str, Callable[..., Any]] = {
    **{name: partial(_dominates, rule) for name, rule in DOMINATIONS.items()},
    **{name: partial(_ranks, name) for name in COUNTING_ORDERS},
    "relevant": _relevant,
    "in_series": lambda at, i: at.never(at.works({i: 0})),
    "in_parallel": lambda at, i: at.never(~at.works({i: 1})),
    "coherent": _coherent,
    "complete": _complete,
    "weighted": lambda at: at.marked(weighted_rows(at)),
    "proper": lambda at: at.marked(~_exceeds(at, dual=False)),
    "strong": lambda at: at.marked(~_exceeds(at, dual=True)),
    "self_dual": lambda at: at.marked(~_exceeds(at, dual=False) & ~_exceeds(at, dual=True)),
    "n": lambda at: at.counted(np.array([at.systems.n]), 1),
    "h": lambda at: at.h(),
    "p": lambda at, i: at.p(i),
    "q": lambda at, i: at.q(i),
    "joint": lambda at, *group: at.joint(*group) if len({*group}) == len(group) else 0 * at.h(),
    "differential_importance": lambda at, i: Quotient(at.gain(i), at.total_gain(), signed=True),
}
