"""The words that are worked out for one system at a time: those of games, and Python functions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import LimitError
from reliasym.families.tables import Flags
from reliasym.language.python_words import call
from reliasym.language.semantics.base import Case, Semantics
from reliasym.language.semantics.values import Value
from reliasym.language.semantics.words import complete_rows, weighted_rows
from reliasym.language.syntax import Definition
from reliasym.systems.system import System

_WORTH_SCREENING = 200  # systems
_MOST_KEPT = 20_000


def results(
    semantics: Semantics,
    word: Definition,
    arguments: Sequence[int],
    wanted: Flags | None,
    clock: Clock,
) -> list[Any]:
    """For each system a bool or a number, or None where the word is undefined.

    A system that is not `wanted` may get any value.
    """
    systems = semantics.systems
    known = semantics.remember((word, *arguments), lambda: _at_a_glance(semantics, word, arguments))
    if wanted is None or len(wanted) != len(systems):
        wanted = np.ones(len(systems), bool)
    for row in np.flatnonzero(wanted).tolist():
        if row not in known:
            clock.check()
            known[row] = _result(semantics, word, row, arguments, clock)
    return [known.get(row, 0) for row in range(len(systems))]


def as_truth(semantics: Semantics, each: Sequence[Any]) -> tuple[Any, Any]:
    """Where the results are true, and where they are defined."""
    if isinstance(each, np.ndarray):
        return semantics.marked(each), True
    flags = np.array([(bool(x), x is not None) for x in each])
    return semantics.marked(flags[:, 0]), semantics.marked(flags[:, 1])


def as_value(semantics: Semantics, each: Sequence[Any]) -> Value:
    if isinstance(each, np.ndarray):
        return Value((Case(True, semantics.counted(each, 1)),))

    def where(*values: Any) -> Any:
        return semantics.marked(np.array([x in values for x in each]))

    finite = [Fraction(0 if x in (None, math.inf, -math.inf) else x) for x in each]
    common = math.lcm(*{x.denominator for x in finite})
    if common.bit_length() > 200:  # each system keeps its own denominator
        tops, bottoms = np.array([x.as_integer_ratio() for x in finite], object).T
        case = Case(True, semantics.counted(tops, 1), semantics.counted(bottoms, 1))
    else:
        case = Case(
            True, semantics.counted(np.array([int(x * common) for x in finite], object), common)
        )
    is_finite = semantics.marked(np.array([x not in (None, math.inf, -math.inf) for x in each]))
    return Value(Value((case,)).where(is_finite).cases, where(math.inf), where(-math.inf))


def _at_a_glance(
    semantics: Semantics, word: Definition, arguments: Sequence[int]
) -> dict[int, Any]:
    """The results that the kernels for whole blocks give, by row."""
    if word.function:
        return {}
    systems, known = semantics.systems, dict[int, Any]()

    def note(rows: Flags, result: Any) -> None:
        known.update(dict.fromkeys(np.flatnonzero(rows).tolist(), result))

    if len(systems) > _WORTH_SCREENING and word.name != "nucleolus":
        note(weighted_rows(semantics), 1)
        if word.name == "trade_robust" and arguments[0] > 1:
            note(~complete_rows(semantics), False)
    note(~systems.monotone(), None)
    return known


def _system(semantics: Semantics, row: int) -> System:
    """A system remembers what a function asked of it, which the next component needs again."""
    kept = semantics.remember("systems", dict)
    if row not in kept:
        if len(kept) == _MOST_KEPT:
            kept.popitem()
        kept[row] = System.from_truth_table(semantics.systems.integer(row), semantics.systems.n)
    system: System = kept[row]
    return system


def _result(
    semantics: Semantics, word: Definition, row: int, arguments: Sequence[int], clock: Clock
) -> Any:
    from reliasym.families.dimension import dimension_of_table
    from reliasym.families.nucleolus import nucleolus_of_table
    from reliasym.families.rough_weights import is_roughly_weighted
    from reliasym.families.trades import is_trade_robust

    table, n = semantics.systems.integer(row), semantics.systems.n
    try:
        if word.function:
            return call(word, _system(semantics, row), [k + 1 for k in arguments])
        match word.name:
            case "dimension":
                return dimension_of_table(table, n, clock)
            case "roughly_weighted":
                return is_roughly_weighted(table, n)
            case "trade_robust":
                return is_trade_robust(table, n, arguments[0], clock)
        shares = nucleolus_of_table(table, n)
        return shares and shares[arguments[0]]
    except LimitError:
        raise TooLarge from None
