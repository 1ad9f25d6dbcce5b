"""Decide a claim on every system of a family, order by order."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

from reliasym.clock import Clock
from reliasym.language.semantics.tables import Tables
from reliasym.search.subjects.families import SMALL_ORDER, Family
from reliasym.search.subjects.subject import Findings, Subject, by_path_count
from reliasym.sweeps import Directory, Progress, sweep

SYSTEMS_IN_A_SHARD = 32  # when each needs exact algebra


@dataclass(frozen=True)
class Venue:
    """Where the shards of a sweep run, and who hears of them."""

    client: Any = None
    checkpoint: Directory | None = None
    progress: Progress | None = None


class Step(NamedTuple):
    n: int
    findings: Findings
    ends_the_order: bool


class _Shard(NamedTuple):
    n: int
    number: int
    is_last: bool


def exhaust(
    subject: Subject, orders: range, venue: Venue, clock: Clock
) -> Generator[Step, None, None]:
    """Yield what each shard shows, in an order that does not depend on where it ran."""
    family = subject.family
    swept = [n for n in orders if n > SMALL_ORDER and family.is_named]
    for n in orders[: len(orders) - len(swept)]:
        yield Step(n, subject.decide(family.shard(n), clock), ends_the_order=True)
    if not swept:
        return
    shards = []
    for n in swept:
        count = family.shard_count(n)
        if subject.needs_p:
            count = -(-len(_simplest_first(family, n)) // SYSTEMS_IN_A_SHARD)
        shards += [_Shard(n, number, number == count - 1) for number in range(count)]
    results = sweep(
        partial(_decide, subject, shards, clock),
        len(shards),
        job={
            "command": "check",
            "claim": subject.text,
            "over": family.name,
            "closed": subject.closed,
            "seed": subject.seed,
            "orders": swept,
        },
        client=venue.client,
        checkpoint=venue.checkpoint,
        progress=venue.progress,
        deadline=clock.deadline,
    )
    with closing(results):
        for shard, result in zip(shards, results, strict=True):
            yield Step(shard.n, Findings.from_json(result), shard.is_last)


@lru_cache(maxsize=8)
def _simplest_first(family: Family, n: int) -> Tables:
    """All the systems of an order, sorted once for the many shards that each take a few."""
    return by_path_count(family.shard(n))


def _decide(subject: Subject, shards: list[_Shard], clock: Clock, index: int) -> dict[str, Any]:
    n, number, _ = shards[index]
    if subject.needs_p:
        rows = slice(number * SYSTEMS_IN_A_SHARD, (number + 1) * SYSTEMS_IN_A_SHARD)
        systems = _simplest_first(subject.family, n).take(rows)
    else:
        systems = subject.family.shard(n, number)
    return subject.decide(systems, clock).to_json()
