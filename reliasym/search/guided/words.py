"""Words in floats, with arrays for their arguments. Each takes its meaning from the semantics."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from reliasym.families import coalitions
from reliasym.families.tables import working_masks
from reliasym.kernels.blocks import count_within
from reliasym.kernels.walks import bring_forward
from reliasym.kernels.weights import screen_weighted
from reliasym.language.semantics.base import Quotient
from reliasym.language.semantics.one_by_one import results
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.structure import KERNELS, family_of
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.words import meaning_of
from reliasym.language.syntax import Defined, Definition, Kind
from reliasym.language.vocabulary import WORDS
from reliasym.search.guided.floats import Array, FloatWorld, Graded, Meter, check_size, picked
from reliasym.search.subjects.sizes import work_for_one

_BY_THEIR_BODIES = ("without", "implicant", "prime_implicant")  # which read sets of any number
_SCANS = {"types": 120, "symmetric": 20, "degree": 100, "module": 30}  # for each component
_TRUE_OF_THE_WEIGHTED = ("dimension", "roughly_weighted", "trade_robust")  # or else 1


def has_a_kernel(word: Definition) -> bool:
    return word.builtin and word.name not in _BY_THEIR_BODIES


def built_in(world: FloatWorld, name: str, components: Sequence[Any]) -> Array:
    """The value of a word of the vocabulary, or its margin if it is a statement."""
    if name == "n":
        return np.array(float(world.systems.n))

    def at(*positions: int) -> Array:
        return np.asarray(world.remember((name, *positions), lambda: _word(world, name, positions)))

    return _for_each(world, at, components)


def _word(world: FloatWorld, name: str, positions: Sequence[int]) -> Any:
    world.meter.add(4, len(world.systems))
    if name == "uncertain_reliability":
        return world.uncertain(world.systems)
    if name == "uncertain_importance":
        up, down = (world.uncertain(world.works({positions[0]: x})) for x in (1, 0))
        return up - down
    if name == "weighted":
        return _by_distinct_systems(world, lambda systems: _weighted(systems, world.meter))
    if WORDS[name].is_relation and len(set(positions)) < len(positions):
        return 1.0
    if WORDS[name].is_relation and not positions:
        world.scan(20 * world.systems.n)
    result = meaning_of(name)(world, *positions)
    if isinstance(result, Quotient):
        return world.ratio(result.numerator, result.denominator)
    if isinstance(result, bool):
        return 1.0 if result else -1.0
    return result.margin if isinstance(result, Graded) else result


def defined(world: FloatWorld, word: Definition, arguments: Sequence[Array]) -> Array:
    """A defined word that is not worked out from its body."""
    n = world.systems.n

    def compute(values: Sequence[int]) -> Array:
        if not (word.builtin and word.name in KERNELS):
            each = partial(_one_by_one, word=word, arguments=values, meter=world.meter)
            return _by_distinct_systems(world, each)
        given = (
            frozenset(k for k in range(n) if x >> k & 1) if kind is Kind.SET else x
            for (_, kind), x in zip(word.parameters, values, strict=True)
        )
        world.scan(20 + n * _SCANS.get(word.name, 0))
        result = KERNELS[word.name](world.systems, *given)
        if word.kind is Kind.SYSTEM:
            return world.as_array(result)
        if word.kind is Kind.STATEMENT:
            return world.marked(result).margin
        return world.counted(result, 1)

    def at(*values: int) -> Array:
        return np.asarray(world.remember((word, *values), lambda: compute(values)))

    whole = [np.nan_to_num(x).astype(np.int64) for x in arguments]
    return _for_each(world, at, whole, word.kind is Kind.SYSTEM)


def _for_each(
    world: FloatWorld, word: Callable[..., Array], arguments: Sequence[Any], is_vector: bool = False
) -> Array:
    """Call a word once for each tuple of values that its arguments have, and spread the results."""
    if not any(np.ndim(x) for x in arguments):
        return word(*map(int, arguments))
    columns = np.broadcast_arrays(*arguments)
    least = min(int(x.min()) for x in columns)
    sizes = [int(x.max()) - least + 1 for x in columns]
    codes, index = np.unique(
        np.ravel_multi_index([x - least for x in columns], sizes), return_inverse=True
    )
    tuples = (np.transpose(np.unravel_index(codes, sizes)) + least).tolist()
    results = np.broadcast_arrays(*(word(*values) for values in tuples))
    check_size([len(results), results[0].size])
    world.meter.add(25 + len(results), 4 * len(results) * results[0].size)
    index = index.reshape(columns[0].shape)
    return picked(np.stack(results, axis=-1), index[..., None] if is_vector else index)


def _by_distinct_systems(world: FloatWorld, compute: Callable[[Tables], Array]) -> Array:
    flat = np.ascontiguousarray(world.systems.words.T)
    _, firsts, rows = np.unique(flat.view(f"V{flat[0].nbytes}")[:, 0], True, True)
    world.scan(40)
    return np.asarray(compute(world.systems.take(firsts))[rows].reshape(world.shape))


def _one_by_one(systems: Tables, word: Definition, arguments: Sequence[int], meter: Meter) -> Array:
    values = np.zeros(len(systems))
    if word.builtin and word.name in _TRUE_OF_THE_WEIGHTED:
        values = _screened(systems, meter)
        if word.name != "trade_robust" or arguments[0] < 2:
            values = np.maximum(values, 0)
    if len(rows := np.flatnonzero(values == 0)):
        meter.work += len(rows) * work_for_one(Defined(word), systems.n)
        found = results(_exact_world(systems.take(rows)), word, arguments, None, meter.clock)
        values[rows] = [math.nan if x is None else x for x in found]
        if word.kind is Kind.STATEMENT:
            values[rows] = 2 * values[rows] - 1
    return values


def _weighted(systems: Tables, meter: Meter) -> Array:
    """A weighted system has the less margin, the more its components differ in strength."""
    n, values = systems.n, _screened(systems, meter)
    distinct = np.count_nonzero(np.diff(np.sort(_strengths(systems))), axis=1)
    for row in np.flatnonzero(values == 0).tolist():
        meter.clock.check()
        meter.add(25 * n)
        table = systems.integer(row)
        sides = coalitions.minimal_paths(table, n), coalitions.maximal_non_paths(table, n)
        outcome = coalitions.separate(*(coalitions.rows_of(side, n) for side in sides))
        values[row] = 1 if outcome.numerators else -1
    return np.where(values > 0, 1 / (2 + distinct), values)


def _screened(systems: Tables, meter: Meter) -> Array:
    """1 where weights are found at once, -1 where a trade of two paths is, and else 0."""
    n, works = systems.n, working_masks(systems.n)
    strengths = _strengths(systems)
    exchanges, rows = np.empty_like(strengths), np.arange(len(systems))
    for k in range(n):  # a selection sort
        exchanges[:, k] = best = k + strengths[:, k:].argmax(axis=1)
        strengths[rows, best] = strengths[:, k]
    bring_forward(block := systems.words.T.copy(), exchanges, works)
    ranked = Tables.of_block(block, n)
    losses = [ranked.fix({k: 0, k + 1: 1}) & ~ranked.fix({k: 1, k + 1: 0}) for k in range(n - 1)]
    is_regular = ranked.monotone() & ~np.any([loss.any() for loss in losses], axis=0)
    values = np.full(len(systems), -1.0)
    values[is_regular] = screen_weighted(block[is_regular], works)
    meter.add(30 * n, 30 * n * block.size + np.count_nonzero(is_regular) * 8 * 2**n)
    return values


def _strengths(systems: Tables) -> Array:
    """Entry (row, k) counts the paths through component k."""
    words = np.ascontiguousarray(systems.words)
    return np.array(count_within(words, working_masks(systems.n)).T, order="C")


def _exact_world(systems: Tables) -> ArraySemantics:
    return ArraySemantics(systems, Points([(Fraction(1, 2),) * systems.n]))


def where_monotone(world: FloatWorld) -> Array:
    def compute() -> Array:
        world.scan(10 * world.systems.n)
        return np.where(world.systems.monotone(), 1, np.nan).reshape(world.shape)

    return np.asarray(world.remember("monotone", compute))


def dual(world: FloatWorld) -> Array:
    def compute() -> Array:
        world.scan(12 * world.systems.n)
        return world.as_array(world.systems.dual())

    return np.asarray(world.remember("dual", compute))


def signature(world: FloatWorld) -> Array:
    """Along the last axis, from place 0 to n + 1. The two ends are undefined."""

    def compute() -> Array:
        n = world.systems.n
        shares = world.by_level(world.systems).T / [math.comb(n, size) for size in range(n + 1)]
        result = np.full((len(shares), n + 2), np.nan)
        result[:, 1:-1] = np.diff(shares)[:, ::-1]
        world.meter.add(10, 6 * result.size)
        return result.reshape(*world.shape, -1)

    return np.asarray(world.remember("signature", compute))


def sets_of(world: FloatWorld, family: str) -> Array:
    """Whether each set belongs to a family, along the last axis."""

    def compute() -> Array:
        n, event = world.systems.n, family_of(world.systems, family)
        world.scan(30 + 9 * n * ("minimal" in family) * (n if "shift" in family else 1))
        bits = event.bits().view(bool).reshape(*world.shape, -1)
        return bits[..., ::-1] if family.endswith("cuts") else bits

    return np.asarray(world.remember(("sets", family), compute))
