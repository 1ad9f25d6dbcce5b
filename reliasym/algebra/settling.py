"""Settle a sentence from what is known of its atoms, and keep the reasons."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from reliasym.algebra.formulas import Compound, Sentence
from reliasym.algebra.logic import Signs, Truth


class Settled(NamedTuple):
    """A truth value, and the parts of the sentence that were enough to give it."""

    holds: bool
    grounds: tuple[Sentence, ...] = ()


def settle(sentence: Truth, known: Callable[[Sentence], bool | None]) -> Settled | None:
    """Evaluate in three values. `known` is asked about each part before it is taken apart."""
    seen: dict[Sentence, Settled | None] = {}

    def visit(part: Sentence) -> Settled | None:
        if part not in seen:
            holds = known(part)
            seen[part] = combine(part) if holds is None else Settled(holds, (part,))
        return seen[part]

    def combine(part: Sentence) -> Settled | None:
        if not isinstance(part, Compound):
            return None
        deciding = {"and": False, "or": True}.get(part.connective)
        results = []
        for inner in part.parts:
            result = visit(inner)
            if result is not None and result.holds is deciding:
                return result
            results.append(result)
        settled = [result for result in results if result is not None]
        if len(settled) < len(results):
            return None
        grounds = tuple(dict.fromkeys(ground for result in settled for ground in result.grounds))
        if part.connective == "xor":
            return Settled(settled[0].holds != settled[1].holds, grounds)
        return Settled(not settled[0].holds if deciding is None else not deciding, grounds)

    return Settled(sentence) if isinstance(sentence, bool) else visit(sentence)


def by_signs(possible: Signs, wanted: Signs) -> bool | None:
    """Whether a quantity that can only have the `possible` signs has a `wanted` one."""
    if possible <= wanted:
        return True
    return None if possible & wanted else False
