"""Screen systems beyond the exhausted orders: those that are listed cheaply, and random ones."""

from __future__ import annotations

from collections.abc import Iterator

from reliasym.clock import Clock
from reliasym.language.semantics.tables import Tables
from reliasym.search.subjects.families import k_out_of_n
from reliasym.search.subjects.subject import Subject


def samples_for(subject: Subject, first: int, samples: int, clock: Clock) -> Iterator[Tables]:
    """Yield blocks of systems, for each order from `first` on."""
    family = subject.family
    listed, last, added, symmetric = subject.search_plan(first)
    yield from map(family.shard, range(first, listed + 1))
    for n in range(max(first, listed + 1), last + 1):
        if symmetric and family.has_k_out_of_n:
            yield k_out_of_n(n)
        # Half of what is left goes to each order, since a smaller witness is a better one.
        count = samples if n == last else -(-samples // 2)
        samples -= count
        for systems in family.draw(n, count, subject.seed, clock):
            yield family.widened(systems, added, subject.seed) if added else systems
