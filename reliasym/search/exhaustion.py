"""Decide a claim on every system of some covers, order by order."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from reliasym.clock import Clock
from reliasym.language.semantics.tables import Tables
from reliasym.search.covers import Cover, Whole
from reliasym.search.subjects.families import SMALL_ORDER
from reliasym.search.subjects.subject import Findings, Subject, by_path_count
from reliasym.sweeps import Directory, Progress, sweep

# When each system may need exact algebra. A smaller cover is mostly settled in blocks.
SYSTEMS_IN_A_SHARD = 32
_SYSTEMS_IN_A_SHARD_OF_A_SMALLER_COVER = 4096


@dataclass(frozen=True)
class Venue:
    """Where the shards of a sweep run, and who hears of them."""

    client: Any = None
    checkpoint: Directory | None = None
    progress: Progress | None = None


class Step(NamedTuple):
    cover: Cover
    findings: Findings
    ends_the_order: bool


class _Shard(NamedTuple):
    cover: Cover
    number: int
    is_last: bool


def exhaust(
    subject: Subject, covers: Sequence[Cover], venue: Venue, clock: Clock
) -> Generator[Step, None, None]:
    """Yield what each shard shows, in an order that does not depend on where it ran.

    For a claim that needs p, each cover is listed whole, so it must fit in memory.
    """
    family = subject.family
    swept = [cover for cover in covers if cover.n > SMALL_ORDER and family.is_named]
    for cover in covers[: len(covers) - len(swept)]:
        yield Step(cover, subject.decide(_all_of(cover), clock), ends_the_order=True)
    if not swept:
        return
    shards = []
    for cover in swept:
        count = cover.shard_count
        if subject.needs_p:
            count = max(1, -(-len(_simplest_first(cover)) // _shard_length(cover)))
        shards += [_Shard(cover, number, number == count - 1) for number in range(count)]
    smaller = {str(c.n): c.description for c in swept if not isinstance(c, Whole)}
    results = sweep(
        partial(_decide, subject, shards, clock),
        len(shards),
        job={
            "command": "check",
            "claim": subject.text,
            "over": family.name,
            "closed": subject.closed,
            "seed": subject.seed,
            "orders": [cover.n for cover in swept],
            **({"covers": smaller} if smaller else {}),
        },
        client=venue.client,
        checkpoint=venue.checkpoint,
        progress=venue.progress,
        deadline=clock.deadline,
    )
    with closing(results):
        for shard, result in zip(shards, results, strict=True):
            yield Step(shard.cover, Findings.from_json(result), shard.is_last)


def _all_of(cover: Cover) -> Tables:
    words = [cover.shard(index).words for index in range(cover.shard_count)]
    return Tables(np.hstack(words), cover.n)


def _shard_length(cover: Cover) -> int:
    return (
        SYSTEMS_IN_A_SHARD if isinstance(cover, Whole) else _SYSTEMS_IN_A_SHARD_OF_A_SMALLER_COVER
    )


@lru_cache(maxsize=8)
def _simplest_first(cover: Cover) -> Tables:
    """All the systems of a cover, sorted once for the many shards that each take a few."""
    return by_path_count(_all_of(cover))


def _decide(subject: Subject, shards: list[_Shard], clock: Clock, index: int) -> dict[str, Any]:
    cover, number, _ = shards[index]
    if subject.needs_p:
        length = _shard_length(cover)
        systems = _simplest_first(cover).take(slice(number * length, (number + 1) * length))
    else:
        systems = cover.shard(number)
    findings = subject.decide(systems, clock)
    if isinstance(cover, Whole):  # its shards are stored, and stay as every release writes them
        findings.evaluated = findings.solved = 0
    return findings.to_json()
